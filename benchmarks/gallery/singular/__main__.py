"""Solve exactly singular equations. The exit status is 1 if mateq misses one."""

import argparse
import re
import sys

from .families import COUNT, members
from .trials import run

parser = argparse.ArgumentParser(prog="python -m gallery.singular", description=__doc__)
add = parser.add_argument
add("pattern", nargs="?", default="", type=re.compile, help="only names with this regex in")
add("--count", type=int, default=COUNT, help="draws of each family, of four or more members each")
add("--seed", type=int, default=0, help="draw other matrices and units")
add("--names", action="store_true", help="list the members, and solve nothing")
add("--misses", action="store_true", help="list the misses one by one")
given = parser.parse_args()
chosen = members(given.pattern.pattern, given.seed, given.count)
if given.names:
    print(*(member.name for member in chosen), sep="\n")
    sys.exit()
text, missed = run(chosen)
print(*(missed if given.misses else []), text, sep="\n")
sys.exit(bool(missed))
