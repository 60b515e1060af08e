"""Sparse systems with a singular E, against their response from sparse solves."""

import tracemalloc
import warnings

import numpy as np
import pytest
import scipy.sparse as sp
from descriptor_models import (
    assert_keeps_its_bound,
    circuit,
    flow,
    heated_rod,
    in_random_units,
    linked_chain,
    load,
    mixed,
    reduce,
    with_block,
)
from sparse_models import grid, mass
from support import H, distance, needs_data, random

import mateq
from mateq import IllConditionedWarning, SingularEquationError, sparse
from mateq._systems.system import System
from mateq.sparse._penalties import constrained

iterated = pytest.mark.usefixtures("no_dense")


def plate(rng):
    return grid(21, 0.3) / 484, random(rng, 441, 2), random(rng, 2, 441), None


def complex_flow(rng):
    A, B, C, E = flow(rng, 13, pressure=True)
    return A * (1 + 0.3j), B + 1j * B[:, ::-1], C, E


#: Each with the degree of the polynomial in its response, or None if that is zero.
FAMILIES = {
    "rod": (lambda rng: heated_rod(450), 0),
    "RC": (lambda rng: circuit(rng, 450), 0),
    "RC, floating": (lambda rng: circuit(rng, 450, floating=True), 0),
    "RC, parasitic": (lambda rng: circuit(rng, 450, parasitic=1e-18), None),
    "RLC": (lambda rng: circuit(rng, 360, inductors=True), 0),
    "RLC, source": (lambda rng: circuit(rng, 360, True, floating=True, source=True), 1),
    "Stokes": (lambda rng: flow(rng, 13), None),
    "Oseen, pressure": (lambda rng: flow(rng, 13, 1.5, pressure=True), 1),
    "complex": (complex_flow, 1),
    "chain": (lambda rng: linked_chain(220), None),
    "chain, driven": (lambda rng: linked_chain(220, driven=True), 2),
    "chain, stiff": (lambda rng: with_block(linked_chain(220, True), [[-100.0]], [[1.0]]), 2),
}


@iterated
@pytest.mark.parametrize("name", FAMILIES)
def test_a_model_keeps_its_bound_in_any_units(rng, name):
    build, degree = FAMILIES[name]
    system = build(rng)
    A, B, C, E = given = in_random_units(rng, system)
    with mateq.record() as reports:
        model = reduce(given, order=8, improper="keep")
    assert [(r.status, r.method) for r in reports] == [("trusted", "adi")]
    assert len(model.polynomial) == (degree or 0) and model.D.any() == (degree is not None)
    assert model.A.dtype == B.dtype and np.allclose(model.W @ (E @ model.T), np.eye(8))
    assert_keeps_its_bound(system, model)
    assert (sparse.h2_norm(A, B, C, E=E) < np.inf) == (degree is None)


@iterated
@pytest.mark.parametrize("name", ["RC, floating", "Stokes", "chain, driven"])
def test_every_function_agrees_with_the_dense_one(rng, name):
    A, B, C, E = system = FAMILIES[name][0](rng)
    for Z, X in zip(*(lib.gramians(A, B, C, E=E) for lib in (sparse, mateq)), strict=True):
        assert Z.shape[1] < 60 and distance(Z @ H(Z), X) < 1e-8
    Z = sparse.gramians(A, C=C, E=E).observability
    assert distance(Z @ H(Z), X) < 1e-8
    dense = mateq.balanced_truncation(A, B, C, E=E, order=6, improper="keep")
    assert distance(sparse.hankel_singular_values(A, B, C, E=E)[:8], dense.hsv[:8]) < 1e-8
    h2 = np.inf if dense.D.any() else np.sqrt(np.trace(H(B) @ X @ B))
    assert sparse.h2_norm(A, B, C, E=E) == pytest.approx(h2, 1e-8)
    model = reduce(system, order=6, improper="keep")
    for M, expected in zip((model.D, *model.polynomial), (dense.D, *dense.polynomial), strict=True):
        assert abs(M - expected).max() <= 1e-9 * abs(expected).max()


def test_a_small_model_goes_to_the_dense_functions(rng):
    A, B, C, E = flow(rng, 4)
    for Z, X in zip(*(lib.gramians(A, B, C, E=E) for lib in (sparse, mateq)), strict=True):
        assert distance(Z @ H(Z), X) < 1e-13
    for name in "hankel_singular_values", "h2_norm":
        assert np.array_equal(*(getattr(lib, name)(A, B, C, E=E) for lib in (sparse, mateq)))


