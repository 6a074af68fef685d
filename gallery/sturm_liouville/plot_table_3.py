"""
Table 3: 500 eigenvalues from 500 points
========================================

The sine-transform method gets almost the whole spectrum of a Sturm–Liouville problem right
(Section 7.2).
"""

###############################################################################
# The problem (7.11) is :math:`-u'' + e^x u = \lambda u` on :math:`(0, \pi)`, and the method (7.12)
# takes the eigenvalues of
#
# .. math:: S^{-1} \operatorname{diag}(1, 4, \dots, M^2)\, S + \operatorname{diag}(e^{x_j}).
#
# The column from Zhang is quoted from the paper, which cites it; we do not compute it.

import numpy as np

from companion import SturmLiouville, dst_eigenvalues
from companion.reproduce import check, figure, show, table
from companion.reproduce.printed import TABLE_3

eigenvalues = dst_eigenvalues(np.exp, 500)
ours, (zhang, printed) = eigenvalues[TABLE_3.n - 1], TABLE_3.text
columns = {"n": TABLE_3.n, "Zhang (cited)": zhang, "(7.12): ours": ours, "(7.12): paper": printed}
table("Table 3. Eigenvalues of (7.11)", columns, digits=10)

n, exact = np.arange(1, 501), SturmLiouville(q=np.exp).solve(500, tol=1e-13).eigenvalues
error = np.abs(eigenvalues - exact)
fig, ax = figure()
ax.semilogy(n, error, label="absolute error")
ax.semilogy(n, error / exact, "--", label="relative error")
ax.set(xlabel="$n$", ylabel=r"error in $\lambda_n$", ylim=(1e-12, 10))
show(fig, "The error of each of the 500 eigenvalues")

###############################################################################
# The errors are measured against our own solver, which matches Zhang's column. Every eigenvalue
# has five correct digits or more. The last is off by 1.4, as the paper's own table shows; the page
# on the conjecture explains why.

check("Table 3", "all 11 entries, to the last printed digit",
      ours, TABLE_3.values[1], TABLE_3.tolerance[1])
check("Solver", "our reference matches Zhang's column",
      exact[TABLE_3.n - 1], TABLE_3.values[0], TABLE_3.tolerance[0])
