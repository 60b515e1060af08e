"""Systems with a singular E, against known finite parts and responses in high precision."""

import math
import pickle
import warnings

import numpy as np
import pytest
import scipy.io
import scipy.linalg
import scipy.sparse
import scipy.sparse.linalg
from descriptors import (
    Model,
    circuit,
    ladder,
    mechanism,
    response,
    rod,
    semi_explicit,
    stokes,
    weierstrass,
)
from support import DATA, H, conditioned, distance, needs_data, random, stable, unitary

import mateq

CALLS = [mateq.gramians, mateq.hankel_singular_values, mateq.h2_norm, mateq.balanced_truncation]


@pytest.fixture(params=["given units", "random units"])
def units(request, rng):
    return lambda model: model.in_random_units(rng) if "random" in request.param else model


def assert_bound_holds(model, reduced, points=None):
    if points is None:
        poles = np.linalg.eigvals(reduced.A)
        sharpest = poles[np.argmax(poles.real / abs(poles))].imag
        points = 1j * np.append(np.geomspace(abs(poles).min() / 10, abs(poles).max(), 4), sharpest)
    for s in points:
        G = model.response(s)
        slack = 1e-10 * max(reduced.hsv[np.isfinite(reduced.hsv)][0], abs(G).max())
        assert np.linalg.norm(G - response(reduced, s), 2) <= reduced.error_bound + slack


@pytest.mark.parametrize(
    ("chains", "degree"),
    [([1, 1], 0), ([2], -1), ([2, 2, 1], 1), ([3], 0), ([3, 3, 1], 2), ([6, 2], 3)],
    ids=str,
)
def test_a_pencil_of_any_index_gives_its_two_parts(rng, units, chains, degree, discrete, dtype):
    model, part, coefficients = weierstrass(rng, 7, chains, degree, discrete, dtype)
    model, D, options = units(model), random(rng, 3, 2), {"discrete": discrete}
    before = [M.copy() for M in model]
    hsv = np.pad(mateq.hankel_singular_values(*part, **options), (0, sum(chains)))
    assert distance(mateq.hankel_singular_values(model, **options), hsv) < 1e-11

    constant = sum(coefficients[:1], np.zeros((3, 2)))
    norm = math.inf if degree > 0 else mateq.h2_norm(*part, D=constant, **options)
    assert mateq.h2_norm(model, **options) == pytest.approx(norm, rel=1e-11)

    reduced = mateq.balanced_truncation(model, D=D, order=4, improper="keep", **options)
    assert distance(reduced.hsv, hsv) < 1e-11 and distance(reduced.D, D + constant) < 1e-11
    assert reduced.error_bound == pytest.approx(2 * hsv[4:].sum(), abs=1e-8 * hsv[0])
    for M, right in zip(reduced.polynomial, coefficients[1:], strict=True):
        assert distance(M, right) < 1e-11
    A, B, C, E = model
    W, T = reduced.W, reduced.T
    projections = W @ A @ T, W @ B, C @ T, W @ E @ T
    for found, right in zip(projections, (*reduced[:3], np.eye(4)), strict=True):
        assert distance(found, right) < 1e-10
    assert all(map(np.array_equal, model, before))


def test_a_pencil_larger_than_a_panel_of_pivots(rng):
    model, part, _ = weierstrass(rng, 90, [3] * 10 + [1] * 140, 0)
    reduced = mateq.balanced_truncation(model.in_random_units(rng), order=10)
    assert distance(reduced.hsv[:90], mateq.hankel_singular_values(*part)) < 1e-10


