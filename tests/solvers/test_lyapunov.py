"""The Lyapunov and Stein solvers, by every reduction."""

import numpy as np
import pytest
import scipy.linalg
from support import (
    BOUND,
    ORDERS,
    H,
    backward_error,
    conditioned,
    distance,
    hermitian,
    kronecker_solve,
    lyapunov,
    lyapunov_terms,
    random,
    stable,
    system,
    unitary,
)

import mateq
from mateq._base import codes as _codes
from mateq._engine.pencil import Pencil


def check(A, E, C, discrete, trans=0, **options):
    X = lyapunov(A, E, C, discrete, trans=trans, **options)
    assert np.array_equal(X, H(X))
    assert backward_error(lyapunov_terms(A, E, discrete, trans), C, X) <= BOUND
    return X


def test_orders(rng, discrete, pencil, trans, dtype):
    for n in ORDERS:
        check(*system(rng, n, discrete, pencil, dtype), hermitian(rng, n, dtype), discrete, trans)


def test_unstable_order_300(rng, discrete, pencil):
    A, E = random(rng, 300, 300), random(rng, 300, 300) if pencil else None
    check(A, E, hermitian(rng, 300), discrete)


def test_against_kronecker(rng, discrete, pencil, trans, dtype):
    for n in 1, 2, 3, 6, 11:
        (A, E), C = system(rng, n, discrete, pencil, dtype), hermitian(rng, n, dtype)
        reference = kronecker_solve(lyapunov_terms(A, E, discrete, trans), C)
        assert distance(lyapunov(A, E, C, discrete, trans=trans), reference) < 1e-12


def test_given_schur_form(rng, discrete, pencil, trans, dtype):
    for n in 1, 2, 7, 100:
        A, E = system(rng, n, discrete, pencil, dtype)
        if pencil:
            A, E = scipy.linalg.qz(A, E)[:2]
            A = A @ (R := np.eye(n) + np.triu(random(rng, n, n), 1) / n)
            E = E @ R  # whose 2 x 2 blocks are no longer diagonal
        else:
            A = scipy.linalg.schur(A)[0]
        check(A, E, hermitian(rng, n, dtype), discrete, trans, flag=1)


def test_quasitriangular_with_real_pairs(rng, discrete, pencil, trans):
    A = np.triu(random(rng, 6, 6))
    A[1, 0], A[4, 3] = A[0, 1], -A[3, 4]
    E = np.eye(6) + np.triu(random(rng, 6, 6)) / 8 if pencil else None
    check(A, E, hermitian(rng, 6), discrete, trans, flag=1)


