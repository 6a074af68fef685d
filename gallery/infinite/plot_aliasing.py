"""
Aliasing and the Brillouin zone
===============================

A grid cannot tell two waves apart if their wavenumbers differ by a multiple of :math:`2π/h`
(Section 4.3.1).
"""

###############################################################################
# By (4.27),
#
# .. math:: e^{i(\xi + 2\pi l/h)\,x_j} = e^{i \xi x_j} \quad \text{for all integers } j, l.
#
# So one interval of wavenumbers, the zone :math:`|\xi| \le \pi/h`, describes all that the
# particles can do. The interpolant always picks the wave inside it.

import numpy as np

from companion import Lattice, PeriodicGrid
from companion.reproduce import check, figure, show

grid = PeriodicGrid(8, length=8)
slow, fast = np.pi / 4, np.pi / 4 + 2 * np.pi
samples = np.sin(fast * grid.points)
lattice = Lattice.nearest_neighbour(grid.h)
x, xi = np.linspace(0, 7.5, 600), np.linspace(-1.5, 3, 400) * np.pi

fig, (left, right) = figure(1, 2, width_ratios=[3, 2])
left.plot(x, np.sin(fast * x), "C1", linewidth=1, label=r"wave with $\xi h = 9\pi/4$")
left.plot(x, grid.interpolant(samples)(x), "C0", label=r"interpolant, $\xi h = \pi/4$")
left.plot(grid.points, samples, "ko", label="samples")
left.set(title="Two waves, one set of samples", xlabel="$x/h$", ylabel="$u$")
right.axvspan(-1, 1, color="0.92", zorder=0, label="the zone")
right.plot(xi / np.pi, lattice.omega(xi), color="0.3")
right.plot(slow / np.pi, lattice.omega(slow), "C0o", fast / np.pi, lattice.omega(fast), "C1s", ms=8)
right.set(title="One frequency", xlabel=r"$\xi h/\pi$", ylabel=r"$\omega h/c$")
show(fig, "A short wave and its alias inside the Brillouin zone")

###############################################################################
# The two waves also share a frequency, because the lattice's dispersion relation is periodic.

check("(4.27)", "the interpolant is the alias",
      grid.interpolant(samples)(x), np.sin(slow * x), 1e-13)
check("(4.27)", "both have one frequency", lattice.omega([slow, fast]), 2 * np.sin(slow / 2), 1e-14)
