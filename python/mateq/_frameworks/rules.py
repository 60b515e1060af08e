"""The derivatives of the five solvers, for both JAX and PyTorch.

Changes dM of the operands change the solution by the dX that solves a linear equation,

    L(dX) = sum of  weight * left dM right,

so a gradient takes one solve with the adjoint of L, and then each term read backwards. The
functions here use only operations that the frameworks can differentiate again.
"""

import functools
import operator
from collections.abc import Collection, Iterable
from typing import Any, NamedTuple, Protocol

from .solvers import Kind

#: The terms ``weight * left X right`` of each linear equation. An absent e is the identity.
_TERMS = {
    Kind.LYAPUNOV: ((1, "a", "e'"), (1, "e", "a'")),
    Kind.STEIN: ((1, "e", "e'"), (-1, "a", "a'")),
    Kind.SYLVESTER: ((1, "a", ""), (1, "", "b")),
}


def _adjoint(M: Any) -> Any:
    return M.conj().mT


def _hermitian_part(M: Any) -> Any:
    return M / 2 + _adjoint(M) / 2


def _product(*factors: Any) -> Any:
    return functools.reduce(operator.matmul, [M for M in factors if M is not None])


def _combination(terms: Iterable[tuple[int, Any]]) -> Any:
    return functools.reduce(operator.add, (M if w == 1 else w * M for w, M in terms))


class Operator(NamedTuple):
    """The left side of a linear equation, or its `adjoint`.

    `records` hold the reductions of the two coefficients, where the host has made them.
    """

    kind: Kind
    adjoint: bool
    coefficients: tuple[Any, Any]
    records: tuple[Any, Any] = None, None

    def with_records(self, first: Any = None, second: Any = None) -> "Operator":
        return self._replace(records=(first, second))

    def flipped(self) -> "Operator":
        return self._replace(adjoint=not self.adjoint)

    def terms(self) -> list[tuple[int, str, str]]:
        def flip(name: str) -> str:
            return name[:1] + "'" * (len(name) == 1) if self.adjoint else name

        return [(weight, flip(left), flip(right)) for weight, left, right in _TERMS[self.kind]]

    def factor(self, name: str) -> Any:
        M = self.coefficients[name[0] != "a"] if name else None
        return M if M is None or len(name) == 1 else _adjoint(M)

    def apply(self, X: Any) -> Any:
        factor = self.factor
        return _combination((w, _product(factor(L), X, factor(R))) for w, L, R in self.terms())


class Backend(Protocol):
    """What the rules need of a framework, beside the methods of its arrays."""

    def solve(self, operator: Operator, C: Any) -> Any:
        """The X for which the operator gives C."""

    def divide(self, M: Any, N: Any) -> Any:
        """``M^-1 N`` by LU factors, so that the error lies near the null space of M."""

    def with_value(self, M: Any, value: Any) -> Any:
        """An array that has this `value`, and the derivatives of M."""


class Term(NamedTuple):
    """``weight * left dM right``, for the operand of this `name`: its adjoint if that is primed.

    `left` and `right` are products, which are formed only if they are needed.
    """

    name: str
    weight: int
    left: tuple[Any, ...] = ()
    right: tuple[Any, ...] = ()


class Derivative(NamedTuple):
    """That of one solution. If it is `hermitian`, only that part of the terms counts."""

    backend: Backend
    operator: Operator
    terms: list[Term]
    hermitian: bool

    def _solve(self, operator: Operator, C: Any) -> Any:
        return self.backend.solve(operator, _hermitian_part(C) if self.hermitian else C)

    def tangent(self, changes: dict[str, Any]) -> Any:
        """dX, for the changes of one or more operands."""
        C = _combination(
            (weight, _product(*left, dM if len(name) == 1 else _adjoint(dM), *right))
            for name, weight, left, right in self.terms
            if (dM := changes.get(name[:1])) is not None
        )
        return self._solve(self.operator, C)

    def cotangents(self, gradient: Any, wanted: Collection[str]) -> dict[str, Any]:
        """From a `gradient` with respect to X, those for the operands that are `wanted`."""
        Y = self._solve(self.operator.flipped(), gradient)
        found: dict[str, list[tuple[int, Any]]] = {name: [] for name in wanted}
        for name, weight, *sides in self.terms:
            if name[:1] in found:
                left, right = ([_adjoint(M) for M in side[::-1] if M is not None] for side in sides)
                G = _product(*left, Y, *right)
                found[name[0]].append((weight, G if len(name) == 1 else _adjoint(G)))
        return {name: _combination(parts) for name, parts in found.items()}


def of_linear(backend: Backend, operator: Operator, X: Any) -> Derivative:
    """For ``operator(X) = Q``, by the product rule."""
    terms = [Term("q", 1)]
    for weight, left, right in operator.terms():
        terms.append(Term(left, -weight, (), (X, operator.factor(right))))
        terms.append(Term(right, -weight, (operator.factor(left), X), ()))
    return Derivative(backend, operator, terms, False)


def of_riccati(backend: Backend, kind: Kind, operands: Iterable[Any], X: Any, K: Any) -> Derivative:
    """For the solution X and its gain K. The operator is that of the closed loop.

    The gain is optimal, so that its own change drops out of dX.
    """
    A, B, _, R, E, S = operands
    discrete = kind == Kind.DARE

    # Second derivatives do need that change, and get it from the equation that defines K. That may
    # be singular to working precision, so K keeps the value that the core has found.
    BX, R = _adjoint(B) @ X, _hermitian_part(R)
    R = R + BX @ B if discrete else R
    residual = _product(BX, A if discrete else E) - R @ K
    residual = residual if S is None else residual + _adjoint(S)
    K = backend.with_value(backend.divide(R, residual), K)

    closed = A - B @ K
    first, second = (closed, E) if discrete else (E, closed)
    P, sign = _product(first if first is None else _adjoint(first), X), 1 if discrete else -1
    terms = [
        Term("a", 2 * sign, (P,)),
        Term("b", -2 * sign, (P,), (K,)),
        Term("q", sign),
        Term("r", sign, (_adjoint(K),), (K,)),
        Term("s", -2 * sign, (), (K,)),
    ]
    if E is not None:
        terms.append(Term("e", -2, (_adjoint(second), X)))
    loop = Operator(Kind.STEIN if discrete else Kind.LYAPUNOV, True, (closed, E))
    return Derivative(backend, loop, terms, True)
