"""`record`, `errstate` and `Report`, through the public functions. Warnings are errors."""

import asyncio
import dataclasses
import math
import threading
import warnings

import gallery
import numpy as np
import pytest
import scipy.linalg
import scipy.sparse as sp
import threadpoolctl
from gallery import solvers
from support import EPS, hermitian, random, stable, unitary

import mateq
from mateq import IllConditionedWarning, SingularEquationError, UnstableError
from mateq._base import codes
from mateq._base.arrays import CORE, REAL


def like(M):
    return np.eye(M.shape[-1])


def coupled(A, C, **options):
    return mateq.slgesg(A, like(A), -A, like(A), C, C, **options)


#: Each is called with a matrix A and a Hermitian C, or with stacks of them. All solve the equation
#: if the eigenvalues of A lie in the left half of the unit disc, and fail for those of `bad`.
SOLUTIONS = {
    "sllyap": mateq.sllyap,
    "slstei": mateq.slstei,
    "slgely": lambda A, C: mateq.slgely(A, like(A), C),
    "slgest": lambda A, C: mateq.slgest(A, like(A), C),
    "slsylv": lambda A, C: mateq.slsylv(A, A, C),
    "sldsyl": lambda A, C: mateq.sldsyl(A, A, C),
    "gsylv": lambda A, C: mateq.gsylv(A, like(A), like(A), A, C),
    "slgesg": coupled,
    "sllyap-sep": lambda A, C: mateq.sllyap(A, C, return_sep=True),
    "slgest-sep": lambda A, C: mateq.slgest(A, like(A), C, return_sep=True),
    "slgesg-dif": lambda A, C: coupled(A, C, return_dif=True),
    "Lyapunov.solve": lambda A, C: mateq.Lyapunov(A).solve(C, trans=True),
    "Sylvester.solve": lambda A, C: mateq.Sylvester(A, A).solve(C),
    "scipy-continuous": mateq.scipy.solve_continuous_lyapunov,
    "scipy-discrete": mateq.scipy.solve_discrete_lyapunov,
    "scipy-sylvester": lambda A, C: mateq.scipy.solve_sylvester(A, A, C),
    "matlab.lyap": mateq.matlab.lyap,
    "matlab.dlyap": mateq.matlab.dlyap,
    "matlab.lyap-sylvester": lambda A, C: mateq.matlab.lyap(A, A, C),
}
FACTORS = {
    "slstly": mateq.slstly,
    "slstst": mateq.slstst,
    "slgsly": lambda A, C: mateq.slgsly(A, like(A), C),
    "slgsst": lambda A, C: mateq.slgsst(A, like(A), C),
    "Lyapunov.cholesky": lambda A, C: mateq.Lyapunov(A).cholesky(C),
    "matlab.lyapchol": mateq.matlab.lyapchol,
    "matlab.dlyapchol": mateq.matlab.dlyapchol,
}
STACKABLE = SOLUTIONS | FACTORS
#: These take no stacks.
PROGRAMS = {
    "arlyap": lambda A, C: mateq.arlyap(A, C).X,
    "dglp": lambda A, C: mateq.dglp(A, like(A), C).X,
    "dglphm": lambda A, C: mateq.dglphm(A, like(A), C).U,
    "gramians": lambda A, C: mateq.gramians(A, C, C)[:2],
    "hankel_singular_values": lambda A, C: mateq.hankel_singular_values(A, C, C),
    "h2_norm": lambda A, C: mateq.h2_norm(A, C, C),
    "balanced_truncation": lambda A, C: mateq.balanced_truncation(A, C, C, order=1)[:3],
    "sparse.lyapunov": lambda A, C: mateq.sparse.lyapunov(sp.csc_array(A), C),
    "sparse.gramians": lambda A, C: mateq.sparse.gramians(sp.csc_array(A), C, C)[:2],
    "sparse.hankel": lambda A, C: mateq.sparse.hankel_singular_values(sp.csc_array(A), C, C),
    "sparse.h2_norm": lambda A, C: mateq.sparse.h2_norm(sp.csc_array(A), C, C),
    "sparse.truncation": lambda A, C: mateq.sparse.balanced_truncation(A, C, C, order=1)[:3],
}
EVERY = STACKABLE | PROGRAMS


