"""The generalized Sylvester equations: the coupled pair, and the two-sided one."""

from __future__ import annotations

from typing import Any, Literal, overload

from .._base import checks as check
from .._base import codes as code
from .._base.types import Array, Bool, Int, Ints, Matrix
from .._engine.driver import RightSide
from .._engine.equation import Equation
from .._engine.estimates import smallest_singular_value
from .._engine.pencil import Pencil, reduction_options
from .._engine.solver import Problem, Solver
from .._engine.status import solve


def _pose_coupled(
    flag: Ints, trans: Int, refine: Bool | None, balance: Bool, *matrices: Matrix
) -> Problem:
    A, E, B, F, G, H = matrices
    (a, e), (b, f) = check.pencil(A, E), check.pencil(B, F, names="BF")
    m, n = a.shape[-1], b.shape[-1]
    rhs = RightSide(check.operand("G", G, m, n), "GH", 0, check.operand("H", H, m, n))
    flag_a, flag_b = check.flags(flag, (0, 1), (0, 1))
    claimed = check.schur_form(flag_a, a, e) | check.schur_form(flag_b, b, f, "BF")
    task = code.DUAL_PAIR if check.switch("trans", trans) else code.COUPLED_PAIR
    mode = check.refinement(refine)
    # The coupled solver needs unitary bases.
    options = reduction_options(check.switch("balance", balance), False, True) & ~code.SKEW_BASES
    left, right = Pencil("AE", a, e, False, options), Pencil("BF", b, f, False, options)
    equation = Equation(left, right, False, -1).side_by_side()
    return Problem(equation, task, rhs, mode, inspected=claimed)


def _pose_two_sided(refine: Bool | None, balance: Bool, *matrices: Matrix) -> Problem:
    A, B, C, D, F = matrices
    (a, c), (b, d) = check.pencil(A, C, names="AC"), check.pencil(B, D, names="BD")
    rhs = RightSide(check.operand("F", F, a.shape[-1], b.shape[-1]), "F")
    mode = check.refinement(refine)
    options = reduction_options(check.switch("balance", balance), False, True)
    left, right = Pencil("AC", a, c, False, options), Pencil("BD", b, d, True, options)
    return Problem(Equation(left, right, True, 1).side_by_side(), code.GENERAL_SOLUTION, rhs, mode)


_coupled, _two_sided = Solver(_pose_coupled), Solver(_pose_two_sided)


@overload
def slgesg(
    A: Matrix, E: Matrix, B: Matrix, F: Matrix, G: Matrix, H: Matrix,
    flag: Ints = ..., trans: Int = ..., *,
    return_dif: Literal[False] = ..., refine: Bool | None = ..., balance: Bool = ...,
) -> tuple[Array, Array]: ...  # fmt: skip
@overload
def slgesg(
    A: Matrix, E: Matrix, B: Matrix, F: Matrix, G: Matrix, H: Matrix,
    flag: Ints = ..., trans: Int = ..., *,
    return_dif: Literal[True], refine: Bool | None = ..., balance: Bool = ...,
) -> tuple[Array, Array, Any]: ...  # fmt: skip
def slgesg(
    A: Matrix,
    E: Matrix,
    B: Matrix,
    F: Matrix,
    G: Matrix,
    H: Matrix,
    flag: Ints = (0, 0),
    trans: Int = 0,
    *,
    return_dif: Bool = False,
    refine: Bool | None = None,
    balance: Bool = True,
) -> Any:
    """Solve the coupled Sylvester equations ``A X - Y B = G,  E X - Y F = H``.

    There is a unique solution if ``A - lambda E`` and ``B - lambda F`` are regular and have no
    eigenvalue in common.

    Parameters
    ----------
    A, E : (..., m, m) array_like
    B, F : (..., n, n) array_like
    G, H : (..., m, n) array_like
    flag : pair of {0, 1}
        1 states that (A, E), or (B, F), is in generalized Schur form.
    trans : {0, 1}
        1 solves the dual, ``A' X + E' Y = G,  X B' + Y F' = -H``.
    return_dif : bool
        Also return an estimate, from above, of the smallest singular value of the operator.
    refine : bool, optional
        By default X and Y are refined where the check finds that digits may be lost.
        True refines to full accuracy in every case, and False never.
    balance : bool
        Scale by powers of two first, so that units do not matter.

    Returns
    -------
    X, Y : (..., m, n) ndarray
    dif : float
        Only with `return_dif`.

    Raises
    ------
    SingularEquationError
        If there is no unique solution.

    Examples
    --------
    >>> mateq.slgesg(3, 1, 1, 1, 5, 1)
    (array([[2.]]), array([[1.]]))
    """
    options = flag, trans, refine, balance
    dif: tuple[Any, ...] = ()
    if check.switch("return_dif", return_dif):
        equation, task, rhs, mode = _pose_coupled(*options, A, E, B, F, G, H)[:4]
        equation = equation.reduced(lenient=True)
        XY = solve(equation, task, rhs, mode)
        dif = (smallest_singular_value(equation, task, XY),)
    else:
        XY = _coupled.solve(options, A, E, B, F, G, H)
    n = XY.shape[-1] // 2
    return XY[..., :n], XY[..., n:], *dif


def gsylv(
    A: Matrix,
    B: Matrix,
    C: Matrix,
    D: Matrix,
    F: Matrix,
    *,
    refine: Bool | None = None,
    balance: Bool = True,
) -> Array:
    """Solve the two-sided Sylvester equation ``A X B + C X D = F``.

    There is a unique solution if ``A + lambda C`` and ``D - lambda B`` are regular and have no
    eigenvalue in common. Any of the coefficients may be singular.

    Parameters
    ----------
    A, C : (..., m, m) array_like
    B, D : (..., n, n) array_like
    F : (..., m, n) array_like
    refine : bool, optional
        By default X is refined where the check finds that digits may be lost.
        True refines to full accuracy in every case, and False never.
    balance : bool
        Scale by powers of two first, so that units do not matter.

    Returns
    -------
    X : (..., m, n) ndarray

    Raises
    ------
    SingularEquationError
        If there is no unique solution.

    Examples
    --------
    >>> mateq.gsylv([[1, 0], [0, 0]], 2, [[0, 0], [1, 1]], 3, [[2], [9]])
    array([[1.],
           [2.]])
    """
    return _two_sided.solve((refine, balance), A, B, C, D, F)
