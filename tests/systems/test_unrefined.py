"""Reductions from unrefined factors, against high precision."""

import warnings

import numpy as np
import pytest
import scipy.linalg
from hard_systems import FAMILIES, beam, dense, exact_error, exact_values, member
from support import H, conditioned, distance, random, stable, unitary

import mateq
from mateq._engine.equation import lyapunov_equation
from mateq._systems import projection, truncation, unrefined


@pytest.fixture
def paths(monkeypatch):
    """The way that each call has taken, of those that try unrefined factors."""
    taken = []

    def watched(*arguments):
        found = unrefined.balance_unrefined(*arguments)
        taken.append("refined" if not found else "direct" if found.W is None else "projected")
        return found

    monkeypatch.setattr(truncation, "balance_unrefined", watched)
    return taken


@pytest.fixture
def at_any_order(monkeypatch):
    """High precision is quick only for small systems."""
    monkeypatch.setattr(truncation, "SMALL", 0)
    monkeypatch.setattr(unrefined, "_WORTH_PROJECTING", 1)


@pytest.mark.usefixtures("at_any_order")
@pytest.mark.filterwarnings("ignore::mateq.IllConditionedWarning")
@pytest.mark.parametrize("family", FAMILIES)
def test_values_and_bound_hold_on_hard_systems(rng, paths, family, discrete, pencil):
    """Refined factors have their own tests, so the systems that need them are passed over."""
    for dtype in float, complex:
        for _ in range(300):
            A, B, C, E = given = member(family, rng, 12, discrete, pencil, dtype)
            options = {"E": E, "discrete": discrete, "order": int(rng.integers(1, 10))}
            with mateq.errstate(failure="nan"):
                model = mateq.balanced_truncation(A, B, C, **options)
            if paths and paths.pop() != "refined":
                break
        else:
            pytest.fail("unrefined factors were never taken")
        hsv = exact_values(*given, discrete)
        assert abs(model.hsv - hsv).max() <= 1e-10 * hsv[0]
        assert exact_error(*given, discrete, model, 2) <= model.error_bound + 1e-10 * hsv[0]


@pytest.mark.parametrize("method", ["truncate", "matchdc"])
def test_a_stiff_beam_is_projected(rng, paths, pencil, method):
    A, B, C = beam(np.random.default_rng(0), 160, float)
    E = np.diag(np.repeat([1, 3.0], 80)) if pencil else np.eye(160)
    A, B, options = E @ A, E @ B, {"E": E if pencil else None}
    hsv = mateq.hankel_singular_values(A, B, C, **options)
    with mateq.record() as reports:
        model = mateq.balanced_truncation(A, B, C, tol=1e-3 * hsv[0], method=method, **options)
    assert paths == ["projected"] and [report.status for report in reports] == ["trusted"]
    assert np.isnan(reports[0].error) and model.error_bound <= 1e-3 * hsv[0]
    assert abs(model.hsv - hsv).max() < 1e-10 * hsv[0] and (np.diff(model.hsv) <= 0).all()
    r = len(model.A)
    assert all(distance(M, np.diag(hsv[:r])) < 1e-10 for M in mateq.gramians(model))
    assert distance(model.W @ E @ model.T, np.eye(r)) < 1e-9
    assert method == "matchdc" or distance(model.W @ A @ model.T, model.A) < 1e-9


@pytest.mark.parametrize("kind", ["none", "diagonal", "dense", "Hermitian"])
def test_the_solves_at_many_frequencies(rng, kind, discrete, dtype):
    A, G = stable(rng, 7, False, dtype), random(rng, 7, 7, dtype=dtype)
    E = {"none": None, "diagonal": np.diag(np.arange(1.0, 8)), "dense": G}.get(kind, G @ H(G))
    A, B = A + H(A) if kind == "Hermitian" else A, random(rng, 7, 3, dtype=complex)
    pencil, points = (
        lyapunov_equation(A, E, discrete, True).reduced().left,
        np.array([0, 2j, 1 - 1j]),
    )
    X = projection.solve_at(pencil, points, B)
    assert distance((X if E is None else E @ X) * points - A @ X, B) < 1e-11


