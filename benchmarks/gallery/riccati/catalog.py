"""The members of the Riccati gallery: each equation as it comes, and in random units."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from ..catalog import generator
from ..equations import Array
from . import reference
from .equation import Cause, Riccati, Unsolvable
from .families import FAMILIES


@dataclass(frozen=True, eq=False)
class Member:
    """An equation, named ``family/solver/model/units``.

    `natural` is the same in its natural units, and the `gains` take its X and K to this one's.
    """

    name: str
    equation: Riccati
    natural: Riccati
    gains: tuple[Array, Array]
    #: Why it has no solution, and the modes that the inputs do not reach.
    cause: Cause | None = None
    modes: tuple[complex, ...] = ()

    def __repr__(self) -> str:
        return f"<Member {self.name}>"

    @property
    def family(self) -> str:
        return self.name.partition("/")[0]

    @cached_property
    def reference(self) -> reference.Reference:
        """Of a member that has a solution."""
        return reference.cached(self.natural).times(*self.gains)

    @property
    def at_fault(self) -> Array:
        """The eigenvalues that an exception may name."""
        if self.cause is Cause.BOUNDARY:
            return reference.on_the_boundary(self.natural)
        return np.array(self.modes, complex)


@cache
def _family(family: str, seed: int) -> dict[str, Member]:
    found: dict[str, Member] = {}
    rng = generator(seed, family)
    for label, model in FAMILIES[family](rng):
        equation, cause, modes = model if isinstance(model, Unsolvable) else (model, None, ())
        stem = f"{family}/{'dare' if equation.discrete else 'care'}/{label}"
        versions = {"natural": (equation, (np.ones(()),) * 2), "random": equation.in_units(rng)}
        for units, (scaled, (of_X, of_K)) in versions.items():
            new = Member(f"{stem}/{units}", scaled, equation, (of_X, of_K), cause, modes)
            if found.setdefault(new.name, new) is not new:
                raise ValueError(f"two members are named {new.name}")
    return found


def members(pattern: str = "", seed: int = 0) -> list[Member]:
    """The members in whose names the regular expression is found."""
    every = (found for family in FAMILIES for found in _family(family, seed).values())
    return [found for found in every if re.search(pattern, found.name)]


def member(name: str, seed: int = 0) -> Member:
    return _family(name.partition("/")[0], seed)[name]


def quick(seed: int = 0, per_family: int = 7, order: int = 8) -> list[Member]:
    """The first equation of every family and some others, in both units.

    They have at most that order, or else the family's smallest.
    """
    chosen = []
    for family in FAMILIES:
        own = list(_family(family, seed).values())
        limit = max(order, min(len(found.equation.A) for found in own))
        own = [found for found in own if len(found.equation.A) <= limit]
        picks = {0, *generator(seed, family).permutation(len(own) // 2)[: per_family - 1]}
        chosen += [found for index, found in enumerate(own) if index // 2 in picks]
    return chosen
