"""The collections of test equations: their numbers, parameters and defaults."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from functools import partial
from numbers import Real

import numpy as np

from .._base.types import Int
from . import generators
from .problem import Problem


def ctlex(example: str | float, n: Int | None = None, **parameters: float) -> Problem:
    """Return a continuous-time Lyapunov equation ``A' X E + E' X A = C`` of CTLEX.

    Parameters
    ----------
    example : {"4.1", "4.2", "4.3", "4.4"}
        The floats 4.1 to 4.4 will do too.
    n : int, optional
        The order: 10 by default, and for 4.4 a multiple of three, by default 30.
    **parameters : float
        Those of the example, listed here with their defaults.

        4.1 (``r=1.5, s=1.5``)
            E = I, and A has the eigenvalues ``-r**i``, i = 0, ..., n-1.
        4.2 (``lam=-0.5, s=1.5``)
            E = I, and A is similar to one Jordan block with the eigenvalue ``lam < 0``.
        4.3 (``t=10``)
            Penzl's Example 1. X is all ones, and the separation is about ``2**-t``. The pencil
            is not stable, and there is no B.
        4.4 (``t=1.5``)
            Penzl's Example 2, with the eigenvalues ``-t**i`` and ``-t**i (1 +- 1j)``,
            i = 1, ..., n/3. X is not known.

    Returns
    -------
    Problem
        For `sllyap` (4.1, 4.2) or `slgely`. Where there is a B, it has one row.

    Raises
    ------
    ValueError
        If the example, the order or a parameter is unknown or out of range.
    OverflowError
        If the data or the solution do not fit in double precision.

    Examples
    --------
    >>> import numpy as np
    >>> from mateq.problems import ctlex
    >>> p = ctlex("4.1", n=4, r=2)
    >>> np.sort(np.linalg.eigvals(p.A).real).round(8)
    array([-8., -4., -2., -1.])
    >>> np.allclose(p.A.T @ p.X + p.X @ p.A, p.C)
    True
    """
    return _tlex(False, example, n, parameters)


def dtlex(example: str | float, n: Int | None = None, **parameters: float) -> Problem:
    """Return a discrete-time Lyapunov equation ``A' X A - E' X E = C`` of DTLEX.

    Parameters
    ----------
    example, n, **parameters
        As for `ctlex`, with the same defaults. The eigenvalues are ``(r**i - 1) / (r**i + 1)`` in
        4.1, ``-1 < lam < 1`` in 4.2, and ``d`` and ``-d (1 +- 1j) / sqrt(2)`` with
        ``d = 1 - t**-i`` in 4.4.

    Returns
    -------
    Problem
        For `slstei` (4.1, 4.2) or `slgest`.

    Examples
    --------
    >>> import numpy as np
    >>> from mateq.problems import dtlex
    >>> p = dtlex("4.3", n=3, t=1)
    >>> p.A
    array([[1.5, 1. , 1. ],
           [0. , 2.5, 1. ],
           [0. , 0. , 3.5]])
    >>> np.allclose(p.A.T @ p.X @ p.A - p.E.T @ p.X @ p.E, p.C)
    True
    """
    return _tlex(True, example, n, parameters)


def slicot_example(number: Int, n: Int = 10, **parameters: float) -> Problem:
    """Return one of the thirteen examples on which SLICOT's solvers were evaluated.

    ======  ======  ===================================================================
    number  solver  parameters and their defaults (those of the published timing runs)
    ======  ======  ===================================================================
    1       sllyap  a=1.005, s=1.005
    2       sllyap  lam=-1.5, s=1.01
    3       slstei  a=1.005, s=1.005
    4       slstei  lam=-0.01, s=1.005
    5       slstly  a=1.0129, s=1.001
    6       slstst  a=1.001, s=1.01
    7       slsylv  a=1.03, b=1.008, s=1.001
    8       sldsyl  a=1.005, b=1.01, s=1.005
    9       slgely  t=5
    10      slgest  t=5
    11      slgsly  a=1.005, e=1.003, s=1.01
    12      slgsst  a=1.005, e=1.003, s=1.01
    13      slgesg  a=1.001, b=1.002, e=1.003, f=1.004, s=1.01
    ======  ======  ===================================================================

    The powers of `a`, `b`, `e` and `f` make the eigenvalues of A, B, E and F; `lam` is that of a
    Jordan block. Examples 1 to 4, 9 and 10 are `ctlex` and `dtlex` 4.1 to 4.3 with other defaults.

    Parameters
    ----------
    number : int
        1 to 13.
    n : int
        The order of all the matrices.
    **parameters : float
        Replacements for the defaults. Larger values of `s`, `a` and `t` worsen the condition.

    Returns
    -------
    Problem
        The equation of its `solver`, always with the solution.

    Notes
    -----
    Examples 7 and 8 were published with the row ``v = (1, ..., n)`` where the right side needs a
    matrix. We take ``v' v``, as Example 13 does.

    Examples
    --------
    >>> import numpy as np
    >>> from mateq.problems import slicot_example
    >>> p = slicot_example(13, n=6, s=2)
    >>> np.allclose(p.A @ p.X - p.Y @ p.B, p.G), np.allclose(p.E @ p.X - p.Y @ p.F, p.H)
    (True, True)
    """
    examples: dict[int, tuple[Callable[..., Problem], dict[str, float]]] = {
        1: (partial(generators.graded, False), {"a": 1.005, "s": 1.005}),
        2: (partial(generators.jordan, False), {"lam": -1.5, "s": 1.01}),
        3: (partial(generators.graded, True), {"a": 1.005, "s": 1.005}),
        4: (partial(generators.jordan, True), {"lam": -0.01, "s": 1.005}),
        5: (partial(generators.factored, False), {"a": 1.0129, "s": 1.001}),
        6: (partial(generators.factored, True), {"a": 1.001, "s": 1.01}),
        7: (partial(generators.sylvester, False), {"a": 1.03, "b": 1.008, "s": 1.001}),
        8: (partial(generators.sylvester, True), {"a": 1.005, "b": 1.01, "s": 1.005}),
        9: (partial(generators.all_ones, False), {"t": 5}),
        10: (partial(generators.all_ones, True), {"t": 5}),
        11: (partial(generators.factored, False), {"a": 1.005, "s": 1.01, "e": 1.003}),
        12: (partial(generators.factored, True), {"a": 1.005, "s": 1.01, "e": 1.003}),
        13: (generators.coupled, {"a": 1.001, "b": 1.002, "e": 1.003, "f": 1.004, "s": 1.01}),
    }
    if not isinstance(number, Real) or number not in examples:
        raise ValueError(f"number must be 1 to 13, not {number!r}")
    return _generate(*examples[number], n, parameters)


def _tlex(discrete: bool, example: str | float, n: Int | None, given: dict[str, float]) -> Problem:
    examples: dict[str, tuple[Callable[..., Problem], int, dict[str, float]]] = {
        "4.1": (generators.graded, 10, {"r": 1.5, "s": 1.5}),
        "4.2": (generators.jordan, 10, {"lam": -0.5, "s": 1.5}),
        "4.3": (generators.all_ones, 10, {"t": 10}),
        "4.4": (generators.triples, 30, {"t": 1.5}),
    }
    if str(example) not in examples:
        raise ValueError(f"example must be one of {', '.join(examples)}, not {example!r}")
    make, order, defaults = examples[str(example)]
    return _generate(partial(make, discrete), defaults, order if n is None else n, given)


def _generate(
    make: Callable[..., Problem], defaults: dict[str, float], n: Int, given: dict[str, float]
) -> Problem:
    """Check the arguments and call ``make(n, ...)`` with the parameters in their default order."""
    if not hasattr(n, "__index__") or operator.index(n) < 1:
        raise ValueError(f"n must be a positive integer, not {n!r}")
    for name, value in given.items():
        if name not in defaults:
            raise ValueError(f"this example has no {name}; it takes {', '.join(defaults)}")
        if not isinstance(value, Real) or not math.isfinite(value):
            raise ValueError(f"{name} must be a finite real number, not {value!r}")
        least = {"lam": -math.inf, "t": 0}.get(name, 1)
        if value < least:
            raise ValueError(f"{name} must be at least {least}, not {value!r}")
    with np.errstate(all="ignore"):
        problem = make(operator.index(n), *map(float, (defaults | given).values()))
    for name, M in vars(problem).items():
        if isinstance(M, np.ndarray) and not np.isfinite(M).all():
            raise OverflowError(f"{name} overflows at n = {n} with these parameters")
    return problem
