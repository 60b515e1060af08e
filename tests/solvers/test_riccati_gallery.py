"""A seeded part of the Riccati gallery in benchmarks/, its references, and how it judges."""

import numpy as np
import pytest
import scipy.linalg
from gallery import riccati
from gallery.riccati import precise, reference, spectra, trials
from gallery.riccati.equation import Cause, Riccati
from gallery.riccati.families import control
from gallery.solvers import Observed
from support import EPS, H

from mateq import UnstableError, care

QUICK = riccati.quick()
#: A high gain on a plant with a slow unstable zero, and cond(X) above 1e17. The last bits of its
#: data, which depend on NumPy's BLAS, decide whether it is refused, as the manual allows. A result
#: is held to the rules like any other.
AT_THE_LIMIT = "integral-action/care/n4-rate0.01-q1e+12/"
REGULATORS = [
    name for name, make in riccati.FAMILIES.items() if make.__module__ == control.__name__
]


@pytest.mark.parametrize("family", riccati.FAMILIES)
def test_no_member_is_missed(family):
    outcomes = [riccati.attempt(member) for member in QUICK if member.family == family]
    refused = [o for o in outcomes if AT_THE_LIMIT in o.member.name and o.misses == ["False alarm"]]
    misses = [str(o) for o in outcomes if o.misses and not any(o is other for other in refused)]
    assert outcomes and not misses, "\n".join(misses)


@pytest.mark.parametrize("family", REGULATORS)
def test_regulators_are_accurate_whatever_their_condition(family):
    members = riccati.members(f"^{family}/")
    limit = max(8, min(len(member.equation.A) for member in members))
    chosen = [member for member in members if len(member.equation.A) <= limit][1::3]
    assert chosen
    for member in chosen:
        for refine, bound in (None, 1e-10), (True, 4 * EPS):
            outcome = riccati.attempt(member, refine=refine)
            assert not outcome.alarm and outcome.errors["X"].found <= bound, str(outcome)


def test_references_solve_their_equations_in_every_unit():
    for member in (member for member in QUICK if not member.cause):
        (discrete, A, B, Q, R, S, E), exact = member.equation, member.reference
        S, E = 0 * B if S is None else S, np.eye(len(A)) if E is None else E

        def terms(A, B, Q, R, S, E, X, K, discrete=discrete):
            """Those of the equation for X, and of that for K."""
            if discrete:
                L, weight = [H(B) @ X @ A, H(S)], [R, H(B) @ X @ B]
                linear = [H(A) @ X @ A, -H(E) @ X @ E]
            else:
                L, weight, linear = [H(B) @ X @ E, H(S)], [R], [H(A) @ X @ E, H(E) @ X @ A]
            return [*linear, Q, *(-H(M) @ K for M in L)], [*L, *(-M @ K for M in weight)]

        found = terms(A, B, Q, R, S, E, exact.X, exact.K)
        sizes = terms(*map(abs, (A, B, Q, R, S, E)), exact.X_sizes, exact.K_sizes)
        for parts, bounds in zip(found, sizes, strict=True):
            assert (abs(sum(parts)) <= 100 * EPS * sum(map(abs, bounds))).all(), member


def test_the_reference_of_a_scalar_equation():
    # The pole is -sqrt(a^2 + q), and X = K = a less the pole.
    found = reference.compute(Riccati(False, *np.reshape([3.0, 1, 16, 1], (4, 1, 1))))
    assert (found.X, found.K, found.poles) == (8, 8, -5)
    assert 0 < found.X_inherent < 8 * EPS and 0 < found.pole_inherent < 8 * EPS


def test_a_double_pole_has_its_own_inherent_error():
    A, B = scipy.linalg.block_diag(np.eye(2, k=1), 0), np.eye(3)[:, 1:]
    found = reference.compute(Riccati(False, A, B, np.diag([1.0, 2, 9]), np.eye(2)))
    assert np.allclose(found.poles, [-3, -1, -1], rtol=EPS, atol=0)
    assert found.pole_inherent[0] < 8 * EPS and (found.pole_inherent[1:] > 1e-9).all()


