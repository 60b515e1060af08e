"""Solve the Riccati equations of the gallery. The exit status is 1 if mateq misses one."""

import argparse
import sys

from . import trials

parser = argparse.ArgumentParser(prog="python -m gallery.riccati", description=__doc__)
parser.add_argument("--seed", type=int, default=0, help="draw other matrices and units")
parser.add_argument("--peers", action="store_true", help="run SciPy and Slycot too")
parser.add_argument("--published", action="store_true", help="the cases of SciPy's tests instead")
given = parser.parse_args()
libraries = ["mateq", "SciPy", "Slycot"] if given.peers else ["mateq"]
text, missed = trials.published() if given.published else trials.gallery(libraries, given.seed)
print(text, *(f"MISSED  {line}" for line in missed), sep="\n")
sys.exit(bool(missed))