@pytest.mark.parametrize("horizon", [None, 3])
def test_gramians_are_those_of_the_finite_part(rng, discrete, horizon, dtype):
    F, options = stable(rng, 4, discrete, dtype), {"discrete": discrete, "horizon": horizon}
    L, R = (conditioned(rng, 7, 10, dtype) for _ in range(2))
    A = L @ scipy.linalg.block_diag(F, np.eye(3)) @ R
    E = L @ scipy.linalg.block_diag(np.eye(4), np.eye(3, k=1)) @ R
    B, C = random(rng, 7, 2), random(rng, 1, 7)
    W, T = np.linalg.inv(L)[:4], np.linalg.inv(R)[:, :4]
    P, Q = mateq.gramians(F, W @ B, C @ T, **options)
    P, Q = T @ P @ H(T), H(W) @ Q @ W
    Uc, Uo = mateq.gramians(A, B, C, E=E, factored=True, **options)
    assert all(U.shape == (7, 7) and np.array_equal(U, np.triu(U)) for U in (Uc, Uo))
    first, second = (mateq.gramians(A, *M, E=E, **options) for M in [(B, None), (None, C)])
    assert first[1] is None and second[0] is None
    for found in (Uc @ H(Uc), H(Uo) @ Uo), (first[0], second[1]):
        assert distance(found[0], P) < 1e-11 and distance(found[1], Q) < 1e-11


FAMILIES = {
    "circuit": lambda rng: circuit(rng, 12),
    "mechanism": lambda rng: mechanism(rng, 8, 3, decades=4),
    "stokes": lambda rng: stokes(rng, 4),
    "index 1": lambda rng: semi_explicit(rng, 8, 5),
    "leak of 1e-12": lambda rng: ladder(rng, 4, 1e-12),
    "no leak": lambda rng: ladder(rng, 4, 0),
}


# A random circuit can have a state that no input reaches, by cancellation.
@pytest.mark.filterwarnings("ignore:the solution spans too wide a range")
@pytest.mark.parametrize("family", FAMILIES)
def test_structured_models_keep_their_bound(rng, units, family):
    for options in {}, {"order": 4}, {"order": 4, "method": "matchdc"}:
        model = units(FAMILIES[family](rng))
        reduced = mateq.balanced_truncation(model, improper="keep", **options)
        assert_bound_holds(model, reduced)
        assert options or reduced.error_bound <= 1e-9 * reduced.hsv[0]
    assert distance(response(reduced, 0), model.response(0)) < 1e-9


def test_a_small_compressibility_costs_no_accuracy(rng, units):
    model = stokes(rng, 4, enclosed=True)
    pressures = np.flatnonzero(model.E.diagonal() == 0)
    model.A[pressures, pressures], model.C[:, pressures] = 1e-10, 0
    reduced = mateq.balanced_truncation(model := units(model))
    assert reduced.error_bound < 1e-10 * reduced.hsv[0]
    assert_bound_holds(model, reduced, [0, 30j, 1e3j])


def test_a_response_that_grows_is_refused_or_kept():
    """A source across a capacitor of 3 F and an RL branch: the current is ``3 s + 1 / (s + 2)``."""
    A, E = [[0, -1, 1], [1, -2, 0], [-1, 0, 0]], np.diag([3, 1, 0])
    system = {"A": A, "B": [0, 0, 1], "C": [0, 0, 1], "E": E}
    with pytest.raises(mateq.SingularEquationError, match=r'grows like s,.*improper="keep"'):
        mateq.balanced_truncation(system)
    with pytest.raises(ValueError, match="improper must be"):
        mateq.balanced_truncation(system, improper=True)
    model = mateq.balanced_truncation(system, improper="keep")
    assert len(model) == 6 and mateq.balanced_truncation(-1, 1, 1).polynomial == ()

    # The result keeps its polynomial as a copy, and as a system.
    again = mateq.balanced_truncation(model, improper="keep")
    for same in model, pickle.loads(pickle.dumps(model)), model._replace(hsv=None), again:
        assert response(same, 1j) == pytest.approx(3j + 1 / (1j + 2), rel=1e-14)
    assert mateq.h2_norm(system) == mateq.h2_norm(model) == math.inf
    assert mateq.hankel_singular_values(model) == pytest.approx([0.25])
    with pytest.raises(mateq.SingularEquationError, match="grows like s"):
        mateq.balanced_truncation(model)


