"""The solution of an equation as it is stored, to 22 digits or more.

The gallery's methods take too long for a thousand equations, or for order 200, so only residuals
are formed in high precision. Corrections come from plain double precision solves, which decide how
fast the iteration converges but not what it converges to. Where it does not converge, a small
equation is left to the gallery.
"""

from __future__ import annotations

import warnings
from collections.abc import Callable
from typing import NamedTuple

import flint
import numpy as np
from gallery import precise, reference
from gallery.equations import SYLVESTER, Array, Equation
from gallery.precise import Matrix, lifted, rounded

import mateq
from mateq.problems import Problem

ACCURACY = 1e-22
#: The precision of a residual: enough for `ACCURACY` at a condition of 1e50.
BITS = 256


class Solution(NamedTuple):
    """The unevaluated sum ``high + low``."""

    high: Array
    low: Array

    def difference(self, X: Array) -> Array:
        difference: Array = (X - self.high) - self.low
        return difference

    def error(self, X: Array) -> float:
        """The relative error of X in the Frobenius norm."""
        return float(np.linalg.norm(self.difference(X)) / np.linalg.norm(self.high))


def stated(p: Problem) -> Equation:
    """The problem as the gallery states it."""
    return Equation(p.solver, p.args)


def _corrector(equation: Equation) -> Callable[[Array], Array]:
    coefficients, discrete = equation.coefficients, equation.discrete
    if equation.coupled:
        A, E, B, F = coefficients
        return lambda R: np.vstack(mateq.slgesg(A, E, B, F, R[: len(A)], R[len(A) :]))
    if equation.solver in SYLVESTER:
        return mateq.Sylvester(coefficients[0], coefficients[1], discrete=discrete).solve
    second = coefficients[1] if len(coefficients) == 2 else None
    return mateq.Lyapunov(coefficients[0], second, discrete=discrete).solve


def _left_side(equation: Equation, X: Matrix) -> Matrix:
    def factor(M: Array) -> Matrix | int:
        return 1 if np.array_equal(M, np.eye(len(M))) else lifted(M, False)

    total: Matrix = sum(factor(L) * X * factor(R) for L, R in equation.terms())
    return total.mid()


def correction(p: Problem, X: Array) -> Array:
    """The solution less X, to several digits if the equation is well-conditioned."""
    equation = stated(p)
    with flint.ctx.workprec(BITS):
        residual = precise.right_side(equation) - _left_side(equation, lifted(X, False))
    return _corrector(equation)(rounded(residual))


def by_refinement(p: Problem) -> Solution | None:
    """None unless both the correction and the residual shrink by `ACCURACY`."""
    equation = stated(p)
    correct, steps, residuals = _corrector(equation), [], []
    with flint.ctx.workprec(BITS):
        R = precise.right_side(equation)
        X = R * 0
        for _ in range(80):
            residual = rounded(R)
            step = correct(residual)
            steps.append(np.linalg.norm(step))
            residuals.append(np.linalg.norm(residual))
            D = lifted(step, False)
            X += D
            if steps[-1] <= ACCURACY * np.linalg.norm(rounded(X)) and (
                residuals[-1] <= ACCURACY * max(residuals)
            ):
                return Solution(*precise.split(X))
            if len(steps) > 4 and not steps[-1] < steps[-4] / 4:
                break
            R -= _left_side(equation, D)
    return None


def by_gallery(p: Problem) -> Solution:
    """In high precision throughout, with nothing of mateq."""
    return Solution(*precise.split(reference.converged(stated(p), definite=False)[0]))


def solution(p: Problem) -> Solution | None:
    """None if the equation is too ill-conditioned for refinement, and not small."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            found = by_refinement(p)
    except np.linalg.LinAlgError:
        found = None
    return by_gallery(p) if found is None and len(p.A) <= 20 else found
