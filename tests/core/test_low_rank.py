"""Right sides and solutions of low rank, of which only a factor changes its basis.

That starts at order 256, or 128 for complex data. Nothing here is refined.
"""

import numpy as np
import pytest
from support import BOUND, H, backward_error, hermitian, lyapunov, lyapunov_terms, random, system

import mateq


def one_pass(A, E, C):
    with mateq.record() as reports:
        X = lyapunov(A, E, C, False, refine=False, balance=False)
    assert [(r.status, r.attempts, r.steps) for r in reports] == [("trusted", 1, 0)]
    return X


def order(dtype):
    return 257 if dtype is float else 130


@pytest.mark.parametrize("sign", [1, -1])
def test_ranks_on_both_sides_of_the_limits(rng, sign, pencil, dtype):
    n = order(dtype)
    A, E = system(rng, n, False, pencil, dtype)
    for rank in 0, 1, 4, 31, 32, 33, n // 4, n // 4 + 1:
        B = random(rng, n, rank, dtype=dtype) * (rng.random((n, 1)) < 0.7)
        C = sign * B @ H(B)
        X = one_pass(A, E, C)
        assert np.array_equal(X, H(X))
        assert backward_error(lyapunov_terms(A, E), C, X) <= BOUND


@pytest.mark.parametrize("size", [1, 1e-8, 1e-12])
def test_what_the_diagonal_does_not_show_is_not_dropped(rng, size, dtype):
    n = order(dtype)
    A, _ = system(rng, n, False, False, dtype)
    b, hidden = random(rng, n, 2, dtype=dtype), hermitian(rng, n, dtype)
    pair = np.zeros((n, n))
    pair[3, n - 2] = pair[n - 2, 3] = 100
    for rest in hidden - np.diag(np.diag(hidden)), pair:
        for C in b @ H(b) + size * rest, rest:
            assert backward_error(lyapunov_terms(A, None), C, one_pass(A, None, C)) <= BOUND


def test_a_part_in_small_units_is_not_dropped(rng, dtype):
    """The two halves of the system are not coupled, so each can be solved for by itself."""
    k = order(dtype) // 2
    A, C = np.zeros((2, 2 * k, 2 * k), dtype)
    for half, size, rank in (slice(k), 1, 2), (slice(k, None), 1e-30, 9):
        B = size * random(rng, k, rank, dtype=dtype)
        A[half, half], C[half, half] = system(rng, k, False, False, dtype)[0], -B @ H(B)
    X = one_pass(A, None, C)
    assert backward_error(lyapunov_terms(A[k:, k:], None), C[k:, k:], X[k:, k:]) <= BOUND


@pytest.mark.parametrize("inputs", [1, 3])
def test_a_gramian_of_low_rank_against_its_formula(rng, inputs):
    """For A = Q diag(-a) Q' the entries of Q' X Q are those of Q' B B' Q over a_i + a_j."""
    n = 512
    Q = np.kron(*(np.eye(k) - 2 / k for k in (16, 32)))  # orthogonal, and exact
    a, b = rng.integers(1, 200, n), rng.integers(-9, 10, (n, inputs))
    exact = Q @ (b @ b.T / (a + a[:, None])) @ Q.T
    X = mateq.sllyap(Q * -a @ Q.T, -Q @ b @ b.T @ Q.T, refine=False)
    root = np.sqrt(np.diag(exact))
    assert abs((X - exact) / np.outer(root, root)).max() < 1e-11
