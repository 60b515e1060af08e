"""A public solver: the checks of its arguments, which are remembered, and then the solve.

At order 8 those checks take as long as the solution. But what they find depends only on the
options, and on the types, shapes and memory orders of the matrices; the core looks at the entries.
So a solver remembers the call of the core that each such combination has led to. Slices and
integers are converted first, which is quicker than the checks.
"""

from collections.abc import Callable
from functools import partial
from operator import attrgetter, is_not, itemgetter
from typing import Any, NamedTuple

from numpy import empty, ndarray

from .._base import checks as check
from .._base import codes as code
from .._base.context import current
from .._base.reports import REPORT
from .._base.types import Array
from .driver import Call, Outcome, RightSide, single_call, solve_quietly
from .equation import Equation
from .status import conclude

_LAYOUT = attrgetter("__class__", "dtype", "shape", "flags.num")
_MOST_REMEMBERED = 512


class Problem(NamedTuple):
    """What the checks make of the arguments.

    `inspected` says that entries were looked at, so that the checks must be made again for the
    next matrices.
    """

    equation: Equation
    task: int
    rhs: RightSide
    refine: int = code.AS_NEEDED
    inspected: bool = False


class Solver:
    """Solves what ``pose(*options, *matrices)`` returns.

    If the solver is `kept`, its equations are reduced already, and only the right side varies.
    """

    __slots__ = "calls", "kept", "pose"

    def __init__(self, pose: Callable[..., Problem], kept: bool = False) -> None:
        self.pose, self.kept = pose, kept
        self.calls: dict[Any, tuple[Any, ...]] = {}

    def solve(self, options: tuple[Any, ...], *matrices: Any) -> Array:
        key: Any
        try:
            key = options, *map(_LAYOUT, matrices)
            known = self.calls.get(key)
        except (AttributeError, TypeError):
            key = known = None
        if known is None:
            plain = [*map(check.plain, matrices)]
            if any(map(is_not, plain, matrices)):
                return self.solve(options, *plain)
            return self._check_and_solve(key, options, matrices)
        routine, pick, shape, length, dtype = known
        x, work, report = empty(shape, dtype, "F"), empty(length, dtype), empty(1, REPORT)
        status = routine(*pick(matrices), x, work, report)
        if status or current().recordings:
            outcome = Outcome(x, status, report.reshape(()), work)
            x = conclude(*self.pose(*options, *matrices)[:4], outcome)
        return x

    def _check_and_solve(self, key: Any, options: tuple[Any, ...], given: tuple[Any, ...]) -> Array:
        # Views tell the arguments apart, even if the user has given one array for two of them.
        matrices = [M.view() if type(M) is ndarray else M for M in given]
        problem = self.pose(*options, *matrices)
        call = single_call(*problem[:4])
        if call and key and not problem.inspected:
            self._remember(key, call, problem, matrices)
        return conclude(*problem[:4], call.run() if call else solve_quietly(*problem[:4]))

    def _remember(self, key: Any, call: Call, problem: Problem, matrices: list[Any]) -> None:
        """Note where each argument of the call comes from, if no matrix had to be converted."""
        places = {id(M): k for k, M in enumerate(matrices)}
        own = call.arguments[-2:] if self.kept else call.arguments[-6:]
        if any(id(M) not in places for M in own):
            return
        if not self.kept and problem.equation.could_share():
            return  # that depends on the thread limit of the moment
        routine = partial(call.routine, *call.arguments[: -len(own)])
        pick = itemgetter(*(places[id(M)] for M in own))
        if len(self.calls) >= _MOST_REMEMBERED:
            self.calls.clear()
        self.calls[key] = routine, pick, *call[2:]
