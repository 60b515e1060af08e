"""A system of masses, dampers and springs, in first-order form."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from .._base import checks as check
from .._base.arrays import common_dtype
from .._base.errors import not_finite
from .._base.types import Array, Matrix
from .algebra import finite


class FirstOrder(NamedTuple):
    """``E dz = A z + B u, y = C z + D u``. A and E may be sparse."""

    A: Any
    B: Array
    C: Array
    D: Array
    E: Any


def second_order(
    M: Matrix,
    D: Matrix | None,
    K: Matrix,
    B: Matrix,
    *,
    Cp: Matrix | None = None,
    Cv: Matrix | None = None,
) -> FirstOrder:
    """The system ``M x'' + D x' + K x = B u, y = Cp x + Cv x'``, for `gramians` and the others.

    Its states are the positions and then the velocities, times about ``sqrt(K[i, i])`` and
    ``sqrt(M[i, i])``. So they are alike in size whatever the units. An unknown without mass or
    damping, such as a Lagrange multiplier, has no velocity and comes last.

    Parameters
    ----------
    M, D, K : (n, n) array_like or sparse matrix
        Mass, damping and stiffness. M may be singular, and D may be None or 0.
    B : (n, m) array_like
    Cp, Cv : (p, n) array_like, optional
        At least one is needed.

    Returns
    -------
    system
        With the attributes A, B, C, D and E, where D is the direct term, zero. A and E are sparse
        if M or K is.

    Examples
    --------
    >>> system = mateq.second_order(2, 4, 8, 1, Cp=8)
    >>> round(mateq.h2_norm(system), 12)
    1.0
    """
    M, D, K = _coefficients(M, D, K)
    n = M.shape[0]
    B, (Cp, Cv) = check.matrix("B", B, n, None, stack=False), _outputs(Cp, Cv, n)
    with np.errstate(all="ignore"):
        system = _first_order(M, D, K, B, Cp, Cv)
    for X in system:
        finite(X if isinstance(X, np.ndarray) else X.data)
    return system


def _first_order(M: Any, D: Any, K: Any, B: Array, Cp: Array, Cv: Array) -> FirstOrder:
    n, sparse = len(B), not isinstance(M, np.ndarray)
    position, velocity = _units(abs(K.diagonal()), abs(M.diagonal()))

    # The states are P x and V x', and the equations of motion are divided by V.
    def scaled(X: Any, columns: Array) -> Any:
        return X * (1 / velocity[:, None]) * (1 / columns)

    if sparse:
        from scipy.sparse import block_array as blocks
        from scipy.sparse import diags_array as diagonal
    else:
        blocks, diagonal = np.block, np.diag
    zero, one = diagonal(np.zeros(n)), diagonal(np.ones(n))
    A = blocks(
        [[zero, diagonal(position / velocity)], [-scaled(K, position), -scaled(D, velocity)]]
    )
    E = blocks([[one, zero], [zero, scaled(M, velocity)]])
    B = np.vstack([np.zeros(B.shape), B / velocity[:, None]])
    C = np.hstack([Cp / position, Cv / velocity])

    # The velocity of a multiplier would raise the index by one.
    has_velocity = sum(abs(X).sum(axis=0) for X in (M, D, Cv)) > 0
    moving, static = np.flatnonzero(has_velocity), np.flatnonzero(~has_velocity)
    rows, columns = np.r_[moving, n + moving, n + static], np.r_[moving, n + moving, static]
    A, E = ((X.tocsc() if sparse else X)[rows][:, columns] for X in (A, E))
    return FirstOrder(A, B[rows], C[:, columns], np.zeros((len(C), B.shape[1])), E)


def _coefficients(M: Any, D: Any, K: Any) -> tuple[Any, Any, Any]:
    """Checked, of doubles, and all sparse or all dense."""
    sparse = hasattr(M, "tocsc") or hasattr(K, "tocsc")

    def convert(name: str, X: Any, n: int | None) -> Any:
        if not (sparse and hasattr(X, "tocsc")):
            X = check.matrix(name, X, check.SQUARE if n is None else n, n, stack=False)
        if not sparse:
            return X
        from scipy.sparse import coo_array, csc_array

        n = X.shape[0] if n is None else n
        if X.shape != (n, n):
            raise ValueError(f"{name} must have shape ({n}, {n}), but has shape {X.shape}")
        X = coo_array(X)
        entries = X.data.astype(common_dtype(X.data))
        if not np.isfinite(entries).all():
            raise not_finite(f"{name} must be finite, but has NaN or Inf")
        return csc_array((entries, (X.row, X.col)), shape=X.shape)

    M = convert("M", M, None)
    n = M.shape[0]
    undamped = check.optional(D, n) is None or (np.isscalar(D) and D == 0)
    return M, 0 * M if undamped else convert("D", D, n), convert("K", K, n)


def _outputs(Cp: Any, Cv: Any, n: int) -> tuple[Array, Array]:
    given = {
        name: check.matrix(name, C, None, n, stack=False)
        for name, C in (("Cp", Cp), ("Cv", Cv))
        if check.optional(C, n) is not None
    }
    shapes = {C.shape for C in given.values()}
    if not shapes:
        raise ValueError("give Cp, Cv or both: the output is y = Cp x + Cv x'")
    if len(shapes) > 1:
        raise ValueError(f"Cp and Cv must have one shape, not {[C.shape for C in given.values()]}")
    zero = np.zeros(shapes.pop())
    return given.get("Cp", zero), given.get("Cv", zero)


def _units(stiffness: Array, mass: Array) -> tuple[Array, Array]:
    """Powers of 2 near the square roots. A zero is filled in by the typical frequency."""
    (_, k), (_, m) = np.frexp(stiffness), np.frexp(mass)
    both = (stiffness > 0) & (mass > 0)
    speed = int(np.median((k - m)[both])) if both.any() else 0
    k = np.where(stiffness > 0, k, m + speed)
    m = np.where(mass > 0, m, k - speed)
    return np.ldexp(1.0, k // 2), np.ldexp(1.0, m // 2)
