"""
Values between the grid points
==============================

A shift is a multiplication in Fourier space, so the interpolant can be evaluated anywhere without
summing its series (Sections 4.3.2, 5.2.2 and 6.2.2).
"""

###############################################################################
# By (4.52) and (5.29), the values a distance :math:`s` from the grid points have the transform
#
# .. math:: e^{i\xi s}\, \hat u(\xi),
#
# except that the Nyquist wave of a ring takes the factor :math:`\cos \xi s`. With fixed ends the
# same recipe is applied to the odd extension.

import numpy as np

from companion import FixedGrid, InfiniteGrid, PeriodicGrid
from companion.reproduce import check, figure, show


def shifted(ring, u, s):
    factor = np.exp(1j * ring.wavenumbers * s)
    factor[ring.size // 2] = factor[ring.size // 2].real
    return ring.inverse_transform(factor * ring.transform(u))


u, s = np.array([0.1, 0.9, 0.4, -0.6, -0.2, 0.7, -0.3, 0.2]), 0.4
line, ring, walls = InfiniteGrid(8, first=0), PeriodicGrid(8, 8), FixedGrid(8, 9)
results = {
    "Infinite": (
        line,
        line.inverse_transform(lambda xi: np.exp(1j * xi * s) * line.transform(u, xi)),
    ),
    "Periodic": (ring, shifted(ring, u, s)),
    "Fixed ends": (walls, shifted(walls.ring, walls.extend(u), s)[1:9]),
}

fig, axes = figure(3, 1, height=4.8, sharex=True)
x = np.linspace(0, 9, 300)
for ax, (name, (grid, values)) in zip(axes, results.items(), strict=True):
    ax.plot(x, grid.interpolant(u)(x), label="interpolant")
    ax.plot(grid.points, u, "ko", label="grid values")
    ax.plot(grid.points + s, values.real, "C1D", label="by a shift of $0.4h$")
    ax.set(title=name, ylabel="$u$", ylim=(-1, 1.2))
axes[-1].set(xlabel="$x/h$")
show(fig, "Values between the grid points, by a shift in Fourier space, on the three grids")

###############################################################################
# One shift costs two FFTs and gives a value in every cell. For scattered points the library
# expands :math:`e^{i\xi s}` in powers of :math:`s`: some twenty FFTs then serve any number of
# points.

items = ["(4.52)", "(5.29)", "Section 6.2.2"]
for item, (grid, values) in zip(items, results.values(), strict=True):
    check(item, "the shift gives the interpolant",
          values, grid.interpolant(u)(grid.points + s), 1e-13)
