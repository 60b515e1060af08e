"""The Gramians of a system, its Hankel singular values and its H2 norm."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from .._base import checks as check
from .._base.arrays import REAL, adjoint, hermitian_part, multiply, nans, norm, svd
from .._base.reports import one_report
from .._base.results import Gramians
from .._base.types import Array, Bool, Matrix, Real
from .._engine.status import underflows
from .algebra import finite, padded, upper_left_factor, upper_right_factor
from .descriptor import FinitePart, on_finite_part
from .factors import factors
from .horizon import check_horizon, horizon_factors
from .polynomial import degree
from .system import System, marks_unnamed_e, read


@marks_unnamed_e
def gramians(
    A: Any,
    B: Matrix | None = None,
    C: Matrix | None = None,
    E: Matrix | None = None,
    *,
    discrete: Bool = False,
    factored: Bool = False,
    horizon: Real | None = None,
) -> Gramians:
    """The Gramians P and Q of the stable system ``E dx = A x + B u, y = C x``.

    ::

        A P E' + E P A' = -B B',    A' Q E + E' Q A = -C' C     or, if discrete,
        A P A' - E P E' = -B B',    A' Q A - E' Q E = -C' C

    Parameters
    ----------
    A : (n, n) array_like, or a system
        A system is a tuple ``(A, B, C, D)``, a dictionary such as `scipy.io.loadmat` returns, a
        state-space, transfer function or zero-pole-gain object of python-control or SciPy, an
        LTIModel or SecondOrderModel of pyMOR, or the result of `second_order`. It is discrete
        unless its sampling time is 0 or None.
    B : (n, m) array_like
    C : (p, n) array_like
        Without B, or without C, only the other Gramian is computed.
    E : (n, n) array_like, optional
        The identity by default. Give it by name, lest it be taken for D. If it is singular, the
        Gramians are those of the part of the system with the finite eigenvalues.
    discrete : bool
    factored : bool
        Return the upper triangular factors in ``P = Uc Uc'`` and ``Q = Uo' Uo`` instead.
    horizon : float, optional
        Integrate over ``[0, horizon]``, or sum over that many steps. A need not be stable then.

    Returns
    -------
    Gramians
        The named tuple ``(controllability, observability)``, with None for one not computed.

    Raises
    ------
    UnstableError
        If the system is not stable, and there is no `horizon`.
    SingularEquationError
        If the pencil ``(A, E)`` is singular.

    Warns
    -----
    IllConditionedWarning
        If E is singular, and the data do not determine the finite part to six digits.

    Examples
    --------
    >>> mateq.gramians(-2, 2, 4)
    Gramians(controllability=array([[1.]]), observability=array([[4.]]))
    >>> mateq.gramians([[0, 1], [0, 0]], [0, 1], horizon=3).controllability
    array([[9. , 4.5],
           [4.5, 3. ]])
    """
    factored = check.switch("factored", factored)
    system = read("gramians", A, B, C, None, E, discrete)
    endless = horizon is None or (isinstance(horizon, float | np.floating) and horizon == math.inf)
    length = None if horizon is None or endless else check_horizon(horizon, system.discrete)
    with one_report():
        Uc, Uo = whole_factors(system, length)
        if factored:
            return Gramians(Uc, Uo)
        return Gramians(
            None if Uc is None else _outer_square(Uc),
            None if Uo is None else _outer_square(adjoint(Uo)),
        )
    return failed_gramians(system, len(system.A))


def whole_factors(system: System, horizon: float | None = None) -> tuple[Any, Any]:
    """`factors` for any E, in the states of the whole system, over a finite `horizon` or not."""

    def compute(part: FinitePart) -> tuple[Any, Any]:
        Uc, Uo = factors(part.system) if horizon is None else horizon_factors(part.system, horizon)
        if part.W is None:
            return Uc, Uo
        return (
            None if Uc is None else upper_left_factor(adjoint(multiply(part.T, Uc))),
            None if Uo is None else upper_right_factor(multiply(Uo, part.W)),
        )

    return on_finite_part(system, compute)


def failed_gramians(system: System, columns: int) -> Gramians:
    shape = system.A.shape[0], columns
    return Gramians(*(None if M is None else nans(system.dtype, *shape) for M in system[1:3]))


def _outer_square(F: Array) -> Array:
    X = hermitian_part(finite(multiply(F, adjoint(F))))
    underflows(X, F)
    return X


@marks_unnamed_e
def hankel_singular_values(
    A: Any,
    B: Matrix | None = None,
    C: Matrix | None = None,
    E: Matrix | None = None,
    *,
    discrete: Bool = False,
) -> Array:
    """The square roots of the eigenvalues of ``P E' Q E``, for the `gramians` P and Q.

    They are the singular values of ``Uo E Uc``: real, non-negative and descending. An infinite
    eigenvalue of ``(A, E)`` adds a zero. The arguments and exceptions are those of `gramians`.

    Examples
    --------
    >>> mateq.hankel_singular_values(np.diag([-1, -2]), [1, 1], [1, 1]).round(4)
    array([0.731, 0.019])
    """
    system = read("hankel_singular_values", A, B, C, None, E, discrete)
    with one_report():
        return padded(on_finite_part(system, values_of_part), len(system.A))
    return nans(REAL, len(system.A))


def values_of_part(part: FinitePart) -> Array:
    (Uc, Uo), E = factors(part.system), part.system.E
    return svd(finite(multiply(Uo, Uc) if E is None else multiply(Uo, E, Uc)), False)[1]


@marks_unnamed_e
def h2_norm(
    A: Any,
    B: Matrix | None = None,
    C: Matrix | None = None,
    E: Matrix | None = None,
    *,
    discrete: Bool = False,
    D: Matrix | None = None,
) -> float:
    """The H2 norm ``sqrt(trace(C P C'))``, for the controllability Gramian P.

    With a singular E, the constant part of the response counts as D, and the norm is infinite if
    the response grows with s. The other arguments and the exceptions are those of `gramians`.

    Parameters
    ----------
    D : (p, m) array_like, optional
        The direct term. In discrete time it adds ``trace(D D')`` under the root; in continuous
        time the norm is infinite unless D is zero.

    Examples
    --------
    >>> mateq.h2_norm(-2, 2, 3)
    3.0
    """
    system = read("h2_norm", A, B, C, D, E, discrete)
    with one_report():
        check.finite("C", system.C)
        return on_finite_part(system, h2_of_part)
    return math.nan


def h2_of_part(part: FinitePart) -> float:
    system, coefficients = part.system, part.coefficients
    Uc = factors(system._replace(C=None))[0]
    if not coefficients:
        return h2_of_factor(system, Uc)
    return (
        math.inf if degree(coefficients) else h2_of_factor(system._replace(D=coefficients[0]), Uc)
    )


def h2_of_factor(system: System, Uc: Array) -> float:
    """The H2 norm, given a factor of ``P = Uc Uc'``."""
    if system.D.any() and not system.discrete:
        return math.inf
    return math.hypot(finite(norm(multiply(system.C, Uc))), norm(system.D))
