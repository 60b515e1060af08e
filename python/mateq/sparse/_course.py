"""The course of the iteration: its rounds of steps, its limits, and when it gives way."""

import math
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from .._base import memory
from .._base.arrays import COMPLEX
from .._base.errors import ConvergenceWarning, warn
from .._base.types import Array
from ._adi import Iteration
from ._factor import finish
from ._pencil import Pencil
from ._shifts import Shifts
from ._workers import Workers

#: Up to this order, or if B has more than a tenth as many columns as rows, a dense solve is the
#: sooner done. Beyond the other it would take more than ten minutes, and could not be interrupted.
SMALL = 400
_LARGEST_DENSE = 10_000

#: The limits of an iteration: its steps, and its share of the machine's memory for each factor.
_MOST_STEPS = 1000
_FACTOR_SHARE = 0.15


class DenseIsSooner(Exception):
    """The iteration gives way to a dense function for the whole system."""


def dense_can_take(n: int, dtype: np.dtype) -> bool:
    return n <= _LARGEST_DENSE and 16 * n * n * dtype.itemsize <= memory.capacity()


class Course:
    """That of the `sides` whose factors are wanted. Any step of it may raise `DenseIsSooner`."""

    def __init__(
        self,
        pencil: Pencil,
        sides: Sequence[Iteration],
        rtol: float,
        workers: Workers,
        show: Callable[[float], None],
    ) -> None:
        self.sides, self.rtol, self._workers, self._show = sides, rtol, workers, show
        n, inputs = pencil.order, max(1, *(side.B.shape[1] for side in sides))
        self._dense = dense_can_take(n, pencil.dtype)
        if n <= SMALL or (self._dense and 10 * inputs > n):
            raise DenseIsSooner
        # The iteration may spend the nanoseconds that the dense solver would, and then gives way.
        cost = sides[0].DENSE_COST * n**3 * (3 if pencil.dtype == COMPLEX else 1)
        self._allowance = cost if self._dense else math.inf
        room = _FACTOR_SHARE * memory.capacity() / (n * inputs * pencil.dtype.itemsize)
        self._most = min(_MOST_STEPS, room, n / inputs)
        memory.require(
            10 * sum(side.B.nbytes for side in sides), "the first steps of the iteration"
        )
        self.survey = pencil.survey(workers)
        workers.run(partial(side.watch_slow_poles, self.survey.lu) for side in sides)
        for side in sides:
            side.goal = rtol / 2
        self._shifts = Shifts(pencil, self.survey, sides)

    def _may_step(self, side: Iteration) -> bool:
        return side.steps < (self._most if side in self.sides else _MOST_STEPS)

    def _go_on(self, side: Iteration) -> bool:
        self._show(max(other.estimate for other in self.sides))
        return self._may_step(side) and not self._workers.dismissed

    def run(self, sides: Sequence[Iteration]) -> None:
        """Until these are done, or at their limits. They may be others, on the same A and E."""
        shifts, workers = self._shifts, self._workers
        shifts.serve(sides)
        while any(not side.done and self._may_step(side) for side in sides):
            if shifts.spent > self._allowance and not shifts.fixed:
                raise DenseIsSooner
            workers.run(
                partial(side.advance, plan, partial(self._go_on, side))
                for side, plan in zip(sides, shifts.next_round(workers), strict=True)
            )
        if self._dense and not all(
            side.done or (side in self.sides and side.estimate <= self.rtol and side.settled)
            for side in sides
        ):
            raise DenseIsSooner

    def finish(self, compressed: bool) -> list[tuple[Array, float]]:
        """Each side's factor and true residual, once they have been `run`."""
        rtol = self.rtol
        while True:
            self._shifts.kept.clear()
            finished = [finish(side, side.factor(), rtol, compressed) for side in self.sides]
            # Rounding errors may have used up the margin, and yet leave a way to rtol.
            near = [
                side
                for side, (_, measured) in zip(self.sides, finished, strict=True)
                if rtol < measured < rtol + side.estimate and side.goal == rtol / 2
            ]
            if not near:
                return finished
            for side in near:
                side.goal = rtol / 100
            self.run(self.sides)


def warn_of_miss(residual: float, rtol: float, iterated: Sequence[Iteration]) -> None:
    """If there is one. A dense solve has `iterated` on no side."""
    if not residual <= rtol:
        cause = (
            "the iteration has reached its limit of steps or of memory. Poles near the boundary of "
            "stability, as in a lightly damped model, leave no Gramian of low rank"
            if any(side.estimate > rtol for side in iterated)
            else "rounding errors allow no less, as in a very stiff or badly scaled model; "
            "ask for a larger rtol"
        )
        message = f"the residual is {residual:.1e}, above rtol = {rtol:.1e}: {cause}"
        warn(message, ConvergenceWarning)
    elif not all(side.settled for side in iterated):
        warn(
            "the iteration has reached its limit of steps or of memory before the result has "
            "settled: the residual is below rtol, but the outputs still see much of it",
            ConvergenceWarning,
        )
