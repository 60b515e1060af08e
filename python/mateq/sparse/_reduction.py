"""Balanced truncation of a sparse system that has been split."""

from contextlib import suppress
from functools import partial

import numpy as np

from .._base.arrays import adjoint, multiply, norm, shift
from .._base.errors import (
    ConvergenceWarning,
    IllConditionedWarning,
    SingularEquationError,
    UnstableError,
    warn,
)
from .._base.results import ReducedModel
from .._engine.threads import confined
from .._systems.algebra import left_divide, times
from .._systems.polynomial import with_polynomial
from .._systems.square_root import Balancing, square_root
from .._systems.system import System
from .._systems.truncation import (
    Request,
    check_room,
    reduce_dense,
    suggest_keeping,
    truncate,
    with_kept,
)
from ._course import SMALL
from ._factor import narrowed
from ._krylov import length, noise
from ._solve import Solution, solve
from ._split import Split, on_stable_part

#: The error bound may be exceeded by this many times `rtol` times the largest Hankel value.
_SLACK = 100

#: A symmetric system attains its bound at frequency zero, so a small excess is no sign of a loss.
_TIGHT = 1.01


def balance(
    split: Split, order: int | None, rtol: float, progress: bool
) -> tuple[Balancing, Solution]:
    found, E = (
        solve(split.system, (True, True), rtol, progress, False, split.pencil),
        split.system.E,
    )
    with confined():  # The rounding of a product depends on the number of its threads.
        Zc, Zo = narrowed(found.Zc, found.Zo, E)
        return square_root(Zc, times(E, Zc), adjoint(Zo), order, rtol), found


def reduce_sparse(system: System, request: Request, rtol: float, progress: bool) -> ReducedModel:
    def compute(split: Split) -> ReducedModel:
        reduce = partial(_reduce, split, request.less(split.error), rtol, progress)
        return with_polynomial(split.coefficients, request.keep_improper, reduce)

    dense = partial(reduce_dense, request=request, rtol=rtol)
    try:
        model = on_stable_part(system, request.keep, compute, dense, own_units=True)
    except UnstableError as error:
        if not (request.keep or "keep" in str(error)):  # The dense function has its own advice.
            suggest_keeping(error)
        raise
    if request.tol and model.error_bound > request.tol:
        warn(
            f"the error bound is {model.error_bound:.1e}, above tol = {request.tol:.1e}: no state "
            f"is kept whose Hankel singular value is below rtol = {rtol:.1e} times the largest, or "
            "at rounding level",
            ConvergenceWarning,
        )
    return model


def _reduce(split: Split, request: Request, rtol: float, progress: bool) -> ReducedModel:
    kept = len(split.kept.W) if split.kept else 0
    order = None if request.order is None else max(request.order - kept, 0)
    balancing, found = balance(split, order, rtol, progress)
    # Only an iteration that has converged shows that no unstable pole is left.
    check_room(request, kept)
    model = truncate(
        split.system, balancing, request._replace(order=order, kept=kept), found.divide
    )
    if len(model.T) > SMALL and found.residual <= rtol:
        _check_static_gain(split.system, found, model, rtol)
    if split.kept:
        model = with_kept(split.kept, model)
    W, T = shift(model.W, np.transpose(split.rows)), shift(model.T, split.columns)
    return model._replace(W=W, T=T, error_bound=model.error_bound + split.error)


def _check_static_gain(system: System, found: Solution, model: ReducedModel, rtol: float) -> None:
    """Poles that span many orders of magnitude can lose the slow ones in the reduced A."""
    u = noise(system.B.shape[1])[:, None]
    full = multiply(system.D - model.D, u) - multiply(system.C, found.divide(multiply(system.B, u)))
    small = System(*model[:4], None, system.dt)
    with suppress(SingularEquationError):  # The model has been warned of as not stable.
        states = left_divide(small.static_matrix(), multiply(model.B, u))
        error = float(norm(full + multiply(model.C, states))) / (length(u[:, 0]) or 1)
        if model.hsv.any() and error > _TIGHT * model.error_bound + _SLACK * rtol * model.hsv[0]:
            warn(
                f"the static gain of the reduced model errs by at least {error:.1e}, which is "
                f"above its error bound of {model.error_bound:.1e}",
                IllConditionedWarning,
            )
