"""Eigenfunctions of the normal form, as sine series that run far beyond the dense block."""

import warnings

import numpy as np
from scipy import fft, linalg

from companion._inputs import EPS, Array
from companion.sturm_liouville._galerkin import Block
from companion.sturm_liouville._normal_form import NormalForm
from companion.sturm_liouville._solver import Result


def modes_needed(result: Result, index: int) -> int:
    """A length of series that holds eigenfunction ``index`` and suits the FFT."""
    return int(fft.next_fast_len(index + 1 + result.series.terms, real=True)) - 1


def sine_series(result: Result, index: int) -> Array:
    """The unit vector of eigenfunction ``index``, refined by residual correction.

    The correction inverts a dense block exactly and the other modes by their diagonal. It does
    not mix the members of a cluster, which therefore stay orthogonal.
    """
    size = modes_needed(result, index)
    x, squares = np.zeros(size), np.arange(1.0, size + 1) ** 2
    if result.block is not None and index < len(result.order):
        block, own = result.block, result.order[index]
    else:  # Q couples mode n strongly to the modes within about |Q|/n of it.
        series = result.series
        reach = int(min(24 + 2 * max(series.low, series.high) / (index + 1), 600))
        own = min(index, reach)
        block = Block(series, own + 1 + reach, skip=index - own)
    dense, distance = slice(block.skip, block.skip + block.size), squares - block.values[own]
    x[dense], distance[dense] = block.vectors[own], block.values - block.values[own]
    distance[np.abs(distance) < 1e-2] = np.inf
    best, previous = x, np.inf
    for _ in range(60):
        product = squares * x + result.series.multiply(x, size)
        step = product - (x @ product) * x
        step[dense] = block.vectors @ step[dense]
        step /= distance
        step[dense] = step[dense] @ block.vectors
        length = float(np.linalg.norm(step))
        if length >= previous:
            break
        best, previous = x, length
        if length < 16 * EPS:
            break
        x = x - step
        x /= np.linalg.norm(x)
    if previous > 1e-6:
        warnings.warn(
            f"eigenfunction {index} is uncertain by about {previous:.0e}; try a smaller tol",
            RuntimeWarning,
            stacklevel=3,
        )
    return best * _sign(result.series.form, best, result.values[index])


def _sign(form: NormalForm, x: Array, eigenvalue: float) -> float:
    """The sign of W'(0), which rounding hides when W is exponentially small near the wall.

    It is the sign of the first visible lobe, turned once for each zero before it. By Sturm's
    theorem those zeros number the eigenvalues below this one on the hidden part of the interval.
    """
    values = fft.dst(x, 1)
    first = int(np.argmax(np.abs(values) > 1e-3 * np.abs(values).max()))
    zeros = 0
    if first > 1:
        h = np.pi / (len(x) + 1)
        q = np.diff(form._ripple(h * (np.arange(first + 1) + 0.5))) / h + form.mean - eigenvalue
        diagonal, beside = 2 + h**2 * q, -np.ones(first - 1)
        below = (-np.abs(diagonal).max() - 3, 0)
        zeros = len(linalg.eigvalsh_tridiagonal(diagonal, beside, "v", below, tol=1.0))
    return float(np.sign(values[first])) * (-1.0) ** zeros
