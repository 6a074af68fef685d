"""Section 7.1: the Liouville substitution."""

import math

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import PPoly

from companion import _inputs
from companion._inputs import EPS, Array, Coefficient, Function
from companion.sturm_liouville._piecewise import MAX_PANELS, Fit, interpolate, resolve


def _knots(f: Coefficient) -> list[float]:
    """The knots of a SciPy spline, which are good panel edges. Other functions have none."""
    if type(f).__module__.startswith("scipy.interpolate"):
        knots = f.get_knots() if hasattr(f, "get_knots") else getattr(f, "x", getattr(f, "t", ()))
        if np.size(knots) <= MAX_PANELS:
            return [float(knot) for knot in np.ravel(knots)]
    return []


class NormalForm:
    r"""The problem :math:`-W'' + Q W = \Omega^2 W` on (0, π), which has the same spectrum.

    Get it from :attr:`SturmLiouville.normal_form`. With :math:`f = (pw)^{1/4}`,

    .. math:: z = \int_a^x \sqrt{w/p}\,dx, \quad Z = \frac{\pi z}{z_\max}, \quad W = f u,

    .. math:: Q = \frac{z_\max^2}{\pi^2} \left(\frac{q}{w} + \frac{f_{zz}}{f}\right), \quad
              \Omega^2 = \frac{z_\max^2}{\pi^2}\,\lambda.

    These are (7.4) to (7.8), with the errata corrected.
    """

    z_max: float
    """The time that a wave takes to cross the interval."""
    mean: float
    """The mean of Q, which is the shift in the asymptotic formula (7.10)."""

    # The solver sees Q only through its antiderivative. That is bounded even where q is not, and
    # needs one derivative of p and w instead of two. Inside, x is measured in a power of two near
    # the interval's length, and called t.

    def __init__(
        self,
        q: Coefficient,
        p: Coefficient,
        w: Coefficient,
        interval: tuple[float, float],
        breakpoints: Array,
    ) -> None:
        a, b = self._interval = interval
        self._unit = 2.0 ** round(math.log2(b - a))
        inner = [*breakpoints, *_knots(q), *_knots(p), *_knots(w)]
        edges = np.array(sorted({a, b, *(x for x in inner if a < x < b)})) / self._unit
        self._q = _inputs.function("q", q, advice="; if q is singular there, add a breakpoint")
        self._p, self._w = _inputs.function("p", p), _inputs.function("w", w)
        middle = np.array([(a + b) / 2 / self._unit])
        p0, w0 = (
            float(self._positive(name, middle)[0]) if callable(f) else _inputs.positive(name, f)
            for name, f in (("p", p), ("w", w))
        )
        self._f0, self._slowness0 = p0**0.25 * w0**0.25, self._unit * w0**0.5 / p0**0.5
        self._uniform = not callable(p) and not callable(w)
        self._relative_error = 0.0
        if self._uniform:
            self.z_max = self._slowness0 * (b - a) / self._unit
        else:
            edges = self._fit_medium(edges, p0, w0)
        self._fit_potential(edges)

    def _positive(self, name: str, t: Array) -> Array:
        values = (self._p if name == "p" else self._w)(t * self._unit)
        if values.min() <= 0:
            worst = np.argmin(values)
            raise ValueError(
                f"{name} must be positive on the whole interval, ends included, but "
                f"{name}({t.flat[worst] * self._unit:.9g}) = {values.flat[worst]:.6g}"
            )
        return values

    def _impedance(self, t: Array) -> Array:
        return np.asarray(np.sqrt(self._positive("p", t)) * np.sqrt(self._positive("w", t)))

    def _logarithm(self, name: str, reference: float, edges: Array) -> Fit:
        fit = resolve(lambda t: np.log(self._positive(name, t) / reference), edges, 1.0, True)
        width = np.diff(fit.poly.x)
        steep = (width < 1e-11 * np.abs(edges).max()) & (fit.spread > 1e5 * width)
        if np.any(steep | fit.rough):
            where = fit.poly.x[np.argmax(np.where(steep | fit.rough, fit.spread, -1))] * self._unit
            fault = "jumps, vanishes or is infinitely steep" if steep.any() else "is too noisy"
            raise ValueError(
                f"{name} {fault} near x = {where:.9g}; the Liouville substitution needs p and w to "
                "be positive and continuous, with a finite slope"
            )
        self._relative_error += fit.error.max() + EPS * math.sqrt(len(width))
        return fit

    def _fit_medium(self, edges: Array, p0: float, w0: float) -> Array:
        self._log_p = self._logarithm("p", p0, edges).poly
        self._log_w = self._logarithm("w", w0, edges).poly
        edges = np.union1d(self._log_p.x, self._log_w.x)
        halves = np.union1d(edges, (edges[1:] + edges[:-1]) / 2)
        self._z: PPoly = interpolate(self._slowness, halves).antiderivative()
        self._bending: PPoly = interpolate(
            lambda t: self._log_f(t, 1) ** 2 / self._slowness(t), halves
        ).antiderivative()
        self.z_max = float(self._z(edges[-1]))
        return edges

    def _fit_potential(self, edges: Array) -> None:
        def density(t: Array) -> Array:  # Q dZ/dt, for the part q/w
            impedance = self._f0**2 if self._uniform else self._impedance(t)
            return self._q(t * self._unit) * (self._unit * self.z_max / np.pi / impedance)

        fit = resolve(density, edges, 1.0, False)
        for end, inward in ((0, 1), (-1, -1)):
            if fit.rough[end]:
                self._require_integrable(density, edges[end], inward)
        self._integral: PPoly = fit.poly.antiderivative()
        self._edges = self._coordinate(fit.poly.x)
        raw = self._antiderivative(fit.poly.x)
        self._start, self.mean = raw[0], float(raw[-1] - raw[0]) / np.pi
        self._magnitude = float(np.abs(raw).max())
        # What the fit may have missed of Q: a uniform level, set by the wide panels, and the
        # integral of the excess over it, plain and times the squared distance from the walls.
        missed = fit.error * (fit.poly.x[1:] - fit.poly.x[:-1])
        width = self._edges[1:] - self._edges[:-1]
        level = (missed / np.maximum(width, 0.05))[width > 0.05].max(initial=0)
        excess = np.maximum(missed - level * width, 0)
        distance = np.minimum(self._edges[1:], np.pi - self._edges[:-1])
        self._missed = float(level), float(excess.sum()), float(excess @ distance**2)

    def _require_integrable(self, density: Function, end: float, inward: int) -> None:
        distance = max(2.0**-40, 64 * EPS * abs(end)) * np.array([1, 2.0**12])
        near, far = np.abs(density(end + inward * distance)) * distance
        if near > 0.9 * far > 1e-9:
            raise ValueError(
                f"q must be integrable, but near x = {end * self._unit:.9g} it grows like "
                "1/distance or faster; move that end of the interval inwards"
            )

    def _log_f(self, t: Array, derivative: int = 0) -> Array:
        """log(f/f0), or a derivative of it."""
        if self._uniform:
            return np.zeros(t.shape)
        return np.asarray((self._log_p(t, derivative) + self._log_w(t, derivative)) / 4)

    def _slowness(self, t: Array) -> Array:
        """dz/dt."""
        if self._uniform:
            return np.full(t.shape, self._slowness0)
        return np.asarray(self._slowness0 * np.exp((self._log_w(t) - self._log_p(t)) / 2))

    def _coordinate(self, t: Array) -> Array:
        z = (t - self._interval[0] / self._unit) * self._slowness0 if self._uniform else self._z(t)
        return np.asarray(np.clip(z / self.z_max, 0, 1) * np.pi)

    def _position(self, angle: Array) -> Array:
        z = angle * (self.z_max / np.pi)
        if self._uniform:
            return np.asarray(self._interval[0] / self._unit + z / self._slowness0)
        edges = self._z.x
        t = np.interp(z, self._z(edges), edges)
        for _ in range(8):  # Newton's method; the slope changes little within a panel
            step = (self._z(t) - z) / self._z(t, 1)
            t = np.clip(t - step, edges[0], edges[-1])
            if np.abs(step).max(initial=0) < 4 * EPS:
                break
        return np.asarray(t)

    def _antiderivative(self, t: Array) -> Array:
        """An antiderivative of Q, by f_zz/f = g_z + g² with g = f_z/f."""
        result: Array = self._integral(t)
        if not self._uniform:
            g = self._log_f(t, 1) / self._slowness(t)
            result += (g + self._bending(t)) * (self.z_max / np.pi)
        return result

    def _ripple(self, angle: Array) -> Array:
        """The integral of Q - mean from 0 to Z. It vanishes at both walls."""
        line: Array = self._start + self.mean * angle
        return self._antiderivative(self._position(angle)) - line

    def _inside(self, name: str, x: ArrayLike, ends: tuple[float, float]) -> Array:
        x = _inputs.real_array(name, x)
        slack = 8 * EPS * max(map(abs, ends))
        if np.any(x < ends[0] - slack) or np.any(x > ends[1] + slack):
            raise ValueError(f"{name} must lie in the interval {ends}")
        return np.asarray(np.clip(x, *ends))

    def _t(self, x: ArrayLike) -> Array:
        return np.asarray(self._inside("x", x, self._interval) / self._unit)

    def coordinate(self, x: ArrayLike) -> Array:
        """The new coordinate Z, from 0 to π, at the points ``x``."""
        return self._coordinate(self._t(x))[()]

    def position(self, Z: ArrayLike) -> Array:
        """The inverse of :meth:`coordinate`."""
        t = self._position(self._inside("Z", Z, (0, np.pi)))
        return np.asarray(np.clip(t * self._unit, *self._interval))[()]

    def amplitude(self, x: ArrayLike) -> Array:
        """The factor f in W = f u, at the points ``x``."""
        return np.asarray(self._f0 * np.exp(self._log_f(self._t(x))))[()]

    def potential(self, Z: ArrayLike) -> Array:
        """Q at the points ``Z``. Its second derivatives of p and w keep about eight digits."""
        x = np.asarray(self.position(Z))
        result, t = self._q(x) / self._w(x), np.asarray(x / self._unit)
        if not self._uniform:
            slope, stretch = self._log_f(t, 1), (self._log_w(t, 1) - self._log_p(t, 1)) / 2
            result += (self._log_f(t, 2) + slope * (slope - stretch)) / self._slowness(t) ** 2
        return np.asarray(result * (self.z_max / np.pi) ** 2)[()]
