"""The Lyapunov and Stein solvers with SLICOT's names."""

from __future__ import annotations

from typing import Any, Literal, overload

from .._base import checks as check
from .._base.codes import HERMITIAN_OR_REFUSE
from .._base.types import Array, Bool, Int, Matrix
from .._engine.driver import RightSide
from .._engine.equation import lyapunov_equation
from .._engine.estimates import separation
from .._engine.solver import Problem, Solver
from .._engine.status import solve


def _pose(
    discrete: bool,
    flag: Int,
    trans: Int,
    refine: Bool | None,
    balance: Bool,
    C: Matrix,
    *pencil: Matrix,
) -> Problem:
    a, e = check.pencil(*pencil)
    claimed = check.schur_form(flag, a, e)
    rhs, mode = RightSide(check.symmetric("C", C, a.shape[-1])), check.refinement(refine)
    trans, balance = check.switch("trans", trans), check.switch("balance", balance)
    equation = lyapunov_equation(a, e, discrete, trans, balance)
    return Problem(equation, HERMITIAN_OR_REFUSE, rhs, mode, inspected=claimed)


_solver = Solver(_pose)


def _solve(return_sep: Bool, options: tuple[Any, ...], *matrices: Matrix) -> Any:
    if return_sep is False or not check.switch("return_sep", return_sep):
        return _solver.solve(options, *matrices)
    equation, task, rhs, refine = _pose(*options, *matrices)[:4]
    equation = equation.reduced(lenient=True)
    X = solve(equation, task, rhs, refine)
    return X, separation(equation, X)


@overload
def sllyap(
    A: Matrix, C: Matrix, flag: Int = ..., trans: Int = ..., *,
    return_sep: Literal[False] = ..., refine: Bool | None = ..., balance: Bool = ...,
) -> Array: ...  # fmt: skip
@overload
def sllyap(
    A: Matrix, C: Matrix, flag: Int = ..., trans: Int = ..., *,
    return_sep: Literal[True], refine: Bool | None = ..., balance: Bool = ...,
) -> tuple[Array, Any]: ...  # fmt: skip
def sllyap(
    A: Matrix,
    C: Matrix,
    flag: Int = 0,
    trans: Int = 0,
    *,
    return_sep: Bool = False,
    refine: Bool | None = None,
    balance: Bool = True,
) -> Any:
    """Solve the Lyapunov equation ``op(A)' X + X op(A) = C``.

    There is a unique solution if no two eigenvalues of A add up to zero.

    Parameters
    ----------
    A : (..., n, n) array_like
    C : (..., n, n) array_like
        Symmetric (Hermitian).
    flag : {0, 1}
        1 states that A is upper quasitriangular.
    trans : {0, 1}
        1 makes ``op(M)`` the (conjugate) transpose ``M'``.
    return_sep : bool
        Also return the separation, estimated in the 1-norm.
    refine : bool, optional
        By default X is refined where the check finds that digits may be lost.
        True refines to full accuracy in every case, and False never.
    balance : bool
        Scale by powers of two first, so that the units of the states do not matter.

    Returns
    -------
    X : (..., n, n) ndarray
        Symmetric (Hermitian).
    sep : float
        Only with `return_sep`.

    Raises
    ------
    SingularEquationError
        If there is no unique solution.

    Examples
    --------
    >>> mateq.sllyap([[-1, -3], [2, -4]], -np.eye(2))
    array([[ 0.3, -0.1],
           [-0.1,  0.2]])
    """
    return _solve(return_sep, (False, flag, trans, refine, balance), C, A)


@overload
def slstei(
    A: Matrix, C: Matrix, flag: Int = ..., trans: Int = ..., *,
    return_sep: Literal[False] = ..., refine: Bool | None = ..., balance: Bool = ...,
) -> Array: ...  # fmt: skip
@overload
def slstei(
    A: Matrix, C: Matrix, flag: Int = ..., trans: Int = ..., *,
    return_sep: Literal[True], refine: Bool | None = ..., balance: Bool = ...,
) -> tuple[Array, Any]: ...  # fmt: skip
def slstei(
    A: Matrix,
    C: Matrix,
    flag: Int = 0,
    trans: Int = 0,
    *,
    return_sep: Bool = False,
    refine: Bool | None = None,
    balance: Bool = True,
) -> Any:
    """Solve the Stein equation ``op(A)' X op(A) - X = C``.

    There is a unique solution if no two eigenvalues of A have the product one.

    Parameters
    ----------
    A : (..., n, n) array_like
    C : (..., n, n) array_like
        Symmetric (Hermitian).
    flag : {0, 1}
        1 states that A is upper quasitriangular.
    trans : {0, 1}
        1 makes ``op(M)`` the (conjugate) transpose ``M'``.
    return_sep : bool
        Also return the separation, estimated in the 1-norm.
    refine : bool, optional
        By default X is refined where the check finds that digits may be lost.
        True refines to full accuracy in every case, and False never.
    balance : bool
        Scale by powers of two first, so that the units of the states do not matter.

    Returns
    -------
    X : (..., n, n) ndarray
        Symmetric (Hermitian).
    sep : float
        Only with `return_sep`.

    Raises
    ------
    SingularEquationError
        If there is no unique solution.

    Examples
    --------
    >>> mateq.slstei([[0, 1], [0.5, 0]], [[-1, -0.5], [-0.5, -2]])
    array([[2., 1.],
           [1., 4.]])
    """
    return _solve(return_sep, (True, flag, trans, refine, balance), C, A)


