"""A system with a singular E, as the sum of its finite part and a polynomial."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any, NamedTuple, TypeVar

import numpy as np

from .._base.errors import IllConditionedWarning, SingularEquationError, UnstableError, warn
from .._base.types import Array
from .factors import reduced_equation
from .penalties import constrained, penalized
from .split_error import SplitError, split_error
from .staircase import Decoupled, decoupled, undecided
from .system import InfiniteEigenvalue, System, is_singular

_Result = TypeVar("_Result")

#: A split that changes the response by more than this part of its peak draws a warning.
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
    """`on_finite_part`, for a system that is known to need the split."""
    try:
        return compute(_finite_part(system))
    except InfiniteEigenvalue:
        raise undecided() from None


def _finite_part(system: System) -> FinitePart:
    system.check_finite()
    n, B, C, E = len(system.A), system.B, system.C, system.E
    whole = system._replace(
        B=np.zeros((n, 0)) if B is None else B,
        C=np.zeros((0, n)) if C is None else C,
        E=np.eye(n) if E is None else E,
    )
    with np.errstate(all="ignore"):
        parts, error = _best_split(whole)
    if not parts.decided:
        warn(
            "the data do not decide which eigenvalues of (A, E) are infinite, or how fast the "
            "response grows: a pivot or coefficient is neither clearly zero nor clear of rounding",
            IllConditionedWarning,
        )
    elif not error.relative <= _DOUBTFUL:
        warn(
            "splitting off the infinite eigenvalues of (A, E) has changed the response by about "
            f"{error.absolute:.1e}, or {error.relative:.0e} of its peak",
            IllConditionedWarning,
        )
    k, part = len(parts.finite.A), parts.finite
    part = part._replace(B=None if B is None else part.B, C=None if C is None else part.C)
    return FinitePart(part, parts.W[:k], parts.T[:, :k], parts.coefficients, 2 * error.absolute)


def _best_split(system: System) -> tuple[Decoupled, SplitError]:
    """Penalties become constraints, unless that changes the response."""

    def attempt(changed: System) -> tuple[Decoupled, SplitError]:
        parts = decoupled(changed)
        return parts, split_error(system, parts, reduced_equation(parts.finite).left)

    if (states := penalized(system.A, system.E)).size:
        with suppress(InfiniteEigenvalue, SingularEquationError):
            parts, error = attempt(constrained(system, states))
            if error.relative <= _DOUBTFUL:
                return parts, error
    return attempt(system)
