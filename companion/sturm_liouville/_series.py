"""The cosine series of Q, which is all that the sine basis sees, and the size of its remainder.

With Q = a₀ + 2 Σ aₖ cos kZ, the antiderivative of Q - a₀ is s = 2 Σ bₖ sin kZ, and aₖ = k bₖ. The
remainder is measured, as s less its series, and not extrapolated from the terms in hand.
"""

import numpy as np
from numpy.polynomial import legendre
from scipy import fft

from companion._inputs import EPS, Array
from companion._quadrature import NODES, ORDER, fourier_rule, gauss
from companion.models._matrices import toeplitz_minus_hankel
from companion.sturm_liouville._normal_form import NormalForm


def suffix_sums(values: Array) -> Array:
    """Entry k is the sum of the entries from k on."""
    return values[::-1].cumsum()[::-1]


def suffix_maxima(values: Array) -> Array:
    """Entry k is the largest of the entries from k on."""
    return np.asarray(np.maximum.accumulate(values[::-1])[::-1])


def _cuts(form: NormalForm, cells: int) -> Array:
    """The panels' edges that fall inside a cell of the rule, in units of its width."""
    edges = form._edges * (cells / np.pi)
    return edges[np.abs(edges - np.rint(edges)) > 4 * EPS * cells]


def _smooth_cut_cells(form: NormalForm, samples: Array) -> tuple[Array, Array, Array]:
    """In each cell that holds a panel's edge, replace s by its projection on polynomials.

    The rule's own nodes then integrate s times any wave of the series exactly. Returns the nodes
    and weights of the cells' pieces, and what the projection leaves out there.
    """
    cells = samples.shape[1]
    edges = _cuts(form, cells)
    cut = np.unique(edges.astype(int))
    edges = np.unique(np.concatenate([edges, cut, cut + 1]))
    owner = edges[:-1].astype(int)
    keep = np.isin(owner, cut)
    nodes, weights = (part[keep] for part in gauss(edges))
    local, row = 2 * (nodes - owner[keep, None]) - 1, np.searchsorted(cut, owner[keep])
    s = form._ripple(nodes * (np.pi / cells))
    series = np.empty((ORDER, len(cut)))
    lower, poly = np.zeros(s.shape), np.ones(s.shape)
    for n in range(ORDER):  # Taking each term off as it is found keeps rounding out of the next.
        series[n] = (2 * n + 1) * np.bincount(row, np.einsum("ij,ij,ij->i", s, weights, poly))
        s -= series[n, row, None] * poly
        lower, poly = poly, ((2 * n + 1) * local * poly - n * lower) / (n + 1)
    samples[:, cut] = legendre.legvander(2 * NODES - 1, ORDER - 1) @ series
    return nodes.ravel() * (np.pi / cells), weights.ravel() * (np.pi / cells), np.abs(s).ravel()


class Series:
    """The first ``terms`` cosine coefficients of Q, a power of two of them."""

    def __init__(self, form: NormalForm, terms: int) -> None:
        self.form, self.terms, self.mean = form, terms, form.mean
        # A cell must be narrow enough to integrate each wave and, if it is cut, to interpolate it.
        cut = len(_cuts(form, terms // 16)) > 0
        rule = fourier_rule(terms // (8 if cut else 16))
        nodes, weights, samples = rule.nodes, rule.weights, form._ripple(rule.nodes)
        pieces = _smooth_cut_cells(form, samples.reshape(ORDER, -1)) if cut else None
        self.b = rule.integrate(samples, terms + 1).imag / np.pi
        self.a = np.arange(terms + 1) * self.b  # with a₀ left out
        rest = np.abs(samples - 2 * rule.evaluate(self.b).imag)
        if pieces:
            nodes, weights, rest = map(np.append, (nodes, weights, rest), pieces)
        self.rest_height = float(rest.max())
        self.rest_term = float(weights @ rest) / np.pi  # bounds each |bₖ| that is left out
        # Entry k is the integral of the square of the terms of s from k on: plain, and times sin²Z.
        # The second is the smaller bound where Q is singular at a wall.
        weights, steps = weights * rest**2, np.zeros(terms + 1)
        steps[:-1] = self.b[1:]
        steps[1:] -= self.b[:-1]
        self.energy = 2 * np.pi * suffix_sums(self.b**2) + weights.sum()
        near_wall = weights @ np.minimum(nodes, np.pi - nodes) ** 2
        self.wall_energy = np.pi / 2 * suffix_sums(steps**2) + near_wall
        self.height = float(np.abs(samples).max()) + self.rest_height  # of |s|
        # Q - a₀ and s, on a ring of length 2π with room for their products.
        self.ring, self.s = fft.irfft(np.array([self.a, -1j * self.b]), 3 * terms, norm="forward")
        self.low, self.high = -float(self.ring.min()), float(self.ring.max())

    def padded(self, count: int) -> Array:
        """The first ``count`` coefficients, with zeros for a₀ and beyond the series."""
        a = np.zeros(count)
        a[: self.terms + 1] = self.a[:count]
        return a

    def multiply(self, x: Array, rows: int) -> Array:
        """The first ``rows`` sine coefficients of Q - a₀ times each sine series in ``x``."""
        size = x.shape[-1]
        a = self.padded(rows + size + 1)
        if x.ndim > 1 and size <= 256 and rows <= 4096:
            return np.asarray(x @ toeplitz_minus_hankel(a, size, rows))
        points = fft.next_fast_len(len(a), real=True)
        values = fft.dst(x, 1, points - 1)
        values *= fft.dct(a, 1, points + 1)[1:-1] / (2 * points)
        return np.asarray(fft.dst(values, 1, overwrite_x=True)[..., :rows])
