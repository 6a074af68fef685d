"""
Table 1: finite differences miss the high eigenvalues
=====================================================

Wider stencils get more of the low eigenvalues right, but none comes near the top of the spectrum
(Section 6.3.2).
"""

###############################################################################
# The operator :math:`-d^2/dx^2` on :math:`(0, \pi)` has the eigenvalues :math:`n^2`. Its
# discretisation (6.90) on 50 points is
#
# .. math:: -M B\, u = \lambda u,
#
# where :math:`B = RCE` holds a centred stencil, and the diagonal matrix :math:`M` makes the rows
# near the walls consistent.

import numpy as np

from companion import dst_eigenvalues, fixed_end_correction, fixed_end_eigenvalues
from companion.reproduce import check, figure, show, table
from companion.reproduce.printed import TABLE_1

widths, n = [3, 5, 7, 9, 11], np.arange(1, 51)
spectra = np.array([fixed_end_eigenvalues(50, diagonals) for diagonals in widths])
ours = spectra[:, TABLE_1.n - 1]

columns = {"n": TABLE_1.n, "n²": TABLE_1.n**2}
for diagonals, computed, printed in zip(widths, ours, TABLE_1.text, strict=True):
    columns |= {f"{diagonals}: ours": computed, f"{diagonals}: paper": printed}
table("Table 1. Eigenvalues of −M B with 3, 5, 7, 9 and 11 diagonals", columns)

fig, (left, right) = figure(1, 2)
left.plot(n, n**2, "k--", label="$n^2$")
for diagonals, spectrum, marker in zip(widths, spectra, "os^Dv", strict=True):
    left.plot(n, spectrum, marker=marker, markevery=7, label=f"{diagonals} diagonals")
    right.semilogy(n, 1 - spectrum / n**2, marker=marker, markevery=7)
left.set(title="The whole spectrum", xlabel="$n$", ylabel=r"$\lambda_n$")
right.set(title="Relative error", xlabel="$n$", ylabel=r"$1 - \lambda_n/n^2$")
show(fig, "All 50 eigenvalues of the five operators, against n squared")

###############################################################################
# Even with 11 diagonals the last eigenvalue is 28% too low. The sine transform, by construction,
# has all 50 exact. The error of the first eigenvalue stalls near :math:`2 \times 10^{-5}` because
# of :math:`M`; the page on fixed ends beyond nearest neighbours explains why.
#
# The paper prints :math:`M` for 5 and 7 diagonals. We take entry :math:`i` as the reciprocal of
# row :math:`i` of :math:`B` applied to :math:`x^2/2`, which gives those and the last two columns.

check("Table 1", "all 50 entries, to the last printed digit",
      ours, TABLE_1.values, TABLE_1.tolerance)
check("(6.68)", "M for 5 diagonals",
      fixed_end_correction(50, 5)[[0, 1, -1]], [12 / 13, 1, 12 / 13], 1e-15)
check("(6.71b)", "M for 7 diagonals",
      fixed_end_correction(50, 7)[:3], [180 / 199, 90 / 89, 1], 1e-15)
check("(6.45)", "the sine transform gives n²", dst_eigenvalues(0, 50), n**2, 1e-11)
