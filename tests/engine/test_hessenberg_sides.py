"""Sylvester equations with a coefficient that is left in Hessenberg form, on either side."""

import numpy as np
import pytest
from arrays import tridiagonal
from gallery.families.models import companion
from gallery.families.signals import pade_delay
from support import distance, kronecker_solve, random, sylvester, sylvester_terms

import mateq
from mateq._base.reports import REPORT
from mateq._engine.driver import RightSide, single_call
from mateq._solvers.sylvester import sylvester_equation, sylvester_problem


def hessenberg(rng, n, dtype=float):
    return np.triu(random(rng, n, n, dtype=dtype), -1) / (2 * n**0.5)


@pytest.mark.parametrize("trans", range(4))
@pytest.mark.parametrize("sign", [1, -1])
def test_against_the_kronecker_system(rng, sign, trans, discrete, dtype):
    """Refinement is off, so that it cannot hide an error of the first solution."""
    for k, other in (4, 3), (5, 2), (5, 10), (5, 11), (9, 9), (17, 6):
        H = hessenberg(rng, k, dtype)
        for M in random(rng, other, other, dtype=dtype), hessenberg(rng, other).T:
            M = M / (4 * other) + (0 if discrete else 3 * np.eye(other))
            for A, B in (H, M), (M, H), (M, H.T):
                C = random(rng, len(A), len(B), dtype=dtype)
                X = sylvester(A, B, C, discrete, trans=trans, sign=sign, refine=False)
                terms = sylvester_terms(A, B, discrete, sign, trans)
                assert distance(X, kronecker_solve(terms, C)) < 1e-12


@pytest.mark.parametrize("left", [True, False])
@pytest.mark.parametrize(
    ("k", "other", "taken"),
    [(4, 4, False), (5, 10, True), (5, 11, False), (300, 128, True), (300, 129, False)],
)
def test_the_orders_at_which_the_hessenberg_method_is_used(rng, k, other, taken, left):
    H, M = tridiagonal(k, 1, -3, 1), random(rng, other, other) / other - np.eye(other)
    A, B = (H, M) if left else (M, H)
    C = random(rng, len(A), len(B))
    with mateq.record() as reports:
        X, Y = (mateq.slsylv(A, B, C, schur=schur) for schur in (1, 2))
    assert [report.method for report in reports] == ["hessenberg" if taken else "schur", "schur"]
    assert distance(X, Y) < 1e-13


@pytest.mark.parametrize("shape", [(6, 4), (4, 6), (24, 4), (4, 24)])
def test_the_eigenvalues_of_a_singular_equation_come_in_order(shape):
    """Two-by-two blocks make a Hessenberg matrix that shows its eigenvalues."""
    A, B = (np.kron(np.eye(n // 2), [[9, 1], [-1, 9.0]]) for n in shape)
    A[-2:, -2:], B[:2, :2] = np.diag([5, 2]), np.diag([-2, 7])
    with pytest.raises(mateq.SingularEquationError, match="2 of A and -2 of B") as caught:
        mateq.slsylv(A, B, np.ones(shape))
    assert list(caught.value.eigenvalues) == [2, -2]


def test_a_singular_equation_is_found_in_any_scaling(rng):
    """The equations are singular and consistent. Warnings are errors."""
    for _ in range(1000):
        m, n = 2 * rng.integers(2, 6, 2) + 1
        A = tridiagonal(m, rng.integers(1, 3), 2, rng.choice([-2, -1, 1, 2]))
        B = companion(-np.r_[2.0, rng.integers(3, 7, n - 1)])
        s, t = (2.0 ** rng.integers(-10, 10, k) for k in (m, n))
        A, B, X = A * s[:, None] / s, B * t[:, None] / t, rng.integers(-3, 4, (m, n))
        with pytest.raises((mateq.SingularEquationError, mateq.IllConditionedWarning)):
            mateq.slsylv(A, B, A @ X + X @ B)


def test_a_stack_with_a_complex_right_side_and_a_large_b(rng, discrete):
    A, B = random(rng, 2, 2) / 9 + np.eye(2) / 2, random(rng, 3, 12, 12) / 9
    C = random(rng, 3, 2, 12, dtype=complex)
    for right_side in C, C.real:
        X = sylvester(A, B, right_side, discrete, sign=-1)
        for k in range(3):
            terms = sylvester_terms(A, B[k], discrete, -1)
            assert distance(X[k], kronecker_solve(terms, right_side[k])) < 1e-11


@pytest.mark.parametrize("kept", [False, True])
@pytest.mark.parametrize("m", [60, 100, 300])
def test_the_adjoint_equation_stays_within_the_workspace(rng, m, kept):
    """Its residual is formed in wider strips."""
    A, C = random(rng, m, m) / m - np.eye(m), np.outer(np.ones(m), np.eye(15)[0])
    equation = sylvester_equation(A, pade_delay(15, 2.0**-13), False, 1, 0, True)
    problem = sylvester_problem(equation.reduced() if kept else equation, RightSide(C), 0, False)
    call = single_call(*problem[:4])
    work = np.full(2 * call.length, 7.0)
    report = np.empty(1, REPORT)
    call.routine(*call.arguments, np.empty(call.shape, order="F"), work, report)
    assert report["attempts"] > 1 and (work[call.length :] == 7).all()
