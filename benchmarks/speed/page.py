"""The tables and the plot of docs/performance.md: the rows in a user's words."""

from __future__ import annotations

import math
from pathlib import Path

import pages

from .cases import Case
from .libraries import PEERS
from .matrices import STACK
from .models import MODELS
from .results import Row, Store, duration

PAGE = pages.DOCS / "performance.md"
ORDERS = 8, 200, 1000  #: the columns of the table of Gaussian equations

EQUATIONS = {
    "sllyap": "Lyapunov",
    "slstei": "Stein",
    "slsylv": "Sylvester",
    "sldsyl": "discrete Sylvester",
    "slstly": "Lyapunov factor",
    "slstst": "Stein factor",
    "slgely": "generalized Lyapunov",
    "slgest": "generalized Stein",
    "slgsly": "generalized Lyapunov factor",
    "slgsst": "generalized Stein factor",
    "slgesg": "coupled Sylvester",
}
_OTHERS = {
    "schur": "real Schur form",
    "truncation": "`balanced_truncation`",
    "care": "Riccati, `care`",
    "dare": "Riccati, `dare`",
}
_SPARSE = {
    "steel": "steel profile, with E",
    "steel, strong": "steel profile, with E, and B times 1e6",
    "cube": "diffusion in 3D",
    "weak wind": "convection-diffusion in 2D, weak wind",
    "strong wind": "convection-diffusion in 2D, strong wind",
    "supply": "circuit with a supply node",
}
_MODELS = {
    "rod": "damped rod in SI units",
    "var": "vector autoregression",
    "companion": "autoregression with decaying lags",
    "convection": "convection-diffusion in 2D",
    "stiff": "stiff Sylvester equation",
    "build": "building (`build`)",
    "beam": "clamped beam (`beam`)",
    "random": "random system (`random`)",
    "CDplayer": "CD player (`CDplayer`)",
    "iss": "space station (`iss`)",
    "chain": "chain of grounded masses",
    "diagonal": "diagonal complex A",
    "unsolvable": "`care` without a solution",
    "integral": "`care` with heavy integral action",
    "arma": "`dare` with R = 0, against R = I",
    "delay": "`dare` with the pole 1.15 behind a delay, against 0.9",
    "rail": "steel profile (`rail_1357`)",
}
_KINDS = {
    "cond=1e6": "cond(E) = 1e6",
    "both=1e6": "cond(A) = cond(E) = 1e6",
    "W=1e6": "(W A, W E) with cond(W) = 1e6",
    "kept": "reduction kept",
    "stack": f"stack of {STACK:,}",
    "refined": "`refine=True`",
    "matlab": "through `matlab.lyap`",
}


def _label(case: Case) -> str:
    if case.sparse:
        work = "one Gramian" if case.solver == "lowrank" else case.solver
        rival = f", {case.m} inputs against 7" if case.m else ", against a quarter of the order"
        return f"{work}: {_SPARSE[case.kind]}" + rival * case.own
    if case.solver == "truncation" and case.kind:
        return f"reduction: {_MODELS[case.kind]}"
    if case.solver == "differential":
        return f"`differential_riccati`, at {case.m + 1} times"
    if case.solver == "difference":
        return f"`difference_riccati`, {case.m:,} steps" + ", against a tenth of them" * case.own
    if case.solver == "hinf":
        return f"H-infinity norm: {_MODELS[case.kind]}"
    if case.kind in MODELS:
        return _MODELS[case.kind] + ", with E" * case.generalized
    parts = [
        (EQUATIONS | _OTHERS)[case.solver],
        _KINDS.get(case.kind, case.kind),
        "transposed" * case.trans,
        f"B of {case.m} rows" if case.factored and case.m else "",
    ]
    return ", ".join(filter(None, parts))


def _size(case: Case) -> str:
    return f"{case.n} x {case.m}" if case.sylvester and case.m else str(case.n)


def _is_typical(case: Case) -> bool:
    return case.solver in EQUATIONS and case.n in ORDERS and not (case.kind or case.m)


def _times(ratio: float | None) -> str:
    """Return a ratio to two digits."""
    return "" if ratio is None else f"{ratio:.{(ratio < 9.95) + (ratio < 0.995)}f}"


def _listed(rows: list[Row]) -> str:
    lines = []
    for row in rows:
        peer = row.fastest_peer
        fastest = f"{peer}, {row.shown(peer)}" if peer else "none succeeds"
        failed = [name for name in PEERS if row.shown(name) == "fails"]
        fastest += f" (wrong or failed: {', '.join(failed)})" if failed else ""
        ours = _label(row.case), _size(row.case), row.shown("mateq")
        lines.append([*ours, fastest, _times(row.ratio)])
    return pages.table(["Work", "Order", "mateq", "Fastest peer", "Ratio"], lines)


