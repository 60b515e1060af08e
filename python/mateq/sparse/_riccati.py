"""The stabilizing solution of a sparse Riccati equation, for ``R = I``.

1. A probe shows that the plant has no unstable poles but those that have been split off.
2. A first feedback mirrors those.
3. The iteration runs from there.
4. A second probe shows that the closed loop is stable.

A definite plant is known to be stable, and most often needs neither probe.
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from .._base.arrays import EPS, adjoint, exponent, multiply, shift
from .._base.errors import ConvergenceWarning, UnstableError, warn
from .._base.reports import add_report
from .._base.types import Array
from .._engine.status import underflows
from .._solvers.riccati import care
from .._systems.algebra import finite, left_divide
from .._systems.descriptor import FinitePart, on_finite_part
from .._systems.system import System, require_regular
from ._course import Course, DenseIsSooner, dense_can_take, warn_of_miss
from ._factor import finish, semidefinite_factor
from ._krylov import noise
from ._loop import ClosedLoop
from ._matrices import coefficient
from ._part import RestrictedPencil
from ._pencil import Pencil
from ._progress import progress_bar
from ._radi import Probe, Regulator
from ._solve import as_dense
from ._split import Split, on_stable_part
from ._workers import Workers

#: While the closed loop is not stable, the goal of the iteration is lowered by these factors.
_FURTHER = 1e-6, 1e-12


class Feedback(NamedTuple):
    Z: Array
    K: Array
    residual: float


class _NotStabilized(Exception):
    """Carries an `UnstableError` that is no reason to search the plant for more poles."""


def stabilize(system: System, rtol: float, progress: bool) -> Feedback:
    with np.errstate(all="ignore"), progress_bar(progress, rtol) as show:
        densely = partial(_densely, rtol=rtol)
        try:
            found = on_stable_part(system, True, partial(_iterate, rtol=rtol, show=show), densely)
        except DenseIsSooner:
            found = densely(as_dense(system))
        except _NotStabilized as failure:
            add_report("adi")
            raise failure.args[0] from None
        show(found.residual)
    return found


def _regulator(plant: Pencil, B: Array, C: Array, columns: Array | int) -> tuple[Regulator, int]:
    """The iteration, with C brought near one, and the exponent that takes its gain to K."""
    power = int(exponent(C).item()) if C.any() else plant.power_a - int(exponent(B).item())
    loop = ClosedLoop(plant, finite(shift(B.T, power - plant.power_a)).astype(plant.dtype))
    start = np.zeros((plant.order, 0), plant.dtype)
    if isinstance(plant, RestrictedPencil) and plant.kept:
        try:
            start = loop.mirror(plant.kept, C)
        except UnstableError as error:
            raise _NotStabilized(error) from None
    units = shift(np.ones((plant.order, 1)), -columns)
    return Regulator(loop, shift(C.T, -power).astype(plant.dtype), start, units), power


def _iterate(split: Split, rtol: float, show: Callable[[float], None]) -> Feedback:
    A, B, C, _, E, _ = split.system
    plant = split.pencil or Pencil(A, E, False, split.system.dtype)
    stable_part = whole = noise(plant.order)[:, None]
    if split.pencil:
        stable_part = split.pencil.project(whole, True)
        whole = stable_part + whole - split.pencil.kept.not_driving(whole, True)
    if split.kept:  # B and C get back their parts along the unstable poles.
        small, W, T = split.kept
        B, C = B + multiply(E @ T, small.B), C + multiply(small.C, (E.T @ W.T).T)
    side, power = _regulator(plant, B, C, split.columns)

    with Workers() as workers:
        course = Course(side.loop, [side], rtol, workers, show)
        if not course.survey.definite:
            course.run([Probe(plant, stable_part)])
        try:
            stable = _close_the_loop(course, side, whole)
        except UnstableError as error:
            if dense_can_take(plant.order, plant.dtype):
                raise DenseIsSooner from None
            raise _NotStabilized(error) from None
        ((Z, residual),) = course.finish(True)

    add_report("adi", side.steps)
    _warn_of_direct_term(split.coefficients)
    warn_of_miss(residual, rtol, [side])
    if not stable:
        warn(
            "the closed loop could not be shown to be stable within the limit of steps: it has "
            "many poles near the imaginary axis",
            ConvergenceWarning,
        )
    Z = finite(shift(Z.conj(), split.rows + power + plant.power))
    underflows(Z, side.B)
    return Feedback(Z, finite(shift(side.loop.L, power - split.columns)).T, residual)


def _close_the_loop(course: Course, side: Regulator, w: Array) -> bool:
    """Iterate, and return whether the closed loop has been shown to be stable, if need be by `w`.

    Under a high gain, the quadratic term nearly cancels ``C' C``, and X depends on what is left.
    The gain also draws a pole to any unstable zero of the plant, which the residual hardly shows.
    """
    course.run([side])
    side.goal *= min(1, max(side.linear_share(), EPS))
    course.run([side])
    if course.survey.definite and _proved_stable(course, side):
        return True
    further = list(_FURTHER)
    while True:
        try:
            course.run([probe := Probe(side.loop, w)])
            return probe.done
        except UnstableError:
            if not further:
                raise
        side.goal *= further.pop(0)
        course.run([side])


def _proved_stable(course: Course, side: Regulator) -> bool:
    """For a definite plant. A few more steps may be needed, which cost less than a probe."""
    gain, rounding = side.loop_gains()
    if rounding < 0.5 < gain:
        side.goal = min(side.goal, side.estimate / (10 * gain))
        course.run([side])
        gain, rounding = side.loop_gains()
    return gain + rounding < 1


def _densely(system: System, rtol: float) -> Feedback:
    A, B, C, _, E, _ = system

    def compute(part: FinitePart) -> tuple[Array, Array, Array]:
        """Z, K, and the part of C that belongs to the finite eigenvalues."""
        a, b, c, _, e, _ = part.system
        if e is not None and e.size:
            require_regular(e)
        X, K, _ = care(a, b, finite(multiply(adjoint(c), c)), E=e)
        if part.W is None:
            return semidefinite_factor(X), K, c
        _warn_of_direct_term(part.coefficients)
        states = left_divide(e, part.W if E is None else multiply(part.W, E))
        return (
            multiply(adjoint(part.W), semidefinite_factor(X)),
            multiply(K, states),
            multiply(c, states),
        )

    Z, K, C = on_finite_part(system, compute)
    n = len(A)
    plant = Pencil(
        coefficient("A", A, n), E if E is None else coefficient("E", E, n), False, Z.dtype
    )
    side, power = _regulator(plant, B, C, 0)
    side.loop.L = shift(K.T, -power)
    Z, residual = finish(side, shift(Z.conj(), -power - plant.power), rtol, bool(side.scale))
    warn_of_miss(residual, rtol, [])
    return Feedback(shift(Z.conj(), power + plant.power), K, residual)


def _warn_of_direct_term(coefficients: Sequence[Array]) -> None:
    if any(M.any() for M in coefficients):
        warn(
            "the inputs reach C x directly, through the constraints of a singular E. That part of "
            "C x is left out of the cost which K minimizes",
            UserWarning,
        )
