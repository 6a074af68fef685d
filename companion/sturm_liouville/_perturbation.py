"""High eigenvalues, by perturbation about n², at a constant cost for each.

In the sine basis Q is the matrix V[m, n] = a[m - n] - a[m + n]. The first and second orders are
summed exactly. Of the third, the leading term <(Q - a₀)³>/8n⁴ is kept.
"""

from functools import lru_cache

import numpy as np
from scipy import fft

from companion._inputs import Array
from companion.sturm_liouville._estimate import Estimate, floor
from companion.sturm_liouville._series import Series, suffix_maxima, suffix_sums

_STEP = 1.01  # Far up the errors vary slowly, and are estimated only at indices this far apart.


@lru_cache(maxsize=2)
def _reciprocals(terms: int) -> Array:
    """The transform of 1/k, for -terms < k ≤ 2 terms."""
    k = np.concatenate([[np.inf], np.arange(1, 2 * terms + 1), np.arange(1 - terms, 0)])
    return np.asarray(fft.rfft(1 / k))


class Perturbation:
    """Eigenvalues 1 to ``count``. The first ``every`` of them have an estimate each."""

    def __init__(self, series: Series, count: int, every: int) -> None:
        self._series, self._count = series, count
        every = min(max(every, series.terms), count)
        self._index = np.arange(1, every + 1)
        if count > every:
            far = np.geomspace(every, count, 2 + int(np.log(count / every) / np.log(_STEP)))
            self._index = np.union1d(self._index, np.rint(far).astype(int))

        # The second order is a convolution of a² with 1/k, plus the cosine coefficients of s².
        a, s, terms = series.a, series.s, series.terms
        squares, circle = a * a, np.zeros((3, len(s)))
        circle[0, : terms + 1], circle[0, -terms:] = squares, squares[:0:-1]
        circle[1] = s * s
        circle[2] = circle[1] * s
        spectra = fft.rfft(circle)
        even = slice(2, min(2 * count, terms) + 1, 2)  # the k = 2n that are in the series
        k = np.arange(terms + 1.0)
        poles = fft.irfft(spectra[0] * _reciprocals(terms))[even] - squares[even] / k[even]
        self._second = poles / k[even] + spectra[1, even].real / len(s) - a[even]
        self._variance = 2 * squares.sum()
        self._skew = (series.ring * series.ring) @ series.ring / len(s)
        self.estimate = self._estimate(k * np.abs(spectra[2, : terms + 1]) / len(s))

    def _values(self, n: Array) -> Array:
        """The eigenvalues at indices that start 1, 2, 3, ..."""
        squares, exact = n * n, len(self._second)
        shift = self._skew / 8 / squares
        shift[exact:] += self._variance / 4
        shift /= squares
        shift[:exact] += self._second
        shift += self._series.mean
        shift += squares
        return np.asarray(shift)

    def _estimate(self, cubed: Array) -> Estimate:
        """Bound what is left out; ``cubed`` holds the sizes of the cosine coefficients of (s³)'."""
        series, index, inside = self._series, self._index, len(self._second)
        terms, squares, height = series.terms, series.a**2, series.height
        n, at, size = index.astype(float), np.minimum(index, terms), max(series.low, series.high)
        inverse = 1 / (n * n)

        # Resonances of Q with the phase s/n of the eigenfunction, resonances of three waves of Q,
        # and the terms of order n⁻⁶ of the smooth expansion.
        resonant = suffix_maxima(np.abs(series.a))[at]
        phase = suffix_maxima(cubed)[np.minimum(7 * at // 4, terms)]
        slopes = (squares * np.arange(terms + 1.0) ** 2).cumsum()[at] * inverse
        slopes += suffix_sums(squares)[at]
        method = (phase / 2 + 2 * resonant**2 * (height + resonant)) * inverse
        method += size * (size * (resonant + self._variance / 4 * inverse) + slopes) * inverse**2

        # Once the phase is no longer small, the expansion holds only if Q is small beside n².
        hidden = 2 * series.rest_term * n
        hidden[:inside] = 0
        strength, turn = resonant + hidden, height / n
        holds = (8 * size * inverse < 1) & (4 * strength * (1 + turn) < n)
        penalty = np.where(holds, 2 * strength * turn**2, np.inf)
        method += np.where(4 * (height + strength) > n, penalty, 0)

        # The terms beyond the series act at second order, and at first order once they reach 2n.
        rest = np.minimum(series.energy[-1], series.wall_energy[-1] / inverse)
        cut = 1.5 * hidden + 2 * rest
        nearness = terms**2 / (terms**2 + 2 * terms - 4 * n[:inside] ** 2)
        paired = suffix_sums(np.abs(series.b))[terms - 2 :: -2][:inside]
        cut[:inside] += rest[:inside] * nearness + 2 * series.rest_term * paired
        if len(n) > inside:
            cut[inside:] += (resonant * (2 * height + 8 * resonant) / n + slopes * inverse)[inside:]
        values = self._values(n)
        return Estimate(values, method, cut, floor(series, values, n, np.ones(1), n))

    def everywhere(self) -> Estimate:
        """The estimate for every index. Between samples, the worse neighbour's errors stand."""
        if len(self._index) == self._count:
            return self.estimate
        runs = np.diff(self._index, prepend=0)
        errors = (
            np.repeat(np.where(runs > 1, np.maximum(part, np.roll(part, 1)), part), runs)
            for part in self.estimate[1:]
        )
        return Estimate(self._values(np.arange(1.0, self._count + 1)), *errors)
