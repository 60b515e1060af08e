"""What a call did: `record` and its `Report`, and `errstate`, which turns a failure into NaN."""

import math
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from contextvars import ContextVar
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from . import codes as code
from .context import Context, Recording, current, entered
from .errors import ConvergenceError, SingularEquationError, UnstableError, is_not_finite
from .types import Array

#: That of an array of the core's reports.
REPORT = np.dtype([(name, np.intc) for name in code.Report._fields])

_STATUSES = {
    **dict.fromkeys(range(code.FAILED), "doubtful"),
    code.TRUSTED: "trusted",
    code.NO_DIGITS: "singular",
    code.SINGULAR: "singular",
    code.UNSTABLE: "unstable",
    code.OVERFLOWED: "overflow",
    code.NOT_REDUCED: "not converged",
    code.NOT_FINITE: "not finite",
    code.NO_MEMORY: "no memory",
}
_METHODS = {
    code.BY_SCHUR: "schur",
    code.BY_HESSENBERG: "hessenberg",
    code.BY_RESCALED_SCHUR: "rescaled schur",
    code.BY_KRONECKER: "kronecker",
    code.BY_DOUBLING: "doubling",
    code.BY_SUBSPACE: "subspace",
    code.BY_RECURSION: "recursion",
}
_EXCEPTIONS = {
    SingularEquationError: code.SINGULAR,
    UnstableError: code.UNSTABLE,
    OverflowError: code.OVERFLOWED,
    ConvergenceError: code.NOT_REDUCED,
}
_OUTSIDE = nullcontext()
_latest: ContextVar["Report"] = ContextVar("latest_report")


@dataclass(frozen=True)
class Report:
    """What one call did. For a stack, each field is an array of the stack's shape.

    Attributes
    ----------
    status : str
        "trusted"; "doubtful", which goes with a warning; or the failure: "singular", "unstable",
        "overflow", "not converged", "not finite" or "no memory".
    method : str
        What found the result: "schur", "hessenberg", "rescaled schur" or "kronecker" for a linear
        equation, "doubling" or "subspace" for a Riccati equation, "recursion" for a difference
        equation, "adi" for a sparse one.
    attempts : int
        How many methods or scalings were tried.
    steps : int
        Those of refinement, of Newton's method or of another iteration, for the result.
    error : float
        An estimate of the relative error, entry by entry; NaN if none was made.
    condition : float
        An estimate of the condition number of the balanced equation; NaN if none was made.
    """

    status: Any
    method: Any
    attempts: Any
    steps: Any
    error: Any
    condition: Any


@contextmanager
def record() -> Iterator[list[Report]]:
    """Collect a `Report` from each call that solves, in this thread or task.

    A call that raises one of mateq's exceptions has its report too.

    Examples
    --------
    >>> with mateq.record() as reports:
    ...     X = mateq.sllyap(np.diag(-np.arange(1, 9)), np.eye(8))
    >>> reports[0].status, reports[0].method, reports[0].error < 1e-14
    ('trusted', 'schur', True)
    """
    recording, outer = Recording(), current()
    try:
        with entered(outer._replace(recordings=(*outer.recordings, recording))):
            yield recording.reports
    finally:
        recording.is_open = False


@contextmanager
def errstate(*, failure: str = "raise") -> Iterator[None]:
    """Set what a failed equation does, in this thread or task.

    Parameters
    ----------
    failure : {"raise", "nan"}
        With "nan", the results of an equation that fails are NaN, and the other members of its
        stack are still solved. Data that are not finite count as a failure. A wrong shape or
        option still raises, and so does a lack of memory. `record` tells what has failed.

    Examples
    --------
    >>> with mateq.errstate(failure="nan"):
    ...     mateq.slstei([[[0.5]], [[1.0]]], -3).ravel()
    array([ 4., nan])
    """
    if not (isinstance(failure, str) and failure in ("raise", "nan")):
        raise ValueError(f"failure must be 'raise' or 'nan', not {failure!r}")
    with entered(current()._replace(lenient=failure == "nan")):
        yield


def _add(report: Report) -> None:
    _latest.set(report)
    for recording in current().recordings:
        if recording.is_open:
            recording.reports.append(report)


def revise_report(members: Array, status: int) -> None:
    """Give these `members` of the call's report a `status` that was found after the solve."""
    if not current().recordings:
        return
    old = _latest.get()
    fields = {
        "status": np.where(members, _STATUSES[status], old.status),
        "error": np.where(members, math.nan, old.error),
    }
    new = replace(old, **{k: M if M.ndim else M.item() for k, M in fields.items()})
    _latest.set(new)
    for recording in current().recordings:
        for k, report in enumerate(recording.reports):
            if report is old:
                recording.reports[k] = new


def _names(names: dict[int, str], codes: Array) -> Array:
    return np.asarray(np.array([names.get(k, "") for k in range(max(names) + 1)])[codes])


def _power(exponents: Array) -> Array:
    return np.where(exponents == code.NO_EXPONENT, math.nan, np.ldexp(1.0, exponents.clip(-999)))


def add_core_report(reports: Array, no_digits: int = code.NO_DIGITS) -> None:
    """For the core's `reports`, in which the status NO_DIGITS is to read as `no_digits`."""
    status = np.where(reports["status"] == code.NO_DIGITS, no_digits, reports["status"])
    fields = (
        _names(_STATUSES, status),
        _names(_METHODS, reports["method"]),
        reports["attempts"].astype(int),
        reports["steps"].astype(int),
        np.where(status < code.FAILED, _power(reports["error"]), math.nan),
        _power(reports["condition"]),
    )
    _add(Report(*(fields if reports.ndim else (field.item() for field in fields))))


def add_report(method: str, steps: int = 0) -> None:
    """For a solve that did not go through the core's driver, inside `one_report`."""
    if current().recordings:
        _add(Report("trusted", method, 1, steps, math.nan, math.nan))


def one_report() -> AbstractContextManager[None, bool | None]:
    """For a public function that solves more than one equation, or solves in its own way.

    The reports from inside become one. If the user has asked for NaN, a failure is swallowed, and
    the code after the block returns that.
    """
    context = current()
    return _one_report(context) if context.lenient or context.recordings else _OUTSIDE


@contextmanager
def _one_report(outer: Context) -> Iterator[None]:
    inner, failure = Recording(), None
    try:
        with entered(Context(False, (inner,))):
            yield
    except Warning:  # the user has made it an error
        _add(_merged(inner.reports, "doubtful"))
        raise
    except MemoryError:
        _add(_merged(inner.reports, "no memory"))
        raise
    except (ArithmeticError, ValueError) as error:
        failure = code.NOT_FINITE if is_not_finite(error) else _EXCEPTIONS.get(type(error))
        if failure is not None:
            _add(_merged(inner.reports, _STATUSES[failure]))
        if failure is None or not outer.lenient:
            raise
    else:
        _add(_merged(inner.reports, "doubtful" if inner.warned else "trusted"))


def _merged(reports: list[Report], status: str) -> Report:
    """Each number is the largest, and the method is that of the solve with the most attempts.

    Beside a sparse iteration that has ended, the small dense solves that served it do not count.
    """
    reports = [report for report in reports if report.method == "adi" and report.steps] or reports
    reports = reports or [Report(status, "schur", 1, 0, math.nan, math.nan)]
    hardest = max(reports, key=lambda report: report.attempts)
    error, condition = np.fmax.reduce([(r.error, r.condition) for r in reports]).tolist()
    error = error if status in ("trusted", "doubtful") else math.nan
    steps = max(report.steps for report in reports)
    return Report(status, hardest.method, hardest.attempts, steps, error, condition)
