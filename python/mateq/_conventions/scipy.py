"""The solvers of `mateq.scipy`."""

from __future__ import annotations

from functools import partial

import numpy as np

from .._base import checks as check
from .._base.arrays import COMPLEX, nans
from .._base.codes import HERMITIAN_IF_C_IS, IN_DISCRETE_TIME, NEGATE_IT, OVERFLOWED, WITH_BALANCING
from .._base.context import current
from .._base.reports import revise_report
from .._base.types import Array, Bool, Matrix
from .._engine.driver import RightSide
from .._engine.equation import lyapunov_equation
from .._engine.solver import Problem, Solver
from .._engine.status import underflows
from .._solvers.riccati import solve_riccati
from .._solvers.sylvester import sylvester_equation, sylvester_problem


def _in_precision_of(X: Array, q: Matrix, *coefficients: Matrix) -> Array:
    """`X` in single precision if all the data are; SciPy counts small integers in `q` as such."""

    def code(M: Matrix) -> str:
        return str(getattr(getattr(M, "dtype", None), "char", "d"))

    if code(q) not in "?efFbBhH" or any(code(M) not in "?efF" for M in coefficients):
        return X
    return in_single_precision(X)


def in_single_precision(X: Array) -> Array:
    """For a solution that has been reported. A member that does not fit has failed."""
    with np.errstate(all="ignore"):
        single = X.astype(np.complex64 if X.dtype == COMPLEX else np.float32)
    if np.isinf(single).any():
        overflowed = np.asarray(np.isinf(single).any(axis=(-2, -1)))
        revise_report(overflowed, OVERFLOWED)
        if not current().lenient:
            raise OverflowError("the solution does not fit in single precision")
        single[overflowed] = nans(single.dtype)
    underflows(single, X, reported=True)
    return single


def check_method(method: str | None) -> None:
    if not (
        method is None or (isinstance(method, str) and method.lower() in ("direct", "bilinear"))
    ):
        raise ValueError(f"method must be None, 'direct' or 'bilinear', not {method!r}")


def _pose_lyapunov(discrete: bool, a: Matrix, q: Matrix) -> Problem:
    A = check.operand("a", a)
    rhs = RightSide(check.operand("q", q, A.shape[-1], A.shape[-1]), "q", NEGATE_IT * discrete)
    return Problem(lyapunov_equation(A, None, discrete, True, names="ae"), HERMITIAN_IF_C_IS, rhs)


def _pose_sylvester(a: Matrix, b: Matrix, q: Matrix) -> Problem:
    A, B = check.operand("a", a), check.operand("b", b)
    shape = A.shape[-1], B.shape[-1]
    if shape[0] == shape[1] and (np.isscalar(q) or getattr(q, "shape", None) == ()):
        q = check.matrix("q", q) * np.eye(shape[0])
    Q = check.operand("q", q, *shape)
    return sylvester_problem(sylvester_equation(A, B, False, 1, 0, True, "ab"), RightSide(Q, "q"))


_lyapunov, _sylvester = Solver(_pose_lyapunov), Solver(_pose_sylvester)
solve_any_are = partial(solve_riccati, names="aebqrs", weight=check.symmetric)


def solve_continuous_lyapunov(a: Matrix, q: Matrix) -> Array:
    """Solve ``A X + X A' = Q``, where Q need not be symmetric.

    Parameters
    ----------
    a, q : (..., n, n) array_like

    Examples
    --------
    >>> mateq.scipy.solve_continuous_lyapunov([[-1, 2], [-3, -4]], -np.eye(2))
    array([[ 0.3, -0.1],
           [-0.1,  0.2]])
    """
    return _in_precision_of(_lyapunov.solve((False,), a, q), q, a)


def solve_discrete_lyapunov(a: Matrix, q: Matrix, method: str | None = None) -> Array:
    """Solve ``A X A' - X + Q = 0``, where Q need not be symmetric.

    Parameters
    ----------
    a, q : (..., n, n) array_like
    method : {None, "direct", "bilinear"}
        Accepted for SciPy's sake. The Schur method is used in every case.

    Examples
    --------
    >>> mateq.scipy.solve_discrete_lyapunov([[0.5]], [[3]])
    array([[4.]])
    """
    check_method(method)
    return _lyapunov.solve((True,), a, q)


def solve_sylvester(a: Matrix, b: Matrix, q: Matrix) -> Array:
    """Solve ``A X + X B = Q``.

    Parameters
    ----------
    a : (..., m, m) array_like
    b : (..., n, n) array_like
    q : (..., m, n) array_like
        If m = n, a scalar stands for that multiple of the identity.

    Examples
    --------
    >>> mateq.scipy.solve_sylvester([[1, 2], [0, 3]], [[1]], [[4], [4]])
    array([[1.],
           [1.]])
    """
    return _in_precision_of(_sylvester.solve((), a, b, q), q, a, b)


def solve_continuous_are(
    a: Matrix,
    b: Matrix,
    q: Matrix,
    r: Matrix,
    e: Matrix | None = None,
    s: Matrix | None = None,
    balanced: Bool = True,
) -> Array:
    """The X of `mateq.care`, in ``A' X E + E' X A - (E' X B + S) R^-1 (B' X E + S') + Q = 0``.

    Examples
    --------
    >>> mateq.scipy.solve_continuous_are([[0, 1], [0, 0]], [[0], [1]], np.diag([4, 5]), 1)
    array([[6., 2.],
           [2., 3.]])
    """
    return solve_any_are(WITH_BALANCING * bool(balanced), a, b, q, r, s, e).X


def solve_discrete_are(
    a: Matrix,
    b: Matrix,
    q: Matrix,
    r: Matrix,
    e: Matrix | None = None,
    s: Matrix | None = None,
    balanced: Bool = True,
) -> Array:
    """The X of `mateq.dare`.

    ::

        A' X A - E' X E - (A' X B + S) (R + B' X B)^-1 (B' X A + S') + Q = 0

    Examples
    --------
    >>> mateq.scipy.solve_discrete_are(2, 1, 0, 1)
    array([[3.]])
    """
    return solve_any_are(IN_DISCRETE_TIME | WITH_BALANCING * bool(balanced), a, b, q, r, s, e).X
