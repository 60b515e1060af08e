"""Check a result of the benchmark by the backward errors of the equations that it solves."""

from __future__ import annotations

import numpy as np
from backward import Term, backward_error, product

from . import lowrank, over_time
from .cases import Array, Case, Data

#: In these models a norm hides the small states, so no entry may be wrong in the third digit.
IN_UNITS = ("rod", "var", "build")
THIRD_DIGIT = 1e-3
#: Published Hankel singular values, and those of a peer, are good to this share of the largest.
PUBLISHED = 1e-8
#: The relative error that mateq promises for an H-infinity norm.
NORM_ERROR = 1e-8


class WrongResult(ArithmeticError):
    """A result that is wrong, whatever its backward error."""


def our_bound(case: Case) -> float:
    """Return the backward error that mateq promises."""
    if case.sparse:
        return lowrank.RTOL
    if case.over_time:
        return over_time.ERROR
    if case.solver == "hinf":
        return NORM_ERROR
    if case.solver == "truncation" and case.kind:
        return 1e-10
    return 5e-14 if case.n <= 300 else 1e-13 * max(1, case.n / 1000)


def peer_bound(case: Case) -> float:
    """A peer is allowed far more than we are: it loses its place only for a wrong answer."""
    whole_job = case.solver in ("truncation", "hinf") and case.kind
    return 1e-7 if case.sparse or whole_job else 1e-10


def result_error(case: Case, data: Data, result: tuple[Array, ...]) -> float:
    """Return the largest backward error among the equations that `result` should satisfy.

    Raise `WrongResult` where that measure would hide a wrong result.
    """
    if case.sparse:
        return lowrank.error(case, data, result)
    if case.over_time:
        return over_time.error(data, result)
    A, X = data["A"], result[0]
    if case.solver == "schur":
        Z = result[1]
        similar = backward_error([(A, Z, 1), (-1, Z, X)], np.zeros_like(A))
        orthogonal = backward_error([(Z.T, Z, 1)], np.eye(len(A)))
        return float(np.max([similar, orthogonal]))
    if case.solver == "truncation":
        return _truncation_error(case, data, *result)
    if case.solver == "hinf":
        return _norm_error(data, *map(float, result))
    if case.kind == "unsolvable":
        if X.size:
            raise WrongResult("it returns a matrix, though there is no solution")
        return 0.0
    if case.riccati:
        return _riccati_error(case.discrete, X, *(data[name] for name in "ABQR"))
    if case.solver == "slgesg":
        first = backward_error([(A, X, 1), (-1, result[1], data["B"])], data["G"])
        second = backward_error([(data["E"], X, 1), (-1, result[1], data["F"])], data["H"])
        return float(np.max([first, second]))
    if case.sylvester:
        B = data["B"]
        terms: list[Term] = [(A, X, B), (1, X, 1)] if case.discrete else [(A, X, 1), (1, X, B)]
        return backward_error(terms, data["C"])

    if case.factored:
        U, B = np.triu(X), data["B"]
        X, C = U.T @ U, -B.T @ B
    else:
        C = data["C"]
    E: Array | int = data["E"] if case.generalized else 1
    At, Et = A.conj().swapaxes(-1, -2), data["E"].T if case.generalized else 1
    if case.trans:
        A, At, E, Et = At, A, Et, E
    terms = [(At, X, A), (-Et, X, E)] if case.discrete else [(At, X, E), (Et, X, A)]
    if case.kind in IN_UNITS and not (least := _least_error(terms, C)) <= THIRD_DIGIT:
        raise WrongResult(f"wrong, by at least {least:.0e} in the units of the states")
    return backward_error(terms, C)


def _truncation_error(case: Case, data: Data, Ar: Array, Br: Array, Cr: Array, hsv: Array) -> float:
    """Return the backward error of the Hankel singular values as both Gramians of the result."""
    A, B, C = (data[name] for name in "ABC")
    if len(Ar) != case.order:
        raise WrongResult(f"its order is {len(Ar)}, not {case.order}")
    if not abs(hsv - data.get("hsv", hsv)).max() <= PUBLISHED * hsv[0]:
        raise WrongResult("its Hankel singular values are not the published ones")
    bound = 2 * hsv[len(Ar) :].sum() + PUBLISHED * hsv[0]
    for s in 1j * np.unique(np.append(abs(np.linalg.eigvals(Ar).imag), 0)):
        full = C @ np.linalg.solve(s * np.eye(len(A)) - A, B)
        reduced = Cr @ np.linalg.solve(s * np.eye(len(Ar)) - Ar, Br)
        if not np.linalg.norm(full - reduced, 2) <= bound:
            raise WrongResult(f"it exceeds its error bound at the frequency {s.imag:.3g}")
    S = np.diag(hsv[: len(Ar)])
    first = backward_error([(Ar, S, 1), (1, S, Ar.T)], -Br @ Br.T)
    return float(np.max([first, backward_error([(Ar.T, S, 1), (1, S, Ar)], -Cr.T @ Cr)]))


def _norm_error(data: Data, norm: float, frequency: float) -> float:
    """Return how far the norm is from the gain at its frequency, or below that near any pole."""
    A, B, C = (data[name] for name in "ABC")
    speeds = frequency, *np.unique(abs(np.linalg.eigvals(A).imag))
    gains = [np.linalg.norm(C @ np.linalg.solve(1j * w * np.eye(len(A)) - A, B), 2) for w in speeds]
    return float(max(abs(gains[0] - norm), max(gains) - norm) / norm)


def _riccati_error(discrete: bool, X: Array, A: Array, B: Array, Q: Array, R: Array) -> float:
    """Return the backward error of X in the Lyapunov equation of its own closed loop."""
    K = np.linalg.solve(R + B.T @ X @ B, B.T @ X @ A) if discrete else np.linalg.solve(R, B.T @ X)
    F = A - B @ K
    poles = np.linalg.eigvals(F)
    if not (abs(poles) < 1 if discrete else poles.real < 0).all():
        raise WrongResult("it does not stabilize")
    terms: list[Term] = [(F.T, X, F), (-1, X, 1)] if discrete else [(F.T, X, 1), (1, X, F)]
    return backward_error(terms, -Q - K.T @ R @ K)


def _least_error(terms: list[Term], C: Array) -> float:
    """Return a lower bound on the largest error of an entry of X, over ``sqrt(X_ii X_jj)``."""
    root = np.sqrt(abs(np.diag(terms[0][1])))
    sizes = np.outer(root, root)
    residual, size = -C, abs(C)
    for L, X, R in terms:
        residual = residual + product(L, X, R)
        size = size + product(_moduli(L), sizes, _moduli(R))
    return float(np.max(abs(residual) / np.maximum(size, np.finfo(float).tiny)))


def _moduli(M: Array | int) -> Array | int:
    return abs(M) if isinstance(M, int) else np.abs(M)
