"""How each library solves each case.

Each gets its best call through its public Python interface: ample workspace, no estimates, and
every method that it offers for the equation, except that SciPy's Stein solver chooses its own.
Inputs must survive, so the copies that a library needs are timed with it. A peer's scale factor is
taken to be 1; the check would show otherwise.
"""

from __future__ import annotations

import importlib
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from operator import itemgetter
from types import ModuleType
from typing import Any

import numpy as np
import routines
from routines import copies, padded

from . import lowrank, over_time
from .cases import ARGUMENTS, Array, Case, Data
from .errors import NORM_ERROR
from .matrices import rival_data

#: The calls by the names of their methods. Each returns X, U, (X, Y), Schur's (T, Z), a reduced
#: model's (A, B, C, hsv), or a norm and its frequency.
Calls = dict[str, Callable[[], Any]]
#: The method of ours that a row with `own` is held against.
RIVAL = "usual"


def _mateq(lib: ModuleType, case: Case, data: Data) -> Calls:
    if not case.own:
        return {"": _our_call(lib, case, data)}
    plain = case if case.sparse else replace(case, kind="")
    return {"": _our_call(lib, case, data), RIVAL: _our_call(lib, plain, rival_data(data))}


def _our_call(lib: ModuleType, case: Case, data: Data) -> Callable[[], Any]:
    if case.sparse:
        return lowrank.ours(lib, case, data)
    if case.over_time:
        return over_time.ours(lib, data)
    A = data["A"]
    if case.solver == "schur":
        B, C = np.zeros((case.n, 1)), np.zeros((1, case.n))
        return lambda: lib.systra(2, A, B, C)[::4]
    if case.riccati:
        return _riccati(case, data, lambda *matrices: getattr(lib, case.solver)(*matrices).X)
    if case.solver == "truncation":
        reduce = partial(lib.balanced_truncation, A, data["B"], data["C"], order=case.order)
        parts = itemgetter(0, 1, 2, 4)
        return lambda: parts(reduce())
    if case.solver == "hinf":
        return partial(lib.hinf_norm, A, data["B"], data["C"])
    args = (data[name] for name in ARGUMENTS[case.solver])
    call = partial(getattr(lib, case.solver), *args, **({"trans": 1} if case.trans else {}))
    if case.kept:
        equation = lib.Lyapunov(A, data.get("E"), discrete=case.discrete)
        call = partial(equation.cholesky if case.factored else equation.solve, call.args[-1])
    elif case.kind == "refined":
        call = partial(call, refine=True)
    elif case.kind == "matlab":
        call = partial(lib.matlab.lyap, A.T.copy(), -data["C"])
    return call


def _riccati(case: Case, data: Data, solve: Callable[..., Array]) -> Callable[[], Array]:
    """Where there is no solution, a refusal is the result, and an empty array stands for it."""
    call = partial(solve, *itemgetter(*"ABQR")(data))

    def refuse() -> Array:
        try:
            return call()
        except np.linalg.LinAlgError:
            return np.zeros(0)

    return refuse if case.kind == "unsolvable" else call


def _product(lib: ModuleType, case: Case, data: Data) -> Calls:
    """Not a peer but the yardstick: one product of the same order."""
    A = data["A"]
    return {"": partial(lib.matmul, A, A.copy(), out=np.empty_like(A))}


def _numpy(lib: ModuleType, case: Case, data: Data) -> Calls:
    if case.over_time:
        return {"loop": partial(over_time.loop, data)}
    if case.kind != "diagonal":
        return _kronecker(lib, case, data)
    poles, C = data["A"].diagonal(), data["C"]
    return {"": lambda: C / (poles.conj()[:, None] + poles)}


def _kronecker(lib: ModuleType, case: Case, data: Data) -> Calls:
    """A stack of Stein equations as one stack of linear systems of order n^2."""
    At, C, size = data["A"].swapaxes(1, 2).copy(), data["C"], case.n**2

    def solve() -> Any:
        K = (At[:, :, None, :, None] * At[:, None, :, None, :]).reshape(-1, size * size)
        K[:, :: size + 1] -= 1
        return lib.linalg.solve(K.reshape(-1, size, size), C.reshape(-1, size, 1)).reshape(C.shape)

    return {"": solve}


def _scipy(lib: ModuleType, case: Case, data: Data) -> Calls:
    if case.kept:
        return {}
    if case.over_time:
        return {method: partial(over_time.integrate, data, method) for method in ("RK45", "DOP853")}
    if case.riccati:
        solve = lib.solve_discrete_are if case.discrete else lib.solve_continuous_are
        return {"": _riccati(case, data, solve)}
    A, B, C = data["A"], data.get("B"), data.get("C", np.zeros(0))
    At, minus_C = A.conj().swapaxes(-1, -2), -C  # Its conventions are not held against it.
    calls = {
        "schur": lambda: lib.schur(A),
        "sllyap": lambda: lib.solve_continuous_lyapunov(At, C),
        "slstei": lambda: lib.solve_discrete_lyapunov(At, minus_C),
        "slsylv": lambda: lib.solve_sylvester(A, B, C),
    }
    return {"": calls[case.solver]} if case.solver in calls else {}


def _form(case: Case, data: Data) -> routines.Form:
    m = len(data.get("B", data["A"]))
    return routines.Form(case.solver, case.discrete, case.n, m, case.trans, case.kept)


