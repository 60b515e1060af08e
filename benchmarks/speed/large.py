"""Time and peak memory of a reduction, and of a feedback, for a sparse model of growing order."""

from __future__ import annotations

import argparse
import tempfile
from contextlib import closing
from pathlib import Path

import numpy as np
import pages

from .cases import Case
from .errors import our_bound
from .lowrank import make_data
from .results import duration
from .worker import Worker


def measure(solver: str, side: int) -> list[str]:
    """Return the time and the memory for a square grid with so many points on a side."""
    case = Case(solver, side**2, kind="plate")
    with closing(Worker("mateq")) as worker, tempfile.TemporaryDirectory() as folder:
        np.savez(path := Path(folder, "data.npz"), allow_pickle=False, **make_data(case))
        worker.load(case, path)
        sample = worker.time("", memory=True)
    if sample["error"] > our_bound(case):
        raise SystemExit(f"order {case.n}: the error exceeds its bound by {sample['error']:.0e}")
    peak = f"{sample['bytes'] / 2**30:.2g} GiB" if sample["bytes"] else ""
    return [duration(sample["seconds"]), peak]


def main() -> None:
    """Print the table."""
    parser = argparse.ArgumentParser(prog="python -m speed.large", description=__doc__)
    parser.add_argument("--sides", type=int, nargs="+", default=[100, 316, 1000], metavar="K")
    parser.add_argument("--write", action="store_true", help="rewrite the table in docs")
    args = parser.parse_args()
    lines = ([f"{k * k:,}", *measure("reduction", k), *measure("feedback", k)] for k in args.sides)
    table = pages.table(["Order", "Reduction", "Peak memory", "Feedback", "Peak memory"], lines)
    print(table)
    if args.write:
        pages.rewrite(pages.DOCS / "performance.md", {"large": table})


if __name__ == "__main__":
    main()
