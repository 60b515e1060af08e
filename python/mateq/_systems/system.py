"""The checked matrices of a state-space system."""

import functools
import math
from collections.abc import Callable
from typing import Any, NamedTuple, ParamSpec, TypeVar

import numpy as np

from .._base import checks as check
from .._base.arrays import EPS, common_dtype, svd
from .._base.errors import SingularEquationError, warn
from .._base.results import ReducedModel
from .._base.types import Array, Bool
from .holders import Held, unpack
from .polynomial import realization
from .units import equilibrate

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")

_ABOUT_D = "name it `E=`, or give a direct term as `D=` to h2_norm and balanced_truncation"
_WHOLE_RESPONSE = "h2_norm", "hinf_norm", "balanced_truncation"
_RIGHT_CALL = {
    "gramians": "write gramians(sys).controllability or gramians(sys).observability, "
    "and factored=True for their factors",
    "hankel_singular_values": "write hankel_singular_values(sys)",
    "h2_norm": "write h2_norm(sys)",
    "hinf_norm": "write hinf_norm(sys)",
    "balanced_truncation": "write balanced_truncation(sys, order={}), and name the method too",
}


class _Unnamed(NamedTuple):
    """An E that was given by position, and so may be meant as D."""

    value: Any


def marks_unnamed_e(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """Let `read` know whether the fourth argument of a public function came without its name."""
    target: Callable[..., _Result] = function

    @functools.wraps(function)
    def marked(*given: _Arguments.args, **named: _Arguments.kwargs) -> _Result:
        if len(given) == 4 and given[3] is not None:
            return target(*given[:3], _Unnamed(given[3]), **named)
        return target(*given, **named)

    return marked


class System(NamedTuple):
    """``E dx = A x + B u, y = C x + D u``; in continuous time `dt` is 0.

    The shapes fit. B or C is None only if `gramians` was not given it. Small systems leave it to
    the core to see whether A, B and C are finite, so any other path calls `check_finite` first.
    In `mateq.sparse`, A and E are sparse.
    """

    A: Any
    B: Any
    C: Any
    D: Array
    E: Any
    dt: Any

    @property
    def discrete(self) -> bool:
        return bool(self.dt)

    @property
    def dtype(self) -> np.dtype[Any]:
        return common_dtype(self.A, self.B, self.C, self.E)

    def static_matrix(self) -> Array:
        """The dense matrix that a steady state solves for: A, or ``A - E`` in discrete time."""
        if not self.discrete:
            return np.asarray(self.A)
        return np.asarray(self.A - (np.eye(len(self.A)) if self.E is None else self.E))

    def check_finite(self) -> None:
        for name, M in zip("ABC", self, strict=False):
            if M is not None:
                check.finite(name, M)


def _dense(name: str, value: Any, order: int | None) -> Array:
    if order is None:
        return _one(name, value, check.SQUARE, None)
    return check.matrix(name, value, order, order, stack=False)


def read(
    caller: str,
    A: Any,
    B: Any,
    C: Any,
    D: Any,
    E: Any,
    discrete: Bool,
    coefficient: Callable[[str, Any, int | None], Any] = _dense,
) -> System:
    """The system in the arguments of the public function `caller`.

    `coefficient` checks and converts A, and then E, given the order.
    """
    dt: Any = check.switch("discrete", discrete) or 0
    unnamed = type(E) is _Unnamed
    if unnamed:
        E = E.value
    if isinstance(A, ReducedModel) and A.polynomial and caller in _WHOLE_RESPONSE:
        A = realization(A)
    if type(A) is not np.ndarray and (held := unpack(A, B is None and C is None)):
        if held.dt is not None and dt and not held.dt:
            raise ValueError(f"discrete is set, but the system has dt = {held.dt!r}")
        dt, unnamed = held.dt or dt, unnamed and check.optional(E, 1) is not None
        A, B, C, D, E = _complete(caller, held, B, C, D, E)

    A = coefficient("A", A, None)
    n = A.shape[0]
    if caller == "gramians":
        B, C = check.optional(B, n), check.optional(C, n)
        if B is None and C is None:
            raise ValueError("B or C must be a matrix, not None, unless A is a whole system")
    B = None if B is None and caller == "gramians" else _one("B", B, n, None)
    C = None if C is None and caller == "gramians" else _one("C", C, None, n)
    shape = 0 if C is None else len(C), 0 if B is None else B.shape[1]
    if D is not None:
        D = check.optional(D, n or math.prod(shape))
    if E is not None and (E := check.optional(E, n)) is not None:
        if unnamed and D is None:
            _question(E, n, shape)
        E = coefficient("E", E, n)
    return System(A, B, C, np.zeros(shape) if D is None else _direct_term(D, shape), E, dt)


def _one(name: str, value: Any, rows: int | None, columns: int | None) -> Array:
    M = check.operand(name, value, rows, columns)
    return M if M.ndim == 2 else check.matrix(name, M, rows, columns, stack=False)


def _direct_term(D: Any, shape: tuple[int, int]) -> Array:
    """A single zero, which `loadmat` gives as a matrix, stands for one of any shape."""
    single = shape != (1, 1) and math.prod(getattr(D, "shape", ())) == 1
    if single and check.numeric("D", D).ravel().tolist() == [0]:
        return np.zeros(shape)
    if 0 in shape and check.optional(D, 1) is None:
        return np.zeros(shape)
    return check.matrix("D", D, *shape, stack=False).copy()


def _complete(caller: str, held: Held, B: Any, C: Any, D: Any, E: Any) -> tuple[Any, ...]:
    """The matrices of a system, with those that it lacks taken from the other arguments."""
    parts = [held.A]
    for own, beside in (held.B, B), (held.C, C), (held.D, D):
        if check.optional(beside, 1) is None:
            parts.append(own)
        elif check.optional(own, 1) is None and not isinstance(beside, str):
            parts.append(beside)
        else:
            call = _RIGHT_CALL[caller].format(B if isinstance(B, int | np.integer) else "...")
            raise ValueError(f"B, C and D must not be given beside a system object; {call}")
    return *parts, held.E if check.optional(E, 1) is None else E


def _question(fourth: Any, n: int, shape: tuple[int, int]) -> None:
    """Refuse an unnamed E that can only be a D, and warn of one that may be."""
    if hasattr(fourth, "nnz") and fourth.nnz and fourth.shape == (n, n) != shape:
        return
    M = check.matrix("E", fourth, None, None, stack=False)
    vector = np.ndim(fourth) < 2 and min(shape) == 1 and M.size == max(shape)
    fits_d, fits_e = M.shape == shape or vector, M.shape == (n, n)
    if not M.size:
        return
    if not M.any():
        message = f"the fourth argument is E, not D, and it is zero, so E is singular; {_ABOUT_D}"
        raise SingularEquationError(message, [math.inf]) if fits_e else ValueError(message)
    if fits_d and not fits_e:
        raise ValueError(
            f"the fourth argument is E, which must have shape ({n}, {n}), but it has the shape of "
            "D; give a direct term as `D=` to h2_norm and balanced_truncation"
        )
    if fits_d:
        warn(f"the fourth argument is taken as E, but could be D; {_ABOUT_D}", UserWarning)


class InfiniteEigenvalue(Exception):
    """A method for a regular E has met a singular one. `on_finite_part` catches this."""


def is_singular(E: Array) -> bool:
    """To working precision, once its rows and columns are equilibrated."""
    if has_zero_line(E):
        return True
    sigma = svd(equilibrate(E)[0], False)[1]
    return bool(sigma[-1] <= 4 * math.sqrt(len(E)) * EPS * sigma[0])


def has_zero_line(E: Array) -> bool:
    """Whether a row or a column is zero."""
    if np.count_nonzero(E.diagonal()) == len(E):
        return False
    return not (E.any(axis=0).all() and E.any(axis=1).all())


def require_regular(E: Array) -> None:
    if is_singular(E):
        raise InfiniteEigenvalue


def singular_e() -> SingularEquationError:
    return SingularEquationError(
        "E is singular to working precision, so (A, E) has an infinite eigenvalue "
        "and the system has no Gramians",
        [math.inf],
    )
