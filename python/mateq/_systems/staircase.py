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
from .._base.arrays import common_dtype, multiply
from .._base.errors import SingularEquationError
from .._base.types import Array
from .algebra import left_divide
from .noise import SAMPLES, Arithmetic, block, significance
from .rank import ZERO, find_pivots, is_decided
from .system import System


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
    """For a system with a B and a C, in units that suit the choice of pivots."""
    A, B, C, D, E, dt = system
    n, do, dtype = len(A), Arithmetic(), common_dtype(A, B, C, E)
    memory.require(6 * (1 + SAMPLES) * n * n * dtype.itemsize, "splitting off the finite part")
    whole = np.block([[A, B], [C, np.zeros(D.shape)]]), np.pad(E, ((0, len(C)), (0, B.shape[1])))
    work = _Work(
        do,
        *(do.noisy(M.astype(dtype)) for M in whole),
        np.eye(n, dtype=dtype),
        np.eye(n, dtype=dtype),
    )
    first, finite, last, rounds, decided = _staircase(work, n)
    work.decouple(first, finite, rounds)
    work.transposed().decouple(last.transposed(), finite.transposed(), rounds)

    infinite, outputs, inputs = (
        first.joined(*last),
        n + np.arange(len(C)),
        n + np.arange(B.shape[1]),
    )
    Aii, Eii = block(work.A, *infinite), block(work.E, *infinite)
    Ci, X = block(work.A, outputs, infinite.columns), -block(work.A, infinite.rows, inputs)
    coefficients = []
    for k in range(max(1, 2 * rounds)):
        X = do.left_divide(Aii, X)
        M = do.product(Ci, X)
        if not k:
            M = M * (significance(M) > ZERO) + do.noisy(D)
        ratios = significance(M)
        decided &= is_decided(ratios)
        coefficients.append(np.where(ratios > ZERO, M[0], 0))
        X = do.product(Eii, X)
    Af, Bf, Cf = (
        block(work.A[:1], *part)[0]
        for part in (finite, (finite.rows, inputs), (outputs, finite.columns))
    )
    part = System(Af, Bf, Cf, np.zeros(D.shape), block(work.E[:1], *finite)[0], dt)
    W = np.vstack([work.W[finite.rows], left_divide(Aii[0], work.W[infinite.rows])])
    T = work.T[:, np.append(finite.columns, infinite.columns)]
    return Decoupled(part, coefficients, W, T, left_divide(Aii[0], Eii[0]), 2 * rounds, decided)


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
