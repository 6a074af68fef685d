"""Low eigenvalues, by Galerkin's method in the sine basis, corrected for the modes left out.

Write the whole matrix as [[A, Bᵀ], [B, D]], with A dense. Eliminating the tail lowers an eigenvalue
λ of A, with vector x, by rᵀ(D - λ)⁻¹r, where r = Bx. The correction takes D as its diagonal
k² + a₀; the error estimate bounds the rest of D, and the coupling between neighbouring eigenvalues.
"""

import numpy as np

from companion._inputs import Array
from companion.models._matrices import toeplitz_minus_hankel
from companion.sturm_liouville._estimate import Estimate, floor
from companion.sturm_liouville._series import Series, suffix_maxima


class Block:
    """The eigenpairs of ``size`` modes that follow the first ``skip``, with a₀ taken off."""

    def __init__(self, series: Series, size: int, skip: int = 0) -> None:
        self.size, self.skip = size, skip
        matrix = self._coupling(series)
        matrix.flat[:: size + 1] += np.arange(skip + 1.0, skip + size + 1) ** 2
        self.values, vectors = np.linalg.eigh(matrix)
        self.vectors = vectors.T

    def _coupling(self, series: Series) -> Array:
        a = series.padded(2 * (self.skip + self.size) + 1)
        return toeplitz_minus_hankel(a, self.size, self.size, self.skip)

    def estimate(self, series: Series, count: int, tol: float) -> Estimate:
        """The lowest ``count`` eigenvalues, followed by any that could sink among them.

        The block skips no modes, and the series has at least 4 ``size`` terms.
        """
        top, first = self.values[count - 1], self.size + 1
        gap = first**2 - top
        # Q - a₀ lies between -below and above, as a form on the tail.
        below, above = (
            min(extreme + 2 * first * series.rest_height, 2 * first * series.height)
            for extreme in (series.low, series.high)
        )
        if gap <= 1.01 * below:
            unknown = np.zeros(count)
            return Estimate(self.values[:count] + series.mean, unknown + np.inf, unknown, unknown)
        # No eigenvalue of the block sinks by more than this.
        drop = max(series.low, series.high) ** 2 / (gap - below) + first * series.energy[-1]
        watched = max(count, int(np.searchsorted(self.values, top + 16 * drop + 1)))
        x, k = self.vectors[:watched], np.arange(1.0, first)

        # Rayleigh quotients lose eps λ to rounding, where the eigensolver's values lose eps size².
        residuals = x @ self._coupling(series) + (k**2 - self.values[:watched, None]) * x
        quotients = residuals @ x.T
        squares, magnitudes = x * x, np.abs(x) * np.sqrt(2 / np.pi)
        values = self.values[:watched] + quotients.diagonal()
        peak, steepest = magnitudes.sum(axis=1), magnitudes @ k
        levels = np.minimum(values, top)

        gaps = first**2 - levels
        softness = gaps / (gaps - below)
        rounding = floor(series, levels + series.mean, np.sqrt(squares @ k**2), peak, steepest)
        aim = Estimate(levels + series.mean, 0 * gaps, 0 * gaps, rounding).aim(tol)
        reach = self._reach(series, aim / (20 * softness), peak, steepest)
        sink = self._sink(series, x, levels, reach)
        cut = np.minimum(peak**2 * series.energy[reach], steepest**2 * series.wall_energy[reach])
        cut *= 4 * softness

        most = sink * softness  # the true correction lies between these two
        least = sink * gaps / (gaps + above)
        method = np.maximum(most - sink, sink - least) + most * (most + drop) / (gaps - below)
        if watched < self.size:
            method += most * drop / (self.values[watched] - levels)
        distance = np.abs((values - sink)[:, None] - (values - sink))
        np.fill_diagonal(distance, np.inf)
        method += _repulsion(np.sqrt(np.outer(most, most)), distance)
        np.fill_diagonal(quotients, 0)
        values = values - sink + series.mean
        return Estimate(values, method, cut, rounding + _repulsion(np.abs(quotients), distance))

    def _reach(self, series: Series, negligible: Array, peak: Array, steepest: Array) -> Array:
        """For each vector, the term of the series from which on the rest may be left out."""
        enough = np.minimum(
            np.searchsorted(-series.energy, -negligible / peak**2),
            np.searchsorted(-series.wall_energy, -negligible / steepest**2),
        )
        return np.asarray(suffix_maxima(enough).clip(2 * self.size, series.terms - 2 * self.size))

    def _sink(self, series: Series, x: Array, levels: Array, reach: Array) -> Array:
        """The sum of r² / (k² - λ) over the tail, for each vector."""
        sink, start = np.empty(len(x)), 0
        while start < len(x):
            rows = int(reach[start]) + self.size
            chunk = slice(start, start + max(4, 2**19 // rows))
            r = series.multiply(x[chunk], rows)[:, self.size :]
            denominators = np.arange(self.size + 1.0, rows + 1) ** 2 - levels[chunk, None]
            sink[chunk] = np.einsum("ij,ij->i", r, r / denominators)
            start = chunk.stop
        return sink


def _repulsion(coupling: Array, distance: Array) -> Array:
    """How far a coupling c moves levels d apart: by c²/d, and in a cluster by c at most."""
    return np.asarray((coupling**2 / (np.maximum(distance, coupling) + 1e-300)).sum(axis=1))
