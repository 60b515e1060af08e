"""How much splitting off the infinite eigenvalues has changed the response.

The two parts solve ``(s E - A) x = B u``, and then solve again for the residual that x leaves in
the given equations. C times the second solution is the error, to first order.
"""

from typing import NamedTuple

import numpy as np

from .._base import codes as code
from .._base.arrays import EPS, multiply, norm
from .._base.types import Array
from .._engine.pencil import Pencil
from .projection import peaks, real_times, solve_at
from .splitting import classify
from .staircase import Decoupled
from .system import System

#: An error below this part of the gain is rounding, and does not count.
_ROUNDING = 1e-12

#: Near a marginal pole the data themselves leave the response open. There an error counts only if
#: it is this many times the change that an ulp in them causes.
_BEYOND_INHERENT = 1000

#: Rounding moves a multiple pole along the boundary by up to about this part of its magnitude.
_SCATTER = 1e-4


class SplitError(NamedTuple):
    """The largest error near the poles, and the largest against the peak of the gain."""

    absolute: float = 0.0
    relative: float = 0.0


def split_error(system: System, parts: Decoupled, pencil: Pencil) -> SplitError:
    """The `pencil` is that of the finite part, reduced."""
    if not (pencil.order and system.D.size):
        return SplitError()
    poles, _, stable = classify(pencil, system.discrete)
    points, others = peaks(poles, system), poles[~stable]
    margins = abs(others) - 1 if system.discrete else others.real
    reach = 4 * abs(margins) + _SCATTER * abs(others)
    near = np.asarray((abs(points[:, None] - others) <= reach).any(axis=1))
    near[0] |= others.size > 0  # The first point is at rest, where that scatter has no scale.
    first, second = (_Probe(system, parts, pencil, points[which]) for which in (~near, near))

    errors = np.append(first.errors, np.where(second.exceeds_inherent(), second.errors, 0))
    gains = np.fmax(np.append(first.gains, second.gains), first.finite_gains.max(initial=0))
    counts = ~(errors <= _ROUNDING * gains)
    return SplitError(*(float(M[counts].max(initial=0)) for M in (errors, errors / gains)))


class _Probe:
    """The response at some `points`, each to an input of random phases. NaN if one is a pole."""

    def __init__(self, system: System, parts: Decoupled, pencil: Pencil, points: Array) -> None:
        self._system, self._parts, self._pencil, self._points = system, parts, pencil, points
        self._C, self._random = multiply(system.C, parts.T), np.random.default_rng(0)
        right = multiply(system.B, self._phases((system.B.shape[1], len(points))))
        self._measure(right, self._solve(right))
        # In a stiff finite part the error may be that of the solve alone.
        if (self.errors > _ROUNDING * self.gains).any():
            states = self._solve(right, code.AS_NEEDED)
            if np.isfinite(states).all():
                self._measure(right, states)

    def _measure(self, right: Array, states: Array) -> None:
        A, E, X = self._system.A, self._system.E, real_times(self._parts.T, states)
        residual = right - real_times(E, X) * self._points + real_times(A, X)
        self.errors, self.gains = self._gains(self._solve(residual)), self._gains(states)
        self._X, self.finite_gains = X, self._gains(states[: self._pencil.order])

    def exceeds_inherent(self) -> Array:
        A, E, X = self._system.A, self._system.E, self._X
        moved = EPS * (multiply(abs(E), abs(X * self._points)) + multiply(abs(A), abs(X)))
        inherent = self._gains(self._solve(moved * self._phases(X.shape)))
        return np.asarray(self.errors > _BEYOND_INHERENT * inherent)

    def _phases(self, shape: tuple[int, ...]) -> Array:
        return np.asarray(np.exp(2j * np.pi * self._random.random(shape)))

    def _solve(self, right: Array, refine: int = code.UNCHECKED) -> Array:
        """In the states of the two parts."""
        if not right.size:
            return right
        parts, k = self._parts, self._pencil.order
        right = real_times(parts.W, right)
        infinite = -right[k:]
        for _ in range(parts.steps - 1):
            infinite = real_times(parts.N, infinite) * self._points - right[k:]
        finite = solve_at(self._pencil, self._points, right[:k], refine)
        return np.vstack([finite, infinite])

    def _gains(self, states: Array) -> Array:
        """Those of the leading states, or of all."""
        return norm(multiply(self._C[:, : len(states)], states).T[:, None, :])
