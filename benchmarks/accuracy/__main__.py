"""Solve the gallery and rerun the experiments of three papers, beside Slycot and SciPy.

The exit status is 1 if a target is missed. docs/accuracy.md explains the measures.
"""

from __future__ import annotations

import argparse
import platform
import sys
from importlib.metadata import version

import gallery
import pages
from gallery import over_time, riccati, singular
from gallery.riccati import published

import mateq

from . import penzl, sima, slicot, verdict
from .plots import plot_series, plot_sweeps
from .solvers import PEERS, Trial

PARTS = "gallery", "singular", "riccati", "over-time", "penzl", "slicot", "gramians", "sima"

#: What is printed above each table.
CAPTIONS = {
    "versions": "Versions",
    "gallery": "The gallery: the members that fail each check",
    "gallery-families": "The families in which mateq fails a check",
    "singular": "Exactly singular equations: the members that fail each check",
    "riccati": "The Riccati gallery: the members that fail each check",
    "riccati-families": "The same for mateq, by family",
    "riccati-published": "The Riccati cases of SciPy's tests on which a library errs by over 1e-12",
    "over-time": "Riccati equations over time: the members that fail each check",
    "penzl-errors": "Penzl's Example 1, n = 100: the error against the matrix of ones",
    "penzl-estimates": "Penzl's Example 1, n = 10: separation and reciprocal condition number",
    "penzl-residuals": "Penzl's Example 2, n = 99: the residual, relative to the right side",
    "penzl-forward": "Penzl's Example 2, n = 99: the error",
    "slicot-fixed": "The SLICOT paper's examples, n = 200: the error",
    "gramians": "The Gramians of its Example 3: errors in the maximum norm, and estimates for Wo",
    "sima-series": "Sima's series: the median and the largest error",
    "sima-histories": "Sima's Table 1: the normalized residuals for CTLEX 4.1",
    "alarms": "Warnings and exceptions on the papers' equations",
    "targets": "Targets on the papers' equations",
}


def versions() -> str:
    names = "NumPy", "SciPy", "Slycot", "ctrlsys"
    packages = ", ".join(f"{name} {version(name)}" for name in names)
    ours, python = mateq.__version__, platform.python_version()
    return f"mateq {ours}, {packages}, Python {python}; one thread of {pages.processor()}."


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m accuracy", description=__doc__)
    add = parser.add_argument
    add("--only", nargs="+", choices=PARTS, default=PARTS)
    add("--alarms", action="store_true", help="list mateq's warnings and misses one by one")
    add("--write", action="store_true", help="rewrite those parts' tables and plots in docs")
    options = parser.parse_args()

    tables: dict[str, str] = {}
    trials: list[Trial] = []
    comparisons: list[penzl.Comparison] = []
    misses: list[str] = []
    details: list[object] = []

    def show(new: dict[str, str], done: list[Trial]) -> None:
        tables.update(new)
        trials.extend(done)
        for name, text in new.items():
            print(f"{CAPTIONS.get(name, name):60}\n{text.rstrip()}\n", flush=True)

    show({"versions": versions()}, [])
    if "gallery" in options.only:
        report = gallery.run(gallery.members(), list(PEERS), ferr=True)
        show(report.tables, [])
        misses += report.missed
        details += [o for o in report.outcomes if o.library == "mateq" and o.misses]
    if "singular" in options.only:
        families, missed = singular.run(singular.members())
        show({"singular": families}, [])
        misses += missed
    if "riccati" in options.only:
        found = riccati.run(riccati.members(), ["SciPy", "Slycot"])
        cases, behind = published.run()
        show({**found.tables, "riccati-published": cases}, [])
        misses += found.missed + behind
        details += [o for o in found.outcomes if o.library == "mateq" and o.misses]
    if "over-time" in options.only:
        families, missed = over_time.run(over_time.FAMILIES, range(20))
        show({"over-time": families}, [])
        misses += missed
    if "penzl" in options.only:
        new, done, comparisons = penzl.run()
        show(new, done)
    if "slicot" in options.only:
        new, done, sweeps = slicot.run()
        show(new, done)
        if options.write:
            plot_sweeps(sweeps, pages.DOCS / "accuracy-examples.png")
    if "gramians" in options.only:
        show(slicot.run_gramians(), [])
    if "sima" in options.only:
        new, done = sima.run()
        show(new, done)
        if options.write:
            plot_series(done, pages.DOCS / "accuracy-tlex.png")

    if trials:
        targets, missed = verdict.targets(trials, comparisons)
        show({"alarms": verdict.alarms(trials), "targets": targets}, [])
        misses += missed
        if not {"penzl", "slicot", "sima"} <= set(options.only):  # The page's count all three.
            del tables["alarms"], tables["targets"]
    if options.alarms:
        print(*details, *verdict.our_alarms(trials), sep="\n")
    print(*(f"MISSED  {miss}" for miss in misses), sep="\n")
    if options.write:
        pages.rewrite(pages.DOCS / "accuracy.md", tables)
    return int(bool(misses))


if __name__ == "__main__":
    sys.exit(main())
