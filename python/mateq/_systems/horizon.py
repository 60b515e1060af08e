"""The factors of the Gramians over a finite horizon, by doubling.

With ``R' R`` the Gramian of ``(F, G)`` over a time t, and M the transition matrix over t, that
over 2 t has the factor ``[R; R M]``. Nothing is subtracted, and time never runs backward.
"""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from .._base import checks as check
from .._base.arrays import EPS, adjoint, common_dtype, multiply, norm, shift
from .._base.reports import add_report
from .._base.types import Array, Real
from .._engine.status import underflows
from .algebra import (
    balancing_exponents,
    finite,
    left_divide,
    right_divide,
    triangularize,
    upper_left_factor,
    upper_right_factor,
)
from .system import System, require_regular

#: The first step h has ``|F h| <= 1/2``, where this many terms of exp(F h) leave out under 1e-18.
_TERMS = 16

#: Over that step, the square of the next Legendre coefficient of exp(F t) is below 1e-30.
_DEGREES = 10

#: Row j has the coefficients of ``t^k / k!`` in the orthonormal Legendre polynomial j on [0, 1].
_LEGENDRE = np.array(
    [
        [math.sqrt(2 * j + 1) * math.perm(k, j) / math.factorial(k + j + 1) for k in range(_TERMS)]
        for j in range(_DEGREES)
    ]
)

#: An input reaches the end of a long chain of states only in a high power of F. A few doublings
#: more than accuracy in norm needs give those states their small entries too.
_MOST_EXTRA_DOUBLINGS = 5


def check_horizon(horizon: Real, discrete: bool) -> float:
    length = check.number("horizon", horizon)
    if length < 0:
        raise ValueError(f"horizon must not be negative, but is {horizon!r}")
    if discrete and not length.is_integer():
        raise ValueError(f"horizon counts steps in discrete time, so it cannot be {horizon!r}")
    return int(horizon) if discrete else length


def horizon_factors(system: System, horizon: float) -> tuple[Any, Any]:
    """Upper triangular Uc and Uo, as `factors` gives them for an infinite horizon."""
    add_report("doubling")
    system.check_finite()
    F, B, C, _, E, _ = system
    if not len(F):
        return None if B is None else F.copy(), None if C is None else F.copy()
    Uc = Uo = None
    with np.errstate(all="ignore"):
        if E is not None:
            require_regular(E)
            F, B = finite(left_divide(E, F)), None if B is None else left_divide(E, B)
        if B is not None:
            R = _observed(adjoint(F), adjoint(B), system.discrete, horizon)
            Uc = upper_left_factor(R)
        if C is not None:
            R = _observed(F, C, system.discrete, horizon)
            Uo = upper_right_factor(R if E is None else right_divide(R, E))
    for U, source in (Uc, system.B), (Uo, C):
        if horizon and U is not None:
            underflows(U, source)
    return Uc, Uo


def _observed(F: Array, G: Array, discrete: bool, horizon: float) -> Array:
    """A factor R of the observability Gramian ``R' R`` of ``(F, G)``."""
    # A state that never shows in the output must not overflow on behalf of the others.
    links, seen = F != 0, np.count_nonzero(G, axis=0) > 0
    new = seen
    while new.any():
        new = links[new].any(axis=0) & ~seen
        seen = seen | new
    dtype = common_dtype(F, G)
    if not (horizon and seen.any()):
        return np.zeros((0, len(F)), dtype)
    F, G = F[np.ix_(seen, seen)], G[:, seen].astype(dtype)
    k = np.clip(balancing_exponents(abs(F)), -1000, 1000)
    F, G = shift(F, k - k[:, None]), triangularize(shift(G, k))
    part = _sum(F, G, int(horizon)) if discrete else _integral(F, G, horizon)
    R = np.zeros((len(part), len(seen)), dtype)
    R[:, seen] = shift(part, -k)
    return R


def _join(first: Array, second: Array) -> Array:
    return triangularize(finite(np.concatenate([first, second])))


def _sum(F: Array, G: Array, steps: int) -> Array:
    """Each binary digit of `steps` doubles the time, and a one adds a step to it."""
    R, M, digits = G, F, bin(steps)[3:]
    for place, digit in enumerate(digits, 1):
        R = _join(R, multiply(R, M))
        if digit == "1":
            R = _join(G, multiply(R, F))
        if place < len(digits):
            M = multiply(M, M, F) if digit == "1" else multiply(M, M)
            if not M.any():
                break
    return R


def _integral(F: Array, G: Array, horizon: float) -> Array:
    size = float(finite(np.maximum(abs(F).sum(axis=0), abs(F).sum(axis=1))).max())
    needed = math.ceil(math.log2(size) + math.log2(horizon) + 1) if size else 0
    doublings = max(needed, min(_MOST_EXTRA_DOUBLINGS, (len(F) // 2).bit_length()))
    fraction, power = math.frexp(horizon)
    Fh = shift(F * fraction, power - doublings)
    powers = [G]
    while len(powers) < _TERMS:
        powers.append(multiply(powers[-1], Fh))
    R = multiply(_LEGENDRE, np.reshape(powers, (_TERMS, -1))).reshape(-1, len(F))
    R = triangularize(R) * (math.sqrt(horizon) * 2.0 ** (-doublings / 2))
    for change in _changes(Fh, doublings):
        R = _join(R, R + multiply(R, change))
    return R


def _changes(Fh: Array, count: int) -> Iterator[Array]:
    """``exp(2^i Fh) - I`` for i below `count`, until the exponential has died away.

    Without the identity, the slow modes of a stiff F are not rounded away in the first steps.
    """
    if not count:
        return
    # Taylor's series by the scheme of Paterson and Stockmeyer.
    identity, square = np.eye(len(Fh)), multiply(Fh, Fh)
    powers = Fh, square, multiply(square, Fh), multiply(square, square)
    change = np.zeros_like(Fh)
    for start in range(_TERMS - 4, -1, -4):
        if start < _TERMS - 4:
            change = multiply(powers[3], change)
        for k, M in enumerate(powers, start + 1):
            change += M / float(math.factorial(k))
    yield change
    for _ in range(count - 1):
        change = 2 * change + multiply(change, change)
        if norm(change + identity, "M") <= EPS / 4:
            return
        yield change
