"""What is done to a finished factor: its compression, and the measure of its true residual."""

import math

import numpy as np
import scipy.linalg

from .._base.arrays import EPS, adjoint, multiply, svd
from .._base.types import Array
from .._systems.algebra import finite, times
from ._adi import Iteration
from ._krylov import arnoldi, noise
from ._matrices import Sparse

#: The share of `rtol` that compression may use up.
_SHARE = 0.1

#: Lanczos's method ends after three steps that have together raised its estimate by less than this.
_SETTLED = 0.01
_FEWEST_STEPS, _MOST_STEPS = 8, 40

#: The pieces of a Gram matrix's factor: small enough for the cache, and large enough for the BLAS.
_ROWS, _COLUMNS = 4096, 96


def _gram(Z: Array, weights: Array) -> Array:
    """That of the weighted rows. Only its lower half is computed."""
    k = Z.shape[1]
    gram = np.zeros((k, k), Z.dtype, "F")
    for i in range(0, len(Z), _ROWS):
        part = weights[i : i + _ROWS] * Z[i : i + _ROWS]
        for j in range(0, k, _COLUMNS):
            gram[j:, j : j + _COLUMNS] += multiply(adjoint(part[:, j:]), part[:, j : j + _COLUMNS])
    whole: Array = np.tril(gram) + adjoint(np.tril(gram, -1))
    return whole


def compress(side: Iteration, Z: Array, rtol: float) -> Array:
    """The fewest combinations of the columns of Z that leave its residual as it is.

    A part Y that is dropped changes that by at most ``2 |A Y| |E Y|``. Each state is weighted by
    its columns in A and E, which makes that about ``2 |Y|^2``. The rows are only rotated, so
    that small ones stay accurate.
    """
    if not Z.size:
        return Z
    V, squares, _ = svd(_gram(Z, side.weights()[:, None]), True)
    needed = squares > max(_SHARE * min(rtol / 2, side.goal) * side.scale, EPS * squares[0])
    V = V[:, : max(1, np.count_nonzero(needed))]
    if (exact := side.to_preserve(Z)).size:
        V = scipy.linalg.qr(np.hstack([V, exact]), mode="economic", check_finite=False)[0]
    return multiply(Z, V)


def narrowed(Zc: Array, Zo: Array, E: Sparse | None) -> tuple[Array, Array]:
    """Factors with the same Hankel singular values, neither over twice as wide as the other.

    Of the wider, only those combinations of columns count that span the rows of ``Zo' E Zc``.
    """
    if Zc.shape[1] < Zo.shape[1]:
        return narrowed(Zo, Zc, None if E is None else E.conj().T)[::-1]
    if not Zo.size:
        return Zc[:, :0], Zo
    if Zc.shape[1] <= 2 * Zo.shape[1]:
        return Zc, Zo
    product = finite(multiply(adjoint(Zc), times(None if E is None else E.conj().T, Zo)))
    return multiply(Zc, scipy.linalg.qr(product, mode="economic")[0]), Zo


def true_residual(side: Iteration, Z: Array) -> float:
    """The 2-norm of the relative residual of Z, to about two digits."""
    if not side.scale:
        return 0.0
    found: list[float] = []
    for _, H in arnoldi(side.residual(Z), noise(len(Z)).astype(Z.dtype), _MOST_STEPS):
        if not np.isfinite(H).all():
            return math.inf
        found.append(float(np.linalg.norm(H, 2)))
        if len(found) >= _FEWEST_STEPS and found[-1] <= (1 + _SETTLED) * found[-4]:
            break
    return found[-1]


def finish(side: Iteration, Z: Array, rtol: float, compressed: bool) -> tuple[Array, float]:
    """The factor and its residual. Compression is undone if it is much to blame for a miss."""
    short = compress(side, Z, rtol) if compressed else Z
    measured = true_residual(side, short)
    if measured > rtol and short is not Z:
        whole = true_residual(side, Z)
        if whole <= max(rtol, measured / 2):
            return Z, whole
    return short, measured


def semidefinite_factor(X: Array) -> Array:
    """Z in ``X = Z Z'``. Small rows stay accurate."""
    sizes = np.sqrt(X.diagonal().real.clip(0))[:, None]
    rows = np.where(sizes > 0, sizes, np.inf)
    values, vectors = scipy.linalg.eigh(X / rows / rows.T, driver="evd")
    wanted = np.flatnonzero(values > EPS * values.max(initial=0))[::-1]
    return np.asarray(sizes * vectors[:, wanted] * np.sqrt(values[wanted]))
