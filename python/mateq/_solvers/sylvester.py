"""The standard Sylvester equations."""

from __future__ import annotations

from .._base import checks as check
from .._base import codes as code
from .._base.types import Array, Bool, Int, Ints, Matrix
from .._engine.driver import RightSide
from .._engine.equation import Equation
from .._engine.pencil import Pencil, reduction_options
from .._engine.solver import Problem, Solver

#: For each value of `trans`, whether A and whether B is transposed.
TRANSPOSED = ((False, False), (True, True), (True, False), (False, True))

#: Leaving the larger coefficient in Hessenberg form saves its QR iteration, and pays for that
#: column by column. With orders as 4 to 1, that is 1.5 to 2.2 times as fast as two Schur forms for
#: a larger order from 16 to 400, and 1.2 times at 1400 and 1800.
_LOPSIDED, _LOPSIDED_FROM = 4, 8


def sylvester_equation(
    A: Array, B: Array, discrete: bool, sign: int, trans: int, balance: bool, names: str = "AB"
) -> Equation:
    options = reduction_options(balance, discrete, False)
    trans_a, trans_b = TRANSPOSED[trans]
    left = Pencil(names[0] + "I", A, None, trans_a, options)
    return Equation(left, Pencil(names[1] + "I", B, None, not trans_b, options), discrete, sign)


def sylvester_problem(
    equation: Equation, rhs: RightSide, refine: int = code.AS_NEEDED, hessenberg: bool = True
) -> Problem:
    """For one solve, with a coefficient in `hessenberg` form if that is faster."""
    left, right = equation.left, equation.right
    large, small = (left, right) if left.order >= right.order else (right, left)
    # Right sides that share their coefficients are better served by two Schur forms.
    alone = rhs.C.ndim == 2 or large.shape == rhs.C.shape[:-2]
    if hessenberg and alone and large.order >= max(_LOPSIDED_FROM, _LOPSIDED * small.order):
        large.options |= code.STOP_AT_HESSENBERG
    elif hessenberg:
        left.options |= code.TRY_UNREDUCED
        right.options |= code.TRY_UNREDUCED
    return Problem(equation.side_by_side(), code.GENERAL_SOLUTION, rhs, refine)


def _pose(
    discrete: bool,
    flag: Ints,
    trans: Int,
    schur: Int,
    sign: Int,
    refine: Bool | None,
    balance: Bool,
    A: Matrix,
    B: Matrix,
    C: Matrix,
) -> Problem:
    a, b = check.operand("A", A), check.operand("B", B)
    rhs = RightSide(check.operand("C", C, a.shape[-1], b.shape[-1]))
    forms = check.flags(flag, (0, 1, 2), (0, 1, 2))
    for name, M, form in zip("AB", (a, b), forms, strict=True):
        if form:
            check.structure(name, M, "quasitriangular" if form == 1 else "Hessenberg")
    trans, sign = check.choice("trans", trans, (0, 1, 2, 3)), check.choice("sign", sign, (1, -1))
    equation = sylvester_equation(a, b, discrete, sign, trans, check.switch("balance", balance))
    hessenberg = check.choice("schur", schur, (1, 2)) == 1
    problem = sylvester_problem(equation, rhs, check.refinement(refine), hessenberg)
    return problem._replace(inspected=any(forms))


_solver = Solver(_pose)


def slsylv(
    A: Matrix,
    B: Matrix,
    C: Matrix,
    flag: Ints = (0, 0),
    trans: Int = 0,
    schur: Int = 1,
    *,
    sign: Int = 1,
    refine: Bool | None = None,
    balance: Bool = True,
) -> Array:
    """Solve the Sylvester equation ``op(A) X + sign X op(B) = C``.

    There is a unique solution if no eigenvalue of op(A) is one of ``-sign op(B)``.

    Parameters
    ----------
    A : (..., m, m) array_like
    B : (..., n, n) array_like
    C : (..., m, n) array_like
    flag : pair of {0, 1, 2}
        For A and for B: general, upper quasitriangular, or upper Hessenberg.
    trans : {0, 1, 2, 3}
        ``op`` is the (conjugate) transpose of neither coefficient, both, only A, or only B.
    schur : {1, 2}
        1 takes the Hessenberg-Schur method where it is the faster; 2 always takes two Schur forms.
    sign : {1, -1}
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
    >>> mateq.slsylv([[1, 2], [0, 3]], [[1, 0], [1, 2]], [[5, 5], [5, 5]])
    array([[1., 1.],
           [1., 1.]])
    """
    return _solver.solve((False, flag, trans, schur, sign, refine, balance), A, B, C)


def sldsyl(
    A: Matrix,
    B: Matrix,
    C: Matrix,
    flag: Ints = (0, 0),
    trans: Int = 0,
    schur: Int = 1,
    *,
    sign: Int = 1,
    refine: Bool | None = None,
    balance: Bool = True,
) -> Array:
    """Solve the discrete Sylvester equation ``op(A) X op(B) + sign X = C``.

    There is a unique solution if no eigenvalue of op(A) times one of op(B) is ``-sign``.

    Parameters
    ----------
    A : (..., m, m) array_like
    B : (..., n, n) array_like
    C : (..., m, n) array_like
    flag : pair of {0, 1, 2}
        For A and for B: general, upper quasitriangular, or upper Hessenberg.
    trans : {0, 1, 2, 3}
        ``op`` is the (conjugate) transpose of neither coefficient, both, only A, or only B.
    schur : {1, 2}
        1 takes the Hessenberg-Schur method where it is the faster; 2 always takes two Schur forms.
    sign : {1, -1}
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
    >>> mateq.sldsyl([[1, 2], [0, 3]], 2, [[11], [14]])
    array([[1.],
           [2.]])
    """
    return _solver.solve((True, flag, trans, schur, sign, refine, balance), A, B, C)
