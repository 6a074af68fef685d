"""
The Fourier transform and its rules
===================================

The transform turns derivatives, shifts and convolutions into multiplications (Section 3).
"""

###############################################################################
# Definitions 1 and 2 fix the scaling that the whole paper uses:
#
# .. math:: \hat f(\xi) = \int f(x)\, e^{-i\xi x}\, dx, \qquad
#           (f * g)(x) = \int f(x - y)\, g(y)\, dy.
#
# We compute these integrals by quadrature, for two Gaussians.

import numpy as np

from companion import convolve, fourier_transform, inverse_fourier_transform
from companion.reproduce import check, figure, show


def f(x):
    return np.exp(-(x**2) / 2)


def g(x):
    return np.exp(-2 * x**2)


def hat(function, xi):
    return fourier_transform(function, xi, support=(-12, 12))


x = xi = np.linspace(-5, 5, 81)
f_hat, g_hat, both = hat(f, xi), hat(g, xi), convolve(f, g, x, support=(-6, 6))
both_hat = hat(lambda y: convolve(f, g, y, support=(-6, 6)), xi)

fig, (left, right) = figure(1, 2)
left.plot(x, f(x), "-", x, g(x), "--", x, both, "-.")
right.plot(xi, f_hat.real, "-", xi, g_hat.real, "--", xi, both_hat.real, "-.")
right.plot(xi[::4], (f_hat * g_hat).real[::4], "ko", markersize=3.5)
left.legend(["$f$", "$g$", r"$f \ast g$"])
right.legend([r"$\hat f$", r"$\hat g$", r"$\widehat{f \ast g}$", r"$\hat f\,\hat g$"])
left.set(title="Functions", xlabel="$x$", ylabel="value")
right.set(title="Transforms", xlabel=r"$\xi$", ylabel="value")
show(fig, "Two Gaussians, their convolution, and the three transforms")

###############################################################################
# The dots, a plain product, lie on the transform of the convolution. The other rules of Lemma 3
# hold too; the one for a product needs a factor :math:`1/(2\pi)` (see the errata). For the two
# rules with Dirac's :math:`\delta` we use a narrow Gaussian and a long wave train.

check("Definition 1", "a Gaussian's transform", f_hat, np.sqrt(2 * np.pi) * f(xi), 1e-13)
back = inverse_fourier_transform(lambda xi: np.sqrt(2 * np.pi) * f(xi), x, (-12, 12))
check("Definition 1", "the inverse transform", back, f(x), 1e-13)
check("Definition 2", "variances add", both, np.sqrt(0.4 * np.pi) * np.exp(-0.4 * x**2), 1e-13)
check("Lemma 3", "(3.4a), derivative", hat(lambda x: -x * f(x), xi), 1j * xi * f_hat, 1e-13)
check("Lemma 3", "(3.4b), shift", hat(lambda x: f(x - 1), xi), np.exp(-1j * xi) * f_hat, 1e-13)
check("Lemma 3", "(3.4c), convolution", both_hat, f_hat * g_hat, 1e-13)
folded = convolve(lambda k: np.sqrt(np.pi / 2) * f(k / 2), lambda k: hat(f, k), xi, (-9, 9))
check("Lemma 3", "(3.4d), product", hat(lambda x: f(x) * g(x), xi), folded / (2 * np.pi), 1e-13)
spike = fourier_transform(lambda x: f(x * 1e7) * 1e7 / np.sqrt(2 * np.pi), xi, (-1e-6, 1e-6))
check("Lemma 3", "(3.4e), a unit spike has the transform 1", spike, 1, 1e-12)
near = np.linspace(1.5, 2.5, 101)
train = fourier_transform(lambda x: np.exp(2j * x) * f(x / 20), near, (-180, 180))
check("Lemma 3", "(3.4f), a wave has a peak of area 2π", train.sum() / 100, 2 * np.pi, 1e-12)
