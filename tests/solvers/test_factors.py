"""Hammarling's method."""

import numpy as np
import pytest
import scipy.linalg
from support import (
    BOUND,
    ORDERS,
    H,
    conditioned,
    distance,
    factor,
    factor_error,
    hermitian,
    kronecker_solve,
    lyapunov_terms,
    op,
    random,
    stable,
    system,
    unitary,
)

import mateq


def check(A, E, B, discrete, trans=0, **options):
    """`B` is ``op(B)``."""
    B = op(B, trans)
    U = factor(A, E, B, discrete, trans=trans, **options)
    assert factor_error(lyapunov_terms(A, E, discrete, trans), B, U, trans) <= BOUND
    return U


def test_orders_and_rows(rng, discrete, pencil, trans, dtype):
    for n in ORDERS:
        A, E = system(rng, n, discrete, pencil, dtype)
        for rows in {1, 4, 2 * n + 1} if n % 2 else {0, 2, n}:
            check(A, E, random(rng, rows, n, dtype=dtype), discrete, trans)


def test_order_300(rng, discrete, pencil):
    check(*system(rng, 300, discrete, pencil), random(rng, 70, 300), discrete)


def test_against_kronecker(rng, discrete, pencil, trans, dtype):
    (A, E), B = system(rng, 7, discrete, pencil, dtype), random(rng, 9, 7, dtype=dtype)
    X = kronecker_solve(lyapunov_terms(A, E, discrete, trans), -H(B) @ B)
    U = np.linalg.cholesky(X[::-1, ::-1])[::-1, ::-1] if trans else H(np.linalg.cholesky(X))
    assert distance(check(A, E, B, discrete, trans), U) < 1e-12


