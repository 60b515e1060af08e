"""Systems with a singular E, and their responses in high precision."""

from typing import Any, NamedTuple

import flint
import numpy as np
import scipy.linalg
from gallery import precise
from support import conditioned, random, stable


class Model(NamedTuple):
    A: Any
    B: Any
    C: Any
    E: Any

    def in_random_units(self, rng, decades=8):
        rows, columns = 10 ** rng.uniform(-decades, decades, (2, len(self.A), 1))
        A, B, C, E = self
        return Model(rows * A * columns.T, rows * B, C * columns.T, rows * E * columns.T)

    def without(self, states):
        """With these states held at zero."""
        keep = np.delete(np.arange(len(self.A)), states)
        A, B, C, E = self
        return Model(A[keep][:, keep], B[keep], C[:, keep], E[keep][:, keep])

    def response(self, s):
        """That of the stored numbers, rounded once."""
        with flint.ctx.workprec(300):
            A, B, C, E = (precise.lifted(M, True) for M in self)
            return precise.rounded(C * (E * complex(s) - A).solve(B, algorithm="approx"))


def response(model, s):
    """That of a reduced model."""
    G = model.C @ np.linalg.solve(s * np.eye(len(model.A)) - model.A, model.B) + model.D
    return G + sum(s**k * M for k, M in enumerate(model.polynomial, 1))


def weierstrass(rng, n, chains, degree, discrete=False, dtype=float, cond=10):
    """A model under a random equivalence, its finite part, and its polynomial's coefficients.

    The infinite eigenvalues form `chains` of these lengths. The inputs enter each so near its
    start that the polynomial has at most this `degree`, which is -1 if there is none.
    """
    N = scipy.linalg.block_diag(*(np.eye(k, k=1) for k in chains))
    reached = np.concatenate([np.arange(k) <= degree for k in chains])[:, None]
    A, size = stable(rng, n, discrete, dtype), n + len(N)
    B, C = random(rng, size, 2, dtype=dtype), random(rng, 3, size, dtype=dtype)
    B[n:] *= reached
    coefficients = [-C[:, n:] @ np.linalg.matrix_power(N, k) @ B[n:] for k in range(degree + 1)]
    P, Q = (conditioned(rng, size, cond, dtype) for _ in range(2))
    whole = scipy.linalg.block_diag(A, np.eye(len(N))), scipy.linalg.block_diag(np.eye(n), N)
    model = Model(P @ whole[0] @ Q, P @ B, C @ Q, P @ whole[1] @ Q)
    return model, (A, B[:n], C[:, :n]), coefficients


