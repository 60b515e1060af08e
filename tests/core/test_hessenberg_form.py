"""Lopsided Sylvester equations, whose larger coefficient is reduced only to Hessenberg form."""

import numpy as np
import pytest
from support import BOUND, random, sylvester, unitary

import mateq
from mateq._base import codes
from mateq._engine.pencil import Pencil

#: From order 256 on, a team of threads shares the reduction.
ORDER = 300


def assert_solution(A, B, C, X, discrete=False):
    """The root mean square of the singular values is below the norm, and costs far less."""
    a, b = (np.linalg.norm(M) / np.sqrt(len(M)) for M in (A, B))
    residual, size = (A @ X @ B + X - C, a * b + 1) if discrete else (A @ X + X @ B - C, a + b)
    assert np.linalg.norm(residual) <= BOUND * (size * np.linalg.norm(X) + np.linalg.norm(C))


def assert_solved(A, B, C, discrete, **options):
    """Without refinement, which would mend a poor first solution."""
    assert_solution(A, B, C, sylvester(A, B, C, discrete, refine=False, **options), discrete)


def test_the_form_is_a_unitary_similarity(rng, dtype):
    A = random(rng, ORDER, ORDER, dtype=dtype)
    form = Pencil("a", A, None, False, codes.STOP_AT_HESSENBERG).reduced(A.dtype).form[0].T
    assert np.diag(form, -1).all()
    assert not np.tril(form, -2).any()
    size = np.linalg.norm(A)
    assert abs(np.linalg.norm(form) - size) <= BOUND * size
    assert abs(np.sum(form * form.T) - np.sum(A * A.T)) <= BOUND * size**2


@pytest.mark.parametrize("m", [320, 321, 322, 323, 639, 640, 674])
def test_remainders_of_a_panel(rng, m, dtype):
    """Panels of 32 columns end at order 321; from order 640 on they have 48."""
    A, B, C = (random(rng, *shape, dtype=dtype) for shape in ((m, m), (3, 3), (m, 3)))
    A[: m // 3, : m // 3] = np.triu(A[: m // 3, : m // 3], -1)
    A[m // 3 :, : m // 6] = 0  # reflectors that do nothing
    assert_solved(A, B, C, discrete=False)


@pytest.mark.parametrize("shape", [(ORDER, 1), (5, ORDER + 13)])
def test_shapes(rng, shape, discrete, dtype):
    m, n = shape
    assert_solved(*(random(rng, *s, dtype=dtype) for s in ((m, m), (n, n), shape)), discrete)


@pytest.mark.parametrize(("m", "n"), [(16, 4), (180, 45)])
def test_the_crossover(rng, m, n):
    with mateq.record() as reports:
        for k in n, n + 1:
            mateq.slsylv(random(rng, m, m) + m * np.eye(m), random(rng, k, k), np.ones((m, k)))
    assert [report.method for report in reports] == ["hessenberg", "schur"]


@pytest.mark.parametrize(("m", "ratio"), [(40, 1), (40, 13.9), (40, 14), (40, 1e16), (ORDER, 14)])
def test_a_pair_of_shifts_with_nearly_parallel_eigenvectors(rng, m, ratio, discrete):
    """Up to a ratio of 13.93, one complex system gives both columns."""
    for B in np.array([[[0.5, 1], [-1 / ratio, 0.5]], [[0.5, -1 / ratio], [1, 0.5]]]):
        A, C = random(rng, m, m), random(rng, m, 2)
        assert_solved(A, B, C, discrete, balance=False)


@pytest.mark.parametrize("lower", [1, 2])
def test_a_matrix_that_has_a_band_already(rng, lower, discrete):
    A = np.triu(random(rng, ORDER, ORDER), -lower) / ORDER + np.eye(ORDER)
    assert_solved(A, np.eye(3) + random(rng, 3, 3) / 9, random(rng, ORDER, 3), discrete)


@pytest.mark.parametrize("size", [1e-300, 1e300])
def test_extreme_sizes(rng, size):
    A, B, C = random(rng, ORDER, ORDER), random(rng, 4, 4), random(rng, ORDER, 4)
    X = mateq.slsylv(size * A, size * B, size * C)
    assert_solution(A, B, C, X)


def test_a_singular_equation_does_not_pass(rng):
    Q, T = unitary(rng, ORDER), np.diag(np.arange(1.0, ORDER + 1))
    T[0, 1:] = 1
    with pytest.raises((mateq.SingularEquationError, mateq.IllConditionedWarning)):
        mateq.slsylv(Q @ T @ Q.T, -np.eye(1), random(rng, ORDER, 1))
