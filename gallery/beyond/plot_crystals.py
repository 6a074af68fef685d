"""
Real crystals: copper and lead
==============================

In a crystal, whole planes of atoms vibrate like the masses of a chain. Neutron scattering measures
their dispersion relation, and from it we get the springs and the exact continuum. This page is
ours, not the authors'.
"""

###############################################################################
# The dispersion relation is linear in the springs,
#
# .. math:: m\,\omega^2 = 4 \sum_j k_j \sin^2 \frac{j\xi h}{2},
#
# so a fit is weighted linear least squares; an error bar :math:`\sigma` on :math:`\omega` is
# :math:`2\omega\sigma` on :math:`\omega^2`. The data are longitudinal waves along [100], where the
# planes are half a cubic constant apart. We measure lengths in that spacing.
#
# Copper, at 296 K, is from Svensson, Brockhouse and Rowe, *Phys. Rev.* 155, 619 (1967); its
# springs are that paper's force constants, summed over planes. Lead, at 100 K, is from Brockhouse,
# Arase, Caglioti, Rao and Woods, *Phys. Rev.* 128, 1099 (1962). The numbers come from public
# transcriptions of their tables, not from the journals.

import numpy as np
from scipy.constants import atomic_mass
from scipy.optimize import curve_fit

from companion import Lattice, fourier_transform
from companion.reproduce import check, figure, show, table
from companion.reproduce.references import CRYSTALS

terahertz = 2e12 * np.pi  # in radians per second
units = [np.pi, terahertz, terahertz]
cu, pb = (np.array(CRYSTALS[name]["points"]) * units for name in ("copper", "lead"))
cu_mass, pb_mass = (CRYSTALS[name]["atomic_mass_u"] * atomic_mass for name in ("copper", "lead"))

copper = Lattice(CRYSTALS["copper"]["interplanar_springs_N_per_m"], mass=cu_mass)
fits = {n: Lattice.fit(pb[:, 0], pb[:, 1], 1.0, n, pb[:, 2], pb_mass) for n in range(1, 8)}
lead = fits[5]

xi, x = np.linspace(0, np.pi, 200), np.linspace(-6, 6, 241)
fig, axes = figure(2, 2, height=5.8)
metals = [("Copper", cu, copper), ("Lead", pb, lead)]
for (top, bottom), (name, data, lattice) in zip(axes.T, metals, strict=True):
    top.errorbar(*(data / units).T, fmt="ko", markersize=3.5, label="measured")
    top.plot(xi / np.pi, lattice.omega(xi) / terahertz, label="lattice")
    top.set(title=name, xlabel=r"$\xi h/\pi$", ylabel="frequency (THz)")
    area = lattice.phase_velocity(0) ** 2
    bottom.plot(x, lattice.kernel(x) / area, "C2", label="band-limited kernel")
    bottom.plot(x, lattice.kernel(x, band_limited=False) / area, "C3--",
                label="piecewise linear kernel")
    bottom.set(title="Its exact continuum", xlabel="$x/h$", ylabel="$hK/c^2$", ylim=(-0.15, 1.2))
axes[0, 1].plot(xi / np.pi, fits[1].omega(xi) / terahertz, "C1:", label="best single spring")
show(fig, "The measured branches of copper and lead, their lattices, and their kernels")

###############################################################################
# Copper's curve is a prediction from the published springs, and its kernel is nearly the triangle.
# Lead's branch bends down before the edge of the zone, which no single spring can do. It takes
# five to bring :math:`\chi^2` down to the number of degrees of freedom, and its kernel dips below
# zero on either side.

table(
    "Lead: the quality of the fit",
    {
        "neighbours": fits,
        "χ²": [f"{fit.chi_squared:.1f}" for fit in fits.values()],
        "degrees of freedom": [fit.degrees_of_freedom for fit in fits.values()],
    },
)
springs = [f"{k:.2f} ± {s:.2f}" for k, s in zip(lead.springs, lead.uncertainties, strict=True)]
table("Lead: five springs between planes", {"neighbour": range(1, 6), "spring (N/m)": springs})


def model(xi, *springs):
    return np.sqrt(4 * np.sin(np.outer(xi, np.arange(1, 6)) / 2) ** 2 @ springs / pb_mass)


check("Crystals", "copper is predicted within 1.4 error bars",
      (copper.omega(cu[:, 0]) - cu[:, 1]) / cu[:, 2], 0, 1.4)
check("Crystals", "lead has χ² of about 660 with one spring", fits[1].chi_squared, 660, 5)
check("Crystals", "and of about 11 with five", lead.chi_squared, 11, 0.5)
best, covariance = curve_fit(model, pb[:, 0], pb[:, 1], [10, 1, 1, 1, 1], pb[:, 2],
                             absolute_sigma=True)
check("Crystals", "a nonlinear fit in ω finds the same springs",
      lead.springs, best, lead.uncertainties / 10)
check("Crystals", "and the same uncertainties",
      lead.uncertainties / np.sqrt(np.diag(covariance)), 1, 0.02)
k_hat = fourier_transform(lambda x: lead.kernel(x, False), pb[:, 0], np.arange(-5, 6))
check("Crystals", "lead's kernel gives its branch",
      pb[:, 0] ** 2 * k_hat / model(pb[:, 0], *lead.springs) ** 2, 1, 1e-12)
