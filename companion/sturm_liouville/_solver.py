"""Spend work where the error estimates ask for it: on series terms, or on the dense block."""

from typing import NamedTuple

import numpy as np

from companion._inputs import Array
from companion.sturm_liouville._estimate import Estimate, crude_error
from companion.sturm_liouville._galerkin import Block
from companion.sturm_liouville._normal_form import NormalForm
from companion.sturm_liouville._perturbation import Perturbation
from companion.sturm_liouville._series import Series

MAX_COUNT = 10**7
MAX_MODES = 2560
MAX_TERMS = 2**17


class Result(NamedTuple):
    """Eigenvalues of the normal form, and what their eigenfunctions will need."""

    values: Array
    errors: Array
    parts: Estimate
    series: Series
    block: Block | None
    order: Array  # For each low eigenvalue, its vector in the block.


def _lengthened(terms: int, excess: Array) -> int:
    """The length of series to try, given its errors as fractions of their aims."""
    worst = excess.max(initial=0)
    return min(terms * (1 if worst <= 0.25 else 2 if worst <= 8 else 4), MAX_TERMS)


def solve(form: NormalForm, count: int, tol: float) -> Result:
    """The lowest ``count`` eigenvalues of the normal form."""
    terms, size, block = 1024, 48, None
    while True:
        series = Series(form, terms)
        high = Perturbation(series, count, MAX_MODES)
        aim = high.estimate.aim(tol)
        # The block takes every eigenvalue up to the last that perturbation cannot vouch for.
        unsettled = np.flatnonzero(high.estimate.method > 0.75 * aim)
        low = min(int(unsettled[-1]) + 1 if len(unsettled) else 0, MAX_MODES - 256)
        terms = _lengthened(terms, high.estimate.series[low:] / aim[low:])
        if terms > series.terms:
            continue
        if not low:
            return _merge(series, high.everywhere(), None, high.estimate, 0)
        size = max(size, low + 10)
        while 4 * size <= terms:
            if block is None or block.size != size:
                block = Block(series, size)
            dense = block.estimate(series, low, tol)
            aim = dense.aim(tol)
            # An eigenvalue above the wanted ones matters only if it may belong among them.
            matters = dense.values - dense.method - dense.series <= dense.values[:low].max()
            if size < MAX_MODES and np.any(matters & (dense.method > 0.75 * aim)):
                size = max(2 * size - low, int(1.25 * size))
                size = size if size < 0.75 * MAX_MODES else MAX_MODES
                continue
            # A longer series is of no use once the block is the larger fault.
            matters &= dense.series > dense.method / 4
            terms = _lengthened(terms, (dense.series / aim)[matters])
            if terms == series.terms:
                return _merge(series, high.everywhere(), block, dense, low)
            break
        else:
            terms = 1 << (4 * size - 1).bit_length()


def _merge(
    series: Series, parts: Estimate, block: Block | None, dense: Estimate, low: int
) -> Result:
    """Put the block's ``low`` eigenvalues in place of the first of ``parts``."""
    values, errors = parts.values, parts.method + parts.series + parts.floor
    order = np.zeros(0, int)
    if low:
        # Eigenvalue i lies between the i-th lowest of the lower bounds and of the upper bounds.
        spread = dense.method + dense.series + dense.floor
        order = dense.values.argsort(kind="stable")[:low]
        for whole, part in zip(parts, dense, strict=True):
            whole[:low] = part[order]
        lower, upper = np.sort(dense.values - spread)[:low], np.sort(dense.values + spread)[:low]
        errors[:low] = np.maximum(values[:low] - lower, upper - values[:low])
    lost = np.flatnonzero(errors == np.inf)
    if len(lost):
        n = lost + 1.0
        values[lost[lost >= low]] = n[lost >= low] ** 2 + series.mean
        errors[lost] = np.abs(values[lost] - n**2 - series.mean) + crude_error(series, n)
    if np.any(values[1:] < values[:-1]):  # Lift each to its predecessor, and widen its error.
        lifted = np.maximum.accumulate(values)
        values, errors = lifted, errors + (lifted - values)
    return Result(values, errors, parts, series, block, order)
