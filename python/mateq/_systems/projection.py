"""The projection of a system on some states, and how much that has changed its response.

With ``F = A T - E T Ar`` and ``G = B - E T Br``, the two responses differ by
``C (s E - A)^-1 (F (s I - Ar)^-1 Br + G)``. Nothing cancels in that once F and G are known, so the
difference needs no accurate solve.
"""

import math

import numpy as np

from .._base import codes as code
from .._base.arrays import COMPLEX, multiply, norm
from .._base.types import Array
from .._engine.driver import RightSide, extended_residual, solve_quietly
from .._engine.equation import Equation
from .._engine.pencil import Pencil
from .algebra import finite, times
from .system import System


def project_accurately(system: System, pencil: Pencil, W: Array, T: Array) -> tuple[System, Array]:
    """``(W A T, W B, C T)`` for a W with ``W E T`` near I, and its residual ``[F G]``.

    The slow states of a stiff model cancel in ``A T``, so that is found in twice the precision.
    """
    A, B, C, D, E, dt = system
    r, m, ET = len(W), B.shape[1], times(E, T)
    AB = finite(multiply(W, np.hstack([multiply(A, T), B])))
    # It is the residual of A X - E X M = -[0 B], at X = [T 0] and for M = [Ar Br; 0 0].
    equation = Equation(pencil, _right_pencil(pencil, np.pad(AB, ((0, m), (0, 0)))), False, -1)
    right, X = np.hstack([np.zeros_like(T), -B]), np.hstack([T, np.zeros_like(B)])
    residual = -extended_residual(equation, code.GENERAL_SOLUTION, right, X)
    AB, before = finite(AB + multiply(W, residual)), AB
    small = System(AB[:, :r], AB[:, r:], multiply(C, T), D, None, dt)
    return small, residual - multiply(ET, AB - before)


def _right_pencil(left: Pencil, M: Array) -> Pencil:
    """For ``A X - E X M``."""
    return Pencil("BF", M, None if left.E is None else np.eye(len(M)), True, 0)


def distance(
    system: System,
    pencil: Pencil,
    poles: Array,
    small: System,
    small_pencil: Pencil,
    residual: Array,
) -> float:
    """An estimate of the H-infinity norm of the difference. Both pencils are reduced."""
    points = peaks(np.append(poles, small_pencil.eigenvalues()), system)
    phases = np.random.default_rng(0).random((system.B.shape[1], len(points)))
    inputs = np.exp(2j * np.pi * phases)
    states = solve_at(small_pencil, points, multiply(small.B, inputs))
    right = multiply(residual, np.vstack([states, inputs]))
    X = solve_at(pencil, points, right)
    # The reduction may have lost a weak link from a state that is left out to an output. The
    # residual of the solve has it.
    left = times(system.E, X) * points - real_times(system.A, X)
    parts = (
        multiply(system.C, M).T[:, None, :] for M in (X, solve_at(pencil, points, right - left))
    )
    return float(np.add(*map(norm, parts)).max())


def real_times(A: Array, X: Array) -> Array:
    """``A X`` for a complex X, in real arithmetic if A is real."""
    return np.ascontiguousarray(multiply(A, np.ascontiguousarray(X).view(A.dtype))).view(COMPLEX)


def peaks(poles: Array, system: System) -> Array:
    """Points on the boundary of stability, with one within the bandwidth of each pole."""
    if system.discrete:
        poles = (poles - 1) / (poles + 1)
    speeds, widths = abs(poles), abs(poles.real)
    if system.dtype == COMPLEX:
        speeds, widths = np.append(speeds, -speeds), np.tile(widths, 2)
    chosen, last = [0.0], -math.inf
    for speed, width in sorted(zip(speeds.tolist(), widths.tolist(), strict=True)):
        if speed - last > width / 2:
            chosen.append(last := speed)
    s: Array = 1j * np.array(chosen)
    return (1 + s) / (1 - s) if system.discrete else s


class Resolvent:
    """``(s E - A)^-1`` for a reduced pencil, with one of the `points` s for each column.

    That is a Sylvester equation. In real arithmetic, the real and the imaginary part of a column
    are neighbours.
    """

    def __init__(self, pencil: Pencil, points: Array) -> None:
        dtype = self._dtype = pencil.form.dtype
        if dtype == COMPLEX:
            M = np.diag(points)
        else:
            M, k = np.diag(np.repeat(points.real, 2)), np.arange(0, 2 * len(points), 2)
            M[k, k + 1], M[k + 1, k] = points.imag, -points.imag
        self._equation = Equation(pencil, _right_pencil(pencil, M).reduced(dtype), False, -1)

    def solve(self, B: Array, refine: int = code.UNCHECKED) -> Array:
        """NaN if that fails."""
        right = RightSide(np.ascontiguousarray(-B).view(self._dtype))
        outcome = solve_quietly(self._equation, code.GENERAL_SOLUTION, right, refine)
        if outcome.status >= code.FAILED:
            return np.full_like(B, math.nan)
        return np.ascontiguousarray(outcome.X).view(COMPLEX)

    def residual(self, pencil: Pencil, B: Array, X: Array) -> Array:
        """``b - (s E - A) x``, rounded only once, for any `pencil` of the same kind."""
        equation = Equation(pencil, self._equation.right, False, -1)
        B, X = (np.ascontiguousarray(M).view(self._dtype) for M in (B, X))
        residual = extended_residual(equation, code.GENERAL_SOLUTION, -B, X)
        return np.negative(residual, order="C").view(COMPLEX)


def solve_at(pencil: Pencil, points: Array, B: Array, refine: int = code.UNCHECKED) -> Array:
    """``(s E - A)^-1 b`` for each point s and its column b of B; NaN if that fails."""
    return Resolvent(pencil, points).solve(B, refine)
