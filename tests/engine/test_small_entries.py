"""Solutions with entries far smaller than balancing expects, or with zeros.

A fast delay beside a slow plant leads to the first, and so does a point source in a strong wind. A
sparse right side leads to the second. Warnings are errors.
"""

import numpy as np
import pytest
import scipy.linalg
from arrays import tridiagonal
from gallery import measures, reference
from gallery.equations import LYAPUNOV, Equation
from gallery.families.models import companion
from gallery.families.signals import butterworth_poles, pade_delay
from support import exact_solve, factor, lyapunov, lyapunov_terms, op, scaled_distance

import mateq

SLOW = np.array(
    [[-1, 2, 0, 1, 0], [-2, -1, 1, 0, 1], [0, 1, -3, 1, 0], [1, 0, 1, -4, 2], [0, 1, 0, -2, -2.0]]
)


def error(X, solver, *args, trans=0):
    exact = reference.compute(Equation(solver, args, trans), False)
    return measures.largest_ratio(exact.difference(X), exact.sizes)


@pytest.mark.parametrize("trans", [0, 1, 2, 3])
@pytest.mark.parametrize(("n", "delay"), [(6, 2.0**-10), (9, 2.0**-10), (15, 2.0**-7)])
def test_a_block_that_is_small_only_after_balancing_is_accurate(n, delay, trans):
    """After balancing, each of its rows and columns has a large entry outside the block."""
    A, B = pade_delay(n, delay), tridiagonal(4, 1e-3, 0, 1e-3) - np.diag([1e-2, 1, 1e2, 1e4])
    C = np.ones((n, 4))
    assert error(mateq.slsylv(A, B, C, trans=trans), "slsylv", A, B, C, trans=trans) < 1e-11


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("side", ["left", "right"])
def test_an_equation_with_a_companion_matrix_is_solved_accurately(side, sign, discrete, dtype):
    A, B = pade_delay(15, 2.0**-10), SLOW + (1j * np.eye(5, k=1) if dtype is complex else 0)
    C = np.outer(np.ones(15), [1, 2, 3, 4, 5j if dtype is complex else 5])
    if side == "right":
        A, B, C = B.T, A.T, C.T
    solver = "sldsyl" if discrete else "slsylv"
    X = getattr(mateq, solver)(A, sign * B, sign * C if discrete else C, sign=sign)
    assert error(X, solver, A, B, C) < 1e-11


@pytest.mark.parametrize(
    ("A", "B", "C", "trans"),
    [
        (
            pade_delay(12, 2.0**-10),
            companion(0.02 * butterworth_poles(15)),
            np.eye(12, 15)[::-1],
            3,
        ),
        (
            companion(2e-3 * butterworth_poles(13)),
            pade_delay(13, 1.2e-3),
            np.outer(np.eye(13)[-1], np.ones(13)),
            1,
        ),
    ],
)
def test_the_normwise_error_of_elimination_is_checked_too(A, B, C, trans):
    """Elimination can be accurate for the balanced equation, and not for the given one."""
    X = mateq.slsylv(A, B, C, trans=trans)
    assert error(X, "slsylv", A, B, C, trans=trans) < 1e-10


@pytest.mark.parametrize("delay", [2.0**-9, 2.0**-8])
@pytest.mark.parametrize("rate", [0.02, 0.1])
def test_a_correction_is_also_measured_without_scaling(delay, rate):
    """Many scalings equilibrate X. In the widest of them, a large error looks small."""
    for A, n, C in (
        (rate * tridiagonal(9, 1.9, -2, 0.1), 12, np.eye(9, 12)),
        (companion(rate * butterworth_poles(9)), 15, np.outer(np.eye(9)[-1], np.ones(15))),
    ):
        B = pade_delay(n, delay)
        assert error(mateq.slsylv(A, B, C), "slsylv", A, B, C) < 1e-10


@pytest.mark.parametrize("delay", [2.0**-11, 2.0**-13])
def test_elimination_solves_a_small_equation_that_schur_forms_cannot(delay, trans, dtype):
    A, B = pade_delay(12, delay), SLOW / 50 + (0.01j * np.eye(5, k=1) if dtype is complex else 0)
    E, F, C = np.eye(12) + np.eye(12, k=1) / 4, np.eye(5) + np.eye(5, k=-1) / 4, np.ones((12, 5))
    args = A, np.eye(12), -B, F, C, C[::-1] * np.arange(5)
    assert error(np.vstack(mateq.slgesg(*args, trans=trans)), "slgesg", *args, trans=trans) < 1e-10
    args = op(E @ A, trans), F, op(E, trans), B, C
    assert error(mateq.gsylv(*args), "gsylv", *args) < 1e-10


