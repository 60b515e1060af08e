"""Balancing from factors that are not refined, with an estimate of the error of the result.

Refinement makes every entry of a Gramian accurate, and can take ten times as long as the rest. A
reduction needs only Hankel singular values that are accurate against the largest.
"""

from __future__ import annotations

from contextlib import suppress
from typing import NamedTuple

import numpy as np

from .._base import codes as code
from .._base.arrays import EPS, adjoint, multiply, norm, shift
from .._base.errors import ConvergenceError
from .._base.types import Array
from .._engine.driver import solve_quietly
from .._engine.equation import Equation, lyapunov_equation
from .._engine.pencil import Pencil
from .._solvers.factors import factor_problem
from .algebra import times
from .projection import distance, project_accurately
from .splitting import classify
from .square_root import Balancing, fewest_states, square_root
from .system import System

#: The largest estimate of the error that is accepted, against the largest value. The promise is
#: 1e-10.
_ACCURATE = 3e-11

#: The response can be some ten times as far off as the values. So an estimate from the condition
#: must also be this small against the values that are left out, which make the error bound.
_BELOW_THE_BOUND = 1e-3

#: A measured error may be this part of the last value that is kept, which it then has not made.
_BELOW_THE_LAST = 0.5

#: The error is at most about eps times the condition, times the `_size` of the factors. With poles
#: near the unit circle it can be this many times more.
_IN_DISCRETE_TIME = 8

#: A projection must leave no more than this share of the states, or refinement is the cheaper.
#: Those that count have about this part of the largest value, or more.
_WORTH_PROJECTING = 0.5
_ROUNDING_LEVEL = 1e-13

#: The check of a projection solves with the same reduction. It can miss a path through several weak
#: links, which counts only if the `_size` of the factors is far above this times the largest value.
_MOST_SIZE = 1e8


class Balanced(NamedTuple):
    """What has been `found` for a system, which is the given one, or its projection by W and T.

    `error` is to be added to the error bound. It is zero if it does not exceed the noise.
    """

    system: System
    found: Balancing
    error: float
    W: Array | None = None
    T: Array | None = None

    def kept(self, order: int | None, tol: float | None) -> int:
        """How many states are asked for, be their values at rounding level or not."""
        return (order or 0) if tol is None else fewest_states(self.found.hsv, tol - self.error)


def balance_unrefined(
    system: System, equation: Equation, order: int | None, tol: float | None
) -> Balanced | None:
    """None if the result may not be accurate enough for this `order` or `tol`.

    The `equation` is that of the controllability Gramian, reduced. Nothing is reported or warned.
    """
    if system.dtype != equation.dtype:  # The estimates belong to the real equation.
        return None
    with np.errstate(all="ignore"), suppress(OverflowError, ConvergenceError):
        if not (plain := _factors(system, equation, code.UNCHECKED)):
            return None
        if plain.is_accurate():
            return plain.balance(system, order, tol)
        return _balance_projection(system, equation.left, plain, order, tol)
    return None


def _balance_projection(
    system: System, pencil: Pencil, plain: _Factors, order: int | None, tol: float | None
) -> Balanced | None:
    """Project on all states above rounding level, and balance again.

    That system is smaller and well scaled, so this is cheap. No Hankel singular value differs from
    the true one by more than the two responses do.
    """
    if plain.likely_rank() > _WORTH_PROJECTING * len(system.A):
        return None
    poles, _, stable = classify(pencil, system.discrete)
    if not stable.all() or not (first := square_root(*plain[:3])).rank:
        return None
    W, T, rest = first.W[: first.rank], first.T[:, : first.rank], first.hsv[first.rank :]
    small, residual = project_accurately(system, pencil, W, T)
    equation = lyapunov_equation(small.A, None, system.discrete, True).reduced()
    error = distance(system, pencil, poles, small, equation.left, residual)
    for refine in code.UNCHECKED, code.AS_NEEDED:
        again = _factors(small, equation, refine)
        if again and again.is_accurate() and (result := again.balance(small, order, tol)):
            break
    else:
        return None
    found = result.found
    if not (error <= _ACCURATE * found.hsv[0] and plain.size <= _MOST_SIZE * found.hsv[0]):
        return None
    hsv, noise = (
        np.append(found.hsv, np.minimum(rest, found.hsv[-1])),
        max(first.noise, found.noise),
    )
    found = found._replace(hsv=hsv, noise=noise, rank=int(np.count_nonzero(hsv > noise)))
    if error <= noise:
        return Balanced(small, found, result.error, W, T)
    result = Balanced(small, found, result.error + error, W, T)
    return result if (error <= _BELOW_THE_LAST * hsv[: result.kept(order, tol)]).all() else None


