"""The exact X, K and poles of an equation as it is stored, and their inherent errors."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np

from .. import cache, measures
from ..equations import Array
from ..precise import rounded
from . import precise, spectra
from .equation import Riccati

#: Part of every key. Raise it when the contents of a `Reference` change their meaning.
VERSION = 1
#: The inherent errors are the largest of so many draws, for a small equation and for a large one.
DRAWS = 4, 2
#: An entry is zero to rounding unless it is this many times what moving the data does to it.
DETERMINED = 10
#: Below this share of the largest entry, an entry may be the reference's own error.
NEGLIGIBLE = 1e-60


class Reference(NamedTuple):
    """Each quantity, what its errors are held against, and its inherent error, pole by pole."""

    X: Array
    X_sizes: Array
    X_inherent: float
    K: Array
    K_sizes: Array
    K_inherent: float
    poles: Array
    pole_sizes: Array
    pole_inherent: Array

    def times(self, of_X: Array, of_K: Array) -> Reference:
        """In other units."""
        X, X_sizes, K, K_sizes = self.X, self.X_sizes, self.K, self.K_sizes
        return self._replace(X=X * of_X, X_sizes=X_sizes * of_X, K=K * of_K, K_sizes=K_sizes * of_K)


def _measured(
    M: Array, moved: list[Array], otherwise: float, hermitian: bool
) -> tuple[Array, Array, float]:
    """M, its yardstick, and its inherent error. If M is zero to rounding, `otherwise` is its size.

    Entries that are zero to rounding count as zeros, or they would excuse any error in the others.
    """
    change = np.max([abs(other - M) for other in moved], axis=0)
    least = np.maximum(DETERMINED * change, NEGLIGIBLE * max(abs(M).max(), otherwise))
    sure = np.where(abs(M) > least, M, 0)
    root = np.sqrt(abs(np.diag(sure)))
    definite = hermitian and bool((abs(sure) <= 1.01 * np.outer(root, root)).all())
    sizes = measures.yardstick(sure, definite, False) if sure.any() else np.full(M.shape, otherwise)
    return M, sizes, measures.largest_ratio(change, sizes)


def _stabilizing(equation: Riccati, start: Array | None = None) -> tuple[Array, Array, Array]:
    found = precise.solution(equation, start)
    poles = spectra.poles(found)
    if not (spectra.beyond(poles, equation.discrete) < 0).all():
        raise ArithmeticError("the solution does not stabilize")
    return rounded(found.X), rounded(found.K), poles


def _key(equation: Riccati, contents: str) -> str:
    given = [M is not None for M in equation.args]
    arrays = [M for M in equation.args if M is not None]
    return cache.digest((contents, VERSION, equation.discrete, given), arrays)


def compute(equation: Riccati) -> Reference:
    """Raise `ArithmeticError` if the equation has no stabilizing solution."""
    X, K, poles = _stabilizing(equation)
    rng = np.random.default_rng(int(_key(equation, "solution"), 16))
    draws = range(DRAWS[len(X) >= precise.LARGE])
    try:
        moved = [_stabilizing(equation.moved(rng), X) for _ in draws]
    except ArithmeticError:  # An ulp decides whether there is a solution.
        moved = [(X + math.inf, K + math.inf, poles + math.inf)]
    sizes = np.ones(len(poles)) if equation.discrete else abs(poles)
    changes = [spectra.matched(other[2], poles, sizes) for other in moved]
    return Reference(
        *_measured(X, [other[0] for other in moved], abs(equation.Q).max() or 1.0, True),
        *_measured(K, [other[1] for other in moved], 1.0, False),
        poles,
        sizes,
        np.max(changes, axis=0),
    )


def cached(equation: Riccati) -> Reference:
    """As `compute`, but once for all runs."""
    kept = cache.kept(_key(equation, "solution"), lambda: compute(equation)._asdict())
    fields: dict[str, Any] = {name: M if M.ndim else float(M) for name, M in kept.items()}
    return Reference(**fields)


def on_the_boundary(equation: Riccati) -> Array:
    """The eigenvalues on the boundary of stability that leave the equation without a solution."""
    key = _key(equation, "boundary")
    values = cache.kept(key, lambda: {"values": spectra.on_the_boundary(equation)})["values"]
    gaps = abs(values[:, None] - values) + np.diag(np.full(len(values), math.inf))
    if not len(values) or (gaps < 1e-8 * abs(values)).any():
        raise ArithmeticError("the pencil has no simple eigenvalues on the boundary")
    return values
