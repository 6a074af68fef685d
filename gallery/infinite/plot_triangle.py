"""
Figure 4: the triangle kernel
=============================

A second difference is exactly a second derivative, averaged with a triangle (Section 4.4).
"""

###############################################################################
# The triangle :math:`K(x) = \max(1 - |x|/h, 0)/h` has unit area, and its transform (4.78) is the
# ratio of the lattice's :math:`\omega^2` to that of the wave equation:
#
# .. math:: \hat K(\xi) = \left( \frac{\sin (\xi h/2)}{\xi h/2} \right)^2.

import numpy as np

from companion import Lattice, convolve, fourier_transform
from companion.reproduce import check, figure, show


def triangle(h):
    return lambda x: Lattice.nearest_neighbour(h).kernel(x, band_limited=False)


x, xi = np.linspace(-1.5, 1.5, 241), np.linspace(-16, 16, 201)

fig, (left, right) = figure(1, 2)
for h, dash in [(1, "-"), (0.5, "--"), (0.25, ":")]:
    left.plot(x, triangle(h)(x), dash, label=f"$h = {h}$")
    right.plot(xi, fourier_transform(triangle(h), xi, (-h, 0, h)).real, dash)
left.set(title="Kernel", xlabel="$x$", ylabel="$K$")
right.set(title="Its transform", xlabel=r"$\xi$", ylabel=r"$\hat K$")
show(fig, "The triangle kernel and its transform, for three spacings")

###############################################################################
# As :math:`h` shrinks the triangle tends to Dirac's :math:`\delta`, and the wave equation returns
# (4.83). The identity (4.86) holds for any smooth function; we try :math:`e^x`.

h = 0.5
kernel, corners = triangle(h), (-h, 0, h)
check("Figure 4", "the triangle (4.79)", kernel(x), np.maximum(1 - np.abs(x) / h, 0) / h, 1e-14)
expected = np.sinc(xi * h / (2 * np.pi)) ** 2
check("Figure 4", "its transform (4.78)", fourier_transform(kernel, xi, corners), expected, 1e-13)
difference = (np.exp(x + h) - 2 * np.exp(x) + np.exp(x - h)) / h**2
check("(4.86)", "K ∗ u″ is the second difference",
      convolve(np.exp, kernel, x, corners), difference, 1e-13)
