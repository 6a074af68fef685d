"""
Figure 3: two routes to the interpolant
=======================================

The band-limited interpolant can be reached through Fourier space or directly, and the two routes
end at the same function (Definition 4 and Lemma 5).
"""

###############################################################################
# One route takes the semidiscrete transform (4.28a), which vanishes outside the zone, and then the
# *continuous* inverse transform. The other puts a sinc on each grid point and adds them up:
#
# .. math:: u_h(x) = \frac{1}{2\pi} \int_{-\pi/h}^{\pi/h} \Big( h \sum_j u_j e^{-i\xi x_j} \Big)
#           e^{i\xi x}\, d\xi = \sum_j u_j \operatorname{sinc} \frac{\pi (x - x_j)}{h}.

import numpy as np

from companion import InfiniteGrid, inverse_fourier_transform
from companion.reproduce import check, diagram, show

grid = InfiniteGrid(9, h=0.5)
u = np.array([0, 0.1, 0.5, 1, 0.3, -0.6, 0.4, 0.2, 0])
x, xi = np.linspace(-2.93, 2.93, 300), np.linspace(-9, 9, 500)
zone = (-np.pi / grid.h, np.pi / grid.h)

u_hat = grid.transform(u, xi)
by_transform = inverse_fourier_transform(lambda xi: grid.transform(u, xi), x, zone)
sincs = u * np.sinc((x[:, None] - grid.points) / grid.h)

fig, ((values, spectrum), (terms, result)) = diagram(
    top="semidiscrete\ntransform",
    right="continuous\ninverse transform",
    left="a sinc on\neach point",
    bottom="sum",
)
values.vlines(grid.points, 0, u, color="0.6")
spectrum.plot(xi, u_hat.real, "C2-", xi, u_hat.imag, "C3--")
spectrum.legend(["Re", "Im"], loc="upper right", handlelength=1.2, borderaxespad=0)
spectrum.set(title="Transform", xlabel=r"$\xi$", ylabel=r"$\hat u$")
terms.plot(x, sincs, "C1", linewidth=0.9)
result.plot(x, by_transform.real, "C0-", x, sincs.sum(axis=1), "C1--")
result.legend(["transform", "series"], loc="upper right", handlelength=1.2, borderaxespad=0)
for ax, title in [(values, "Grid values"), (terms, "Terms of the series"), (result, "Interpolant")]:
    ax.plot(grid.points, u, "ko", markersize=4)
    ax.set(title=title, xlabel="$x$", ylabel="$u$", xlim=(-3, 3), ylim=(-0.8, 1.6))
show(fig, "A commuting diagram from grid values to their band-limited interpolant")

###############################################################################
# The two curves in the last panel coincide, and none of their 300 points is on the grid. The
# library's own interpolant takes a third route, which costs :math:`N \log N`.

by_definition = grid.h * np.exp(-1j * np.outer(xi, grid.points)) @ u * (np.abs(xi) <= zone[1])
check("Definition 4", "the transform (4.28a)", u_hat, by_definition, 1e-13)
check("Definition 4", "its inverse (4.28b)",
      grid.inverse_transform(lambda xi: grid.transform(u, xi)), u, 1e-13)
check("Figure 3", "the two routes agree off the grid", by_transform, sincs.sum(axis=1), 1e-13)
check("Lemma 5", "the interpolant is the sinc series",
      grid.interpolant(u)(x), sincs.sum(axis=1), 1e-13)
