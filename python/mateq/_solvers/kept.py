"""Reduce once, solve often."""

from __future__ import annotations

from functools import partial

import numpy as np

from .._base import checks as check
from .._base import codes as code
from .._base.arrays import compact
from .._base.results import Condition
from .._base.types import Array, Bool, Int, Matrix
from .._engine.driver import RightSide
from .._engine.equation import Equation, lyapunov_equation
from .._engine.estimates import condition
from .._engine.solver import Problem, Solver
from .factors import factor_problem
from .sylvester import TRANSPOSED, sylvester_equation


def _copy(M: Array) -> Array:
    return np.broadcast_to(compact(M).copy(), M.shape)


def _transposed(equations: dict[int, Equation], trans: Bool) -> Equation:
    """The equation for a value of `trans`, which is made when it is first asked for."""
    plain = equations[0]
    lyapunov = plain.left is plain.right
    trans = check.switch("trans", trans) if lyapunov else check.choice("trans", trans, (0, 1, 2, 3))
    if trans not in equations:
        left, right = (
            side.adjoint() if transposed else side
            for side, transposed in zip((plain.left, plain.right), TRANSPOSED[trans], strict=True)
        )
        equations[trans] = Equation(left, left if lyapunov else right, plain.discrete, plain.sign)
    return equations[trans]


def _pose(
    equations: dict[int, Equation], task: int | None, trans: Int, refine: Bool | None, C: Matrix
) -> Problem:
    """For a solution, or for a factor if there is no `task`."""
    equation = _transposed(equations, trans)
    if task is None:
        return factor_problem(equation, C, bool(trans))
    c = check.operand("C", C, equation.left.order, equation.right.order)
    return Problem(equation, task, RightSide(c), check.refinement(refine))


class _Kept:
    """Holds an equation, and its transposes once they are asked for."""

    __slots__ = "_equations", "_solver"
    _equations: dict[int, Equation]
    _solver: Solver

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"{type(self).__name__} is immutable")

    def __delattr__(self, name: str) -> None:
        raise AttributeError(f"{type(self).__name__} is immutable")

    def __getstate__(self) -> Equation:
        return self._equations[0]

    def __setstate__(self, equation: Equation) -> None:
        # The core writes to it, and pickle's buffers may be read-only.
        equation.known = equation.known.copy()
        object.__setattr__(self, "_equations", {0: equation})
        object.__setattr__(self, "_solver", Solver(partial(_pose, self._equations), kept=True))

    def __repr__(self) -> str:
        eq = self._equations[0]
        time = "discrete" if eq.discrete else "continuous"
        return f"<{type(self).__name__}: {time}, X of shape {(eq.left.order, eq.right.order)}>"

    def _given(self, **matrices: Matrix) -> list[Array]:
        """Matrices of the shape of X."""
        eq = self._equations[0]
        given = [check.matrix(k, M, eq.left.order, eq.right.order) for k, M in matrices.items()]
        B = None if eq.right is eq.left else eq.right.A
        check.stack_shape(["A", "E", "B", *matrices], eq.left.A, eq.left.E, B, *given)
        return given


