"""Riccati equations over time, as the core takes them: see fortran/riccati/sweep.F90."""

import math
from typing import Any, NamedTuple

import numpy as np

from .._base import checks as check
from .._base import codes as code
from .._base import memory
from .._base.arrays import CORE, EPS, REAL, common_dtype, largest, shift, stored, transpose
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

#: A result is trusted if noise changes it by no more than this. The noise is some ten times the
#: rounding errors, so the promised 1e-10 is some hundred times as far.
ACCURATE = 2.0**-38
#: With a change of at most this, twice the precision needs no noisy sweep, nor the time of an
#: escape any sweep at all.
_SOME_DIGITS = 2.0**-20
#: With a larger change, a result has no correct digit.
_NO_DIGIT = 0.125

#: The matrices of order n that the core may hold at once, in twice the precision.
_SQUARES = 100

#: Times that are this close to an even grid, against the time that is left, are taken as on it.
#: That is as if the coefficients had moved by at most 256 ulps, and most often by one.
_NEARLY_EVEN = 2.0**-44


class Outcome(NamedTuple):
    """The status of X and K, their relative error, and the exception if there is no result."""

    status: int
    attempts: int
    rounds: int = 0
    error: float = math.nan
    exception: Exception | None = None


class TimedEquation:
    """A balanced equation, and the X and K of its latest sweep.

    `given` has A, B, Q, R, and S or None. `times` is None for a difference equation.
    """

    def __init__(self, given: list[Any], terminal: Array, steps: int, times: Array | None) -> None:
        n, m = given[1].shape[-2:]
        self.steps, self.times, self.dtype = steps, times, common_dtype(*given, terminal)
        self.kind = code.IN_DISCRETE_TIME * (times is None) | code.WITH_S * (given[4] is not None)
        memory.require(((steps + 1) * (n + m) + _SQUARES * n) * n * self.dtype.itemsize, "this")
        given = [*given[:4], given[1] if given[4] is None else given[4]]
        self.states, self.inputs = x, u = self._balancing(given)
        powers = x - x[:, None], u - x[:, None], x + x[:, None], u + u[:, None], u + x[:, None]
        self.arrays, self.hows = zip(
            *(stored(shift(M, power), self.dtype) for M, power in zip(given, powers, strict=True)),
            strict=True,
        )
        self.vary = [M.ndim == 3 and len(M) > 1 for M in self.arrays]
        self.lengths = np.zeros(1) if times is None else _lengths(times, not any(self.vary))
        #: In two parts, as the core holds a matrix in twice the working precision.
        self.terminal = np.zeros((2, n, n), self.dtype)
        self.terminal[0] = shift(terminal, powers[2]).T
        self.x = np.zeros((steps + 1, n, n), self.dtype)
        self.k = np.zeros((steps + (times is not None), n, m), self.dtype)

    def _balancing(self, given: list[Array]) -> tuple[Array, Array]:
        """The exponents of the states and the inputs, for the largest entries over time."""
        n, m = given[1].shape[-2:]
        sizes = [abs(M).max(axis=0, initial=0) if M.ndim == 3 else abs(M) for M in given]
        kind = self.kind | code.TAKE_HERMITIAN_PARTS
        scaling, status = CORE[REAL].riccati_scales(n, m, kind, *sizes)
        if status:
            scaling[:] = 0
        return scaling[n : 2 * n], scaling[2 * n :]

    def sweep(self, parts: int, seed: int, period: Array | None = None) -> tuple[int, code.Sweep]:
        """The status of a new sweep with so many `parts` of precision, and what it has changed.

        It is noisy unless the `seed` is zero. A `period` returns the three matrices of its map.
        """
        n, m = self.k.shape[1:]
        kind, measures = self.kind | code.WITH_PERIOD * (period is not None), np.zeros(5)
        status = CORE[self.dtype].riccati_sweep(
            n, m, self.steps, kind, parts, seed, self.hows, self.vary, *self.arrays, self.lengths,
            self.terminal, self.x, self.k,
            self.x if period is None else period, measures,
        )  # fmt: skip
        return status, code.Sweep(*measures.tolist())

    def results(self, outcome: Outcome) -> tuple[Array, Array]:
        """X and K in the user's units; with the report, warning or exception of the `outcome`."""
        x, u = self.states, self.inputs
        X, K = shift(self.x, -x - x[:, None]), shift(self.k, u - x[:, None])
        if outcome.status < code.FAILED and not largest(X) + largest(K) < math.inf:
            overflow = OverflowError("the solution does not fit in double precision")
            outcome = outcome._replace(status=code.OVERFLOWED, exception=overflow)
        conclude(outcome, self.times is None, X, K)
        return transpose(X), transpose(K)

    def failure(self, status: int, found: code.Sweep) -> Exception:
        """The exception for a sweep that has stopped with this status."""
        k, times = int(found.step), self.times
        where = f"in step {k}"
        if times is not None:
            where = f"in interval {k}, from t = {times[k]:.6g} to {times[k + bool(self.steps)]:.6g}"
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


def _lengths(times: Array, constant: bool) -> Array:
    """Those of the intervals. Equal ones share their map, so rounding must not part them."""
    lengths, left = np.diff(times), times[-1] - times
    if constant and len(lengths) > 1:
        mean = left[0] / len(lengths)
        even = mean * np.arange(len(lengths), -1, -1)
        near = abs(even - left) <= _NEARLY_EVEN * left
        lengths += np.diff(np.where(near, left - even, 0))
        lengths[near[:-1] & near[1:]] = mean
    return np.append(lengths.clip(0), 0)


def solve_finite(equation: TimedEquation) -> Outcome:
    """Sweep with noise and without. If the two differ, go on in twice the working precision."""
    (noisy, trial), (status, found) = equation.sweep(1, 1), equation.sweep(1, 0)
    change = math.inf if noisy or status else found.entrywise
    escapes = noisy == status == code.UNSTABLE and trial.step == found.step
    if escapes and abs(trial.passed - found.passed) <= _SOME_DIGITS * found.passed:
        return Outcome(status, 1, exception=equation.failure(status, found))
    if change <= ACCURATE:
        return Outcome(code.TRUSTED, 1, error=change)
    noisy = equation.sweep(2, 1)[0] if change > _SOME_DIGITS else code.TRUSTED
    status, found = equation.sweep(2, 0)
    if status:
        return Outcome(status, 2, exception=equation.failure(status, found))
    if change <= _SOME_DIGITS:
        return Outcome(code.TRUSTED, 2, error=EPS)
    if noisy == code.NO_MEMORY:
        return Outcome(noisy, 2)
    return judge(found._replace(normwise=math.inf) if noisy else found, 2)


def judge(found: code.Sweep, attempts: int, rounds: int = 0) -> Outcome:
    """For the changes between two sweeps in twice the working precision."""
    if not found.normwise <= _NO_DIGIT:
        exception = SingularEquationError(
            "rounding errors leave no correct digit in the solution: the equation is too "
            "ill-conditioned for twice the double precision"
        )
        return Outcome(code.NO_DIGITS, attempts, rounds, exception=exception)
    status = code.TRUSTED if found.of_nonzeros <= ACCURATE else code.INACCURATE
    return Outcome(status, attempts, rounds, found.of_nonzeros)


def conclude(outcome: Outcome, discrete: bool, *results: Array) -> None:
    """Report, and raise or warn. If the user has asked for NaN, it fills the failed `results`."""
    status, attempts, rounds, error, exception = outcome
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
