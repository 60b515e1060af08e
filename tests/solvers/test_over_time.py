"""Riccati equations over time: against high precision, closed forms, SciPy and our own `dare`."""

import numpy as np
import pytest
import scipy.integrate
import scipy.linalg
from gallery import over_time
from gallery.over_time.equation import reference
from support import H, distance, hermitian, random, scaled_distance, stable

import mateq
from mateq import (
    ConvergenceError,
    IllConditionedWarning,
    SingularEquationError,
    UnstableError,
    difference_riccati,
    differential_riccati,
)

I2, TURN = np.eye(2), np.array([[0.0, 1], [-1, 0]])
INTEGRATOR = [[0, 1], [0, 0]], [0, 1]


def scalars(*values):
    return np.reshape(values, (-1, 1, 1))


def regulator(rng, n, m, dtype=float, stack=()):
    C = random(rng, *stack, n + m, n + m, dtype=dtype)
    cost = H(C) @ C / (n + m) + np.eye(n + m)
    A, B = (random(rng, *stack, n, k, dtype=dtype) / n**0.5 for k in (n, m))
    return A, B, cost[..., :n, :n], cost[..., n:, n:], cost[..., :n, n:]


@pytest.mark.parametrize("family", over_time.FAMILIES)
def test_no_member_of_the_gallery_is_missed(family):
    assert over_time.run([family], range(1, 7))[1] == []


def test_the_reference_agrees_with_an_integrator(rng, dtype):
    A, B, Q, R, S = given = regulator(rng, 3, 2, dtype)

    def slope(_, x):
        X = x.reshape(3, 3)
        return (H(A) @ X + X @ A - (X @ B + S) @ np.linalg.solve(R, H(X @ B + S)) + Q).ravel()

    found = scipy.integrate.solve_ivp(slope, (0, 2), Q.ravel(), "DOP853", rtol=1e-12, atol=1e-12)
    X, _ = reference(over_time.Timed(*given, Q, t=np.array([0, 0.5, 2])))
    assert distance(X[0].ravel(), found.y[:, -1]) < 1e-10


