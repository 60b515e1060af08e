"""The projector on the finite eigenvalues of a sparse pencil whose E is singular.

For a real R, ``F = R E (R E - A)^-1`` multiplies the part of a right side that belongs to the
eigenvalue z by ``1 / (1 - z / R)``. On the infinite eigenvalues it is nilpotent: ``F^3 = 0`` if the
index is at most 3. So if R is far above the finite ones, ``(I - F^3)^k`` tends quickly to the
projector on the infinite ones. That needs no knowledge of the structure.
"""

import math

import numpy as np

from .._base.arrays import EPS
from .._base.errors import IllConditionedWarning, SingularEquationError, warn
from .._base.types import Array
from .._systems.staircase import singular_pencil
from ._krylov import length, noise
from ._matrices import Sparse, column_sizes
from ._penalties import PENALTY
from ._resolvent import Resolvent, resolvent

HIGHEST_INDEX = 3

#: R is put this many times above the fastest pole that is known, and may stay if that is `_BELOW`
#: times R. It is no round number, since R must not be a pole itself.
_ABOVE, _BELOW = 50 * math.pi, 0.02

#: R is raised so often at most.
_TRIALS = 16

#: A step that leaves no more than this of a vector has met the end of a nilpotent chain.
_ANNIHILATED = 1e-10


class UndecidedError(ArithmeticError):
    """No gap was found between the finite and the infinite eigenvalues."""


class FiniteProjector:
    """For a pencil that is equilibrated, so that its slower states have rates near one.

    Raises `SingularEquationError` if the pencil is singular or its index is too high.
    """

    def __init__(self, A: Sparse, E: Sparse) -> None:
        # At the first point alone, a high index can make the pencil singular to working precision.
        first = resolvent(A, E, 2 * _ABOVE) or resolvent(A, E, 1 / _ABOVE)
        if not first:
            raise singular_pencil()
        #: The values of R that were tried, in ascending order.
        self.levels = [first]
        self._rise()
        # A pole far above all others is too faint to be seen from below. Look where it may be.
        of_a, of_e = column_sizes(A), column_sizes(E)
        rates, R = of_a[of_e > 0] / of_e[of_e > 0] / math.e, self.top.s.real
        farthest = PENALTY * R / _ABOVE
        if far := _at_a_pole(self.top, rates[rates <= farthest].max(initial=0)):
            self.levels.append(far)
            self._rise()
        if _at_a_pole(self.top, rates[rates > farthest].max(initial=0)):
            warn(
                f"(A, E) has an eigenvalue more than {PENALTY:.0e} times as large as most others, "
                "which has been taken as infinite",
                IllConditionedWarning,
            )

    @property
    def top(self) -> Resolvent:
        return self.levels[-1]

    def _rise(self) -> None:
        """Raise R until only infinite eigenvalues are above it or near it."""
        for _ in range(_TRIALS):
            at = self.top
            if not (pole := _nearest_pole(at)) < math.inf:
                break
            # Rounding moves infinite eigenvalues to where the pencil is singular to working
            # precision.
            if not pole or (pole > _ABOVE * at.s.real and not resolvent(at.A, at.E, 2 * pole)):
                return
            if not (higher := resolvent(at.A, at.E, _ABOVE * pole)):
                break
            self.levels.append(higher)
        raise UndecidedError

    def __call__(self, B: Array, transposed: bool = False) -> tuple[Array, Array]:
        """The part of the right sides B, or of ``C^T``, that drives the finite eigenvalues.

        Also gives the size of the rounding errors in each column. Those along a pole z grow with
        ``R / z``. They stay in the rest of B with the other sign, where a lower R recovers them.
        """
        finite, rest, sizes = np.zeros_like(B), B, abs(B).max(axis=0)
        errors = EPS * sizes * abs(self.top.s / self.levels[0].s) ** 2
        for at in reversed(self.levels):
            changes = [math.inf] * 2  # They fall until they reach the rounding errors.
            while len(changes) < 3 or EPS < changes[-1] < changes[-3] / 4:
                part = rest
                for _ in range(HIGHEST_INDEX):
                    part = _filter(at, part, transposed)
                finite, rest, last = finite + part, rest - part, abs(part).max(axis=0)
                changes.append((last / sizes.clip(1e-300)).max(initial=0))
            errors = np.maximum(errors, last)
        return finite, errors


def _filter(at: Resolvent, B: Array, transposed: bool = False) -> Array:
    """``F B``."""
    return -at.s * at.times_e(at.solve(B, transposed), transposed)


def _at_a_pole(top: Resolvent, s: float) -> Resolvent | None:
    """The pencil at s, if that is far above R and not far above all poles."""
    at = resolvent(top.A, top.E, s) if s > _ABOVE * top.s.real else None
    return at if at and _nearest_pole(at) else None


def _nearest_pole(at: Resolvent) -> float:
    """The rough modulus of a pole that is not far below R, or 0 if there is none.

    This is the power method for ``F (I - F)^7``, whose eigenvalues are about ``(z / R)^7`` below R,
    and ``R / z`` above it. Without such a pole, the vector is annihilated after as many steps as
    the index, and so are its rounding errors, again and again.
    """
    w, growth = noise(at.A.shape[0]).astype(at.A.dtype), []
    for _ in range(2 * HIGHEST_INDEX + 1):
        w = w / (length(w) or 1)
        for _ in range(7):
            w = w - _filter(at, w)
        w = _filter(at, w)
        growth.append(length(w))
    first, later = growth[:HIGHEST_INDEX], growth[HIGHEST_INDEX:]
    # A pole keeps the growth steady, and can then be followed nearer to rounding level.
    steady = max(later) < 1000 * min(later)
    if min(later) <= _ANNIHILATED / (1000 if steady else 1):
        if min(first) > math.sqrt(_ANNIHILATED):
            raise SingularEquationError(
                f"E is singular and the index of (A, E) is above {HIGHEST_INDEX}, which "
                "mateq.sparse does not take; the dense functions take any index",
                [math.inf],
            )
        return 0
    # |I - F| / |F| is |z| / R. It takes two steps, as those of a complex pair can differ much.
    slow = fast = w
    for _ in range(2):
        slow, fast = slow - _filter(at, slow), _filter(at, fast)
    ratio = math.sqrt(length(slow) / (length(fast) or 1e-300))
    mean = math.prod(later) ** (1 / len(later))
    # A vector that grows far less than its pole would make it is rounding noise.
    if ratio <= _BELOW or (ratio < 1e6 and mean < 1e-3 * ratio**7 / (1 + ratio) ** 8):
        return 0
    return at.s.real * (1 / mean if ratio > 10 else ratio)
