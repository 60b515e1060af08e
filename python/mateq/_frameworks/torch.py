"""The host's solvers as PyTorch functions, with the rules attached."""

import functools
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import torch
from torch.autograd import forward_ad

from .._base import checks as check
from . import host, rules
from .rules import Derivative, Operator
from .solvers import LETTERS, Kind


def uncompiled(function: Callable[..., Any]) -> Callable[..., Any]:
    """`torch.compiler.disable`, without importing the compiler for those who do not use it."""

    def call(*args: Any, **options: Any) -> Any:
        compiling = torch.compiler.is_compiling()
        return (torch.compiler.disable(function) if compiling else function)(*args, **options)

    return call


@uncompiled
def _on_host(function: Callable[..., Any], *tensors: Any) -> tuple[Any, ...]:
    """The results come back to the device of the first tensor."""
    results = function(*(M if M is None else M.numpy(force=True) for M in tensors))
    results = results if isinstance(results, tuple | list) else [results]
    return tuple(torch.from_numpy(M).to(tensors[0].device) for M in results)


def _solve_linear(kind: int, adjoint: bool, lenient: bool, *tensors: Any) -> Any:
    solve = functools.partial(host.solve_linear, Kind(kind), adjoint, lenient)
    return _on_host(solve, *tensors)[0]


# As an operator, it can also take the batched gradients of `torch.autograd.functional`.
_library = torch.library.Library("mateq", "FRAGMENT")
_library.define(
    "solve(int kind, bool adjoint, bool lenient, Tensor a, Tensor? b, Tensor c, Tensor? record_a, "
    "Tensor? record_b) -> Tensor"
)
_library.impl("solve", _solve_linear, "CompositeExplicitAutograd")


def _batch_first(axes: Sequence[Any], tensors: Sequence[Any]) -> list[Any]:
    """The tensors as stacks, whose first axis is that of `vmap`, or has the length one."""
    pairs = zip(tensors, axes, strict=True)
    moved = [M if M is None else M[None] if k is None else M.movedim(k, 0) for M, k in pairs]
    rank = max(M.ndim for M in moved if M is not None)
    return [M if M is None else M[(slice(None), *[None] * (rank - M.ndim))] for M in moved]


def _is_differentiated(M: Any) -> bool:
    return M is not None and M.requires_grad and torch.is_grad_enabled()


class _Reduce(torch.autograd.Function):
    """The records of an operator. They have no derivative: that is taken of the solve."""

    @staticmethod
    def forward(kind: Kind, A: Any, B: Any) -> Any:
        return _on_host(functools.partial(host.reduce, kind), A, B)

    @staticmethod
    def setup_context(ctx: Any, inputs: Any, output: Any) -> None:
        ctx.mark_non_differentiable(*output)

    @staticmethod
    def vmap(info: Any, axes: Sequence[Any], kind: Kind, *coefficients: Any) -> Any:
        """A matrix that is not mapped is still reduced only once."""
        records = _Reduce.apply(kind, *_batch_first(axes[1:], coefficients))
        flags = [k is not None for k in axes[1:]]
        axes = [0 if mapped else None for mapped in (flags if len(records) > 1 else [any(flags)])]
        return tuple(M if k == 0 else M[0] for M, k in zip(records, axes, strict=True)), tuple(axes)


class _Backend(NamedTuple):
    """The solves of a derivative are `lenient`: one that is not finite is passed on."""

    lenient: bool = True

    def inverse(self, M: Any) -> Any:
        return torch.linalg.inv_ex(M)[0]

    def constant(self, M: Any) -> Any:
        return M.detach()

    def solve(self, operator: Operator, C: Any) -> Any:
        kind, adjoint, coefficients, records = operator
        wanted = records[0] is None and any(map(_is_differentiated, (*coefficients, C)))
        if wanted and host.keeps_records(kind, *coefficients):
            fixed = (M if M is None else M.detach() for M in coefficients)
            operator = operator.with_records(*_Reduce.apply(kind, *fixed))
        return _Linear.apply(kind, (adjoint, self.lenient), *coefficients, C, *operator.records)


