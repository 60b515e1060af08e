"""Sparse arguments, checked and copied; and what can be told of such a matrix at a glance."""

from typing import Any, TypeAlias

import numpy as np
import scipy.sparse

from .._base import checks as check
from .._base.arrays import EPS, common_dtype, shift
from .._base.errors import not_finite
from .._base.types import Array

#: One of SciPy's ``csc_array``, of doubles, without duplicates or stored zeros.
Sparse: TypeAlias = Any


def coefficient(name: str, value: Any, order: int | None) -> Sparse:
    """A square matrix, of the given order if there is one. It shares no memory."""
    if not scipy.sparse.issparse(value):
        dense = check.operand(name, value, check.SQUARE if order is None else order, order)
        value = check.matrix(name, dense, None, None, stack=False, partly_read=True)
    n = value.shape[0] if order is None else order
    if value.shape != (n, n):
        wanted = "be square" if order is None else f"have shape ({n}, {n})"
        raise ValueError(f"{name} must {wanted}, but has shape {value.shape}")
    # The entries are converted first: duplicates would be added up in their own type.
    given = scipy.sparse.coo_array(value)
    with np.errstate(all="ignore"):
        entries = given.data.astype(common_dtype(given.data))
    if max(4 * n + 7, len(entries)) >= 2**31:
        raise ValueError(f"{name} is too large for 32-bit indices")
    rows, columns = given.row.astype(np.intc), given.col.astype(np.intc)
    M = scipy.sparse.csc_array((entries, (rows, columns)), shape=(n, n))
    M.eliminate_zeros()
    return M


def check_finite(name: str, M: Sparse | None) -> None:
    if M is not None and not np.isfinite(M.data).all():
        k = int(np.flatnonzero(~np.isfinite(M.data))[0])
        where = int(M.indices[k]), int(np.searchsorted(M.indptr, k, "right")) - 1
        raise not_finite(f"{name} must be finite, but has {M.data[k]} (NaN or Inf) at {where}")


def normalized(M: Sparse) -> tuple[Sparse, int]:
    """`M` over the even power of two that brings it near one, and the exponent of that."""
    power = 2 * (int(np.frexp(abs(M.data).max(initial=0))[1]) // 2)
    entries = shift(M.data, -power)
    return scipy.sparse.csc_array((entries, M.indices, M.indptr), shape=M.shape), power


def column_sizes(M: Sparse) -> Array:
    """The 1-norm of each column."""
    return np.asarray(abs(M).sum(axis=0))


def may_be_definite(M: Sparse) -> bool:
    """Whether `M` is Hermitian to rounding, in any units, with a diagonal of one sign."""
    diagonal = M.diagonal().real
    if not (diagonal.min() > 0 or diagonal.max() < 0):
        return False
    root, skew = np.sqrt(abs(diagonal)), (M - M.conj().T).tocoo()
    return bool((abs(skew.data) <= 32 * EPS * root[skew.row] * root[skew.col]).all())
