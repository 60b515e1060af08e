"""The H-infinity norm of a system."""

from __future__ import annotations

import cmath
import math
from typing import Any

import numpy as np

from .._base import codes as code
from .._base.arrays import REAL, common_dtype
from .._base.errors import IllConditionedWarning, SingularEquationError, UnstableError, warn
from .._base.reports import add_report, one_report
from .._base.results import HinfNorm
from .._base.types import Array, Bool, Matrix
from .._engine.driver import solve_quietly
from .._engine.equation import Equation
from .._solvers.factors import factor_problem
from .algebra import finite
from .descriptor import FinitePart, on_finite_part
from .factors import reduced_equation
from .peak import Peak, find_peak
from .polynomial import degree
from .response import Gains, Response, singular_values
from .splitting import classify
from .system import System, read

#: A norm that may err by more than this part draws a warning.
_PROMISE = 1e-8


def hinf_norm(
    A: Any,
    B: Matrix | None = None,
    C: Matrix | None = None,
    *,
    D: Matrix | None = None,
    E: Matrix | None = None,
    discrete: Bool = False,
) -> HinfNorm:
    """The H-infinity norm: the largest singular value of the frequency response, at its peak.

    The response is ``C (s E - A)^-1 B + D`` at ``s = i w``, or at ``exp(i w dt)`` in discrete time.
    The norm is right to 1e-8, also for the difference of two systems that nearly cancel. A system
    is given as to `gramians`, and E may be singular.

    Parameters
    ----------
    D : (p, m) array_like, optional
        The direct term.

    Returns
    -------
    HinfNorm
        The named tuple ``(norm, frequency)``. The frequency w is in radians per unit of time, or
        per step if a discrete system has no sampling time. It may be infinite in continuous time,
        and negative for complex data. An unstable system gives an infinite norm, and the frequency
        of its most unstable pole. One whose response grows with s gives ``(inf, inf)``.

    Raises
    ------
    SingularEquationError
        If the pencil ``(A, E)`` is singular, or no digit of the norm could be found.

    Warns
    -----
    IllConditionedWarning
        If the norm may err by more than 1e-8 of itself, and by more than an ulp in C causes.

    Examples
    --------
    >>> norm, frequency = mateq.hinf_norm([[0, 1], [-4, -0.4]], [0, 1], [0, 1])
    >>> round(norm, 8), round(frequency, 4)
    (2.5, 2.0)
    """
    return peak_gain(read("hinf_norm", A, B, C, D, E, discrete), stable=True)


def peak_gain(system: System, stable: bool) -> HinfNorm:
    """Unless it must be `stable`, the system may have any poles but those on the boundary."""
    with one_report(), np.errstate(all="ignore"):
        system.check_finite()
        try:
            return on_finite_part(system, lambda part: _of_part(part, stable))
        except UnstableError as error:
            pole = error.eigenvalues[0]
            w = cmath.phase(pole) / float(system.dt) if system.discrete else pole.imag
            return HinfNorm(math.inf, abs(w) if system.dtype == REAL else w)
    return HinfNorm(math.nan, math.nan)


def _of_part(part: FinitePart, stable: bool) -> HinfNorm:
    A, B, C, D, E, dt = part.system
    D = part.coefficients[0] if part.coefficients else D
    if len(C) < B.shape[1]:  # The cost goes with the number of inputs.
        A, B, C, D, E = A.T, C.T, B.T, D.T, None if E is None else E.T
    dtype = common_dtype(A, B, C, D, E)
    A, B, C, D = (np.asarray(M, dtype) for M in (A, B, C, D))
    system = System(A, B, C, D, None if E is None else np.asarray(E, dtype), dt)
    equation = reduced_equation(system)
    if stable:
        _require_stable(system, equation)
    if degree(part.coefficients):
        return HinfNorm(math.inf, math.inf)
    if not (B.size and C.size):
        return HinfNorm(float(finite(singular_values(D)).max(initial=0)), 0.0)

    peak = _peak(system, equation)
    add_report("schur", peak.rounds)
    _judge(peak, part.error)
    return HinfNorm(peak.gain, 2 * math.atan(peak.frequency) / float(dt) if dt else peak.frequency)


def _require_stable(system: System, equation: Equation) -> None:
    """For a pole near the boundary, the Lyapunov equation decides, as it does in `gramians`."""
    if len(system.A) and not classify(equation.left, system.discrete)[2].all():
        problem = factor_problem(equation, np.ones((len(system.A), 1)), True)[:4]
        if code.NEARLY_SINGULAR <= solve_quietly(*problem).status <= code.UNSTABLE:
            poles = equation.left.eigenvalues()
            worst = poles[np.argmax(abs(poles) if system.discrete else poles.real)]
            raise UnstableError("a pole is unstable", [complex(worst)])


def _peak(system: System, equation: Equation) -> Peak:
    """The unit circle is the image of the imaginary axis under ``z = (1 + i w) / (1 - i w)``."""
    response, poles = Response(system, equation.left), equation.left.eigenvalues()

    def on_circle(w: Array, peak: float) -> Gains:
        return response.gains(np.exp(2j * np.arctan(w)), peak)

    def on_axis(w: Array, peak: float) -> Gains:
        at_infinity = singular_values(system.D)
        found = np.isfinite(w)
        gains = Gains(np.tile(at_infinity, (len(w), 1)), np.zeros(len(w)), np.zeros(len(w)))
        for whole, part in zip(gains, response.gains(1j * w[found], peak), strict=True):
            whole[found] = part
        return gains

    symmetric = system.dtype == REAL
    if system.discrete:
        return find_peak(on_circle, (poles - 1) / (poles + 1), symmetric)
    return find_peak(on_axis, poles, symmetric)


def _judge(peak: Peak, split_error: float) -> None:
    error = peak.error + split_error
    if error <= max(_PROMISE * peak.gain, peak.inherent):
        return
    if not peak.error < peak.gain:
        raise SingularEquationError("the frequency response has no correct digit at its peak")
    warn(f"the norm is {peak.gain:.3e}, and may err by {error:.1e}", IllConditionedWarning)
