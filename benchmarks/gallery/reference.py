"""The exact solution of an equation as it is stored, and its inherent error, cached on disk."""

from __future__ import annotations

import hashlib
import os
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from . import precise
from .equations import Array, Equation, adjoint
from .measures import largest_ratio, yardstick

#: The environment variable that names the folder of the cache.
CACHE_VARIABLE = "MATEQ_GALLERY_CACHE"
DEFAULT_CACHE = Path(__file__).resolve().parents[2] / "build" / "gallery"
#: Part of every key. Raise it when the contents of a `Reference` change their meaning.
VERSION = 1

#: The precisions that are tried, in bits. In the last ones, the rounding errors that stand in
#: place of an exact zero underflow, and so become that zero.
PRECISIONS = (128, 192, 320, 512, 832, 1344, 2176, 3520, 5696)
#: A solution is accepted when it differs by no more than this from that of the precision before.
AGREEMENT = 1e-20
#: Up to this order the inherent error is the largest of three draws, and beyond it of two.
THREE_DRAWS_ORDER = 16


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


def _moved(M: Array, rng: np.random.Generator) -> Array:
    """Move each entry by one ulp, up or down. A zero is structure, and stays."""
    if np.iscomplexobj(M):
        return _moved(M.real, rng) + 1j * _moved(M.imag, rng)
    return np.where(M == 0, 0.0, M + rng.choice([-1, 1], M.shape) * np.spacing(M))


def _perturbed(equation: Equation, rng: np.random.Generator) -> Equation:
    args = [_moved(M, rng) for M in equation.args]
    if equation.hermitian and not equation.factored:
        args[-1] = np.triu(args[-1]) + adjoint(np.triu(args[-1], 1))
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
    shapes = [(M.shape, M.dtype.str) for M in equation.args]
    header = repr((VERSION, equation.solver, equation.trans, definite, shapes)).encode()
    return hashlib.sha256(b"".join([header, *(M.tobytes() for M in equation.args)])).hexdigest()


def compute(equation: Equation, definite: bool) -> Reference:
    """`definite` states that the solution is semidefinite, which decides the yardstick."""
    X, sizes, bits = converged(equation, definite)
    rng = np.random.default_rng(int(_key(equation, definite), 16))
    draws = range(3 if equation.order <= THREE_DRAWS_ORDER else 2)
    changes = (precise.solve(_perturbed(equation, rng), bits) - X for _ in draws)
    inherent = max(largest_ratio(precise.rounded(change), sizes) for change in changes)
    return Reference(*precise.split(X), sizes, inherent)


def cached(equation: Equation, definite: bool) -> Reference:
    """As `compute`, but once for all runs."""
    folder = Path(os.environ.get(CACHE_VARIABLE) or DEFAULT_CACHE)
    path = folder / f"{_key(equation, definite)[:32]}.npz"
    if path.exists():
        with np.load(path) as kept:
            return Reference(kept["high"], kept["low"], kept["sizes"], float(kept["inherent"]))
    reference = compute(equation, definite)
    folder.mkdir(parents=True, exist_ok=True)
    # Another process must never find half a file.
    draft = path.with_suffix(f".{os.getpid()}.npz")
    np.savez(draft, **reference._asdict())
    draft.replace(path)
    return reference
