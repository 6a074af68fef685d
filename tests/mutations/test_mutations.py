"""Break a copy of the library in one place, and require that a check of the gallery fails."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]

# The fault: the file, the text there, its replacement, and the page that must notice.
FAULTS = {
    "factor h in the transform": (
        "grids/_grid.py",
        "self.h * fft.fft(np.roll",
        "fft.fft(np.roll",
        "periodic_diagram",
    ),
    "factor 2 in the sine transform": (
        "grids/_fixed.py",
        "(self.h / 2)",
        "self.h",
        "odd_extension",
    ),
    "even extension": ("grids/_fixed.py", "-u[..., ::-1]", "u[..., ::-1]", "theorem_24"),
    "sign of the derivative": (
        "grids/_periodic.py",
        "1j ** (orders",
        "(-1j) ** (orders",
        "differentiation",
    ),
    "Nyquist wave dropped": (
        "grids/_periodic.py",
        "fft.rfftfreq(self.size)",
        "(fft.rfftfreq(self.size) % 0.5)",
        "differentiation",
    ),
    "Nyquist wave kept": (
        "grids/_periodic.py",
        "yield fft.irfft(u_hat, self.size)",
        "yield fft.irfft(u_hat, self.size) "
        "+ u_hat[..., -1:].imag * np.cos(np.pi * np.arange(self.size)) / self.size",
        "differentiation",
    ),
    "factor h in the convolution": (
        "grids/_periodic.py",
        "self.h * fft.ifft",
        "fft.ifft",
        "circulants",
    ),
    "short Taylor series": (
        "grids/_interpolant.py",
        "_TERMS = 21",
        "_TERMS = 12",
        "interpolant_diagram",
    ),
    "late waves wrap round": (
        "grids/_infinite.py",
        "self.size + spacings",
        "self.size",
        "theorem_10",
    ),
    "mass forgotten": (
        "models/_lattice.py",
        "self._springs / self._mass",
        "self._springs",
        "errata",
    ),
    "group velocity doubled": ("models/_model.py", "(2 * omega)", "omega", "dispersion"),
    "Padé coefficient": ("models/_continuum.py", "1 / 12", "1 / 6", "dispersion"),
    "scale of the triangle": ("models/_kernels.py", "h * np.interp", "np.interp", "theorem_10"),
    "scale of the band-limited kernel": (
        "models/_kernels.py",
        "np.asarray(piecewise_linear(",
        "h * np.asarray(piecewise_linear(",
        "theorem_11",
    ),
    "sign of the exact springs": (
        "models/_exact_wave.py",
        "-2 * (-1) ** j / j",
        "2 * (-1) ** j / j",
        "corollary_12",
    ),
    "sign of the mirror image": (
        "models/_matrices.py",
        "toeplitz - hankel",
        "toeplitz + hankel",
        "table_3",
    ),
    "error bars of ω²": ("models/_design.py", "2 * omega * bars", "omega * bars", "crystals"),
    "correction M inverted": ("fixed_ends.py", "= 1 / row", "= row", "table_1"),
    "correction M at one wall": ("fixed_ends.py", "= diagonal[-i] =", "=", "table_2"),
    "sign of the velocity": (
        "_oscillator.py",
        "displacement += sine",
        "displacement -= sine",
        "theorem_20",
    ),
    "first time step": ("dynamics.py", "loss / 2 * u", "loss * u", "discrete_time"),
    "curvature in the substitution": (
        "sturm_liouville/_normal_form.py",
        "g + self._bending(t)",
        "g",
        "liouville",
    ),
    "second-order perturbation": (
        "sturm_liouville/_perturbation.py",
        "+= self._second",
        "-= self._second",
        "standard_problems",
    ),
    "correction for the tail": (
        "sturm_liouville/_galerkin.py",
        "values = values - sink",
        "values = values + sink",
        "standard_problems",
    ),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_the_gallery_catches(fault, tmp_path):
    file, right, wrong, page = FAULTS[fault]
    for folder in ("companion", "gallery"):
        shutil.copytree(
            ROOT / folder, tmp_path / folder, ignore=shutil.ignore_patterns("__pycache__")
        )
    path = tmp_path / "companion" / file
    source = path.read_text("utf-8")
    assert source.count(right) == 1
    path.write_text(source.replace(right, wrong), "utf-8")
    command = [sys.executable, "-m", "companion", "reproduce", page, "--out", "out"]
    assert subprocess.run(command, cwd=tmp_path, check=False).returncode == 1
    checks = json.loads((tmp_path / "out/report.json").read_text())["checks"]
    assert any(not check["passed"] and check["item"] != "Page" for check in checks)  # not a crash
