"""The Riccati equations: against exact solutions, SciPy, and their own definitions."""

import numpy as np
import pytest
import scipy.linalg
from gallery.riccati import precise, published
from gallery.riccati.equation import Riccati
from support import EPS, H, conditioned, distance, random, scaled_distance, unitary

import mateq
from mateq import IllConditionedWarning, SingularEquationError, UnstableError

diag = scipy.linalg.block_diag
TURN = np.array([[0, 1.0], [-1, 0]])


def solver(discrete):
    return mateq.dare if discrete else mateq.care


def problem(rng, n, m, pencil, dtype=float):
    """A, B, Q, R, S and E, for an unstable plant and a definite cost."""
    C = random(rng, n + m, 2 * (n + m), dtype=dtype) / np.sqrt(n + m)
    P = C @ H(C)
    A, B = random(rng, n, n, dtype=dtype) / np.sqrt(n), random(rng, n, m, dtype=dtype)
    E = conditioned(rng, n, 2, dtype) * 1.5 if pencil else None
    return A, B, P[:n, :n], P[n:, n:], P[:n, n:], E


def assert_solution(discrete, found, A, B, Q, R, S, E):
    X, K, poles = found
    E = np.eye(len(A)) if E is None else E
    if discrete:
        L, weight, terms = H(B) @ X @ A + H(S), R + H(B) @ X @ B, [H(A) @ X @ A, -H(E) @ X @ E]
    else:
        L, weight, terms = H(B) @ X @ E + H(S), R, [H(A) @ X @ E, H(E) @ X @ A]
    terms += [Q, -H(L) @ K]
    assert np.array_equal(X, H(X)) and distance(weight @ K, L) < 1e-11
    assert abs(sum(terms)).max() <= 1e-13 * max(abs(term).max() for term in terms)
    expected = scipy.linalg.eigvals(A - B @ K, E)
    assert (abs(expected) < 1).all() if discrete else (expected.real < 0).all()
    assert abs(poles[:, None] - expected).min(axis=0).max() < 1e-7 * max(1, abs(expected).max())
    assert np.array_equal(poles, np.sort(poles))


@pytest.mark.parametrize(
    ("n", "m"), [(1, 1), (2, 5), (8, 2), (16, 4), (17, 33), (49, 20), (130, 50)]
)
def test_orders(rng, n, m, discrete, pencil, dtype):
    A, B, Q, R, S, E = given = problem(rng, n, m, pencil, dtype)
    before = [M if M is None else M.copy() for M in given]
    found = solver(discrete)(*given)
    assert found.X.dtype == found.K.dtype == dtype and found.K.shape == (m, n)
    assert all(map(np.array_equal, given, before))
    assert_solution(discrete, found, *given)
    if n < 20:
        peer = scipy.linalg.solve_discrete_are if discrete else scipy.linalg.solve_continuous_are
        assert distance(found.X, peer(A, B, Q, R, E, S)) < 1e-9


@pytest.mark.parametrize("n", [3, 40, 70])
def test_the_qz_algorithm_stands_behind_doubling(rng, n, discrete, pencil, dtype):
    """Q sees no mode, and the cheapest way to stabilize mirrors the unstable ones."""
    A, B, _, R, S, E = problem(rng, n, n, pencil, dtype)
    A = A + np.eye(n) * (1 if discrete else 0.3)
    found = solver(discrete)(A, B, np.zeros((n, n)), R, E=E)
    assert_solution(discrete, found, A, B, np.zeros((n, n)), R, 0 * S, E)
    modes = scipy.linalg.eigvals(A, E)
    mirrored = np.minimum(abs(modes), 1 / abs(modes)) if discrete else abs(modes.real)
    assert np.allclose(
        np.sort(abs(found.poles if discrete else found.poles.real)), np.sort(mirrored)
    )


def test_we_are_never_ten_times_worse_on_the_published_cases():
    small = [(name, equation) for name, equation in published.collections() if len(equation.A) < 10]
    assert len(small) > 25
    for name, equation in small:
        errors = published.errors(equation)
        assert errors["mateq"] <= 10 * max(EPS / 2, np.nanmin(list(errors.values()))), name


def test_a_chain_of_integrators_gives_butterworths_filter():
    n = 21
    K = mateq.care(np.eye(n, k=1), np.eye(n)[-1], np.diag(np.eye(n)[0])).K[0]
    angle = np.pi / (2 * n)
    coefficients = np.cumprod(np.cos(np.arange(n - 1) * angle) / np.sin(np.arange(1, n) * angle))
    assert np.allclose(K, np.r_[1, coefficients], rtol=1e-13, atol=0)


