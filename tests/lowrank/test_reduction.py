"""Gramians, Hankel singular values and reduction of sparse systems, beside the dense ones."""

import subprocess
import sys

import numpy as np
import pytest
import scipy.io
import scipy.sparse as sp
from descriptor_models import in_random_units, response, unit, with_block
from sparse_models import grid, line, model, residual
from support import DATA, ROOT, H, distance, needs_data, random

import mateq
from mateq import sparse
from mateq.sparse import _pencil
from mateq.sparse._factor import narrowed

iterated = pytest.mark.usefixtures("no_dense")


def largest_error(system, reduced, points):
    small = sp.csc_array(reduced.A), reduced.B, reduced.C, None
    errors = (response(system, s) - response(small, s) - reduced.D for s in points)
    return max(np.linalg.norm(G, 2) for G in errors)


@iterated
@pytest.mark.parametrize("algebraic", [False, True], ids=["regular", "singular"])
@pytest.mark.parametrize("hidden_by", ["all units", "its own unit"])
@pytest.mark.parametrize("w", [1e6, 1e7])
def test_no_unit_hides_a_fast_resonance(rng, w, hidden_by, algebraic):
    """In the user's units, its share of B or of C can be too small to show in a residual."""
    mode = w * np.array([[-1e-4, 1], [-1, -1e-4]])
    system = with_block(model(rng, 0.3, False, True, k=21), mode, np.eye(2))
    hsv = mateq.hankel_singular_values(*system[:3], E=system[3])
    h2 = mateq.h2_norm(*system[:3], E=system[3])
    if algebraic:
        system = with_block(system, [[-1.0]], [[0.0]])
    for draw in range(4):
        A, B, C, E = in_random_units(rng, system, 6 * (hidden_by == "all units"))
        if hidden_by == "its own unit":
            B[441:443] *= 1e7 ** (-1) ** draw
            C[:, 441:443] /= 1e7 ** (-1) ** draw
        reduced = sparse.balanced_truncation(A, B, C, E=E, order=12)
        assert largest_error(system, reduced, [0, 1j * w]) <= reduced.error_bound
        assert distance(sparse.hankel_singular_values(A, B, C, E=E)[:20], hsv[:20]) < 1e-8
        assert algebraic or sparse.h2_norm(A, B, C, E=E) == pytest.approx(h2, 1e-8)


@iterated
@pytest.mark.parametrize("peclet", [0, 2])
def test_every_function_agrees_with_the_dense_one(rng, peclet, discrete, pencil, dtype):
    A, B, C, E = system = model(rng, peclet, discrete, pencil, dtype, k=21)
    options = {"E": E, "discrete": discrete}
    Zc, Zo = sparse.gramians(A, B, C, **options)
    assert residual(A, B, E, Zc, discrete) <= 1e-10
    assert residual(A.conj().T, H(C), E if E is None else E.conj().T, Zo, discrete) <= 1e-10
    dense = mateq.balanced_truncation(A, B, C, order=8, **options)
    assert distance(sparse.hankel_singular_values(A, B, C, **options)[:20], dense.hsv[:20]) < 1e-8
    D = np.ones((2, 3)) * discrete
    assert sparse.h2_norm(A, B, C, D=D, **options) == pytest.approx(
        np.hypot(np.linalg.norm(C @ Zc), np.linalg.norm(D)), 1e-8
    )
    points = np.exp(1j * np.geomspace(1e-3, 3, 4)) if discrete else 1j * np.geomspace(1, 1e4, 4)
    for method in "truncate", "matchdc":
        reduced = sparse.balanced_truncation(A, B, C, order=8, method=method, **options)
        assert reduced.A.dtype == dtype and reduced.dt == discrete
        assert reduced.error_bound == pytest.approx(dense.error_bound, 1e-5)
        assert largest_error(system, reduced, points) <= reduced.error_bound
        assert np.allclose(reduced.W @ (reduced.T if E is None else E @ reduced.T), np.eye(8))
    assert largest_error(system, reduced, [int(discrete)]) < 1e-9 * reduced.hsv[0]


@iterated
def test_both_gramians_share_their_factorizations(rng, monkeypatch):
    made, factorize = [], _pencil.Pencil.factorize
    monkeypatch.setattr(_pencil.Pencil, "factorize", lambda s, p: made.append(p) or factorize(s, p))
    sparse.gramians(*model(rng, 2, False, False, complex)[:3])
    assert 0 < len(made) == len(set(made)) < 15


@iterated
def test_the_units_of_the_states_do_not_hide_a_hankel_value(rng):
    """B is huge in states that C hardly sees, so the normwise residual is small far too soon."""
    A, B, C = sp.block_diag([-sp.eye_array(50), grid(20, 0.3)]), *random(rng, 2, 450)
    d = np.r_[np.full(50, 1e7), np.ones(400)]
    expected = mateq.hankel_singular_values(A, B, C)[:8]
    assert distance(sparse.hankel_singular_values(A, B * d, C / d)[:8], expected) < 1e-7
    assert sparse.h2_norm(A, B * d, C / d) == pytest.approx(mateq.h2_norm(A, B, C), 1e-7)


