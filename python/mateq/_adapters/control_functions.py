"""mateq's solvers with the signatures, conventions and exceptions of python-control."""

import math
import re
from typing import Any

import control
import numpy as np
from control.exception import ControlArgument, ControlDimension

from .._base.arrays import REAL, adjoint, hermitian_part
from .._base.errors import UnstableError, warn
from .._base.reports import one_report
from .._base.results import ReducedModel
from .._base.types import Array
from .._conventions import matlab
from .._systems.factors import reduced_equation
from .._systems.gramians import gramians, h2_norm, hankel_singular_values
from .._systems.hinf import peak_gain
from .._systems.system import System, read
from .._systems.truncation import balanced_truncation, check_request, failed_model, reduce_beyond

#: A matrix is symmetric if it is so within this many rounding errors of its largest entry.
_SYMMETRY = 1000


def _matrix(name: str, value: Any, rows: int | None = None, columns: int | None = None) -> Array:
    """Without `rows` it must be square. A vector is a row."""
    M = np.atleast_2d(np.asarray(value))
    if rows is None and M.shape[0] != M.shape[1]:
        raise ControlDimension(f"{name} must be a square matrix")
    shape = len(M) if rows is None else rows, M.shape[1] if columns is None else columns
    if M.shape != shape:
        raise ControlDimension(f"Incompatible dimensions of {name}: {M.shape} is not {shape}")
    return M


def _symmetric(name: str, value: Any, order: int) -> Array:
    M = _matrix(name, value, None, order)
    eps = np.finfo(M.dtype if M.dtype.kind in "fc" else REAL).eps
    M = M.astype(np.result_type(M, REAL))
    if abs(M - adjoint(M)).max(initial=0) > _SYMMETRY * eps * abs(M).max(initial=0):
        raise ControlArgument(f"{name} must be a symmetric matrix")
    return hermitian_part(M)


def _lyapunov(discrete: bool, A: Any, Q: Any, C: Any, E: Any) -> Array:
    solve, A = matlab.dlyap if discrete else matlab.lyap, _matrix("A", A)
    if C is None:
        Q = _symmetric("Q", Q, len(A))
        return solve(A, Q, None, None if E is None else _matrix("E", E, None, len(A)))
    if E is not None:
        raise ControlArgument("Invalid set of input parameters: C and E cannot both be given")
    Q = _matrix("Q", Q)
    return solve(A, Q.T if discrete else Q, _matrix("C", C, len(A), len(Q)))


def lyap(A: Any, Q: Any, C: Any = None, E: Any = None, method: None = None) -> Array:
    return _lyapunov(False, A, Q, C, E)


def dlyap(A: Any, Q: Any, C: Any = None, E: Any = None, method: None = None) -> Array:
    return _lyapunov(True, A, Q, C, E)


def _riccati(labels: dict[str, str], A: Any, B: Any, Q: Any, R: Any, S: Any, E: Any) -> list[Any]:
    """The checked matrices. `lqr` and `lqe` pass their own names for them, as in ``_Ss="N"``."""
    names = {letter: letter for letter in "ABQRSE"}
    for key, label in labels.items():
        if not re.fullmatch("_[ABQRSE]s|[ABQRSE]_s", key):  # The second is version 0.10.0's.
            raise TypeError(f"got an unexpected keyword argument {key!r}")
        names[key.strip("_s")] = label
    A = _matrix(names["A"], A)
    B = _matrix(names["B"], B, len(A))
    n, m = B.shape
    return [
        A,
        B,
        _symmetric(names["Q"], Q, n),
        None if R is None else _symmetric(names["R"], R, m),
        None if S is None else _matrix(names["S"], S, n, m),
        None if E is None else _matrix(names["E"], E, None, n),
    ]


def care(
    A: Any, B: Any, Q: Any, R: Any = None, S: Any = None, E: Any = None,
    stabilizing: Any = True, method: None = None, **labels: str,
) -> tuple[Array, Array, Array]:  # fmt: skip
    A, B, Q, R, S, E = _riccati(labels, A, B, Q, R, S, E)
    if not (stabilizing or control.slycot_check()):  # python-control's own tests require this.
        raise ControlArgument(
            "method 'scipy' not valid for stabilizing=False, and Slycot is not installed; "
            "mateq.matlab.care solves this equation"
        )
    return matlab.care(A, B, Q, R, S, E, bool(stabilizing))


