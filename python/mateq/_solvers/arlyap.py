"""Sima's accuracy-enhancing Lyapunov solver."""

from __future__ import annotations

import math

import numpy as np

from .._base import checks as check
from .._base import codes as code
from .._base.arrays import (
    CORE,
    EPS,
    REAL,
    common_dtype,
    exponent,
    hermitian_part,
    is_hermitian,
    memory,
    nans,
    norm,
    shift,
)
from .._base.errors import ConvergenceWarning, warn
from .._base.reports import add_report, one_report
from .._base.results import ArlyapResult
from .._base.types import Array, Bool, Int, Matrix, Real
from .._engine.driver import RightSide, backward_error, solve_quietly
from .._engine.equation import Equation, lyapunov_equation, with_unitary_bases
from .._engine.status import solve
from .arlyap_residuals import RESIDUALS

TASK = code.HERMITIAN_SOLUTION

#: A correction this large, of an X whose residual is small, only fits that residual's rounding.
_ROUNDING_STEP = 1 / 64


class _Frame:
    """The coordinates in which the iteration runs: here, those of the given equation."""

    def __init__(self, equation: Equation) -> None:
        self.equation = equation

    def enter(self, C: Array, X: Array) -> tuple[Array, Array]:
        return C, X

    def leave(self, X: Array) -> Array:
        return X

    def given_norms(self, R: Array, X: Array) -> tuple[Array, Array]:
        """The norms that a residual and a solution have in the given coordinates."""
        return norm(R), norm(X)


class _SchurFrame(_Frame):
    """The coordinates of the triangular equation."""

    def __init__(self, given: Equation) -> None:
        (S, self.Q, rows), (T, self.Z, columns) = given.left.explicit(0), given.left.explicit(1)
        self.rows, self.columns = rows + rows.T, columns + columns.T
        self.balanced = rows.any() or columns.any()
        E = None if given.left.E is None else T
        super().__init__(lyapunov_equation(S, E, given.discrete, True, False).reduced())

    def enter(self, C: Array, X: Array) -> tuple[Array, Array]:
        X = _congruence("C", self.Z, shift(X, -self.columns)) if X.any() else X
        return _congruence("C", self.Q, shift(C, self.rows)), X

    def leave(self, X: Array) -> Array:
        return shift(_congruence("N", self.Z, X), self.columns)

    def given_norms(self, R: Array, X: Array) -> tuple[Array, Array]:
        if self.balanced:
            R, X = shift(_congruence("N", self.Q, R), -self.rows), self.leave(X)
        return norm(R), norm(X)


def _congruence(op: str, U: Array, X: Array) -> Array:
    x = memory(X).copy()
    CORE[X.dtype].congruence(op, len(X), memory(U, X.dtype), x)
    return x.T


def _default_tolerance(equation: Equation, C: Array) -> float:
    """Sima's (15)."""
    A, E = equation.left.A, equation.left.E
    a, e = norm(A), math.sqrt(len(A)) if E is None else norm(E)
    size = (a * a + e * e if equation.discrete else 2 * a * e) + norm(C)
    return min(EPS * math.sqrt(len(A)) * float(size), math.sqrt(EPS) / 1000)


def _centring(C: Array, X: Array) -> Array:
    """The power of two that puts C and X on either side of one, if they are far from it."""
    power = -(exponent(C) + exponent(X)) // 2
    return np.where(abs(power) > 100, power, 0)


def _size_of_terms(equation: Equation, X: Array) -> float:
    """The sum of ``|L|_2 |X| |R|_2`` over the terms."""
    return sum(
        math.prod((float(norm(M, "2")) for M in (L, R) if M is not None), start=float(norm(X)))
        for _, L, R in equation.terms()
    )


def _is_exact(step: Array, previous: Array) -> bool:
    """Whether the error is below eps once a correction of this relative size is added.

    A first correction this small shows a well-conditioned equation, and leaves nothing that a
    second could find. Otherwise only a correction at rounding level is proof.
    """
    return bool(step <= (256 if previous == np.inf else 2) * EPS)


def _without_a_shortcut(equation: Equation) -> Equation | None:
    """The equation reduced again, without the riskiest option that has had an effect."""
    notes = equation.left.notes
    risk = (
        notes[code.Note.SHORTCUTS] & code.TRY_HERMITIAN
        or notes[code.Note.BALANCED] * code.DO_BALANCE
    )
    return equation.both(lambda side: side.without(int(risk))).reduced() if risk else None


