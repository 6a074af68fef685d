"""
Dispersion: three continua miss the lattice
===========================================

The wave equation and its two usual refinements match the lattice for long waves only
(Sections 2.1 and 4.2).
"""

###############################################################################
# A wave :math:`e^{i(\xi x - \omega t)}` solves the lattice (2.6a), the wave equation (2.6b), the
# Taylor continuum (4.26a) and the Padé continuum (4.26b) if :math:`\omega^2/c^2` is, in turn,
#
# .. math:: \frac{2 - 2\cos \xi h}{h^2}, \qquad \xi^2, \qquad \xi^2 - \frac{h^2 \xi^4}{12}, \qquad
#           \frac{\xi^2}{1 + h^2 \xi^2/12}.

import numpy as np

from companion import Continuum, Lattice
from companion.reproduce import check, figure, fitted_order, show, table

lattice = Lattice.nearest_neighbour(h=1.0)
continua = {
    "wave equation": Continuum.wave(),
    "Taylor": Continuum.taylor(1.0),
    "Padé": Continuum.pade(1.0),
}
dashes = ["--", "-.", ":"]
xi = np.linspace(0, np.pi, 200)

fig, axes = figure(1, 3, height=3.5)
models = {"lattice": lattice, **continua}
for (name, model), dash in zip(models.items(), ["-", *dashes], strict=True):
    axes[0].plot(xi, model.omega(xi), dash, label=name)
    axes[1].plot(xi, model.phase_velocity(xi), dash)
    axes[2].plot(xi, model.group_velocity(xi), dash)
axes[0].set(title="Frequency", xlabel=r"$\xi h$", ylabel=r"$\omega h/c$")
axes[1].set(title="Phase velocity", xlabel=r"$\xi h$", ylabel=r"$\omega/(c\xi)$")
axes[2].set(title="Group velocity", xlabel=r"$\xi h$", ylabel=r"$(d\omega/d\xi)/c$")
show(fig, "Frequency, phase velocity and group velocity over the Brillouin zone")

###############################################################################
# At the edge of the zone the lattice's packets stand still. In the three continua they still move,
# and in the Taylor continuum they move backwards.
#
# Errors and instability
# ----------------------
# The relative error in :math:`\omega^2` is of order :math:`(\xi h)^2` for the wave equation and
# :math:`(\xi h)^4` for the other two. Past :math:`\xi h = \sqrt{12}`, just outside the zone, the
# Taylor continuum has :math:`\omega^2 < 0`: short waves grow without bound.

small, wide = np.geomspace(0.02, 0.2, 12), np.linspace(0, 4.2, 200)
errors = [m.omega_squared(small) / lattice.omega_squared(small) - 1 for m in continua.values()]
orders = [fitted_order(small, error) for error in errors]
((threshold, _),) = continua["Taylor"].unstable_bands

fig, (left, right) = figure(1, 2, height=3.5)
right.plot(wide, lattice.omega_squared(wide), label="lattice")
for i, (name, model) in enumerate(continua.items()):
    left.loglog(small, np.abs(errors[i]), f"C{i + 1}{dashes[i]}")
    right.plot(wide, model.omega_squared(wide), dashes[i], label=name)
right.axvspan(threshold, 4.2, color="0.9", zorder=0, label="Taylor unstable")
left.set(title="Long waves", xlabel=r"$\xi h$", ylabel=r"relative error in $\omega^2$")
left.set_xticks([0.02, 0.05, 0.1, 0.2], ["0.02", "0.05", "0.1", "0.2"])
left.minorticks_off()
right.set(title="Short waves", xlabel=r"$\xi h$", ylabel=r"$(\omega h/c)^2$", ylim=(-5, 10))
show(fig, "The error of each continuum, and where the Taylor continuum is unstable")
table("Order of the error in ω²",
      {"continuum": continua, "fitted": orders, "expected": [2, 4, 4]}, 4)

check("(2.6a)", "the lattice's ω²", lattice.omega_squared(xi), 2 - 2 * np.cos(xi), 1e-14)
check("(2.6a)", "its group velocity is cos(ξh/2)",
      lattice.group_velocity(xi), np.cos(xi / 2), 1e-14)
check("(4.26)", "the errors have the orders 2, 4 and 4", orders, [2, 4, 4], 0.01)
leading = [error[0] / 0.02**p for error, p in zip(errors, [2, 4, 4], strict=True)]
check("(4.26)", "their factors are 1/12, −1/360 and 1/240",
      leading, [1 / 12, -1 / 360, 1 / 240], 1e-5)
check("(4.26a)", "the Taylor continuum is unstable past ξh = √12", threshold, np.sqrt(12), 1e-14)
