"""The call of the core for a linear equation: see fortran/driver/driver.F90."""

import functools
import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from .._base import checks as check
from .._base import codes as code
from .._base import memory
from .._base.arrays import (
    COMPLEX,
    CORE,
    common_dtype,
    compact,
    is_tiny,
    member_numbers,
    stored,
    transpose,
)
from .._base.context import current
from .._base.reports import REPORT
from .._base.types import Array, Shape
from . import threads
from .equation import Equation
from .pencil import Pencil

_ALONE = np.zeros(code.MEMBERS, np.intc)

#: A matrix of fewer entries needs no thought for the memory.
_LARGE = 2**20


class RightSide(NamedTuple):
    """C, and H too for a coupled pair; for a factor, the B in ``-B B'``.

    `how` says whether to take their adjoints or their negatives, in the bits of `codes`.
    """

    C: Array
    names: str = "C"
    how: int = 0
    H: Array | None = None


class Outcome(NamedTuple):
    """What the core returns. `status` is the worst in the `reports`, one for each member.

    If a member has failed for its eigenvalues, `work` begins with the spectra of the first such.
    """

    X: Array
    status: int
    reports: Array
    work: Array


@functools.lru_cache(1024)
def _completed(dtype: np.dtype[Any], description: code.Description) -> tuple[Array, int]:
    """The description as an array, with the sizes that the core enters, and their sum."""
    integers = np.array(description, np.intc)
    length: int = CORE[dtype].stack_space(integers, max(description.m, description.n))
    return integers, length


def _describe(equation: Equation, task: int, rhs: RightSide, refine: int) -> tuple[Any, ...]:
    """The description, the length of the workspace, and the six arrays, as the core takes them."""
    left, right, dtype = equation.left, equation.right, equation.dtype
    operands = []
    for side in (left,) if left is right else (left, right):
        first = stored(side.A, dtype, side.flipped)
        operands += [first, first if side.E is None else stored(side.E, dtype, side.flipped)]
    c, how = stored(rhs.C, dtype)
    h, how_h = (c, how) if rhs.H is None else stored(rhs.H, dtype)
    arrays, hows = zip(*(operands * 2)[:4], (c, how ^ rhs.how), (h, how_h ^ rhs.how), strict=True)
    columns = rhs.C.shape[-2 if rhs.how & code.TRANSPOSE_IT else -1]
    description = code.Description(
        task, left.order, right.order, columns, equation.discrete, equation.sign,
        left.E is not None, left is right, left.is_reduced, refine, left.options, right.options,
        *hows,
    )  # fmt: skip
    return *_completed(dtype, description), *arrays


def _reductions(equation: Equation) -> tuple[Array, ...]:
    left, right = equation.left, equation.right
    if not left.is_reduced:
        return (np.empty(1, equation.dtype), _ALONE) * 2
    return left.form, left.notes, right.form, right.notes


class Call(NamedTuple):
    """The call of the core for one equation: ``routine(*arguments, x, work, report)``.

    The last six `arguments` are the matrices. `x` has the `shape`, and `work` the `length`.
    """

    routine: Callable[..., int]
    arguments: tuple[Any, ...]
    shape: Shape
    length: int
    dtype: np.dtype[Any]

    def run(self) -> Outcome:
        x, work = np.empty(self.shape, self.dtype, "F"), np.empty(self.length, self.dtype)
        report = np.empty(1, REPORT)
        return Outcome(x, self.routine(*self.arguments, x, work, report), report.reshape(()), work)


def single_call(equation: Equation, task: int, rhs: RightSide, refine: int) -> Call | None:
    """None for a stack, for an empty equation, and for a complex right side of a real one."""
    left, right, dtype = equation.left, equation.right, equation.dtype
    m, n = left.order, right.order * (1 if rhs.H is None else 2)
    given = left.A, left.E, right.A, right.E, rhs.C, rhs.H
    if not m * n or any(M is not None and M.ndim > 2 for M in given) or _is_mixed(equation, rhs):
        return None
    if m * n > _LARGE or max(m, n) ** 2 > _LARGE:
        _require_memory(equation, m * n, not left.is_reduced)
    eq, length, *arrays = _describe(equation, task, rhs, refine)
    known = equation.known[int(task in code.FACTORS)]
    arguments = eq, 1, _ALONE, known, *_reductions(equation), *arrays
    return Call(CORE[dtype].solve_stack, arguments, (m, n), length, dtype)


def _is_mixed(equation: Equation, rhs: RightSide) -> bool:
    return equation.dtype.kind == "f" and common_dtype(rhs.C, rhs.H) is COMPLEX


def solve_quietly(
    equation: Equation, task: int, rhs: RightSide, refine: int = code.AS_NEEDED
) -> Outcome:
    """Solve, with no warning, exception or report to the user. A coupled pair gives ``[X Y]``."""
    if call := single_call(equation, task, rhs, refine):
        return call.run()
    if _is_mixed(equation, rhs):
        return _solve_complex(equation.reduced(lenient=True), task, rhs, refine)
    return _solve_stack(equation, task, rhs, refine)


def _require_memory(equation: Equation, size: int, reducing: bool) -> None:
    """For a result of `size` scalars, the workspace, and the space for `reducing` one member."""
    left, right = equation.left, equation.right
    size += left.order * right.order
    for side in {left, right} if reducing else ():
        size += (2 if side.E is None else 4) * side.order**2
    memory.require(size * equation.dtype.itemsize, "solving this")


