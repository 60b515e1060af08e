"""Derivatives are as accurate as single precision can hold them, in both frameworks."""

import numpy as np
import pytest
from framework_cases import (
    RICCATI,
    equal_inputs,
    errors_of_both_modes,
    every_solver,
    exact_derivative,
    hard_in_single_precision,
    reference,
)
from support import distance

import mateq

#: A few roundings to single precision.
ROUNDING = 2e-7

# PyTorch's forward mode calls a function that it has deprecated.
pytestmark = pytest.mark.filterwarnings("ignore:`torch.jit.script`")


def in_jax(name, given):
    jax = pytest.importorskip("jax", reason="JAX is not installed")
    assert not jax.config.jax_enable_x64
    solve = getattr(mateq.jax, name)
    return lambda changes: jax.jvp(solve, given, changes)[1], jax.vjp(solve, *given)[1]


def in_torch(name, given):
    torch = pytest.importorskip("torch", reason="PyTorch is not installed")
    solve, inputs = getattr(mateq.torch, name), tuple(map(torch.tensor, given))

    def tangent(changes):
        return torch.func.jvp(solve, inputs, tuple(map(torch.tensor, changes)))[1].numpy()

    def gradients(W):
        found = torch.func.vjp(solve, *inputs)[1](torch.tensor(W.conj()))
        return [G.numpy(force=True).conj() for G in found]

    return tangent, gradients


in_both = pytest.mark.parametrize("framework", [in_jax, in_torch])


@in_both
@every_solver
def test_high_gain(rng, framework, name, full, dtype):
    given = hard_in_single_precision(name, full, dtype)
    assert errors_of_both_modes(rng, name, given, *framework(name, given)).max() < ROUNDING


@every_solver
def test_under_autocast(rng, name, full):
    torch = pytest.importorskip("torch", reason="PyTorch is not installed")
    given = hard_in_single_precision(name, full, float)
    with torch.autocast("cpu", torch.bfloat16):
        assert errors_of_both_modes(rng, name, given, *in_torch(name, given)).max() < ROUNDING


@in_both
@pytest.mark.parametrize("cost", [1e-8, 1e-20])
def test_two_equal_inputs_that_cost_almost_nothing(rng, framework, cost):
    given = [M.astype(np.float32) for M in equal_inputs(cost)]
    errors = errors_of_both_modes(rng, RICCATI[1], given, *framework(RICCATI[1], given))
    assert errors.max() < ROUNDING


@pytest.mark.parametrize("framework", ["jax", "torch"])
@pytest.mark.parametrize("case", ["high gain", "equal inputs"])
def test_a_second_derivative(framework, case):
    module = pytest.importorskip(framework, reason=f"{framework} is not installed")
    func, convert = (module, np.asarray) if framework == "jax" else (module.func, module.tensor)
    name = RICCATI[case == "equal inputs"]
    given = (
        hard_in_single_precision(name, False, float) if case == "high gain" else equal_inputs(1e-15)
    )
    A, *rest = (M.astype(np.float32) for M in given)
    # One entry moves: the framework would sum over several in single precision.
    dA, zeros, step = np.diag(np.eye(len(A))[0]), [0 * M for M in rest], 2.0**-22

    def solve(t):
        return getattr(getattr(mateq, framework), name)(
            convert(A) + t * convert(dA.astype("f")), *rest
        )

    found = func.hessian(solve)(convert(np.float32(0)))
    above, below = (
        exact_derivative(name, [A + t * dA, *rest], [dA, *zeros]) for t in (step, -step)
    )
    assert distance(np.asarray(found), (above - below) / (2 * step)) < ROUNDING


@pytest.mark.parametrize("framework", ["jax", "torch", "dask"])
@pytest.mark.parametrize("narrow", ["bfloat16", "float8_e4m3fn", "float8_e5m2"])
def test_narrow_types_count_as_single_precision(framework, narrow):
    module = pytest.importorskip(framework, reason=f"{framework} is not installed")
    dtype = getattr(pytest.importorskip("ml_dtypes", reason="ml_dtypes is not installed"), narrow)
    solve = getattr(mateq, framework).solve_continuous_lyapunov
    A, Q = np.float32([[-1, 2], [0, -3]]), np.eye(2, dtype="f")
    own = {
        "jax": lambda: module.numpy.asarray(A, dtype),
        "torch": lambda: module.tensor(A).to(getattr(module, narrow)),
        "dask": lambda: module.array.from_array(A.astype(dtype)),
    }
    for a in A.astype(dtype), own[framework]():
        X = np.asarray(solve(a, Q.astype(dtype)))
        assert X.dtype == "f" and np.array_equal(X, reference("solve_continuous_lyapunov", [A, Q]))


@pytest.mark.parametrize("framework", ["jax", "torch"])
def test_a_third_derivative(framework):
    """The solution is ``3 / b``."""
    module = pytest.importorskip(framework, reason=f"{framework} is not installed")
    func, b = (module, 2.0) if framework == "jax" else (module.func, module.tensor(2.0))
    first = func.grad(lambda b: getattr(mateq, framework).solve_continuous_are(0, b, 9, 1).sum())
    assert float(func.grad(func.jacfwd(first))(b)) == pytest.approx(-18 / 16, ROUNDING)
