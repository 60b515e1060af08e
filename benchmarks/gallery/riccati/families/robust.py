"""The equations of H-infinity analysis and design, on both sides of the optimal level."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.linalg import block_diag

from ...equations import Array
from ...families.models import Rng, orthogonal
from ..equation import Cause, Riccati, Unsolvable
from .plants import (
    SHAPES,
    TURN,
    Members,
    Unsolvables,
    equation,
    named,
    plant,
    sampled,
    stable_plant,
    with_cross_term,
    with_mass,
)


class Game(NamedTuple):
    """A plant with Q = I. Its last input is the disturbance, and the others are controls."""

    discrete: bool
    A: Array
    B: Array

    def gains(self) -> Array:
        """The squared gain from the disturbance that the best control leaves, on a grid.

        The pencil has an eigenvalue on the boundary wherever that crosses the squared level.
        """
        modes = np.linalg.eigvals(self.A)
        if self.discrete:
            angles = np.r_[np.geomspace(1e-9, np.pi, 600), abs(np.angle(modes))]
            points = np.exp(1j * np.r_[angles, -angles])
        else:
            speeds = np.r_[np.geomspace(1e-7, 1e11, 1000), abs(modes.imag)]
            points = 1j * np.r_[speeds, -speeds]
        one = np.eye(len(self.A))
        G = np.linalg.solve(points[:, None, None] * one - self.A, self.B[None])
        U, w = G[..., :-1], G[..., -1:]
        left = np.linalg.solve(one + U @ U.conj().swapaxes(1, 2), w)
        return np.asarray((w.conj() * left).real.sum(axis=(1, 2)))

    def at(self, share: float) -> Riccati:
        """At the level that lies this share of the way from the least gain to the largest."""
        gains = np.sqrt(self.gains())
        level = gains.min() + share * (gains.max() - gains.min())
        weights = np.r_[np.ones(self.B.shape[1] - 1), -(level**2)]
        return Riccati(self.discrete, self.A, self.B, np.eye(len(self.A)), np.diag(weights))


def _games(rng: Rng) -> Iterator[tuple[str, Game]]:
    for fast in 1e6, 1e3, 1e9:
        yield f"lags-f{fast:g}", Game(False, np.diag([-1, -fast]), np.ones((2, 1)))
        A = block_diag(TURN - 0.05 * np.eye(2), fast * (TURN - np.eye(2)))
        yield f"resonance-f{fast:g}", Game(False, A, rng.standard_normal((4, 1)))
        A = block_diag(plant(rng, 3, 0, False)[0], -fast)
        yield f"actuator-f{fast:g}", Game(False, A, rng.standard_normal((4, 2)))
    U = orthogonal(rng, 4)
    yield "rotated-lags", Game(False, U * [-1, -3, -1e4, -1e6] @ U.T, np.ones((4, 1)))
    for step in 1e-3, 1e-6:
        A, B = sampled(np.diag([-1, -1 / step]), np.ones((2, 1)), step)
        yield f"lags-h{step:g}", Game(True, A, B)
    for discrete in False, True:
        for n, m, unit in SHAPES:
            A, B = (stable_plant if m == 1 else plant)(rng, n, m, discrete, unit)
            yield named(n, unit), Game(discrete, A, B)


def _levels(rng: Rng, *shares: float) -> Members:
    for label, game in _games(rng):
        for share in shares:
            yield f"{label}-g{share:g}", game.at(share)
        if label in ("n3", "n5-complex"):
            yield f"{label}-S-E", with_mass(rng, with_cross_term(rng, game.at(shares[0])))


def above_optimum(rng: Rng) -> Members:
    return _levels(rng, 1.1, 3)


def below_optimum(rng: Rng) -> Unsolvables:
    first = equation(False, np.diag([-1, -1e6]), [1, 1], np.eye(2), -0.25)
    for label, given in ("lags", first), *_levels(rng, 0.5, 0.9, 0.999):
        yield label, Unsolvable(given, Cause.BOUNDARY)


def slow_stable_modes(rng: Rng) -> Unsolvables:
    """The level is too low. A slow mode is out of reach as well, but it is stable."""
    first = equation(False, np.diag([-1e5, -0.01, -1]), [1, 0, 1], np.eye(3), -0.25)
    yield "lags", Unsolvable(first, Cause.BOUNDARY)
    for discrete in False, True:
        for slow, fast in (1e-2, 1e7), (1e-5, 1e3), (1e-7, 1):
            for n, m, unit in SHAPES[:2]:
                A, B = stable_plant(rng, n, m, discrete, unit)
                modes = np.diag([1 - slow, 1 / (1 + fast)] if discrete else [-slow, -fast])
                game = Game(discrete, block_diag(A, modes), np.r_[B, [[0] * m, [1] * m]])
                given, label = game.at(0.5), named(n + 2, unit, f"s{slow:g}")
                if slow == 1e-5:
                    given, label = with_mass(rng, given), f"{label}-E"
                yield label, Unsolvable(given, Cause.BOUNDARY)
