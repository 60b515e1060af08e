"""Orders from 120 to 400, on both sides of 128 and 256, where mateq changes its methods."""

from __future__ import annotations

import numpy as np
from arrays import tridiagonal

from ..equations import Array
from .mechanics import spring_chain
from .models import Pair, Pairs, Rng, System, Systems, dissipative, exponential, orthogonal
from .physics import absorbing_well, finite_elements, transport
from .signals import stacked_lags


def _lossy(rng: Rng, n: int) -> Array:
    """As `dissipative`, but complex."""
    H = dissipative(rng, n) + np.eye(n)
    return np.asarray(dissipative(rng, n) + 1j * (H + H.T))


def _stiff(rng: Rng, n: int, decades: float) -> Array:
    """Dense and nonnormal, with rates that span so many decades."""
    root, Q = np.logspace(0, -decades / 2, n), orthogonal(rng, n)
    return np.asarray(Q @ (np.outer(root, root) * dissipative(rng, n)) @ Q.T)


def _plate(side: int, along: float, across: float) -> Array:
    one = np.eye(side)
    return np.kron(transport(side, along), one) + np.kron(one, transport(side, across))


def large_dense(rng: Rng) -> Systems:
    yield System("n128", dissipative(rng, 128))
    yield System("n120-complex", _lossy(rng, 120), ports=2)
    yield System("n130-complex-discrete", exponential(0.1 * _lossy(rng, 130)), None, True, ports=2)
    yield System("n260-discrete", dissipative(rng, 260) + np.eye(260), discrete=True, ports=4)
    yield System("n400", dissipative(rng, 400), ports=3)


def large_stiff(rng: Rng) -> Systems:
    yield System("n127-d8", _stiff(rng, 127, 8))
    yield System("n160-d10", _stiff(rng, 160, 10), ports=3)
    yield System("n256-d5", _stiff(rng, 256, 5), ports=2)
    yield System("n150-d7-discrete", exponential(_stiff(rng, 150, 7)), discrete=True)
    yield System("n144-lags", stacked_lags(rng, 12, 12, 1e-4), discrete=True, input=0)


def large_pencil(rng: Rng) -> Systems:
    E = dissipative(rng, 128)
    yield System("n128", E @ dissipative(rng, 128), E, ports=2)
    for n, decades in (140, 10), (132, 12):
        E = dissipative(rng, n)
        yield System(f"n{n}-d{decades}", E @ _stiff(rng, n, decades), E, ports=3)
    E = _stiff(rng, 136, 5)
    yield System("n136-ill-conditioned-mass", dissipative(rng, 136), -E - E.T)
    half, E = 0.05 * _lossy(rng, 128), _lossy(rng, 128)
    yield System("n128-complex-trapezoidal", E + E @ half, E - E @ half, discrete=True, ports=2)
    yield spring_chain(rng, 70, 1e5, 1e8, 2e-2).system("civil", "mass")


def large_pde(rng: Rng) -> Systems:
    yield System("n144-convection", _plate(12, 0.9, 0.2), input=30, output=100)
    yield System("n289-heat", _plate(17, 0, 0), input=40, output=144)
    yield System("n258-mesh", *finite_elements(rng, 258, 2, 20), input=100)
    yield System("n128-well", absorbing_well(rng, 128, 0.1, 1), input=64)
    step = np.eye(169) + _plate(13, 0.5, 0) / (5 * 14**2)
    yield System("n169-explicit", step, discrete=True, input=84)


def large_sylvester(rng: Rng) -> Pairs:
    E, F = dissipative(rng, 130), dissipative(rng, 128)
    A, B = E @ _stiff(rng, 130, 2), F @ _stiff(rng, 128, 2)
    sampled = exponential(_stiff(rng, 260, 4)), -exponential(_stiff(rng, 130, 4))
    mass = tridiagonal(140, 1, 4, 1) / 6
    yield Pair("140x128-stiff", "slsylv", (_stiff(rng, 140, 8), _stiff(rng, 128, 8)))
    yield Pair("324x12-observer", "slsylv", (_plate(18, 0.5, 0.1), 100 * dissipative(rng, 12)))
    yield Pair("128x120-complex", "slsylv", (_lossy(rng, 128), _lossy(rng, 120)))
    yield Pair("260x130-sampled", "sldsyl", sampled)
    yield Pair("140x128-mesh", "gsylv", (transport(140, 0.5), F, mass, B))
    yield Pair("130x128-dense", "slgesg", (A, E, -B, F))