def _reduction(case: Case, data: Data) -> tuple[list[Array], list[Array]]:
    """Return the one or two matrices of the pencil, and the Schur vectors if its form is kept."""
    forms, vectors = ("ST", "QZ") if case.kept else ("AE", "")
    count = 1 + case.generalized
    return [data[name] for name in forms[:count]], [data[name] for name in vectors[:count]]


def _slycot(lib: ModuleType, case: Case, data: Data) -> Calls:
    if case.riccati:  # Through python-control, which like us returns the gain and the poles.
        riccati = getattr(importlib.import_module("control"), case.solver)
        return {"": lambda: riccati(*itemgetter(*"ABQR")(data), method="slycot")[0]}
    if case.solver == "slgesg":
        return {}
    if case.solver == "hinf":
        return _slycot_norm(lib, *itemgetter(*"ABC")(data))
    n, form = case.n, _form(case, data)
    work = 2 * n * n + 128 * max(n, form.m)
    if case.solver == "truncation":
        A, B, C = itemgetter(*"ABC")(data)
        dico, sizes = form.modes[0], (n, B.shape[1], len(C))
        work += 3 * n * n
        return {"": lambda: lib.ab09ad(dico, "B", "N", *sizes, A, B, C, case.order, 0.0, work)[1:]}
    # Slycot copies matrices in C order and overwrites the others, so it is given C order, except
    # for a kept reduction, which it only reads.
    pencil, vectors = _reduction(case, data)
    if case.sylvester:
        given = [data["A"], data["B"]]
    else:
        given = pencil + (vectors or [np.zeros((n, n), order="F") for _ in pencil])
    factored = case.factored

    def matrices() -> list[Array]:
        return [*given, padded(data["B"]) if factored else data["C"]]

    return {"": routines.slycot(lib, form, matrices, work).unchecked}


def _slycot_norm(lib: ModuleType, A: Array, B: Array, C: Array) -> Calls:
    """To the accuracy that we promise, with and without its scaling."""
    (n, m), p = B.shape, len(C)
    given = n, m, p, A, np.eye(n), B, C, np.zeros((p, m)), NORM_ERROR
    return {f"equil={k}": partial(lib.ab13dd, "C", "I", k, "Z", *given) for k in "SN"}


def _ctrlsys(lib: ModuleType, case: Case, data: Data) -> Calls:
    # ctrlsys overwrites every matrix but a kept reduction.
    form = _form(case, data)
    if case.sylvester or case.solver == "slgesg":
        given = partial(copies, *(data[name] for name in ("ABC" if case.sylvester else "ABGEFH")))
        solve, dico = routines.ctrlsys(lib, form, given).unchecked, form.modes[0]
        if not case.sylvester:
            return {"": solve}
        calls: Calls = {"Hessenberg": solve}
        if not case.m:  # With a small B, the Schur form of A is five times the rest.
            calls["Schur"] = lambda: lib.sb04pd(dico, "N", "N", "N", "N", 1, *given())[0]
        return calls
    if case.factored and case.generalized and case.kept:  # Its sg03bd takes no Q and Z.
        return {}
    pencil, vectors = _reduction(case, data)

    def matrices() -> list[Array]:
        right = padded(data["B"]) if case.factored else data["C"].copy("F")
        return [*(pencil if case.kept else copies(*pencil)), right, *vectors]

    return {"": routines.ctrlsys(lib, form, matrices).unchecked}


def _pymepack(lib: ModuleType, case: Case, data: Data) -> Calls:
    if case.factored:
        return {}
    if case.solver == "slgesg":
        pair = [data[name] for name in "ABEFGH"]
        return {"": lambda: lib.ggcsylv(*pair, sgn1=-1.0, sgn2=-1.0)[:2]}
    C = data["C"]
    if case.sylvester:
        solve = lib.gesylv2 if case.discrete else lib.gesylv
        return {"": lambda: solve(data["A"], data["B"], C)[0]}
    solve = getattr(
        lib, ("gg" if case.generalized else "ge") + ("stein" if case.discrete else "lyap")
    )
    if case.kept:  # In place, it reads the reduction and overwrites only the right side.
        forms, vectors = ([data[k] for k in names if k in data] for names in ("ST", "QZ"))

        def kept(solver: int) -> Any:
            return solve(*forms, C.copy("F"), *vectors, trans=True, solver=solver, inplace=True)[0]

        # Its blocked triangular solvers are close, so the choice shows only without the reduction.
        return {f"solver={solver}": partial(kept, solver) for solver in (1, 3, 4, 5)}
    pencil = [data[name] for name in "AE" if name in data]
    return {"": lambda: solve(*pencil, C, trans=not case.trans)[0]}


#: The module of each library, and its calls.
LIBRARIES: dict[str, tuple[str, Callable[[ModuleType, Case, Data], Calls]]] = {
    "mateq": ("mateq", _mateq),
    "baseline": ("mateq", _mateq),
    "DGEMM": ("numpy", _product),
    "NumPy": ("numpy", _numpy),
    "SciPy": ("scipy.linalg", _scipy),
    "Slycot": ("slycot", _slycot),
    "ctrlsys": ("ctrlsys", _ctrlsys),
    "pymepack": ("pymepack", _pymepack),
    "pyMOR": ("pymor.models.iosys", lowrank.pymor),
}
PEERS = ("NumPy", "SciPy", "Slycot", "ctrlsys", "pymepack", "pyMOR")
