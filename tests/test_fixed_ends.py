import numpy as np
import pytest
from numpy.testing import assert_allclose

from companion import FixedGrid, Lattice, fixed_end_correction, fixed_end_eigenvalues


def test_correction_for_nine_diagonals():
    assert_allclose(fixed_end_correction(7, 9)[:4], [5040 / 5617, 1260 / 1237, 560 / 561, 1], 1e-15)


@pytest.mark.parametrize(("size", "diagonals"), [(1, 3), (2, 5), (8, 11), (40, 21)])
def test_against_a_general_eigensolver(size, diagonals):
    grid = FixedGrid(size)
    matrix = Lattice.finite_difference(diagonals - 1, grid.h).matrix(grid)
    corrected = fixed_end_correction(size, diagonals)[:, None] * matrix
    assert_allclose(corrected @ (grid.points * (grid.points - np.pi)), 2)
    for flag, operator in [(True, corrected), (False, matrix)]:
        expected = np.sort(np.linalg.eigvals(-operator).real)
        assert_allclose(fixed_end_eigenvalues(size, diagonals, flag), expected, rtol=1e-11)


@pytest.mark.parametrize(
    ("size", "diagonals", "error", "message"),
    [
        (0, 3, ValueError, "size must be a positive integer"),
        (50.0, 3, TypeError, "size must be a positive integer"),
        (50, 4, ValueError, "diagonals must be odd"),
        (50, 1, ValueError, "diagonals"),
        (7, 11, ValueError, "too wide"),
        (10**6, 5, ValueError, "limit"),
    ],
)
def test_bad_input(size, diagonals, error, message):
    with pytest.raises(error, match=message):
        fixed_end_eigenvalues(size, diagonals)
