"""Small subspaces of long vectors, and what a matrix or a pencil does on them.

A basis has its vectors in rows. Products with one vector go through `numpy.einsum`, which wakes
no BLAS.
"""

import math
from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np
import scipy.linalg

from .._base.arrays import adjoint, multiply
from .._base.types import Array
from ._matrices import Sparse

#: A vector adds nothing to a basis if less than this part of it is new.
_NEW_PART = 1e-10


def noise(n: int) -> Array:
    """The same random vector at every call."""
    return np.random.default_rng(n).standard_normal(n)


def length(v: Array) -> float:
    return math.sqrt(np.einsum("i,i", v.conj(), v).real)


def orthogonal_part(basis: Array, v: Array) -> tuple[Array, Array]:
    """The coordinates of `v` in an orthonormal basis, and the rest of it."""
    part = np.einsum("ij,j", basis, v.conj()).conj()
    return part, v - np.einsum("ij,i", basis, part) if part.size else v


def _extend(basis: Array, v: Array) -> tuple[Array, Array | None]:
    """The coordinates of `v` in an orthonormal basis and in the next vector; and that vector."""
    h, before = np.zeros(len(basis) + 1, v.dtype), length(v)
    for _ in range(2):
        part, v = orthogonal_part(basis, v)
        h[:-1] += part
    h[-1] = rest = length(v)
    return h, v / rest if rest > _NEW_PART * before else None


def orthonormal(vectors: list[Array]) -> Array:
    basis, count = np.empty((len(vectors), len(vectors[0])), vectors[0].dtype), 0
    for v in vectors:
        if (new := _extend(basis[:count], v)[1]) is not None:
            basis[count], count = new, count + 1
    return basis[:count]


def arnoldi(
    operator: Callable[[Array], Array], start: Array, steps: int
) -> Iterable[tuple[Array, Array]]:
    """After each step the basis of the Krylov space, and the operator on it with a row more."""
    basis = np.empty((steps + 1, len(start)), start.dtype)
    H = np.zeros((steps + 1, steps), start.dtype)
    basis[0] = start / length(start)
    for k in range(1, steps + 1):
        H[: k + 1, k - 1], new = _extend(basis[:k], operator(basis[k - 1]))
        yield basis[:k], H[: k + 1, :k]
        if new is None:
            return
        basis[k] = new


class Ritz(NamedTuple):
    """The finite eigenvalues of a projected pencil, and their vectors in the `basis`.

    `images` are those vectors times E, in the basis `test` on which the equations are projected.
    """

    values: Array
    vectors: Array
    images: Array
    basis: Array
    test: Array


def ritz_of_finite(A: Sparse, E: Sparse, states: list[Array]) -> Ritz:
    """The equations are projected on E times the states, which leaves out algebraic ones."""
    basis = orthonormal(states)
    test = orthonormal([E @ x for x in basis])
    return ritz(A, E, basis[: len(test)], test)


def ritz(A: Sparse, E: Sparse, basis: Array, test: Array | None = None) -> Ritz:
    V = np.ascontiguousarray(basis.T)
    U = V if test is None else test.T
    a, e = (multiply(adjoint(U), M @ V) for M in (A, E))
    values, vectors = scipy.linalg.eig(a, e, check_finite=False)
    finite = np.isfinite(values) & (values != 0)
    return Ritz(values[finite], vectors[:, finite], multiply(e, vectors[:, finite]), basis, U.T)
