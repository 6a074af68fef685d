"""A lattice on a grid, as linear algebra: the matrix L in u'' = L u, and its modes."""

from typing import TYPE_CHECKING

import numpy as np
from scipy import linalg
from scipy.sparse.linalg import LinearOperator

from companion import _inputs
from companion._inputs import Array
from companion.grids import FixedGrid, Grid, InfiniteGrid
from companion.grids._grid import by_parts

if TYPE_CHECKING:
    from companion.models._lattice import Lattice


def toeplitz_minus_hankel(c: Array, rows: int, columns: int, skip: int = 0) -> Array:
    """The matrix c[|i - j|] - c[i + j] for i, j > skip: how an even kernel acts on odd data."""
    both = np.concatenate([c[rows - 1 : 0 : -1], c[:columns], c[2 * skip + 2 :][: rows + columns]])
    step, shape = both.itemsize, (rows, columns)
    toeplitz: Array = np.ndarray(shape, float, both, (rows - 1) * step, (-step, step))
    hankel: Array = np.ndarray(shape, float, both, (rows + columns - 1) * step, (step, step))
    return toeplitz - hankel


def matrix(lattice: "Lattice", grid: Grid) -> Array:
    """The dense matrix, from the coefficients."""
    size = grid._dense_size()
    if isinstance(grid, InfiniteGrid):
        return np.asarray(linalg.toeplitz(lattice.coefficients(size)))
    if isinstance(grid, FixedGrid):  # R C E, written out
        return toeplitz_minus_hankel(lattice._wrapped(2 * size + 2), size, size)
    return np.asarray(linalg.circulant(lattice._wrapped(size)))


def operator(lattice: "Lattice", grid: Grid) -> LinearOperator:
    """The same matrix, as a multiplication by -ω² between the grid's transforms."""
    basis = grid._basis(lattice._range)
    symbol = -lattice._omega_squared(basis.xi)

    def multiply(u: Array) -> Array:
        columns = grid._values("u", np.asarray(u).T)
        return by_parts(lambda part: basis.synthesise(symbol * basis.analyse(part)), columns).T

    def vector(u: Array) -> Array:
        return multiply(np.ravel(u))

    shape = (grid.size, grid.size)
    return LinearOperator(shape, vector, vector, multiply, float, multiply)


def spectrum(lattice: "Lattice", grid: Grid) -> tuple[Array, Array]:
    """The eigenvalues of -L in ascending order, and their wavenumbers."""
    if isinstance(grid, InfiniteGrid):
        raise ValueError(
            "on an infinite grid the spectrum is continuous; use omega_squared, or a finite grid"
        )
    xi = grid.wavenumbers
    squared = lattice._omega_squared(xi)
    order = np.argsort(squared, kind="stable")
    return squared[order], xi[order]


def modes(lattice: "Lattice", grid: Grid) -> Array:
    """Orthonormal standing waves, a row for each eigenvalue."""
    _inputs.integer("grid size", grid.size, most=_inputs.MAX_DENSE)
    xi = spectrum(lattice, grid)[1][:, None]
    phase = np.abs(xi) * grid.points
    shapes = np.where(isinstance(grid, FixedGrid) | (xi < 0), np.sin(phase), np.cos(phase))
    return np.asarray(shapes / np.linalg.norm(shapes, axis=1, keepdims=True))
