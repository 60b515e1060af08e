"""The tables of Penzl's section 4."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from gallery.equations import DISCRETE, Array
from pages import table

import mateq
from mateq.problems import Problem, ctlex, dtlex

from .exact import stated
from .published import PENZL_ERROR, PENZL_RCOND, PENZL_RESIDUAL, PENZL_SEP
from .solvers import Trial, default, number, trial

KINDS = ("cont.", ctlex), ("discr.", dtlex)


class Comparison(NamedTuple):
    """One of our figures beside the published one."""

    case: str
    ours: float
    published: float

    @property
    def ratio(self) -> float:
        return self.ours / self.published


def dglp(p: Problem) -> Any:
    result = mateq.dglp(p.A, p.args[1], -p.args[2], discr=p.solver in DISCRETE)
    assert result.X is not None
    return result.X / result.scale


def dglphm(p: Problem) -> Any:
    assert p.B is not None
    result = mateq.dglphm(p.A, p.args[1], p.B, discr=p.solver in DISCRETE)
    return result.U.T @ result.U / result.scale**2


def factored(p: Problem) -> Any:
    return default(replace(p, solver="slgsst" if p.solver in DISCRETE else "slgsly"))


def _error(p: Problem, X: Array | None) -> float:
    """Against the matrix of ones, as Penzl measures it."""
    return np.inf if X is None else float(np.linalg.norm(X - 1) / len(p.A))


def _residual(p: Problem, X: Array | None) -> float:
    if X is None:
        return np.inf
    C, terms = p.args[2], stated(p).terms()
    return float(np.linalg.norm(sum(L @ X @ R for L, R in terms) - C) / np.linalg.norm(C))


def _estimates() -> Iterator[list[object]]:
    for discrete, (kind, generate) in enumerate(KINDS):
        for t in PENZL_SEP:
            p = generate("4.3", 10, t=t)
            own = mateq.dglp(p.A, p.args[1], job="S", discr=bool(discrete))
            _, sep = getattr(mateq, p.solver)(*p.args, return_sep=True)
            K = sum(np.kron(L, R.T) for L, R in stated(p).terms())
            sigma, one_norm = np.linalg.svdvals(K), np.linalg.norm(np.linalg.inv(K), 1)
            seps = PENZL_SEP[t][discrete], own.sep, sigma[-1], sep, 1 / one_norm
            rconds = PENZL_RCOND[t][discrete], own.rcond, sigma[-1] / sigma[0]
            yield [kind, t, *(number(x, 2) for x in seps + rconds)]


def run() -> tuple[dict[str, str], list[Trial], list[Comparison]]:
    trials, comparisons, errors, residuals, forward = [], [], [], [], []
    for discrete, (kind, generate) in enumerate(KINDS):
        for t, figures in PENZL_ERROR.items():
            p = generate("4.3", 100, t=t)
            trials.append(done := trial(f"Penzl 1 {kind}", f"t={t}", p, {"dglp": dglp}))
            error = {name: _error(p, outcome.X) for name, outcome in done.outcomes.items()}
            names = "dglp", "default", "refined", "Slycot", "SciPy"
            cells = [done[name].show(error[name]) for name in names]
            errors.append([kind, t, number(figures[discrete]), *cells])
            comparisons += [
                Comparison(f"{done}, {name}", error[name], figures[discrete]) for name in names[:3]
            ]

        more = {"dglp": dglp, "dglphm": dglphm, "factored": factored}
        for base in PENZL_RESIDUAL["dglp"]:
            p = generate("4.4", 99, t=base)
            trials.append(done := trial(f"Penzl 2 {kind}", f"t={base}", p, more))
            residual = {name: _residual(p, outcome.X) for name, outcome in done.outcomes.items()}
            row: list[object] = [kind, base]
            for routine, wrapper in ("dglp", "default"), ("dglphm", "factored"):
                figure = PENZL_RESIDUAL[routine][base][discrete]
                row.append("fails" if figure is None else number(figure))
                for name in routine, wrapper:
                    row.append(done[name].show(residual[name]))
                    if figure is not None:
                        comparisons.append(Comparison(f"{done}, {name}", residual[name], figure))
            residuals.append(row + [done[name].show(residual[name]) for name in names[3:]])
            forward.append([kind, base, *(done[name].show() for name in names)])

    solvers = ["`dglp`", "`slge*`", "refined", "Slycot", "SciPy"]
    pairs = ["Penzl", "`dglp`", "`slge*`", "Penzl", "`dglphm`", "`slgs*`"]
    seps = ["sep: Penzl", "`dglp`", "true, 2-norm", "`slge*`", "true, 1-norm"]
    tables = {
        "penzl-errors": table(["", "t", "Penzl", *solvers], errors),
        "penzl-estimates": table(["", "t", *seps, "rcond: Penzl", "`dglp`", "true"], _estimates()),
        "penzl-residuals": table(["", "t", *pairs, "Slycot", "SciPy"], residuals),
        "penzl-forward": table(["", "t", *solvers], forward),
    }
    return tables, trials, comparisons
