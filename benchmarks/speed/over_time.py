"""The rows of Riccati equations over time: their matrices, the calls, and the check.

A has independent N(0, 1/n) entries, less the identity in continuous time. B has n / 10 columns of
N(0, 1) entries, but at least two, and Q and R are identities. A difference equation has m steps,
each with its own A and B. A differential equation has m equal intervals, which take 10 seconds.
"""

from __future__ import annotations

import importlib
from collections.abc import Callable
from functools import partial
from types import ModuleType
from typing import Any

import numpy as np

from .cases import USUAL, Array, Case, Data

#: The largest error against `solve_ivp` at its best, or against a loop, over the largest entry.
ERROR = 1e-10
#: With this tolerance, `solve_ivp` meets that.
RTOL = 1e-11


def make_data(case: Case) -> Data:
    """A row with `own` is held against a tenth of its steps."""
    rng, n = np.random.default_rng([2, case.n]), case.n
    stack = (case.m,) * (case.solver == "difference")
    A, B = rng.standard_normal((*stack, n, n)), rng.standard_normal((*stack, n, max(2, n // 10)))
    if not stack:
        return {"A": A / np.sqrt(n) - np.eye(n), "B": B, "t": np.linspace(0, 10, case.m + 1)}
    data = {"A": A / np.sqrt(n), "B": B}
    return data | {USUAL + name: M[: case.m // 10] for name, M in data.items() if case.own}


def ours(lib: ModuleType, data: Data) -> Callable[[], Any]:
    """Return the call that gives X and K."""
    if "t" in data:
        return partial(lib.differential_riccati, data["A"], data["B"], 1, t=data["t"])
    return partial(lib.difference_riccati, data["A"], data["B"], 1)


def loop(data: Data) -> tuple[Array, Array]:
    """The recursion, as a user would write it."""
    steps, n, m = data["B"].shape
    X, K, Q, R = np.zeros((steps + 1, n, n)), np.empty((steps, m, n)), np.eye(n), np.eye(m)
    for k in range(steps - 1, -1, -1):
        A, B = data["A"][k], data["B"][k]
        BX = B.T @ X[k + 1]
        K[k] = np.linalg.solve(R + BX @ B, BX @ A)
        following = A.T @ (X[k + 1] @ A - BX.T @ K[k]) + Q
        X[k] = (following + following.T) / 2
    return X, K


def integrate(data: Data, method: str, rtol: float = RTOL) -> tuple[Array, Array]:
    """By `solve_ivp`, in the time that is left."""
    A, B, t, n = data["A"], data["B"], data["t"], len(data["A"])
    Q = np.eye(n)

    def slope(_: float, x: Array) -> Array:
        X = x.reshape(n, n)
        XA, XB = X @ A, X @ B
        return np.asarray(XA + XA.T - XB @ XB.T + Q).ravel()

    solve = importlib.import_module("scipy.integrate").solve_ivp
    found = solve(slope, t[[0, -1]], np.zeros(n * n), method, t, rtol=rtol, atol=rtol / 10)
    X = found.y.T.reshape(-1, n, n)[::-1]
    return X, B.T @ X


def error(data: Data, result: tuple[Array, ...]) -> float:
    """Return the larger error of X and K."""
    exact = integrate(data, "DOP853", 3e-14) if "t" in data else loop(data)
    pairs = zip(result, exact, strict=True)
    return max(float(abs(M - true).max() / abs(true).max()) for M, true in pairs)