class Lyapunov(_Kept):
    """A Lyapunov or Stein equation whose coefficients are reduced once, for any right sides.

    ::

        op(A)' X op(E) + op(E)' X op(A) = C     or, if discrete,
        op(A)' X op(A) - op(E)' X op(E) = C

    The object keeps a copy of its data, is immutable, and may be shared by threads. It can be
    pickled, to be passed to processes that run the same version of mateq.

    Parameters
    ----------
    A : (..., n, n) array_like
    E : (..., n, n) array_like, optional
        The identity by default.
    discrete : bool
    balance : bool
        Scale by powers of two first, so that the units of the states do not matter.

    Examples
    --------
    >>> eq = mateq.Lyapunov([[-1, 2], [-3, -4]])
    >>> eq.solve(-np.eye(2), trans=True)
    array([[ 0.3, -0.1],
           [-0.1,  0.2]])
    >>> eq.eigenvalues.real
    array([-2.5, -2.5])
    """

    __slots__ = ()

    def __init__(
        self, A: Matrix, E: Matrix | None = None, discrete: Bool = False, balance: Bool = True
    ) -> None:
        a, e = check.optional_pencil(A, E)
        a, e = _copy(a), None if e is None else _copy(e)
        discrete, balance = check.switch("discrete", discrete), check.switch("balance", balance)
        self.__setstate__(lyapunov_equation(a, e, discrete, False, balance).reduced())

    @property
    def eigenvalues(self) -> Array:
        """The complex eigenvalues of ``A``, or of ``A - lambda E``; inf where E is singular."""
        return self._equations[0].left.eigenvalues()

    def solve(self, C: Matrix, trans: Bool = False, refine: Bool | None = None) -> Array:
        """Solve for the right side `C`, which need not be symmetric.

        Parameters
        ----------
        C : (..., n, n) array_like
        trans : bool
            Whether ``op(M)`` is ``M'``.
        refine : bool, optional
            By default X is refined where the check finds that digits may be lost.
            True refines to full accuracy in every case, and False never.

        Returns
        -------
        X : (..., n, n) ndarray
            Exactly symmetric (Hermitian) if C is.

        Examples
        --------
        >>> mateq.Lyapunov(0.5 * np.eye(2), discrete=True).solve([[-3, 3], [-9, -6]])
        array([[ 4., -4.],
               [12.,  8.]])
        """
        return self._solver.solve((code.HERMITIAN_IF_C_IS, trans, refine), C)

    def cholesky(self, B: Matrix, trans: Bool = False) -> Array:
        """The factor U of ``X = op(U)' op(U)`` for ``C = -op(B)' op(B)``; needs stability.

        Parameters
        ----------
        B : array_like
            ``op(B)`` has n columns and any number of rows.
        trans : bool
            Whether ``op(M)`` is ``M'``.

        Returns
        -------
        U : (..., n, n) ndarray
            Upper triangular, with a non-negative diagonal.

        Examples
        --------
        >>> mateq.Lyapunov(-0.5 * np.eye(2)).cholesky([3, 4])
        array([[3., 4.],
               [0., 0.]])
        """
        return self._solver.solve((None, trans, None), B)

    def condition(self, C: Matrix, X: Matrix, trans: Bool = False) -> Condition:
        """Estimate the condition of the equation, and bound the error of a solution `X`.

        Returns
        -------
        Condition
            The named tuple ``(rcond, sep, ferr)``.

        Examples
        --------
        >>> rcond, sep, ferr = mateq.Lyapunov(-2).condition(-4, 1.001)
        >>> sep, 1e-3 < ferr < 2e-3
        (4.0, True)
        """
        return condition(_transposed(self._equations, trans), *self._given(C=C, X=X))


class Sylvester(_Kept):
    """A Sylvester equation whose coefficients are reduced once, for any right sides.

    ::

        op(A) X + sign X op(B) = C     or, if discrete,     op(A) X op(B) + sign X = C

    Like `Lyapunov`, it is immutable, picklable, and may be shared by threads.

    Parameters
    ----------
    A : (..., m, m) array_like
    B : (..., n, n) array_like
    discrete : bool
    sign : {1, -1}
    balance : bool
        Scale by powers of two first, so that units do not matter.

    Examples
    --------
    >>> mateq.Sylvester([[1, 2], [0, 3]], 1).solve([[4], [4]])
    array([[1.],
           [1.]])
    """

    __slots__ = ()

    def __init__(
        self,
        A: Matrix,
        B: Matrix,
        discrete: Bool = False,
        sign: Int = 1,
        balance: Bool = True,
    ) -> None:
        a, b = check.operand("A", A), check.operand("B", B)
        check.stack_shape("AB", a, b)
        discrete, balance = check.switch("discrete", discrete), check.switch("balance", balance)
        sign = check.choice("sign", sign, (1, -1))
        equation = sylvester_equation(_copy(a), _copy(b), discrete, sign, 0, balance)
        self.__setstate__(equation.reduced())

    @property
    def eigenvalues(self) -> tuple[Array, Array]:
        """The complex eigenvalues of A, and those of B."""
        return self._equations[0].left.eigenvalues(), self._equations[0].right.eigenvalues()

    def solve(self, C: Matrix, trans: Int = 0, refine: Bool | None = None) -> Array:
        """Solve for the right side `C`.

        Parameters
        ----------
        C : (..., m, n) array_like
        trans : {0, 1, 2, 3}
            ``op`` transposes neither coefficient, both, only A, or only B.
        refine : bool, optional
            By default X is refined where the check finds that digits may be lost.
            True refines to full accuracy in every case, and False never.

        Returns
        -------
        X : (..., m, n) ndarray

        Examples
        --------
        >>> mateq.Sylvester(2, 3, discrete=True, sign=-1).solve(10)
        array([[2.]])
        """
        return self._solver.solve((code.GENERAL_SOLUTION, trans, refine), C)

    def condition(self, C: Matrix, X: Matrix, trans: Int = 0) -> Condition:
        """Estimate the condition of the equation, and bound the error of a solution `X`.

        Returns
        -------
        Condition
            The named tuple ``(rcond, sep, ferr)``.

        Examples
        --------
        >>> mateq.Sylvester(3, -1).condition(2, 1).sep
        2.0
        """
        return condition(_transposed(self._equations, trans), *self._given(C=C, X=X))
