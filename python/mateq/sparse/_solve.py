"""The factors of one Gramian or both: by the iteration, or by the dense solver if sooner."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from .._base import checks as check
from .._base import memory
from .._base.arrays import COMPLEX, adjoint, common_dtype, exponent, shift
from .._base.errors import ConvergenceWarning, UnstableError, warn
from .._base.reports import add_report
from .._base.types import Array
from .._engine.status import underflows
from .._systems.algebra import finite, left_divide
from .._systems.factors import factors
from .._systems.system import System
from ._adi import Iteration
from ._factor import compress, true_residual
from ._lu import LU
from ._matrices import check_finite
from ._pencil import Pencil
from ._progress import progress_bar
from ._shifts import Shifts
from ._workers import Workers

#: Up to this order, or if B has more than a tenth as many columns as rows, a dense solve is the
#: sooner done. Beyond the other it would take more than ten minutes, and could not be interrupted.
SMALL = 400
_LARGEST_DENSE = 10_000

#: The limits of an iteration: its steps, and its share of the machine's memory for each factor.
_MOST_STEPS = 1000
_FACTOR_SHARE = 0.15


class DenseIsSooner(Exception):
    """The iteration on a restricted pencil gives way to a dense function for the whole system."""


class Solution(NamedTuple):
    """The tall factors in ``P = Zc Zc'`` and ``Q = Zo Zo'``, or None, and the larger residual.

    `divide` solves with A, or with ``A - E`` in discrete time.
    """

    Zc: Any
    Zo: Any
    residual: float
    divide: Callable[[Array], Array]


def dense_can_take(n: int, dtype: np.dtype) -> bool:
    return n <= _LARGEST_DENSE and 16 * n * n * dtype.itemsize <= memory.capacity()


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
                finished.append(_finish(side, Z, rtol, True) if for_user else (Z, 0.0))
        residual = max(measured for _, measured in finished)
        show(residual)
        result = {}
        for (k, side), (Z, _) in zip(sides.items(), finished, strict=True):
            result[k] = Z = _in_users_units(Z, pencil.unit, powers[k])
            if found and underflows(Z, side.B):
                residual = max(residual, true_residual(side, shift(Z, -powers[k]) / pencil.unit))
    if not residual <= rtol:
        _warn(residual, rtol, bool(found) and any(side.estimate > rtol for side in sides.values()))
    elif found and not all(side.settled for side in sides.values()):
        warn(
            "the iteration has reached its limit of steps or of memory before the result has "
            "settled: the residual is below rtol, but the outputs still see much of it",
            ConvergenceWarning,
        )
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
    n, inputs = pencil.order, max(side.B.shape[1] for side in sides)
    dense = dense_can_take(n, pencil.dtype)
    if n <= SMALL or (dense and 10 * inputs > n):
        return None
    # The iteration may spend the nanoseconds that the dense solver would, and then gives way.
    allowance = n**3 * (3 if pencil.dtype == COMPLEX else 1) if dense else math.inf
    room = _FACTOR_SHARE * memory.capacity() / (n * max(1, inputs) * pencil.dtype.itemsize)
    most = min(_MOST_STEPS, room, n / max(1, inputs))
    memory.require(10 * sum(side.B.nbytes for side in sides), "the first steps of the iteration")

    with Workers() as workers:

        def go_on(side: Iteration) -> bool:
            show(max(other.estimate for other in sides))
            return side.steps < most and not workers.dismissed

        survey = pencil.survey(workers)
        workers.run(partial(side.watch_slow_poles, survey.lu) for side in sides)
        for side in sides:
            side.goal = rtol / 2
        shifts = Shifts(pencil, survey, sides)
        while True:
            while any(not side.done and side.steps < most for side in sides):
                if shifts.spent > allowance and not survey.definite:
                    return None
                workers.run(
                    partial(side.advance, plan, partial(go_on, side))
                    for side, plan in zip(sides, shifts.next_round(workers), strict=True)
                )
            if dense and any(side.estimate > rtol or not side.settled for side in sides):
                return None
            shifts.kept.clear()
            finished = [_finish(side, side.factor(), rtol, compressed) for side in sides]
            # Rounding errors may have used up the margin, and yet leave a way to rtol.
            near = [
                side
                for side, (_, measured) in zip(sides, finished, strict=True)
                if rtol < measured < rtol + side.estimate and side.goal == rtol / 2
            ]
            if not near:
                return finished, survey.lu
            for side in near:
                side.goal = rtol / 100


def _finish(side: Iteration, Z: Array, rtol: float, compressed: bool) -> tuple[Array, float]:
    """The factor and its residual. Compression is undone if it is much to blame for a miss."""
    short = compress(side, Z, rtol) if compressed else Z
    measured = true_residual(side, short)
    if measured > rtol and short is not Z:
        whole = true_residual(side, Z)
        if whole <= max(rtol, measured / 2):
            return Z, whole
    return short, measured


def _warn(residual: float, rtol: float, stalled: bool) -> None:
    cause = (
        "the iteration has reached its limit of steps or of memory. Poles near the boundary of "
        "stability, as in a lightly damped model, leave no Gramian of low rank"
        if stalled
        else "rounding errors allow no less, as in a very stiff or badly scaled model; "
        "ask for a larger rtol"
    )
    warn(f"the residual is {residual:.1e}, above rtol = {rtol:.1e}: {cause}", ConvergenceWarning)
