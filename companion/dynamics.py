"""A model on a grid, in time. Each wave of the grid's basis is an oscillator of its own."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from companion import _inputs
from companion._inputs import Array, Function
from companion._oscillator import advance, propagator, report_growth
from companion.grids import Grid
from companion.models import Model

__all__ = ["Solution", "evolve", "march"]

_BAND = 8000  # waves that fit in the cache together


@dataclass(frozen=True, eq=False)
class Solution:
    """The state at the times asked for. The axes are those of ``t``, any batch, and the points."""

    displacement: Array
    """The displacements u."""
    velocity: Array
    """Their time derivatives."""
    energy: Array
    """Kinetic plus potential energy of the whole system, the part outside a window included.

    It is a constant of the motion, summed over the modes of the initial data and repeated for each
    time. A lattice's particles have its mass; a continuum has unit density.
    """


class _Waves:
    """Initial data, expanded in the grid's basis. Real and imaginary parts are separate rows."""

    def __init__(
        self,
        model: Model,
        grid: Grid,
        times: int,
        duration: float,
        state: tuple[ArrayLike, ArrayLike | None],
        frequency: Function = np.sqrt,
    ) -> None:
        if not isinstance(model, Model):
            raise TypeError(f"model must be a Lattice or a Continuum, not {model!r}")
        u = model._checked(grid)._values("displacement", state[0])
        v = u if state[1] is None else grid._values("velocity", state[1])
        try:
            self.shape = np.broadcast_shapes(u.shape, v.shape)
        except ValueError:
            raise ValueError(
                f"displacement {u.shape} and velocity {v.shape} do not match"
            ) from None
        _inputs.result_fits(times, *self.shape)
        self.dtype = np.result_type(u, v)

        def reach() -> float:
            xi = np.linspace(0, np.pi / grid.h, 512 + 16 * math.ceil(model._range() / grid.h))
            speed = np.abs(np.diff(frequency(model._omega_squared(xi) + 0j).real)).max() / xi[1]
            return float(1.1 * speed * duration + 24 * model._range() + 96 * grid.h)

        self.basis = grid._basis(reach)
        xi = self.basis.xi
        self.bands = [slice(k, k + _BAND) for k in range(0, len(xi), _BAND)]
        self.omega_squared = np.empty(len(xi))
        for band in self.bands:
            self.omega_squared[band] = model._omega_squared(xi[band])
        self.u = self._analyse(u)
        self.v = None if state[1] is None else self._analyse(v)
        lowest = self.omega_squared.min()
        if lowest < 0:
            report_growth(math.sqrt(-lowest) * duration, "the model is unstable on this grid")

    def _analyse(self, values: Array) -> Array:
        rows = np.broadcast_to(values, self.shape).reshape(-1, self.shape[-1])
        return self.basis.analyse(np.vstack([rows.real, rows.imag]) if self._complex else rows)

    @property
    def _complex(self) -> bool:
        return self.dtype.kind == "c"

    def combine(self, rows: Array, imaginary: complex) -> Array:
        """Join real and imaginary rows, which lie along the last axis but one."""
        if not self._complex:
            return rows
        real, imag = np.split(rows, 2, axis=-2)
        return real + imaginary * imag

    def synthesise(self, waves: Array) -> Array:
        return self.combine(self.basis.synthesise(waves), 1j).reshape(-1, *self.shape)

    def energy(self) -> Array:
        """The energy with unit masses."""
        total = np.zeros(len(self.u))
        for band in self.bands:
            u, weights = self.u[:, band], self.basis.weights[band]
            total += (u * u.conj()).real @ (weights * self.omega_squared[band])
            if self.v is not None:
                total += (self.v[:, band] * self.v[:, band].conj()).real @ weights
        return self.combine(total[:, None], 1).reshape(self.shape[:-1]) / 2

    def at(self, t: Array, last: bool) -> tuple[Array, Array]:
        """Displacements and velocities at a few times. The last call may use up the initial data.

        On a large grid fresh memory costs as much as an FFT, so it is reused where it can be.
        """
        u, v = (
            own[None]
            if last and len(t) == 1 and own is not None
            else np.empty((len(t), *self.u.shape), self.u.dtype)
            for own in (self.u, self.v)
        )
        for band in self.bands:
            start = self.u[:, band], None if self.v is None else self.v[:, band]
            u[..., band], v[..., band] = advance(self.omega_squared[band], t[:, None, None], *start)
        if last:
            del self.u, self.v, self.omega_squared, start
        u = self.synthesise(u)
        return u, self.synthesise(v)

    def chunks(self, count: int) -> Iterator[slice]:
        """Runs of times that are short enough to work on together."""
        step = 1 + 2**18 // max(self.u.size, 1)
        return (slice(start, min(start + step, count)) for start in range(0, count, step))