def good(rng, n, *stack):
    return random(rng, *stack, n, n) / (4 * n) - np.eye(n) / 2


def bad(n):
    """Its eigenvalues 0 and +-i make every kind of equation singular."""
    return scipy.linalg.block_diag(0, [[0, 1], [-1, 0]], -np.eye(n - 3) / 2)


def failure_of(name):
    singular = name in SOLUTIONS or name in ("arlyap", "dglp")
    return ("singular", SingularEquationError) if singular else ("unstable", UnstableError)


def parts(result):
    return [np.asarray(M) for M in (result if isinstance(result, tuple) else [result])]


def fields(report):
    return dataclasses.astuple(report)


def reported(function, *arguments, **options):
    """The result of a call and its one report."""
    with mateq.record() as reports:
        result = function(*arguments, **options)
    (report,) = reports
    return result, report


def doubtful():
    """A matrix with two eigenvalues whose sum is 32 ulps, for a right side that does not mind."""
    return np.diag([1, -1 + 32 * EPS, -2, -3, -4, -5, -6, -7]) + np.eye(8, k=1), np.eye(8)


def heat(n):
    return sp.diags_array([1.0, -2, 1], offsets=[-1, 0, 1], shape=(n, n), format="csc")


@pytest.mark.parametrize("name", EVERY)
@pytest.mark.parametrize("n", [2, 12])
def test_a_call_adds_one_report_and_keeps_its_result(rng, name, n):
    A, C = good(rng, n), hermitian(rng, n)
    expected = parts(EVERY[name](A, C))
    for _ in range(2):  # a solver remembers its checks
        result, report = reported(EVERY[name], A, C)
        assert all(map(np.array_equal, parts(result), expected))
        assert list(map(type, fields(report))) == [str, str, int, int, float, float]
        assert (report.status, report.attempts) == ("trusted", 1)
        assert report.method == "schur" or (n == 2 and report.method == "kronecker")
        assert not report.error > 1e-11 and not report.condition > 1e4


@pytest.mark.parametrize("name", EVERY)
@pytest.mark.parametrize("n", [3, 12])
def test_a_failure_is_reported_whether_it_raises_or_gives_nan(name, n):
    status, exception = failure_of(name)
    with mateq.record() as reports:
        with pytest.raises(exception):
            EVERY[name](bad(n), np.eye(n))
        with mateq.errstate(failure="nan"):
            result = EVERY[name](bad(n), np.eye(n))
    assert all(M.size and np.isnan(M).all() for M in parts(result))
    assert [(r.status, math.isnan(r.error)) for r in reports] == [(status, True)] * 2


@pytest.mark.parametrize("name", EVERY)
@pytest.mark.parametrize("which", [0, 1])
def test_data_that_are_not_finite_are_a_failure(rng, name, which):
    given = [good(rng, 9), hermitian(rng, 9)]
    given[which][1, 1] = np.inf
    with mateq.record() as reports, pytest.raises(ValueError, match="must be finite"):
        EVERY[name](*given)
    # A kept equation is refused when it is made, and that solves nothing.
    solves = which or not name.startswith(("Lyapunov", "Sylvester"))
    assert [report.status for report in reports] == ["not finite"] * solves
    with mateq.errstate(failure="nan"):
        result, report = reported(EVERY[name], *given)
    assert report.status == "not finite" and all(np.isnan(M).all() for M in parts(result))


