"""A Riccati equation, its changes of units, and the calls that solve it."""

from __future__ import annotations

from collections.abc import Callable
from enum import Enum
from importlib import import_module
from typing import Any, NamedTuple

import numpy as np

import mateq

from ..equations import Array
from ..reference import moved

#: X, K and the poles, as far as a library returns them.
Result = tuple[Array, Array | None, Array | None]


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

    @property
    def is_complex(self) -> bool:
        return any(map(np.iscomplexobj, self.args))

    def in_units(self, rng: np.random.Generator) -> tuple[Riccati, tuple[Array, Array]]:
        """With the states, the inputs, the cost and any rows of E in random units.

        With it come the factors that X and K gain.
        """
        (n, m), (_, A, B, Q, R, S, E) = self.B.shape, self
        x, u, rows, (cost,) = (2.0 ** rng.integers(-15, 16, k) for k in (n, m, n, 1))
        rows = (1 / x if E is None else rows)[:, None]
        scaled = Riccati(
            self.discrete,
            rows * A * x,
            rows * B * u,
            cost * x[:, None] * Q * x,
            cost * u[:, None] * R * u,
            None if S is None else cost * x[:, None] * S * u,
            None if E is None else rows * E * x,
        )
        return scaled, (cost / rows / rows.T, x / u[:, None])

    def moved(self, rng: np.random.Generator) -> Riccati:
        """With each entry moved by an ulp, up or down; Q and R stay Hermitian."""
        args: list[Any] = [
            M if M is None else moved(M, rng, k in (2, 3)) for k, M in enumerate(self.args)
        ]
        return Riccati(self.discrete, *args)


class Cause(Enum):
    """Why an equation has no stabilizing solution."""

    UNREACHABLE = "the inputs do not reach a mode that is not stable"
    BOUNDARY = "the Hamiltonian or symplectic pencil has a simple eigenvalue on the boundary"
    SINGULAR_WEIGHT = "R + B'XB is singular"


class Unsolvable(NamedTuple):
    """An equation without a solution, and any unstable or marginal `modes` that are not reached."""

    equation: Riccati
    cause: Cause
    modes: tuple[complex, ...] = ()


def _ours(equation: Riccati, **options: Any) -> Result:
    return (mateq.dare if equation.discrete else mateq.care)(*equation.args, **options)


def _scipy(equation: Riccati) -> Result:
    discrete, A, B, Q, R, S, E = equation
    linalg = import_module("scipy.linalg")
    solve = linalg.solve_discrete_are if discrete else linalg.solve_continuous_are
    return np.asarray(solve(A, B, Q, R, E, S)), None, None


def _slycot(equation: Riccati) -> Result:
    if equation.is_complex:
        raise ValueError("Slycot takes real data only")
    control = import_module("control")
    solve = control.dare if equation.discrete else control.care
    X, poles, K = solve(*(M if M is None else M.copy() for M in equation.args), method="slycot")
    return np.asarray(X), np.asarray(K), np.asarray(poles)


#: Slycot is called through python-control.
LIBRARIES: dict[str, Callable[..., Result]] = {"mateq": _ours, "SciPy": _scipy, "Slycot": _slycot}
