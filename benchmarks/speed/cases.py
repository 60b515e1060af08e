"""What is measured: the rows of the speed table, and their targets."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, replace
from typing import Any

from numpy.typing import NDArray

Array = NDArray[Any]
Data = dict[str, Array]

ARGUMENTS = {
    "sllyap": "AC",
    "slstei": "AC",
    "slstly": "AB",
    "slstst": "AB",
    "slsylv": "ABC",
    "sldsyl": "ABC",
    "slgely": "AEC",
    "slgest": "AEC",
    "slgsly": "AEB",
    "slgsst": "AEB",
    "slgesg": "AEBFGH",
}
SOLVERS = tuple(ARGUMENTS)
FACTORED = ("slstly", "slstst", "slgsly", "slgsst")
#: The orders of the models in Chahlaoui and Van Dooren's collection, by the names of their files.
COLLECTION = {"beam": 348, "random": 200, "build": 48, "CDplayer": 120, "iss": 270}
#: In a row with `own`, this comes before the names of the matrices in which the rival differs.
USUAL = "usual "


@dataclass(frozen=True)
class Case:
    """One row: an equation, named after our function for it, or "schur" or "truncation".

    "hinf" is the H-infinity norm. "difference" and "differential" are Riccati equations over m
    steps or intervals. For a sparse model it is "lowrank", one Gramian, "reduction" or "feedback".
    """

    solver: str
    n: int
    target: float | None = None  #: the fastest peer's time over ours should reach this
    kind: str = ""  #: a variation of the data or of the call; see `matrices`
    m: int = 0  #: the rows of a factor B, the order of Sylvester's B, or a sparse model's inputs
    trans: bool = False
    #: The rival is our own call on easier data or without options, and `target` limits our time
    #: over its time.
    own: bool = False

    @property
    def name(self) -> str:
        """The label of the row."""
        shape = f"n={self.n}" + (f" m={self.m}" if self.m else "")
        return " ".join(
            filter(None, [self.solver, self.kind, "trans" * self.trans, shape, "own" * self.own])
        )

    @property
    def discrete(self) -> bool:
        """Whether this is a discrete-time equation."""
        return self.solver in ("slstei", "slstst", "sldsyl", "slgest", "slgsst", "dare")

    @property
    def generalized(self) -> bool:
        """Whether it has an E."""
        return self.solver.startswith("slg")

    @property
    def factored(self) -> bool:
        """Whether the result is a Cholesky factor."""
        return self.solver in FACTORED

    @property
    def sylvester(self) -> bool:
        """Whether it is a single Sylvester equation."""
        return self.solver in ("slsylv", "sldsyl")

    @property
    def sparse(self) -> bool:
        """Whether it is a large sparse model."""
        return self.solver in ("lowrank", "reduction", "feedback")

    @property
    def riccati(self) -> bool:
        """Whether it is a Riccati equation."""
        return self.solver in ("care", "dare")

    @property
    def over_time(self) -> bool:
        """Whether it is a Riccati difference or differential equation."""
        return self.solver in ("difference", "differential")

    @property
    def kept(self) -> bool:
        """Whether the reduction is done beforehand and not timed."""
        return self.kind == "kept"

    @property
    def order(self) -> int:
        """That of the model which a dense truncation returns."""
        return min(20, self.n // 2)

    @property
    def flops(self) -> float | None:
        """The textbook operation count: 25 n^3 for a Schur form, 66 n^3 for QZ, and the rest."""
        if self.m or self.own or self.factored or self.kind not in ("", "kept", "cond=1e6"):
            return None
        if self.solver == "truncation" or self.riccati:
            return None
        if self.solver in ("schur", "slgesg") or self.sylvester:
            count = {"schur": 25.0, "slgesg": 2 * 66 + 20.0}.get(self.solver, 38.0)
        elif self.generalized:
            count = 66 * (not self.kept) + 26 / 3
        else:
            count = 25 * (not self.kept) + 7
        return count * self.n**3


def _small() -> list[Case]:
    return [
        *(
            Case(solver, n, target, kind)
            for n, target in ((8, 1.3), (12, 1.3), (32, 1.5), (48, 1.5))
            for solver, kind in (("sllyap", "rod"), ("slgely", "rod"), ("slstei", "var"))
        ),
        Case("sllyap", 48, 1.5, "build"),
        Case("slstei", 300, 1, "companion"),
        Case("slsylv", 600, 1, "stiff", m=40),
        *(Case(solver, 8, 3) for solver in ("care", "dare")),
        Case("care", 500, 3),
        Case("dare", 500, 12),
        *(Case(solver, 8, 1) for solver in SOLVERS),
        *(Case(solver, 8, 1, m=4) for solver in FACTORED),
        *(Case(solver, 200, 1.8 if solver.startswith("slg") else 1) for solver in SOLVERS),
        *(Case(solver, 200, 1.8 if solver.startswith("slg") else 1, m=4) for solver in FACTORED),
    ]


def _jobs() -> list[Case]:
    """Whole reductions, norms, modal models, hard Riccati equations and those over time."""
    return [
        *(
            Case("truncation", n, 1.2 if kind in ("beam", "random") else 1.5, kind)
            for kind, n in COLLECTION.items()
        ),
        Case("truncation", 500, 1.5, "chain"),
        *(Case("hinf", n, 1.5, kind) for kind, n in COLLECTION.items() if kind != "build"),
        *(Case("sllyap", COLLECTION[kind], 4, kind) for kind in ("CDplayer", "iss")),
        Case("sllyap", 256, 0.5, "diagonal"),
        Case("care", 80, 1, "unsolvable"),
        Case("care", 102, 1, "integral"),
        Case("dare", 120, 1 / 0.4, "arma", own=True),
        Case("dare", 151, 1 / 0.05, "delay", own=True),
        *(Case("differential", n, 10, m=m) for n in (6, 50) for m in (1, 100)),
        Case("difference", 6, 10, m=10_000),
        Case("difference", 6, 12, m=50_000, own=True),
        Case("reduction", 5177, 100 / 7, "steel", m=100, own=True),
        # Against a quarter of the order: 4 if the time grows with n, and 16 if with its square.
        Case("lowrank", 40000, 5, "supply", own=True),
    ]


def _sparse() -> list[Case]:
    return [
        Case("lowrank", 20209, 10, "steel"),
        Case("lowrank", 25**3, 10, "cube"),
        *(Case("lowrank", 200**2, 8, kind) for kind in ("weak wind", "strong wind")),
        Case("reduction", 20209, 8, "steel"),
        *(Case("reduction", 200**2, 8, kind) for kind in ("weak wind", "strong wind")),
        *(Case("feedback", 20209, 4, kind) for kind in ("steel", "steel, strong")),
        Case("feedback", 200**2, kind="weak wind"),
    ]


def all_cases() -> list[Case]:
    """Return every row, in the order of a run: what a stopped run lacks is the dearest to time."""
    return [
        *_small(),
        *_jobs(),
        Case("sllyap", 8, 1.3, "matlab", own=True),
        Case("sllyap", 8, 0.75, "kept", own=True),
        Case("sllyap", 8, 3, "refined", own=True),
        Case("truncation", 8, 1 / 1.4),
        *(Case("slstei", n, target, "stack") for n, target in ((2, 2), (3, 2), (6, 6))),
        Case("slstly", 400, 3),
        Case("slgely", 400, 2.5, "both=1e6"),
        Case("sllyap", 1000, 3),
        Case("slstei", 1000, 3),
        Case("sllyap", 900, 2.5, "convection"),
        Case("sllyap", 1000, 2, "rod"),
        Case("sllyap", 1000, 1.5, "kept"),
        Case("slsylv", 2000, 2, m=20),
        Case("sllyap", 1000, 4, "complex", own=True),
        Case("slgely", 1000, 7),
        Case("slgely", 1000, 5, "both=1e6"),
        *(Case("slgely", 1000, 10, "W=1e6", trans=trans) for trans in (False, True)),
        *(Case(solver, 1000, 1.5) for solver in ("slstly", "slstst", "slsylv", "sldsyl")),
        *(Case(solver, 1000, 7) for solver in ("slgest", "slgsly", "slgsst", "slgesg")),
        Case("sllyap", 1000, 2, "symmetric"),
        *(
            Case(solver, 1000, 2.5, "refined", own=True)
            for solver in ("sllyap", "slsylv", "slgely")
        ),
        *(Case(solver, 1000, 1.5, m=4) for solver in ("slstly", "slstst")),
        Case("slstly", 1000, 2.5, "kept", m=4),
        Case("schur", 1000),
        Case("sldsyl", 2000, 1, m=20),
        Case("slgely", 1000, 3, "cond=1e6"),
        Case("slgely", 1000, 1.5, "kept"),
        Case("slgsly", 1000, 4, "kept", m=4),
        Case("sllyap", 1000, 2, "complex"),
        Case("slgely", 1000, 20, "symmetric"),
        Case("slgely", 1357, 20, "rail"),
        *_sparse(),
    ]


def short_cases() -> list[Case]:
    """Return the small models and orders, whole jobs, a few large rows, and sparse ones."""
    large = ("sllyap", "slstly", "slsylv", "slgely", "sllyap kept")
    names = {f"{name} n=1000" for name in large}
    chosen = [case for case in all_cases() if case.name in names]
    return _small() + _jobs() + chosen + _sparse()


def select(cases: list[Case], pattern: str | None) -> list[Case]:
    """Return the cases in whose names a regular expression is found."""
    return [case for case in cases if re.search(pattern or "", case.name)]


def shrink(cases: list[Case], order: int) -> list[Case]:
    """Return cases of at most the given order, for a trial. A shrunken one has no target."""
    shrunken: dict[str, Case] = {}
    for case in cases:
        if case.n <= order:
            shrunken[case.name] = case
        elif not (case.sparse or case.kind in (*COLLECTION, "rail")):
            # A rod needs an even order, an autoregression a multiple of 4, and a grid a square.
            n = math.isqrt(order) ** 2 if case.kind == "convection" else order - order % 4
            case = replace(case, n=n, m=min(case.m, n), target=None)
            shrunken.setdefault(case.name, case)
    return list(shrunken.values())
