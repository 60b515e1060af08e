"""How each library solves an equation.

A peer gets the equation in its own conventions, with ample workspace and no estimates. Only the
copies that keep it from overwriting the data are timed with it.
"""

from __future__ import annotations

import warnings
from collections.abc import Callable
from functools import partial
from importlib import import_module
from typing import Any, NamedTuple

import numpy as np
import routines
from routines import copies, padded

import mateq

from .equations import SYLVESTER, Array, Equation, adjoint


class Call(NamedTuple):
    """What is timed, and how the unknown follows from its result."""

    run: Callable[[], Any]
    unknown: Callable[[Any], Array]


class Observed(NamedTuple):
    """What a call did. `alarm` names its warnings or its exception, and `message` quotes them."""

    result: Any
    alarm: str
    failure: Exception | None = None
    message: str = ""


def observe(run: Callable[[], Any]) -> Observed:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            result = run()
        except (ArithmeticError, ValueError, RuntimeError, Warning) as failure:
            return Observed(None, type(failure).__name__, failure, str(failure))
    alarm = ", ".join(sorted({warning.category.__name__ for warning in caught}))
    return Observed(result, alarm, None, "; ".join(str(warning.message) for warning in caught))


def ours(equation: Equation, **options: Any) -> Call:
    if equation.trans:
        options["trans"] = equation.trans
    if equation.factored:
        options.pop("refine", None)
    solver = getattr(mateq, equation.solver)
    return Call(partial(solver, *equation.args, **options), equation.unknown)


def error_bound(equation: Equation, X: Array) -> float | None:
    """The ``ferr`` of mateq's estimate, for the equations that have one."""
    coefficients, C, discrete = equation.coefficients, equation.args[-1], equation.discrete
    if equation.solver in SYLVESTER:
        sylvester = mateq.Sylvester(coefficients[0], coefficients[1], discrete=discrete)
        return float(sylvester.condition(C, X, trans=equation.trans).ferr)
    if equation.hermitian and not equation.factored:
        E = coefficients[1] if len(coefficients) == 2 else None
        lyapunov = mateq.Lyapunov(coefficients[0], E, discrete=discrete)
        return float(lyapunov.condition(C, X, trans=bool(equation.trans)).ferr)
    return None


def _scipy(lib: Any, equation: Equation) -> Call | None:
    # Its Sylvester solver needs all its arguments complex if one is.
    kind = complex if equation.is_complex else float
    args = [M.astype(kind) for M in equation.args]
    calls = {
        "sllyap": partial(lib.solve_continuous_lyapunov, adjoint(args[0]), args[-1]),
        "slstei": partial(lib.solve_discrete_lyapunov, adjoint(args[0]), -args[-1]),
        "slsylv": partial(lib.solve_sylvester, *args),
    }
    return Call(calls[equation.solver], np.asarray) if equation.solver in calls else None


def _form(equation: Equation) -> routines.Form:
    last = equation.args[-1]
    n, m = len(equation.args[0]), last.shape[0 if equation.factored else 1]
    return routines.Form(equation.solver, equation.discrete, n, m, bool(equation.trans))


def _call(equation: Equation, routine: routines.Routine) -> Call:
    def unknown(result: Any) -> Array:
        M = routine.read(result)
        return equation.unknown(np.triu(M) if equation.factored else M)

    return Call(routine.run, unknown)


def _slycot(lib: Any, equation: Equation) -> Call | None:
    if equation.is_complex or not (equation.hermitian or equation.solver in SYLVESTER):
        return None
    *pencil, last = equation.args
    shapes, factored = [M.shape for M in pencil if equation.hermitian], equation.factored

    def matrices() -> list[Array]:
        vectors = [np.zeros(shape, order="F") for shape in shapes]
        return [*copies(*pencil), *vectors, padded(last) if factored else last.copy("F")]

    work = 2 * equation.order**2 + 128 * equation.order
    return _call(equation, routines.slycot(lib, _form(equation), matrices, work))


def _ctrlsys(lib: Any, equation: Equation) -> Call | None:
    if equation.is_complex or equation.solver == "gsylv":
        return None
    args, factored = equation.args, equation.factored
    if equation.coupled:
        A, E, B, F, G, H = args
        args = A, B, G, E, F, H

    def matrices() -> list[Array]:
        return [*copies(*args[:-1]), padded(args[-1])] if factored else copies(*args)

    return _call(equation, routines.ctrlsys(lib, _form(equation), matrices))


#: The module of each peer, and its call.
PEERS: dict[str, tuple[str, Callable[[Any, Equation], Call | None]]] = {
    "Slycot": ("slycot", _slycot),
    "SciPy": ("scipy.linalg", _scipy),
    "ctrlsys": ("ctrlsys", _ctrlsys),
}


def peer(library: str, equation: Equation) -> Call | None:
    """None if the library does not solve such an equation."""
    module, call = PEERS[library]
    return call(import_module(module), equation.untransposed())
