"""The four kinds of Sylvester equation."""

import numpy as np
import pytest
import scipy.linalg
from support import (
    BOUND,
    backward_error,
    conditioned,
    coupled_terms,
    distance,
    hermitian,
    kronecker,
    kronecker_solve,
    random,
    stable,
    sylvester,
    sylvester_terms,
)

import mateq

SHAPES = [(0, 0), (0, 3), (20, 0), (1, 1), (2, 1), (1, 2), (3, 4), (9, 8), (40, 1), (2, 40)]
SHAPES += [(7, 1), (8, 2), (48, 3), (49, 3), (60, 7), (6, 61), (95, 97), (96, 193), (3, 260)]


@pytest.mark.parametrize("trans", range(4))
@pytest.mark.parametrize("sign", [1, -1])
def test_shapes(rng, sign, trans, discrete, dtype):
    for m, n in SHAPES:
        A, B, C = (random(rng, *shape, dtype=dtype) for shape in ((m, m), (n, n), (m, n)))
        terms = sylvester_terms(A, B, discrete, sign, trans)
        kept = mateq.Sylvester(A, B, discrete, sign)
        assert backward_error(terms, C, kept.solve(C, trans)) <= BOUND
        for schur in 1, 2:
            X = sylvester(A, B, C, discrete, trans=trans, schur=schur, sign=sign)
            assert backward_error(terms, C, X) <= BOUND
        if 0 < m * n < 100:
            assert distance(X, kronecker_solve(terms, C)) < 1e-10


@pytest.mark.parametrize("m", [16, 17, 18, 24, 25, 26, 33, 70])
def test_blocks_of_columns_of_a_hessenberg_form(rng, m, discrete, dtype):
    """B has a real eigenvalue and a pair. No refinement may mend the first solution."""
    A, C = random(rng, m, m, dtype=dtype), random(rng, m, 3, dtype=dtype)
    B = np.array([[0.3, 1, 2], [0, 0.5, 1], [0, -2, 0.5]])
    X = sylvester(A, B, C, discrete, refine=False, balance=False)
    assert distance(X, kronecker_solve(sylvester_terms(A, B, discrete), C)) < 1e-11


@pytest.mark.parametrize("trans", range(4))
def test_a_wide_equation_a_second_time(rng, trans, discrete, dtype):
    """The solver remembers its call, and the core solves for the adjoint each time."""
    for _ in range(2):
        A, B, C = (random(rng, *shape, dtype=dtype) for shape in ((2, 2), (12, 12), (2, 12)))
        X = sylvester(A, B, C, discrete, trans=trans, sign=-1)
        assert distance(X, kronecker_solve(sylvester_terms(A, B, discrete, -1, trans), C)) < 1e-10


@pytest.mark.parametrize("shape", [(300, 300), (300, 11), (4, 300)])
def test_order_300(rng, shape, discrete):
    m, n = shape
    A, B, C = random(rng, m, m), random(rng, n, n), random(rng, m, n)
    assert backward_error(sylvester_terms(A, B, discrete), C, sylvester(A, B, C, discrete)) <= BOUND


@pytest.mark.parametrize("trans", range(4))
@pytest.mark.parametrize("flag", [(a, b) for a in range(3) for b in range(3)])
def test_flags(rng, flag, trans, discrete):
    forms = [np.array, lambda M: scipy.linalg.schur(M)[0], scipy.linalg.hessenberg]
    for m, n in (7, 6), (41, 4), (3, 36):
        A, B = forms[flag[0]](random(rng, m, m)), forms[flag[1]](random(rng, n, n))
        C = random(rng, m, n)
        X = sylvester(A, B, C, discrete, flag=flag, trans=trans)
        assert backward_error(sylvester_terms(A, B, discrete, 1, trans), C, X) <= BOUND


@pytest.mark.parametrize("types", ["rrc", "rcr", "crr"])
def test_real_and_complex_mixed(rng, types, discrete):
    for m, n in (5, 6), (40, 3), (3, 40):
        shapes = zip(((m, m), (n, n), (m, n)), types, strict=True)
        A, B, C = (random(rng, *s, dtype=complex if t == "c" else float) for s, t in shapes)
        X = sylvester(A, B, C, discrete)
        assert backward_error(sylvester_terms(A, B, discrete), C, X) <= BOUND


def test_hermitian_coefficients(rng, discrete, dtype):
    for B in hermitian(rng, 5, dtype), random(rng, 5, 5), hermitian(rng, 70, dtype):
        A, C = hermitian(rng, 80, dtype), random(rng, 80, len(B))
        X = sylvester(A, B, C, discrete)
        assert backward_error(sylvester_terms(A, B, discrete), C, X) <= BOUND