@pytest.mark.parametrize("n", [17, 33, 50])
def test_large_orders_reach_the_algebraic_solution(rng, n, dtype):
    """In both precisions, on both sides of the orders at which the products change their method."""
    given = regulator(rng, n, n // 2, dtype)
    exact, prior = mateq.dare(*given), [None, 1e14][n % 2 == (dtype is float)]
    for found in (
        difference_riccati(*given, steps=100, terminal=prior),
        difference_riccati(*given, steps=3, periodic=True),
    ):
        assert distance(found.X[0], exact.X) < 1e-11 and distance(found.K[0], exact.K) < 1e-11
    exact, found = mateq.care(*given), differential_riccati(*given, t=[0, 1e3], terminal=prior)
    assert distance(found.X[0], exact.X) < 1e-11 and distance(found.K[0], exact.K) < 1e-11
    assert np.array_equal(found.X, H(found.X))


@pytest.mark.parametrize("length", [1e2, 1e9, 1e300])
def test_an_interval_of_any_length(length):
    X, K = differential_riccati(*INTEGRATOR, np.diag([4, 5]), t=[-length, 0])
    assert (
        distance(X[0], np.array([[6, 2], [2, 3]])) < 1e-12
        and distance(K[0], np.array([2, 3])) < 1e-12
    )


@pytest.mark.parametrize(
    ("A", "B", "Q", "terminal", "length", "diagonal"),
    [
        (np.diag([1, -1]), [1, 1], np.diag([0, 1]), 0, 1e12, [0, 2**0.5 - 1]),
        (np.diag([1, -1e-3]), I2, 0, 1, 3e4, [2, 1 / (501 * np.exp(60) - 500)]),
        (np.diag([-1e8, -1]), None, 0, 1, 50, [0, np.exp(-100)]),
        (1, None, 0, 1, 300, [np.exp(600)]),
        (TURN, None, 1, 0, 1e12, [1e12, 1e12]),
        (INTEGRATOR[0], None, np.diag([1, 0]), 0, 1e15, [1e15, 1e45 / 3]),
        (*INTEGRATOR, 0, 1e30, 1, [12, 4]),
    ],
    ids=["unseen", "slow decay", "stiff", "growth", "undamped", "integrators", "hard constraint"],
)
def test_closed_forms(A, B, Q, terminal, length, diagonal):
    X = differential_riccati(A, B, Q, t=[0, length], terminal=terminal).X[0]
    assert np.diagonal(X) == pytest.approx(diagonal, rel=1e-11, abs=0)


def test_the_far_end_of_a_long_chain_is_accurate():
    """Its entries come from powers of A far beyond the degree of the approximant."""
    n, factorials = 16, np.cumprod(np.r_[1.0, np.arange(1, 16)])
    X = differential_riccati(np.eye(n, k=1), None, np.diag(np.eye(n)[0]), t=[0, 0.25]).X[0]
    powers = np.arange(n) + np.arange(n)[:, None] + 1
    assert scaled_distance(X, 0.25**powers / powers / np.outer(factorials, factorials)) < 1e-11


@pytest.mark.parametrize("start", [0, 1e9])
def test_a_fine_grid_is_taken_as_it_is(start):
    t = start + np.linspace(0, 3, 3001)
    X = differential_riccati(0, 1, 1, t=t).X.ravel()
    assert np.allclose(X, np.tanh(t[-1] - t), rtol=1e-11, atol=0)


def test_each_gain_has_the_coefficients_of_its_interval():
    X, K = differential_riccati(0, scalars(1, 2, 3), 1, t=[0, 1, 1, 2], terminal=1)
    assert X[1] == X[2] and K.ravel() == pytest.approx(X.ravel() * [1, 2, 3, 3])


@pytest.mark.parametrize(
    ("given", "t", "interval", "time"),
    [
        ((0, 1, 1, -1), [0, 1, 2, 3], 1, 3 - np.pi / 2),
        ((0, 1, -1, 1), [0, 2 * np.pi + 0.1], 0, 1.5 * np.pi + 0.1),
        ((0 * I2, I2, 1, -1), [0, np.pi + 0.1], 0, np.pi / 2 + 0.1),
        ((0 * I2, I2, 1, np.diag([1, -1])), [-5, -4, 0], 1, -np.pi / 2),
    ],
    ids=["once", "twice", "two at once", "indefinite"],
)
def test_an_escape_names_its_interval(given, t, interval, time):
    with pytest.raises(
        UnstableError, match=f"escapes to infinity in interval {interval}"
    ) as caught:
        differential_riccati(*given, t=t)
    assert caught.value.index == (interval,)
    assert float(str(caught.value).split("t = ")[-1]) == pytest.approx(time, rel=1e-5)


def test_a_solution_just_short_of_its_escape():
    end = np.pi / 2 - 1e-6
    assert differential_riccati(0, 1, 1, -1, t=[0, end]).X[0] == pytest.approx(np.tan(end), 1e-9)


@pytest.mark.parametrize("margin", [-1e-4, 1e-4])
def test_a_brief_escape_is_not_missed(margin):
    """inv(X) is a multiple of I plus a part that turns. An eigenvalue touches 0 and returns."""
    given, terminal = (TURN, I2, 0, np.diag([1, -1])), 1 / (1 + margin)
    if margin > 0:
        X = differential_riccati(*given, t=[0, np.pi], terminal=terminal).X[0]
        assert distance(X, terminal * I2) < 1e-9
    else:
        with pytest.raises(UnstableError, match="escapes"):
            differential_riccati(*given, t=[0, np.pi], terminal=terminal)


def test_an_endless_swing_does_not_hang():
    with pytest.raises(ConvergenceError, match="could not be followed in interval 0"):
        differential_riccati(TURN, I2, 0, np.diag([1, -1]), t=[0, 1e9], terminal=0.9)


def test_a_bisection_on_a_long_horizon_ends_at_the_h_infinity_level():
    low, high = 0.1, 10
    for _ in range(20):
        level = (low * high) ** 0.5
        try:
            differential_riccati(np.diag([-1, -1e6]), [1, 1], 1, -(level**2), t=[0, 1e4])
            high = level
        except UnstableError:
            low = level
    assert high == pytest.approx(1, rel=1e-4)


@pytest.mark.parametrize("steps", [1, 2, 7])
def test_a_period_agrees_with_the_lifted_equation(rng, steps, dtype):
    given = regulator(rng, 3, 2, dtype, (steps,))
    X, K = difference_riccati(*given, periodic=True)
    A, B, Q, R, S = (scipy.linalg.block_diag(*M) for M in given)
    lifted = scipy.linalg.solve_discrete_are(np.roll(A, 3, 0), np.roll(B, 3, 0), Q, R, s=S)
    assert distance(scipy.linalg.block_diag(*X[:-1]), lifted) < 1e-10
    assert np.array_equal(X[0], X[-1]) and K.shape == (steps, 2, 3)


@pytest.mark.parametrize(
    ("given", "steps", "diagonal"),
    [
        ((2, 1, 0), 1000, [3]),
        ((np.diag([1e15, 1e-15]), I2, 0), 2, [1e30, 0]),
        ((np.diag([10, 0.1]), I2, 0), 30, [99, 0]),
        ((0.9, 1, 0), 3, [0]),
        ((1, 1, 1e-20), 10, [1e-10 + 5e-21]),
        ((0.5, 1, 1, 0), 4, [1]),
    ],
)
def test_periods_in_closed_form(given, steps, diagonal):
    X = difference_riccati(*given, steps=steps, periodic=True).X
    assert np.diagonal(X[0]) == pytest.approx(diagonal, rel=1e-12, abs=1e-60)


def test_units_that_change_over_the_period():
    Q = scalars(1e-20, 1e20)
    X = difference_riccati(0.5, 1, Q, 0, periodic=True).X
    assert X.ravel() == pytest.approx([1e-20, 1e20, 1e-20], rel=1e-12, abs=0)


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ((np.diag([2, 0.5]), [0, 1], 1), "the mode 4 cannot be stabilized"),
        ((scalars(2, 0.6), None, 0), "the mode 1.2 cannot be stabilized"),
        ((scalars(2, 0.5), None, 1), "the mode 1 cannot be stabilized"),
        ((1e15, None, 1), "the mode 1e\\+30 cannot be stabilized"),
        ((0.5, 1, 1, -2), "on the unit circle"),
    ],
)
def test_a_period_without_a_stabilizing_solution(given, words):
    with pytest.raises(UnstableError, match=words):
        difference_riccati(*given, steps=2, periodic=True)


