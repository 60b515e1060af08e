"""The square-root step of balanced truncation, and where to cut. The factors may be tall."""

import functools
import math
from typing import NamedTuple

import numpy as np

from .._base import checks as check
from .._base.arrays import CORE, EPS, common_dtype, svd_space
from .._base.errors import ConvergenceError, IllConditionedWarning, warn
from .._base.types import Array, Int, Real
from .algebra import OVERFLOW

#: Hankel singular values count as equal within this relative distance. A cut between two leaves a
#: margin of stability that shrinks with their distance, and half the digits are needed to keep it.
_EQUAL = math.sqrt(EPS)

#: They count as equal within their rounding errors too, but not beyond this relative distance:
#: otherwise all the values just above rounding level would.
_DISTINCT = 1e-3


class Balancing(NamedTuple):
    """The Hankel singular values, of which `rank` exceed their rounding errors, `noise`.

    The first `rank` rows of W and columns of T, if there are as many, balance the system.
    """

    hsv: Array
    W: Array
    T: Array
    noise: float
    rank: int


_svd_space = functools.lru_cache(256)(svd_space)


def square_root(
    Uc: Array, EUc: Array, Uo: Array, most: int | None = None, rtol: float = 0.0
) -> Balancing:
    """For the Gramians ``Uc Uc'`` and ``Uo' Uo``, and ``EUc = E Uc``; at `most` so many states.

    Values below `rtol` times the largest count as rounding errors.
    """
    (n, kc), ko, dtype = Uc.shape, len(Uo), common_dtype(EUc, Uo)
    k, count = (kc, ko) if kc > ko else (ko, kc)
    if not n * count:
        return Balancing(np.zeros(count), np.zeros((0, n), dtype), np.zeros((n, 0), dtype), 0.0, 0)
    divide, lwork, reals = _svd_space(dtype, k)
    hsv, W, T, noise, rank, info = CORE[dtype].square_root(
        n, kc, ko, k, count if most is None or most > count else most or 1, divide, Uc, EUc, Uo,
        np.empty(3 * k * k + lwork, dtype), lwork, np.empty(reals),
    )  # fmt: skip
    if info < 0:
        raise OverflowError(OVERFLOW)
    if info:
        raise ConvergenceError("the singular value iteration did not converge")
    if rtol and rtol * hsv[0] > noise:
        noise = rtol * hsv[0]
        rank = int(np.sum(hsv[:count] > noise))
    return Balancing(hsv[:count], W, T, noise, rank)


def check_target(order: Int | None, tol: Real | None, n: int) -> tuple[int | None, float | None]:
    """The arguments `order` and `tol`, for a system of order `n`."""
    if tol is not None:
        if order is not None:
            raise ValueError("give order or tol, not both")
        if check.number("tol", tol) < 0:
            raise ValueError(f"tol must not be negative, but is {tol!r}")
        return None, float(tol)
    if order is None:
        return None, None
    if type(order) is not int or order < 0:
        order = check.count("order", order)
    if order > n:
        raise ValueError(f"order must be at most that of the system, {n}, not {order}")
    return order, None


def cut(found: Balancing, order: int | None, tol: float | None, kept: int = 0) -> tuple[int, float]:
    """How many states to keep, and the error bound. Messages count `kept` states more."""
    hsv, r = found.hsv.tolist(), found.rank
    if tol is not None:
        r = min(r, fewest_states(found.hsv, tol))
        while _splits(hsv, found, r):
            r += 1
    elif order is not None and order < r:
        r = order
        if _splits(hsv, found, r):
            below = next(k for k in range(r, -1, -1) if not _splits(hsv, found, k))
            above = next(k for k in range(r, len(hsv) + 1) if not _splits(hsv, found, k))
            warn(
                f"order {r + kept} cuts between equal Hankel singular values ({hsv[r]:.6g}), so "
                "the reduced model is not unique and may not be stable; the nearest safe orders "
                f"are {below + kept} and {above + kept}",
                IllConditionedWarning,
            )
    bound = 0.0
    for value in reversed(hsv[r:]):
        bound += value
    return r, 2 * bound


def fewest_states(hsv: Array, tol: float) -> int:
    """Those with which the error bound is at most `tol`."""
    return int(np.count_nonzero(2 * np.cumsum(hsv[::-1]) > tol))


def _splits(hsv: list[float], found: Balancing, r: int) -> bool:
    """Whether keeping `r` states parts equal values."""
    if not 0 < r < found.rank:
        return False
    last = hsv[r - 1]
    return last - hsv[r] <= _EQUAL * last + min(found.noise, _DISTINCT * last)
