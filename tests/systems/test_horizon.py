"""Gramians over a finite horizon."""

import math

import numpy as np
import pytest
from flint import acb_mat, arb, ctx
from support import H, conditioned, random, scaled_distance, system

import mateq


def quadrature(A, B, E, horizon, panels=4):
    """The controllability Gramian by Gauss's rule with 24 nodes a panel, in 200 bits."""
    with ctx.workprec(200):
        A, B, E = (acb_mat(M.astype(complex).tolist()) for M in (A, B, E))
        F, G, h, P = E.solve(A), E.solve(B), arb(horizon) / panels, 0 * A
        for k in range(24):
            node, weight = arb.legendre_p_root(24, k, weight=True)
            for panel in range(panels):
                X = (F * (h * (panel + (node + 1) / 2))).exp() * G
                P += X * X.conjugate().transpose() * (weight * h / 2)
        return np.array(P.tolist(), complex)


def steps(A, B, E, count):
    X = np.linalg.solve(E, B)
    P = 0
    for _ in range(count):
        P, X = P + X @ H(X), np.linalg.solve(E, A @ X)
    return P


@pytest.mark.parametrize("horizon", [1, 2, 7])
@pytest.mark.parametrize("spread", [0, 20])
def test_unstable_systems_in_any_units(rng, discrete, pencil, dtype, horizon, spread):
    A, E = random(rng, 5, 5, dtype=dtype), conditioned(rng, 5, 3, dtype) if pencil else np.eye(5)
    A, B, C = E @ A / 2, random(rng, 5, 2, dtype=dtype), random(rng, 7, 5, dtype=dtype)
    reference = steps if discrete else quadrature
    P, Q = reference(A, B, E, horizon), reference(H(A), H(C), H(E), horizon)
    d = 2.0 ** rng.integers(-spread, spread + 1, (5, 1))
    given = d * A / d.T, d * B, C / d.T
    options = {"E": d * E / d.T if pencil else None, "discrete": discrete, "horizon": horizon}
    found = mateq.gramians(*given, **options)
    Uc, Uo = mateq.gramians(*given, **options, factored=True)
    assert max(scaled_distance(X, d * P * d.T) for X in (found[0], Uc @ H(Uc))) < 1e-12
    assert max(scaled_distance(X, Q / d / d.T) for X in (found[1], H(Uo) @ Uo)) < 1e-12
    for U in Uc, Uo:
        assert np.array_equal(U, np.triu(U)) and np.array_equal(np.diag(U), abs(np.diag(U)))


@pytest.mark.parametrize("horizon", [1e-4, 1, 1e4])
@pytest.mark.parametrize("n", [1, 2, 5, 11, 20])
def test_chains_of_integrators(n, horizon):
    k = np.arange(n)
    ends = np.array([horizon**i / math.factorial(i) for i in range(n)])
    exact = horizon * np.outer(ends, ends) / (k + k[:, None] + 1)
    P = mateq.gramians(np.eye(n, k=-1), np.eye(n, 1), horizon=horizon)[0]
    assert scaled_distance(P, exact) < 1e-13


def test_stiff_and_long():
    rates = np.array([1e-6, 1, 1e9])
    sums = rates + rates[:, None]
    P = mateq.gramians(-np.diag(rates), np.ones(3), horizon=1e6)[0]
    assert scaled_distance(P, -np.expm1(-1e6 * sums) / sums) < 1e-14


def test_the_limit(rng, discrete, pencil, dtype):
    (A, E), B = system(rng, 50, discrete, pencil, dtype), random(rng, 50, 2)
    limit = mateq.gramians(A, B, B.T, E=E, discrete=discrete, horizon=math.inf)
    found = mateq.gramians(A, B, B.T, E=E, discrete=discrete, horizon=1e300)
    assert max(map(scaled_distance, found, limit)) < 1e-12


def test_edges(discrete):
    assert not np.any(mateq.gramians(2, 1, 1, discrete=discrete, horizon=0))
    assert mateq.gramians([], [], [], discrete=discrete, horizon=1)[0].shape == (0, 0)
    A = np.diag([-0.5, 2])
    P = mateq.gramians(A, [1, 0], discrete=discrete, horizon=np.int64(5000))[0]
    assert np.allclose(P, np.diag([4 / 3 if discrete else 1, 0]))
    with pytest.raises(OverflowError):
        mateq.gramians(A, [1, 1], discrete=discrete, horizon=5000)
    with pytest.raises(mateq.SingularEquationError, match=r"\(A, E\) is singular"):
        mateq.gramians(A * [1, 0], [1, 1], E=np.diag([1, 0]), discrete=discrete, horizon=1)
    for wrong in -1, math.nan, "1", 1.5 if discrete else 1j:
        with pytest.raises(ValueError, match="horizon"):
            mateq.gramians(A, [1, 1], discrete=discrete, horizon=wrong)
