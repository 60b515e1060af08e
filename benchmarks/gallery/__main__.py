"""Solve the gallery and count the misses. The exit status is 1 if a target is missed."""

from __future__ import annotations

import sys

from . import catalog, options, timing, trials


def main() -> int:
    parser = options.parser("gallery", __doc__)
    add = parser.add_argument
    add("--ferr", action="store_true", help="hold the error bounds against the errors")
    add("--time", action="store_true", help="time orders from 8 against the fastest peer instead")
    given = parser.parse_args()
    pool = catalog.quick(given.seed) if given.quick else catalog.members(seed=given.seed)
    chosen, keywords = options.chosen(parser, given, pool), options.of_solver(given)
    if given.time:
        timings = timing.measure(chosen, **keywords)
        slower = [timed for timed in timings if timed.ratio < 1]
        print(*(slower if given.misses else []), timing.summary(timings), sep="\n")
        return int(bool(slower))
    report = trials.run(chosen, ["Slycot", "SciPy"] if given.peers else [], given.ferr, **keywords)
    if given.misses:
        print(*(o for o in report.outcomes if o.library == "mateq" and o.misses), "", sep="\n")
    print(*report.tables.values(), sep="\n")
    for target in report.missed:
        print(f"MISSED  {target}")
    return int(bool(report.missed))


if __name__ == "__main__":
    sys.exit(main())
