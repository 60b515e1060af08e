"""The low-rank ADI iteration for a Riccati equation, and for the test that a pencil is stable.

The first is RADI (Benner, Bujanovic, Kuerschner and Saak, 2018). In the terms of `ClosedLoop`, and
with A and E for their transposes, the equation is ``A X E' + E X A' - L L' + B B' = 0``, where
``L = E X H'``. The columns V of an ADI step on the closed loop satisfy
``(A - L H) V + E V T = W S``, with a small T and S. If ``T' Y + Y T = -S' S - (H V)' H V``, then
X gains ``V Y^-1 V'``, W gains ``E V Y^-1 S'``, and the residual is again ``W W'``.
"""

import math
from collections.abc import Callable

import numpy as np

from .._base.arrays import COMPLEX, adjoint, multiply, norm
from .._base.types import Array
from .._systems.algebra import left_divide, triangularize
from ._adi import Iteration, columns, square
from ._krylov import Ritz
from ._loop import CLEARANCE, ClosedLoop, rows_times
from ._lu import LU
from ._matrices import column_sizes
from ._pencil import Pencil

#: The estimated error of the gain may be this many times the goal.
_GAIN_ERROR = 100

#: By this part of ``B B'``, about, the true residual differs from ``W W'``.
_ROUNDING = 1e-14

#: The chance, about, that a probe passes although the pencil is not stable.
_CHANCE = 1e-5


class Regulator(Iteration):
    """It keeps the feedback of its `loop` up to date. `start` is the factor of the first X.

    The residual must be small both as it is and in the user's `units`, a factor for each row. It
    is measured in those. If B is zero, it is taken against the first ``L L'``.
    """

    DENSE_COST, ENTRY_COST = 5, 400

    def __init__(self, loop: ClosedLoop, B: Array, start: Array, units: Array) -> None:
        super().__init__(loop, True, B, loop.H)
        self.loop, self.blocks = loop, [start]
        given = B if self.scale else loop.L
        self.scale = square(given)
        size = norm(units * given, "M")
        self._units, self._same_units = units / (size or 1), bool((units == units[:1]).all())
        self._users_scale = square(self._units * given)

    def _estimate(self) -> float:
        if self._same_units:
            return super()._estimate()
        W = self._units * self.W
        return max(super()._estimate(), float(norm(multiply(adjoint(W), W))) / self._users_scale)

    def watch_slow_poles(self, lu: LU) -> None:
        super().watch_slow_poles(lu)
        self._at_zero = lu

    @property
    def settled(self) -> bool:
        """L has yet to change by about ``W (H F^-1 W)'``, where F is the closed loop."""
        if not super().settled:
            return False
        change = norm(self.W) * norm(self.loop.outputs(self._at_zero, self.W))
        return bool(change <= _GAIN_ERROR * self.goal * norm(self.loop.L))

    def _poles(self, pairs: Ritz) -> Array:
        """The loop may be unstable on the way. A shift must not mirror such a pole exactly."""
        return np.asarray(pairs.values + CLEARANCE * pairs.values.real.clip(0))

    def _update(self, p: complex, new: list[Array], root: float) -> list[Array]:
        loop, width = self.loop, self.W.shape[1]
        V = np.hstack(new) if len(new) == 2 else new[0]
        HV = multiply(loop.H, V)
        # Y - I is a Gramian of T, whose only eigenvalues are this step's shifts. So the same step
        # gives its factor exactly, and Y = R' R is never formed.
        turn = math.copysign(abs(p), p.imag)
        T = np.array([[2 * p.real, turn], [-turn, 0]] if len(new) == 2 else [[p]])
        shifted = adjoint(T) + p * np.eye(len(T))
        solved = left_divide(shifted if p.imag else shifted.real, adjoint(HV).reshape(len(T), -1))
        parts = columns(p, solved.reshape(HV.T.shape), loop.dtype != COMPLEX)
        one = np.eye(V.shape[1], dtype=loop.dtype)
        inverse = left_divide(triangularize(np.vstack([*map(adjoint, parts), one])), one)
        Z = rows_times(V, inverse)
        images = loop.E.T @ Z
        change = rows_times(images, root * adjoint(inverse[:width]))
        self.W = np.add(change, self.W, out=change)
        loop.L += rows_times(images, adjoint(multiply(HV, inverse)))
        return [Z]

    def linear_share(self) -> float:
        """The size of ``A X E' + E X A'``, which is about ``L L' - B B'``, against ``B B'``."""
        R, m = triangularize(np.hstack([self.loop.L, self.B])), len(self.loop.H)
        difference = multiply(R[:, :m], adjoint(R[:, :m])) - multiply(R[:, m:], adjoint(R[:, m:]))
        return float(norm(difference)) / (self.scale or 1)

    def loop_gains(self) -> tuple[float, float]:
        """``|W' A^-1 W| |H A^-1 H'|``, and what rounding errors may add to it.

        If the plant is definite and their sum is below 1, the closed loop is stable: for some
        t > 0, ``X + t E^-1`` gives a Lyapunov function.
        """
        of_w, of_b, of_h = (
            float(norm(multiply(adjoint(M), self._at_zero.solve(M, True))))
            for M in (self.W, self.B, adjoint(self.loop.H))
        )
        return of_w * of_h, _ROUNDING * of_b * of_h

    def weights(self) -> Array:
        """Compression must keep the residual in both units."""
        A, E = self.loop.side(True)
        sizes = column_sizes(A * self._units) * column_sizes(E * self._units)
        return np.asarray(
            np.maximum(super().weights(), np.sqrt(sizes) / self._users_scale * self.scale)
        )

    def to_preserve(self, Z: Array) -> Array:
        """With these, L stays as it is."""
        return adjoint(multiply(self.loop.H, Z))

    def residual(self, Z: Array) -> Callable[[Array], Array]:
        linear, units, L = super().residual(Z), self._units[:, 0], self.loop.gain(Z)

        def times(x: Array) -> Array:
            x = units * x
            quadratic = np.einsum("ij,j", L, np.einsum("ij,i", L, x.conj()).conj())
            return np.asarray(units * (self.scale * linear(x) - quadratic) / self._users_scale)

        return times


class Probe(Iteration):
    """The steps for a random right side w, which converge only if the pencil is stable.

    No step shrinks ``|y' W|`` for a unit left eigenvector y of a pole that is not stable. The
    entries of w are standard normal, and so is ``y' w``. It may have lost its parts along poles
    that are not in question.
    """

    def __init__(self, pencil: Pencil, w: Array) -> None:
        super().__init__(pencil, True, w.astype(pencil.dtype), None)
        self.goal = _CHANCE**2 / (self.scale or 1)

    def _update(self, p: complex, new: list[Array], root: float) -> list[Array]:
        super()._update(p, new, root)
        return []