@overload
def slgely(
    A: Matrix, E: Matrix, C: Matrix, flag: Int = ..., trans: Int = ..., *,
    return_sep: Literal[False] = ..., refine: Bool | None = ..., balance: Bool = ...,
) -> Array: ...  # fmt: skip
@overload
def slgely(
    A: Matrix, E: Matrix, C: Matrix, flag: Int = ..., trans: Int = ..., *,
    return_sep: Literal[True], refine: Bool | None = ..., balance: Bool = ...,
) -> tuple[Array, Any]: ...  # fmt: skip
def slgely(
    A: Matrix,
    E: Matrix,
    C: Matrix,
    flag: Int = 0,
    trans: Int = 0,
    *,
    return_sep: Bool = False,
    refine: Bool | None = None,
    balance: Bool = True,
) -> Any:
    """Solve the generalized Lyapunov equation ``op(A)' X op(E) + op(E)' X op(A) = C``.

    There is a unique solution if E is nonsingular and no two eigenvalues of ``A - lambda E``
    add up to zero.

    Parameters
    ----------
    A, E : (..., n, n) array_like
    C : (..., n, n) array_like
        Symmetric (Hermitian).
    flag : {0, 1}
        1 states that A is upper quasitriangular and E upper triangular.
    trans : {0, 1}
        1 makes ``op(M)`` the (conjugate) transpose ``M'``.
    return_sep : bool
        Also return the separation, estimated in the 1-norm.
    refine : bool, optional
        By default X is refined where the check finds that digits may be lost.
        True refines to full accuracy in every case, and False never.
    balance : bool
        Scale by powers of two first, so that the units of the states do not matter.

    Returns
    -------
    X : (..., n, n) ndarray
        Symmetric (Hermitian).
    sep : float
        Only with `return_sep`.

    Raises
    ------
    SingularEquationError
        If there is no unique solution.

    Examples
    --------
    >>> mateq.slgely([[-1, -3], [2, -4]], [[2, 1], [1, 3]], -np.eye(2))
    array([[ 0.2, -0.1],
           [-0.1,  0.1]])
    """
    return _solve(return_sep, (False, flag, trans, refine, balance), C, A, E)


@overload
def slgest(
    A: Matrix, E: Matrix, C: Matrix, flag: Int = ..., trans: Int = ..., *,
    return_sep: Literal[False] = ..., refine: Bool | None = ..., balance: Bool = ...,
) -> Array: ...  # fmt: skip
@overload
def slgest(
    A: Matrix, E: Matrix, C: Matrix, flag: Int = ..., trans: Int = ..., *,
    return_sep: Literal[True], refine: Bool | None = ..., balance: Bool = ...,
) -> tuple[Array, Any]: ...  # fmt: skip
def slgest(
    A: Matrix,
    E: Matrix,
    C: Matrix,
    flag: Int = 0,
    trans: Int = 0,
    *,
    return_sep: Bool = False,
    refine: Bool | None = None,
    balance: Bool = True,
) -> Any:
    """Solve the generalized Stein equation ``op(A)' X op(A) - op(E)' X op(E) = C``.

    There is a unique solution if no two eigenvalues of the regular pencil ``A - lambda E``
    have the product one, counting ``0 * inf`` as one. E may be singular.

    Parameters
    ----------
    A, E : (..., n, n) array_like
    C : (..., n, n) array_like
        Symmetric (Hermitian).
    flag : {0, 1}
        1 states that A is upper quasitriangular and E upper triangular.
    trans : {0, 1}
        1 makes ``op(M)`` the (conjugate) transpose ``M'``.
    return_sep : bool
        Also return the separation, estimated in the 1-norm.
    refine : bool, optional
        By default X is refined where the check finds that digits may be lost.
        True refines to full accuracy in every case, and False never.
    balance : bool
        Scale by powers of two first, so that the units of the states do not matter.

    Returns
    -------
    X : (..., n, n) ndarray
        Symmetric (Hermitian).
    sep : float
        Only with `return_sep`.

    Raises
    ------
    SingularEquationError
        If there is no unique solution.

    Examples
    --------
    >>> mateq.slgest([[2, 0], [1, 1]], [[1, 0], [0, 0]], [[9, 4], [4, 2]])
    array([[1., 1.],
           [1., 2.]])
    """
    return _solve(return_sep, (True, flag, trans, refine, balance), C, A, E)
