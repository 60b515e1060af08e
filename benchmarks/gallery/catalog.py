"""The members of the gallery: each model with its right sides, transposes and units."""

from __future__ import annotations

import re
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property

import numpy as np

from . import reference
from .equations import FACTORED, LYAPUNOV, SYLVESTER, Array, Equation, adjoint, in_units
from .families import FAMILIES
from .families.models import Pair, Rng, System
from .measures import largest_ratio

#: From this order on references are dear, and each transpose gets only one right side.
LARGE_ORDER = 40
#: The members of the large families that `quick` takes. Between them they use each method.
QUICK_LARGE = (
    "large-dense/n128/full/sllyap/t0/",
    "large-dense/n130-complex-discrete/rank2/slstei/t1/",
    "large-stiff/n160-d10/full/sllyap/t0/",
    "large-pencil/n140-d10/rank3/slgely/t1/",
    "large-stiff/n256-d5/rank2/sllyap/t1/",
    "large-pde/n144-convection/rank1/slstly/t1/",
    "large-sylvester/140x128-stiff/full/slsylv/t0/",
)
#: One model in so many also gets an indefinite or a manufactured right side.
EXTRA_EVERY = 3


@dataclass(frozen=True, eq=False)
class Member:
    """An equation, named ``family/model/right side/solver/transpose/units``.

    `natural` is the same equation in its natural units, and `gain` takes its unknown to this one's.
    """

    name: str
    equation: Equation
    natural: Equation
    gain: Array
    definite: bool

    def __repr__(self) -> str:
        return f"<Member {self.name}>"

    @property
    def family(self) -> str:
        return self.name.partition("/")[0]

    @cached_property
    def reference(self) -> reference.Reference:
        return reference.cached(self.natural, self.definite).times(self.gain)

    @property
    def exact(self) -> Array:
        """The unknown, correctly rounded: X, also for a factor, or X atop Y."""
        return self.reference.high

    @property
    def inherent(self) -> float:
        """The error that moving each datum by one ulp causes."""
        return self.reference.inherent

    def error_of_unknown(self, X: Array) -> float:
        """The error in the measure that no change of units alters."""
        return largest_ratio(self.reference.difference(X), self.reference.sizes)


def generator(seed: int, name: str) -> Rng:
    """A stream of its own for each name, so that a new member changes none of the others."""
    return np.random.default_rng([seed, zlib.crc32(name.encode())])


def _integers(rng: Rng, like: Array, *shape: int) -> Array:
    """Small and nonzero, so that their products are exact; complex if `like` is."""
    real, imaginary = rng.choice([-9.0, -7, -5, -3, -2, -1, 1, 2, 3, 5, 7, 9], (2, *shape))
    entries: Array = real + 1j * imaginary if np.iscomplexobj(like) else real
    return entries


def _left_side(equation: Equation, X: Array) -> Array:
    return np.asarray(sum(L @ X @ R for L, R in equation.terms()))


def _of_system(system: System, rng: Rng, extra: bool) -> Iterator[tuple[str, Equation, bool]]:
    """Yield the name of the right side, the equation, and whether its solution is semidefinite."""
    A, n = system.A, len(system.A)
    pencil = (A,) if system.E is None else (A, system.E)
    solver = LYAPUNOV[system.discrete, system.E is not None]
    full = np.eye(n)
    if rng.random() < 0.5:
        full = 32 * full + np.triu(_integers(rng, A, n, n), 1)
    for trans, port in enumerate((system.output, system.input)):
        row = _integers(rng, A, system.ports, n) if port is None else np.eye(n)[[port]]
        sides = [("full", full), (f"rank{len(row)}", row)]
        for side, B in sides if n < LARGE_ORDER else [sides[trans]]:
            yield side, Equation(solver, (*pencil, -adjoint(B) @ B), trans), system.stable
            if system.stable:
                B = adjoint(B) if trans else B
                yield side, Equation(FACTORED[solver], (*pencil, B), trans), True
    if extra and n < LARGE_ORDER:
        M, trans = _integers(rng, A, n, n), int(rng.integers(2))
        equation = Equation(solver, (*pencil, M + adjoint(M)), trans)
        if rng.random() < 0.5:
            yield "indefinite", equation, False
        else:
            C = _left_side(equation, M + adjoint(M))
            yield "manufactured", replace(equation, args=(*pencil, (C + adjoint(C)) / 2)), False