def test_a_gain_whose_weight_is_ill_conditioned(rng):
    """A is huge, so that B'XB has a condition of 1e12 or so."""
    for _ in range(12):
        A, B = (random(rng, 4, k) * 10 ** rng.uniform(-3, 3, (4, k)) for k in (4, 3))
        equation = Riccati(True, A, B, np.eye(4), np.eye(3))
        assert scaled_distance(mateq.dare(*equation.args).X, precise.solve(equation)) < 1e-10


@pytest.mark.parametrize("power", [-400, -60, 60, 400])
def test_the_sizes_of_the_matrices_do_not_matter(rng, power, discrete):
    A, B, Q, R, S, E = problem(rng, 5, 2, True)
    f, solve = 2.0**power, solver(discrete)
    X, K, poles = solve(A, B, Q, R, S, E)
    assert distance(solve(A, B, f * Q, f * R, f * S, E).X, f * X) < 1e-14
    assert distance(solve(A, f * B, Q, f * f * R, f * S, E).K, K / f) < 1e-14
    assert distance(solve(f * A, f * B, Q, R, S, f * E).X, X / f / f) < 1e-14
    if not discrete:
        assert distance(solve(f * A, f * B, f * Q, f * R, f * S, E).poles, f * poles) < 1e-12


def test_a_solution_that_does_not_fit():
    with pytest.raises(OverflowError):
        mateq.care(1e200, 1e-100, 1)


@pytest.mark.parametrize("options", [{"balance": False}, {"refine": False}, {"refine": True}])
def test_options(rng, options, discrete, pencil):
    given = problem(rng, 9, 3, pencil)
    assert_solution(discrete, solver(discrete)(*given, **options), *given)


def rotations(rng, A, B, Q, count=12):
    """The equation as it is, and in other coordinates, where rounding blurs its structure."""
    for k in range(count):
        U = unitary(rng, len(A)) if k else np.eye(len(A))
        yield U, (U @ A @ U.T, U @ B, U @ Q @ U.T)


@pytest.mark.parametrize(
    ("discrete", "A", "B", "mode"),
    [
        (False, diag(1, -2, 3), [0, 1, 1], 1),
        (False, diag(TURN + np.eye(2), -1), [0, 0, 1], 1 + 1j),
        (False, np.eye(2), [1, 1], 1),
        (False, diag(1e-4, -1e3, -1), [0, 1, 1], 1e-4),
        (False, diag(TURN, -1), [0, 0, 1], 1j),
        (False, diag(0, -1), [0, 1], 0),
        (True, diag(2, 0.5, 3), [0, 1, 1], 2),
        (True, diag(-1, 0.5), [0, 1], -1),
    ],
)
def test_a_mode_that_cannot_be_stabilized_is_named(rng, discrete, A, B, mode):
    for _, given in rotations(rng, A, B, np.eye(len(A))):
        with pytest.raises(UnstableError, match="cannot be stabilized") as caught:
            solver(discrete)(*given)
        (found,) = caught.value.eigenvalues
        assert complex(found.real, abs(found.imag)) == pytest.approx(mode, abs=1e-9)


def test_a_simple_eigenvalue_on_the_boundary_is_named():
    with pytest.raises(UnstableError, match=r"Hamiltonian .* on the imaginary axis") as caught:
        mateq.care(-1, 1, 5, -1)
    assert abs(caught.value.eigenvalues[0].imag) == pytest.approx(2)
    with pytest.raises(UnstableError, match=r"symplectic .* on the unit circle") as caught:
        mateq.dare(0.5, 1, 1, -1)
    assert abs(caught.value.eigenvalues[0]) == pytest.approx(1)


@pytest.mark.parametrize(
    ("discrete", "A", "B", "Q", "X"),
    [
        (False, diag(0, 1), [1, 1], diag(0, 3), diag(0, 3)),
        (False, diag(TURN, 2 * TURN, 1), [0, 1, 0, 1, 1], diag(0, 0, 0, 0, 3), diag(0, 0, 0, 0, 3)),
        (False, np.eye(2, k=1), [0, 1], np.zeros((2, 2)), np.zeros((2, 2))),
        (False, np.eye(2, k=1), [0, 1], diag(0, 4), diag(0, 2)),
        (False, np.array([[3, 1], [4, 2]]), [1, 1], -np.array([[11, 5], [5, 2]]), [[2, 1], [1, 1]]),
        (True, diag(1, 2), [1, 1], np.zeros((2, 2)), diag(0, 3)),
        (True, diag(TURN, 2), [0, 1, 1], np.zeros((3, 3)), diag(0, 0, 3)),
    ],
)
def test_poles_on_the_boundary_give_the_limit_and_a_warning(rng, discrete, A, B, Q, X):
    for U, given in rotations(rng, A, B, Q):
        with pytest.warns(IllConditionedWarning, match="limit of stabilizing") as caught:
            found = solver(discrete)(*given).X
        assert abs(U.T @ found @ U - X).max() < 1e-6 and caught[0].filename == __file__