@pytest.mark.parametrize("kind", ["diagonal", "upper", "lower", "blocks", "modal", "hessenberg"])
def test_structure_is_found(rng, kind, discrete, pencil, trans, dtype):
    n = 40
    group = np.arange(n) // 7
    mask = {
        "diagonal": np.eye(n),
        "upper": np.tri(n).T,
        "lower": np.tri(n),
        "blocks": group[:, None] <= group,
        "modal": np.kron(np.eye(n // 2), np.ones((2, 2))),
        "hessenberg": np.tri(n, k=1).T,
    }[kind]
    for order in np.arange(n), rng.permutation(n):
        pattern = mask[np.ix_(order, order)]
        A = stable(rng, n, discrete, dtype) * pattern
        E = np.eye(n) + pattern * random(rng, n, n) / n if pencil else None
        check(A, E, hermitian(rng, n, dtype), discrete, trans)


def notes(A, E=None):
    return mateq.Lyapunov(A, E)._equations[0].left.notes


def test_triangular_data_are_not_transformed(rng):
    A, E = np.triu(random(rng, 2, 9, 9))
    assert notes(A)[_codes.Note.AT_Q] == notes(A.T, E.T)[_codes.Note.AT_Q] == 0
    assert notes(random(rng, 9, 9), np.eye(9))[_codes.Note.AT_T] == 0


@pytest.mark.parametrize("cond", [1, 1e2, 1e4, 1e6, 1e8, 1e10, 1e13])
@pytest.mark.parametrize("kind", ["independent", "product", "both bad", "hermitian", "negative"])
def test_condition_of_E(rng, kind, cond, discrete, dtype, recwarn):
    """Both sides of the line between each shortcut and the QZ algorithm."""
    for n in 5, 60:
        A, E = stable(rng, n, discrete, dtype), conditioned(rng, n, cond, dtype)
        if kind == "product":
            A = E @ A
        elif kind == "both bad":
            A = 3 * conditioned(rng, n, cond, dtype)
        elif kind != "independent":
            V = unitary(rng, n, dtype)
            E = V * np.logspace(0, -np.log10(cond), n) @ H(V)
            A, E = A + H(A), (E + H(E)) * (-1 if kind == "negative" else 1)
        check(A, E, hermitian(rng, n, dtype), discrete)
    assert not recwarn or cond > 1e4


def test_singular_E_in_discrete_time(rng, trans, dtype):
    for n in 4, 30, 140:
        E = random(rng, n, n - 2, dtype=dtype) @ random(rng, n - 2, n)
        check(stable(rng, n, dtype=dtype), E, hermitian(rng, n, dtype), True, trans)


def test_hermitian_matrices_become_diagonal(rng, discrete, pencil, trans, dtype):
    """From order 41 the reflectors come in panels of 16, and at order 260 of 32."""
    for n in 3, 40, 41, 49, 50, 130, 260:
        A = hermitian(rng, n, dtype)
        E = hermitian(rng, n, dtype) + 8 * np.sqrt(n) * np.eye(n) if pencil else None
        assert notes(A, E)[_codes.Note.STRUCTURE] == 0
        check(A, E, hermitian(rng, n, dtype), discrete, trans)


def test_symmetry_to_rounding_is_enough(rng, pencil):
    V = unitary(rng, 90)
    A, E = V * rng.uniform(-1, 1, 90) @ V.T, V.T * rng.uniform(1, 9, 90) @ V if pencil else None
    assert not np.array_equal(A, A.T) and notes(A, E)[_codes.Note.STRUCTURE] == 0
    check(A, E, hermitian(rng, 90), False)


@pytest.mark.parametrize(("cond_a", "cond_e"), [(3, 10), (3, 1e8), (1e8, 3), (1e8, 1e8)])
def test_the_quotient_is_taken_if_either_matrix_allows_it(rng, cond_a, cond_e):
    """Otherwise the form is the QZ algorithm's, bit for bit."""
    A, E = conditioned(rng, 40, cond_a), conditioned(rng, 40, cond_e)
    quick, plain = (
        Pencil("AE", A, E, False, options).reduced(A.dtype).form
        for options in (_codes.TRY_QUOTIENT, 0)
    )
    assert np.array_equal(quick, plain) == (min(cond_a, cond_e) > 1e3)


def test_triangular_E_beside_a_dense_A(rng, discrete, trans):
    for E in np.diag(rng.uniform(1, 2, 30)), np.eye(30) + np.tri(30) / 30:
        check(stable(rng, 30, discrete), E, hermitian(rng, 30), discrete, trans)


def test_the_result_does_not_depend_on_how_the_data_are_held(rng, discrete, pencil, trans):
    for n in 1, 2, 8, 32, 33:
        (A, E), C = system(rng, n, discrete, pencil), hermitian(rng, n)
        X = check(A, E, C, discrete, trans)
        for held in A.tolist(), np.asfortranarray(A), np.repeat(A, 2, 1)[:, ::2]:
            assert np.array_equal(lyapunov(held, E, C, discrete, trans=trans), X)
        assert np.array_equal(lyapunov([A], E, [C], discrete, trans=trans)[0], X)


def test_hermitian_pencil_with_indefinite_E(rng, discrete):
    check(hermitian(rng, 20), hermitian(rng, 20), hermitian(rng, 20), discrete)


def test_complex_right_side_keeps_the_real_reduction(rng, discrete, pencil, trans):
    A, E = system(rng, 12, discrete, pencil)
    eq = mateq.Lyapunov(A, E, discrete)
    for C in hermitian(rng, 12, complex), random(rng, 12, 12, dtype=complex):
        X = eq.solve(C, trans)
        assert np.array_equal(X, H(X)) == np.array_equal(C, H(C))
        assert backward_error(lyapunov_terms(A, E, discrete, trans), C, X) <= BOUND
    assert eq._equations[0].left.form.dtype == float


@pytest.mark.parametrize("residual", ["reduced", "original", "extended"])
@pytest.mark.parametrize("size", [0, 1e-250])
def test_arlyap_from_a_start_that_is_far_too_large(rng, residual, size):
    A, Y = stable(rng, 8), np.eye(8)
    found = mateq.arlyap(A, size * Y, X0=Y, residual=residual)
    assert found.converged and found.iterations <= 4
    assert distance(found.X / size, mateq.sllyap(A, -Y)) < 1e-13 if size else not found.X.any()


def test_arlyap_of_order_zero_keeps_the_field():
    assert mateq.arlyap(np.zeros((0, 0), complex), np.zeros((0, 0))).X.dtype == complex
