"""The families. Each draws a member from a generator of random numbers."""

from __future__ import annotations

import zlib
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.random import Generator

from ..equations import Array
from .equation import Timed

FAMILIES: dict[str, Callable[[Generator], Timed]] = {}


def member(family: str, seed: int) -> Timed:
    """Those with an odd seed are in random units, from 1e-6 to 1e6."""
    rng = np.random.default_rng([zlib.crc32(family.encode()), seed])
    equation = FAMILIES[family](rng)
    if seed % 2:
        return equation.in_units(*(_decades(rng, -6, 6, k) for k in equation.B.shape[-2:]))
    return equation


def _family(draw: Callable[[Generator], Timed]) -> Callable[[Generator], Timed]:
    FAMILIES[draw.__name__.replace("_", "-")] = draw
    return draw


def _decades(rng: Generator, low: float, high: float, size: Any = None) -> Any:
    return 10 ** rng.uniform(low, high, size)


def _gram(C: Array) -> Array:
    M = C.conj().swapaxes(-1, -2) @ C
    return np.asarray((M + M.conj().swapaxes(-1, -2)) / 2)


def _rotation(rng: Generator, n: int) -> Array:
    return np.asarray(np.linalg.qr(rng.standard_normal((n, n)))[0])


def _timed(A: Any, B: Any, Q: Any, R: Any = 1.0, terminal: Any = 0.0, **time: Any) -> Timed:
    """A scalar stands for that multiple of the identity."""
    n, m = B.shape[-2:]
    Q, R, terminal = (
        M * np.eye(k) if isinstance(M, float) else M for M, k in ((Q, n), (R, m), (terminal, n))
    )
    return Timed(A, B, Q, R, np.zeros((n, m)), terminal, **time)


def _times(rng: Generator, length: float) -> Array:
    """One interval, even ones, random ones, or ones that shrink towards the end."""
    count = int(rng.integers(2, 12))
    grids = (
        [0, 1],
        np.linspace(0, 1, count),
        np.sort(rng.random(count)),
        -np.geomspace(1, 1e-6, count),
    )
    return np.asarray(np.multiply(grids[int(rng.integers(4))], length))


def _gaussian(rng: Generator, *stack: int) -> tuple[Array, Array, Array, Array, Array]:
    """A, B, Q, R and S with a semidefinite cost; complex for one draw in three."""
    n, m, imaginary = rng.integers(1, 8), rng.integers(1, 4), rng.random() < 1 / 3

    def draw(*shape: Any) -> Array:
        M = rng.standard_normal((*stack, *shape))
        return M + 1j * rng.standard_normal(M.shape) if imaginary else M

    cost = _gram(draw(n + m, n + m))
    return (
        draw(n, n) / n**0.5,
        draw(n, m),
        cost[..., :n, :n],
        cost[..., n:, n:],
        cost[..., :n, n:],
    )


def _heat(n: int) -> Array:
    return np.asarray((n + 1) ** 2 * (np.eye(n, k=1) + np.eye(n, k=-1) - 2 * np.eye(n)))


def _masses(rng: Generator, count: int, damping: float) -> Array:
    K = -_heat(count) * _decades(rng, -2, 4)
    return np.block([[0 * K, np.eye(count)], [-K, -damping * np.eye(count)]])


def _sampled_integrators(n: int, h: float) -> Array:
    return np.asarray(sum(np.eye(n, k=k) * h**k / np.prod(np.arange(1.0, k + 1)) for k in range(n)))


@_family
def regulator(rng: Generator) -> Timed:
    t = _times(rng, _decades(rng, -3, 3))
    given = _gaussian(rng, *[len(t) - 1] * rng.integers(2))
    n = given[0].shape[-1]
    return Timed(*given, _gram(rng.standard_normal((n, n))) * rng.integers(2), t=t)


@_family
def heat_rod(rng: Generator) -> Timed:
    n = int(rng.integers(3, 14))
    Q = np.diag(np.eye(n)[-1]) if rng.integers(2) else 1.0
    t = _times(rng, _decades(rng, -2, 9))
    return _timed(_heat(n), np.eye(n, 1), Q, _decades(rng, -10, 2), float(rng.integers(2)), t=t)


@_family
def stiff(rng: Generator) -> Timed:
    """Rates that span up to 1e14, with a slow unstable mode."""
    n = int(rng.integers(2, 6))
    rates = np.geomspace(1, _decades(rng, 4, 14), n)[:, None]
    A = rates * (np.diag(np.r_[0.5, -np.ones(n - 1)]) + 0.2 * rng.standard_normal((n, n)))
    return _timed(A, rng.standard_normal((n, 1)), 1.0, t=_times(rng, _decades(rng, -1, 2)))


@_family
def structure(rng: Generator) -> Timed:
    count = int(rng.integers(1, 5))
    A, B = _masses(rng, count, _decades(rng, -8, 0)), np.eye(2 * count)[:, -1:]
    t = _times(rng, _decades(rng, -1, 3))
    return _timed(A, B * rng.integers(2), _decades(rng, -8, 8), terminal=1.0, t=t)


@_family
def integrators(rng: Generator) -> Timed:
    n = int(rng.integers(2, 11))
    Q, terminal = np.diag(np.eye(n)[0]), float(rng.integers(2))
    t = np.linspace(0, _decades(rng, -1, 3), 4)
    return _timed(np.eye(n, k=1), np.eye(n)[:, -1:] * rng.integers(2), Q, 1.0, terminal, t=t)