def test_given_schur_form_with_zero_columns_in_B(rng, discrete, pencil, trans):
    for n in 2, 9, 140:
        A, E = system(rng, n, discrete, pencil)
        if pencil:
            R = np.eye(n) + np.triu(random(rng, n, n), 1) / n
            A, E = (M @ R for M in scipy.linalg.qz(A, E)[:2])
        else:
            A = scipy.linalg.schur(A)[0]
        for zero in slice(0), slice(n // 2), slice(n // 2, n), slice(0, n, 2), slice(n):
            B = random(rng, 3, n)
            B[:, zero] = 0
            check(A, E, B, discrete, trans, flag=1)


@pytest.mark.parametrize("small", [1e-4, 1e-8, 1e-12, 1e-16, 1e-30, 1e-200])
def test_nearly_uncontrollable_pairs(rng, small, discrete, pencil, trans):
    """A complex pair is hard to excite in both directions only if it is nearly a real one."""
    a = 0.7 if discrete else -1.0
    for block in [[a, small], [-small, a]], [[a, 1], [-small, a]], [[a, small], [-1, a]]:
        for rows in 1, 2, 3:
            for direction in [1, 0], [0, 1], [1, 1], [1, small], random(rng, 2):
                A = np.triu(random(rng, 6, 6)) / 4 + np.diag([a, 0, 0, 0, 0, a])
                A[1:3, 1:3], A[3:5, 3:5], A[0, 0], A[5, 5] = block, block, a / 2, a / 3
                E = np.eye(6) + np.triu(random(rng, 6, 6)) / 4 if pencil else None
                B = random(rng, rows, 6)
                B[:, 1:3] = B[:, 3:5] = np.outer(random(rng, rows), direction)
                B[:, 5 if trans else 0] = 0
                check(E @ A if pencil else A, E, B, discrete, trans, flag=1, balance=False)


@pytest.mark.filterwarnings("ignore::mateq.IllConditionedWarning")
def test_blocks_of_every_shape(rng, discrete, trans):
    """Non-normal, barely damped and nearly defective pairs, with ill-conditioned blocks of E."""
    for _ in range(300):
        size, angle, skew = 10.0 ** rng.uniform([-7, -7, -3], [0, 0, 3])
        pair = (1 - size) * np.exp(3j * angle) if discrete else -size + 1j * angle
        V = unitary(rng, 2) * [1, skew]
        A = V @ [[pair.real, pair.imag], [-pair.imag, pair.real]] @ np.linalg.inv(V)
        E = np.triu(random(rng, 2, 2)) * [[1], [10.0 ** rng.uniform(-3, 3)]]
        B = random(rng, rng.integers(1, 4), 2) @ (np.linalg.inv(V) if rng.random() < 0.5 else V)
        check(A, None, B, discrete, trans, balance=False)
        check(E @ A, E, B, discrete, trans, balance=False)


def test_repeated_eigenvalues(rng, discrete, pencil, trans):
    n = 80
    V = unitary(rng, n)
    A = V * np.repeat([0.5, -0.25] if discrete else [-1, -3], n // 2) @ V.T
    E = conditioned(rng, n, 10) if pencil else None
    for rows in 1, 3:
        check(E @ A if pencil else A, E, random(rng, rows, n), discrete, trans)


@pytest.mark.filterwarnings("ignore::mateq.IllConditionedWarning")
@pytest.mark.parametrize("cond", [1e3, 1e6, 1e9, 1e12])
def test_stiff_pencils(rng, cond, trans, dtype):
    """E is definite and the Hermitian part of A is too, so the eigenvalues spread as far as E's."""
    for n in 10, 150:
        V = unitary(rng, n, dtype)
        E = V * np.logspace(0, -np.log10(cond), n) @ H(V)
        E, M = E + H(E), stable(rng, n, dtype=dtype) - 2 * np.eye(n)
        for A in M, M + H(M):
            check(A, E, random(rng, 4, n, dtype=dtype), False, trans)
            check(E / 8, A, random(rng, 4, n, dtype=dtype), True, trans)


def test_hermitian_matrices(rng, discrete, trans, dtype):
    A = hermitian(rng, 70, dtype) / 60 - (not discrete) * np.eye(70)
    check(A, None, random(rng, 2, 70, dtype=dtype), discrete, trans)


def test_complex_B_with_real_coefficients(rng, discrete, pencil, trans):
    for n in 1, 2, 9, 70:
        A, E = system(rng, n, discrete, pencil)
        check(A, E, random(rng, 3, n, dtype=complex), discrete, trans)
        A, E = scipy.linalg.qz(A, E)[:2] if pencil else (scipy.linalg.schur(A)[0], None)
        check(A, E, random(rng, 3, n, dtype=complex), discrete, trans, flag=1)


def test_small_entries_of_a_cauchy_factor_are_accurate():
    """X(i, j) = 1 / (i + j) is singular to rounding, and its factor has a closed form.

    Within one panel even its tiny entries are right; beyond that, only their size.
    """
    d = np.arange(1.0, 61)
    ratios = [np.prod((d[k] - d[:k]) / (d[k] + d[:k])) for k in range(60)]
    U = mateq.slstly(-np.diag(d)[::-1, ::-1], np.ones(60), trans=1)
    assert np.allclose(np.diag(U)[::-1], ratios / np.sqrt(2 * d), rtol=1e-10, atol=0)


def test_a_decaying_factor_has_no_subnormal_entries(rng):
    n = 400
    A = stable(rng, n, discrete=True) / 50 - np.eye(n)
    U = check(A, None, random(rng, 1, n), False)
    assert abs(U[U != 0]).min() > np.finfo(float).tiny


@pytest.mark.filterwarnings("ignore:the equation is singular to working precision")
def test_a_double_unit_root_has_no_factor(rng):
    """Rounding can turn it into a complex pair just inside the circle, as in a tenth of these."""
    with mateq.errstate(failure="nan"), mateq.record() as reports:
        for order in rng.integers(3, 9, 1000):
            A = np.triu(rng.integers(1, 3, (order, order)) / 4)
            A[0, 0] = A[1, 1] = 1
            L, R = (np.eye(order) + np.tril(rng.integers(-2, 3, A.shape), -1) for _ in range(2))
            mateq.slgsst(R.T @ L @ A @ R, R.T @ L @ R, rng.standard_normal((2, order)))
    statuses = [report.status for report in reports]
    assert "trusted" not in statuses and statuses.count("doubtful") <= 10
