"""Penzl's two routines, called as they are."""

from __future__ import annotations

import functools
import math
from collections.abc import Callable
from typing import Any, ParamSpec, TypeVar

import numpy as np

from .. import _core
from .._base import checks as check
from .._base import codes as code
from .._base.arrays import REAL, nans
from .._base.errors import ConvergenceError, SingularEquationError, UnstableError
from .._base.reports import one_report
from .._base.results import DglphmResult, DglpResult
from .._base.types import Array, Bool, Matrix
from .._engine.driver import RightSide, solve_quietly
from .._engine.equation import Equation, lyapunov_equation
from .._engine.pencil import Pencil
from .._engine.status import failure, warn_of_doubt

P = ParamSpec("P")
T = TypeVar("T")


def _coded(error: Exception, ierr: int) -> Exception:
    error.ierr = ierr  # type: ignore[attr-defined]
    return error


def _wrong_arguments_are_code_1(function: Callable[P, T]) -> Callable[P, T]:
    @functools.wraps(function)
    def wrapper(*args: P.args, **kwargs: P.kwargs) -> T:
        try:
            return function(*args, **kwargs)
        except ValueError as error:
            _coded(error, getattr(error, "ierr", None) or 1)
            raise

    return wrapper


def _matrix(name: str, value: Any, *shape: int | None) -> Array:
    """One real matrix, whose entries are tested later."""
    return check.matrix(name, value, *shape, stack=False, real=True, partly_read=True)


class _Call:
    """The arguments that the two routines share, and what their results mean."""

    def __init__(
        self,
        A: Matrix,
        E: Matrix,
        Q: Matrix | None,
        Z: Matrix | None,
        **modes: Bool,
    ) -> None:
        self.modes = [check.switch(name, value) for name, value in modes.items()]
        self.discr, fact, self.trans = self.modes
        a = _matrix("A", A)
        self.n = n = len(a)
        e = _matrix("E", E, n, n)
        Q, Z = check.optional(Q, n), check.optional(Z, n)
        if fact:
            a, e = np.triu(a, -1), np.triu(e)
        elif Q is not None or Z is not None:
            raise ValueError("Q and Z belong to a given Schur form: they need fact=True")
        q, z = (np.eye(n) if M is None else _matrix(k, M, n, n) for k, M in (("Q", Q), ("Z", Z)))
        self.given = a, e
        self.form = [np.array(M, order="F") for M in (a, e, q, z)]

    def check_finite(self, name: str, rhs: Array) -> None:
        for letter, M in zip("AEQZ" + name, (*self.form, rhs), strict=True):
            check.finite(letter, M)

    def conclude(self, ierr: int, work: Array, task: int, rhs: Array, solution: Array) -> None:
        """Raise or warn as the routine's codes ask."""
        if ierr == 2:
            raise _coded(MemoryError("there is not enough memory for the workspace"), ierr)
        if ierr == 3:
            raise _coded(ValueError("A is not upper quasitriangular, as fact claims"), ierr)
        if ierr == 4:
            raise _coded(ConvergenceError("the QZ iteration did not converge for (A, E)"), ierr)
        if ierr == 5 and task in code.FACTORS:
            message = "a 2 x 2 block of (A, E) has real eigenvalues: this is no Schur form"
            raise _coded(ValueError(message), ierr)
        if not all(np.isfinite(M).all() for M in self.form):
            raise OverflowError("the Schur form of (A, E) does not fit in double precision")
        if ierr:
            raise _coded(self._diagnosis(task), ierr)
        if work[1] and self._is_singular():
            warn_of_doubt(code.NEARLY_SINGULAR)
        if rhs.any() and abs(solution).max() < 2.0**-1025:
            warn_of_doubt(code.UNDERFLOWED)

    def _is_singular(self) -> bool:
        """Whether the pencil, which the routine suspects, is so to working precision."""
        # The verdict must be on the routine's own reduction, which at this condition is QZ's.
        pencil = Pencil("AE", *self.given, False, code.LAPACK_FORM).reduced(REAL)
        pencil = pencil if self.trans else pencil.adjoint()
        equation = Equation(pencil, pencil, self.discr, -1 if self.discr else 1)
        large = 2.0**64  # a condition that calls for the test
        equation.known[0] = code.Known(screened=large, probed=large, cancellation=large)
        rhs = RightSide(np.zeros((self.n, self.n)))
        outcome = solve_quietly(equation, code.HERMITIAN_SOLUTION, rhs, code.NEVER)
        return bool(outcome.status >= code.NEARLY_SINGULAR or outcome.reports["attempts"] > 1)

    def _diagnosis(self, task: int) -> Exception:
        """The exception, with the eigenvalues at fault, that the reduced pencil gets."""
        equation = lyapunov_equation(self.form[0], self.form[1], self.discr, self.trans, False)
        rhs = RightSide(np.zeros((self.n, self.n)))
        outcome = solve_quietly(equation, task, rhs, code.UNCHECKED)
        if outcome.status in (code.SINGULAR, code.UNSTABLE):
            return failure(equation, task, rhs, outcome)
        kind = UnstableError if task in code.FACTORS else SingularEquationError
        return kind("the equation is so near a singular one that no scale keeps X finite")


