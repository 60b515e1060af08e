"""The exact solution of an equation as it is stored, and its inherent error, cached on disk."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from . import cache, precise, refinement
from .equations import Array, Equation, adjoint
from .measures import largest_ratio, yardstick

#: Part of every key. Raise it when the contents of a `Reference` change their meaning.
VERSION = 1

#: The precisions that are tried, in bits. In the last ones, the rounding errors that stand in
#: place of an exact zero underflow, and so become that zero.
PRECISIONS = (128, 192, 320, 512, 832, 1344, 2176, 3520, 5696)
#: A solution is accepted when it differs by no more than this from that of the precision before.
AGREEMENT = 1e-20
#: Beyond this order, refinement is tried before the methods that use high precision throughout.
DIRECT_ORDER = 100
#: The relative accuracy to which refinement finds the change that moving the data causes.
ROUGHLY = 0.01
#: Up to this order the inherent error is the largest of three draws, and beyond it of two.
THREE_DRAWS_ORDER = 16

#: The solution, its yardstick, and how it changes with each draw of moved data.
Solved = tuple[precise.Matrix, Array, list[precise.Matrix]]


class Reference(NamedTuple):
    """The solution ``high + low``, the yardstick of each entry, and the inherent error."""

    high: Array
    low: Array
    sizes: Array
    inherent: float

    def difference(self, X: Array) -> Array:
        with np.errstate(all="ignore"):
            difference: Array = (X - self.high) - self.low
        return difference

    def times(self, gain: Array) -> Reference:
        return Reference(self.high * gain, self.low * gain, self.sizes * gain, self.inherent)


def moved(M: Array, rng: np.random.Generator, hermitian: bool = False) -> Array:
    """Move each entry by one ulp, up or down. A zero is structure, and stays."""
    if hermitian:
        M = moved(M, rng)
        return np.asarray(np.triu(M) + adjoint(np.triu(M, 1)))
    if np.iscomplexobj(M):
        return moved(M.real, rng) + 1j * moved(M.imag, rng)
    return np.where(M == 0, 0.0, M + rng.choice([-1, 1], M.shape) * np.spacing(M))


def _perturbed(equation: Equation, rng: np.random.Generator) -> Equation:
    args = [moved(M, rng) for M in equation.args[:-1]]
    args.append(moved(equation.args[-1], rng, equation.hermitian and not equation.factored))
    return replace(equation, args=tuple(args))


def converged(equation: Equation, definite: bool) -> tuple[precise.Matrix, Array, int]:
    """The solution, its yardstick, and the bits that it took."""
    previous = None
    for bits in PRECISIONS:
        try:
            X = precise.solve(equation, bits)
        except ZeroDivisionError:
            continue
        high = precise.rounded(X)
        if not np.isfinite(high).all():
            continue
        sizes = yardstick(high, definite, equation.coupled)
        if previous is not None and (
            largest_ratio(precise.rounded(X - previous), sizes) <= AGREEMENT
        ):
            return X, sizes, bits
        previous = X
    raise ArithmeticError(f"no solution with {PRECISIONS[-1]} bits: the equation is singular")


def _key(equation: Equation, definite: bool) -> str:
    return cache.digest((VERSION, equation.solver, equation.trans, definite), equation.args)


def _directly(equation: Equation, definite: bool, others: list[Equation]) -> Solved:
    X, sizes, bits = converged(equation, definite)
    return X, sizes, [precise.solve(other, bits) - X for other in others]


def _by_refinement(equation: Equation, definite: bool, others: list[Equation]) -> Solved | None:
    try:
        correct = refinement.by_schur_forms(equation)
    except np.linalg.LinAlgError:
        return None

    def entrywise(step: Array, X: Array) -> float:
        return largest_ratio(step, yardstick(X, definite, False))

    X = refinement.solve(equation, correct, AGREEMENT, entrywise)
    if X is None:
        return None
    sizes = yardstick(precise.rounded(X), definite, False)

    def against_change(step: Array, change: Array) -> float:
        return largest_ratio(step, sizes) / max(largest_ratio(change, sizes), AGREEMENT)

    changes = [refinement.solve(other, correct, ROUGHLY, against_change, X) for other in others]
    return None if any(change is None for change in changes) else (X, sizes, changes)


def compute(equation: Equation, definite: bool) -> Reference:
    """`definite` states that the solution is semidefinite, which decides the yardstick."""
    rng = np.random.default_rng(int(_key(equation, definite), 16))
    draws = range(3 if equation.order <= THREE_DRAWS_ORDER else 2)
    others, found = [_perturbed(equation, rng) for _ in draws], None
    if equation.order > DIRECT_ORDER and not equation.coupled:
        found = _by_refinement(equation, definite, others)
    X, sizes, changes = found or _directly(equation, definite, others)
    inherent = max(largest_ratio(precise.rounded(change), sizes) for change in changes)
    return Reference(*precise.split(X), sizes, inherent)


def cached(equation: Equation, definite: bool) -> Reference:
    """As `compute`, but once for all runs."""
    kept = cache.kept(_key(equation, definite), lambda: compute(equation, definite)._asdict())
    return Reference(kept["high"], kept["low"], kept["sizes"], float(kept["inherent"]))
