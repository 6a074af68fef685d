"""Section 7.2: the sine-transform method, exactly as published."""

import numpy as np
from scipy import fft, linalg

from companion import _inputs
from companion._inputs import Array, Coefficient
from companion.grids import FixedGrid
from companion.models._matrices import toeplitz_minus_hankel


def dst_eigenvalues(q: Coefficient, size: int, interval: tuple[float, float] = (0, np.pi)) -> Array:
    r"""The ``size`` eigenvalues of (7.12), ascending: those of :math:`-u'' + q u` with fixed ends.

    .. math:: S^{-1} \operatorname{diag}(\xi_k^2)\, S + \operatorname{diag}(q(x_j)).

    In the sine basis this matrix is symmetric: diagonal plus Toeplitz minus Hankel. It is dense,
    so ``size`` is at most 16,384. The top eigenvalues carry an aliasing error that does not shrink
    with ``size``; :class:`SturmLiouville` has none, and estimates its errors.

    >>> print(dst_eigenvalues(np.exp, 500)[0].round(8))  # Table 3
    4.89666938
    """
    size = _inputs.integer("size", size, most=_inputs.MAX_DENSE)
    a, b = _inputs.interval("interval", interval)
    grid = FixedGrid(size, b - a)
    samples = _inputs.function("q", q)(a + grid.points)
    cosines = fft.dct(np.pad(samples, 1), 1) / (2 * size + 2)
    matrix = toeplitz_minus_hankel(np.concatenate([cosines, cosines[-2:0:-1]]), size, size)
    matrix[np.diag_indices(size)] += grid.wavenumbers**2
    return np.asarray(linalg.eigvalsh(matrix.T, overwrite_a=True, check_finite=False))
