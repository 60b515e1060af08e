"""The solution of an equation as it is stored, to 22 digits or more.

Solving in high precision throughout takes too long for a thousand equations, or for order 200, so
the gallery's refinement comes first. Its corrections are mateq's, which need no division by an
ill-conditioned coefficient.
"""

from __future__ import annotations

import warnings
from typing import NamedTuple

import numpy as np
from gallery import precise, reference, refinement
from gallery.equations import SYLVESTER, Array, Equation
from gallery.precise import lifted, rounded

import mateq
from mateq.problems import Problem

ACCURACY = 1e-22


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


def _corrector(equation: Equation) -> refinement.Corrector:
    coefficients, discrete = equation.coefficients, equation.discrete
    if equation.coupled:
        A, E, B, F = coefficients
        return lambda R: np.vstack(mateq.slgesg(A, E, B, F, R[: len(A)], R[len(A) :]))
    if equation.solver in SYLVESTER:
        return mateq.Sylvester(coefficients[0], coefficients[1], discrete=discrete).solve
    second = coefficients[1] if len(coefficients) == 2 else None
    return mateq.Lyapunov(coefficients[0], second, discrete=discrete).solve


def correction(p: Problem, X: Array) -> Array:
    """The solution less X, to several digits if the equation is well-conditioned."""
    equation = stated(p)
    return _corrector(equation)(rounded(refinement.residual(equation, lifted(X, False))))


def _normwise(step: Array, X: Array) -> float:
    return float(np.linalg.norm(step) / np.linalg.norm(X))


def by_refinement(p: Problem) -> Solution | None:
    """None unless both the correction and the residual shrink by `ACCURACY`."""
    equation = stated(p)
    X = refinement.solve(equation, _corrector(equation), ACCURACY, _normwise)
    return None if X is None else Solution(*precise.split(X))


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
