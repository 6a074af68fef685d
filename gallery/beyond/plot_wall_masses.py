"""
Fixed ends beyond nearest neighbours
====================================

Section 8 leaves open which continuum belongs to the wide stencils between walls. For :math:`B` it
is that of Theorem 24. For :math:`MB` it has one more term, the inertia of heavier or lighter
particles next to the walls. This page is ours, not the authors'.
"""

###############################################################################
# Any range
# ---------
# A symmetric circulant :math:`C` keeps odd vectors odd, so :math:`CE = ERCE = EB`. If
# :math:`\ddot u = Bu`, the odd extension therefore solves the ring's equation, and Theorem 20
# applies. Nothing here depends on the range of the springs.
#
# The correction as mass
# ----------------------
# Write :math:`\ddot u = MBu` as :math:`\ddot u + (M^{-1} - I)\,\ddot u = Bu`, so that particle
# :math:`j` has the mass :math:`1/M_{jj}`. Now interpolate. The interpolant of :math:`Bu` is
# :math:`K * u_{xx}`, and that of the :math:`j`-th unit vector is the cardinal function :math:`C_j`
# of (6.20a). Hence
#
# .. math:: u_{tt} + \sum_j \Big( \frac{1}{M_{jj}} - 1 \Big)\, u_{tt}(x_j)\, C_j(x) = K * u_{xx}.

import numpy as np

from companion import FixedGrid, Lattice, convolve, fixed_end_correction, fixed_end_eigenvalues
from companion.reproduce import check, control, figure, fitted_order, show, solve_by_expm

grid = FixedGrid(12)
start, x = np.random.default_rng(8).uniform(-1, 1, 12), np.linspace(0.003, 3.138, 200)
k = np.arange(1, 13)
cardinals = np.sin(np.outer(x, k)) @ np.sin(np.outer(k, grid.points)) * 2 / 13


def sides(lattice, correction):
    """The acceleration, the added inertia and K * u_xx, at t = 1."""
    circulant = lattice.matrix(grid.ring)
    matrix = correction[:, None] * (grid.reduction_matrix() @ circulant @ grid.extension_matrix())
    particles = solve_by_expm(matrix, 1.0, start)
    u, reach = grid.interpolant(particles), len(lattice.springs)
    corners = grid.h * np.arange(-reach, reach + 1)
    force = convolve(lambda y: u(y, 2), lambda y: lattice.kernel(y, False), x, corners)
    return (
        cardinals @ matrix @ particles,
        cardinals @ ((1 / correction - 1) * (matrix @ particles)),
        force,
    )


u_tt, inertia, force = sides(Lattice.finite_difference(6, grid.h), fixed_end_correction(12, 7))

###############################################################################
# Why the order drops to three
# ----------------------------
# Added masses :math:`\mu_j = 1/M_{jj} - 1` shift an eigenvalue, to first order, by
# :math:`-\lambda \sum \mu_j u_j^2 / \sum u_j^2`. The first mode is :math:`u_j \approx jh` near
# each wall, and :math:`\sum u_j^2 = \pi/(2h)`, so
#
# .. math:: \Delta\lambda_1 \approx -\frac{4h^3}{\pi} \sum_{j \text{ near one wall}} j^2 \mu_j.
#
# With 5 diagonals :math:`\mu_1 = 1/12`, which gives :math:`-h^3/(3\pi)`. The sines were exact
# eigenvectors of :math:`B` already, so :math:`M` mends the rows and harms the eigenvalues.

sizes = np.array([12, 18, 27, 40, 60, 90])
h = np.pi / (sizes + 1)
first = {
    (diagonals, corrected): np.array(
        [fixed_end_eigenvalues(m, diagonals, corrected)[0] for m in sizes]
    )
    for diagonals in (5, 7)
    for corrected in (True, False)
}

fig, (left, right) = figure(1, 2)
left.plot(x, force - u_tt, "C0", linewidth=3)
left.plot(x, inertia, "C4--")
left.legend([r"$K \ast u_{xx} - u_{tt}$", "the added inertia"], loc="upper center")
left.set(title="The extra term, 7 diagonals", xlabel="$x$", ylabel="acceleration")
for (diagonals, corrected), values in first.items():
    style = ("C1o" if diagonals == 5 else "C2s") + ("-" if corrected else ":")
    right.loglog(sizes, 1 - values, style, label=f"${'M' * corrected}B$, {diagonals} diagonals")
right.legend(loc="lower left")
right.set(title="The first eigenvalue", xlabel="points", ylabel=r"$1 - \lambda_1$", xticks=sizes,
          xticklabels=sizes)
right.minorticks_off()
show(fig, "The inertia term that the correction adds, and the error of the first eigenvalue")

###############################################################################
# The extra term is largest at the walls. With it, both stencils fall back to the third order.

for reach in (3, 20):
    lattice = Lattice(np.random.default_rng(reach).uniform(0, 5, reach), grid.h)
    plain, _, convolution = sides(lattice, np.ones(12))
    check("Section 8", f"Theorem 24 holds with {reach} random springs", convolution, plain, 1e-10)
check("Section 8", "M B solves the equation with added inertia", u_tt + inertia, force, 1e-10)
control("Section 8", "but not the equation without it", u_tt, force, 1e-9)
shift = {diagonals: first[diagonals, True] - first[diagonals, False] for diagonals in (5, 7)}
check("Section 8", "5 diagonals: the shift is −h³/(3π)",
      shift[5][-1] / h[-1] ** 3, -1 / (3 * np.pi), 1e-4)
check("Section 8", "7 diagonals: it is −11h³/(45π)",
      shift[7][-1] / h[-1] ** 3, -11 / (45 * np.pi), 1e-4)
orders = [fitted_order(h, 1 - first[7, corrected]) for corrected in (True, False)]
check("Section 8", "7 diagonals: order 3 with M, and 6 without", orders, [3, 6], 0.05)
