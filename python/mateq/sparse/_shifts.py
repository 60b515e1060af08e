"""The choice of shifts. A factorization costs tens of steps, so few are made, and used again.

Costs are estimates from the sizes of the factors, not readings of a clock: a solve takes the same
course every time.
"""

import math
from collections.abc import Sequence
from functools import partial

import numpy as np
import scipy.special

from .._base import memory
from .._base.arrays import COMPLEX
from .._base.types import Array
from ._adi import Iteration
from ._lu import LU
from ._pencil import Pencil, Survey
from ._workers import Workers

#: The share of the machine's memory for the factorizations that are kept. One that is being made
#: takes three times its final size.
KEPT_SHARE = 0.25
_WHILE_MADE = 3

_MOST_SHIFTS = 40

#: The steps that are planned at a time, if the spectrum is not known.
_ROUND = 8

#: A Ritz value is not an eigenvalue. Its shift is not believed to do better than this, and of
#: the time that it promises to save, only this share is expected.
_BEST_FACTOR = 0.05
_TRUST = 0.5

#: A shift is taken as real if it is this nearly so; a complex step costs two real ones.
_NEARLY_REAL = 0.2


def wachspress(low: float, high: float, count: int) -> Array:
    """The real shifts that do best on the interval ``[-high, -low]`` (Wachspress, 1963)."""
    complement = (low / high) ** 2
    u = (np.arange(count) + 0.5) / count * scipy.special.ellipkm1(complement)
    # They come in pairs with the product low * high, and the larger ones are the accurate ones.
    larger = high * scipy.special.ellipj(u, 1 - complement)[2]
    shifts: Array = -np.where(larger >= larger[::-1], larger, low * high / larger[::-1])
    return shifts


