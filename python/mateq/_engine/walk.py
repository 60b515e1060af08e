"""The call of the core, which reduces, solves, checks and refines: see fortran/drivers/walk.F."""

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
from .._base.types import Array, Shape
from . import threads
from .equation import Equation
from .pencil import Pencil

_ALONE = np.zeros(8, np.intc)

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
    """What the core returns. `status` has every bit that a member's has.

    `reports` holds, for each member, its status, the two eigenvalues at fault, and the exponent of
    its error. A failure ends the stack, unless its pencil is lenient, and `work` begins with the
    spectra of the first.
    """

    X: Array
    status: int
    reports: Array
    work: Array


@functools.lru_cache(1024)
def _description(dtype: np.dtype[Any], *fields: int) -> tuple[Array, int]:
    """The integers EQ of fortran/include/equation.h, and the length of the workspace."""
    eq = np.zeros(code.EQ_LENGTH, np.intc)
    eq[:12], eq[14:20] = fields[:12], fields[12:]
    length: int = CORE[dtype].walk_space(eq, max(fields[1:3]))
    return eq, length


def _describe(equation: Equation, task: int, rhs: RightSide, refine: int) -> tuple[Any, ...]:
    """EQ, the length of the workspace, and the six arrays, as the core takes them."""
    left, right, dtype = equation.left, equation.right, equation.dtype
    operands = []
    for side in (left,) if left is right else (left, right):
        first = stored(side.A, dtype, side.flipped)
        operands += [first, first if side.E is None else stored(side.E, dtype, side.flipped)]
    c, how = stored(rhs.C, dtype)
    h, how_h = (c, how) if rhs.H is None else stored(rhs.H, dtype)
    arrays, hows = zip(*(operands * 2)[:4], (c, how ^ rhs.how), (h, how_h ^ rhs.how), strict=True)
    eq, length = _description(
        dtype, task, left.order, right.order, rhs.C.shape[-2 if rhs.how & 1 else -1],
        equation.discrete, equation.sign, left.E is not None, left is right, left.is_reduced,
        refine, left.options, right.options, *hows,
    )  # fmt: skip
    return eq, length, *arrays


def _records(equation: Equation) -> tuple[Array, ...]:
    left, right = equation.left, equation.right
    if not left.is_reduced:
        return (np.empty(1, equation.dtype), _ALONE) * 2
    return left.form, left.notes, right.form, right.notes


class Call(NamedTuple):
    """The call of the core for one equation: ``routine(*arguments, x, work)``.

    The last six `arguments` are the matrices. `x` has the `shape`, and `work` the `length`.
    """

    routine: Callable[..., tuple[Array, int]]
    arguments: tuple[Any, ...]
    shape: Shape
    length: int
    dtype: np.dtype[Any]

    def run(self) -> Outcome:
        x, work = np.empty(self.shape, self.dtype, "F"), np.empty(self.length, self.dtype)
        reports, status = self.routine(*self.arguments, x, work)
        return Outcome(x, status, reports[0], work)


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
    arguments = eq, 1, _ALONE, known, *_records(equation), *arrays
    return Call(CORE[dtype].walk_stack, arguments, (m, n), length, dtype)


def _is_mixed(equation: Equation, rhs: RightSide) -> bool:
    return equation.dtype.kind == "f" and common_dtype(rhs.C, rhs.H) is COMPLEX


def walk(equation: Equation, task: int, rhs: RightSide, refine: int = code.AS_NEEDED) -> Outcome:
    """Solve, and say nothing. A coupled pair gives ``[X Y]``."""
    if call := single_call(equation, task, rhs, refine):
        return call.run()
    if _is_mixed(equation, rhs):
        return _walk_complex(equation.reduced(), task, rhs, refine)
    return _walk_stack(equation, task, rhs, refine)


def _require_memory(equation: Equation, size: int, records: bool) -> None:
    """For a result of `size` scalars, the workspace, and the `records` of one member."""
    left, right = equation.left, equation.right
    size += left.order * right.order
    for side in {left, right} if records else ():
        size += (2 if side.E is None else 4) * side.order**2
    memory.require(size * equation.dtype.itemsize, "solving this")


