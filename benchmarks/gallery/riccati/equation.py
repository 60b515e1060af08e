"""A Riccati equation, its changes of units, and the calls that solve it."""

from __future__ import annotations

from collections.abc import Callable
from importlib import import_module
from typing import Any, NamedTuple

import numpy as np

import mateq

from ..equations import Array


class Riccati(NamedTuple):
    """The arguments of `mateq.care` or, if `discrete`, of `mateq.dare`."""

    discrete: bool
    A: Array
    B: Array
    Q: Array
    R: Array
    S: Array | None = None
    E: Array | None = None

    @property
    def args(self) -> tuple[Any, ...]:
        return self[1:]

    def in_units(self, rng: np.random.Generator) -> Riccati:
        """With the states, the inputs, the cost and any rows of E in random units."""
        (n, m), (_, A, B, Q, R, S, E) = self.B.shape, self
        x, u, rows, (cost,) = (2.0 ** rng.integers(-15, 16, k) for k in (n, m, n, 1))
        rows = (1 / x if E is None else rows)[:, None]
        return Riccati(
            self.discrete,
            rows * A * x,
            rows * B * u,
            cost * x[:, None] * Q * x,
            cost * u[:, None] * R * u,
            None if S is None else cost * x[:, None] * S * u,
            None if E is None else rows * E * x,
        )

    def moved(self, rng: np.random.Generator) -> Riccati:
        """With each entry moved by an ulp, up or down; Q and R stay Hermitian."""

        def move(M: Any, hermitian: bool) -> Any:
            if M is None:
                return None
            signs = rng.choice([-1.0, 1.0], M.shape)
            if hermitian:
                signs = np.triu(signs) + np.triu(signs, 1).T
            return M * (1 + signs * np.finfo(float).eps)

        return Riccati(self.discrete, *(move(M, k in (2, 3)) for k, M in enumerate(self.args)))


def _ours(equation: Riccati, **options: Any) -> Array:
    return (mateq.dare if equation.discrete else mateq.care)(*equation.args, **options).X


def _scipy(equation: Riccati) -> Array:
    discrete, A, B, Q, R, S, E = equation
    linalg = import_module("scipy.linalg")
    solve = linalg.solve_discrete_are if discrete else linalg.solve_continuous_are
    return np.asarray(solve(A, B, Q, R, E, S))


def _slycot(equation: Riccati) -> Array:
    if any(np.iscomplexobj(M) for M in equation.args):
        raise ValueError("Slycot takes real data only")
    control = import_module("control")
    solve = control.dare if equation.discrete else control.care
    return np.asarray(
        solve(*(M if M is None else M.copy() for M in equation.args), method="slycot")[0]
    )


#: Slycot is called through python-control.
LIBRARIES: dict[str, Callable[..., Array]] = {"mateq": _ours, "SciPy": _scipy, "Slycot": _slycot}
