"""Tests for two reasons why a Riccati equation has no solution. Both hold in any units."""

from typing import Any

import numpy as np

from .._base.arrays import COMPLEX, CORE, EPS, adjoint, common_dtype, multiply, shift, svd
from .._base.types import Array
from .equation import lyapunov_equation
from .riccati import Riccati

#: A mode is out of reach if ``[A - mode E, B]`` is within this distance of a lower rank.
_OUT_OF_REACH = 1e-12

#: Rounding scatters a double mode this far, against the largest.
_SCATTER = 2.0**-24

#: Each test takes a singular value decomposition, so only the likeliest modes are tested.
_CANDIDATES = 4


def _equilibrated(sizes: Array) -> Array:
    """Exponents for the entries of a matrix that bring the largest of each row and column near 1.

    They start from the least-squares fit of Curtis and Reid, which no change of units alters.
    """
    present = sizes > 0
    logs = np.log2(np.where(present, sizes, 1))
    power = np.zeros_like(logs)
    for axis in (0, 1) * 20:
        count = np.maximum(1, present.sum(axis, keepdims=True))
        power -= ((logs + power) * present).sum(axis, keepdims=True) / count
    rows, columns = power[:, :1], power[:1] - power[0, 0]
    for _ in range(8):
        scaled = np.where(present, logs + rows + columns, -np.inf)
        rows = rows - np.nan_to_num(scaled.max(1, keepdims=True), neginf=0) / 2
        columns = columns - np.nan_to_num(scaled.max(0, keepdims=True), neginf=0) / 2
    return np.asarray(rows.round() + columns.round(), int)


def _modes(A: Array, E: Any) -> Array:
    return lyapunov_equation(A, E, False, True).reduced().left.eigenvalues()


def unreachable_mode(equation: Riccati, beyond: Any) -> tuple[complex, list[int]] | None:
    """A mode that is not stable and that the inputs do not reach, and the states it lies in most.

    `beyond` tells how far poles lie on the wrong side of the boundary. Feedback leaves such a mode
    where it is, and Hautus's test confirms it.
    """
    A, E, B = equation[:3]
    n, dtype = len(A), common_dtype(A, E, B)
    own = _modes(A.astype(dtype), E)
    size = abs(own).max() or 1.0
    unstable = own[beyond(own) >= -_SCATTER * size]
    if not len(unstable):
        return None
    E = np.eye(n) if E is None else E
    power = _equilibrated(np.hstack([abs(A) + size * abs(E), abs(B)]))
    A, E, B = shift(A, power[:, :n]), shift(E, power[:, :n]), shift(B, power[:, n:])
    K = np.random.default_rng(0).standard_normal(B.shape[::-1]) / n
    moved = _modes((A - multiply(B, K)).astype(dtype), E)
    distances = abs(moved[:, None] - unstable).min(axis=1)
    for mode in moved[np.argsort(distances)[:_CANDIDATES]].tolist():
        states = _not_reached(A - mode * E, B, abs(A) + abs(mode) * abs(E))
        # Rounding errors must not carry a stable mode across the boundary.
        if states and beyond(mode) >= -_rounding(moved, mode, size):
            return (mode if abs(mode) > 2**10 * EPS * size else 0j), states
    return None


def _rounding(modes: Array, mode: complex, size: float) -> float:
    """How far rounding may have moved a mode: farther if it is one of a cluster."""
    return size * (
        _SCATTER if (abs(modes - mode) <= 4 * _SCATTER * size).sum() > 1 else 2**10 * EPS
    )


def _not_reached(shifted: Array, B: Array, sizes: Array) -> list[int]:
    """If ``[shifted, B]`` has a left null vector, the places of its large entries."""
    n, m = B.shape
    square = np.zeros((n + m, n + m), common_dtype(shifted, B))
    square[:n] = np.hstack([shifted, B])
    if not np.isfinite(square).all():
        return []
    U, sigma, _ = svd(square, True)
    if sigma[n - 1] > _OUT_OF_REACH * max(sizes.max(), abs(B).max()):
        return []
    weights = np.linalg.norm(U[:n, n - 1 :], axis=1)
    return [int(k) for k in np.argsort(-weights, kind="stable") if weights[k] >= weights.max() / 4]


def has_singular_weight(equation: Riccati) -> bool:
    """Whether ``R + B'XB`` is singular for every solution X of a discrete equation.

    It is if the cost of some input vanishes at every frequency, and so at an arbitrary one.
    """
    A, E, B, Q, R, S, _ = equation
    shifted = np.exp(0.7j) * (np.eye(len(A)) if E is None else E) - A
    G, singular = CORE[COMPLEX].left_divide(*B.shape, shifted, B)
    cross = multiply(adjoint(G), np.zeros(B.shape) if S is None else S)
    cost = multiply(adjoint(G), Q, G) + cross + adjoint(cross) + R
    terms = multiply(abs(G).T, abs(Q), abs(G)) + 2 * abs(cross) + abs(R)
    root = np.sqrt(np.diagonal(terms))
    if singular or not np.isfinite(cost).all():
        return False
    return bool(not root.all() or svd(cost / root / root[:, None], False)[1][-1] <= 2**6 * EPS)
