"""The exact solution of u'' = -ω² u, for ω² of either sign or zero."""

import math
import warnings

import numpy as np

from companion._inputs import Array


def propagator(omega_squared: Array, t: Array) -> tuple[Array, Array]:
    """cos ωt and sin(ωt)/ω, which are entire functions of ω²."""
    omega = np.sqrt(np.abs(omega_squared))
    # Sines dominate the cost, more so at large angles. So drop whole turns, take one sine of a
    # quarter of the angle, and double twice.
    turns = omega * (t / (2 * np.pi))
    quarter = np.sin((turns - np.rint(turns)) * (np.pi / 2))
    square = quarter * quarter
    half = quarter * np.sqrt(4 - 4 * square)
    cosine, sine = 1 - 2 * half * half, half * (2 - 4 * square)
    if omega_squared.min() <= 0:
        growing, still = np.flatnonzero(omega_squared < 0), np.flatnonzero(omega == 0)
        exponent = omega[growing] * t
        cosine[..., growing], sine[..., growing] = np.cosh(exponent), np.sinh(exponent)
        omega[still], sine[..., still] = 1, t
    sine /= omega
    return cosine, sine


def advance(omega_squared: Array, t: Array, u: Array, v: Array | None) -> tuple[Array, Array]:
    """Displacement and velocity after the time t. A velocity of None is zero."""
    cosine, sine = propagator(omega_squared, t)
    displacement, velocity = cosine * u, (-omega_squared * sine) * u
    if v is not None:
        displacement += sine * v
        velocity += cosine * v
    return displacement, velocity


def report_growth(exponent: float, cause: str) -> None:
    """Refuse growth that overflows, and warn of growth that costs half the digits."""
    if exponent > 690:
        raise ValueError(f"{cause}: a wave grows by exp({exponent:.3g}), which overflows")
    if exponent > 18:
        warnings.warn(
            f"{cause}: a wave grows by {math.exp(exponent):.1e}, and rounding errors with it",
            RuntimeWarning,
            stacklevel=3,
        )