@_family
def least_energy(rng: Generator) -> Timed:
    """Q is zero, so only the terminal value, which may be huge, sees the unstable modes."""
    n = int(rng.integers(1, 5))
    A = np.triu(rng.standard_normal((n, n)))
    U = _rotation(rng, n) if rng.integers(2) else np.eye(n)
    B, t = rng.standard_normal((n, 2)), np.linspace(0, _decades(rng, -1, 1.3), rng.integers(2, 5))
    return _timed(U @ A @ U.T, B, 0.0, 1.0, _decades(rng, -6, 16), t=t)


@_family
def weak_weight(rng: Generator) -> Timed:
    n = int(rng.integers(1, 6))
    A, B = rng.standard_normal((n, n)), rng.standard_normal((n, 1))
    return _timed(A, B, _decades(rng, -24, -4), t=_times(rng, _decades(rng, 0, 6)))


@_family
def game(rng: Generator) -> Timed:
    """H-infinity control. The disturbance enters with the inputs, and is weaker: X stays finite."""
    n = int(rng.integers(1, 6))
    A, B = rng.standard_normal((n, n)), rng.standard_normal((n, 2))
    R = np.diag([1, 1, -1 - _decades(rng, -6, 1)])
    t = _times(rng, _decades(rng, -1, 4))
    return _timed(A, B[:, [0, 1, 0]], 1.0, R, float(rng.integers(3)), t=t)


@_family
def discrete_regulator(rng: Generator) -> Timed:
    steps = int(rng.integers(1, 40))
    given = _gaussian(rng, *[steps] * rng.integers(2))
    return Timed(*given, np.eye(given[0].shape[-1]) * rng.integers(2), steps)


@_family
def diffuse_prior(rng: Generator) -> Timed:
    """A Kalman filter that tracks a position, from a covariance of up to 1e16."""
    n = int(rng.integers(1, 6))
    A, Q = _sampled_integrators(n, _decades(rng, -2, 1)).T, np.diag(np.eye(n)[-1]) * rng.integers(2)
    return _timed(A, np.eye(n, 1), Q, _decades(rng, -3, 2), _decades(rng, 4, 16), steps=30)


@_family
def precise_sensors(rng: Generator) -> Timed:
    """Some are redundant."""
    n, m = int(rng.integers(1, 5)), int(rng.integers(1, 7))
    A, C = rng.standard_normal((n, n)) / n**0.5, rng.integers(1, 3, (n, m)) * 1.0
    return _timed(A, C, 1.0, _decades(rng, -16, -6), 1.0, steps=20)


@_family
def arma(rng: Generator) -> Timed:
    """The filter of a time series without measurement noise."""
    n = int(rng.integers(1, 6))
    A, g = np.eye(n, k=-1), np.poly(rng.uniform(-1.5, 1.5, n - 1)) * np.ones(n)
    A[0] = -np.poly(rng.uniform(-1, 1, n))[1:]
    return _timed(A, np.eye(n, 1), np.outer(g, g), 0.0, _decades(rng, 0, 6), steps=25)


@_family
def fast_sampling(rng: Generator) -> Timed:
    count = int(rng.integers(1, 3))
    A, h = _masses(rng, count, 0.01), _decades(rng, -9, -4)
    return _timed(np.eye(2 * count) + h * A, h * np.eye(2 * count)[:, -1:], h, h, steps=150)


@_family
def periodic_regulator(rng: Generator) -> Timed:
    steps = int(rng.integers(1, 20))
    return Timed(*_gaussian(rng, steps), None, steps)


@_family
def spread_multipliers(rng: Generator) -> Timed:
    """Those of a period range from 1e-30 to 1e30. Q may be zero or of rank one."""
    n, steps = int(rng.integers(2, 6)), int(rng.choice([10, 15, 30, 60]))
    U = [_rotation(rng, n) for _ in range(steps)]
    D = np.diag(10 ** (np.linspace(-30, 30, n) / steps) * np.r_[1, [1.01] * (n - 1)])
    A = np.array([U[(k + 1) % steps] @ D @ U[k].T for k in range(steps)])
    B = rng.standard_normal((steps, n, rng.integers(1, 3)))
    Q = [1.0, 0.0, np.diag(np.eye(n)[0])][rng.integers(3)]
    return _timed(A, B, Q, terminal=None, steps=steps)


@_family
def satellite(rng: Generator) -> Timed:
    """Undamped attitude, and a magnetic torque that has no effect about one turning axis."""
    steps, h = int(rng.integers(10, 40)), _decades(rng, -2, 0)
    angle = 2 * np.pi * np.arange(steps) / steps
    A = np.kron([[np.cos(h), np.sin(h)], [-np.sin(h), np.cos(h)]], np.eye(2))
    B = np.stack([0 * angle, 0 * angle, np.cos(angle), np.sin(angle)], 1)[:, :, None]
    return _timed(A, B * _decades(rng, -6, 0), 1.0, _decades(rng, -4, 4), None, steps=steps)


@_family
def seasonal_series(rng: Generator) -> Timed:
    """The covariance of a periodic autoregression, or its filter without measurement noise."""
    n, steps, filtered = int(rng.integers(1, 6)), int(rng.choice([4, 12])), rng.integers(2)
    A, Q = np.tile(np.eye(n, k=-1), (steps, 1, 1)), np.zeros((steps, n, n))
    first = rng.uniform(-1, 1, (steps, n))
    A[:, 0] = first / abs(first).sum(axis=1, keepdims=True) * (1 - _decades(rng, -4, -0.5))
    Q[:] = _gram(np.r_[1, rng.uniform(-1, 1, n - 1) * filtered][None]) * _decades(
        rng, -2, 2, (steps, 1, 1)
    )
    return _timed(A, np.eye(n, 1) * filtered, Q, 1.0 - filtered, None, steps=steps)
