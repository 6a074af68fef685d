"""
Theorem 20: the ring's exact continuum
======================================

The periodic interpolant of a ring solves the same nonlocal equation as that of the infinite
lattice, on the whole line.
"""

###############################################################################
# The equation (5.62a) is :math:`u_{tt} = K * u_{xx}`, with the kernel of Theorem 11. We give 16
# particles random displacements and velocities. One side is the matrix exponential, summed with
# the cardinal functions (5.59). The other is the continuous solution, convolved by quadrature.

import numpy as np
from scipy.special import erfc

from companion import Lattice, PeriodicGrid, convolve, evolve
from companion.reproduce import check, control, figure, show, solve_by_expm

grid, t = PeriodicGrid(16), 2.0
lattice = Lattice([3, 1, 0.5], grid.h)
u0, v0 = np.random.default_rng(20).uniform(-1, 1, (2, 16))
x = np.linspace(0.01, 6.27, 200)

offset = x[:, None] - grid.points
cardinals = np.sin(8 * offset) / np.tan(offset / 2) / 16
matrix = lattice.matrix(grid)
particles = solve_by_expm(matrix, t, u0, v0)
u_tt = cardinals @ matrix @ particles

values = evolve(lattice, grid, t, u0, v0).displacement
u, corners = grid.interpolant(values), grid.h * np.arange(-3, 4)
right_side = convolve(lambda y: u(y, 2), lambda y: lattice.kernel(y, False), x, corners)
local = lattice.phase_velocity(0) ** 2 * u(x, 2)

fig, (top, bottom) = figure(2, 1, height=4.8, sharex=True)
top.plot(x, u(x), color="0.45", label="interpolant $u$")
top.plot(grid.points, particles, "ko", label="particles")
top.set(title="The ring at $t = 2$", ylabel="$u$")
bottom.plot(x, u_tt, "C0", linewidth=3, label="$u_{tt}$")
bottom.plot(x, right_side, "C4--", label=r"$K \ast u_{xx}$")
bottom.plot(x, local, "C2:", label="$c^2 u_{xx}$")
bottom.set(title="The two sides of the equation", xlabel="$x$", ylabel="acceleration")
show(fig, "The interpolant of a ring, and both sides of its nonlocal wave equation")

###############################################################################
# That used the piecewise linear kernel. The band-limited one decays only as :math:`1/x`, so we
# fade it out far away. Its transform jumps at the edge of the zone, where the zigzag sits, so we
# take the zigzag out of the data; the errata page shows what happens to it.

zigzag = (-1.0) ** np.arange(16) / 4
smooth = np.eye(16) - np.outer(zigzag, zigzag)
rest = grid.interpolant(smooth @ values)
faded = convolve(lambda y: rest(y, 2), lambda y: lattice.kernel(y) * erfc(np.abs(y) / 12 - 6) / 2,
                 x[::8], (-150, 150))

check("Theorem 20", "the continuum is the interpolant of the particles",
      u(x), cardinals @ particles, 1e-11)
check("Theorem 20", "it solves (5.62a), piecewise linear kernel", right_side, u_tt, 1e-10)
check("Theorem 20", "and band-limited kernel",
      faded, cardinals[::8] @ matrix @ smooth @ particles, 1e-10)
control("Theorem 20", "it does not solve the wave equation", local, u_tt, 1e-9)
