"""The reduction of a pencil, on both sides of the edge of each shortcut."""

import numpy as np
import pytest
from support import (
    BOUND,
    EPS,
    H,
    backward_error,
    conditioned,
    factor_error,
    hermitian,
    lyapunov_terms,
    random,
    stable,
    unitary,
)

import mateq
from mateq._base import codes
from mateq._engine.pencil import Pencil

#: The first order at which every quotient is considered, and a form is corrected.
SEARCH_FROM = 49
fields = pytest.mark.parametrize("dtype", [float, complex])


def reduce(A, E):
    """Check the generalized Schur form, and return whether a quotient gave it, and T."""
    n = len(A)
    options = codes.TRY_QUOTIENT | codes.LAPACK_FORM
    pencil = Pencil("AE", A, E, False, options).reduced(A.dtype)
    (S, Q, _), (T, Z, _) = pencil.explicit(0), pencil.explicit(1)

    bound = 5 * EPS * np.sqrt(n)
    for given, form, basis in (A, S, Q), (E, T, Z):
        size = abs(given).max()
        error = Q @ (form / size) @ H(Z) - given / size
        assert np.linalg.norm(error) <= bound * np.linalg.norm(given / size)
        assert np.linalg.norm(H(basis) @ basis - np.eye(n)) <= bound * np.sqrt(n)

    pairs = np.flatnonzero(np.diag(S, -1))
    assert not np.tril(S, -2).any() and not np.tril(T, -1).any()
    assert (np.diff(pairs) > 1).all() and not (np.iscomplexobj(A) and pairs.size)
    for k in pairs:
        assert T[k, k + 1] == 0
        block = S[k : k + 2, k : k + 2] / abs(S).max() / (np.diag(T)[k : k + 2] / abs(T).max())
        (a, b), (c, d) = block / abs(block).max()
        assert (a - d) ** 2 + 4 * b * c < 8 * EPS
    return bool(pencil.notes[codes.Note.SHORTCUTS]), T


def by_quotient(A, E):
    return reduce(A, E)[0]


def unrelated(rng, n, cond, dtype=float):
    return conditioned(rng, n, cond, dtype), conditioned(rng, n, cond, dtype)


def between(rng, M, cond):
    """The pencil (M, I) between two ill-conditioned factors, which no quotient cancels."""
    W, V = unrelated(rng, len(M), cond, complex if np.iscomplexobj(M) else float)
    return W @ M @ V, W @ V


@fields
@pytest.mark.parametrize("n", [SEARCH_FROM - 1, SEARCH_FROM, 97])
def test_a_shared_factor_cancels_on_either_side(rng, n, dtype):
    A, W = stable(rng, n, dtype=dtype), conditioned(rng, n, 1e8, dtype)
    assert by_quotient(W @ A, W)
    assert by_quotient(A @ W, W) == (n >= SEARCH_FROM)


@fields
@pytest.mark.parametrize("triangle", [np.tril, np.triu])
def test_a_triangular_divisor_on_either_side(rng, triangle, dtype):
    A = stable(rng, 60, dtype=dtype)
    W = (np.eye(60) + triangle(random(rng, 60, 60, dtype=dtype)) / 60) * np.logspace(0, -6, 60)
    assert by_quotient(W @ A, W) and by_quotient(A @ W, W)


@fields
@pytest.mark.parametrize("n", [SEARCH_FROM - 1, SEARCH_FROM, 64, 65, 66, 97, 150])
def test_unrelated_ill_conditioned_matrices_are_combined(rng, n, dtype):
    assert by_quotient(*unrelated(rng, n, 1e6, dtype)) == (n >= SEARCH_FROM)


@fields
@pytest.mark.parametrize("cond", [1e2, 1e3, 1e4, 1e5, 1e8])
def test_growth_is_corrected_up_to_a_limit(rng, cond, dtype):
    """These need no correction, a linear one, one of second order, and too large a one."""
    assert by_quotient(*between(rng, stable(rng, 100, dtype=dtype), cond)) == (cond < 1e6)


@pytest.mark.parametrize("n", [63, 64, 65, 66])
@pytest.mark.parametrize("pairs", [False, True])
def test_a_correction_with_blocks_of_one_size(rng, n, pairs):
    """With pairs and an odd order, they lie across the edges of tiles."""
    M = np.diag(-np.linspace(1, 3, n))
    for k in range(0, n - 1, 2) if pairs else ():
        M[k, k + 1], M[k + 1, k] = 1, -1
    assert by_quotient(*between(rng, M, 1e4))


