"""A system with a singular E, as the sum of its finite part and a polynomial."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any, NamedTuple, TypeVar

import numpy as np

from .._base.arrays import multiply, norm
from .._base.errors import IllConditionedWarning, SingularEquationError, UnstableError, warn
from .._base.types import Array
from .._engine.pencil import Pencil
from .factors import reduced_equation
from .penalties import constrained, penalized
from .projection import peaks, real_times, solve_at
from .splitting import classify
from .staircase import Decoupled, decoupled
from .system import InfiniteEigenvalue, System, is_singular

_Result = TypeVar("_Result")

#: An error of the split below this part of the gain is rounding. Above the other, it is warned of.
_ROUNDING = 1e-12
_DOUBTFUL = 1e-6


class FinitePart(NamedTuple):
    """The `system` ``(W A T, W B, C T, W E T)``, whose E is regular.

    Its response and the polynomial with the `coefficients` add up to that of the whole system,
    within `error`. If the whole system has a regular E, it stands here as it is.
    """

    system: System
    W: Any = None
    T: Any = None
    coefficients: Sequence[Array] = ()
    error: float = 0.0


def on_finite_part(system: System, compute: Callable[[FinitePart], _Result]) -> _Result:
    """`compute` takes E as regular, and finds out from its own reduction if it is not."""
    try:
        return compute(FinitePart(system))
    except InfiniteEigenvalue:
        pass
    except UnstableError:  # Rounding can give infinite or huge eigenvalues moderate values.
        if system.E is None or not (penalized(system.A, system.E).size or is_singular(system.E)):
            raise
    return after_split(system, compute)


def after_split(system: System, compute: Callable[[FinitePart], _Result]) -> _Result:
    try:
        return compute(_finite_part(system))
    except InfiniteEigenvalue:
        raise SingularEquationError(
            "the finite eigenvalues of (A, E) cannot be told from the infinite ones: E is singular "
            "to working precision even after those that the data show are split off",
            [np.inf],
        ) from None


def _finite_part(given: System) -> FinitePart:
    given.check_finite()
    A, B, C, D, E, dt = given
    n = len(A)
    whole = System(
        A,
        np.zeros((n, 0)) if B is None else B,
        np.zeros((0, n)) if C is None else C,
        D,
        np.eye(n) if E is None else E,
        dt,
    )
    with np.errstate(all="ignore"):
        parts, error, relative = _best_split(whole)
    if not parts.decided:
        warn(
            "the data do not decide which eigenvalues of (A, E) are infinite, or how fast the "
            "response grows: a pivot or coefficient is neither clearly zero nor clear of rounding",
            IllConditionedWarning,
        )
    elif not relative <= _DOUBTFUL:
        warn(
            f"splitting off the infinite eigenvalues of (A, E) has changed the response by about "
            f"{error:.1e}, or {relative:.0e} of its peak",
            IllConditionedWarning,
        )
    k, part = len(parts.finite.A), parts.finite
    part = part._replace(B=None if B is None else part.B, C=None if C is None else part.C)
    return FinitePart(part, parts.W[:k], parts.T[:, :k], parts.coefficients, 2 * error)


def _best_split(system: System) -> tuple[Decoupled, float, float]:
    """With its `_change`. Penalties become constraints, if that does not change the response."""

    def attempt(A: Array, E: Array) -> tuple[Decoupled, float, float]:
        parts = decoupled(system._replace(A=A, E=E))
        return parts, *_change(system, parts, reduced_equation(parts.finite).left)

    A, E = system.A, system.E
    if (states := penalized(A, E)).size:
        with suppress(InfiniteEigenvalue, SingularEquationError):
            if (found := attempt(*constrained(A, E, states)))[2] <= _DOUBTFUL:
                return found
    return attempt(A, E)


def _change(system: System, parts: Decoupled, pencil: Pencil) -> tuple[float, float]:
    """The largest error of the response near the poles, absolute and against the peak.

    The parts solve ``(s E - A) x = B u``, and then solve again for the residual of the data.
    """
    k = len(parts.finite.A)
    if not (k and system.D.size):
        return 0.0, 0.0
    poles, _, stable = classify(pencil, system.discrete)
    points = peaks(poles[stable], system)
    if not stable.all():
        others = poles[~stable]
        margins = abs(others) - 1 if system.discrete else others.real
        points = points[1:][(abs(points[1:, None] - others) > 4 * abs(margins)).all(axis=1)]
        if not points.size:
            return 0.0, 0.0

    def solve(right: Array) -> Array:
        right = real_times(parts.W, right)
        infinite = -right[k:]
        for _ in range(parts.index - 1):
            infinite = real_times(parts.N, infinite) * points - right[k:]
        return np.vstack([solve_at(pencil, points, right[:k]), infinite])

    def gains(CT: Array, states: Array) -> Array:
        return norm(multiply(CT, states).T[:, None, :])

    phases = np.random.default_rng(0).random((system.B.shape[1], len(points)))
    right, CT = multiply(system.B, np.exp(2j * np.pi * phases)), multiply(system.C, parts.T)
    states = solve(right)
    X = real_times(parts.T, states)
    errors = gains(CT, solve(right - real_times(system.E, X) * points + real_times(system.A, X)))
    sizes = np.maximum(gains(CT, states), gains(CT[:, :k], states[:k]).max())
    counts = ~(errors <= _ROUNDING * sizes)
    return float(errors[counts].max(initial=0)), float((errors / sizes)[counts].max(initial=0))
