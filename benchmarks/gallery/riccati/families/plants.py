"""What several families are built from."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...equations import Array, adjoint
from ...families.models import Rng, exponential, radius
from ..equation import Riccati, Unsolvable

Members = Iterator[tuple[str, Riccati]]
Unsolvables = Iterator[tuple[str, Unsolvable]]

TURN = np.array([[0, 1.0], [-1, 0]])
#: The order, the number of inputs and the imaginary unit or 0, of a family's random members.
SHAPES = (3, 1, 0), (5, 2, 1j), (8, 3, 0)


def plant(rng: Rng, n: int, m: int, discrete: bool, unit: complex = 0) -> tuple[Array, Array]:
    """Dense and nonnormal, with complex pairs, and unstable."""
    M = rng.standard_normal((n, n + m)) + unit * rng.standard_normal((n, n + m))
    return M[:, :n] * (1.2 if discrete else 1) / np.sqrt(n), M[:, n:]


def stable_plant(
    rng: Rng, n: int, m: int, discrete: bool, unit: complex = 0
) -> tuple[Array, Array]:
    A, B = plant(rng, n, m, discrete, unit)
    return 0.8 * A / radius(A) - (0 if discrete else np.eye(n)), B


def sampled(A: Array, B: Array, step: float) -> tuple[Array, Array]:
    """With a zero-order hold."""
    n, m = B.shape
    both = exponential(step * np.block([[A, B], [np.zeros((m, n + m))]]))
    return both[:n, :n], both[:n, n:]


def gram(C: Array) -> Array:
    """``C' C``, exactly Hermitian."""
    P = adjoint(C) @ C
    return np.asarray((P + adjoint(P)) / 2)


def equation(discrete: bool, *matrices: object) -> Riccati:
    """From numbers and lists. A vector is a column."""
    arrays = (np.asarray(M) * 1.0 for M in matrices)
    return Riccati(discrete, *(M if M.ndim == 2 else M.reshape(-1, 1) for M in arrays))


def with_mass(rng: Rng, given: Riccati) -> Riccati:
    """The same dynamics with an E of small integers, which rounds no data of few digits."""
    n = len(given.A)
    E = np.eye(n, k=1) * rng.choice([-1, 1], n) + np.eye(n, k=-1) + 3 * np.eye(n)
    return given._replace(A=E @ given.A, B=E @ given.B, E=E)


def with_cross_term(rng: Rng, given: Riccati) -> Riccati:
    """The same problem after a feedback of small integers, which gives it an S."""
    _, A, B, Q, R, *_ = given
    F = rng.integers(-1, 2, B.T.shape) * 1.0
    P = Q + F.T @ R @ F
    return given._replace(A=A + B @ F, Q=(P + adjoint(P)) / 2, S=F.T @ R)


def named(n: int, unit: complex, *parts: str) -> str:
    return "-".join([f"n{n}", *["complex"] * bool(unit), *parts])
