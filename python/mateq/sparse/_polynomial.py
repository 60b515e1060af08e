"""The polynomial in the response of a sparse system whose E is singular.

With the parts Bi and Ci of B and C that belong to the infinite eigenvalues, it is
``Ci (s E - A)^-1 Bi = M0 + s M1 + s^2 M2``. Its value and derivatives at one s give all three.
"""

import itertools

import numpy as np

from .._base.arrays import EPS, multiply, norm, shift
from .._base.types import Array
from .._systems.system import System
from ._finite import UndecidedError
from ._part import RestrictedPencil
from ._resolvent import Resolvent, beside

#: Rounding errors change the response by less than relative errors of this size in A and E would.
_NOISE = 1e-11

#: The split is given up if it changes the response by more than this part of it.
_DOUBTFUL = 1e-6


def polynomial(pencil: RestrictedPencil, whole: System, part: System) -> tuple[list[Array], float]:
    """``D + M0``, M1 and M2, and the error in the response that the split has been seen to cause.

    The B and C of the `part` are those of the `whole` system, projected.
    """
    Bi = pencil.kept.not_driving(whole.B - part.B)
    Ci = pencil.kept.not_driving((whole.C - part.C).T, True).T
    # Just above the poles, whatever is left of them in Bi and Ci counts least.
    fast, slow = beside(pencil.A, pencil.E, np.e * pencil.high), pencil.slow
    states = [-fast.solve(Bi)]
    for _ in range(2):
        states.append(fast.step(states[-1]))
    value, slope, M2 = (multiply(Ci, X) for X in states)
    s, level, D = fast.s.real, _rounding(fast, whole), shift(whole.D, pencil.power_a)
    M1 = slope - 2 * s * M2
    constant = value - s * M1 - s * s * M2

    # The error of a term grows with s, so leading terms at rounding level are set to zero.
    quadratic = abs(M2) * s * s > level
    linear = quadratic | (abs(M1) * s > level)
    M1, M2 = np.where(linear, M1, 0), np.where(quadratic, M2, 0)
    # Beside such terms, the static gain gives a better constant.
    M0 = -multiply(Ci, slow.solve(Bi)) - slow.s * M1 - slow.s**2 * M2
    static = _rounding(slow, whole)
    real = linear | (abs(D + constant) > level) | (abs(D + M0) > static.max())
    direct = np.where(real, D + M0, 0)

    # The two constants must agree, and neither part of B may reach the other part of C.
    error = _beyond(M0 - constant, level)
    for at, rounding in (slow, static), (fast, level):
        X, Xi = (pencil.kept.without(at.solve(B)) for B in (part.B, Bi))
        error = max(error, _beyond(multiply(Ci, X) + multiply(part.C, Xi), rounding))
    points = itertools.chain([slow], pencil.across_the_spectrum())
    gains = (norm(M0) + norm(multiply(part.C, at.solve(part.B))) for at in points)
    if error and not any(error <= _DOUBTFUL * gain for gain in gains):
        raise UndecidedError
    terms = [shift(M, -pencil.power_a - k * pencil.rate) for k, M in enumerate((direct, M1, M2))]
    return terms, float(np.ldexp(error, -pencil.power_a))


def _rounding(at: Resolvent, system: System) -> Array:
    """How far rounding errors may move each entry of the response at this point."""
    X, Y = abs(at.solve(system.B)), abs(at.solve(system.C.T, True))
    sizes = multiply(Y.T, abs(at.A) @ X + abs(at.s) * (abs(at.E) @ X))
    level: Array = _NOISE * sizes + EPS**2 * sizes.max()
    return level


def _beyond(errors: Array, rounding: Array) -> float:
    """The norm of those that rounding does not explain; infinite if they are not numbers."""
    unexplained = np.where(abs(errors) <= rounding, 0, errors)
    return float(norm(unexplained)) if np.isfinite(unexplained).all() else np.inf
