"""The search for the largest gain of a stable response on the imaginary axis.

The poles limit how fast a gain can fall from its peak. Let the *phase* ``t(w)`` be the sum of the
angles of ``i w - pole`` over all poles, which grows by pi across the bandwidth of each. If the gain
has its peak M at ``w0``, then

    gain(w) >= M cos(t(w) - t(w0))        while |t(w) - t(w0)| <= pi / 2.

For polynomials on the unit circle this is a lemma of M. Riesz, and the proof carries over. Suppose
that M is 1, and that the response g, or ``u' G v`` for the singular vectors at ``w0``, is 1 there.
``Re(g exp(i (t - t(w0))))`` and ``cos(t - t(w0))`` are real polynomials of degree n over the same
positive function. Their difference has a double zero at ``w0``, and a zero in each of the n - 2
other intervals between extrema of the cosine. So it keeps its sign in the two next to ``w0``.

So the gains at the ends of an interval bound any peak inside. The search divides each interval
whose bound exceeds the largest gain so far, until none is left.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .._base.types import Array
from .response import Gains

#: The search ends when no gain can exceed the largest one found by this part.
_TOLERANCE = 1e-9

#: Gains that differ by less than this part count as equal.
_TIE = 1e-12

#: The phase is taken so much larger, since the poles are not exact.
_SLACK = 1.1

#: Up to this change of phase, an interval and its neighbours show the curvature of the gain.
_SHORT = 0.1

#: The curvature inside such an interval is at most so many times that at its ends.
_SAFETY = 4

#: A round divides the intervals into about so many parts in all, and each into 2 to `_MOST_PARTS`.
_PARTS, _MOST_PARTS = 32, 8


class Peak(NamedTuple):
    """The true peak is within `error` of `gain`. An ulp in C can change it by `inherent`."""

    gain: float
    frequency: float
    error: float
    inherent: float
    rounds: int


class _Samples(NamedTuple):
    """In ascending order of the frequencies. `roots` are those of the phase's derivatives."""

    frequencies: Array
    phases: Array
    roots: Array
    values: Array
    errors: Array
    inherent: Array


def find_peak(gains: Callable[[Array, float], Gains], poles: Array, symmetric: bool) -> Peak:
    """`gains` takes frequencies, which may be infinite, and the largest gain so far."""
    ends = [0.0, math.inf] if symmetric else [-math.inf, 0.0, math.inf]
    new = np.unique(np.append(abs(poles.imag) if symmetric else poles.imag, ends))
    samples, rounds = _Samples(new, *_phases(new, poles), *gains(new, 0.0)), 1
    while True:
        peak = float(samples.values[:, 0].max())
        bounds = _bounds(samples, peak)
        open_ones = np.flatnonzero(bounds > 1 + _TOLERANCE)
        new = np.setdiff1d(_divided(samples, open_ones), samples.frequencies)
        if not new.size:  # An interval that is still open has no floating-point number inside.
            return _result(samples, peak * max(bounds.max() - 1, 0) if peak else 0.0, rounds)
        new = np.union1d(new, _vertex(samples))
        added = _Samples(new, *_phases(new, poles), *gains(new, peak))
        order = np.argsort(np.append(samples.frequencies, new))
        samples = _Samples(*(np.concatenate(M)[order] for M in zip(samples, added, strict=True)))
        rounds += 1


def _phases(frequencies: Array, poles: Array) -> tuple[Array, Array]:
    """The phase, and the square root of its derivative; at infinity, w times that root."""
    offsets, widths = frequencies[:, None] - poles.imag, abs(poles.real)
    distances = np.where(np.isinf(offsets), 1, np.hypot(offsets, widths))
    roots = np.sqrt((widths / distances / distances).sum(axis=1))
    return np.arctan2(offsets, widths).sum(axis=1), roots


def _divided(samples: _Samples, intervals: Array) -> Array:
    """Points inside the `intervals`. For a single pole, the middle one would halve the phase."""
    parts = min(max(_PARTS // max(len(intervals), 1), 2), _MOST_PARTS)
    w, roots, t = samples.frequencies, samples.roots, np.arange(1, parts)[:, None] / parts
    numerators = np.where(np.isinf(w), np.sign(w), w) * roots
    denominators = np.where(np.isinf(w), 0, roots)
    above, below = (
        (1 - t) * M[intervals] + t * M[intervals + 1] for M in (numerators, denominators)
    )
    return np.asarray(above / below).clip(w[intervals], w[intervals + 1])


def _vertex(samples: _Samples) -> Array:
    """That of the parabola through the largest gain and its neighbours, if it is a new point."""
    k = int(samples.values[:, 0].argmax())
    w, gains = (M[max(k - 1, 0) : k + 2] for M in (samples.frequencies, samples.values[:, 0]))
    slopes = np.diff(gains / gains.max()) / (np.diff(w) / (w[-1] - w[0]))
    vertex = (w[0] + w[1] + (w[-1] - w[0]) * slopes[:1] / (slopes[0] - slopes[-1])) / 2
    return np.asarray(vertex[(w[0] < vertex) & (vertex < w[-1]) & (vertex != w[1])])


def _bounds(samples: _Samples, peak: float) -> Array:
    """For each interval, a bound on the largest gain of all if it lies there, over `peak`."""
    values, errors, h = samples.values, samples.errors, _SLACK * np.diff(samples.phases)
    # A gain counts with its error, but so does the peak: no division makes errors smaller.
    upper = np.minimum(values + errors[:, None], peak) / (peak or 1)
    a, b = upper[:-1, 0], upper[1:, 0]
    low, high = np.minimum(a, b), np.maximum(a, b)
    # The cosine through both ends, if its top lies between them.
    top = np.hypot(high, np.maximum(low - high * np.cos(h), 0) / np.sin(h))
    bounds = np.where(h < math.pi, np.fmax(top, high), math.inf)
    short = np.flatnonzero(h[1:-1] <= _SHORT) + 1
    bounds[short] = np.fmin(bounds[short], _flat_bounds(samples.frequencies, upper, short))
    return bounds


def _flat_bounds(w: Array, values: Array, k: Array) -> Array:
    """For the intervals `k`, from the curvature of each singular value. NaN next to infinity.

    The cosine alone would take 100,000 points for each pole of an all-pass filter.
    """
    length = w[k + 1] - w[k]
    before, after = ((w[k + j + 1] - w[k + j]) / length for j in (-1, 1))
    steps = [values[k + j + 1] - values[k + j] for j in (-1, 0, 1)]
    bends = [
        abs(steps[1] - step / ratio[:, None]) / (1 + ratio[:, None])
        for step, ratio in ((steps[0], before), (steps[2], after))
    ]
    bounds = np.maximum(values[k], values[k + 1]) + _SAFETY / 4 * np.maximum(*bends)
    return np.where(np.isfinite(before + after), bounds.max(axis=1), math.nan)


def _result(samples: _Samples, excess: float, rounds: int) -> Peak:
    """Of equal gains, those at zero and infinity are preferred."""
    w, gains, errors = samples.frequencies, samples.values[:, 0], samples.errors
    tied = gains >= (1 - _TIE) * gains.max()
    best = np.lexsort((gains, tied & (w == math.inf), tied & (w == 0)))[-1]
    worst = (gains + errors).argmax()
    error = gains[worst] + errors[worst] - gains[best] + excess
    return Peak(gains.item(best), w.item(best), float(error), samples.inherent.item(worst), rounds)
