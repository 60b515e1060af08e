"""The estimates, against the Kronecker matrix."""

import numpy as np
import pytest
import scipy.linalg
from support import (
    H,
    conditioned,
    distance,
    exact_solve,
    hermitian,
    kronecker,
    lyapunov,
    lyapunov_terms,
    op,
    random,
    stable,
    sylvester,
    sylvester_terms,
    system,
    unitary,
)

import mateq
from mateq._base import codes


def norm1(M):
    return np.linalg.norm(M, 1)


def exact_estimates(make_terms, coefficients, C, X):
    """rcond and sep from their definitions. The left side is quadratic in each coefficient."""
    inverse = np.linalg.inv(kronecker(make_terms(*coefficients)))
    total = norm1(inverse) * norm1(C)
    for k, M in enumerate(coefficients):
        columns = []
        for W in np.eye(M.size).reshape(-1, *M.shape) if M is not None else ():
            up, down = (
                kronecker(make_terms(*coefficients[:k], M + s * W, *coefficients[k + 1 :]))
                for s in (1, -1)
            )
            columns.append((up - down) / 2 @ X.ravel("F"))
        total += norm1(inverse @ np.transpose(columns)) * norm1(M) if columns else 0
    return norm1(X) / total, 1 / norm1(inverse)


def check(found, make_terms, coefficients, C, X, rng, again):
    rcond, sep = exact_estimates(make_terms, coefficients, C, X)
    assert 0.1 < found.rcond / rcond < 10 and 0.1 < found.sep / sep < 10
    exact = exact_solve(make_terms(*coefficients), C)
    assert distance(exact, X) <= found.ferr < 1e-12 / rcond
    wrong = X + abs(X).max() * 10.0 ** rng.uniform(-12, -2) * random(rng, *X.shape)
    assert distance(exact, wrong) <= again(wrong).ferr
    return sep


def ill_conditioned(rng, n, eigenvalue, discrete, dtype):
    T = stable(rng, n, discrete, dtype)
    T[:, 0] = np.eye(n)[0] * eigenvalue
    V = unitary(rng, n, dtype) * 2.0 ** rng.integers(-1, 2, (n, 1))
    return V @ T @ np.linalg.inv(V)


def test_lyapunov(rng, discrete, pencil, trans, dtype):
    seps = []
    for gap in np.logspace(-0.3, -11, 30 if dtype is float else 8):
        n = rng.integers(2, 5 if dtype is float else 4)
        A = ill_conditioned(rng, n, 1 - gap if discrete else -gap, discrete, dtype)
        E = conditioned(rng, n, 3, dtype) if pencil else None
        A, C = E @ A if pencil else A, hermitian(rng, n, dtype)
        eq = mateq.Lyapunov(A, E, discrete)
        X, sep = lyapunov(A, E, C, discrete, trans=trans, return_sep=True)

        def terms(A, E=None):
            return lyapunov_terms(A, E, discrete, trans)

        def again(X, eq=eq, C=C):
            return eq.condition(C, X, trans)

        seps.append(check(again(X), terms, (A, E)[: 1 + pencil], C, X, rng, again))
        assert 0.1 < sep / seps[-1] < 10
    assert max(seps) > 1e-3 and min(seps) < 1e-10


@pytest.mark.parametrize("trans", range(4))
def test_sylvester(rng, discrete, trans, dtype):
    for gap in np.logspace(-0.3, -11, 20 if dtype is float else 6):
        m, n = rng.integers(1, 5, 2)
        sign = int(rng.choice([1, -1]))
        A = ill_conditioned(rng, m, 2, discrete, dtype)
        B = ill_conditioned(rng, n, -sign * (0.5 if discrete else 2) + gap, discrete, dtype)
        C, eq = random(rng, m, n, dtype=dtype), mateq.Sylvester(A, B, discrete, sign)
        X = sylvester(A, B, C, discrete, trans=trans, sign=sign)

        def terms(A, B, sign=sign):
            return sylvester_terms(A, B, discrete, sign, trans)

        def again(X, eq=eq, C=C):
            return eq.condition(C, X, trans)

        check(again(X), terms, (A, B), C, X, rng, again)


def test_estimates_describe_the_given_equation_not_the_balanced_one(rng, discrete):
    d = 10.0 ** np.array([-2, 0, 2])
    A, C = stable(rng, 3, discrete) * d / d[:, None], hermitian(rng, 3)
    eq = mateq.Lyapunov(A, discrete=discrete)
    X = eq.solve(C)
    rcond, sep = exact_estimates(lambda A: lyapunov_terms(A, None, discrete), (A,), C, X)
    found = eq.condition(C, X)
    assert sep < 1e-5 and 0.1 < found.sep / sep < 10 and 0.1 < found.rcond / rcond < 10


def test_estimates_drop_a_harmful_balancing(rng, discrete):
    n = 12
    A = np.triu(random(rng, n, n), 1) / 3 + np.diag(rng.uniform(-0.7, -0.3, n))
    A[0] *= np.where(np.arange(n), 20, 1)
    A += 1e-17 * random(rng, n, n)
    eq, C = mateq.Lyapunov(A, discrete=discrete), hermitian(rng, n)
    assert eq._equations[0].left.notes[codes.Note.BALANCED]
    X = eq.solve(C)
    rcond, sep = exact_estimates(lambda A: lyapunov_terms(A, None, discrete), (A,), C, X)
    found = eq.condition(C, X)
    assert 0.1 < found.sep / sep < 10 and 0.1 < found.rcond / rcond < 10 and found.ferr < 1e-9


@pytest.mark.parametrize("lower", [0, 1])
@pytest.mark.parametrize("form", range(4))
@pytest.mark.parametrize("job", [1, 2, 3])
def test_jobs_and_flags(rng, job, form, lower, trans, discrete):
    A, C = stable(rng, 5, discrete), hermitian(rng, 5)
    A = scipy.linalg.schur(A)[0] if form == 1 else A
    X = lyapunov(A, None, C, discrete, trans=trans)
    half = np.where(op(np.tri(5), not lower), C, np.nan)
    found = (mateq.steicond if discrete else mateq.lyapcond)(A, half, X, job, (form, trans, lower))
    rcond, sep, ferr = mateq.Lyapunov(A, discrete=discrete).condition(C, X, trans)
    assert found[:2] == ((None, None) if job == 2 else pytest.approx((rcond, sep), rel=1e-6, abs=0))
    assert found.ferr == (None if job == 1 else pytest.approx(ferr, rel=1e-6, abs=0))
    if form < 2:
        assert found.T is None and found.U is None
    else:
        assert np.allclose(found.U @ found.T @ H(found.U), A) and not np.tril(found.T, -2).any()


def test_edge_cases(rng):
    assert mateq.lyapcond(np.diag([1, -1]), np.eye(2), np.eye(2), 3)[:3] == (0, 0, np.inf)
    assert mateq.steicond([], [], [], 3)[:3] == (1, np.inf, 0)
    eq = mateq.Lyapunov(*system(rng, 3, False, True))
    assert eq.condition(np.zeros((3, 3)), np.zeros((3, 3))).ferr == 0
    assert eq.condition(np.eye(3), np.zeros((3, 3))).ferr == np.inf


def test_a_normal_matrix_beyond_one_tile(rng):
    """The 2-norm separation is known, and the 1-norm one is within n of it."""
    V, n = unitary(rng, 120), 120
    _, sep = mateq.sllyap(V * -np.logspace(-6, 0, n) @ V.T, np.eye(n), return_sep=True)
    assert 2e-6 / n < sep < 2e-6 * n
