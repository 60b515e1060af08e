"""mateq.torch in traced, compiled and exported graphs, which must work on other data."""

import importlib
import io

import numpy as np
import pytest
from framework_cases import (
    LINEAR,
    RICCATI,
    differences,
    direction,
    every_solver,
    operands,
    reference,
)
from support import distance

import mateq

torch = pytest.importorskip("torch", reason="PyTorch is not installed")
make_fx = pytest.importorskip("torch.fx.experimental.proxy_tensor").make_fx
# PyTorch itself calls functions that it has deprecated.
pytestmark = pytest.mark.filterwarnings(
    "ignore:`torch.jit.script", "ignore:.*LeafSpec", "ignore:The .grad attribute"
)


@pytest.fixture(autouse=True)
def nothing_compiled():
    torch.compiler.reset()


def tensors(given, grad=False):
    return tuple(torch.tensor(M, requires_grad=grad) for M in given)


def compiled(function, **options):
    return torch.compile(function, backend="aot_eager", fullgraph=True, **options)


def errors(rng, name, graph, given):
    """Those of the value and of the gradient."""
    inputs, changes = tensors(given, True), direction(rng, name, given)
    X = graph(*inputs)
    W = rng.standard_normal(tuple(X.shape))
    pairs = zip(torch.autograd.grad((X.real * torch.tensor(W)).sum(), inputs), changes, strict=True)
    found = sum(np.vdot(G.numpy(force=True), dM).real for G, dM in pairs)
    expected = (W * differences(name, given, changes)[0].real).sum()
    return max(distance(X.numpy(force=True), reference(name, given)), abs(found / expected - 1))


@every_solver
@pytest.mark.parametrize("mode", ["real", "fake"])
def test_a_traced_graph_has_derivatives_in_both_modes(rng, name, full, mode, dtype):
    example, given = (operands(rng, name, full, 13, dtype, (2,)) for _ in range(2))
    graph = make_fx(lambda *x: getattr(mateq.torch, name)(*x), tracing_mode=mode)(*tensors(example))
    assert errors(rng, name, graph, given) < 1e-7
    changes = direction(rng, name, given)
    first, forward = differences(name, given, changes)[0], torch.autograd.forward_ad
    dX = torch.func.jvp(graph, tensors(given), tensors(changes))[1]
    assert distance(dX.numpy(), first) < 1e-7
    with forward.dual_level():
        X = graph(*map(forward.make_dual, tensors(given), tensors(changes)))
        assert distance(forward.unpack_dual(X).tangent.numpy(), first) < 1e-7


def test_tensors_in_a_list_are_traced():
    graph = make_fx(lambda t: mateq.torch.solve_discrete_lyapunov([[t, 0], [0, 0]], 3 * np.eye(2)))
    assert graph(torch.tensor(0.0))(torch.tensor(0.5)).tolist() == [[4, 0], [0, 3]]
    with pytest.raises(ValueError, match="a is not a rectangular"):
        mateq.torch.solve_discrete_lyapunov([[torch.tensor(0.5), 0], [0]], np.eye(2))


@every_solver
def test_compiled_without_a_break(rng, name, full):
    solve = compiled(getattr(mateq.torch, name))
    assert (
        errors(rng, name, solve, operands(rng, name, full, 13, complex if full else float)) < 1e-7
    )


def test_one_compiled_graph_serves_all_sizes(rng):
    graphs = []
    solve = torch.compile(
        mateq.torch.solve_sylvester,
        backend=lambda graph, _: graphs.append(graph) or graph,
        fullgraph=True,
        dynamic=True,
    )
    for n, count in (13, 2), (15, 3):
        assert errors(rng, LINEAR[2], solve, operands(rng, LINEAR[2], n=n, stack=(count,))) < 1e-7
    assert len(graphs) == 1


