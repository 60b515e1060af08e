"""What the sweeps of a Riccati equation over time give: a result, a warning or an exception."""

import math
from typing import Any, NamedTuple

import numpy as np

from .._base import checks as check
from .._base import codes as code
from .._base.arrays import EPS, largest
from .._base.context import current
from .._base.errors import (
    ConvergenceError,
    IllConditionedWarning,
    SingularEquationError,
    UnstableError,
    warn,
)
from .._base.reports import REPORT, add_core_report
from .._base.types import Array
from .status import fail
from .sweeps import Sweep, TimedEquation

#: A result is trusted if noise changes it by no more than this. The noise is some ten times the
#: rounding errors, so the promised 1e-10 is some hundred times as far.
ACCURATE = 2.0**-38
#: With a larger change, a result has no correct digit.
_NO_DIGIT = 0.125


class Outcome(NamedTuple):
    """The status of a `sweep`, its relative error, and the exception if it is no result."""

    status: int
    attempts: int
    sweep: Any = None
    rounds: int = 0
    error: float = math.nan
    exception: Exception | None = None


def failure(equation: TimedEquation, found: Sweep, attempts: int, rounds: int = 0) -> Outcome:
    return Outcome(found.status, attempts, found, rounds, exception=_exception(equation, found))


def _exception(equation: TimedEquation, found: Sweep) -> Exception:
    status, k, times = found.status, found.step, equation.times
    where = f"in step {k}"
    if times is not None:
        where = f"in interval {k}, from t = {times[k]:.6g} to {times[k + bool(equation.steps)]:.6g}"
    if status == code.OVERFLOWED:
        return OverflowError(f"the solution does not fit in double precision {where}")
    if status == code.SINGULAR and times is None:
        return SingularEquationError(
            f"R + B'XB is singular {where}: some combination of the inputs costs nothing; "
            "give it a weight in R or in terminal",
            index=(k,),
        )
    if status == code.SINGULAR:
        return SingularEquationError(
            f"R is singular to working precision {where}, but this equation needs its inverse",
            index=(k,),
        )
    if status == code.UNSTABLE and times is not None:
        escape = times[k + 1] - found.passed
        return UnstableError(
            f"the solution escapes to infinity {where}, at t = {escape:.6g}", index=(k,)
        )
    return ConvergenceError(f"the solution could not be followed {where}; split it", index=(k,))


def judge(found: Sweep, changes: code.Changes, attempts: int, rounds: int = 0) -> Outcome:
    """For the `changes` between two sweeps in twice the working precision."""
    if not changes.normwise <= _NO_DIGIT:
        exception = SingularEquationError(
            "rounding errors leave no correct digit in the solution: the equation is too "
            "ill-conditioned for twice the double precision"
        )
        return Outcome(code.NO_DIGITS, attempts, found, rounds, exception=exception)
    status = code.TRUSTED if changes.of_nonzeros <= ACCURATE else code.INACCURATE
    return Outcome(status, attempts, found, rounds, changes.of_nonzeros)


def results(equation: TimedEquation, outcome: Outcome) -> tuple[Array, Array]:
    """X and K, with the report, warning or exception of the `outcome`."""
    X, K = equation.in_users_units(outcome.sweep)
    if outcome.status < code.FAILED and not largest(X) + largest(K) < math.inf:
        overflow = OverflowError("the solution does not fit in double precision")
        outcome = outcome._replace(status=code.OVERFLOWED, exception=overflow)
    conclude(outcome, equation.times is None, X, K)
    return X, K


def conclude(outcome: Outcome, discrete: bool, *results: Array) -> None:
    """Report, and raise or warn. If the user has asked for NaN, it fills the failed `results`."""
    status, attempts, _, rounds, error, exception = outcome
    if status or current().recordings:
        method = code.BY_RECURSION if discrete else code.BY_DOUBLING
        power = math.frexp(min(1, max(EPS, error)))[1] - 1
        fields = status, method, attempts, rounds, 0, 0, power, code.NO_EXPONENT
        report = np.array(fields, REPORT)
        add_core_report(report)
        if status >= code.FAILED:
            fail(lambda: exception or MemoryError(), report, *results)
    if status == code.NEARLY_SINGULAR:
        warn(
            "the closed loop has a multiplier on the unit circle, to rounding: X is the limit of "
            "stabilizing solutions, and may have only half its digits",
            IllConditionedWarning,
        )
    elif status == code.INACCURATE:
        warn(
            f"rounding errors leave a relative error of about {error:.0e} in the solution: it "
            "spans too wide a range, or the equation is too ill-conditioned",
            IllConditionedWarning,
        )


def check_finite(names: list[str], given: list[Any]) -> Outcome | None:
    """The outcome for data that are not finite; None if all are."""
    try:
        for name, M in zip(names, given, strict=True):
            if M is not None:
                check.finite(name, M)
    except ValueError as error:
        return Outcome(code.NOT_FINITE, 1, exception=error)
    return None
