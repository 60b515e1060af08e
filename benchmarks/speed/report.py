"""The tables for the terminal: every row, with its target."""

from __future__ import annotations

import pages

from .libraries import PEERS, RIVAL
from .results import NOISE, Row, Store, duration


def _ratio(row: Row) -> str:
    return f"{row.ratio:.2f}" if row.ratio else ""


def _failures(store: Store) -> list[str]:
    lines = [
        f"- {row.case.name}, {name}: {result.failure}\n"
        for row in store.rows
        for name, result in row.results.items()
        if result.failure
    ]
    return ["## Failures\n", "".join(lines)] if lines else []


def against_peers(store: Store) -> str:
    """Return the report of a race with the peers."""
    speed, own, rates = [], [], []
    for row in store.rows:
        case, ours = row.case, row.ours
        error = f"{row.results['mateq'].error:.0e}" if ours else ""
        end = [_ratio(row), f"{case.target:.3g}" if case.target else "", row.verdict, error]
        if case.own:
            own.append(
                [case.name, row.shown("mateq"), duration(row.seconds(f"mateq {RIVAL}")), *end]
            )
            continue
        speed.append([case.name, *map(row.shown, ("mateq", *PEERS)), *end])
        if ours and case.flops and (product := row.seconds("DGEMM")):
            rate, peak = case.flops / ours / 1e9, 2 * case.n**3 / product / 1e9
            figures = [f"{x:.1f}" for x in (ours / product, case.flops / case.n**3, rate, peak)]
            rates.append([case.name, *figures, f"{rate / peak:.0%}"])

    parts = [
        f"# Speed\n\n{store.setting}\n",
        "Medians of interleaved runs. A slow peer is timed once; a blank means no run.",
        "The ratio is the fastest peer's time over ours. The error is our backward error.",
        "In a sparse row it is the relative residual, or the model's error beyond its bound.\n",
        pages.table(["Work", "mateq", *PEERS, "Ratio", "Target", "", "Error"], speed),
    ]
    if own:
        parts += ["## Against our own call on easier data or without options\n"]
        parts += [pages.table(["Work", "Time", "Usual", "Cost", "Limit", "", "Error"], own)]
    if rates:
        parts += [
            "## Distance from the DGEMM rate\n",
            "The operation counts are those of the textbook methods, not of the work we do.\n",
            pages.table(
                ["Work", "Time / DGEMM", "Flops / n^3", "Gflop/s", "DGEMM", "Share"], rates
            ),
        ]
    return "\n".join(parts + _failures(store))


def against_baseline(store: Store) -> str:
    """Return the report of a race with another copy of mateq."""
    rows = [
        [row.case.name, row.shown("mateq"), row.shown("baseline"), _ratio(row), row.verdict]
        for row in store.rows
    ]
    slower = sum(row.verdict == "SLOWER" for row in store.rows)
    parts = [
        f"# Speed against a baseline\n\n{store.setting}\n",
        f"The ratio is the baseline's time over ours: below {NOISE} in {slower} of {len(rows)}.\n",
        pages.table(["Work", "mateq", "Baseline", "Ratio", ""], rows),
    ]
    return "\n".join(parts + _failures(store))
