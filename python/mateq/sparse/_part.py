"""A sparse pencil, restricted to its finite and stable eigenvalues."""

import math
from collections.abc import Iterator

from .._base.arrays import EPS
from .._base.errors import ConvergenceError, UnstableError
from .._base.types import Array
from .._systems.system import System
from ._finite import HIGHEST_INDEX, FiniteProjector
from ._krylov import Ritz, orthonormal, ritz_of_finite
from ._lu import LU
from ._matrices import Sparse
from ._pencil import STEPS, Pencil, Survey
from ._resolvent import Resolvent, beside, resolvent
from ._unstable import UnstablePoles
from ._workers import Workers

#: A projection is repeated if its rounding errors are above this part of its result.
_ACCURATE = 1e-12

#: The ratio of the real shifts at which the spectrum is sampled.
_STRIDE = 100

#: The steps that correct a solve with a shifted A. The shift is far nearer than the stable poles.
_CORRECTIONS = 16


class RestrictedPencil(Pencil):
    """The iteration runs on it as on any other, from right sides that have been `project`ed.

    It leaves out the infinite eigenvalues if E is `singular`, and the unstable poles if they are
    to be kept. The system must be equilibrated.

    Attributes
    ----------
    slow : Resolvent
        At zero, or beside it if that is a pole.
    low, high : float
        The least and the greatest modulus of the remaining poles, roughly.
    """

    def __init__(self, system: System, singular: bool, keep: bool) -> None:
        super().__init__(system.A, system.E, system.discrete, system.dtype)
        self.finite = FiniteProjector(self.A, self.E) if singular else None
        self.kept, self._keep = UnstablePoles(self.A, self.E), keep
        self._named: tuple[complex, ...] = ()
        self.slow = self._at_zero(self.A, self.E)
        self._fast = self.finite.top if self.finite else self._at_zero(self.E, self.A)
        if keep:
            self.kept.search(self.slow)
        self._find_ends()

    def _at_zero(self, M: Sparse, N: Sparse) -> Resolvent:
        """For ``(E, A)``, zero stands for infinity, which is the pole -1 in discrete time."""
        if at := resolvent(M, N, 0) or (self.kept.add(M, N, 0) if self._keep else None):
            return at
        error = self.unstable(0 if M is self.A else math.inf, cause=", to working precision")
        raise not_split_off(error) if self._keep else error

    def _find_ends(self) -> None:
        ends = (self.slow.step, STEPS), (self._multiply_by_poles, STEPS // 2)
        bases = (self.kept.arnoldi(*end)[0] for end in ends)
        self._ends = [self.ritz(list(basis), None, False) for basis in bases if basis.size]
        moduli = [abs(z) for pairs in self._ends for z in pairs.values.tolist()] or [1.0]
        self.low, self.high = min(moduli), max(moduli)

    def _multiply_by_poles(self, x: Array) -> Array:
        """``E^-1 A x``; for a singular E, a multiple of what stands for that on the finite part."""
        x = self._fast.solve(self.A @ x)
        for _ in range(HIGHEST_INDEX if self.finite else 0):
            x = self._fast.s * self._fast.step(x)
        return x

    def across_the_spectrum(self) -> Iterator[Resolvent]:
        """At real shifts from `high` down to `low`."""
        for k in range(1 + int(math.log(self.high / self.low, _STRIDE))):
            yield beside(self.A, self.E, self.high / math.e / _STRIDE**k)

    def survey(self, workers: Workers) -> Survey:
        for pairs in self._ends:
            self.check_ritz_values(pairs, False)
        return Survey(self.low, self.high, False, self.slow.lu)

    def project(self, B: Array, transposed: bool = False) -> Array:
        """The part of the right sides B, or of ``C^T``, that drives the remaining poles."""
        B = B.astype(self.dtype)
        for _ in range(2):
            B, errors = self.finite(B, transposed) if self.finite else (B, EPS * abs(B).max(axis=0))
            B = self.kept.not_driving(B, transposed)
            if (errors <= _ACCURATE * abs(B).max(axis=0)).all():
                break
        return B

    def restrict(self, X: Array, transposed: bool) -> Array:
        return self.kept.without(X, transposed)

    def left_out(self, transposed: bool) -> Array:
        images = self.kept.images[transposed]
        return orthonormal(list(images.T)) if self.kept else images.T

    def ritz(self, states: list[Array], residual: Array | None, transposed: bool) -> Ritz:
        return ritz_of_finite(*self.side(transposed), states)

    def divide(self, lu: LU, B: Array) -> Array:
        """A marginal pole makes A singular, and `lu` is then that of a slightly shifted A."""
        right = B
        for _ in range(_CORRECTIONS if self.slow.s else 0):
            right = B - self.slow.s * (self.E @ self.kept.without(lu.solve(right)))
        return self.kept.without(super().divide(lu, right))

    def unstable(self, *values: complex, cause: str = "") -> UnstableError:
        self._named = values
        return super().unstable(*values, cause=cause)

    def keep_more(self) -> bool:
        """Leave out the pole that the last exception has named, and search the spectrum for others.

        Return whether any was found.
        """
        before = len(self.kept)
        for z in self._named:
            self.kept.add(self.A, self.E, z)
        for at in self.across_the_spectrum():
            self.kept.search(at)
        self._find_ends()
        return len(self.kept) > before


def not_split_off(error: UnstableError) -> ConvergenceError:
    return ConvergenceError(f"{error}; the search for the poles to keep has not converged")
