"""Model reduction by balanced truncation."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from .._base.arrays import CORE, REAL, common_dtype, largest, multiply, nans
from .._base.errors import IllConditionedWarning, SingularEquationError, UnstableError, warn
from .._base.reports import add_report, one_report
from .._base.results import ReducedModel
from .._base.types import Array, Bool, Int, Matrix, Real
from .algebra import OVERFLOW, finite, left_divide, padded, pole_margin, times
from .descriptor import FinitePart, after_split, on_finite_part
from .factors import SMALL, factors, reduced_equation, refined_factors
from .penalties import PENALTY, penalized
from .polynomial import with_polynomial
from .splitting import Part, split
from .square_root import Balancing, check_target, cut, square_root
from .system import System, marks_unnamed_e, read
from .unrefined import Balanced, balance_unrefined

#: The error of splitting off the infinite eigenvalues counts this many times in the error bound.
#: The reduction adds rounding errors of the same size, which are not measured.
_FURTHER_ROUNDING = 5


@marks_unnamed_e
def balanced_truncation(
    A: Any,
    B: Matrix | None = None,
    C: Matrix | None = None,
    E: Matrix | None = None,
    *,
    discrete: Bool = False,
    D: Matrix | None = None,
    order: Int | None = None,
    tol: Real | None = None,
    method: str = "truncate",
    unstable: str = "raise",
    improper: str = "raise",
) -> ReducedModel:
    """Reduce a system by square-root balanced truncation.

    The error in the transfer function is at most twice the sum of the Hankel singular values that
    are left out. Values at rounding level always are, so the result is a minimal system, and
    may have fewer than `order` states. The values are accurate against the largest. The other
    arguments and the exceptions are those of `gramians`.

    Parameters
    ----------
    D : (p, m) array_like, optional
        The direct term.
    order : int, optional
        The number of states to keep. Without it or `tol`, the result is a balanced realization.
    tol : float, optional
        Instead of `order`: keep the fewest states for which the error bound is at most `tol`,
        and that do not part equal Hankel singular values.
    method : {"truncate", "matchdc"}
        Truncation keeps D, the gain at infinity. "matchdc" is singular perturbation, which keeps
        the static gain instead. The error bound is the same.
    unstable : {"raise", "keep"}
        "keep" splits off the unstable and marginal poles and reduces the rest. Their states come
        first, count in `order`, and have infinite Hankel singular values.
    improper : {"raise", "keep"}
        With a singular E the response can have terms ``M0 + s M1 + s^2 M2 + ...``. M0 goes into D.
        The others raise `SingularEquationError`, or "keep" returns them as ``model.polynomial``.

    Returns
    -------
    ReducedModel
        The named tuple ``(A, B, C, D, hsv, error_bound)``, with the attributes dt, W, T and
        polynomial.

    Warns
    -----
    IllConditionedWarning
        If `order` parts equal Hankel singular values, or a stable system has lost its stability.

    Examples
    --------
    >>> model = mateq.balanced_truncation(np.diag([-1, -2]), [1, 1], [1, 1], tol=0.1)
    >>> model.A.round(4), round(model.error_bound, 4)
    (array([[-1.3244]]), 0.038)
    """
    system = read("balanced_truncation", A, B, C, D, E, discrete)
    request = check_request(order, tol, method, unstable, len(system.A), improper)
    with one_report():
        return reduce_dense(system, request)
    return failed_model(system, request, len(system.A))


class Request(NamedTuple):
    """The options of `balanced_truncation`, and how many unstable states are `kept` beside."""

    order: int | None
    tol: float | None
    matchdc: bool
    keep: bool
    keep_improper: bool
    kept: int = 0

    def less(self, error: float) -> Request:
        """With what is left of `tol` after this `error`."""
        return self if self.tol is None else self._replace(tol=max(self.tol - error, 0.0))


def check_request(
    order: Int | None, tol: Real | None, method: str, unstable: str, n: int, improper: str = "raise"
) -> Request:
    return Request(
        *check_target(order, tol, n),
        _is_second("method", method, "truncate", "matchdc"),
        _is_second("unstable", unstable, "raise", "keep"),
        _is_second("improper", improper, "raise", "keep"),
    )


def failed_model(system: System, request: Request, values: int) -> ReducedModel:
    """All NaN, with so many Hankel singular `values`, and the order that was asked for, or one."""
    (n, m), p, r = system.B.shape, len(system.C), request.order or 1
    A, B, C, D, W, T = (
        nans(system.dtype, *shape) for shape in ((r, r), (r, m), (p, r), (p, m), (r, n), (n, r))
    )
    model = ReducedModel(A, B, C, D, nans(REAL, values), math.nan)
    return model._replace(dt=system.dt, W=W, T=T)


def _is_second(name: str, value: Any, first: str, second: str) -> bool:
    if not (isinstance(value, str) and value in (first, second)):
        raise ValueError(f"{name} must be {first!r} or {second!r}, not {value!r}")
    return value == second


def reduce_dense(system: System, request: Request, rtol: float = 0.0) -> ReducedModel:
    """For any E. Values below `rtol` times the largest count as rounding errors."""
    # An input that acts through a penalty would leave a pole such as -1e30 in the model.
    if largest(system.B) > PENALTY and penalized(system.A, system.E).size:
        solve = after_split
    elif system.E is None:
        return _reduce_regular(system, request, rtol)
    else:
        solve = on_finite_part
    return solve(system, lambda part: _reduce_part(part, request, rtol))


def _reduce_part(part: FinitePart, request: Request, rtol: float) -> ReducedModel:
    system, W, T, coefficients, error = part
    if W is None:
        return _reduce_regular(system, request, rtol)
    error *= _FURTHER_ROUNDING
    reduce = partial(_reduce_regular, system, request.less(error), rtol)
    model = with_polynomial(coefficients, request.keep_improper, reduce)
    if request.tol and request.tol < error:
        message = f"tol is not met: the error of the finite part alone is {error:.1e}"
        warn(message, IllConditionedWarning)
    return _in_whole_states(model, W, T, error)._replace(hsv=padded(model.hsv, len(T)))


def _in_whole_states(model: ReducedModel, W: Any, T: Any, error: float) -> ReducedModel:
    """The model of a projection by W and T, if there was one, which has cost this `error`."""
    if W is not None:
        model.W, model.T = multiply(model.W, W), multiply(T, model.T)
    return model._replace(error_bound=model.error_bound + error)


def _reduce_regular(system: System, request: Request, rtol: float) -> ReducedModel:
    if request.keep:
        if parts := split(system):
            return _reduce_stable_part(*parts, request, rtol)
        return _reduce(system, request, rtol)
    try:
        return _reduce(system, request, rtol)
    except UnstableError as error:
        suggest_keeping(error)
        raise


def reduce_beyond(system: System, request: Request, boundary: float) -> ReducedModel:
    """Keep the poles whose real part, or modulus if discrete, reaches `boundary`. E is None."""
    scale, offset = (boundary, 0.0) if system.discrete else (1.0, boundary)

    def moved_back(part: Part) -> Part:
        A = scale * part.system.A + offset * np.eye(len(part.W))
        return part._replace(system=part.system._replace(A=A))

    if parts := split(system._replace(A=(system.A - offset * np.eye(len(system.A))) / scale)):
        return _reduce_stable_part(moved_back(parts[0]), moved_back(parts[1]), request, 0.0)
    return _reduce(system, request, 0.0)


def suggest_keeping(error: UnstableError) -> None:
    error.args = (f'{error}; unstable="keep" reduces the stable part and keeps the rest',)


def _reduce(system: System, request: Request, rtol: float) -> ReducedModel:
    order, tol = request.order, request.tol
    # A balanced realization keeps the states down to rounding level, which takes refined factors.
    if len(system.A) <= SMALL or (order is None and not tol) or rtol:
        Uc, Uo = factors(system)
    elif balanced := balance_unrefined(system, equation := reduced_equation(system), order, tol):
        add_report("schur")
        return _truncate_unrefined(balanced, request)
    else:
        Uc, Uo = refined_factors(system, equation)
    return truncate(system, square_root(Uc, times(system.E, Uc), Uo, order, rtol), request)


def _truncate_unrefined(balanced: Balanced, request: Request) -> ReducedModel:
    system, found, error, W, T = balanced
    # Values count as equal within that error too.
    model = truncate(system, found._replace(noise=max(found.noise, error)), request.less(error))
    return _in_whole_states(model, W, T, error)


def truncate(
    system: System,
    found: Balancing,
    request: Request,
    divide: Callable[[Array], Array] | None = None,
) -> ReducedModel:
    """The reduced model. A sparse system brings a way to `divide` by its `static_matrix`."""
    r, bound = cut(found, request.order, request.tol, request.kept)
    W, T = found.W, found.T
    if r < len(W):
        W, T = W[:r].copy("F"), T[:, :r].copy("F")
    if request.matchdc and r < found.rank:
        A, B, C, D = _residualize(system, W, T, divide)
    else:
        (A, B, C), D = _project(system, W, T), system.D
    if pole_margin(A, system.discrete) <= 0:
        warn(
            "the reduced model is not stable, though the part that was reduced is; "
            "choose an order at which the Hankel singular values have a wider gap",
            IllConditionedWarning,
        )
    model = ReducedModel(A, B, C, D, found.hsv, bound)
    model.dt, model.W, model.T = system.dt, W, T
    return model


def _project(system: System, W: Array, T: Array) -> tuple[Array, Array, Array]:
    A, B, C = system[:3]
    if not (W.size and B.size and C.size and isinstance(A, np.ndarray)):
        return finite(multiply(W, times(A, T))), finite(multiply(W, B)), finite(multiply(C, T))
    A, B, C, fits = CORE[W.dtype].project(*B.shape, len(C), len(W), W, T, A, B, C)
    if not fits:
        raise OverflowError(OVERFLOW)
    return A, B, C


def _residualize(
    system: System, W: Array, T: Array, divide: Callable[[Array], Array] | None
) -> tuple[Array, Array, Array, Array]:
    """Singular perturbation, without the ill-determined coordinates of the states left out.

    In balanced coordinates the new A is a Schur complement of A, or of A - I in discrete time, and
    so the inverse of the leading block of the inverse. D is then what makes the static gain right.
    """
    _, B, C, D, E, _ = system
    r, right = len(W), np.hstack([times(E, T), B])
    X = divide(right) if divide else left_divide(system.static_matrix(), right)
    states, outputs = multiply(W, times(E, X)), multiply(C, X)
    try:
        AB = finite(left_divide(states[:, :r], np.hstack([np.eye(r), states[:, r:]])))
    except SingularEquationError:
        raise SingularEquationError(
            'method="matchdc" has no model of this order: the states left out have no steady state'
        ) from None
    CD = finite(multiply(outputs[:, :r], AB))
    A = AB[:, :r] + np.eye(r) if system.discrete else AB[:, :r]
    return A, AB[:, r:], CD[:, :r], finite(D + (CD[:, r:] - outputs[:, r:]))


def _reduce_stable_part(stable: Part, rest: Part, request: Request, rtol: float) -> ReducedModel:
    check_room(request, kept := len(rest.W))
    order = None if request.order is None else request.order - kept
    small = _reduce(stable.system, request._replace(order=order, kept=kept), rtol)
    return with_kept(rest, _in_whole_states(small, stable.W, stable.T, 0.0))


def check_room(request: Request, kept: int) -> None:
    if request.order is not None and request.order < kept:
        raise ValueError(
            f"order must be at least {kept}, the number of unstable and marginal poles, "
            f"not {request.order}"
        )


def with_kept(rest: Part, model: ReducedModel) -> ReducedModel:
    """The model with the unstable and marginal `rest` of the system in front."""
    kept = len(rest.W)
    A = np.zeros((kept + len(model.A),) * 2, common_dtype(rest.system.A, model.A))
    A[:kept, :kept], A[kept:, kept:] = rest.system.A, model.A
    B, C = np.vstack([rest.system.B, model.B]), np.hstack([rest.system.C, model.C])
    W, T = np.vstack([rest.W, model.W]), np.hstack([rest.T, model.T])
    return model._replace(
        A=A, B=B, C=C, hsv=np.append(np.full(kept, math.inf), model.hsv), W=W, T=T
    )
