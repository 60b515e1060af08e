"""Solve members, and judge the outcomes by the rules."""

from __future__ import annotations

import warnings
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from pages import table

import mateq

from ..equations import Array
from ..measures import FLOOR, SLACK, WELL_POSED, largest_ratio, yardstick
from .equation import Timed, reference
from .families import member

#: An entry counts as at least this part of the largest: there may be noise in a zero.
_LEAST = 1e-40
#: The share of the members that may draw a false alarm.
_TOLERATED = 0.01


class Outcome(NamedTuple):
    """The largest error of any X or K, the first warning or exception, and the check that fails."""

    error: float
    inherent: float
    alarm: str
    miss: str
    report: mateq.Report


def _distance(found: tuple[Array, Array], exact: tuple[Array, Array]) -> float:
    worst = 0.0
    for definite, ours, theirs in zip((True, False), found, exact, strict=True):
        for M, true in zip(ours, theirs, strict=True):
            sizes = np.maximum(yardstick(true, definite, False), _LEAST * abs(theirs).max())
            worst = max(worst, largest_ratio(M - true, np.maximum(sizes, abs(true))))
    return worst


def attempt(equation: Timed) -> Outcome:
    """The inherent error is measured only if a check depends on it."""
    exact, error = reference(equation), np.inf
    with warnings.catch_warnings(record=True) as caught, mateq.record() as reports:
        warnings.simplefilter("always")
        try:
            error = _distance(equation.solve(), exact)
            alarm = str(caught[0].message) if caught else ""
        except (np.linalg.LinAlgError, OverflowError) as failure:
            alarm = str(failure)
    inherent, miss = np.nan, ""
    if alarm or error > FLOOR:
        rng = np.random.default_rng(0)
        inherent = max(_distance(reference(equation.moved(rng)), exact) for _ in range(3))
        if alarm and inherent < WELL_POSED:
            miss = "Rule 2"
        if not alarm and error > SLACK * inherent:
            miss = "Rule 1"
    return Outcome(error, inherent, alarm, miss, reports[0])


def run(families: Iterable[str], seeds: Iterable[int]) -> tuple[str, list[str]]:
    """A table of the families, and a line for each member that fails a check.

    False alarms, which fail rule 2, are listed only if there are more than are tolerated.
    """
    rows, failed, count = [], [], 0
    for family in families:
        outcomes = {seed: attempt(member(family, seed)) for seed in seeds}
        failed += [(f"{family} {seed}", found) for seed, found in outcomes.items() if found.miss]
        count += len(outcomes)
        misses = [found.miss for found in outcomes.values()]
        worst = max((found.error for found in outcomes.values() if not found.alarm), default=0)
        again = sum(found.report.attempts > 1 for found in outcomes.values())
        counts = len(outcomes), again, misses.count("Rule 1"), misses.count("Rule 2")
        rows.append([family, *counts, f"{worst:.0e}"])
    header = ["Family", "Members", "Second attempt", "Rule 1", "Rule 2", "Largest error"]
    tolerated = sum(bool(found.alarm) for _, found in failed) <= _TOLERATED * count
    missed = [f"{name}: {found}" for name, found in failed if not (found.alarm and tolerated)]
    return table(header, rows), missed
