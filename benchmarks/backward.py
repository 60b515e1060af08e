"""The normwise backward error, for the tests and every benchmark. It needs NumPy alone."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
from arrays import Array

#: A term L X R of an equation. A number stands for that multiple of the identity.
Term = tuple[Array | int, Array, Array | int]

#: Beyond this order a 2-norm comes from the power method, and not from the singular values.
EXACT_NORM_ORDER = 400


def backward_error(terms: Sequence[Term], C: Array) -> float:
    """Return ``|sum L X R - C|_F / (sum |L|_2 |R|_2 |X|_F + |C|_F)``, the largest of a stack.

    It is infinite if an X is not finite.
    """
    if not C.any() and not any(X.any() for _, X, _ in terms):
        return 0.0
    with np.errstate(all="ignore"):
        # The equation is homogeneous, and this keeps the squares in the norms in range.
        largest = max(float(abs(X).max()) for _, X, _ in terms)
        scale = math.ldexp(1, min(-math.frexp(largest)[1], 1023))
        residual, size = -scale * C, _frobenius(scale * C)
        for L, X, R in terms:
            residual = residual + product(L, scale * X, R)
            size = size + _norm2(L) * _norm2(R) * _frobenius(scale * X)
        error = float(np.max(_frobenius(residual) / size))
    return math.inf if math.isnan(error) else error


def product(L: Array | int, X: Array, R: Array | int) -> Array:
    left = L * X if isinstance(L, int) else L @ X
    return np.asarray(left * R if isinstance(R, int) else left @ R)


def _frobenius(M: Array) -> Array:
    return np.asarray(np.linalg.norm(M, axis=(-2, -1)))


def _norm2(M: Array | int) -> Array | float:
    """Return the 2-norm; of a large matrix a close lower bound, which makes the check stricter."""
    if isinstance(M, int):
        return abs(M)
    if M.shape[-1] <= EXACT_NORM_ORDER:
        return np.asarray(np.linalg.norm(M, 2, axis=(-2, -1)))
    x: Array = np.random.default_rng(0).standard_normal(len(M.T))
    for _ in range(15):
        x = ((M @ x).conj() @ M).conj()
        x /= np.linalg.norm(x)
    return float(np.linalg.norm(M @ x))