def _solve_stack(equation: Equation, task: int, rhs: RightSide, refine: int) -> Outcome:
    left, right, dtype = equation.left, equation.right, equation.dtype
    given = {left.names: (left.A, left.E), right.names: (right.A, right.E)}
    matrices = [M for pair in given.values() for M in pair]
    shape = check.stack_shape("".join(given) + rhs.names.ljust(2), *matrices, rhs.C, rhs.H)
    m, n, count = left.order, right.order * (1 if rhs.H is None else 2), math.prod(shape)
    _require_memory(equation, count * m * n + count * REPORT.itemsize // dtype.itemsize, False)
    x, reports = np.empty((count, n, m), dtype), np.zeros(count, REPORT)
    if not x.size:
        reports["error"] = reports["condition"] = code.NO_EXPONENT
        finite = current().lenient or _finite(*matrices, rhs.C, rhs.H)
        return _stacked(shape, x, code.TRUSTED if finite else code.NOT_FINITE, reports, x)

    # Members that share a pencil share its reduction.
    if count > min(math.prod(left.shape), math.prod(right.shape)):
        equation = equation.reduced(lenient=True)
        left, right = equation.left, equation.right
    eq, length, *arrays = _describe(equation, task, rhs, refine)
    numbered = [*arrays, arrays[0], arrays[0]]
    if left.is_reduced:
        numbered[6:] = left.form[..., 0, :, :], right.form[..., 0, :, :]
    known, varying = equation.known[int(task in code.FACTORS)], bool(equation.shape)

    statuses = []

    def solve(start: int, stop: int, work: Array) -> int:
        status: int = CORE[dtype].solve_stack(
            eq, stop - start, member_numbers(numbered, shape, start, stop),
            known.copy() if varying else known, *_reductions(equation), *arrays, x[start:stop],
            work, reports[start:stop],
        )  # fmt: skip
        statuses.append(status)
        return status

    fatal = fatal_status()
    threads.in_parts(
        count,
        max(m, right.order),
        lambda start, stop: solve(start, stop, np.empty(length, dtype)) < fatal,
    )
    failed = max(statuses) >= code.FAILED and not current().lenient
    work = np.empty(length if failed else 0, dtype)
    if failed:
        first = int(np.argmax(reports["status"] >= code.FAILED))
        solve(first, first + 1, work)
    return _stacked(shape, x, max(statuses), reports, work)


def fatal_status() -> int:
    """The least status that ends a stack. For `errstate` and `record`, all members are solved."""
    return code.NO_MEMORY if any(current()) else code.FAILED


def _stacked(shape: Shape, x: Array, status: int, reports: Array, work: Array) -> Outcome:
    X = transpose(x.reshape(shape + x.shape[1:]))
    return Outcome(X, status, reports.reshape(shape), work)


def _finite(*matrices: Array | None) -> bool:
    return all(np.isfinite(compact(M)).all() for M in matrices if M is not None)


def _solve_complex(equation: Equation, task: int, rhs: RightSide, refine: int) -> Outcome:
    """A complex right side for real coefficients, which are not reduced again."""
    if task in code.FACTORS:
        return solve_quietly(equation.both(Pencil.complex), task, rhs, refine)
    C, names, how, H = rhs
    if task in (code.HERMITIAN_IF_C_IS, code.HERMITIAN_OR_REFUSE):
        task = check.symmetry_task(names, C, task == code.HERMITIAN_OR_REFUSE, refine)
    hermitian = task == code.HERMITIAN_SOLUTION
    real = solve_quietly(
        equation, task, RightSide(C.real, names, how, H if H is None else H.real), refine
    )
    if real.status >= fatal_status():
        return real
    if how & code.CONJUGATE_IT:
        how ^= code.NEGATE_IT
    imaginary = RightSide(C.imag, names, how, H if H is None else H.imag)
    imag = solve_quietly(equation, code.GENERAL_SOLUTION if hermitian else task, imaginary, refine)
    X = real.X.astype(COMPLEX)
    with np.errstate(all="ignore"):
        X.imag = 0.5 * imag.X - 0.5 * transpose(imag.X) if hermitian else imag.X
    if max(real.status, imag.status) >= code.UNDERFLOWED:
        for part in real.reports["status"], imag.reports["status"]:  # one part alone may
            part[(part == code.UNDERFLOWED) & ~is_tiny(X)] = code.TRUSTED
    worse = imag.reports["status"] > real.reports["status"]
    reports = np.where(worse, imag.reports, real.reports)
    for name in "attempts", "steps", "error":
        reports[name] = np.maximum(real.reports[name], imag.reports[name])
    status = int(reports["status"].max()) if X.size else max(real.status, imag.status)
    first_failed = worse[reports["status"] >= code.FAILED][:1]
    work = imag.work if first_failed.any() else real.work
    return Outcome(X, status, reports, work)


def _measure(equation: Equation, task: int, C: Array, X: Array, extended: bool) -> tuple[Any, ...]:
    equation = equation.both(lambda side: side.without(0))
    equation.dtype = dtype = np.result_type(equation.dtype, C, X)
    eq, length, *arrays = _describe(equation, task, RightSide(C), code.UNCHECKED)
    r = np.empty(X.shape[::-1] if extended else 1, dtype)
    error, limit = CORE[dtype].measure(eq, *arrays, X.T, extended, r, np.empty(length, dtype))
    return r.T, error, limit


def extended_residual(equation: Equation, task: int, C: Array, X: Array) -> Array:
    """`C` less the left side at one `X`, rounded only once."""
    residual: Array = _measure(equation, task, C, X, True)[0]
    return residual


def backward_error(equation: Equation, task: int, C: Array, X: Array) -> tuple[float, float]:
    """The normwise backward error of one `X`, and the limit that the core sets to it."""
    _, error, limit = _measure(equation, task, C, X, False)
    return error, limit