@pytest.mark.parametrize(("n", "m", "bits"), [(12, 40, 15), (15, 40, 13), (15, 6, 14), (18, 6, 13)])
def test_entries_that_only_refinement_has_found_are_checked_by_a_new_attempt(n, m, bits, trans):
    """Refinement can converge to wrong values. Beside order 40, the delay gets a Schur form."""
    A = pade_delay(n, 2.0**-bits)
    B = 1e-3 * sum(np.eye(m, k=k) for k in (-2, -1, 1, 2)) - np.diag(np.geomspace(1e-3, 1e4, m))
    C = np.outer(np.eye(n)[-1], np.ones(m))
    assert error(mateq.slsylv(A, B, C, trans=3 * trans), "slsylv", A, B, C, trans=3 * trans) < 1e-10


@pytest.mark.parametrize("n", [10, 11, 12])
@pytest.mark.parametrize("frequency", [1e3, 1e4, 1e5])
def test_small_entries_of_a_coupled_pair_are_accurate(n, frequency):
    A, C = companion(frequency * butterworth_poles(n)), np.outer(np.eye(n)[0], np.ones(6))
    args = A.T, np.eye(n), tridiagonal(6, 0, 1e-3, -1e-3), np.eye(6), C, 0 * C
    exact = reference.compute(Equation("slgesg", args, 1), False)
    difference = exact.difference(np.vstack(mateq.slgesg(*args, trans=1)))
    assert measures.largest_ratio(difference, exact.sizes) <= max(1e-10, 1000 * exact.inherent)


@pytest.mark.parametrize("n", [9, 10, 11, 12])
def test_the_error_of_a_badly_scaled_elimination_is_not_taken_for_inherent(n):
    A, C = companion(1e4 * butterworth_poles(n)), np.outer(np.eye(n)[0], np.ones(6))
    args = A, np.eye(n), -1e-3 * tridiagonal(6, 1, -2, 1), np.eye(6), C, C
    X = np.vstack(mateq.slgesg(*args, trans=1))
    assert error(X, "slgesg", *args, trans=1) < 1e-10


@pytest.mark.parametrize("n", [8, 9])
def test_a_lyapunov_equation_with_an_indefinite_solution_is_eliminated(n, trans, recwarn):
    """The hardest spans 1e100, and with some of OpenBLAS's kernels gets a warning instead."""
    A = scipy.linalg.block_diag(pade_delay(n, 2.0**-12), SLOW / 50)
    A[0, -1] = 1
    for k in 1, n - 1, n + 1:
        C = np.eye(n + 5, k=k) + np.eye(n + 5, k=-k)
        X = mateq.sllyap(A, C, trans=trans)
        if (n, k, trans) == (9, 1, 0) and recwarn:
            recwarn.pop(mateq.IllConditionedWarning)
        else:
            assert error(X, "sllyap", A, C, trans=trans) < 1e-10
        assert np.array_equal(X, X.T) and not recwarn


def test_an_equation_too_large_to_eliminate_is_refused_if_it_has_no_correct_digit():
    """Elimination takes up to 1,024 unknowns. Without it, X errs by 3000 times its own size."""

    def solve(m):
        A, B = pade_delay(12, 2.0**-13), tridiagonal(m, 0.02, -0.04, 0.01)
        mateq.slgesg(A, np.eye(12), -B, np.eye(m), *np.ones((2, 12, m)), trans=1)

    with mateq.record() as reports, pytest.raises(mateq.SingularEquationError, match="no correct"):
        solve(42)
        solve(43)
    assert [report.status for report in reports] == ["trusted", "singular"]
    assert reports[0].method == "kronecker"


def test_point_source_in_a_strong_wind(rng, discrete, pencil):
    """Upwind of the source, the entries are too small for the residual to resolve."""
    solver = LYAPUNOV[discrete, pencil]
    for _ in range(40):
        n, wind, back = rng.integers(9, 15), rng.uniform(0.2, 0.7), 10 ** rng.uniform(-5, -3.5)
        A = tridiagonal(n, wind, discrete - wind - back - 0.05, back)
        E = tridiagonal(n, -back / 10, 1, -back / 10) if pencil else None
        b = np.eye(n)[:, [n - rng.integers(2, 5)]]
        exact = reference.compute(Equation(solver, (A, *[E] * pencil, -b @ b.T), 1), True)
        U = factor(A, E, b, discrete, trans=1)
        for X in lyapunov(A, E, -b @ b.T, discrete, trans=1), U @ U.T:
            assert measures.largest_ratio(exact.difference(X), exact.sizes) < 1e-10


def series(A, B, C):
    """The solution of ``X = A X B + C``. Without negative entries, no sum cancels."""
    for _ in range(12):
        A, B, C = A @ A, B @ B, C + A @ C @ B
    return C


