"""
Figure 2: many curves through the same values
=============================================

Grid values do not determine a function. The paper singles out the one that holds no wavenumber
beyond :math:`π/h` (Section 4.3).
"""

###############################################################################
# That function is the sinc series (4.31),
#
# .. math:: u_h(x) = \sum_j u_j\, \frac{\sin \pi (x - x_j)/h}{\pi (x - x_j)/h}.

import numpy as np
from scipy.interpolate import CubicSpline, make_interp_spline

from companion import InfiniteGrid
from companion.reproduce import check, control, figure, show

grid = InfiniteGrid(11)
u = np.array([0, 0, 0.2, 1, 0.9, -0.4, 0.6, 0.1, -0.5, 0, 0])
curves = {
    "band-limited": grid.interpolant(u),
    "linear": make_interp_spline(grid.points, u, k=1),
    "cubic spline": CubicSpline(grid.points, u),
}
x = np.linspace(-5, 5, 400)

fig, (left, right) = figure(1, 2, sharey=True)
left.vlines(grid.points, 0, u, color="0.6")
for (name, curve), dash in zip(curves.items(), ["-", "--", ":"], strict=True):
    right.plot(x, curve(x), dash, label=name)
for ax, title in [(left, "(a) Grid values"), (right, "(b) Three interpolants")]:
    ax.plot(grid.points, u, "ko", label="grid values")
    ax.set(title=title, xlabel="$x/h$")
left.set(ylabel="$u$")
show(fig, "Grid values, and three functions that pass through them")

###############################################################################
# All three pass through the values. Only the band-limited one has the property of Lemma 6: sample
# a band-limited function, interpolate, and the function comes back exactly. Here it is a power of
# a sinc, whose wavenumbers end at :math:`0.8\pi`.

check("Figure 2", "each curve meets the values",
      [f(grid.points) for f in curves.values()], [u] * 3, 1e-14)


def bump(x):
    return np.sinc((x - 0.3) / 10) ** 8


wide = InfiniteGrid(601)
samples = bump(wide.points)
check("Lemma 6", "a band-limited function comes back", wide.interpolant(samples)(x), bump(x), 1e-13)
control("Lemma 6", "a spline does not return it",
        CubicSpline(wide.points, samples)(x), bump(x), 1e-9)
