"""The unstable and marginal poles of a sparse pencil, and the projector that leaves them out.

Arnoldi's method with shift and invert locates a pole. Inverse iteration with a block of vectors
then finds its invariant subspaces, which also serves if it is multiple or defective, as are the
rigid motions of a free structure. All transposes here are plain ones.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
import scipy.linalg

from .._base.arrays import COMPLEX, multiply
from .._base.errors import ConvergenceError
from .._base.types import Array
from .._systems.algebra import left_divide
from ._finite import HIGHEST_INDEX
from ._krylov import arnoldi, length, noise, orthonormal
from ._matrices import Sparse
from ._resolvent import Resolvent, beside

#: More poles than this are not a few.
_MOST_POLES = 100

#: The steps of Arnoldi's method at one shift, and the relative error at which a pole is located.
_STEPS, _LOCATED = 30, 1e-3

#: A pole z is marginal within this times ``1 + |z|`` of the axis; the rates are near one.
_MARGINAL = 1e-12

#: Poles are split off together unless the others are this many times as far from the shift. The
#: steps of inverse iteration then leave nothing of the others.
_GAP, _INVERSE_STEPS = 10, 16


class UnstablePoles:
    """Those found so far, by the bases `right` and `left` of their invariant subspaces.

    The `images` are ``E right`` and ``E^T left``, and ``left^T E right = I``.
    """

    def __init__(self, A: Sparse, E: Sparse) -> None:
        self.A, self.E = A, E
        self.right = self.left = np.zeros((A.shape[0], 0), A.dtype)
        self._pairing, self.images = E, (self.right, self.left)

    def __len__(self) -> int:
        return int(self.right.shape[1])

    def without(self, X: Array, transposed: bool = False) -> Array:
        """The states X, less their parts along these poles."""
        return _less(X, self.left if transposed else self.right, self.images[not transposed])

    def not_driving(self, B: Array, transposed: bool = False) -> Array:
        """The right sides B, less their parts that drive these poles."""
        return _less(B, self.images[transposed], self.right if transposed else self.left)

    def arnoldi(self, step: Callable[[Array], Array], steps: int) -> tuple[Array, Array]:
        """The last basis and matrix of `arnoldi` on the other finite poles; empty without any."""
        start = self.without(noise(self.A.shape[0]).astype(self.A.dtype))
        for _ in range(HIGHEST_INDEX):
            start = self.without(step(start / (length(start) or 1)))
        if not start.any():
            return np.zeros((0, len(start))), np.zeros((1, 0))
        *_, last = arnoldi(lambda x: self.without(step(x)), start, steps)
        return last

    def search(self, at: Resolvent) -> None:
        """Add those that Arnoldi's method finds from this real shift."""
        while any([self.add(self.A, self.E, z) for z in self._located(at)]):
            pass

    def _located(self, at: Resolvent) -> list[complex]:
        if not (H := self.arnoldi(at.step, _STEPS)[1]).size:
            return []
        values, vectors = scipy.linalg.eig(H[:-1])
        poles, errors = at.s + 1 / values, abs(H[-1, -1] * vectors[-1] / values**2)
        wanted = (errors <= _LOCATED * abs(poles)) & (poles.real + errors > -margin(poles))
        if self.A.dtype != COMPLEX:
            wanted &= poles.imag >= 0
        found: list[complex] = poles[wanted].tolist()
        return found

    def add(self, M: Sparse, N: Sparse, z: complex) -> Resolvent | None:
        """Add the poles of (M, N) nearest to z, unless they are stable or have been added.

        The pencil is (A, E), or (E, A) for an infinite pole. Returns it, factored beside them.
        """
        real = M.dtype != COMPLEX
        z = z.real if real and abs(z.imag) <= 2 * _LOCATED * abs(z) else z
        at = beside(M, N, z + margin(z))
        reach = _GAP * abs(at.s - z)
        right, distance = self._cluster(at)
        # Very near a defective pole, its eigenvector hides the rest of the subspace: move away.
        while right.shape[1] > 1 and distance > _GAP**3 * abs(at.s - z):
            at = beside(M, N, z + distance / _GAP**2)
            right, distance = self._cluster(at)
        if not right.size:
            return None
        left = self._inverse_iteration(at, right.shape[1], True)[0]
        if scipy.linalg.eigvals(*(multiply(left.T, P @ right) for P in (M, N))).real.max() < -reach:
            return None
        right, left = _joined(self.right, right, real), _joined(self.left, left, real)
        if right.shape[1] > _MOST_POLES:
            raise ConvergenceError(f"the system has more than {_MOST_POLES} unstable poles")
        if right.shape != left.shape:
            raise ConvergenceError("the stable poles are too close to the others to be split off")
        if M is self.E:  # E is singular on these subspaces, but A + E is not.
            self._pairing = self.A + self.E
        both = self._pairing
        self.right, self.left = right, left_divide(multiply(left.T, both @ right), left.T).T
        self.images = both @ self.right, both.T @ self.left
        return at

    def _cluster(self, at: Resolvent) -> tuple[Array, float]:
        """The right subspace of the poles that are by far the nearest, and the way to the next."""
        for width in 2, 8, 32:
            basis, growth = self._inverse_iteration(at, width, False)
            if (gaps := np.flatnonzero(growth[:-1] > _GAP * growth[1:])).size:
                return basis[:, : gaps[0] + 1], min(1 / growth[gaps[0] + 1], 1 + abs(at.s))
        return basis[:, :0], 0

    def _inverse_iteration(
        self, at: Resolvent, width: int, transposed: bool
    ) -> tuple[Array, Array]:
        """An orthonormal basis, and how much a step enlarges each of its vectors in the mean."""
        X, growth = np.random.default_rng(width).standard_normal((self.A.shape[0], width)), []
        for _ in range(_INVERSE_STEPS):
            X = self.without(at.step(self.without(X, transposed), transposed), transposed)
            X, R = scipy.linalg.qr(X, mode="economic", check_finite=False)
            growth.append(np.log(abs(np.diagonal(R))))
        return X, np.exp(np.mean(growth[HIGHEST_INDEX + 1 :], axis=0))


def margin(z: Any) -> Any:
    """How near to the axis the poles z count as marginal."""
    return _MARGINAL * (1 + abs(z))


def _less(X: Array, own: Array, dual: Array) -> Array:
    """``X - own dual^T X``."""
    return X - multiply(own, dual.T, X.reshape(len(X), -1)).reshape(X.shape) if own.size else X


def _joined(old: Array, new: Array, real: bool) -> Array:
    """An orthonormal basis for both. For a real pencil it spans the conjugate vectors too."""
    return orthonormal([*old.T, *new.real.T, *new.imag.T] if real else [*old.T, *new.T]).T
