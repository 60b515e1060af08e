"""The rank of a noisy matrix, by Gaussian elimination with rook pivoting."""

import numpy as np

from .._base.arrays import multiply
from .._base.types import Array
from .noise import NONZERO, Arithmetic, block, error_of, is_decided, lines_in_use

#: A pivot this far above the errors in its row needs no samples of its own to be accepted.
_CLEAR = 1e8

#: The samples are brought up to date after at most this many pivots.
_PANEL = 128


def find_pivots(do: Arithmetic, M: Array) -> tuple[Array, Array, bool]:
    """The rows and columns of a regular block whose Schur complement counts as zero.

    The third result is whether the data decide that.
    """
    rows, columns = lines_in_use(M)
    M, found = block(M, rows, columns), (rows[:0], columns[:0])
    while (usable := abs(M[0]) > NONZERO * (errors := error_of(M))).any():
        i, j = _rook_pivots(np.where(usable, M[0], 0), errors.max(axis=1))
        found = np.append(found[0], rows[i]), np.append(found[1], columns[j])
        left, right = np.delete(np.arange(len(rows)), i), np.delete(np.arange(len(columns)), j)
        if right.size and (below := block(M, left, j)).any():
            do.subtract_rows(M, left, do.right_divide(below, block(M, i, j)), i)
        M, rows, columns = block(M, left, right), rows[left], columns[right]
    return *found, is_decided(M)


def _rook_pivots(M: Array, errors: Array) -> tuple[Array, Array]:
    """The largest entry, and such further pivots as are clear of the `errors` of their rows.

    Each pivot is the largest entry of its row and of its column in the Schur complement.
    """
    L, U = np.zeros((_PANEL, len(M)), M.dtype), np.zeros((_PANEL, M.shape[1]), M.dtype)
    rows: list[int] = []
    columns: list[int] = []
    for j in np.argsort(-abs(M).max(axis=0), kind="stable")[:_PANEL].tolist():
        if j in columns:
            continue
        k, largest = len(rows), -1.0
        while True:
            column = M[:, j] - multiply(U[None, :k, j].copy(), L[:k])[0]
            column[rows] = 0
            i = int(abs(column).argmax())
            row = M[i] - multiply(L[None, :k, i].copy(), U[:k])[0]
            row[columns] = 0
            best = int(abs(row).argmax())
            if not abs(row[best]) > max(largest, abs(row[j])):
                break
            j, largest = best, abs(row[best])
        if not k or abs(column[i]) > _CLEAR * errors[i]:
            L[k], U[k] = column / column[i], row
            errors = np.maximum(errors, abs(L[k]) * errors[i])
            rows.append(i)
            columns.append(j)
    return np.array(rows), np.array(columns)
