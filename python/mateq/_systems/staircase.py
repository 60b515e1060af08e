"""A regular pencil in block diagonal form, with its finite and its infinite eigenvalues apart.

Gaussian elimination brings ``s E - A`` to a block upper triangular form with the finite eigenvalues
in the middle. Each round takes off one block at each end:

1. Rows and columns are combined until ``E = diag(E11, 0)``, with E11 regular.
2. The regular part of A22 is eliminated. These are the algebraic equations of index 1.
3. What is left of A21 are constraints, and of A12 their multipliers. Each eliminates a state or an
   equation. If either lacks full rank, the pencil is singular.

Unlike a unitary transformation, this leaves most entries as they are, and small ones accurate.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .._base import memory
from .._base.arrays import multiply, shift
from .._base.errors import SingularEquationError
from .._base.types import Array
from .algebra import finite, left_divide
from .noise import SAMPLES, Arithmetic, block, significance
from .rank import ZERO, find_pivots, is_decided, without_noise
from .system import System
from .units import natural_units


class Block(NamedTuple):
    rows: Array
    columns: Array

    def transposed(self) -> Block:
        return Block(self.columns, self.rows)

    def joined(self, rows: Array, columns: Array) -> Block:
        return Block(np.append(self.rows, rows), np.append(self.columns, columns))

    def without(self, rows: Array, columns: Array) -> Block:
        return Block(np.setdiff1d(self.rows, rows), np.setdiff1d(self.columns, columns))


class Decoupled(NamedTuple):
    """``W (s E - A) T = diag(s Ef - Af, s N - I)``, where ``N^index = 0``.

    The `finite` system has Af and Ef, and no D. The `coefficients` are those of the polynomial in
    the response, D included. The data have `decided` every rank and the degree, or not.
    """

    finite: System
    coefficients: list[Array]
    W: Array
    T: Array
    N: Array
    index: int
    decided: bool


class _Work:
    """The noisy matrices ``[A B; C D]`` and ``[E 0; 0 0]``, and the W and T that have made them."""

    def __init__(self, arithmetic: Arithmetic, A: Array, E: Array, W: Array, T: Array) -> None:
        self.arithmetic, self.A, self.E, self.W, self.T = arithmetic, A, E, W, T

    def transposed(self) -> _Work:
        """The same memory, so that a row operation here is a column operation there."""
        A, E = self.A.swapaxes(1, 2), self.E.swapaxes(1, 2)
        return _Work(self.arithmetic, A, E, self.T.T, self.W.T)

    def subtract_rows(self, rows: Array, factors: Array, others: Array) -> None:
        for M in self.A, self.E:
            self.arithmetic.subtract_rows(M, rows, factors, others)
        self.W[rows] -= multiply(factors[0], self.W[others])

    def eliminate(self, M: Array, pivots: Block, rows: Array) -> None:
        """Make A or E zero in these `rows` of the columns of the `pivots`."""
        below = block(M, rows, pivots.columns)
        if below.any():
            factors = self.arithmetic.right_divide(below, block(M, *pivots))
            self.subtract_rows(rows, factors, pivots.rows)
            _clear(M, rows, pivots.columns)

    def decouple(self, first: Block, finite: Block, rounds: int) -> None:
        """Remove the block that links the `first` infinite eigenvalues to the finite ones.

        ``A11 X - Y Aff = -A1f`` and ``E11 X - Y Eff = -E1f``. As ``A11^-1 E11`` is nilpotent, as
        many substitutions as there were `rounds` solve them.
        """
        if not first.rows.size * finite.rows.size:
            return
        do, link = self.arithmetic, Block(first.rows, finite.columns)
        (A11, A1f, Aff), (E11, E1f, Eff) = (
            [block(M, *part) for part in (first, link, finite)] for M in (self.A, self.E)
        )
        Y = do.right_divide(E1f, Eff)
        for _ in range(rounds):
            X = do.left_divide(A11, do.product(Y, Aff) - A1f)
            Y = do.right_divide(E1f + do.product(E11, X), Eff)
        self.transposed().subtract_rows(finite.columns, -X.swapaxes(1, 2), first.columns)
        self.subtract_rows(first.rows, Y, finite.rows)
        for M in self.A, self.E:
            _clear(M, *link)


def _clear(M: Array, rows: Array, columns: Array) -> None:
    M[:, rows[:, None], columns] = 0


def decoupled(system: System) -> Decoupled:
    """For a system that has all its matrices."""
    n, work = len(system.A), _start(system)
    first, finite, last, rounds, decided = _staircase(work, n)
    work.decouple(first, finite, rounds)
    work.transposed().decouple(last.transposed(), finite.transposed(), rounds)
    infinite, index = first.joined(*last), 2 * rounds
    ports = Block(np.arange(n, work.A.shape[1]), np.arange(n, work.A.shape[2]))

    def matrices(part: Block) -> tuple[Array, ...]:
        """The noisy A, B, C and E of a part."""
        places = part, (part.rows, ports.columns), (ports.rows, part.columns)
        return *(block(work.A, *place) for place in places), block(work.E, *part)

    Af, Bf, Cf, Ef = (without_noise(M)[0] for M in matrices(finite))
    Ai, Bi, Ci, Ei = matrices(infinite)
    terms = _polynomial(work.arithmetic, System(Ai, Bi, Ci, system.D, Ei, system.dt), index)
    return Decoupled(
        System(Af, Bf, Cf, np.zeros(system.D.shape), Ef, system.dt),
        [without_noise(M, ZERO)[0] for M in terms],
        np.vstack([work.W[finite.rows], left_divide(Ai[0], work.W[infinite.rows])]),
        work.T[:, np.append(finite.columns, infinite.columns)],
        left_divide(Ai[0], Ei[0]),
        index,
        decided and all(is_decided(significance(M)) for M in terms),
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


def _polynomial(do: Arithmetic, infinite: System, index: int) -> list[Array]:
    """The noisy ``Mk = -C (A^-1 E)^k A^-1 B``, with D added to M0."""
    A, B, C, D, E, _ = infinite
    X = do.left_divide(A, -B)
    terms = [without_noise(do.product(C, X), ZERO) + do.noisy(D)]
    for _ in range(1, index):
        X = do.left_divide(A, do.product(E, X))
        terms.append(do.product(C, X))
    return terms


def _staircase(work: _Work, n: int) -> tuple[Block, Block, Block, int, bool]:
    """The three diagonal blocks, the number of rounds, and whether the data decide every rank."""
    flipped, rounds, verdicts = work.transposed(), 0, []
    rest = Block(np.arange(n), np.arange(n))
    first = last = Block(np.arange(0), np.arange(0))

    def pivots(M: Array, rows: Array, columns: Array) -> Block:
        found = find_pivots(work.arithmetic, M, rows, columns)
        verdicts.append(found.decided)
        return Block(found.rows, found.columns)

    while (null := rest.without(*(regular := pivots(work.E, *rest)))).rows.size:
        rounds += 1
        work.eliminate(work.E, regular, null.rows)
        flipped.eliminate(flipped.E, regular.transposed(), null.columns)
        _clear(work.E, *null)

        algebraic = pivots(work.A, *null)
        first, rest, null = (
            first.joined(*algebraic),
            rest.without(*algebraic),
            null.without(*algebraic),
        )
        work.eliminate(work.A, algebraic, rest.rows)
        _clear(work.A, *null)
        if not null.rows.size:
            break

        multipliers = pivots(work.A, regular.rows, null.columns)
        constraints = pivots(flipped.A, regular.columns, null.rows)
        if min(multipliers.rows.size, constraints.rows.size) < null.rows.size:
            raise SingularEquationError(
                "the pencil (A, E) is singular to working precision: det(s E - A) is zero for "
                "every s, so the equations do not determine the state; look for a redundant "
                "constraint, or for a pressure or potential that is fixed only up to a constant",
                [np.nan],
            )
        first, last = first.joined(*multipliers), last.joined(*constraints.transposed())
        rest = regular.without(multipliers.rows, constraints.rows)
        work.eliminate(work.A, multipliers, rest.rows)
        flipped.eliminate(flipped.A, constraints, rest.columns)
    return first, rest, last, rounds, all(verdicts)
