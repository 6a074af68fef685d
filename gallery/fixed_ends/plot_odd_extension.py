"""
Figure 5b: walls as mirrors
===========================

Reflect a chain in its wall and turn the signs, and it becomes a ring. The ring's transform is then
a sine transform (Section 6.2.1).
"""

###############################################################################
# The odd extension (6.12) takes :math:`M` values to :math:`2M + 2`. Definition 21 and Lemma 22
# give
#
# .. math:: \hat u_k = h \sum_j u_j \sin k x_j, \qquad
#           u_h(x) = \sum_j u_j \big( S(x - x_j) - S(x + x_j) \big),
#
# where :math:`S` is the ring's cardinal function.

import numpy as np

from companion import FixedGrid
from companion.reproduce import chain, check, figure, show

grid = FixedGrid(5)
u = np.array([0.5, 1, 0.3, -0.4, 0.4])
f, x = grid.interpolant(u), np.linspace(0.005, 6.275, 300)

fig, (top, bottom) = figure(2, 1, height=4.2, height_ratios=[1, 3], sharex=True)
chain(top, grid.h * np.arange(13), ["none", *["C0"] * 5, "none", *["C1"] * 5, "none"], size=0.06)
top.vlines([0, np.pi, 2 * np.pi], -0.28, 0.28, color="0.3", linewidth=4)
top.text(np.pi / 2, 0.22, "the chain", ha="center")
top.text(3 * np.pi / 2, 0.22, "its mirror image", ha="center")
bottom.plot(x, f(x), color="0.45")
bottom.plot(grid.points, u, "C0o", grid.ring.points[7:], grid.extend(u)[7:], "C1s", markersize=7)
bottom.plot([0, np.pi, 2 * np.pi], [0, 0, 0], "k|", markersize=14, markeredgewidth=3)
bottom.set(xlabel="$x$", ylabel="$u$", xticks=[0, np.pi, 2 * np.pi], xticklabels=["0", "π", "2π"])
show(fig, "A chain between walls, its odd extension, and their interpolant")

###############################################################################
# The interpolant is odd about each wall, so it vanishes there without being told to.


def cardinal(x):
    return np.sin(6 * x) / np.tan(x / 2) / 12


check("Figure 5b", "the odd extension (6.12)", grid.extend(u), [0, *u, 0, *-u[::-1]], 0)
check("Figure 5b", "the interpolant vanishes at the walls", f([0, np.pi]), 0, 1e-14)
sines = grid.h * np.sin(np.outer(np.arange(1, 6), grid.points)) @ u
check("Definition 21", "the sine sum (6.13)", grid.transform(u), sines, 1e-14)
check("Definition 21", "(6.15), by the ring",
      -grid.ring.transform(grid.extend(u)).imag[1:6] / 2, sines, 1e-14)
check("Definition 21", "the inverse", grid.inverse_transform(sines), u, 1e-14)
series = (cardinal(x[:, None] - grid.points) - cardinal(x[:, None] + grid.points)) @ u
check("Lemma 22", "the interpolant is the series (6.22)", f(x), series, 1e-12)
