"""Discrete models that store past values. Their closed loops have multiple poles at zero."""

from __future__ import annotations

import numpy as np

from ...equations import Array, adjoint
from ...families.models import Rng
from ..equation import Riccati
from .plants import Members, equation, gram, plant


def autoregressions(rng: Rng) -> Members:
    """Filters for k series that are measured without noise, so that most rows of X cancel."""
    for k, p, q in (1, 2, 0), (1, 4, 0), (1, 7, 1), (1, 12, 2), (2, 2, 0), (2, 3, 1), (3, 2, 1):
        n = k * max(p, q + 1)
        T, G = np.eye(n, k=k), np.eye(n, k)
        T[: k * p, :k] = rng.uniform(-1, 1, (k * p, k)) / np.sqrt(k * p)
        G[k : k + k * q] = rng.uniform(-0.5, 0.5, (k * q, k))
        Q = gram((G @ (np.tril(rng.standard_normal((k, k))) + 3 * np.eye(k))).T)
        yield f"k{k}-p{p}-q{q}", Riccati(True, T.T, np.eye(n, k), Q, np.zeros((k, k)))


def seasonal_models(rng: Rng) -> Members:
    """Filters for the sum of a trend, a season and an autoregression."""
    for period in 2, 4, 7:
        for noise in 0, 0.1:
            n = period + 3
            T = np.eye(n, k=-1)
            T[:3, :3] = [[1, 1, 0], [0, 1, 0], [0, 0, 0]]
            T[2, 2:-2] = -1
            T[-2] = np.r_[np.zeros(n - 2), rng.uniform(-0.5, 0.5, 2)]
            driven = np.isin(np.arange(n), (0, 1, 2, n - 2))
            seen = np.isin(np.arange(n), (0, 2, n - 2))
            Q = np.diag(driven * 10 ** rng.uniform(-5, 0, n))
            yield f"s{period}-r{noise}", equation(True, T.T, seen, Q, noise)


def delayed(A: Array, B: Array, Q: Array, delays: tuple[int, ...]) -> tuple[Array, Array, Array]:
    """A, B and Q with a chain of states in front of each input."""
    p, n = len(A), len(A) + sum(delays)
    F, G = np.zeros((n, n), A.dtype), np.zeros((n, len(delays)), B.dtype)
    F[:p, :p], start = A, p
    for j, d in enumerate(delays):
        chain = slice(start, start + d)
        (F[:p, start] if d else G[:p, j])[:] = B[:, j]
        F[chain, chain], G[chain, j] = np.eye(d, k=1), np.arange(d) == d - 1
        start += d
    return F, G, np.pad(Q, (0, n - p))


def input_delays(rng: Rng) -> Members:
    """Unstable plants behind equal and unequal delays."""
    for p, delays in (1, (5,)), (3, (1,)), (2, (25,)), (3, (4, 4)), (3, (0, 6)), (4, (2, 7, 3)):
        unit = 1j if delays == (4, 4) else 0
        m, name = len(delays), "d" + "-".join(map(str, delays))
        A, B, Q = delayed(*plant(rng, p, m, True, unit), np.eye(p), delays)
        yield name, Riccati(True, A, B, Q, np.diag(10 ** rng.uniform(-2, 2, m)))
        yield f"{name}-free", Riccati(True, A, B, Q, np.zeros((m, m)))
        yield f"{name}-coupled", Riccati(True, A, B, Q, np.eye(m) + 0.5)
        yield f"{name}-weighted", Riccati(True, A, B, np.eye(len(A)), np.eye(m))
        F = A.copy()
        F[:p, -1] += rng.standard_normal(p)
        yield f"{name}-echo", Riccati(True, F, B, Q, np.eye(m))


def lagged_outputs(rng: Rng) -> Members:
    """All states are stored for some steps, and only the oldest are weighted or measured."""
    for p, steps in (1, 4), (2, 2), (2, 4), (3, 3):
        n = p * (steps + 1)
        A, B, C = np.eye(n, k=-p), np.zeros((n, 1)), np.zeros((1, n))
        (A[:p, :p], B[:p]), C[0, -p:] = plant(rng, p, 1, True), rng.standard_normal(p)
        yield f"p{p}-d{steps}-regulator", Riccati(True, A, B, gram(C), np.eye(1))
        yield f"p{p}-d{steps}-filter", Riccati(True, adjoint(A), C.T, gram(B.T), np.eye(1))
