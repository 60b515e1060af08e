"""Measures of an error, and the limits that a solver is held to."""

from __future__ import annotations

import math

import backward
import numpy as np

from .equations import Array, Equation

#: Rule 1: without a warning, the error is at most the larger of FLOOR and SLACK times the inherent.
FLOOR, SLACK = 1e-10, 1000
#: Rule 2: an equation whose inherent error is below this draws no warning and no exception.
WELL_POSED = 1e-6
THIRD_DIGIT = 1e-3
#: The normwise backward error that a call without a warning promises at these orders.
BACKWARD_ERROR = 5e-14
#: Each sweep of the equilibration halves the imbalance in the exponents.
SWEEPS = 30


def _without_zeros(sizes: Array) -> Array:
    """A row that is exactly zero has no size of its own, and is held against the largest."""
    return np.where(sizes > 0, sizes, sizes.max() or 1.0)


def _equilibrated(X: Array) -> Array:
    """The products ``r_i c_j`` that bring the largest entry of each row and column to 1."""
    M = abs(X)
    r, c = np.ones(len(M)), np.ones(M.shape[1])
    for _ in range(SWEEPS):
        scaled = M / _without_zeros(r)[:, None] / _without_zeros(c)
        r, c = r * np.sqrt(scaled.max(axis=1)), c * np.sqrt(scaled.max(axis=0))
    return np.outer(_without_zeros(r), _without_zeros(c))


def yardstick(X: Array, definite: bool, coupled: bool) -> Array:
    """What the error in each entry is held against: ``sqrt(X_ii X_jj)`` if X is semidefinite."""
    if definite:
        root = _without_zeros(np.sqrt(abs(np.diag(X))))
        return np.outer(root, root)
    return np.vstack([_equilibrated(part) for part in np.split(X, 2 if coupled else 1)])


def largest_ratio(difference: Array, sizes: Array | float) -> float:
    """Infinite where the difference is not finite."""
    with np.errstate(all="ignore"):
        ratio = float((abs(difference) / sizes).max())
    return math.inf if math.isnan(ratio) else ratio


def backward_error(equation: Equation, X: Array) -> float:
    """The normwise backward error, in the units in which the equation is stated."""
    terms = [(L, X, R) for L, R in equation.terms()]
    return backward.backward_error(terms, equation.right_side())
