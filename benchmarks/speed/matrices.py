"""The matrices of each row. The Gaussian ones are made here, and the others in `models`.

G is a matrix of independent N(0, 1/n) entries: dense and nonsymmetric, with eigenvalues that fill
the unit disc, nearly all complex. A standard equation has A = G - 1.5 I in continuous time and
A = 0.6 G in discrete time.

A pencil is (U M V', U S V'), with random orthogonal U and V, M made like A above, and S diagonal
with entries that fall geometrically from 1 to 1/cond. So cond(E) is exactly `cond`: 10, or 1e6 in
the row "cond=1e6". M does not depend on S, so that inv(E) A is as large as cond(E) makes it in
practice. In "both=1e6" M is as ill-conditioned as E and unrelated to it. "W=1e6" is (W A, W E) for
the pencil with cond(E) = 10 and a W of condition 1e6.

A Riccati equation has A = G, or 1.2 G in discrete time, so that a half or three tenths of its modes
are unstable. B has n / 10 columns of N(0, 1) entries, and Q and R are identities.

A factor's B is square, or has m rows. With few rows the factor decays fast, and a solver that
meets subnormal numbers on the way pays for them on some processors.
"""

from __future__ import annotations

import numpy as np

from . import lowrank, over_time
from .cases import USUAL, Array, Case, Data
from .models import MODELS

STACK = 10_000  #: the number of equations in a stack


def make_data(case: Case) -> Data:
    """Return the matrices of a case by name, in C order as NumPy's users have them."""
    if case.sparse:
        return lowrank.make_data(case)
    if case.over_time:
        return over_time.make_data(case)
    rng = np.random.default_rng([2, case.n])
    n, m = case.n, case.m or case.n
    if case.kind in MODELS:
        data = MODELS[case.kind](rng, case)
    elif case.solver == "truncation":
        B, C = rng.standard_normal((2, 2, n))
        data = _pencil(rng, case, n) | {"B": B.T, "C": C}
    elif case.riccati:
        A = rng.standard_normal((n, n)) * (1.2 if case.discrete else 1) / np.sqrt(n)
        B = rng.standard_normal((n, max(1, n // 10)))
        data = {"A": A, "B": B, "Q": np.eye(n), "R": np.eye(B.shape[1])}
    elif case.kind == "stack":
        A, C = rng.standard_normal((2, STACK, n, n))
        data = {"A": 0.9 * A / np.linalg.norm(A, 2, (1, 2), True), "C": C + C.swapaxes(1, 2)}
    elif case.kind == "complex":
        A, C = rng.standard_normal((2, n, n)) + 1j * rng.standard_normal((2, n, n))
        data = {"A": A / np.sqrt(2 * n) - 1.5 * np.eye(n), "C": C + C.conj().T}
        if case.own:
            data |= {USUAL + name: M for name, M in make_data(Case(case.solver, n)).items()}
    elif case.sylvester:
        A, B = (_pencil(rng, case, order)["A"] for order in (n, m))
        data = {"A": A, "B": B, "C": rng.standard_normal((n, m))}
    elif case.solver == "slgesg":
        data, second = _pencil(rng, case, n), _pencil(rng, case, n)
        G, H = rng.standard_normal((2, n, n))
        data |= {"B": -second["A"], "F": second["E"], "G": G, "H": H}
    elif case.factored:
        data = _pencil(rng, case, n) | {"B": rng.standard_normal((m, n))}
    else:
        data, C = _pencil(rng, case, n), rng.standard_normal((n, n))
        data["C"] = C + C.T
    return {name: np.ascontiguousarray(M) for name, M in data.items()}


def _pencil(rng: np.random.Generator, case: Case, n: int) -> Data:
    symmetric = case.kind == "symmetric"
    G = rng.standard_normal((n, n)) / np.sqrt(n)
    cond = 1e6 if case.kind in ("cond=1e6", "both=1e6") else 10 if case.generalized else 1
    S = np.geomspace(1, 1 / cond, n)
    if case.discrete:  # The spectral radius of inv(S) G is the root mean square of 1/S.
        M = 0.6 * G / np.sqrt(np.mean(S**-2.0))
    else:  # The symmetric part of G has norm sqrt(2), so this is stable whatever S is.
        M = ((G + G.T) / 2 if symmetric else G) - 1.5 * np.eye(n)
    if not case.generalized:
        return {"A": M}
    if case.kind == "both=1e6":
        M = np.linalg.qr(M)[0] * S @ np.linalg.qr(G)[0]
    U, V = _orthogonal(rng, n), _orthogonal(rng, n)
    if case.kind == "W=1e6":
        U = _orthogonal(rng, n) * np.geomspace(1, 1e-6, n) @ _orthogonal(rng, n) @ U
    if symmetric:
        E = U * S @ U.T
        return {"A": M, "E": (E + E.T) / 2}
    return {"A": U @ M @ V.T, "E": U * S @ V.T}


def _orthogonal(rng: np.random.Generator, n: int) -> Array:
    return np.linalg.qr(rng.standard_normal((n, n)))[0]


def rival_data(data: Data) -> Data:
    """Return the matrices of the call that a row is held against, if that is one of our own."""
    return {name: data.get(USUAL + name, M) for name, M in data.items()}
