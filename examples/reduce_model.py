"""Reduce a model by balanced truncation, and plot what that costs.

The model is a .mat file with A, B, C and perhaps D, E and Ts or dt, where E may be singular; or one
with the M, D, K, B, Cp and Cv of a second-order system; or else a chain of masses and springs. A
large sparse one stays sparse. This script needs Matplotlib, and SciPy to read a file.
"""

import argparse
import inspect
from functools import partial
from typing import Any, NamedTuple

import matplotlib.pyplot as plt
import numpy as np
from numpy.typing import NDArray

import mateq

Array = NDArray[Any]

#: Above this order a sparse model goes to mateq.sparse.
LARGE = 1000

#: With more inputs and outputs than this, the norm of the error would take long.
PORTS = 10


class Model(NamedTuple):
    A: Any
    B: Array
    C: Array
    D: Array
    E: Any


def chain(masses: int = 60) -> Model:
    """A force on the first mass, and the position of a mass further on, in SI units."""
    one = np.eye(masses)
    M = np.diag(np.linspace(1, 3, masses))
    K = 4e4 * (2 * one - np.eye(masses, k=1) - np.eye(masses, k=-1))
    return Model(*mateq.second_order(M, 1e-3 * K + 0.5 * one, K, one[0], Cp=one[10]))


def load(path: str) -> tuple[Model, bool]:
    """The matrices in a file, and whether it has a sampling time.

    Only the A and E of a large model stay sparse. A missing or empty B, C or E is the identity.
    But for a large model, or a circuit (where E has a zero row), a missing C is the transpose of
    B. The names of B, C and D may be in lower case.
    """
    import scipy.io
    import scipy.sparse as sp

    # SciPy has this option from 1.15 on, and from 1.18 warns if it is left out.
    known = "spmatrix" in inspect.signature(scipy.io.loadmat).parameters
    loaded = scipy.io.loadmat(path, **({"spmatrix": True} if known else {}))
    data = {k: M for k, M in loaded.items() if 0 not in getattr(M, "shape", ())}
    data = {k.upper(): data[k] for k in "bcd" if k in data} | data
    if {"M", "K"} <= data.keys():  # Then D is the damping, which pyMOR calls E.
        damping = data.pop("D", None if "A" in data else data.get("E"))
        if "A" not in data and "B" in data:
            Cp = data.get("Cp", data.get("C", None if "Cv" in data else data["B"].T))
            M, K, B = (data[k] for k in "MKB")
            data |= mateq.second_order(M, damping, K, B, Cp=Cp, Cv=data.get("Cv"))._asdict()
    if "A" not in data:
        raise ValueError(f"{path} holds neither a matrix A nor M, K and B")
    n = data["A"].shape[0]
    large = n > LARGE and sp.issparse(data["A"])
    if large and "B" not in data:
        raise ValueError(f"{path} holds a large model, which needs a B")
    A, B, E = (sp.csc_array(1.0 * data.get(k, sp.eye(n))) for k in "ABE")
    ports = B.T if large or not abs(E).sum(axis=1).all() else sp.eye(n)
    C, D = (
        sp.csc_array(1.0 * M).toarray()
        for M in (data.get("C", ports), data.get("D", np.zeros((1, 1))))
    )
    if not large:
        A, E = A.toarray(), E.toarray()
    return Model(A, B.toarray(), C, D, E), bool(data.get("dt", data.get("Ts", 0)))


def response(model: Model, points: Array) -> Array:
    A, B, C, D, E = model
    if isinstance(A, np.ndarray):
        return np.array([C @ np.linalg.solve(s * E - A, B) + D for s in points])
    from scipy.sparse.linalg import splu

    return np.array([C @ splu(s * E - A).solve(B + 0j) + D for s in points])


def largest_value(reduced: mateq.ReducedModel) -> float:
    """The largest Hankel singular value but for the infinite ones of unstable poles."""
    return float(reduced.hsv[np.isfinite(reduced.hsv)].max(initial=0))


def true_error(model: Model, reduced: mateq.ReducedModel, discrete: bool) -> float:
    """The H-infinity norm of a dense, stable model less the reduced one."""
    zero, one = np.zeros((len(model.A), len(reduced.A))), np.eye(len(reduced.A))
    A, E = (np.block([[M, zero], [zero.T, N]]) for M, N in ((model.A, reduced.A), (model.E, one)))
    B, C = np.vstack([model.B, reduced.B]), np.hstack([model.C, -reduced.C])
    return mateq.hinf_norm(A, B, C, D=model.D - reduced.D, E=E, discrete=discrete).norm


