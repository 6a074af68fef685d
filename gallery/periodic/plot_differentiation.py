"""
Spectral differentiation on the three grids
===========================================

The derivative of grid values is that of their interpolant (Definitions 9, 19 and 23).
"""

###############################################################################
# On every grid this is one multiplication,
#
# .. math:: \widehat{u^{(n)}} = (i\xi)^n\, \hat u.
#
# For smooth data the error falls faster than any power of :math:`h`. With fixed ends, it is the
# odd extension that must be smooth.

import numpy as np

from companion import FixedGrid, InfiniteGrid, PeriodicGrid
from companion.reproduce import check, figure, show

cases = {
    "infinite": (
        lambda n: InfiniteGrid(n, h=12 / n),
        lambda x: np.exp(-(x**2)),
        lambda x: (4 * x**2 - 2) * np.exp(-(x**2)),
    ),
    "periodic": (
        PeriodicGrid,
        lambda x: np.exp(np.sin(x)),
        lambda x: (np.cos(x) ** 2 - np.sin(x)) * np.exp(np.sin(x)),
    ),
    "fixed ends": (
        FixedGrid,
        lambda x: np.sin(4 * np.sin(x)),
        lambda x: (
            -4 * np.sin(x) * np.cos(4 * np.sin(x)) - 16 * np.cos(x) ** 2 * np.sin(4 * np.sin(x))
        ),
    ),
}
sizes, errors = range(4, 52, 2), {}
for name, (make, f, second) in cases.items():
    grids = [make(n) for n in sizes]
    errors[name] = [np.abs(g.derivative(f(g.points), 2) - second(g.points)).max() for g in grids]

fig, ax = figure()
for (name, error), marker in zip(errors.items(), "os^", strict=True):
    ax.semilogy(sizes, error, marker + "-", label=name)
ax.set(xlabel="number of points", ylabel="largest error in $u''$")
show(fig, "The error of the spectral second derivative against the number of points")

###############################################################################
# The curves level off at rounding. On a ring of even size the zigzag :math:`\cos(Nx/2)` has no
# slope at the grid points, so odd derivatives drop it (5.56c) while even ones keep it.

for item, name in zip(["Definition 9", "Definition 19", "Definition 23"], cases, strict=True):
    check(item, f"the second derivative on 50 points, {name}", errors[name][-1], 0, 1e-11)
ring, zigzag = PeriodicGrid(4), np.array([1, -1, 1, -1])
check("Definition 19", "the zigzag has no first derivative", ring.derivative(zigzag), 0, 1e-14)
check("Definition 19", "but has a second", ring.derivative(zigzag, 2), -4 * zigzag, 1e-14)
line, walls = InfiniteGrid(50, 0.24), FixedGrid(9)
x = line.points
check("Definition 9", "a first derivative",
      line.derivative(np.exp(-(x**2))), -2 * x * np.exp(-(x**2)), 1e-13)
x = walls.points
check("(6.42)", "an odd derivative between walls",
      walls.derivative(np.sin(3 * x)), 3 * np.cos(3 * x), 1e-13)
