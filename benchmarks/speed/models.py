"""The rows whose matrices come from models, with the structure and the units of such models."""

from __future__ import annotations

import importlib
import math
import os
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import numpy as np
import pages
from arrays import tridiagonal

from .cases import COLLECTION, USUAL, Array, Case, Data

Rng = np.random.Generator


def _controllability(A: Array, B: Array, E: Array | None = None) -> Data:
    """Return the equation of the controllability Gramian of ``E dx = A x + B u``."""
    return {"A": A.T, "C": -B @ B.T} | ({} if E is None else {"E": E.T})


def rod(rng: Rng, case: Case) -> Data:
    """A clamped steel rod of 1 m and 1 cm^2, driven at its tip, with light Rayleigh damping.

    The states are the displacements and velocities of n/2 lumped masses, in SI units.
    """
    k, area = case.n // 2, 1e-4
    one, zero = np.eye(k), np.zeros((k, k))
    K = tridiagonal(k, -1, 2, -1)
    K[-1, -1] = 1
    K, M = 2.1e11 * area * k * K, 7850 * area / k * one
    A = np.block([[zero, one], [-K, -(2 * M + 1e-7 * K)]])
    E, B = np.block([[one, zero], [zero, M]]), np.eye(case.n)[:, -1:]
    if case.generalized:
        return _controllability(A, B, E)
    return _controllability(np.linalg.solve(E, A), B)


def autoregression(rng: Rng, case: Case) -> Data:
    """The covariance of n/4 series with four lags, in companion form, of spectral radius 0.98."""
    n, k = case.n, case.n // 4
    A = np.eye(n, k=-k)
    A[:k] = rng.standard_normal((k, n)) / math.sqrt(n)
    A[:k] *= (0.98 / abs(np.linalg.eigvals(A)).max()) ** np.repeat(np.arange(1, 5), k)
    return _controllability(A, np.eye(n, k))


def companion(rng: Rng, case: Case) -> Data:
    """The covariance of one series with n lags, whose coefficients decay as 0.9^lag."""
    A = np.eye(case.n, k=-1)
    A[0] = rng.standard_normal(case.n) * 0.9 ** np.arange(case.n)
    A[0] *= 0.95 / abs(A[0]).sum()
    return _controllability(A, np.eye(case.n, 1))


def convection(rng: Rng, case: Case) -> Data:
    """Convection and diffusion on a square grid, with cell Peclet numbers of 0.3 and 0.1."""
    side = math.isqrt(case.n)
    along, across = ((side + 1) ** 2 * tridiagonal(side, 1 + p, -2, 1 - p) for p in (0.3, 0.1))
    A = np.kron(along, np.eye(side)) + np.kron(np.eye(side), across)
    return _controllability(A, rng.standard_normal((case.n, 4)))


def stiff(rng: Rng, case: Case) -> Data:
    """A Sylvester equation with dense, nonnormal coefficients whose rates span eight decades."""

    def coefficient(n: int) -> Array:
        V = np.eye(n) + 0.5 * rng.standard_normal((n, n)) / math.sqrt(n)
        return np.linalg.solve(V, -np.logspace(0, 8, n)[:, None] * V)

    C = rng.standard_normal((case.n, case.m))
    return {"A": coefficient(case.n), "B": coefficient(case.m), "C": C}


def chain(rng: Rng, case: Case) -> Data:
    """n/2 equal masses, tied to each other and to the ground, driven and observed at one end."""
    k = case.n // 2
    one, K = np.eye(k), tridiagonal(k, -1, 3, -1)
    A = np.block([[0 * one, one], [-K, -0.1 * (one + K)]])
    return {"A": A, "B": np.eye(case.n, 1, -k), "C": np.eye(1, case.n)}


def diagonal(rng: Rng, case: Case) -> Data:
    """The complex diagonal A of a state-space layer, with the poles -1/2 + i pi k."""
    B = rng.standard_normal((case.n, 1)) + 1j * rng.standard_normal((case.n, 1))
    C = B @ B.conj().T
    return {"A": np.diag(-0.5 + 1j * np.pi * np.arange(case.n)), "C": -(C + C.conj().T) / 2}


