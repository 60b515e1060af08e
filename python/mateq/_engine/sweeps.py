"""Riccati equations over time, as the core takes them: see fortran/riccati/sweep.F90."""

import math
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from .._base import codes as code
from .._base import memory
from .._base.arrays import CORE, REAL, common_dtype, largest, shift, stored, transpose
from .._base.types import Array
from .threads import both

#: The matrices of order n that the core may hold at once, in twice the precision.
_SQUARES = 100

#: Times that are this close to an even grid, against the time that is left, are taken as on it.
#: That is as if the coefficients had moved by at most 256 ulps, and most often by one.
_NEARLY_EVEN = 2.0**-44


class Sweep(NamedTuple):
    """X and K, by columns and balanced. Or else a failure in a `step`, after time has `passed`."""

    x: Array
    k: Array
    step: int
    passed: float
    status: int


class TimedEquation:
    """A balanced equation.

    `given` has A, B, Q, R, and S or None. `times` is None for a difference equation.
    """

    def __init__(self, given: list[Any], terminal: Array, steps: int, times: Array | None) -> None:
        n, m = given[1].shape[-2:]
        self.steps, self.times, self.dtype = steps, times, common_dtype(*given, terminal)
        self.kind = code.IN_DISCRETE_TIME * (times is None) | code.WITH_S * (given[4] is not None)
        entries = (3 * (steps + 1) * (n + m) + _SQUARES * n) * n
        memory.require(entries * self.dtype.itemsize, "solving this")
        given = [*given[:4], given[1] if given[4] is None else given[4]]
        self.states, self.inputs = x, u = self._balancing(given)
        powers = x - x[:, None], u - x[:, None], x + x[:, None], u + u[:, None], u + x[:, None]
        self.arrays, self.hows = zip(
            *(stored(shift(M, power), self.dtype) for M, power in zip(given, powers, strict=True)),
            strict=True,
        )
        self.vary = [M.ndim == 3 and len(M) > 1 for M in self.arrays]
        self.lengths = np.zeros(1) if times is None else _lengths(times, not any(self.vary))
        #: In two parts, as the core holds a matrix in twice the working precision.
        self.terminal = np.zeros((2, n, n), self.dtype)
        self.terminal[0] = shift(terminal, powers[2]).T

    def _balancing(self, given: list[Array]) -> tuple[Array, Array]:
        """The exponents of the states and the inputs, for the largest entries over time."""
        n, m = given[1].shape[-2:]
        sizes = [abs(M).max(axis=0, initial=0) if M.ndim == 3 else abs(M) for M in given]
        kind = self.kind | code.TAKE_HERMITIAN_PARTS
        scaling, status = CORE[REAL].riccati_scales(n, m, kind, *sizes)
        if status:
            scaling[:] = 0
        return scaling[n : 2 * n], scaling[2 * n :]

    def sweep(self, parts: int, seed: int, period: Array | None = None) -> Sweep:
        """With so many `parts` of precision. It is noisy unless the `seed` is zero.

        A `period` returns the three matrices of the map over all steps.
        """
        n, m, steps = len(self.states), len(self.inputs), self.steps
        x = np.zeros((steps + 1, n, n), self.dtype)
        k = np.zeros((steps + (self.times is not None), n, m), self.dtype)
        kind = self.kind | code.WITH_PERIOD * (period is not None)
        ended = CORE[self.dtype].riccati_sweep(
            n, m, steps, kind, parts, seed, self.hows, self.vary, *self.arrays, self.lengths,
            self.terminal, x, k, x if period is None else period,
        )  # fmt: skip
        return Sweep(x, k, *ended)

    def two_sweeps(self, parts: int) -> tuple[Sweep, Sweep]:
        """One without noise, and one with."""
        plain, noisy = (partial(self.sweep, parts, seed) for seed in (0, 1))
        # The map of an interval takes as long as some twenty steps.
        return both(plain, noisy, self.steps + 20 * (self.times is not None), len(self.states))

    def changes(self, new: Sweep, old: Sweep | None) -> code.Changes:
        if old is None or new.status or old.status:
            return code.Changes(math.inf, math.inf, math.inf)
        (gains, n, m), measures = new.k.shape, np.empty(3)
        CORE[self.dtype].trajectory_changes(
            n, m, self.steps, gains, largest(self.arrays[2]), *new[:2], *old[:2], measures
        )
        return code.Changes(*measures.tolist())

    def in_users_units(self, found: Sweep) -> tuple[Array, Array]:
        x, u = self.states, self.inputs
        return transpose(shift(found.x, -x - x[:, None])), transpose(shift(found.k, u - x[:, None]))


def _lengths(times: Array, constant: bool) -> Array:
    """Those of the intervals. Equal ones share their map, so rounding must not part them."""
    lengths, left = np.diff(times), times[-1] - times
    if constant and len(lengths) > 1:
        mean = left[0] / len(lengths)
        even = mean * np.arange(len(lengths), -1, -1)
        near = abs(even - left) <= _NEARLY_EVEN * left
        lengths += np.diff(np.where(near, left - even, 0))
        lengths[near[:-1] & near[1:]] = mean
    return np.append(lengths.clip(0), 0)
