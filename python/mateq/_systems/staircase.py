"""A regular pencil in block diagonal form, with its finite and its infinite eigenvalues apart.

Gaussian elimination brings ``s E - A`` to a block upper triangular form, the staircase, with the
infinite eigenvalues first. There are as many steps as the pencil's index. Each has two halves:

1. Rows and columns are combined until ``E = diag(E11, 0)``, with E11 regular.
2. In the columns that E now lacks, A is eliminated below a regular block, which is split off. If
   these columns lack full rank, the pencil is singular.

Unlike a unitary transformation, this leaves most entries as they are, and small ones accurate.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from .._base import memory
from .._base.arrays import multiply, shift
from .._base.errors import SingularEquationError
from .._base.types import Array
from .algebra import finite, left_divide
from .noise import SAMPLES, Arithmetic, block, is_decided, without_noise
from .rank import find_pivots
from .system import System
from .units import natural_units

#: An algebraic equation is preferred as a pivot by this factor, since it leaves E as it is. But one
#: with a tiny coefficient, such as a leak of 1e-12 S, would swamp the other entries of A.
_PREFERENCE = 2.0**10

#: An entry of the finite part up to this many times its error is set to zero, so that a zero pole
#: stays one. More would move the resonances of a barely damped circuit.
_NO_DIGIT = 4


class Decoupled(NamedTuple):
    """``W (s E - A) T = diag(s Ef - Af, s N - I)``, where ``N^steps = 0``.

    The `finite` system has Af and Ef, and no D. The `coefficients` are those of the polynomial in
    the response, D included. The data have `decided` every rank and the degree, or not.
    """

    finite: System
    coefficients: list[Array]
    W: Array
    T: Array
    N: Array
    steps: int
    decided: bool


class _Block(NamedTuple):
    rows: Array
    columns: Array

    def without(self, other: _Block) -> _Block:
        return _Block(*map(np.setdiff1d, self, other))


class _Work(NamedTuple):
    """The noisy matrices ``[A B; C 0]`` and ``[E 0; 0 0]``, and the W and T that have made them."""

    do: Arithmetic
    A: Array
    E: Array
    W: Array
    T: Array

    def transposed(self) -> _Work:
        """The same memory, so that a row operation here is a column operation there."""
        return _Work(self.do, self.A.swapaxes(1, 2), self.E.swapaxes(1, 2), self.T.T, self.W.T)

    def subtract_rows(self, rows: Array, factors: Array, others: Array) -> None:
        for M in self.A, self.E:
            self.do.subtract_rows(M, rows, factors, others)
        self.W[rows] -= multiply(factors[0], self.W[others])

    def eliminate(self, M: Array, pivots: _Block, rows: Array) -> None:
        """Make M, which is A or E, zero in these `rows` of the columns of the `pivots`."""
        below = block(M, rows, pivots.columns)
        if below.any():
            self.subtract_rows(rows, self.do.right_divide(below, block(M, *pivots)), pivots.rows)
            M[:, rows[:, None], pivots.columns] = 0

    def system(self, part: _Block, like: System) -> System:
        """The noisy A, B, C and E of a diagonal block."""
        outputs, inputs = (np.arange(len(self.W), end) for end in self.A.shape[1:])
        places = part, (part.rows, inputs), (outputs, part.columns)
        A, B, C = (block(self.A, *place) for place in places)
        return like._replace(A=A, B=B, C=C, E=block(self.E, *part))


def decoupled(system: System) -> Decoupled:
    """For a system that has all its matrices."""
    work, whole = _start(system), _Block(*[np.arange(len(system.A))] * 2)
    rest, index, decided = _staircase(work, whole)
    infinite = whole.without(rest)
    _remove_link(work, infinite, rest, index)
    slow, fast = work.system(rest, system), work.system(infinite, system)
    terms = _polynomial(work.do, fast, index)
    A, B, C, E = (without_noise(M, _NO_DIGIT)[0] for M in (*slow[:3], slow.E))
    return Decoupled(
        System(A, B, C, np.zeros(system.D.shape), E, system.dt),
        [without_noise(M)[0] for M in terms],
        np.vstack([work.W[rest.rows], left_divide(fast.A[0], work.W[infinite.rows])]),
        work.T[:, np.append(rest.columns, infinite.columns)],
        left_divide(fast.A[0], fast.E[0]),
        index,
        decided and all(map(is_decided, terms)),
    )


def _start(system: System) -> _Work:
    """In units that suit the choice of pivots."""
    A, B, C, D, E, _ = system
    (n, m), p, dtype, do = B.shape, len(C), system.dtype, Arithmetic()
    memory.require(6 * (1 + SAMPLES) * n * n * dtype.itemsize, "splitting off the finite part")
    rows, columns = natural_units(A, E)
    units = np.pad(rows, ((0, p), (0, 0))) + np.pad(columns, ((0, 0), (0, m)))
    A, E = np.block([[A, B], [C, np.zeros(D.shape)]]), np.pad(E, ((0, p), (0, m)))
    A, E = (do.noisy(finite(shift(M.astype(dtype), units))) for M in (A, E))
    W, T = (finite(shift(np.eye(n, dtype=dtype), k)) for k in (rows, columns))
    return _Work(do, A, E, W, T)


def _staircase(work: _Work, rest: _Block) -> tuple[_Block, int, bool]:
    """The block of the finite eigenvalues, the index, and whether the data decide every rank."""
    flipped, index, verdicts = work.transposed(), 0, []

    def pivots(M: Array, within: _Block, weights: Array | float = 1.0) -> _Block:
        i, j, decided = find_pivots(work.do, block(M, *within) * weights)
        verdicts.append(decided)
        return _Block(within.rows[i], within.columns[j])

    while (null := rest.without(regular := pivots(work.E, rest))).rows.size:
        work.eliminate(work.E, regular, null.rows)
        flipped.eliminate(flipped.E, _Block(regular.columns, regular.rows), null.columns)
        work.E[:, null.rows[:, None], null.columns] = 0

        weights = np.where(np.isin(rest.rows, null.rows), _PREFERENCE, 1)[:, None]
        step = pivots(work.A, _Block(rest.rows, null.columns), weights)
        if len(step.columns) < len(null.columns):
            raise singular_pencil() if all(verdicts) else undecided()
        rest, index = rest.without(step), index + 1
        work.eliminate(work.A, step, rest.rows)
    return rest, index, all(verdicts)


def singular_pencil() -> SingularEquationError:
    return SingularEquationError(
        "the pencil (A, E) is singular to working precision: det(s E - A) is zero for every s, so "
        "the equations do not determine the state; look for a redundant constraint, or for a "
        "pressure or potential that is fixed only up to a constant",
        [math.nan],
    )


def undecided() -> SingularEquationError:
    return SingularEquationError(
        "the data do not decide which eigenvalues of (A, E) are infinite: some are so large that "
        "double precision cannot tell them from infinity",
        [math.inf],
    )


def _remove_link(work: _Work, infinite: _Block, rest: _Block, index: int) -> None:
    """Make the staircase block diagonal: ``A11 X - Y A22 = -A12`` and ``E11 X - Y E22 = -E12``.

    ``A11^-1 E11`` is nilpotent, so `index` substitutions solve these.
    """
    if not infinite.rows.size * rest.rows.size:
        return
    do, places = work.do, (infinite, (infinite.rows, rest.columns), rest)
    (A11, A12, A22), (E11, E12, E22) = ([block(M, *at) for at in places] for M in (work.A, work.E))
    Y = do.right_divide(E12, E22)
    for _ in range(index):
        X = do.left_divide(A11, do.product(Y, A22) - A12)
        Y = do.right_divide(E12 + do.product(E11, X), E22)
    work.transposed().subtract_rows(rest.columns, -X.swapaxes(1, 2), infinite.columns)
    work.subtract_rows(infinite.rows, Y, rest.rows)


def _polynomial(do: Arithmetic, infinite: System, index: int) -> list[Array]:
    """The noisy ``Mk = -C (A^-1 E)^k A^-1 B``, with D added to M0."""
    A, B, C, D, E, _ = infinite
    X = do.left_divide(A, -B)
    terms = [do.product(C, X)]
    for _ in range(1, index):
        X = do.left_divide(A, do.product(E, X))
        terms.append(do.product(C, X))
    return [without_noise(terms[0]) + do.noisy(D), *terms[1:]]
