"""The left side of an equation: two pencils, and how they act on the unknown."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from .. import _core
from .._base import checks as check
from .._base import codes as code
from .._base import memory
from .._base.arrays import adjoint, common_dtype, exponent, multiply
from .._base.context import current
from .._base.types import Array, Shape
from . import threads
from .pencil import Pencil, reduction_options

_NOTHING_KNOWN = np.array([code.Known()] * 2)


class Term(NamedTuple):
    """``weight * L X R'``. None is an identity."""

    weight: int
    L: Array | None
    R: Array | None

    def apply(self, X: Array) -> Array:
        """This term's product, without its weight."""
        if self.R is not None:
            X = multiply(X, adjoint(self.R))
        return X if self.L is None else multiply(self.L, X)


class Equation:
    """For the pencils ``(A, E)`` on the left and ``(B, F)`` on the right::

        A X F' + sign E X B' = C     or, if discrete,     A X B' + sign E X F' = C

    In a Lyapunov or Stein equation the two pencils are one. The tasks of the coupled pair use
    them as fortran/solve/solve_coupled.F says.
    """

    __slots__ = "discrete", "dtype", "known", "left", "right", "sign"

    def __init__(self, left: Pencil, right: Pencil, discrete: bool, sign: int) -> None:
        self.left, self.right, self.discrete, self.sign = left, right, discrete, sign
        #: That of the arithmetic.
        self.dtype: np.dtype[Any] = (
            left.form.dtype
            if left.related is not None
            else common_dtype(left.A, left.E, right.A, right.E)
        )
        #: What the core has learnt of a reduced operator, for solutions and for factors.
        self.known = _NOTHING_KNOWN.copy()

    @property
    def shape(self) -> Shape:
        """The dimensions of the stack of operators."""
        left, right = self.left, self.right
        return check.stack_shape(left.names + right.names, left.A, left.E, right.A, right.E)

    def both(self, change: Callable[[Pencil], Pencil]) -> "Equation":
        """The equation of the changed pencils."""
        left = change(self.left)
        right = left if self.right is self.left else change(self.right)
        if left is self.left and right is self.right:
            return self
        return Equation(left, right, self.discrete, self.sign)

    def reduced(self, lenient: bool = False) -> "Equation":
        """The same equation with its pencils reduced, for more than one use.

        If it is `lenient`, or the user has asked for NaN, a failure is left for a solve to report.
        """
        lenient = lenient or current().lenient
        equation = self if self.left.is_reduced else self.side_by_side(lenient)
        if equation.left.is_reduced:
            return equation
        return self.both(lambda side: side.reduced(self.dtype, None, lenient))

    def side_by_side(self, lenient: bool = True) -> "Equation":
        """`reduced`, if two threads gain by that; otherwise the core reduces as it solves."""
        left, right, dtype = self.left, self.right, self.dtype
        if not self._gains_by_threads():
            return self
        cut = left.workspace_size(dtype)
        work = memory.transient(cut + right.workspace_size(dtype), dtype)
        sides = threads.side_by_side(
            partial(left.reduced, dtype, work[:cut], lenient),
            partial(right.reduced, dtype, work[cut:], lenient),
        )
        return Equation(*sides, self.discrete, self.sign)

    def could_share(self) -> bool:
        """Whether it has two single sides, large and alike enough to be reduced side by side."""
        left, right = self.left, self.right
        less, more = sorted((left.order, right.order))
        return left is not right and not self.shape and less >= 40 and more**3 <= 4 * less**3

    def _gains_by_threads(self) -> bool:
        if not self.could_share():
            return False
        limit: int = _core.thread_limit()
        order = max(self.left.order, self.right.order)
        return limit > 1 and (limit < 4 or order < 600)

    def select(self, shape: Shape, index: Shape) -> "Equation":
        return self.both(lambda side: side.select(shape, index))

    def adjoint(self) -> "Equation":
        return self.both(Pencil.adjoint)

    def terms(self) -> list[Term]:
        A, E = self.left.coefficient(0), self.left.coefficient(1)
        B, F = self.right.coefficient(0), self.right.coefficient(1)
        if self.discrete:
            return [Term(1, A, B), Term(self.sign, E, F)]
        return [Term(1, A, F), Term(self.sign, E, B)]

    def apply(self, X: Array) -> Array:
        """The left side at `X`, in working precision."""
        first, second = self.terms()
        total: Array = first.apply(X) + second.weight * second.apply(X)
        return total

    def size_exponent(self, coupled: bool = False) -> int:
        """The binary exponent of one operator's size, which itself may not fit."""
        sizes = [
            [int(exponent(M).item()) for M in (term.L, term.R) if M is not None]
            for term in self.terms()
        ]
        return max(map(max if coupled else sum, sizes))


def lyapunov_equation(
    A: Array, E: Array | None, discrete: bool, trans: bool, balance: bool = True, names: str = "AE"
) -> Equation:
    """The equation of `slgely` or `slgest`."""
    pencil = Pencil(names, A, E, not trans, reduction_options(balance, discrete, E is not None))
    return Equation(pencil, pencil, discrete, -1 if discrete else 1)


def with_unitary_bases(equation: Equation) -> Equation:
    """The equation without the shortcuts whose Q and Z are not unitary."""
    if equation.left.E is None:
        return equation
    return equation.both(lambda side: side.without(code.SKEW_BASES))
