"""Which peers run in a row, and about how long the row takes."""

from __future__ import annotations

from .cases import Case

LARGE = 900  #: From this order on, the peers that are known to be slower wait in reserve.


def peers(case: Case, every: bool = False) -> tuple[list[str], list[str]]:
    """Return the peers that run, and those tried in turn until one other than SciPy succeeds.

    On large Gaussian equations the order of the peers is known: ``--every-peer`` confirms it.
    """
    if case.own:
        return [], []
    if case.sparse:
        return ["pyMOR"], []
    if case.kind in ("unsolvable", "integral") or case.solver == "differential":
        return ["SciPy"], []
    if case.kind == "diagonal" or case.solver == "difference":
        return ["NumPy"], []
    if case.riccati:
        return ["Slycot", "SciPy"], []
    if case.solver in ("truncation", "hinf"):
        return ["Slycot"], []
    if case.kind == "complex" or case.solver == "schur":
        return ["SciPy"], []
    if case.kind == "stack":
        order, count = ["NumPy", "SciPy"], 1
    elif case.factored or case.m:
        order, count = ["Slycot", "ctrlsys", "pymepack", "SciPy"], 1 if case.n >= LARGE else 4
    elif case.n < LARGE or case.kind in ("rod", "convection"):
        order, count = ["pymepack", "Slycot", "ctrlsys", "SciPy"], 3 if case.n >= LARGE else 4
    else:  # SciPy is never the fastest, but is what most users come from.
        order = ["pymepack", "SciPy", "Slycot", "ctrlsys"]
        count = 2 if not case.kind and case.solver in ("sllyap", "slstei", "slsylv") else 1
    return (order, []) if every else (order[:count], order[count:])


def budget(case: Case, seconds: float) -> float:
    """Return the time to spend on the repeats of a row, given that for a large one."""
    return seconds * min(1, 0.3 + case.n / 1000)


def _typical(case: Case) -> tuple[float, dict[str, float]]:
    """Return rough times of a call on two cores at 2 GHz: ours, and those of the peers."""
    if case.kind == "stack":
        return 0.005 * case.n**2, {"NumPy": 0.0004 * case.n**4, "SciPy": 0.7 * case.n}
    if case.sylvester and case.m:
        ours, peer = 0.35, 0.37
    elif case.solver == "slgesg":
        ours, peer = 2.6, 55.0
    elif case.generalized:
        ours, peer = 1.5, 31.0
    else:
        ours, peer = (1.4, 4.5) if case.sylvester else (1.0, 5.5 if case.factored else 2.5)
    factors = {"kept": (0.2, 0.5 if case.factored else 0.05), "both=1e6": (4.5, 0.5)}
    factors |= {"cond=1e6": (1, 0.5), "W=1e6": (2, 0.8), "rod": (2, 1), "refined": (1.7, 1)}
    factors |= {"complex": (5, 1), "symmetric": (0.4, 1), "rail": (0.4, 1)}
    for_us, for_them = factors.get(case.kind, (1, 1))
    size = (case.n / 1000) ** (3 if case.n >= 1000 else 2.2)
    growth = (case.n / 1000) ** 3 if case.generalized else size
    times = dict.fromkeys(("pymepack", "Slycot", "ctrlsys"), peer * for_them * growth)
    if case.solver in ("sllyap", "slstei", "slsylv", "schur"):
        times["SciPy"] = size * (
            2 if case.solver == "schur" else 26 if case.kind == "complex" else 12
        )
    return ours * for_us * size, times


def estimate(case: Case, seconds: float, *, baseline: bool, every: bool) -> float:
    """Return about how many seconds a row takes."""
    if case.sparse:
        return 10 + (0 if baseline or case.own else 70 if case.solver == "reduction" else 40)
    if case.riccati or case.over_time:
        return 2 + (0 if baseline else 40 * (case.n / 500) ** 3)
    ours, times = _typical(case)
    # The pause before a timing, and the checks after it.
    overhead = 0.04 if case.n < 64 else 0.15 + 0.1 * (case.n / 1000) ** 2
    names = [] if baseline else [name for name in peers(case, every)[0] if name in times]
    theirs = [times[name] + overhead for name in names]
    turn = (ours + overhead) * (2 if baseline or case.own else 1)
    setup = 0.2 + (case.n / 1000) ** 2 * (3 if case.generalized else 1)
    if case.kept and names:
        setup += (case.n / 1000) ** 3 * (15 if case.generalized else 2)
    allowed = budget(case, seconds)
    first = setup + turn + sum(time + turn * (time > allowed) for time in theirs)
    if theirs and min(theirs) > allowed:
        return first
    turn += sum(time for time in theirs if time <= 1.4 * min(theirs))
    return first + max(2 * turn, allowed + turn / 2)
