"""Riccati equations that are easy to get wrong, with their known answers, in every front end."""

import numpy as np
import pytest
import scipy.linalg
from gallery.riccati.families.lags import delayed
from support import EPS, distance, random, scaled_distance

import mateq
import mateq.matlab
import mateq.scipy
from mateq import IllConditionedWarning, UnstableError

diag = scipy.linalg.block_diag


@pytest.fixture(params=["mateq", "scipy", "matlab"])
def solve(request):
    """Returns X alone."""

    def call(discrete, A, B, Q, R, S=None):
        if request.param == "scipy":
            solver = [mateq.scipy.solve_continuous_are, mateq.scipy.solve_discrete_are][discrete]
            return solver(A, B, Q, R, s=S)
        module = mateq if request.param == "mateq" else mateq.matlab
        return (module.dare if discrete else module.care)(A, B, Q, R, S)[0]

    return call


def test_a_small_block_beside_a_large_one(solve):
    A, Q = diag([[0, 1e4], [-1e4, 0]], 1), np.diag([1e-10, 1e-10, 0])
    X = solve(False, A, np.eye(3)[:, 1:], Q, np.diag([1, 1e10]))
    assert X[1, 1] == pytest.approx(np.sqrt(2e-10), rel=1e-12)
    assert X[2, 2] == pytest.approx(2e10, rel=1e-14)


def test_a_fast_mode_does_not_hide_an_imaginary_eigenvalue(solve):
    with pytest.raises(UnstableError, match=r"Hamiltonian .* on the imaginary axis") as caught:
        solve(False, np.diag([-1, -1e6]), [1, 1], np.eye(2), -0.25)
    assert abs(caught.value.eigenvalues[0].imag) == pytest.approx(np.sqrt(3))


def test_a_bisection_ends_at_the_h_infinity_level():
    low, high = 0.25, 4
    for _ in range(30):
        level = (low + high) / 2
        with mateq.errstate(failure="nan"):
            X = mateq.care(np.diag([-1, -1e6]), [1, 1], 1, -(level**2)).X
        low, high = (level, high) if np.isnan(X).any() else (low, level)
    assert high == pytest.approx(1, abs=1e-8)


def test_the_poles_of_two_nearly_equal_pendulums():
    d = 1e-5
    A = diag([[0, 1], [9.81, 0]], [[0, 1], [9.81 * (1 + d), 0]])
    B = np.array([[0, 1, 0, 1 + d]]).T
    expected = np.sort(np.linalg.eigvals(np.block([[A, -B @ B.T], [-np.eye(4), -A.T]])))[:4]
    assert expected == pytest.approx([-3.889, -3.132, -3.132, -2.549], abs=1e-3)
    assert mateq.care(A, B, 1).poles == pytest.approx(expected, rel=1e-10)


def test_precise_and_redundant_sensors(solve):
    assert solve(True, 0.9, np.ones((1, 10)), 1, 1e-14 * np.eye(10)) == pytest.approx(1, rel=1e-14)


@pytest.mark.parametrize("variance", [1e-24, 1, 1e24])
def test_the_airline_model(solve, variance):
    T, g = np.eye(6, k=1), np.array([1, -0.4, 0, 0, -0.6, 0.24])
    T[:, 0] = 1, 0, 0, 1, -1, 0
    Q = variance * np.outer(g, g)
    assert distance(solve(True, T.T, np.eye(6)[0], Q, 0), Q) < 1e-14


def test_cheap_control_is_no_alarm(solve):
    B, Q = [[3, 3], [-2, 3]], 9 * np.ones((2, 2))
    X = solve(False, [[-3, -1], [2, 0]], B, Q, 1e-13 * np.eye(2))
    assert distance(X, Q * np.sqrt(1e-13 / 333)) < 1e-6


def test_an_innovations_form_has_the_solution_zero(solve):
    A, V = np.array([[-0.1, 0.5], [0, -0.5]]), np.array([[5.7, -0.1], [-0.1, 5.3]])
    assert abs(solve(True, A.T, A.T, V, V, V)).max() < 1e-14


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ((False, np.diag([-1e5, -0.01, -1]), [1, 0, 1], np.eye(3), -0.25), "on the imaginary axis"),
        ((True, 0.9, [[1, 1]], 1, np.zeros((2, 2))), r"R \+ B'XB is singular"),
        ((False, np.zeros((2, 2)), [1, 1], np.diag([1, 0]), 1), "mode 0 .* do not reach it"),
        (
            (False, np.diag([-1, 2, -3]), [1, 0, 1], np.eye(3), 1),
            r"mode 2 .* \(for a filter: it is not observed\); it lies most in the state 1,",
        ),
    ],
)
def test_the_message_names_the_cause(solve, given, words):
    with pytest.raises(UnstableError, match=words):
        solve(*given)


def test_a_huge_discrete_pole_is_not_silently_wrong():
    assert mateq.dare(np.diag([1e8, 1e-8]), [1, 1], 1).X[0, 0] == pytest.approx(2e16, rel=1e-10)
    with pytest.raises(UnstableError, match="that double precision can find"):
        mateq.dare(np.diag([1e15, 1e-15]), [1, 1], 1)