def plot(model: Model, reduced: mateq.ReducedModel, discrete: bool, path: str) -> float:
    """Draw the picture, and return the largest error in it."""
    order = len(reduced.A)
    poles = mateq.Lyapunov(reduced.A).eigenvalues
    speeds = abs(np.log(poles[poles != 0])) if discrete else abs(poles)
    speeds = speeds[speeds > 1e-12 * speeds.max(initial=0)]  # An integrator has no corner.
    low, high = (speeds.min() / 10, speeds.max() * 10) if speeds.size else (1e-2, 1e2)
    omega = np.geomspace(low, np.pi if discrete else high, 400 if len(model.B) < 500 else 60)
    points = np.exp(1j * omega) if discrete else 1j * omega
    full, small = response(model, points), response(Model(*reduced[:4], np.eye(order)), points)
    for power, M in enumerate(reduced.polynomial, 1):
        small += points[:, None, None] ** power * M
    gains = [np.linalg.norm(G, 2, axis=(1, 2)) for G in (full, small, full - small)]

    figure, (left, right) = plt.subplots(1, 2, figsize=(10, 3.8), layout="constrained")
    index = np.arange(1, len(reduced.hsv) + 1)
    left.semilogy(index[:order], reduced.hsv[:order], "o", markersize=4, label="kept")
    left.semilogy(index[order:], reduced.hsv[order:], ".", color="0.6", label="left out")
    left.set(title="Hankel singular values", xlabel="index")
    if top := largest_value(reduced):
        left.set_ylim(bottom=max(left.get_ylim()[0], 1e-20 * top), top=10 * top)
    right.loglog(omega, gains[0], color="0.6", linewidth=3, label=f"full, order {len(model.B)}")
    right.loglog(omega, gains[1], linewidth=1.2, label=f"reduced, order {order}")
    right.loglog(omega, gains[2], linewidth=1, color="C3", label="error")
    right.axhline(reduced.error_bound, linestyle=":", color="C3", label="error bound")
    unit = "rad/sample" if discrete else "rad/s"
    right.set(title="Frequency response", xlabel=f"frequency ({unit})", ylabel="largest gain")
    left.legend()
    right.legend()
    figure.savefig(path, dpi=100)
    return float(gains[2].max())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", nargs="?", help="a .mat file")
    parser.add_argument("--discrete", action="store_true", help="the model is in discrete time")
    parser.add_argument("--order", type=int, help="the number of states to keep")
    parser.add_argument(
        "--tol", type=float, help="the error bound; by default 1%% of the first hsv"
    )
    parser.add_argument("--method", choices=["truncate", "matchdc"], default="truncate")
    for name, what in ("unstable", "unstable poles"), ("improper", "terms that grow with s"):
        parser.add_argument(f"--{name}", choices=["keep", "raise"], default="keep", help=what)
    parser.add_argument("--plot", default="reduced.png", help="where the picture goes")
    options = parser.parse_args()
    try:
        model, sampled = load(options.file) if options.file else (chain(), False)
        discrete, tol = options.discrete or sampled, options.tol
        library: Any = mateq if isinstance(model.A, np.ndarray) else mateq.sparse
        choices = {name: getattr(options, name) for name in ("method", "unstable", "improper")}
        reduce = partial(library.balanced_truncation, model, discrete=discrete, **choices)
        if options.order is None and tol is None:
            tol = largest_value(reduce(tol=1e300)) / 100
        reduced = reduce(order=options.order, tol=tol)
    except (OSError, ValueError) as error:
        parser.exit(1, f"{parser.prog}: {error}\n")
    worst = plot(model, reduced, discrete, options.plot)
    print(f"Order {len(model.B)} reduced to {len(reduced.A)}.")
    if unstable := np.isinf(reduced.hsv).sum():
        print(f"Unstable and marginal poles that are kept: {unstable}.")
    if reduced.polynomial:
        print(
            f"The response grows with s: a polynomial of degree {len(reduced.polynomial)} is kept."
        )
    print(f"The error is at most {reduced.error_bound:.3g}; the largest sampled is {worst:.3g}.")
    print(f"The picture is {options.plot}.")
    if library is mateq and not (unstable or reduced.polynomial) and min(reduced.D.shape) <= PORTS:
        print(f"The H-infinity norm of the error is {true_error(model, reduced, discrete):.3g}.")


if __name__ == "__main__":
    main()
