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
from ._unstable import margin
from ._workers import Workers

#: A shift keeps this far from the negative of an unstable pole, against the pole's real part.
_CLEARANCE = 0.1

#: The inputs do not reach a mode if Hautus's matrix is within this distance of a lower rank.
_OUT_OF_REACH = 1e-12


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

    def solve(self, lu: LU, B: Array, transposed: bool) -> Array:
        """``(M - L H)^-1 B = M^-1 (B + L (I - G L)^-1 G B)``. ``G = H M^-1`` is kept with M."""
        if lu not in self._solved:
            self._solved[lu] = lu.solve(self.H.T).T
            lu.size += self._solved[lu].nbytes
        G, W = self._solved[lu], B.reshape(len(B), -1)
        inputs = left_divide(np.eye(len(G)) - multiply(G, self.L), multiply(G, W))
        return lu.solve(W + multiply(inputs.T, self.L.T).T, True).reshape(B.shape)

    def usable(self, p: complex) -> complex:
        """The best shift for a mirrored pole is the very one at which ``A + p E`` is singular."""
        while near := [z for z in self._mirrored if abs(p + z) < _CLEARANCE * z.real]:
            p -= 2 * _CLEARANCE * near[0].real
        return p

    def ritz(self, states: list[Array], residual: Array, transposed: bool) -> Ritz:
        if isinstance(self.plant, RestrictedPencil):
            return ritz_of_finite(*self.operators(transposed), states)
        return super().ritz(states, residual, transposed)

    def survey(self, workers: Workers) -> Survey:
        return self.plant.survey(workers)

    def unstable(self, *values: complex, cause: str = "") -> UnstableError:
        return not_stable("the closed loop", False, list(map(self.users_pole, values)), cause=cause)

    def mirror(self, left: Array) -> Array:
        """Move the unstable poles of this invariant subspace to their mirror images.

        Returns the factor of the X that does so. It solves the Riccati equation for ``C = 0``.
        """
        A, E = self.side(True)
        Y = orthonormal(list(left.T)).T
        test = adjoint(images := E @ Y)
        T, U = schur(left_divide(multiply(test, images), multiply(test, A @ Y)))
        poles = form_eigenvalues(T)
        self._check_reach(T, multiply(self.H, Y, U), poles[poles.real > -margin(poles)])
        unstable = poles.real > margin(poles)
        if not (k := reorder(unstable, T, U)):
            return Y[:, :0]
        self._mirrored, Y = poles[unstable].tolist(), multiply(Y, U[:, :k])
        # On that subspace, the inverse of X is the observability Gramian of (-T, H Y).
        small = System(-T[:k, :k], None, multiply(self.H, Y), np.zeros((0, 0)), None, 0)
        Z = right_divide(Y, factors(small)[1])
        self.L = E @ multiply(Z, adjoint(multiply(self.H, Z)))
        return Z

    def _check_reach(self, T: Array, HY: Array, poles: Array) -> None:
        """Hautus's test, with each input taken in units of its own size."""
        HY = HY / abs(self.H).max(axis=1, keepdims=True).clip(1e-300)
        for z in poles.tolist():
            shifted = (T - z * np.eye(len(T))) / (1 + abs(z))
            if scipy.linalg.svdvals(np.vstack([shifted, HY]))[-1] <= _OUT_OF_REACH:
                mode = self.users_pole(z if abs(z) > margin(z) else 0)
                raise UnstableError(
                    f"the equation has no stabilizing solution: the mode {show(mode)} cannot be "
                    "stabilized: the inputs do not reach it",
                    [mode],
                )
