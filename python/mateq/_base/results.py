"""The named tuples that the public functions return. Users unpack them: add no field."""

from typing import Any, NamedTuple

from .types import Array


class Condition(NamedTuple):
    """How far a solution can be trusted. For a stack, each field is an array.

    Attributes
    ----------
    rcond : float
        Relative changes of size d in the data change X by up to about ``d / rcond``.
    sep : float
        The reciprocal of the 1-norm of the inverse operator; zero if there is none.
    ferr : float
        A bound on ``max|X - exact| / max|X|``.
    """

    rcond: Any
    sep: Any
    ferr: Any


class Estimates(NamedTuple):
    """The fields of `Condition`, and the Schur form ``A = U T U'``; None where not asked for."""

    rcond: float | None
    sep: float | None
    ferr: float | None
    T: Array | None
    U: Array | None


class ArlyapResult(NamedTuple):
    """What `arlyap` returns.

    Attributes
    ----------
    X : ndarray
    iterations : int
        The number of corrections in X.
    residuals : ndarray
        ``|R|_F / max(1, |X|_F)`` for the start and after each of those corrections.
    converged : bool
    """

    X: Array
    iterations: int
    residuals: Array
    converged: bool


class RiccatiResult(NamedTuple):
    """What `care` and `dare` return.

    Attributes
    ----------
    X : (..., n, n) ndarray
        The stabilizing solution, exactly symmetric.
    K : (..., m, n) ndarray
        The gain of the feedback ``u = -K x``.
    poles : (..., n) complex ndarray
        The eigenvalues of ``(A - B K, E)``, in ascending order of their real parts.
    """

    X: Array
    K: Array
    poles: Array


class RiccatiTrajectory(NamedTuple):
    """What `differential_riccati` and `difference_riccati` return. The first axis is time.

    Attributes
    ----------
    X : (..., n, n) ndarray
        The solution at each time, exactly symmetric.
    K : (..., m, n) ndarray
        The gain of the feedback ``u = -K x``.
    """

    X: Array
    K: Array


class DglpResult(NamedTuple):
    """What `dglp` returns. `A` and `E` are the reduced ``Q' A Z`` and ``Q' E Z``."""

    X: Array | None
    scale: float
    A: Array
    E: Array
    Q: Array
    Z: Array
    sep: float | None
    rcond: float | None


class DglphmResult(NamedTuple):
    """What `dglphm` returns. `A` and `E` are the reduced ``Q' A Z`` and ``Q' E Z``."""

    U: Array
    scale: float
    A: Array
    E: Array
    Q: Array
    Z: Array


class Gramians(NamedTuple):
    """The two Gramians, or their factors. One is None if its B or C was not given."""

    # With Any in place of None, a caller who gave both matrices need not rule None out.
    controllability: Array | Any
    observability: Array | Any


class HinfNorm(NamedTuple):
    """What `hinf_norm` returns.

    Attributes
    ----------
    norm : float
        The largest gain of the system; infinite if it is unstable or improper.
    frequency : float
        Where it has that gain, in radians per unit of time; or that of the most unstable pole.
    """

    norm: float
    frequency: float


class _ReducedFields(NamedTuple):
    A: Array
    B: Array
    C: Array
    D: Array
    hsv: Array
    error_bound: float


class ReducedModel(_ReducedFields):
    """What `balanced_truncation` returns: the named tuple ``(A, B, C, D, hsv, error_bound)``.

    `dt`, `W`, `T` and `polynomial` are not fields. In a model that is built from its fields alone,
    the first three are None.

    Attributes
    ----------
    A, B, C, D : ndarray
        The reduced system. Its E is the identity.
    hsv : ndarray
        All Hankel singular values of the full system, descending.
    error_bound : float
        Twice the sum of those left out: a bound on the H-infinity norm of the error. An error
        of the method above rounding level is added.
    dt : float or True
        0 in continuous time; otherwise the sampling time of the system, or True if it has none.
    W, T : ndarray
        A state x of the full system maps to ``W E x``, and a reduced one z back to ``T z``.
        ``W E T = I``, and truncation gives the matrices ``W A T``, ``W B`` and ``C T``.
    polynomial : tuple of ndarray
        ``(M1, M2, ...)`` in the response ``C (s I - A)^-1 B + D + s M1 + s^2 M2 + ...``. It is
        empty unless ``improper="keep"`` has kept a part that grows with s.
    """

    dt: Any = None
    W: Array | Any = None
    T: Array | Any = None
    polynomial: tuple[Array, ...] = ()

    def _replace(self, /, **changes: Any) -> "ReducedModel":
        """A copy with other values for some fields, or for the attributes beside them."""
        names = "dt", "W", "T", "polynomial"
        beside = {name: changes.pop(name) for name in names if name in changes}
        model = super()._replace(**changes)
        vars(model).update(vars(self), **beside)
        return model

    __replace__ = _replace
