"""Regulators for dense plants, integrators and structures."""

from __future__ import annotations

import numpy as np

from ...families.mechanics import cantilever, steel_rod
from ...families.models import Rng
from ..equation import Riccati
from .plants import Members, plant, sampled


def _weights(rng: Rng, weights: tuple[float, ...]) -> Members:
    for discrete in False, True:
        for weight in weights:
            for n, m, p in (4, 1, 4), (8, 2, 2), (12, 3, 12):
                (A, B), C = plant(rng, n, m, discrete), rng.standard_normal((p, n))
                yield f"n{n}-r{weight:g}", Riccati(discrete, A, B, C.T @ C, weight * np.eye(m))


def cheap_control(rng: Rng) -> Members:
    return _weights(rng, (1e-4, 1e-8, 1e-12))


def expensive_control(rng: Rng) -> Members:
    return _weights(rng, (1e4, 1e8, 1e14))


def fast_sampling(rng: Rng) -> Members:
    for step in 1e-2, 1e-4, 1e-6, 1e-8:
        for n, m in (3, 1), (6, 2), (10, 3):
            A, B = sampled(*plant(rng, n, m, False), step)
            yield f"n{n}-h{step:g}", Riccati(True, A, B, step * np.eye(n), step * np.eye(m))


def integrators(rng: Rng) -> Members:
    for n in 2, 4, 8, 14, 21:
        A, B, Q = np.eye(n, k=1), np.eye(n, 1, 1 - n), np.diag(np.eye(n)[0])
        for weight in 1e-10, 1, 1e6:
            yield f"n{n}-r{weight:g}", Riccati(False, A, B, Q, np.full((1, 1), weight))
        yield f"n{n}-h0.1", Riccati(True, *sampled(A, B, 0.1), Q, np.eye(1))


def structures(rng: Rng) -> Members:
    """A force at the tip, and a cost on its displacement; in SI units."""
    for damping in 1e-2, 1e-6:
        for label, body in ("rod", steel_rod(5, 1, damping)), ("beam", cantilever(3, 1, damping)):
            for form in "standard", "mass":
                system = body.system("", form)
                n = len(system.A)
                B, Q = np.eye(n, 1, 1 - n), np.diag(np.eye(n)[n // 2 - 1])
                for weight in 1e-16, 1e-6:
                    equation = Riccati(False, system.A, B, Q, np.full((1, 1), weight), E=system.E)
                    yield f"{label}-{form}-z{damping:g}-r{weight:g}", equation


def nearly_unstabilizable(rng: Rng) -> Members:
    """The inputs hardly reach an unstable mode, in its own coordinates or in rotated ones."""
    for discrete in False, True:
        for reach in 1e-2, 1e-4, 1e-6, 1e-9:
            for rotated in (False, True)[: 1 + (reach > 1e-5)]:
                A, B = plant(rng, 6, 2, discrete)
                A[0], B[0] = 1.5 * np.eye(6)[0], reach * B[0]
                U = np.linalg.qr(rng.standard_normal((6, 6)))[0] if rotated else np.eye(6)
                label = f"b{reach:g}" + "-rotated" * rotated
                yield label, Riccati(discrete, U @ A @ U.T, U @ B, np.eye(6), np.eye(2))


def unseen_modes(rng: Rng) -> Members:
    """Q is zero, or misses an unstable mode."""
    for discrete in False, True:
        for n in 3, 7:
            A, B = plant(rng, n, 2, discrete)
            A[:, 0] = 2 * np.eye(n)[0]
            yield f"n{n}-one", Riccati(discrete, A, B, np.diag(np.arange(n) * 1.0), np.eye(2))
            yield f"n{n}-all", Riccati(discrete, A, B, np.zeros((n, n)), np.eye(2))


def cross_terms(rng: Rng) -> Members:
    """With S and E, real and complex; E or R may be ill-conditioned."""
    for discrete in False, True:
        for unit in 0, 1j:
            for cond_e, cond_r in (3, 3), (1e6, 3), (3, 1e10):
                A, B = plant(rng, 7, 3, discrete, unit)
                U, V, W = (np.linalg.qr(plant(rng, k, 0, False, unit)[0])[0] for k in (7, 7, 3))
                E, D = U * np.geomspace(1, 1 / cond_e, 7) @ V, W * np.geomspace(1, cond_r**-0.5, 3)
                C = np.hstack([plant(rng, 7, 3, False, unit)[1].T, D.conj().T])
                P = C.conj().T @ C
                P = (P + P.conj().T) / 2
                label = f"e{cond_e:g}-r{cond_r:g}" + "-complex" * bool(unit)
                Q, R, S = P[:7, :7] + np.eye(7), P[7:, 7:], P[:7, 7:]
                yield label, Riccati(discrete, E @ A, E @ B, Q, R, S, E)


def singular_and_indefinite(rng: Rng) -> Members:
    """Free inputs in discrete time, and the games of H-infinity control."""
    for n in 4, 9:
        A, B = plant(rng, n, 3, True)
        yield f"n{n}-free", Riccati(True, A, B, np.eye(n), np.zeros((3, 3)))
        yield f"n{n}-one-free", Riccati(True, A, B, np.eye(n), np.diag([1.0, 0, 1]))
        for discrete in False, True:
            A, B = plant(rng, n, 4, discrete)
            yield f"n{n}-game", Riccati(discrete, A, B, np.eye(n), np.diag([1.0, 1, 1, -400]))
