"""
Table 2: bounds on the corrected eigenvalues
============================================

The eigenvalues of :math:`MB` have no closed form, but those of :math:`B` bound them (Lemma 26).
"""

###############################################################################
# The bounds (6.79) are
#
# .. math:: M_{\min}\, \lambda_n(-B) \le \lambda_n(-MB) \le M_{\max}\, \lambda_n(-B).
#
# With 7 diagonals the extreme entries of :math:`M` are 180/199 and 90/89.

import numpy as np

from companion import fixed_end_bounds, fixed_end_eigenvalues
from companion.reproduce import check, figure, show, table
from companion.reproduce.printed import TABLE_2

corrected, plain = fixed_end_eigenvalues(50, 7), fixed_end_eigenvalues(50, 7, corrected=False)
lower, upper = fixed_end_bounds(50, 7)
ours = np.array([corrected, plain, lower, upper])[:, TABLE_2.n - 1]

names, columns = ["−MB", "−B", "lower", "upper"], {"n": TABLE_2.n}
for name, computed, printed in zip(names, ours, TABLE_2.text, strict=True):
    columns |= {f"{name}: ours": computed, f"{name}: paper": printed}
table("Table 2. Eigenvalues with 7 diagonals, and their bounds", columns)

n = np.arange(1, 51)
fig, ax = figure()
ax.fill_between(n, lower / plain, upper / plain, color="C5", alpha=0.2, linewidth=0)
ax.plot(n, upper / plain, "C2--", label="upper bound, 90/89")
ax.plot(n, corrected / plain, "C0o", markersize=4, label="eigenvalues")
ax.plot(n, lower / plain, "C1-.", label="lower bound, 180/199")
ax.set(xlabel="$n$", ylabel=r"$\lambda_n(-MB)\,/\,\lambda_n(-B)$")
show(fig, "All 50 eigenvalues between the bounds of Lemma 26")

###############################################################################
# The eigenvalues stay much closer to those of :math:`B` than the bounds require, because :math:`M`
# differs from the identity in only four rows.

check("Table 2", "all 40 entries, to the last printed digit",
      ours, TABLE_2.values, TABLE_2.tolerance)
check("Lemma 26", "no eigenvalue of the 50 is below its lower bound",
      np.maximum(lower - corrected, 0), 0, 0)
check("Lemma 26", "none is above its upper bound", np.maximum(corrected - upper, 0), 0, 0)