def circuit(rng, nodes, decades=2):
    """Modified nodal analysis of a random RLC network, with a current and a voltage source.

    A tree of resistors and lossy coils ties every node to the ground. Capacitors may float.
    """

    def branches(pairs):
        incidence = np.zeros((nodes + 1, len(pairs)))
        for k, (i, j) in enumerate(pairs):
            incidence[i, k], incidence[j, k] = 1, -1
        return incidence[1:]

    def values(count, typical):
        return typical * 10 ** rng.uniform(-decades / 2, decades / 2, count)

    def anywhere(count):
        return [rng.choice(nodes + 1, 2, replace=False) for _ in range(count)]

    tree = [(i, rng.integers(i)) for i in range(1, nodes + 1)]
    coils = rng.random(nodes) < 0.4
    Ar = branches(
        [pair for pair, coil in zip(tree, coils, strict=True) if not coil] + anywhere(nodes // 5)
    )
    Al = branches([pair for pair, coil in zip(tree, coils, strict=True) if coil])
    Ac, Av, Ai = branches(anywhere(nodes // 2)), branches(anywhere(1)), branches(anywhere(1))
    k = Al.shape[1]
    G, K = Ar / values(Ar.shape[1], 50) @ Ar.T, np.hstack([Al, Av])
    A = np.block([[-G, -K], [K.T, -np.diag(np.append(values(k, 5), 0))]])
    E = scipy.linalg.block_diag(Ac * values(nodes // 2, 1e-12) @ Ac.T, np.diag(values(k, 1e-9)), 0)
    B = scipy.linalg.block_diag(Ai, -np.eye(k + 1, 1, -k))
    return Model(A, B, B.T, E)


def ladder(rng, sections, leak):
    """Coils in series. Every other node has a capacitor, the rest only a `leak` to ground."""
    n = 2 * sections
    coils, spread = np.eye(n) - np.eye(n, k=-1), rng.uniform(1, 2, (3, n))
    G, R = np.diag(np.tile([leak, 1e-3], sections)), np.diag(spread[0])
    E = np.diag(np.append(np.tile([0, 1e-12], sections) * spread[1], 1e-9 * spread[2]))
    return Model(
        np.block([[-G, -coils], [coils.T, -R]]), np.eye(2 * n, 1, -1), np.eye(1, 2 * n, 1), E
    )


def mechanism(rng, masses, constraints, decades=2):
    """A damped chain in SI units with rigid links, of index 3. A link's force is an output."""
    D, one = np.eye(masses) - np.eye(masses, k=-1), np.eye(masses)
    K = D.T * 1e6 * 10 ** rng.uniform(0, decades, masses) @ D
    M = np.diag(10 ** rng.uniform(0, decades, masses))
    G = random(rng, constraints, masses) * (rng.random((constraints, masses)) < 0.3)
    G += np.eye(constraints, masses)
    zero = np.zeros_like(G)
    A = np.block(
        [[0 * one, one, zero.T], [-K, -1e-4 * K - 5 * M, -G.T], [G, zero, zero[:, :constraints]]]
    )
    E = scipy.linalg.block_diag(one, M, zero[:, :constraints])
    B, C = np.zeros((len(A), 2)), np.zeros((2, len(A)))
    B[masses : 2 * masses], C[0, :masses], C[1, -1] = random(rng, masses, 2), 1e6, 1
    return Model(A, B, C, E)


def stokes(rng, cells, enclosed=False):
    """Flow in a square on a staggered grid, of index 2. If `enclosed`, no pressure is fixed."""
    inner, one = np.eye(cells - 1), np.eye(cells)
    D = cells * np.diff(one, axis=0)
    along, across = D @ D.T, D.T @ D + 2 * cells**2 * np.diag(one[0] + one[-1])
    L = scipy.linalg.block_diag(
        np.kron(one, along) + np.kron(across, inner), np.kron(along, one) + np.kron(inner, across)
    )
    G = np.vstack([np.kron(one, D), np.kron(D, one)])[:, 0 if enclosed else 1 :]
    n, k = G.shape
    A, E = np.block([[-L, -G], [-G.T, np.zeros((k, k))]]), np.diag(np.repeat([1.0, 0], [n, k]))
    return Model(A, E @ random(rng, n + k, 2), random(rng, 2, n + k), E)


def semi_explicit(rng, n, k):
    """Of index 1, with k algebraic equations, in a random order."""
    A, order = random(rng, n + k, n + k), rng.permutation(n + k)
    A[n:, n:] = conditioned(rng, k, 100)
    A[:n, :n] = stable(rng, n) + A[:n, n:] @ np.linalg.solve(A[n:, n:], A[n:, :n])
    E = np.diag(np.repeat([1.0, 0], [n, k]))
    return Model(A[order], random(rng, n + k, 2), random(rng, 2, n + k), E[order])


def rod(n, wind=0.0):
    """Linear finite elements for heat in a rod, with no condition yet at its first node."""
    one, up, down = np.eye(n), np.eye(n, k=1), np.eye(n, k=-1)
    A = n * (up + down - 2 * one) + wind * (down - up)
    return Model(A, np.ones((n, 1)) / n, np.ones((1, n)), (4 * one + up + down) / (6 * n))
