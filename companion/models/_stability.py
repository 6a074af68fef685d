"""Find where a lattice's ω² is negative, however narrow the band."""

from typing import TYPE_CHECKING

import numpy as np
from numpy.polynomial import chebyshev
from scipy import optimize

if TYPE_CHECKING:
    from companion.models._lattice import Lattice


def negative_bands(lattice: "Lattice") -> list[tuple[float, float]]:
    """The intervals of (0, π/h) on which ω² < 0 by more than rounding."""
    c = lattice._c
    if c.min() >= 0 and lattice.foundation >= 0:
        return []
    # ω² is a polynomial in cos ξh, so it is monotonic between the roots of its derivative.
    slope = chebyshev.chebder(np.append(0, c / (np.abs(c).max() or 1.0)))
    roots = chebyshev.chebroots(chebyshev.chebtrim(slope, 1e-17))
    turns = np.arccos(np.clip(roots.real, -1, 1))
    # Close to ξ = 0 the cosine cannot tell turning points apart, so sample there as well.
    xi = np.unique(np.concatenate([[0], turns, np.geomspace(1e-9, np.pi, 64)])) / lattice.h

    def margin(xi: float) -> float:
        return float(lattice._omega_squared(np.array(xi)) + lattice._rounding(np.array(xi)))

    negative = lattice._omega_squared(xi) + lattice._rounding(xi) < 0
    edges = [0.0] if negative[0] else []
    for i in np.flatnonzero(negative[1:] != negative[:-1]):
        edges.append(float(optimize.brentq(margin, xi[i], xi[i + 1], xtol=1e-16 / lattice.h)))
    return list(zip(edges[::2], [*edges, np.pi / lattice.h][1::2], strict=True))