class _Solution(torch.autograd.Function):
    """Its inputs are the kind of equation, an option, the operands, and any records."""

    @staticmethod
    def setup_context(ctx: Any, inputs: Any, output: Any) -> None:
        ctx.kind, ctx.option, *tensors = inputs
        outputs = output if isinstance(output, tuple) else (output,)
        ctx.mark_non_differentiable(*outputs[1:])
        ctx.set_materialize_grads(False)
        ctx.save_for_backward(*tensors, *outputs)
        ctx.save_for_forward(*tensors, *outputs)

    @staticmethod
    def backward(ctx: Any, *gradients: Any) -> Any:
        needed, found = ctx.needs_input_grad, {}
        names = ["", "", *LETTERS[ctx.kind], "", ""][: len(needed)]
        if gradients[0] is not None:
            wanted = [name for name, need in zip(names, needed, strict=True) if need]
            found = _derivative(ctx, ctx.saved_tensors).cotangents(gradients[0], wanted)
        return tuple(map(found.get, names))

    @staticmethod
    def jvp(ctx: Any, *tangents: Any) -> Any:
        changes = dict(zip(LETTERS[ctx.kind], tangents[2:], strict=False))
        # PyTorch switches the forward mode off here, which would make a second one give zero.
        saved = [M if M is None else forward_ad.unpack_dual(M).primal for M in ctx.saved_tensors]
        with forward_ad._set_fwd_grad_enabled(True):
            dX = _derivative(ctx, saved).tangent(changes)
        return dX if ctx.kind < Kind.CARE else (dX, None)


def _derivative(ctx: Any, saved: Sequence[Any]) -> Derivative:
    if ctx.kind >= Kind.CARE:
        *operands, X, K = saved
        return rules.of_riccati(_Backend(), ctx.kind, operands, X, K)
    A, B, _, first, second, X = saved
    operator = Operator(ctx.kind, ctx.option[0], (A, B), (first, second))
    return rules.of_linear(_Backend(), operator, X)


class _Linear(_Solution):
    """Its option says whether the operator is the adjoint, and whether the solve is lenient."""

    @staticmethod
    def forward(kind: Kind, option: tuple[bool, bool], *tensors: Any) -> Any:
        return torch.ops.mateq.solve(kind, *option, *tensors)

    @staticmethod
    def vmap(info: Any, axes: Sequence[Any], kind: Kind, option: Any, *tensors: Any) -> Any:
        (adjoint, lenient), (A, B, C, first, second) = option, _batch_first(axes[2:], tensors)
        return _Backend(lenient).solve(Operator(kind, adjoint, (A, B), (first, second)), C), 0


class _Riccati(_Solution):
    @staticmethod
    def forward(kind: Kind, balanced: bool, *operands: Any) -> Any:
        return _on_host(functools.partial(host.solve_are, kind, balanced, False), *operands)

    @staticmethod
    def vmap(info: Any, axes: Sequence[Any], kind: Kind, balanced: bool, *operands: Any) -> Any:
        return _Riccati.apply(kind, balanced, *_batch_first(axes[2:], operands)), (0, 0)


def _as_tensor(name: str, M: Any) -> Any:
    if not torch.is_tensor(M):
        return torch.from_numpy(check.numeric(name, M).copy())
    return M if M.layout == torch.strided else M.to_dense()


class Torch:
    def arrays(self, given: dict[str, Any]) -> dict[str, Any]:
        """Of one dtype, which Python's own numbers do not widen, and on one device."""
        devices = {M.device for M in given.values() if torch.is_tensor(M) and M.ndim}
        if len(devices) > 1:
            raise ValueError(
                f"the tensors must be on one device, not on {sorted(map(str, devices))}"
            )
        tensors = {name: _as_tensor(name, M) for name, M in given.items()}
        dtypes = [M.dtype for k, M in tensors.items() if hasattr(given[k], "dtype")]
        dtypes = [t for t in dtypes if t.is_floating_point or t.is_complex]
        least = torch.complex64 if any(M.is_complex() for M in tensors.values()) else torch.float32
        dtype = functools.reduce(torch.promote_types, dtypes or [torch.get_default_dtype()], least)
        return {k: M.to(next(iter(devices), None), dtype) for k, M in tensors.items()}

    def identity(self, n: int, like: Any) -> Any:
        return torch.eye(n, dtype=like.dtype, device=like.device)

    def solve(self, kind: Kind, operands: Sequence[Any], balanced: bool) -> torch.Tensor:
        X: torch.Tensor
        if kind >= Kind.CARE:
            X = _Riccati.apply(kind, balanced, *operands)[0]
        else:
            A, B, Q = operands
            X = _Backend(lenient=False).solve(Operator(kind, False, (A, B)), Q)
        return X
