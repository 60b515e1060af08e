"""The cases of SciPy's tests, which hold most of the CAREX and DAREX collections."""

from __future__ import annotations

import math
import warnings
from collections.abc import Iterator
from functools import partial
from importlib import import_module

import numpy as np
from pages import table

from ..measures import largest_ratio
from ..solvers import observe
from . import precise
from .equation import LIBRARIES, Riccati

EPS = float(np.finfo(float).eps)


def collections() -> Iterator[tuple[str, Riccati]]:
    """The cases of the installed SciPy's tests, by their numbers there."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # It has marks that pytest does not know.
        tests = import_module("scipy.linalg.tests.test_solvers")
    for discrete, group in enumerate((tests.TestSolveContinuousAre, tests.TestSolveDiscreteAre)):
        for k, case in enumerate(group.cases):
            A, B, Q, R = (np.atleast_2d(M) * 1.0 for M in case[:4])
            yield f"{'dare' if discrete else 'care'} {k}", Riccati(bool(discrete), A, B, Q, R)


def errors(equation: Riccati) -> dict[str, float]:
    """The largest error of an entry, over the largest entry; NaN after an exception."""
    found = {name: observe(partial(solve, equation)).result for name, solve in LIBRARIES.items()}
    X = precise.solve(equation, found["mateq"][0] if found["mateq"] else None)
    size = abs(X).max()
    return {name: largest_ratio(r[0] - X, size) if r else math.nan for name, r in found.items()}


def _shown(error: float) -> str:
    return "fails" if math.isnan(error) else "< 1e-16" if error < 1e-16 else f"{error:.0e}"


def run() -> tuple[str, list[str]]:
    """The table of the cases where a library errs by more than 1e-12; those where we are behind."""
    rows, missed = [], []
    for name, equation in collections():
        own = errors(equation)
        if not own["mateq"] <= 10 * max(EPS / 2, float(np.nanmin(list(own.values())))):
            missed.append(f"{name}: {own}")
        if not all(error <= 1e-12 for error in own.values()):
            cells = (_shown(error) for error in own.values())
            rows.append([name, len(equation.A), *cells])
    return table(["Case", "Order", *LIBRARIES], rows), missed