def _stable(rng: Rng, n: int) -> Array:
    return rng.standard_normal((n, n)) / math.sqrt(n) - 1.5 * np.eye(n)


def unsolvable(rng: Rng, case: Case) -> Data:
    """A step of an H-infinity bisection, at half the static gain that the best control leaves."""
    A, B = _stable(rng, case.n), rng.standard_normal((case.n, 3))
    G = np.linalg.solve(A, B)
    U, w = G[:, :-1], G[:, -1]
    squared_gain = w @ np.linalg.solve(np.eye(case.n) + U @ U.T, w)
    return {"A": A, "B": B, "Q": np.eye(case.n), "R": np.diag([1, 1, -squared_gain / 4])}


def integral(rng: Rng, case: Case) -> Data:
    """A plant with rates near 1e-6, and a heavy weight on the integrals of its two outputs."""
    k = case.n - 2
    A, B = np.zeros((case.n, case.n)), np.zeros((case.n, 2))
    A[:k, :k], B[:k] = 1e-6 * _stable(rng, k), rng.standard_normal((k, 2))
    A[k:, :k] = rng.standard_normal((2, k))
    return {"A": A, "B": B, "Q": np.diag(np.repeat([1, 1e12], [k, 2])), "R": np.eye(2)}


def arma(rng: Rng, case: Case) -> Data:
    """The filter of n/10 series that are measured without noise. Its rival has R = I."""
    n, m = case.n, max(1, case.n // 10)
    A, B, G = (rng.standard_normal((n, k)) for k in (n, m, m))
    A *= 0.9 / abs(np.linalg.eigvals(A)).max()
    return {"A": A, "B": B, "Q": G @ G.T, "R": np.zeros((m, m)), f"{USUAL}R": np.eye(m)}


def delay(rng: Rng, case: Case) -> Data:
    """The pole 1.15, whose input arrives n - 1 steps late. Its rival has the pole 0.9."""
    n = case.n
    shift, first = np.eye(n, k=1), np.diag(np.eye(n)[0])
    data = {"A": shift + 1.15 * first, "B": np.eye(n, 1, 1 - n), "Q": first, "R": np.eye(1)}
    return data | {f"{USUAL}A": shift + 0.9 * first}


def read_model(name: str) -> dict[str, Any]:
    """Return the matrices of a public model, as its file holds them."""
    folder = os.environ.get("MATEQ_DATA") or pages.ROOT.parent / "shared" / "data"
    path = Path(folder, "models", f"{name}.mat")
    if not path.exists():
        raise FileNotFoundError(f"there is no {path}; MATEQ_DATA names the folder of the data")
    return dict(importlib.import_module("scipy.io").loadmat(str(path)))


def _load(name: str, matrices: Iterable[str]) -> list[Array]:
    model = read_model(name)
    dense = (M.toarray() if hasattr(M, "toarray") else M for M in (model[k] for k in matrices))
    return [np.asarray(M, dtype=float) for M in dense]


def collected(rng: Rng, case: Case) -> Data:
    """A model in Chahlaoui and Van Dooren's collection, or its controllability Gramian."""
    A, B, C, hsv = _load(case.kind, ("A", "B", "C", "hsv"))
    if case.solver in ("truncation", "hinf"):
        return {"A": A, "B": B, "C": C, "hsv": hsv.ravel()}
    return _controllability(A, B)


def rail(rng: Rng, case: Case) -> Data:
    """The observability Gramian of the Oberwolfach steel profile."""
    A, E, C = _load("rail_1357", "AEC")
    return {"A": A, "E": E, "C": -C.T @ C}


#: The models, by the `kind` of their rows.
MODELS: dict[str, Callable[[Rng, Case], Data]] = {
    "rod": rod,
    "var": autoregression,
    "companion": companion,
    "convection": convection,
    "stiff": stiff,
    "chain": chain,
    "diagonal": diagonal,
    "unsolvable": unsolvable,
    "integral": integral,
    "arma": arma,
    "delay": delay,
    **dict.fromkeys(COLLECTION, collected),
    "rail": rail,
}
