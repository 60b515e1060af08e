"""Units for the equations and the states of a sparse pencil, in which norms have a meaning."""

import numpy as np
import scipy.sparse
import scipy.sparse.csgraph

from .._base.arrays import shift
from .._base.types import Array
from ._matrices import Sparse, may_be_definite

#: The sweeps of the fit. More would make a convection symmetric, by units that grow exponentially.
_FITTING_SWEEPS = 8

#: Sinkhorn's iteration ends after so many sweeps, or when one changes no factor by more than this.
_MOST_SWEEPS, _SETTLED = 200, 0.02

#: E gets this share of the sums of the rows in which it has entries.
_SHARE_OF_E = 0.1

#: Units that differ by more than two to this power can hide a mode from the norm of a residual.
_UNEVEN = 6


def even_units(A: Sparse, E: Sparse) -> tuple[Array, Array]:
    """Exponents for the rows and columns that balance A, and give those of E sums near one.

    They are zero if the given units will do. A definite pencil stays Hermitian.
    """
    if all(np.ptp(sizes) <= _UNEVEN for M in (A, E) for sizes in _exponents_of_sums(M)):
        return np.zeros(A.shape[0], np.intc), np.zeros(A.shape[0], np.intc)
    if may_be_definite(E) and may_be_definite(A):
        both = -np.frexp(abs(E.diagonal()))[1] // 2
        return both, both
    rows, columns = equilibrate(A, E)
    of_rows, of_columns = _exponents_of_sums(scaled(E, rows, columns))
    return rows - of_rows // 2, columns - of_columns // 2


def _exponents_of_sums(M: Sparse) -> list[Array]:
    """Those of the rows of ``|M|``, and of its columns."""
    sizes = abs(M)
    return [np.frexp(sizes.sum(axis))[1] for axis in (1, 0)]


def balance_uncoupled(A: Sparse, E: Sparse, B: Array, C: Array) -> Array:
    """Exponents to add to those of the rows, and to take from those of the columns.

    Each part that is coupled to no other, such as a mode of a modal form, has one exponent. So A
    and E stay as they are. The part gets the same share of B as of C.
    """
    count, parts = scipy.sparse.csgraph.connected_components(abs(A) + abs(E), directed=False)
    sizes, powers = np.zeros((2, count)), np.zeros(count, np.intc)
    for size, M in zip(sizes, (B, C.T), strict=True):
        np.maximum.at(size, parts, abs(M).max(axis=1, initial=0))
    if (in_response := sizes.all(axis=0)).any():
        of_b, of_c = np.frexp(sizes[:, in_response])[1]
        powers[in_response] = (of_c - of_b - int(np.median(of_c - of_b))) // 2
    return np.asarray(powers[parts])


def equilibrate(A: Sparse, E: Sparse) -> tuple[Array, Array]:
    """Exponents for the rows and columns, with which each of ``|A| + w |E|`` sums to about one.

    This is Sinkhorn's iteration, with the frequency w as one more unknown. It leaves a one-way
    link as weak as it finds it, so it starts from a least-squares fit, which does not.
    """
    rows, columns, time = _fit_logarithms(A, E)
    a, e = abs(scaled(A, rows, columns)), abs(scaled(E, rows + time, columns))
    a_t, e_t, total = a.T, e.T, _SHARE_OF_E * len(np.unique(E.indices))
    c, w = np.ones(len(rows)), 1.0
    for _ in range(_MOST_SWEEPS):
        r, before = _reciprocal(a @ c + w * (e @ c)), c
        c = _reciprocal(a_t @ r + w * (of_e := e_t @ r))
        w = total / (np.einsum("i,i", of_e, c) or 1)
        if abs(c / before - 1).max() < _SETTLED:
            break
    return rows + np.frexp(r)[1], columns + np.frexp(c)[1]


def _fit_logarithms(A: Sparse, E: Sparse) -> tuple[Array, Array, int]:
    """Exponents of the rows, of the columns and of w that bring the entries nearer to one.

    Each in turn is chosen so that the logarithms of its entries add up to zero.
    """
    log_a, log_e = (_with_entries(M, np.log2(abs(M.data))) for M in (A, E))
    in_a, in_e = (_with_entries(M, np.ones(M.nnz)) for M in (A, E))
    counts, logs = in_a + in_e, log_a + log_e
    (row_counts, row_logs, row_e), (column_counts, column_logs, column_e) = (
        (counts.sum(axis).clip(1), logs.sum(axis), in_e.sum(axis)) for axis in (1, 0)
    )
    columns, time = np.zeros(A.shape[0]), log_a.sum() / max(A.nnz, 1) - log_e.sum() / max(E.nnz, 1)
    for _ in range(_FITTING_SWEEPS):
        rows = -(row_logs + time * row_e + counts @ columns) / row_counts
        columns = -(column_logs + time * column_e + counts.T @ rows) / column_counts
        time = -(log_e.data.sum() + (rows * row_e + columns * column_e).sum()) / max(E.nnz, 1)
    return rows.round().astype(np.intc), columns.round().astype(np.intc), round(time)


def _reciprocal(sums: Array) -> Array:
    return np.asarray(1 / np.where(sums > 0, sums, 1))


def _with_entries(M: Sparse, entries: Array) -> Sparse:
    return scipy.sparse.csc_array((entries, M.indices, M.indptr), shape=M.shape)


def scaled(M: Sparse, rows: Array, columns: Array) -> Sparse:
    """M with its rows and columns multiplied by two to these exponents."""
    return _with_entries(M, shift(M.data, rows[M.indices] + columns.repeat(np.diff(M.indptr))))
