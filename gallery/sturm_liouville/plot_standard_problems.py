"""
Our solver on the standard test set
===================================

``SturmLiouville`` is our extension of the paper's method. It replaces collocation by Galerkin's
method in the same sine basis, which removes the aliasing, and it estimates every error.
"""

###############################################################################
# An estimate is useful only if it covers the true error. We solve eleven standard problems at four
# tolerances, and compare with published eigenvalues. Where we agree with one to within its own
# precision, the true error cannot be seen, so the plot shows only the cases in which it can. For
# ``close_eigenvalues``, known to ten digits, there is none; the table covers all eleven.

import numpy as np

from companion import SturmLiouville
from companion.reproduce import check, figure, show, table
from companion.reproduce.references import PROBLEMS

results = {}
for name, known in PROBLEMS.items():
    problem = SturmLiouville(**known.arguments)
    spectra = [problem.solve(known.n[-1], tol) for tol in (1e-3, 1e-5, 1e-7, 1e-10)]
    scale = np.maximum(np.abs(known.eigenvalues), (np.pi / problem.normal_form.z_max) ** 2)
    error = np.array([np.abs(s.eigenvalues[known.n - 1] - known.eigenvalues) for s in spectra])
    estimate = np.array([s.errors[known.n - 1] for s in spectra])
    results[name] = error / scale, estimate / scale, known.precision / scale

fig, ax = figure(height=4.6)
ax.fill_between([1e-16, 1], [1e-16, 1], 1, color="0.93", linewidth=0)
ax.text(3e-15, 1e-5, "an estimate that failed would lie here", color="0.3")
for i, (name, (error, estimate, precision)) in enumerate(results.items()):
    seen = error > 2 * precision
    if seen.any():
        ax.loglog(estimate[seen], error[seen], "os^Dv<>pPXh"[i], fillstyle="none", label=name)
ax.set(xlabel="estimated relative error", ylabel="true relative error", xlim=(1e-15, 1e-2),
       ylim=(1e-16, 1e-2))
show(fig, "True error against estimated error on the standard problems")

columns = {"problem": PROBLEMS}
for i, heading in enumerate(["deviation", "estimate", "source's precision"]):
    columns[heading] = [f"{np.atleast_2d(result[i])[-1].max():.0e}" for result in results.values()]
columns["source"] = [known.source for known in PROBLEMS.values()]
table("The largest relative errors at the default tolerance", columns)

errors, estimates, precisions = (np.hstack(part) for part in zip(*results.values(), strict=True))
check("Solver", "every estimate covers its error", errors, 0, estimates + precisions)
check("Solver", "every estimate meets the default tolerance", estimates[-1], 0, 1e-10)

###############################################################################
# A cluster
# ---------
# The Coffey–Evans potential with :math:`\beta = 30` has three wells, and its eigenvalues 3 to 5
# lie :math:`7.6 \times 10^{-8}` apart. A solver that searches for one root at a time can drop one
# of them. A symmetric matrix cannot, and it keeps their eigenfunctions orthogonal.

known = PROBLEMS["coffey_evans_30"]
spectrum = SturmLiouville(**known.arguments).solve(10)
x, dx = np.pi / 2 * np.array(np.polynomial.legendre.leggauss(200))
triplet = np.array([spectrum.eigenfunction(i)(x) for i in (2, 3, 4)])

fig, axes = figure(1, 3, height=2.8, sharey=True)
for i, ax in enumerate(axes):
    ax.plot(x, triplet[i], f"C{i}")
    ax.set(title=rf"$\lambda_{i + 3}$ = {spectrum.eigenvalues[i + 2]:.9f}", xlabel="$x$")
axes[0].set(ylabel="$u$")
show(fig, "The three eigenfunctions of the Coffey–Evans triplet")

check("Solver", "the triplet's two gaps",
      np.diff(spectrum.eigenvalues[2:5]), np.diff(known.eigenvalues[2:5]), 2e-10)
check("Solver", "its eigenfunctions are orthonormal", triplet * dx @ triplet.T, np.eye(3), 1e-10)
