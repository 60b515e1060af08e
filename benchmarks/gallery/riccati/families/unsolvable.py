"""Equations that have no solution for their structure, which their stored data keep exactly."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from scipy.linalg import block_diag

from ...equations import Array
from ...families.models import Rng
from ..equation import Cause, Riccati, Unsolvable
from .plants import (
    SHAPES,
    TURN,
    Unsolvables,
    equation,
    named,
    stable_plant,
    with_cross_term,
    with_mass,
)


def _short(rng: Rng, n: int, m: int, discrete: bool, unit: complex = 0) -> tuple[Array, Array]:
    """A stable plant whose entries have so few digits that sums of them are exact."""
    A, B = stable_plant(rng, n, m, discrete, unit)
    return np.round(1024 * A) / 1024, np.round(1024 * B) / 1024


def _out_of_reach(rng: Rng, discrete: bool, block: Array) -> Iterator[tuple[str, Riccati]]:
    """Plants with states that follow `block`, whatever the inputs do."""
    k = len(block)
    for n, m, unit in (*SHAPES[:2], (40, 4, 0))[: 3 if k == 2 else 2]:
        F, G = _short(rng, n, m, discrete, unit)
        A, B = block_diag(F, block), np.r_[G, np.zeros((k, m))]
        A[:n, n:] = rng.integers(-1, 2, (n, k))
        given = Riccati(discrete, A, B, np.eye(n + k), np.eye(m))
        yield named(n + k, unit), given
        shear = np.zeros((n + k, n + k))
        shear[n:, :n] = rng.choice([-1, 1], (k, n))
        T, inverse = np.eye(n + k) + shear, np.eye(n + k) - shear
        given = given._replace(A=T @ A @ inverse, B=T @ B)
        if m == 1:
            yield named(n + k, unit, "mixed-S-E"), with_mass(rng, with_cross_term(rng, given))
        else:
            yield named(n + k, unit, "mixed"), given
    twins = equation(discrete, block_diag(block, block), np.ones(2 * k), np.eye(2 * k), 1)
    yield "twins", twins
    yield "twins-one-seen", twins._replace(Q=np.diag(np.repeat([1.0, 0], k)))


def _unreachable(rng: Rng, blocks: dict[tuple[bool, str], object]) -> Unsolvables:
    for (discrete, name), given in blocks.items():
        block = np.atleast_2d(np.asarray(given, float))
        modes = tuple(np.linalg.eigvals(block))
        for label, found in _out_of_reach(rng, discrete, block):
            yield f"{name}-{label}", Unsolvable(found, Cause.UNREACHABLE, modes)


def unreachable(rng: Rng) -> Unsolvables:
    blocks: dict[tuple[bool, str], object] = {
        (False, "growth"): 1,
        (False, "slow-growth"): 2.0**-13,
        (False, "spiral"): TURN + np.eye(2) / 4,
        (True, "growth"): -2,
        (True, "slow-growth"): 1 + 2.0**-13,
        (True, "spiral"): TURN + np.eye(2) / 2,
    }
    return _unreachable(rng, blocks)


def unreachable_marginal(rng: Rng) -> Unsolvables:
    first = equation(False, np.zeros((2, 2)), [1, 1], np.diag([1, 0]), 1)
    yield "two-integrators", Unsolvable(first, Cause.UNREACHABLE, (0,))
    blocks: dict[tuple[bool, str], object] = {
        (False, "bias"): 0,
        (False, "drift"): np.eye(2, k=1),
        (False, "hum"): 3 * TURN,
        (True, "bias"): 1,
        (True, "alternation"): -1,
        (True, "season"): TURN,
    }
    yield from _unreachable(rng, blocks)


def singular_weight(rng: Rng) -> Unsolvables:
    """A is stable, but some combination of the inputs costs nothing, now or later."""

    def singular(*matrices: object) -> Unsolvable:
        return Unsolvable(equation(True, *matrices), Cause.SINGULAR_WEIGHT)

    yield "n1", singular(0.9, [[1, 1]], 1, np.zeros((2, 2)))
    for n, m, unit in SHAPES:
        (A, B), one = _short(rng, n, m, True, unit), np.eye(n)
        twice, copy = np.c_[B, B[:, 0]], np.c_[np.eye(m), np.eye(m, 1)]
        yield named(n, unit, "twice-free"), singular(A, twice, one, np.zeros((m + 1, m + 1)))
        shared = singular(A, twice, one, copy.T @ copy)
        yield named(n, unit, "twice-one-cost"), shared
        mixed = with_mass(rng, with_cross_term(rng, shared.equation))
        yield named(n, unit, "twice-S-E"), shared._replace(equation=mixed)
        idle = np.diag(np.r_[np.ones(m), 0])
        yield named(n, unit, "idle"), singular(A, np.c_[B, np.zeros(n)], one, idle)
        many = _short(rng, n, n + 1, True, unit)[1]
        yield named(n, unit, "too-many"), singular(A, many, one, np.zeros((n + 1, n + 1)))
        output = np.diag(one[0])
        yield named(n, unit, "one-output"), singular(A, many[:, :2], output, np.zeros((2, 2)))
