"""Gramians and model reduction."""

import control
import numpy as np
import pytest
import scipy.io
import scipy.linalg
import scipy.signal
import scipy.sparse
import slycot
from exact_norm import difference, norm_of
from support import (
    DATA,
    H,
    conditioned,
    distance,
    kronecker_solve,
    lyapunov_terms,
    needs_data,
    random,
    stable,
    system,
    unitary,
)

import mateq
from mateq._engine.pencil import Pencil
from mateq._systems.square_root import square_root

METHODS = ["truncate", "matchdc"]

#: The error of a reduction attains its bound if only one state is left out.
ROUNDING = 1 + 1e-8


def response(A, B, C, E, points):
    E = np.eye(len(A)) if E is None else E
    return np.array([C @ np.linalg.solve(s * E - A, B) for s in points])


def frequencies(A, E, discrete, count):
    """Points on the boundary of the stable region, the resonances among them."""
    poles = scipy.linalg.eigvals(A, E)
    if discrete:
        return np.exp(1j * np.append(np.linspace(-np.pi, np.pi, count), 0))
    sweep = np.geomspace(abs(poles).min() / 10, abs(poles).max() * 10, count)
    return 1j * np.concatenate([[0], sweep, poles.imag[np.argsort(-poles.real)[:count]]])


def worst_error(A, B, C, E, discrete, model):
    """The H-infinity norm of the error. It is sampled if unstable poles were kept."""
    if np.isfinite(model.hsv).all():
        return norm_of(difference((A, B, C, 0, E, discrete), model)).norm
    points = frequencies(A, E, discrete, 60)
    error = response(A, B, C, E, points) - response(*model[:3], None, points) - model.D
    return np.linalg.norm(error, 2, axis=(1, 2)).max()


def plant(rng, n, discrete, pencil, dtype=float):
    A, E = system(rng, n, discrete, pencil, dtype)
    return A, random(rng, n, 2, dtype=dtype), random(rng, 3, n, dtype=dtype), E


def test_against_kronecker(rng, discrete, pencil, dtype):
    A, B, C, E = given = plant(rng, 6, discrete, pencil, dtype)
    P = kronecker_solve(lyapunov_terms(A, E, discrete, True), -B @ H(B))
    Q = kronecker_solve(lyapunov_terms(A, E, discrete), -H(C) @ C)
    found = mateq.gramians(*given, discrete=discrete)
    assert distance(np.array(found), np.array([P, Q])) < 1e-12
    assert all(np.array_equal(M, H(M)) for M in found)
    Uc, Uo = mateq.gramians(*given, discrete=discrete, factored=True)
    assert distance(Uc @ H(Uc), P) < 1e-12 and distance(H(Uo) @ Uo, Q) < 1e-12

    E = E if pencil else np.eye(6)
    hsv = np.sort(np.sqrt(np.linalg.eigvals(P @ H(E) @ Q @ E).real))[::-1]
    assert distance(mateq.hankel_singular_values(*given, discrete=discrete), hsv) < 1e-10
    h2 = np.sqrt(np.trace(H(B) @ Q @ B).real)
    assert mateq.h2_norm(*given, discrete=discrete) == pytest.approx(h2, rel=1e-12)
    with_D = mateq.h2_norm(*given, discrete=discrete, D=np.ones((3, 2)))
    assert with_D == (pytest.approx(np.hypot(h2, 6**0.5)) if discrete else np.inf)


