"""The rank of a noisy matrix, by Gaussian elimination with rook pivoting."""

from typing import NamedTuple

import numpy as np

from .._base.arrays import multiply
from .._base.types import Array
from .noise import Arithmetic, block, error_of, lines_in_use, significance

#: An entry counts as zero up to this `significance`.
ZERO = 300.0

#: Between these two, the data do not decide whether it is.
_UNDECIDED = 30.0, 1e4

#: A pivot this far above the errors in its row needs no samples of its own to be accepted.
_CLEAR = 1e8

#: The samples are brought up to date after at most this many pivots.
_PANEL = 128


class Pivots(NamedTuple):
    """A regular block whose Schur complement is zero, and whether that is beyond doubt."""

    rows: Array
    columns: Array
    decided: bool


def is_decided(ratios: Array) -> bool:
    """Whether a matrix with this `significance` is clearly zero, or clearly not."""
    return not _UNDECIDED[0] < ratios.max(initial=0) < _UNDECIDED[1]


def without_noise(M: Array, level: float = _UNDECIDED[0]) -> Array:
    """With zeros for the entries up to this `significance`."""
    return np.where(significance(M) > level, M, 0)


def find_pivots(arithmetic: Arithmetic, M: Array, rows: Array, columns: Array) -> Pivots:
    """Those of the block of M in these `rows` and `columns`."""
    M, found = block(M, rows, columns), Pivots(rows[:0], columns[:0], True)
    left, right = lines_in_use(M)
    while True:
        M, rows, columns = block(M, left, right), rows[left], columns[right]
        ratios = significance(M)
        decided = is_decided(ratios)
        usable = ratios > (_UNDECIDED[1] if decided else ZERO)
        if not usable.any():
            return found._replace(decided=found.decided and decided)
        i, j = _rook_pivots(np.where(usable, M[0], 0), error_of(M).max(axis=1))
        found = Pivots(
            np.append(found.rows, rows[i]),
            np.append(found.columns, columns[j]),
            found.decided and decided,
        )
        left, right = np.delete(np.arange(len(rows)), i), np.delete(np.arange(len(columns)), j)
        if left.size and right.size:
            factors = arithmetic.right_divide(block(M, left, j), block(M, i, j))
            arithmetic.subtract_rows(M, left, factors, i)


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
