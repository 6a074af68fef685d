"""
Figure 5a: a ring and its spectrum
==================================

Closing the chain makes its matrix a circulant, whose eigenvalues are samples of the dispersion
relation (Section 5.1 and Lemma 18).
"""

###############################################################################
# On :math:`N` points with :math:`h = 2\pi/N` only whole wavenumbers fit, and (5.50) gives
#
# .. math:: \lambda_m = c_0 + 2 \sum_j c_j \cos jmh = -\omega^2(m).

import numpy as np

from companion import Lattice, PeriodicGrid
from companion.reproduce import chain, check, figure, show

grid = PeriodicGrid(12)
lattice = Lattice.nearest_neighbour(grid.h)
xi = np.linspace(-6, 6, 200)

fig, (left, right) = figure(1, 2)
chain(left, np.exp(1j * np.append(grid.points, 0)), ["C1", *["C0"] * 11, "C1"], size=0.06)
for j, place in enumerate(1.25 * np.exp(1j * grid.points)):
    left.text(place.real, place.imag, f"$u_{{{j}}}$", ha="center", va="center")
left.text(0, 0, "$u_{12} = u_0$", ha="center", va="center")
left.set(title="Twelve particles", xlim=(-1.4, 1.4), ylim=(-1.4, 1.4))
right.plot(xi, lattice.omega_squared(xi), color="0.6")
right.plot(grid.wavenumbers, lattice.omega_squared(grid.wavenumbers), "o")
right.set(title="Twelve eigenvalues", xlabel="wavenumber $m$", ylabel=r"$\omega^2$")
show(fig, "A ring of twelve particles and its eigenvalues")

###############################################################################
# Waves that run either way round share a frequency, so the eigenvalues come in pairs. The
# translation, :math:`m = 0`, and the zigzag, :math:`m = N/2`, stand alone.

shift = np.roll(np.eye(12), 1, axis=0)
ring = (shift - 2 * np.eye(12) + shift.T) / grid.h**2
check("Figure 5a", "the matrix (5.8) joins the last particle to the first",
      lattice.matrix(grid), ring, 1e-13)
far = Lattice([2, -0.3, 0.5, 0.1], grid.h)
c, m = far.coefficients(5), np.arange(-5, 7)
formula = c[0] + 2 * np.cos(np.outer(m, np.arange(1, 5)) * grid.h) @ c[1:]
dense = np.linalg.eigvalsh(-far.matrix(grid))
check("Lemma 18", "(5.50) with four neighbours, against a dense solver",
      np.sort(-formula), dense, 1e-13)
check("Lemma 18", "the library's eigenvalues", far.eigenvalues(grid), dense, 1e-13)
