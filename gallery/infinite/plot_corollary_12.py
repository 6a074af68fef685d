"""
Corollary 12: the lattice without dispersion
============================================

One lattice solves the wave equation exactly. Every particle feels every other, through springs of
alternating sign.
"""

###############################################################################
# Its coefficients are (4.119),
#
# .. math:: c_0 = -\frac{\pi^2 c^2}{3h^2}, \qquad c_j = (-1)^{j+1} \frac{2c^2}{h^2 j^2}.
#
# We release a narrow pulse, advance the particles with the matrix exponential, and compare their
# sinc series with d'Alembert's solution.

import numpy as np

from companion import InfiniteGrid, Lattice, convolve, evolve
from companion.reproduce import check, control, figure, show, solve_by_expm


def pulse(x):
    return np.exp(-(x**2) / 14)


grid, t = InfiniteGrid(201), 60.5
exact, nearest = Lattice.exact_wave(grid.h), Lattice.nearest_neighbour(grid.h)
x = np.linspace(40.1, 74.9, 150)
sincs = np.sinc(x[:, None] - grid.points)
particles = solve_by_expm(exact.matrix(grid), t, pulse(grid.points))
dispersed = solve_by_expm(nearest.matrix(grid), t, pulse(grid.points))
dalembert = (pulse(x - t) + pulse(x + t)) / 2

fig, (left, right) = figure(1, 2, width_ratios=[2, 3])
left.bar(np.arange(1, 11), exact.coefficients(11)[1:])
left.set(title="Springs", xlabel="neighbour $j$", ylabel="$h^2 c_j/c^2$", xticks=[1, 4, 7, 10])
right.plot(x, dalembert, color="0.45", label="wave equation")
right.plot(grid.points, particles, "C0o", label="exact lattice")
right.plot(grid.points, dispersed, "C1x", label="nearest neighbours")
right.set(title="The pulse at $t = 60.5$", xlabel="$x/h$", ylabel="$u$", xlim=(40, 75))
show(fig, "The springs of the exact lattice, and a pulse that keeps its shape on it")

###############################################################################
# The exact lattice keeps the shape, while nearest neighbours shed a tail. The range is not cut off
# in ``evolve``: a single displaced particle splits into two sincs, however late we look.

check("Corollary 12", "the interpolant is d'Alembert's solution",
      sincs @ particles, dalembert, 1e-9)
control("Corollary 12", "that of nearest neighbours is not", sincs @ dispersed, dalembert, 1e-9)
u = grid.interpolant(evolve(exact, grid, t, pulse(grid.points)).displacement)
right_side = convolve(lambda y: u(y, 2), exact.kernel, x[::5], (-60, 160))
u_tt = sincs[::5] @ exact.matrix(grid) @ particles
check("Corollary 12", "it solves (4.94a), whose kernel is a sinc", right_side, u_tt, 1e-9)
late, j = 5000.3, grid.points
motion = evolve(exact, grid, late, j == 0).displacement
check("Corollary 12", "two sincs at t = 5000.3",
      motion, (np.sinc(j - late) + np.sinc(j + late)) / 2, 1e-12)
