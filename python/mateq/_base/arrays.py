"""Stacks of matrices, and the products and norms that the core computes for them.

Everything here has NumPy's shapes, ``(..., rows, columns)``. The core wants each matrix by
columns; `memory` is the array that it is handed, and ``transpose(memory(a))`` equals ``a``.
"""

import functools
import math
from types import SimpleNamespace
from typing import Any

import numpy as np

from .. import _core
from .codes import ADJOINT_OF_IT, TRANSPOSE_IT
from .errors import ConvergenceError, Index
from .types import Array, Shape

EPS = 2.0**-52
REAL = np.dtype(np.float64)
COMPLEX = np.dtype(np.complex128)


def _routines(prefix: str) -> Any:
    names = (name for name in dir(_core) if name.startswith(prefix))
    return SimpleNamespace(**{name[2:]: getattr(_core, name) for name in names})


#: The generic routines of the core for each dtype, without their prefix.
CORE: dict[np.dtype[Any], Any] = {REAL: _routines("d_"), COMPLEX: _routines("z_")}


def common_dtype(*arrays: Array | None) -> np.dtype[Any]:
    """Complex if any of the arrays is, and otherwise real."""
    for a in arrays:
        if a is not None and a.dtype.kind == "c":
            return COMPLEX
    return REAL


def nans(dtype: np.dtype[Any], *shape: int) -> Array:
    """What stands for the result of a call that has failed, if the user has asked for NaN."""
    return np.full(shape, complex(math.nan, math.nan) if dtype == COMPLEX else math.nan)


def transpose(a: Array) -> Array:
    return a.swapaxes(-1, -2)


def adjoint(a: Array) -> Array:
    """The conjugate transpose; a view if `a` is real."""
    a = a.swapaxes(-1, -2)
    return a.conj() if a.dtype == COMPLEX else a


def hermitian_part(a: Array) -> Array:
    half = 0.5 * a
    part: Array = half + adjoint(half)
    return part


def memory(a: Array, dtype: np.dtype[Any] | None = None) -> Array:
    """`a` as the core reads it. It is copied only if it is not stored that way."""
    return np.ascontiguousarray(transpose(a), dtype)


def either_way(a: Array) -> Array:
    """`a` or its transpose, whichever is contiguous, for results that do not care."""
    return a if a.flags.c_contiguous else transpose(a)


def compact(a: Array) -> Array:
    """A stack without the repetitions that broadcasting has made."""
    return a[tuple(slice(None if stride else 1) for stride in a.strides[:-2])]


def stored(a: Array, dtype: np.dtype[Any], flipped: bool = False) -> tuple[Array, int]:
    """An array for the core, and how `a`, or its adjoint if `flipped`, comes from it.

    It is `a` itself if that is one matrix of this `dtype`, by rows or by columns.
    """
    if a.ndim > 2:
        a = compact(a)
    if a.dtype is dtype and a.flags.carray:
        return a, TRANSPOSE_IT ^ ADJOINT_OF_IT if flipped else TRANSPOSE_IT
    how = TRANSPOSE_IT
    if not a.flags.c_contiguous and transpose(a).flags.c_contiguous:
        a, how = a if a.ndim == 2 else transpose(a), 0
    if not (a.dtype == dtype and a.flags.aligned and (a.flags.c_contiguous or not how)):
        a = a.astype(dtype, "C" if how else "K")
    return a, how ^ ADJOINT_OF_IT if flipped else how


def member_numbers(arrays: list[Array], shape: Shape, start: int, stop: int) -> Array:
    """Which matrix of each array stands at these flat places when all are broadcast to `shape`."""
    which = np.zeros((stop - start, len(arrays)), np.intc)
    places = np.arange(start, stop, dtype=np.intc)
    for k, a in enumerate(arrays):
        count = math.prod(a.shape[:-2])
        if count == math.prod(shape):
            which[:, k] = places
        elif count > 1:
            numbers = np.arange(count, dtype=np.intc).reshape(a.shape[:-2])
            which[:, k] = np.broadcast_to(numbers, shape).flat[start:stop]
    return which


