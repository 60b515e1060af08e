"""A sparse LU factorization: SuperLU finds it, and the core solves with it."""

import math

import numpy as np
import scipy.sparse.csgraph
import scipy.sparse.linalg

from .._base.arrays import COMPLEX, CORE, EPS
from .._base.types import Array
from ._krylov import noise
from ._matrices import Sparse, column_sizes, may_be_definite

#: An ordering for the symmetric pattern needs pivots on the diagonal, which also makes the factors
#: independent of units. They are tried unless more than this share of them look this weak.
_WEAK = 0.01

#: Such pivots are kept if a solve has this backward error in every row.
_BACKWARD_ERROR = 1e-12

#: A matrix is singular to working precision if this many ulps in its entries can make it so.
_SINGULAR_ULPS = 16

#: A line with more than this times sqrt(n) entries is dense.
_DENSE = 10

#: SuperLU's options for diagonal pivots. Relaxed supernodes can make that fifty times as slow.
_SYMMETRIC = dict(diag_pivot_thresh=0, relax=1, panel_size=4, options={"SymmetricMode": True})


class SingularMatrixError(ArithmeticError):
    """The caller knows what that means for the system."""


class LU:
    """The factors of a square matrix M, which many threads may use at once.

    Attributes
    ----------
    definite : int
        1 or -1 if M is Hermitian and definite, and otherwise 0.
    indefinite : bool
        Whether it is known to be Hermitian and not definite.
    cost, size : float
        An estimate of the nanoseconds that it took, and the bytes that it holds.
    """

    def __init__(self, M: Sparse) -> None:
        self.dtype, self.definite, self.indefinite = M.dtype, 0, False
        self._rows: Array | None = None
        # SuperLU reads out of bounds if the pattern alone makes the matrix singular.
        if not M.diagonal().all() and scipy.sparse.csgraph.structural_rank(M.T) < M.shape[0]:
            raise SingularMatrixError
        hermitian = may_be_definite(M)
        if hermitian or _weak_share(M) <= _WEAK:
            self._factor(M, diagonal=True)
            if hermitian and np.array_equal(*self._places):
                signs = np.sign(self._factors[-1].real)
                self.indefinite = bool(signs.min() != signs.max())
                self.definite = 0 if self.indefinite else int(signs[0])
            if self.definite or self._is_accurate(M):
                return
        rows = np.ldexp(1.0, -np.frexp(column_sizes(M.T))[1].clip(-1000))
        self._factor(scipy.sparse.csc_array(M * rows[:, None]), diagonal=False)
        self._rows = rows[:, None]

    def _factor(self, M: Sparse, diagonal: bool) -> None:
        splu, order = scipy.sparse.linalg.splu, None
        try:
            if not diagonal:
                found = splu(M)
            elif (order := _dense_lines_last(M)) is None:
                found = splu(M, "MMD_AT_PLUS_A", **_SYMMETRIC)
            else:
                found = splu(M[:, order][order], "NATURAL", **_SYMMETRIC)
        except RuntimeError as error:
            if "singular" in str(error):
                raise SingularMatrixError from None
            raise MemoryError(f"the sparse LU factorization failed: {error}") from None
        # SuperLU's own memory is freed here, which must be on the thread that took it.
        places = np.arange(M.shape[0]) if order is None else np.argsort(order)
        self._places = found.perm_r[places], found.perm_c[places]
        self._factors: list[Array] = []
        for F in found.L, found.U:
            pivots = CORE[self.dtype].take_diagonal(M.shape[0], F.indptr, F.indices, F.data)
            self._factors += [F.indptr, F.indices, F.data, pivots]
        self._entries: int = found.L.nnz + found.U.nnz
        products = float((np.diff(found.L.indptr) ** 2.0).sum())
        self.cost = (100 * self._entries + products / 4) * (1.5 if self.dtype == COMPLEX else 1)
        self.size = float(sum(part.nbytes for part in self._factors))

    def solve(self, B: Array, transposed: bool = False) -> Array:
        """``M^-1 B``, or that for the plain transpose of M; B may be a vector."""
        if not B.size:
            return np.zeros(B.shape, self.dtype)
        X, places = B.reshape(len(B), -1), self._places[:: -1 if transposed else 1]
        if self._rows is not None and not transposed:
            X = self._rows * X
        X = CORE[self.dtype].sparse_solve(transposed, *X.shape, *places, *self._factors, X)
        if self._rows is not None and transposed:
            X *= self._rows
        return np.asarray(X).reshape(B.shape)

    def solve_cost(self, columns: int) -> float:
        """An estimate of the nanoseconds that `solve` takes."""
        return 2.0 * self._entries * math.ceil(columns / (2 if self.dtype == COMPLEX else 4))

    def _is_accurate(self, M: Sparse) -> bool:
        b = M @ noise(M.shape[0])
        x = self.solve(b)
        return bool((abs(M @ x - b) <= _BACKWARD_ERROR * (abs(M) @ abs(x) + abs(b))).all())

    def is_singular(self, M: Sparse) -> bool:
        """Whether M is singular to working precision, in any units of its rows and columns.

        A random right side brings out any null vectors. The solution then meets the change of M
        that does it most harm.
        """
        b = noise(M.shape[0])
        right, left = self.solve(b), self.solve(b, transposed=True)
        # Pivoting off the diagonal may err by more than those ulps. Refinement shows that.
        if self._rows is not None and abs(self.solve(b - M @ right)).max() > abs(right).max() / 16:
            return True
        right = right / abs(right).max()
        change = self.solve(np.sign(left).conj() * (abs(M) @ abs(right)))
        return not abs(change).max() * _SINGULAR_ULPS * EPS < 1


def _dense_lines_last(M: Sparse) -> Array | None:
    """A minimum degree ordering that ends with the dense rows and columns; None if there are none.

    SuperLU's own takes a time that grows with the square of their length.
    """
    n = M.shape[0]
    dense = np.maximum(np.diff(M.indptr), np.bincount(M.indices, minlength=n)) > _DENSE * n**0.5
    if dense.all() or not dense.any():
        return None
    # SciPy gives the ordering only with factors. These drop everything, and cannot be singular.
    rest = np.flatnonzero(~dense)
    pattern = (M[:, rest][rest] != 0) + scipy.sparse.eye_array(len(rest), format="csc") * 2 * n
    found = scipy.sparse.linalg.spilu(pattern, 1, 1, permc_spec="MMD_AT_PLUS_A", **_SYMMETRIC)
    return np.append(rest[np.argsort(found.perm_c)], np.flatnonzero(dense))


def _weak_share(M: Sparse) -> float:
    """The share of diagonal entries that are small beside the products ``M_ij M_ji``."""
    diagonal, mutual = abs(M.diagonal()), abs(M * M.T)
    coupling = mutual @ np.divide(1, diagonal, np.zeros(len(diagonal)), where=diagonal > 0)
    return float(np.mean(diagonal <= _WEAK**2 * coupling))


def invert(M: Sparse) -> LU | None:
    """None if M is singular to working precision."""
    try:
        lu = LU(M)
    except SingularMatrixError:
        return None
    return None if lu.is_singular(M) else lu