def test_a_free_input_that_nothing_weighs_is_refused():
    """X tends to a limit, and so does K, but R + B'XB tends to a singular matrix."""
    A = [[-0.07, 0.56, 0], [0, 0, 0.91], [0, 0, -0.21]]
    with pytest.raises(UnstableError, match="singular"):
        mateq.dare(A, [[-0.7, 0], [0.1, 0], [0.1, 2.2]], np.diag([0, 0.01, 0]), 0)


def test_a_zero_of_the_plant_on_the_unit_circle():
    A, B = [[0, 0, -2], [0, 0, 0], [-1, 0, 0]], [[0, 0, -1], [-1, 0, 0], [-1, 0, 1]]
    with pytest.warns(IllConditionedWarning, match="pole -1 on the unit circle"):
        mateq.dare(A, B, np.diag([0, 4, 4]), np.diag([0, 0.5649, 0]))


@pytest.mark.parametrize("p", [2, 5, 24, 100])
def test_the_filter_of_an_autoregression(rng, p):
    """It knows the state after p steps, so its gain is the coefficients and its poles are zero."""
    A, first = np.eye(p, k=-1), np.eye(p, 1)
    A[0] = rng.uniform(-1.5, 1.5, p) / p
    X, K, poles = mateq.dare(A, first, 1.37 * first @ first.T, 0)
    assert distance(X, 1.37 * first @ first.T) < EPS and distance(K, A[:1]) < EPS
    assert not poles.any()


@pytest.mark.parametrize(("a", "steps"), [(0.9, 150), (1.15, 150), (2, 45), (0.5, 1)])
def test_a_pole_behind_a_long_delay(a, steps):
    """The regulator predicts the state, and the cost until its input arrives is a sum."""
    one, P = np.eye(1), (a * a + np.sqrt(a**4 + 4)) / 2
    X, K, poles = mateq.dare(*delayed(a * one, one, one, (steps,)))
    predictions = scipy.linalg.toeplitz(a ** np.arange(steps + 1.0), np.eye(steps + 1)[0])
    weights = np.r_[np.ones(steps), P]
    assert scaled_distance(X, predictions.T * weights @ predictions) < 1e-13
    assert np.allclose(K[0], a * P / (1 + P) * predictions[-1], rtol=1e-13, atol=0)
    assert not poles[:-1].any() and poles[-1] == pytest.approx(a / (1 + P), rel=1e-13)


def test_delays_of_a_large_plant_and_in_a_stack(rng, dtype):
    A, B = random(rng, 60, 60, dtype=dtype) / 12, random(rng, 60, 2, dtype=dtype)
    A, B, Q = delayed(A, B, np.eye(60), (2, 5))
    stack = np.array([A, A + 0.01 * np.eye(67)])  # The second has no delay.
    found = mateq.dare(stack, B, Q)
    for member, X in zip(stack, found.X, strict=True):
        assert distance(X, scipy.linalg.solve_discrete_are(member, B, Q, np.eye(2))) < 1e-11
    assert (found.poles == 0).sum(axis=1).tolist() == [7, 0]


def test_failures_behind_a_delay():
    one = np.eye(1)
    with pytest.raises(UnstableError, match=r"mode 2 .* do not reach it"):
        mateq.dare(*delayed(np.diag([2, 0.5]), np.eye(2, 1, -1), np.eye(2), (3,)))
    with pytest.raises(UnstableError, match="on the unit circle"):
        mateq.dare(*delayed(0.5 * one, one, one, (3,)), -1)
    with pytest.raises(OverflowError):
        mateq.dare(*delayed(1e8 * one, one, one, (20,)))


@pytest.mark.parametrize("module", [mateq, mateq.matlab])
@pytest.mark.parametrize("name", ["care", "dare"])
@pytest.mark.parametrize("scalar", [3, 3.0, np.float32(3), np.array(3), np.array([[3]])])
def test_a_scalar_weight_is_a_multiple_of_the_identity(rng, module, name, scalar):
    A, B, solver = random(rng, 4, 4), random(rng, 4, 2), getattr(module, name)
    expected = solver(A, B, 3 * np.eye(4), 3 * np.eye(2))
    assert all(map(np.array_equal, solver(A, B, scalar, scalar), expected))


def test_scipys_functions_take_no_scalar_for_a_matrix():
    with pytest.raises(ValueError, match=r"q must have shape \(2, 2\)"):
        mateq.scipy.solve_continuous_are(-np.eye(2), np.eye(2), 1, np.eye(2))


def test_the_reports_name_the_method():
    with mateq.record() as reports, mateq.errstate(failure="nan"):
        mateq.care([[0, 1], [0, 0]], [0, 1], 1)
        mateq.care(1, 1, 0)  # Q does not see the unstable mode.
        mateq.care(-1, 1, 5, -1)
    assert [(report.status, report.method, report.attempts) for report in reports] == [
        ("trusted", "doubling", 1),
        ("trusted", "subspace", 2),
        ("unstable", "subspace", 2),
    ]
    assert all(report.steps >= 1 and report.error < 1e-10 for report in reports[:2])