@pytest.mark.parametrize("size", [1e-120, 1, 1e120])
@pytest.mark.parametrize("decades", [0, 3, 12])
@pytest.mark.parametrize("n", [1, 2, 5, 8, 9])
def test_small_balancings_have_the_singular_values_that_were_put_in(rng, n, decades, size, dtype):
    """Up to order 8 they come from rotations. The last of several is zero."""
    hsv = size * np.logspace(0, -decades, n) * (np.arange(n) < max(1, n - 1))
    Uc, Uo = unitary(rng, n, dtype), unitary(rng, n, dtype) * hsv
    found = square_root(Uc, Uc, Uo)
    assert abs(found.hsv - hsv).max() < 1e-14 * size and found.rank == max(1, n - 1)
    W, T, root = found.W[: found.rank], found.T[:, : found.rank], np.sqrt(hsv[: found.rank])
    assert abs(root[:, None] * (W @ T - np.eye(found.rank)) * root).max() < 1e-14 * size


def test_one_reduction(rng, monkeypatch):
    real, calls = Pencil.reduced, []
    monkeypatch.setattr(Pencil, "reduced", lambda *a: calls.append(1) or real(*a))
    mateq.balanced_truncation(*plant(rng, 20, False, True), order=3)
    assert len(calls) == 1


def test_truncation(rng, discrete, pencil, dtype):
    given = plant(rng, 30, discrete, pencil, dtype)
    for order in 0, 1, 7:
        model = mateq.balanced_truncation(*given, discrete=discrete, order=order)
        assert model.A.shape == (order, order) and model.D.shape == (3, 2)
        assert model.error_bound == pytest.approx(2 * model.hsv[order:].sum())
        assert (
            model.hsv[order] < worst_error(*given, discrete, model) <= model.error_bound * ROUNDING
        )
    if not discrete:
        for gramian in mateq.gramians(*model[:3]):
            assert distance(gramian, np.diag(model.hsv[:7])) < 1e-10
    for factor, order in (1.001, 7), (0.999, 8):
        found = mateq.balanced_truncation(*given, discrete=discrete, tol=factor * model.error_bound)
        assert len(found.A) == order


def test_non_minimal_systems(rng, discrete):
    A = scipy.linalg.block_diag(*(stable(rng, n, discrete) for n in (3, 4, 2)))
    B, C, V = random(rng, 9, 1), random(rng, 1, 9), unitary(rng, 9)
    B[3:7], C[:, 7:] = 0, 0
    given = V @ A @ V.T, V @ B, C @ V.T, None
    for options in {}, {"order": 9}, {"tol": 0}:
        model = mateq.balanced_truncation(*given, discrete=discrete, **options)
        assert len(model.A) == 3 and (model.hsv >= 0).all()
        assert worst_error(*given, discrete, model) < 1e-11 * model.hsv[0]
    assert mateq.balanced_truncation(A, 0 * B, C, discrete=discrete).A.shape == (0, 0)
    assert mateq.h2_norm([], np.zeros((0, 1)), np.zeros((1, 0)), discrete=True, D=2) == 2


def test_system_objects(rng, discrete):
    A, B, C, _ = plant(rng, 5, discrete, False)
    D = random(rng, 3, 2) * discrete
    options = {"dt": 0.1} if discrete else {}
    for sys in control.ss(A, B, C, D, **options), scipy.signal.StateSpace(A, B, C, D, **options):
        assert mateq.h2_norm(sys) == pytest.approx(control.norm(control.ss(A, B, C, D, **options)))
        assert np.array_equal(mateq.gramians(sys), mateq.gramians(A, B, C, discrete=discrete))
        assert np.array_equal(mateq.balanced_truncation(sys, order=2).D, D)
    with pytest.raises(ValueError, match="dt = 0"):
        mateq.gramians(control.ss(A, B, C, D), discrete=True)


@pytest.mark.parametrize(
    "call", [mateq.gramians, mateq.hankel_singular_values, mateq.h2_norm, mateq.balanced_truncation]
)
def test_errors_say_what_is_wrong(rng, call, discrete):
    for n in [2, 5, 40] * 3:
        A, B, C, E = plant(rng, n, discrete, True)
        with pytest.raises(mateq.UnstableError, match="not stable"):
            call(-3 * A, B, C, E, discrete=discrete)
        tall, wide = random(rng, n, n - 1), random(rng, n - 1, n)
        with pytest.raises(mateq.SingularEquationError, match=r"pencil \(A, E\) is singular"):
            call(A @ tall @ wide, B, C, E @ tall @ wide, discrete=discrete)