def _of_pair(pair: Pair, rng: Rng, extra: bool) -> Iterator[tuple[str, Equation, bool]]:
    A, parts = pair.coefficients[0], 2 if pair.solver == "slgesg" else 1
    m, n = parts * len(A), len(pair.coefficients[-1])

    def stated(C: Array, trans: int) -> Equation:
        return Equation(pair.solver, (*pair.coefficients, *np.split(C, parts)), trans)

    for trans in 0, int(rng.integers(1, 4)) if pair.solver in SYLVESTER else 1:
        sides = {"full": _integers(rng, A, m, n), "rank1": np.ones((m, n))}
        if max(map(len, pair.coefficients)) > reference.DIRECT_ORDER:
            del sides["full" if trans else "rank1"]
        elif extra and not trans:
            sides["manufactured"] = _left_side(stated(sides["full"], 0), sides["full"])
        for side, C in sides.items():
            yield side, stated(C, trans), False


def in_all_units(stem: str, equation: Equation, definite: bool, seed: int) -> Iterator[Member]:
    name = f"{stem}/{equation.solver}/t{equation.trans}"
    if equation.solver == "gsylv" and equation.trans:
        # This solver has no argument for transposes, so it is handed them.
        equation = Equation("gsylv", (*map(adjoint, equation.coefficients), equation.args[-1]))
    yield Member(f"{name}/natural", equation, equation, np.ones(()), definite)
    rng, kinds = generator(seed, name), ["similar"]
    if len(equation.coefficients) > (1 if equation.hermitian else 2):
        kinds = ["independent", "similar" if rng.random() < 0.5 else "congruent"]
    for kind in kinds:
        scaled, gain = in_units(equation, kind, rng)
        yield Member(f"{name}/{kind}", scaled, equation, gain, definite)


@cache
def _family(family: str, seed: int) -> dict[str, Member]:
    found: dict[str, Member] = {}
    for index, model in enumerate(FAMILIES[family](generator(seed, family))):
        stem, extra = f"{family}/{model.label}", index % EXTRA_EVERY == 1
        rng = generator(seed, stem)
        if isinstance(model, System):
            equations = _of_system(model, rng, extra)
        else:
            equations = _of_pair(model, rng, extra)
        for side, equation, definite in equations:
            for new in in_all_units(f"{stem}/{side}", equation, definite, seed):
                if found.setdefault(new.name, new) is not new:
                    raise ValueError(f"two members are named {new.name}")
    return found


def members(pattern: str = "", seed: int = 0) -> list[Member]:
    """The members in whose names the regular expression is found."""
    every = (found for family in FAMILIES for found in _family(family, seed).values())
    return [found for found in every if re.search(pattern, found.name)]


def member(name: str, seed: int = 0) -> Member:
    return _family(name.partition("/")[0], seed)[name]


def quick(seed: int = 0, per_family: int = 16, order: int = 16) -> list[Member]:
    """Some members of every family, of at most that order or else of the family's smallest.

    Of the large families they are `QUICK_LARGE`.
    """
    chosen = []
    for family in FAMILIES:
        own = list(_family(family, seed).values())
        if family.startswith("large-"):
            chosen += [found for found in own if found.name.startswith(QUICK_LARGE)]
            continue
        limit = max(order, min(found.equation.order for found in own))
        own = [found for found in own if found.equation.order <= limit]
        picks = generator(seed, family).permutation(len(own))[:per_family]
        chosen += [own[index] for index in sorted(picks)]
    return chosen
