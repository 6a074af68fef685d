"""
Convolution on the infinite grid
================================

A lattice acts by convolution, and the semidiscrete transform turns that into a multiplication.
So every wave is an eigenvector of every lattice (Sections 4.3.2 and 4.3.3).
"""

###############################################################################
# Definition 7 and Lemma 8 read
#
# .. math:: (f *_h g)_m = h \sum_j f_{m-j}\, g_j, \qquad \widehat{f *_h g} = \hat f\, \hat g.
#
# The lattice's matrix is :math:`L u = (c *_h u)/h`, so its eigenvalue for the wavenumber
# :math:`\xi` is :math:`\hat c(\xi)/h = -\omega^2`.

import numpy as np

from companion import InfiniteGrid, Lattice, convolve
from companion.reproduce import check, figure, show

grid = InfiniteGrid(21, h=0.5)
j = np.arange(-10, 11)
f, g = 1.0 * (np.abs(j) <= 2), np.where((j >= 0) & (j < 7), 0.6**j, 0)
both = grid.convolve(f, g)

lattice = Lattice([1, 0.5, 0.3], grid.h)
c = lattice.coefficients(11)[np.abs(j)]
xi = np.linspace(-np.pi, np.pi, 201) / grid.h
waves = np.exp(1j * np.outer(grid.points, xi))
gain = (lattice.matrix(grid) @ waves)[10]  # at the centre, where every wave is 1

fig, (left, right) = figure(1, 2)
left.plot(grid.points, f, "o:", grid.points, g, "s:", grid.points, both, "^-")
left.legend(["$f$", "$g$", r"$f \ast_h g$"], loc="upper left")
left.set(title="A convolution", xlabel="$x$", ylabel="value")
right.plot(xi, grid.transform(c, xi).real / grid.h, "C0", xi[::8], gain.real[::8], "ko", ms=4)
right.legend([r"$\hat c/h$", "$Lu/u$ for a wave"], loc="upper center", ncols=2)
right.set(title="The spectrum of a lattice", xlabel=r"$\xi$", ylabel="eigenvalue", ylim=(-6, 1.3))
show(fig, "A discrete convolution, and the eigenvalues of a lattice with three neighbours")

###############################################################################
# The spectrum is the whole curve. In the rule for a product, the convolution in Fourier space is
# an integral over the zone, of the periodic extensions, over :math:`2\pi` (see the errata).

check("Definition 7", "the sum (4.49)", both, grid.h * np.convolve(f, g, "same"), 1e-14)
product = grid.transform(f, xi) * grid.transform(g, xi)
check("Lemma 8", "(4.51a), convolution", grid.transform(both, xi), product, 1e-13)


def periodic_f_hat(xi):
    return grid.h * np.exp(-1j * np.outer(xi, grid.points)) @ f


folded = convolve(periodic_f_hat, lambda xi: grid.transform(g, xi), xi[::20], xi[[0, -1]])
check("Lemma 8", "(4.51b), product", grid.transform(f * g, xi[::20]), folded / (2 * np.pi), 1e-13)
check("(4.58)", "the eigenvalue is ĉ/h", gain, grid.transform(c, xi) / grid.h, 1e-13)
check("(4.58)", "and that is −ω²", gain, -lattice.omega_squared(xi), 1e-13)
