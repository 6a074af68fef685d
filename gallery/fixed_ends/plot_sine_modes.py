"""
Lemma 25: sines for any range
=============================

Extend to the ring, apply its circulant, and reduce again. The matrix that results has sines for
eigenvectors, whatever the range of the springs (Section 6.2.3).
"""

###############################################################################
# With the extension :math:`E` and the reduction :math:`R` of (6.25), the eigenvalues (6.74) are
#
# .. math:: S\,(RCE)\,S^{-1} = \operatorname{diag} \Big( c_0 + 2 \sum_j c_j \cos jmh \Big),
#           \qquad m = 1, \dots, M.

import numpy as np

from companion import FixedGrid, Lattice
from companion.reproduce import check, figure, show

grid = FixedGrid(7)
lattice = Lattice([1, 0.8, 0.6], grid.h)
E, R, S = grid.extension_matrix(), grid.reduction_matrix(), grid.transform_matrix()
C = lattice.matrix(grid.ring)
B = R @ C @ E
diagonal = S @ B @ np.linalg.inv(S)

fig, axes = figure(1, 3, height=2.9)
panels = {"$C$": C, "$B = RCE$": B, "$SBS^{-1}$": diagonal}
for ax, (title, matrix) in zip(axes, panels.items(), strict=True):
    image = ax.imshow(matrix, norm="symlog", vmin=-7, vmax=7)
    ax.set(title=title, xlabel="column", ylabel="row")
    ax.locator_params(integer=True, nbins=4)
    ax.grid(False)
fig.colorbar(image, ax=axes, shrink=0.7, ticks=[-5, -1, 0, 1, 5], format="%g")
show(fig, "The ring's circulant, the fixed-end matrix, and its diagonal form")

###############################################################################
# In the corners of :math:`B`, a spring that reaches past the wall pulls on the mirror image, as in
# (6.60c). The same product is a convolution with the even kernel :math:`c`.

c, m = lattice.coefficients(4), np.arange(1, 8)
formula = c[0] + 2 * np.cos(np.outer(m, [1, 2, 3]) * grid.h) @ c[1:]
check("(6.28)", "R E is the identity", R @ E, np.eye(7), 0)
check("(6.30)", "S = (i/2) R F E", 0.5j * R @ grid.ring.transform_matrix() @ E, S, 1e-14)
check("(6.73)", "the library's matrix is R C E", lattice.matrix(grid), B, 1e-14)
check("(6.58)", "B u is a convolution", grid.convolve(C[0], m) / grid.h, B @ m, 1e-13)
check("Lemma 25", "the diagonal form (6.74)", diagonal, np.diag(formula), 1e-13)
check("Lemma 25", "the eigenvalues, against a dense solver",
      lattice.eigenvalues(grid), np.linalg.eigvalsh(-B), 1e-13)
