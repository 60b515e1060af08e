"""A sparse pencil under a feedback of low rank, and the first feedback for its unstable poles.

As for an observability Gramian, the iteration runs on the plain transposes. So the closed loop is
``A^T - L H``, with ``H = B^T`` and ``L = K^T``.
"""

from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
import scipy.linalg

from .._base.arrays import adjoint, multiply, schur
from .._base.errors import UnstableError
from .._base.types import Array
from .._engine.status import not_stable, show
from .._systems.algebra import form_eigenvalues, left_divide, reorder, right_divide
from .._systems.factors import factors
from .._systems.system import System
from ._krylov import Ritz, orthonormal, ritz_of_finite
from ._lu import LU
from ._matrices import Sparse
from ._part import RestrictedPencil
from ._pencil import Pencil, Survey
from ._unstable import UnstablePoles, margin
from ._workers import Workers

#: A shift keeps this far from the negative of an unstable pole, against the pole's real part.
CLEARANCE = 0.1

#: A mode is not reached, or not seen, if Hautus's matrix is within this distance of a lower rank.
_UNSEEN = 1e-12


class _Difference(NamedTuple):
    """``A - L H``."""

    A: Sparse
    L: Array
    H: Array

    def __matmul__(self, X: Array) -> Array:
        fed_back = multiply(self.L, self.H, X.reshape(len(X), -1))
        return np.asarray(self.A @ X - fed_back.reshape(X.shape))


class ClosedLoop(Pencil):
    """The `plant` under the feedback `L`, which the iteration changes. It is only used transposed.

    Its factorizations are those of the plant, and the feedback enters by Woodbury's formula.
    """

    FIXED_POLES = False

    def __init__(self, plant: Pencil, H: Array) -> None:
        super().__init__(plant.A, plant.E, False, plant.dtype)
        self.plant, self.rate = plant, plant.rate
        self.H, self.L = np.ascontiguousarray(H), np.zeros(H.T.shape, self.dtype)
        self._mirrored: list[complex] = []
        self._solved: WeakKeyDictionary[LU, Array] = WeakKeyDictionary()

    def operators(self, transposed: bool) -> tuple[_Difference, Sparse]:
        return _Difference(self.A.T, self.L, self.H), self.E.T

    def outputs(self, lu: LU, W: Array) -> Array:
        """``H (M - L H)^-1 W = (I - G L)^-1 G W``. ``G = H M^-1`` is kept with M's factors."""
        if lu not in self._solved:
            self._solved[lu] = lu.solve(self.H.T).T
            lu.size += self._solved[lu].nbytes
        G = self._solved[lu]
        return left_divide(np.eye(len(G)) - multiply(G, self.L), multiply(G, W))

    def solve(self, lu: LU, B: Array, transposed: bool) -> Array:
        """``V = M^-1 (B + L H V)``."""
        W = B.reshape(len(B), -1)
        right = rows_times(self.L, self.outputs(lu, W))
        return lu.solve(np.add(right, W, out=right), True).reshape(B.shape)

    def usable(self, p: complex) -> complex:
        """The best shift for a mirrored pole is the very one at which ``A + p E`` is singular."""
        while near := [z for z in self._mirrored if abs(p + z) < CLEARANCE * z.real]:
            p -= 2 * CLEARANCE * near[0].real
        return p

    def ritz(self, states: list[Array], residual: Array, transposed: bool) -> Ritz:
        if isinstance(self.plant, RestrictedPencil):
            return ritz_of_finite(*self.operators(transposed), states)
        return super().ritz(states, residual, transposed)

    def survey(self, workers: Workers) -> Survey:
        return self.plant.survey(workers)

    def unstable(self, *values: complex, cause: str = "") -> UnstableError:
        return not_stable("the closed loop", False, list(map(self.users_pole, values)), cause=cause)

    def mirror(self, kept: UnstablePoles, C: Array) -> Array:
        """Move the unstable ones of these poles to their mirror images, and return X's factor.

        That X solves the Riccati equation for ``C = 0``. Raises if there is no stabilizing one.
        """
        Y, T = _restriction(*self.side(True), kept.left)
        self._require_seen(T, self.H, Y, False)
        right, S = _restriction(*self.side(False), kept.right)
        self._require_seen(S, C, right, True)
        T, U = schur(T)
        poles = form_eigenvalues(T)
        unstable = poles.real > margin(poles)
        if not (k := reorder(unstable, T, U)):
            return Y[:, :0]
        self._mirrored, Y = poles[unstable].tolist(), multiply(Y, U[:, :k])
        # On that subspace, the inverse of X is the observability Gramian of (-T, H Y).
        small = System(-T[:k, :k], None, multiply(self.H, Y), np.zeros((0, 0)), None, 0)
        Z = right_divide(Y, factors(small)[1])
        self.L = self.gain(Z)
        return Z

    def gain(self, Z: Array) -> Array:
        """The L that belongs to ``X = Z Z'``."""
        return np.asarray(self.E.T @ multiply(Z, adjoint(multiply(self.H, Z))))

    def _require_seen(self, T: Array, M: Array, basis: Array, in_cost: bool) -> None:
        """Hautus's test for the rows of M, each in its own units, on an invariant subspace.

        The inputs must reach all poles that are not stable, and the cost must see marginal ones.
        """
        seen = multiply(M, basis) / abs(M).max(axis=1, keepdims=True).clip(1e-300)
        for z in scipy.linalg.eigvals(T).tolist():
            if (abs(z.real) if in_cost else -z.real) > margin(z):
                continue
            shifted = (T - z * np.eye(len(T))) / (1 + abs(z))
            if scipy.linalg.svdvals(np.vstack([shifted, seen]))[-1] <= _UNSEEN:
                mode = self.users_pole(z if abs(z.real) > margin(z) else 1j * z.imag)
                cause = (
                    "lies on the imaginary axis, and C does not see it"
                    if in_cost
                    else "cannot be stabilized: the inputs do not reach it"
                )
                message = f"the equation has no stabilizing solution: the mode {show(mode)} {cause}"
                raise UnstableError(message, [mode])


def _restriction(A: Sparse, E: Sparse, vectors: Array) -> tuple[Array, Array]:
    """An orthonormal basis Y of an invariant subspace, and the T in ``A Y = E Y T``."""
    Y = orthonormal(list(vectors.T)).T
    test = orthonormal(list((E @ Y).T)).conj()
    return Y, left_divide(multiply(test, E @ Y), multiply(test, A @ Y))


def rows_times(tall: Array, small: Array) -> Array:
    """The product, stored by rows, as sparse products and solves want it."""
    return multiply(small.T, tall.T).T