class Shifts:
    """The factorizations that both Gramians share, and the plan for each round of steps."""

    def __init__(self, pencil: Pencil, survey: Survey, sides: Sequence[Iteration]) -> None:
        self.pencil, self.survey, self.sides = pencil, survey, sides
        #: Whether the real shifts are repeated to the end.
        self.fixed = survey.definite and pencil.FIXED_POLES
        #: In the order of their last use.
        self.kept: dict[complex, LU] = {}
        self.budget = KEPT_SHARE * memory.capacity()
        #: The estimated nanoseconds so far.
        self.spent = 0.0
        self._cycle, self._passes = self._best_cycle()
        self._turn = 0

    def serve(self, sides: Sequence[Iteration]) -> None:
        """Plan for these from now on. One that has taken no step begins with the real shifts."""
        self.sides = sides
        if not all(side.last_round for side in sides):
            self._turn = 0

    def _step_cost(self, side: Iteration, p: complex = -1) -> float:
        m: int = side.W.shape[1]
        cost = self.survey.lu.solve_cost(m) + side.ENTRY_COST * m * self.pencil.order
        return cost * (2 if self._is_pair(p) else 1)

    def _is_pair(self, p: complex) -> bool:
        return bool(p.imag) and self.pencil.dtype != COMPLEX

    def _best_cycle(self) -> tuple[list[complex], int]:
        """The real shifts with which a real spectrum is done soonest, and the passes they take."""
        low, high = 0.9 * self.survey.low, 1.2 * self.survey.high
        points, plans = np.geomspace(low, high, 200)[:, None], []
        distance = max(side.distance for side in self.sides)
        step = sum(map(self._step_cost, self.sides))
        for count in range(1, _MOST_SHIFTS + 1):
            shifts = wachspress(low, high, count)
            worst = abs((points + shifts) / (points - shifts)).prod(axis=1).max()
            passes = max(1, distance / max(-2 * math.log(max(worst, 1e-300)), 1e-300))
            plans.append((count * (self.survey.lu.cost + passes * step), shifts.tolist(), passes))
            if plans[-1][0] > 2 * min(plans)[0]:
                break
        _, shifts, passes = min(plans)
        return [self.pencil.usable(complex(p)) for p in shifts], math.ceil(passes)

    def next_round(self, workers: Workers) -> list[list[tuple[complex, LU]]]:
        """For each side the shifts of its next steps, with their factorizations."""
        active = [side for side in self.sides if not side.done]
        if self.fixed or self._turn < len(self._cycle) or not self.kept:
            plans = [self._from_the_cycle()] * len(active)
        else:
            plans = self._adapt(workers.run(side.model for side in active), active)
        self._provide(list(dict.fromkeys(p for plan in plans for p in plan)), workers)
        chosen = dict(zip(active, plans, strict=True))
        self.spent += sum(self._step_cost(side, p) for side in active for p in chosen[side])
        return [[(p, self.kept[p]) for p in chosen.get(side, [])] for side in self.sides]

    def _room(self, pair: bool = False) -> int:
        """How many factorizations the budget holds; at least one."""
        return max(1, int(min(self.budget / (self.survey.lu.size * (1 + pair)), 1000)))

    def _from_the_cycle(self) -> list[complex]:
        """All of it; or as much as can be kept, for all its passes at once, since steps commute."""
        start, room = self._turn % len(self._cycle), self._room()
        part = self._cycle[start : start + room]
        self._turn += len(part)
        return part * (1 if room >= len(self._cycle) else min(self._passes, 4 * _ROUND))

    def _adapt(
        self, models: list[tuple[Array, Array]], sides: list[Iteration]
    ) -> list[list[complex]]:
        """Plan on a model of each residual. Add the Ritz value that saves most, if any pays."""
        room = self._room(pair=True)
        allowed, best, new = list(self.kept)[-room:], 0.0, []
        for (values, weights), side in zip(models, sides, strict=True):
            now = self._greedy(values, weights, allowed, side)[1]
            seen = side.progress / sum(self._step_cost(side, p) for p in side.last_round)
            left = side.distance / max(min(now, seen), 1e-300)
            for p in dict.fromkeys(map(self._shift_for, values.tolist())):
                then = self._greedy(values, weights, [*allowed, p], side)[1]
                saving = _TRUST * left * (1 - now / max(then, 1e-300))
                saving -= self.survey.lu.cost * (1.5 if self._is_pair(p) else 1)
                if saving > best:
                    best, new = saving, [p]
        allowed = (allowed + new)[-room:]
        return [
            self._greedy(*model, allowed, side)[0]
            for model, side in zip(models, sides, strict=True)
        ]

    def _shift_for(self, value: complex) -> complex:
        if self.pencil.dtype == COMPLEX:
            return self.pencil.usable(value.conjugate())
        if abs(value.imag) <= _NEARLY_REAL * abs(value):
            return self.pencil.usable(complex(-abs(value)))
        return self.pencil.usable(complex(value.real, abs(value.imag)))

    def _greedy(
        self, values: Array, weights: Array, shifts: list[complex], side: Iteration
    ) -> tuple[list[complex], float]:
        """A round, each of whose steps gains most for its cost; and its gain for a nanosecond."""
        p = np.array(shifts)[:, None]
        factors = abs((values - p.conj()) / (values + p))
        pairs = np.array([self._is_pair(shift) for shift in shifts])
        factors[pairs] *= abs((values - p[pairs]) / (values + p[pairs].conj()))
        factors = np.maximum(factors, _BEST_FACTOR) ** 2
        plan, gain, cost = [], 0.0, 0.0
        for _ in range(_ROUND):
            weights = weights / weights.sum()
            gains = -np.log((factors * weights).sum(axis=1))
            k = int(np.argmax(gains / (1 + pairs)))
            plan.append(shifts[k])
            weights, gain = weights * factors[k], gain + gains[k]
            cost += self._step_cost(side, shifts[k])
        return plan, gain / cost

    def _provide(self, shifts: list[complex], workers: Workers) -> None:
        """Make the factorizations that are missing, after dropping those that do not fit."""
        missing = [p for p in shifts if p not in self.kept]
        needed = sum(self.survey.lu.size * (1 + self._is_pair(p)) for p in missing)
        for p in list(self.kept):
            if p in shifts:
                self.kept[p] = self.kept.pop(p)
            elif needed + sum(lu.size for lu in self.kept.values()) > self.budget:
                del self.kept[p]
        at_once = max(1, self._room() // _WHILE_MADE)
        for start in range(0, len(missing), at_once):
            part = missing[start : start + at_once]
            made = workers.run(partial(self.pencil.factorize, p) for p in part)
            self.kept.update(zip(part, made, strict=True))
            self.spent += sum(lu.cost for lu in made)
