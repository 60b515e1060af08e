"""Sparse systems ``(A, B, C, E)`` with a singular E or unstable poles, and their checks."""

import numpy as np
import scipy.io
import scipy.sparse as sp
from scipy.sparse.linalg import splu
from sparse_models import line
from support import DATA

from mateq import sparse


def differences(k):
    """From k cells to the k - 1 faces between them."""
    return sp.diags_array([-1.0, 1.0], offsets=[0, 1], shape=(k - 1, k))


def unit(n, *places):
    return sp.eye_array(n, format="csc")[:, list(places)].toarray()


def flow(rng, k, peclet=0.0, pressure=False, enclosed=False, growth=0.0):
    """Stokes or Oseen flow on a staggered grid of k x k cells, of index 2.

    With `pressure`, an input is a source of mass and an output is a pressure.
    """
    one = sp.eye_array(k)
    L = [sp.kronsum(line(a, peclet), line(b, peclet / 2)) for a, b in ((k - 1, k), (k, k - 1))]
    G = k * sp.vstack([sp.kron(one, differences(k)), sp.kron(differences(k), one)]).tocsc()
    G, faces = G if enclosed else G[:, 1:], 2 * k * (k - 1)
    A = sp.block_array([[k * k * sp.block_diag(L) + growth * sp.eye_array(faces), G], [G.T, None]])
    E = sp.diags_array(1.0 * (np.arange(A.shape[0]) < faces))
    B, C = (E @ rng.standard_normal((A.shape[0], 2)) for _ in range(2))
    if pressure:
        B[:, 1], C[:, 1] = unit(len(B), -k, -2 * k).T
    return A, B, C.T, E


def linked_chain(masses, driven=False, ground=2.0):
    """Masses of which the first and the last are joined by a rigid bar, of index 3.

    If it is `driven`, an input is the length of the bar, and an output is the force in it.
    """
    one, G = sp.eye_array(masses), sp.csc_array(unit(masses, 0) - unit(masses, -1))
    K = 2 * differences(masses).T @ differences(masses) + ground * one
    A = sp.block_array([[None, one, None], [-K, -2.5 * K, -G], [G.T, None, None]])
    E = sp.diags_array(np.r_[np.ones(masses), np.linspace(20, 30, masses), 0])
    n = 2 * masses + 1
    return A, unit(n, masses, -1 if driven else masses + 3), unit(n, 1, -1 if driven else -2).T, E