@_wrong_arguments_are_code_1
def dglp(
    A: Matrix,
    E: Matrix,
    Y: Matrix | None = None,
    *,
    job: str = "X",
    discr: Bool = False,
    fact: Bool = False,
    trans: Bool = False,
    upper: Bool = True,
    Q: Matrix | None = None,
    Z: Matrix | None = None,
) -> DglpResult:
    """Call the Fortran routine DGLP (Penzl, 1996). It takes real data only, and does not balance.

    ::

        op(A)' X op(E) + op(E)' X op(A) = -scale Y     or, if discr,
        op(A)' X op(A) - op(E)' X op(E) = -scale Y

    Parameters
    ----------
    A, E : (n, n) array_like
    Y : (n, n) array_like
        Symmetric. Only one triangle is read, and none if `job` is "S".
    job : {"X", "S", "B"}
        Compute the solution, the estimates `sep` and `rcond`, or both.
    discr, trans : bool
    fact : bool
        A and E are already the generalized Schur form ``Q' A Z``, ``Q' E Z``. Entries below the
        subdiagonal of A or the diagonal of E are not read.
    upper : bool
        Read the upper triangle of Y, not the lower.
    Q, Z : (n, n) array_like, optional
        Only with `fact`; the identity by default.

    Returns
    -------
    DglpResult
        ``(X, scale, A, E, Q, Z, sep, rcond)``, with None where not asked for. `scale` is below
        one only where X would overflow.

    Raises
    ------
    ValueError, ConvergenceError, SingularEquationError
        With the published code in the attribute ``ierr``.

    Examples
    --------
    >>> result = mateq.dglp([[-1, -3], [2, -4]], [[2, 1], [1, 3]], np.eye(2))
    >>> result.X
    array([[ 0.2, -0.1],
           [-0.1,  0.1]])
    """
    if not isinstance(job, str) or job.upper() not in ("X", "S", "B"):
        raise ValueError(f"job must be 'X', 'S' or 'B', not {job!r}")
    job, upper = job.upper(), check.switch("upper", upper)
    call = _Call(A, E, Q, Z, discr=discr, fact=fact, trans=trans)
    n, (a, e, q, z) = call.n, call.form
    y = np.zeros((n, n))
    if job != "S":
        y = (np.triu if upper else np.tril)(_matrix("Y", Y, n, n))
    x, scale, sep, rcond = np.array(y, order="F"), 1.0, 0.0, 1.0
    square = 1 if job == "X" else n * n
    work, iwork = np.zeros(max(7 * n, 2 * square)), np.empty(square, np.intc)
    with one_report():
        call.check_finite("Y", y)
        if n:
            scale, sep, rcond, ierr = _core.dglp(
                job, *call.modes, n, a, n, e, n, upper, x, n, q, n, z, n, iwork, work, work.size
            )
            call.conclude(ierr, work, code.HERMITIAN_SOLUTION, y, x)
        return _dglp_result(job, x, scale, call.form, sep, rcond)
    return _dglp_result(job, nans(REAL, n, n), math.nan, call.form, math.nan, math.nan)


def _dglp_result(
    job: str, x: Array, scale: float, form: list[Array], sep: float, rcond: float
) -> DglpResult:
    a, e, q, z = form
    estimates = (None, None) if job == "X" else (sep, rcond)
    return DglpResult(None if job == "S" else x, scale, a, e, q, z, *estimates)


@_wrong_arguments_are_code_1
def dglphm(
    A: Matrix,
    E: Matrix,
    B: Matrix,
    *,
    discr: Bool = False,
    fact: Bool = False,
    trans: Bool = False,
    Q: Matrix | None = None,
    Z: Matrix | None = None,
) -> DglphmResult:
    """Call the Fortran routine DGLPHM (Penzl, 1996). It takes real data only, and does not balance.

    It finds the factor of ``X = op(U)' op(U)`` in the equations of `dglp`, for a stable pencil
    and the right side ``-scale**2 op(B)' op(B)``.

    Parameters
    ----------
    A, E : (n, n) array_like
    B : array_like
        ``op(B)`` has n columns and at least one row.
    discr, fact, trans, Q, Z
        As for `dglp`.

    Returns
    -------
    DglphmResult
        ``(U, scale, A, E, Q, Z)``. U is upper triangular, with a non-negative diagonal.

    Raises
    ------
    ValueError, ConvergenceError, UnstableError
        With the published code in the attribute ``ierr``.

    Examples
    --------
    >>> mateq.dglphm(3, 5, 8, discr=True).U
    array([[2.]])
    """
    call = _Call(A, E, Q, Z, discr=discr, fact=fact, trans=trans)
    n, (a, e, q, z) = call.n, call.form
    given = _matrix("B", B, *((n, None) if trans else (None, n)))
    rows, columns = given.shape
    m = columns if trans else rows
    b, scale = np.zeros((max(rows, n), max(columns, n)), order="F"), 1.0
    b[:rows, :columns] = given
    if n and m < 1:
        raise ValueError(f"op(B) must have at least one row, but B has shape {given.shape}")
    work = np.zeros(7 * n)
    with one_report():
        call.check_finite("B", given)
        if n:
            scale, ierr = _core.dglphm(
                *call.modes, n, m, a, n, e, n, b, len(b), q, n, z, n, work, work.size
            )
            call.conclude(ierr, work, code.INNER_FACTOR, given, b[:n, :n])
        return DglphmResult(np.asfortranarray(b[:n, :n]), scale, a, e, q, z)
    return DglphmResult(nans(REAL, n, n), math.nan, a, e, q, z)
