"""Small structured equations on which a shortcut can fail, each through all solvers that apply.

The references are exact, or else mateq's refined solutions by another route. An error is measured
entry by entry against the size that the solution has there. Warnings are errors.
"""

import numpy as np
import pytest
import scipy.linalg
import scipy.signal
from arrays import tridiagonal
from gallery.families.mechanics import cantilever
from support import (
    BOUND,
    EPS,
    H,
    apply,
    backward_error,
    coupled_terms,
    distance,
    exact_solve,
    factor,
    hermitian,
    lyapunov,
    lyapunov_terms,
    random,
    scaled_distance,
    stable,
    sylvester,
    sylvester_terms,
    system,
    unitary,
)

import mateq

SINGULAR = (mateq.SingularEquationError, mateq.IllConditionedWarning)


def errors_of_every_solver(A, E, B, discrete):
    """For ``A X E' + E X A' = -B B'`` or its Stein twin, where ``B B'`` is exact."""
    C, n = -B @ H(B), len(A)
    exact = exact_solve(lyapunov_terms(A, E, discrete, True), C)
    U, one = factor(A, E, B, discrete, trans=1), np.eye(n) if E is None else E
    kept = mateq.Lyapunov(H(A), E if E is None else H(E), discrete)
    found = [
        lyapunov(A, E, C, discrete, trans=1),
        lyapunov([A, A], E, C, discrete, trans=1)[1],
        lyapunov(A + 0j, E, C, discrete, trans=1),
        kept.solve(C),
        kept.solve(C * (1 + 1j)) / (1 + 1j),
        U @ H(U),
        H(V := kept.cholesky(H(B))) @ V,
        mateq.gsylv(A, H(A), -one, H(one), C) if discrete else mateq.gsylv(A, H(one), one, H(A), C),
    ]
    if E is None:
        found += [sylvester(A, A, C, discrete, trans=3, sign=-1 if discrete else 1)]
    return max(scaled_distance(X, exact) for X in found)


@pytest.mark.parametrize("E", [None, np.eye(2) * 2, np.array([[1.0, 0.5], [0, 2]])], ids=str)
def test_nearly_defective_pair(E):
    A, AR = np.array([[0.99998, -0.9999800002], [1, -1]]), np.array([[1.9998, -0.99980002], [1, 0]])
    if E is not None:
        A, AR = E @ A, E @ AR
    assert errors_of_every_solver(A, E, np.eye(2), False) < 1e-10
    assert errors_of_every_solver(AR, E, np.eye(2, 1), True) < 1e-10
    # Unrefined, the error is that which the rounding of the data causes.
    exact = exact_solve(lyapunov_terms(A, E, False, True), -np.eye(2))
    assert distance(lyapunov(A, E, -np.eye(2), False, trans=1, refine=False), exact) < 1e-5


@pytest.mark.parametrize("power", [26, 60, 200])
def test_a_block_in_small_units_is_not_symmetric(power, discrete):
    A, S = np.array([[-1, 0.5, 0], [0.5, -2, 1], [0, -1, -3]]), np.diag([2.0**power, 1, 1])
    A = A / 4 if discrete else A
    assert errors_of_every_solver(S @ A @ S, S @ S, S, discrete) < 1e-10
    eq = mateq.Lyapunov(S @ A @ S, S @ S, discrete)
    assert np.allclose(np.sort_complex(eq.eigenvalues), np.sort_complex(np.linalg.eigvals(A)))
    exact = exact_solve(lyapunov_terms(S @ A @ S, S @ S, discrete), -S @ S)
    for X in eq.solve(-S @ S), exact * (1 + 1e-3 * np.eye(3)):
        assert distance(X, exact) <= eq.condition(-S @ S, X).ferr < 1e-2


def test_stability_is_not_judged_from_one_triangle():
    S = np.diag([2.0**30, 1, 1])
    for block, is_stable in ([[-1, -3], [3, -1]], True), ([[-1, 30], [0.1, -1]], False):
        A = scipy.linalg.block_diag(-1, block) + 0.01 * np.eye(3)[::-1]
        if is_stable:
            assert errors_of_every_solver(S @ A @ S, S @ S, S, False) < 1e-13
        else:
            with pytest.raises(mateq.UnstableError):
                mateq.slgsly(S @ A @ S, S @ S, S)