def test_a_direct_term_can_cancel_the_constant_part(rng):
    model, part, (constant,) = weierstrass(rng, 5, [2], 0)
    assert mateq.h2_norm(model, D=-constant) == pytest.approx(mateq.h2_norm(*part), rel=1e-12)


def test_a_system_without_a_finite_part():
    given = -2 * np.eye(2), [1, 1], [1, 3]
    for E in np.zeros((2, 2)), np.eye(2, k=1):
        reduced = mateq.balanced_truncation(*given, E=E, improper="keep")
        assert reduced.A.shape == (0, 0) and reduced.D == 2 and reduced.error_bound == 0
        assert not np.any(mateq.gramians(*given, E=E)) and not reduced.hsv.any()
    assert reduced.polynomial == (-0.25,)


@pytest.mark.parametrize("poles", [[2.0], [0.0], [0.0, 0.0], [1j, -1j]], ids=str)
def test_unstable_poles_are_kept(rng, units, poles):
    k = len(poles)
    kept = np.diag(poles) + np.eye(k, k=1)
    L, R = (conditioned(rng, k + 8, 10) for _ in range(2))
    A = L @ scipy.linalg.block_diag(kept, stable(rng, 6), np.eye(2)) @ R
    E = L @ scipy.linalg.block_diag(np.eye(k + 6), np.eye(2, k=1)) @ R
    model = units(Model(A, random(rng, k + 8, 1), random(rng, 2, k + 8), E))
    with pytest.raises(mateq.UnstableError, match='unstable="keep"'):
        mateq.balanced_truncation(model, improper="keep")
    reduced = mateq.balanced_truncation(model, order=k + 3, unstable="keep", improper="keep")
    assert np.isinf(reduced.hsv).sum() == k and len(reduced.A) == k + 3
    assert reduced.error_bound == pytest.approx(2 * reduced.hsv[k + 3 :].sum(), rel=1e-6)
    assert_bound_holds(model, reduced, [0.1j, 0.7j, 5j])


def test_a_zero_pole_that_is_the_whole_finite_part(rng):
    L, R = (conditioned(rng, 2, 10) for _ in range(2))
    model = Model(L @ np.diag([0, 1]) @ R, L, R, L @ np.diag([1, 0]) @ R)
    assert mateq.balanced_truncation(model, unstable="keep").A == 0


@pytest.mark.parametrize("call", CALLS)
def test_a_singular_pencil_is_refused(rng, units, call):
    model = units(stokes(rng, 4, enclosed=True))
    with pytest.raises(mateq.SingularEquationError, match=r"pencil \(A, E\) is singular"):
        call(model)
    with mateq.errstate(failure="nan"), mateq.record() as reports:
        found = call(model)
    assert [report.status for report in reports] == ["singular"]
    assert np.isnan(found[0] if isinstance(found, tuple) else found).all()


@pytest.mark.parametrize("call", CALLS)
def test_one_report_for_a_call(rng, call):
    with mateq.record() as reports:
        call(weierstrass(rng, 5, [4], 0)[0])
    assert [report.status for report in reports] == ["trusted"]


@pytest.mark.parametrize("call", CALLS)
def test_a_rank_that_the_data_do_not_decide_is_told(rng, units, call):
    U, V = unitary(rng, 30), unitary(rng, 30)
    model = units(Model(-U @ V, U[:, :1], V[:1], U * np.logspace(0, -18, 30) @ V))
    with pytest.raises((mateq.IllConditionedWarning, mateq.SingularEquationError), match="decide"):
        call(model)


