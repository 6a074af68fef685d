"""
Discrete time without dispersion
================================

Section 8 asks for a time step that keeps the dispersion relation. In Fourier space there is one,
for any step size. This page is ours, not the authors'.
"""

###############################################################################
# Each wave is an oscillator, :math:`\hat u = A \cos \omega t + B \sin \omega t`. The addition
# theorem gives, with no approximation,
#
# .. math:: \hat u(t + \Delta t) = 2 \cos(\omega \Delta t)\, \hat u(t) - \hat u(t - \Delta t),
#           \qquad
#           \hat u(\Delta t) = \hat u(0) \cos \omega \Delta t + \hat v(0) \frac{\sin \omega
#           \Delta t}{\omega}.
#
# Leapfrog replaces the cosine by :math:`1 - \omega^2 \Delta t^2/2`. Its waves then have the
# frequency :math:`\frac{2}{\Delta t} \arcsin \frac{\omega \Delta t}{2}`, and blow up if
# :math:`\omega \Delta t > 2`. We measure both frequencies from three time levels of each wave.

import numpy as np

from companion import FixedGrid, Lattice, evolve, march
from companion.reproduce import check, control, figure, fitted_order, show, solve_by_expm

grid = FixedGrid(31, length=32)
lattice, dt = Lattice.nearest_neighbour(grid.h), 0.8
xi = grid.wavenumbers


def frequency(scheme):
    levels = grid.transform(
        march(lattice, grid, dt, 2, grid.inverse_transform(np.ones(31)), scheme=scheme)
    )
    return np.arccos((levels[0] + levels[2]) / (2 * levels[1])) / dt


u0 = np.exp(-((grid.points - 12) ** 2) / 18)
v0 = -grid.derivative(u0)
times = 0.1 * np.arange(20001)
truth = evolve(lattice, grid, times, u0, v0).displacement
errors = {}
for scheme in ("exact", "leapfrog"):
    error = np.abs(march(lattice, grid, 0.1, 20000, u0, v0, scheme) - truth).max(axis=1)
    errors[scheme] = np.maximum.accumulate(error)

shown = np.unique(np.geomspace(1, 20000, 80).astype(int))
fig, (left, right) = figure(1, 2)
left.plot(xi, lattice.omega(xi), color="0.45", label="the lattice")
for scheme, colour, marker in [("exact", "C0", "o"), ("leapfrog", "C1", "x")]:
    left.plot(xi[::2], frequency(scheme)[::2], colour + marker, label=f"{scheme} step")
    right.loglog(times[shown], errors[scheme][shown], colour, marker=marker, markevery=8)
left.set(title=r"Dispersion, $\Delta t = 0.8$", xlabel=r"$\xi h$", ylabel=r"$\omega$")
right.set(title=r"Error, $\Delta t = 0.1$", xlabel="$t$", ylabel="largest error so far")
show(fig, "The dispersion and the long-time error of the exact step and of leapfrog")

###############################################################################
# Leapfrog's phase error grows in proportion to time. The exact step gathers only rounding. Its
# price is a transform, because it couples all the particles. Ten steps of :math:`\Delta t = 7`,
# seven times leapfrog's limit, are still exact.

omega = 2 * np.sin(xi / 2)
check("Section 8", "the exact step keeps ω", frequency("exact"), omega, 1e-11)
check("Section 8", "leapfrog has the arcsine",
      frequency("leapfrog"), 2 / dt * np.arcsin(omega * dt / 2), 1e-11)
check("Section 8", "20,000 exact steps", errors["exact"][-1], 0, 1e-11)
control("Section 8", "20,000 leapfrog steps", errors["leapfrog"][-1], 0, 1e-2)
check("Section 8", "leapfrog's error grows like t",
      fitted_order(times[2000:], errors["leapfrog"][2000:]), 1, 0.15)
by_expm = solve_by_expm(lattice.matrix(grid), 70, u0, v0)
check("Section 8", "ten long steps, against the matrix exponential",
      march(lattice, grid, 7, 10, u0, v0)[-1], by_expm, 1e-11)
