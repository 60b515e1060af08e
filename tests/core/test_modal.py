"""Coefficients that are block diagonal after a permutation, as modal models are."""

import numpy as np
import pytest
import scipy.linalg
from support import (
    BOUND,
    H,
    backward_error,
    factor,
    factor_error,
    hermitian,
    lyapunov,
    lyapunov_terms,
    random,
    stable,
    sylvester,
    sylvester_terms,
)

import mateq

#: Below and above the order from which a basis is applied entry by entry, and that of a tile.
ORDERS = [7, 23, 24, 65, 131]


def scattered(rng, blocks, units=0):
    """The block diagonal matrix in a random order of the states, and in random units."""
    A = scipy.linalg.block_diag(*blocks)
    order, scale = rng.permutation(len(A)), 2.0 ** rng.uniform(-units, units, len(A))
    return scale[:, None] * A[np.ix_(order, order)] / scale


def small_blocks(rng, n, widest, discrete, dtype):
    blocks = []
    while left := n - sum(map(len, blocks)):
        order = min(left, rng.integers(1, widest + 1))
        blocks.append(rng.uniform(0.5, 1) * stable(rng, order, discrete, dtype))
    return blocks


def modes(rng, n, damping, discrete=False):
    """Oscillators in position and velocity, and a real pole if n is odd."""
    frequencies = rng.uniform(0.5, 2.5, n // 2) if discrete else np.logspace(0, 5, n // 2)
    blocks = [np.array([[0, 1], [-w * w, -2 * damping * w]]) for w in frequencies]
    blocks += [-np.ones((1, 1))] * (n % 2)
    return [scipy.linalg.expm(block) for block in blocks] if discrete else blocks


def assert_accurate(solver, args, definite):
    """Against high precision, in the measure of the promise. Returns the steps of refinement."""
    pytest.importorskip("flint")
    from gallery import measures, reference
    from gallery.equations import Equation

    equation = Equation(solver, args)
    with mateq.record() as reports:
        X = getattr(mateq, solver)(*args)
    exact = reference.compute(equation, definite)
    error = measures.largest_ratio(exact.difference(X), exact.sizes)
    assert error <= max(measures.FLOOR, measures.SLACK * exact.inherent)
    assert measures.backward_error(equation, X) <= measures.BACKWARD_ERROR
    return reports[0].steps


@pytest.mark.parametrize("widest", [1, 2, 3, 5])
@pytest.mark.parametrize("n", ORDERS)
def test_small_blocks_and_their_adjoints_without_refinement(rng, n, widest, discrete, dtype):
    A = scattered(rng, small_blocks(rng, n, widest, discrete, dtype))
    kept = mateq.Lyapunov(A, discrete=discrete)
    for trans in False, True:
        terms = lyapunov_terms(A, None, discrete, trans)
        for C in hermitian(rng, n, dtype), random(rng, n, n, dtype=complex):
            X = kept.solve(C, trans, refine=False)
            assert backward_error(terms, C, X) <= BOUND
            assert np.array_equal(X, H(X)) == np.array_equal(C, H(C))
    B = random(rng, 2, n, dtype=dtype)
    assert factor_error(lyapunov_terms(A, None, discrete), B, factor(A, None, B, discrete)) <= BOUND


@pytest.mark.parametrize("widest", [(1, 2), (2, 2), (4, 2), (2, 200), (200, 3)])
def test_two_sides_with_different_blocks(rng, widest, discrete, dtype):
    A, B = (
        scattered(rng, small_blocks(rng, n, k, discrete, dtype))
        for n, k in zip((131, 70), widest, strict=True)
    )
    C = random(rng, 131, 70, dtype=dtype)
    X = sylvester(A, B, C, discrete, refine=False)
    assert backward_error(sylvester_terms(A, B, discrete), C, X) <= BOUND


@pytest.mark.parametrize(("widest", "diagonal"), [(1, True), (2, True), (2, False), (4, False)])
def test_a_pencil_of_small_blocks(rng, widest, diagonal, discrete, dtype):
    blocks = small_blocks(rng, 131, widest, discrete, dtype)
    E = scipy.linalg.block_diag(*(np.eye(len(M)) + M / 4 for M in blocks))
    E = np.diag(np.diag(E)) if diagonal else E
    A, C = E @ scipy.linalg.block_diag(*blocks), hermitian(rng, 131, dtype)
    X = lyapunov(A, E, C, discrete, refine=False)
    assert backward_error(lyapunov_terms(A, E, discrete), C, X) <= BOUND
    assert np.array_equal(X, H(X))


@pytest.mark.parametrize("band", [1, 2, 7, 70])
def test_a_triangular_band_couples_the_tiles(rng, band, discrete, dtype):
    n = 200
    A = np.triu(np.tril(random(rng, n, n, dtype=dtype), band), 1) / (8 * band) - np.eye(n) / 2
    for C in hermitian(rng, n, dtype), random(rng, n, n, dtype=dtype):
        X = mateq.Lyapunov(A, discrete=discrete).solve(C, refine=False)
        assert backward_error(lyapunov_terms(A, None, discrete), C, X) <= BOUND


@pytest.mark.parametrize("damping", [1e-9, 1e-5, 1e-3, 0.02, 0.7, 0.999, 3])
@pytest.mark.parametrize("n", [9, 26])
def test_modes_in_random_units_are_accurate_in_every_entry(rng, n, damping, discrete):
    A, B = (scattered(rng, modes(rng, k, damping, discrete), units=12) for k in (n, 8))
    G = random(rng, n, 2) * 10.0 ** rng.uniform(-5, 5, (n, 1))
    C = G @ G.T
    assert_accurate("slstei" if discrete else "sllyap", (A, -(C + C.T) / 2), definite=True)
    assert_accurate("sldsyl" if discrete else "slsylv", (A, B, G @ random(rng, 2, 8)), False)


@pytest.mark.parametrize(("damping", "refined"), [(0.02, False), (1e-7, True)])
def test_stiff_modes_are_refined_only_if_barely_damped(rng, damping, refined):
    A, G = scattered(rng, modes(rng, 20, damping)), random(rng, 20, 2)
    C = G @ G.T
    assert (assert_accurate("sllyap", (A, -(C + C.T) / 2), definite=True) > 0) == refined


@pytest.mark.parametrize("size", [1e-250, 1, 1e250])
def test_a_complex_diagonal_gives_the_closed_form(rng, size):
    poles, C = size * (-0.5 + 1j * np.pi * np.arange(37)), hermitian(rng, 37, complex)
    expected = C / (poles.conj()[:, None] + poles)
    assert np.allclose(mateq.sllyap(np.diag(poles), C), expected, rtol=2e-15, atol=0)
