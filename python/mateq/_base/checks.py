"""Arguments, turned into finite double precision arrays and plain options, or refused."""

import contextlib
import math
import numbers
from collections.abc import Sequence
from typing import Any

import numpy as np

from . import codes as code
from . import memory
from .arrays import (
    COMPLEX,
    EPS,
    REAL,
    adjoint,
    common_dtype,
    compact,
    exponent,
    first_index,
    hermitian_part,
    is_hermitian,
    largest,
    norm,
    shift,
)
from .context import current
from .errors import at, in_whole_stack, not_finite
from .types import Array, Matrix, Shape

MAX_ORDER = code.LARGEST_ORDER

#: In place of a number of rows: as many as there are columns.
SQUARE = -1

#: No limit of size needs a look below this order.
_MODEST = 1000

_SPARSE_REMEDY = "; mateq.sparse has low-rank solvers for large sparse Lyapunov equations"


def operand(
    name: str, value: Matrix, rows: int | None = SQUARE, columns: int | None = None
) -> Array:
    """`value` as a matrix or a stack, for the core, which sees for itself whether it is finite.

    It may be the caller's own array: never write. `rows` and `columns` are the required sizes,
    or None for any. A vector becomes the one row or column that fits. Shapes are checked before
    anything is converted or made dense.
    """
    a: Any = value
    sparse = False
    if type(a) is not np.ndarray:
        sparse = hasattr(a, "toarray") and hasattr(a, "shape")
        if not sparse:
            a = _as_array(name, a)
    shape = a.shape
    if len(shape) < 2:
        shape = _vector_shape(math.prod(shape), rows, columns)
    m, n = shape[-2], shape[-1]
    if rows == SQUARE:
        if m != n:
            raise ValueError(f"{name} must be square, but has shape {a.shape}")
    elif (rows is not None and m != rows) or (columns is not None and n != columns):
        wanted = ", ".join("any" if size is None else str(size) for size in (rows, columns))
        raise ValueError(f"{name} must have shape ({wanted}), but has shape {a.shape}")
    if m > _MODEST or n > _MODEST:
        _size(name, a, m, n, rows == SQUARE, sparse)

    if sparse:
        a = np.asarray(a.toarray())
    if a.ndim < 2:
        a = a.reshape(shape)
    if a.dtype is not REAL and a.dtype is not COMPLEX:
        a = _as_double(name, compact(a))
        a = a if a.shape == shape else np.broadcast_to(a, shape)
    checked: Array = a
    return checked


def plain(value: Any) -> Any:
    """A modest array of numbers as one that the core can read in place; anything else as it is.

    Single precision is left alone, since `symmetric` allows for it.
    """
    if type(value) is not np.ndarray or value.ndim != 2 or max(value.shape) > _MODEST:
        return value
    a = value
    if a.dtype is not REAL and a.dtype is not COMPLEX:
        if a.dtype.kind not in "biu" and a.dtype.char not in "dD":
            return a
        a = _cast(a)  # which cannot overflow here
    return a if a.flags.forc and a.flags.aligned else a.copy("K")


def _size(name: str, a: Any, m: int, n: int, coefficient: bool, sparse: bool) -> None:
    remedy = _SPARSE_REMEDY if sparse and m == n else ""
    if coefficient and n > MAX_ORDER:
        raise ValueError(
            f"{name} has order {n}; LAPACK's 32-bit indices allow at most {MAX_ORDER}{remedy}"
        )
    if max(m, 128) * max(n, 128) >= 2**31:
        raise ValueError(
            f"{name} has shape {a.shape}, too large for LAPACK's 32-bit indices{remedy}"
        )
    # A coefficient has a reduction and a workspace beside it, and most often a solution.
    copies = 1 + coefficient * (3 + sparse)
    size = copies * m * n * (16 if getattr(a, "dtype", REAL).kind == "c" else 8)
    if sparse or coefficient:
        memory.require(size, f"a dense problem with {name} of shape {(m, n)}", remedy)


def matrix(
    name: str,
    value: Matrix,
    rows: int | None = SQUARE,
    columns: int | None = None,
    *,
    stack: bool = True,
    real: bool = False,
    partly_read: bool = False,
) -> Array:
    """An `operand` that is finite, unless it is only `partly_read`."""
    a = operand(name, value, rows, columns)
    if a.ndim > 2 and not stack:
        raise ValueError(f"{name} must be one matrix, not a stack of shape {a.shape}")
    if real and a.dtype == COMPLEX:
        raise ValueError(f"{name} is complex, but this function takes real data only")
    if not partly_read:
        finite(name, a)
    return a


