"""The sparse Riccati solver, against the dense one and against exact solutions."""

import numpy as np
import pytest
import scipy.linalg
import scipy.sparse as sp
from descriptor_models import (
    flow,
    free_chains,
    heated_rod,
    in_random_units,
    insulated_plate,
    load,
    unit,
    with_block,
)
from scipy.sparse.linalg import splu
from sparse_models import chain, grid, line, model
from support import H, distance, needs_data, random

import mateq
from mateq import ConvergenceWarning, UnstableError, sparse
from mateq.sparse import _course, _riccati, _shifts
from mateq.sparse._lu import LU


@pytest.fixture
def iterated(no_dense, monkeypatch):
    """Iterate on models of 200 states or so, for which the dense reference is quick."""
    for module in _course, sparse._split:
        monkeypatch.setattr(module, "SMALL", 0)
    monkeypatch.setattr(_course.Course, "_may_step", lambda _, it: it.steps < _course._MOST_STEPS)


def solve(system, **options):
    A, B, C, E = system
    return sparse.care(A, B, C=C, E=E, **options)


def dense(system, R=None):
    A, B, C, E = system
    return mateq.care(A.toarray(), B, H(C) @ C, R, E=None if E is None else E.toarray())


def residual(system, Z):
    A, B, C, E = system
    EZ = Z if E is None else E.conj().T @ Z
    half, L = (A.conj().T @ Z) @ H(EZ), EZ @ (H(Z) @ B)
    whole = half + H(half) - L @ H(L) + H(C) @ C
    return abs(np.linalg.eigvalsh(whole)).max() / np.linalg.norm(C, 2) ** 2


def assert_agrees(system, found=None):
    (Z, K, measured), expected = found or solve(system), dense(system)
    assert distance(K, expected.K) < 1e-8 and distance(Z @ H(Z), expected.X) < 1e-7
    assert measured <= 1e-10


def stronger(system, gain):
    return system[0], gain * system[1], *system[2:]


def plant(rng, peclet=0.3, pencil=False, dtype=float):
    return model(rng, peclet, False, pencil, dtype, k=13)


def with_pole(rng, pole, seen=1.0, reached=1.0):
    z = complex(pole)
    block = [[z.real, z.imag], [-z.imag, z.real]] if z.imag else [[z.real]]
    A, B, C, E = with_block(plant(rng), block, np.eye(len(block)))
    B[169:] *= reached
    C[:, 169:] *= seen
    return A, B, C, E


@pytest.mark.parametrize("gain", [1, 1e6])
@pytest.mark.parametrize("peclet", [0, 2])
def test_gain_solution_and_true_residual(iterated, rng, peclet, pencil, dtype, gain):
    system = stronger(plant(rng, peclet, pencil, dtype), gain)
    Z, K, measured = found = solve(system)
    assert Z.dtype == K.dtype == dtype and Z.shape[1] < 70
    assert measured == pytest.approx(residual(system, Z), rel=0.03, abs=1e-13)
    assert_agrees(system, found)


@pytest.mark.parametrize("gain", [1, 1e6])
def test_a_nonsymmetric_model_by_the_default_route(rng, gain):
    system = stronger(model(rng, 0.3, False, True), gain)
    with mateq.record() as reports:
        found = solve(system)
    assert [(r.status, r.method) for r in reports] == [("trusted", "adi")] and reports[0].steps
    assert_agrees(system, found)


@needs_data
@pytest.mark.parametrize("gain", [1, 1e4, 1e6])
def test_the_steel_profile(gain):
    """At the full order dense `care` takes half a minute. A rational Krylov space holds its X."""
    A, B, C, E = stronger(load("rail_1357"), gain)
    T = np.linalg.qr(splu(sp.csc_array(E)).solve(C.T))[0]
    for s in np.geomspace(1e3, 1e-5, 50):
        new = splu(sp.csc_array(s * E - A)).solve(E @ T[:, -len(C) :])
        for _ in range(2):
            new = np.linalg.qr(new - T @ (T.T @ new))[0]
        T = np.hstack([T, new])
    X = mateq.care(T.T @ (A @ T), T.T @ B, (C @ T).T @ (C @ T), E=T.T @ (E @ T)).X
    assert distance(solve((A, B, C, E)).K, B.T @ T @ X @ (E @ T).T) < 1e-9


