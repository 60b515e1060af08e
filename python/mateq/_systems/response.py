"""The singular values of a frequency response, accurate even where its terms cancel."""

import math
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from .._base import codes as code
from .._base.arrays import COMPLEX, EPS, multiply, norm
from .._base.types import Array
from .._engine.pencil import Pencil
from .algebra import finite
from .projection import Resolvent
from .system import System

#: Refinement aims at this part of the peak gain, plus `_OF_THE_GAP` times the distance below it.
_OF_THE_PEAK, _OF_THE_GAP = 1e-11, 1e-3

#: Refinement stops after so many steps, or at one that has not halved the error.
_MOST_STEPS = 40

#: About so many columns are solved for at once. Their matrix of points is stored as a full one.
_COLUMNS = 64


class Gains(NamedTuple):
    """For each point: the singular `values`, their `errors`, and what an ulp in C may do."""

    values: Array
    errors: Array
    inherent: Array


class Response:
    """``C (s E - A)^-1 B + D``, for a system of one dtype and its reduced `pencil`."""

    def __init__(self, system: System, pencil: Pencil) -> None:
        A, _, C, _, E, _ = self._system = system
        self._pencil, p = pencil, len(C)
        self._units = np.ldexp(1.0, pencil.scales(1))
        self._reach = float(norm(C * self._units.T))
        # The residual of [A 0; C 0] Z - [E 0; 0 0] Z s = -[B; D] at Z = [X; 0] has both the
        # residual of the states and the outputs.
        stacked = np.pad(np.vstack([A, C]), ((0, 0), (0, p)))
        self._stacked = Pencil("AE", stacked, None if E is None else np.pad(E, (0, p)), False, 0)

    def gains(self, points: Array, peak: float) -> Gains:
        """At finite `points`. The `peak` is the largest gain that is known so far."""
        step, parts = max(_COLUMNS // self._system.B.shape[1], 1), []
        for start in range(0, len(points), step):
            some = points[start : start + step]
            gains = self._refined(some, peak, code.UNCHECKED)
            if _excess(gains, peak):  # The driver may find better units for the states.
                with suppress(OverflowError):
                    second = self._refined(some, peak, code.AS_NEEDED)
                    gains = min(gains, second, key=lambda found: found.errors.max())
            parts.append(gains)
            peak = _certain_peak(gains, peak)
        return Gains(*map(np.concatenate, zip(*parts, strict=True)))

    def _refined(self, points: Array, peak: float, refine: int) -> Gains:
        """Each correction goes into the residual and the outputs, so no state is ever rounded."""
        _, B, C, D, _, _ = self._system
        (n, m), p, count = B.shape, len(C), len(points)
        resolvent = Resolvent(self._pencil, np.repeat(points, m))

        def by_point(Y: Array) -> Array:
            return Y.reshape(len(Y), count, m).swapaxes(0, 1)

        def rounding(X: Array) -> Array:
            return EPS * norm(by_point(multiply(abs(C), abs(X))))

        def balanced_size(X: Array) -> Array:
            return np.asarray((abs(X) / self._units).max(axis=0).reshape(count, m).max(axis=1))

        residual = np.tile(np.vstack([B, D]).astype(COMPLEX), count)
        X = step = resolvent.solve(residual[:n], refine)
        size, lost, worst = balanced_size(step), np.zeros(count), math.inf
        for _ in range(_MOST_STEPS):
            padded = np.vstack([step, np.zeros((p, count * m))])
            residual = resolvent.residual(self._stacked, residual, padded)
            step = resolvent.solve(residual[:n], refine)
            # The residual was rounded, which costs a rounding error of each step.
            X, change, lost = X + step, multiply(C, step), lost + rounding(step)
            values = singular_values(by_point(finite(residual[n:] + change)))
            # The next step may reach an output that this one has not, beyond another weak link.
            size, before = balanced_size(step), size
            unseen = self._reach * size * np.fmin(size / before, 1)
            gains = Gains(values, norm(by_point(change)) + lost + unseen, rounding(X))
            excess = _excess(gains, peak)
            if not 0 < excess < worst / 2:
                break
            worst = excess
        return gains


def _certain_peak(gains: Gains, peak: float) -> float:
    return max(peak, float((gains.values[:, 0] - gains.errors).max()))


def _excess(gains: Gains, peak: float) -> float:
    """The largest of the errors that miss the aim, or 0."""
    peak = _certain_peak(gains, peak)
    gaps = np.maximum(peak - gains.values[:, 0], 0)
    aims = _OF_THE_PEAK * (peak + gains.inherent) + _OF_THE_GAP * gaps
    return float(gains.errors[gains.errors > aims].max(initial=0))


def singular_values(stack: Array) -> Array:
    """Those of each matrix, which has no more columns than rows."""
    if stack.shape[-1] == 1:
        return norm(stack)[..., None]
    return np.asarray(np.linalg.svd(stack, compute_uv=False))