@pytest.mark.parametrize(("n", "below", "above"), [(33, 1.9, 0.1), (33, 0.1, 1.9), (60, 1e4, 1e-5)])
@pytest.mark.parametrize("schur", [1, 2])
def test_convection_beside_a_scalar(n, below, above, schur):
    A, c = tridiagonal(n, below, -2, above), np.ones((n, 1))
    exact = exact_solve(sylvester_terms(A, np.eye(1)), c)
    for X in (
        mateq.slsylv(A, [[1]], c, schur=schur),
        mateq.slsylv([[1]], A.T, c.T, schur=schur).T,
        mateq.sldsyl(A, [[1]], c, schur=schur),
    ):
        assert abs(X / exact - 1).max() < 1e-10


def test_growth_beyond_the_square_root_of_the_range():
    A, c = tridiagonal(60, 8192, -2, 2.0**-17), np.ones((60, 1))
    exact = exact_solve(sylvester_terms(A, np.eye(1)), c)
    assert abs(exact).max() > 2.0**700
    assert abs(mateq.slsylv(A, [[1]], c) / exact - 1).max() < 1e-10


def test_balancing_causes_no_exception(rng):
    A, E = np.array([[0, -0.5, 0], [0, 0, 0], [0, 0, -0.5]]), [[1, 0, 0], [0, 1, 1], [1, -1, 1]]
    assert errors_of_every_solver(A.T, np.transpose(E) * 1.0, np.eye(3), True) < 1e-14
    solved = 0
    for n in rng.integers(3, 6, 300):
        A = rng.integers(-1, 2, (n, n)) * (rng.random((n, n)) < 0.25) / 2
        E = rng.integers(-1, 2, (n, n)) + 2.0 * np.eye(n)
        K = np.kron(A.T, A.T) - np.kron(E.T, E.T)
        if np.linalg.cond(K) < 1e4:
            exact = np.linalg.solve(K, -np.eye(n).ravel()).reshape(n, n)
            assert distance(mateq.slgest(A, E, -np.eye(n)), exact) < 1e-11
            solved += 1
    assert solved > 150


@pytest.mark.parametrize("coupling", [1e-6, 1e-12, 1e-30])
@pytest.mark.parametrize("power", [20, -20, 70])
def test_bad_scaling_is_found_behind_a_large_diagonal(coupling, power, discrete):
    A = coupling * (1 - np.eye(3)) - np.diag([1, 2, 3]) / (4 if discrete else 1)
    d = np.array([1, 2.0**power, 1])
    for B in np.diag(d), np.diag(d)[:, :1]:
        assert errors_of_every_solver(d[:, None] * A / d, None, B, discrete) < 1e-10


@pytest.mark.parametrize("elements", [5, 20, 60])
def test_cantilever_in_energy_coordinates(elements, trans):
    """The right side that the damping gives has the solution inv(E)."""
    M, _, K = cantilever(elements, 1, 0)
    D, zero = 2.0**-16 * K + M, 0 * K
    A, E = np.block([[zero, K], [-K, -D]]), scipy.linalg.block_diag(K, M)
    A = A if trans else A.T
    X = mateq.slgely(A, E, scipy.linalg.block_diag(zero, -2 * D), trans=trans)
    root = np.sqrt(np.diag(E))
    exact = np.linalg.inv(E / root / root[:, None]) / root / root[:, None]
    assert scaled_distance(X, exact) < 1e-15 * np.linalg.cond(E / root / root[:, None]) + 1e-10
    refined = mateq.slgely(A, E, scipy.linalg.block_diag(zero, -2 * D), trans=trans, refine=True)
    assert scaled_distance(X, refined) < 1e-10


@pytest.mark.parametrize("n", [12, 16])
def test_refinement_of_a_badly_scaled_filter(n):
    A = scipy.linalg.companion(scipy.signal.butter(n, 1, analog=True)[1])
    C, d = -np.diag(np.eye(n)[0]), 1024.0 ** np.arange(n)
    plain = mateq.sllyap(A, C, trans=1, refine=True)
    assert distance(plain, exact_solve(lyapunov_terms(A, trans=True), C)) <= 2 * EPS
    X = mateq.sllyap(d[:, None] * A / d, C, trans=1, refine=True)
    assert scaled_distance(X / d / d[:, None], plain) <= 4 * EPS


def test_refinement_of_large_badly_scaled_dense_data(rng):
    """Here the residual is formed in slices, which must be scaled like the data."""
    n = 150
    A, X = rng.integers(-8, 9, (n, n)) / 64 - 2 * np.eye(n), rng.integers(-2, 3, (n, n))
    X, d = X + X.T + 50.0 * np.eye(n), 2.0 ** rng.integers(-200, 200, n)
    found = mateq.sllyap(A * d / d[:, None], (A.T @ X + X @ A) * d * d[:, None], refine=True)
    assert scaled_distance(found / d / d[:, None], X) <= 2 * EPS


