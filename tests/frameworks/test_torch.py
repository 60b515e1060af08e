"""mateq.torch, against PyTorch's gradient checkers and differences of mateq.scipy."""

import doctest
import importlib
import runpy
import sys

import numpy as np
import pytest
from framework_cases import LINEAR, differences, direction, every_solver, operands, reference
from support import ROOT, distance

import mateq

torch = pytest.importorskip("torch", reason="PyTorch is not installed")
func = torch.func
# PyTorch's forward mode calls a function that it has deprecated.
pytestmark = pytest.mark.filterwarnings("ignore:`torch.jit.script`")


def tensors(given, grad=False):
    return tuple(torch.tensor(M, requires_grad=grad) for M in given)


def test_the_docstring():
    assert doctest.testmod(mateq.torch) == (0, 5)


@every_solver
@pytest.mark.parametrize("n", [3, 13])
def test_pytorchs_checkers(rng, name, full, n, dtype):
    given, solve = operands(rng, name, full, n, dtype), getattr(mateq.torch, name)
    inputs = tensors(given, True)
    assert distance(solve(*inputs).detach().numpy(), reference(name, given)) < 1e-13
    torch.manual_seed(0)
    options = {"fast_mode": True, "check_batched_grad": True}
    assert torch.autograd.gradcheck(
        solve, inputs, check_forward_ad=True, check_batched_forward_grad=True, **options
    )
    assert torch.autograd.gradgradcheck(solve, inputs, check_fwd_over_rev=True, **options)


@every_solver
def test_every_entry_of_the_jacobian_of_a_broadcast_stack(rng, name, full):
    inputs = tensors(operands(rng, name, full, 2, stack=(2,)), True)
    assert torch.autograd.gradcheck(getattr(mateq.torch, name), inputs, check_forward_ad=True)


@every_solver
@pytest.mark.parametrize("n", [3, 13])
def test_second_derivatives_in_every_order_of_the_modes(rng, name, full, n):
    given = operands(rng, name, full, n)
    changes = direction(rng, name, given)
    first, second = differences(name, given, changes)
    pairs = list(zip(tensors(given), tensors(changes), strict=True))

    def path(t):
        return getattr(mateq.torch, name)(*(M + t * dM for M, dM in pairs))[0]

    zero = torch.zeros((), dtype=torch.float64)
    for inner in func.jacfwd, func.jacrev:
        assert distance(inner(path)(zero).numpy(), first[0]) < 1e-7
        for outer in func.jacfwd, func.jacrev:
            assert distance(outer(inner(path))(zero).numpy(), second[0]) < 1e-5


@every_solver
@pytest.mark.parametrize("n", [3, 13])
def test_vmap_over_each_operand(rng, name, full, n):
    given, solve = tensors(operands(rng, name, full, n, stack=(2,))), getattr(mateq.torch, name)

    def loss(*inputs):
        return solve(*inputs).square().sum()

    for k, M in enumerate(given):
        batch = torch.stack([M, 1.1 * M, 0.9 * M], -1)
        axes = tuple(-1 if i == k else None for i in range(len(given)))
        inputs = (*given[:k], batch, *given[k + 1 :])
        gradients = func.vmap(func.grad(loss, k), axes)(*inputs)
        total = func.grad(lambda *x, axes=axes: func.vmap(loss, axes)(*x).sum(), k)(*inputs)
        alone = func.grad(loss, k)(*given[:k], 1.1 * M, *given[k + 1 :]).numpy()
        assert distance(gradients[1].numpy(), alone) < 1e-12
        assert distance(total[..., 1].numpy(), alone) < 1e-12


@pytest.mark.parametrize("name", LINEAR)
def test_a_batch_is_one_call_and_the_gradient_reduces_nothing(rng, name, core_calls):
    inputs, solve = tensors(operands(rng, name, n=14, stack=(3,)), True), getattr(mateq.torch, name)
    axes = (0, *[None] * (len(inputs) - 1))
    for run in (
        lambda: solve(*inputs).sum().backward(),
        lambda: func.vmap(solve, axes)(*inputs).sum().backward(),
        lambda: func.vmap(func.grad(lambda *x: solve(*x).sum()), axes)(*inputs),
    ):
        core_calls.clear()
        run()
        assert core_calls == ["reduce"] * (len(inputs) - 1) + ["kept", "kept"]


