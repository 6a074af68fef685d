"""
Theorem 10: the chain is a nonlocal wave equation
=================================================

Join the particles of the infinite chain by the band-limited interpolant. The curve then solves a
continuous equation exactly, for any spacing.
"""

###############################################################################
# With the triangle :math:`K` of Figure 4, the equation (4.89a) is
#
# .. math:: u_{tt} = K * u_{xx}.
#
# We displace one particle, the hardest case for any continuum, and compute each side on its own.
# The left side is the lattice's matrix exponential, summed as a sinc series. The right side is the
# continuous solution, with the convolution done by quadrature between the particles.

import numpy as np
from scipy.special import jv

from companion import InfiniteGrid, Lattice, convolve, evolve
from companion.reproduce import check, control, figure, show, solve_by_expm

h, t = 0.5, 3.0
grid, lattice = InfiniteGrid(81, h), Lattice.nearest_neighbour(h)
j = np.arange(-40, 41)
start, x = 1.0 * (j == 0), np.linspace(-4.93, 4.93, 240)

matrix = lattice.matrix(grid)
particles = solve_by_expm(matrix, t, start)
sincs = np.sinc(x[:, None] / h - j)
u_tt = sincs @ matrix @ particles

u = grid.interpolant(evolve(lattice, grid, t, start).displacement)
right_side = convolve(lambda y: u(y, 2), lambda y: lattice.kernel(y, False), x, (-h, 0, h))

fig, (top, bottom) = figure(2, 1, height=4.8, sharex=True)
top.plot(x, u(x), color="0.45", label="interpolant $u$")
top.plot(grid.points, particles, "ko", label="particles")
top.set(title="The chain at $t = 3$", ylabel="$u$", xlim=(-5, 5))
bottom.plot(x, u_tt, "C0", linewidth=3, label="$u_{tt}$")
bottom.plot(x, right_side, "C4--", label=r"$K \ast u_{xx}$")
bottom.plot(x, u(x, 2), "C2:", label="$u_{xx}$")
bottom.set(title="The two sides of the equation", xlabel="$x$", ylabel="acceleration")
show(fig, "The interpolant of the chain, and both sides of the nonlocal wave equation")

###############################################################################
# The two sides coincide, and the plain :math:`u_{xx}` is far off. The chain also has a closed
# form, :math:`u_j = J_{2j}(2ct/h)`, which holds long after the waves have left the window.
#
# The theorem needs band-limited initial data. Start from a hat through the same values instead:
# the solution is then the *linear* interpolant of the Bessel functions, a different curve.

check("Theorem 10", "the continuum is the interpolant of the particles",
      u(x), sincs @ particles, 1e-12)
check("Theorem 10", "it solves (4.89a) off the grid", right_side, u_tt, 1e-11)
control("Theorem 10", "it does not solve the wave equation", u(x, 2), u_tt, 1e-9)
from_hat = np.interp(x, grid.points, jv(2 * j, 2 * t / h))
control("Theorem 10", "data that is not band-limited gives another curve", from_hat, u(x), 1e-9)
times = np.array([t, 1000])
motion = evolve(lattice, grid, times, start).displacement
check("Theorem 10", "the Bessel solution, at t = 3 and 1000",
      motion, jv(2 * j, 2 * times[:, None] / h), 1e-12)
