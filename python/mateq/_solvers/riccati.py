"""The algebraic Riccati equations."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from .._base import checks as check
from .._base import codes as code
from .._base.context import current
from .._base.results import RiccatiResult
from .._base.types import Array, Bool, Matrix
from .._engine import riccati as core
from .._engine.riccati_status import conclude


def read_weight(name: str, value: Matrix, order: int) -> Array:
    """A scalar stands for that multiple of the identity. MATLAB's scalars are 1 x 1 matrices."""
    shape = () if isinstance(value, (int, float, complex)) else getattr(value, "shape", None)
    if order != 1 and shape in ((), (1, 1)):
        value = np.diag(check.operand(name, value).repeat(order))
    return check.symmetric(name, value, order)


def solve_riccati(
    kind: int,
    A: Matrix,
    B: Matrix,
    Q: Matrix,
    R: Matrix | None,
    S: Matrix | None,
    E: Matrix | None,
    refine: int = code.AS_NEEDED,
    names: str = "AEBQRS",
    weight: Callable[[str, Matrix, int], Array] = read_weight,
) -> RiccatiResult:
    """For any front end: `names` are its letters for the matrices, and `weight` reads Q and R."""
    a = check.operand(names[0], A)
    n = a.shape[-1]
    b, q = check.operand(names[2], B, n, None), weight(names[3], Q, n)
    m = b.shape[-1]
    r, s, e = None, None, None
    if R is not None and (R := check.optional(R, m)) is not None:
        r = weight(names[4], R, m)
    if S is not None and (S := check.optional(S, n * m)) is not None:
        s = check.operand(names[5], S, n, m)
    if E is not None and (E := check.optional(E, n)) is not None:
        e = check.operand(names[1], E, n, n)
    r = np.eye(m) if r is None else r
    if not m:  # The core gets one input, which does nothing.
        b, r, s = np.zeros((*check.stack_shape("BRS", b, r, s), n, 1)), np.eye(1), None
    equation = core.Riccati(a, e, b, q, r, s, names)
    found = core.solve(equation, kind, refine)
    if found.status == code.NOT_HERMITIAN:
        check.nearly_symmetric(names[3], q)
        check.nearly_symmetric(names[4], r)
        found = core.solve(equation, kind | code.TAKE_HERMITIAN_PARTS, refine)
    if found.status or current().recordings:
        conclude(equation, kind, refine, found)
    return RiccatiResult(found.X, found.K if m else found.K[..., :0, :], found.poles)


def care(
    A: Matrix,
    B: Matrix,
    Q: Matrix,
    R: Matrix | None = None,
    S: Matrix | None = None,
    E: Matrix | None = None,
    *,
    refine: Bool | None = None,
    balance: Bool = True,
) -> RiccatiResult:
    """The stabilizing solution of the continuous-time algebraic Riccati equation.

    ::

        A' X E + E' X A - (E' X B + S) R^-1 (B' X E + S') + Q = 0

    The feedback ``u = -K x`` minimizes the integral of ``x'Qx + 2 x'Su + u'Ru`` for
    ``E dx = A x + B u``.

    Parameters
    ----------
    A : (..., n, n) array_like
    B : (..., n, m) array_like
    Q : (..., n, n) array_like
        Symmetric. Neither it nor R need be definite. For either, a scalar stands for that multiple
        of the identity.
    R : (..., m, m) array_like, optional
        Symmetric and nonsingular; the identity by default.
    S : (..., n, m) array_like, optional
        Zero by default.
    E : (..., n, n) array_like, optional
        Nonsingular; the identity by default.
    refine : bool, optional
        By default Newton's method goes on until X, K and the poles are as accurate as is promised
        for every solver. True goes on to full accuracy, and False stops at the first small step.
    balance : bool
        Scale by powers of two first, so that units do not matter.

    Returns
    -------
    RiccatiResult
        The named tuple ``(X, K, poles)``, with ``K = R^-1 (B' X E + S')``.

    Raises
    ------
    UnstableError
        If there is no stabilizing solution. It names the cause and the eigenvalue, if a test has
        shown them.
    SingularEquationError
        If E or R is singular.

    Warns
    -----
    IllConditionedWarning
        If a pole lies on the boundary to rounding, or if Newton's method stalls.

    Examples
    --------
    >>> X, K, poles = mateq.care([[0, 1], [0, 0]], [0, 1], np.diag([4, 5]))
    >>> X, K, poles.real.round(12)
    (array([[6., 2.],
           [2., 3.]]), array([[2., 3.]]), array([-2., -1.]))
    """
    kind = code.WITH_POLES | code.WITH_BALANCING * check.switch("balance", balance)
    return solve_riccati(kind, A, B, Q, R, S, E, check.refinement(refine))


def dare(
    A: Matrix,
    B: Matrix,
    Q: Matrix,
    R: Matrix | None = None,
    S: Matrix | None = None,
    E: Matrix | None = None,
    *,
    refine: Bool | None = None,
    balance: Bool = True,
) -> RiccatiResult:
    """The stabilizing solution of the discrete-time algebraic Riccati equation.

    ::

        A' X A - E' X E - (A' X B + S) (R + B' X B)^-1 (B' X A + S') + Q = 0

    The arguments, the exceptions and the warnings are those of `care`, but R may be singular.

    Returns
    -------
    RiccatiResult
        The named tuple ``(X, K, poles)``, with ``K = (R + B' X B)^-1 (B' X A + S')``.

    Examples
    --------
    >>> mateq.dare(2, 1, 0)
    RiccatiResult(X=array([[3.]]), K=array([[1.5]]), poles=array([0.5+0.j]))
    """
    kind = code.WITH_POLES | code.WITH_BALANCING * check.switch("balance", balance)
    return solve_riccati(kind | code.IN_DISCRETE_TIME, A, B, Q, R, S, E, check.refinement(refine))
