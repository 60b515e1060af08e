"""Solve the Riccati equations of the gallery. The exit status is 1 if a target is missed."""

from __future__ import annotations

import sys

from .. import options
from . import catalog, published, trials


def main() -> int:
    parser = options.parser("gallery.riccati", __doc__)
    parser.add_argument("--published", action="store_true", help="SciPy's test cases instead")
    given = parser.parse_args()
    if given.published:
        text, missed = published.run()
        print(text)
    else:
        pool = catalog.quick(given.seed) if given.quick else catalog.members(seed=given.seed)
        peers = ["SciPy", "Slycot"] if given.peers else []
        report = trials.run(options.chosen(parser, given, pool), peers, **options.of_solver(given))
        if given.misses:
            print(*(o for o in report.outcomes if o.library == "mateq" and o.misses), "", sep="\n")
        print(*report.tables.values(), sep="\n")
        missed = report.missed
    for target in missed:
        print(f"MISSED  {target}")
    return int(bool(missed))


if __name__ == "__main__":
    sys.exit(main())
