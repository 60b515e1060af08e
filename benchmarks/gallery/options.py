"""The command line that the linear gallery and the Riccati gallery share."""

from __future__ import annotations

import argparse
import os
import re
from typing import Protocol, TypeVar

from .cache import CACHE_VARIABLE


class Named(Protocol):
    @property
    def name(self) -> str: ...


Member = TypeVar("Member", bound=Named)


def parser(module: str, description: str | None) -> argparse.ArgumentParser:
    found = argparse.ArgumentParser(prog=f"python -m {module}", description=description)
    add = found.add_argument
    add("pattern", nargs="?", default="", type=re.compile, help="only names with this regex in")
    add("--quick", action="store_true", help="only the members that the tests use")
    add("--seed", type=int, default=0, help="draw other matrices and units")
    add("--names", action="store_true", help="list the members, and solve nothing")
    add("--misses", action="store_true", help="list mateq's misses one by one")
    add("--peers", action="store_true", help="run Slycot and SciPy too")
    add("--refine", choices=["true", "false"], help="pass this instead of the default")
    add("--cache", help=f"the folder of references (${CACHE_VARIABLE}, or else build/gallery)")
    return found


def chosen(
    parser: argparse.ArgumentParser, given: argparse.Namespace, pool: list[Member]
) -> list[Member]:
    """The members to solve, whose cache this sets. It exits if there are none to solve."""
    if given.cache:
        os.environ[CACHE_VARIABLE] = given.cache
    found = [member for member in pool if given.pattern.search(member.name)]
    if not found:
        parser.error(f"no member's name matches {given.pattern.pattern!r}; --names lists them")
    if given.names:
        print(*(member.name for member in found), sep="\n")
        parser.exit()
    return found


def of_solver(given: argparse.Namespace) -> dict[str, bool]:
    return {"refine": given.refine == "true"} if given.refine else {}
