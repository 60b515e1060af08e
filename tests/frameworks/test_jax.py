"""mateq.jax, against JAX's gradient checker and differences of mateq.scipy."""

import doctest
import functools
import os
import runpy
import subprocess
import sys

import numpy as np
import pytest
from framework_cases import LINEAR, differences, direction, every_solver, operands, reference
from support import ROOT, distance, random

import mateq

jax = pytest.importorskip("jax", reason="JAX is not installed")
jnp, check_grads = jax.numpy, pytest.importorskip("jax.test_util").check_grads


@pytest.fixture(autouse=True)
def doubles():
    jax.config.update("jax_enable_x64", True)
    yield
    jax.config.update("jax_enable_x64", False)


def test_the_docstring():
    assert doctest.testmod(mateq.jax) == (0, 3)


@every_solver
@pytest.mark.parametrize(("n", "dtype"), [(3, float), (13, complex)])
def test_jaxs_checker(rng, name, full, n, dtype):
    given, solve = operands(rng, name, full, n, dtype, (2,)), getattr(mateq.jax, name)
    assert distance(np.asarray(jax.jit(solve)(*given)), reference(name, given)) < 1e-13
    check_grads(solve, tuple(given), 2 if n == 3 else 1, eps=1e-6)


@every_solver
def test_second_derivatives_with_kept_reductions(rng, name, full):
    given = operands(rng, name, full, 13)
    changes = direction(rng, name, given)
    first, second = differences(name, given, changes)

    def path(t):
        moved = (M + t * dM for M, dM in zip(given, changes, strict=True))
        return getattr(mateq.jax, name)(*moved)[0]

    assert distance(np.asarray(jax.jacrev(path)(0.0)), first[0]) < 1e-7
    assert distance(np.asarray(jax.jit(jax.hessian(path))(0.0)), second[0]) < 1e-5


@pytest.mark.parametrize("name", [LINEAR[1], LINEAR[2], "solve_continuous_are"])
def test_vmap_over_each_operand(rng, name):
    given = operands(rng, name, False, 13, stack=(2,))

    def loss(*inputs):
        return (getattr(mateq.jax, name)(*inputs) ** 2).sum()

    for k, M in enumerate(given):
        axes = tuple(-1 if i == k else None for i in range(len(given)))
        inputs = (*given[:k], np.stack([M, 1.1 * M, 0.9 * M], -1), *given[k + 1 :])
        gradients = jax.vmap(jax.grad(loss, k), axes)(*inputs)
        total = jax.grad(lambda *x, axes=axes: jax.vmap(loss, axes)(*x).sum(), k)(*inputs)
        alone = np.asarray(jax.grad(loss, k)(*given[:k], 1.1 * M, *given[k + 1 :]))
        assert distance(np.asarray(gradients[1]), alone) < 1e-12
        assert distance(np.asarray(total[..., 1]), alone) < 1e-12


@pytest.mark.parametrize("name", LINEAR)
def test_a_batch_is_one_call_and_the_gradient_reduces_nothing(rng, name, core_calls):
    given, solve = operands(rng, name, n=14, stack=(3,)), getattr(mateq.jax, name)
    axes = (0, *[None] * (len(given) - 1))
    jax.block_until_ready(jax.vmap(jax.value_and_grad(lambda *x: solve(*x).sum()), axes)(*given))
    assert core_calls == ["reduce"] * (len(given) - 1) + ["kept", "kept"]


@every_solver
def test_single_precision_is_jaxs_default(rng, name, full):
    given = [M.astype(np.float32) for M in operands(rng, name, full, 13)]
    both = jax.value_and_grad(lambda *x: (getattr(mateq.jax, name)(*x) ** 2).sum())
    high = [np.asarray(M) for M in both(*(M.astype(float) for M in given))]
    assert getattr(mateq.jax, name)(*given).dtype == np.float32
    jax.config.update("jax_enable_x64", False)
    value, gradient = both(*given)
    assert gradient.dtype == np.float32 and distance(np.asarray(gradient), high[1]) < 1e-4
    assert float(value) == pytest.approx(high[0], 1e-5)


@pytest.mark.parametrize(
    ("name", "n", "count"), [*((k, 13, 400) for k in LINEAR), (LINEAR[1], 2, 20000)]
)
def test_a_member_that_fails_is_nan_and_harms_no_other(rng, name, n, count):
    """The stack is long enough to be solved in several parts."""
    A, *rest = operands(rng, name, n=n, stack=(count,))
    if name == "solve_sylvester":
        rest[0] = np.triu(rest[0])
    expected, solve = reference(name, [A, *rest]), getattr(mateq.jax, name)
    A[0] = np.eye(n) * {LINEAR[0]: 0, LINEAR[1]: 1, LINEAR[2]: -rest[0][0, 0]}[name]
    A[2, 0, 0] = np.nan
    failed = np.isin(np.arange(count), [0, 2])
    X, back = jax.vjp(lambda A: solve(A, *rest), A)
    for M in X, back(jnp.ones_like(X))[0], solve(A, *rest):
        assert np.isnan(M[failed]).all() and np.isfinite(M[~failed]).all()
    assert distance(np.asarray(X)[~failed], expected[~failed]) < 1e-12
    assert np.isnan(solve(A[0], *rest)).all() and np.isnan(solve(A[2], *rest)).all()


def test_a_riccati_equation_without_a_solution_is_nan():
    b = jnp.ones(5000).at[0].set(0).at[1].set(jnp.inf)
    both = jax.value_and_grad(lambda b: mateq.jax.solve_continuous_are(1, b, 3, 1)[0, 0])
    X, gradient = map(np.asarray, jax.vmap(both)(b))
    assert np.isnan(X[:2]).all() and np.isnan(gradient[:2]).all()
    assert np.allclose(X[2:], 3) and np.allclose(gradient[2:], -4.5)


