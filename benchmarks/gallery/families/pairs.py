"""Sylvester equations, made of the matrices of the other families."""

from __future__ import annotations

import numpy as np
from arrays import tridiagonal

from ..equations import Array
from .mechanics import cantilever, spring_chain, steel_rod
from .models import Pair, Pairs, Rng, System, companion, dissipative, exponential
from .patterns import arrowhead_matrix, graded_matrix, integer_pencil, jordan_block
from .physics import absorbing_well, finite_elements, ladder_pencil, transport
from .signals import butterworth_poles, chebyshev_poles, digital, pade_delay, stacked_lags

Pencil = tuple[Array, Array]


def _pair(label: str, solver: str, *coefficients: Array) -> Pair:
    return Pair(f"{len(coefficients[0])}x{len(coefficients[-1])}-{label}", solver, coefficients)


def sylvester(rng: Rng) -> Pairs:
    lowpass = companion(1e3 * butterworth_poles(8))
    rod = steel_rod(5, 1, 1e-4).system("", "standard").A
    mems = spring_chain(rng, 3, 1e-11, 10, 1e-5).system("", "standard").A
    for label, A, B in (
        ("filters", lowpass, companion(10 * chebyshev_poles(6))),
        ("cross-gramian", rod, rod),
        ("observer", mems, -companion(3e6 * butterworth_poles(4))),
        ("graded", graded_matrix(rng, 10, 12, "mixed"), graded_matrix(rng, 7, 14, "up")),
        ("convection", transport(24, 0.9), transport(16, 3)),
        ("jordan", companion(-np.ones(5)), jordan_block(3, 1.2)),
        ("complex", absorbing_well(rng, 9, 1, 1e-3), absorbing_well(rng, 5, 2, 1e-4).conj()),
        ("delay", pade_delay(9, 1e-3), graded_matrix(rng, 4, 6, "up") * 1e4),
        ("delay", dissipative(rng, 5), pade_delay(12, 1e-3).T),
    ):
        yield _pair(label, "slsylv", A, B)


def sylvester_discrete(rng: Rng) -> Pairs:
    sampled = [exponential(1e-6 * dissipative(rng, n)) for n in (9, 4)]
    waves = [exponential(absorbing_well(rng, n, 1, 1e-2)) for n in (6, 8)]
    for label, A, B in (
        ("filters", digital(butterworth_poles(6), 0.05), digital(chebyshev_poles(4), 0.1)),
        ("series", stacked_lags(rng, 3, 4, 1e-5), stacked_lags(rng, 2, 6, 1e-3).T),
        ("sampled", sampled[0], sampled[1]),
        ("graded", graded_matrix(rng, 8, 14, "mixed") * 1e7, graded_matrix(rng, 5, 8, "down")),
        ("complex", waves[0], waves[1].conj()),
    ):
        yield _pair(label, "sldsyl", A, -B)


def lopsided(rng: Rng) -> Pairs:
    beam = cantilever(10, 1, 1e-2).system("", "standard").A
    for label, A, B in (
        ("convection", tridiagonal(33, 1.9, -2, 0.1), np.ones((1, 1))),
        ("convection", transport(100, 0.5), 1e3 * dissipative(rng, 3)),
        ("arrowhead", companion(1e-2 * butterworth_poles(3)), arrowhead_matrix(rng, 60, 8, 1)),
        ("beam", beam, np.array([[0, 300.0], [-300, 0]])),
        ("filter", companion(50 * butterworth_poles(14)), -np.ones((1, 1))),
        ("graded", graded_matrix(rng, 2, 6, "up"), graded_matrix(rng, 16, 12, "mixed")),
    ):
        yield _pair(label, "slsylv", A, B)


def lopsided_discrete(rng: Rng) -> Pairs:
    for label, A, B in (
        ("convection", tridiagonal(33, 0.9, 0.05, 0.01), -np.ones((1, 1))),
        ("series", digital(butterworth_poles(3), 0.01), -stacked_lags(rng, 5, 12, 1e-4)),
        ("jordan", jordan_block(16, 0.5).T, -digital(chebyshev_poles(2), 0.1)),
    ):
        yield _pair(label, "sldsyl", A, B)


def _pencil(system: System) -> Pencil:
    return system.A, np.asarray(system.E)


def _pencils(rng: Rng) -> list[tuple[str, Pencil, Pencil]]:
    """No eigenvalue of a first pencil is minus one of the second, whose E is nonsingular."""
    beam = _pencil(cantilever(3, 1, 1e-3).system("", "energy"))
    rod = _pencil(steel_rod(2, 10, 1e-2).system("", "mass"))
    graded = dissipative(rng, 7), -graded_matrix(rng, 7, 12, "mixed")
    waves = absorbing_well(rng, 6, 1, 1e-2), tridiagonal(6, 1, 4, 1) / 6
    return [
        ("structures", beam, rod),
        ("meshes", finite_elements(rng, 20, 4, 10), finite_elements(rng, 3, 2, 0)),
        ("singular", integer_pencil(rng, 6, True, True), finite_elements(rng, 4, 1, 3)),
        ("graded", graded, (graded_matrix(rng, 5, 8, "up"), np.eye(5))),
        ("complex", waves, ladder_pencil(rng, 2, 1e-3, 1e-3, 1e2)),
        ("circuits", finite_elements(rng, 3, 5, 0), ladder_pencil(rng, 1, 50, 1e-9, 1e-12)),
    ]


def two_sided(rng: Rng) -> Pairs:
    for label, (A, E), (B, F) in _pencils(rng):
        yield _pair(label, "gsylv", A, F, E, B)


def coupled(rng: Rng) -> Pairs:
    for label, (A, E), (B, F) in _pencils(rng):
        yield _pair(label, "slgesg", A, E, -B, F)
