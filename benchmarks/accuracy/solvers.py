"""Every solver as a function from a problem to X, and the record of what it did."""

from __future__ import annotations

import math
import sys
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import flint
import numpy as np
import scipy.linalg
from gallery import precise, solvers
from gallery.equations import DISCRETE, Array
from gallery.measures import backward_error
from gallery.refinement import BITS

from mateq.problems import Problem

from .exact import solution, stated

Solver = Callable[[Problem], Any]
EPS = 2.0**-52


def default(p: Problem, **options: bool) -> Any:
    call = solvers.ours(stated(p), **options)
    return call.unknown(call.run())


def refined(p: Problem) -> Any:
    return default(p, refine=True)


def with_slycot(p: Problem) -> Any:
    """Slycot does not wrap the coupled equation; there the same library is called by ctrlsys."""
    equation = stated(p)
    call = solvers.peer("ctrlsys" if equation.coupled else "Slycot", equation)
    assert call is not None
    return call.unknown(call.run())


def _over(M: Array, N: Array) -> Any:
    """M inv(N)."""
    return np.linalg.solve(N.T, M.T).T


def _right_side(p: Problem) -> Array:
    """Rounded once, as ``-B' B`` in double precision is not."""
    with flint.ctx.workprec(BITS):
        return precise.rounded(precise.right_side(stated(p)))


def with_scipy(p: Problem) -> Any:
    """What SciPy has no solver for is first transformed, as the SLICOT paper does for MATLAB."""
    solve, sylvester = np.linalg.solve, scipy.linalg.solve_sylvester
    if p.solver == "slgesg":
        A, E, B, F, G, H = p.args
        K = solve(F, B)
        X = sylvester(solve(E, A), -K, solve(E, G - H @ K))
        return np.vstack([X, _over(E @ X - H, F)])
    if p.solver == "slsylv":
        return sylvester(*p.args)
    if p.solver == "sldsyl":
        (A, B, C), one = p.args, np.eye(len(p.A))
        C = 2 * solve(A + one, _over(C, B - one))
        return sylvester(solve(A + one, A - one), _over(B + one, B - one), C)
    A, C = p.A, _right_side(p)
    if p.E is not None:
        A, C = _over(A, p.E), solve(p.E.T, _over(C, p.E))
    if p.solver in DISCRETE:
        return scipy.linalg.solve_discrete_lyapunov(A.T, -C)
    return scipy.linalg.solve_continuous_lyapunov(A.T, C)


PEERS: dict[str, Solver] = {"Slycot": with_slycot, "SciPy": with_scipy}


class Outcome(NamedTuple):
    """`alarm` names the warning or the exception. What could not be measured is NaN."""

    alarm: str
    error: float = math.nan
    backward_error: float = math.nan
    X: Array | None = None

    def show(self, value: float | None = None) -> str:
        if self.X is None:
            return "raises"
        return number(self.error if value is None else value) + " w" * bool(self.alarm)


@dataclass(frozen=True)
class Trial:
    """One equation, given to several solvers."""

    group: str
    label: str
    problem: Problem
    outcomes: dict[str, Outcome]

    def __getitem__(self, solver: str) -> Outcome:
        return self.outcomes[solver]

    def __str__(self) -> str:
        return f"{self.group}, {self.label}"


def progress(text: str) -> None:
    if sys.stdout.isatty():
        print(text.ljust(60), end="\r", flush=True)


def trial(group: str, label: str, p: Problem, more: Mapping[str, Solver] | None = None) -> Trial:
    """Run the problem's own solver, by default and refined, then `more`, then the peers."""
    progress(f"{group}, {label}")
    equation, exact = stated(p), solution(p)
    ours: dict[str, Solver] = {"default": default}
    if not equation.factored:
        ours["refined"] = refined

    def attempt(solver: Solver) -> Outcome:
        X, alarm, failure, _ = solvers.observe(lambda: solver(p))
        if failure:
            return Outcome(alarm)
        return Outcome(alarm, exact.error(X) if exact else math.nan, backward_error(equation, X), X)

    entrants = {**ours, **(more or {}), **PEERS}
    return Trial(group, label, p, {name: attempt(solver) for name, solver in entrants.items()})


def number(x: float | None, digits: int = 1) -> str:
    if x is None or math.isnan(x):
        return "-"
    return f"{x:.{digits}e}".replace("e-0", "e-").replace("e+0", "e") if x else "0"
