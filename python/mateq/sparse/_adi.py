"""The low-rank ADI iteration for one Gramian, with its residual in factored form.

The steps are those of Benner, Kuerschner and Saak (2013). From ``W = B``, a shift p with
``Re p < 0`` gives ``V = (A + p E)^-1 W``. Z gains the columns ``sqrt(-2 Re p) V``, W loses
``2 Re p E V``, and the residual is ``W W'``.
"""

import math
from collections import deque
from collections.abc import Callable

import numpy as np

from .._base.arrays import COMPLEX, adjoint, multiply, norm, svd
from .._base.types import Array
from ._krylov import Ritz, noise, orthogonal_part
from ._lu import LU
from ._matrices import column_sizes
from ._pencil import Pencil

#: The number of recent directions on which the pencil is projected.
_MEMORY = 12

#: The residual of a stable pencil may grow for a while, by its nonnormality or by the units of its
#: states, but not this far. An unstable eigenvalue draws a shift, and then soon gets there.
_DIVERGED = 1e60

#: The last steps may still have added this many times the goal to what the outputs see.
_SETTLED = 1e3

#: The square of the static gain may have fallen by this factor less than the residual has.
_STATIC = 10

#: No shift comes nearer to the axis than this, against its modulus.
_LEAST_DAMPING = 1e-10


def columns(p: complex, V: Array, real: bool) -> list[Array]:
    """What a step adds to Z. For `real` data it takes p and its conjugate, from one solve."""
    if p.imag and real:
        ratio, root = p.real / p.imag, 2 * math.sqrt(-p.real)
        return [root * (V.real + ratio * V.imag), root * math.hypot(1, ratio) * V.imag]
    return [np.multiply(V, math.sqrt(-2 * p.real), out=V)]


def square(M: Array) -> float:
    """The 2-norm of ``M M'``."""
    return float(svd(multiply(adjoint(M), M), False)[1].max(initial=0))


