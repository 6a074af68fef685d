"""Eigenvalues of the normal form, with their errors sorted by remedy."""

import math
from typing import NamedTuple

import numpy as np

from companion._inputs import EPS, Array
from companion.sturm_liouville._series import Series


class Estimate(NamedTuple):
    """One entry of each array for each eigenvalue."""

    values: Array
    method: Array  # falls with more modes in the dense block
    series: Array  # falls with more terms of the cosine series
    floor: Array  # rounding, and the fit of the coefficients; does not fall

    def aim(self, tol: float) -> Array:
        """What the first two errors may add up to. Going far below the floor would gain nothing."""
        allowed = tol * np.maximum(np.abs(self.values) - self.method, 1)
        return np.asarray(np.maximum(allowed - self.floor, self.floor / 8))


def floor(series: Series, values: Array, slope: Array, peak: Array, steepest: Array) -> Array:
    """The error that no more work removes.

    For the unit eigenfunction W, ``slope`` is the norm of W', and ``peak`` and ``steepest`` bound
    |W| and |W'|.
    """
    form = series.form
    level, excess, wall_excess = form._missed
    size = np.abs(values) + slope**2 + abs(form.mean)
    # Rounding leaves small steps in the antiderivative of Q, and each acts as a point mass.
    steps = EPS * (2 + math.sqrt(len(form._edges)) / 2) * (form._magnitude + series.height)
    missed = level + np.minimum(peak**2 * excess, steepest**2 * wall_excess)
    return np.asarray(4 * (EPS + form._relative_error) * size + steps * peak**2 + missed)


def crude_error(series: Series, n: Array) -> Array:
    """A bound on |Ω² - n² - a₀| that always holds, from |∫(Q - a₀)W²| ≤ 2 max|s| ‖W‖ ‖W'‖."""
    return series.height * (2 * n + series.height)