@pytest.mark.parametrize("given", [(TURN, [0, 1], 0), (np.diag([1, 2]), I2, np.diag([0, 1]))])
def test_a_multiplier_on_the_unit_circle_is_warned_of(given):
    with pytest.warns(IllConditionedWarning, match="multiplier on the unit circle"):
        assert abs(difference_riccati(*given, steps=4, periodic=True).X[:, 0]).max() < 1e-7


def test_a_solution_that_is_zero_by_cancellation_draws_no_warning():
    V = np.array([[5.7, -0.1], [-0.1, 5.3]])
    assert abs(difference_riccati([[-0.1, 0], [0.5, -0.5]], I2, V, V, V, steps=50).X).max() < 1e-25


def test_a_prior_that_is_too_wide_warns_and_then_raises():
    given = np.array([[1, 0], [0.3, 1]]), [1, 0.7], 0
    exact = difference_riccati(*given, steps=4, terminal=1e16).X[0]
    with pytest.warns(IllConditionedWarning, match="rounding errors leave a relative error"):
        assert distance(difference_riccati(*given, steps=4, terminal=1e26).X[0], exact) < 1e-3
    with pytest.raises(SingularEquationError):
        difference_riccati(*given, steps=4, terminal=1e38)


def test_failures_name_their_step():
    with pytest.raises(SingularEquationError, match=r"R \+ B'XB is singular in step 1"):
        difference_riccati(1, scalars(1, 0, 1), 1, 0, terminal=1)
    with pytest.raises(SingularEquationError, match=r"R is singular .* in interval 0"):
        differential_riccati(I2, I2, 1, [np.outer([1, 0.1], [1, 0.1]), I2], t=[0, 1, 2])
    with pytest.raises(OverflowError, match="in step 144"):
        difference_riccati(10, None, 1, steps=300)
    with pytest.raises(OverflowError, match="in interval 1"):
        differential_riccati(1, None, 1, t=[0, 1, 1e9])