def _joined(parts: list[Array], shape: tuple[int, ...]) -> Array:
    return (parts[0] if len(parts) == 1 else np.concatenate(parts or [np.zeros(0)])).reshape(shape)


def evolve(
    model: Model,
    grid: Grid,
    t: ArrayLike,
    displacement: ArrayLike,
    velocity: ArrayLike | None = None,
) -> Solution:
    r"""The exact solution at the times ``t``, with no time stepping.

    .. math:: \hat u(\xi, t) = \hat u(\xi, 0) \cos \omega t
              + \hat v(\xi, 0)\, \frac{\sin \omega t}{\omega}.

    Waves with ω = 0 drift and those with ω² < 0 grow; growth large enough to spoil half the digits
    comes with a ``RuntimeWarning``. On a finite grid the cost does not depend on ``t``. On the
    infinite grid it grows with the distance that waves travel, which may reach 2²⁴ spacings.

    >>> from companion import InfiniteGrid, Lattice
    >>> motion = evolve(Lattice([1.0]), InfiniteGrid(3), 5.0, [0, 1, 0])
    >>> motion.displacement.round(6)  # the Bessel functions J₂, J₀, J₂ at 2t
    array([ 0.25463 , -0.245936,  0.25463 ])
    """
    t = _inputs.real_array("t", t)
    waves = _Waves(model, grid, t.size, np.abs(t).max(initial=0), (displacement, velocity))
    shape = t.shape + waves.shape
    energy = np.full(shape[:-1], model._mass_on(grid) * waves.energy())
    states = [waves.at(t.ravel()[chunk], chunk.stop == t.size) for chunk in waves.chunks(t.size)]
    u, v = (_joined([state[i] for state in states], shape) for i in (0, 1))
    return Solution(u, v, energy[()])


def march(
    model: Model,
    grid: Grid,
    dt: float,
    steps: int,
    displacement: ArrayLike,
    velocity: ArrayLike | None = None,
    scheme: Literal["exact", "leapfrog"] = "exact",
) -> Array:
    r"""Displacements at the times 0, dt, ..., steps dt, by a two-level scheme in Fourier space.

    .. math:: \hat u^{n+1} = 2C\,\hat u^n - \hat u^{n-1}, \qquad
              \hat u^1 = C\,\hat u^0 + S\,\hat v^0.

    The ``"exact"`` scheme has C = cos ωΔt and S = sin(ωΔt)/ω, and keeps the dispersion relation
    for any Δt. ``"leapfrog"`` has C = 1 - ω²Δt²/2 and S = Δt, and needs ωΔt ≤ 2. The result has
    ``steps + 1`` rows. This scheme is ours; Section 8 of the paper poses the question.
    """
    dt, steps = _inputs.positive("dt", dt), _inputs.integer("steps", steps, 0)
    if scheme not in ("exact", "leapfrog"):
        raise ValueError(f"scheme must be 'exact' or 'leapfrog', not {scheme!r}")
    frequency: Callable[[Array], Array] = np.sqrt
    if scheme == "leapfrog":
        frequency = lambda squared: np.arcsin(np.sqrt(squared) * dt / 2) * 2 / dt  # noqa: E731
    waves = _Waves(model, grid, steps + 1, steps * dt, (displacement, velocity), frequency)
    if scheme == "exact":
        cosine, sine = propagator(waves.omega_squared, np.array(dt / 2))
        loss, kick = 4 * waves.omega_squared * sine**2, 2 * sine * cosine
    else:
        loss, kick = waves.omega_squared * dt**2, np.array(dt)
        growth = 2 * steps * math.acosh(math.sqrt(max(loss.max(), 4)) / 2)
        report_growth(growth, "dt is past leapfrog's stability limit 2/max(omega)")
    # Carrying differences, with loss = 2 - 2C, keeps the slow waves accurate at small steps.
    u = waves.u
    change = loss / 2 * u + (0 if waves.v is None else kick * waves.v)
    positions = []
    for chunk in waves.chunks(steps + 1):
        levels = []
        for _ in range(chunk.start, chunk.stop):
            levels.append(u)
            change = change - loss * u
            u = u + change
        positions.append(waves.synthesise(np.array(levels)))
    return _joined(positions, (steps + 1, *waves.shape))
