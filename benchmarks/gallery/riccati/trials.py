"""Solve members, and judge the outcomes by the rules."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from pages import table

from ..equations import Array
from ..measures import FLOOR, SLACK, WELL_POSED, largest_ratio
from ..solvers import Observed, observe
from . import spectra
from .catalog import Member
from .equation import LIBRARIES, Cause

#: The first three count results that come without a warning, and are wrong.
CHECKS = "X", "K", "Poles", "False alarm", "Non-solution", "Wrong cause"
#: The share of the members with a solution that may draw a false alarm.
TOLERATED = 0.01

#: How a message states each cause. The first that is found counts.
STATEMENTS = {
    Cause.UNREACHABLE: r"not reach|cannot be stabilized",
    Cause.SINGULAR_WEIGHT: r"R \+ B' ?X ?B[^:;]* is singular",
    Cause.BOUNDARY: r"(Hamiltonian|symplectic).* on the (imaginary axis|unit circle)",
}
#: An exception names an eigenvalue to this share of its modulus, or within the second of 0.
NAMED, NAMED_ZERO = 1e-4, 1e-6


class Error(NamedTuple):
    found: float
    allowed: float


@dataclass
class Outcome:
    """What a library made of a member. `alarm` names the warnings or the exception."""

    member: Member
    library: str
    alarm: str
    message: str
    #: Of X, K and the pole that is furthest from its limit, as far as they were returned.
    errors: dict[str, Error] = field(default_factory=dict)
    #: The names of the `CHECKS` that it fails.
    misses: list[str] = field(default_factory=list)

    def __str__(self) -> str:
        parts = [f"{name} {e.found:.1e} (limit {e.allowed:.0e})" for name, e in self.errors.items()]
        parts += [f"{self.alarm}: {self.message}"] if self.alarm else []
        return f"{self.member.name}: [{', '.join(self.misses)}] {', '.join(parts)}"


def _errors(member: Member, X: Array, K: Array | None, poles: Array | None) -> dict[str, Error]:
    exact, errors = member.reference, {}
    for name, found, (M, sizes, inherent) in ("X", X, exact[:3]), ("K", K, exact[3:6]):
        if found is not None:
            errors[name] = Error(largest_ratio(found - M, sizes), max(FLOOR, SLACK * inherent))
    if poles is not None:
        allowed = np.maximum(FLOOR, SLACK * exact.pole_inherent)
        ratios = spectra.matched(poles, exact.poles, allowed * exact.pole_sizes)
        worst = ratios.argmax()
        errors["Poles"] = Error(float(ratios[worst]) * float(allowed[worst]), float(allowed[worst]))
    return errors


def states_the_cause(member: Member, failure: Exception) -> bool:
    """Whether mateq's exception has the right type, words and eigenvalues."""
    stated = (cause for cause, words in STATEMENTS.items() if re.search(words, str(failure)))
    if next(stated, None) is not member.cause:
        return False
    if member.cause is Cause.SINGULAR_WEIGHT:
        return type(failure).__name__ in ("UnstableError", "SingularEquationError")
    true, named = member.at_fault, getattr(failure, "eigenvalues", ())
    reach = np.where(true == 0, NAMED_ZERO, NAMED * abs(true))
    nearest = max((float((abs(z - true) / reach).min()) for z in named), default=math.inf)
    return type(failure).__name__ == "UnstableError" and nearest <= 1


def judge(member: Member, library: str, observed: Observed) -> Outcome:
    result, alarm, failure, message = observed
    outcome = Outcome(member, library, alarm, message)
    if member.cause:
        if failure is None:
            outcome.misses = ["Non-solution"]
        elif library == "mateq" and not states_the_cause(member, failure):
            outcome.misses = ["Wrong cause"]
        return outcome
    if failure is None:
        outcome.errors = _errors(member, *result)
    if not alarm:
        outcome.misses = [name for name, e in outcome.errors.items() if not e.found <= e.allowed]
        return outcome
    # A K that the data leave in doubt is a reason for a warning, but not for refusing X.
    inherent = max(member.reference.X_inherent, 0 if failure else member.reference.K_inherent)
    outcome.misses = ["False alarm"] if inherent < WELL_POSED else []
    return outcome


def attempt(member: Member, library: str = "mateq", **options: Any) -> Outcome:
    return judge(member, library, observe(lambda: LIBRARIES[library](member.equation, **options)))


def _counts(outcomes: list[Outcome]) -> list[object]:
    counts: dict[str, object] = {name: sum(name in o.misses for o in outcomes) for name in CHECKS}
    unchecked = {"SciPy": ["K", "Poles", "Wrong cause"], "Slycot": ["Wrong cause"]}
    counts.update(dict.fromkeys(unchecked.get(outcomes[0].library, []), "-"))
    return [len(outcomes), sum(bool(o.member.cause) for o in outcomes), *counts.values()]


def _tables(outcomes: list[Outcome]) -> dict[str, str]:
    libraries: dict[str, list[Outcome]] = {}
    families: dict[str, list[Outcome]] = {}
    for outcome in outcomes:
        libraries.setdefault(outcome.library, []).append(outcome)
        if outcome.library == "mateq":
            families.setdefault(outcome.member.family, []).append(outcome)
    columns = "Members", "No solution", *CHECKS
    return {
        name: table([first, *columns], [[key, *_counts(own)] for key, own in groups.items()])
        for name, first, groups in (
            ("riccati-families", "Family", families),
            ("riccati", "Library", libraries),
        )
    }


def _missed_targets(ours: list[Outcome]) -> list[str]:
    missed, solvable = [], sum(not outcome.member.cause for outcome in ours)
    for check in CHECKS:
        failed = [outcome for outcome in ours if check in outcome.misses]
        limit = int(TOLERATED * solvable) if check == "False alarm" else 0
        if len(failed) > limit:
            missed.append(f"{check}: {len(failed)} where {limit} may be, such as {failed[0]}")
    return missed


class Report(NamedTuple):
    """Markdown tables by name, a line for each target that mateq misses, and every outcome."""

    tables: dict[str, str]
    missed: list[str]
    outcomes: list[Outcome]


def run(chosen: Iterable[Member], peers: Sequence[str] = (), **options: Any) -> Report:
    """Solve the members with mateq, which gets the `options`, and with these `LIBRARIES`."""
    ours, theirs = [], []
    for member in chosen:
        ours.append(attempt(member, **options))
        takers = [name for name in peers if name != "Slycot" or not member.equation.is_complex]
        theirs += [attempt(member, name) for name in takers]
    return Report(_tables(ours + theirs), _missed_targets(ours), ours + theirs)
