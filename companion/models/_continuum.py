"""Sections 2.1 and 4.2: the local continua that approximate the nearest-neighbour lattice."""

import math
from typing import Self

import numpy as np
from numpy.polynomial import Polynomial

from companion import _inputs
from companion._inputs import Array
from companion.grids import Grid
from companion.models._model import Model


class Continuum(Model):
    r"""A partial differential equation with :math:`\omega^2 = c^2 \xi^2 P(h^2\xi^2)/Q(h^2\xi^2)`.

    Make one with :meth:`wave`, :meth:`taylor` or :meth:`pade`. On a grid of any spacing it acts on
    the band-limited interpolant. See :class:`Model` for its dispersion relation and velocities.

    >>> Continuum.taylor(h=1.0).is_stable, Continuum.pade(h=1.0).is_stable
    (False, True)
    """

    _h: float
    _speed: float
    _top: Polynomial
    _bottom: Polynomial
    _name: str

    def __init__(self) -> None:
        raise TypeError("make a continuum with Continuum.wave, Continuum.taylor or Continuum.pade")

    def __repr__(self) -> str:
        return f"Continuum.{self._name}speed={self._speed!r})"

    @classmethod
    def _rational(
        cls, name: str, top: list[float], bottom: list[float], h: float, speed: float
    ) -> Self:
        self = object.__new__(cls)
        self._name, self._h, self._speed = name, h, _inputs.positive("speed", speed)
        self._top, self._bottom = Polynomial(top), Polynomial(bottom)
        return self

    @classmethod
    def wave(cls, speed: float = 1.0) -> Self:
        r"""The wave equation (2.4), :math:`\omega^2 = c^2\xi^2`."""
        return cls._rational("wave(", [1], [1], 0.0, speed)

    @classmethod
    def taylor(cls, h: float, order: int = 4, speed: float = 1.0) -> Self:
        r"""The Taylor continuum (4.26a), :math:`\omega^2 = c^2(\xi^2 - h^2\xi^4/12 + \dots)`.

        ``order`` is that of the highest derivative kept: 2, 4, 6, ..., 40.
        """
        h, order = _inputs.positive("h", h), _inputs.integer("order", order, 2, 40)
        if order % 2:
            raise ValueError(f"order must be even, not {order}")
        series = [2 * (-1) ** n / math.factorial(2 * n + 2) for n in range(order // 2)]
        return cls._rational(f"taylor({h!r}, order={order}, ", series, [1], h, speed)

    @classmethod
    def pade(cls, h: float, speed: float = 1.0) -> Self:
        r"""The Padé continuum (4.26b), :math:`\omega^2 = c^2\xi^2 / (1 + h^2\xi^2/12)`."""
        h = _inputs.positive("h", h)
        return cls._rational(f"pade({h!r}, ", [1], [1, 1 / 12], h, speed)

    @property
    def unstable_bands(self) -> list[tuple[float, float]]:
        """The intervals of ξ ≥ 0 on which ω² < 0. The last may end at infinity."""
        roots = np.asarray(self._top.roots())
        crossings = np.sort(roots[(roots.imag == 0) & (roots.real > 0)].real)
        edges = [*(math.sqrt(y) / self._h for y in crossings), math.inf]
        return list(zip(edges[::2], edges[1::2], strict=False))

    def _omega_squared(self, xi: Array) -> Array:
        y = (self._h * xi) ** 2
        return np.asarray((self._speed * xi) ** 2 * self._top(y) / self._bottom(y))

    def _slope(self, xi: Array) -> Array:
        y, top, bottom = (self._h * xi) ** 2, self._top, self._bottom
        change = top.deriv()(y) - top(y) * bottom.deriv()(y) / bottom(y)
        return np.asarray(2 * self._speed**2 * xi * (top(y) + y * change) / bottom(y))

    def _long_wave_speed(self) -> float:
        return self._speed

    def _range(self) -> float:
        return self._h

    def _mass_on(self, grid: Grid) -> float:
        return grid.h  # unit density