@pytest.mark.parametrize("seed", range(20))
def test_point_source_is_accurate_in_every_entry(seed):
    """A point source between two kernels that fall by a factor of 33 from point to point."""
    n, rng = 100, np.random.default_rng(seed)
    A, B = 0.8 * rng.random((2, n, n)) * scipy.linalg.toeplitz(0.03 ** np.arange(n))
    C = np.eye(n, 1) @ np.eye(1, n)
    exact = series(A, B, C)
    sizes = measures.yardstick(exact, definite=False, coupled=False)
    assert measures.largest_ratio(mateq.sldsyl(-A, B, C) - exact, sizes) < 1e-10


@pytest.mark.parametrize("ratio", [0.3, 1])
@pytest.mark.parametrize("flow", np.geomspace(0.02, 0.1, 14)[[3, 4, 9, 11, 12]])
def test_a_definite_sylvester_solution_is_accurate_against_its_diagonal(flow, ratio):
    A, C = tridiagonal(100, ratio * flow, 0.3, flow), np.diag(np.eye(100)[0])
    assert scaled_distance(mateq.sldsyl(-A.T, A, C), series(A.T, A, C)) < 1e-10


def test_a_row_that_rounds_to_zero_is_not_accepted():
    """Each state sees the one before through 1e-26, so the last diagonal entry comes out as 0."""
    A = np.diag([0.9866575917601609, 0.12799923778154487, 0.42472156023225427, 0.9841367189909581])
    A += np.diag([0.6807600664826823, 0.44911266809676625, 0.012384264672974467], -1)
    A += np.diag([1.100424199738344e-26, 5.187313932514787e-27, 1.2395876265385062e-26], 1)
    b = np.eye(4)[[1]]
    U, exact = mateq.slstst(A, b), exact_solve(lyapunov_terms(A, None, True), -b.T @ b)
    assert scaled_distance(U.T @ U, exact) < 1e-10


@pytest.mark.parametrize(
    ("A", "E", "weight"),
    [
        (
            [-22.549611243109986, -5.737142548521516e-39, 10218.328649993644, -2432.7258378051315],
            [121.31792920266327, 0, 1356.9090193372672, 848.0681370857919],
            2.0**29,
        ),
        (
            [-9.797183413532812e-4, 4.185888641167729e-25, -66.19930525686753, -6284.8320983999465],
            [0.00973685199855544, 0, 657.9164750585012, 52633.31800468009],
            2.0**20,
        ),
    ],
)
def test_a_small_correction_is_no_proof_for_a_much_smaller_row(A, E, weight, dtype):
    """The residual of that row is lost in the rounding of the other's."""
    A, E, C = np.reshape(A, (2, 2)), np.reshape(E, (2, 2)), np.diag([0, -weight])
    X = mateq.slgely(A.astype(dtype), E, C, trans=1)
    assert scaled_distance(X, exact_solve(lyapunov_terms(A.T, E.T, False), C)) < 1e-10


def test_a_small_correction_is_no_proof_for_a_factor_with_a_zero_row(dtype):
    A, b = 0.6473238506172642 * np.eye(2), np.array([[16.0, 0]])
    A[0, 1], A[1, 0] = 3.3075477379339714e-40, 1.7757261705481482e-31
    U, exact = mateq.slstst(A + dtype(0), b), exact_solve(lyapunov_terms(A, None, True), -b.T @ b)
    assert scaled_distance(U.conj().T @ U, exact) < 1e-10


def test_rounding_errors_that_repeat_are_not_taken_for_convergence():
    A = np.eye(3, k=-1) - np.diag([0.10181916334872101, 1.01819163348721, 1.01819163348721])
    A[0, 2], C = 1.9670137699775962e-36, np.diag([0, 0, -2.0])
    exact = exact_solve(lyapunov_terms(A.T, None, False), C)
    assert scaled_distance(mateq.sllyap(A, C, trans=1), exact) < 1e-10


def test_rows_that_cancel_whatever_the_coefficients_draw_no_warning(rng, pencil, dtype):
    """They are set to zero, unless a correction happens to leave their errors unchanged."""
    noise = []
    for k, c, e in rng.uniform(0.01, 3, (20, 3)):
        A, C = np.array([[0, 1], [-k, -c]], dtype), np.array([[0.0, 2], [2, 0]])
        E = np.diag([1, e]) if pencil else None
        X = lyapunov(A, E, C, False, trans=1)
        assert abs(k * X[0, 0] + 2) < 1e-11
        noise.append(max(abs(X.flat[1:])))
    assert max(noise) < 1e-40 and np.count_nonzero(noise) < 5


def test_zero_rows_of_a_reducible_stein_equation_draw_no_warning():
    A = scipy.linalg.block_diag(companion(np.array([0.99, 0.98, 0.999, -0.97])), np.eye(2, k=1))
    C = np.zeros((6, 6))
    C[0, 5] = C[5, 0] = 1
    assert np.array_equal(mateq.slstei(A, C), -C)
