"""The three ways in which `arlyap` computes the residual ``C - left side`` of a Hermitian X.

Each also returns the sum of the norms of the equation's terms.
"""

from collections.abc import Callable

from .._base.arrays import CORE, adjoint, hermitian_part, memory, norm
from .._base.codes import HERMITIAN_SOLUTION
from .._base.types import Array
from .._engine.driver import extended_residual
from .._engine.equation import Equation

Residual = Callable[[Equation, Array, Array], tuple[Array, Array]]


def _less_terms(equation: Equation, C: Array, first: Array, second: Array) -> tuple[Array, Array]:
    return hermitian_part(C - first - equation.sign * second), norm(first) + norm(second) + norm(C)


def original(equation: Equation, C: Array, X: Array) -> tuple[Array, Array]:
    first, second = equation.terms()
    P = first.apply(X)
    return _less_terms(equation, C, P, second.apply(X) if equation.discrete else adjoint(P))


def reduced(equation: Equation, C: Array, X: Array) -> tuple[Array, Array]:
    """For upper quasitriangular coefficients, at half the cost or less."""
    core, n, x = CORE[X.dtype], len(X), memory(X)
    S, T = (M if M is None else memory(M, X.dtype) for M in (equation.left.A, equation.left.E))
    if equation.discrete:
        second = X if T is None else core.reduced_product(n, True, T, x, T)
        return _less_terms(equation, C, core.reduced_product(n, True, S, x, S), second)
    if T is None:
        P = core.hessenberg_multiply(n, n, S, x, 0)
    else:
        P = core.reduced_product(n, False, S, x, T)
    return _less_terms(equation, C, P, adjoint(P))


def extended(equation: Equation, C: Array, X: Array) -> tuple[Array, Array]:
    return extended_residual(equation, HERMITIAN_SOLUTION, C, X), original(equation, C, X)[1]


RESIDUALS: dict[str, Residual] = {"reduced": reduced, "original": original, "extended": extended}
