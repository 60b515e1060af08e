"""SLICOT's routine for each equation, as Slycot and ctrlsys call it, without estimates.

The gallery shares this with the speed benchmark, whose peers run without mateq. The routines
overwrite what `matrices` returns; it is called for each run, and so is timed with it.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

import numpy as np
from arrays import Array

Matrices = Callable[[], Iterable[Array]]


class Form(NamedTuple):
    """An equation of order `n`, named after our function for it.

    `m` counts the rows of a factor B, or is the order of Sylvester's B. `trans` is for the
    generalized Lyapunov equations and the coupled pair. If `kept`, the reduction is given.
    """

    solver: str
    discrete: bool
    n: int
    m: int
    trans: bool = False
    kept: bool = False

    @property
    def modes(self) -> tuple[str, str, str]:
        """DICO, FACT and TRANS."""
        return "CD"[self.discrete], "NF"[self.kept], "NT"[self.trans]


class Routine(NamedTuple):
    """A call, and the places in its result of the solution, of its scale and of the status."""

    run: Callable[[], Any]
    solution: int | slice
    scale: int | None = None
    info: int | None = None

    def unchecked(self) -> Any:
        """Run it, and take the scale to be 1."""
        return self.run()[self.solution]

    def read(self, result: Any) -> Array:
        """The solution in a result of `run`."""
        if self.info is not None and result[self.info]:
            raise ArithmeticError(f"info = {result[self.info]}")
        M = np.asarray(result[self.solution])
        return M if self.scale is None else M / result[self.scale]


def copies(*matrices: Array) -> list[Array]:
    return [np.array(M, order="F") for M in matrices]


def padded(B: Array) -> Array:
    """Return B atop the square array that SLICOT overwrites with the factor."""
    square = np.zeros((B.shape[1],) * 2, order="F")
    square[: len(B)] = B
    return square


def slycot(lib: Any, form: Form, matrices: Matrices, work: int) -> Routine:
    """The `matrices` are the coefficients, any Schur vectors, and the right side."""
    solver, n, m, (dico, fact, op) = form.solver, form.n, form.m, form.modes
    if solver in ("slsylv", "sldsyl"):
        solve = lib.sb04qd if form.discrete else lib.sb04md
        return Routine(lambda: (solve(n, m, *matrices(), work),), 0)
    if solver in ("sllyap", "slstei"):
        return Routine(lambda: lib.sb03md57(*matrices(), dico, "X", fact, "N", work), 2, 3)
    if solver in ("slgely", "slgest"):
        return Routine(lambda: lib.sg03ad(dico, "X", fact, op, "U", n, *matrices(), work), 4, 5)
    solve = lib.sg03bd if solver in ("slgsly", "slgsst") else lib.sb03od
    return Routine(lambda: solve(n, m, *matrices(), dico, fact, "N", work), 0, 1)


def ctrlsys(lib: Any, form: Form, matrices: Matrices) -> Routine:
    """The `matrices` are the coefficients, the right side, and the Schur vectors if they are kept.

    Those of the coupled pair are A, B, G, E, F, H. The library chooses its own workspace.
    """
    solver, n, m, (dico, fact, op) = form.solver, form.n, form.m, form.modes
    if solver == "slgesg":
        return Routine(lambda: lib.sb04od("R", op, "N", *matrices()), slice(2, 6, 3), 6, -1)
    if solver in ("slsylv", "sldsyl"):
        solve = lib.sb04qd if form.discrete else lib.sb04md
        return Routine(lambda: solve(*matrices()), 0)
    if solver in ("sllyap", "slstei"):
        return Routine(lambda: lib.sb03md(dico, "X", fact, "N", n, *matrices()), 0, 5, -1)
    if solver in ("slgely", "slgest"):
        return Routine(lambda: lib.sg03ad(dico, "X", fact, op, "U", n, *matrices()), 0, 1, -1)
    if solver in ("slgsly", "slgsst"):
        return Routine(lambda: lib.sg03bd(dico, fact, "N", n, m, *matrices()), 0, 1, -1)
    return Routine(lambda: lib.sb03od(dico, fact, "N", *matrices()), 0, 4, -1)
