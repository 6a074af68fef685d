"""
Errata
======

We read the authors' extended manuscript, the version with Appendix A. The journal's text and
numbering may differ. The authors have not confirmed these points. They are matters of a factor, a
sign or an index, and the paper's theorems, tables and conclusions stand once they are corrected.
"""

###############################################################################
# Each entry is tried on a small example, in which the formula as printed fails and the corrected
# one passes.

import numpy as np
from scipy import linalg, special

import companion as lc
from companion.reproduce import check, control, figure, show
from companion.reproduce.printed import TABLE_2

misses = {}


def erratum(item, claim, truth, printed, corrected, tolerance=1e-10):
    control(item, "as printed", printed, truth, tolerance)
    check(item, claim, corrected, truth, tolerance)
    misses[item] = [np.abs(np.subtract(value, truth)).max() for value in (printed, corrected)]


###############################################################################
# The transform of a product
# --------------------------
# In (3.4d) the convolution of the transforms needs a factor :math:`1/(2\pi)`. So does (4.51b),
# where it is an integral over the zone, of the periodic extensions. The right side of (5.33b) is
# :math:`2\pi h` times too large.


def gauss_hat(xi):
    return np.sqrt(np.pi) * np.exp(-(xi**2) / 4)


folded = lc.convolve(gauss_hat, gauss_hat, 1.0, (-14, 14))
square = lc.fourier_transform(lambda x: np.exp(-2 * x**2), 1.0, (-6, 6))
erratum("(3.4d)", "with 1/(2π)", square, folded, folded / (2 * np.pi))

line, impulse = lc.InfiniteGrid(5, h=0.5), np.array([0, 0, 1, 0, 0])
zone = (-2 * np.pi, 2 * np.pi)  # The impulse is its own square, and its transform is h.
folded = lc.convolve(line.h, lambda xi: line.transform(impulse, xi), 0.0, zone)
erratum("(4.51b)", "with 1/(2π)", line.transform(impulse**2, 0.0), folded, folded / (2 * np.pi))

ring, f = lc.PeriodicGrid(6), np.array([1, 2, 0, -1, 3, 1])
folded = ring.convolve(ring.transform(f), ring.transform(f))
erratum("(5.33b)", "over 2πh", ring.transform(f**2), folded, folded / (2 * np.pi * ring.h))

###############################################################################
# The infinite lattice
# --------------------
# In (4.6) and (4.7) the coefficients are the springs *divided by the mass*. The first sentence of
# Section 4.2 has the signs of :math:`c_0` and :math:`c_1` the wrong way round; (4.8) is right. The
# dispersion relation (4.15) lacks a factor :math:`1/h^2`. Since the convolution holds a factor
# :math:`h`, both (4.54) and (4.58b) must be divided by it.

erratum("(4.7)", "c = k/m", lc.Lattice([3], mass=2).coefficients(2)[1], 3, 3 / 2)
chain = lc.Lattice.nearest_neighbour(line.h)
c = chain.matrix(line)[2]
erratum("Section 4.2", "with c₀ < 0 < c₁", c[2:4], [8, -4], [-8, 4])
gain = c @ np.cos(line.points)  # the eigenvalue for ξ = 1
erratum("(4.15)", "over h²", -gain, 4 * np.sin(0.25) ** 2, 4 * np.sin(0.25) ** 2 / line.h**2)
convolved = line.convolve(c, impulse)
erratum("(4.54)", "over h", chain.matrix(line) @ impulse, convolved, convolved / line.h)
erratum("(4.58b)", "over h", gain, line.transform(c, 1.0), line.transform(c, 1.0) / line.h)

###############################################################################
# The ring
# --------
# In (5.66) and (5.67), which Theorems 20 and 24 use, :math:`c_0` sits at index 1. It belongs at
# index 0, with :math:`c_{-j} = c_j`. As printed, the symbol gains a factor :math:`e^{-ikh}`.
#
# Theorem 20 also needs a convention for the zigzag :math:`\cos(Nx/2)`. The transform of the kernel
# jumps to zero at that wavenumber, so the convolution, read as an integral, gives the mean of the
# two sides: half of the force. The piecewise linear kernel has no such jump.

chain = lc.Lattice.nearest_neighbour(ring.h)
column, wave = chain.matrix(ring)[:, 0], np.exp(-1j * ring.h * np.arange(-1, 7))
erratum("(5.66)", "centred on index 0",
        -chain.omega_squared(1), column @ wave[2:], column[[1, 0, 1]] @ wave[:3])


def zigzag_force(kernel, support):
    return lc.convolve(lambda y: -9 * np.cos(3 * y), kernel, 0.0, support)


faded = zigzag_force(lambda y: chain.kernel(y) * special.erfc(np.abs(y) / 100 - 6) / 2,
                     (-1200, 1200))
linear = zigzag_force(lambda y: chain.kernel(y, False), (-ring.h, 0, ring.h))
erratum("(5.62a)", "the zigzag, with the piecewise linear kernel", -4 / ring.h**2, faded, linear)
check("(5.62a)", "the band-limited kernel gives half", faded * ring.h**2 / -4, 0.5, 1e-3)