def test_an_exact_solution_of_large_order():
    """C sees only the unstable state, so its scalar equation gives X."""
    A = sp.diags_array(np.r_[3, -np.geomspace(1, 1e4, 29_999)])
    Z, K, _ = sparse.care(A, np.ones(30_000), C=4 * unit(30_000, 0).T)
    assert distance(K, 8 * unit(30_000, 0).T) < 1e-9 and (Z**2).sum() == pytest.approx(8, 1e-9)


@pytest.mark.parametrize("R", [1e-3, np.array([[2, 1j, 0], [-1j, 3, 1], [0, 1, 9]])])
def test_the_weight_of_the_inputs(iterated, rng, R):
    system = plant(rng, pencil=True)
    assert distance(solve(system, R=R).K, dense(system, R).K) < 1e-8


@pytest.mark.parametrize("seen", [1, 1e-8, 0])
@pytest.mark.parametrize("pole", [1e-3, 500, 3 + 900j])
def test_an_unstable_pole_is_stabilized_whatever_c_sees(iterated, rng, pole, seen):
    assert_agrees(with_pole(rng, pole, seen))


def test_several_unstable_poles(iterated, rng, dtype):
    A, B, C, E = plant(rng, 0.1, True, dtype)
    assert_agrees((A + 70 * E, B, C, E))


def test_no_cost_on_the_states_mirrors_the_unstable_poles(iterated, rng):
    A, B, C, E = with_pole(rng, 3 + 900j)
    assert_agrees((A, B, 0 * C, E))


@pytest.mark.parametrize(
    "make", [lambda r: insulated_plate(r, 13), lambda r: free_chains(r, 40, 2)]
)
def test_poles_at_zero(iterated, rng, make):
    assert_agrees(make(rng))


@pytest.mark.parametrize("pole", [0, 5, 900j, 3 + 900j])
def test_a_mode_that_the_inputs_do_not_reach(iterated, rng, pole):
    with pytest.raises(UnstableError, match="do not reach it") as caught:
        solve(with_pole(rng, pole, reached=0))
    (found,) = caught.value.eigenvalues
    assert complex(found.real, abs(found.imag)) == pytest.approx(pole)


@pytest.mark.parametrize("pole", [0, 900j])
def test_a_marginal_mode_that_c_does_not_see(iterated, rng, pole):
    with pytest.raises(UnstableError, match="C does not see it"):
        solve(with_pole(rng, pole, seen=0))


def test_a_high_gain_on_a_definite_plant_with_an_unstable_zero(iterated):
    """The residual is small while a pole is still near the zero of (s - 2) / (s + 1) / (s + 3)."""
    A, states = sp.block_diag([np.diag([-1, -3]), grid(10)]), unit(102, 0, 1)
    system = A, states @ [[1e6], [1e6]], [[-1.5, 2.5]] @ states.T, None
    assert distance(solve(system, rtol=1e-4).K, dense(system).K) < 1e-4


def test_the_iteration_goes_on_until_the_loop_is_stable_or_raises(iterated, monkeypatch):
    rng = np.random.default_rng(4)
    A, B, _, _ = system = chain(50, 0.1), 1e6 * random(rng, 100, 2), random(rng, 2, 100), None
    assert np.linalg.eigvals(A - B @ solve(system, rtol=1e-2).K).real.max() < 0
    monkeypatch.setattr(_riccati, "_FURTHER", ())
    with pytest.raises(UnstableError, match="the closed loop is not stable"):
        solve(system, rtol=1e-2)


