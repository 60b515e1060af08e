"""Orders from 40 to 200."""

from __future__ import annotations

import numpy as np
from scipy.linalg import block_diag

from ...families.mechanics import spring_chain
from ...families.models import Rng
from ...families.physics import finite_elements, transport
from ...families.signals import stacked_lags
from ..equation import Riccati
from .plants import Members, gram, named, plant, stable_plant, with_cross_term, with_mass


def large(rng: Rng) -> Members:
    for discrete in False, True:
        for n, m, unit in (40, 8, 0), (70, 20, 1j), (130, 30, 0), (200, 50, 0):
            given = Riccati(discrete, *plant(rng, n, m, discrete, unit), np.eye(n), np.eye(m))
            if n == 130:
                yield named(n, unit, "S-E"), with_mass(rng, with_cross_term(rng, given))
            else:
                yield named(n, unit), given
        A, B = stable_plant(rng, 64, 2, discrete)
        Q = gram(rng.standard_normal((3, 64)))
        yield "n64-few-ports", Riccati(discrete, A, B, Q, 1e-6 * np.eye(2))
        (A, B), (F, G) = plant(rng, 24, 6, discrete), stable_plant(rng, 24, 2, discrete)
        Q, R = np.diag(np.repeat([1e4, 1e-4], 24)), np.diag(np.repeat([1e4, 1e-4], [6, 2]))
        yield "n48-two-scales", Riccati(discrete, block_diag(A, F), block_diag(B, G), Q, R)
    one = np.eye(200)
    yield (
        "n200-convection",
        Riccati(False, transport(200, 0.01), 1e3 * one[:, ::50], one, np.eye(4)),
    )
    A, E = finite_elements(rng, 100, 1, 5)
    yield "n100-mesh", Riccati(False, A, np.eye(100)[:, ::40], E, 1e-2 * np.eye(3), E=E)
    chain = spring_chain(rng, 40, 1, 1e2, 1e-3).system("", "mass")
    B = np.eye(80)[:, 49::10]
    yield "n80-chain", Riccati(False, chain.A, B, np.eye(80), np.eye(4), E=chain.E)
    A, B = stacked_lags(rng, 8, 12, 1e-3), np.eye(96, 8)
    yield "n96-series", Riccati(True, A.T, B, B @ B.T, 0.1 * np.eye(8))
    A, B = stable_plant(rng, 40, 60, True)
    yield "n40-sensors", Riccati(True, A, B, np.eye(40), 1e-8 * np.eye(60))