###############################################################################
# Fixed ends
# ----------
# The transform of the odd extension is *odd* in :math:`k`, not even as in (6.31a). The eigenvalues
# in (6.39) and (6.41) have no factor :math:`h`; (6.74) is right. For eigenvalues in ascending
# order, (6.86) is a minimum of maxima, and the bound (6.88) stands. The superscripts in the header
# of Table 2 should be 7, as its caption says.

walls = lc.FixedGrid(3)
odd = walls.ring.transform(walls.extend([1, 3, 2]))
erratum("(6.31a)", "odd in k", odd[1], odd[-1], -odd[-1])
tridiagonal, formula = linalg.toeplitz([-2, 1, 0]), -2 + 2 * np.cos(walls.points[::-1])
erratum("(6.41)", "without h", linalg.eigvalsh(tridiagonal), walls.h * formula, formula)
angle = np.linspace(0, np.pi, 181)  # every one-dimensional subspace, for the matrix diag(1, 2)
rayleigh = np.cos(angle) ** 2 + 2 * np.sin(angle) ** 2
erratum("(6.86)", "min–max", 1, rayleigh.max(), rayleigh.min())
five, seven = (lc.fixed_end_eigenvalues(50, diagonals)[0] for diagonals in (5, 7))
erratum("Table 2", "7 diagonals", TABLE_2.values[0, 0], five, seven, tolerance=5e-7)

###############################################################################
# The Liouville substitution
# --------------------------
# The equation (7.2a) has :math:`+q` on the side of :math:`(pu')'`, so the potential in (7.4) must
# be :math:`-q/\rho`. The integrand in (7.5) and (7.6) is :math:`\sqrt{\rho/p}`, as in (7.4). In
# (7.8), :math:`\Omega^2` has no factor 4, and the argument is :math:`Z z_{\max}/\pi`. With
# :math:`p = 1`, :math:`\rho = 4` and :math:`q = 1` on :math:`(0, 1)`, the first mode is
# :math:`\sin \pi x`, and :math:`\omega^2 = (\pi^2 - 1)/4`.

first = (np.pi**2 - 1) / 4
plus, minus = (lc.dst_eigenvalues(sign / 4, 8, (0, 2))[0] for sign in (1, -1))
erratum("(7.4)", "with −q/ρ", first, plus, minus)
short, long = (lc.dst_eigenvalues(-1 / 4, 8, (0, end))[0] for end in (np.sqrt(1 / 4), np.sqrt(4)))
erratum("(7.5)", "with √(ρ/p)", first, short, long)
scale = (2 / np.pi) ** 2
erratum("(7.8), Ω²", "without the 4",
        lc.dst_eigenvalues(-scale / 4, 8)[0], 4 * scale * first, scale * first)
printed, corrected = (
    lc.dst_eigenvalues(lambda Z, k=k: scale * k * Z, 8) for k in (np.pi / 2, 2 / np.pi)
)
erratum("(7.8), Q", "at Z z_max/π, for q̂ = z",
        scale * lc.dst_eigenvalues(lambda z: z, 8, (0, 2)), printed, corrected)

###############################################################################
# All at a glance
# ---------------
# Table 2 is printed to six digits, which limits its agreement.

printed, corrected = np.maximum(list(misses.values()), 1e-16).T
fig, ax = figure(height=5)
ax.hlines(list(misses), corrected, printed, color="0.8")
ax.semilogx(corrected, list(misses), "o", label="corrected")
ax.semilogx(printed, list(misses), "X", markersize=7, label="as printed")
ax.set(xlabel="error on the example (exact results are drawn at $10^{-16}$)")
ax.invert_yaxis()
show(fig, "The error of each formula, as printed and corrected")

###############################################################################
# Slips with no consequence
# -------------------------
# - In (1.2a) the index of :math:`u` under the sum is :math:`k`.
# - After (4.85) the second :math:`\delta(x + h)` is :math:`\delta(x - h)`.
# - Three of the middle expressions of (4.107) lack their minus sign.
# - The last factor of (5.34) is the transform of :math:`g`.
# - The sum on the right of (5.26) carries no prime.
# - In the exponents of (A.1) to (A.4) and (A.7), :math:`n` is :math:`N`.
#
# Limits of three statements
# --------------------------
# - (5.4d) sets :math:`c_{N/2} = 0`. The ring that solves the wave equation exactly has
#   :math:`c_{N/2} = \pm 1/2`, so the library does not impose this.
# - The kernel of Theorem 11 is an ordinary function only if the coefficients sum to zero.
# - The text calls the match in Table 3 perfect. Its last row is off by 1.4, through aliasing.

check("(5.4d)", "the exact ring of 6 has c₃ = 1/2",
      lc.Lattice.exact_wave(ring.h).matrix(ring)[0, 3], 0.5, 1e-14)
