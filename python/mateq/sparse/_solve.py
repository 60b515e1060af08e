"""The factors of one Gramian or both: by the iteration, or by the dense solver if sooner."""

import math
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from .._base import checks as check
from .._base.arrays import adjoint, common_dtype, exponent, shift
from .._base.errors import UnstableError
from .._base.reports import add_report
from .._base.types import Array
from .._engine.status import underflows
from .._systems.algebra import finite, left_divide
from .._systems.factors import factors
from .._systems.system import System
from ._adi import Iteration
from ._course import Course, DenseIsSooner, warn_of_miss
from ._factor import finish, true_residual
from ._lu import LU
from ._matrices import check_finite
from ._pencil import Pencil
from ._progress import progress_bar
from ._workers import Workers


class Solution(NamedTuple):
    """The tall factors in ``P = Zc Zc'`` and ``Q = Zo Zo'``, or None, and the larger residual.

    `divide` solves with A, or with ``A - E`` in discrete time.
    """

    Zc: Any
    Zo: Any
    residual: float
    divide: Callable[[Array], Array]


def as_dense(system: System) -> System:
    E = system.E
    return system._replace(A=system.A.toarray(), E=None if E is None else E.toarray())


def check_data(system: System) -> None:
    check_finite("A", system.A)
    check_finite("E", system.E)
    for name, M in ("B", system.B), ("C", system.C):
        if M is not None:
            check.finite(name, M)


def solve(
    system: System,
    wanted: tuple[bool, bool],
    rtol: float,
    progress: bool,
    for_user: bool,
    restricted: Pencil | None = None,
) -> Solution:
    """The Gramians that are `wanted`. The B or C of the other one, if given, is watched.

    Factors `for_user` are compressed, and their residual is measured even after a dense solve.
    If the system's pencil is `restricted`, B and C must have been projected by it.
    """
    A, B, C, _, E, _ = system
    with np.errstate(all="ignore"), progress_bar(progress, rtol) as show:
        pencil = restricted or Pencil(A, E, system.discrete, common_dtype(A, B, C, E))
        # The plain transpose gives the conjugate of Q, and so can use the same shifts.
        given, powers = zip(*(_near_one(M, pencil) for M in (B, C)), strict=True)
        sides = {}
        if wanted[0]:
            sides[0] = Iteration(pencil, False, given[0], given[1])
        if wanted[1]:
            sides[1] = Iteration(pencil, True, given[1].T, None if B is None else given[0].T)

        try:
            found = _iterate(pencil, list(sides.values()), rtol, for_user, show)
        except UnstableError:
            add_report("adi")
            raise
        if found:
            add_report("adi", max(side.steps for side in sides.values()))
            finished, divide = found[0], partial(pencil.divide, found[1])
        elif restricted:
            raise DenseIsSooner
        else:
            dense = as_dense(system)
            Uc, Uo = factors(dense._replace(B=B if wanted[0] else None, C=C if wanted[1] else None))
            divide, finished = partial(left_divide, dense.static_matrix()), []
            for k, side in sides.items():
                Z = (shift(Uo.T if k else Uc, -powers[k]) / pencil.unit).astype(pencil.dtype)
                finished.append(finish(side, Z, rtol, True) if for_user else (Z, 0.0))
        residual = max(measured for _, measured in finished)
        show(residual)
        result = {}
        for (k, side), (Z, _) in zip(sides.items(), finished, strict=True):
            result[k] = Z = _in_users_units(Z, pencil.unit, powers[k])
            if found and underflows(Z, side.B):
                residual = max(residual, true_residual(side, shift(Z, -powers[k]) / pencil.unit))
    warn_of_miss(residual, rtol, list(sides.values()) if found else [])
    return Solution(result.get(0), adjoint(result[1].T) if wanted[1] else None, residual, divide)


def _near_one(M: Array | None, pencil: Pencil) -> tuple[Any, int]:
    """B or C for the iteration, and the exponent that takes its factor to the user's units."""
    if M is None:
        return None, 0
    power = int(exponent(M).item())
    return shift(M, -power).astype(pencil.dtype), power + pencil.power


def _in_users_units(Z: Array, unit: float, power: int) -> Array:
    if abs(power) > 1000:
        Z, power = shift(Z, power), 0
    return finite(np.multiply(Z, math.ldexp(unit, power), out=Z))


def _iterate(
    pencil: Pencil,
    sides: list[Iteration],
    rtol: float,
    compressed: bool,
    show: Callable[[float], None],
) -> tuple[list[tuple[Array, float]], LU] | None:
    """Each side's factor and residual, and the factors of A; None if the dense solver is to act."""
    with suppress(DenseIsSooner), Workers() as workers:
        course = Course(pencil, sides, rtol, workers, show)
        course.run(sides)
        return course.finish(compressed), course.survey.lu
    return None