@pytest.mark.parametrize("draw", range(4))
def test_the_error_of_the_split_counts_in_the_bound(rng, draw):
    """The pressure is the divergence over 1e-13, and so loses thirteen digits."""
    model = stokes(rng, 4)
    pressures = np.flatnonzero(model.E.diagonal() == 0)
    model.A[pressures, pressures] = 1e-13
    with pytest.warns(mateq.IllConditionedWarning) as caught:
        reduced = mateq.balanced_truncation(model, tol=1e-9)
    assert "changed the response" in str(caught[0].message)
    assert "tol is not met" in str(caught[-1].message)
    assert_bound_holds(model, reduced, [0, 30j])


def test_dirichlet_rows(units):
    """The first node is held at zero, and the last follows the input."""
    model, ends = rod(30, wind=3), [0, -1]
    model.E[ends], model.A[ends], model.B[ends] = 0, -np.eye(30)[ends], [[0], [1]]
    assert_bound_holds(model, mateq.balanced_truncation(units(model), order=5), [0, 10j, 1e4j])
    model.B[-1] = 0
    right = mateq.h2_norm(model.without(ends))
    assert mateq.h2_norm(units(model)) == pytest.approx(right, rel=1e-11)


@pytest.mark.parametrize("penalty", [1e20, 1e30, 1e100])
@pytest.mark.parametrize("kind", ["mass matrix", "lumped", "stokes"])
def test_a_penalty_gives_the_constrained_model(rng, units, kind, penalty):
    model, states = stokes(rng, 4) if kind == "stokes" else rod(24, wind=3), [0, 13]
    model = model._replace(E=np.eye(24) / 24) if kind == "lumped" else model
    hsv = mateq.hankel_singular_values(model.without(states))
    norm = mateq.h2_norm(model.without(states))
    model.A[states, states] = -penalty
    assert mateq.h2_norm(units(model)) == pytest.approx(norm, rel=1e-10)
    assert distance(mateq.hankel_singular_values(units(model))[:-2], hsv) < 1e-10
    for unstable in "raise", "keep":
        reduced = mateq.balanced_truncation(units(model), order=4, unstable=unstable)
        assert distance(reduced.hsv[:-2], hsv) < 1e-10
        assert_bound_holds(model, reduced)

    # The input as the boundary value leaves no fast pole in the model.
    model.B[0, 0] = penalty
    reduced = mateq.balanced_truncation(model, order=4, improper="keep")
    assert abs(reduced.A).max() < 1e5
    assert_bound_holds(model, reduced)


@pytest.mark.parametrize("speeds", [[1e-17, 1], [1e20, 3e20]], ids=str)
def test_slow_or_fast_poles_are_no_penalty(speeds):
    A, E = -np.diag([*speeds, 1]), np.diag([1, 1, 0])
    hsv = mateq.hankel_singular_values(A[:2, :2], speeds, [1, 1])
    assert distance(mateq.hankel_singular_values(A, [*speeds, 1], [1, 1, 1], E=E)[:2], hsv) < 1e-12


@needs_data
@pytest.mark.parametrize("name", ["peec", "MNA_1", "g600"])
def test_public_models_in_random_units(rng, name):
    data = scipy.io.loadmat(DATA / f"models/{name}.mat", spmatrix=True)
    A, B, C, E = (scipy.sparse.csc_array(1.0 * data.get(k, data["B"].T)) for k in "ABCE")
    model = Model(*(M.toarray() for M in (A, B, C, E))).in_random_units(rng)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        reduced = mateq.balanced_truncation(model, order=12, improper="keep")
    assert len(reduced.polynomial) == (name == "MNA_1") and not (caught and name == "g600")
    # The split's share of the bound is a rounding error: for MNA_1, from 0.1% to a few percent.
    assert reduced.error_bound < 1.25 * 2 * reduced.hsv[12:].sum()
    for s in 1j * abs(np.linalg.eigvals(reduced.A)):
        G = C @ scipy.sparse.linalg.splu(s * E - A).solve(B.toarray() + 0j)
        assert np.linalg.norm(G - response(reduced, s), 2) <= reduced.error_bound
