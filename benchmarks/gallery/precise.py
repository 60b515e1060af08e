"""Solve an equation in floating point of any precision, with FLINT's matrices.

Every equation is brought to the form ``L1 X R1 + L2 X R2 = C``. Two methods solve that with
products and linear systems alone, so Jordan blocks and infinite eigenvalues need no care. Neither
is numerically stable: the caller raises the precision until the result stands still. FLINT's
error bounds are far too wide for that, and are dropped.
"""

from __future__ import annotations

import math
from typing import Any

import flint
import numpy as np

from .equations import Array, Equation

#: An arb_mat or an acb_mat.
Matrix = Any

#: Up to this order of the smaller coefficient, the polynomial takes fewer products than doubling.
POLYNOMIAL_ORDER = 10
#: Enough doublings for a spectral radius that is within rounding of 1.
DOUBLINGS = 80


def lifted(M: Array, is_complex: bool) -> Matrix:
    """M exactly."""
    kind: Any = flint.acb_mat if is_complex else flint.arb_mat
    return kind(M.tolist())


def rounded(M: Matrix) -> Array:
    kind = complex if isinstance(M, flint.acb_mat) else float
    return np.array([kind(entry) for entry in M.entries()]).reshape(M.nrows(), M.ncols())


def split(M: Matrix) -> tuple[Array, Array]:
    """M rounded, and what that leaves out."""
    high = rounded(M)
    return high, rounded(M - lifted(high, isinstance(M, flint.acb_mat)))


def precise_adjoint(M: Matrix) -> Matrix:
    return M.conjugate().transpose() if isinstance(M, flint.acb_mat) else M.transpose()


def identity(like: Matrix) -> Matrix:
    return type(like)(np.eye(like.nrows()).tolist())


def right_side(equation: Equation) -> Matrix:
    """For a factored solver B is the datum, so ``-B' B`` is not rounded to double precision."""
    if not equation.factored:
        return lifted(equation.right_side(), equation.is_complex)
    B = lifted(equation.untransposed().args[-1], equation.is_complex)
    return -precise_adjoint(B) * B


def _solve(A: Matrix, B: Matrix) -> Matrix:
    return A.mid().solve(B.mid(), algorithm="approx").mid()


def inverse(A: Matrix) -> Matrix:
    return _solve(A, identity(A))


def log_size(M: Matrix) -> float:
    """Roughly log2 of the norm, from a product with one vector; M may be far out of range."""
    probe = type(M)([[2 + math.sin(k)] for k in range(M.ncols())])
    total: Any = sum(abs(entry) for entry in (M * probe).entries())
    mantissa, exponent = total.mid().man_exp()
    return float(int(exponent) + int(mantissa).bit_length()) if mantissa else -math.inf


def _by_doubling(M: Matrix, N: Matrix, G: Matrix, hermitian: bool) -> Matrix | None:
    """Sum the series for ``X - M X N = G``, or return None if it diverges."""
    X, bits = G, flint.ctx.prec
    for step in range(DOUBLINGS):
        size = log_size(M) + log_size(N)
        # The first terms, however small, may be all that reaches the far end of a chain.
        if size < -bits and 2**step >= M.nrows() + N.nrows():
            return X
        if size > 100 * bits:
            break
        X = (X + (M * X).mid() * N).mid()
        M = (M * M).mid()
        N = precise_adjoint(M) if hermitian else (N * N).mid()
    return None


def _by_polynomial(A: Matrix, B: Matrix, F: Matrix) -> Matrix:
    """Solve ``A X + X B = F`` by the Cayley-Hamilton theorem.

    Horner's rule for the characteristic polynomial h of B keeps ``X h(B) = P X + Z``.
    """
    if B.nrows() > A.nrows():
        return _by_polynomial(B.transpose(), A.transpose(), F.transpose()).transpose()
    one = identity(A)
    P, Z = one, F * 0
    for coefficient in B.mid().charpoly().coeffs()[-2::-1]:
        P, Z = (one * coefficient.mid() - P * A).mid(), (Z * B + P * F).mid()
    return -_solve(P, Z)


def _shift(L1: Matrix, L2: Matrix) -> float:
    """Minus the geometric mean of the eigenvalues, detuned so that it is none of them."""
    first, second = (float(np.linalg.slogdet(rounded(L))[1]) for L in (L1, L2))
    mean = (first - second) / L1.nrows()
    return -0.9371 * (math.exp(mean) if math.isfinite(mean) else 1.0)


def _two_terms(equation: Equation, terms: list[Matrix], C: Matrix) -> Matrix:
    L1, R1, L2, R2 = terms
    # A Cayley transform gives P X U + Q X V = 2 s C, in which all four are nonsingular.
    s = _shift(L1, L2)
    P, U, Q, V = L1 + L2 * s, R1 * s + R2, L1 - L2 * s, R1 * s - R2
    if min(C.nrows(), C.ncols()) > POLYNOMIAL_ORDER:
        stein = (L2, R2, L1, R1, C) if equation.discrete else (P, U, Q, V, C * (2 * s))
        try:
            left, right = inverse(stein[0]), inverse(stein[1])
        except ZeroDivisionError:
            pass
        else:
            M, N, G = -left * stein[2], stein[3] * right, left * stein[4] * right
            X = _by_doubling(M.mid(), N.mid(), G.mid(), equation.hermitian)
            if X is not None:
                return X
    left, right = inverse(Q), inverse(U)
    return _by_polynomial((left * P).mid(), (V * right).mid(), (left * C * right * (2 * s)).mid())


def _coupled(equation: Equation) -> Matrix:
    """Eliminate Y with the second equation, for which F must be nonsingular."""
    A, E, B, F, G, H = (lifted(M, equation.is_complex) for M in equation.args)
    if equation.trans:
        A, E, B, W = (
            precise_adjoint(A),
            precise_adjoint(E),
            precise_adjoint(B),
            inverse(precise_adjoint(F)),
        )
        X = _two_terms(equation, [A, identity(B), E, -B * W], G + E * H * W)
        Y = -(H + X * B) * W
    else:
        W = inverse(F)
        X = _two_terms(equation, [A, identity(B), E, -W * B], G - H * W * B)
        Y = (E * X - H) * W
    return type(X)(X.tolist() + Y.tolist()).mid()


def solve(equation: Equation, bits: int) -> Matrix:
    """The unknown, computed with so many bits. Too few may raise ZeroDivisionError."""
    with flint.ctx.workprec(bits):
        if equation.coupled:
            return _coupled(equation)
        terms = [lifted(M, equation.is_complex) for term in equation.terms() for M in term]
        return _two_terms(equation, terms, right_side(equation))
