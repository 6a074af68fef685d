"""
Figure 6: the interpolant on a ring
===================================

The diagram of Figure 3 also commutes on a ring, once the highest wavenumber is shared between its
two signs (Definition 13 and Lemma 14).
"""

###############################################################################
# The prime halves the terms with :math:`k = \pm N/2`, which keeps real data real:
#
# .. math:: u_h(x) = \frac{1}{2\pi} {\sum_{|k| \le N/2}}' \hat u_k\, e^{ikx}
#           = \sum_j u_j\, S(x - x_j), \qquad S(x) = \frac{\sin (\pi x/h)}{(2\pi/h) \tan (x/2)}.

import numpy as np

from companion import PeriodicGrid
from companion.reproduce import check, control, diagram, show

grid = PeriodicGrid(8)
u = np.array([0.2, 1, 0.4, -0.1, -0.7, 0.3, -0.2, 0.5])
x, k = np.linspace(0.01, 6.27, 300), np.arange(-4, 5)

u_hat = grid.transform(u)
shared = u_hat[k] * np.where(np.abs(k) == 4, 0.5, 1)
by_transform = np.exp(1j * np.outer(x, k)) @ shared / (2 * np.pi)
offset = x[:, None] - grid.points
cardinals = np.sin(np.pi * offset / grid.h) / np.tan(offset / 2) * grid.h / (2 * np.pi)

fig, ((values, spectrum), (terms, result)) = diagram(
    top="discrete\ntransform",
    right="continuous\ninverse transform",
    left="a periodic sinc\non each point",
    bottom="sum",
)
values.vlines(grid.points, 0, u, color="0.6")
spectrum.bar(k - 0.18, shared.real, 0.36, color="C2")
spectrum.bar(k + 0.18, shared.imag, 0.36, color="C3", hatch="////", edgecolor="w", linewidth=0)
spectrum.legend(["Re", "Im"], loc="upper right", handlelength=1.2, borderaxespad=0)
spectrum.set(title="Transform", xlabel="$k$", ylabel=r"$\hat u_k$", ylim=(-1.2, 2.2))
terms.plot(x, u * cardinals, "C1", linewidth=0.9)
result.plot(x, by_transform.real, "C0-", x, cardinals @ u, "C1--")
result.legend(["transform", "series"], loc="upper right", handlelength=1.2, borderaxespad=0)
for ax, title in [(values, "Grid values"), (terms, "Terms of the series"), (result, "Interpolant")]:
    ax.plot(grid.points, u, "ko", markersize=4)
    ax.set(title=title, xlabel="$x$", ylabel="$u$", xlim=(-0.2, 6.4), ylim=(-0.9, 1.6))
show(fig, "A commuting diagram from periodic grid values to their interpolant")

###############################################################################
# Without the sharing, the first guess (5.13) still meets the values, but is complex between them.

waves = np.exp(-1j * np.outer(grid.wavenumbers, grid.points))
check("Definition 13", "the transform (5.10a)", u_hat, grid.h * waves @ u, 1e-14)
check("Definition 13", "its inverse (5.10b)", grid.inverse_transform(grid.h * waves @ u), u, 1e-14)
check("Figure 6", "the two routes agree off the grid", by_transform, cardinals @ u, 1e-12)
check("Lemma 14", "the interpolant is the series (5.27)",
      grid.interpolant(u)(x), cardinals @ u, 1e-12)
check("Lemma 14", "the cardinal function (5.27b)", grid.cardinal(3)(x), cardinals[:, 3], 1e-12)
naive = np.exp(1j * np.outer(x, grid.wavenumbers)) @ u_hat / (2 * np.pi)
control("Lemma 14", "the one-sided sum (5.13) is not the interpolant", naive, cardinals @ u, 1e-9)
