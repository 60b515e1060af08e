"""The Riccati differential and difference equations."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._base import checks as check
from .._base import codes as code
from .._base.arrays import EPS, common_dtype, compact, hermitian_part, is_hermitian
from .._base.results import RiccatiTrajectory
from .._base.types import Array, Bool, Int, Matrix
from .._engine.finite_horizon import solve_finite
from .._engine.periodic import solve_periodic
from .._engine.sweep_status import Outcome, check_finite, conclude, results
from .._engine.sweeps import TimedEquation
from .riccati import read_weight

_NAMES = ["A", "B", "Q", "R", "S", "terminal"]


def _read(A: Any, B: Any, Q: Any, R: Any, S: Any, terminal: Any) -> list[Any]:
    """The operands, in the order of `_NAMES`. S may be None."""
    a = check.operand("A", A)
    n = a.shape[-1]
    B, S, terminal = (check.optional(M, n) for M in (B, S, terminal))
    b = np.zeros((n, 0)) if B is None else check.operand("B", B, n, None)
    m = b.shape[-1]
    R = check.optional(R, 1)
    if B is None and (R is not None or S is not None):
        raise ValueError("R and S weigh the inputs, so they need B")
    given = [
        a,
        b,
        read_weight("Q", Q, n),
        np.eye(m) if R is None else read_weight("R", R, m),
        None if S is None else check.operand("S", S, n, m),
        np.zeros((n, n)) if terminal is None else read_weight("terminal", terminal, n),
    ]
    for name, M in zip(_NAMES, given, strict=True):
        if M is not None and M.ndim > (most := 2 if name == "terminal" else 3):
            raise ValueError(f"{name} must have at most {most} axes, but has shape {M.shape}")
    return given


def _count(given: list[Any], steps: int | None, source: str) -> int:
    """The number of steps, which each matrix with three axes must agree on."""
    counts = {k: len(M) for k, M in zip(_NAMES, given, strict=True) if np.ndim(M) == 3}
    if steps is None:
        if not counts:
            raise ValueError("steps must be given, since no matrix has a member for each step")
        first = next((name for name, count in counts.items() if count != 1), next(iter(counts)))
        steps, source = counts[first], f"{first} has {counts[first]}"
    for name, count in counts.items():
        if count not in (1, steps):
            raise ValueError(
                f"{name} has {count} members, one for each step or interval, but {source}"
            )
    return steps


def _solve(given: list[Any], steps: int, times: Array | None, periodic: bool) -> RiccatiTrajectory:
    (n, m), discrete = given[1].shape[-2:], times is None
    outcome = check_finite(_NAMES, given)
    for name, M in zip(_NAMES, given, strict=True):
        if name in ("Q", "R", "terminal") and not (outcome or is_hermitian(compact(M), 32 * EPS)):
            check.nearly_symmetric(name, M)
    if outcome or not n or (discrete and not steps):
        dtype = common_dtype(*given)
        X, K = np.zeros((steps + 1, n, n), dtype), np.zeros((steps + (not discrete), m, n), dtype)
        X[-1] = 0 if outcome else hermitian_part(given[-1])
        conclude(outcome or Outcome(code.TRUSTED, 1), discrete, X, K)
        return RiccatiTrajectory(X, K)

    A, B, Q, R, S = (M if M is None else compact(M) for M in given[:5])
    if not m:  # The core gets one input, which does nothing.
        B, R, S = np.zeros((n, 1)), np.eye(1), None
    with np.errstate(all="ignore"):
        equation = TimedEquation([A, B, Q, R, S], hermitian_part(given[5]), steps, times)
        X, K = results(equation, (solve_periodic if periodic else solve_finite)(equation))
    return RiccatiTrajectory(X, K[:, :m])


def differential_riccati(
    A: Matrix,
    B: Matrix | None,
    Q: Matrix,
    R: Matrix | None = None,
    S: Matrix | None = None,
    *,
    t: Matrix,
    terminal: Matrix | None = None,
) -> RiccatiTrajectory:
    """Solve the Riccati differential equation, backward from the last time.

    ::

        -dX/dt = A' X + X A - (X B + S) K + Q,    R K = B' X + S',    X(t[-1]) = terminal

    The feedback ``u = -K(t) x`` minimizes the integral of ``x'Qx + 2 x'Su + u'Ru`` for
    ``dx = A x + B u``, plus ``x' terminal x`` at the end. The coefficients are constant on each
    interval between two times. There is no error of integration, however long or stiff that is.

    Parameters
    ----------
    A : (n, n) or (len(t) - 1, n, n) array_like
        Any of A, B, Q, R and S may have three axes, and so a member for each interval.
    B : (n, m) array_like or None
        None means no inputs, which gives the differential Lyapunov equation.
    Q : (n, n) array_like
        Symmetric. Neither it nor R need be definite. For Q, R and `terminal`, a scalar stands for
        that multiple of the identity.
    R : (m, m) array_like, optional
        Symmetric and nonsingular; the identity by default.
    S : (n, m) array_like, optional
        Zero by default.
    t : array_like
        The times, in ascending order.
    terminal : (n, n) array_like, optional
        Symmetric; zero by default.

    Returns
    -------
    RiccatiTrajectory
        The named tuple ``(X, K)``, with a member for each time. ``K[i]`` has the coefficients of
        the interval that begins at ``t[i]``, and the last K those of the last interval.

    Raises
    ------
    UnstableError
        If X escapes to infinity, as it can with an indefinite Q, R or `terminal`. The message names
        the interval and the time, and `index` is the number of the interval.
    SingularEquationError
        If R is singular, or if rounding errors leave no correct digit.

    Warns
    -----
    IllConditionedWarning
        If rounding errors leave X or K inaccurate.

    Examples
    --------
    >>> X, K = mateq.differential_riccati(0, 1, 0, t=[0, 2, 3], terminal=1)  # X = 1 / (4 - t)
    >>> X.ravel()
    array([0.25, 0.5 , 1.  ])
    """
    given = _read(A, B, Q, R, S, terminal)
    times = check.numeric("t", t)
    if times.ndim != 1 or not len(times) or times.dtype.kind == "c":
        raise ValueError(
            f"t must be a sequence of real times, such as [0, 10], but has shape {times.shape} and "
            f"dtype {times.dtype}"
        )
    times = times.astype(float)
    if not np.isfinite(float(times.max()) - float(times.min())):
        raise ValueError("t must be finite; for an infinite horizon, use care")
    if (np.diff(times) < 0).any():
        raise ValueError(
            "t must be in ascending order: the terminal value belongs to the last time"
        )
    steps = _count(given, len(times) - 1, f"t has {len(times) - 1} intervals")
    if any(np.ndim(M) == 3 and not len(M) for M in given):
        raise ValueError("t has no interval, so K needs coefficients with two axes")
    return _solve(given, steps, times, False)


def difference_riccati(
    A: Matrix,
    B: Matrix | None,
    Q: Matrix,
    R: Matrix | None = None,
    S: Matrix | None = None,
    *,
    steps: Int | None = None,
    terminal: Matrix | None = None,
    periodic: Bool = False,
) -> RiccatiTrajectory:
    """Solve the Riccati difference equation, backward from the last step, or for a period.

    ::

        X[k] = A' X[k+1] A - (A' X[k+1] B + S) K[k] + Q,    X[steps] = terminal,
        (R + B' X[k+1] B) K[k] = B' X[k+1] A + S'

    The feedback ``u[k] = -K[k] x[k]`` minimizes the sum of ``x'Qx + 2 x'Su + u'Ru`` for
    ``x[k+1] = A x[k] + B u[k]``, plus ``x' terminal x`` at the end.

    Parameters
    ----------
    A, B, Q, R, S, terminal
        As for `differential_riccati`, but R may be singular. A matrix with three axes has a member
        for each step.
    steps : int, optional
        Needed only if no matrix has three axes.
    periodic : bool
        Repeat the steps for ever, and find the stabilizing solution with ``X[steps] = X[0]``. There
        is then no `terminal`.

    Returns
    -------
    RiccatiTrajectory
        The named tuple ``(X, K)``. X has ``steps + 1`` members, and K has `steps`.

    Raises
    ------
    UnstableError
        If a periodic equation has no stabilizing solution.
    SingularEquationError
        If ``R + B' X B`` is singular in the step that is its `index`, or if rounding errors leave
        no correct digit.

    Warns
    -----
    IllConditionedWarning
        If rounding errors leave X or K inaccurate, or if a periodic closed loop has a multiplier on
        the unit circle, to rounding.

    Examples
    --------
    >>> mateq.difference_riccati(1, 1, 1, steps=3).X.ravel()
    array([1.6, 1.5, 1. , 0. ])
    >>> A = np.reshape([0.5, 1], (2, 1, 1))
    >>> mateq.difference_riccati(A, None, 3, periodic=True).X.ravel()
    array([5., 8., 5.])
    """
    given, periodic = _read(A, B, Q, R, S, terminal), check.switch("periodic", periodic)
    count = None if steps is None else check.count("steps", steps)
    count = _count(given, count, f"steps is {count}")
    if periodic and terminal is not None:
        raise ValueError("a periodic solution has no terminal value: leave out terminal")
    if periodic and not count:
        raise ValueError("steps must be at least 1 for a period")
    if count >= 2**31 - 1:
        raise ValueError(f"steps must be below 2**31 - 1, not {count}; dare gives the limit")
    return _solve(given, count, None, periodic)
