"""A matrix or pencil, or a stack of them, and its reduction."""

import copy
import functools
import math
from typing import Any

import numpy as np

from .. import _core
from .._base import checks as check
from .._base import codes as code
from .._base import memory
from .._base.arrays import COMPLEX, CORE, adjoint, first_index, member_numbers, stored
from .._base.errors import ConvergenceError, Index, at
from .._base.types import Array, Shape
from . import threads


def reduction_options(balance: bool, discrete: bool, pencil: bool) -> int:
    """Every shortcut that suits this kind of equation."""
    options = code.TRY_HERMITIAN | code.TRY_QUOTIENT
    if balance:
        options |= code.DO_BALANCE | code.QUICK_BALANCE | code.TRY_UNITS | code.TRY_DIAGONAL
    return options | (code.DISCRETE_TIME if discrete else 0 if pencil else code.ONE_SIDED)


@functools.lru_cache(256)
def _space(dtype: np.dtype[Any], n: int, pencil: bool, options: int) -> tuple[int, int]:
    length, lwork = CORE[dtype].reduce_space(n, pencil, options)
    return length, lwork


def record_shapes(n: int, pencil: bool) -> tuple[Shape, Shape]:
    """Those of the form and of the notes of one member."""
    return (4 if pencil else 2, n, n), (code.Note.ORDER_AT.value + 3 * n,)


def eigenvalues_of(spectrum: Array, conjugate: bool) -> Array:
    """From the core's three rows: infinite for a singular E, NaN for a singular pencil."""
    real, imaginary, beta = np.moveaxis(spectrum, -2, 0)
    values = real.astype(COMPLEX)
    values.imag = 0 - imaginary if conjugate else imaginary
    return np.where(beta > 0, values, np.where(values == 0, np.nan, np.inf))


def not_reduced(name: str, index: Index) -> ConvergenceError:
    """For the matrix or pencil `name`, which is empty if it is none of the user's."""
    which = f" for {name}" if name else ""
    return ConvergenceError(
        f"the eigenvalue iteration did not converge{which}{at(index)}", index=index
    )