def test_a_narrow_gap_that_the_data_determine_is_no_alarm():
    assert mateq.care(0, 1, 1e-30).poles == pytest.approx(-1e-15, rel=1e-6, abs=0)
    assert mateq.care(diag(-1e-9, -1e9), [0, 1], np.eye(2)).X[0, 0] == pytest.approx(5e8)
    assert mateq.dare(1, 1, 1e-20).X[0, 0] == pytest.approx(1e-10, rel=1e-9, abs=0)


def test_singular_matrices(rng, discrete):
    A, B, Q, R, S, E = problem(rng, 4, 2, True)
    E[3] = 1e-9 * (E[0] + E[1])
    with pytest.raises(SingularEquationError, match="E is singular"):
        solver(discrete)(A, B, Q, R, S, E)
    if discrete:
        X = mateq.dare(A, B, Q, np.ones((2, 2)))
        assert_solution(True, X, A, B, Q, np.ones((2, 2)), 0 * S, None)
    else:
        with pytest.raises(SingularEquationError, match="R is singular"):
            mateq.care(A, B, Q, np.ones((2, 2)))


def test_stacks(rng, discrete, dtype):
    A, B, Q, R, S, E = problem(rng, 4, 2, True, dtype)
    A, R = A + random(rng, 300, 1, 4, 4) / 9, R * np.array([1, 10, 100])[:, None, None]
    found = solver(discrete)(A, np.asfortranarray(B), Q, R, S, E)
    assert [M.shape for M in found] == [(300, 3, 4, 4), (300, 3, 2, 4), (300, 3, 4)]
    for i, j in (0, 0), (150, 2), (299, 1):
        single = solver(discrete)(A[i, 0], B, Q, R[j], S, E)
        assert all(np.array_equal(M[i, j], own) for M, own in zip(found, single, strict=True))
    assert solver(discrete)(A[:0], B, Q).X.shape == (0, 1, 4, 4)


def test_a_stack_names_its_member():
    B = np.ones((5, 1, 1))
    B[3] = 0
    with pytest.raises(UnstableError, match=r"index 3 .* mode 1 ") as caught:
        mateq.care(1, B, 1)
    assert caught.value.index == (3,)
    with pytest.warns(IllConditionedWarning, match="index 3"):
        mateq.care(0, 1, B)


def test_no_states_and_no_inputs(rng):
    assert [M.shape for M in mateq.care(np.eye(0), np.eye(0, 2), np.eye(0))] == [
        (0, 0),
        (2, 0),
        (0,),
    ]
    X, K, _ = mateq.dare([[0.5]], np.eye(1, 0), 3)
    assert X == 4 and K.shape == (0, 1)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"B": np.ones((3, 2))}, "B must have shape"),
        ({"Q": np.eye(2, k=1)}, "Q must be symmetric"),
        ({"R": [[1, 1], [0, 1]]}, "R must be symmetric"),
        ({"R": np.eye(3)}, r"R must have shape \(2, 2\)"),
        ({"S": np.ones((2, 3))}, "S must have shape"),
        ({"refine": 2}, "refine must be"),
        *(({name: np.full((2, 2), np.nan)}, f"{name} must be finite") for name in "ABQRSE"),
    ],
)
def test_bad_arguments(change, message, discrete):
    with pytest.raises(ValueError, match=message):
        solver(discrete)(**dict.fromkeys("ABQ", np.eye(2)) | change)


def test_a_weight_need_only_be_symmetric_to_rounding(rng):
    A, B, Q, R, *_ = problem(rng, 6, 2, False)
    skew = np.triu(np.ones((6, 6)), 1)
    expected = mateq.care(A, B, Q, R).X
    assert distance(mateq.care(A, B, Q + 1e-13 * skew, R).X, expected) < 1e-11
    assert distance(mateq.care(A, B, np.float32(Q + 1e-7 * skew), R, [], []).X, expected) < 1e-5
