"""What a family yields, and the matrices that several families are built from."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..equations import Array

Rng = np.random.Generator


class System(NamedTuple):
    """The coefficients of a Lyapunov or Stein equation.

    `input` and `output` are the states at which the right sides of rank one act, for the
    transposed equation and the plain one. Without them those right sides are dense. A large
    system with several `ports` has that many dense inputs or outputs in place of one.
    """

    label: str
    A: Array
    E: Array | None = None
    discrete: bool = False
    stable: bool = True
    input: int | None = None
    output: int | None = None
    ports: int = 1


class Pair(NamedTuple):
    """The coefficients of a Sylvester equation, as its solver takes them."""

    label: str
    solver: str
    coefficients: tuple[Array, ...]


Systems = Iterator[System]
Pairs = Iterator[Pair]


def companion(roots: Array) -> Array:
    """The real matrix with these eigenvalues that has its coefficients in the first row."""
    A = np.eye(len(roots), k=-1)
    A[0] = -np.poly(roots)[1:].real
    return A


def radius(A: Array) -> float:
    return float(abs(np.linalg.eigvals(A)).max())


def orthogonal(rng: Rng, n: int) -> Array:
    return np.linalg.qr(rng.standard_normal((n, n)))[0]


def dissipative(rng: Rng, n: int) -> Array:
    """Dense, of norm about 1, with a negative definite symmetric part."""
    G = rng.standard_normal((n, n))
    A: Array = 0.8 * G / np.linalg.norm(G, 2) - np.eye(n)
    return A


def exponential(A: Array) -> Array:
    """By Taylor's series and squaring."""
    squarings = max(0, math.ceil(math.log2(np.linalg.norm(A, 1))) + 1)
    one = total = np.eye(len(A))
    for k in range(18, 0, -1):
        total = one + A @ total / (k * 2**squarings)
    return np.linalg.matrix_power(total, 2**squarings)
