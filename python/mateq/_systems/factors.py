"""The triangular factors of the Gramians of a stable system."""

import functools
from typing import Any

import numpy as np

from .._base import codes as code
from .._base.arrays import CORE
from .._base.context import current
from .._base.types import Array
from .._engine.driver import single_call, solve_quietly
from .._engine.equation import Equation, lyapunov_equation
from .._engine.status import barely_stable, conclude
from .._solvers.factors import factor_problem
from .splitting import has_marginal_pole
from .system import InfiniteEigenvalue, System, has_zero_line, is_singular

#: Up to this order, and this many inputs and outputs, Python's part of the time is worth saving.
SMALL = 64

#: E is tested if the diagonal of its triangular form has an entry this small against the largest.
#: Rounding turns two infinite eigenvalues of index 2 into a pair with about 1e-8.
_SUSPECT = 1e-6


def factors(system: System) -> tuple[Any, Any]:
    """Uc and Uo in ``P = Uc Uc'`` and ``Q = Uo' Uo``; None for one whose B or C is None."""
    A, B, C, _, E, _ = system
    alike = E is None and B is not None and C is not None and A.dtype == B.dtype == C.dtype
    if alike and not current().recordings and (found := _in_one_call(A, B, C, system.discrete)):
        return found
    return refined_factors(system, reduced_equation(system))


def reduced_equation(system: System) -> Equation:
    """That of the controllability Gramian. Raise if the data are not finite, or E is singular."""
    system.check_finite()
    E = system.E
    if E is not None and has_zero_line(E):
        raise InfiniteEigenvalue
    equation = lyapunov_equation(system.A, E, system.discrete, True).reduced()
    if E is not None and E.size:
        beta = equation.left.spectrum()[2]
        least = beta.min()
        if least <= _SUSPECT * beta.max() and (not least or is_singular(E)):
            raise InfiniteEigenvalue
    return equation


def refined_factors(system: System, equation: Equation) -> tuple[Any, Any]:
    """`factors`, from the system's `reduced_equation`."""
    B, C = system.B, system.C
    return (
        None if B is None else _factor(system, equation, B, True),
        None if C is None else _factor(system, equation.adjoint(), C, False),
    )


def _factor(system: System, equation: Equation, B: Array, trans: bool) -> Array:
    """A pole on the boundary may be computed just inside it. The equation then shows it."""
    problem = factor_problem(equation, B, trans)[:4]
    outcome = solve_quietly(*problem)
    if outcome.status == code.NEARLY_SINGULAR and has_marginal_pole(system):
        raise barely_stable(equation, equation.left.eigenvalues())
    return conclude(*problem, outcome)


def _in_one_call(A: Array, B: Array, C: Array, discrete: bool) -> tuple[Array, Array] | None:
    """None if the system is large or the core has anything to report, which `factors` words."""
    (n, m), p, dtype = B.shape, len(C), A.dtype
    if not (0 < n <= SMALL and 0 < m <= SMALL and 0 < p <= SMALL):
        return None
    if not (A.flags.carray and B.flags.carray and C.flags.carray):
        A, B, C = A.copy(), B.copy(), C.copy()
    first, second, length, notes = _plan(dtype, n, m, p, discrete)
    Uc, Uo, status = CORE[dtype].both_factors(
        first, second, n, A, B, C, np.empty(length, dtype), np.empty(notes, np.intc)
    )
    return None if status else (Uc, Uo)


@functools.lru_cache(256)
def _plan(dtype: np.dtype[Any], n: int, m: int, p: int, discrete: bool) -> tuple[Any, ...]:
    """What xBOTH_FACTORS must be told about matrices of these shapes that are stored by rows."""
    equation = lyapunov_equation(np.zeros((n, n), dtype), None, discrete, True).reduced()
    first = single_call(*factor_problem(equation, np.zeros((n, m), dtype), True)[:4])
    second = single_call(*factor_problem(equation.adjoint(), np.zeros((p, n), dtype), False)[:4])
    assert first and second
    length = equation.left.form.size + max(first.length, second.length)
    return first.arguments[0], second.arguments[0], length, equation.left.notes.size
