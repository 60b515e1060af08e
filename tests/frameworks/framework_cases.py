"""Equations for the tests of the frameworks, and references that do not use mateq's rules."""

import numpy as np
import pytest
from support import H, conditioned, distance, random

import mateq

LINEAR = ["solve_continuous_lyapunov", "solve_discrete_lyapunov", "solve_sylvester"]
RICCATI = ["solve_continuous_are", "solve_discrete_are"]

#: Each solver, and the Riccati ones with E and S too.
every_solver = pytest.mark.parametrize(
    ("name", "full"), [(k, False) for k in LINEAR + RICCATI] + [(k, True) for k in RICCATI]
)


def operands(rng, name, full=False, n=3, dtype=float, stack=()):
    """Nonnormal, with complex pairs, and well conditioned. Only the first one is a stack."""
    A = random(rng, *stack, n, n, dtype=dtype) / np.sqrt(n) / 3
    if name in RICCATI:
        C = random(rng, n + 2, 3 * n + 6, dtype=dtype) / np.sqrt(3 * n + 6)
        P, E = C @ H(C), conditioned(rng, n, 2, dtype) * 1.5
        A = 2 * A - np.eye(n) / 2 * ("continuous" in name)
        given = [
            E @ A if full else A,
            random(rng, n, 2, dtype=dtype),
            P[:n, :n],
            P[n:, n:],
            E,
            P[:n, n:],
        ]
        return given[: 6 if full else 4]
    A = A if "discrete" in name else A - np.eye(n)
    if name == "solve_sylvester":
        B = random(rng, n - 1, n - 1, dtype=dtype) / np.sqrt(n) / 3 - np.eye(n - 1)
        return [A, B, random(rng, n, n - 1, dtype=dtype)]
    return [A, random(rng, n, n, dtype=dtype)]


def reference(name, given):
    return getattr(mateq.scipy, name)(*given)


def direction(rng, name, given):
    """A change of each operand, which keeps the weights of a Riccati equation Hermitian."""
    changes = [random(rng, *M.shape, dtype=type(M.flat[0].item())) for M in given]
    if name in RICCATI:
        changes[2:4] = (M + H(M) for M in changes[2:4])
    return changes


def differences(name, given, changes, step=1e-4):
    """The first and the second derivative in one direction, by differences of fourth order."""
    X = [
        reference(name, [M + k * step * dM for M, dM in zip(given, changes, strict=True)])
        for k in (-2, -1, 0, 1, 2)
    ]
    first = (8 * (X[3] - X[1]) - (X[4] - X[0])) / (12 * step)
    return first, (16 * (X[3] + X[1]) - (X[4] + X[0]) - 30 * X[2]) / (12 * step**2)


def pendulums(discrete):
    """Two inverted ones on one cart, whose lengths differ by 1%."""
    A = np.array([[0, 1, 0, 0], [9.81, 0, 0, 0], [0, 0, 0, 1], [0, 0, 9.81 / 1.01, 0]])
    B = np.array([[0], [-1], [0], [-1 / 1.01]])
    return [np.eye(4) + A / 16, B / 16] if discrete else [A, B]


def hard_in_single_precision(name, full, dtype):
    """Operands in single precision, with whose derivatives that precision is not enough."""
    discrete, phase = "discrete" in name, np.exp(0.5j) if dtype is complex else 1
    A, B = pendulums(discrete)
    if name in RICCATI:
        E = np.eye(4) + np.eye(4, k=1) / 4 if full else np.eye(4)
        given = [E @ A, E @ B * phase, np.eye(4), np.eye(1), E, B / 8][: 6 if full else 4]
    else:  # That of the closed loop.
        A = A - B @ (mateq.dare if discrete else mateq.care)(A, B, np.eye(4)).K
        given = [A, *[A.T] * (name == "solve_sylvester"), B @ B.T * phase]
    return [M.astype(np.complex64 if dtype is complex else np.float32) for M in given]


def equal_inputs(cost):
    """A sampled double integrator. R + B'XB is singular to the precision of `cost`."""
    return [
        np.array([[1, 0.125], [0, 1]]),
        np.array([[0.0, 0], [1, 1]]),
        np.eye(2),
        cost * np.eye(2),
    ]


def exact_derivative(name, given, changes):
    """By a central difference of solutions in 300 bits, each from Newton's method."""
    flint = pytest.importorskip("flint", reason="python-flint is not installed")
    given = [M.astype(np.result_type(M, float)) for M in given]
    start, step = reference(name, given), 2.0**-80
    n, m = start.shape

    def residual(X, A, B, Q=None, R=None, E=None, S=None):
        def h(M):
            return M.conjugate().transpose()

        if name in LINEAR:
            if name == "solve_sylvester":
                return A * X + X * B - Q
            return A * X * h(A) - X + B if "discrete" in name else A * X + X * h(A) - B
        E = A**0 if E is None else E
        S = 0 * B if S is None else S
        if "discrete" in name:
            N, R, rest = h(A) * X * B + S, R + h(B) * X * B, h(A) * X * A - h(E) * X * E
            return rest + Q - N * R.solve(h(B) * X * A + h(S))
        N = h(E) * X * B + S
        return h(A) * X * E + h(E) * X * A + Q - N * R.solve(h(B) * X * E + h(S))

    def exact(M):
        return flint.acb_mat(M.astype(complex).tolist())

    def solution(t):
        moved = [exact(M) + t * exact(dM) for M, dM in zip(given, changes, strict=True)]
        X, units = exact(start), [step * exact(U) for U in np.eye(n * m).reshape(-1, n, m)]
        for _ in range(5):
            F = residual(X, *moved)
            J = flint.acb_mat([(residual(X + U, *moved) - F).entries() for U in units]).transpose()
            dX = J.mid().solve(flint.acb_mat(n * m, 1, F.mid().entries()), algorithm="approx")
            X = (X - step * flint.acb_mat(n, m, dX.entries())).mid()
        return X

    with flint.ctx.workprec(300):
        dX = (solution(step) - solution(-step)) / (2 * step)
        dX = np.array([complex(x) for x in dX.entries()]).reshape(n, m)
    return dX if np.iscomplexobj(start) else dX.real


def errors_of_both_modes(rng, name, given, tangent, gradients):
    """For each operand, the relative errors of a derivative and of a gradient.

    ``tangent(changes)`` is dX, and ``gradients(W)`` are those of the real part of ``sum(W X)``,
    such that the real part of ``sum(G dM)`` is its change.
    """
    changes = [dM.astype(given[0].dtype) for dM in direction(rng, name, given)]
    W = np.eye(len(given[0]), dtype=given[0].dtype)
    errors = []
    for k, G in enumerate(gradients(W)):
        alone = [dM * (i == k) for i, dM in enumerate(changes)]
        dX, terms = exact_derivative(name, given, alone), np.asarray(G, complex) * changes[k]
        errors.append(distance(np.asarray(tangent(alone)), dX))
        errors.append(abs((terms.sum() - (W * dX).sum()).real) / abs(terms).sum())
    return np.array(errors)
