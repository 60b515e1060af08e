"""Look for cliffs: mateq's time should grow as n^3 and its memory as n^2.

The orders include powers of two, where columns collide in the cache. The factored solvers get a B
with one row, whose factor decays into subnormal numbers, and a B with n rows. Memory is the rise
of the peak resident size during a call, the result included; only Linux reports it.
"""

from __future__ import annotations

import argparse
import json
import re
import sys
import tempfile
from contextlib import closing
from dataclasses import asdict, dataclass
from pathlib import Path

import numpy as np
import pages

from . import page
from .cases import SOLVERS, Case
from .errors import our_bound
from .matrices import make_data
from .results import OUT, describe_machine, duration
from .worker import Worker, WorkerError

ORDERS = (300, 500, 1000, 1024, 2000, 2048, 3000)
REFINED = ("sllyap refined", "slstei refined", "sldsyl refined", "slgest refined")
SHORT = ("sllyap", "slsylv", "slstly 1 row", "slstly n rows", "slgely", "slgsly 1 row", *REFINED)
CLIFF = 1.5  #: the growth of time / n^3 from one order to the next that counts as a cliff


@dataclass
class Point:
    """One series at one order."""

    n: int
    seconds: float
    doubles: float | None  #: peak memory in units of n^2 doubles
    error: float

    @property
    def pace(self) -> float:
        """Nanoseconds per n^3."""
        return 1e9 * self.seconds / self.n**3


def all_series() -> list[str]:
    """Return the names of the series: a solver, and its option or the rows of its B."""
    shapes = {True: (" 1 row", " n rows"), False: ("",)}
    plain = [solver + shape for solver in SOLVERS for shape in shapes[Case(solver, 1).factored]]
    return [*plain, *REFINED]


def make_case(series: str, n: int) -> Case:
    """Return the member of a series of the given order."""
    solver, _, shape = series.partition(" ")
    if shape == "refined":
        return Case(solver, n, kind=shape)
    return Case(solver, n, m={"1 row": 1, "n rows": n, "": 0}[shape])


def measure(worker: Worker, case: Case, slow: float) -> Point:
    """Take the best of up to four calls in about a second; of two at least at a `slow` pace."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "data.npz")
        np.savez(path, allow_pickle=False, **make_data(case))
        worker.load(case, path)
    samples = [worker.time("", memory=True)]
    again = 1e9 * samples[0]["seconds"] > slow * case.n**3  # It may be the machine that was slow.
    for _ in range(max(again, min(3, int(1 / samples[0]["seconds"])))):
        samples.append(worker.time("", memory=True))
    peak = samples[-1]["bytes"]  # The first call also touches BLAS's buffers, once for all.
    doubles = None if peak is None else peak / (8 * case.n**2)
    errors = [sample["error"] for sample in samples]
    return Point(
        case.n, min(sample["seconds"] for sample in samples), doubles, float(np.max(errors))
    )


def faults(series: str, points: list[Point]) -> list[str]:
    """Return what is wrong with a series."""
    found = []
    for before, point in zip([points[0], *points], points, strict=False):
        case = make_case(series, point.n)
        limit = 12 if case.generalized else 8
        if point.pace > CLIFF * before.pace:
            found.append(f"time / n^3 grows {point.pace / before.pace:.1f}-fold at n = {point.n}")
        # Below order 1000 the tiles of a refinement are large beside the matrices.
        if (point.doubles or 0) > limit and (point.n >= 1000 or series not in REFINED):
            found.append(f"{point.doubles:.1f} n^2 doubles at n = {point.n} (limit {limit})")
        if not point.error <= our_bound(case):
            found.append(f"backward error {point.error:.1e} at n = {point.n}")
    return [f"{series}: {fault}" for fault in found]


def tables(results: dict[str, list[Point]]) -> str:
    """Return the report."""
    orders = sorted({point.n for points in results.values() for point in points})
    header = ["n", *map(str, orders)]
    times, memory = [], []
    for series, points in results.items():
        pace = {p.n: f"{p.pace:.2f} ({duration(p.seconds)})" for p in points}
        size = {p.n: f"{p.doubles:.1f}" for p in points if p.doubles is not None}
        times.append([series, *(pace.get(n, "") for n in orders)])
        memory.append([series, *(size.get(n, "") for n in orders)])
    found = [f"- {fault}\n" for name, points in results.items() for fault in faults(name, points)]
    parts = [
        f"# Scaling\n\n{describe_machine()}.\n",
        "## Time in nanoseconds per n^3\n",
        pages.table(header, times),
        "## Peak memory beyond the inputs, in n^2 doubles\n",
        pages.table(header, memory),
        "".join(found) or "No cliff, and no limit on memory or backward error is exceeded.\n",
    ]
    return "\n".join(parts)


def memory_table(results: dict[str, list[Point]]) -> str:
    """Return the largest figure of each kind of equation, at orders that dwarf BLAS's buffers."""
    peaks: dict[str, list[float]] = {}
    for series, points in results.items():
        kind = page.EQUATIONS[series.split()[0]].replace("Stein", "Lyapunov")
        kind = kind.removeprefix("discrete ")
        for point in points:
            if point.n >= 1000 and point.doubles is not None:
                row, column = peaks.setdefault(kind, [0, 0]), int(series in REFINED)
                row[column] = max(row[column], point.doubles)
    rows = [[kind, *(f"{peak:.1f}" if peak else "" for peak in row)] for kind, row in peaks.items()]
    return pages.table(["Equation", "Default", "`refine=True`"], rows) if rows else ""


def main() -> int:
    """Run the series, storing each as it ends."""
    parser = argparse.ArgumentParser(prog="python -m speed.scaling", description=__doc__)
    add = parser.add_argument
    add("--full", action="store_true", help="every solver, not the short set")
    add("--only", metavar="PATTERN", help="the series that match; they replace the stored ones")
    add("--orders", metavar="N", type=int, nargs="+", default=ORDERS, help=f"default: {ORDERS}")
    add("--out", metavar="DIR", type=Path, default=OUT, help="default: build/bench")
    add("--write", action="store_true", help="rewrite the table of memory in docs")
    args = parser.parse_args()
    names = all_series() if args.full or args.only else SHORT
    try:
        names = [name for name in names if re.search(args.only or "", name)]
    except re.error as error:
        parser.error(f"--only: {error}")
    if not names:
        parser.error(f"no series matches {args.only!r}; there are {', '.join(all_series())}")

    args.out.mkdir(parents=True, exist_ok=True)
    path = args.out / "scaling.json"
    stored = json.loads(path.read_text()) if args.only and path.exists() else {}
    with closing(Worker("mateq")) as worker:
        for series in names:
            points: list[Point] = []
            for n in sorted(args.orders):
                slow = CLIFF * points[-1].pace if points else 0.0
                points.append(measure(worker, make_case(series, n), slow))
                print(f"{series}, n = {n}: {duration(points[-1].seconds)}", flush=True)
            stored[series] = [asdict(point) for point in points]
            path.write_text(json.dumps(stored, indent=1))
    results = {series: [Point(**point) for point in points] for series, points in stored.items()}
    (args.out / "scaling.md").write_text(text := tables(results))
    if args.write and (table := memory_table(results)):
        pages.rewrite(page.PAGE, {"memory": table})
    print(f"\n{text}\nThe results are in {args.out}")
    return int(any(not p.error <= our_bound(make_case(s, p.n)) for s in names for p in results[s]))


if __name__ == "__main__":
    try:
        sys.exit(main())
    except WorkerError as error:
        sys.exit(f"mateq failed: {error}")
