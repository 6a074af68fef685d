"""
Listings 1 and 2 in one call
============================

The appendix gives the method as a MATLAB function, and runs it on 50 points. Here it is one line.
"""

import numpy as np

from companion import FixedGrid, dst_eigenvalues
from companion.reproduce import check, figure, show, table
from companion.reproduce.references import PROBLEMS

eigenvalues = dst_eigenvalues(np.exp, 50)

###############################################################################
# Listing 1 applies the operator to the identity and calls a general eigensolver. We do that too,
# as a check. The library works in the sine basis instead, where the same matrix is symmetric and
# needs only one cosine transform of :math:`q`:
#
# .. math:: H_{mn} = n^2 \delta_{mn} + \tilde a_{m-n} - \tilde a_{m+n}, \qquad
#           \tilde a_k = \frac{h}{\pi} \sum_j q(x_j) \cos k x_j.

grid, n = FixedGrid(50), np.arange(1, 51)
matrix = -grid.derivative(np.eye(50), order=2) + np.diag(np.exp(grid.points))
by_recipe = np.sort(np.linalg.eigvals(matrix).real)

known = PROBLEMS["paine1"]
columns = {"n": n[:10], "50 points": eigenvalues[:10], "published": known.eigenvalues[:10]}
table("The first ten eigenvalues of Listing 2, and the Matslise 2 values", columns, digits=9)

fig, ax = figure()
ax.plot(n, eigenvalues - n**2, "o", label="Listing 2")
ax.axhline(np.expm1(np.pi) / np.pi, color="C1", linestyle="--", label="mean of $q$, by (7.10)")
ax.set(xlabel="$n$", ylabel=r"$\lambda_n - n^2$")
show(fig, "The 50 eigenvalues of Listing 2, less n squared")

###############################################################################
# The eigenvalues settle at :math:`n^2` plus the mean of :math:`q`, until the last few fall away.

check("Listing 1", "the call equals the listing's recipe", eigenvalues, by_recipe, 1e-10)
check("Listing 2", "the first ten have five correct digits",
      eigenvalues[:10] / known.eigenvalues[:10], 1, 1e-5)
