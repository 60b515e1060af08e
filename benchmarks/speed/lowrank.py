"""The rows of large sparse models: their matrices, the calls, and the checks of the results."""

from __future__ import annotations

import importlib
import logging
import math
from collections.abc import Callable
from types import ModuleType
from typing import Any

import numpy as np

from .cases import USUAL, Array, Case, Data
from .models import read_model

RTOL = 1e-10
ORDER = 30  #: that of a reduced model
STRONG = 1e6  #: the factor of B, if a kind ends in ", strong"

#: The dimensions of a grid, and the cell Peclet number along its first axis.
GRIDS = {"cube": (3, 0.0), "weak wind": (2, 0.05), "strong wind": (2, 3.0), "plate": (2, 0.0)}


def make_data(case: Case) -> Data:
    """Return B and C, and A and any E by the three arrays of their compressed columns."""
    if case.kind == "supply":
        return _with_rival(_circuit(case.n), _circuit(case.n // 4))
    kind = case.kind.removesuffix(", strong")
    model = read_model(f"rail_{case.n}") if kind == "steel" else _grid(kind, case.n)
    if case.kind != kind:
        model = model | {"B": STRONG * model["B"]}
    if case.m:  # Random inputs, against those of the model.
        B = np.random.default_rng([2, case.n]).standard_normal((case.n, case.m))
        return _with_rival(model | {"B": abs(model["B"]).max() * B}, model)
    return _arrays(model)


def _with_rival(model: dict[str, Any], rival: dict[str, Any]) -> Data:
    return _arrays(model) | {USUAL + name: M for name, M in _arrays(rival).items()}


def _arrays(model: dict[str, Any]) -> Data:
    data = {k: model[k].toarray() if hasattr(model[k], "nnz") else model[k] for k in "BC"}
    data = {name: M.astype(float) for name, M in data.items()}
    for name in {"A", "E"} & model.keys():
        M = model[name].tocsc()
        data |= {f"{name} {part}": getattr(M, part) for part in ("data", "indices", "indptr")}
    return data


def _grid(kind: str, n: int) -> dict[str, Any]:
    """Convection and diffusion by central differences, with two random inputs and outputs."""
    sparse, (dimensions, peclet) = importlib.import_module("scipy.sparse"), GRIDS[kind]
    side, A = round(n ** (1 / dimensions)), None
    for p in [peclet] + [peclet / 2] * (dimensions - 1):
        line = sparse.diags_array([1 + p, -2.0, 1 - p], offsets=[-1, 0, 1], shape=(side, side))
        A = line if A is None else sparse.kronsum(A, line)
    B, C = np.random.default_rng([2, n]).standard_normal((2, 2, n))
    return {"A": (side + 1) ** 2 * A, "B": B.T.copy(), "C": C}


def _circuit(n: int) -> dict[str, Any]:
    """A line of resistors and capacitors, each of whose nodes is also tied to one supply node."""
    sparse = importlib.import_module("scipy.sparse")
    line = sparse.diags_array([1, -2.02, 1], offsets=[-1, 0, 1], shape=(n - 1, n - 1))
    ties = np.full((n - 1, 1), 0.01)
    A = sparse.block_array([[line, ties], [ties.T, [[-ties.sum() - 1]]]])
    E = sparse.diags_array(np.append(np.ones(n - 1), ties.sum()))
    B, C = np.random.default_rng([2, n]).standard_normal((2, 2, n))
    return {"A": A, "E": E, "B": B.T.copy(), "C": C}


def _system(data: Data) -> tuple[Any, Array, Array, Any]:
    sparse, n = importlib.import_module("scipy.sparse"), len(data["B"])
    A, E = (
        sparse.csc_matrix(tuple(data[f"{k} {p}"] for p in ("data", "indices", "indptr")), (n, n))
        if f"{k} data" in data
        else None
        for k in "AE"
    )
    return A, data["B"], data["C"], E


def ours(lib: ModuleType, case: Case, data: Data) -> Callable[[], Any]:
    """Return the call that gives Z, or the reduced A, B, C and E, and the error bound."""
    A, B, C, E = _system(data)
    sparse = lib.sparse

    def reduce() -> tuple[Any, ...]:
        model = sparse.balanced_truncation(A, B, C, E=E, order=ORDER)
        return *model[:3], np.eye(len(model.A)), model.error_bound

    if case.solver == "feedback":
        return lambda: sparse.care(A, B, C=C, E=E).Z
    return reduce if case.solver == "reduction" else lambda: sparse.lyapunov(A, B, E).Z


def pymor(lib: ModuleType, case: Case, data: Data) -> dict[str, Callable[[], Any]]:
    """The same with pyMOR's defaults. A model keeps its Gramians, so each call makes a new one."""
    logging.disable(logging.INFO)
    A, B, C, E = _system(data)
    reductor = importlib.import_module("pymor.reductors.bt").BTReductor

    def factor() -> Any:
        which = "lqg_o_lr" if case.solver == "feedback" else "c_lr"
        with np.errstate(all="ignore"):  # Its choice of shifts for RADI may divide by zero.
            return lib.LTIModel.from_matrices(A, B, C, E=E).gramian(which).to_numpy()

    def reduce() -> tuple[Any, ...]:
        truncation = reductor(lib.LTIModel.from_matrices(A, B, C, E=E))
        Ar, Br, Cr, _, Er = truncation.reduce(ORDER).to_abcde_matrices()
        return Ar, Br, Cr, Er, truncation.error_bounds()[ORDER - 1]

    return {"": reduce if case.solver == "reduction" else factor}


def _residual(A: Any, E: Any, B: Array, F: Array, Z: Array) -> float:
    """That of ``A X E' + E X A' - E X F F' X E' + B B' = 0`` for ``X = Z Z'``, over ``B B'``."""
    R, k = np.asarray(np.linalg.qr(np.hstack([A @ Z, E @ Z, B]), "r")), Z.shape[1]
    half, gain = R[:, :k] @ R[:, k : 2 * k].T, R[:, k : 2 * k] @ (Z.T @ F)
    residual = half + half.T - gain @ gain.T + R[:, 2 * k :] @ R[:, 2 * k :].T
    return float(np.linalg.norm(residual, 2) / np.linalg.norm(B, 2) ** 2)


def error(case: Case, data: Data, result: tuple[Array, ...]) -> float:
    """Return a factor's true residual; or how far, over its gain, a model exceeds its bound."""
    A, B, C, E = _system(data)
    E = importlib.import_module("scipy.sparse").eye(len(B), format="csc") if E is None else E
    if case.solver == "lowrank":
        return _residual(A, E, B, B[:, :0], result[0])
    if case.solver == "feedback":
        return _residual(A.T, E.T, C.T, B, result[0])
    Ar, Br, Cr, Er, bound = result
    if len(Ar) != ORDER or not np.isfinite(bound):
        return math.inf
    speeds, excess = abs(np.linalg.eigvals(np.linalg.solve(Er, Ar))), -math.inf
    splu = importlib.import_module("scipy.sparse.linalg").splu
    for s in 0, math.sqrt(speeds.min() * speeds.max()):
        lu = splu((s * E - A).tocsc(), "MMD_AT_PLUS_A", 0.01, 1, options={"SymmetricMode": True})
        full = C @ lu.solve(B)
        wrong = np.linalg.norm(full - Cr @ np.linalg.solve(s * Er - Ar, Br), 2)
        excess = max(excess, float((wrong - bound) / np.linalg.norm(full, 2)))
    return max(0.0, excess)
