"""
Does the conjecture of Section 7.2 hold?
========================================

The paper conjectures that a sine-transform matrix of size :math:`M` matches the first :math:`M`
eigenvalues well. In relative error it does. In absolute error it fails at the very top. This page
is our analysis, not the authors'.
"""

###############################################################################
# We compare it with second differences, Numerov's method and Chebyshev collocation, all with
# :math:`M` unknowns, on the normal form of each standard problem. The reference is our solver.

import numpy as np
from scipy import linalg

from companion import FixedGrid, Lattice, SturmLiouville, dst_eigenvalues
from companion.reproduce import check, figure, fitted_order, show, table
from companion.reproduce.references import PROBLEMS


def differences(q, size, numerov=False):
    grid = FixedGrid(size)
    second = Lattice.nearest_neighbour(grid.h).matrix(grid)
    if numerov:
        second = np.linalg.solve(np.eye(size) + grid.h**2 / 12 * second, second)
    return linalg.eigvalsh(np.diag(q(grid.points)) - second)


def chebyshev(q, size):
    x = np.pi * np.sin(np.linspace(0, np.pi / 2, size + 2)) ** 2
    weights = (-1.0) ** np.arange(size + 2) * np.r_[0.5, np.ones(size), 0.5]
    first = weights / weights[:, None] / (x[:, None] - x + np.eye(size + 2))
    first -= np.diag(first.sum(axis=1))
    return np.sort(linalg.eigvals(np.diag(q(x[1:-1])) - (first @ first)[1:-1, 1:-1]).real)


methods = {
    "sine transform": dst_eigenvalues,
    "differences": differences,
    "Numerov": lambda q, size: differences(q, size, numerov=True),
    "Chebyshev": chebyshev,
}
sizes, errors = [50, 100, 200], {}
for name, known in PROBLEMS.items():
    problem = SturmLiouville(**known.arguments)
    form = problem.normal_form
    exact = problem.solve(200, tol=1e-9).eigenvalues * (form.z_max / np.pi) ** 2
    for size in sizes:
        for method, solve in methods.items():
            error = np.abs(solve(form.potential, size) - exact[:size])
            errors[name, size, method] = error / np.maximum(np.abs(exact[:size]), 1)

fig, axes = figure(1, 3, sharey=True)
for ax, name in zip(axes, ["paine1", "coffey_evans_30", "square_barrier"], strict=True):
    for method, dash in zip(methods, ["-", "--", "-.", ":"], strict=True):
        ax.semilogy(np.arange(1, 201), errors[name, 200, method], dash, label=method)
    ax.set(title=name, xlabel="$n$", ylim=(1e-12, 1e4))
axes[0].set(ylabel="relative error, $M = 200$")
show(fig, "The relative error of every eigenvalue, for four methods and three problems")

worst = {key: error.max() for key, error in errors.items()}
columns = {"problem": PROBLEMS}
columns |= {f"sine, {m}": [f"{worst[p, m, 'sine transform']:.0e}" for p in PROBLEMS] for m in sizes}
columns |= {f"{m}, 200": [f"{worst[p, 200, m]:.0e}" for p in PROBLEMS] for m in list(methods)[1:]}
table("The largest relative error among all M eigenvalues, by method and M", columns)

###############################################################################
# Only the sine transform is accurate over the whole spectrum. Chebyshev collocation reaches
# rounding in the lower half, if :math:`q` is smooth, but is useless for the top third.
#
# The aliasing law
# ----------------
# Let :math:`a_k = \frac{1}{\pi}\int_0^\pi q \cos kx\, dx`. For large :math:`n`, the eigenvalue is
# close to the diagonal entry of the operator in the sine basis, :math:`n^2 + a_0 - a_{2n}`. The
# grid cannot tell the wavenumber :math:`2n` from :math:`2(M + 1) - 2n`, so the method uses
# :math:`a_{2n} + a_{2(M+1-n)} + \dots` in place of :math:`a_{2n}`. At :math:`n = M + 1 - k` the
# intruder is a *low* coefficient, and does not shrink with :math:`M`:
#
# .. math:: \lambda_{M+1-k}^{\text{discrete}} - \lambda_{M+1-k} \to -a_{2k}.
#
# For :math:`q = e^x` the coefficients are :math:`a_{2k} = (e^\pi - 1)/(\pi (1 + 4k^2))`.

exact, k = SturmLiouville(np.exp).solve(800, tol=1e-13).eigenvalues, np.arange(1, 9)
law = -np.expm1(np.pi) / (np.pi * (1 + 4 * k**2))
sizes = np.array([100, 200, 400, 800])
misses = [dst_eigenvalues(np.exp, size) - exact[:size] for size in sizes]
top = np.array([miss[-k] for miss in misses])
relative = np.array([np.abs(miss / exact[: len(miss)]).max() for miss in misses])
tenth = np.array([abs(miss[9]) for miss in misses])

fig, (left, right) = figure(1, 2)
left.plot(k, law, "k-", k, top[0], "C1x", k, top[-1], "C0o", fillstyle="none", markersize=7)
left.legend(["$-a_{2k}$", "$M = 100$", "$M = 800$"])
left.set(title="The top eigenvalues", xlabel="$k$", ylabel=r"error in $\lambda_{M+1-k}$")
right.loglog(sizes, -top[:, 0], "C1s-", sizes, relative, "C0o-", sizes, tenth, "C2^-")
right.legend(["largest absolute", "largest relative", r"absolute in $\lambda_{10}$"],
             loc=(0.42, 0.56))
right.set(title="Three senses of error", xlabel="$M$", ylabel="error", xticks=sizes,
          xticklabels=sizes)
right.minorticks_off()
show(fig, "The aliasing law at the top of the spectrum, and three measures of convergence")

###############################################################################
# The verdict
# -----------
# These are numerical observations, backed by the first-order argument above and not by a proof.
#
# **It holds** in relative error. For smooth :math:`q` the worst of all :math:`M` eigenvalues
# improves as :math:`M^{-2}`, where the other methods do not improve at all. A fixed eigenvalue
# converges as :math:`M^{-4}` for :math:`q = e^x`.
#
# **It fails** in absolute error: the top eigenvalues keep the errors :math:`-a_{2k}` for ever. It
# also needs a grid that resolves :math:`q`. A jump, or a deep well on too few points, spoils the
# *low* eigenvalues.

check("Section 7.2", "the aliasing law at M = 800", top[-1], law, 0.01)
check("Section 7.2", "the law's own error falls as 1/M",
      fitted_order(sizes, top[:, 0] - law[0]), -1, 0.05)
check("Section 7.2", "the worst relative error falls as 1/M²",
      fitted_order(sizes, relative), -2, 0.05)
check("Section 7.2", "a fixed eigenvalue converges as 1/M⁴", fitted_order(sizes, tenth), -4, 0.1)
limits = [worst["paine1", 200, method] for method in ("differences", "Numerov")]
check("Section 7.2", "differences and Numerov stay off by 1 − 4/π², 1 − 6/π²",
      limits, 1 - np.array([4, 6]) / np.pi**2, 0.01)
