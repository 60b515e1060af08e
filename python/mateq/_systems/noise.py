"""Matrices that carry samples of their own error, so that a zero can be told from a small number.

Such a *noisy* matrix is a stack: member 0 is the value, and each other member is its change, to
first order, when the data and every rounding move at random by about an ulp. Sums, slices and
transposes are NumPy's. The ratio of an entry to its samples is the same in any units.
"""

import numpy as np

from .._base.arrays import EPS, multiply
from .._base.types import Array
from .algebra import finite, left_divide

#: With this many samples, all are 100 times below their usual size once in 1e8 entries.
SAMPLES = 4

#: An entry is zero up to this many times its error, and beyond doubt not zero above the other.
#: Between them the data do not decide; such an entry is no pivot.
_ZERO = 200
NONZERO = 1e4


def error_of(M: Array) -> Array:
    error: Array = abs(M[1:]).max(axis=0)
    return error


def without_noise(M: Array, level: float = _ZERO) -> Array:
    """With zeros for the entries that are at most `level` times their error."""
    return np.where(abs(M[0]) > level * error_of(M), M, 0)


def is_decided(M: Array) -> bool:
    """Whether M is clearly zero, or clearly not."""
    return not without_noise(M).any() or bool((abs(M[0]) > NONZERO * error_of(M)).any())


class Arithmetic:
    """The operations that round. A call draws the same random numbers each time."""

    def __init__(self) -> None:
        self._random = np.random.default_rng(0)

    def noisy(self, value: Array) -> Array:
        M = np.zeros((1 + SAMPLES, *value.shape), value.dtype)
        M[0] = value
        return self._rounded(M)

    def _rounded(self, M: Array) -> Array:
        for sample in M[1:]:
            sample += M[0] * self._random.uniform(-EPS, EPS, sample.shape)
        return M

    def product(self, A: Array, B: Array) -> Array:
        M = multiply(A[0], B)
        M[1:] += multiply(A[1:], B[0])
        return self._rounded(M)

    def left_divide(self, A: Array, B: Array) -> Array:
        """``A^-1 B``. The residual shows what pivoting has put in entries that should be zero."""
        X = finite(left_divide(A[0], B[0]))
        changes = B - multiply(A, X)
        samples = left_divide(A[0], np.hstack(changes[1:] + changes[0]))
        return self._rounded(np.stack([X, *np.hsplit(samples, SAMPLES)]))

    def right_divide(self, B: Array, A: Array) -> Array:
        """``B A^-1``."""
        return self.left_divide(A.swapaxes(1, 2), B.swapaxes(1, 2)).swapaxes(1, 2)

    def subtract_rows(self, M: Array, rows: Array, factors: Array, others: Array) -> None:
        """``M[rows] -= factors M[others]``, with no work on rows and columns that are zero."""
        i, k = lines_in_use(factors)
        source = block(M, others[k], np.arange(M.shape[2]))
        j = lines_in_use(source)[1]
        M[_places(M, rows[i], j)] -= self.product(block(factors, i, k), source.take(j, axis=2))


def lines_in_use(M: Array) -> tuple[Array, Array]:
    """The rows and the columns that are not zero."""
    pattern = np.asarray(M.any(axis=0))
    return np.flatnonzero(pattern.any(axis=1)), np.flatnonzero(pattern.any(axis=0))


def block(M: Array, rows: Array, columns: Array) -> Array:
    part: Array = M[_places(M, rows, columns)]
    return part


def _places(M: Array, rows: Array, columns: Array) -> tuple[Array, ...]:
    return np.ix_(np.arange(len(M)), rows, columns)
