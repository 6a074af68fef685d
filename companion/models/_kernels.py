"""Kernels K of the continuous equation u_tt = K * u_xx, from a lattice's coefficients."""

import numpy as np
from scipy import special

from companion._inputs import Array


def piecewise_linear(c: Array, h: float, x: Array) -> Array:
    """The sum of triangles c_j (jh - |x|)₊, for c = c_1, c_2, ...; its K'' is the lattice."""
    heights = np.append(np.cumsum(np.cumsum(c[::-1]))[::-1], 0)
    return np.asarray(h * np.interp(np.abs(x) / h, np.arange(len(heights)), heights))


def _ripple(z: Array) -> Array:
    """cos z + z (Si z - π/2), by its asymptotic series where the two terms would cancel."""
    result = np.asarray(np.cos(z) + z * (special.sici(z)[0] - np.pi / 2))
    far = z > 40
    series = np.ones(np.count_nonzero(far), complex)
    inverse = 1 / (1j * z[far])
    for n in range(38, 1, -1):
        series = 1 - n * inverse * series
    result[far] = (np.exp(-1j * z[far]) * inverse * series).real
    return result


def band_limited(c: Array, h: float, x: Array) -> Array:
    """The kernel of Theorem 11, in closed form.

    Cutting the transform off at the zone's edge rounds each corner |x|/2 of the piecewise linear
    kernel, by adding h/π² times the ripple at π|x|/h.
    """
    total = -2 * c.sum() * _ripple(np.pi * np.abs(x / h))
    for j, weight in enumerate(c, start=1):
        total += weight * sum(_ripple(np.pi * np.abs(x / h - shift)) for shift in (j, -j))
    return np.asarray(piecewise_linear(c, h, x) + h / np.pi**2 * total)


def exact_wave_heights(j: Array) -> Array:
    """The sums of (m - j) 2 (-1)^(m+1) / m² over m > j: the triangles of Corollary 12."""
    odd, even = (j + 1) / 2, (j + 2) / 2
    first = special.digamma(even) - special.digamma(odd)
    second = special.polygamma(1, even) - special.polygamma(1, odd)
    return np.asarray((1 - 2 * (j % 2)) * (first + j * second / 2))
