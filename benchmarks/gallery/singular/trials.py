"""Solve the singular equations, and judge the outcomes."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable

from pages import table

from .. import solvers
from .families import Member

CHECKS = SILENT, ONLY_WARNED, WRONG_ALARM = "Silent", "No solution, only warned", "Wrong alarm"
#: The share of the members without a solution that may only draw a warning. Beside a defective
#: eigenvalue, refinement can seem to converge on a factor's solution.
TOLERATED = 0.01


def miss(member: Member, observed: solvers.Observed) -> str | None:
    """The one of the `CHECKS` that a call fails, if any."""
    if not observed.alarm:
        return SILENT
    if observed.failure:
        expected = "UnstableError" if member.equation.factored else "SingularEquationError"
        return None if observed.alarm == expected else WRONG_ALARM
    if not member.consistent:
        return ONLY_WARNED
    return None if observed.alarm == "IllConditionedWarning" else WRONG_ALARM


def run(chosen: Iterable[Member]) -> tuple[str, list[str]]:
    """The table of misses by family, and a line for each miss that is not `TOLERATED`."""
    counts: dict[str, Counter[str | None]] = {}
    missed = []
    for member in chosen:
        observed = solvers.observe(solvers.ours(member.equation).run)
        failed = miss(member, observed)
        own = counts.setdefault(member.name.partition("/")[0], Counter())
        own.update(["Members", failed, *["Inconsistent"] * (not member.consistent)])
        if failed:
            missed.append(f"{member.name}: {observed.alarm or 'no alarm'} [{failed}]")
    counts["all"] = sum(counts.values(), Counter())
    if counts["all"][ONLY_WARNED] <= math.ceil(TOLERATED * counts["all"]["Inconsistent"]):
        missed = [line for line in missed if ONLY_WARNED not in line]
    columns = "Members", "Inconsistent", *CHECKS
    rows = [[name, *(own[column] for column in columns)] for name, own in counts.items()]
    return table(["Family", *columns], rows), missed