def test_bad_orders():
    for options in {"order": 2}, {"order": -1}, {"order": 1, "tol": 1}, {"tol": -1}:
        with pytest.raises(ValueError, match=r"order|tol"):
            mateq.balanced_truncation(-1, 1, 1, **options)


def test_bad_options():
    for name in "method", "unstable":
        with pytest.raises(ValueError, match=f"{name} must be"):
            mateq.balanced_truncation(-1, 1, 1, **{name: "other"})


@pytest.mark.parametrize("n", [1, 2, 7, 64])
def test_small_systems_take_the_same_walk(rng, n, discrete, dtype):
    A, B, C, _ = plant(rng, n, discrete, False, dtype)
    options = {"discrete": discrete, "factored": True}
    apart = mateq.gramians(A, B, **options)[0], mateq.gramians(A, C=C, **options)[1]
    for layout in np.array, np.asfortranarray:
        assert np.array_equal(mateq.gramians(*map(layout, (A, B, C)), **options), apart)


def test_balanced_realization(rng, discrete, pencil, dtype):
    A, B, C, E = plant(rng, 6, discrete, pencil, dtype)
    for order in 3, None:
        model = mateq.balanced_truncation(A, B, C, E=E, discrete=discrete, order=order)
        W, T = model.W, model.T
        assert max(map(distance, model[:3], (W @ A @ T, W @ B, C @ T))) < 1e-12
        assert distance(W @ E @ T if pencil else W @ T, np.eye(order or 6)) < 1e-12
    assert all(distance(M, np.diag(model.hsv)) < 1e-12 for M in mateq.gramians(model))


@pytest.mark.parametrize(("kc", "ko"), [(3, 5), (5, 3)])
def test_tall_factors(rng, kc, ko, dtype):
    Uc, Uo, E = random(rng, 20, kc, dtype=dtype), random(rng, ko, 20), random(rng, 20, 20)
    hsv, W, T, _, rank = square_root(Uc, E @ Uc, Uo)
    assert rank == 3 and distance(hsv, scipy.linalg.svdvals(Uo @ E @ Uc)) < 1e-14
    assert distance(W @ E @ T, np.eye(3)) < 1e-13


def test_matchdc(rng, discrete, pencil, dtype):
    given, point = plant(rng, 20, discrete, pencil, dtype), [float(discrete)]
    d = 2.0 ** rng.integers(-20, 20, (20, 1))
    A, B, C, E = given
    for order in 0, 1, 6:
        model = mateq.balanced_truncation(
            d * A / d.T, d * B, C / d.T, E=d * E / d.T if pencil else None,
            discrete=discrete, order=order, method="matchdc",
        )  # fmt: skip
        gain = response(*model[:3], None, point) + model.D
        assert distance(gain, response(*given, point)) < 1e-13
        assert worst_error(*given, discrete, model) <= model.error_bound
    assert all(distance(M, np.diag(model.hsv[:6])) < 1e-10 for M in mateq.gramians(model))


def test_matchdc_against_its_definition(rng, discrete):
    (A, B, C, _), D = plant(rng, 12, discrete, False), random(rng, 3, 2)
    model = mateq.balanced_truncation((A, B, C, D), discrete=discrete, order=4, method="matchdc")
    F, G, K = slycot.ab09ad("CD"[discrete], "B", "N", 12, 2, 3, A, B, C, nr=12)[1:4]
    X = np.linalg.solve(discrete * np.eye(8) - F[4:, 4:], np.hstack([F[4:, :4], G[4:]]))
    S = np.block([[F[:4, :4], G[:4]], [K[:, :4], D]]) + np.vstack([F[:4, 4:], K[:, 4:]]) @ X
    other = S[:4, :4], S[:4, 4:], S[4:, :4], S[4:, 4:]
    points = frequencies(A, None, discrete, 10)
    assert distance(*(response(*M[:3], None, points) + M[3] for M in (model, other))) < 1e-11