@pytest.mark.parametrize("masses", [20, 220])
def test_a_response_that_grows_must_be_asked_for(masses):
    system = linked_chain(masses, driven=True)
    with pytest.raises(SingularEquationError, match=r's\^2.*improper="keep"'):
        reduce(system, order=4)
    with mateq.errstate(failure="nan"), mateq.record() as reports:
        assert np.isnan(reduce(system, order=4).A).all()
    assert [report.status for report in reports] == ["singular"]
    assert_keeps_its_bound(system, reduce(system, tol=1e-4, improper="keep"))


@iterated
def test_the_constant_is_added_to_d(rng):
    A, B, C, E = system = circuit(rng, 450)
    D = reduce(system, order=4).D
    assert np.allclose(reduce(system, order=4, D=np.ones((2, 1))).D, D + 1)
    expected = mateq.h2_norm(*reduce(system)[:3])
    assert sparse.h2_norm(A, B, C, E=E, D=-D) == pytest.approx(expected, 1e-8)
    matched = reduce(system, order=4, method="matchdc")
    assert_keeps_its_bound(system, matched._replace(error_bound=0), [0])


@iterated
@pytest.mark.parametrize("rank", [0, 1])
def test_hardly_any_finite_pole(rng, rank):
    system = *plate(rng)[:3], sp.diags_array(1.0 * (np.arange(441) < rank))
    model = reduce(system)
    assert len(model.A) == rank
    assert_keeps_its_bound(system, model._replace(hsv=np.ones(1)), [0, 1j, 1e3j])


def dirichlet_problem(rng, k):
    """The boundary nodes of a square, B for values on one edge and for a source, and a C."""
    edge = np.isin(np.arange(k), [0, k - 1])
    boundary = np.logical_or.outer(edge, edge).ravel()
    B = np.c_[np.arange(k * k) < k, ~boundary].astype(float)
    return sp.diags_array(1.0 * boundary), B, rng.uniform(0, 1, (2, k * k)) / k**2


def test_dirichlet_rows(rng, capfd):
    """E has zero rows, but no zero column."""
    fixed, B, C = dirichlet_problem(rng, 21)
    free = sp.eye_array(441) - fixed
    system = free @ grid(21) - fixed, B, C, free @ mass(21)
    assert_keeps_its_bound(system, reduce(system, order=10))
    with pytest.raises(SingularEquationError, match="E is singular"):
        sparse.lyapunov(system[0], B, system[3])
    assert capfd.readouterr() == ("", "")


@iterated
@pytest.mark.parametrize(("penalty", "decades"), [(1e20, 0), (1e30, 0), (1e30, 6), (1e300, 0)])
def test_a_penalty_gives_the_model_of_the_constrained_problem(rng, penalty, decades):
    A, B, C, E = system = in_random_units(rng, heated_rod(450, penalty), decades)
    model, expected = reduce(system, order=12), reduce(heated_rod(450), order=12)
    assert distance(model.hsv[:12], expected.hsv[:12]) < 1e-8
    assert distance(model.D, expected.D) < 1e-10
    assert_keeps_its_bound(heated_rod(450), model)
    assert sparse.h2_norm(A, B[:, 1], C, E=E, rtol=1e-8) < np.inf


def test_a_load_on_a_penalized_state_has_no_effect():
    A, _, _, E = heated_rod(450, 1e30)
    assert sparse.h2_norm(A, np.ones(450), np.eye(1, 450), E=E) == 0


def test_a_penalty_at_order_10001():
    model = reduce(heated_rod(10_001, 1e30), tol=1e-5)
    assert_keeps_its_bound(heated_rod(10_001), model)


def test_a_damper_among_nearly_undamped_masses_is_no_penalty():
    damping = sp.diags_array(np.r_[1, np.full(9, 1e-17)])
    A = sp.block_array([[None, sp.eye_array(10)], [-sp.eye_array(10), -damping]]).tocsc()
    assert constrained(System(A, None, None, None, sp.eye_array(20).tocsc(), 0)) is None


@iterated
@pytest.mark.parametrize("gap", [1e4, 1e8, 1e12])
def test_a_pole_far_above_the_others_is_finite(rng, gap):
    system = with_block(plate(rng), -np.eye(2), np.diag([1 / gap, 0]))
    assert_keeps_its_bound(system, reduce(system, order=12), 1j * np.geomspace(0.01, 100 * gap, 6))


