"""The solvers of `mateq.matlab`."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._base import checks as check
from .._base import codes as code
from .._base.types import Array, Bool, Matrix
from .._engine.driver import RightSide
from .._engine.equation import lyapunov_equation
from .._engine.solver import Problem, Solver
from .._solvers.riccati import solve_riccati
from .._solvers.sylvester import sylvester_equation, sylvester_problem


def _is_given(M: Any, A: Any) -> bool:
    """Whether an optional matrix is more than MATLAB's ``[]``."""
    return check.optional(M, 1) is not None or (hasattr(M, "shape") and np.shape(A)[-1:] == (0,))


def _pose_lyapunov(discrete: bool, Q: Matrix, *pencil: Matrix) -> Problem:
    a, e = check.pencil(*pencil)
    rhs = RightSide(check.operand("Q", Q, a.shape[-1], a.shape[-1]), "Q", code.NEGATE_IT)
    return Problem(lyapunov_equation(a, e, discrete, True), code.HERMITIAN_IF_C_IS, rhs)


def _pose_sylvester(discrete: bool, A: Matrix, Q: Matrix, C: Matrix) -> Problem:
    a, b = check.operand("A", A), check.operand("Q", Q)
    rhs = RightSide(check.operand("C", C, a.shape[-1], b.shape[-1]), "C", code.NEGATE_IT)
    sign = -1 if discrete else 1
    return sylvester_problem(sylvester_equation(a, b, discrete, sign, 0, True, "AQ"), rhs)


def _pose_factor(discrete: bool, B: Matrix, *pencil: Matrix) -> Problem:
    a, e = check.pencil(*pencil)
    rhs = RightSide(check.factor(B, a.shape[-1], None), "B")
    return Problem(lyapunov_equation(a, e, discrete, True), code.INNER_FACTOR, rhs)


_lyapunov, _sylvester, _factor = (
    Solver(_pose_lyapunov),
    Solver(_pose_sylvester),
    Solver(_pose_factor),
)


def _check_method(method: str | None) -> None:
    if not (method is None or (isinstance(method, str) and method in ("slycot", "scipy"))):
        raise ValueError(f"method must be None, 'slycot' or 'scipy', not {method!r}")


def _lyap(
    A: Matrix, Q: Matrix, C: Matrix | None, E: Matrix | None, discrete: bool, method: str | None
) -> Array:
    _check_method(method)
    pencil = (A,) if E is None or not _is_given(E, A) else (A, E)
    if C is None or not _is_given(C, A):
        return _lyapunov.solve((discrete,), Q, *pencil)
    if len(pencil) > 1:
        raise ValueError("C and E cannot both be given; mateq.gsylv solves A X B + C X D = F")
    return _sylvester.solve((discrete,), A, Q, C)


def _chol(A: Matrix, B: Matrix, E: Matrix | None, discrete: bool) -> Array:
    return _factor.solve((discrete,), B, *((A, E) if _is_given(E, A) else (A,)))


def lyap(
    A: Matrix,
    Q: Matrix,
    C: Matrix | None = None,
    E: Matrix | None = None,
    method: str | None = None,
) -> Array:
    """Solve a continuous Lyapunov or Sylvester equation.

    ::

        lyap(A, Q)             A X + X A' + Q = 0
        lyap(A, B, C)          A X + X B + C = 0
        lyap(A, Q, None, E)    A X E' + E X A' + Q = 0

    Q need not be symmetric. `method` is accepted for python-control's sake and has no effect.

    Examples
    --------
    >>> mateq.matlab.lyap([[-1, 2], [-3, -4]], np.eye(2))
    array([[ 0.3, -0.1],
           [-0.1,  0.2]])
    """
    return _lyap(A, Q, C, E, False, method)


def dlyap(
    A: Matrix,
    Q: Matrix,
    C: Matrix | None = None,
    E: Matrix | None = None,
    method: str | None = None,
) -> Array:
    """Solve a discrete Lyapunov or Sylvester equation.

    ::

        dlyap(A, Q)             A X A' - X + Q = 0
        dlyap(A, B, C)          A X B - X + C = 0
        dlyap(A, Q, None, E)    A X A' - E X E' + Q = 0

    In the second form python-control has ``B'`` where MATLAB, and this function, have B.
    Q need not be symmetric. `method` is accepted for python-control's sake and has no effect.

    Examples
    --------
    >>> mateq.matlab.dlyap(0.5, 3)
    array([[4.]])
    """
    return _lyap(A, Q, C, E, True, method)


def lyapchol(A: Matrix, B: Matrix, E: Matrix | None = None) -> Array:
    """The upper triangular R in ``X = R' R``, where ``A X E' + E X A' + B B' = 0``.

    The pencil must be stable, and E is the identity by default.

    Examples
    --------
    >>> mateq.matlab.lyapchol(-0.5 * np.eye(2), [3, 4])
    array([[3., 4.],
           [0., 0.]])
    """
    return _chol(A, B, E, False)


def dlyapchol(A: Matrix, B: Matrix, E: Matrix | None = None) -> Array:
    """The upper triangular R in ``X = R' R``, where ``A X A' - E X E' + B B' = 0``.

    The pencil must be stable, and E is the identity by default.

    Examples
    --------
    >>> mateq.matlab.dlyapchol(3, 8, 5)
    array([[2.]])
    """
    return _chol(A, B, E, True)


def _are(
    kind: int, stabilizing: Bool, method: str | None, *given: Any
) -> tuple[Array, Array, Array]:
    _check_method(method)
    kind |= code.WITH_BALANCING | code.ANTISTABLE * (not check.switch("stabilizing", stabilizing))
    X, K, poles = solve_riccati(kind | code.WITH_POLES, *given)
    return X, poles, K


def care(
    A: Matrix,
    B: Matrix,
    Q: Matrix,
    R: Matrix | None = None,
    S: Matrix | None = None,
    E: Matrix | None = None,
    stabilizing: Bool = True,
    method: str | None = None,
) -> tuple[Array, Array, Array]:
    """`mateq.care`, with the results in the order ``X, L, G``: the poles, and then the gain.

    Without `stabilizing`, X is the solution whose poles are all unstable. `method` is accepted for
    python-control's sake and has no effect.

    Examples
    --------
    >>> mateq.matlab.care(1, 1, 3)
    (array([[3.]]), array([-2.+0.j]), array([[3.]]))
    """
    return _are(0, stabilizing, method, A, B, Q, R, S, E)


def dare(
    A: Matrix,
    B: Matrix,
    Q: Matrix,
    R: Matrix | None = None,
    S: Matrix | None = None,
    E: Matrix | None = None,
    stabilizing: Bool = True,
    method: str | None = None,
) -> tuple[Array, Array, Array]:
    """`mateq.dare`, with the arguments and the results of this module's `care`.

    Examples
    --------
    >>> mateq.matlab.dare(2, 1, 0, 1)
    (array([[3.]]), array([0.5+0.j]), array([[1.5]]))
    """
    return _are(code.IN_DISCRETE_TIME, stabilizing, method, A, B, Q, R, S, E)
