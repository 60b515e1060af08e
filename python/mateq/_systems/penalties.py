"""Boundary values that are imposed by a huge entry on the diagonal of A, such as 1e30."""

from typing import Any

import numpy as np

from .._base.types import Array
from .system import System

#: Beyond about this ratio of speeds, the QZ iteration takes the faster pole for an infinite one.
PENALTY = 1e15


def penalized(A: Any, E: Any) -> Array:
    """The states whose speed ``|A[i, i] / E[i, i]|`` lies above a gap of the factor `PENALTY`.

    It must also exceed `PENALTY` itself: a zero pole that rounding has moved leaves such a gap too.
    """
    a, e = abs(A.diagonal()), 1 if E is None else abs(E.diagonal())
    with np.errstate(all="ignore"):
        speeds = np.where(e > 0, a / e, 0)
    ordered = np.unique(speeds[speeds > 0])
    fast = ordered[1:][ordered[1:] / PENALTY > np.maximum(ordered[:-1], 1)]
    return np.flatnonzero(speeds >= fast[0]) if fast.size else np.arange(0)


def constrained(system: System, states: Array) -> System:
    """The dense system in which the equations of these `states` are ``0 = A[i, i] x[i] + B[i] u``.

    An entry of B is a boundary value if it has the penalty as a factor. Otherwise it is a load on
    the boundary, which has no effect.
    """
    A, B, E = system.A.copy(), system.B.copy(), system.E.copy()
    a, e = A[states, states], E[states, states]
    B[states] *= abs(B[states]) > (np.sqrt(abs(a)) * np.sqrt(abs(e)))[:, None]
    A[states] = E[states] = 0
    A[states, states] = a
    return system._replace(A=A, B=B, E=E)
