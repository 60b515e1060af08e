"""Equations for the tests of the frameworks, and references that do not use mateq's rules."""

import numpy as np
import pytest
from support import H, conditioned, random

import mateq

LINEAR = ["solve_continuous_lyapunov", "solve_discrete_lyapunov", "solve_sylvester"]
RICCATI = ["solve_continuous_are", "solve_discrete_are"]

#: Each solver, and the Riccati ones with E and S too.
every_solver = pytest.mark.parametrize(
    ("name", "full"), [(k, False) for k in LINEAR + RICCATI] + [(k, True) for k in RICCATI]
)


def operands(rng, name, full=False, n=3, dtype=float, stack=()):
    """Nonnormal, with complex pairs, and well conditioned. Only the first one is a stack."""
    A = random(rng, *stack, n, n, dtype=dtype) / np.sqrt(n) / 3
    if name in RICCATI:
        C = random(rng, n + 2, 3 * n + 6, dtype=dtype) / np.sqrt(3 * n + 6)
        P, E = C @ H(C), conditioned(rng, n, 2, dtype) * 1.5
        A = 2 * A - np.eye(n) / 2 * ("continuous" in name)
        given = [
            E @ A if full else A,
            random(rng, n, 2, dtype=dtype),
            P[:n, :n],
            P[n:, n:],
            E,
            P[:n, n:],
        ]
        return given[: 6 if full else 4]
    A = A if "discrete" in name else A - np.eye(n)
    if name == "solve_sylvester":
        B = random(rng, n - 1, n - 1, dtype=dtype) / np.sqrt(n) / 3 - np.eye(n - 1)
        return [A, B, random(rng, n, n - 1, dtype=dtype)]
    return [A, random(rng, n, n, dtype=dtype)]


def reference(name, given):
    return getattr(mateq.scipy, name)(*given)


def direction(rng, name, given):
    """A change of each operand, which keeps the weights of a Riccati equation Hermitian."""
    changes = [random(rng, *M.shape, dtype=type(M.flat[0].item())) for M in given]
    if name in RICCATI:
        changes[2:4] = (M + H(M) for M in changes[2:4])
    return changes


def differences(name, given, changes, step=1e-4):
    """The first and the second derivative in one direction, by differences of fourth order."""
    X = [
        reference(name, [M + k * step * dM for M, dM in zip(given, changes, strict=True)])
        for k in (-2, -1, 0, 1, 2)
    ]
    first = (8 * (X[3] - X[1]) - (X[4] - X[0])) / (12 * step)
    return first, (16 * (X[3] + X[1]) - (X[4] + X[0]) - 30 * X[2]) / (12 * step**2)