def test_a_modal_form_needs_no_refinement_however_stiff(rng, paths):
    A = scipy.linalg.block_diag(*([[-w / 50, w], [-w, -w / 50]] for w in np.logspace(0, 8, 40)))
    B, C = random(rng, 80, 2), random(rng, 2, 80)
    hsv = mateq.hankel_singular_values(A, B, C)
    assert distance(mateq.balanced_truncation(A, B, C, order=10).hsv, hsv) < 1e-13
    assert paths == ["direct"]


@pytest.mark.parametrize("cond", [1, 10, 100])
def test_no_state_is_made_of_errors(rng, cond):
    """Of 80 states, 4 are both driven and observed."""
    A = scipy.linalg.block_diag(stable(rng, 4), stable(rng, 38) / 100, stable(rng, 38) * 100)
    B, C, V = random(rng, 80, 1), random(rng, 1, 80), conditioned(rng, 80, cond)
    B[4:42], C[:, 42:] = 0, 0
    given = np.linalg.solve(V, A @ V), np.linalg.solve(V, B), C @ V
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "the reduced model is not stable")
        whole, *models = (
            mateq.balanced_truncation(*given, **options)
            for options in ({}, {"order": 20}, {"tol": 1e-20})
        )
    for model in models:
        assert 4 <= len(model.A) <= len(whole.A)
        # Rounding V has coupled a few more states, whose poles even refined factors can lose.
        assert np.linalg.eigvals(model.A).real.max() < 0 or np.array_equal(model.A, whole.A)


@pytest.mark.parametrize("n", range(65, 200, 9))
@pytest.mark.parametrize("hidden", [False, True])
def test_an_insulated_rod_is_refused(n, hidden):
    """Also if the input and the output are antisymmetric, and so hide the pole at zero."""
    D = np.diff(np.eye(n), axis=0) * (n - 1)
    A, E = -D.T @ D / (n - 1), (abs(D).T @ abs(D) / (n - 1) ** 2) / (6 * (n - 1))
    B = np.eye(n, 1) - hidden * np.eye(n, 1, 1 - n)
    with pytest.raises(mateq.UnstableError, match='unstable="keep"'):
        mateq.balanced_truncation(A, B, B.T, E=E + np.diag(E.diagonal()), order=4)


def test_failures_and_extreme_sizes(rng):
    A, B, C = dense(rng, 80, float)
    usual = mateq.balanced_truncation(A, B, C, order=3)
    for size in 1e-140, 1e140:
        scaled = mateq.balanced_truncation(A, size * B, size * C, order=3)
        assert distance(scaled.hsv / size**2, usual.hsv) < 1e-12
    with pytest.raises(OverflowError):
        mateq.balanced_truncation(A, 1e200 * B, 1e200 * C, order=3)
    for M in 0 * B, B[:, :0]:
        assert mateq.balanced_truncation(A, M, C, order=3).A.shape == (0, 0)
    with mateq.errstate(failure="nan"), mateq.record() as reports:
        for given in (-A, B, C), (A, np.nan * B, C):
            assert np.isnan(mateq.balanced_truncation(*given, order=3).A).all()
    assert [report.status for report in reports] == ["unstable", "not finite"]


def test_the_stable_part_of_a_large_system(rng, paths):
    (A, B, C), V = dense(rng, 81, float), unitary(rng, 81)
    A = scipy.linalg.block_diag(0.5, stable(rng, 80))
    model = mateq.balanced_truncation(V @ A @ V.T, V @ B, C @ V.T, order=5, unstable="keep")
    hsv = mateq.hankel_singular_values(A[1:, 1:], B[1:], C[:, 1:])
    assert paths == ["direct"] and distance(model.hsv[1:], hsv) < 1e-12