def dare(
    A: Any, B: Any, Q: Any, R: Any, S: Any = None, E: Any = None,
    stabilizing: Any = True, method: None = None, **labels: str,
) -> tuple[Array, Array, Array]:  # fmt: skip
    A, B, Q, R, S, E = _riccati(labels, A, B, Q, R, S, E)
    return matlab.dare(A, B, Q, R, S, E, bool(stabilizing))


def _require_state_space(sys: Any) -> None:
    if not isinstance(sys, control.StateSpace):
        raise ValueError(f"the system must be StateSpace, not {type(sys).__name__}")


def _unstable(error: UnstableError) -> UnstableError:
    """It is a ValueError, as python-control's is."""
    return UnstableError(f"the system is unstable: {error}", error.eigenvalues)


def gram(sys: Any, type: str) -> Any:
    _require_state_space(sys)
    if type not in ("c", "o", "cf", "of"):
        raise ValueError(f"type {type!r} is not supported: it must be 'c', 'o', 'cf' or 'of'")
    A, B = (sys.A, sys.B) if type[0] == "c" else (sys.A.T, sys.C.T)
    try:
        if type[-1] == "f":
            return (matlab.dlyapchol if sys.dt else matlab.lyapchol)(A, B)
        return gramians(A, B, discrete=bool(sys.dt)).controllability
    except UnstableError as error:
        raise _unstable(error) from None


def hsvd(sys: Any) -> Array:
    if control.isdtime(sys, strict=True):
        raise NotImplementedError("hsvd is for continuous time; use mateq.hankel_singular_values")
    _require_state_space(sys)
    try:
        return hankel_singular_values(sys)
    except UnstableError as error:
        raise _unstable(error) from None


def balred(sys: Any, orders: Any, method: str = "truncate", alpha: float | None = None) -> Any:
    models = []
    for order in orders if np.iterable(orders) else [orders]:
        A, B, C, D, *_ = _reduced(sys, order, method, alpha)
        # The sign of a balanced state is free. As in MATLAB's results, B starts out positive.
        signs = np.where(B[:, :1].sum(axis=1, keepdims=True) < 0, -1, 1)
        models.append(control.ss(signs * A * signs.T, signs * B, C * signs.T, D, sys.dt or 0))
    return models[0] if len(models) == 1 else models


def _reduced(sys: Any, order: int, method: str, alpha: float | None) -> ReducedModel:
    if alpha is None:
        return balanced_truncation(sys, order=order, method=method, unstable="keep")
    if not (0 < alpha <= 1 if sys.dt else alpha <= 0):
        raise ValueError(f"alpha must lie in the region of stability, but is {alpha!r}")
    system = _system(sys)
    request = check_request(order, None, method, "keep", sys.nstates)
    with one_report():
        return reduce_beyond(system, request, alpha)
    return failed_model(system, request, sys.nstates)


def _system(sys: Any) -> System:
    return read("hinf_norm", sys, None, None, None, None, False)


def norm(
    system: Any, p: Any = 2, tol: float = 1e-6, print_warning: bool = True, method: None = None
) -> float:
    """With ``p="inf"`` it is the L-infinity norm, which an unstable system has too."""
    if not isinstance(system, control.StateSpace | control.TransferFunction):
        raise TypeError("system must be a StateSpace or a TransferFunction")
    if p not in (2, "inf"):
        raise ControlArgument(f"the norm for p={p} is not supported: p must be 2 or 'inf'")
    given = _system(control.ss(system))
    if cause := _why_infinite(given, p):
        if print_warning:
            warn(cause, UserWarning)
        return math.inf
    return h2_norm(given) if p == 2 else peak_gain(given, stable=False).norm


def _why_infinite(system: System, p: Any) -> str:
    """With python-control's tolerance for a pole, and the words by which its users filter."""
    poles = reduced_equation(system).left.eigenvalues()
    where, boundary = (abs(poles), 1) if system.discrete else (poles.real, 0)
    if np.isclose(where, boundary).any():
        name = "complex unit circle" if system.discrete else "imaginary axis"
        return f"Poles close to, or on, the {name}: the norm is taken as infinite"
    if p == 2 and (where > boundary).any():
        return "System is unstable!"
    if p == 2 and system.D.any() and not system.discrete:
        return "System has a direct feedthrough term!"
    return ""