@pytest.mark.parametrize(
    ("given", "order", "safe"),
    [
        (([[0, 1], [-1, -1]], [0, 1], [0, 1], 0), 1, "0 and 2"),
        (control.tf([-1, 6, -11, 6], [1, 6, 11, 6]), 2, "0 and 3"),
        (control.tf(*scipy.signal.butter(3, [1, 2], "bandpass", analog=True)), 3, "2 and 4"),
        (scipy.signal.dlti(*scipy.signal.butter(3, [0.2, 0.4], "bandpass")), 3, "2 and 4"),
    ],
)
def test_equal_hankel_values(given, order, safe):
    with pytest.warns(mateq.IllConditionedWarning) as caught:
        model = mateq.balanced_truncation(given, order=order)
    assert f"safe orders are {safe}" in str(caught[0].message)
    for method in METHODS:
        whole = mateq.balanced_truncation(given, tol=1.001 * model.error_bound, method=method)
        assert len(whole.A) == int(safe[-1]) and np.isfinite(mateq.gramians(whole)).all()


def test_an_unstable_result_is_announced(monkeypatch):
    monkeypatch.setattr("mateq._systems.square_root._splits", lambda *_: False)
    with pytest.warns(mateq.IllConditionedWarning, match="reduced model is not stable"):
        mateq.balanced_truncation([[0, 1], [-1, -1]], [0, 1], [0, 1], order=1)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("kind", ["unstable", "integrator", "double", "triple", "oscillator"])
def test_keeping_the_unstable_part(rng, discrete, pencil, dtype, kind, method):
    rest = {
        "unstable": np.array([[0.3, 1, 1], [-1, 0.3, 2], [0, 0, 2]]),
        "integrator": np.zeros((1, 1)),
        "double": np.eye(2, k=1),
        "triple": np.eye(3, k=1),
        "oscillator": np.array([[0, 2], [-2, 0]]),
    }[kind]
    rest, k = scipy.linalg.expm(rest) if discrete else rest, len(rest)
    n, part = 10 + k, stable(rng, 10, discrete, dtype)
    B, C, V = random(rng, n, 2), random(rng, 3, n), conditioned(rng, n, 10, dtype)
    options = {"discrete": discrete, "method": method}
    small = mateq.balanced_truncation(part, B[k:], C[:, k:], order=4, **options)
    points = np.array([0.3 + 2j, -1 + 3j, 5])
    right = response(*small[:3], None, points) + response(rest, B[:k], C[:, :k], None, points)

    V = V / 2.0 ** rng.integers(-10, 10, n)
    U = conditioned(rng, n, 10, dtype) if pencil else np.linalg.inv(V)
    A, B, C, E = U @ scipy.linalg.block_diag(rest, part) @ V, U @ B, C @ V, U @ V
    options |= {"E": E if pencil else None, "unstable": "keep"}
    model = mateq.balanced_truncation(A, B, C, order=k + 4, **options)
    assert np.isinf(model.hsv[:k]).all() and distance(model.hsv[k:], small.hsv) < 1e-9
    assert model.error_bound == pytest.approx(small.error_bound) and model.dt == discrete
    assert distance(response(*model[:3], None, points) + model.D, right + small.D) < 1e-9
    assert distance(model.W @ E @ model.T, np.eye(k + 4)) < 1e-9
    assert method == "matchdc" or distance(model.W @ A @ model.T, model.A) < 1e-9
    with pytest.raises(ValueError, match=f"at least {k}"):
        mateq.balanced_truncation(A, B, C, order=k - 1, **options)


