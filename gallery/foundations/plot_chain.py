"""
Figure 1: a chain of masses
===========================

Equal masses sit a distance :math:`h` apart, and a spring joins each to the next (Section 2).
"""

###############################################################################
# Newton's law for particle :math:`j` is (2.1),
#
# .. math:: m \ddot u_j = k\,(u_{j+1} - 2u_j + u_{j-1}).
#
# With :math:`m = \rho h` and :math:`k = K/h` the right side is a second difference, so the chain
# looks like the wave equation with the speed :math:`c = \sqrt{K/\rho}`.

import numpy as np

from companion import InfiniteGrid, Lattice
from companion.reproduce import chain, check, figure, show

h, density, modulus = 0.5, 2.0, 18.0
grid = InfiniteGrid(7, h)
lattice = Lattice([modulus / h], h, mass=density * h)
u = 0.15 * np.sin(2 * grid.points + 1.6)

fig, ax = figure(height=3.2)
chain(ax, grid.points + 0.75j, ["C0"] * 7, size=0.04)
chain(ax, grid.points + u, ["C1"] * 7, size=0.04)
ax.vlines(grid.points, -0.2, 0.75, color="0.8", linewidth=1, zorder=0)
for x, shift, j in zip(grid.points, u, range(-3, 4), strict=True):
    ax.plot([x, x + shift], [-0.2, -0.2], color="C1", linewidth=3, solid_capstyle="butt")
    ax.text(x + shift / 2, -0.34, f"$u_{{{j}}}$", ha="center")
ax.annotate("", (0, 0.45), (h, 0.45), arrowprops={"arrowstyle": "<->"})
for x, y, text in [(h / 2, 0.33, "$h$"), (0, 0.87, "$m$"), (h / 2, 0.87, "$k$")]:
    ax.text(x, y, text, ha="center")
ax.text(-1.65, 0.75, "at rest", ha="right", va="center")
ax.text(-1.75, 0, "displaced", ha="right", va="center")
ax.set(xlim=(-2.2, 1.7), ylim=(-0.42, 1))
show(fig, "A chain of masses and springs, at rest and displaced")

###############################################################################
# The displacements are along the chain. The lattice's matrix (2.3) gives the same accelerations as
# adding up the tensions in the springs.

tension = modulus / h * np.diff(u, prepend=0, append=0)
newton = np.diff(tension) / (density * h)
check("Figure 1", "the matrix gives Newton's law", lattice.matrix(grid) @ u, newton, 1e-13)
check("(2.5)", "long waves have the speed √(K/ρ)", lattice.phase_velocity(0), 3, 1e-14)
