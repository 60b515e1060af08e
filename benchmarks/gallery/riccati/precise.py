"""The stabilizing solution in floating point of high precision, with FLINT's matrices."""

from __future__ import annotations

import math
from typing import NamedTuple

import flint
import numpy as np

from .. import refinement
from ..equations import LYAPUNOV, Array, Equation, adjoint
from ..precise import Matrix, identity, inverse, lifted, log_size, precise_adjoint, rounded
from .equation import LIBRARIES, Riccati

#: The precision, the most steps of doubling, and the power of two by which Q and R are raised. With
#: that, doubling finds the maximal solution even if Q misses a mode, R is singular, or a pole is on
#: the boundary.
ATTEMPTS = (448, 100, None), (1600, 400, -400)
#: A solution's residual is below this power of two of the terms that make it up.
RESIDUAL = -200
#: From this order on, doubling is too slow, and a solution in double precision is corrected.
LARGE = 32
NEWTON_BITS, NEWTON_ACCURACY = 192, 1e-22


class Solution(NamedTuple):
    """X, K, the closed loop ``(A - B K, E)``, and the precision that they have."""

    X: Matrix
    K: Matrix
    closed: Matrix
    E: Matrix
    bits: int


def _lift(equation: Riccati) -> list[Matrix]:
    _, A, B, Q, R, S, E = equation
    given = A, B, Q, R, 0 * B if S is None else S, np.eye(len(A)) if E is None else E
    A, B, Q, R, S, E = (lifted(M, equation.is_complex) for M in given)
    return [A, B, (Q + precise_adjoint(Q)) / 2, (R + precise_adjoint(R)) / 2, S, E]


def without_inputs(equation: Riccati, nudge: int | None = None) -> tuple[Matrix, Matrix, Matrix]:
    """F, G and H of the Hamiltonian ``[F, -G; -H, -F']``, or of its discrete counterpart."""
    A, B, Q, R, S, E = _lift(equation)
    if nudge:
        Q, R = (M + identity(M) * flint.arb(2) ** nudge for M in (Q, R))
    adj, Rinv, Einv = precise_adjoint, inverse(R), inverse(E)
    return Einv * (A - B * Rinv * adj(S)), Einv * B * Rinv * adj(Einv * B), Q - S * Rinv * adj(S)


def _gain_and_terms(equation: Riccati, data: list[Matrix], X: Matrix) -> list[Matrix]:
    """K, and the terms whose sum is the residual."""
    (A, B, Q, R, S, E), adj = data, precise_adjoint
    XE = X if equation.E is None else (X * E).mid()
    if equation.discrete:
        XA = (X * A).mid()
        L, weight = adj(B) * XA + adj(S), R + adj(B) * X * B
        linear = adj(A) * XA, -XE if equation.E is None else -adj(E) * XE
    else:
        L, weight, half = adj(B) * XE + adj(S), R, adj(A) * XE
        linear = half, adj(half)
    K = (inverse(weight) * L).mid()
    return [K, *linear, Q, -adj(L) * K]


def _by_doubling(equation: Riccati, steps: int, nudge: int | None) -> Solution:
    (F, G, H), adj, bits = without_inputs(equation, nudge), precise_adjoint, flint.ctx.prec
    one = identity(F)
    if not equation.discrete:
        c = 0.9371 * float(abs(np.linalg.eigvals(rounded(F))).max() or 1)
        shifted = inverse(F - one * c)
        W = inverse(adj(F) - one * c + H * shifted * G) * (2 * c)
        F, G, H = one + adj(W), shifted * G * W, W * H * shifted
    for _ in range(steps):
        F, G, H = F.mid(), G.mid(), H.mid()
        if not -bits / 2 < log_size(F) < bits:
            break
        W = inverse(one + G * H)
        FW = (F * W).mid()
        F, G, H = FW * F, G + FW * G * adj(F), H + adj(F) * H * W * F
    if log_size(F) > -bits / 2:
        raise ArithmeticError("doubling does not converge")
    A, B, *_, E = data = _lift(equation)
    X = (adj(inverse(E)) * H * inverse(E)).mid()
    K, *terms = _gain_and_terms(equation, data, X)
    limit = max(RESIDUAL + max(map(log_size, terms)), nudge / 2 if nudge else -math.inf)
    if log_size(sum(terms)) > limit:
        raise ArithmeticError("doubling has lost its digits")
    return Solution(X, K, (A - B * K).mid(), E, bits)


def _by_newton(equation: Riccati, start: Array) -> Solution:
    """The residuals are exact, so the `start` leaves no trace."""
    A, B, *_, E = data = _lift(equation)
    X, size = lifted((start + adjoint(start)) / 2, equation.is_complex), math.inf
    solver, second = LYAPUNOV[equation.discrete, True], rounded(E)
    for _ in range(20):
        K, *terms = _gain_and_terms(equation, data, X)
        closed, C = (A - B * K).mid(), -rounded(sum(terms))
        if size <= NEWTON_ACCURACY * abs(start).max():
            return Solution(X, K, closed, E, NEWTON_BITS)
        D = refinement.by_schur_forms(Equation(solver, (rounded(closed), second, C)))(C)
        X, size = (X + lifted((D + adjoint(D)) / 2, equation.is_complex)).mid(), abs(D).max()
    raise ArithmeticError("Newton's method does not converge")


def solution(equation: Riccati, start: Array | None = None) -> Solution:
    """For the stored data. A large equation begins at the `start`, by default SciPy's solution.

    Doubling converges only to a solution that stabilizes; of a large one the caller must check it.
    """
    if len(equation.A) >= LARGE:
        with flint.ctx.workprec(NEWTON_BITS):
            return _by_newton(equation, LIBRARIES["SciPy"](equation)[0] if start is None else start)
    for bits, steps, nudge in ATTEMPTS:
        try:
            with flint.ctx.workprec(bits):
                return _by_doubling(equation, steps, nudge)
        except ArithmeticError:
            continue
    raise ArithmeticError("the equation has no stabilizing solution")


def solve(equation: Riccati, start: Array | None = None) -> Array:
    """X, rounded once."""
    return rounded(solution(equation, start).X)