@pytest.mark.parametrize("name", STACKABLE)
@pytest.mark.parametrize("n", [3, 12])
@pytest.mark.parametrize("field", [float, complex])
def test_only_the_failed_members_of_a_stack_are_nan(rng, name, n, field):
    A, C = good(rng, n, 2, 4), np.array([hermitian(rng, n, field) for _ in range(8)])
    C, (status, _), solve = C.reshape(A.shape), failure_of(name), STACKABLE[name]
    expected = parts(solve(A, C))
    A[0, 1], A[1, 0, 0, 1], C[1, 2, 1, 1] = bad(n), np.nan, np.inf
    with mateq.errstate(failure="nan"):
        result, report = reported(solve, A, C)
    assert report.status.tolist() == [
        ["trusted", status, "trusted", "trusted"],
        ["not finite", "trusted", "not finite", "trusted"],
    ]
    failed = report.status != "trusted"
    assert {field.shape for field in fields(report)} == {(2, 4)}
    assert np.isnan(report.error[failed]).all()
    for M, unharmed in zip(parts(result), expected, strict=True):
        assert np.isnan(M[failed]).all() and np.array_equal(M[~failed], unharmed[~failed])
    for M, alone in zip(parts(result), parts(solve(A[1, 3], C[1, 3])), strict=True):
        assert np.array_equal(M[1, 3], alone)


@pytest.mark.parametrize("name", STACKABLE)
@pytest.mark.parametrize(
    ("left", "right", "n"),
    [
        ((2, 1), (3,), 9),
        ((), (3,), 2),
        ((3,), (), 1),
        ((0,), (), 4),
        ((), (2, 0), 4),
        ((2,), (), 0),
    ],
)
def test_each_field_has_the_shape_of_the_stack(rng, name, left, right, n, dtype):
    C = np.broadcast_to(hermitian(rng, n, dtype), (*right, n, n))
    _, report = reported(STACKABLE[name], good(rng, n, *left), C)
    assert {field.shape for field in fields(report)} == {np.broadcast_shapes(left, right)}
    assert "".join(field.dtype.kind for field in fields(report)) == "UUiiff"
    assert (report.status == "trusted").all()


@pytest.mark.parametrize("value", [0, np.nan])
def test_a_shared_matrix_fails_for_each_of_its_right_sides(rng, value, dtype):
    A, C = good(rng, 9, 3, 1), random(rng, 2, 9, 9, dtype=dtype)
    A[1] = value
    statuses = [["trusted"] * 2, ["singular" if value == 0 else "not finite"] * 2, ["trusted"] * 2]
    with mateq.record() as reports:
        with pytest.raises(ValueError, match=r"\(1, 0"):
            mateq.slsylv(A, A[0, 0] * 0, C)
        with mateq.errstate(failure="nan"):
            X = mateq.slsylv(A, A[0, 0] * 0, C)
    assert [report.status.tolist() for report in reports] == [statuses] * 2
    assert np.isnan(X[1]).all() and np.isfinite(X[::2]).all()


def test_a_stack_that_raises_is_reported_to_its_end(rng):
    A, C = good(rng, 9, 4), 1j * np.ones((4, 9, 9))
    A[1], C[3, 0, 0] = bad(9), complex(0, np.inf)
    with mateq.record() as reports, pytest.raises(ValueError):
        mateq.slsylv(A, A, C)
    assert reports[0].status.tolist() == ["trusted", "singular", "trusted", "not finite"]


@pytest.mark.parametrize("threads", [1, 2])
def test_a_long_stack_on_several_threads(rng, threads):
    A, C = good(rng, 12, 1000), hermitian(rng, 12)
    expected, failed = mateq.sllyap(A, C), np.arange(1000) % 97 == 5
    A[failed] = bad(12)
    with threadpoolctl.threadpool_limits(threads), mateq.errstate(failure="nan"):
        X, report = reported(mateq.sllyap, A, C)
    assert np.array_equal(report.status, np.where(failed, "singular", "trusted"))
    assert np.isnan(X[failed]).all() and np.array_equal(X[~failed], expected[~failed])


@pytest.mark.parametrize("side", [0, 1])
def test_sides_that_are_reduced_on_two_threads(rng, side):
    given = [good(rng, 100), good(rng, 100), random(rng, 100, 100)]
    given[side][3, 4] = np.nan
    with threadpoolctl.threadpool_limits(2), mateq.record() as reports:
        with pytest.raises(ValueError, match="AB"[side]):
            mateq.slsylv(*given)
        with mateq.errstate(failure="nan"):
            assert np.isnan(mateq.slsylv(*given)).all()
    assert [report.status for report in reports] == ["not finite"] * 2


