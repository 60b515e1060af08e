"""``refine=True`` and `arlyap`, against exact solutions."""

import warnings

import numpy as np
import pytest
from gallery import precise
from gallery.equations import Equation
from support import (
    BOUND,
    EPS,
    H,
    apply,
    backward_error,
    conditioned,
    coupled_terms,
    distance,
    exact_solve,
    factor,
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
from mateq._engine.driver import extended_residual
from mateq._engine.equation import lyapunov_equation

RESIDUALS = ["reduced", "original", "extended"]


def near(rng, n, eigenvalue, discrete, dtype):
    """Dense, with one given eigenvalue."""
    T = stable(rng, n, discrete, dtype)
    T[:, 0] = np.eye(n)[0] * eigenvalue
    V = unitary(rng, n, dtype)
    return V @ T @ H(V)


def hard_system(rng, n, gap, discrete, pencil, dtype=float):
    A = near(rng, n, 1 - gap if discrete else -gap, discrete, dtype)
    E = conditioned(rng, n, 3, dtype) if pencil else None
    return E @ A if pencil else A, E


@pytest.mark.parametrize("gap", [1e-1, 1e-5, 1e-9, 1e-11])
def test_lyapunov_to_full_accuracy(rng, gap, discrete, pencil, trans, dtype):
    A, E = hard_system(rng, 4, gap, discrete, pencil, dtype)
    terms, C = lyapunov_terms(A, E, discrete, trans), hermitian(rng, 4, dtype)
    assert np.linalg.cond(kronecker(terms)) > 0.1 / gap
    exact = exact_solve(terms, C)
    X = lyapunov(A, E, C, discrete, trans=trans, refine=True)
    assert np.array_equal(X, H(X)) and distance(X, exact) <= 4 * EPS
    result = mateq.arlyap(A, -C, E, discrete=discrete, trans=trans, residual="extended")
    assert result.converged and distance(result.X, exact) <= 4 * EPS
    C = random(rng, 4, 4, dtype=complex if gap == 1e-9 else dtype)
    X = mateq.Lyapunov(A, E, discrete).solve(C, trans, refine=True)
    assert distance(X, exact_solve(terms, C)) <= 4 * EPS


@pytest.mark.parametrize("gap", [1e-1, 1e-6, 1e-11])
def test_sylvester_to_full_accuracy(rng, gap, discrete, trans, dtype):
    for m, n in [(4, 3)] if dtype is complex or trans else [(4, 3), (33, 1)]:
        A = near(rng, m, 2, discrete, dtype)
        B = near(rng, n, -0.5 + gap if discrete else -2 + gap, discrete, dtype)
        C = random(rng, m, n, dtype=dtype)
        X = sylvester(A, B, C, discrete, trans=trans, refine=True)
        assert distance(X, exact_solve(sylvester_terms(A, B, discrete, 1, trans), C)) <= 4 * EPS


@pytest.mark.parametrize("gap", [1e-1, 1e-6, 1e-10])
def test_generalized_sylvester_to_full_accuracy(rng, gap, trans, dtype):
    E, F = conditioned(rng, 3, 3, dtype), conditioned(rng, 2, 3, dtype)
    A, B = E @ near(rng, 3, 2, False, dtype), near(rng, 2, 2 + gap, False, dtype) @ F
    G, K = random(rng, 2, 3, 2, dtype=dtype)
    X = mateq.gsylv(A, F, E, -B, G, refine=True)
    assert distance(X, exact_solve([(A, F), (E, -B)], G)) <= 4 * EPS
    found = np.vstack(mateq.slgesg(A, E, B, F, G, K, trans=trans, refine=True))
    exact = exact_solve(coupled_terms(A, E, B, F, trans), np.vstack([G, K]))
    assert distance(found, exact) <= 4 * EPS


@pytest.mark.parametrize("n", [130, 300])
def test_large_integer_problems(rng, n, discrete, pencil):
    """The right side is exact, and one eigenvalue is 2**-24 from making the equation singular."""
    M = rng.integers(-3, 4, (n, n)) / 256
    M[:, -1] = 0
    M[:, -1] = -M.sum(axis=1)
    E = np.eye(n) + pencil * np.eye(n, k=1) / 2
    A = E @ (M + np.eye(n) * (discrete - 2.0**-24 if not discrete else 1 - 2.0**-14))
    X = rng.integers(-2, 3, (n, n)).astype(float)
    X += X.T
    C = apply(lyapunov_terms(A, E, discrete), X)
    E = E if pencil else None
    assert distance(lyapunov(A, E, C, discrete, refine=False), X) > 100 * EPS
    assert distance(lyapunov(A, E, C, discrete, refine=True), X) <= 4 * EPS


@pytest.mark.parametrize(("n", "inputs"), [(5, 11), (260, 130), (260, 261)])
def test_a_factor_is_refined_for_a_right_side_of_any_width(rng, n, inputs, trans):
    """X = I, and the last state is damped 2**-30 as much as the others."""
    B = rng.integers(-3, 4, (inputs, n)).astype(float)
    B[:, -1] *= 2.0**-15
    S = np.triu(rng.integers(-3, 4, (n, n)), 1).astype(float)
    S[:, -1] = 0
    V = np.eye(n) + np.eye(n, k=n - 1) + np.eye(n, k=-1) * (np.arange(n) == n - 2)
    A = S - S.T - B.T @ B / 2
    with mateq.record() as reports:
        U = factor(op(A @ V, trans), op(V, trans), op(B @ V, trans), False, trans=trans)
    assert distance(U, np.eye(n)) < 1e-10 and reports[0].steps > 0


def test_refinement_warns_if_rounding_in_the_residual_stops_it(recwarn):
    p = mateq.problems.dtlex("4.2", 7, lam=0.95, s=1.1)
    X = mateq.slstei(p.A, p.C, refine=True)
    assert recwarn or distance(X, exact_solve(lyapunov_terms(p.A, None, True), p.C)) <= 4 * EPS


def test_refinement_in_any_units(rng, discrete, pencil):
    (A, E), C = hard_system(rng, 4, 1e-10, discrete, pencil), hermitian(rng, 4)
    exact = exact_solve(lyapunov_terms(A, E, discrete), C)
    d = 2.0 ** np.array([-60, 50, 0, 20])
    scaled = [None if M is None else M * d / d[:, None] for M in (A, E)]
    X = lyapunov(*scaled, C * d * d[:, None], discrete, refine=True)
    assert distance(X, exact * d * d[:, None]) <= 4 * EPS


def test_refinement_of_a_right_side_that_is_symmetric_to_rounding(rng):
    A, C = near(rng, 4, -1e-10, False, float), hermitian(rng, 4)
    C[0, 1] = np.nextafter(C[0, 1], np.inf)
    exact = exact_solve(lyapunov_terms(A), C)
    X = mateq.sllyap(A, C, refine=True)
    assert np.array_equal(X, X.T) and distance(X, (exact + exact.T) / 2) <= 4 * EPS


def test_refinement_succeeds_or_warns(rng, recwarn):
    warnings.simplefilter("always")
    outcomes = set()
    for gap in np.logspace(-12, -17, 40):
        A, C = near(rng, 3, -gap, False, float), hermitian(rng, 3)
        recwarn.clear()
        try:
            X = mateq.sllyap(A, C, refine=True)
        except mateq.SingularEquationError:
            continue
        outcomes.add(len(recwarn))
        assert recwarn or distance(X, exact_solve(lyapunov_terms(A), C)) <= 4 * EPS
    assert outcomes == {0, 1}


@pytest.mark.parametrize("residual", RESIDUALS)
def test_arlyap(rng, residual, discrete, pencil, trans, dtype):
    for n in 0, 1, 2, 9, 140:
        (A, E), Y = system(rng, n, discrete, pencil, dtype), hermitian(rng, n, dtype)
        X, iterations, history, converged = mateq.arlyap(
            A, Y, E, discrete=discrete, trans=trans, residual=residual
        )
        assert converged and len(history) == iterations + 1 <= 4
        assert np.isclose(history[0], np.linalg.norm(Y)) and history[-1] < 1e-12
        assert np.array_equal(X, H(X))
        assert backward_error(lyapunov_terms(A, E, discrete, trans), -Y, X) <= BOUND


@pytest.mark.parametrize("residual", RESIDUALS)
def test_arlyap_from_a_start(rng, residual, discrete, pencil, trans):
    (A, E), Y, X0 = system(rng, 140, discrete, pencil), hermitian(rng, 140), hermitian(rng, 140)
    options = {"discrete": discrete, "trans": trans, "residual": residual}
    terms = lyapunov_terms(A, E, discrete, trans)
    result = mateq.arlyap(A, Y, E, X0=X0, **options)
    assert np.isclose(
        result.residuals[0], np.linalg.norm(apply(terms, X0) + Y) / np.linalg.norm(X0)
    )
    assert backward_error(terms, -Y, result.X) <= BOUND
    assert mateq.arlyap(A, Y, E, X0=result.X, tol=1e-10, **options).iterations == 0
    with pytest.warns(mateq.ConvergenceWarning):
        result = mateq.arlyap(A, Y, E, X0=X0, maxiter=0, **options)
    assert not result.converged and distance(result.X, X0) < 1e-12


@pytest.mark.parametrize("residual", RESIDUALS)
def test_arlyap_restores_the_iterate_before_the_residual_grew(rng, residual):
    A, Y = random(rng, 12, 12), hermitian(rng, 12)
    result = mateq.arlyap(A, Y, tol=1e-40, maxiter=50, residual=residual)
    assert result.converged and (np.diff(result.residuals) <= 0).all()
    with pytest.warns(mateq.ConvergenceWarning):
        first = mateq.arlyap(A, Y, tol=1e-40, maxiter=1, residual=residual)
    assert np.array_equal(first.residuals, result.residuals[:2])
    assert result.iterations > 1 or np.array_equal(first.X, result.X)


@pytest.mark.parametrize("residual", RESIDUALS)
def test_arlyap_does_not_take_zero_for_a_small_solution(rng, residual):
    A, Y = stable(rng, 5), hermitian(rng, 5)
    X = mateq.arlyap(A, 1e-30 * Y, residual=residual).X
    assert distance(1e30 * X, exact_solve(lyapunov_terms(A), -Y)) < 1e-13


def test_refinement_at_an_extreme_condition_is_nearly_exact_or_warns(rng):
    """At this condition of 1e17, the noise in the residuals leaves errors of up to 30 eps."""
    A, C = mateq.problems.dtlex("4.2", n=10, lam=0.9, s=1.1).args
    exact = precise.rounded(precise.solve(Equation("slstei", (A, C)), bits=512))
    unannounced = 0
    for _ in range(300):
        order = np.ix_(*[rng.permutation(10)] * 2)
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            error = distance(mateq.slstei(A[order], C[order], refine=True), exact[order])
        assert error < 100 * EPS
        unannounced += error > 4 * EPS and not caught
    assert unannounced <= 6  # samples of the noise agree now and then, and hide it


@pytest.mark.parametrize("refine", [None, True])
@pytest.mark.parametrize("bits", [0, 4, 6, 8, 10, 14, 20, 24, 26, 28, 32])
def test_the_cheaper_first_residual_costs_no_accuracy(rng, bits, refine, discrete, pencil, dtype):
    """Up to a condition of about 2**11, or of 2**29 by default. The order makes it dense."""
    A, E = hard_system(rng, 50, 2.0 ** -(bits + 1), discrete, pencil, dtype)
    C = hermitian(rng, 50, dtype)
    X = lyapunov(A, E, C, discrete, refine=refine)
    equation = lyapunov_equation(A, E, discrete, False)
    residual = extended_residual(equation, codes.HERMITIAN_SOLUTION, C, X)
    error = lyapunov(A, E, residual, discrete, refine=False)
    assert abs(error).max() <= (EPS if refine else 1e-11) * abs(X).max()


@pytest.mark.parametrize("lam", [-0.6, -0.7, -0.8])
def test_full_accuracy_is_not_claimed_for_the_noise_of_a_residual(lam):
    A, C = mateq.problems.dtlex("4.2", n=20, lam=lam, s=1.1).args
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        X = mateq.slstei(A, C, refine=True)
    exact = exact_solve(lyapunov_terms(A, None, True), C)
    stalled = any("refinement stalled" in str(warning.message) for warning in caught)
    assert stalled or np.linalg.norm(X - exact) <= 4 * EPS * np.linalg.norm(exact)
