"""Filters, time series and sampled systems."""

from __future__ import annotations

import math

import numpy as np

from ..equations import Array
from .models import Rng, System, Systems, companion, dissipative, exponential, radius


def butterworth_poles(n: int) -> Array:
    return np.exp(1j * np.pi * (2 * np.arange(n) + n + 1) / (2 * n))


def chebyshev_poles(n: int) -> Array:
    """For a ripple of 1 dB."""
    spread, circle = math.asinh(1 / math.sqrt(10**0.1 - 1)) / n, butterworth_poles(n)
    poles: Array = math.sinh(spread) * circle.real + 1j * math.cosh(spread) * circle.imag
    return poles


def bessel_poles(n: int) -> Array:
    """For a delay of 1."""
    f = math.factorial
    return np.roots([f(n + k) / (2**k * f(k) * f(n - k)) for k in range(n + 1)])


def pade_delay(n: int, delay: float) -> Array:
    """The companion matrix of the diagonal Pade approximant of a delay."""
    A = np.eye(n, k=-1)
    A[0] = [-math.comb(n, k) * math.perm(n + k, k) / delay**k for k in range(1, n + 1)]
    return A


def digital(poles: Array, cutoff: float) -> Array:
    """The bilinear transform, for a cut-off that is a fraction of the Nyquist frequency."""
    warped = poles * math.tan(math.pi * cutoff / 2)
    return companion((1 + warped) / (1 - warped))


def _analog(poles: Array, cutoff: float) -> System:
    return System(f"n{len(poles)}-w{cutoff:g}", companion(cutoff * poles), input=0, output=-1)


def butterworth(rng: Rng) -> Systems:
    for n, cutoff in (4, 1e6), (8, 1e3), (12, 1e-3), (16, 1):
        yield _analog(butterworth_poles(n), cutoff)


def chebyshev(rng: Rng) -> Systems:
    for n, cutoff in (5, 1e-4), (10, 6e4), (20, 30):
        yield _analog(chebyshev_poles(n), cutoff)


def bessel(rng: Rng) -> Systems:
    for n, cutoff in (3, 1e9), (9, 1e-2), (14, 100):
        yield _analog(bessel_poles(n), cutoff)


def digital_filter(rng: Rng) -> Systems:
    for name, poles, cutoff in (
        ("butterworth", butterworth_poles(2), 1e-4),
        ("butterworth", butterworth_poles(4), 0.01),
        ("butterworth", butterworth_poles(12), 0.2),
        ("chebyshev", chebyshev_poles(6), 0.95),
        ("chebyshev", chebyshev_poles(10), 0.3),
        ("bessel", bessel_poles(8), 0.02),
    ):
        label = f"{name}-n{len(poles)}-w{cutoff:g}"
        yield System(label, digital(poles, cutoff), discrete=True, input=0, output=-1)


def autoregression(rng: Rng) -> Systems:
    seasons = 0.9999 * np.exp(2j * np.pi * np.arange(12) / 12)
    cycles = rng.uniform(0.3, 0.8, 3) * np.exp(1j * rng.uniform(0.5, 3, 3))
    for label, roots in (
        ("n2-double-root", [0.9999 + 1e-4j, 0.9999 - 1e-4j]),
        ("n3-triple-root", [0.99, 0.99, 0.99]),
        ("n8-unit-root", [1 - 1e-7, -0.4, *cycles, *cycles.conj()]),
        ("n13-seasonal", [0.9, *seasons]),
    ):
        yield System(label, companion(np.array(roots)), discrete=True, input=0, output=0)


def stacked_lags(rng: Rng, series: int, lags: int, gap: float) -> Array:
    """A vector autoregression in companion form whose spectral radius is ``1 - gap``."""
    n, lag = series * lags, np.repeat(np.arange(1, lags + 1), series)
    A = np.eye(n, k=-series)
    A[:series] = np.eye(series, n) + 0.3 * rng.standard_normal((series, n)) / lag
    A[:series] *= ((1 - gap) / radius(A)) ** lag
    return A


def vector_autoregression(rng: Rng) -> Systems:
    for series, lags, gap in (2, 4, 1e-2), (3, 4, 1e-6), (4, 8, 1e-4):
        A = stacked_lags(rng, series, lags, gap)
        yield System(f"n{len(A)}-gap{gap:g}", A, discrete=True, input=0)


def fast_sampling(rng: Rng) -> Systems:
    for n, step in (4, 1e-8), (10, 1e-5):
        yield System(f"n{n}-h{step:g}", exponential(step * dissipative(rng, n)), discrete=True)
    A = exponential(1e-4 * companion(butterworth_poles(6)))
    yield System("n6-filter", A, discrete=True, input=0, output=-1)
    half, one = 5e-7 * dissipative(rng, 8), np.eye(8)
    yield System("n8-trapezoidal", one + half, one - half, discrete=True)


def cascade(rng: Rng) -> Systems:
    for n, decades, gain in (6, 8, 1.0), (14, 2, 1e-4), (24, 1, 3.0):
        rates = rng.permutation(np.logspace(0, decades, n))
        A = rates[:, None] * (gain * np.eye(n, k=-1) - np.eye(n))
        yield System(f"n{n}-lags-gain{gain:g}", A, input=0, output=-1)
    A = np.zeros((12, 12))
    for k, pole in enumerate(butterworth_poles(12)[:6]):
        A[2 * k : 2 * k + 2, 2 * k : 2 * k + 2] = digital(np.array([pole, pole.conj()]), 0.02)
        if k:
            A[2 * k, 2 * k - 1] = 1e-3
    yield System("n12-biquads", A, discrete=True, input=0, output=-1)