def test_doubt_is_still_a_warning():
    with pytest.warns(mateq.IllConditionedWarning, match="limit of stabilizing"):
        mateq.jax.solve_continuous_are(0, 1, 0, 1).block_until_ready()


def test_inside_a_loop():
    def step(a, _):
        return a, mateq.jax.solve_discrete_lyapunov(a * jnp.eye(13), 9 * jnp.eye(13))[0, 0]

    total = jax.checkpoint(lambda a: jax.lax.scan(step, a, length=3)[1].sum())
    assert jax.grad(total)(0.5) == pytest.approx(48)


@pytest.mark.skipif(not hasattr(os, "sched_setaffinity"), reason="the processors cannot be chosen")
def test_callbacks_do_not_wait_for_each_other_on_one_processor():
    script = """
import os
os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])
import jax, mateq.jax
one = jax.numpy.eye(400)
def total(a):
    X = mateq.jax.solve_discrete_lyapunov(a * one, 9 * one)
    return (X + mateq.jax.solve_sylvester(a * one, a * one, one))[0, 0]
print(jax.jit(jax.grad(total))(0.5))
"""
    assert float(subprocess.check_output([sys.executable, "-c", script], timeout=300)) == 14


def test_the_callback_for_other_devices(rng, monkeypatch):
    monkeypatch.setattr(jax.lax, "platform_dependent", lambda *x, cpu, default: default(*x))
    given = operands(rng, LINEAR[2], n=15)  # a shape that has not been compiled
    changes = direction(rng, LINEAR[2], given)
    dX = jax.jvp(mateq.jax.solve_sylvester, given, changes)[1]
    assert distance(np.asarray(dX), differences(LINEAR[2], given, changes)[0]) < 1e-7


def test_arguments_as_users_hold_them():
    solve, a = mateq.jax.solve_continuous_lyapunov, jnp.array([[-0.5]])
    assert solve(a, 0.1).item() == -0.1 and solve(a, [[0.1j]]).item() == -0.1j
    assert solve(a.astype("float32"), [[0.1]]).dtype == solve(a.astype("bfloat16"), 1).dtype == "f"
    assert solve(jnp.array([[-1]]), 4).item() == -2
    assert jax.grad(lambda t: solve([[t, 0], [0, -1]], np.eye(2))[0, 0])(-0.5) == -2
    X = mateq.jax.solve_continuous_are([[0, 1], [0, 0]], [0, 1], [[4, 1], [-1, 5]], 1)
    assert X.tolist() == [[6, 2], [2, 3]]
    assert mateq.jax.solve_sylvester(jnp.eye(2), jnp.eye(2), 4).tolist() == [[2, 0], [0, 2]]
    assert solve(jnp.ones((0, 20, 20)), jnp.eye(20)).shape == (0, 20, 20)
    for q, message in (jnp.eye(2), "q must have shape"), (None, "not None"), ("1", "numbers"):
        with pytest.raises(ValueError, match=message):
            solve(a, q)


@pytest.mark.parametrize("name", LINEAR)
def test_the_transpose_in_the_right_side(rng, name, dtype):
    *coefficients, Q = given = operands(rng, name, dtype=dtype, stack=(2,))
    X = reference(name, given)
    W = random(rng, *X.shape, dtype=dtype)

    def solve(Q):
        return getattr(mateq.jax, name)(*coefficients, Q)

    transposed = jax.linear_transpose(solve, Q)
    assert (np.asarray(transposed(W)[0]) * Q).sum() == pytest.approx((W * X).sum(), 1e-12)
    assert distance(np.asarray(jax.linear_transpose(transposed, W)((Q,))[0]), X) < 1e-13


def test_the_derivative_of_a_transpose_in_single_precision():
    def transposed(a):
        solve = functools.partial(mateq.jax.solve_discrete_lyapunov, a)
        return jax.linear_transpose(solve, a)(jnp.full((1, 1), 9.0))[0]

    jax.config.update("jax_enable_x64", False)
    assert [float(x) for x in jax.value_and_grad(transposed)(0.5)] == [12, 16]


@pytest.mark.parametrize("name", [LINEAR[1], "solve_discrete_are"])
def test_every_product_of_a_derivative_has_the_highest_precision(rng, name):
    given = [M.astype(np.float32) for M in operands(rng, name, True)]
    gradient = jax.grad(lambda x: getattr(mateq.jax, name)(*x).sum())
    with jax.default_matmul_precision("bfloat16"), jax.checking_leaks():
        program = jax.jit(lambda x: jax.jvp(gradient, (x,), (x,))).lower(given).as_text()
    products = [line for line in program.splitlines() if "dot_general" in line]
    assert products and all("[HIGHEST, HIGHEST]" in line and "f64" in line for line in products)


def test_on_two_devices():
    """Their number is fixed when JAX starts."""
    flags = os.environ.get("XLA_FLAGS", "") + " --xla_force_host_platform_device_count=2"
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "-q", ROOT / "tests/frameworks/on_two_devices.py"],
        env=os.environ | {"XLA_FLAGS": flags, "JAX_PLATFORMS": "cpu"},
        capture_output=True,
        text=True,
        timeout=600,
    )
    assert done.returncode == 0, done.stdout


def test_a_version_without_the_callback_is_refused_at_import(monkeypatch):
    monkeypatch.setitem(sys.modules, "jax.experimental.buffer_callback", None)
    with pytest.raises(ImportError, match=r"supports JAX 0\.6\.2 to"):
        runpy.run_path(str(ROOT / "python/mateq/_frameworks/jax_versions.py"))
