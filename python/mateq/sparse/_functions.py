"""The public functions of `mateq.sparse`."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np
import scipy.linalg

from .._base import checks as check
from .._base.arrays import REAL, adjoint, common_dtype, hermitian_part, nans, shift
from .._base.reports import one_report
from .._base.results import Gramians, ReducedModel
from .._base.types import Array, Bool, Int, Matrix, Real
from .._solvers.riccati import read_weight
from .._systems import gramians as dense
from .._systems.algebra import finite, left_divide, right_divide
from .._systems.system import InfiniteEigenvalue, System, marks_unnamed_e, read, singular_e
from .._systems.truncation import check_request, failed_model
from ._matrices import coefficient
from ._reduction import balance, reduce_sparse
from ._riccati import stabilize
from ._solve import check_data, solve
from ._split import Split, on_stable_part


class LowRankSolution(NamedTuple):
    """What `lyapunov` returns.

    Attributes
    ----------
    Z : (n, k) ndarray
        The solution is about ``Z Z'``.
    residual : float
        The 2-norm of the residual of that very Z, over that of ``B B'``, to about two digits.
    """

    Z: Array
    residual: float


class LowRankFeedback(NamedTuple):
    """What `care` returns.

    Attributes
    ----------
    Z : (n, k) ndarray
        The stabilizing solution is about ``Z Z'``.
    K : (m, n) ndarray
        The gain of the feedback ``u = -K x``.
    residual : float
        The 2-norm of the residual of that very Z, over that of ``C' C``, to about two digits.
    """

    Z: Array
    K: Array
    residual: float


def _read(caller: str, A: Any, B: Any, C: Any, D: Any, E: Any, discrete: Bool) -> System:
    return read(caller, A, B, C, D, E, discrete, coefficient)


def _options(rtol: Real, progress: Bool) -> tuple[float, bool]:
    if not 0 < check.number("rtol", rtol) < 1:
        raise ValueError(f"rtol must lie between 0 and 1, not {rtol!r}")
    return float(rtol), check.switch("progress", progress)


def lyapunov(
    A: Matrix,
    B: Matrix,
    E: Matrix | None = None,
    *,
    discrete: Bool = False,
    rtol: Real = 1e-10,
    progress: Bool = False,
) -> LowRankSolution:
    """A tall factor Z of the solution ``X = Z Z'`` of a large, sparse, stable equation.

    ::

        A X E' + E X A' = -B B'     or, if discrete,     A X A' - E X E' = -B B'

    Real data give a real Z. An equation of small order goes to the dense solver, and so does a
    lightly damped one that it can take.

    Parameters
    ----------
    A : (n, n) sparse matrix or array_like
    B : (n, m) array_like
        With few columns.
    E : (n, n) sparse matrix or array_like, optional
        Nonsingular; the identity by default.
    discrete : bool
    rtol : float
        The residual to reach, over ``B B'``, in the 2-norm.
    progress : bool
        Show a bar of the residual's way to `rtol`.

    Returns
    -------
    LowRankSolution
        The named tuple ``(Z, residual)``.

    Raises
    ------
    UnstableError
        If the pencil is found not to be stable. A mode that B does not excite may go unseen.
    SingularEquationError
        If E is singular.

    Warns
    -----
    ConvergenceWarning
        If the residual misses `rtol`, with the likely cause.

    Examples
    --------
    >>> import scipy.sparse
    >>> A = scipy.sparse.diags_array([1.0, -2.1, 1.0], offsets=[-1, 0, 1], shape=(5000, 5000))
    >>> Z, residual = mateq.sparse.lyapunov(A, np.ones(5000))
    >>> Z.shape[1] < 20, residual < 1e-10
    (True, True)
    """
    a = coefficient("A", A, None)
    n, E = a.shape[0], check.optional(E, a.shape[0])
    b = check.matrix("B", B, n, None, stack=False, partly_read=True)
    e = None if E is None else coefficient("E", E, n)
    system = System(a, b, None, np.zeros((0, 0)), e, check.switch("discrete", discrete))
    with one_report():
        check_data(system)
        try:
            found = solve(system, (True, False), *_options(rtol, progress), for_user=True)
        except InfiniteEigenvalue:
            raise singular_e() from None
        return LowRankSolution(found.Zc, found.residual)
    return LowRankSolution(nans(system.dtype, n, 1), math.nan)


def care(
    A: Matrix,
    B: Matrix,
    *,
    C: Matrix,
    R: Matrix | None = None,
    E: Matrix | None = None,
    rtol: Real = 1e-10,
    progress: Bool = False,
) -> LowRankFeedback:
    """A tall factor of the stabilizing solution of a large, sparse Riccati equation, and its gain.

    ::

        A' X E + E' X A - E' X B R^-1 B' X E + C' C = 0

    The feedback ``u = -K x`` minimizes the integral of ``|C x|^2 + u'Ru`` for
    ``E dx = A x + B u``. The plant may have a few unstable poles, and needs no initial feedback.
    An equation of small order goes to `mateq.care`, and so does a lightly damped one that it can
    take.

    Parameters
    ----------
    A : (n, n) sparse matrix or array_like
    B : (n, m) array_like
        With few columns.
    C : (p, n) array_like
        With few rows.
    R : (m, m) array_like, optional
        Symmetric and positive definite; the identity by default. A scalar stands for that
        multiple of the identity.
    E : (n, n) sparse matrix or array_like, optional
        The identity by default. If it is singular, the equation is that of the finite part, as
        for `gramians`.
    rtol : float
        The residual to reach, over ``C' C``, in the 2-norm.
    progress : bool
        Show a bar of the residual's way to `rtol`.

    Returns
    -------
    LowRankFeedback
        The named tuple ``(Z, K, residual)``, with ``X = Z Z'`` and ``K = R^-1 B' X E``.

    Raises
    ------
    UnstableError
        If the inputs do not reach a mode that is not stable, or the closed loop is not stable.
    ConvergenceError
        If the unstable poles are too many, or cannot be parted from the stable ones.
    SingularEquationError
        As for `gramians`.

    Warns
    -----
    ConvergenceWarning
        If the residual misses `rtol`, or the closed loop could not be shown to be stable.

    Examples
    --------
    >>> import scipy.sparse
    >>> A = scipy.sparse.diags_array(np.r_[3, -np.arange(1, 5000)], dtype=float)
    >>> Z, K, residual = mateq.sparse.care(A, np.ones(5000), C=4 * np.eye(1, 5000))
    >>> K.shape, K[0, 0].round(6).item(), residual < 1e-10
    ((1, 5000), 8.0, True)
    """
    a = coefficient("A", A, None)
    n, E = a.shape[0], check.optional(E, a.shape[0])
    b = check.matrix("B", B, n, None, stack=False, partly_read=True)
    c = check.matrix("C", C, None, n, stack=False, partly_read=True)
    e = None if E is None else coefficient("E", E, n)
    m, options = b.shape[1], _options(rtol, progress)
    r = np.eye(m) if R is None or check.optional(R, m) is None else read_weight("R", R, m)
    r = check.matrix("R", r, m, m, stack=False, partly_read=True)
    system = System(a, b, c, np.zeros((len(c), m)), e, 0)
    with one_report():
        check_data(system)
        root = _cholesky("R", r)
        Z, K, residual = stabilize(system._replace(B=finite(right_divide(b, root))), *options)
        return LowRankFeedback(Z, finite(left_divide(root, K)), residual)
    dtype = common_dtype(a, b, c, r, e)
    return LowRankFeedback(nans(dtype, n, 1), nans(dtype, m, n), math.nan)


def _cholesky(name: str, M: Array) -> Array:
    """U in ``M = U' U``."""
    check.finite(name, M)
    if M.size:
        check.nearly_symmetric(name, M)
    try:
        return np.asarray(scipy.linalg.cholesky(hermitian_part(M)))
    except np.linalg.LinAlgError:
        raise ValueError(
            f"{name} must be positive definite; the dense mateq.care takes an indefinite one"
        ) from None