@pytest.mark.parametrize("order", [2, 3, 5, 8, 12, 20])
def test_a_jordan_block_of_any_order_is_seen(rng, order):
    A, one = scipy.linalg.companion(np.poly(-np.ones(order))), np.eye(order)
    for x in one[:, :1], np.ones((order, 1)), rng.integers(-5, 6, (order, 1)):
        for solve in (
            lambda c: mateq.slsylv(A, [[1]], c),
            lambda c: mateq.slsylv([[1]], A.T, c.T),
            lambda c: mateq.sldsyl(A, [[1]], c),
            lambda c: mateq.gsylv(A, 1, one, 1, c),
            lambda c: mateq.slgesg(A, one, -1, 1, c, 0 * c),
        ):
            with pytest.raises(SINGULAR):
                solve(A @ x + x)
    X = hermitian(rng, order).round()
    with pytest.raises(SINGULAR):
        mateq.slstei(A, A.T @ X @ A - X)


def test_a_jordan_block_in_a_large_equation_is_seen(rng, dtype):
    V = unitary(rng, 150, dtype)
    T = scipy.linalg.block_diag(np.eye(9, k=1) - np.eye(9), 3 * np.eye(141) + stable(rng, 141))
    A, B = V @ T @ H(V), scipy.linalg.block_diag(1, stable(rng, 59) + 6 * np.eye(59))
    with pytest.raises(SINGULAR):
        mateq.slsylv(A, B, apply(sylvester_terms(A, B), random(rng, 150, 60)))


def test_a_coupled_pair_compares_eigenvalues_unconjugated(trans):
    A, B, one = np.array([[1 + 1j]]), np.array([[1 - 1j]]), np.eye(1)
    found = np.vstack(mateq.slgesg(A, one, B, one, one, 2 * one, trans=trans))
    assert np.allclose(found, exact_solve(coupled_terms(A, one, B, one, trans), np.c_[[1.0, 2]]))
    with pytest.raises(mateq.SingularEquationError, match="are equal"):
        mateq.slgesg(A, one, A, one, one, one, trans=trans)


def test_a_solution_that_decays_through_many_decades():
    """X(n, n) is 1e-130. In the units of the reference all entries are alike."""
    n, A = 40, tridiagonal(40, 1, -48, 1)
    B = np.eye(n, 1)
    d = 48.0 ** -np.arange(n)
    exact = mateq.sllyap(A * d / d[:, None], -B @ B.T, trans=1, refine=True) * d * d[:, None]
    assert exact[-1, -1] < 1e-130
    U = mateq.slstly(A, B, trans=1)
    for X in mateq.sllyap(A, -B @ B.T), U @ U.T:
        assert scaled_distance(X, exact) < 1e-10


def test_rows_that_cancel_to_zero_draw_no_warning(rng, discrete, pencil):
    """The middle state of a symmetric chain cannot be reached by an antisymmetric input."""
    A, B = tridiagonal(5, 0.2, -0.5, 0.2), np.c_[[1.0, 0, 0, 0, -1]]
    E = tridiagonal(5, 0.125, 2, 0.125) if pencil else None
    exact = exact_solve(lyapunov_terms(A, E, discrete), -B @ B.T)
    U = factor(A, E, B.T, discrete)
    for X in lyapunov(A, E, -B @ B.T, discrete), U.T @ U:
        assert not exact[2].any() and distance(X, exact) < 1e-14
    A, E = (M if M is None else (64 * M).round() / 64 for M in system(rng, 30, discrete, pencil))
    X = np.diag(np.arange(30) < 2) * 1.0
    C = apply(lyapunov_terms(A, E, discrete), X)
    assert distance(lyapunov(A, E, C, discrete), X) < 1e-14


def test_a_corrected_factor_keeps_its_small_singular_values(trans):
    """The slow mode costs the first solution seven digits, and the tail falls to 1e-11."""
    n = 16
    rates, V = np.append(2.0**-24, np.arange(1, n)), scipy.linalg.hadamard(n) / 4
    A, b = -V * rates @ V.T, V.sum(axis=1)
    U = mateq.slstly(A, b, trans=trans)
    X = U @ U.T if trans else U.T @ U
    assert scaled_distance(X, V @ (1 / np.add.outer(rates, rates)) @ V.T) < 1e-13
    sigma = np.linalg.svd(mateq.slstly(-np.diag(rates), np.ones(n)), compute_uv=False)
    assert sigma[-1] < 1e-12 * sigma[0]
    assert abs(np.linalg.svd(U, compute_uv=False) - sigma).max() < 2e-15 * sigma[0]