@fields
def test_multiple_eigenvalues_cannot_be_corrected(rng, dtype):
    M = np.diag(-rng.integers(1, 5, 80)).astype(dtype)
    assert by_quotient(*between(rng, M, 10))
    assert not by_quotient(*between(rng, M, 1e5))


@fields
@pytest.mark.parametrize("cond", [3, 1e6])
def test_an_infinite_eigenvalue_is_exact(rng, cond, dtype):
    A, E = unrelated(rng, 70, cond, dtype)
    E[:, :2] = 0
    quotient, T = reduce(A, E)
    assert not quotient and np.count_nonzero(np.diag(T) == 0) == 2


@fields
def test_a_singular_pencil_goes_to_the_qz_algorithm(rng, dtype):
    A, E = unrelated(rng, 60, 1e3, dtype)
    P = unitary(rng, 60, dtype) * (np.arange(60) > 0) @ unitary(rng, 60, dtype)
    assert not by_quotient(A @ P, E @ P)


def test_an_eigenvalue_at_the_pole_of_the_combination(rng):
    A, E = unrelated(rng, 60, 1e6)
    for _ in range(20):
        A[:, 0] = 1.25 * np.linalg.norm(A) / np.linalg.norm(E) * E[:, 0]
    reduce(A, E)


@pytest.mark.parametrize("powers", [(90, -90), (-90, 90), (500, 500), (-700, 0)])
def test_the_sizes_of_the_matrices_do_not_matter(rng, powers):
    for pencil in unrelated(rng, 60, 1e6), between(rng, stable(rng, 60), 1e4):
        assert by_quotient(*map(np.ldexp, pencil, powers))


@fields
def test_diagonal_blocks_are_corrected_in_place(rng, dtype):
    A, E = np.triu(random(rng, 2, 130, 130, dtype=dtype)) / 130
    for part in slice(0, 55), slice(55, 130):
        M = stable(rng, part.stop - part.start, dtype=dtype)
        A[part, part], E[part, part] = between(rng, M, 1e4)
    assert by_quotient(A, E)


@fields
def test_equations_with_such_pencils(rng, trans, dtype):
    M, W = stable(rng, 90, dtype=dtype), conditioned(rng, 90, 1e6, dtype)
    C = hermitian(rng, 90, dtype)
    for A, E in (W @ M, W), (M @ W, W), between(rng, M, 1e3), unrelated(rng, 90, 1e6, dtype):
        X = mateq.slgely(A, E, C, trans=trans)
        assert backward_error(lyapunov_terms(A, E, False, trans), C, X) <= BOUND


@fields
def test_factors_from_a_corrected_form(rng, discrete, trans, dtype):
    A, E = between(rng, stable(rng, 70, discrete, dtype), 1e3)
    B = random(rng, 70, 70, dtype=dtype)
    U = (mateq.slgsst if discrete else mateq.slgsly)(A, E, B, trans=trans)
    assert factor_error(lyapunov_terms(A, E, discrete, trans), B, U, trans) <= BOUND


@fields
@pytest.mark.parametrize("n", [3, 4, 7, 8, 9, 17, 32, SEARCH_FROM - 1])
def test_a_small_pencil_is_divided_by_its_better_matrix(rng, n, dtype):
    good, bad = conditioned(rng, n, 3, dtype), conditioned(rng, n, 1e6, dtype)
    assert by_quotient(good, bad) and by_quotient(bad, good)
    for part in np.diag(np.diag(good)) / n, np.triu(good) / n, np.tril(good) / n:
        assert by_quotient(bad, np.eye(n) + part)


@fields
@pytest.mark.parametrize("size", [1e-160, 1e-310])
def test_a_column_whose_squares_underflow(rng, size, dtype):
    A, E = unrelated(rng, 9, 3, dtype)
    A[:, 0] *= size
    assert by_quotient(A, E)
    assert not by_quotient(E, A)


@fields
def test_an_eigenvalue_that_looks_infinite_takes_the_qz_algorithm(rng, dtype):
    assert by_quotient(*unrelated(rng, 80, 1e8, dtype))
    assert not by_quotient(*unrelated(rng, 80, 1e13, dtype))
