"""Sima's series of CTLEX and DTLEX equations (section 2 of the paper), and its Table 1."""

from __future__ import annotations

import itertools
import warnings
from collections.abc import Iterator
from functools import partial
from typing import Any

import ctrlsys
import numpy as np
import scipy.linalg
from gallery.equations import DISCRETE
from pages import table
from routines import copies

import mateq
from mateq.problems import Problem, ctlex, dtlex

from .published import SIMA_RESIDUALS
from .solvers import EPS, Solver, Trial, default, number, trial, with_slycot

RESIDUALS = "reduced", "original", "extended"
SOLVERS = "plain", "default", "refined", *RESIDUALS, "Slycot", "SciPy"


def _steps(first: float, last: float) -> list[float]:
    return [round(first + 0.2 * i, 1) for i in range(round((last - first) / 0.2) + 1)]


def _grid(example: str, discrete: bool) -> Iterator[dict[str, Any]]:
    n, s = range(5, 21, 5), _steps(1.1, 1.9)
    grids: dict[str, dict[str, Any]] = {
        "4.1": {"n": n, "r": s, "s": s},
        "4.2": {"n": n, "lam": _steps(-0.9, 0.9) if discrete else _steps(-2, -0.2), "s": s},
        "4.3": {"n": n, "t": range(1, 31)},
        "4.4": {"n": range(15, 61, 15), "t": _steps(1.1, 9.9)},
    }
    for values in itertools.product(*grids[example].values()):
        yield dict(zip(grids[example], values, strict=True))


def _admitted(example: str, p: Problem) -> bool:
    """Sima's limits, on SLICOT's rcond (of an equivalent standard equation) or on the solution."""
    if example == "4.3":
        return True
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            X = default(p, refine=False) if p.X is None else p.X
        except np.linalg.LinAlgError:  # Our failure is no reason to leave an equation out.
            X = with_slycot(p)
    if p.solver == "slgest":
        return bool(np.linalg.norm(X) <= 0.4 / EPS)
    inverse = np.eye(len(X)) if p.E is None else np.linalg.inv(p.E)
    A, C = p.A @ inverse, inverse.T @ p.args[-1] @ inverse
    data = copies(A, *scipy.linalg.schur(A), C, X)
    modes = "C", "F", "N", "U", "O"
    if p.solver in DISCRETE:
        rcond = ctrlsys.sb03sd(*modes, len(A), 1.0, *data)[1]
    else:
        rcond = ctrlsys.sb03qd(*modes, 1.0, *data)[1]
    return bool(rcond >= (1e-14 if example == "4.2" else EPS**0.5))


def _arlyap(p: Problem, residual: str) -> mateq.ArlyapResult:
    return mateq.arlyap(p.A, -p.args[-1], p.E, discrete=p.solver in DISCRETE, residual=residual)


def _solution(p: Problem, residual: str) -> Any:
    return _arlyap(p, residual).X


def _series(example: str, discrete: bool) -> Iterator[Trial]:
    more: dict[str, Solver] = {
        residual: partial(_solution, residual=residual) for residual in RESIDUALS
    }
    more["plain"] = partial(default, refine=False)
    for parameters in _grid(example, discrete):
        p = (dtlex if discrete else ctlex)(example, **parameters)
        if _admitted(example, p):
            label = " ".join(f"{name}={value}" for name, value in parameters.items())
            yield trial(f"{'CD'[discrete]}TLEX {example}", label, p, more)


def _histories() -> Iterator[list[str]]:
    for (n, r, s), (start, *ends) in SIMA_RESIDUALS.items():
        p = ctlex("4.1", n, r=r, s=s)
        for residual, end in itertools.zip_longest(RESIDUALS, ends):
            first, *rest = _arlyap(p, residual).residuals
            theirs = "-" if end is None else f"{start:g}, ..., {number(end)}"
            yield [
                f"{n}, {r}, {s}",
                residual,
                theirs,
                ", ".join([f"{first:.3g}", *map(number, rest)]),
            ]


def _median_and_worst(trials: list[Trial], name: str) -> str:
    errors = [done[name].error for done in trials]
    lost = np.isnan(errors).sum()
    note = f" ({lost} missing)" if lost else ""
    return f"{number(np.nanmedian(errors), 0)} / {number(np.nanmax(errors), 0)}{note}"


def run() -> tuple[dict[str, str], list[Trial]]:
    series = [
        list(_series(example, discrete))
        for discrete in (False, True)
        for example in ("4.1", "4.2", "4.3", "4.4")
    ]
    rows = (
        [trials[0].group, len(trials), *(_median_and_worst(trials, name) for name in SOLVERS)]
        for trials in series
    )
    tables = {
        "sima-series": table(["Series", "Equations", *SOLVERS], rows),
        "sima-histories": table(["n, r, s", "residual", "Sima", "`arlyap`"], _histories()),
    }
    return tables, list(itertools.chain(*series))
