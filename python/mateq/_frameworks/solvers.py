"""The five signatures and the checks of shapes, for any framework."""

import enum
from collections.abc import Callable, Sequence
from typing import Any, Protocol, TypeVar

import numpy as np

from .._base import checks as check
from .._base.types import Bool, Shape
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
    """The dimensions of the stack that the operands broadcast to."""
    return np.broadcast_shapes(*(tuple(M.shape[:-2]) for M in operands if M is not None))


def _fitted(framework: Framework[Any], kind: Kind, given: dict[str, Any]) -> list[Any]:
    """The operands in order, reshaped or refused as `mateq.scipy` would. No entry is read."""
    blanks: dict[str, Any] = {}

    def fit(name: str, *sizes: int | None) -> int:
        if name in given:
            blanks[name] = check.operand(name, np.broadcast_to(0.0, given[name].shape), *sizes)
        return blanks[name].shape[-1] if name in given else 0

    n = fit("a")
    if kind == Kind.SYLVESTER:
        if (m := fit("b")) == n > 1 and not given["q"].shape:
            given["q"] = given["q"] * framework.identity(n, given["q"])
        fit("q", n, m)
    else:
        m = fit("b", n, None)
        for name, sizes in ("q", (n, n)), ("r", (m, m)), ("e", (n, n)), ("s", (n, m)):
            fit(name, *sizes)
    check.stack_shape(list(blanks), *blanks.values())
    shaped = {k: M if M.ndim > 1 else M.reshape(blanks[k].shape) for k, M in given.items()}
    return [shaped.get(name) for name in LETTERS[kind]]


def solvers(
    framework: Framework[T], shield: Callable[[Any], Any] = lambda call: call
) -> tuple[Callable[..., T], ...]:
    """The functions, in alphabetical order. Their common body is wrapped by `shield`."""

    def body(kind: Kind, balanced: Bool = True, **given: Any) -> T:
        arrays = framework.arrays(
            {k: M for k, M in given.items() if M is not None or k not in ("e", "s")}
        )
        return framework.solve(kind, _fitted(framework, kind, arrays), bool(balanced))

    solve: Callable[..., T] = shield(body)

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
