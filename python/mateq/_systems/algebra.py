"""The steps of dense linear algebra that only systems need, all taken in the core."""

import math
from typing import Any

import numpy as np

from .. import _core
from .._base.arrays import (
    CORE,
    adjoint,
    common_dtype,
    exponent,
    memory,
    multiply,
    schur_space,
    shift,
)
from .._base.errors import ConvergenceError, SingularEquationError
from .._base.types import Array

OVERFLOW = "the result does not fit in double precision"


def finite(M: Array) -> Array:
    if not np.isfinite(M).all():
        raise OverflowError(OVERFLOW)
    return M


def padded(values: Array, length: int) -> Array:
    """With zeros at the end."""
    return values if len(values) == length else np.pad(values, (0, length - len(values)))


def times(M: Any, X: Array) -> Array:
    """``M X`` for a coefficient, which may be sparse, or None for the identity."""
    if M is None:
        return X
    return multiply(M, X) if isinstance(M, np.ndarray) else np.asarray(M @ X)


def left_divide(A: Array, B: Array) -> Array:
    """``A^-1 B``."""
    dtype = common_dtype(A, B)
    if not B.size:
        return np.zeros(B.shape, dtype)
    rows = -exponent(A[:, None, :])[:, 0]
    X, singular = CORE[dtype].left_divide(*B.shape, shift(A, rows), shift(B, rows))
    if singular:
        raise SingularEquationError("a matrix that this method must invert is singular")
    return np.asarray(X)


def right_divide(B: Array, A: Array) -> Array:
    """``B A^-1``."""
    return left_divide(A.T, B.T).T


def triangularize(M: Array) -> Array:
    """An upper trapezoidal R with ``R' R = M' M``, and no more rows than columns."""
    m, n = M.shape
    R: Array = CORE[M.dtype].triangularize(m, n, min(m, n), M, 1)[0] if M.size else M[:0]
    return R


def upper_right_factor(R: Array) -> Array:
    """The square upper triangular U with ``U' U = R' R`` and a non-negative diagonal."""
    U = np.zeros((R.shape[1],) * 2, R.dtype)
    R = finite(triangularize(finite(R)))
    # The core's reflections leave a real diagonal.
    U[: len(R)] = np.where(np.diagonal(R).real[:, None] < 0, 0 - R, R)
    return U


def upper_left_factor(R: Array) -> Array:
    """The same for ``U U' = R' R``."""
    return adjoint(upper_right_factor(R[:, ::-1]))[::-1, ::-1].copy()


def qr(M: Array) -> tuple[Array, Array]:
    """``Q, R`` of a square matrix. Its rows are sorted first, so that small ones stay accurate."""
    n, order = len(M), np.argsort(-abs(M).max(axis=1), kind="stable")
    R, Q = CORE[M.dtype].triangularize(n, n, n, M[order], n)
    return Q[np.argsort(order)], R


def balancing_exponents(sizes: Array) -> Array:
    """The k for which ``sizes * 2**(k - k[:, None])`` has each row as large as its column."""
    k: Array = _core.balance_matrix(len(sizes), np.asfortranarray(sizes / 2**18))[1]
    return k


def form_eigenvalues(S: Array) -> Array:
    """Those of a Schur form, in their order on the diagonal."""
    if not len(S):
        return np.zeros(0, complex)
    real, imaginary, _ = CORE[S.dtype].eigenvalues(len(S), False, memory(S))
    values: Array = real + 1j * imaginary
    return values


def reorder(selected: Array, S: Array, Z: Array, *pencil: Array) -> int | None:
    """Move the selected eigenvalues to the front, and count them; None if that fails.

    `pencil` is T and Q, if there are any. All are stored by columns, and are overwritten.
    """
    if not selected.any():
        return 0
    T, Q = pencil or (S, Z)
    leading, failed = CORE[S.dtype].reorder_form(
        bool(pencil), len(S), selected.astype(np.intc), S.T, T.T, Q.T, Z.T
    )
    return None if failed else int(leading)


def pole_margin(A: Array, discrete: bool) -> float:
    """How far the eigenvalues of a finite matrix stay inside the region of stability."""
    n = len(A)
    if not n:
        return math.inf
    margin, failed = CORE[A.dtype].pole_margin(discrete, n, A, schur_space(A.dtype, n))
    if failed:
        raise ConvergenceError("the QR iteration did not converge for the reduced A")
    return float(margin)