def test_all_or_nothing_to_keep(rng, pencil):
    A, B, C, E = plant(rng, 5, False, pencil)
    with pytest.raises(mateq.UnstableError, match='unstable="keep"'):
        mateq.balanced_truncation(-A, B, C, E=E)
    model = mateq.balanced_truncation(-A, B, C, E=E, unstable="keep", tol=1)
    assert len(model.A) == 5 and model.error_bound == 0
    assert distance(response(*model[:3], None, [1j]), response(-A, B, C, E, [1j])) < 1e-13
    models = (mateq.balanced_truncation(A, B, C, E=E, unstable=k) for k in ("raise", "keep"))
    assert np.array_equal(*(model.A for model in models))


def load(name):
    data = scipy.io.loadmat(DATA / "models" / f"{name}.mat", spmatrix=True)
    identity = np.eye(data["A"].shape[0])  # which is B and C in Orr-Som
    return (
        [data["A"], data.get("B", identity), data.get("C", identity), data.get("E")],
        name == "heat-disc",
        data.get("hsv"),
    )


@needs_data
@pytest.mark.parametrize("name", ["build", "CDplayer", "iss", "heat-disc", "Orr-Som", "tline"])
def test_benchmark_models(name):
    given, discrete, published = load(name)
    hsv = mateq.hankel_singular_values(*given, discrete=discrete)
    assert hsv.dtype == float and (np.diff(hsv) <= 0).all() and hsv[-1] >= 0
    if name == "tline":  # whose stored values leave E out
        assert np.allclose(hsv[:4], [32568.5, 32568.0, 21314.2, 21314.1], rtol=0, atol=0.5)
    else:
        assert distance(hsv, np.sort(published.ravel())[::-1]) < 1e-8
    dense = [M.toarray() if scipy.sparse.issparse(M) else M for M in given]
    dense[1:3] = dense[1][:, :3], dense[2][:3]  # Orr-Som has 100 of each, which takes long.
    for method in METHODS:
        model = mateq.balanced_truncation(
            *given[:3], E=given[3], discrete=discrete, order=12, method=method
        )
        model = model._replace(B=model.B[:, :3], C=model.C[:3], D=model.D[:3, :3])
        assert worst_error(*dense, discrete, model) <= model.error_bound + 1e-10 * hsv[0]


@needs_data
def test_steel_profile(rng):
    (A, B, C, E), _, _ = load("rail_1357")
    eq = mateq.Lyapunov(A, E)
    A, B, C, E = (scipy.sparse.csr_array(M).astype(float) for M in (A, B, C, E))
    start = random(rng, A.shape[0])
    size = 2 * np.prod([scipy.sparse.linalg.svds(M, 1, v0=start)[1] for M in (A, E)])
    for F, G in (eq.cholesky(B, trans=True), B), (eq.cholesky(C).T, C.T):
        half = (A @ F) @ (E @ F).T
        assert np.linalg.norm(half + half.T + G @ G.T) < 1e-13 * size * np.linalg.norm(F @ F.T)


@pytest.mark.parametrize("seed", range(12))
def test_unstable_poles_are_split_off_in_extreme_units(seed):
    rng, n = np.random.default_rng(seed), 14
    A, E = np.eye(n, k=1) + np.eye(n, k=-1) - 1.8 * np.eye(n), np.eye(n) + 0.4 * np.eye(n, k=1)
    B, C = rng.standard_normal((n, 1)), rng.standard_normal((1, n))
    rows, columns = 10 ** rng.uniform(-12, 12, (2, n, 1))
    given = rows * A * columns.T, rows * B, C * columns.T
    model = mateq.balanced_truncation(*given, E=rows * E * columns.T, tol=1e-4, unstable="keep")
    for s in 1j * np.logspace(-2, 2, 9):
        small = model.C @ np.linalg.solve(s * np.eye(len(model.A)) - model.A, model.B)
        assert abs(C @ np.linalg.solve(s * E - A, B) - small) <= model.error_bound + 1e-10
