"""The thirteen examples of the SLICOT paper, and its experiment with Gramians and error bounds."""

from __future__ import annotations

from typing import NamedTuple

import ctrlsys
import numpy as np
from gallery.equations import Array
from pages import table
from routines import copies

import mateq
from mateq.problems import Problem, slicot_example

from .exact import correction
from .solvers import Trial, number, progress, trial

FIXED_ORDER = 200
POINTS = 12
GRAMIAN_ORDERS = 5, 20, 100, 300, 1000
SOLVERS = "default", "refined", "Slycot", "SciPy"

#: Table 2 of the paper: the parameters that move together, from where to where, and the others.
SWEEPS: dict[int, tuple[str, float, float, dict[str, float]]] = {
    1: ("a=s", 1.02, 4.33, {}),
    2: ("lam", -2, -0.1, {"s": 1.5}),
    3: ("a=s", 1.005, 3.8, {}),
    4: ("lam", -0.9, 0, {"s": 1.2}),
    5: ("s", 1.02, 4.4, {"a": 5}),
    6: ("s", 1.01, 5.5, {"a": 1.5}),
    9: ("t", 1.05, 46, {}),
    10: ("t", 1.1, 36, {}),
    11: ("s", 1.51, 7, {"a": 1.1, "e": 1.01}),
    12: ("s", 1.51, 8, {"a": 1.1, "e": 1.01}),
    13: ("s", 1.03, 11, {}),
}


class Sweep(NamedTuple):
    parameter: str
    values: list[float]
    trials: list[Trial]


def _sweep(example: int) -> Sweep:
    parameter, first, last, fixed = SWEEPS[example]
    values, trials = np.linspace(first, last, POINTS).round(3).tolist(), []
    for value in values:
        p = slicot_example(example, 10, **fixed, **dict.fromkeys(parameter.split("="), value))
        trials.append(trial(f"Example {example}", f"{parameter}={value}", p))
    return Sweep(parameter, values, trials)


def _error(p: Problem, W: Array) -> float:
    """In the maximum norm, to which ferr refers."""
    return float(abs(correction(p, W)).max() / abs(W).max())


def _gramians(n: int) -> list[object]:
    """Both factors from one Schur form, by the calls of the paper's section 3.1."""
    progress(f"Gramians, n={n}")
    p = slicot_example(3, n)
    A, C = p.A, p.B
    assert C is not None
    T, Bs, Cs, _, U = mateq.systra(2, A, C.T, C)
    Uc, Uo = U @ mateq.slstst(T, Bs, 1, 1), mateq.slstst(T, Cs, 1, 0) @ U.T
    Wc, Wo = Uc @ Uc.T, Uo.T @ Uo
    rcond, _, ferr, *_ = mateq.steicond(A, p.args[1], Wo, 3)

    dual_error = their_rcond = their_ferr = None
    if n <= 300:  # beyond, these would take longer than all the rest
        dual_error = _error(Problem("slstst", A.T, B=C), Wc)
        data = copies(A, T, U, p.args[1], Wo)
        _, their_rcond, their_ferr, _ = ctrlsys.sb03sd("B", "F", "N", "U", "O", n, 1.0, *data)
    return [n, *map(number, (dual_error, _error(p, Wo), ferr, their_ferr, rcond, their_rcond))]


def run() -> tuple[dict[str, str], list[Trial], dict[int, Sweep]]:
    fixed = [
        trial(f"Example {k}", f"n={FIXED_ORDER}", slicot_example(k, FIXED_ORDER))
        for k in range(1, 14)
    ]
    sweeps = {k: _sweep(k) for k in SWEEPS}
    rows = (
        [k, f"`{done.problem.solver}`"]
        + [done[name].show() if name in done.outcomes else "-" for name in SOLVERS]
        for k, done in enumerate(fixed, 1)
    )
    tables = {"slicot-fixed": table(["Example", "Solver", *SOLVERS], rows)}
    return tables, fixed + [done for sweep in sweeps.values() for done in sweep.trials], sweeps


def run_gramians() -> dict[str, str]:
    header = ["n", "error of Wc", "error of Wo", "ferr", "SLICOT's", "rcond", "SLICOT's"]
    return {"gramians": table(header, map(_gramians, GRAMIAN_ORDERS))}