def _walk_stack(equation: Equation, task: int, rhs: RightSide, refine: int) -> Outcome:
    left, right, dtype = equation.left, equation.right, equation.dtype
    given = {left.names: (left.A, left.E), right.names: (right.A, right.E)}
    matrices = [M for pair in given.values() for M in pair]
    shape = check.stack_shape("".join(given) + rhs.names.ljust(2), *matrices, rhs.C, rhs.H)
    m, n, count = left.order, right.order * (1 if rhs.H is None else 2), math.prod(shape)
    _require_memory(equation, count * (m * n + 2), False)
    x = np.empty((count, n, m), dtype)
    reports = np.zeros((count, code.REPORT_LENGTH), np.intc)
    if not x.size:
        finite = _finite(*matrices, rhs.C, rhs.H)
        return _stacked(shape, x, code.NOT_FINITE * (not finite), reports, x)

    # Members that share a pencil share its reduction.
    if count > min(math.prod(left.shape), math.prod(right.shape)):
        equation = equation.reduced()
        left, right = equation.left, equation.right
    eq, length, *arrays = _describe(equation, task, rhs, refine)
    numbered = [*arrays, arrays[0], arrays[0]]
    if left.is_reduced:
        numbered[6:] = left.form[..., 0, :, :], right.form[..., 0, :, :]
    known, varying = equation.known[int(task in code.FACTORS)], bool(equation.shape)

    def solve(start: int, stop: int, work: Array) -> int:
        reports[start:stop], status = CORE[dtype].walk_stack(
            eq, stop - start, member_numbers(numbered, shape, start, stop),
            known.copy() if varying else known, *_records(equation), *arrays, x[start:stop], work,
        )  # fmt: skip
        return int(status)

    fatal = 0 if left.lenient else code.FAILURES
    threads.in_parts(
        count,
        max(m, right.order),
        lambda start, stop: not solve(start, stop, np.empty(length, dtype)) & fatal,
    )
    status = int(np.bitwise_or.reduce(reports[:, 0]))
    work = np.empty(length if status & code.FAILURES else 0, dtype)
    if status & code.FAILURES:
        first = int(np.flatnonzero(reports[:, 0] & code.FAILURES)[0])
        solve(first, first + 1, work)
    return _stacked(shape, x, status, reports, work)


def _stacked(shape: Shape, x: Array, status: int, reports: Array, work: Array) -> Outcome:
    X = transpose(x.reshape(shape + x.shape[1:]))
    return Outcome(X, status, reports.reshape((*shape, code.REPORT_LENGTH)), work)


def _finite(*matrices: Array | None) -> bool:
    return all(np.isfinite(compact(M)).all() for M in matrices if M is not None)


def _walk_complex(equation: Equation, task: int, rhs: RightSide, refine: int) -> Outcome:
    """A complex right side for real coefficients, which are not reduced again."""
    if task in code.FACTORS:
        return walk(equation.both(Pencil.complex), task, rhs, refine)
    C, names, how, H = rhs
    if task >= code.HERMITIAN_IF_C_IS:
        task = check.symmetry_task(names, C, task == code.HERMITIAN_OR_REFUSE, refine)
    hermitian = task == code.HERMITIAN_SOLUTION
    real = walk(equation, task, RightSide(C.real, names, how, H if H is None else H.real), refine)
    if real.status & code.FAILURES:
        return real
    if how & code.CONJUGATE_IT:
        how ^= code.NEGATE_IT
    imaginary = RightSide(C.imag, names, how, H if H is None else H.imag)
    imag = walk(equation, code.GENERAL_SOLUTION if hermitian else task, imaginary, refine)
    X = real.X.astype(COMPLEX)
    with np.errstate(all="ignore"):
        X.imag = 0.5 * imag.X - 0.5 * transpose(imag.X) if hermitian else imag.X
    reports = np.maximum(real.reports, imag.reports)
    reports[..., 0] = real.reports[..., 0] | imag.reports[..., 0]
    status = real.status | imag.status
    if status & code.UNDERFLOWED:  # one part may, beside the other
        reports[..., 0] &= np.where(is_tiny(X), -1, ~code.UNDERFLOWED)
        status = int(np.bitwise_or.reduce(reports[..., 0], None))
    return Outcome(X, status, reports, imag.work)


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