@iterated
def test_a_pole_too_far_above_the_others_is_warned_of(rng):
    system = circuit(rng, 450, parasitic=1e-30)
    with pytest.warns(IllConditionedWarning, match="taken as infinite"):
        assert_keeps_its_bound(system, reduce(system, order=8))


@iterated
def test_slow_poles_that_the_reduced_model_has_lost_are_warned_of(rng):
    """Whether rounding loses them is a matter of chance."""
    with pytest.warns(IllConditionedWarning, match="static gain of the reduced model"):
        for small in np.geomspace(1e-11, 1e-16, 16):
            reduce(with_block(flow(rng, 13), -np.eye(2), np.diag([1, small])), order=20)


@iterated
@pytest.mark.parametrize("index", [1, 2])
def test_a_singular_e_without_a_zero_row_or_column(rng, index):
    system = with_block(plate(rng), np.eye(index), np.eye(index, k=1))
    model = reduce(mixed(rng, system), order=10, improper="keep")
    assert len(model.polynomial) == index - 1
    assert_keeps_its_bound(system, model)


@pytest.mark.parametrize("index", [4, 5, 7])
def test_an_index_above_3_is_refused(rng, index):
    system = in_random_units(rng, with_block(plate(rng), np.eye(index), np.eye(index, k=1)))
    with pytest.raises(SingularEquationError, match=r"index of \(A, E\) is above 3"):
        reduce(system, improper="keep")


def test_discrete_time_is_refused(rng):
    A, B, C, E = with_block(plate(rng), [[1.0]], [[0.0]])
    with pytest.raises(SingularEquationError, match="only in continuous time"):
        sparse.hankel_singular_values(A / 10, B, C, E=E, discrete=True)


@pytest.mark.parametrize("decades", [0, 6])
def test_a_singular_pencil_is_refused(rng, decades):
    for system in flow(rng, 20, enclosed=True), with_block(plate(rng), [[0.0]], [[0.0]]):
        with pytest.raises(SingularEquationError, match=r"pencil \(A, E\) is singular"):
            reduce(in_random_units(rng, system, decades))


def test_an_undecided_split_goes_to_the_dense_function_or_is_refused(monkeypatch):
    """A driven constraint of index 3 beside a fast pole can leave too few digits in the projection.

    Rounding decides for which poles it does: about one in three.
    """

    def assert_is_reduced(system):
        assert_keeps_its_bound(system, reduce(system, order=8, improper="keep"), [0, 0.1j, 10j])

    chain = linked_chain(220, driven=True)
    with monkeypatch.context() as patch:
        patch.setattr(sparse._course, "_LARGEST_DENSE", 0)
        with pytest.raises(SingularEquationError, match="cannot be told from the infinite ones"):
            for pole in np.geomspace(1e12, 1e9, 40):
                assert_is_reduced(system := with_block(chain, [[-pole]], [[1.0]]))
    assert_is_reduced(system)


def test_stokes_flow_of_order_10000_needs_nothing_of_the_size_of_the_square(rng):
    system = flow(rng, 59)
    given, n = in_random_units(rng, system), len(system[1])
    tracemalloc.start()
    try:
        model = reduce(given, order=15)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert n > 10_000 and peak < 8 * n * n / 3
    assert_keeps_its_bound(system, model, [0, 100j, 1e7j])


@needs_data
@iterated
@pytest.mark.parametrize(("name", "decades"), [("g600", 0), ("g600", 6), ("bips98_606", 6)])
def test_public_models(rng, name, decades):
    A, B, C, E = load(name)
    system = A - 0.05 * E * (name != "g600"), B, C, E
    model = reduce(in_random_units(rng, system, decades), tol=1e-3)
    assert model.error_bound <= 1e-3 and not model.D.any()
    assert_keeps_its_bound(system, model, 1j * np.geomspace(1e-2, 1e3, 12))


@needs_data
@pytest.mark.parametrize("name", ["peec", "MNA_1"])
def test_barely_damped_circuits_keep_their_bound_or_warn(name):
    with warnings.catch_warnings(), mateq.record() as reports:
        warnings.simplefilter("ignore", IllConditionedWarning)
        model = reduce(load(name), order=60, improper="keep")
    assert len(model.A) == 60 and reports[0].method != "adi"
    if reports[0].status != "doubtful":
        assert_keeps_its_bound(load(name), model)