class Pencil:
    """The user's ``(A, E)``, or ``(A', E')`` if `flipped`. An E of None is the identity.

    `names` are the user's letters for the two. The core reduces the pencil as it solves, unless
    it is `reduced` beforehand; `form` and `notes` then hold the reduction that
    fortran/include/reduction.h describes. Whoever poses an equation may still set `options`. From
    its first use a pencil does not change, except that related pencils are remembered; two threads
    may both compute one, which is harmless.
    """

    __slots__ = "A", "E", "flipped", "form", "names", "notes", "options", "related"
    form: Array
    notes: Array

    def __init__(self, names: str, A: Array, E: Array | None, flipped: bool, options: int) -> None:
        self.names, self.A, self.E, self.flipped, self.options = names, A, E, flipped, options
        self.related: dict[str, Pencil] | None = None

    @property
    def is_reduced(self) -> bool:
        return self.related is not None

    @property
    def name(self) -> str:
        """What messages call it."""
        letters = self.names.upper()
        return letters[0] if self.E is None else f"({', '.join(letters)})"

    @property
    def order(self) -> int:
        return int(self.A.shape[-1])

    @property
    def shape(self) -> Shape:
        """The dimensions of the stack."""
        return check.stack_shape(self.names, self.A, self.E)

    def coefficient(self, k: int) -> Array | None:
        """The first (0) or second (1) matrix of the pencil; None for an identity."""
        given = (self.A, self.E)[k]
        return adjoint(given) if self.flipped and given is not None else given

    def check_finite(self) -> None:
        for name, M in zip(self.names, (self.A, self.E), strict=True):
            if M is not None:
                check.finite(name, M)

    def record_size(self) -> int:
        """The number of scalars in the reductions."""
        return math.prod(self.shape) * (2 if self.E is None else 4) * self.order**2

    def workspace_size(self, dtype: np.dtype[Any]) -> int:
        return _space(dtype, self.order, self.E is not None, self.options)[0]

    def reduced(
        self, dtype: np.dtype[Any], work: Array | None = None, lenient: bool = False
    ) -> "Pencil":
        """The same pencil with its reduction, in real or complex arithmetic.

        If it is `lenient`, a failure raises nothing: each solve will report it.
        """
        n, shape, slots = self.order, self.shape, 2 if self.E is None else 4
        memory.require(self.record_size() * dtype.itemsize, f"the reduction of {self.name}")
        forms, integers = record_shapes(n, self.E is not None)
        other = self.with_record(
            np.empty(shape + forms, dtype), np.zeros(shape + integers, np.intc)
        )
        if not other.form.size:
            return other
        given = self.A, self.A if self.E is None else self.E
        (a, how_a), (e, how_e) = (stored(M, dtype, self.flipped) for M in given)
        form, notes = other.form.reshape(-1, slots, n, n), other.notes.reshape(math.prod(shape), -1)

        length, lwork = _space(dtype, n, slots == 4, self.options)

        def reduce(start: int, stop: int) -> bool:
            failed = CORE[dtype].reduce_stack(
                n, stop - start, slots, self.options, (how_a, how_e),
                member_numbers([a, e], shape, start, stop), a, e, form[start:stop],
                notes[start:stop], np.empty(length, dtype) if work is None or shape else work,
                lwork,
            )  # fmt: skip
            return lenient or not failed

        if shape:
            threads.in_parts(len(form), n, reduce)
        else:
            reduce(0, 1)
        if notes[:, code.Note.OUTCOME].any() and not lenient:
            self.check_finite()
            raise not_reduced(self.name, first_index(other.notes[..., code.Note.OUTCOME]))
        return other

    def with_record(self, form: Array, notes: Array) -> "Pencil":
        other = copy.copy(self)
        other.form, other.notes, other.related = form, notes, {}
        return other

    def without(self, options: int) -> "Pencil":
        """The same pencil, not reduced, and with fewer options."""
        return Pencil(self.names, self.A, self.E, self.flipped, self.options & ~options)

    def select(self, shape: Shape, index: Shape) -> "Pencil":
        """The member at `index` of a reduced pencil that is broadcast to `shape`."""

        def member(M: Array, axes: int) -> Array:
            part: Array = np.broadcast_to(M, shape + M.shape[-axes:])[index]
            return part

        if not self.shape:
            return self
        part = self.with_record(member(self.form, 3), member(self.notes, 1))
        part.A, part.E = member(self.A, 2), None if self.E is None else member(self.E, 2)
        return part

    def adjoint(self) -> "Pencil":
        """The reduced pencil of the adjoint matrices, in O(n^2)."""
        assert self.related is not None
        if "adjoint" not in self.related:
            other = self.with_record(self.form.copy(), self.notes.copy())
            other.flipped = not self.flipped
            if self.form.size:
                CORE[self.form.dtype].adjoint_stack(
                    self.order, math.prod(self.shape), self.form.shape[-3], other.form, other.notes
                )
            self.related["adjoint"] = other
        return self.related["adjoint"]

    def complex(self) -> "Pencil":
        """This reduced real pencil with a complex triangular form, in O(n^2)."""
        assert self.related is not None
        if "complex" not in self.related:
            other = self.with_record(self.form.astype(COMPLEX), self.notes.copy())
            for i in np.ndindex(self.shape) if self.order else ():
                _core.complex_form(self.order, self.E is not None, other.form[i], other.notes[i])
            self.related["complex"] = other
        return self.related["complex"]

    def spectrum(self) -> Array:
        """The three rows that xSPECTRUM gives for each member of a reduced pencil."""
        rows = np.empty((*self.shape, 3, self.order))
        for i in np.ndindex(self.shape) if self.order else ():
            rows[i] = CORE[self.form.dtype].spectrum(self.order, self.form[i], self.notes[i])
        return rows

    def eigenvalues(self) -> Array:
        """Those of the user's matrices."""
        return eigenvalues_of(self.spectrum(), self.flipped)

    def explicit(self, k: int) -> tuple[Array, Array, Array]:
        """``S, Q`` (k = 0) or ``T, Z`` (k = 1), and the exponents of their balancing."""
        form, basis = CORE[self.form.dtype].export_form(self.order, self.form, self.notes, k + 1)
        return form, basis, self.scales(k)

    def scales(self, k: int) -> Array:
        """The exponents that balance the rows (k = 0) or the columns (k = 1), as a column."""
        n = self.order
        order, *scales = self.notes[code.Note.ORDER_AT :].reshape(3, n)
        exponents = np.empty((n, 1), int)
        exponents[order - 1, 0] = scales[k]
        return exponents