def test_transforms_and_constants_inside_a_compiled_function():
    """The solution is ``a + sqrt(a^2 + 16)``."""

    def solve(a):
        return mateq.torch.solve_continuous_are(a, [1], np.float32([[16]]), 1.0).sum()

    def derivatives(a):
        forward = torch.func.jvp(torch.vmap(solve), (a,), (torch.ones(2),))[1]
        return torch.stack([forward, torch.vmap(torch.func.grad(solve))(a)])

    assert np.allclose(compiled(derivatives)(torch.tensor([0.0, 3])), [1, 1.6])


def test_a_compiled_function_obeys_the_contexts_of_each_call():
    solve, a = compiled(mateq.torch.solve_discrete_are), torch.tensor([0, 1.0])[:, None, None]
    with pytest.raises(mateq.UnstableError, match="index 1"):
        solve(a, 0, 1, 1)
    with mateq.record() as reports, mateq.errstate(failure="nan"):
        assert np.array_equal(solve(a, 0, 1, 1).ravel(), [1, np.nan], equal_nan=True)
    assert [report.status.tolist() for report in reports] == [["trusted", "unstable"]]
    with pytest.warns(mateq.IllConditionedWarning):
        solve(a, 1, 0, 1)


@pytest.mark.parametrize(("name", "strict"), [(LINEAR[0], False), (RICCATI[1], True)])
def test_exported_and_loaded_for_any_length_of_the_stack(rng, name, strict):
    solve = getattr(mateq.torch, name)

    class Model(torch.nn.Module):
        def forward(self, a, rest):
            return solve(a, *rest)

    (a, *rest), file = tensors(operands(rng, name, True, stack=(4,))), io.BytesIO()
    shapes = {0: torch.export.Dim("count")}, [None] * len(rest)
    program = torch.export.export(Model(), (a, rest), dynamic_shapes=shapes, strict=strict)
    torch.export.save(program, file)
    file.seek(0)
    model, given = torch.export.load(file).module(), operands(rng, name, True, stack=(5,))
    assert errors(rng, name, lambda a, *rest: model(a, list(rest)), given) < 1e-7


@every_solver
def test_meta_tensors(rng, name, full):
    given = operands(rng, name, full, 13, stack=(2,))
    A = torch.empty(given[0].shape, device="meta", requires_grad=True)
    X = getattr(mateq.torch, name)(A, *(M.astype("f") for M in given[1:]))
    assert (X.shape, X.dtype, X.is_meta) == (reference(name, given).shape, torch.float32, True)
    assert torch.autograd.grad(X.sum(), A)[0].shape == A.shape


def test_pytorchs_check_of_the_operators(rng):
    importlib.import_module("mateq.torch")
    operators = torch.ops.mateq
    A, B, C = tensors(operands(rng, LINEAR[2], dtype=complex, stack=(2,)), True)
    fixed = 2, A.detach(), B.detach()
    riccati = tensors(operands(rng, RICCATI[1], True, stack=(2,)), True)
    for operator, inputs in (
        (operators.reduce, fixed),
        (operators.solve, (2, True, False, False, A, B, C, *operators.reduce(*fixed))),
        (operators.riccati, (4, True, False, False, *riccati)),
    ):
        assert set(torch.library.opcheck(operator.default, inputs).values()) == {"SUCCESS"}


@pytest.mark.parametrize("name", [LINEAR[0], RICCATI[0]])
def test_an_argument_and_a_backward_pass_that_break_the_graph(rng, name):
    """The compiler then looks at each function that is called, and must leave the core alone."""
    sparse = pytest.importorskip("scipy.sparse", reason="SciPy is not installed")
    A, *rest = operands(rng, name, n=13)
    rest = [sparse.csr_array(M) for M in rest]

    def gradient(a):
        X = getattr(mateq.torch, name)(a, *rest)
        return torch.autograd.grad(X.sum(), a)[0]

    graphs, a = [], torch.tensor(A, requires_grad=True)
    found = torch.compile(gradient, backend=lambda graph, _: graphs.append(graph) or graph)(a)
    assert distance(found.numpy(), gradient(a).numpy()) < 1e-13
    assert not any("numpy" in graph.code for graph in graphs)