def _iterate(
    given: Equation, residual: str, C0: Array, X0: Array, tol: float | None, maxiter: int
) -> tuple[ArlyapResult, int]:
    """Sima's Algorithm 1, and the worst status that the core has reported along the way."""
    frame = _SchurFrame(given) if residual == "reduced" else _Frame(given)
    equation, (C, X) = frame.equation, frame.enter(C0, X0)
    limit = max(backward_error(given, TASK, C0, X0)[1], tol or 0)
    by_correction = residual == "extended" and tol is None
    threshold = 0 if by_correction else tol or _default_tolerance(given, C0)

    history: list[float] = []
    before, step, settled, status = None, np.array(np.inf), False, 0
    while True:
        R, terms = C, norm(C)
        if X.any():
            power = _centring(C, X)
            R, terms = RESIDUALS[residual](equation, shift(C, power), shift(X, power))
            R, terms = shift(R, -power), np.ldexp(terms, -power.item())
        size, length = frame.given_norms(R, X)
        normalized = float(size / np.maximum(1, length))
        if before is not None and not by_correction and not normalized <= history[-1]:
            X, converged = before, True
            break
        history.append(normalized)
        # Sima's tests depend on the scale of the data: X = 0 passes them if Y is small enough.
        # So only an iterate whose backward error is small may end the iteration.
        sound = norm(R) <= limit * (_size_of_terms(equation, X) + norm(C))
        converged = bool(
            sound and (settled or normalized <= threshold or norm(R) <= threshold * terms)
        )
        if converged or len(history) > maxiter or not math.isfinite(normalized):
            break
        L, news, _, _ = solve_quietly(equation, TASK, RightSide(R), code.UNCHECKED)
        status = max(status, news)
        # Of a start that is far too large, each correction leaves only the rounding errors.
        first = len(history) == 1 and not (sound or news >= code.FAILED)
        if first and (not C.any() or norm(X + L) < math.sqrt(EPS) * norm(L)):
            X = np.zeros_like(X)
            continue
        last, step = step, norm(L) / norm(X + L)
        if news >= code.FAILED or (by_correction and not step < last):
            break
        if sound and not by_correction and step > _ROUNDING_STEP:
            converged = True
            break
        before, X = X if sound else None, X + L
        settled = _is_exact(step, last) if by_correction else bool(step <= EPS)

    X = frame.leave(X)
    error = backward_error(given, TASK, C0, X)[0]
    tried = len(history) > 1 or status >= code.FAILED or not math.isfinite(history[0])
    if tried and not error <= limit and (safer := _without_a_shortcut(given)):
        return _iterate(safer, residual, C0, X0, tol, maxiter)
    converged = converged and bool(error <= 3 * limit)
    return ArlyapResult(X, len(history) - 1, np.array(history), converged), status


def arlyap(
    A: Matrix,
    Y: Matrix,
    E: Matrix | None = None,
    *,
    discrete: Bool = False,
    trans: Bool = False,
    X0: Matrix | None = None,
    tol: Real | None = None,
    maxiter: Int = 10,
    residual: str = "reduced",
) -> ArlyapResult:
    """Solve a Lyapunov or Stein equation by repeated correction (Sima, 2019).

    ::

        op(A)' X op(E) + op(E)' X op(A) = -Y     or, if discrete,
        op(A)' X op(A) - op(E)' X op(E) = -Y

    The iteration ends when the residual is at most `tol` times ``max(1, |X|)``, or times the sum
    of the norms of the terms; when a correction no longer changes X; or when the residual grows,
    and then the previous iterate is returned. It never ends on a large backward error.

    Parameters
    ----------
    A : (n, n) array_like
    Y : (n, n) array_like
        Symmetric (Hermitian).
    E : (n, n) array_like, optional
        The identity by default.
    discrete, trans : bool
    X0 : (n, n) array_like, optional
        The symmetric start; zero by default.
    tol : float, optional
        None, or a value that is not positive, stands for Sima's default.
    maxiter : int
        The most corrections to make.
    residual : {"reduced", "original", "extended"}
        Iterate on the triangular equation, which is cheapest but misses the errors of the
        reduction; on the given one; or on the given one in about twice the working precision.
        Unless `tol` is given, the last goes on until X is correct to rounding, which only the
        size of the corrections can show.

    Returns
    -------
    ArlyapResult
        ``(X, iterations, residuals, converged)``.

    Warns
    -----
    ConvergenceWarning
        If the iteration has not converged.

    Examples
    --------
    >>> result = mateq.arlyap([[-1, -3], [2, -4]], np.eye(2))
    >>> result.X, result.converged
    (array([[ 0.3, -0.1],
           [-0.1,  0.2]]), True)
    """
    a, e = check.optional_pencil(A, E, stack=False)
    n = len(a)
    y = check.matrix("Y", check.symmetric("Y", Y, n), n, n, stack=False, partly_read=True)
    X0 = check.optional(X0, n)
    x = np.zeros((n, n)) if X0 is None else X0
    x = check.matrix("X0", x, n, n, stack=False, partly_read=True)
    tol = None if tol is None or check.number("tol", tol) <= 0 else float(tol)
    maxiter = check.count("maxiter", maxiter)
    if not isinstance(residual, str) or residual not in RESIDUALS:
        raise ValueError(f"residual must be one of {tuple(RESIDUALS)}, not {residual!r}")
    discrete, trans = check.switch("discrete", discrete), check.switch("trans", trans)
    # No check stands behind this reduction, so its balancing must be thorough.
    equation = with_unitary_bases(lyapunov_equation(a, e, discrete, trans))
    equation = equation.both(lambda side: side.without(code.QUICK_BALANCE))
    dtype = common_dtype(a, e, y, x)
    with one_report():
        check.finite("Y", y)
        check.finite("X0", x)
        check.symmetry_task("Y", y, True)
        result = _solve(
            equation.reduced(), residual, -y.astype(dtype), x.astype(dtype), tol, maxiter
        )
        add_report("schur", result.iterations)
        return result
    return ArlyapResult(nans(dtype, n, n), 0, nans(REAL, 1), False)


def _solve(
    equation: Equation, residual: str, C: Array, X0: Array, tol: float | None, maxiter: int
) -> ArlyapResult:
    if not len(C):
        return ArlyapResult(C, 0, np.zeros(1), True)
    with np.errstate(all="ignore"):
        C, X0 = (M if is_hermitian(M, 0) else hermitian_part(M) for M in (C, X0))
        result, status = _iterate(equation, residual, C, X0, tol, maxiter)
    # The ordinary solver says what is wrong. A start that fits may not be the only solution.
    if status or result.iterations == 0:
        solve(equation, TASK, RightSide(C, "Y"), code.NEVER)
    if not np.isfinite(result.X).all():
        raise OverflowError("the solution does not fit in double precision")
    if not result.converged:
        warn(
            f"arlyap did not converge in {result.iterations} iterations; "
            f"the normalized residual is {result.residuals[-1]:.1e}",
            ConvergenceWarning,
        )
    return result
