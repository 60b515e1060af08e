"""`mateq.record` and `mateq.errstate` through JAX, PyTorch and Dask."""

import numpy as np
import pytest
from framework_cases import LINEAR, operands, reference

import mateq

#: The second member is singular, and the third is not finite.
STACK = np.array([0.5, 1, np.nan, 0])[:, None, None]
STATUSES = ["trusted", "singular", "not finite", "trusted"]
SOLUTIONS = np.array([4, np.nan, np.nan, 3])[:, None, None]


@pytest.fixture
def jax():
    return pytest.importorskip("jax", reason="JAX is not installed")


@pytest.fixture
def torch():
    return pytest.importorskip("torch", reason="PyTorch is not installed")


@pytest.fixture
def da():
    return pytest.importorskip("dask.array", reason="Dask is not installed")


def statuses(reports):
    return [np.asarray(report.status).tolist() for report in reports]


def variance(a):
    return mateq.jax.solve_discrete_lyapunov(a, 3.0)


@pytest.mark.parametrize("name", LINEAR)
@pytest.mark.parametrize("n", [3, 13])
def test_jax_reports_each_solve_and_the_solve_of_a_gradient(jax, rng, name, n):
    A, *rest = (M.astype(np.float32) for M in operands(rng, name, n=n))
    solve = getattr(mateq.jax, name)
    for _ in range(2):
        solve(A, *rest)
        with mateq.record() as reports:
            solve(A, *rest)
        assert statuses(reports) == ["trusted"]
    with mateq.record() as reports:
        jax.grad(lambda A: solve(A, *rest).sum())(A).block_until_ready()
    assert statuses(reports) == ["trusted"] * 2


@pytest.mark.parametrize("mapped", [False, True])
def test_jax_gives_nan_in_any_case_and_tells_why(jax, mapped):
    with mateq.record() as reports, mateq.errstate(failure="raise"):
        X = (jax.vmap(variance) if mapped else variance)(STACK)
    assert np.array_equal(X, SOLUTIONS, equal_nan=True) and statuses(reports) == [STATUSES]


def test_a_jitted_function_reports_to_the_block_in_which_it_was_traced(jax):
    compiled = jax.jit(lambda a: variance(a))
    with mateq.record() as reports:
        compiled(STACK).block_until_ready()
        compiled(STACK[::-1]).block_until_ready()
    with mateq.record() as later:
        compiled(STACK).block_until_ready()
    assert statuses(reports) == [STATUSES, STATUSES[::-1]] and later == []


def test_jax_reports_an_overflow_of_single_precision(jax):
    with mateq.record() as reports:
        X = mateq.jax.solve_continuous_lyapunov(np.float32(-1e-30), np.float32(1e30))
    assert np.isnan(X).all() and statuses(reports) == ["overflow"]


@pytest.mark.parametrize("name", LINEAR)
@pytest.mark.parametrize("n", [3, 13])
def test_torch_reports_a_solve_and_the_solve_of_its_gradient(torch, rng, name, n):
    given = [torch.tensor(M, requires_grad=True) for M in operands(rng, name, n=n)]
    with mateq.record() as reports:
        X = getattr(mateq.torch, name)(*given)
        assert statuses(reports) == ["trusted"]
        X.sum().backward()
    assert statuses(reports) == ["trusted"] * 2


@pytest.mark.parametrize("n", [1, 13])
@pytest.mark.parametrize("mapped", [False, True])
def test_torch_gives_nan_if_asked_to(torch, n, mapped):
    a = torch.tensor(STACK * np.eye(n), requires_grad=True)

    def solve(a):
        return mateq.torch.solve_discrete_lyapunov(a, 3 * np.eye(n))

    solve = torch.vmap(solve) if mapped else solve
    with mateq.record() as reports:
        with pytest.raises(ValueError, match="finite"):
            solve(a)
        with mateq.errstate(failure="nan"):
            X = solve(a)
    assert statuses(reports) == [STATUSES] * 2
    assert np.array_equal(X.detach(), SOLUTIONS * np.eye(n), equal_nan=True)
    X.sum().backward()
    assert a.grad[1:3].isnan().all() and a.grad[::3].isfinite().all()


@pytest.mark.parametrize("scheduler", ["synchronous", "threads"])
def test_dask_takes_the_errstate_of_the_call_and_not_that_of_compute(da, scheduler):
    a = da.from_array(STACK, 2)
    strict = mateq.dask.solve_discrete_lyapunov(a, 3)
    with mateq.errstate(failure="nan"):
        lenient = mateq.dask.solve_discrete_lyapunov(a, 3)
        with pytest.raises(mateq.SingularEquationError):
            strict.blocks[0].compute(scheduler=scheduler)
    assert np.array_equal(lenient.compute(scheduler=scheduler), SOLUTIONS, equal_nan=True)
    assert lenient.name != strict.name


@pytest.mark.parametrize("scheduler", ["synchronous", "threads"])
def test_dask_reports_each_block_that_is_computed_in_this_process(da, rng, scheduler):
    A, Q = operands(rng, LINEAR[0], stack=(5,))
    with mateq.record() as reports:
        X = mateq.dask.solve_continuous_lyapunov(da.from_array(A, 3), Q)
        assert reports == []
        X = X.compute(scheduler=scheduler)
    assert sorted(statuses(reports)) == [["trusted"] * 2, ["trusted"] * 3]
    assert np.array_equal(X, reference(LINEAR[0], (A, Q)))
