import math

import numpy as np
import pytest
from numpy.testing import assert_allclose

from companion import convolve, fourier_transform


def test_a_corner_and_a_fast_wave():
    xi = np.array([[0, 1], [-7.5, 300]])
    result = fourier_transform(lambda x: math.exp(-abs(x)), xi, (-40, 0, 40))
    assert_allclose(result, 2 / (1 + xi**2), atol=1e-13)


def test_convolution_with_a_box():
    assert_allclose(convolve(np.cos, 1, [0, 2], (0, 1)), np.sin([0, 2]) - np.sin([-1, 1]))


def test_an_unlisted_jump_is_an_error_and_not_a_wrong_number():
    with pytest.raises(ValueError, match="corners of f"):
        fourier_transform(lambda x: x < 0.123456, 1.0, (0, 1))
    with pytest.raises(ValueError, match="increasing"):
        fourier_transform(np.cos, 1.0, (1, 0))
