"""Systems on which unrefined factors can fail, and their Hankel singular values in 400 bits."""

import flint
import numpy as np
import scipy.linalg
from gallery import precise
from gallery.equations import FACTORED, LYAPUNOV, Equation
from support import H, conditioned, random, stable, unitary

BITS = 400


def _ports(rng, n, dtype):
    m, p = rng.integers(1, 4, 2)
    return random(rng, n, m, dtype=dtype), random(rng, p, n, dtype=dtype)


def _modes(rng, n, decades, damping):
    speeds = 10 ** rng.uniform(0, decades, n // 2)
    return scipy.linalg.block_diag(*([[0, 1], [-w * w, -2 * damping * w]] for w in speeds))


def dense(rng, n, dtype):
    return stable(rng, n, False, dtype), *_ports(rng, n, dtype)


def modal(rng, n, dtype):
    A = _modes(rng, n, rng.uniform(1, 7), 10 ** rng.uniform(-7, 0.5))
    shear = np.kron(np.eye(n // 2), [[0, 0], [rng.integers(2) * 10 ** rng.uniform(0, 3), 0]])
    return (np.eye(n) + shear) @ A @ (np.eye(n) - shear), *_ports(rng, n, dtype)


def lightly_damped(rng, n, dtype):
    V = unitary(rng, n, dtype)
    return V @ _modes(rng, n, 1, 10 ** rng.uniform(-7, -1)) @ H(V), *_ports(rng, n, dtype)


def stiff(rng, n, dtype):
    V = conditioned(rng, n, 10 ** rng.uniform(0, 2), dtype)
    rates = np.logspace(0, rng.uniform(2, 10), n)
    return -np.linalg.solve(V, rates[:, None] * V), *_ports(rng, n, dtype)


def nonnormal(rng, n, dtype):
    V = conditioned(rng, n, 10 ** rng.uniform(1, 6), dtype)
    return np.linalg.solve(V, stable(rng, n, False, dtype) @ V), *_ports(rng, n, dtype)


def beam(rng, n, dtype):
    """Of uneven masses, with Rayleigh damping, driven at one place and observed at another."""
    k = n // 2
    D = np.eye(k) - 2 * np.eye(k, k=-1) + np.eye(k, k=-2)
    K = k**4 * D.T @ D / 10 ** rng.uniform(0, 2, (k, 1))
    friction = 10 ** rng.uniform(-3, -1) * np.eye(k) + 10 ** rng.uniform(-6, -2) * K
    A = np.block([[0 * K, np.eye(k)], [-K, -friction]])
    return A, np.eye(n, 1, -rng.integers(k, n)), np.eye(1, n, rng.integers(k))


def _line(rng, n, wind, loss):
    return (1 + wind) * np.eye(n, k=-1) - (2 + loss) * np.eye(n) + (1 - wind) * np.eye(n, k=1)


def far_ends(rng, n, dtype):
    """Little of the input reaches the output, so only the small entries of the Gramians count."""
    A = _line(rng, n, rng.uniform(-0.9, 0.9), 10 ** rng.uniform(-3, 0))
    return A, np.eye(n, 1), np.eye(1, n, rng.integers(n))


def cascade(rng, n, dtype):
    """Stages of four states with very different speeds, each of which drives the next."""
    stages = [10 ** rng.uniform(-3, 3) * stable(rng, 4, False, dtype) for _ in range(n // 4)]
    A = scipy.linalg.block_diag(*stages)
    for k in range(4, n, 4):
        A[k, k - 1] = A[k, k] * 10 ** rng.uniform(-2, 2)
    return A, np.eye(n, 1), np.eye(2, n, n - 2) + np.eye(2, n, rng.integers(n))


def weak_link(rng, n, dtype):
    """A slow part is barely driven, and observed with a gain that may make up for that."""
    k, link = n // 2, 10 ** rng.uniform(-22, -6)
    A, B, C = dense(rng, n, dtype)
    A[:k, :k] = stable(rng, k, False, dtype)
    A[k:, k:] = 10 ** rng.uniform(-6, 0) * stable(rng, k, False, dtype)
    A[k:, :k] *= link
    A[:k, k:] *= link
    B[k:] = 0
    C[:, k:] *= 10 ** rng.uniform(-12, 0) / link
    return A, B, C


def weak_links(rng, n, dtype):
    """A line that is nearly cut in up to three places, and an output that sees beyond them."""
    A, C, gain = _line(rng, n, rng.uniform(-0.5, 0.5), 0.1), np.eye(1, n), 10 ** rng.uniform(-9, 0)
    A = A * 10 ** (rng.uniform(-6, 0) * (np.arange(n)[:, None] >= n // 2))
    for k in rng.choice(np.arange(2, n, 2), rng.integers(1, 4), replace=False):
        link = 10 ** rng.uniform(-20, -8)
        A[k, k - 1] *= link
        A[k - 1, k] *= link
        gain /= link
    C[0, -1] = gain
    return (A, np.eye(n, 1), C) if rng.integers(2) else (A.T, C.T, np.eye(1, n))


def not_minimal(rng, n, dtype):
    k, V = n // 4, conditioned(rng, n, 10 ** rng.uniform(0, 2), dtype)
    A = scipy.linalg.block_diag(
        *(10 ** rng.uniform(-2, 2) * stable(rng, size, False, dtype) for size in (k, k, n - 2 * k))
    )
    B, C = _ports(rng, n, dtype)
    B[k : 2 * k], C[:, 2 * k :] = 0, 0
    return np.linalg.solve(V, A @ V), np.linalg.solve(V, B), C @ V


def heat(rng, n, dtype):
    """A symmetric rod of very uneven conductances, cooled at one end."""
    D = np.eye(n) - np.eye(n, k=-1)
    return -D.T * 10 ** rng.uniform(0, rng.uniform(0, 8), n) @ D, *_ports(rng, n, dtype)


FAMILIES = (
    dense, modal, lightly_damped, stiff, nonnormal, beam, far_ends, cascade, weak_link,
    weak_links, not_minimal, heat,
)  # fmt: skip


def member(family, rng, n, discrete, pencil, dtype):
    """A, B, C and E, in random units more often than not. n is a multiple of 4."""
    (A, B, C), one = family(rng, n, dtype), np.eye(n)
    if discrete:  # by the trapezoidal rule
        step = 10 ** rng.uniform(-2, 1) / np.median(abs(np.linalg.eigvals(A)))
        A, E = one + step * A, one - step * A
        if not pencil:
            A, E = np.linalg.solve(E, A), one
    elif pencil:
        masses = np.diag(10 ** rng.uniform(-3, 3, n))
        E = masses if rng.integers(2) else conditioned(rng, n, 10 ** rng.uniform(0, 5), dtype)
        A, B = E @ A, E @ B
    else:
        E = one
    rows, columns = 10 ** (rng.uniform(-6, 6, (2, n, 1)) * (rng.random() < 0.7))
    if dtype is complex and rng.integers(2):
        columns = columns * np.exp(1j * rng.uniform(0, 6, (n, 1)))
    elif dtype is complex:  # A may stay real.
        B, C = 1j * B, C * (1 + 1j)
    rows = rows if pencil else 1 / columns
    return rows * A * columns.T, rows * B, C * columns.T, rows * E * columns.T if pencil else None


def _root(X, is_complex):
    """L in ``X = L L'``, by Cholesky's method with pivots."""
    n, rows = X.nrows(), []
    first = [X[k, k].real for k in range(n)]
    for _ in range(n):
        left = [float(X[k, k].real / first[k]) if first[k] > 0 else 0 for k in range(n)]
        if max(left) < 2.0 ** (-BITS / 2):
            break
        j = int(np.argmax(left))
        row = (type(X)([[X[k, j] for k in range(n)]]) / X[j, j].real.sqrt()).mid()
        X = (X - row.transpose() * (row.conjugate() if is_complex else row)).mid()
        rows += row.tolist()
    return type(X)(rows).transpose()


def exact_values(A, B, C, E, discrete):
    """The Hankel singular values, with errors of a few ulps of the largest."""
    n, is_complex = len(A), any(np.iscomplexobj(M) for M in (A, B, C, E))
    pencil = (A,) if E is None else (A, E)
    solver, roots = FACTORED[LYAPUNOV[discrete, E is not None]], []
    with flint.ctx.workprec(BITS):
        for M, trans in (B, 1), (C, 0):
            args = tuple(X.astype(complex if is_complex else float) for X in (*pencil, M))
            roots.append(_root(precise.solve(Equation(solver, args, trans), BITS), is_complex))
        middle = precise.lifted(np.eye(n) if E is None else E, is_complex)
        values = scipy.linalg.svdvals(
            precise.rounded(precise.precise_adjoint(roots[1]) * middle * roots[0])
        )
    return np.pad(values, (0, n - len(values)))


def exact_error(A, B, C, E, discrete, model, count=6):
    """The largest error of the response at rest and at the least damped poles."""
    poles = scipy.linalg.eigvals(A, E)
    poles = poles[np.isfinite(poles) & (poles != 0)]
    if discrete:
        points = np.exp(1j * np.angle(poles[np.argsort(-abs(poles))[:count]]))
    else:
        points = 1j * poles[np.argsort(-poles.real / abs(poles))[:count]].imag

    def response(s, A, B, C, E=None):
        A, B, C, E = (
            precise.lifted(M, True) for M in (A, B, C, np.eye(len(A)) if E is None else E)
        )
        return C * (E * complex(s) - A).solve(B, algorithm="approx")

    with flint.ctx.workprec(BITS // 2):
        errors = [
            precise.rounded(response(s, A, B, C, E) - response(s, *model[:3])) - model.D
            for s in {*points, float(discrete)}
        ]
    return np.linalg.norm(errors, 2, axis=(1, 2)).max()
