"""Replace a function by piecewise polynomials that match it to rounding, and say where they do not.

Panels are halved until the polynomial through 17 Chebyshev points also matches a dense row of
probes. That finds undeclared jumps, singular ends, and any spike that a probe touches.
"""

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.polynomial import Chebyshev, Polynomial, chebyshev
from scipy.interpolate import PPoly

from companion._inputs import EPS, Array, Function

PROBES = 2**15  # at least this many, spread over the interval
MAX_PANELS = 2**14
_DEGREE = 16
_START = 4  # No panel is wider than a quarter of the interval.

_POWERS = np.arange(_DEGREE + 1)
_ENDS = (1 - np.cos(np.pi * _POWERS / _DEGREE)) / 2  # Chebyshev points on (0, 1), ends included
_INSIDE = (1 - np.cos(np.pi * (_POWERS + 0.5) / (_DEGREE + 1))) / 2  # and ends excluded
_PROBES = np.arange(PROBES // _START) / (PROBES // _START)
_FROM_ENDS, _FROM_INSIDE = (
    np.linalg.inv(chebyshev.chebvander(2 * nodes - 1, _DEGREE)).T for nodes in (_ENDS, _INSIDE)
)
_TO_POWERS = np.array(
    [
        np.pad(Chebyshev.basis(n, [0, 1]).convert(kind=Polynomial).coef, (0, _DEGREE - n))
        for n in range(_DEGREE + 1)
    ]
)


class Fit(NamedTuple):
    """Piecewise polynomials, with one entry of each array for each panel."""

    poly: PPoly
    error: Array  # the largest deviation from the function
    spread: Array  # the function's largest value less its smallest
    rough: Array  # whether no polynomial would do, so that a chord stands in


def _chebyshev(values: Array, matrix: Array) -> Array:
    """Coefficients, with the middle value kept out of the sums so that constants stay exact."""
    middle = values[:, _DEGREE // 2]
    result: Array = (values - middle[:, None]) @ matrix
    result[:, 0] += middle
    return result


def _poly(series: Array, edges: Array) -> PPoly:
    powers = (series @ _TO_POWERS) / (edges[1:] - edges[:-1])[:, None] ** _POWERS
    return PPoly.construct_fast(powers.T[::-1].copy(), edges)


def interpolate(f: Function, edges: Array) -> PPoly:
    """Polynomials on given panels, on each of which f is known to be smooth."""
    values = f(edges[:-1, None] + np.diff(edges)[:, None] * _INSIDE)
    return _poly(_chebyshev(values, _FROM_INSIDE), edges)


@cache
def _probing(level: int) -> tuple[Array, Array]:
    """Two matrices whose products take a panel's series to its probes, after ``level`` halvings.

    The first gives a series on each of several parts, and the second evaluates it. Unlike one big
    matrix, the two fit in the cache.
    """
    count = len(_PROBES) >> level
    parts = max(count // 256, 1)
    nodes = (np.arange(parts)[:, None] + _ENDS) / parts
    restrict = np.hstack(
        list(chebyshev.chebvander(2 * nodes - 1, _DEGREE).transpose(0, 2, 1) @ _FROM_ENDS)
    )
    restrict[0] = np.tile(_POWERS == 0, parts)  # exactly, for constants
    places = np.arange(count // parts) / (count // parts)
    return restrict, chebyshev.chebvander(2 * places - 1, _DEGREE).T.copy()


def _mismatch(f: Function, left: Array, width: Array, series: Array, length: float) -> Array:
    """The deviation at the probes. Halving a panel keeps its probes, so nothing seen is lost."""
    result = np.zeros(len(left))
    halvings = np.floor(np.log2(length / _START / width) + 1e-9).astype(int)
    for level in set(halvings[halvings < np.log2(len(_PROBES))].tolist()):
        rows, (restrict, evaluate) = np.flatnonzero(halvings == level), _probing(level)
        parts, probes = series[rows] @ restrict, _PROBES[2**level :: 2**level]
        for start in range(0, len(rows), 2**level):  # a cacheful at a time
            chunk = slice(start, start + 2**level)
            values = f(left[rows[chunk], None] + width[rows[chunk], None] * probes)
            fitted = parts[chunk].reshape(-1, _DEGREE + 1) @ evaluate
            values -= fitted.reshape(len(values), -1)[:, 1:]  # The edge itself may be singular.
            result[rows[chunk]] = np.abs(values, out=values).max(axis=1)
    return result


def resolve(f: Function, edges: Array, floor: float, logarithm: bool) -> Fit:
    """Fit f between ``edges``, which span a length near 1. Errors count beside f and ``floor``.

    A logarithm is fitted continuously, on panels over which it changes by less than 1. Any other
    function may jump or be infinite at the edges, where it is never evaluated.
    """
    length = edges[-1] - edges[0]
    quarters = edges[0] + length / _START * np.arange(1, _START)
    apart = np.abs(quarters[:, None] - edges).min(axis=1) > 1e-9 * length
    edges = np.sort(np.concatenate([edges, quarters[apart]]))
    left, right, before = edges[:-1], edges[1:], np.full(len(edges) - 1, np.inf)
    room, typical = MAX_PANELS, 0.0
    finished: list[list[Array]] = []
    while len(left):
        width = right - left
        ulp = EPS * np.maximum(np.maximum(-left, right), length / 16)
        x = left[:, None] + width[:, None] * _ENDS
        x[:, -1] = right
        if not logarithm:
            inset = np.minimum(2 * ulp, width / 2)
            x = np.minimum(np.maximum(x, (left + inset)[:, None]), (right - inset)[:, None])
        values = f(x)
        series, size = _chebyshev(values, _FROM_ENDS), np.abs(values)
        typical = typical or max(floor, float(np.sort(size, axis=None)[size.size // 2]))
        scale = np.maximum(size.max(axis=1), typical)
        spread = values.max(axis=1) - values.min(axis=1)
        error = np.abs(series[:, -3:]).max(axis=1)
        # Rounding limits the fit: in the values, in the points, or inside f, where halving stalls.
        allowed = 8 * EPS * scale + 8 * ulp * spread / width
        allowed = np.maximum(allowed, np.where(error > before / 3, 1e-12 * scale, 0))
        good = error <= allowed
        mismatch = _mismatch(f, left[good], width[good], series[good], length)
        error[good] = np.maximum(error[good], mismatch)
        split = (error > 4 * allowed) | ~good | (logarithm & (spread > 1))
        split &= width > 256 * ulp
        room -= int(split.sum())
        if room < 0:
            split[:] = False
        rough = (error > 1e-9 * scale) & (error > 1e-4 * spread) & ~split
        if rough.any():
            series[rough] = 0
            series[rough, :2] = values[rough][:, [0, -1]] @ [[0.5, -0.5], [0.5, 0.5]]
            # Next to a singularity the samples understate what lies between them.
            error[rough] = ((spread + error) * np.where(scale > 1e4 * typical, 64, 1))[rough]
        if not finished and not split.any():
            return Fit(_poly(series, edges), error, spread, rough)
        finished.append([part[~split] for part in (left, series, error, spread, rough)])
        middle = (left + width / 2)[split]
        left, right = np.concatenate([left[split], middle]), np.concatenate([middle, right[split]])
        before = np.concatenate([error[split]] * 2)
    left, series, error, spread, rough = map(np.concatenate, zip(*finished, strict=True))
    order = np.argsort(left)
    poly = _poly(series[order], np.append(left[order], edges[-1]))
    return Fit(poly, error[order], spread[order], rough[order])
