"""
The transform diagonalises every circulant
==========================================

A circulant matrix is a periodic convolution, so in Fourier space it is diagonal
(Sections 5.2.3 and 5.2.4).
"""

###############################################################################
# If :math:`A` has the first column :math:`a`, then :math:`Ag = (a *_h g)/h` by Definition 15, and
# Lemmas 16 and 17 give
#
# .. math:: \widehat{a *_h g} = \hat a\, \hat g, \qquad
#           F A F^{-1} = \frac{1}{h} \operatorname{diag} \hat a.

import numpy as np
from scipy.linalg import circulant

from companion import PeriodicGrid
from companion.reproduce import check, figure, show

grid = PeriodicGrid(12)
a, g = np.random.default_rng(3).uniform(-1, 1, (2, 12))
a_hat, g_hat = grid.transform(a), grid.transform(g)
F = grid.transform_matrix()
diagonal = F @ circulant(a) @ np.linalg.inv(F)

fig, axes = figure(1, 2, height=3.5)
panels = {"$A$": circulant(a), "$|FAF^{-1}|$": np.abs(diagonal)}
for ax, (title, matrix) in zip(axes, panels.items(), strict=True):
    colours = {"cmap": "Purples"} if matrix.min() >= 0 else {"vmin": -1, "vmax": 1}
    fig.colorbar(ax.imshow(matrix, **colours), shrink=0.85)
    ax.set(title=title, xlabel="column", ylabel="row")
    ax.grid(False)
show(fig, "A random circulant matrix, and its diagonal form")

###############################################################################
# The matrix is random and not symmetric: all circulants share the same eigenvectors. In the rule
# for a product, the sum over wavenumbers has the factor :math:`1/(2\pi)` (see the errata).

check("Definition 15", "the sum (5.30)", grid.convolve(a, g), grid.h * circulant(a) @ g, 1e-14)
check("Lemma 16", "(5.33a), convolution",
      grid.transform(grid.h * circulant(a) @ g), a_hat * g_hat, 1e-13)
check("Lemma 16", "(5.33b), product",
      grid.transform(a * g), circulant(a_hat) @ g_hat / (2 * np.pi), 1e-13)
check("Lemma 17", "the diagonal form (5.47)", diagonal, np.diag(a_hat) / grid.h, 1e-13)