def test_reports_and_nan():
    with mateq.record() as reports, mateq.errstate(failure="nan"):
        difference_riccati(1, 1, 1, steps=3)
        difference_riccati(1, 1, 1, steps=3, periodic=True)
        differential_riccati(np.diag([-1e9, -1]), [1, 1], 1, t=[0, 1])
        failed = (
            differential_riccati(0, 1, 1, -1, t=[0, 2]),
            difference_riccati(np.nan, 1, 1, steps=2),
        )
    assert [(r.status, r.method, r.attempts) for r in reports] == [
        ("trusted", "recursion", 1),
        ("trusted", "recursion", 1),
        ("trusted", "doubling", 2),
        ("unstable", "doubling", 1),
        ("not finite", "recursion", 1),
    ]
    assert reports[0].error < 1e-14 and reports[1].steps > 0
    assert all(np.isnan(M).all() and M.size for result in failed for M in result)


def test_shapes_and_layouts(rng):
    A, B, Q = stable(rng, 3), random(rng, 3, 2), hermitian(rng, 3, complex) + 9 * np.eye(3)
    usual = difference_riccati(A, B, Q, steps=4, terminal=Q)
    given = np.broadcast_to(A, (4, 3, 3)), np.asfortranarray([B] * 4), Q[None].copy()
    copies = [M.copy() for M in given]
    for found, expected in zip(difference_riccati(*given, terminal=Q), usual, strict=True):
        assert distance(found, expected) < 1e-14
    assert all(map(np.array_equal, given, copies)) and np.array_equal(usual.X[-1], Q)

    def shapes(result):
        return result.X.shape, result.K.shape

    assert shapes(difference_riccati(A, None, Q, steps=2)) == ((3, 3, 3), (2, 0, 3))
    assert shapes(difference_riccati(np.zeros((0, 3, 3)), B, Q)) == ((1, 3, 3), (0, 2, 3))
    assert shapes(differential_riccati(*np.zeros((3, 0, 0)), t=[0, 1])) == ((2, 0, 0), (2, 0, 0))
    assert differential_riccati(0, 3, 1, t=[5], terminal=2).K.tolist() == [[[6]]]


@pytest.mark.parametrize(
    ("given", "options", "words"),
    [
        ((1, 1, 1), {}, "steps must be given"),
        ((1, 1, 1), {"steps": -1}, "steps must be a non-negative integer"),
        ((scalars(1, 1), 1, 1), {"steps": 3}, "A has 2 members, .* but steps is 3"),
        ((scalars(1, 1), scalars(1, 1, 1), 1), {}, "B has 3 members, .* but A has 2"),
        ((np.ones((2, 2, 1, 1)), 1, 1), {}, "A must have at most 3 axes"),
        ((1, 1, 1), {"steps": 2, "terminal": scalars(1, 1)}, "terminal must have at most 2 axes"),
        ((1, 1, 1), {"steps": 2, "periodic": True, "terminal": 1}, "leave out terminal"),
        ((1, 1, 1), {"steps": 0, "periodic": True}, "at least 1"),
        ((1, None, 1, 1), {"steps": 2}, "they need B"),
        ((I2, I2, TURN), {"steps": 2}, "Q must be symmetric"),
        ((I2, I2, 1), {"steps": 2, "terminal": TURN}, "terminal must be symmetric"),
        ((1, scalars(1, np.inf), 1), {}, r"B must be finite, .* at \(1, 0, 0\)"),
        ((1, 1, 1), {"t": 5}, "t must be a sequence"),
        ((1, 1, 1), {"t": [1, 0]}, "ascending order"),
        ((1, 1, 1), {"t": [0, np.inf]}, "t must be finite"),
        ((1, 1, 1), {"t": [0, np.nan, 1]}, "t must be finite"),
        ((scalars(1, 1, 1), 1, 1), {"t": [0, 1, 2]}, "A has 3 members, .* t has 2 intervals"),
    ],
)
def test_wrong_arguments(given, options, words):
    with pytest.raises(ValueError, match=words):
        (differential_riccati if "t" in options else difference_riccati)(*given, **options)
