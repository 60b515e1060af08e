"""The stabilizing solution in floating point of high precision, with FLINT's matrices."""

from __future__ import annotations

from importlib import import_module

import flint
import numpy as np

from ..equations import Array, adjoint
from ..precise import Matrix, identity, inverse, lifted, log_size, precise_adjoint, rounded
from .equation import Riccati

BITS = 800
#: Q and R are raised by this power of two, so that doubling finds the maximal solution even if Q
#: misses a mode, R is singular, or a pole is on the boundary.
NUDGE = -220
#: From this order on, doubling is too slow, and a solution in double precision is corrected.
LARGE = 32


def _lift(equation: Riccati) -> list[Matrix]:
    _, A, B, Q, R, S, E = equation
    given = A, B, Q, R, 0 * B if S is None else S, np.eye(len(A)) if E is None else E
    A, B, Q, R, S, E = (lifted(M, any(map(np.iscomplexobj, given))) for M in given)
    return [A, B, (Q + precise_adjoint(Q)) / 2, (R + precise_adjoint(R)) / 2, S, E]


def _by_doubling(equation: Riccati) -> Matrix:
    A, B, Q, R, S, E = _lift(equation)
    adj, one, nudge = precise_adjoint, identity(A), flint.arb(2) ** NUDGE
    Rinv, Einv = inverse(R + identity(R) * nudge), inverse(E)
    F, G = Einv * (A - B * Rinv * adj(S)), Einv * B * Rinv * adj(Einv * B)
    H = Q + one * nudge - S * Rinv * adj(S)
    if not equation.discrete:
        c = 0.9371 * float(abs(np.linalg.eigvals(rounded(F))).max() or 1)
        shifted = inverse(F - one * c)
        W = inverse(adj(F) - one * c + H * shifted * G) * (2 * c)
        F, G, H = one + adj(W), shifted * G * W, W * H * shifted
    for _ in range(BITS // 2):
        F, G, H = F.mid(), G.mid(), H.mid()
        if log_size(F) < NUDGE:
            return (adj(Einv) * H * Einv).mid()
        W = inverse(one + G * H)
        F, G, H = F * W * F, G + F * W * G * adj(F), H + adj(F) * H * W * F
    raise ArithmeticError("doubling does not converge")


def _by_newton(equation: Riccati, start: Array) -> Matrix:
    """For an equation without E. The residuals are exact, so the `start` leaves no trace."""
    linalg, adj = import_module("scipy.linalg"), precise_adjoint
    A, B, Q, R, S, _ = _lift(equation)
    X = lifted((start + adjoint(start)) / 2, isinstance(A, flint.acb_mat))
    for _ in range(20):
        XA = (X * A).mid()
        if equation.discrete:
            L, weight, linear = adj(B) * XA + adj(S), R + adj(B) * X * B, adj(A) * XA - X
        else:
            L, weight, linear = adj(B) * X + adj(S), R, XA + adj(XA)
        K = inverse(weight) * L
        residual, closed = rounded(linear + Q - adj(L) * K), rounded(A - B * K)
        closed, (d, _) = linalg.matrix_balance(closed, permute=False, separate=True)
        poles, units = np.linalg.eigvals(closed), np.outer(d, d)
        if equation.discrete:
            D = linalg.solve_discrete_lyapunov(adjoint(closed), residual * units) / units
        else:
            D = linalg.solve_continuous_lyapunov(adjoint(closed), -residual * units) / units
        X = (X + lifted((D + adjoint(D)) / 2, isinstance(A, flint.acb_mat))).mid()
        stable = (abs(poles) - 1 if equation.discrete else poles.real).max() < 0
        if stable and abs(D).max() <= 1e-22 * abs(start).max():
            return X
    raise ArithmeticError("Newton's method does not converge to the stabilizing solution")


def solve(equation: Riccati, start: Array | None = None) -> Array:
    """The solution for the stored data, rounded once. A large equation needs a `start`."""
    if len(equation.A) >= LARGE and start is not None:
        with flint.ctx.workprec(192):
            return rounded(_by_newton(equation, start))
    with flint.ctx.workprec(BITS):
        return rounded(_by_doubling(equation))