def test_single_precision_fails_where_the_solution_does_not_fit():
    A = np.float32([-1, 0, -1e-30, -2])[:, None, None] * np.eye(2, dtype=np.float32)
    Q = np.diag(np.float32([1e30, 1]))
    with mateq.errstate(failure="nan"):
        X, report = reported(mateq.scipy.solve_continuous_lyapunov, A, Q)
    assert report.status.tolist() == ["trusted", "singular", "overflow", "trusted"]
    assert X.dtype == np.float32 and np.isnan(X[1:3]).all() and np.isnan(report.error[1:3]).all()
    assert np.array_equal(X[::3], [Q / -2, Q / -4])
    with mateq.record() as reports:
        with pytest.raises(OverflowError):
            mateq.scipy.solve_continuous_lyapunov(A[2], Q)
        with pytest.warns(RuntimeWarning, match="underflows"):
            mateq.scipy.solve_continuous_lyapunov(np.float32(-1e30), np.float32(1e-30))
    assert [report.status for report in reports] == ["overflow", "doubtful"]


def test_overflow():
    with mateq.errstate(failure="nan"):
        X, report = reported(mateq.sllyap, [[[-1e-300]], [[-0.5]]], -1e300)
    assert report.status.tolist() == ["overflow", "trusted"]
    assert np.isnan(X[0]).all() and X[1] == 1e300


def test_the_methods_and_the_steps(rng):
    A, C = stable(rng, 40), hermitian(rng, 40)
    assert reported(mateq.sllyap, good(rng, 2), np.eye(2))[1].method == "kronecker"
    assert reported(mateq.slsylv, A, good(rng, 2), C[:, :2])[1].method == "hessenberg"
    never, always = (reported(mateq.sllyap, A, C, refine=k)[1] for k in (False, True))
    assert never.steps == 0 and always.steps >= 1 and always.error <= EPS
    result, report = reported(mateq.arlyap, A, C)
    assert report.steps == result.iterations
    report = reported(mateq.sparse.lyapunov, heat(2000), np.ones((2000, 1)), rtol=1e-6)[1]
    assert (report.status, report.method, report.attempts) == ("trusted", "adi", 1)
    assert report.steps > 1


def test_the_condition_grows_as_two_eigenvalues_come_to_cancel(rng):
    V = unitary(rng, 9)
    for gap in 1e-3, 1e-6, 1e-9:
        report = reported(mateq.sllyap, V * np.r_[-gap, -np.ones(8)] @ V.T, np.eye(9))[1]
        assert 0.1 < report.condition * gap < 100


def test_the_error_is_not_far_below_the_true_one_on_the_gallery():
    """The estimate leaves out the rounding errors that even a condition of 1 allows."""
    low, methods, estimated = [], set(), 0
    for member in (members := gallery.quick()):
        call = solvers.ours(member.equation)
        with mateq.errstate(failure="nan"), warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            result, report = reported(call.run)
        assert bool(caught) == (report.status == "doubtful"), member
        methods.add(report.method)
        assert report.attempts > 1 or report.method != "rescaled schur", member
        if report.status in ("trusted", "doubtful") and not math.isnan(report.error):
            error, estimated = member.error_of_unknown(call.unknown(result)), estimated + 1
            if error > 20 * max(report.error, member.equation.order * EPS):
                low.append(f"{member.name}: {error:.1e}, {report}")
    assert not low, "\n".join(low)
    assert estimated > 0.9 * len(members) and methods >= {"schur", "hessenberg", "kronecker"}


@pytest.mark.parametrize("failure", ["raise", "nan"])
def test_a_doubtful_result_still_warns(rng, failure):
    A, C = doubtful()
    with mateq.errstate(failure=failure), pytest.warns(IllConditionedWarning, match="index 1"):
        X, report = reported(mateq.sllyap, [good(rng, 8), A], C)
    assert report.status.tolist() == ["trusted", "doubtful"] and np.isfinite(X).all()