@pytest.mark.parametrize("inputs", [1, 256])
def test_a_large_factor_is_corrected(rng, inputs, dtype):
    """At this order the pivoted QR factorization works in panels. All data are exact."""
    n = 256
    rates, V = np.append(2.0**-24, np.arange(1, n)), scipy.linalg.hadamard(n) / 16
    B = np.round(4 * random(rng, n, inputs, dtype=dtype))
    B[0] = 1
    U = mateq.slstly(-V * rates @ V.T, V @ B, trans=1)
    exact = V @ (B @ B.conj().T / np.add.outer(rates, rates)) @ V.T
    assert scaled_distance(U @ U.conj().T, exact) < 1e-13


@pytest.mark.parametrize(("n", "mendable"), [(10, True), (70, False)])
def test_a_factor_that_cannot_be_corrected_draws_a_warning(recwarn, n, mendable):
    """The filter needs a correction, and column pivoting fails on Kahan's matrix beside it."""
    A, b = scipy.linalg.companion(scipy.signal.butter(6, 0.02)[1]), np.eye(6)[:1]
    k, sine = np.arange(n), np.sqrt(1 - 0.55**2)
    K = 0.95 * np.outer(sine**k, 1 - 1e-6 * k) * (np.eye(n) - 0.55 * np.tri(n, k=-1).T)
    join = scipy.linalg.block_diag
    U = mateq.slstst(join(0 * K, A), join(K, b))
    exact = join(K.T @ K, exact_solve(lyapunov_terms(A, None, True), -b.T @ b))
    assert scaled_distance(U.T @ U, exact) < (1e-13 if mendable else 1e-7)
    assert [w.category for w in recwarn] == ([] if mendable else [mateq.IllConditionedWarning])


@pytest.mark.parametrize("n", [1, 8, 50, 200])
def test_a_well_conditioned_equation_is_not_refined(rng, n, discrete, pencil, dtype):
    A, E = system(rng, n, discrete, pencil, dtype)
    A = A / 2 if discrete else A - (np.eye(n) if E is None else E)
    with mateq.record() as reports:
        lyapunov(A, E, hermitian(rng, n, dtype), discrete)
        mateq.Lyapunov(A, E, discrete).solve(random(rng, n, n, dtype=dtype))
        factor(A, E, random(rng, n, n, dtype=dtype), discrete)
    assert [(r.status, r.attempts, r.steps) for r in reports] == [("trusted", 1, 0)] * 3


def test_the_three_settings_of_refine(rng):
    V = scipy.linalg.hadamard(8) / 8**0.5
    A, C = V * -np.append(1e-9, np.arange(1, 8)) @ V.T + np.eye(8, k=2) / 1e12, -np.eye(8)
    exact = exact_solve(lyapunov_terms(A), C)
    never, default, always = (
        distance(mateq.sllyap(A, C, refine=refine), exact) for refine in (False, None, True)
    )
    assert never > 1e-9 and default < 1e-10 and always <= 2 * EPS
    with pytest.raises(ValueError, match="refine"):
        mateq.sllyap(A, C, refine="auto")


@pytest.mark.parametrize("n", [1, 2, 3, 6, 7])
@pytest.mark.parametrize("gap", [1e-1, 1e-3, 1e-5, 1e-9])
def test_tiny_equations_on_both_sides_of_the_direct_solve(rng, n, gap, discrete, pencil, trans):
    """The kept equation always takes the Schur form."""
    (A, E), V = system(rng, n, discrete, pencil), unitary(rng, n)
    slow = V @ scipy.linalg.block_diag(discrete - gap, stable(rng, n - 1, discrete)) @ V.T
    A, C = E @ slow if pencil else slow, hermitian(rng, n)
    exact = mateq.Lyapunov(A, E, discrete).solve(C, trans, refine=True)
    for order in "CF":
        X = lyapunov(np.array(A, order=order), E, C, discrete, trans=trans)
        assert np.array_equal(X, X.T) and distance(X, exact) < 1e-10
        assert backward_error(lyapunov_terms(A, E, discrete, trans), C, X) <= BOUND
