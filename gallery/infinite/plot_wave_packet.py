"""
A wave packet, animated
=======================

The particles ride exactly on the nonlocal continuum. The wave equation and the Padé continuum
start with them and drift away.
"""

###############################################################################
# The packet has about three particles to a wavelength, :math:`\xi h = 2`. Its envelope moves at
# the group velocity, which is :math:`0.54c` on the lattice, :math:`0.65c` in the Padé continuum
# and :math:`c` in the wave equation. We use a ring that is long enough to hide its ends. The
# particles come from the matrix exponential, and the curves from each continuum's dispersion
# relation.

import numpy as np

from companion import Continuum, Lattice, PeriodicGrid, evolve
from companion.reproduce import check, control, figure, show, solve_by_expm

grid, lattice = PeriodicGrid(81, length=81), Lattice.nearest_neighbour(h=1.0)
start = np.exp(-((grid.points - 14) ** 2) / 24 + 2j * grid.points)
times, x = np.linspace(0, 54, 55), np.linspace(0, 80, 801)


def launch(model):
    """The initial velocity that sends the packet to the right in this model."""
    return grid.inverse_transform(-1j * model.omega(grid.wavenumbers) * grid.transform(start)).real


models = {
    "Nonlocal continuum": lattice,
    "Padé continuum": Continuum.pade(1.0),
    "Wave equation": Continuum.wave(),
}
curves = [
    grid.interpolant(evolve(model, grid, times, start.real, launch(model)).displacement)(x)
    for model in models.values()
]
particles = np.array(
    [solve_by_expm(lattice.matrix(grid), t, start.real, launch(lattice)) for t in times]
)

fig, axes = figure(3, 1, height=4.2, sharex=True)
lines, dots = [], []
for ax, name, curve, colour in zip(axes, models, curves, ["C0", "C3", "C1"], strict=True):
    lines += ax.plot(x, curve[-1], colour, linewidth=1.3)
    dots += ax.plot(grid.points, particles[-1], "ko", markersize=3)
    ax.set(title=name, ylabel="$u$", xlim=(0, 80), ylim=(-1.1, 1.1))
axes[0].set_title("dots: the particles", loc="right", fontweight="normal")
axes[-1].set(xlabel="$x/h$")


def draw(frame):
    for line, dot, curve in zip(lines, dots, curves, strict=True):
        line.set_ydata(curve[frame])
        dot.set_ydata(particles[frame])


show(fig, "A wave packet on the lattice and in three continua", draw, frames=len(times))

###############################################################################
# A finer lattice does not help: at any spacing there are waves with :math:`\xi h = 2`.

on_grid = [curve[:, ::10] for curve in curves]
check("Section 4.4", "the particles stay on the nonlocal continuum", on_grid[0], particles, 1e-11)
control("Section 4.4", "they leave the Padé continuum", on_grid[1], particles, 0.5)
control("Section 4.4", "they leave the wave equation", on_grid[2], particles, 0.5)
