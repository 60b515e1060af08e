"""The polynomial in the response of a sparse system whose E is singular.

With the parts Bi and Ci of B and C that belong to the infinite eigenvalues, it is
``Ci (s E - A)^-1 Bi = M0 + s M1 + s^2 M2``. Its value and derivatives at one s give all three.
"""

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
    at = beside(pencil.A, pencil.E, np.e * pencil.high)
    states = [-at.solve(Bi)]
    for _ in range(2):
        states.append(at.step(states[-1]))
    value, slope, M2 = (multiply(Ci, X) for X in states)
    s, level, D = at.s.real, _rounding(at, whole), shift(whole.D, pencil.power_a)
    M1 = slope - 2 * s * M2
    constant = value - s * M1 - s * s * M2

    # The error of a term grows with s, so leading terms at rounding level are set to zero.
    quadratic = abs(M2) * s * s > level
    linear = quadratic | (abs(M1) * s > level)
    M1, M2 = np.where(linear, M1, 0), np.where(quadratic, M2, 0)
    # The constant is most accurate from the static gain.
    slow, z = pencil.slow, pencil.slow.s.real
    M0 = -multiply(Ci, slow.solve(Bi)) - z * M1 - z * z * M2
    direct = np.where(linear | (abs(D + constant) > level), D + M0, 0)

    # The constant must be the same at both points, and the two parts must not drive each other.
    errors, gain = [np.where(abs(M0 - constant) > level, M0 - constant, 0)], float(norm(M0))
    for point in slow, at:
        X, Xi = (pencil.kept.without(point.solve(B)) for B in (part.B, Bi))
        mixed = multiply(Ci, X) + multiply(part.C, Xi)
        errors.append(np.where(abs(mixed) > _rounding(point, whole), mixed, 0))
        gain = max(gain, float(norm(multiply(part.C, X))))
    error = float(norm(np.array(errors)).max())
    if not error <= _DOUBTFUL * gain:
        raise UndecidedError
    terms = [shift(M, -pencil.power_a - k * pencil.rate) for k, M in enumerate((direct, M1, M2))]
    return terms, float(np.ldexp(error, -pencil.power_a))


def _rounding(at: Resolvent, system: System) -> Array:
    """How far rounding errors may move each entry of the response at this point."""
    X, Y = abs(at.solve(system.B)), abs(at.solve(system.C.T, True))
    sizes = multiply(Y.T, abs(at.A) @ X + abs(at.s) * (abs(at.E) @ X))
    level: Array = _NOISE * sizes + EPS * sizes.max()
    return level
