"""The families. All entries are small multiples of a power of two, so no product is rounded."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import flint
import numpy as np

from ..catalog import generator, in_all_units
from ..equations import FACTORED, LYAPUNOV, Array, Equation, adjoint
from ..families.models import Rng

#: The draws of each family by default.
COUNT = 100
#: The ranks that decide whether a solution exists are taken modulo this prime.
PRIME = 2**61 - 1

#: Blocks with two eigenvalues, or one taken twice, whose sum is 0 or, in discrete time, whose
#: product is 1. The first four have them on the boundary of stability.
CANCELLING = {
    False: [[[0]], [[0, 1], [-1, 0]], [[0, 1], [-2, 0]], [[0, 1], [0, 0]], [[1, 1], [0, -1]]],
    True: [[[1]], [[-1]], [[0, 1], [-1, 1]], [[1, 1], [0, 1]], [[2, 1], [1, 1]]],
}


class Member(NamedTuple):
    """Named ``family/draw/solver/transpose/consistency/units``."""

    name: str
    equation: Equation
    #: Whether it has solutions.
    consistent: bool


def _integers(rng: Rng, is_complex: bool, limit: int, *shape: int) -> Array:
    real, imaginary = rng.integers(-limit, limit + 1, (2, *shape)) * 1.0
    return np.asarray(real + 1j * imaginary if is_complex else real)


def _hidden(rng: Rng, block: Array, n: int, discrete: bool, is_complex: bool) -> Array:
    """A matrix of order n with the eigenvalues of `block`, and others that are stable."""
    A = np.triu(_integers(rng, is_complex, 2, n, n), 1) / (4 if discrete else 1)
    A += np.diag(rng.integers(-3, 4, n) / 4 if discrete else -rng.integers(1, 6, n))
    k = rng.integers(n - len(block) + 1)
    A[k : k + len(block), k : k + len(block)] = block
    for _ in range(rng.integers(n, 3 * n)):
        (i, j), sign = rng.choice(n, 2, replace=False), rng.choice([-1, 1])
        A[i] += sign * A[j]
        A[:, j] -= sign * A[:, i]
    return A


def _nonsingular(rng: Rng, n: int, is_complex: bool) -> Array:
    while np.linalg.cond(E := _integers(rng, is_complex, 2, n, n)) > 1e4:
        pass
    return E


def _with_right_sides(rng: Rng, solver: str, *coefficients: Array) -> Iterator[Equation]:
    """One that is made from a solution, and one at random."""
    parts, is_complex = 2 if solver == "slgesg" else 1, np.iscomplexobj(coefficients[0])
    X, C = _integers(rng, is_complex, 4, 2, parts * len(coefficients[0]), len(coefficients[-1]))
    if solver in FACTORED:
        X, C = X + adjoint(X), C + adjoint(C)
    trans = int(rng.integers({"slsylv": 4, "sldsyl": 4, "gsylv": 1}.get(solver, 2)))
    equation = Equation(solver, (*coefficients, *np.split(C, parts)), trans)
    image = sum(L @ X @ R for L, R in equation.terms())
    yield replace(equation, args=(*coefficients, *np.split(image, parts)))
    yield equation


def unit_root(rng: Rng) -> Iterator[Equation]:
    """An autoregression whose coefficients add up to 1. Its differences have a variance."""
    n, parts = int(rng.integers(2, 13)), 2 ** int(rng.integers(2, 11))
    A, one = np.eye(n, k=-1), np.eye(n)
    if rng.random() < 0.5:
        A[0] = rng.multinomial(parts, rng.dirichlet(np.ones(n))) / parts
    else:
        stationary = np.round(parts * rng.uniform(-1, 1, n - 1) / (n - 1)) / parts
        A[0] = -np.convolve([1, -1], [1, *stationary])[1:]
    for B, trans in (one[:1], 1), (one[:1] - one[1:2], 0):
        yield Equation("slstei", (A, -B.T @ B), trans)
        yield Equation("slstst", (A, B.T if trans else B), trans)


def _lyapunov(rng: Rng, discrete: bool, pencil: bool) -> Iterator[Equation]:
    n, is_complex, kind = int(rng.integers(4, 13)), rng.random() < 0.2, rng.integers(5)
    A = _hidden(rng, np.array(CANCELLING[discrete][kind]), n, discrete, is_complex)
    E = _nonsingular(rng, n, is_complex)
    coefficients = (A,) if not pencil else (E @ A if rng.random() < 0.5 else A @ E, E)
    solver = LYAPUNOV[discrete, pencil]
    yield from _with_right_sides(rng, solver, *coefficients)
    if kind < 4:
        yield Equation(FACTORED[solver], (*coefficients, _integers(rng, is_complex, 4, 2, n)))


def _sylvester(rng: Rng, solver: str) -> Iterator[Equation]:
    (m, n), is_complex, discrete = rng.integers(4, 13, 2), rng.random() < 0.2, solver == "sldsyl"
    first = np.array([[[1.0]], [[2.0]], [[0, 1.0], [-1, 0]], [[1.0, 1], [0, 1]]][rng.integers(4)])
    second = -np.linalg.inv(first) if discrete else -first
    A, B = (_hidden(rng, M, k, discrete, is_complex) for M, k in ((first, m), (second, n)))
    E, F = _nonsingular(rng, m, is_complex), _nonsingular(rng, n, is_complex)
    pencils = {"gsylv": (E @ A, F, E, B @ F), "slgesg": (E @ A, E, -B @ F, F)}
    return _with_right_sides(rng, solver, *pencils.get(solver, (A, B)))


FAMILIES: dict[str, Callable[[Rng], Iterator[Equation]]] = {
    "unit-root": unit_root,
    "lyapunov": partial(_lyapunov, discrete=False, pencil=False),
    "stein": partial(_lyapunov, discrete=True, pencil=False),
    "lyapunov-pencil": partial(_lyapunov, discrete=False, pencil=True),
    "stein-pencil": partial(_lyapunov, discrete=True, pencil=True),
    "sylvester": partial(_sylvester, solver="slsylv"),
    "sylvester-discrete": partial(_sylvester, solver="sldsyl"),
    "two-sided": partial(_sylvester, solver="gsylv"),
    "coupled": partial(_sylvester, solver="slgesg"),
}


def is_consistent(equation: Equation) -> bool:
    """From the ranks of the Kronecker system. Raise `ArithmeticError` unless that is singular."""
    K = sum(np.kron(R.T, L) for L, R in equation.terms())
    M = np.c_[K, equation.right_side().ravel("F")]
    if equation.is_complex:
        M = np.block([[-M.imag[:, :-1], M.real], [M.real[:, :-1], M.imag]])
    while (M % 1).any():
        M = 16 * M
    echelon, rank = flint.nmod_mat(M.astype(np.int64).tolist(), PRIME).rref()
    consistent = any(echelon[rank - 1, k] for k in range(len(M)))
    if consistent and rank == len(M):
        raise ArithmeticError("the equation is not singular")
    return consistent


def _draw(family: str, index: int, seed: int) -> Iterator[Member]:
    stem = f"{family}/{index}"
    sides = set()
    for equation in FAMILIES[family](generator(seed, stem)):
        consistent = is_consistent(equation)
        side = equation.solver, equation.trans, consistent
        if side not in sides:  # A right side at random may be consistent too.
            sides.add(side)
            for found in in_all_units(stem, equation, False, seed):
                start, _, units = found.name.rpartition("/")
                name = f"{start}/{'' if consistent else 'in'}consistent/{units}"
                yield Member(name, found.equation, consistent)


def members(pattern: str = "", seed: int = 0, count: int = COUNT) -> Iterator[Member]:
    """Those of `count` draws of each family in whose names the regular expression is found."""
    named = re.match(r"\^([\w-]+)/[^|]*$", pattern)  # This spares drawing the other families.
    for family in FAMILIES:
        for index in range(count if not named or named[1] == family else 0):
            yield from (m for m in _draw(family, index, seed) if re.search(pattern, m.name))


def member(name: str, seed: int = 0) -> Member:
    family, index, _ = name.split("/", 2)
    return {found.name: found for found in _draw(family, int(index), seed)}[name]
