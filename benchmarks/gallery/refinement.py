"""Reach high precision by iterative refinement, where `precise.solve` would take too long.

Only the residuals are formed in high precision. Corrections come from plain solves in double
precision, which decide how fast the iteration converges but not what it converges to.
"""

from __future__ import annotations

from collections.abc import Callable

import flint
import numpy as np
import scipy.linalg

from . import precise
from .equations import Array, Equation
from .precise import Matrix, lifted, rounded

#: Solves an equation roughly, for any right side.
Corrector = Callable[[Array], Array]

#: The precision of a residual: enough for 22 digits at a condition of 1e50.
BITS = 256
MOST_STEPS = 80


def _schur(M: Array) -> tuple[Array, Array, Array]:
    """T, U and the inverse of U in ``M U = U T``, with balancing."""
    balanced, (scales, _) = scipy.linalg.matrix_balance(M, permute=False, separate=True)
    T, Q = scipy.linalg.schur(balanced)
    return T, scales[:, None] * Q, Q.conj().T / scales


def by_schur_forms(equation: Equation) -> Corrector:
    """SciPy's method of Bartels and Stewart, after a division. Not for the coupled pair."""
    (L1, R1), (L2, R2) = equation.terms()
    weight = 1
    if equation.discrete:  # A Cayley transform, since A may be singular.
        L1, R1, L2, R2, weight = L1 + L2, R1 + R2, L1 - L2, R1 - R2, 2
    left, right = np.linalg.inv(L2), np.linalg.inv(R1)
    kind = complex if equation.is_complex else float
    (S, U, U_inverse), (T, V, V_inverse) = (_schur(M.astype(kind)) for M in (left @ L1, R2 @ right))
    left, right = weight * U_inverse @ left, right @ V
    triangular = scipy.linalg.get_lapack_funcs("trsyl", (S, T))

    def correct(C: Array) -> Array:
        Y, scale, _ = triangular(S, T, left @ C @ right)
        return np.asarray(U @ (Y / scale) @ V_inverse)

    return correct


def _left_side(equation: Equation) -> Callable[[Matrix], Matrix]:
    def factor(M: Array) -> Matrix | int:
        for sign in 1, -1:
            if np.array_equal(M, sign * np.eye(len(M))):
                return sign
        return lifted(M, equation.is_complex)

    terms = [(factor(L), factor(R)) for L, R in equation.terms()]
    return lambda X: sum((L * X * R for L, R in terms), X * 0).mid()


def residual(equation: Equation, X: Matrix) -> Matrix:
    """The right side less the left."""
    with flint.ctx.workprec(BITS):
        return (precise.right_side(equation) - _left_side(equation)(X)).mid()


def solve(
    equation: Equation,
    correct: Corrector,
    accuracy: float,
    relative: Callable[[Array, Array], float],
    start: Matrix | None = None,
) -> Matrix | None:
    """The unknown less the `start`, or None if the iteration stalls.

    It ends when the residual has shrunk by `accuracy`, and ``relative(step, sum of the steps)`` is
    as small.
    """
    left_side, steps, residuals = _left_side(equation), [], []
    with flint.ctx.workprec(BITS):
        R = precise.right_side(equation) if start is None else residual(equation, start)
        X = R * 0
        for _ in range(MOST_STEPS):
            rough = rounded(R)
            step = correct(rough)
            if not np.isfinite(step).all():
                break
            steps.append(np.linalg.norm(step))
            residuals.append(np.linalg.norm(rough))
            D = lifted(step, equation.is_complex)
            X += D
            shrunk = residuals[-1] <= accuracy * max(residuals)
            if shrunk and relative(step, rounded(X)) <= accuracy:
                return X.mid()
            if len(steps) > 4 and not steps[-1] < steps[-4] / 4:
                break
            R -= left_side(D)
    return None
