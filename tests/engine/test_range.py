"""Data and solutions near the ends of the floating-point range."""

from fractions import Fraction

import numpy as np
import pytest
from support import (
    BOUND,
    H,
    backward_error,
    distance,
    factor,
    hermitian,
    lyapunov,
    lyapunov_terms,
    random,
    stable,
    stable_pencil,
    sylvester,
    sylvester_terms,
    system,
)

import mateq


def times(M, power):
    return M * 2.0 ** (power // 2) * 2.0 ** (power - power // 2)


@pytest.mark.parametrize("n", [1, 5, 100])
def test_scaled_lyapunov_equations(rng, n, discrete, pencil, dtype):
    (A, E), C, B = system(rng, n, discrete, pencil, dtype), hermitian(rng, n), random(rng, 2, n)
    X, U = lyapunov(A, E, C, discrete), factor(A, E, B, discrete)
    powers = [(0, 0, 996), (0, 0, -996), (996, 0, 996), (-996, 0, -996), (996, 0, 0), (-996, 0, 0)]
    powers += [(996, -996, 0), (-900, 996, 996), (996, 996, 996), (-600, -600, -996), (300, 300, 0)]
    for a, e, c in powers:
        if (e and not pencil) or (discrete and a != e):
            continue
        scaled = times(A, a), times(E, e) if pencil else None
        for refine in False, True:
            found = lyapunov(*scaled, times(C, c), discrete, refine=refine)
            assert distance(times(found, a + e - c), X) < 1e-12
        found = times(factor(*scaled, times(B, c // 2), discrete), (a + e - c) // 2)
        assert distance(H(found) @ found, H(U) @ U) < 1e-12
        if n == 5:
            plain = mateq.Lyapunov(A, E, discrete).condition(C, X)
            far = mateq.Lyapunov(*scaled, discrete).condition(times(C, c), times(X, c - a - e))
            assert 0.3 < far.rcond / plain.rcond < 3 and 0.3 < far.ferr / plain.ferr < 3
            for residual in "reduced", "original", "extended":
                Y = times(C, c)
                found = mateq.arlyap(scaled[0], -Y, scaled[1], discrete=discrete, residual=residual)
                assert distance(times(found.X, a + e - c), X) < 1e-12


def test_a_huge_or_tiny_matrix_in_discrete_time(rng):
    A, C = stable(rng, 6), hermitian(rng, 6)
    assert distance(mateq.slstei(A * 1e-300, C), -C) < 1e-14
    assert distance(mateq.slstst(A * 1e-300, np.eye(6)), np.eye(6)) < 1e-14
    assert distance(A.T @ mateq.slstei(A * 1e200, C * 1e300) @ A, C * 1e-100) < 1e-12
    U = mateq.slgsst(A * 1e-300, A * 1e200, A)
    assert distance(U * 1e200, np.eye(6)) < 1e-13


@pytest.mark.parametrize("shape", [(4, 3), (40, 2), (100, 100)])
def test_scaled_sylvester_equations(rng, shape, trans):
    m, n = shape
    (A, E), (B, F), (G, K) = stable_pencil(rng, m), stable_pencil(rng, n), random(rng, 2, m, n)
    for k in 996, -996:
        assert (
            distance(mateq.slsylv(times(A, k), times(B, k), times(G, k)), mateq.slsylv(A, B, G))
            < 1e-9
        )
        assert distance(mateq.sldsyl(times(A, k), times(B, -k), G), mateq.sldsyl(A, B, G)) < 1e-9
        found = mateq.gsylv(times(A, k), F, E, times(B, k), times(G, k), refine=True)
        assert distance(found, mateq.gsylv(A, F, E, B, G)) < 1e-11
        X, Y = mateq.slgesg(A, E, -B, F, G, K, trans=trans)
        found = mateq.slgesg(times(A, k), times(E, k), -B, F, G, K, trans=trans)
        first, second = (
            (X, Y) if not trans else mateq.slgesg(A, E, -B, F, G * (k < 0), K * (k > 0), trans=1)
        )
        assert distance(times(found[0], k if not trans else min(k, 0)), first) < 1e-11
        assert distance(times(found[1], 0 if not trans else min(k, 0)), second) < 1e-11


def test_overflow(rng, discrete, pencil, dtype):
    for n in 1, 100:
        A, E = system(rng, n, discrete, pencil, dtype)
        A = 1e-10 * A if not discrete else (1 - 1e-10) * (np.eye(n) if E is None else E)
        with pytest.raises(OverflowError):
            lyapunov(A, E, 1e300 * np.eye(n), discrete)
        with pytest.raises(OverflowError):
            factor(A, E, 1e305 * np.eye(n), discrete)
    for m, n in (1, 1), (40, 2), (100, 100):
        A, B, C = stable(rng, m, dtype=dtype) / 1e10, stable(rng, n) / 1e10, np.full((m, n), 1e300)
        with pytest.raises(OverflowError):
            mateq.slsylv(A, B, C)
        with pytest.raises(OverflowError):
            mateq.slgesg(A, np.eye(m), -B, np.eye(n), C, 0 * C)
        with pytest.raises(OverflowError):
            mateq.gsylv(A, np.eye(n), np.eye(m), B, C)


def chain_diagonal(n, rate, start):
    """X(k, k) for ``A = N - rate I`` and ``C = -start e1 e1'``, in closed form."""
    terms = [Fraction(start) / (2 * Fraction(rate))]
    for k in range(1, n):
        terms.append(terms[-1] * (2 * k) * (2 * k - 1) / (k * k) / (2 * Fraction(rate)) ** 2)
    return np.array([float(t) for t in terms])


@pytest.mark.parametrize(("n", "rate"), [(12, 2.0**-80), (130, 2.0**-7), (300, 2.0**-3)])
def test_growth_across_the_whole_range(n, rate, dtype):
    """From 1e-300 to beyond 1e200, which makes every tile rescale the others."""
    A, C = (np.eye(n, k=1) - rate * np.eye(n)).astype(dtype), np.zeros((n, n))
    C[0, 0] = -(2.0**-996)
    exact = chain_diagonal(n, rate, 2.0**-996)
    large = exact > 1e-200 * exact[-1]
    one = np.eye(n)
    U = mateq.slstly(A, one[0] * 2.0**-498)
    for X in (
        mateq.sllyap(A, C),
        mateq.slgely(A, 2 * one, 2 * C),
        mateq.slsylv(A.T, A, C),
        mateq.slgesg(A.T, one, -A, one, C, 0 * C)[0],
        H(U) @ U,
    ):
        assert exact[-1] > 1e200
        assert np.allclose(np.diag(X)[large], exact[large], rtol=1e-10, atol=0)
    with pytest.raises(OverflowError):
        mateq.sllyap(A, -one)


def test_growth_in_tiles_of_complex_pairs(rng, discrete):
    n = 200
    pair = [[0.5, 0.5], [-0.5, 0.5]] if discrete else [[-1, 1], [-1, -1]]
    A = np.kron(np.eye(n // 2), pair) + (100 if not discrete else 30) * np.eye(n, k=2)
    C = hermitian(rng, n)
    X = lyapunov(A, None, times(C, -996), discrete)
    assert abs(X).max() > 1e60
    assert backward_error(lyapunov_terms(A, None, discrete), 0 * C, X / abs(X).max()) <= BOUND
    found = sylvester(A.T, A, times(C, -996), discrete, sign=-1 if discrete else 1)
    assert distance(found, X) < 1e-9
    terms = sylvester_terms(A.T, A, discrete, -1 if discrete else 1)
    assert backward_error(terms, 0 * C, found / abs(X).max()) <= BOUND


def test_entries_of_one_matrix_at_both_ends():
    A = np.array([[-1, 1e150], [-1e-150, -1]])
    X = mateq.sllyap(A, -np.diag([1e-150, 1e150]))
    assert np.allclose(np.diag(X), [0.5e-150, 0.5e150], rtol=1e-14, atol=0)
    A = np.array([[-1, 1e300], [-1e-300, -1]])
    X = mateq.sllyap(A, -np.diag([1e-300, 1e300]))
    assert np.allclose(np.diag(X), [0.5e-300, 0.5e300], rtol=1e-14, atol=0)


@pytest.mark.parametrize(
    "call",
    [
        lambda: mateq.scipy.solve_continuous_lyapunov(np.float32(-1e30), np.float32(1e-30)),
        lambda: mateq.scipy.solve_sylvester(*np.float32([1e30, 1, 1e-30])),
        lambda: mateq.gramians(-1, 1e-200, 1),
        lambda: mateq.gramians(-1, 1, 1e-200),
        lambda: mateq.gramians(-1, 1e-300, horizon=1e-100, factored=True),
        lambda: mateq.Lyapunov(-1e300).solve(1e-300j),
    ],
)
def test_a_result_that_underflows_as_a_whole(call):
    with pytest.warns(RuntimeWarning, match="the solution underflows"):
        call()


@pytest.mark.filterwarnings("error")
def test_zeros_and_partial_underflow_draw_no_warning(rng):
    eq, ones = mateq.Lyapunov(stable(rng, 8)), np.ones((8, 8))
    for C in np.eye(8) + 1e-320j * ones, 1j * np.eye(8) + 1e-320 * ones:
        eq.solve(C)
    with pytest.warns(RuntimeWarning, match="index 1 of the stack underflows"):
        eq.solve(np.stack([C, 1e-320j * ones]))
    mateq.scipy.solve_continuous_lyapunov(np.float32(-1), np.float32(0))
    mateq.gramians(-np.eye(2), [0, 0], [1e-200, 1])
    mateq.gramians(-1, 1, horizon=0)