@marks_unnamed_e
def gramians(
    A: Any,
    B: Matrix | None = None,
    C: Matrix | None = None,
    E: Matrix | None = None,
    *,
    discrete: Bool = False,
    rtol: Real = 1e-10,
    progress: Bool = False,
) -> Gramians:
    """Tall factors of the two `mateq.gramians`: ``P = Zc Zc'`` and ``Q = Zo Zo'``.

    The system is given as to `mateq.gramians`. The other arguments, `UnstableError` and the
    warnings are those of `lyapunov`. Both factors come from one set of factorizations.

    E may be singular, in continuous time and up to index 3. The Gramians are then those of the
    finite part.

    Returns
    -------
    Gramians
        The named tuple ``(Zc, Zo)``, with None for one whose B or C is not given.

    Raises
    ------
    SingularEquationError
        If the pencil is singular, its index is too high, or its finite eigenvalues cannot be told
        from the infinite ones.

    Examples
    --------
    >>> Zc, Zo = mateq.sparse.gramians(-2, 2, 4)
    >>> Zc @ Zc.T, Zo @ Zo.T
    (array([[1.]]), array([[4.]]))
    """
    system = _read("gramians", A, B, C, None, E, discrete)
    wanted, options = (system.B is not None, system.C is not None), _options(rtol, progress)

    def compute(split: Split) -> Gramians:
        Zc, Zo = solve(split.system, wanted, *options, True, split.pencil)[:2]
        return Gramians(
            None if Zc is None else shift(Zc, split.columns),
            None if Zo is None else shift(Zo, split.rows),
        )

    def densely(whole: System) -> Gramians:
        Uc, Uo = dense.whole_factors(whole)
        return Gramians(Uc, None if Uo is None else adjoint(Uo))

    with one_report():
        return on_stable_part(system, False, compute, densely)
    return dense.failed_gramians(system, 1)