def test_cheap_control_leaves_a_small_solution_accurate(iterated):
    rng, rates = np.random.default_rng(2), np.geomspace(1e-5, 1, 100)
    B, C = 1e3 * rates[:, None] * random(rng, 100, 2), random(rng, 2, 100) * rates
    assert_agrees((sp.diags_array(-rates), B, C, None))


def test_no_shift_mirrors_an_unstable_pole_of_the_plant_exactly(iterated):
    rates = np.r_[1e7, -np.ones(99)]
    assert_agrees((sp.diags_array(rates), abs(rates)[:, None], np.ones((1, 100)), None))


def test_no_shift_mirrors_an_unstable_pole_of_the_loop_exactly(iterated):
    """The plant has unstable zeros, and the loop is unstable until the gain has found them.

    Rounding leaves a residual of up to 2e-8. Exact mirror images would leave 1e-3 or more.
    """
    for seed in range(5):
        system = stronger(flow(np.random.default_rng(seed), 8, 0.3, growth=90), 1e6)
        assert solve(system, rtol=1e-6).residual <= 1e-6


@pytest.mark.parametrize("growth", [0, 90])
@pytest.mark.parametrize("small", [False, True])
def test_a_flow_agrees_with_its_equation_without_divergence(request, rng, growth, small):
    if not small:
        request.getfixturevalue("iterated")
    A, B, C, E = system = flow(rng, 8, 0.3, growth=growth)
    T = scipy.linalg.null_space(A.toarray()[112:, :112])
    T = np.vstack([T, np.zeros((63, T.shape[1]))])
    X, K, _ = mateq.care(T.T @ (A @ T), T.T @ B, (C @ T).T @ (C @ T))
    found = solve(system)
    assert distance(found.K, K @ T.T) < 1e-8 and found.residual <= 1e-10
    assert distance((E @ found.Z) @ (E @ found.Z).T, T @ X @ T.T) < 1e-8


def test_a_direct_term_from_the_constraints_draws_a_warning(iterated):
    with pytest.warns(UserWarning, match="left out of the cost"):
        solve(heated_rod(100))


@pytest.mark.parametrize("pole", [-5, 3 + 900j])
def test_random_units(iterated, rng, pole):
    system = with_pole(rng, pole)
    scaled = in_random_units(rng, system)
    Z, K, measured = solve(scaled)
    rows, columns = scaled[1][:, :1] / system[1][:, :1], scaled[2][0] / system[2][0]
    assert measured == pytest.approx(residual(scaled, Z), rel=0.03, abs=1e-13)
    assert_agrees(system, (rows * Z, K / columns, measured))


@pytest.mark.parametrize("powers", [(400, 0, 100), (-300, 200, -200)])
def test_the_sizes_of_the_matrices_do_not_matter(iterated, rng, powers):
    A, B, C, E = system = plant(rng, pencil=True)
    a, e, c = (2.0**power for power in powers)
    Z, K, measured = solve((a * A, a / c * B, c * C, e * E))
    assert_agrees(system, (Z * np.sqrt(a * e) / c, K / c, measured))


@pytest.mark.parametrize("n", [1, 7, 60])
def test_a_small_model_goes_to_the_dense_solver(rng, n, dtype):
    A = sp.csc_array(line(n, 0.2) if n > 1 else [[1.0]]) + 0.01 * sp.eye_array(n)
    system = A, random(rng, n, 2, dtype=dtype), random(rng, 1, n, dtype=dtype), None
    with mateq.record() as reports:
        found = solve(system)
    assert [report.method for report in reports] == ["doubling"]
    assert_agrees(system, found)


def test_a_row_of_the_solution_that_is_rounding_noise():
    """C is antisymmetric, and does not see the middle of a symmetric rod."""
    for n in 5, 9, 21, 41:
        C = (unit(n, 0) - unit(n, -1)).T
        assert_agrees((np.pi * line(n), 3 * C.T, C, None))


