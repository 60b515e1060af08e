"""A Riccati equation from its terminal value, in the precision that it needs."""

from .._base import codes as code
from .sweep_status import ACCURATE, Outcome, failure, judge
from .sweeps import TimedEquation

#: With a change of at most this, twice the precision needs no noisy sweep, nor the time of an
#: escape any sweep at all.
_SOME_DIGITS = 2.0**-20


def solve_finite(equation: TimedEquation) -> Outcome:
    """Sweep with noise and without. If the two differ, go on in twice the working precision."""
    found, noisy = equation.two_sweeps(1)
    change = equation.changes(found, noisy).entrywise
    if change <= ACCURATE:
        return Outcome(code.TRUSTED, 1, found, error=change)
    escapes = found.status == noisy.status == code.UNSTABLE and found.step == noisy.step
    if escapes and abs(found.passed - noisy.passed) <= _SOME_DIGITS * found.passed:
        return failure(equation, found, 1)

    if change <= _SOME_DIGITS:
        found = noisy = equation.sweep(2, 0)
    else:
        found, noisy = equation.two_sweeps(2)
    if found.status or noisy.status == code.NO_MEMORY:
        return failure(equation, found if found.status else noisy, 2)
    return judge(found, equation.changes(found, noisy), 2)
