"""Singular, nearly singular and unstable equations are reported; merely hard ones are solved."""

import pickle

import numpy as np
import pytest
import scipy.linalg
from support import (
    BOUND,
    H,
    apply,
    backward_error,
    conditioned,
    distance,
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
from mateq import IllConditionedWarning, SingularEquationError, UnstableError
from mateq._base import codes
from mateq._base.arrays import CORE, REAL
from mateq._engine.driver import RightSide
from mateq._engine.equation import Equation
from mateq._engine.pencil import Pencil
from mateq._engine.status import solve

# Warnings are errors in these tests.
SINGULAR = (SingularEquationError, IllConditionedWarning)


def hidden(rng, block, n, discrete, dtype=float):
    """A dense matrix of order n with the eigenvalues of `block`, and harmless other ones."""
    A = scipy.linalg.block_diag(block, stable(rng, n - len(block), discrete, dtype) * 0.7)
    V = conditioned(rng, n, 10, dtype)
    return V @ A @ np.linalg.inv(V)


FAULTS = {
    False: [[[0]], np.diag([0.75, -0.75]), [[0, 2], [-2, 0]], np.eye(2, k=1), np.eye(3, k=1)],
    True: [[[1]], [[-1]], np.diag([3, 1 / 3]), [[0.6, 0.8], [-0.8, 0.6]], [[1, 1], [0, 1]]],
}


@pytest.mark.parametrize("n", [3, 8, 110])
def test_hidden_singularity(rng, n, discrete, pencil, dtype):
    for block in FAULTS[discrete] * (4 if n < 100 else 1):
        A = hidden(rng, np.array(block), n, discrete, dtype)
        E = conditioned(rng, n, 10, dtype) if pencil else None
        A = E @ A if pencil else A
        consistent = apply(lyapunov_terms(A, E, discrete), hermitian(rng, n, dtype))
        for C in hermitian(rng, n, dtype), consistent + H(consistent), np.zeros((n, n)):
            with pytest.raises(SINGULAR):
                lyapunov(A, E, C, discrete)
        with pytest.raises(SINGULAR):
            mateq.arlyap(A, C, E, discrete=discrete)
        with pytest.raises((*SINGULAR, UnstableError)):
            factor(A, E, random(rng, 2, n), discrete)
        if dtype is float and pencil:
            with pytest.raises(SINGULAR):
                mateq.dglp(A, E, C, discr=discrete)
            with pytest.raises((*SINGULAR, UnstableError)):
                mateq.dglphm(A, E, random(rng, 2, n), discr=discrete)


@pytest.mark.parametrize("cond", [10, 1e6])
def test_the_sensitivity_test_passes_a_large_pencil_only_if_regular(rng, discrete, dtype, cond):
    """A and E share an ill-conditioned factor, so the condition number is large in any case."""
    n = 130
    W, C = conditioned(rng, n, cond, dtype), hermitian(rng, n, dtype)
    for block in FAULTS[discrete]:
        A = hidden(rng, np.array(block), n, discrete, dtype)
        consistent = apply(lyapunov_terms(W @ A, W, discrete), C)
        for right in C, consistent + H(consistent):
            with pytest.raises(SINGULAR):
                lyapunov(W @ A, W, right, discrete)
    A = stable(rng, n, discrete, dtype)
    P = np.eye(n) - np.ones((n, n)) / n
    with pytest.raises(SINGULAR):
        lyapunov(W @ A @ P, W @ P, C, discrete)
    X = lyapunov(W @ A, W, C, discrete)
    assert distance(H(W) @ X @ W, lyapunov(A, None, C, discrete)) < 100 * cond**2 * 2.0**-52


@pytest.mark.parametrize("shape", [(3, 2), (40, 3), (3, 40), (110, 100)])
def test_hidden_common_eigenvalue(rng, shape, discrete, dtype):
    m, n = shape
    for block in [[2.0]], [[2.0, 1], [0, 2]], [[2.0, 1], [-1, 2]]:
        A = hidden(rng, np.array(block), m, discrete, dtype)
        B = -hidden(rng, np.linalg.inv(block) if discrete else np.array(block), n, True, dtype)
        consistent = apply(sylvester_terms(A, B, discrete), random(rng, m, n))
        E, F = conditioned(rng, m, 10), conditioned(rng, n, 10)
        for C in random(rng, m, n), consistent:
            with pytest.raises(SINGULAR):
                sylvester(A, B, C, discrete)
        with pytest.raises(SINGULAR):
            mateq.gsylv(E @ A, *((B @ F, E, F) if discrete else (F, E, B @ F)), C)
        for trans in () if discrete else (0, 1):
            with pytest.raises(SINGULAR):
                mateq.slgesg(E @ A, E, -F @ B, F, C, C, trans=trans)


def test_an_exact_solution_does_not_hide_a_singularity():
    """Two eigenvalues cancel but for 32 ulps, and X loses nothing to that."""
    with pytest.warns(mateq.IllConditionedWarning, match="singular"):
        mateq.sllyap([[1, 1], [0, -1 - 2.0**-47]], np.eye(2), refine=True)


def test_a_singular_equation_is_found_even_if_badly_scaled(rng, discrete):
    """Without balancing, rounding separates the eigenvalues, and refinement still converges."""
    for _ in range(1000):
        n = rng.integers(3, 12)
        T = np.triu(rng.integers(-2, 3, (n, n)), 1) + np.diag(rng.choice([-0.5, -0.25], n))
        T[0, 0] = discrete
        V = np.eye(n) + np.tril(rng.integers(-1, 2, (n, n)) * (rng.random((n, n)) < 0.3), -1)
        A, X = np.round(np.linalg.inv(V)) @ T @ V, rng.integers(-2, 3, (n, n))
        C, d = apply(lyapunov_terms(A, None, discrete), X + X.T), 2.0 ** rng.integers(-20, 20, n)
        with pytest.raises(SINGULAR):
            lyapunov(A * d / d[:, None], None, C * d * d[:, None], discrete)


def test_scaling_does_not_hide_a_singularity(rng, discrete, pencil):
    for block in FAULTS[discrete] * 6:
        d = 10.0 ** rng.uniform(-8, 8, 6)
        A, E = hidden(rng, np.array(block), 6, discrete), conditioned(rng, 6, 10)
        A, E = (M * d / d[:, None] for M in (E @ A if pencil else A, E))
        for C in np.eye(6), np.diag(d * d):
            with pytest.raises(SINGULAR):
                lyapunov(A, E if pencil else None, C, discrete)


def test_singular_hermitian_matrices(rng):
    V = unitary(rng, 30)
    for extra in [0, -1], [2, -2]:
        A = V * [*extra, *-rng.uniform(3, 4, 28)] @ V.T
        with pytest.raises(SINGULAR):
            mateq.sllyap(A + A.T, np.eye(30))


def test_singular_E_and_singular_pencils(rng):
    for n in 3, 20, 140:
        P = random(rng, n, n - 1) @ random(rng, n - 1, n)
        A = stable(rng, n)
        with pytest.raises(SINGULAR):
            mateq.slgely(A, P, np.eye(n))
        with pytest.raises(SINGULAR):
            mateq.slgest(P @ A, P, np.eye(n))
        with pytest.raises((*SINGULAR, UnstableError)):
            mateq.slgsly(A, P, np.ones(n))
    with pytest.raises(SingularEquationError, match=r"pencil .* is singular"):
        mateq.slgest(np.diag([2, 0]), np.diag([1, 0]), np.eye(2))


def test_errors_name_the_eigenvalues():
    with pytest.raises(SingularEquationError, match="2 of A and -2 of B add up to zero") as caught:
        mateq.slsylv([[1, 1], [0, 2]], np.diag([-2, 3]), np.ones((2, 2)))
    assert isinstance(caught.value, np.linalg.LinAlgError)
    assert pickle.loads(pickle.dumps(caught.value)).eigenvalues == (2, -2)
    with pytest.raises(SingularEquationError, match="have the product 1") as caught:
        mateq.slstei(np.diag([0.1, 4j, 0.25j]), np.eye(3))
    assert set(caught.value.eigenvalues) == {4j, 0.25j}
    with pytest.raises(
        UnstableError, match=r"left half plane, but it has 3, 1\+2j, 1-2j|1-2j, 1\+2j"
    ):
        mateq.slstly(scipy.linalg.block_diag(-1, [[1, 2], [-2, 1]], 3), np.ones(4))
    with pytest.raises(UnstableError, match=r"unit circle, but it has -1$"):
        mateq.slgsst(np.diag([1, -2]), 2 * np.eye(2), np.ones(2))
    with pytest.raises(UnstableError, match="E is singular"):
        mateq.slgsly(-np.eye(2), np.diag([1, 0]), np.ones(2))


def test_the_warning_points_at_the_caller_and_leaves_a_result():
    A = np.diag([1, -1 + 3e-15]) @ [[1, 1], [0, 1]]
    V = np.array([[0.6, 0.8], [-0.8, 0.6]])
    A = V @ A @ V.T
    with pytest.warns(IllConditionedWarning) as record:
        X = mateq.sllyap(A, np.eye(2))
    assert [w.filename for w in record] == [__file__]
    assert backward_error(lyapunov_terms(A), np.eye(2), X) <= BOUND


@pytest.mark.parametrize("spread", [1e10, 1e100, 1e200, 1e300])
def test_stiff_diagonal(spread):
    d = np.array([1 / spread, 1, spread])
    X = mateq.sllyap(-np.diag(d), -np.eye(3))
    assert distance(X, np.diag(0.5 / d)) < 1e-15
    if spread <= 1e200:
        assert np.allclose(np.diag(X) * d, 0.5, rtol=1e-15, atol=0)
        assert np.allclose(mateq.slgely(-np.diag(d), 2 * np.eye(3), -2 * np.eye(3)), X, atol=0)
        assert np.allclose(mateq.slsylv(np.diag(d), np.diag(d), np.eye(3)), X, atol=0)
        assert np.allclose(mateq.slstly(-np.diag(d), np.eye(3)) ** 2, X, atol=0)


def test_stiff_blocks_draw_no_warning(rng, trans):
    blocks = [stable(rng, 40) * size for size in (1e-12, 1, 1e12)]
    exact = [scipy.linalg.solve_continuous_lyapunov(M, -np.eye(40)) for M in blocks]
    A = scipy.linalg.block_diag(*blocks)
    A = A if trans else A.T
    U = mateq.slstly(A, np.eye(120), trans=trans)
    for X in mateq.sllyap(A, -np.eye(120), trans=trans), U @ U.T if trans else U.T @ U:
        assert scaled_distance(X, scipy.linalg.block_diag(*exact)) < 1e-12


def test_a_large_but_accurate_solution_draws_no_warning():
    A = np.eye(40, k=1) - 0.1 * np.eye(40)
    assert mateq.sllyap(A, -np.eye(40))[-1, -1] > 1e70


@pytest.mark.parametrize("gap", [1e-6, 1e-9, 1e-11])
def test_an_ill_conditioned_but_solvable_equation_draws_no_warning(rng, gap, discrete, pencil):
    for n in 4, 120:
        V = unitary(rng, n)
        slow = [[1 - gap if discrete else -gap]]
        A = V @ scipy.linalg.block_diag(slow, stable(rng, n - 1, discrete)) @ V.T
        E = conditioned(rng, n, 3) if pencil else None
        A, C = E @ A if pencil else A, hermitian(rng, n)
        assert (
            backward_error(lyapunov_terms(A, E, discrete), C, lyapunov(A, E, C, discrete)) <= BOUND
        )
        assert factor(A, E, C, discrete).any()


def test_a_kept_equation_warns_every_time(rng):
    A = hidden(rng, np.zeros((1, 1)), 9, False)
    eq = mateq.Lyapunov(A)
    for trans in False, True, False:
        with pytest.raises(SINGULAR):
            eq.solve(np.eye(9), trans)


@pytest.mark.parametrize("shortcut", [codes.TRY_QUOTIENT, 0, codes.CLASSIC_QZ])
def test_each_reduction_of_a_pencil_solves_the_equation(rng, shortcut):
    (A, E), C = system(rng, 130, False, True), hermitian(rng, 130)
    pencil = Pencil("AE", A, E, True, shortcut)
    X = solve(Equation(pencil, pencil, False, 1), codes.GENERAL_SOLUTION, RightSide(C))
    assert backward_error(lyapunov_terms(A, E), C, X) <= BOUND


def test_the_qz_algorithm_takes_over_from_a_failed_quotient(rng):
    """The quotient is well conditioned here, but leaves the infinite eigenvalue inexact."""
    A, E = unitary(rng, 20), unitary(rng, 20) * (np.arange(20) > 0) @ unitary(rng, 20)
    notes = Pencil("AE", A, E, False, codes.TRY_QUOTIENT).reduced(A.dtype).notes
    assert notes[codes.Note.OUTCOME] == notes[codes.Note.SHORTCUTS] == 0


def test_an_iteration_that_fails_is_an_exception(rng, monkeypatch):
    """The core is made to report failure, which no known pencil does."""

    def failing(*args):
        args[-1][...], args[-1]["status"] = 0, codes.NOT_REDUCED
        return codes.NOT_REDUCED

    monkeypatch.setattr(CORE[REAL], "solve_stack", failing)
    with pytest.raises(mateq.ConvergenceError, match=r"\(A, E\)"):
        mateq.slgely(*system(rng, 5, False, True), np.eye(5).tolist())


@pytest.mark.parametrize(("shape", "where"), [((), ""), ((3,), " at index 2 of the stack")])
@pytest.mark.parametrize(
    ("status", "kind", "message"),
    [
        (codes.NO_MEMORY, MemoryError, "there is not enough memory to solve the equation"),
        (codes.NOT_REDUCED, mateq.ConvergenceError, "the eigenvalue iteration did not converge"),
    ],
)
def test_a_riccati_equation_is_not_blamed_for_a_failure_of_the_core(
    monkeypatch, discrete, shape, where, status, kind, message
):
    """The core solves the equations, and is then made to report failure for the last one."""
    core = CORE[REAL].riccati_stack

    def failing(*args):
        assert core(*args) == 0
        args[-1]["status"][-1] = status
        return status

    monkeypatch.setattr(CORE[REAL], "riccati_stack", failing)
    A = np.broadcast_to(-np.eye(2) / 2, (*shape, 2, 2))
    with pytest.raises(kind, match=f"^{message}{where}$") as caught:
        (mateq.dare if discrete else mateq.care)(A, np.eye(2), np.eye(2))
    if kind is mateq.ConvergenceError:
        assert caught.value.index == (2,) * len(shape) and caught.value.eigenvalues == ()


def test_underflow_is_not_silent():
    with pytest.warns(RuntimeWarning, match="underflows"):
        mateq.sllyap(-1e300, 1e-300)
