"""The pencil of a sparse equation: its checks, and the ends of its spectrum."""

import math
from functools import partial
from typing import Any, NamedTuple

import numpy as np
import scipy.sparse

from .._base.arrays import shift
from .._base.errors import UnstableError
from .._base.types import Array
from .._engine.status import not_stable
from .._systems.system import InfiniteEigenvalue
from ._krylov import Ritz, arnoldi, length, noise, orthonormal, ritz
from ._lu import LU, SingularMatrixError, invert
from ._matrices import Sparse, normalized
from ._workers import Workers

#: The steps of Arnoldi's method at each end of the spectrum. Shifts need no more than a digit.
STEPS = 10

#: A Ritz value right of the axis is looked into once its residual is this part of its real part.
_CONVERGED = 1e-4

#: An eigenvalue is on the axis if its real part is within this share of its modulus.
_ON_THE_AXIS = 1e-11

#: In badly scaled units a Ritz value is less accurate than that. So one within this share of the
#: axis is first corrected by inverse iteration.
_NEAR_THE_AXIS = 1e-5


class Survey(NamedTuple):
    """The least and the greatest modulus of an eigenvalue, roughly, and the factors of A.

    A `definite` pencil is Hermitian, and has been shown to have only negative eigenvalues.
    """

    low: float
    high: float
    definite: bool
    lu: LU


class Pencil:
    """The matrices A and E of ``A X E' + E X A' = -B B'``, both near one in size.

    A Stein equation is the one with ``A - E`` and ``A + E``, and with twice the right side.
    The user's factor is `unit` times ``2**power`` times that of this equation.
    """

    #: Whether the poles are those that the survey has seen.
    FIXED_POLES = True

    def __init__(self, A: Sparse, E: Sparse | None, discrete: bool, dtype: np.dtype) -> None:
        self.order: int = A.shape[0]
        self.discrete, self.dtype, self._given_e = discrete, dtype, E
        if E is None:
            E = scipy.sparse.eye_array(self.order, format="csc")
        if discrete:
            A, E = (A - E) / 2, (A + E) / 2
        (self.A, self.power_a), (self.E, power_e) = (normalized(M.astype(dtype)) for M in (A, E))
        self.unit = math.sqrt(0.5) if discrete else 1.0
        self.power, self.rate = -(self.power_a + power_e) // 2, self.power_a - power_e

    def side(self, transposed: bool) -> tuple[Sparse, Sparse]:
        return (self.A.T, self.E.T) if transposed else (self.A, self.E)

    def operators(self, transposed: bool) -> tuple[Any, Sparse]:
        """The two whose eigenvalues are the poles. A closed loop has its feedback in the first."""
        return self.side(transposed)

    def solve(self, lu: LU, B: Array, transposed: bool) -> Array:
        """With the shifted `operators`, given what `factorize` has returned."""
        return lu.solve(B, transposed)

    def usable(self, p: complex) -> complex:
        """The shift p, or one near it if `solve` would be inaccurate there."""
        return p

    def restrict(self, X: Array, transposed: bool) -> Array:
        """The result of a solve, less its rounding errors along eigenvalues that are left out."""
        return X

    def left_out(self, transposed: bool) -> Array:
        """An orthonormal basis, in rows, of the directions in which a residual does no harm."""
        return np.zeros((0, self.order))

    def ritz(self, states: list[Array], residual: Array, transposed: bool) -> Ritz:
        """The pencil, projected on the latest directions of an iteration."""
        return ritz(*self.operators(transposed), orthonormal([*states, residual]))

    def divide(self, lu: LU, B: Array) -> Array:
        """Solve with the user's A, or with ``A - E`` in discrete time, given the survey's `lu`."""
        return shift(lu.solve(B), -self.power_a - self.discrete)

    def factorize(self, p: complex) -> LU:
        """``A + p E``, in real arithmetic if it is real."""
        try:
            return LU(self.A + (p if p.imag else p.real) * self.E)
        except SingularMatrixError:
            raise self.unstable(-p) from None

    def survey(self, workers: Workers) -> Survey:
        """Raise if E is singular, or if an end of the spectrum is not stable."""
        jobs = [partial(self._end, self.A, self.E), partial(self._end, self.E, self.A)]
        if self.discrete and self._given_e is not None:
            jobs.append(partial(self._end, normalized(self._given_e)[0], None))
        low, high, *rest = workers.run(jobs)
        if None in rest or not (high or self.discrete):
            raise InfiniteEigenvalue
        if not (low and high):
            raise self.unstable(math.inf if low else 0, cause=", to working precision")
        (a, slow), (e, fast) = low, high
        for pairs in slow, fast:
            self.check_ritz_values(pairs, False)
        if e.definite and (a.indefinite or a.definite == e.definite):
            raise self.unstable()
        moduli = abs(np.concatenate([slow.values, fast.values])).tolist() or [1.0]
        return Survey(min(moduli), max(moduli), a.definite * e.definite < 0, a)

    def _end(self, M: Sparse, N: Sparse | None) -> tuple[LU, Ritz] | None:
        """The factors of M, and the Ritz pairs where ``M^-1 N`` is largest."""
        if not (lu := invert(M)):
            return None
        start = noise(self.order).astype(self.dtype)
        basis = start[None, :]
        if N is not None:
            *_, (basis, _) = arnoldi(lambda v: lu.solve(N @ v), start, STEPS)
        return lu, ritz(self.A, self.E, basis)

    def check_ritz_values(self, pairs: Ritz, transposed: bool) -> None:
        """Raise if one has converged to an eigenvalue that is not stable."""
        A, E = self.operators(transposed)
        for k in np.argsort(-pairs.values.real):
            value = complex(pairs.values[k])
            if value.real > -_NEAR_THE_AXIS * abs(value):
                x: Array = np.einsum("ij,i", pairs.basis, pairs.vectors[:, k])
                image = E @ x
                reach = max(_CONVERGED * value.real, _NEAR_THE_AXIS * abs(value))
                if length(A @ x - value * image) <= reach * length(image):
                    z = value + self._to_eigenvalue(value, transposed)
                    if abs(z - value) <= 10 * reach and z.real > -_ON_THE_AXIS * abs(z):
                        raise self.unstable(z)
                    return

    def _to_eigenvalue(self, z: complex, transposed: bool) -> complex:
        """The way from `z` to the nearest eigenvalue, roughly, by inverse iteration.

        A small residual alone may be the work of nonnormality, or of the units of the states.
        """
        lu, y = self.factorize(-z), noise(self.order)
        for _ in range(4):
            x = y / length(y)
            y = self.solve(lu, self.side(transposed)[1] @ x, transposed)
            if not length(y) < math.inf:
                return 0
        return complex(np.sign(np.einsum("i,i", y.conj(), x)) or 1) / length(y)

    def unstable(self, *values: complex, cause: str = "") -> UnstableError:
        """The exception for these eigenvalues, if any is known, in the user's terms."""
        name = "A" if self._given_e is None else "(A, E)"
        return not_stable(name, self.discrete, list(map(self.users_pole, values)), cause=cause)

    def users_pole(self, value: complex) -> complex:
        z = complex(value) * 2.0 ** max(-1000, min(1000, self.rate))
        if self.discrete:
            return (1 + z) / (1 - z) if np.isfinite(z) and z != 1 else -1 + 0j
        return z