def finite(name: str, a: Array) -> None:
    a = compact(a)
    if not largest(a) < math.inf:
        where = first_index(~np.isfinite(a))
        place = in_whole_stack(where[:-2], name) + where[-2:]
        raise not_finite(f"{name} must be finite, but has {a[where]} (NaN or Inf) at {place}")


def _is_masked(value: Any, depth: int = 0) -> bool:
    """Whether an array has masked entries, or one in nested lists has."""
    if isinstance(value, list | tuple) and depth < 32:
        return any(_is_masked(item, depth + 1) for item in value if type(item) not in (int, float))
    return hasattr(value, "mask") and bool(np.ma.is_masked(value))


def _as_array(name: str, value: Any) -> Array:
    if value is None:
        raise ValueError(f"{name} must be a matrix, not None")
    if _is_masked(value):
        raise ValueError(f"{name} has masked entries")
    try:
        return np.asarray(value)
    except (TypeError, ValueError) as error:
        raise ValueError(f"{name} is not a rectangular array of numbers: {error}") from None


def numeric(name: str, value: Matrix) -> Array:
    """`value` as an array of numbers of any shape, in its own dtype if that is a usual one."""
    a = _as_array(name, value.toarray() if hasattr(value, "toarray") else value)
    usual = a.dtype.kind in "biufc" and a.dtype.isnative and a.dtype.char not in "gG"
    return a if usual else _as_double(name, a)


def _vector_shape(size: int, rows: int | None, columns: int | None) -> Shape:
    if size == 0 and not (rows and columns and rows > 0):
        return max(rows or 0, 0), columns or 0
    return (size, 1) if rows == size or (rows is None and columns == 1) else (1, size)


def _as_double(name: str, a: Array) -> Array:
    kind = a.dtype.kind
    if kind == "O" and not any(x is None or isinstance(x, str | bytes) for x in a.flat):
        try:
            a = a.astype(COMPLEX)
        except (TypeError, ValueError, OverflowError) as error:
            raise ValueError(f"{name} must hold numbers in double range: {error}") from None
        return a if a.imag.any() else a.real.copy()
    if kind not in "biufc":
        raise ValueError(f"{name} must hold numbers, but has dtype {a.dtype}")
    with np.errstate(over="ignore", under="ignore", invalid="ignore"):
        return _cast(a)


def _cast(a: Array) -> Array:
    double = common_dtype(a)
    return a.astype(double, copy=False).view(double)


def optional(value: Matrix | None, order: int) -> Matrix | None:
    """None for MATLAB's ``[]``, as a list or as `loadmat` gives it, unless the order is zero."""
    if isinstance(value, (list, tuple)):
        return value if value or not order else None
    return None if order and getattr(value, "shape", None) == (0, 0) else value


def pencil(A: Matrix, *E: Matrix, names: str = "AE") -> tuple[Array, Array | None]:
    """The operands of a square matrix, and of a second one of its order if there is one."""
    a = operand(names[0], A)
    return a, operand(names[1], E[0], a.shape[-1], a.shape[-1]) if E else None


def optional_pencil(
    A: Matrix, E: Matrix | None, *, stack: bool = True
) -> tuple[Array, Array | None]:
    """A matrix, and a second one unless that is left out. Their reduction tests the entries."""
    a = matrix("A", A, stack=stack, partly_read=True)
    n = a.shape[-1]
    E = optional(E, n)
    return a, None if E is None else matrix("E", E, n, n, stack=stack, partly_read=True)


def factor(B: Matrix, rows: int | None, columns: int | None) -> Array:
    """The operand B of a factored right side. If it has no inputs, it gets one that is zero."""
    b = operand("B", B, rows, columns)
    return b if b.size else np.zeros((*b.shape[:-2], rows or 1, columns or 1), b.dtype)


def schur_form(flag: Any, a: Array, e: Array | None, names: str = "AE") -> bool:
    """Whether `flag` claims that a pencil is in Schur form. A false claim is refused."""
    if claimed := switch("flag", flag):
        structure(names[0], a, "quasitriangular")
        if e is not None:
            structure(names[1], e, "triangular")
    return claimed


def triangle(name: str, value: Any, n: int, upper: bool, **limits: bool) -> Array:
    """One triangle of a matrix of order `n`. The other may hold anything, and becomes zero."""
    a = matrix(name, value, n, n, partly_read=True, **limits)
    return matrix(name, np.triu(a) if upper else np.tril(a))


def stack_shape(names: Sequence[str], *arrays: Array | None) -> Shape:
    """The leading dimensions of the arrays, broadcast."""
    shapes = [a.shape[:-2] for a in arrays if a is not None and a.ndim > 2]
    try:
        return np.broadcast_shapes(*shapes) if len(shapes) > 1 else shapes[0] if shapes else ()
    except ValueError:
        found = (f"{k} {a.shape}" for k, a in zip(names, arrays, strict=True) if a is not None)
        raise ValueError(f"the stacks do not broadcast: {', '.join(found)}") from None


