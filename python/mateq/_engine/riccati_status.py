"""The core's report on a Riccati equation in words: why it has no solution, or a doubtful one."""

import math

import numpy as np

from .._base import codes as code
from .._base.arrays import common_dtype, exponent, first_index, multiply, shift, svd
from .._base.context import current
from .._base.errors import (
    IllConditionedWarning,
    Index,
    SingularEquationError,
    UnstableError,
    at,
    warn,
)
from .._base.reports import add_core_report
from .._base.types import Array
from .equation import lyapunov_equation
from .riccati import Riccati, Solved
from .status import common_failure, fail, show, warn_of

#: An eigenvalue of the extended pencil counts as on the boundary within this power of two of their
#: size: rounding splits a double one by 2**-26.
_ON_THE_BOUNDARY = -20

#: A mode counts as out of reach within this distance.
_OUT_OF_REACH = 1e-11


def conclude(equation: Riccati, kind: int, refine: int, found: Solved) -> None:
    """Report, raise or warn, as the core's reports call for."""
    if current().recordings:
        add_core_report(found.reports)
    if found.status >= code.FAILED:
        fail(lambda: _failure(equation, kind, found), found.reports, found.X, found.K, found.poles)
    reports = found.reports.copy()
    marginal = reports["status"] == code.NEARLY_SINGULAR
    if marginal.any():
        index = first_index(marginal)
        pole = min(found.poles[index].tolist(), key=lambda z: abs(_beyond(z, kind)))
        warn(
            f"the closed loop{at(index)} has the pole {show(pole)} on the {_boundary(kind)}, to "
            "rounding: X is the limit of stabilizing solutions, and may have only half its digits",
            IllConditionedWarning,
        )
        reports["status"][marginal] = 0
    warn_of(reports, refine)


def _beyond(z: complex, kind: int) -> float:
    """How far a pole lies on the wrong side of the boundary."""
    distance = abs(z) - 1 if kind & code.IN_DISCRETE_TIME else z.real
    return -distance if kind & code.ANTISTABLE else distance


def _boundary(kind: int) -> str:
    return "unit circle" if kind & code.IN_DISCRETE_TIME else "imaginary axis"


def _failure(equation: Riccati, kind: int, found: Solved) -> Exception:
    equation.check_finite()
    index = first_index(found.reports["status"] >= code.FAILED)
    status, _, _, _, which, _, nearness, _ = found.reports[index].tolist()
    if error := common_failure(status, index):
        return error
    if status == code.SINGULAR:
        name = equation.names[1 if which == code.SINGULAR_E else 4]
        return SingularEquationError(
            f"{name}{at(index)} is singular to working precision, but this equation needs its "
            "inverse",
            [math.inf] * (which == code.SINGULAR_E),
            index,
        )
    member = equation.member(found.poles.shape[:-1], index)
    return _no_solution(member, kind, complex(found.poles[index][0]), nearness, index)


def _no_solution(
    equation: Riccati, kind: int, nearest: complex, nearness: int, index: Index
) -> UnstableError:
    wanted = "antistabilizing" if kind & code.ANTISTABLE else "stabilizing"
    start = f"the equation{at(index)} has no {wanted} solution"
    mode, reach = _least_reachable(equation, kind)
    if mode is not None and (reach <= _OUT_OF_REACH or nearness > _ON_THE_BOUNDARY):
        how = "cannot be stabilized: the inputs do not reach it"
        if reach > _OUT_OF_REACH:
            start, how = start + " in double precision", "is the one that the inputs reach least"
        return UnstableError(f"{start}: the mode {show(mode)} {how}", [mode], index)
    pencil = "symplectic" if kind & code.IN_DISCRETE_TIME else "Hamiltonian"
    place, hint = "on", ""
    if nearness > _ON_THE_BOUNDARY:
        start, place = start + " in double precision", "nearest to"
        hint = "; R + B'XB may be singular" if kind & code.IN_DISCRETE_TIME else ""
    return UnstableError(
        f"{start}: its {pencil} pencil has the eigenvalue {show(nearest)} {place} the "
        f"{_boundary(kind)}{hint}",
        [nearest],
        index,
    )


def _least_reachable(equation: Riccati, kind: int) -> tuple[complex | None, float]:
    """The mode that is not stable and that a random feedback moves least; None if all are stable.

    With it comes the distance of ``[A - mode E, B]`` from a lower rank (Hautus's test).
    """
    A, E, B = equation[:3]
    n, dtype, size = len(A), common_dtype(A, E, B), int(exponent(A).item()) if A.any() else 0

    def modes(M: Array) -> Array:
        return lyapunov_equation(M.astype(dtype), E, False, True).reduced().left.eigenvalues()

    with np.errstate(all="ignore"):
        B = shift(B, -exponent(B.T[:, None, :])[:, 0].T)
        own = modes(A)
        slack = 2.0**_ON_THE_BOUNDARY * (1 if kind & code.IN_DISCRETE_TIME else abs(own).max())
        unstable = [z for z in own.tolist() if _beyond(z, kind) >= -slack]
        if not unstable:
            return None, 1.0
        K = np.random.default_rng(0).standard_normal(B.shape[::-1]) / n
        moved = modes(shift(A, -size) - multiply(B, K)) * 2.0 ** (size - 1) * 2
        mode = min(unstable, key=lambda z: (max(abs(moved - z).min(), slack), -_beyond(z, kind)))
        test = np.hstack([shift(A - mode * (np.eye(n) if E is None else E), -size), B])
        if not np.isfinite(test).all():
            return mode, 1.0
        square = np.zeros((test.shape[1],) * 2, test.dtype)
        square[:n] = test
        return mode, float(svd(square, False)[1][n - 1])
