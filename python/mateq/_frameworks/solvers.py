"""The five signatures and the checks of shapes, for any framework."""

import enum
import itertools
from collections.abc import Callable, Sequence
from typing import Any, Protocol, TypeVar

import numpy as np

from .._base import checks as check
from .._base.types import Array, Bool, Shape
from .._conventions.scipy import check_method

T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True)


class Kind(enum.IntEnum):
    """An equation. Its operands are named in `LETTERS`, and an e or s may be None."""

    LYAPUNOV = 0
    STEIN = 1
    SYLVESTER = 2
    CARE = 3
    DARE = 4


LETTERS = "aeq", "aeq", "abq", "abqres", "abqres"


class Framework(Protocol[T_co]):
    def arrays(self, given: dict[str, Any]) -> dict[str, Any]:
        """The user's arguments as arrays that have a `shape` and can be reshaped."""

    def identity(self, n: int, like: Any) -> Any: ...

    def solve(self, kind: Kind, operands: Sequence[Any], balanced: bool) -> T_co:
        """X for operands that are matrices or stacks, and fit each other."""


def stack_of(*operands: Any) -> Shape:
    """The stack that the operands broadcast to, if they do. Its lengths may be symbolic."""
    stack: list[int] = []
    for M in operands:
        lengths = () if M is None else M.shape[:-2]
        stack[:0] = [1] * (len(lengths) - len(stack))
        for axis in range(-len(lengths), 0):
            if lengths[axis] != 1:
                stack[axis] = lengths[axis]
    return tuple(stack)


def is_narrow(dtype: Any) -> bool:
    """Whether it is one of the types that `ml_dtypes` adds to NumPy, such as bfloat16."""
    return isinstance(dtype, np.dtype) and dtype.isbuiltin == 2 and np.can_cast(dtype, np.float32)


def numeric(name: str, M: Any) -> Array:
    """What is not an array of the framework, as one of NumPy in a dtype that all of them have."""
    return check.numeric(name, M.astype(np.float32) if is_narrow(getattr(M, "dtype", None)) else M)


def _blank(M: Any) -> Array:
    return np.broadcast_to(0.0, M.shape)


def _fitted(framework: Framework[Any], kind: Kind, given: dict[str, Any]) -> list[Any]:
    """The operands in order, reshaped or refused as `mateq.scipy` would. No entry is read.

    Operands that fit are not shown to NumPy, which would fix a symbolic length at its value.
    """

    def fit(name: str, rows: int | None = None, columns: int | None = None) -> int:
        """The number of columns, which is free if it is None. Without `rows`, M is square."""
        if (M := given.get(name)) is None:
            return 0
        shape: Shape = tuple(M.shape)
        n = shape[-1] if shape and columns is None else columns
        if shape[-2:] != (n if rows is None else rows, n):
            sizes = () if rows is None else (rows, columns)
            shape = check.operand(name, _blank(M), *sizes).shape
            given[name] = M.reshape(shape)
        return shape[-1]

    n = fit("a")
    if kind == Kind.SYLVESTER:
        m = fit("b")
        if not given["q"].shape and m == n > 1:
            given["q"] = given["q"] * framework.identity(n, given["q"])
        fit("q", n, m)
    else:
        m = fit("b", n)
        for name, sizes in ("q", (n, n)), ("r", (m, m)), ("e", (n, n)), ("s", (n, m)):
            fit(name, *sizes)
    stacks = [M for M in given.values() if M.ndim > 2]
    for M, N in itertools.combinations(stacks, 2):
        lengths = zip(M.shape[-3::-1], N.shape[-3::-1], strict=False)
        if any(i != 1 and j != 1 and i != j for i, j in lengths):
            check.stack_shape(list(given), *map(_blank, given.values()))  # which raises
    return [given.get(name) for name in LETTERS[kind]]


def solve_in(framework: Framework[T], kind: int, balanced: Bool = True, **given: Any) -> T:
    """X for the user's arguments."""
    given = {k: M for k, M in given.items() if M is not None or k not in ("e", "s")}
    operands = _fitted(framework, Kind(kind), framework.arrays(given))
    return framework.solve(Kind(kind), operands, bool(balanced))


def solvers(solve: Callable[..., T]) -> tuple[Callable[..., T], ...]:
    """The functions, in alphabetical order. `solve` is `solve_in` for one framework."""

    def solve_continuous_are(
        a: Any, b: Any, q: Any, r: Any, e: Any = None, s: Any = None, balanced: Bool = True
    ) -> T:
        """The stabilizing X in ``A' X E + E' X A - (E' X B + S) R^-1 (B' X E + S') + Q = 0``."""
        return solve(Kind.CARE, balanced, a=a, b=b, q=q, r=r, e=e, s=s)

    def solve_continuous_lyapunov(a: Any, q: Any) -> T:
        """Solve ``A X + X A' = Q``, where Q need not be symmetric."""
        return solve(Kind.LYAPUNOV, a=a, q=q)

    def solve_discrete_are(
        a: Any, b: Any, q: Any, r: Any, e: Any = None, s: Any = None, balanced: Bool = True
    ) -> T:
        """The stabilizing solution of the discrete-time Riccati equation.

        ::

            A' X A - E' X E - (A' X B + S) (R + B' X B)^-1 (B' X A + S') + Q = 0
        """
        return solve(Kind.DARE, balanced, a=a, b=b, q=q, r=r, e=e, s=s)

    def solve_discrete_lyapunov(a: Any, q: Any, method: str | None = None) -> T:
        """Solve ``A X A' - X + Q = 0``, where Q need not be symmetric. `method` has no effect."""
        check_method(method)
        return solve(Kind.STEIN, a=a, q=q)

    def solve_sylvester(a: Any, b: Any, q: Any) -> T:
        """Solve ``A X + X B = Q``."""
        return solve(Kind.SYLVESTER, a=a, b=b, q=q)

    functions: tuple[Callable[..., T], ...] = (
        solve_continuous_are,
        solve_continuous_lyapunov,
        solve_discrete_are,
        solve_discrete_lyapunov,
        solve_sylvester,
    )
    for function in functions:
        function.__qualname__ = function.__name__
    return functions
