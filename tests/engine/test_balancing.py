"""The units of the states do not matter, and balancing never harms the backward error."""

import numpy as np
import pytest
from support import (
    BOUND,
    H,
    backward_error,
    distance,
    factor,
    factor_error,
    hermitian,
    lyapunov,
    lyapunov_terms,
    random,
    scaled_distance,
    stable,
    stable_pencil,
    sylvester,
    sylvester_terms,
    system,
)

import mateq


def pattern(rng, kind, n, discrete):
    """A stable matrix in sensible units."""
    if kind == "dense":
        return stable(rng, n, discrete)
    if kind == "masses":  # a chain of them, in first-order form
        K = 2 * np.eye(n // 2) - np.eye(n // 2, k=1) - np.eye(n // 2, k=-1)
        A = np.block([[0 * K, np.eye(n // 2)], [-K, -0.3 * np.eye(n // 2)]])
        return (np.eye(n) + A / 50) if discrete else A
    group = np.arange(n) // 3
    mask = {
        "chain": abs(np.arange(n) - np.arange(n)[:, None]) <= 1,
        "cascade": group[:, None] >= group,
        "ring": np.roll(np.eye(n), 1, 0) + np.eye(n),
    }[kind]
    A = rng.uniform(0.5, 1, (n, n)) * rng.choice([-1, 1], (n, n)) * mask
    A *= 0.9 / np.linalg.norm(A, 2)
    return A if discrete else A - np.eye(n)


@pytest.mark.parametrize("graded", [False, True], ids=["random", "graded"])
@pytest.mark.parametrize("kind", ["dense", "masses", "chain", "cascade", "ring"])
def test_units_do_not_matter(rng, kind, graded, discrete, pencil):
    # Units that drift gently along a long chain look just like convection, and are left alone.
    for n in (4, 10, 16) if graded and kind == "chain" else (4, 10, 40):
        A, B = pattern(rng, kind, n, discrete), random(rng, n, n)
        E = np.diag(rng.uniform(1, 1.001, n)) if pencil else None
        if pencil and kind == "dense":
            A, E = stable_pencil(rng, n, discrete)
        X = lyapunov(A, E, -B.T @ B, discrete, balance=False, refine=True)

        d = 10.0 ** (np.linspace(-8, 8, n) if graded else rng.uniform(-8, 8, n))
        r = 10.0 ** rng.uniform(-8, 8, n) if pencil else d
        A, B, X = A * d / r[:, None], B * d, X * r * r[:, None]
        E = E * d / r[:, None] if pencil else None
        assert scaled_distance(lyapunov(A, E, -B.T @ B, discrete), X) < 1e-10
        U = factor(A, E, B, discrete)
        assert scaled_distance(U.T @ U, X) < 1e-10


@pytest.mark.parametrize("omega", [1e3, 1e6, 1e12, 1e-9, 1e60])
@pytest.mark.parametrize("mass", [None, 1e-9, 1e7])
def test_oscillator_in_si_units(omega, mass):
    A, E, B = np.array([[0, 1], [-(omega**2), -0.02 * omega]]), None, np.array([[0.0], [1]])
    X = np.diag([omega**-3, 1 / omega]) / 0.04
    if mass:
        E = np.diag([1, mass])
        A, B = E @ A, E @ B
    U = factor(A, E, B, False, trans=1)
    for found in (
        lyapunov(A, E, -B @ B.T, False, trans=1),
        U @ U.T,
        mateq.arlyap(A, B @ B.T, E, trans=True).X,
        mateq.gramians(A, B, B.T, E).controllability,
    ):
        assert scaled_distance(found, X) < 1e-12


def test_units_in_sylvester_equations(rng, discrete, trans):
    for m, n in (6, 5), (40, 3):
        (A, E), (B, F) = stable_pencil(rng, m, discrete), stable_pencil(rng, n, discrete)
        F, (G, K) = 3 * F, random(rng, 2, m, n)
        p, q = 2.0 ** rng.integers(-40, 40, (2, m, 1))
        r, s = 2.0 ** rng.integers(-40, 40, (2, n))

        X = sylvester(A, B, G, discrete)
        found = sylvester(p * A / p.T, B * r / r[:, None], p * G * r, discrete)
        assert distance(found / p / r, X) < 1e-10

        scaled = p * A * q.T, p * E * q.T, -s[:, None] * B * r, s[:, None] * F * r
        found = mateq.gsylv(scaled[0], scaled[2], scaled[1], scaled[3], p * G * r)
        assert distance(q * found * s, mateq.gsylv(A, -B, E, F, G)) < 1e-10

        X, Y = mateq.slgesg(A, E, -B, F, G, K, trans=trans)
        if trans:
            found = mateq.slgesg(*scaled, q * G / r, K * s / p, trans=1)
            assert distance(p * found[0] * r, X) < 1e-10 > distance(p * found[1] * r, Y)
        else:
            found = mateq.slgesg(*scaled, p * G * r, p * K * r)
            assert distance(q * found[0] / r, X) < 1e-10 > distance(found[1] * s / p, Y)


def risky(rng, n, discrete, dtype):
    """Matrices that balancing would scale by huge factors, with no gain in accuracy."""
    T = np.triu(random(rng, n, n, dtype=dtype), 1) * rng.choice([0.1, 0.3, 1]) / np.sqrt(n)
    T *= np.tri(n, k=rng.choice([1, n]))
    T += np.diag(rng.uniform(-0.8, 0.8, n) if discrete else -(10.0 ** rng.uniform(-0.7, 0.3, n)))
    corner = np.eye(n, k=1 - n)
    tiny = rng.choice([corner, np.eye(n, k=-1), np.tri(n, k=-1)]) * 10.0 ** rng.uniform(-40, -6)
    T[0] *= np.where(np.arange(n), rng.choice([1, 30]), 1)
    return T + tiny * random(rng, n, n)


def test_nearly_triangular_matrices(rng, discrete, pencil, trans, dtype, recwarn):
    for n in [2, 3, 5, 8, 12, 20, 45] * 4:
        A = risky(rng, n, discrete, dtype)
        E = np.eye(n) + np.triu(random(rng, n, n)) / 10 / n if pencil else None
        terms = lyapunov_terms(A, E, discrete, trans)
        C, B = hermitian(rng, n, dtype), random(rng, n, n, dtype=dtype)
        assert backward_error(terms, C, lyapunov(A, E, C, discrete, trans=trans)) <= BOUND
        assert factor_error(terms, B, factor(A, E, B, discrete, trans=trans), trans) <= BOUND
        X = mateq.arlyap(A, -C, E, discrete=discrete, trans=trans).X
        assert backward_error(terms, C, X) <= BOUND
        X = sylvester(A, H(A)[:3, :3], B[:, :3], discrete, sign=-1 if discrete else 1)
        terms = sylvester_terms(A, H(A)[:3, :3], discrete, -1 if discrete else 1)
        assert backward_error(terms, B[:, :3], X) <= BOUND
    assert not recwarn


def test_balancing_of_convection_keeps_the_backward_error_small(rng):
    """The balanced form of this matrix is symmetric, and 2**100 away."""
    n = 60
    A, B = 10 * np.eye(n, k=1) - 11 * np.eye(n) + np.eye(n, k=-1), random(rng, 2, n)
    terms = lyapunov_terms(A)
    assert backward_error(terms, np.eye(n), mateq.sllyap(A, np.eye(n))) <= BOUND
    assert factor_error(terms, B, mateq.slstly(A, B)) <= BOUND


def test_well_scaled_data_are_left_alone(rng, discrete, pencil):
    (A, E), C = system(rng, 30, discrete, pencil), hermitian(rng, 30)
    assert np.array_equal(lyapunov(A, E, C, discrete), lyapunov(A, E, C, discrete, balance=False))