def heated_rod(n, penalty=None):
    """Linear finite elements. The first input is the temperature at the left end.

    That is imposed by a `penalty` on the diagonal of A, or else by a row of the identity in A
    and a zero row in E.
    """
    A, E = sp.lil_array(n * line(n)), sp.lil_array((sp.eye_array(n) + line(n) / 6) / n)
    if penalty is None:
        A[0, 1] = E[0, 0] = E[0, 1] = 0
    A[0, 0] = -(penalty or 1)
    B = np.c_[-A[0, 0] * unit(n, 0), np.r_[0, np.full(n - 1, 1 / n)]]
    return A, B, np.vstack([unit(n, 1, n // 4).T, np.full(n, 1 / n)]), E


def circuit(rng, nodes, inductors=False, floating=False, source=False, parasitic=0.0):
    """A ladder in modified nodal analysis and SI units, with a capacitor at every second node.

    They go to ground or, if `floating`, to the next node, so that E has no zero row. The input is
    a current into node 1 or, with a `source`, the voltage across the first capacitor, which makes
    the index 2. Every tenth node has a `parasitic` capacitance too.
    """
    wires, one = differences(nodes), sp.eye_array(nodes, format="csr")
    plates = sp.csr_array(wires)[::2] if floating else one[::2]

    def stamp(branches, size):
        return branches.T @ sp.diags_array(size * rng.uniform(1, 3, branches.shape[0])) @ branches

    G, capacitance = stamp(wires, 1e-2) + stamp(one, 1e-4), stamp(plates, 1e-9)
    capacitance = capacitance + stamp(one[1::10], parasitic)
    coils = sp.csr_array(wires)[1::4] if inductors else one[:0]
    currents = sp.vstack([coils, plates[:1] if source else one[:0]])
    lossy = np.arange(currents.shape[0]) < coils.shape[0]
    A = sp.block_array([[-G, -currents.T], [currents, sp.diags_array(-10.0 * lossy)]])
    E = sp.block_diag([capacitance, sp.diags_array(1e-6 * lossy)])
    B = -unit(A.shape[0], -1) if source else unit(A.shape[0], 1)
    return A, B, np.vstack([B.T, unit(len(B), 6).T]), E


def insulated_plate(rng, k):
    """Heat flow with no way out, and so with a pole at zero."""
    rod = -differences(k).T @ differences(k)
    B, C = rng.uniform(0, 1, (2, 2, k * k))
    return np.pi * k * k * sp.kronsum(rod, rod), B.T, C / k**2, None


def free_chains(rng, masses, copies):
    """Damped chains that are held by nothing. Each has a defective double pole at zero."""
    springs = sp.kron(sp.eye_array(copies), differences(masses))
    K = springs.T @ sp.diags_array(rng.uniform(1, 2, springs.shape[0])) @ springs
    n, (B, C) = masses * copies, rng.standard_normal((2, 2, masses * copies))
    A = sp.block_array([[None, sp.eye_array(n)], [-K, -3 * K]])
    return A, np.vstack([0 * B.T, B.T]), np.hstack([C, 0 * C]), None


def in_random_units(rng, system, decades=6):
    A, B, C, E = system
    left, right = (sp.diags_array(10 ** rng.uniform(-decades, decades, len(B))) for _ in range(2))
    E = sp.eye_array(len(B)) if E is None else E
    return left @ A @ right, left @ B, C @ right, left @ E @ right


def response(system, s):
    A, B, C, E = system
    M = complex(s) * sp.csc_array(sp.eye_array(len(B)) if E is None else E) - sp.csc_array(A)
    lu = splu(M)
    X = lu.solve(B + 0j)
    return C @ (X + lu.solve(B - M @ X))


def reduced_response(model, s):
    states = np.linalg.solve(s * np.eye(len(model.A)) - model.A, model.B)
    return model.C @ states + sum(s**k * M for k, M in enumerate([model.D, *model.polynomial]))


def with_block(system, A, E):
    """Beside a small pencil, all of whose states the inputs and outputs reach."""
    a, B, C, e = system
    k, e = len(A), sp.eye_array(len(B)) if e is None else e
    B, C = np.vstack([B, np.ones((k, B.shape[1]))]), np.hstack([C, np.ones((len(C), k))])
    return sp.block_diag([a, A]), B, C, sp.block_diag([e, E])


def mixed(rng, system):
    """With equations and states rotated in pairs, so that no zero row or column shows the index."""
    A, B, C, E = system
    n = len(B)

    def rotations():
        turns = [
            [[np.cos(t), np.sin(t)], [-np.sin(t), np.cos(t)]] for t in rng.uniform(0.3, 1.2, n // 2)
        ]
        return sp.block_diag([sp.csr_array(np.eye(n % 2)), *turns], format="csr")

    left, right = rotations() @ rotations()[np.roll(np.arange(n), 1)], rotations()
    return left @ A @ right, left @ B, C @ right, left @ E @ right


def reduce(system, **options):
    return sparse.balanced_truncation(*system[:3], E=system[3], **options)


def assert_keeps_its_bound(system, model, points=None):
    """By default from below the slowest of its stable poles to far above the fastest."""
    kept = np.count_nonzero(np.isinf(model.hsv))
    speeds = abs(np.linalg.eigvals(model.A[kept:, kept:]))
    for s in (
        1j * np.geomspace(speeds.min() / 10, speeds.max() * 1e3, 6) if points is None else points
    ):
        G = response(system, s)
        error = np.linalg.norm(G - reduced_response(model, s), 2)
        assert error <= model.error_bound + 1e-9 * max(np.linalg.norm(G, 2), model.hsv[kept]), s


def load(name):
    loaded = scipy.io.loadmat(DATA / f"models/{name}.mat", spmatrix=True)
    data = {k.upper(): M for k, M in loaded.items()}
    B = sp.csc_array(data["B"], dtype=float).toarray()
    return data["A"], B, sp.csc_array(data.get("C", B.T), dtype=float).toarray(), data["E"]
