"""The core's report on a Riccati equation in words: why it has no solution, or a doubtful one."""

import math
from functools import partial
from typing import Any

import numpy as np

from .._base import codes as code
from .._base.arrays import first_index
from .._base.context import current
from .._base.errors import (
    IllConditionedWarning,
    Index,
    SingularEquationError,
    UnstableError,
    at,
    warn,
)
from .._base.reports import add_core_report
from .riccati import Riccati, Solved
from .riccati_causes import has_singular_weight, unreachable_mode
from .status import common_failure, fail, show, warn_of

#: A message names at most so many states.
_NAMED_STATES = 4


def conclude(equation: Riccati, kind: int, refine: int, found: Solved) -> None:
    """Report, raise or warn, as the core's reports call for."""
    statuses = found.reports["status"]
    # Rounding can lend a doubtful solution to an equation that has none.
    for place in np.argwhere((statuses > code.UNDERFLOWED) & (statuses < code.FAILED)).tolist():
        if tested_cause(equation.member(statuses.shape, tuple(place)), kind):
            statuses[tuple(place)] = code.UNSTABLE
    if current().recordings:
        add_core_report(found.reports)
    if (statuses >= code.FAILED).any():
        fail(partial(_failure, equation, kind, found), found.reports, found.X, found.K, found.poles)
    marginal = statuses == code.NEARLY_SINGULAR
    if marginal.any():
        index = first_index(marginal)
        pole = min(found.poles[index].tolist(), key=lambda z: abs(_beyond(kind, z)))
        warn(
            f"the closed loop{at(index)} has the pole {show(pole)} on the {_boundary(kind)}, to "
            "rounding: X is the limit of stabilizing solutions, and may have only half its digits",
            IllConditionedWarning,
        )
        statuses[marginal] = code.TRUSTED
    warn_of(found.reports, refine)


def _beyond(kind: int, poles: Any) -> Any:
    """How far poles lie on the wrong side of the boundary."""
    distance = abs(poles) - 1 if kind & code.IN_DISCRETE_TIME else poles.real
    return -distance if kind & code.ANTISTABLE else distance


def _boundary(kind: int) -> str:
    return "unit circle" if kind & code.IN_DISCRETE_TIME else "imaginary axis"


def _failure(equation: Riccati, kind: int, found: Solved) -> Exception:
    equation.check_finite()
    index = first_index(found.reports["status"] >= code.FAILED)
    report = code.Report(*found.reports[index].tolist())
    if error := common_failure(report.status, index):
        return error
    if report.status == code.SINGULAR:
        name = equation.names[1 if report.first == code.SINGULAR_E else 4]
        return SingularEquationError(
            f"{name}{at(index)} is singular to working precision, but this equation needs its "
            "inverse",
            [math.inf] * (report.first == code.SINGULAR_E),
            index,
        )
    return no_solution(equation.member(found.reports.shape, index), kind, found, index)


def no_solution(equation: Riccati, kind: int, found: Solved, index: Index) -> UnstableError:
    """For the `equation` that stands at this `index` of what was `found`."""
    wanted = "antistabilizing" if kind & code.ANTISTABLE else "stabilizing"
    start = f"the equation{at(index)} has no {wanted} solution"
    if found.reports[index]["first"] == code.ON_THE_BOUNDARY:
        fault = complex(found.poles[index][0])
        pencil = "symplectic" if kind & code.IN_DISCRETE_TIME else "Hamiltonian"
        cause = f"its {pencil} pencil has the eigenvalue {show(fault)} on the {_boundary(kind)}"
        return UnstableError(f"{start}: {cause}", [fault], index)
    if tested := tested_cause(equation, kind):
        return UnstableError(f"{start}: {tested[0]}", tested[1], index)
    return UnstableError(f"{start} that double precision can find", [], index)


def tested_cause(equation: Riccati, kind: int) -> tuple[str, list[complex]] | None:
    """The words for a cause that the matrices show, and the eigenvalues at fault."""
    with np.errstate(all="ignore"):
        if unreached := unreachable_mode(equation, partial(_beyond, kind)):
            mode, states = unreached
            shown = ", ".join(map(str, sorted(states[:_NAMED_STATES])))
            shown += ", ..." * (len(states) > _NAMED_STATES)
            words = (
                f"the mode {show(mode)} cannot be stabilized: the inputs do not reach it (for a "
                f"filter: it is not observed); it lies most in the state{'s' * (len(states) > 1)} "
                f"{shown}, counted from 0"
            )
            return words, [mode]
        if kind & code.IN_DISCRETE_TIME and has_singular_weight(equation):
            return "R + B'XB is singular: some combination of the inputs costs nothing", []
    return None
