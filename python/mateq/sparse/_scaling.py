"""Units for the equations and the states of a sparse pencil, in which norms have a meaning."""

import numpy as np
import scipy.sparse

from .._base.arrays import shift
from .._base.types import Array
from ._matrices import Sparse

#: The sweeps of each of the two methods. They need to be right only within a small factor.
_SWEEPS = 30

#: E gets this share of the sums of the rows in which it has entries.
_SHARE_OF_E = 0.1


def equilibrate(A: Sparse, E: Sparse) -> tuple[Array, Array]:
    """Exponents for the rows and columns, with which each of ``|A| + w |E|`` sums to about one.

    Sinkhorn's iteration gets there, with the frequency w as one more unknown. It is slow to undo
    bad units, so it starts from the least-squares fit of Curtis and Reid (1972), which is not.
    """
    rows, columns, w = _fit_logarithms(A, E)
    a, e = abs(scaled(A, rows, columns)), abs(scaled(E, rows + w, columns))
    total = _SHARE_OF_E * len(np.unique(E.indices))
    r, c, weight = np.ones(len(rows)), np.ones(len(rows)), 1.0
    for _ in range(_SWEEPS):
        r = _reciprocal(a @ c + weight * (e @ c))
        c = _reciprocal(r @ a + weight * (through_e := r @ e))
        weight = total / (np.einsum("i,i", through_e, c) or 1)
    return rows + np.frexp(r)[1], columns + np.frexp(c)[1]


def _fit_logarithms(A: Sparse, E: Sparse) -> tuple[Array, Array, int]:
    """The exponents of the rows, of the columns and of w that bring all entries nearest to one."""
    logs = _with_entries(A, np.log2(abs(A.data))) + _with_entries(E, np.log2(abs(E.data)))
    in_e = _with_entries(E, np.ones(E.nnz))
    counts = _with_entries(A, np.ones(A.nnz)) + in_e
    by_row, by_column = (
        (logs.sum(axis), in_e.sum(axis), counts.sum(axis).clip(1)) for axis in (1, 0)
    )
    columns, w, of_e = np.zeros(A.shape[0]), 0.0, np.log2(abs(E.data)).sum()
    for _ in range(_SWEEPS):
        rows = -(by_row[0] + w * by_row[1] + counts @ columns) / by_row[2]
        columns = -(by_column[0] + w * by_column[1] + rows @ counts) / by_column[2]
        w = -(of_e + (rows * by_row[1] + columns * by_column[1]).sum()) / max(E.nnz, 1)
    return rows.round().astype(np.intc), columns.round().astype(np.intc), round(w)


def _reciprocal(sums: Array) -> Array:
    return np.asarray(1 / np.where(sums > 0, sums, 1))


def _with_entries(M: Sparse, entries: Array) -> Sparse:
    return scipy.sparse.csc_array((entries, M.indices, M.indptr), shape=M.shape)


def scaled(M: Sparse, rows: Array, columns: Array) -> Sparse:
    """M with its rows and columns multiplied by two to these exponents."""
    return _with_entries(M, shift(M.data, rows[M.indices] + columns.repeat(np.diff(M.indptr))))
