"""Checks, and the independent computations that several pages check against."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import linalg

from companion._inputs import Array
from companion.reproduce._output import emit, say


@dataclass(frozen=True)
class Check:
    """One comparison. Of arrays it keeps the entry that is farthest off, for its tolerance."""

    item: str
    claim: str
    computed: float
    expected: float
    tolerance: float
    kind: str = "check"  # or "control", which passes by being outside the tolerance

    @property
    def deviation(self) -> float:
        return abs(self.computed - self.expected)

    @property
    def passed(self) -> bool:
        agrees = self.deviation <= self.tolerance
        return bool(np.isfinite(self.deviation)) and agrees == (self.kind == "check")

    def __str__(self) -> str:
        claim = self.claim if self.kind == "check" else f"control, {self.claim}"
        return (
            f"{'pass' if self.passed else 'FAIL'}  {self.item}: {claim} "
            f"(deviation {self.deviation:.1e}, tolerance {self.tolerance:.1e})"
        )

    def present(self) -> None:
        if not self.passed:
            raise AssertionError(f"{self}: computed {self.computed}, expected {self.expected}")
        say(str(self))


def _worst(computed: ArrayLike, expected: ArrayLike, tolerance: ArrayLike) -> list[float]:
    ours, theirs = np.asarray(computed, complex), np.asarray(expected, complex)
    if not ours.size or theirs.shape not in ((), ours.shape):
        raise ValueError(f"cannot compare shape {ours.shape} with expected shape {theirs.shape}")
    allowed = np.broadcast_to(np.asarray(tolerance, float), ours.shape)
    if not np.all(np.isfinite(allowed) & (allowed >= 0)):
        raise ValueError("tolerance must be finite and not negative")
    theirs = np.broadcast_to(theirs, ours.shape)
    rows = np.array([[ours.real, ours.imag], [theirs.real, theirs.imag], [allowed, allowed]])
    rows = rows.reshape(3, -1)
    with np.errstate(all="ignore"):
        excess = np.abs(rows[0] - rows[1]) / (rows[2] + 1e-300)
    return [float(value) for value in rows[:, np.argmax(excess)]]  # argmax stops at a NaN


def check(
    item: str, claim: str, computed: ArrayLike, expected: ArrayLike, tolerance: ArrayLike
) -> None:
    """Require that every entry of ``computed`` is within ``tolerance`` of ``expected``.

    ``item`` names the place in the paper, such as ``"Table 1"``. The tolerance is absolute, and
    may be an array. A failure fails the script.
    """
    ours, theirs, allowed = _worst(computed, expected, tolerance)
    emit(Check(item, claim, ours, theirs, allowed))


def control(
    item: str, claim: str, computed: ArrayLike, expected: ArrayLike, tolerance: ArrayLike
) -> None:
    """Require that some entry is *outside* the tolerance, to show that a check can fail."""
    ours, theirs, allowed = _worst(computed, expected, tolerance)
    emit(Check(item, claim, ours, theirs, allowed, "control"))


def fitted_order(h: ArrayLike, error: ArrayLike) -> float:
    """The exponent p of the power law, error ∝ hᵖ, that fits best."""
    return float(np.polyfit(np.log(h), np.log(np.abs(error)), 1)[0])


def solve_by_expm(matrix: Array, t: float, u: ArrayLike, v: ArrayLike = 0.0) -> Array:
    """The solution of u'' = matrix u at time ``t``, by the matrix exponential and no transform."""
    size, zero = len(matrix), np.zeros(matrix.shape)
    flow = linalg.expm(t * np.block([[zero, np.eye(size)], [matrix, zero]]))
    return np.asarray(flow[:size] @ np.append(u, np.broadcast_to(v, size)))