class _Factors(NamedTuple):
    """With an estimate of the `error` that they leave in the Hankel singular values, and
    their `_size`.
    """

    Uc: Array
    EUc: Array
    Uo: Array
    error: float
    size: float

    def is_accurate(self) -> bool:
        """Against a lower bound on the largest value, from a step of the power method."""
        y = multiply(self.Uo, self.EUc, np.cos(np.arange(len(self.Uo)) ** 2)[:, None])
        image = multiply(multiply(adjoint(y / norm(y)), self.Uo), self.EUc)
        return self.error < _ACCURATE * float(norm(image))

    def likely_rank(self) -> int:
        """About how many values exceed rounding level, from the diagonals of the factors."""
        first, second = (
            np.sort(np.nan_to_num(abs(U.diagonal()) / norm(U[:, None, :])))
            for U in (self.Uc, self.Uo.T)
        )
        return int(np.count_nonzero(first * second > _ROUNDING_LEVEL))

    def balance(self, system: System, order: int | None, tol: float | None) -> Balanced | None:
        """None if the error would count beside the error bound."""
        found = square_root(self.Uc, self.EUc, self.Uo, order)
        if self.error <= found.noise:
            return Balanced(system, found, 0.0)
        result = Balanced(system, found, self.error)
        left_out = found.hsv[result.kept(order, tol) :].sum()
        return result if self.error <= _BELOW_THE_BOUND * left_out else None


def _factors(system: System, equation: Equation, refine: int) -> _Factors | None:
    """None if the core has anything to report."""
    found, condition, unchecked = [], 1.0, refine == code.UNCHECKED
    for side, M, trans in (equation, system.B, True), (equation.adjoint(), system.C, False):
        outcome = solve_quietly(*factor_problem(side, M, trans)[:3], refine)
        # Without a check, that status says only that the estimate of the condition is large.
        if outcome.status and not (unchecked and outcome.status == code.NEARLY_SINGULAR):
            return None
        found.append(outcome.X)
        condition = max(condition, 2.0 ** min(1000, int(outcome.reports["condition"])))
    if _is_modal(equation):  # Then a fast mode does no harm to a slow one.
        condition = min(condition, float(code.Known(*equation.known[1]).cancellation))
    if system.discrete:
        condition *= _IN_DISCRETE_TIME
    Uc, Uo = found
    size = _size(system, equation, Uc, Uo)
    return _Factors(Uc, times(system.E, Uc), Uo, EPS * condition * size * unchecked, size)


def _is_modal(equation: Equation) -> bool:
    """Whether the pencil is its own Schur form, and that is block diagonal."""
    left = equation.left
    if left.notes[code.Note.AT_Z] or left.notes[code.Note.AT_T]:
        return False
    S = left.form[0].T
    pairs = S.diagonal(-1) != 0
    within = np.count_nonzero(S.diagonal()) + pairs.sum() + np.count_nonzero(S.diagonal(1)[pairs])
    return bool(np.count_nonzero(S) == within)


def _size(system: System, equation: Equation, Uc: Array, Uo: Array) -> float:
    """``|Uo| |E| |Uc|`` in the scaling of the reduction, in which their errors are normwise."""
    left = equation.left
    rows, columns = left.scales(0), left.scales(1)
    size = float(norm(shift(Uo, -rows.T), "2")) * float(norm(shift(Uc, -columns), "2"))
    if system.E is not None:
        size *= float(norm(shift(system.E, rows + columns.T), "2"))
    return size * 2.0 ** int(left.notes[code.Note.SKEWNESS])
