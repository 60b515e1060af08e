"""The solvers for the Cholesky factor of the solution, with SLICOT's names."""

from __future__ import annotations

from .._base import checks as check
from .._base.codes import ADJOINT_OF_IT, INNER_FACTOR, OUTER_FACTOR
from .._base.types import Array, Bool, Int, Matrix
from .._engine.driver import RightSide
from .._engine.equation import Equation, lyapunov_equation
from .._engine.solver import Problem, Solver


def factor_problem(equation: Equation, B: Matrix, trans: bool) -> Problem:
    """For the U in ``X = op(U)' op(U)``, with the right side ``-op(B)' op(B)``."""
    n = equation.left.order
    if trans:
        return Problem(equation, OUTER_FACTOR, RightSide(check.factor(B, n, None), "B"))
    return Problem(equation, INNER_FACTOR, RightSide(check.factor(B, None, n), "B", ADJOINT_OF_IT))


def _pose(
    discrete: bool, flag: Int, trans: Int, balance: Bool, B: Matrix, *pencil: Matrix
) -> Problem:
    a, e = check.pencil(*pencil)
    claimed = check.schur_form(flag, a, e)
    trans, balance = check.switch("trans", trans), check.switch("balance", balance)
    equation = lyapunov_equation(a, e, discrete, trans, balance)
    return factor_problem(equation, B, trans)._replace(inspected=claimed)


_solver = Solver(_pose)


def slstly(A: Matrix, B: Matrix, flag: Int = 0, trans: Int = 0, *, balance: Bool = True) -> Array:
    """Factor ``X = op(U)' op(U)`` for ``op(A)' X + X op(A) = -op(B)' op(B)``.

    The eigenvalues of A must lie in the open left half plane.
    Neither X nor the right side is formed, so X is semidefinite however ill-conditioned it is.

    Parameters
    ----------
    A : (..., n, n) array_like
    B : array_like
        ``op(B)`` has n columns and any number of rows.
    flag : {0, 1}
        1 states that A is upper quasitriangular.
    trans : {0, 1}
        1 makes ``op(M)`` the (conjugate) transpose ``M'``.
    balance : bool
        Scale by powers of two first, so that the units of the states do not matter.

    Returns
    -------
    U : (..., n, n) ndarray
        Upper triangular, with a non-negative diagonal.

    Raises
    ------
    UnstableError
        If an eigenvalue lies elsewhere.

    Examples
    --------
    >>> mateq.slstly([[-0.5, 0], [0, -1]], [3, 6])
    array([[3.        , 4.        ],
           [0.        , 1.41421356]])
    """
    return _solver.solve((False, flag, trans, balance), B, A)


def slstst(A: Matrix, B: Matrix, flag: Int = 0, trans: Int = 0, *, balance: Bool = True) -> Array:
    """Factor ``X = op(U)' op(U)`` for ``op(A)' X op(A) - X = -op(B)' op(B)``.

    The eigenvalues of A must lie inside the unit circle.
    Neither X nor the right side is formed, so X is semidefinite however ill-conditioned it is.

    Parameters
    ----------
    A : (..., n, n) array_like
    B : array_like
        ``op(B)`` has n columns and any number of rows.
    flag : {0, 1}
        1 states that A is upper quasitriangular.
    trans : {0, 1}
        1 makes ``op(M)`` the (conjugate) transpose ``M'``.
    balance : bool
        Scale by powers of two first, so that the units of the states do not matter.

    Returns
    -------
    U : (..., n, n) ndarray
        Upper triangular, with a non-negative diagonal.

    Raises
    ------
    UnstableError
        If an eigenvalue lies elsewhere.

    Examples
    --------
    >>> mateq.slstst([[0, 1], [0, 0]], [2, 0])
    array([[2., 0.],
           [0., 2.]])
    """
    return _solver.solve((True, flag, trans, balance), B, A)


def slgsly(
    A: Matrix, E: Matrix, B: Matrix, flag: Int = 0, trans: Int = 0, *, balance: Bool = True
) -> Array:
    """Factor ``X = op(U)' op(U)`` for ``op(A)' X op(E) + op(E)' X op(A) = -op(B)' op(B)``.

    The eigenvalues of ``A - lambda E`` must lie in the open left half plane.
    Neither X nor the right side is formed, so X is semidefinite however ill-conditioned it is.

    Parameters
    ----------
    A, E : (..., n, n) array_like
    B : array_like
        ``op(B)`` has n columns and any number of rows.
    flag : {0, 1}
        1 states that A is upper quasitriangular and E upper triangular.
    trans : {0, 1}
        1 makes ``op(M)`` the (conjugate) transpose ``M'``.
    balance : bool
        Scale by powers of two first, so that the units of the states do not matter.

    Returns
    -------
    U : (..., n, n) ndarray
        Upper triangular, with a non-negative diagonal.

    Raises
    ------
    UnstableError
        If an eigenvalue lies elsewhere.

    Examples
    --------
    >>> A = [[-1, 3, -4], [0, 5, -2], [-4, 4, 1]]
    >>> E = [[2, 1, 3], [2, 0, 1], [4, 5, 1]]
    >>> mateq.slgsly(A, E, [2, -1, 7]).round(4)
    array([[ 1.6003, -0.4418, -0.1523],
           [ 0.    ,  0.6795, -0.2499],
           [ 0.    ,  0.    ,  0.2041]])
    """
    return _solver.solve((False, flag, trans, balance), B, A, E)


def slgsst(
    A: Matrix, E: Matrix, B: Matrix, flag: Int = 0, trans: Int = 0, *, balance: Bool = True
) -> Array:
    """Factor ``X = op(U)' op(U)`` for ``op(A)' X op(A) - op(E)' X op(E) = -op(B)' op(B)``.

    The eigenvalues of ``A - lambda E`` must lie inside the unit circle.
    Neither X nor the right side is formed, so X is semidefinite however ill-conditioned it is.

    Parameters
    ----------
    A, E : (..., n, n) array_like
    B : array_like
        ``op(B)`` has n columns and any number of rows.
    flag : {0, 1}
        1 states that A is upper quasitriangular and E upper triangular.
    trans : {0, 1}
        1 makes ``op(M)`` the (conjugate) transpose ``M'``.
    balance : bool
        Scale by powers of two first, so that the units of the states do not matter.

    Returns
    -------
    U : (..., n, n) ndarray
        Upper triangular, with a non-negative diagonal.

    Raises
    ------
    UnstableError
        If an eigenvalue lies elsewhere.

    Examples
    --------
    >>> mateq.slgsst(3, 5, 8)
    array([[2.]])
    """
    return _solver.solve((True, flag, trans, balance), B, A, E)