@marks_unnamed_e
def hankel_singular_values(
    A: Any,
    B: Matrix | None = None,
    C: Matrix | None = None,
    E: Matrix | None = None,
    *,
    discrete: Bool = False,
    rtol: Real = 1e-10,
    progress: Bool = False,
) -> Array:
    """The leading `mateq.hankel_singular_values`, as many as the factors have columns.

    They are accurate against the largest: the small ones are only as good as `rtol`. The
    arguments are those of `gramians`.

    Examples
    --------
    >>> mateq.sparse.hankel_singular_values(np.diag([-1, -2]), [1, 1], [1, 1]).round(4)
    array([0.731, 0.019])
    """
    system = _read("hankel_singular_values", A, B, C, None, E, discrete)
    options = _options(rtol, progress)
    with one_report():
        return on_stable_part(
            system,
            False,
            lambda split: balance(split, 0, *options)[0].hsv,
            dense.hankel_singular_values,
            own_units=True,
        )
    return nans(REAL, 1)


@marks_unnamed_e
def h2_norm(
    A: Any,
    B: Matrix | None = None,
    C: Matrix | None = None,
    E: Matrix | None = None,
    *,
    discrete: Bool = False,
    D: Matrix | None = None,
    rtol: Real = 1e-10,
    progress: Bool = False,
) -> float:
    """`mateq.h2_norm` for a large sparse system. `rtol` and `progress` are those of `lyapunov`.

    Examples
    --------
    >>> mateq.sparse.h2_norm(-2, 2, 3)
    3.0
    """
    system = _read("h2_norm", A, B, C, D, E, discrete)
    options = _options(rtol, progress)

    def compute(split: Split) -> float:
        Zc = solve(split.system, (True, False), *options, False, split.pencil).Zc
        if any(M.any() for M in split.coefficients):
            return math.inf
        return dense.h2_of_factor(split.system, Zc)

    with one_report():
        return on_stable_part(system, False, compute, dense.h2_norm, own_units=True)
    return math.nan


@marks_unnamed_e
def balanced_truncation(
    A: Any,
    B: Matrix | None = None,
    C: Matrix | None = None,
    E: Matrix | None = None,
    *,
    discrete: Bool = False,
    D: Any = None,
    order: Int | None = None,
    tol: Real | None = None,
    method: str = "truncate",
    unstable: str = "raise",
    improper: str = "raise",
    rtol: Real = 1e-10,
    progress: Bool = False,
) -> ReducedModel:
    """`mateq.balanced_truncation` for a large sparse system.

    `rtol` and `progress` are those of `lyapunov`. The result has only the leading Hankel singular
    values. The small ones, and so the error bound, are only as good as `rtol`, and no state is
    kept whose value is below `rtol` times the largest; `ConvergenceWarning` tells if `tol` is not
    met. ``unstable="keep"`` is for a few poles, and may miss one that is not in the response.
    A singular E is taken as by `gramians`.

    Examples
    --------
    >>> import scipy.sparse
    >>> A = scipy.sparse.diags_array([1.0, -2.1, 1.0], offsets=[-1, 0, 1], shape=(5000, 5000))
    >>> model = mateq.sparse.balanced_truncation(A, np.eye(5000, 1), np.eye(1, 5000, 3), order=6)
    >>> model.A.shape, model.error_bound < 1e-5
    ((6, 6), True)
    """
    system = _read("balanced_truncation", A, B, C, D, E, discrete)
    n, (rtol, progress) = system.A.shape[0], _options(rtol, progress)
    request = check_request(order, tol, method, unstable, n, improper)
    with one_report():
        return reduce_sparse(system, request, rtol, progress)
    return failed_model(system, request, 1)
