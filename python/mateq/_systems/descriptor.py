"""A system with a singular E, as the sum of its finite part and a polynomial."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeVar

import numpy as np

from .._base.arrays import multiply, norm, shift
from .._base.errors import IllConditionedWarning, SingularEquationError, UnstableError, warn
from .._base.types import Array
from .._engine.pencil import Pencil
from .algebra import finite
from .factors import reduced_equation
from .projection import peaks, real_times, solve_at
from .splitting import classify
from .staircase import Decoupled, decoupled
from .system import InfiniteEigenvalue, System, is_singular
from .units import natural_units

_Result = TypeVar("_Result")

#: An error of the split below this part of the gain is rounding. Above the other, it is warned of.
_ROUNDING = 1e-12
_DOUBTFUL = 1e-6

#: A row of A this many times faster than all the slower ones may hold a penalty.
_PENALTY = 1e13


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
    except UnstableError:  # Rounding can turn a chain of infinite eigenvalues into moderate ones.
        if system.E is None or not is_singular(system.E):
            raise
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
    n, (rows, columns) = len(A), natural_units(A, E)
    B, C = np.zeros((n, 0)) if B is None else B, np.zeros((0, n)) if C is None else C
    with np.errstate(all="ignore"):
        A, E = shift(A, rows + columns), shift(E, rows + columns)
        system = System(A, finite(shift(B, rows)), finite(shift(C, columns)), D, E, dt)
        parts, error, relative = _best_split(system)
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
    part = part._replace(
        B=None if given.B is None else part.B, C=None if given.C is None else part.C
    )
    W, T = shift(parts.W[:k], rows.T), shift(parts.T[:, :k], columns.T)
    return FinitePart(part, W, T, parts.coefficients, 2 * error)


def _best_split(system: System) -> tuple[Decoupled, float, float]:
    def attempt(E: Array) -> tuple[Decoupled, float, float]:
        parts = decoupled(system._replace(E=E))
        return parts, *_change(system, parts, reduced_equation(parts.finite).left)

    if (penalized := _penalized_rows(system)).any():
        return attempt(np.where(penalized[:, None], 0, system.E))
    return attempt(system.E)


def _penalized_rows(system: System) -> Array:
    of_a, of_e = abs(system.A).max(axis=1), abs(system.E).max(axis=1)
    speeds = np.where(of_e > 0, of_a / of_e, 0)
    ordered = np.unique(speeds[speeds > 0])
    fast = ordered[1:][ordered[1:] > _PENALTY * ordered[:-1]]
    return speeds >= fast.min(initial=np.inf)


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
