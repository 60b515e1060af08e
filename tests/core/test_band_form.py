"""Lopsided Sylvester equations whose larger coefficient stops at a band of subdiagonals."""

import re

import numpy as np
import pytest
from support import BOUND, ROOT, random, sylvester, unitary

import mateq
from mateq import _core
from mateq._base import codes
from mateq._engine.equation import Equation
from mateq._engine.pencil import Pencil
from mateq._engine.walk import RightSide, walk

HEADERS = "".join(path.read_text() for path in (ROOT / "fortran" / "include").glob("*.h"))
FROM, BAND, REFLECTORS = (
    int(re.findall(rf"#define {name} (\d+)", HEADERS)[0])
    for name in ("BAND_FROM", "BAND", "REFLECTORS_FROM")
)


def assert_solution(A, B, C, X, discrete=False):
    """The root mean square of the singular values is below the norm, and costs far less."""
    a, b = (np.linalg.norm(M) / np.sqrt(len(M)) for M in (A, B))
    residual, size = (A @ X @ B + X - C, a * b + 1) if discrete else (A @ X + X @ B - C, a + b)
    assert np.linalg.norm(residual) <= BOUND * (size * np.linalg.norm(X) + np.linalg.norm(C))


def assert_solved(A, B, C, discrete, **options):
    """Without refinement, which would mend a poor first solution."""
    assert_solution(A, B, C, sylvester(A, B, C, discrete, refine=False, **options), discrete)


@pytest.mark.parametrize(("m", "subdiagonals"), [(FROM - 1, 1), (FROM, BAND)])
def test_the_form_is_a_unitary_similarity(rng, m, subdiagonals, dtype):
    A = random(rng, m, m, dtype=dtype)
    form = Pencil("a", A, None, False, codes.STOP_AT_HESSENBERG).reduced(A.dtype).form[0].T
    assert np.diag(form, -subdiagonals).all()
    assert not np.tril(form, -subdiagonals - 1).any()
    size = np.linalg.norm(A)
    assert abs(np.linalg.norm(form) - size) <= BOUND * size
    assert abs(np.sum(form * form.T) - np.sum(A * A.T)) <= BOUND * size**2


@pytest.mark.parametrize("m", [1811, 1812, 1813, 1825, 1836, 1837])
def test_remainders_of_a_panel_and_of_a_block(rng, m):
    """Panels of 60 columns end at order 1812, and blocks of 51 rows at 1836."""
    A, B, C = (random(rng, *shape) for shape in ((m, m), (2, 2), (m, 2)))
    assert_solved(A, B, C, discrete=m % 3 == 0)


@pytest.mark.parametrize("m", [REFLECTORS - 1, REFLECTORS, 321, 322, 323, 639, 640, 674])
def test_a_hessenberg_form_whose_basis_is_left_as_reflectors(rng, m, dtype):
    """Panels of 32 columns end at order 321; from order 640 on they have 48."""
    A, B, C = (random(rng, *shape, dtype=dtype) for shape in ((m, m), (3, 3), (m, 3)))
    A[: m // 3, : m // 3] = np.triu(A[: m // 3, : m // 3], -1)
    A[m // 3 :, : m // 6] = 0  # reflectors that do nothing
    side = Pencil("a", A, None, False, codes.STOP_AT_HESSENBERG)
    equation = Equation(side, Pencil("b", B, None, True, 0), False, 1)
    X = walk(equation, codes.GENERAL_SOLUTION, RightSide(C), codes.UNCHECKED).X
    assert_solution(A, B, C, X)


@pytest.mark.parametrize("shape", [(FROM, 1), (5, FROM + 13)])
def test_shapes(rng, shape, discrete, dtype):
    m, n = shape
    assert_solved(*(random(rng, *s, dtype=dtype) for s in ((m, m), (n, n), shape)), discrete)


@pytest.mark.parametrize(("m", "n"), [(16, 4), (FROM - 1, (FROM - 1) // 4), (FROM, FROM // 12)])
def test_the_crossover(m, n):
    assert _core.is_lopsided(m, n) and not _core.is_lopsided(m, n + 1)


@pytest.mark.parametrize(("m", "ratio"), [(40, 1), (40, 13.9), (40, 14), (40, 1e16), (FROM, 14)])
def test_a_pair_of_shifts_with_nearly_parallel_eigenvectors(rng, m, ratio, discrete):
    """Up to a ratio of 13.93, one complex system gives both columns."""
    for B in np.array([[[0.5, 1], [-1 / ratio, 0.5]], [[0.5, -1 / ratio], [1, 0.5]]]):
        A, C = random(rng, m, m), random(rng, m, 2)
        assert_solved(A, B, C, discrete, balance=False)


@pytest.mark.parametrize("lower", [1, 2])
def test_a_matrix_that_has_a_band_already(rng, lower, discrete):
    A = np.triu(random(rng, FROM, FROM), -lower) / FROM + np.eye(FROM)
    assert_solved(A, np.eye(3) + random(rng, 3, 3) / 9, random(rng, FROM, 3), discrete)


@pytest.mark.parametrize("size", [1e-300, 1e300])
def test_extreme_sizes(rng, size):
    A, B, C = random(rng, FROM, FROM), random(rng, 4, 4), random(rng, FROM, 4)
    X = mateq.slsylv(size * A, size * B, size * C)
    assert_solution(A, B, C, X)


def test_a_singular_equation_does_not_pass(rng):
    Q, T = unitary(rng, FROM), np.diag(np.arange(1.0, FROM + 1))
    T[0, 1:] = 1
    with pytest.raises((mateq.SingularEquationError, mateq.IllConditionedWarning)):
        mateq.slsylv(Q @ T @ Q.T, -np.eye(1), random(rng, FROM, 1))
