"""A system as the sum of its stable part and the rest."""

import math
from typing import NamedTuple

import numpy as np

from .._base import codes as code
from .._base.arrays import EPS, adjoint, common_dtype, multiply, norm, shift
from .._base.errors import ConvergenceError
from .._base.types import Array
from .._engine.driver import RightSide, solve_quietly
from .._engine.equation import Equation, lyapunov_equation, with_unitary_bases
from .._engine.pencil import Pencil, reduction_options
from .algebra import finite, left_divide, reorder
from .system import InfiniteEigenvalue, System, require_regular

#: A pole within this many rounding errors of the boundary is marginal. The slack is for its
#: condition number; to keep a stable pole costs a state, to reduce a marginal one costs all.
_SLACK = 2.0**12

#: Rounding scatters a multiple pole on the boundary to both sides of it, and only a nearly
#: singular transformation parts them: one of norm 1e8 for a double pole. Above this norm the
#: stable poles next to the others are tried on their side.
_INSEPARABLE = 1e5

#: How far such a pole may have moved, against the size of A: enough for a fivefold one.
_SCATTER = 4 * EPS ** (1 / 5)

#: The number of such trials, each of which reaches at least four times as far as the last.
_TRIALS = 6


class Part(NamedTuple):
    """The system ``(W A T, W B, C T, W E T)``."""

    system: System
    W: Array
    T: Array


class _Form(NamedTuple):
    """``Q' (A, E) Z = (S, T)`` with `k` stable poles first, which ``[I R; 0 I]`` splits off."""

    S: Array
    T: Array
    Q: Array
    Z: Array
    k: int
    R: Array
    coupling: float


def split(system: System) -> tuple[Part, Part] | None:
    """The stable part, and the rest with the identity for E; None if all of it is stable."""
    system.check_finite()
    A, B, C, D, E, dt = system
    if not len(A):
        return None
    if E is not None:
        require_regular(E)
    pencil = _unitary_reduction(system)
    poles, sizes, stable = classify(pencil, system.discrete)
    if not np.isfinite(poles).all():
        raise InfiniteEigenvalue
    if stable.all():
        return None

    (S, Q, rows), (T, Z, columns) = pencil.explicit(0), pencil.explicit(1)
    S, T, Q, Z, k, R, _ = _separate((S, T, Q, Z), E is not None, poles, sizes, stable)
    W, V = adjoint(shift(Q, rows)), shift(Z, columns)
    Ws, Wu, Au = W[:k], W[k:], S[k:, k:]
    if E is None:
        Ws = Ws - multiply(R, Wu)
    else:
        Wu, Au = left_divide(T[k:, k:], Wu), left_divide(T[k:, k:], Au)
        Ws = Ws - multiply(multiply(T[:k, :k], R) + T[:k, k:], Wu)

    def part(A: Array, E: Array | None, W: Array, T: Array) -> Part:
        return Part(System(A, finite(multiply(W, B)), finite(multiply(C, T)), D, E, dt), W, T)

    return (
        part(S[:k, :k], None if E is None else T[:k, :k], Ws, V[:, :k]),
        part(finite(Au), None, Wu, V[:, k:] + multiply(V[:, :k], R)),
    )


def has_marginal_pole(system: System) -> bool:
    """Whether `split` would split anything off."""
    return not classify(_unitary_reduction(system), system.discrete)[2].all()


def _unitary_reduction(system: System) -> Pencil:
    A, E = system.A, system.E
    equation = with_unitary_bases(lyapunov_equation(A, E, system.discrete, True))
    # Nothing checks this reduction, so the balancing is thorough.
    return equation.left.without(code.QUICK_BALANCE).reduced(common_dtype(A, E))


def classify(pencil: Pencil, discrete: bool) -> tuple[Array, Array, Array]:
    """A reduced pencil's poles, the scales of their rounding, and which are stable."""
    S, T, poles = pencil.explicit(0)[0], pencil.explicit(1)[0], pencil.eigenvalues()
    with np.errstate(over="ignore"):  # A pole whose scale overflows is not taken as stable.
        sizes = (norm(S, "2") + (0 if pencil.E is None else abs(poles) * norm(T, "2"))) / _pivots(T)
    margins = 1 - abs(poles) if discrete else -poles.real
    return poles, sizes, margins > _SLACK * EPS * sizes


def _pivots(T: Array) -> Array:
    """The magnitudes on the diagonal, none of them zero."""
    pivots: Array = np.maximum(abs(np.diagonal(T)), EPS * norm(T, "M"))
    return pivots


def _separate(
    form: tuple[Array, ...], pencil: bool, poles: Array, sizes: Array, stable: Array
) -> _Form:
    first = found = _decouple(form, pencil, stable)
    for _ in range(_TRIALS):
        if found.coupling <= _INSEPARABLE:
            break
        distances = abs(poles[:, None] - poles[~stable]).min(axis=1)
        near = stable & (distances <= _SCATTER * sizes)
        if not near.any():
            break
        stable = stable & ~(near & (distances <= 4 * distances[near].min()))
        found = _decouple(form, pencil, stable)
    if found.coupling <= _INSEPARABLE or first.coupling == math.inf:
        first = found
    if first.coupling == math.inf:
        raise ConvergenceError("the stable poles are too close to the others to be split off")
    return first


def _decouple(form: tuple[Array, ...], pencil: bool, stable: Array) -> _Form:
    """The coupling is the size of R, and infinite if there is no R."""
    S, T, Q, Z = (M.copy("F") for M in form)
    k = reorder(stable, S, Z, T, Q) if pencil else reorder(stable, S, Z)
    Q = Q if pencil else Z
    if not k:
        return _Form(S, T, Q, Z, 0, S[:0], math.inf if k is None else 0.0)

    # S11 R - T11 R M = T12 M - S12, where M = T22^-1 S22.
    M, rhs = S[k:, k:], -S[:k, k:]
    if pencil:
        M = left_divide(T[k:, k:], M)
        rhs = rhs + multiply(T[:k, k:], M)
    options = reduction_options(False, False, pencil)
    left = Pencil("AE", S[:k, :k], T[:k, :k] if pencil else None, False, options)
    right = Pencil("BF", M, np.eye(len(M)) if pencil else None, True, options)
    outcome = solve_quietly(Equation(left, right, False, -1), code.GENERAL_SOLUTION, RightSide(rhs))
    failed = outcome.status >= code.FAILED
    return _Form(S, T, Q, Z, k, outcome.X, math.inf if failed else float(norm(outcome.X, "M")))
