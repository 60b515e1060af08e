"""Solve members, and judge the outcomes by the rules."""

from __future__ import annotations

import math
import warnings
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from pages import table

from . import solvers
from .catalog import Member
from .measures import (
    BACKWARD_ERROR,
    FLOOR,
    SLACK,
    THIRD_DIGIT,
    WELL_POSED,
    backward_error,
    largest_ratio,
)

#: The share of solutions, and of factors, that may miss rule 1 or rule 2.
TOLERATED = {"solutions": 0.01, "factors": 0.05}


@dataclass
class Outcome:
    """What a library made of a member. What was not measured is NaN.

    `alarm` names the warnings or the exception, and `normwise` is the error that `ferr` bounds.
    """

    member: Member
    library: str
    alarm: str = ""
    error: float = math.nan
    backward: float = math.nan
    normwise: float = math.nan
    ferr: float = math.nan

    @property
    def kind(self) -> str:
        return "factors" if self.member.equation.factored else "solutions"

    @property
    def inaccurate(self) -> bool:
        return not self.error <= max(FLOOR, SLACK * self.member.inherent)

    @property
    def misses(self) -> list[str]:
        """The names of the `CHECKS` that it fails."""
        return [name for name, fails in CHECKS.items() if fails(self)]

    def __str__(self) -> str:
        parts = [f"error {self.error:.1e}", f"inherent {self.member.inherent:.1e}"]
        if "Backward error" in self.misses:
            parts.append(f"backward {self.backward:.1e}")
        if "ferr too low" in self.misses:
            parts.append(f"ferr {self.ferr:.1e} for {self.normwise:.1e}")
        parts += [self.alarm] if self.alarm else []
        return f"{self.member.name}: {', '.join(parts)} [{', '.join(self.misses)}]"


CHECKS: dict[str, Callable[[Outcome], bool]] = {
    "Rule 1": lambda o: not o.alarm and o.inaccurate,
    "Rule 2": lambda o: bool(o.alarm) and o.member.inherent < WELL_POSED,
    "Third digit": lambda o: (
        not o.alarm and o.error > THIRD_DIGIT and o.member.inherent < WELL_POSED
    ),
    "Backward error": lambda o: not o.alarm and o.backward > BACKWARD_ERROR,
    "ferr too low": lambda o: o.ferr < o.normwise,
}


def attempt(member: Member, library: str, call: solvers.Call, ferr: bool = False) -> Outcome:
    X, alarm, failure, _ = solvers.observe(lambda: call.unknown(call.run()))
    outcome = Outcome(member, library, alarm)
    if failure:
        return outcome
    outcome.error = member.error_of_unknown(X)
    outcome.backward = backward_error(member.equation, X)
    if ferr and math.isfinite(outcome.error):
        outcome.normwise = largest_ratio(member.reference.difference(X), abs(X).max())
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            try:
                bound = solvers.error_bound(member.equation, X)
            except (ArithmeticError, ValueError):
                bound = math.inf
        if bound is not None:
            # A NaN bounds nothing.
            outcome.ferr = 0.0 if math.isnan(bound) else bound
    return outcome


def _counts(outcomes: list[Outcome]) -> list[object]:
    counts: list[object] = [sum(map(fails, outcomes)) for fails in CHECKS.values()]
    if all(math.isnan(outcome.ferr) for outcome in outcomes):
        counts[-1] = "-"
    return [len(outcomes), *counts]


def _tables(outcomes: list[Outcome]) -> dict[str, str]:
    summary = []
    for kind in TOLERATED:
        for library in "mateq", *solvers.PEERS:
            if own := [o for o in outcomes if (o.kind, o.library) == (kind, library)]:
                summary.append([kind, library, *_counts(own)])
    families: dict[str, list[Outcome]] = {}
    for outcome in outcomes:
        if outcome.library == "mateq":
            families.setdefault(outcome.member.family, []).append(outcome)
    missed = [[name, *_counts(own)] for name, own in families.items() if any(o.misses for o in own)]
    return {
        "gallery": table(["Results", "Library", "Members", *CHECKS], summary),
        "gallery-families": table(["Family", "Members", *CHECKS], missed),
    }


def _missed_targets(ours: list[Outcome]) -> list[str]:
    missed = []
    for check, target in (
        ("Third digit", "No silent error in the third digit"),
        ("ferr too low", "ferr is never below the error"),
    ):
        if failed := [outcome for outcome in ours if check in outcome.misses]:
            missed.append(f"{target}: {len(failed)} of {len(ours)}, such as {failed[0]}")
    for kind, share in TOLERATED.items():
        own = [outcome for outcome in ours if outcome.kind == kind]
        count = sum(bool({"Rule 1", "Rule 2"} & set(outcome.misses)) for outcome in own)
        if count > share * len(own):
            missed.append(f"At most {share:.0%} of {kind} miss rule 1 or 2: {count} of {len(own)}")
    return missed


class Report(NamedTuple):
    """Markdown tables by name, a line for each target that mateq misses, and every outcome."""

    tables: dict[str, str]
    missed: list[str]
    outcomes: list[Outcome]


def run(
    chosen: Iterable[Member], peers: Sequence[str] = (), ferr: bool = False, **options: Any
) -> Report:
    """Solve the members with mateq, which gets the `options`, and with these of `solvers.PEERS`."""
    ours, theirs = [], []
    for member in chosen:
        ours.append(attempt(member, "mateq", solvers.ours(member.equation, **options), ferr))
        for library in peers:
            if call := solvers.peer(library, member.equation):
                theirs.append(attempt(member, library, call))
    return Report(_tables(ours + theirs), _missed_targets(ours), ours + theirs)
