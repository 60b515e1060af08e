"""The stabilizing solution of a periodic Riccati equation.

A sweep over the period from a terminal X0 also gives a map: from ``X0 + Y`` it would have arrived
at ``X0 + H + F' Y inv(I + G Y) F``. So the solution has the Y of an algebraic Riccati equation. F
is the product of the closed loops, so it stays modest however the multipliers of the plant spread.
Sweeps and corrections take turns until a sweep changes nothing.
"""

import numpy as np

from .._base import codes as code
from .._base.arrays import EPS, hermitian_part, largest, schur, transpose
from .._base.errors import UnstableError
from .._base.types import Array
from . import riccati
from .riccati_status import no_solution, tested_cause
from .sweep_status import ACCURATE, Outcome, failure, judge
from .sweeps import Sweep, TimedEquation

_MOST_ROUNDS = 12
#: An entry that tends to zero gains some 15 digits a round, and so is followed for this many.
_ROUNDS_FOR_ZEROS = 6
#: Where the algebraic equation fails, the sweep itself is the step, this many times in a row.
_MOST_FAILURES = 4
#: So it is while the closed loop grows more than this over a period: a sweep then gains as much.
_FAR_OFF = 2.0**26
#: With a multiplier on the unit circle, X does not settle. It ends after this many rounds with one.
_MOST_MARGINAL = 3

_NOT_FOUND = "the equation has no stabilizing solution that double precision can find"


def solve_periodic(equation: TimedEquation) -> Outcome:
    """First from zero, which keeps the zeros of X exact.

    Then from the identity, which sees the unstable modes that Q does not, and makes up for a
    singular R.
    """
    first = _iterate(equation, 1)
    if first.status < code.FAILED or first.status == code.NO_MEMORY:
        return first
    equation.terminal[0], equation.terminal[1] = np.eye(len(equation.states)), 0
    second = _iterate(equation, 2)
    keep_first = second.status >= code.FAILED and first.status == code.UNSTABLE
    return first._replace(attempts=2) if keep_first else second


def _iterate(equation: TimedEquation, attempt: int) -> Outcome:
    period = np.empty((3, *equation.terminal.shape[1:]), equation.dtype)
    refusal: UnstableError | None = None
    before: Sweep | None = None
    failures = marginal = 0
    for rounds in range(_MOST_ROUNDS):
        found = equation.sweep(2, 1 + rounds, period)
        if not (found.status or np.isfinite(period).all()):
            found = found._replace(status=code.OVERFLOWED)
        if found.status:
            return failure(equation, found, attempt, rounds)
        # The first X is also held against the terminal one, which is the residual of the period.
        found.x[-1] = found.x[0]
        if before:
            before.x[-1] = equation.terminal[0]
        changes, before = equation.changes(found, before), found
        change = changes.entrywise if rounds < _ROUNDS_FOR_ZEROS else changes.of_nonzeros
        if marginal == _MOST_MARGINAL or (marginal and change <= ACCURATE):
            return Outcome(code.NEARLY_SINGULAR, attempt, found, rounds, change)
        if not failures and change <= ACCURATE:
            break

        # From the identity, which may be far too large, a first correction could cancel all of X.
        F, G, H = transpose(period)
        is_far = (attempt, rounds) == (2, 0) or abs(F * F.T).max() > _FAR_OFF**2
        Y, on_circle, refusal = None, False, UnstableError(_NOT_FOUND)
        if failures + 1 == _MOST_FAILURES or not is_far:
            Y, on_circle, refusal = _correction(F, G, H)
        failures, marginal = (failures + 1) * bool(refusal), (marginal + 1) * on_circle
        if failures == _MOST_FAILURES:
            break
        if Y is None:
            equation.terminal[0], equation.terminal[1] = found.x[0], 0
        else:
            _add(equation.terminal, Y.T)
    if refusal:
        return Outcome(code.UNSTABLE, attempt, found, rounds, exception=refusal)
    return judge(found, changes, attempt, rounds)


def _correction(F: Array, G: Array, H: Array) -> tuple[Array | None, bool, UnstableError | None]:
    """Y, and whether it leaves a multiplier on the unit circle. Or else the reason for no Y."""
    B, R = _factored(hermitian_part(G))
    algebraic = riccati.Riccati(F, None, B, H, R, None, "AEBQRS")
    kind = code.IN_DISCRETE_TIME | code.WITH_BALANCING | code.TAKE_HERMITIAN_PARTS
    found = riccati.solve(algebraic, kind, code.NEVER)
    if found.status == code.NO_MEMORY:
        raise MemoryError("there is not enough memory to solve the equation")
    doubtful = code.UNDERFLOWED < found.status < code.FAILED
    if found.status < code.FAILED and not (doubtful and tested_cause(algebraic, kind)):
        return found.X, found.status == code.NEARLY_SINGULAR, None
    error = no_solution(algebraic, kind, found, ())
    error.args = (f"over a whole period, {error}",)
    return None, False, error


def _factored(G: Array) -> tuple[Array, Array]:
    """B and a diagonal R of signs with ``G = B R B'``. Rounding noise is left out."""
    roots = np.sqrt(np.maximum(abs(np.diagonal(G)), 2.0**-200 * largest(G) or 1))[:, None]
    T, U = schur(G / roots / roots.T)
    values = np.diagonal(T).real
    kept = abs(values) >= len(G) * EPS * abs(values).max()
    signs = np.where(values[kept] < 0, -1.0, 1.0)
    return roots * U[:, kept] * np.sqrt(abs(values[kept])), np.diag(signs)


def _add(twofold: Array, Y: Array) -> None:
    """Add to a matrix of two parts, of which the second takes the rounding error."""
    high, low = twofold
    total, error = _two_sum(high, Y)
    twofold[:] = _two_sum(total, low + error)


def _two_sum(a: Array, b: Array) -> tuple[Array, Array]:
    total = a + b
    part = total - a
    return total, (a - (total - part)) + (b - part)