def largest(a: Array) -> float:
    """The largest real or imaginary part, in magnitude; NaN if there is one."""
    if a.size == 0:
        return 0.0
    a = either_way(a)
    top: float = CORE[a.dtype].largest(a.shape[-1], a.size // a.shape[-1], a)
    return top


def first_index(mask: Array) -> Index:
    return tuple(np.argwhere(mask)[0].tolist())


def is_tiny(a: Array) -> Array:
    """For each matrix, whether all of it is so small that the core would call it underflowed."""
    limit = np.finfo(a.dtype).tiny / 8
    return np.asarray(((abs(a.real) < limit) & (abs(a.imag) < limit)).all(axis=(-2, -1)))


def is_hermitian(a: Array, tol: float) -> bool:
    """Whether entries match to `tol` times their own scale and that of their diagonal entries."""
    n, core = a.shape[-1], CORE[a.dtype]
    return a.size == 0 or core.hermitian_stack(n, a.size // n**2, either_way(a), tol) != 0


def norm(a: Array, kind: str = "F") -> Array:
    """For each matrix the Frobenius norm, the largest part ("M"), or nearly the 2-norm ("2")."""
    if a.size == 0:
        return np.zeros(a.shape[:-2])
    a = either_way(a)
    n, m = a.shape[-2:]
    norms: Array = CORE[a.dtype].norm_stack(kind, m, n, a.size // (m * n), a)
    return norms.reshape(a.shape[:-2])


def exponent(a: Array) -> Array:
    """The binary exponent of the largest entry of each matrix, ready to broadcast."""
    power: Array = np.frexp(norm(a, "M")[..., None, None])[1]
    return power


def shift(a: Array, power: Array | int) -> Array:
    """``a * 2**power``, for any integers."""
    if not np.any(power):
        return a
    result: Array = np.ldexp(a.real, power)
    if a.dtype == COMPLEX:
        result = result.astype(COMPLEX)
        result.imag = np.ldexp(a.imag, power)
    return result


def spread(a: Array, shape: Shape) -> tuple[Array, int]:
    """`a` with one matrix for each index of `shape`, or with one for all; and 1 or 0."""
    if a.ndim == 2:
        return a, 0
    return np.broadcast_to(a, shape + a.shape[-2:]), 1


def multiply(*factors: Array) -> Array:
    """The matrix product, taken from the right."""
    b = factors[-1]
    for a in factors[-2::-1]:
        dtype = common_dtype(a, b)
        shape = np.broadcast_shapes(a.shape[:-2], b.shape[:-2])
        (m, k), n = a.shape[-2:], b.shape[-1]
        c = np.zeros((*shape, n, m), dtype)
        if c.size and k:
            (a, step_a), (b, step_b) = spread(a, shape), spread(b, shape)
            ops = a.flags.c_contiguous, b.flags.c_contiguous
            CORE[dtype].multiply_stack(
                *ops, m, n, k, math.prod(shape), either_way(a), step_a, either_way(b), step_b, c
            )
        b = transpose(c)
    return b


#: The largest orders at which LAPACK can count the workspace of singular vectors by divide and
#: conquer in 32 bits. Beyond them the slower QR iteration is used.
LARGEST_DIVIDED: dict[np.dtype[Any], int] = {REAL: 26753, COMPLEX: 20723}


def svd_space(dtype: np.dtype[Any], n: int, vectors: bool = True) -> tuple[bool, int, int]:
    """Whether to divide and conquer, and the lengths of the workspace and of the real one."""
    divide = not vectors or n <= LARGEST_DIVIDED[dtype]
    asked, reals = np.empty(1, dtype), np.empty(1)
    CORE[dtype].svd(vectors, divide, n, asked, reals, asked, asked, asked, -1, reals)
    return divide, int(asked[0].real), 7 * n + 5 * n * n * (vectors and divide and dtype == COMPLEX)


def svd(a: Array, vectors: bool) -> tuple[Array, Array, Array]:
    """``U, s, V'`` of one square matrix; without `vectors` only ``s`` has a meaning."""
    n = len(a)
    sigma = np.empty(n)
    u, vh = np.empty((2, n, n) if vectors else (2, 1, 1), a.dtype)
    if n:
        a = memory(a).copy()
        if not math.isfinite(largest(a)):  # of which LAPACK would print a complaint
            raise OverflowError("the singular values do not fit in double precision")
        divide, lwork, lreals = svd_space(a.dtype, n, vectors)
        work, reals = np.empty(lwork, a.dtype), np.empty(lreals)
        if CORE[a.dtype].svd(vectors, divide, n, a, sigma, u, vh, work, work.size, reals):
            raise ConvergenceError("the singular value iteration did not converge")
    return u.T, sigma, vh.T


@functools.lru_cache(256)
def schur_space(dtype: np.dtype[Any], n: int) -> int:
    square, asked = np.empty((n, n), dtype), np.empty(1, dtype)
    CORE[dtype].schur(n, square, square, asked, -1)
    return int(asked[0].real)


def schur(a: Array) -> tuple[Array, Array]:
    """``T, U`` with ``a = U T U'``, for one matrix; the standard real form if it is real."""
    n = len(a)
    t, u = memory(a).copy(), np.empty((n, n), a.dtype)
    if n:
        work = np.empty(schur_space(a.dtype, n), a.dtype)
        if CORE[a.dtype].schur(n, t, u, work, work.size):
            raise ConvergenceError("the QR iteration did not converge for A")
    return t.T, u.T