@every_solver
@pytest.mark.parametrize("single", [np.float32, np.complex64])
def test_single_precision(rng, name, full, single):
    double = float if single is np.float32 else complex
    given = [M.astype(single) for M in operands(rng, name, full, 13, double)]
    results = []
    for inputs in tensors(given, True), tensors([M.astype(double) for M in given], True):
        X = getattr(mateq.torch, name)(*inputs)
        X.abs().square().sum().backward()
        results.append([X.detach().numpy(), *(M.grad.numpy() for M in inputs)])
    for low, high in zip(*results, strict=True):
        assert low.dtype == single and distance(low, high) < 1e-4


def test_arguments_as_users_hold_them():
    solve, a = mateq.torch.solve_continuous_lyapunov, torch.tensor([[-0.5]], dtype=torch.float64)
    assert solve(a, 0.1).item() == -0.1 and solve(a, [[0.1j]]).item() == -0.1j
    assert solve(a.float(), [[0.1]]).dtype == solve(a.half(), 1).dtype == torch.float32
    assert solve(a.float(), np.ones((1, 1))).dtype == torch.float64
    assert solve(torch.tensor(-1), 4).item() == solve(a.to_sparse(), 2).item() == -2
    A = torch.tensor([[-1 + 1j, 2], [0, -3]], dtype=torch.complex128)
    assert np.allclose(
        solve(A.mH, A.real).numpy(), reference(LINEAR[0], [A.numpy().conj().T, A.real])
    )
    X = mateq.torch.solve_continuous_are([[0, 1], [0, 0]], [0, 1], [[4, 1], [-1, 5]], 1)
    assert X.tolist() == [[6, 2], [2, 3]]
    assert mateq.torch.solve_sylvester(torch.eye(2), torch.eye(2), 4).tolist() == [[2, 0], [0, 2]]
    assert solve(torch.ones(0, 20, 20, requires_grad=True), torch.eye(20)).shape == (0, 20, 20)
    for q, message in (torch.eye(2), "q must have shape"), (None, "not None"), ("1", "numbers"):
        with pytest.raises(ValueError, match=message):
            solve(a, q)


def test_failures_raise():
    a = torch.tensor([0.5, 0.2, 1.0], requires_grad=True)[:, None, None]
    for n in 1, 13:
        with pytest.raises(mateq.SingularEquationError, match="index 2"):
            mateq.torch.solve_discrete_lyapunov(a * torch.eye(n), torch.eye(n))
        with pytest.raises(ValueError, match="a must be finite"):
            mateq.torch.solve_discrete_lyapunov(a * torch.eye(n) / 0, torch.eye(n))
    with pytest.raises(mateq.UnstableError, match="index 2"):
        func.vmap(mateq.torch.solve_discrete_are, (0, None, None, None))(a, 0, 1, 1)
    with pytest.raises(OverflowError, match="single precision"):
        mateq.torch.solve_continuous_lyapunov(a * 1e-30, 1e30)


def test_a_gradient_that_is_not_finite_is_passed_on():
    """Mixed-precision training looks for such gradients, and skips the step."""
    a = torch.tensor([0.5, 0.5], requires_grad=True)
    X = mateq.torch.solve_discrete_lyapunov(a[:, None, None], 9)
    X.backward(torch.tensor([torch.inf, 1])[:, None, None])
    assert a.grad[0].isnan() and a.grad[1] == 16


@pytest.mark.filterwarnings("ignore:The .grad attribute")  # which the compiler itself reads
def test_inside_a_compiled_function(rng):
    inputs = tensors(operands(rng, LINEAR[1], n=13), True)

    def loss(a, q):
        return mateq.torch.solve_discrete_lyapunov(2 * a, q).square().sum()

    expected = torch.autograd.grad(loss(*inputs), inputs)
    found = torch.autograd.grad(torch.compile(loss, backend="eager")(*inputs), inputs)
    assert all(map(torch.equal, found, expected))


def test_the_example_reaches_the_known_optimum():
    example = runpy.run_path(str(ROOT / "examples/fit_autoregression.py"))
    y, true = example["simulate"]([0.9], 60), [1.2, -0.7, 0.3]
    assert example["fit"](y, 1)[0] == pytest.approx(example["known_optimum"](y), abs=1e-7)
    assert example["fit"](example["simulate"](true, 5000), 3) == pytest.approx(true, abs=0.05)


def test_a_version_without_fake_implementations_is_refused_at_import(monkeypatch):
    module = "mateq._frameworks.torch_operators"
    monkeypatch.delattr(torch.library, "register_fake")
    monkeypatch.delitem(sys.modules, module, raising=False)
    with pytest.raises(ImportError, match=r"supports PyTorch 2\.4 to"):
        importlib.import_module(module)
