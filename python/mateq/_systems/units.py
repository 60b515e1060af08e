"""Scalings of the rows and columns of a pencil, as exponents of 2."""

import numpy as np

from .._base.arrays import exponent, shift
from .._base.types import Array
from .algebra import left_divide


def equilibrate(M: Array) -> tuple[Array, Array, Array]:
    """M with a largest entry near 1 in each row and column, and the exponents of both.

    This is Ruiz's iteration. Where it ends depends on the units that it starts from.
    """
    rows, columns = np.zeros((len(M), 1), np.intc), np.zeros((1, len(M)), np.intc)
    for _ in range(8):
        down, across = -exponent(M[:, None, :])[:, 0] // 2, exponent(M.T[:, None, :])[:, 0].T // 2
        if not (down.any() or across.any()):
            break
        M, rows, columns = shift(M, down - across), rows + down, columns - across
    return M, rows, columns


def natural_units(A: Array, E: Array) -> tuple[Array, Array]:
    """Exponents for the rows and the columns, which give about the same pencil from any units."""
    rows, columns, time = _fitted_units(A, E)
    sizes = shift(abs(A), rows + columns) + shift(abs(E), rows + columns + time)
    _, down, across = equilibrate(sizes)
    return rows + down, columns + across


def _fitted_units(A: Array, E: Array) -> tuple[Array, Array, int]:
    """Those that bring the entries of A and ``2^time E`` nearest to 1, in their logarithms."""
    n, in_e = len(A), E != 0
    counts = (A != 0).astype(float) + in_e
    log_a, log_e = (np.log2(abs(M), out=np.zeros(M.shape), where=M != 0) for M in (A, E))

    def sums(M: Array, of_e: Array) -> Array:
        return np.concatenate([M.sum(axis=1), M.sum(axis=0), [of_e.sum()]])

    # The normal equations. A small shift settles what the fit leaves open.
    normal = np.diag(sums(counts, in_e) * (1 + 1e-12) + 1e-12)
    normal[:n, n:-1], normal[n:-1, :n] = counts, counts.T
    normal[-1, :-1] = normal[:-1, -1] = sums(in_e, in_e)[:-1]
    fit = np.rint(left_divide(normal, -sums(log_a + log_e, log_e)[:, None])).astype(int)
    return fit[:n], fit[n:-1].T, int(fit[-1, 0])
