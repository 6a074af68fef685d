"""
The Liouville substitution
==========================

A change of variables turns any regular Sturm–Liouville problem into the second derivative plus a
potential. Its high eigenvalues are then :math:`n^2` plus a constant (Section 7.1).
"""

###############################################################################
# For :math:`-(pu')' + qu = \lambda w u`, put :math:`f = (pw)^{1/4}`. Then :math:`W = fu` solves
# :math:`-W_{zz} + \hat q\, W = \lambda W` with
#
# .. math:: z = \int_a^x \sqrt{w/p}\; dx, \qquad \hat q = \frac{q}{w} + \frac{f_{zz}}{f}.
#
# Stretching :math:`z` to :math:`Z = \pi z/z_{\max}` multiplies :math:`\hat q` and :math:`\lambda`
# by :math:`(z_{\max}/\pi)^2`, and they are then called :math:`Q` and :math:`\Omega^2`. The paper
# writes :math:`\rho` for :math:`w`; its (7.5), (7.6) and (7.8) need the errata.
#
# In this test problem of Ixaru, De Meyer and Vanden Berghe, :math:`p`, :math:`q` and :math:`w` all
# vary, and the result is known: :math:`z_{\max} = \pi` and :math:`Q = 1/(Z + 0.1)^2`.

import numpy as np

from companion import SturmLiouville
from companion.reproduce import check, figure, fitted_order, show

shift = np.sqrt(0.2)
end = np.sqrt(0.2 + 2 * np.pi) - shift
problem = SturmLiouville(p=lambda x: (shift + x) ** 3, q=lambda x: 4 * (shift + x),
                         w=lambda x: (shift + x) ** 5, interval=(0, end))
form, spectrum = problem.normal_form, problem.solve(400, tol=1e-12)
x = np.linspace(0, end, 400)
Z, u = form.coordinate(x), spectrum.eigenfunction(7)(x)
n = np.arange(1, 401)
rest = spectrum.eigenvalues * (form.z_max / np.pi) ** 2 - n**2 - form.mean

fig, ((before, after), (potential, tail)) = figure(2, 2, height=5.4)
before.plot(x, u)
before.set(title="Eigenfunction 8, before", xlabel="$x$", ylabel="$u$")
after.plot(Z, form.amplitude(x) * u, "C1")
after.set(title="and after", xlabel="$Z$", ylabel="$W$")
potential.semilogy(Z, form.potential(Z), "C2")
potential.set(title="The potential", xlabel="$Z$", ylabel="$Q$")
tail.loglog(n, np.abs(rest), "C3", n[30:], 400 / n[30:] ** 2, "k:")
tail.legend(["computed", "slope $-2$"])
tail.set(title="The rest in (7.10)", xlabel="$n$", ylabel=r"$|\Omega_n^2 - n^2 - \bar Q|$")
show(fig, "An eigenfunction before and after the substitution, the potential, and the asymptotics")

###############################################################################
# After the substitution the eigenfunction is nearly a sine, which is why a sine transform suits
# it. The eigenvalues follow (7.10), where :math:`\bar Q` is the mean of :math:`Q`:
#
# .. math:: \Omega_n^2 = n^2 + \bar Q + O(n^{-2}).

check("(7.4)", "the coordinate", Z, shift * x + x**2 / 2, 1e-13)
check("(7.6)", "z_max", form.z_max, np.pi, 1e-13)
check("(7.8)", "the potential, relative to 1/(Z + 0.1)²",
      form.potential(Z) * (Z + 0.1) ** 2, 1, 1e-6)
check("(7.10)", "the mean of Q", form.mean, (10 - 1 / (np.pi + 0.1)) / np.pi, 1e-10)
check("(7.10)", "the rest is of order 1/n²", fitted_order(n[150:], rest[150:]), -2, 0.02)
