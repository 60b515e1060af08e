"""pyMOR on mateq's solvers, against pyMOR on its own."""

import doctest
import pickle
import warnings

import numpy as np
import pytest
import scipy.sparse as sp
from support import H, distance, random, stable, stable_pencil

import mateq

pytest.importorskip("pymor", reason="pyMOR is not installed")

from pymor.core.logger import log_levels
from pymor.models.iosys import LTIModel, SecondOrderModel
from pymor.operators.constructions import LowRankOperator
from pymor.operators.interface import Operator
from pymor.operators.numpy import NumpyMatrixOperator
from pymor.reductors import bt
from pymor.solvers.matrix_equations.equations import (
    LyapunovEquation,
    PositiveRiccatiEquation,
    RiccatiEquation,
)

import mateq.pymor

OURS = mateq.pymor.solvers()


@pytest.fixture(autouse=True)
def quiet():
    with log_levels({"pymor": "ERROR"}):
        yield


def by_pymor(function, *arguments):
    """Its own solvers may warn."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return function(*arguments)


def dense_model(rng, discrete=False, dtype=float):
    A, E = stable_pencil(rng, 30, discrete, dtype, cond=3)
    return A, random(rng, 30, 2, dtype=dtype), random(rng, 3, 30, dtype=dtype), E


def sparse_model(rng, discrete=False, dtype=float):
    """Just large enough for pyMOR to iterate."""
    n = 1000
    A = sp.diags_array([1.2, -2.2, 0.8], offsets=[-1, 0, 1], shape=(n, n), format="csc")
    E = sp.diags_array([0.1, 1, 0.2], offsets=[-1, 0, 1], shape=(n, n), format="csc")
    A = A * (1 + 0.1j if dtype is complex else 1)
    B, C = random(rng, n, 2, dtype=dtype), random(rng, 3, n, dtype=dtype)
    return A / 8 if discrete else A, B / 10, C / 10, E


def vectors(M):
    return NumpyMatrixOperator(M).as_range_array()


def operators(A, E):
    return NumpyMatrixOperator(A), None if E is None else NumpyMatrixOperator(E)


def solutions(equation, slot):
    """X from the factor, and from the dense solver if that is quick."""
    Z = getattr(OURS, slot + "_lr").solve(equation)
    assert Z in equation.A.source
    yield Z.to_numpy() @ H(Z.to_numpy())
    if equation.dim < 100:
        yield getattr(OURS, slot).solve(equation)


def response(model):
    return np.array([model.transfer_function.eval_tf(s) for s in (0, 0.3j, 2j)]).ravel()[:, None]


@pytest.mark.parametrize("make", [dense_model, sparse_model])
def test_lyapunov_equations(rng, make, discrete, trans, dtype):
    A, B, _, E = make(rng, discrete, dtype)
    equation = LyapunovEquation(*operators(A, E), vectors(B), bool(trans), not discrete)
    a, e = (A.conj().T, E.conj().T) if trans else (A, E)
    for X in solutions(equation, "lyapunov"):
        left = a @ H(a @ X) - e @ H(e @ X) if discrete else a @ H(e @ X) + e @ H(a @ X)
        assert distance(-left, B @ H(B)) < 1e-9


@pytest.mark.parametrize("make", [dense_model, sparse_model])
def test_riccati_equations(rng, make, trans, dtype):
    A, B, C, E = make(rng, False, dtype)
    a, e, b, c = (A.conj().T, E.conj().T, B, C) if trans else (A, E, H(C), H(B))
    root = random(rng, b.shape[1], b.shape[1], dtype=dtype)
    R = root @ H(root) + np.eye(len(root))
    equation = RiccatiEquation(*operators(A, E), vectors(B), vectors(H(C)), R, trans=bool(trans))
    for X in solutions(equation, "riccati"):
        L = e @ (X @ b)
        assert distance(L @ np.linalg.solve(R, H(L)) - a @ H(e @ X) - e @ H(a @ X), H(c) @ c) < 1e-9


@pytest.mark.parametrize("kind", [RiccatiEquation, PositiveRiccatiEquation])
def test_a_cross_term_means_what_it_does_to_pymor(rng, kind, trans, pencil):
    A, B, C, E = dense_model(rng)
    m, slot = 2 if trans else 3, "riccati" if kind is RiccatiEquation else "positive_riccati"
    S = vectors((C.T if trans else B) @ random(rng, 5 - m, m))
    A, E = (A, E) if pencil else (np.linalg.solve(E, A), None)
    R = 1e5 * np.diag(np.arange(1.0, m + 1))
    equation = kind(*operators(A, E), vectors(B), vectors(C.T), R, S, bool(trans))
    for X in solutions(equation, slot):
        assert distance(X, by_pymor(equation.solve)) < 1e-9


def both(A, B, C, E, **options):
    return [
        LTIModel.from_matrices(A, B, C, E=E, matrix_equation_solvers=solvers, **options)
        for solvers in (OURS, None)
    ]


def assert_same_reduction(reductor, ours, theirs):
    with mateq.record() as reports:
        reduced = reductor(ours).reduce(6)
    assert [report.status for report in reports] == ["trusted"] * 2
    expected = by_pymor(reductor(theirs).reduce, 6)
    assert distance(response(reduced), response(expected)) < 1e-6
    if reductor is not bt.PRBTReductor:  # which has no bound
        bounds = [by_pymor(reductor(model).error_bounds)[5] for model in (ours, theirs)]
        assert bounds[0] == pytest.approx(bounds[1], rel=1e-3)


@pytest.mark.parametrize("make", [dense_model, sparse_model])
@pytest.mark.parametrize("reductor", [bt.BTReductor, bt.LQGBTReductor])
def test_truncation_agrees_with_the_defaults(rng, make, reductor):
    assert_same_reduction(reductor, *both(*make(rng)))


def test_lqg_truncation_of_an_unstable_model(rng):
    A, B, C, E = dense_model(rng)
    assert_same_reduction(bt.LQGBTReductor, *both(A + 0.5 * E, B, C, E))


def test_bounded_real_truncation(rng):
    A, B, C, E = dense_model(rng)
    assert_same_reduction(lambda model: bt.BRBTReductor(model, 2000), *both(A, B, C, E))
    with pytest.raises(mateq.UnstableError):  # The level is below the norm.
        bt.BRBTReductor(both(A, B, C, E)[0], 0.1).reduce(6)


def test_positive_real_truncation(rng):
    J, B = random(rng, 30, 30), random(rng, 30, 2)
    A, E = J - J.T - np.diag(np.arange(1.0, 31)), np.diag(rng.uniform(1, 2, 30))
    assert_same_reduction(bt.PRBTReductor, *both(A, B, B.T, E, D=np.eye(2)))


@pytest.mark.parametrize("make", [dense_model, sparse_model])
def test_h2_norm(rng, make, discrete):
    A, B, C, E = make(rng, discrete)
    norm = both(A, B, C, E, sampling_time=int(discrete))[0].h2_norm()
    assert norm == pytest.approx(mateq.sparse.h2_norm(A, B, C, E=E, discrete=discrete), rel=1e-8)


@pytest.mark.parametrize("n", [20, 500])
def test_second_order_gramians(rng, n):
    K = sp.diags_array([-1.0, 3, -1], offsets=[-1, 0, 1], shape=(n, n), format="csc")
    given = sp.eye_array(n, format="csc"), K / 2, K, random(rng, n, 1), random(rng, 2, n)
    ours, theirs = (
        SecondOrderModel.from_matrices(*given, matrix_equation_solvers=solvers)
        for solvers in (OURS, None)
    )
    with mateq.record() as reports:
        for name in "psv", "vsv", "pvsv", "vpsv":
            found, expected = (by_pymor(getattr(model, name))[:4] for model in (ours, theirs))
            assert found == pytest.approx(expected, abs=1e-8 * expected[0])
    assert reports and (reports[0].method == "adi") == (n == 500)


def test_a_solution_without_a_factor_is_refused(rng):
    A, B = stable(rng, 8) + np.eye(8), vectors(random(rng, 8, 2))
    A, _ = operators(A, None)
    assert np.linalg.eigvalsh(OURS.lyapunov.solve(LyapunovEquation(A, None, B)))[0] < 0
    with pytest.raises(mateq.UnstableError, match="not stable"):
        OURS.lyapunov_lr.solve(LyapunovEquation(A, None, B))
    one = vectors(np.ones((1, 1)))
    equation = PositiveRiccatiEquation(NumpyMatrixOperator(np.array([[3.0]])), None, one, one)
    with pytest.raises(mateq.UnstableError, match="not positive semidefinite"):
        OURS.positive_riccati_lr.solve(equation)


class Opaque(Operator):
    """An operator that does not show its matrix."""

    linear = True

    def __init__(self, hidden):
        self.hidden, self.source, self.range = hidden, hidden.source, hidden.range

    def apply(self, U, mu=None):
        return self.hidden.apply(U)

    def apply_adjoint(self, V, mu=None):
        return self.hidden.apply_adjoint(V)


@pytest.mark.parametrize("lack", ["matrix", "low-rank term", "cross term", "singular E"])
def test_what_mateq_lacks_is_left_to_pymor(rng, lack, monkeypatch):
    A, B, _, E = sparse_model(rng)
    A, E = operators(A, E @ sp.diags_array(np.arange(1000.0)) if lack == "singular E" else E)
    B = vectors(B)
    A = {"matrix": Opaque(A), "low-rank term": A - LowRankOperator(B, np.eye(2), B)}.get(lack, A)
    equation, slot = LyapunovEquation(A, E, B), "lyapunov_lr"
    if lack == "cross term":
        equation, slot = RiccatiEquation(A, E, B, B, S=B), "riccati_lr"
    default = type(getattr(type(OURS)(), slot))
    monkeypatch.setattr(default, "solve", lambda self, given: ("pyMOR", given))
    assert getattr(OURS, slot).solve(equation) == ("pyMOR", equation)


def test_the_solvers_can_be_pickled(rng):
    copy = pickle.loads(pickle.dumps(OURS))
    with mateq.record() as reports:
        LTIModel.from_matrices(
            stable(rng, 30), *dense_model(rng)[1:3], matrix_equation_solvers=copy
        ).hsv()
    assert len(reports) == 2


def test_the_docstring():
    assert doctest.testmod(mateq.pymor) == (0, 5)
