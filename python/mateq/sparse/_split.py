"""A sparse system as the sum of a stable part, of unstable poles and of a polynomial."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple, TypeVar

import numpy as np
import scipy.sparse

from .._base.arrays import multiply, shift
from .._base.errors import ConvergenceError, SingularEquationError, UnstableError
from .._base.types import Array
from .._systems.algebra import finite, left_divide
from .._systems.splitting import Part
from .._systems.system import InfiniteEigenvalue, System
from ._course import SMALL, DenseIsSooner, dense_can_take
from ._finite import UndecidedError
from ._krylov import noise
from ._lu import invert
from ._part import RestrictedPencil, not_split_off
from ._penalties import constrained
from ._polynomial import polynomial
from ._scaling import balance_uncoupled, equilibrate, even_units, scaled
from ._solve import as_dense, check_data
from ._workers import on_a_worker, quietly

T = TypeVar("T")


class Split(NamedTuple):
    """A response is the sum of those of `system`, of the `kept` poles and of a polynomial.

    With a `pencil`, the system's B and C are projected on the eigenvalues that the pencil is
    restricted to. Its equations are the user's times ``2^rows``, and its states are the user's over
    ``2^columns``. If the polynomial has `coefficients`, they hold D, and the sum is right within
    `error`.
    """

    system: System
    pencil: RestrictedPencil | None = None
    rows: Any = 0
    columns: Any = 0
    kept: Part | None = None
    coefficients: Sequence[Array] = ()
    error: float = 0.0


def on_stable_part(
    system: System,
    keep: bool,
    compute: Callable[[Split], T],
    dense: Callable[[System], T],
    own_units: bool = False,
) -> T:
    """`compute` for the split system, or `dense` for the whole one where that does better.

    The system is first taken as regular and stable, which costs nothing if it is. Unstable poles
    are split off only if the user wants to `keep` them. With `own_units` the system is rescaled so
    that no mode of its response is too small to show in a residual. That needs both B and C.
    """
    check_data(system)
    n, whole = system.A.shape[0], system
    if not system.discrete and (changed := quietly(partial(constrained, system))):
        whole, singular = changed, True
    elif not (keep and n <= SMALL):
        try:
            if own_units and n > SMALL:
                return compute(quietly(partial(_rescaled, system, even_units, True)))
            return compute(Split(system))
        except InfiniteEigenvalue:
            singular = True
        except UnstableError:  # Rounding can turn infinite eigenvalues into unstable ones.
            singular = system.E is not None and not on_a_worker(partial(invert, system.E))
            if not (singular or keep):
                raise
    if n <= SMALL:
        return dense(as_dense(system))
    if singular and system.discrete:
        raise SingularEquationError(
            "E is singular, which mateq.sparse takes only in continuous time; "
            "the dense functions take it in discrete time too",
            [np.inf],
        )
    try:
        equilibrated = quietly(partial(_rescaled, _with_e(whole), equilibrate, own_units))
        return _on_restricted(equilibrated, singular, keep, compute)
    except UndecidedError:
        if not dense_can_take(n, system.dtype):
            raise SingularEquationError(
                "E is singular, and the finite eigenvalues of (A, E) cannot be told from the "
                "infinite ones: no gap between them gives a split that keeps the response",
                [np.inf],
            ) from None
    except (DenseIsSooner, ConvergenceError):
        if not dense_can_take(n, system.dtype):
            raise
    return dense(as_dense(system))


def _on_restricted(given: Split, singular: bool, keep: bool, compute: Callable[[Split], T]) -> T:
    whole, rows, columns = given.system, given.rows, given.columns
    pencil = quietly(partial(RestrictedPencil, whole, singular, keep))
    # The iteration cannot converge while it drives an unstable pole, so it shows any that is left.
    while True:
        try:
            return compute(quietly(partial(_split, whole, pencil, rows, columns)))
        except UnstableError as error:
            if not keep:
                raise
            if not quietly(pencil.keep_more):
                raise not_split_off(error) from None


def _rescaled(system: System, units: Callable[..., tuple[Array, Array]], both_sides: bool) -> Split:
    """Scaled by ``units(A, E)``, and with `both_sides` also by `balance_uncoupled`."""
    A, B, C, D, E, dt = _with_e(system)
    rows, columns = units(A, E)
    if both_sides:
        more = balance_uncoupled(A, E, shift(B, rows[:, None]), shift(C, columns))
        rows, columns = rows + more, columns - more
    if rows.any() or columns.any():
        B = None if B is None else finite(shift(B, rows[:, None]))
        C = None if C is None else finite(shift(C, columns))
        system = System(scaled(A, rows, columns), B, C, D, scaled(E, rows, columns), dt)
    return Split(system, None, rows[:, None], columns[:, None])


def _with_e(system: System) -> System:
    if system.E is not None:
        return system
    return system._replace(E=scipy.sparse.eye_array(system.A.shape[0], format="csc"))


def _split(whole: System, pencil: RestrictedPencil, rows: Array, columns: Array) -> Split:
    A, B, C, D, E, dt = whole
    part = whole._replace(
        B=None if B is None else pencil.project(B),
        C=None if C is None else pencil.project(C.T, True).T,
    )
    split = Split(part, pencil, rows, columns)
    if pencil.kept:
        W, T = pencil.kept.left.T, pencil.kept.right
        W = left_divide(multiply(W, E @ T), W)
        small = System(multiply(W, A @ T), multiply(W, B), multiply(C, T), D, None, dt)
        split = split._replace(kept=Part(small, W, T))
    if pencil.finite and D.size:
        coefficients, error = polynomial(pencil, whole, part)
        part = part._replace(D=np.zeros(D.shape))
        return split._replace(system=part, coefficients=coefficients, error=error)
    if pencil.finite:  # Without a response to check the split on, a random one must do.
        b = noise(pencil.order)[:, None]
        _split(whole._replace(B=b, C=b.T, D=np.zeros((1, 1))), pencil, rows, columns)
    return split
