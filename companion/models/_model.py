"""What lattices and continua share: everything that follows from the dispersion relation."""

from abc import ABC, abstractmethod

import numpy as np
from numpy.typing import ArrayLike

from companion import _inputs
from companion._inputs import Array
from companion.grids._grid import Grid, checked_grid


class Model(ABC):
    r"""The interface of :class:`Lattice` and :class:`Continuum`: a function :math:`\omega^2(\xi)`.

    Waves are :math:`e^{i(\xi x - \omega t)}` with ω ≥ 0, so both velocities are odd in ξ. At ξ = 0
    they are the limits from the right. Where ω² < 0 a wave grows instead of oscillating: there
    :meth:`omega_squared` is negative, and the other methods raise a ``ValueError``.
    """

    def omega_squared(self, xi: ArrayLike) -> Array:
        """The dispersion relation, with full relative accuracy for long waves."""
        return self._omega_squared(_inputs.real_array("xi", xi))[()]

    def omega(self, xi: ArrayLike) -> Array:
        """The angular frequency ω."""
        xi = _inputs.real_array("xi", xi)
        squared = self._omega_squared(xi)
        growing = squared < -self._rounding(xi)
        if growing.any():
            raise self._unstable_at(xi[growing].flat[0])
        return np.asarray(np.sqrt(np.maximum(squared, 0)))[()]

    def phase_velocity(self, xi: ArrayLike) -> Array:
        """The speed of crests, ω/ξ. With a spring to the ground it is infinite at ξ = 0."""
        xi = _inputs.real_array("xi", xi)
        omega = self.omega(xi)
        limit = self._long_wave_speed() if np.any(xi == 0) and not self._gap else np.inf
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.where(xi == 0, limit, omega / xi)[()]

    def group_velocity(self, xi: ArrayLike) -> Array:
        """The speed of packets, dω/dξ."""
        xi = _inputs.real_array("xi", xi)
        omega = self.omega(xi)
        longest = (xi == 0) & (omega == 0)
        limit = longest * self._long_wave_speed() if longest.any() else 0
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.where(omega == 0, limit, self._slope(xi) / (2 * omega))[()]

    @property
    @abstractmethod
    def unstable_bands(self) -> list[tuple[float, float]]:
        """The intervals of ξ ≥ 0 on which ω² < 0; for a lattice, those in the Brillouin zone."""

    @property
    def is_stable(self) -> bool:
        """Whether ω² ≥ 0 at every wavenumber."""
        return not self.unstable_bands

    @property
    def _gap(self) -> float:
        return float(self._omega_squared(np.zeros(())))

    @abstractmethod
    def _omega_squared(self, xi: Array) -> Array: ...

    @abstractmethod
    def _slope(self, xi: Array) -> Array:
        """The derivative of ω²."""

    @abstractmethod
    def _long_wave_speed(self) -> float: ...

    @abstractmethod
    def _range(self) -> float:
        """A length such that ω² has no detail finer than its reciprocal."""

    @abstractmethod
    def _mass_on(self, grid: Grid) -> float:
        """The mass that one grid point carries."""

    def _unstable_at(self, xi: float) -> ValueError:
        bands = " and ".join(f"{a:.12g} < |xi| < {b:.12g}" for a, b in self.unstable_bands)
        return ValueError(
            f"no wave travels at xi = {xi:.6g}: the model is unstable for {bands}; "
            "use omega_squared there"
        )

    def _rounding(self, xi: Array) -> Array | float:
        """How far below zero rounding can push ω²."""
        return 0.0

    def _checked(self, grid: Grid) -> Grid:
        return checked_grid(grid)
