"""
Theorem 11: every lattice has an exact continuum
================================================

Springs of any range give the same nonlocal equation. Only its kernel changes.
"""

###############################################################################
# The interpolant solves :math:`u_{tt} = K * u_{xx}`, where (4.94a) gives
#
# .. math:: K(x) = \frac{1}{2\pi} \int_{-\pi/h}^{\pi/h}
#           \frac{\omega^2(\xi)}{\xi^2}\, e^{i\xi x}\, d\xi.
#
# A piecewise linear kernel does the same job on band-limited functions. It is a sum of triangles,
# :math:`\sum_j c_j \max(jh - |x|, 0)`, and ends where the springs do. We check both on a wave
# packet, with the lattice's side from the matrix exponential and the continuum's by quadrature.

import numpy as np

from companion import InfiniteGrid, Lattice, convolve, evolve, inverse_fourier_transform
from companion.reproduce import check, control, figure, show, solve_by_expm

h, t = 0.5, 4.0
grid, lattice = InfiniteGrid(161, h), Lattice([4, -1, 0.6], h, mass=2)
start = np.exp(-(grid.points**2) / 10) * np.cos(2 * grid.points)
x = np.linspace(-9.9, 9.9, 160)

matrix = lattice.matrix(grid)
u_tt = np.sinc((x[:, None] - grid.points) / h) @ matrix @ solve_by_expm(matrix, t, start)

u = grid.interpolant(evolve(lattice, grid, t, start).displacement)
band_limited = convolve(lambda y: u(y, 2), lattice.kernel, x, (-45, 45))
linear = convolve(lambda y: u(y, 2), lambda y: lattice.kernel(y, False), x, h * np.arange(-3, 4))

y = np.linspace(-3, 3, 241)
fig, (left, right) = figure(1, 2, width_ratios=[2, 3])
left.plot(y, lattice.kernel(y), "C1", y, lattice.kernel(y, band_limited=False), "C3--")
left.legend(["band-limited", "piecewise linear"], loc="upper left")
left.set(title="Two kernels", xlabel="$x$", ylabel="$K$", ylim=(-0.1, 1.3))
right.plot(x, u_tt, "C0", linewidth=3)
right.plot(x, band_limited, "C4--", x, 0.675 * u(x, 2), "C2:")
right.legend(["$u_{tt}$", r"$K \ast u_{xx}$", "$c^2 u_{xx}$"], loc="upper center", ncols=3)
right.set(title="The two sides at $t = 4$", xlabel="$x$", ylabel="acceleration", ylim=(-1.5, 1.8))
show(fig, "The kernels of a lattice with three neighbours, and both sides of its equation")

###############################################################################
# This lattice has the long-wave speed :math:`c^2 = \int K\,dx = 0.675`, which the dotted curve
# uses. The kernel is an ordinary function because the coefficients sum to zero. A spring to the
# ground would add a term :math:`-\omega_0^2 u` beside the convolution.

by_formula = inverse_fourier_transform(lambda xi: lattice.omega_squared(xi) / xi**2, y,
                                       (-np.pi / h, 0, np.pi / h))
check("Theorem 11", "the kernel is that of (4.94a)", lattice.kernel(y), by_formula, 1e-13)
check("Theorem 11", "the interpolant solves (4.94a) off the grid", band_limited, u_tt, 1e-11)
check("Theorem 11", "and the equation with the piecewise linear kernel", linear, u_tt, 1e-11)
control("Theorem 11", "it does not solve the wave equation", 0.675 * u(x, 2), u_tt, 1e-9)
