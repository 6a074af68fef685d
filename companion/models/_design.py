"""Springs from a dispersion relation. As ω² is linear in them, this is linear least squares."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import linalg, optimize

from companion import _inputs
from companion._inputs import Array
from companion._quadrature import gauss

MAX_NEIGHBOURS = 1000


def _columns(theta: Array, neighbours: int) -> Array:
    """What each unit spring adds to ω² at ξh = theta, with unit masses."""
    return np.asarray(4 * np.sin(np.outer(theta / 2, np.arange(1, neighbours + 1))) ** 2)


def _least_squares(a: Array, b: Array, moment: float | None, nonnegative: bool) -> Array:
    """Minimise |a c - b|; if asked, with the sum of j² c_j equal to ``moment``, and c ≥ 0."""
    size = a.shape[1]
    triangle = linalg.qr(np.column_stack([a, b]), mode="r")[0][: size + 1]
    a, b = triangle[:, :-1], triangle[:, -1]
    steps = 1000 + 100 * size
    if moment is None and nonnegative:
        scale = np.linalg.norm(b) or 1.0
        return np.asarray(scale * optimize.nnls(a, b / scale, maxiter=steps)[0])
    if moment is None:
        return np.asarray(linalg.lstsq(a, b, cond=size * _inputs.EPS)[0])
    squares = np.arange(1.0, size + 1) ** 2
    if nonnegative:
        # The shares y = j² c / moment sum to one, so the residual is a matrix times y alone. Any
        # penalty on their sum then changes the length of the best y, but not its direction.
        residual = a / squares - b[:, None] / moment
        system = np.vstack([residual / (np.abs(residual).max() or 1.0), np.ones(size)])
        shares = optimize.nnls(system, np.eye(size + 2)[-1], maxiter=steps)[0]
        return np.asarray(moment * shares / shares.sum() / squares)
    far = np.zeros(0)  # The constraint fixes c_1 once the farther springs are known.
    if size > 1:
        reduced = a[:, 1:] - a[:, :1] * squares[1:]
        far = _least_squares(reduced, b - moment * a[:, 0], None, False)
    return np.append(moment - squares[1:] @ far, far)


def match(
    omega: Callable[[Any], Any],
    h: float,
    neighbours: int,
    band: tuple[float, float] | None,
    speed: float | None,
    nonnegative: bool,
) -> tuple[Array, float]:
    """The coefficients c_1, c_2, ... and the gap ω(0)² closest to a target."""
    neighbours = _inputs.integer("neighbours", neighbours, most=MAX_NEIGHBOURS)
    if not callable(omega):
        raise TypeError("omega must be a function of xi; for measured points use Lattice.fit")
    low, high = (0, np.pi / h) if band is None else _inputs.interval("band", band)
    if low < 0 or high * h > np.pi * (1 + 1e-12):
        raise ValueError(f"band must lie in the zone, from 0 to pi/h = {np.pi / h:.6g}")
    target = _inputs.function("omega", omega)
    xi, weights = (v.ravel() for v in gauss(np.linspace(low, high, 129 + neighbours // 8)))
    squared, gap = target(xi) ** 2, float(target(np.zeros(1))[0] ** 2)
    if gap <= 4 * _inputs.EPS * squared.max():
        gap = 0.0
    moment = None if speed is None else (_inputs.positive("speed", speed) / h) ** 2
    if gap and moment:
        raise ValueError("speed cannot be kept: omega(0) > 0, so long waves have no finite speed")
    root = np.sqrt(weights / weights.max())
    a = root[:, None] * _columns(xi * h, neighbours)
    return _least_squares(a, root * (squared - gap), moment, nonnegative), gap


def fit(
    xi: ArrayLike, omega: ArrayLike, h: float, neighbours: int, sigma: ArrayLike | None
) -> tuple[Array, Array, float, int]:
    """The coefficients c_1, c_2, ..., their covariance, χ² and the degrees of freedom."""
    neighbours = _inputs.integer("neighbours", neighbours, most=MAX_NEIGHBOURS)
    xi, omega = _inputs.real_array("xi", xi), _inputs.real_array("omega", omega)
    bars = _inputs.real_array("sigma", 1.0 if sigma is None else sigma)
    if xi.ndim != 1 or omega.shape != xi.shape or bars.shape not in ((), xi.shape):
        raise ValueError(
            "xi, omega and sigma must be lists of the same length, but their shapes are "
            f"{xi.shape}, {omega.shape} and {bars.shape}"
        )
    if np.any(bars <= 0):
        raise ValueError(f"sigma must be positive, but an error bar is {bars.min():g}")
    if np.any(np.abs(xi) * h > np.pi * (1 + 1e-7)):
        raise ValueError(
            f"xi reaches {np.abs(xi).max():.6g}, outside the zone |xi| <= pi/h = {np.pi / h:.6g}; "
            "check the units of xi and h"
        )
    used = xi != 0  # Every set of springs gives ω(0) = 0, so that point says nothing about them.
    if np.any(omega < 0) or np.any(omega[used] == 0):
        raise ValueError("omega must be positive, except that it may be zero at xi = 0")
    distinct = len(np.unique(np.abs(xi[used])))
    if distinct < neighbours:
        raise ValueError(
            f"too few points: neighbours = {neighbours} needs as many distinct non-zero |xi|, "
            f"but there are {distinct}"
        )
    bars = np.broadcast_to(bars, xi.shape)
    spread = (2 * omega * bars)[used]  # the error bars of ω²
    a, b = _columns(xi[used] * h, neighbours) / spread[:, None], omega[used] ** 2 / spread
    left, singular, right = linalg.svd(a, full_matrices=False)
    if singular[-1] < 1e-13 * singular[0]:
        raise ValueError("the points do not determine that many springs; use fewer neighbours")
    c = right.T @ (left.T @ b / singular)
    chi_squared = float(np.sum((a @ c - b) ** 2) + np.sum((omega / bars)[~used] ** 2))
    freedom = len(b) + int(np.count_nonzero(omega[~used])) - neighbours
    covariance = (right.T / singular**2) @ right
    if sigma is None:
        covariance = covariance * (chi_squared / freedom if freedom else np.inf)
    return c, covariance, chi_squared, freedom