@pytest.mark.parametrize("solver", ["care", "dare"])
def test_newtons_method_agrees_with_doubling(solver, monkeypatch):
    equation = riccati.member(f"cross-terms/{solver}/e3-r3-complex/natural").equation
    doubled = precise.solve(equation)
    monkeypatch.setattr(precise, "LARGE", 0)
    assert (
        abs(precise.solve(equation, 1.001 * doubled) - doubled).max() <= 1e-20 * abs(doubled).max()
    )


def test_corrected_poles_agree_with_those_in_high_precision(monkeypatch):
    found = precise.solution(riccati.member("cross-terms/care/e3-r3-complex/natural").equation)
    corrected = spectra.poles(found)
    monkeypatch.setattr(spectra, "ACCURACY", 0)
    assert (abs(spectra.poles(found) - corrected) <= EPS * abs(corrected)).all()


def test_members_without_a_solution_have_none():
    for member in (member for member in riccati.members("natural") if member.cause):
        _, A, B, Q, R, S, E = member.equation
        S, E = 0 * B if S is None else S, np.eye(len(A)) if E is None else E
        if member.cause is Cause.UNREACHABLE:
            ranks = [np.linalg.matrix_rank(np.c_[A - z * E, B]) for z in member.at_fault]
            assert max(ranks) < len(A), member
        elif member.cause is Cause.SINGULAR_WEIGHT:
            # On the unit circle, the cost of the inputs has the rank of R + B'XB.
            G = np.linalg.solve(np.exp(1j) * E - A, B)
            cost = R + H(S) @ G + H(G) @ S + H(G) @ Q @ G
            assert np.linalg.matrix_rank(cost, rtol=1e-12) < len(R), member
        else:
            assert len(member.at_fault) >= 2, member


def misses(name, result=None, alarm="", failure=None):
    observed = Observed(result, type(failure).__name__ if failure else alarm, failure)
    return trials.judge(riccati.member(name), "mateq", observed).misses


def test_each_wrong_result_is_caught():
    name = "separate-scales/care/oscillator-w10000/random"
    exact = riccati.member(name).reference
    X, K, poles = exact.X, exact.K, exact.poles
    assert misses(name, (X, K, poles[::-1])) == []
    assert misses(name, (X * (1 + np.diag([0, 1e-8, 0])), K, poles)) == ["X"]
    assert misses(name, (X, K * [1, 1 + 1e-8, 1], poles)) == ["K"]
    assert misses(name, (X, K, poles + 1e-8 * (abs(poles) < 2))) == ["Poles"]
    assert misses(name, (X, K, poles[[0, 1, 1]])) == ["Poles"]
    assert misses(name, (X * np.nan, K * np.nan, poles * np.nan)) == ["X", "K", "Poles"]
    assert misses(name, (X, K, poles), "IllConditionedWarning") == ["False alarm"]
    assert misses(name, failure=UnstableError("")) == ["False alarm"]


def test_a_solution_that_is_zero_is_held_against_q():
    name = "innovations/dare/n2/natural"
    exact = riccati.member(name).reference
    assert misses(name, (np.full((2, 2), 1e-15), exact.K, exact.poles)) == []
    assert misses(name, (np.full((2, 2), 1e-8), exact.K, exact.poles)) == ["X"]
    assert misses(name, failure=UnstableError("")) == ["False alarm"]


def test_a_non_solution_and_a_wrong_cause_are_caught():
    name = "below-optimum/care/lags/natural"
    axis, reach = "the Hamiltonian has it on the imaginary axis", "the inputs do not reach it"
    assert misses(name, (np.eye(2), None, None), "IllConditionedWarning") == ["Non-solution"]
    assert misses(name, failure=UnstableError(axis, [3**0.5 * 1j])) == []
    for words, eigenvalues in (axis, [0.77j]), (axis, []), (reach, [3**0.5 * 1j]):
        assert misses(name, failure=UnstableError(words, eigenvalues)) == ["Wrong cause"]


def test_rounding_does_not_decide_the_side_of_a_barely_reachable_mode(rng):
    member = riccati.member("separate-scales/care/oscillator-w1e+06-E/random")
    A, *rest = member.equation.args
    for _ in range(30):
        poles = care(A * (1 + EPS * rng.integers(-1, 2, A.shape)), *rest).poles
        assert poles.real == pytest.approx([-1, -0.00707107, -0.00707107], rel=1e-5)
