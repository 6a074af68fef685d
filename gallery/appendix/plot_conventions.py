"""
Appendix A: a table of conventions
==================================

Every package scales and orders its transforms in its own way. This table translates.
"""

###############################################################################
# Periodic values ``u`` are in the order :math:`u_0, \dots, u_{N-1}` of (A.8), and fixed-end values
# ``v`` are :math:`u_1, \dots, u_M`; capitals are their transforms. In the Wolfram column, ``fp``
# stands for ``FourierParameters -> {1, -1}``. The vector ``ik`` holds :math:`ik` in the order
# below, with its Nyquist entry set to zero for an odd derivative.

import numpy as np
from scipy import fft, linalg

from companion import FixedGrid, PeriodicGrid
from companion.reproduce import check, figure, show, table

rows = [
    ("transform (5.10a)", "h*fft(u)", "h*fft(u)", "h Fourier[u, fp]"),
    ("inverse (5.10b)", "ifft(U)/h", "ifft(U)/h", "InverseFourier[U, fp]/h"),
    (
        "derivative (5.57)",
        "ifft(ik**n*fft(u))",
        "ifft(ik.^n.*fft(u))",
        "InverseFourier[ik^n Fourier[u, fp], fp]",
    ),
    ("eigenvalues (5.47)", "fft(A[:, 0])", "fft(A(:, 1))", "Fourier[A[[All, 1]], fp]"),
    (
        "sine transform (6.15)",
        "h/2*dst(v, type=1)",
        "h*dst(v)",
        "h Sqrt[(M + 1)/2] FourierDST[v, 1]",
    ),
    ("its inverse", "dst(V, type=1)/pi", "2/pi*dst(V)", "Sqrt[2 (M + 1)]/Pi FourierDST[V, 1]"),
    ("Nyquist wavenumber", "fftfreq gives −N/2", "+N/2 in (A.12)", "+N/2 in (A.12)"),
]
languages = ["the paper", "NumPy and SciPy", "MATLAB", "Wolfram Language"]
table("The paper's operations in three languages",
      dict(zip(languages, zip(*rows, strict=True), strict=True)))

ring, walls = PeriodicGrid(8), FixedGrid(7)
fig, ax = figure(height=3.2)
ax.plot(ring.wavenumbers, "o", markersize=11, fillstyle="none",
        label="the paper (A.12), and this library")
ax.plot(fft.fftfreq(8, 1 / 8), "x", markersize=7, label="fftfreq")
ax.set(xlabel="position in the array, from 0", ylabel="wavenumber $k$")
show(fig, "The order of the wavenumbers on a ring of eight points")

###############################################################################
# We ran neither MATLAB nor the Wolfram Language. Their columns are checked against the formulae
# that the appendix states for them, written out as matrices.

u, v = np.random.default_rng(1).uniform(-1, 1, 8), np.random.default_rng(2).uniform(-1, 1, 7)
h, U, V = ring.h, ring.transform(u), walls.transform(v)
index, m = np.outer(np.arange(8), np.arange(8)), np.arange(1, 8)


def fourier(a, b, sign=1):
    """The matrix of (A.3), or with sign = -1 that of (A.4)."""
    return np.exp(sign * 2j * np.pi * b * index / 8) / 8 ** ((1 - sign * a) / 2)


matlab_fft, matlab_dst = np.exp(-2j * np.pi * index / 8), np.sin(np.pi * np.outer(m, m) / 8)
wolfram_dst = np.sqrt(2 / 8) * matlab_dst

check("(A.12)", "the transform in all three",
      [h * fft.fft(u), h * matlab_fft @ u, h * fourier(1, -1) @ u], [U] * 3, 1e-13)
inverses = [fft.ifft(U), matlab_fft.conj() @ U / 8, fourier(1, -1, -1) @ U]
check("(A.13)", "the inverse in all three", np.array(inverses) / h, [u] * 3, 1e-13)
for n, nyquist in [(1, 0), (2, 4)]:
    ik = 1j * np.array([0, 1, 2, 3, nyquist, -3, -2, -1])
    check("(A.14)", f"derivative {n}",
          matlab_fft.conj() @ (ik**n * (matlab_fft @ u)) / 8, ring.derivative(u, n), 1e-13)
waves = matlab_fft.conj()
check("(A.16)", "a circulant's eigenvalues", linalg.circulant(u) @ waves, waves * fft.fft(u), 1e-13)
sines = [fft.dst(v, type=1) / 2, matlab_dst @ v, np.sqrt(8 / 2) * wolfram_dst @ v]
check("(A.17), (A.18)", "the sine transform in all three",
      walls.h * np.array(sines), [V] * 3, 1e-13)
inverses = [fft.dst(V, type=1), 2 * matlab_dst @ V, np.sqrt(2 * 8) * wolfram_dst @ V]
check("(A.17), (A.18)", "its inverse in all three", np.array(inverses) / np.pi, [v] * 3, 1e-13)
check("(A.19), (A.20)", "the sine transform by an FFT",
      -fft.fft(walls.extend(v)).imag / 2, walls.extend(sines[1]), 1e-13)
check("(A.21)", "the derivative between walls",
      wolfram_dst @ (-(m**2) * (wolfram_dst @ v)), walls.derivative(v, 2), 1e-12)
