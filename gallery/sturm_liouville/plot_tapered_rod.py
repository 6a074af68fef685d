"""
A pulse in a tapered rod
========================

With its modes in hand, the wave equation (7.1) with variable coefficients is solved at any time
without stepping. This page uses our solver.
"""

###############################################################################
# A rod of cross-section :math:`A(x)` and unit wave speed obeys
#
# .. math:: A\, u_{tt} = (A\, u_x)_x.
#
# We take a cone, :math:`A = r^2` with :math:`r = 1 - 0.7x`, because it can be checked: :math:`ru`
# solves the plain wave equation. The solver is not told that.

import numpy as np

from companion import SturmLiouville
from companion.reproduce import check, control, figure, show


def radius(x):
    return 1 - 0.7 * x


def pulse(x):
    return np.exp(-(((x - 0.25) / 0.04) ** 2))


def area(x):
    return radius(x) ** 2


def push(x):  # the velocity -(ru)'/r, which sends the whole pulse to the right
    return (2 * (x - 0.25) / 0.04**2 + 0.7 / radius(x)) * pulse(x)


spectrum = SturmLiouville(p=area, w=area, interval=(0, 1)).solve(100)
t, x = np.linspace(0, 2, 161), np.linspace(0, 1, 401)
motion = spectrum.evolve(t, x, pulse, velocity=push)
u = motion.displacement

fig, (left, right) = figure(1, 2, height=4.2)
for row, colour, dash in [(0, "C0", "-"), (24, "C1", "--"), (48, "C2", "-.")]:
    left.plot(x, u[row], colour + dash, label=f"$t = {t[row]:.1f}$")
left.plot(x, radius(0.25) / radius(x), "k:", label="$1/r$, scaled")
left.set(title="The pulse grows", xlabel="$x$", ylabel="$u$")
image = right.imshow(u, origin="lower", extent=(0, 1, 0, 2), aspect="auto", vmin=-2, vmax=2)
right.set(title="and reflects", xlabel="$x$", ylabel="$t$")
right.grid(False)
fig.colorbar(image, label="$u$")
show(fig, "A pulse that runs into the thin end of a cone and reflects")

###############################################################################
# The same energy passes through less material, so the amplitude grows as :math:`1/r`. The fixed
# end returns the pulse with its sign turned. For the check we use a pulse that starts at rest, for
# which d'Alembert's formula with mirror images is short.


def mirrored(y):
    y = (y + 1) % 2 - 1
    return np.sign(y) * radius(np.abs(y)) * pulse(np.abs(y))


times = np.array([[0.3], [0.9], [41.7]])
still = spectrum.evolve(times[:, 0], x, pulse).displacement
dalembert = (mirrored(x - times) + mirrored(x + times)) / 2
check("(7.1)", "the cone's closed form, up to t = 41.7", still, dalembert / radius(x), 1e-10)
control("(7.1)", "a uniform rod is different", still, dalembert / radius(0.25), 1e-9)
kinetic = np.sum(area(x) * motion.velocity[0] ** 2) / 400 / 2
check("(7.1)", "a running pulse has as much potential as kinetic energy",
      motion.energy, 2 * kinetic, 1e-9)
