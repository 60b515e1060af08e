"""Solve members of each family, and list those that fail a check."""

import argparse
import sys

from . import FAMILIES, run

parser = argparse.ArgumentParser(prog="python -m gallery.over_time", description=__doc__)
parser.add_argument("families", nargs="*", metavar="FAMILY", help=f"of {', '.join(FAMILIES)}")
parser.add_argument("--seeds", nargs=2, type=int, default=[0, 20], metavar=("FIRST", "STOP"))
options = parser.parse_args()
text, missed = run(options.families or list(FAMILIES), range(*options.seeds))
print(text, *missed, sep="\n")
sys.exit(bool(missed))
