"""Condition estimates and error bounds, for the equation as the user gave it."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from .. import _core
from .._base import codes as code
from .._base.arrays import COMPLEX, EPS, adjoint, exponent, multiply, norm, shift
from .._base.results import Condition
from .._base.types import Array, Shape
from .driver import RightSide, solve_quietly
from .equation import Equation, Term

Map = Callable[[Array], Array]


class _NoInverse(ArithmeticError):
    """The operator is singular, or its inverse is beyond the range of the numbers."""


class _Inverse:
    """The inverse operator and its adjoint. Arguments near ``2**half`` keep both in range."""

    def __init__(self, equation: Equation, task: int = code.GENERAL_SOLUTION) -> None:
        self.coupled = task != code.GENERAL_SOLUTION
        self.forward = equation, task
        self.backward = (equation, task ^ 1) if self.coupled else (equation.adjoint(), task)
        self.shape = equation.left.order, equation.right.order * (1 + self.coupled)
        self.half = equation.size_exponent(self.coupled) // 2
        self.dtype = equation.dtype

    def __call__(self, V: Array, adjoint: bool = False) -> Array:
        C, H = np.hsplit(V, 2) if self.coupled else (V, None)
        equation, task = self.backward if adjoint else self.forward
        outcome = solve_quietly(equation, task, RightSide(C, H=H), code.NEVER)
        if outcome.status >= code.FAILED:
            raise _NoInverse
        return outcome.X

    def scaled(self, V: Array, adjoint: bool = False) -> Array:
        """``4**half`` times the inverse: a map whose norm is the condition number."""
        return shift(self(shift(V, self.half), adjoint), self.half)

    def scaled_norm1(self) -> float:
        backward = lambda V: self.scaled(V, True)  # noqa: E731
        return norm1(self.scaled, backward, self.shape, self.shape, self.dtype)

    def scaled_norm2(self) -> float:
        """A lower bound, from a few steps of the power method."""
        V = np.random.default_rng(0).standard_normal(self.shape)
        for step in range(6):
            V = self.scaled(V / norm(V), step % 2 == 1)
        return float(norm(V))


def norm1(forward: Map, backward: Map, source: Shape, target: Shape, dtype: np.dtype[Any]) -> float:
    """LAPACK's estimate of the 1-norm of a map of matrices, given its adjoint.

    The map need only be linear over the reals: a complex entry counts as two numbers.
    """
    parts = 2 if dtype == COMPLEX else 1
    n = parts * max(math.prod(source), math.prod(target))
    x, v = np.zeros((2, n))
    signs, state = np.zeros(n, np.intc), np.zeros(3, np.intc)
    estimate, kase = _core.norm1_step(n, v, x, signs, 0.0, 0, state)
    while kase:
        apply, shape = (forward, source) if kase == 1 else (backward, target)
        argument = x[: parts * math.prod(shape)].view(dtype).reshape(shape, order="F")
        image = apply(argument).astype(dtype, copy=False).ravel("F").view(float)
        x[: image.size], x[image.size :] = image, 0
        estimate, kase = _core.norm1_step(n, v, x, signs, estimate, kase, state)
    return float(estimate)


def _each(equation: Equation, estimate: Callable[..., Any], *matrices: Array, size: int = 1) -> Any:
    """`size` estimates of one equation, or an array of each for a stack."""
    shape = np.broadcast_shapes(equation.shape, *(M.shape[:-2] for M in matrices))
    results = np.empty((*shape, size))
    for i in np.ndindex(shape):
        members = (np.broadcast_to(M, shape + M.shape[-2:])[i] for M in matrices)
        with np.errstate(all="ignore"):
            results[i] = estimate(equation.select(shape, i), *members)
    return list(np.moveaxis(results, -1, 0)) if shape else results.tolist()


def _reciprocal_norm(
    equation: Equation, task: int, X: Array, scaled_norm: Callable[[_Inverse], float]
) -> Any:
    """One over a norm of the inverse operator, for each member of the stack `X`."""

    def estimate(equation: Equation) -> float:
        if X.size == 0:
            return math.inf
        inverse = _Inverse(equation, task)
        try:
            return float(np.ldexp(1 / np.float64(scaled_norm(inverse)), 2 * inverse.half))
        except _NoInverse:
            return 0.0

    failed = np.isnan(X[..., :1, :1]).any(axis=(-2, -1))  # under `errstate`
    value = np.where(failed, math.nan, _each(equation, estimate)[0])
    return value if value.ndim else value.item()


def separation(equation: Equation, X: Array) -> Any:
    """The `sep` of `Condition`."""
    return _reciprocal_norm(equation, code.GENERAL_SOLUTION, X, _Inverse.scaled_norm1)


def smallest_singular_value(equation: Equation, task: int, X: Array) -> Any:
    """An upper bound on that of the operator."""
    return _reciprocal_norm(equation, task, X, _Inverse.scaled_norm2)


def condition(
    equation: Equation, C: Array, X: Array, *, rcond: bool = True, ferr: bool = True
) -> Condition:
    """The estimates that are asked for, and None for the others."""

    def estimate(equation: Equation, C: Array, X: Array) -> tuple[float, float, float]:
        if X.size == 0:
            return 1.0, math.inf, 0.0
        inverse = _Inverse(equation)
        inverse.dtype = np.result_type(inverse.dtype, C, X)
        power = -inverse.half - int(exponent(X).item())
        C, X = shift(C, power), shift(X, power)
        try:
            return (
                *(_sensitivity(equation, inverse, C, X) if rcond else (0.0, 0.0)),
                _error_bound(equation, inverse, C, X) if ferr else 0.0,
            )
        except _NoInverse:
            return 0.0, 0.0, math.inf

    values = _each(equation, estimate, C, X, size=3)
    return Condition(
        *(v if on else None for v, on in zip(values, (rcond, rcond, ferr), strict=True))
    )


def _norm(M: Array) -> float:
    return float(abs(M).sum(axis=0).max())


def _sensitivity(equation: Equation, inverse: _Inverse, C: Array, X: Array) -> tuple[float, float]:
    """``rcond = |X| / (sum of |dX/dM| |M| over the coefficients M, + |C| / sep)``, and sep."""
    amplification = np.float64(inverse.scaled_norm1())
    total = np.ldexp(amplification * np.ldexp(_norm(C), -inverse.half), -inverse.half)
    sides = [equation.left] if equation.left is equation.right else [equation.left, equation.right]
    for side in sides:
        for k, M in enumerate((side.A, side.E)):
            if M is not None:
                on_left, on_right = side is equation.left, side is equation.right
                total += _derivative(equation, inverse, X, k, _norm(M), on_left, on_right)
    rcond = min(1.0, _norm(X) / total) if total > 0 else 0.0
    return rcond, float(np.ldexp(1 / amplification, 2 * inverse.half))


def _derivative(
    equation: Equation,
    inverse: _Inverse,
    X: Array,
    k: int,
    size: float,
    on_left: bool,
    on_right: bool,
) -> float:
    """`size` times the norm of the derivative of X by coefficient `k` of one side, or of both."""
    terms = equation.terms()
    left, right = terms[k], terms[k if equation.discrete else 1 - k]
    # A change W in that coefficient changes the left side by W P + Q W'.
    P = left.weight * Term(1, None, left.R).apply(size * X) * on_left
    Q = right.weight * Term(1, right.L, None).apply(size * X) * on_right

    def forward(W: Array) -> Array:
        change = multiply(W, P) if on_left else 0
        return inverse(change + multiply(Q, adjoint(W)) if on_right else np.asarray(change))

    def backward(V: Array) -> Array:
        Y = inverse(shift(V, inverse.half), True)
        change = multiply(Y, adjoint(P)) if on_left else 0
        change = change + multiply(adjoint(Y), Q) if on_right else change
        return shift(np.asarray(change), -inverse.half)

    n = X.shape[0 if on_left else 1]
    return norm1(forward, backward, (n, n), X.shape, inverse.dtype)


def _error_bound(equation: Equation, inverse: _Inverse, C: Array, X: Array) -> float:
    """``max(|inverse| G) / max|X|``, where G bounds the residual and its rounding errors."""
    if not X.any():
        return math.inf if C.any() else 0.0
    residual = C - equation.apply(X)
    G = abs(residual) + 3 * EPS * abs(C)
    for _, L, R in equation.terms():
        operations = 3 + sum(len(M) for M in (L, R) if M is not None)
        term = Term(1, None if L is None else abs(L), None if R is None else abs(R))
        G += operations * EPS * term.apply(abs(X))
    # In the maximum norm of inverse * diag(G), which is the 1-norm of its adjoint.
    bound = norm1(
        lambda V: G * inverse(shift(V, inverse.half), True),
        lambda V: shift(inverse(G * V), inverse.half),
        X.shape,
        X.shape,
        inverse.dtype,
    )
    bound = np.ldexp(bound, -inverse.half) * (2 if inverse.dtype == COMPLEX else 1)
    # An estimate may fall short. The distance from a refined solution does not.
    refined = solve_quietly(equation, code.GENERAL_SOLUTION, RightSide(C), code.ALWAYS)
    if refined.status >= code.NEARLY_SINGULAR:
        return math.inf
    stalled = 2.0 ** int(refined.reports["error"]) if refined.status > code.UNDERFLOWED else 0
    shown = abs(X - refined.X).max() + 8 * stalled * abs(refined.X).max()
    return float((max(bound, shown) + shown / 8) / abs(X).max())
