"""What the three grids share."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import fft

from companion import _inputs
from companion._inputs import Array, Function
from companion.grids._interpolant import MAX_DERIVATIVE, Interpolant


class Basis(NamedTuple):
    """The waves in which a grid expands real values. Every operator is a multiplication here."""

    xi: Array
    analyse: Function
    synthesise: Function
    weights: Array  # Parseval: the sum of u² is that of weights * |analyse(u)|²


def by_parts(operation: Callable[[Array], Array], u: Array) -> Array:
    """Extend a real linear operation to complex values."""
    if u.dtype.kind == "c":
        return np.asarray(operation(u.real) + 1j * operation(u.imag))
    return operation(u)


def real_if_rounding(u: Array) -> Array:
    """Drop an imaginary part that is no more than the rounding of the real part, in every row."""
    noise = 16 * _inputs.EPS * np.abs(u.real).max(axis=-1, keepdims=True)
    return u.real.copy() if np.all(np.abs(u.imag) <= noise) else u


class Grid(ABC):
    """The interface of :class:`InfiniteGrid`, :class:`PeriodicGrid` and :class:`FixedGrid`.

    Grid values lie along the last axis; leading axes are a batch. A grid holds at most 2²⁶ points.
    """

    def __init__(self, size: int, h: float, first: int) -> None:
        self._size, self._h, self._first = size, h, first

    @property
    def size(self) -> int:
        """The number of points."""
        return self._size

    @property
    def h(self) -> float:
        """The spacing."""
        return self._h

    @cached_property
    def points(self) -> Array:
        """The positions :math:`x_j = jh`."""
        return _inputs.frozen(np.arange(self._first, self._first + self.size) * self.h)

    @property
    def wavenumbers(self) -> Array:
        """The wavenumbers of the entries of :meth:`transform`.

        They run 0, 1, ..., then the negative ones, in units of 2π/(size h), as in (A.12). With
        fixed ends they run 1, ..., size, in units of π/length.
        """
        k = np.arange(self.size)
        k[self.size // 2 + 1 :] -= self.size
        return 2 * np.pi / (self.size * self.h) * k

    def transform(self, u: ArrayLike) -> Array:
        """The grid's transform in the paper's scaling, factor h included."""
        return np.asarray(self.h * fft.fft(np.roll(self._values("u", u), self._first, axis=-1)))

    def inverse_transform(self, u_hat: ArrayLike) -> Array:
        """Grid values from their transform. The transform of real values gives real values."""
        u = fft.ifft(self._values("u_hat", u_hat)) / self.h
        return real_if_rounding(np.roll(u, -self._first, axis=-1))

    def transform_matrix(self) -> Array:
        """The matrix of :meth:`transform`: F of Lemma 17, or with fixed ends S of (6.30)."""
        return self.transform(np.eye(self._dense_size())).T

    @abstractmethod
    def convolve(self, f: ArrayLike, g: ArrayLike) -> Array:
        r"""The discrete convolution :math:`h \sum_m f_{j-m}\, g_m` at the grid's points."""

    def derivative(self, u: ArrayLike, order: int = 1) -> Array:
        r"""The derivative of the interpolant at the grid's points: a product with :math:`(i\xi)^n`.

        See Definitions 9, 19 and 23. On a ring of even size, odd derivatives drop the Nyquist
        wave, by (5.56c). The order is at most 100.
        """
        order = _inputs.integer("order", order, 0, MAX_DERIVATIVE)
        rows = by_parts(
            lambda part: next(self._derivatives(part, range(order, order + 1))),
            self._values("u", u),
        )
        return rows[..., : self.size] / self.h**order

    def interpolant(self, u: ArrayLike) -> Interpolant:
        """The band-limited interpolant, as a callable ``f(x, derivative=0)``.

        See Lemmas 5, 14 and 22. ``x`` has any shape and lies anywhere on the real line; the result
        has the batch shape of ``u`` followed by that of ``x``. The first call for each derivative
        costs some twenty FFTs, and after that each point costs a constant.
        """
        return self._interpolant(self._values("u", u).copy())

    def cardinal(self, index: int) -> Interpolant:
        """The interpolant that is 1 at ``points[index]`` and 0 at the other points.

        This is a shift of (4.31b) or of (5.24b), or with fixed ends the bracket in (6.20a).
        """
        u = np.zeros(self.size)
        u[_inputs.integer("index", index, 0, self.size - 1)] = 1
        return self._interpolant(u)

    @abstractmethod
    def _basis(self, reach: Callable[[], float]) -> Basis:
        """A basis for operators that carry a value no farther than the distance ``reach()``."""

    @abstractmethod
    def _derivatives(self, u: Array, orders: range) -> Iterator[Array]:
        """Derivatives of real values with respect to x/h. Each row starts at the first point."""

    @abstractmethod
    def _interpolant(self, u: Array) -> Interpolant:
        """The interpolant of checked values, which it may keep."""

    def _length_advice(self, count: int) -> str:
        return ""

    def _values(self, name: str, u: ArrayLike) -> Array:
        values = _inputs.array(name, u)
        count = values.shape[-1] if values.ndim else 0
        if count != self.size:
            raise ValueError(
                f"{name} has shape {values.shape}, but its last axis must hold the {self.size} "
                f"values of {self!r}{self._length_advice(count)}"
            )
        return values

    def _dense_size(self) -> int:
        if self.size > _inputs.MAX_DENSE:
            raise ValueError(
                f"grid size {self.size} is past the limit of {_inputs.MAX_DENSE} for a dense "
                "matrix; use a transform or Lattice.operator"
            )
        return self.size


def checked_grid(grid: object) -> Grid:
    """The argument ``grid``, if it is one."""
    if not isinstance(grid, Grid):
        raise TypeError(f"grid must be an InfiniteGrid, PeriodicGrid or FixedGrid, not {grid!r}")
    return grid
