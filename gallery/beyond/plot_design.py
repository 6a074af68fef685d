"""
Draw a dispersion curve, get a lattice
======================================

The paper's discretisation problem asks for the lattice that behaves like a given continuum. Here we
solve it for any curve and any number of neighbours. This page is ours, not the authors'.
"""

###############################################################################
# Because :math:`\omega^2` is linear in the springs, the closest lattice solves the linear problem
#
# .. math:: \min_k \int \Big( \frac{4}{m} \sum_j k_j \sin^2 \frac{j\xi h}{2}
#           - \omega_{\text{target}}^2 \Big)^2 d\xi.
#
# Every term vanishes at :math:`\xi = 0`, so a target without a gap keeps :math:`\omega(0) = 0`.
#
# A roton
# -------
# We draw a curve with a dip, and allow only positive springs, so that the chain could be built.

import numpy as np
from scipy.interpolate import CubicSpline

from companion import Lattice, PeriodicGrid, evolve
from companion.reproduce import check, figure, show, table

sketch = np.array([[0, 0], [0.5, 1.45], [1.1, 2.1], [2.05, 1.3], [np.pi, 2.3]])
target = CubicSpline(*sketch.T, bc_type=("natural", "clamped"))
roton = Lattice.from_dispersion(target, h=1.0, neighbours=5, nonnegative=True)

grid, carrier = PeriodicGrid(600, length=600), 1.6
start = np.exp(-((grid.points - 400) ** 2) / 1250 + 1j * carrier * grid.points)
launch = grid.inverse_transform(-1j * roton.omega(grid.wavenumbers) * grid.transform(start))
t = np.linspace(0, 160, 81)
density = np.abs(evolve(roton, grid, t, start, launch).displacement) ** 2
centre = density @ grid.points / density.sum(axis=1)

xi = np.linspace(0, np.pi, 200)
fig, (left, right) = figure(1, 2)
left.plot(xi, target(xi), "k:", xi, roton.omega(xi), "C0", carrier, roton.omega(carrier), "C1o")
left.legend(["drawn", "lattice", "the packet"], loc="lower right")
left.set(title="A roton-like curve", xlabel=r"$\xi h$", ylabel=r"$\omega$")
image = right.imshow(density, origin="lower", extent=(0, 600, 0, 160), aspect="auto", cmap="Blues")
right.plot(400 + roton.phase_velocity(carrier) * t, t, "C1--")
right.text(430, 100, "a crest", color="C1", rotation=68)
right.set(title="Its packet runs backwards", xlabel="$x/h$", ylabel="$t$", xlim=(100, 600))
right.grid(False)
fig.colorbar(image, label="$|u|^2$")
show(fig, "A drawn dispersion curve, its lattice, and a packet that runs against its crests")
table("The roton lattice", {"neighbour": range(1, 6), "spring": roton.springs.round(3)})

###############################################################################
# Where the curve falls, the crests move to the right and the packet to the left.
#
# A stencil for a band
# --------------------
# With the target :math:`\omega = \xi` we get a finite-difference stencil. We fit four neighbours
# over :math:`\xi h \le 2` and keep the long-wave speed exact. Its rivals of the same width are the
# Taylor stencil of order 8, and the lattice of Corollary 12 cut off after four springs.

stencils = {
    "optimised": Lattice.from_dispersion(np.abs, 1.0, 4, band=(0, 2), speed=1.0),
    "Taylor": Lattice.finite_difference(8, 1.0),
    "Corollary 12, cut off": Lattice(Lattice.exact_wave(1.0).coefficients(5)[1:]),
}
xi = np.linspace(0.01, np.pi, 400)
errors = {name: np.abs(s.phase_velocity(xi) - 1) for name, s in stencils.items()}

fig, ax = figure()
ax.axvspan(0, 2, color="0.94", zorder=0, label="the band")
for (name, error), dash in zip(errors.items(), ["-", "--", "-."], strict=True):
    ax.semilogy(xi, error, dash, label=name)
ax.set(xlabel=r"$\xi h$", ylabel="error in the phase velocity", xlim=(0, np.pi), ylim=(1e-7, 2))
show(fig, "The phase error of three stencils with four neighbours")
worst = [error[xi <= 2].max() for error in errors.values()]
table("The largest phase error in the band", {"stencil": stencils, "error": worst}, digits=2)

###############################################################################
# The optimised stencil gives up accuracy for very long waves, and gains a factor of ten over the
# band. Cutting off the exact lattice is far the worst: its :math:`\sum_j j^2 c_j` is
# :math:`2 - 2 + 2 - 2`, so long waves do not move at all.

known = Lattice([2, -0.3, 0.5], h=0.5, mass=3, foundation=1.5)
found = Lattice.from_dispersion(known.omega, 0.5, 3, mass=3)
check("Design", "a lattice is recovered from its curve",
      [*found.springs, found.foundation], [2, -0.3, 0.5, 1.5], 1e-12)
check("Design", "the roton lattice follows the sketch", roton.omega(xi), target(xi), 0.06)
speed = np.polyfit(t, centre, 1)[0]
check("Design", "the packet runs backwards, at the slope of the sketch",
      speed, target(carrier, 1), 0.06)
check("Design", "the optimised stencil keeps the speed",
      stencils["optimised"].springs @ [1, 4, 9, 16], 1, 1e-14)
check("Design", "it has a tenth of Taylor's error or less", worst[0] / worst[1], 0, 0.1)