def _grid(rows: list[Row]) -> str:
    cells = {(row.case.solver, row.case.n): row for row in rows}
    lines = []
    for solver, name in EQUATIONS.items():
        line = [f"{name}, `{solver}`"]
        for row in (cells.get((solver, n)) for n in ORDERS):
            line += [row.shown("mateq"), _times(row.ratio)] if row else ["", ""]
        largest = cells.get((solver, ORDERS[-1]))
        lines.append([*line, largest.shown("SciPy") if largest else ""])
    header = [title for n in ORDERS for title in (f"n = {n}", "Ratio")]
    return pages.table(["Equation", *header, f"SciPy, n = {ORDERS[-1]}"], lines)


def _costs(rows: list[Row]) -> str:
    lines = ([_label(r.case), _size(r.case), _times(r.ratio)] for r in rows)
    return pages.table(["Work", "Order", "Over the usual call"], lines)


def write(store: Store) -> None:
    """Rewrite the tables of the page, and its plot."""
    rows = sorted(store.rows, key=lambda row: (_label(row.case).lower(), row.case.n))
    own = [row for row in rows if row.case.own]
    models = [
        row for row in rows if row.case.kind in MODELS and not (row.case.riccati or row in own)
    ]
    typical = [row for row in rows if _is_typical(row.case)]
    sparse = [row for row in rows if row.case.sparse and row not in own]
    riccati = [row for row in rows if (row.case.riccati or row.case.over_time) and row not in own]
    special = [
        row
        for row in rows
        if row not in own + models + typical + sparse + riccati
        and row.case.solver != "schur"
        and not (row.case.factored and row.case.m and row.case.n < ORDERS[-1])
    ]
    tables = {
        "machine": store.setting,
        "models": _listed(models),
        "gaussian": _grid(typical),
        "special": _listed(special),
        "sparse": _listed(sparse),
        "riccati": _listed(riccati),
        "options": _costs(own),
    }
    pages.rewrite(PAGE, tables)
    largest = max((row.case.n for row in typical), default=0)
    panels = {
        "Models": [row for row in models if row.case.n not in (12, 32)],
        f"Gaussian matrices, n = {largest}": [row for row in typical if row.case.n == largest],
    }
    draw(panels, store.machine, pages.DOCS / "speed.png")


def draw(panels: dict[str, list[Row]], machine: str, path: Path) -> None:
    """Plot the speed over that of the fastest peer, in panels with one scale."""
    try:
        from matplotlib.figure import Figure
    except ImportError:
        print("No plot: matplotlib is not installed")
        return
    bars = {
        title: timed
        for title, rows in panels.items()
        if (timed := [(row, row.ratio) for row in rows if row.ratio])
    }
    if not bars:
        return
    ratios = [ratio for timed in bars.values() for _, ratio in timed]
    low, high = min(1, 0.9 * min(ratios)), max(2, *ratios)
    ticks = [
        tick for tick in (0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100) if low <= tick <= 1.5 * high
    ]
    figure = Figure(figsize=(8.5, 1.4 + 0.24 * len(ratios)), layout="constrained")
    heights = [len(timed) for timed in bars.values()]
    grid = figure.subplots(len(bars), sharex=True, squeeze=False, height_ratios=heights)
    for axes, (title, timed) in zip(grid.flat, bars.items(), strict=True):
        for y, (row, ratio) in enumerate(timed):
            axes.barh(
                y, ratio - 1, left=1, height=0.7, color="#2b6cb0" if ratio >= 1 else "#c05621"
            )
            theirs = f"{row.fastest_peer} {duration(row.best(*PEERS))}"
            text = f" {_times(ratio)}x   {duration(row.ours)}; {theirs}"
            axes.text(max(ratio, 1), y, text, va="center", fontsize=8.5)
        labels = [
            _label(row.case).replace("`", "") + f", n = {_size(row.case)}" * bool(row.case.kind)
            for row, _ in timed
        ]
        axes.set_yticks(range(len(timed)), labels)
        axes.set_ylim(len(timed) - 0.4, -0.6)
        axes.set_xscale("log")
        axes.set_xticks(ticks, [f"{tick:g}x" for tick in ticks])
        axes.minorticks_off()
        axes.set_xlim(low, high * math.pow(high / low, 0.8))  # room for the longest bar's text
        axes.axvline(1, color="black", linewidth=0.8)
        axes.spines[["top", "right", "left"]].set_visible(False)
        axes.tick_params(axis="y", length=0, labelsize=9)
        axes.set_title(title, loc="left", fontsize=10)
    figure.suptitle("mateq's speed over that of the fastest peer")
    figure.supxlabel(machine, fontsize=8, color="gray")
    figure.savefig(path, dpi=110)
