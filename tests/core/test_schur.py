"""The Schur reduction, on matrices that are hard for the QR iteration."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import threadpoolctl

import mateq
from mateq._engine.pencil import Pencil

EPS = np.finfo(float).eps


def schur(A):
    n = len(A)
    T, _, _, ev, U = mateq.systra(2, A, np.zeros((n, 0)), np.zeros((0, n)))
    return T, U, ev


def assert_schur_form(A):
    T, U, ev = schur(A)
    n = len(A)

    size = abs(A).max(initial=0) or 1
    bound = 10 * EPS * np.sqrt(n)
    assert np.linalg.norm(A / size @ U - U @ (T / size)) <= bound * np.linalg.norm(A / size)
    assert np.linalg.norm(U.T @ U - np.eye(n)) <= bound * np.sqrt(n)

    k = np.flatnonzero(np.diag(T, -1))
    assert not np.tril(T, -2).any()
    assert (np.diff(k) > 1).all()
    assert (T[k, k] == T[k + 1, k + 1]).all()
    assert (np.sign(T[k, k + 1]) == -np.sign(T[k + 1, k])).all()

    imaginary = np.zeros(n)
    imaginary[k] = np.sqrt(abs(T[k, k + 1])) * np.sqrt(abs(T[k + 1, k]))
    imaginary[k + 1] = -imaginary[k]
    np.testing.assert_array_equal(ev.real, np.diag(T))
    np.testing.assert_allclose(ev.imag, imaginary, rtol=4 * EPS, atol=1e-322)


def assert_complex_schur_form(A):
    n = len(A)
    record = Pencil("a", A, None, False, 0).reduced(np.dtype(complex))
    T, U, _ = record.explicit(0)

    size = abs(A).max() or 1
    bound = 10 * EPS * np.sqrt(n)
    assert np.linalg.norm(A / size @ U - U @ (T / size)) <= bound * np.linalg.norm(A / size)
    assert np.linalg.norm(U.conj().T @ U - np.eye(n)) <= bound * np.sqrt(n)
    assert not np.tril(T, -1).any()
    return np.diag(T)


def random(n, seed=0):
    return np.random.default_rng([n, seed]).standard_normal((n, n))


def complex_random(n):
    return random(n) + 1j * random(n, seed=2)


def orthogonal(n):
    return np.linalg.qr(random(n, seed=1))[0]


def rotated(A):
    Q = orthogonal(len(A))
    return Q @ A @ Q.T


def permuted(A):
    p = np.random.default_rng(2).permutation(len(A))
    return A[p][:, p]


def graded(A, first, last):
    d = np.geomspace(first, last, len(A))
    return d[:, None] * A * d


def companion(n):
    return np.vstack([random(n)[:1], np.eye(n - 1, n)])


def weakly_coupled_swaps(n):
    """Eigenvalues cluster at 1 and -1, and the usual shifts favour neither."""
    swaps = np.kron(np.eye(n), [[0, 1], [1, 0]])[:n, :n]
    return swaps + 1e-9 * np.roll(np.diag(np.arange(n) % 2), 1, axis=0)


def partly_triangular(n):
    A = np.triu(random(n))
    core = slice(n // 5, n - n // 5)
    A[core, core] = random(n)[core, core]
    return permuted(A)


def block_triangular(n):
    A = random(n)
    A[n // 2 :, : n // 2] = 0
    return A


KINDS = {
    "zero": lambda n: np.zeros((n, n)),
    "ones": lambda n: np.ones((n, n)),
    "shifted": lambda n: random(n) - 1.5 * np.sqrt(n) * np.eye(n),
    "quotient": lambda n: np.linalg.solve(random(n, seed=1), random(n)),
    "jordan": lambda n: rotated(np.eye(n) + np.eye(n, k=1)),
    "nilpotent": lambda n: rotated(np.eye(n, k=1)),
    "cyclic": lambda n: np.roll(np.eye(n), 1, axis=0),
    "companion": companion,
    "swaps": weakly_coupled_swaps,
    "grcar": lambda n: sum(np.eye(n, k=k) for k in range(4)) - np.eye(n, k=-1),
    "zero diagonal": lambda n: np.eye(n, k=1) + np.eye(n, k=-1),
    "symmetric": lambda n: random(n) + random(n).T,
    "skew": lambda n: random(n) - random(n).T,
    "orthogonal": orthogonal,
    "low rank": lambda n: random(n)[:, :2] @ random(n)[:2],
    "repeated": lambda n: rotated(np.diag(np.arange(n) % 3.0)),
    "repeated pairs": lambda n: rotated(np.kron(np.eye(n), [[1, 2], [-2, 1]])[:n, :n]),
    "graded down": lambda n: graded(random(n), 1, 1e-12),
    "graded up": lambda n: graded(random(n), 1e-12, 1),
    "huge": lambda n: 1e300 * random(n),
    "tiny": lambda n: 1e-300 * random(n),
    "partly triangular": partly_triangular,
    "two blocks": block_triangular,
}


@pytest.mark.parametrize("n", [*range(131), 191, 192, 193, 194, 255, 256, 257, 300, 384, 639, 640])
def test_every_order(n):
    assert_schur_form(random(n))
    if n:
        assert_complex_schur_form(complex_random(n))


def test_deflation_window_that_needs_its_own_deflation_window():
    assert_schur_form(random(680))
    assert_complex_schur_form(complex_random(680))


@pytest.mark.parametrize("n", [2, 3, 4, 7, 24, 49, 72, 73, 150, 260])
@pytest.mark.parametrize("kind", KINDS)
def test_hard_matrices(kind, n):
    assert_schur_form(KINDS[kind](n))


@pytest.mark.parametrize("n", [2, 3, 4, 7, 24, 49, 73, 150])
@pytest.mark.parametrize("kind", KINDS)
def test_hard_complex_matrices(kind, n):
    """With real entries the shifts meet every symmetry that they meet in real arithmetic."""
    A, phases = KINDS[kind](n), np.exp(1j * np.arange(n) ** 2)
    assert_complex_schur_form(A + 0j)
    assert_complex_schur_form((0.6 + 0.8j) * phases[:, None] * A / phases)


@pytest.mark.parametrize(
    ("make", "check", "threads"),
    [
        (random, assert_schur_form, 2),
        (random, assert_schur_form, 4),
        (complex_random, assert_complex_schur_form, 2),
    ],
)
def test_the_iteration_of_a_team_is_right_and_repeatable(make, check, threads):
    """Another number of threads cuts the products elsewhere, which may change their last bits."""
    A = np.triu(make(520), -1) + 30 * np.eye(520, k=-1)
    A[np.arange(1, 520), np.arange(519)] = abs(np.diag(A, -1))
    with threadpoolctl.threadpool_limits(threads):
        check(A)
        forms = [Pencil("a", A, None, False, 0).reduced(A.dtype).form for _ in range(2)]
    assert np.array_equal(*forms)


@pytest.mark.parametrize("size", [1, 2.0**-301, 2.0**-298, 2.0**298, 2.0**301])
@pytest.mark.parametrize("skew", [1, -1, 3, -1e-3, 1e12, -1e-12])
def test_a_block_on_both_sides_of_the_quick_rotation(skew, size):
    """The discriminant is ``h**2 + product``, and the quick way ends at a quarter of ``h**2``."""
    for product in 5, 1e-20, -1e-20, -0.74, -0.76, -1, -1.24, -1.26, -5, -1e20:
        for h in 1, -1, 1e-9, 0:
            b = skew * abs(product) ** 0.5
            assert_schur_form(size * np.array([[0.5 + h, b], [product / b, 0.5 - h]]))


def test_each_caller_has_a_team_of_its_own():
    A = random(300)
    with threadpoolctl.threadpool_limits(2), ThreadPoolExecutor(3) as pool:
        T = schur(A)[0]
        assert np.array_equal(list(pool.map(lambda _: schur(A)[0], range(6))), [T] * 6)


@pytest.mark.parametrize("n", [6, 60, 400])
def test_grading_over_the_whole_range(n):
    """At the largest order the bulges underflow, and LAPACK has to finish the iteration."""
    assert_schur_form(graded(random(n), 1e150, 1e-150))
    assert_complex_schur_form(graded(complex_random(n), 1e150, 1e-150))


@pytest.mark.parametrize("n", [2, 9, 100])
def test_permuted_triangular_matrix_stays_exact(n):
    A = permuted(graded(np.triu(random(n)), 1e150, 1e-150))
    T, U, _ = schur(A)
    assert np.isin(U, (0, 1)).all()
    np.testing.assert_array_equal(U @ T @ U.T, A)


@pytest.mark.parametrize("n", [16, 40, 120])
def test_small_eigenvalues_of_a_graded_matrix_keep_their_digits(n):
    """The determinant is known, and is only as accurate as the worst eigenvalue."""
    G = np.eye(n) + 0.2 * random(n) / np.sqrt(n)
    d = np.geomspace(1, 1e-40, n)
    _, _, ev = schur(d[:, None] * G)
    ratios = np.sort(abs(ev))[::-1] / d
    assert ratios.prod() == pytest.approx(np.linalg.det(G), rel=1e-11)


@pytest.mark.parametrize("n", [16, 40, 120])
def test_small_eigenvalues_of_a_graded_complex_matrix_keep_their_digits(n):
    G = np.eye(n) + 0.2 * complex_random(n) / np.sqrt(2 * n)
    d = np.geomspace(1, 1e-40, n)
    ratios = np.sort(abs(assert_complex_schur_form(d[:, None] * G)))[::-1] / d
    assert ratios.prod() == pytest.approx(abs(np.linalg.det(G)), rel=1e-11)


def test_tiny_subdiagonal_entry_that_decides_an_eigenvalue_is_kept():
    _, _, ev = schur(np.array([[1, 1], [1e-17, 1e-18]]))
    np.testing.assert_allclose(np.sort(ev), [-9e-18, 1], rtol=1e-14)
