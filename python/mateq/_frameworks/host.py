"""What JAX and PyTorch ask of the core, on NumPy arrays of one dtype, in double precision.

A reduction travels through a framework as a *record*: a stack of rows of 32-bit integers, which
JAX keeps whole even where it has no doubles. If a call is `lenient`, a member of the stack that
fails gives NaN, and no exception. If it is `single`, the user will get the solution in single
precision, and a member that does not fit in that has failed.
"""

import math
from contextlib import AbstractContextManager, nullcontext
from typing import Any

import numpy as np

from .._base import checks as check
from .._base import codes as code
from .._base.arrays import COMPLEX
from .._base.reports import errstate
from .._base.types import Array, Shape
from .._conventions.scipy import in_single_precision, solve_any_are
from .._engine.driver import RightSide
from .._engine.equation import Equation, lyapunov_equation
from .._engine.pencil import Pencil, record_shapes
from .._engine.status import solve
from .._solvers.sylvester import sylvester_equation, sylvester_problem
from .solvers import LETTERS, Kind, stack_of

#: Below this order, a second reduction costs less than handing the first one around.
_KEPT_FROM = 12

#: For each linear equation, the operands that each of its records is made of.
PENCILS = [slice(0, 2)], [slice(0, 2)], [slice(0, 1), slice(1, 2)]


def keeps_records(kind: Kind, A: Any, B: Any) -> bool:
    """Whether an equation that will be differentiated is better reduced beforehand."""
    orders = A.shape[-1], (B if kind == Kind.SYLVESTER else A).shape[-1]
    return bool(max(orders) >= _KEPT_FROM and min(orders))


def record_shape(is_complex: bool, A: Any, E: Any = None) -> Shape:
    """The length is even, so that the doubles stay aligned."""
    forms, (notes,) = record_shapes(A.shape[-1], E is not None)
    return (*stack_of(A, E), 1, math.prod(forms) * (4 if is_complex else 2) + notes + notes % 2)


def _equation(kind: Kind, A: Array, B: Any, adjoint: bool) -> Equation:
    A = check.operand("a", A)
    B = B if B is None else check.operand(LETTERS[kind][1], B)
    if kind == Kind.SYLVESTER:
        return sylvester_equation(A, B, False, 1, int(adjoint), True, "ab")
    return lyapunov_equation(A, B, kind == Kind.STEIN, not adjoint, names="ae")


def _giving_nan(lenient: bool) -> AbstractContextManager[None]:
    return errstate(failure="nan") if lenient else nullcontext()


def reduce(kind: Kind, A: Array, B: Any) -> list[Array]:
    """A record for each of the `PENCILS`. Any failure is in it, for the solve to report."""
    equation = _equation(kind, A, B, False).reduced(lenient=True)
    records = []
    for side, places in zip((equation.left, equation.right), PENCILS[kind], strict=False):
        record = np.zeros(record_shape(equation.dtype == COMPLEX, *(A, B)[places]), np.int32)
        form, notes = _unpacked(record, side, equation.dtype)
        form[...], notes[...] = side.form, side.notes
        records.append(record)
    return records


def _unpacked(record: Array, side: Pencil, dtype: np.dtype[Any]) -> tuple[Array, Array]:
    forms, (notes,) = record_shapes(side.order, side.E is not None)
    words = math.prod(forms) * dtype.itemsize // 4
    form = record[..., 0, :words].view(dtype).reshape(record.shape[:-2] + forms)
    return form, record[..., 0, words : words + notes]


def _with_records(equation: Equation, records: tuple[Any, ...]) -> Equation:
    def restored(side: Pencil) -> Pencil:
        record = records[side is not equation.left]
        stack = np.broadcast_shapes(side.shape, record.shape[:-2])
        record = np.broadcast_to(record, stack + record.shape[-2:])
        parts = (np.require(M, None, ["C", "A"]) for M in _unpacked(record, side, equation.dtype))
        other = side.with_record(*parts)
        other.A = np.broadcast_to(side.A, stack + side.A.shape[-2:])
        return other

    return equation.both(restored)


def _checked(X: Array, single: bool) -> Array:
    """X keeps its digits, for the sake of its derivatives."""
    if single:
        rounded = in_single_precision(X)
        np.copyto(X, rounded, where=np.isnan(rounded))
    return X


def solve_linear(
    kind: Kind,
    adjoint: bool,
    lenient: bool,
    single: bool,
    A: Array,
    B: Any,
    Q: Array,
    *records: Any,
) -> Array:
    """The X of a `rules.Operator`. Its `records` may be None, or left out."""
    kept = bool(records) and records[0] is not None
    equation = _equation(kind, A, B, adjoint and not kept)
    if kept:
        equation = _with_records(equation, records)
        equation = equation.adjoint() if adjoint else equation
    rhs = RightSide(check.operand("q", Q, None), "q", code.NEGATE_IT * (kind == Kind.STEIN))
    task = code.GENERAL_SOLUTION if kind == Kind.SYLVESTER else code.HERMITIAN_IF_C_IS
    with _giving_nan(lenient):
        if kind == Kind.SYLVESTER and not kept:
            equation = sylvester_problem(equation, rhs).equation
        return _checked(solve(equation, task, rhs), single)


def reduce_and_solve(kind: Kind, single: bool, A: Array, B: Any, Q: Array) -> list[Array]:
    """X, and then the records. The solve is lenient."""
    records = reduce(kind, A, B)
    return [solve_linear(kind, False, True, single, A, B, Q, *records), *records]


def solve_are(
    kind: Kind, balanced: bool, lenient: bool, single: bool, *operands: Any
) -> tuple[Array, Array]:
    """X and its gain, for the Hermitian parts of Q and R."""
    A, B, Q, R, E, S = operands
    options = code.TAKE_HERMITIAN_PARTS | code.WITH_BALANCING * balanced
    options |= code.IN_DISCRETE_TIME * (kind == Kind.DARE)
    with _giving_nan(lenient):
        X, K, _ = solve_any_are(options, A, B, Q, R, S, E)
        return _checked(X, single), K


def solution_shape(kind: Kind, *operands: Any) -> Shape:
    A, B = operands[:2]
    return (*stack_of(*operands), A.shape[-1], (B if kind == Kind.SYLVESTER else A).shape[-1])
