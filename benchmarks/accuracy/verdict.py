"""The targets, and the tally of warnings and exceptions."""

from __future__ import annotations

import math
from collections import Counter

from gallery import measures, reference
from gallery.trials import TOLERATED
from pages import table

from .exact import ACCURACY, stated
from .penzl import Comparison
from .solvers import EPS, PEERS, Outcome, Trial, number

#: A result with a warning may err by this many inherent errors. Those come from moving the data
#: by one ulp, and a backward stable solve moves them by a few.
WARNED_SLACK = 10


def _ours(trials: list[Trial]) -> list[tuple[Trial, str, Outcome]]:
    return [
        (done, name, outcome)
        for done in trials
        for name, outcome in done.outcomes.items()
        if name not in PEERS
    ]


def _best_peer(done: Trial) -> float:
    """Errors below the accuracy of the reference cannot be told apart."""
    errors = [done[name].error for name in PEERS if not math.isnan(done[name].error)]
    return max(min(errors, default=math.inf), ACCURACY)


def _reference(done: Trial) -> reference.Reference:
    return reference.cached(stated(done.problem), definite=False)


def _over_inherent(done: Trial, outcome: Outcome) -> float:
    """The error over the inherent one, both in the gallery's measure."""
    if outcome.X is None:
        return math.inf
    exact = _reference(done)
    return measures.largest_ratio(exact.difference(outcome.X), exact.sizes) / exact.inherent


def _breaks_rule_2(done: Trial) -> bool:
    return bool(done["default"].alarm) and _reference(done).inherent < measures.WELL_POSED


def targets(trials: list[Trial], comparisons: list[Comparison]) -> tuple[str, list[str]]:
    """The table of targets, and a line for each miss. A result that is missing is a miss.

    Where mateq warns, every solver's error is a draw of rounding errors, and a peer's may be the
    luckier one. Such a result is held to what the data determine, and so is the warning.
    """
    quiet = [done for done in trials if "refined" in done.outcomes and not done["refined"].alarm]
    warned = [case for case in _ours(trials) if case[1] in ("default", "refined") and case[2].alarm]
    silent = [(done, name, outcome) for done, name, outcome in _ours(trials) if not outcome.alarm]
    # For each target the ratios of what was measured to what is allowed.
    checks = {
        "At most 10 times Penzl's figure": [(c.case, c.ratio / 10) for c in comparisons],
        "Refined error at most the best peer's, unless warned": [
            (str(done), done["refined"].error / _best_peer(done)) for done in quiet
        ],
        "Refined error at most 4 eps, unless warned": [
            (str(done), done["refined"].error / (4 * EPS)) for done in quiet
        ],
        f"Backward error at most {measures.BACKWARD_ERROR}, unless warned": [
            (f"{done}, {name}", outcome.backward_error / measures.BACKWARD_ERROR)
            for done, name, outcome in silent
        ],
        f"If warned, error at most {WARNED_SLACK} times the inherent": [
            (f"{done}, {name}", _over_inherent(done, outcome) / WARNED_SLACK)
            for done, name, outcome in warned
        ],
    }
    rows, misses = [], []
    for target, cases in checks.items():
        missed = [f"{target}: {case} ({ratio:.2g} x)" for case, ratio in cases if not ratio <= 1]
        worst = max((ratio for _, ratio in cases), default=0)
        rows.append([target, f"{len(cases) - len(missed)} of {len(cases)}", f"{worst:.2g}"])
        misses += missed
    for kind, share in TOLERATED.items():
        own = [done for done in trials if stated(done.problem).factored == (kind == "factors")]
        if own:
            needless = [str(done) for done in own if _breaks_rule_2(done)]
            target = f"At most {share:.0%} of the default {kind} fail rule 2"
            ratio = len(needless) / (share * len(own))
            rows.append([target, f"{len(own) - len(needless)} of {len(own)}", f"{ratio:.2g}"])
            misses += [f"{target}: {'; '.join(needless)}"] if ratio > 1 else []
    return table(["Target", "Met in", "Largest ratio to the limit"], rows), misses


def alarms(trials: list[Trial]) -> str:
    """For each solver: how often it complains, and how wrong it is when it does and does not."""
    rows = []
    for name in "default", "refined", "extended", *PEERS:
        outcomes = [done[name] for done in trials if name in done.outcomes]
        kinds = Counter(kind for outcome in outcomes for kind in outcome.alarm.split(", ") if kind)
        warned = [outcome.error for outcome in outcomes if outcome.alarm and outcome.X is not None]
        silent = [outcome.error for outcome in outcomes if not outcome.alarm]
        if outcomes:
            said = ", ".join(f"{count} `{kind}`" for kind, count in kinds.most_common()) or "none"
            span = f"{number(min(warned), 0)} to {number(max(warned), 0)}" if warned else "-"
            rows.append([name, len(outcomes), said, span, number(max(silent), 0)])
    header = ["Solver", "Equations", "Warnings and exceptions", "Errors with one", "Worst without"]
    return table(header, rows)


def our_alarms(trials: list[Trial]) -> list[str]:
    return [
        f"{done}, {name}: {outcome.alarm}, error {number(outcome.error)}"
        + (" [Rule 2]" if name == "default" and _breaks_rule_2(done) else "")
        for done, name, outcome in _ours(trials)
        if outcome.alarm
    ]
