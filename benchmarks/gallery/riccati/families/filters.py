"""Kalman filters, stated as regulators for the transposed system."""

from __future__ import annotations

import numpy as np
from scipy.linalg import block_diag

from ...equations import Array, adjoint
from ...families.models import Rng, exponential
from ..equation import Riccati
from .plants import (
    SHAPES,
    TURN,
    Members,
    equation,
    gram,
    named,
    plant,
    stable_plant,
    with_mass,
)


def _side_by_side(first: Riccati, second: Riccati) -> Riccati:
    parts = (block_diag(*pair) for pair in zip(first.args[:4], second.args[:4], strict=True))
    return Riccati(first.discrete, *parts)


def separate_scales(rng: Rng) -> Members:
    """Two systems in one call, of which the slower to converge has the far smaller solution."""
    for speed, q, r in (1e4, 1e-10, 1e10), (1e2, 1e-12, 1e6), (1, 1e-14, 1e14), (1e6, 1e-4, 1e16):
        first = equation(False, speed * TURN, [0, 1], q * np.eye(2), 1)
        both = _side_by_side(first, equation(False, 1, 1, 0, r))
        yield f"oscillator-w{speed:g}", both
        yield f"oscillator-w{speed:g}-E", with_mass(rng, both)
        first = equation(False, 1j * speed, 1, q, 1)
        yield f"resonator-w{speed:g}", _side_by_side(first, equation(False, 0.5, 1, 0, r))
    series = {
        "level": (np.eye(1), [1]),
        "trend": (np.eye(2) + np.eye(2, k=-1), [1, 0]),
        "cycle": (exponential(np.pi / 6 * TURN), [1, 0]),
        "phasor": (np.array([[np.exp(0.3j)]]), [1]),
    }
    # The growth of the second series, and its noises in the state and in the measurement.
    others = {"explosive": (2, 0, 1), "walk": (1, 1, 1), "exact": (0.5, 1, 0)}
    for name, (A, B) in series.items():
        for ratio, small, large in (1e-8, 1e-6, 1e18), (1e-12, 1e-12, 1e24), (1e-16, 1, 1e30):
            first = equation(True, A, B, ratio * small * np.eye(len(A)), small)
            for other, (growth, q, r) in others.items():
                second = equation(True, growth, 1, q * large, r * large)
                yield f"{name}-{other}-q{ratio:g}", _side_by_side(first, second)


def precise_sensors(rng: Rng) -> Members:
    """More sensors than states, or the same ones twice, so that R + B'XB is nearly singular."""
    for m, noise in (10, 1e-14), (2, 1e-16), (3, 1e-10), (5, 1e-20):
        for discrete in True, False:
            given = equation(discrete, 0.9, np.ones((1, m)), 1, noise * np.eye(m))
            yield f"n1-m{m}-r{noise:g}", given
    for noise in 1e-9, 1e-11, 1e-13, 1e-15:
        A, B = rng.uniform(-1, 1, (2, 2)), np.array([[2.0, 2, 1, 2, 1, 2], [1, 1, 1, 2, 2, 2]])
        yield f"n2-m6-r{noise:g}", Riccati(True, A, B, np.eye(2), noise * np.eye(6))
    for discrete in True, False:
        for n, m, unit in SHAPES:
            for noise in 1e-10, 1e-14:
                A, B = stable_plant(rng, n, n + m, discrete, unit)
                R = np.diag(noise * rng.uniform(1, 4, n + m))
                yield named(n, unit, f"r{noise:g}"), Riccati(discrete, A, B, np.eye(n), R)
                A, B = plant(rng, n, m, discrete, unit)
                given = Riccati(discrete, A, np.c_[B, B], np.eye(n), noise * np.eye(2 * m))
                label = named(n, unit, "twice", f"r{noise:g}")
                yield (f"{label}-E", with_mass(rng, given)) if m == 1 else (label, given)


def _lags(*factors: tuple[int, complex]) -> Array:
    """The coefficients of the product of ``1 - c L^k``, over the pairs (k, c)."""
    product = np.ones(1)
    for lag, c in factors:
        product = np.convolve(product, np.r_[1, np.zeros(lag - 1), -c])
    return product


def arima(rng: Rng) -> Members:
    """Harvey's form, which has no noise in the measurement. If the model is invertible, X = Q."""
    theta, phi = rng.uniform(0.2, 0.8, 2)
    for name, auto, moving, variances in (
        ("airline", _lags((1, 1), (4, 1)), _lags((1, 0.4), (4, 0.6)), (1e24, 1, 1e12, 1e-24)),
        ("monthly-airline", _lags((1, 1), (12, 1)), _lags((1, 0.4), (12, 0.6)), (1e20,)),
        ("smoothing", _lags((1, 1)), _lags((1, theta)), (1e-18, 1, 1e30)),
        ("arma", _lags((1, phi), (1, -0.5)), _lags((2, theta)), (1e-30, 1e18)),
        ("not-invertible", _lags((1, 1), (1, phi)), _lags((1, 1 / theta), (1, 0.3)), (1, 1e24)),
        ("complex", _lags((1, 1j), (1, phi)), _lags((1, 0.5j), (1, theta)), (1, 1e24)),
    ):
        n = max(len(auto) - 1, len(moving))
        A = np.eye(n, k=1, dtype=auto.dtype)
        A[: len(auto) - 1, 0] = -auto[1:]
        Q = gram(np.pad(moving, (0, n - len(moving))).conj()[None])
        for v in variances:
            yield f"{name}-v{v:g}", equation(True, adjoint(A), np.eye(n)[0], v * Q, 0)


def innovations(rng: Rng) -> Members:
    """One noise drives the states and the measurements, so X is zero, or zero to rounding."""
    A, V = np.array([[-0.1, 0.5], [0, -0.5]]), np.array([[5.7, -0.1], [-0.1, 5.3]])
    yield "n2", Riccati(True, A.T, A.T, V, V, V)
    for k, n in enumerate((2, 2, 3, 3, 3, 4, 5, 5, 5, 5, 6, 6, 8, 12)):
        A, W = stable_plant(rng, n, n, True)
        A, V = A.round(1), (gram(W) + np.eye(n)).round(1)
        yield f"n{n}-autoregression-{k}", Riccati(True, A, A, V, V, V)
    for discrete in True, False:
        for n, m, unit in SHAPES:
            for digits in "exact", "rounded":
                (F, B), (_, G) = (stable_plant(rng, n, m, discrete, unit) for _ in range(2))
                W = np.eye(m) + np.triu(rng.uniform(-1, 1, (m, m)), 1)
                if digits == "exact":
                    G, W = np.round(8 * G) / 8, np.round(8 * W) / 8
                P = gram(W @ np.c_[adjoint(G), np.eye(m)])
                given = Riccati(discrete, F + B @ adjoint(G), B, P[:n, :n], P[n:, n:], P[:n, n:])
                label = named(n, unit, digits)
                yield (f"{label}-E", with_mass(rng, given)) if m == 3 else (label, given)
