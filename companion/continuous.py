"""Section 3: the Fourier transform and the convolution of functions, by quadrature."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from companion import _inputs
from companion._inputs import Array
from companion._quadrature import ORDER, gauss

__all__ = ["convolve", "fourier_transform", "inverse_fourier_transform"]

_MAX_NODES = 2**19


def _integrate(
    weight: Callable[[Array, Array], Array],
    name: str,
    f: Callable[[Any], Any],
    at: Array,
    support: ArrayLike,
) -> Array:
    """The integral of weight(a, y) f(y) dy for each a in ``at``, on ever finer panels."""
    edges = _inputs.real_array("support", support)
    if edges.ndim != 1 or len(edges) < 2 or np.any(np.diff(edges) <= 0):
        raise ValueError("support must be an increasing list: its two ends and any corners between")
    sample = _inputs.function(name, f, real=False)
    corners, previous = len(edges), None
    parts = -(-16 // (corners - 1))
    while previous is None or (corners - 1) * parts * ORDER <= _MAX_NODES:
        fine = np.interp(np.arange((corners - 1) * parts + 1) / parts, np.arange(corners), edges)
        y, dy = (part.ravel() for part in gauss(fine))
        mass, sums, scale = sample(y) * dy, [], 0.0
        for chunk in np.array_split(at.reshape(-1, 1), 1 + at.size * y.size // 2**20):
            terms = weight(chunk, y) * mass
            sums.append(terms.sum(axis=1))
            scale = max(scale, np.abs(terms).sum(axis=1).max(initial=0))
        result = np.concatenate(sums)
        if previous is not None and np.all(np.abs(result - previous) <= 1e-12 * scale):
            return result.reshape(at.shape)[()]
        previous, parts = result, 2 * parts + 1
    raise ValueError(f"the integral does not converge; list the corners of {name} in support")


def fourier_transform(f: Callable[[Any], Any], xi: ArrayLike, support: ArrayLike) -> Array:
    r"""The Fourier transform (3.1a), :math:`\int f(x)\,e^{-i\xi x}\,dx`, in the shape of ``xi``.

    ``support`` lists the ends of an interval outside which ``f`` is negligible, and any points
    between them where ``f`` has a corner, a jump or a narrow peak.

    >>> box = fourier_transform(lambda x: 1, 0.0, support=(-1, 1))
    >>> print(round(box.real, 12))
    2.0
    """
    at = _inputs.real_array("xi", xi)
    return _integrate(lambda xi, x: np.exp(-1j * xi * x), "f", f, at, support)


def inverse_fourier_transform(g: Callable[[Any], Any], x: ArrayLike, support: ArrayLike) -> Array:
    r"""The inverse transform (3.1b), :math:`\frac{1}{2\pi}\int g(\xi)\,e^{i\xi x}\,d\xi`.

    ``support`` is that of ``g``, as in :func:`fourier_transform`.
    """
    at = _inputs.real_array("x", x)
    return _integrate(lambda x, xi: np.exp(1j * xi * x) / (2 * np.pi), "g", g, at, support)


def convolve(
    f: Callable[[Any], Any], g: Callable[[Any], Any], x: ArrayLike, support: ArrayLike
) -> Array:
    r"""The convolution (3.2), :math:`\int f(x-y)\,g(y)\,dy`, in the shape of ``x``.

    ``f`` is smooth. ``support`` is that of ``g``, as in :func:`fourier_transform`.
    """
    sample = _inputs.function("f", f, real=False)
    return _integrate(lambda x, y: sample(x - y), "g", g, _inputs.real_array("x", x), support)