def _asymmetry(c: Array) -> Array:
    with np.errstate(all="ignore"):
        c = shift(c, -exponent(c))
        asymmetry: Array = np.nan_to_num(norm(c - adjoint(c)) / norm(c))
    return asymmetry


def symmetry_task(name: str, c: Array, required: bool, refine: int = code.AS_NEEDED) -> int:
    """The task for a right side: to solve for its Hermitian part, or for all of it.

    If symmetry is `required`, an asymmetry that cancellation may have left is let through, to be
    solved for as it is given, and anything more is refused.
    """
    c = compact(c)
    if is_hermitian(c, 32 * EPS if required or refine != code.ALWAYS else 0):
        return code.HERMITIAN_SOLUTION
    if not required:
        return code.GENERAL_SOLUTION
    worst = nearly_symmetric(name, c, "; Lyapunov.solve takes any right side")
    return code.HERMITIAN_SOLUTION if worst <= 256 * EPS else code.GENERAL_SOLUTION


def nearly_symmetric(name: str, c: Array, remedy: str = "") -> float:
    """The largest relative asymmetry in a stack, unless it is more than cancellation may leave."""
    if not current().lenient:
        finite(name, c)
    asymmetry = _asymmetry(compact(c))
    worst = float(asymmetry.max())
    if worst > 1e-11:
        index = first_index(asymmetry == worst)
        raise ValueError(
            f"{name}{at(index, name)} must be symmetric (Hermitian), but |{name} - {name}'| is "
            f"{worst:.1e} times |{name}|{remedy}"
        )
    return worst


def symmetric(name: str, value: Matrix, n: int) -> Array:
    """The operand of a right side that should be symmetric.

    One in single precision need only be so to its own rounding, and is then made so.
    """
    c = operand(name, value, n, n)
    if c is not value and getattr(getattr(value, "dtype", None), "char", "d") in "fF":
        part, rounding = compact(c), 32 * float(np.finfo(np.float32).eps)
        finite(name, part)
        if part.size and _asymmetry(part).max() <= rounding:
            return np.broadcast_to(hermitian_part(part), c.shape)
    return c


def structure(name: str, a: Array, form: str) -> None:
    """Refuse a matrix that is not upper "triangular", "quasitriangular" or "Hessenberg"."""
    finite(name, a)
    a = compact(a)
    fault = np.tril(a != 0, -1 if form == "triangular" else -2)
    if form == "quasitriangular":
        below = np.diagonal(a, -1, -2, -1) != 0
        k = np.arange(1, below.shape[-1])
        fault[..., k + 1, k] = below[..., 1:] & below[..., :-1]
    if fault.any():
        where = first_index(fault)
        raise ValueError(
            f"{name} is not upper {form}, as its flag claims: entry {where} is {a[where]}"
        )


def choice(name: str, value: Any, allowed: tuple[int, ...]) -> int:
    """One of a few integers. Booleans and whole floats, as MATLAB passes them, will do."""
    if (type(value) is int or isinstance(value, numbers.Real | np.bool_)) and value in allowed:
        return allowed[allowed.index(value)]
    raise ValueError(f"{name} must be one of {allowed}, not {value!r}")


def switch(name: str, value: Any) -> bool:
    if value is False or value is True:
        return value
    return choice(name, value, (False, True)) == 1


def refinement(refine: Any) -> int:
    """The core's code for the argument `refine`."""
    if refine is None:
        return code.AS_NEEDED
    return code.ALWAYS if switch("refine", refine) else code.NEVER


def flags(value: Any, *allowed: tuple[int, ...]) -> list[int]:
    """The argument `flag` when it is a sequence, with one entry for each of `allowed`."""
    try:
        entries = list(value)
    except TypeError:
        entries = []
    if len(entries) != len(allowed):
        raise ValueError(f"flag must have {len(allowed)} entries, not {value!r}")
    return [choice("each entry of flag", v, a) for v, a in zip(entries, allowed, strict=True)]


def count(name: str, value: Any) -> int:
    if isinstance(value, numbers.Integral) and not isinstance(value, bool) and int(value) >= 0:
        return int(value)
    raise ValueError(f"{name} must be a non-negative integer, not {value!r}")


def number(name: str, value: Any) -> float:
    with contextlib.suppress(OverflowError):
        if isinstance(value, numbers.Real) and math.isfinite(value):
            return float(value)
    raise ValueError(f"{name} must be a finite real number, not {value!r}")