class Iteration:
    """For the pencil or its plain transpose, and a B near one in size.

    The residual is normwise, and can hide states that are small in their units. So if there are
    `outputs` C, the iteration also goes on until ``|C Z|`` has settled, which has no such units.
    That is ruled by the fast poles. For the slow ones, ``|C A^-1 W|`` must have fallen as W has.
    """

    #: The nanoseconds that the dense solver takes, over the cube of the order.
    DENSE_COST = 1

    #: Those that an entry of Z costs beside its solve: in products, and in compression.
    ENTRY_COST = 40

    def __init__(self, pencil: Pencil, transposed: bool, B: Array, outputs: Array | None) -> None:
        self.pencil, self.transposed = pencil, transposed
        self.B = self.W = np.ascontiguousarray(B)
        self.scale = square(B)
        self.blocks: list[Array] = []
        self.steps, self.goal = 0, 1.0
        self.estimate = Iteration._estimate(self)
        #: The last round's shifts, and the logarithm of what they have gained.
        self.last_round: list[complex] = []
        self.progress = 0.0
        self._outputs = outputs
        self._seen: list[float] = []
        self._static = np.zeros(0)
        self._gains = [0.0]
        self._mixture = noise(B.shape[1])
        self._recent: deque[Array] = deque(maxlen=_MEMORY)

    def watch_slow_poles(self, lu: LU) -> None:
        """Follow the static gain from W to a mixture of the outputs, given the factors of A."""
        if self._outputs is not None:
            mixed = np.einsum("ij,i", self._outputs, noise(len(self._outputs)))
            other = not self.transposed
            self._static = self.pencil.restrict(lu.solve(mixed, other), other)
            self._gains = [self._static_gain()]

    def _static_gain(self) -> float:
        return float(norm(np.einsum("ij,i", self.W, self._static)[None, :]))

    def _estimate(self) -> float:
        """The Frobenius norm of the residual, but for rounding, over the 2-norm of ``B B'``."""
        return float(norm(multiply(adjoint(self.W), self.W))) / self.scale if self.scale else 0.0

    @property
    def settled(self) -> bool:
        """Whether the outputs have next to nothing more to see."""
        recent = math.hypot(*self._seen[-max(2, len(self.last_round)) :])
        enough = recent <= math.sqrt(_SETTLED * self.goal) * math.hypot(*self._seen)
        return (enough and self._static_estimate <= self.goal) or not self.W.any()

    @property
    def _static_estimate(self) -> float:
        """Like `estimate` for the residual, this must fall to the goal."""
        return (self._gains[-1] / (max(self._gains) or 1)) ** 2 / _STATIC

    @property
    def done(self) -> bool:
        return self.estimate <= self.goal and self.settled

    @property
    def distance(self) -> float:
        """The logarithm of what the residual has yet to lose."""
        return math.log(max(self.estimate / self.goal, 10))

    def advance(self, shifts: list[tuple[complex, LU]], go_on: Callable[[], bool]) -> None:
        """Take these steps, unless it is done before or is not to `go_on`."""
        before = self.estimate
        self.last_round = [p for p, _ in shifts] or self.last_round
        for p, lu in shifts:
            if self.done or not go_on():
                break
            self._step(p, lu)
            self.estimate = self._estimate()
            if not self.estimate < _DIVERGED:
                if math.isfinite(self.estimate):
                    self.model()  # which may name the eigenvalue
                raise self.pencil.unstable()
        self.progress = math.log(before / self.estimate) if self.estimate else math.inf

    def _step(self, p: complex, lu: LU) -> None:
        V = self.pencil.restrict(self.pencil.solve(lu, self.W, self.transposed), self.transposed)
        new = columns(p, V, self.pencil.dtype != COMPLEX)
        self.steps += len(new)
        self._recent.extend(np.einsum("ij,j", block, self._mixture) for block in new)
        new = self._update(p, new, math.sqrt(-2 * len(new) * p.real))
        self.blocks += new
        if self._outputs is not None:
            self._seen.append(math.hypot(*(norm(multiply(self._outputs, Z)) for Z in new)))
            self._gains.append(self._static_gain())

    def _update(self, p: complex, new: list[Array], root: float) -> list[Array]:
        """Bring W up to date with the `columns` of a step, and return what Z gains."""
        change = self.pencil.side(self.transposed)[1] @ new[0]
        change *= root
        self.W = np.add(change, self.W, out=change)
        return new

    def _poles(self, pairs: Ritz) -> Array:
        """The Ritz values on which to plan."""
        self.pencil.check_ritz_values(pairs, self.transposed)
        return pairs.values

    def model(self) -> tuple[Array, Array]:
        """Stable Ritz values, and the squares of the residual's parts along them.

        All columns go through the same steps, so a random mixture of them stands for all.
        """
        w = np.einsum("ij,j", self.W, self._mixture)
        pairs = self.pencil.ritz([*reversed(self._recent)], w, self.transposed)
        if not len(poles := self._poles(pairs)):
            return np.array(self.last_round), np.ones(len(self.last_round))
        images = pairs.images / np.linalg.norm(pairs.images, axis=0)
        parts = np.linalg.lstsq(images, np.einsum("ij,j", pairs.test.conj(), w))[0]
        weights = abs(parts / abs(parts).max(initial=1e-300)) ** 2 + 1e-30
        if self.estimate < self._static_estimate:  # The slow poles count for more in that.
            static = weights * (abs(poles).min() / abs(poles)) ** 2
            share = self.estimate / self._static_estimate
            weights = share * weights / weights.sum() + static / static.sum()
        damping = np.maximum(abs(poles.real), _LEAST_DAMPING * abs(poles))
        return -damping + 1j * poles.imag, weights

    def residual(self, Z: Array) -> Callable[[Array], Array]:
        """The product of ``(A Z Z' E' + E Z Z' A' + B B') / |B B'|`` with a vector."""
        (A, E), B = self.pencil.side(self.transposed), self.B
        left_out = self.pencil.left_out(self.transposed)

        def times(x: Array) -> Array:
            y = orthogonal_part(left_out, x)[1].conj()
            left = multiply(np.stack([E.T @ y, A.T @ y]), Z)
            both = multiply(Z, adjoint(left))
            given = np.einsum("ij,j", B, np.einsum("ij,i", B, y).conj())
            whole = A @ both[:, 0] + E @ both[:, 1] + given
            return orthogonal_part(left_out, whole / self.scale)[1]

        return times

    def weights(self) -> Array:
        """For each state, the geometric mean of the sizes of its columns in A and E."""
        A, E = self.pencil.side(self.transposed)
        return np.asarray(np.sqrt(column_sizes(A) * column_sizes(E)))

    def to_preserve(self, Z: Array) -> Array:
        """Combinations of the columns of Z, in columns, that compression must keep whole."""
        return np.zeros((Z.shape[1], 0))

    def factor(self) -> Array:
        """Z, stored by columns. Its blocks become one."""
        Z = np.empty((len(self.B), sum(M.shape[1] for M in self.blocks)), self.B.dtype, "F")
        stop = Z.shape[1]
        while self.blocks:
            block = self.blocks.pop()
            Z[:, stop - block.shape[1] : stop], stop = block, stop - block.shape[1]
        self.blocks = [Z]
        return Z
