"""
Theorem 24: the exact continuum between walls
=============================================

With fixed ends, the odd interpolant solves the nonlocal wave equation and stays at rest at the
walls.
"""

###############################################################################
# The equation (6.51a) is :math:`u_{tt} = K * u_{xx}`. Near a wall the kernel reaches past it, into
# the mirror image. We pluck a string of 11 particles. One side is the exponential of the
# tridiagonal matrix (6.50), summed as a sine series. The other is the continuous solution,
# convolved by quadrature.

import numpy as np

from companion import FixedGrid, Lattice, convolve, evolve
from companion.reproduce import check, control, figure, show, solve_by_expm

grid, t = FixedGrid(11), 2.0
h, lattice = grid.h, Lattice.nearest_neighbour(grid.h)
start = np.interp(grid.points, [0, np.pi / 4, np.pi], [0, 1, 0])
x, k = np.linspace(0.004, 3.137, 200), np.arange(1, 12)

matrix = (np.eye(11, k=1) - 2 * np.eye(11) + np.eye(11, k=-1)) / h**2
particles = solve_by_expm(matrix, t, start)
cardinals = np.sin(np.outer(x, k)) @ np.sin(np.outer(k, grid.points)) / 6
u_tt = cardinals @ matrix @ particles

u = grid.interpolant(evolve(lattice, grid, t, start).displacement)
right_side = convolve(lambda y: u(y, 2), lambda y: lattice.kernel(y, False), x, (-h, 0, h))

fig, (top, bottom) = figure(2, 1, height=4.8, sharex=True)
top.plot(x, u(x), color="0.45", label="interpolant $u$")
top.plot(grid.points, particles, "ko", label="particles")
top.set(title="The plucked chain at $t = 2$", ylabel="$u$", xlim=(0, np.pi))
bottom.plot(x, u_tt, "C0", linewidth=3, label="$u_{tt}$")
bottom.plot(x, right_side, "C4--", label=r"$K \ast u_{xx}$")
bottom.plot(x, u(x, 2), "C2:", label="$u_{xx}$")
bottom.set(title="The two sides of the equation", xlabel="$x$", ylabel="acceleration")
show(fig, "The interpolant of a chain between walls, and both sides of its equation")

###############################################################################
# The odd extension has no zigzag, so both kernels give this result. The paper states the theorem
# for nearest neighbours; our page on fixed ends beyond nearest neighbours extends it to any range.

check("Theorem 24", "the continuum is the interpolant of the particles",
      u(x), cardinals @ particles, 1e-12)
check("Theorem 24", "it solves (6.51a) off the grid", right_side, u_tt, 1e-11)
check("Theorem 24", "it vanishes at every multiple of π (6.53)",
      u(np.pi * np.arange(-2, 3)), 0, 1e-13)
control("Theorem 24", "it does not solve the wave equation", u(x, 2), u_tt, 1e-9)