def test_a_missed_tolerance_is_a_doubt_and_not_a_failure(rng):
    for call in (
        lambda: mateq.arlyap(stable(rng, 9), hermitian(rng, 9), tol=1e-30, maxiter=1).X,
        lambda: mateq.sparse.lyapunov(heat(2000), np.ones((2000, 1)), rtol=1e-15).Z,
    ):
        with mateq.errstate(failure="nan"), pytest.warns(mateq.ConvergenceWarning):
            X, report = reported(call)
        assert report.status == "doubtful" and np.isfinite(X).all()
        with mateq.record() as reports, pytest.raises(mateq.ConvergenceWarning):
            call()
        assert [report.status for report in reports] == ["doubtful"]


def test_failures_of_the_core_that_no_known_input_causes(rng, monkeypatch):
    def failing(*arguments):
        arguments[-1][...], arguments[-1]["status"] = 0, status
        return status

    monkeypatch.setattr(CORE[REAL], "solve_stack", failing)
    A = good(rng, 9, 2)
    with mateq.record() as reports, mateq.errstate(failure="nan"):
        status = codes.NOT_REDUCED
        assert np.isnan(mateq.sllyap(A, np.eye(9))).all()
        status = codes.NO_MEMORY
        with pytest.raises(MemoryError):
            mateq.sllyap(A, np.eye(9))
    assert [report.status[0] for report in reports] == ["not converged", "no memory"]


def test_wrong_arguments_still_raise_and_add_no_report():
    with mateq.record() as reports, mateq.errstate(failure="nan"):
        for call in EVERY.values():
            with pytest.raises(ValueError):
                call(-np.eye(3) / 2, np.eye(4))
    assert reports == []
    with pytest.raises(ValueError, match="failure must be"), mateq.errstate(failure="ignore"):
        pass


def test_calls_that_return_no_solution_add_no_report(rng):
    A, C = good(rng, 9), hermitian(rng, 9)
    X = mateq.sllyap(A, C)
    with mateq.record() as reports:
        mateq.Lyapunov(A).condition(C, X), mateq.lyapcond(A, C, X, job=3), mateq.Sylvester(A, A)
    assert reports == []


def test_a_report_is_frozen():
    with pytest.raises(dataclasses.FrozenInstanceError):
        reported(mateq.sllyap, -1, 1)[1].status = "singular"


def test_contexts_nest():
    with mateq.record() as outer, mateq.errstate(failure="nan"):
        mateq.sllyap(-1, 1)
        with mateq.record() as inner, mateq.errstate(), pytest.raises(UnstableError):
            mateq.h2_norm(1, 1, 1)
        assert np.isnan(mateq.sllyap(0, 1))
    mateq.sllyap(-1, 1)
    assert [report.status for report in outer] == ["trusted", "unstable", "singular"]
    assert len(inner) == 1 and inner[0] is outer[1]


def test_an_exception_restores_the_contexts():
    with pytest.raises(KeyError), mateq.record() as reports, mateq.errstate(failure="nan"):
        raise KeyError
    with pytest.raises(SingularEquationError):
        mateq.sllyap(0, 1)
    assert reports == []


def statuses_of_a_singular_equation():
    with mateq.record() as reports, pytest.raises(SingularEquationError):
        mateq.sllyap(0, 1)
    return [report.status for report in reports]


def test_another_thread_is_not_affected():
    found, inside = [], threading.Event()

    def other():
        inside.wait()
        found.extend(statuses_of_a_singular_equation())

    (thread := threading.Thread(target=other)).start()
    with mateq.record() as reports, mateq.errstate(failure="nan"):
        inside.set()
        thread.join()
    assert reports == [] and found == ["singular"]


def test_another_task_is_not_affected():
    async def lenient():
        with mateq.record() as reports, mateq.errstate(failure="nan"):
            await asyncio.sleep(0)  # the other task runs now
            mateq.h2_norm(1, 1, 1)
        return [report.status for report in reports]

    async def strict():
        return statuses_of_a_singular_equation()

    async def both():
        return await asyncio.gather(lenient(), strict())

    assert asyncio.run(both()) == [["unstable"], ["singular"]]


def test_a_task_that_outlives_the_block_adds_nothing():
    async def solve():
        return mateq.sllyap(-0.5, -1)

    async def start():
        with mateq.record() as reports:
            task = asyncio.create_task(solve())
        return await task, reports

    assert asyncio.run(start()) == (1, [])