def test_tol_and_systems_as_users_hold_them(rng):
    A, B, C, E = model(rng, 0.3, False, True, k=35)
    data = {"A": A, "B": sp.csc_matrix(B), "C": C, "E": E, "D": np.ones((2, 3))}
    reduced = sparse.balanced_truncation(data, tol=1e-4)
    assert reduced.error_bound <= 1e-4 < reduced.error_bound + 2 * reduced.hsv[len(reduced.A) - 1]
    assert np.array_equal(reduced.D, data["D"]) and sparse.h2_norm(data) == np.inf
    whole = sparse.balanced_truncation(A, B, C, E)
    assert whole.hsv[len(whole.A) - 1] > 1e-10 * whole.hsv[0] >= whole.hsv[len(whole.A)]
    assert sparse.gramians(A, C=C).controllability is None is sparse.gramians(A, B).observability
    assert sparse.balanced_truncation(A, 0 * B, C).A.shape == (0, 0)


@iterated
@pytest.mark.parametrize(("n", "expected"), [(500, 1.89186319e-33), (2000, 1.17725491e-125)])
def test_h2_norm_at_the_far_end_of_a_chain(n, expected):
    """The values are integrals of the response, which is known in closed form."""
    A = line(n) - 0.02 * sp.eye_array(n)
    assert sparse.h2_norm(A, unit(n, 0), unit(n, -1).T) == pytest.approx(expected, 1e-7, 0)


@iterated
def test_an_h2_norm_that_has_not_settled_is_warned_of(monkeypatch):
    monkeypatch.setattr(sparse._course, "_MOST_STEPS", 60)
    with pytest.warns(mateq.ConvergenceWarning, match="before the result has settled"):
        sparse.h2_norm(line(500) - 0.02 * sp.eye_array(500), unit(500, 0), unit(500, -1).T)


@pytest.mark.parametrize("k", [10, 25])
def test_a_tol_that_is_not_met_is_warned_of(rng, k):
    A, B, C, _ = model(rng, 0.3, False, False, k=k)
    with pytest.warns(mateq.ConvergenceWarning, match="above tol = 1.0e-15") as caught:
        reduced = sparse.balanced_truncation(A, B, C, tol=1e-15)
    assert reduced.error_bound > 1e-15 and caught[0].filename == __file__


@iterated
@pytest.mark.parametrize("name", [pytest.param("rail_1357", marks=needs_data), "convection"])
def test_the_leading_hankel_values_at_order_1400(rng, name):
    data = {"A": grid(37, 0.6), "B": random(rng, 1369, 2), "C": random(rng, 3, 1369)}
    if name != "convection":
        data = scipy.io.loadmat(DATA / f"models/{name}.mat", spmatrix=True)
    found, expected = (lib.hankel_singular_values(data)[:20] for lib in (sparse, mateq))
    assert distance(found, expected) < 1e-8


@needs_data
def test_the_reduced_steel_profile_keeps_its_bound():
    data = scipy.io.loadmat(DATA / "models/rail_20209.mat", spmatrix=False)
    B, C = (sp.csc_array(data[name]).toarray() for name in "BC")
    reduced = sparse.balanced_truncation(data, order=30)
    error = largest_error((data["A"], B, C, data["E"]), reduced, [0, *1j * np.logspace(-5, 1, 7)])
    assert reduced.hsv[30] <= error <= reduced.error_bound


def test_the_example_takes_a_large_sparse_file(rng, tmp_path):
    scipy.io.savemat(tmp_path / "m.mat", dict(zip("ABCE", model(rng, 0, 0, 1, k=33), strict=True)))
    command = [sys.executable, ROOT / "examples/reduce_model.py", "m.mat", "--order=6"]
    assert "Order 1089 reduced to 6" in subprocess.check_output(command, cwd=tmp_path, text=True)


def test_the_example_takes_a_discrete_model_as_matlab_saves_it(tmp_path):
    data = {
        "A": np.diag([0.5, 0.2]),
        "B": np.ones((2, 1)),
        "C": np.ones((1, 2)),
        "E": [],
        "Ts": 0.1,
    }
    scipy.io.savemat(tmp_path / "m.mat", data)
    command = [sys.executable, ROOT / "examples/reduce_model.py", "m.mat", "--order=1"]
    assert "Order 2 reduced to 1" in subprocess.check_output(command, cwd=tmp_path, text=True)


@pytest.mark.parametrize("unstable", [[], [1.0]])
def test_rtol_holds_where_unstable_poles_are_kept(unstable):
    A = np.diag([*-np.arange(1.0, 13), *unstable])
    ones = np.ones(len(A))
    reduced = sparse.balanced_truncation(A, ones, ones, rtol=1e-3, unstable="keep")
    assert len(reduced.A) == 3 + len(unstable)


@pytest.mark.parametrize(("kc", "ko"), [(30, 4), (4, 30), (5, 5), (3, 0)])
def test_the_wider_factor_is_cut_without_loss(rng, kc, ko, dtype):
    Zc, Zo, E = (random(rng, 50, k, dtype=dtype) for k in (kc, ko, 50))
    right, left = narrowed(Zc, Zo, sp.csc_array(E))
    assert right.shape == left.shape == (50, min(kc, ko))
    # This product has the balancing directions as eigenvectors, and the squared values.
    given, cut = (P @ H(P) @ H(E) @ Q @ H(Q) for P, Q in ((Zc, Zo), (right, left)))
    assert abs(given - cut).max() <= 1e-13 * abs(given).max()
