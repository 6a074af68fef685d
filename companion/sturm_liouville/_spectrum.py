"""What the solver returns: eigenvalues, eigenfunctions on demand, and the motion they describe."""

import warnings
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike
from scipy import fft

from companion import _inputs
from companion._inputs import Array, Coefficient
from companion._oscillator import advance, report_growth
from companion._quadrature import fourier_rule
from companion.dynamics import Solution
from companion.grids import FixedGrid
from companion.sturm_liouville._eigenfunctions import modes_needed, sine_series
from companion.sturm_liouville._solver import Result


class Spectrum:
    """The lowest eigenvalues of a :class:`SturmLiouville` problem, and their eigenfunctions."""

    eigenvalues: Array
    """The eigenvalues λ, lowest first."""
    errors: Array
    """An upper estimate of each eigenvalue's absolute error, rounding included."""
    converged: bool
    """Whether every error estimate meets the tolerance."""

    def __init__(self, result: Result, converged: bool) -> None:
        self._result, self._form = result, result.series.form
        scale = (np.pi / self._form.z_max) ** 2
        self.eigenvalues, self.errors = scale * result.values, scale * result.errors
        self.converged = converged

    def __repr__(self) -> str:
        values = np.array2string(self.eigenvalues, threshold=6, separator=", ")
        return f"Spectrum(eigenvalues={values}, converged={self.converged})"

    def eigenfunction(self, i: int) -> Callable[..., Array]:
        r"""The eigenfunction of ``eigenvalues[i]``, as a callable ``u(x, derivative=0)``.

        Eigenfunctions are orthonormal with the weight w, and have u'(a) > 0. ``derivative`` is 0
        or 1. In a cluster tighter than rounding they are an orthonormal basis of its eigenspace.
        """
        count = len(self.eigenvalues)
        if not -count <= _inputs.integer("i", i, -(2**62), 2**62) < count:
            raise ValueError(f"i = {i} is out of range: the {count} eigenvalues count from 0")
        return self._function(sine_series(self._result, int(i) % count))

    def _function(self, series: Array) -> Callable[..., Array]:
        """The function of x that stands for a series in the orthonormal sines of Z."""
        form, grid = self._form, FixedGrid(series.shape[-1])
        wave = grid.interpolant(fft.dst(series, 1) / np.sqrt(2 * form.z_max))

        def u(x: ArrayLike, derivative: int = 0) -> Array:
            t = form._t(x)
            angle = form._coordinate(t)
            values = wave(angle)
            if _inputs.integer("derivative", derivative, 0, 1):
                stretch = form._slowness(t) * np.pi / form.z_max
                values = (wave(angle, 1) * stretch - values * form._log_f(t, 1)) / form._unit
            return np.asarray(values / form.amplitude(x))[()]

        return u

    def _project(self, name: str, f: Coefficient, modes: Array) -> Array:
        """The amplitude of each mode in f, with a warning if the modes do not hold all of it."""
        form, rule = self._form, fourier_rule(fft.next_fast_len(256 + modes.shape[1] // 16))
        x = form.position(rule.nodes)
        values = _inputs.function(name, f)(x) * form.amplitude(x) * np.sqrt(form.z_max / np.pi)
        sines = rule.integrate(values, modes.shape[1] + 1).imag[1:] * np.sqrt(2 / np.pi)
        amplitudes: Array = modes @ sines
        held = rule.evaluate(np.append(0, amplitudes @ modes)).imag * np.sqrt(2 / np.pi)
        missed, total = np.sqrt(np.array([values - held, values]) ** 2 @ rule.weights)
        if missed > 1e-6 * total:
            warnings.warn(
                f"the {len(modes)} modes miss {missed / total:.1e} of the initial {name}, in the "
                "mean square; solve for more eigenvalues",
                RuntimeWarning,
                stacklevel=3,
            )
        return amplitudes

    def evolve(
        self, t: ArrayLike, x: ArrayLike, displacement: Coefficient, velocity: Coefficient = 0.0
    ) -> Solution:
        r"""Solve the wave equation (7.1), :math:`w\,u_{tt} = (p\,u_x)_x - q\,u`, in these modes.

        The initial ``displacement`` and ``velocity`` are real functions of x. The results have the
        shape of ``t`` followed by that of ``x``. If the modes miss more than 10⁻⁶ of the initial
        data, a ``RuntimeWarning`` says how much. The sign of q is the solver's, not that of (7.1).
        """
        t, x = _inputs.real_array("t", t), self._form._inside("x", x, self._form._interval)
        count = len(self.eigenvalues)
        size = modes_needed(self._result, count - 1)
        _inputs.result_fits(count, size)
        _inputs.result_fits(t.size, x.size)
        exponent = np.sqrt(max(-self.eigenvalues[0], 0)) * np.abs(t).max(initial=0)
        report_growth(exponent, "the lowest eigenvalue is negative")
        modes = np.zeros((count, size))
        for index in range(count):
            series = sine_series(self._result, index)
            modes[index, : len(series)] = series
        u, v = (
            self._project("displacement", displacement, modes),
            self._project("velocity", velocity, modes),
        )
        fields = np.empty((2, t.size, *x.shape))
        for row, time in enumerate(t.flat):
            amplitudes = np.array(advance(self.eigenvalues, np.array(time), u, v))
            fields[:, row] = self._function(amplitudes @ modes)(x)
        fields = fields.reshape(2, *t.shape, *x.shape)
        energy = np.full(t.shape, (v @ v + self.eigenvalues @ u**2) / 2)
        return Solution(fields[0], fields[1], energy[()])
