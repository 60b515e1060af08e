"""The triangular solvers and the residual in a team. The suite's default is one thread."""

import numpy as np
import pytest
import threadpoolctl
from support import (
    BOUND,
    H,
    apply,
    distance,
    factor,
    factor_error,
    hermitian,
    lyapunov,
    lyapunov_terms,
    random,
    sylvester,
    sylvester_terms,
    system,
)

import mateq


@pytest.fixture(params=[2, 3])
def team(request):
    """Calls a function with more threads. NumPy's own products would be slow with them."""

    def call(solver, *args, **options):
        with threadpoolctl.threadpool_limits(request.param):
            return solver(*args, **options)

    return call


def schur_like(rng, n, discrete, dtype):
    """Nonnormal, with a complex pair in every three rows if real; it needs no reduction."""
    S = np.triu(random(rng, n, n, dtype=dtype), 1) / n + (0.3 if discrete else -1) * np.eye(n)
    for i in range(0, n - 1, 3) if dtype is float else ():
        S[i, i + 1], S[i + 1, i] = 0.5, -0.25
    return S


@pytest.mark.parametrize("n", [256, 321, 450])
def test_a_planted_hermitian_solution(rng, team, n, discrete, pencil, dtype):
    """Without refinement, which would mend a lost update."""
    A, X = schur_like(rng, n, discrete, dtype), hermitian(rng, n, dtype)
    E = np.eye(n) + np.triu(random(rng, n, n, dtype=dtype), 2) / n if pencil else None
    C = apply(lyapunov_terms(A, E, discrete), X)
    assert distance(team(lyapunov, A, E, (C + H(C)) / 2, discrete, refine=False), X) < BOUND


@pytest.mark.parametrize(("m", "n"), [(256, 1), (257, 65), (450, 130)])
def test_a_planted_general_solution(rng, team, m, n, discrete, dtype):
    A, B = (schur_like(rng, k, discrete, dtype) for k in (m, n))
    X = random(rng, m, n, dtype=dtype)
    C = apply(sylvester_terms(A, B, discrete), X)
    assert distance(team(sylvester, A, B, C, discrete, refine=False), X) < BOUND


@pytest.mark.parametrize("rows", [3, 400])
def test_a_factor(rng, team, rows, discrete, pencil):
    (A, E), B = system(rng, 390, discrete, pencil), random(rng, rows, 390)
    U = team(factor, A, E, B, discrete)
    assert factor_error(lyapunov_terms(A, E, discrete), B, U) <= BOUND


def test_tiles_that_rescale_the_others(team):
    """The solution grows from 1e-300 to beyond 1e200, and no sum cancels."""
    A, C = np.eye(300, k=1) - np.eye(300) / 8, np.zeros((300, 300))
    C[0, 0] = -(2.0**-996)
    exact = np.zeros((301, 301))
    for i, j in np.ndindex(C.shape):
        exact[i + 1, j + 1] = 4 * (exact[i, j + 1] + exact[i + 1, j] - C[i, j])
    exact = exact[1:, 1:]
    large = exact > 1e-200 * exact.max()
    assert exact.max() > 1e200
    for X in team(mateq.sllyap, A, C, refine=False), team(mateq.slsylv, A.T, A, C, refine=False):
        assert np.allclose(X[large], exact[large], rtol=1e-12, atol=0)


@pytest.mark.parametrize("share", [0.03, 1])
def test_refinement_finds_a_solution_of_integers(rng, team, share, discrete):
    """The right side is exact, and the residual goes in several strips."""
    A, B = (rng.integers(-4, 5, (k, k)) * (rng.random((k, k)) < share) / 256 for k in (420, 260))
    A, B = (M + (not discrete) * np.eye(len(M)) for M in (A, B))
    X = rng.integers(1, 100, (420, 260)).astype(float)
    C = apply(sylvester_terms(A, B, discrete), X)
    assert np.array_equal(team(sylvester, A, B, C, discrete, refine=True), X)
