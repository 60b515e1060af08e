"""``unstable="keep"`` for sparse systems that are too large for the dense function."""

import numpy as np
import pytest
import scipy.sparse as sp
from descriptor_models import (
    assert_keeps_its_bound,
    flow,
    free_chains,
    in_random_units,
    insulated_plate,
    load,
    reduce,
    with_block,
)
from sparse_models import grid, mass
from support import needs_data, random

import mateq

pytestmark = pytest.mark.usefixtures("no_dense")


def plate(rng):
    return grid(21, 0.3), random(rng, 441, 2), random(rng, 2, 441), None


def kept_poles(model):
    k = np.count_nonzero(np.isinf(model.hsv))
    assert not model.A[:k, k:].any() and np.linalg.eigvals(model.A[k:, k:]).real.max() < 0
    return np.sort_complex(np.linalg.eigvals(model.A[:k, :k]))


@pytest.mark.parametrize("pole", [0, 1e-3, 500, 1e7, 3 + 900j, 900j, 1e-3 + 5000j, 1e5j])
def test_a_pair_of_poles_anywhere(rng, pole):
    z = complex(pole)
    system = with_block(plate(rng), [[z.real, z.imag], [-z.imag, z.real]], np.eye(2))
    given = in_random_units(rng, system)
    model = reduce(given, order=12, unstable="keep")
    assert kept_poles(model) == pytest.approx([z.conjugate(), z], 1e-9, 1e-9)
    assert model.A.dtype == float and np.allclose(model.W @ (given[3] @ model.T), np.eye(12))
    assert_keeps_its_bound(system, model)


@pytest.mark.parametrize(("seed", "w"), [(19, 900), (4, 1e5), (23, 1e5), (2412581563, 1e5)])
def test_an_undamped_mode_whose_ritz_values_stay_off_the_axis(seed, w):
    """With these seeds, the units of its two states lie far apart. `gramians` works in them."""
    rng = np.random.default_rng(seed)
    system = with_block(plate(rng), [[0, w], [-w, 0]], np.eye(2))
    given = in_random_units(rng, system)
    with pytest.raises(mateq.UnstableError):
        mateq.sparse.gramians(*given[:3], E=given[3])
    with pytest.raises(mateq.UnstableError):
        reduce(given, order=12)
    model = reduce(given, order=12, unstable="keep")
    assert kept_poles(model) == pytest.approx([-1j * w, 1j * w], 1e-9)
    assert_keeps_its_bound(system, model)


def test_an_insulated_body_of_order_above_10000(rng):
    system = insulated_plate(rng, 101)
    with pytest.raises(mateq.UnstableError, match=r'has 0.*unstable="keep"'):
        reduce(system, order=10)
    with mateq.record() as reports:
        model = reduce(system, order=10, unstable="keep")
    assert [(r.status, r.method) for r in reports] == [("trusted", "adi")]
    assert kept_poles(model) == pytest.approx([0], abs=1e-9)
    assert_keeps_its_bound(system, model, [1j, 100j, 1e5j])


@pytest.mark.parametrize("rotation", [1, 1 + 0.2j])
def test_every_unstable_pole_of_a_reaction_is_found(rng, rotation):
    """Some are double, and the symmetric B and C see only a few."""
    A, E, B = rotation * grid(21) + 140 * mass(21), mass(21), np.ones((441, 1))
    poles = np.linalg.eigvals(np.linalg.solve(E.toarray(), A.toarray()))
    model = reduce((A, B, B.T, E), order=16, unstable="keep")
    assert kept_poles(model).real == pytest.approx(np.sort(poles[poles.real > 0].real))
    assert_keeps_its_bound((A, B, B.T, E), model)
    with pytest.raises(ValueError, match="order must be at least 8"):
        reduce((A, B, B.T, E), order=7, unstable="keep")


@pytest.mark.parametrize("method", ["truncate", "matchdc"])
def test_the_rigid_motions_of_free_structures(rng, method):
    system = free_chains(rng, 36, 6)
    model = reduce(system, order=40, unstable="keep", method=method, rtol=1e-8)
    assert kept_poles(model) == pytest.approx(np.zeros(12), abs=1e-6)
    assert_keeps_its_bound(system, model, [0.01j, 0.1j, 1j, 100j])


def test_matchdc_keeps_the_static_gain_of_the_stable_part(rng):
    A, B, C, _ = system = insulated_plate(rng, 21)
    model = reduce(system, order=4, unstable="keep", method="matchdc")
    gain = model.D - model.C[:, 1:] @ np.linalg.solve(model.A[1:, 1:], model.B[1:])
    expected = -C @ np.linalg.pinv(A.toarray(), hermitian=True, rcond=1e-12) @ B
    assert abs(gain - expected).max() < 1e-9 * abs(expected).max()


@pytest.mark.parametrize("pole", [1, -1, 1.01, -3])
def test_discrete_time(rng, pole):
    A, B, C, _ = plate(rng)
    system = with_block((sp.eye_array(441) + A / 5000, B, C, None), [[pole]], [[1.0]])
    model = reduce(system, order=12, unstable="keep", discrete=True)
    assert model.A[0, 0] == pytest.approx(pole, 1e-12) and np.isinf(model.hsv).sum() == 1
    assert_keeps_its_bound(system, model, np.exp([1e-3j, 0.1j, 1j, 3j]))


def test_an_unstable_flow_with_a_response_that_grows(rng):
    A, B, C, E = system = flow(rng, 13, 0.2, pressure=True, growth=150)
    options = {"order": 16, "unstable": "keep", "improper": "keep"}
    model = reduce(in_random_units(rng, system), **options)
    expected = kept_poles(mateq.balanced_truncation(A, B, C, E=E, **options))
    assert len(expected) > 1 and kept_poles(model) == pytest.approx(expected)
    assert_keeps_its_bound(system, model)


def test_too_many_poles_go_to_the_dense_function_or_are_refused(rng, monkeypatch):
    system = with_block(plate(rng), np.diag([1.0, 2, 3]), np.eye(3))
    monkeypatch.setattr(mateq.sparse._unstable, "_MOST_POLES", 2)
    with pytest.raises(mateq.ConvergenceError, match="more than 2 unstable poles"):
        reduce(system, order=8, unstable="keep")
    monkeypatch.setattr(mateq.sparse._course, "_LARGEST_DENSE", 1000)
    assert kept_poles(reduce(system, order=8, unstable="keep")) == pytest.approx([1, 2, 3])


@needs_data
def test_the_power_system_as_it_is_loaded():
    system = load("bips98_606")
    with pytest.raises(mateq.UnstableError, match=r'0\.00294.*unstable="keep"'):
        reduce(system, tol=1e-2)
    model = reduce(system, tol=1e-2, unstable="keep")
    assert kept_poles(model).real.max() == pytest.approx(0.00294466, 1e-5)
    assert_keeps_its_bound(system, model, 1j * np.geomspace(1e-3, 1e3, 12))