def check_coupled(A, E, B, F, G, H, trans, **options):
    X, Y = mateq.slgesg(A, E, B, F, G, H, trans=trans, **options)
    terms = coupled_terms(A, E, B, F, trans)
    assert backward_error(terms, np.vstack([G, H]), np.vstack([X, Y])) <= BOUND


def test_coupled_shapes(rng, trans, dtype):
    for m, n in [*SHAPES, (300, 40)]:
        A, B = stable(rng, m, dtype=dtype), -stable(rng, n, dtype=dtype)
        for cond in (3, 1e7) if m < 100 else (3,):
            E, F = conditioned(rng, m, cond, dtype), conditioned(rng, n, 3, dtype)
            check_coupled(A, E, B, F, *random(rng, 2, m, n, dtype=dtype), trans)


def test_coupled_equations_as_stated(rng):
    (A, E), (B, F), (G, H) = random(rng, 2, 4, 4), random(rng, 2, 3, 3), random(rng, 2, 4, 3)
    X, Y = mateq.slgesg(A, E, B, F, G, H)
    assert np.allclose(A @ X - Y @ B, G) and np.allclose(E @ X - Y @ F, H)
    X, Y = mateq.slgesg(A, E, B, F, G, H, trans=1)
    assert np.allclose(A.T @ X + E.T @ Y, G) and np.allclose(X @ B.T + Y @ F.T, -H)


@pytest.mark.parametrize("flag", [(0, 1), (1, 0), (1, 1)])
def test_coupled_flags_identities_and_complex_right_sides(rng, flag, trans):
    pencils = [random(rng, 2, n, n) for n in (9, 12)]
    (A, E), (B, F) = (
        scipy.linalg.qz(*p)[:2] if f else p for p, f in zip(pencils, flag, strict=True)
    )
    G, H = random(rng, 9, 12), random(rng, 9, 12, dtype=complex)
    check_coupled(A, E, B, F, G, H, trans, flag=flag)
    check_coupled(A, np.eye(9), B, np.zeros((12, 12)), G, H, trans, flag=flag)


def test_dif(rng, trans, dtype):
    for _ in range(10):
        (A, E), (B, F) = random(rng, 2, 5, 5, dtype=dtype), random(rng, 2, 4, 4)
        *_, dif = mateq.slgesg(A, E, B, F, *random(rng, 2, 5, 4), trans=trans, return_dif=True)
        exact = np.linalg.svd(kronecker(coupled_terms(A, E, B, F)), compute_uv=False)[-1]
        assert 0.999 * exact <= dif <= 2 * exact


def test_two_sided(rng, dtype):
    for m, n in SHAPES:
        (A, C), (B, D) = random(rng, 2, m, m, dtype=dtype), random(rng, 2, n, n, dtype=dtype)
        F = random(rng, m, n, dtype=dtype)
        assert backward_error([(A, B), (C, D)], F, mateq.gsylv(A, B, C, D, F)) <= BOUND


@pytest.mark.parametrize("singular", ["A", "B", "C", "D", "AB", "CD", "AC", "BD"])
def test_two_sided_with_singular_coefficients(rng, singular):
    sizes = {"A": 30, "B": 7, "C": 30, "D": 7}
    A, B, C, D = (
        random(rng, n, rank := n - 2 * (name in singular)) @ random(rng, rank, n)
        for name, n in sizes.items()
    )
    F = random(rng, 30, 7)
    assert backward_error([(A, B), (C, D)], F, mateq.gsylv(A, B, C, D, F)) <= BOUND


def test_two_sided_with_definite_pencils(rng, dtype):
    A, B, F = hermitian(rng, 20, dtype), hermitian(rng, 9, dtype), random(rng, 20, 9)
    C, D = hermitian(rng, 20) - 40 * np.eye(20), hermitian(rng, 9) + 20 * np.eye(9)
    assert backward_error([(A, B), (C, D)], F, mateq.gsylv(A, B, C, D, F)) <= BOUND


@pytest.mark.parametrize("trans", range(4))
@pytest.mark.parametrize("shift", [0, 2j])
def test_the_method_does_not_change_the_error(trans, shift):
    A, B = np.array([[-3.0 - shift]]), np.diag(np.arange(1.0, 41) + shift)
    B, C = B.conj() if trans > 1 else B, np.ones((1, 40), A.dtype)
    messages = set()
    for schur in 1, 1, 2:
        with pytest.raises(mateq.SingularEquationError) as caught:
            mateq.slsylv(A, B, C, trans=trans, schur=schur)
        assert caught.value.eigenvalues == (A[0, 0], B[2, 2])
        messages.add(str(caught.value))
        with pytest.raises(ValueError, match="A must be finite"):
            mateq.slsylv(A * np.nan, B * np.nan, C, trans=trans, schur=schur)
    assert len(messages) == 1