@pytest.mark.parametrize("n", [0, 5, 500])
@pytest.mark.parametrize(("m", "p"), [(0, 1), (1, 0)])
def test_no_inputs_or_no_outputs(n, m, p):
    Z, K, measured = sparse.care(-0.5 * sp.eye_array(n), np.ones((n, m)), C=np.ones((p, n)))
    assert np.allclose(Z @ Z.T, p) and K.shape == (m, n) and not K.any() and measured <= 1e-10


def test_a_loop_that_is_not_shown_to_be_stable_draws_a_warning(iterated, rng, monkeypatch):
    """B and C leave out a lightly damped part."""
    monkeypatch.setattr(_course, "_MOST_STEPS", 60)
    A, B, C, E = with_block(plant(rng), chain(100, 1e-3).toarray(), np.eye(200))
    B[169:] = C[:, 169:] = 0
    with pytest.warns(ConvergenceWarning, match="could not be shown to be stable"):
        assert solve((A, B, C, E)).residual <= 1e-10


def test_a_miss_is_reported(iterated, rng):
    with pytest.warns(ConvergenceWarning, match="rounding errors") as caught:
        solve(plant(rng), rtol=1e-17)
    assert caught[0].filename == __file__


def test_the_kept_factorizations_keep_to_their_budget(iterated, rng, monkeypatch):
    system, sizes = stronger(plant(rng), 1e3), []
    budget, provide = 3.5 * LU(system[0]).size, _shifts.Shifts._provide

    def watched(self, *arguments):
        provide(self, *arguments)
        sizes.append(sum(lu.size for lu in self.kept.values()))

    monkeypatch.setattr(_shifts, "KEPT_SHARE", budget / mateq._base.memory.capacity())
    monkeypatch.setattr(_shifts.Shifts, "_provide", watched)
    assert_agrees(system)
    assert len(sizes) > 1 and max(sizes) <= budget


def test_a_failure_as_nan(iterated, rng):
    A, B, C, E = with_pole(rng, 5, reached=0)
    with mateq.errstate(failure="nan"), mateq.record() as reports:
        results = solve((A, B, C, E)), solve((A, B, C, E), R=np.nan)
    assert [report.status for report in reports] == ["unstable", "not finite"]
    for Z, K, measured in results:
        assert (
            np.isnan(Z).all() and np.isnan(K).all() and np.isnan(measured) and K.shape == (3, 170)
        )


def test_inputs_are_not_changed_and_only_the_bar_prints(rng, capfd):
    A, B, C, E = system = model(rng, 0, False, True)
    R = np.asfortranarray(2 * np.eye(3))
    before = [M.copy() for M in (A.data, B, C, E.data, R)]
    solve(system, R=R)
    assert all(map(np.array_equal, before, (A.data, B, C, E.data, R)))
    assert capfd.readouterr() == ("", "")
    solve(system, progress=True)
    assert "residual to 1e-10 100%" in capfd.readouterr().err


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"R": np.diag([1, -1])}, "R must be positive definite"),
        ({"R": 0}, "R must be positive definite"),
        ({"R": [[1, 1], [0, 1]]}, "R must be symmetric"),
        ({"R": np.eye(3)}, "R must have shape"),
        ({"R": np.ones((4, 2, 2))}, "R must be one matrix"),
        ({"C": np.ones((2, 8))}, "C must have shape"),
        ({"C": np.full(9, np.inf)}, "C must be finite"),
        ({"B": np.ones((8, 2))}, "B must have shape"),
        ({"rtol": 2}, "rtol must lie between"),
    ],
)
def test_bad_arguments(change, message):
    with pytest.raises(ValueError, match=message):
        sparse.care(**{"A": grid(3), "B": np.ones((9, 2)), "C": np.ones(9)} | change)


def test_the_report_is_that_of_the_iteration_also_with_an_unstable_pole(iterated, rng):
    with mateq.record() as reports:
        solve(with_pole(rng, 5))
    assert [(r.status, r.method) for r in reports] == [("trusted", "adi")]
    assert np.isnan(reports[0].error)
