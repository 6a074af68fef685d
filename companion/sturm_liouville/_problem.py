"""The Sturm-Liouville problem as users state it."""

import warnings

import numpy as np
from numpy.typing import ArrayLike

from companion import _inputs
from companion._inputs import Coefficient
from companion.sturm_liouville import _solver
from companion.sturm_liouville._normal_form import NormalForm
from companion.sturm_liouville._spectrum import Spectrum

_CAUSES = (
    f"{_solver.MAX_MODES} sine modes, the limit, are too few; q may have a narrow spike or be very "
    "large, or p or w may have a corner",
    f"{_solver.MAX_TERMS} cosine coefficients, the limit, do not resolve q, p and w",
    "rounding errors, or noise or a singularity in the coefficients, allow no more digits",
)


class SturmLiouville:
    r"""The eigenproblem :math:`-(p\,u')' + q\,u = \lambda\,w\,u` with u = 0 at both ends.

    Each coefficient is a number, a function of arrays or of scalars, or a SciPy spline. No
    derivatives are needed. ``p`` and ``w`` are positive and continuous. ``q`` may jump, best at
    declared ``breakpoints``, and may be infinite but integrable at an end.

    The coefficients are probed at 32,768 or more evenly spread points. A feature narrow enough to
    fall between two of them is invisible unless a breakpoint marks it.

    >>> well = SturmLiouville(q=lambda x: x**2, interval=(-10, 10))
    >>> spectrum = well.solve(4)
    >>> spectrum.eigenvalues.round(10), spectrum.converged
    (array([1., 3., 5., 7.]), True)
    """

    def __init__(
        self,
        q: Coefficient = 0,
        p: Coefficient = 1,
        w: Coefficient = 1,
        interval: tuple[float, float] = (0, np.pi),
        breakpoints: ArrayLike = (),
    ) -> None:
        a, b = _inputs.interval("interval", interval)
        if b - a < 1e-9 * max(abs(a), abs(b)):
            raise ValueError(f"interval {a, b} is too short for its distance from 0; shift it")
        points = _inputs.real_array("breakpoints", breakpoints).ravel()
        if np.any(points < a) or np.any(points > b):
            raise ValueError(f"breakpoints must lie in the interval {a, b}, not {points.tolist()}")
        self._form = NormalForm(q, p, w, (a, b), points)

    @property
    def normal_form(self) -> NormalForm:
        """The equivalent problem on (0, π) with p = w = 1."""
        return self._form

    def solve(self, count: int, tol: float = 1e-10) -> Spectrum:
        r"""The lowest ``count`` eigenvalues, at most 10⁷, each with an error estimate.

        The aim is an error below :math:`\text{tol} \cdot \max(|\lambda|, (\pi/z_\max)^2)`. The work
        is limited to a dense block of 2,560 sine modes and 131,072 cosine coefficients. If that
        is not enough, the estimates still hold, ``converged`` is false, and a ``RuntimeWarning``
        says why.
        """
        count = _inputs.integer("count", count, most=_solver.MAX_COUNT)
        tol = _inputs.positive("tol", tol)
        if tol >= 1:
            raise ValueError(f"tol is a relative error and must be below 1, not {tol}")
        result = _solver.solve(self._form, count, tol)
        relative = result.errors / np.maximum(np.abs(result.values), 1)
        worst = int(np.argmax(relative))
        converged = bool(relative[worst] <= tol)
        if not converged:
            cause = _CAUSES[int(np.argmax([part[worst] for part in result.parts[1:]]))]
            warnings.warn(
                f"{np.count_nonzero(relative > tol)} of {count} eigenvalues miss tol = {tol:g}; "
                f"the worst, at index {worst}, reaches {relative[worst]:.1e}, because {cause}",
                RuntimeWarning,
                stacklevel=2,
            )
        return Spectrum(result, converged)
