"""Regulators whose gains are high, or whose costs are far from 1."""

from __future__ import annotations

import numpy as np
from scipy.linalg import block_diag

from ...equations import Array
from ...families.models import Rng, companion
from ..equation import Riccati
from .plants import (
    SHAPES,
    Members,
    equation,
    gram,
    named,
    plant,
    sampled,
    stable_plant,
    with_cross_term,
    with_mass,
)


def _pendulums(count: int, d: float) -> tuple[Array, Array]:
    """Inverted, on one cart, with lengths that differ by the share d."""
    ratios = 1 + d * np.arange(count)
    A = block_diag(*([[0, 1], [9.81 * ratio, 0]] for ratio in ratios))
    return A, np.kron(ratios, [0, 1])[:, None]


def high_gain(rng: Rng) -> Members:
    """One input must tell close unstable modes apart, so that A - B K cancels."""
    for count, d in (2, 1e-5), (2, 1e-2), (2, 1e-4), (2, 1e-6), (3, 1e-2), (3, 1e-3):
        A, B = _pendulums(count, d)
        label, one = f"{'three-' * (count == 3)}pendulums-d{d:g}", np.eye(2 * count)
        given = equation(False, A, B, one, 1)
        yield label, given
        yield label, equation(True, *sampled(A, B, 0.02), one, 1)
        if d in (1e-4, 1e-3):
            yield f"{label}-E", with_mass(rng, given)
            yield f"{label}-S", with_cross_term(rng, given)
    for discrete in False, True:
        for d in 1e-3, 1e-5:
            # In observer canonical form, with a zero that nearly cancels an unstable pole.
            poles = np.array([1.5, 1.2, 0.5, -0.3] if discrete else [3.1, 1, -2, -3.1])
            B = np.poly([poles[0] * (1 + d), 0.1, -0.7])
            yield f"canonical-d{d:g}", equation(discrete, companion(poles).T, B, np.eye(4), 1)
            A = np.diag([1.2 + 1j, (1.2 + 1j) * (1 + d), -0.5j - 0.2])
            B = plant(rng, 3, 1, discrete, 1j)[1]
            yield f"complex-modes-d{d:g}", equation(discrete, A, B, np.eye(3), 1)
    for d in 1e-3, 1e-5:
        squares = 9.81, 9.81 * (1 + d)
        A = companion(np.outer([1, -1], np.sqrt(squares)).ravel()).T
        B = np.array([0, 2 + d, 0, -2 * squares[1]])  # The sum of the angles is measured.
        yield f"canonical-pendulums-d{d:g}", equation(False, A, B, np.eye(4), 1)


def cheap_outputs(rng: Rng) -> Members:
    """Nearly free inputs and fewer outputs: some poles go to the zeros, and the others far away."""
    A, B = [[-3, -1], [2, 0]], [[3, 3], [-2, 3]]
    for weight in 1e-13, 1e-10, 1e-12:
        yield f"n2-r{weight:g}", equation(False, A, B, np.full((2, 2), 9), weight * np.eye(2))
    for discrete in False, True:
        for n, m, unit in (2, 2, 0), (3, 3, 0), (4, 2, 1j), (6, 3, 0):
            for weight in 1e-9, 1e-13:
                F, G = plant(rng, n, m, discrete, unit)
                C = rng.choice([-3.0, -2, -1, 1, 2, 3], (m - 1, n))
                given = Riccati(discrete, F, G, gram(C), weight * np.eye(m))
                label = named(n, unit, f"m{m}", f"r{weight:g}")
                yield (f"{label}-E", with_mass(rng, given)) if n == 3 else (label, given)


def scaled_costs(rng: Rng) -> Members:
    """The whole cost has a large factor or a small one, and in discrete time R may be zero."""
    for factor in 1e24, 1e-24, 1e40:
        for n, m, unit in SHAPES:
            discrete, label = bool(rng.integers(2)), named(n, unit, f"v{factor:g}")
            A, B = plant(rng, n, m, discrete, unit)
            given = Riccati(discrete, A, B, factor * np.eye(n), factor * np.eye(m))
            yield label, with_cross_term(rng, given) if m == 2 else given
            given = Riccati(True, *plant(rng, n, m, True, unit), given.Q, np.zeros((m, m)))
            yield f"{label}-free", with_mass(rng, given) if m == 3 else given


def integral_action(rng: Rng) -> Members:
    """A slow plant, and a heavy weight on the integrals of its outputs."""
    for k, m in (3, 1), (8, 2):
        for rate, weight in (1e-2, 1e12), (1e-4, 1e4), (1e-4, 1e8), (1e-6, 1):
            F, G = stable_plant(rng, k, m, False)
            A = np.pad(np.r_[rate * F, rng.standard_normal((m, k))], ((0, 0), (0, m)))
            Q = np.diag(np.repeat([1, weight], [k, m]))
            given = Riccati(False, A, np.pad(G, ((0, m), (0, 0))), Q, np.eye(m))
            yield f"n{k + m}-rate{rate:g}-q{weight:g}", given
