"""The operators of `torch_operators`, with the rules attached.

Data in single precision are widened first, and only the solution is rounded again. So derivatives
are formed in double precision, which neither autocast nor TF32 touches.
"""

import functools
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import torch
from torch.autograd import forward_ad

from . import host, rules
from . import torch_operators as operators
from .rules import Derivative, Operator
from .solvers import LETTERS, Kind, numeric, solve_in

#: A solve has so many arguments before its tensors: the kind, and three switches.
_OPTIONS = 4


def uncompiled(function: Callable[..., Any]) -> Callable[..., Any]:
    """`torch.compiler.disable`, without importing the compiler for those who do not use it.

    After a break in its graph, the compiler would otherwise translate our NumPy code.
    """

    def call(*args: Any, **options: Any) -> Any:
        compiling = torch.compiler.is_dynamo_compiling()
        return (torch.compiler.disable(function) if compiling else function)(*args, **options)

    return call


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
        return tuple(operators.reduce(kind, A, B))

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


class _WithValue(torch.autograd.Function):
    """See `rules.Backend.with_value`."""

    generate_vmap_rule = True

    @staticmethod
    def forward(M: Any, value: Any) -> Any:
        return value.clone()

    @staticmethod
    def setup_context(ctx: Any, inputs: Any, output: Any) -> None:
        pass

    @staticmethod
    def backward(ctx: Any, gradient: Any) -> Any:
        return gradient, None

    @staticmethod
    def jvp(ctx: Any, tangent: Any, _: Any) -> Any:
        return tangent


class _Backend(NamedTuple):
    """The solves of a derivative are `lenient`: one that is not finite is passed on."""

    lenient: bool = True
    single: bool = False

    def divide(self, M: Any, N: Any) -> Any:
        return torch.linalg.lu_solve(*torch.linalg.lu_factor_ex(M)[:2], N)

    def with_value(self, M: Any, value: Any) -> Any:
        return _WithValue.apply(M, value)

    def solve(self, operator: Operator, C: Any) -> Any:
        kind, adjoint, coefficients, records = operator
        wanted = records[0] is None and any(map(_is_differentiated, (*coefficients, C)))
        if wanted and host.keeps_records(kind, *coefficients):
            fixed = (M if M is None else M.detach() for M in coefficients)
            operator = operator.with_records(*_Reduce.apply(kind, *fixed))
        return _Linear.apply(kind, adjoint, *self, *coefficients, C, *operator.records)


class _Solution(torch.autograd.Function):
    """Its inputs are those of its operator."""

    @staticmethod
    def setup_context(ctx: Any, inputs: Any, output: Any) -> None:
        ctx.options, tensors = inputs[:_OPTIONS], inputs[_OPTIONS:]
        outputs = output if isinstance(output, tuple) else (output,)
        ctx.mark_non_differentiable(*outputs[1:])
        ctx.set_materialize_grads(False)
        ctx.save_for_backward(*tensors, *outputs)
        ctx.save_for_forward(*tensors, *outputs)

    @staticmethod
    @uncompiled
    def backward(ctx: Any, *gradients: Any) -> Any:
        needed, found = ctx.needs_input_grad, {}
        names = [*[""] * _OPTIONS, *LETTERS[ctx.options[0]], "", ""][: len(needed)]
        if gradients[0] is not None:
            wanted = [name for name, need in zip(names, needed, strict=True) if need]
            found = _derivative(ctx, ctx.saved_tensors).cotangents(gradients[0], wanted)
        return tuple(map(found.get, names))

    @staticmethod
    def jvp(ctx: Any, *tangents: Any) -> Any:
        kind, recording = ctx.options[0], torch.is_grad_enabled()
        changes = dict(zip(LETTERS[kind], tangents[_OPTIONS:], strict=False))
        # The one level of the forward mode must be named, since a compiled graph does not set it.
        saved = [
            M if M is None else forward_ad.unpack_dual(M, level=0)[0] for M in ctx.saved_tensors
        ]
        # PyTorch switches the forward mode off here, which would make a second one give zero.
        # Leaving inference mode switches both modes on.
        with torch.inference_mode(False), torch.set_grad_enabled(recording):
            dX = _derivative(ctx, saved).tangent(changes)
        return dX if kind < Kind.CARE else (dX, None)


def _derivative(ctx: Any, saved: Sequence[Any]) -> Derivative:
    kind, adjoint = ctx.options[:2]
    if kind >= Kind.CARE:
        *operands, X, K = saved
        return rules.of_riccati(_Backend(), kind, operands, X, K)
    A, B, _, first, second, X = saved
    return rules.of_linear(_Backend(), Operator(kind, adjoint, (A, B), (first, second)), X)


class _Linear(_Solution):
    @staticmethod
    def forward(*inputs: Any) -> Any:
        return operators.solve(*inputs)

    @staticmethod
    def vmap(info: Any, axes: Sequence[Any], *inputs: Any) -> Any:
        kind, adjoint, lenient, single = inputs[:_OPTIONS]
        A, B, C, first, second = _batch_first(axes[_OPTIONS:], inputs[_OPTIONS:])
        operator = Operator(kind, adjoint, (A, B), (first, second))
        return _Backend(lenient, single).solve(operator, C), 0


class _Riccati(_Solution):
    @staticmethod
    def forward(*inputs: Any) -> Any:
        return operators.riccati(*inputs)

    @staticmethod
    def vmap(info: Any, axes: Sequence[Any], *inputs: Any) -> Any:
        operands = _batch_first(axes[_OPTIONS:], inputs[_OPTIONS:])
        return _Riccati.apply(*inputs[:_OPTIONS], *operands), (0, 0)


def _attach(operator: Any, function: Any) -> None:
    """Give the derivatives to the bare operator too, which is all that a traced graph holds.

    `torch.library.register_autograd` has no forward mode, and would drop a tangent in silence.
    """

    def differentiable(keys: Any, *inputs: Any) -> Any:
        tensors = [M for M in inputs[_OPTIONS:] if M is not None]
        if any(_is_differentiated(M) or forward_ad.unpack_dual(M)[1] is not None for M in tensors):
            return function.apply(*inputs)
        # Go on with the dispatcher's keys below that of autograd.
        while keys.has(operators.AUTOGRAD):
            keys = keys.remove(keys.highestPriorityTypeId())
        return operator.redispatch(keys, *inputs)

    operators.library.impl(operator, differentiable, "Autograd", with_keyset=True)
    operators.library.impl(operator, function.apply, operators.TRANSFORMS.name)


_attach(operators.solve, _Linear)
_attach(operators.riccati, _Riccati)


def _has_tensor(M: Any) -> bool:
    return any(map(_has_tensor, M)) if isinstance(M, list | tuple) else isinstance(M, torch.Tensor)


def _as_tensor(name: str, M: Any) -> Any:
    """Tensors in a list must not pass through NumPy, where a tracer would lose them."""
    if isinstance(M, torch.Tensor):
        M = M if M.layout == torch.strided else M.to_dense()
        return M.float() if M.is_floating_point() and M.itemsize < 4 else M
    if not _has_tensor(M):
        return torch.from_numpy(numeric(name, M).copy())
    parts = [_as_tensor(name, part) for part in M]
    if any(part.shape != parts[0].shape for part in parts):
        raise ValueError(f"{name} is not a rectangular array of numbers")
    return torch.stack(parts)


class Torch:
    def arrays(self, given: dict[str, Any]) -> dict[str, Any]:
        """Of one dtype, which Python's own numbers do not widen, and on one device."""
        own = (M for M in given.values() if torch.is_tensor(M))
        devices = {M.device for M in own if M.ndim or not M.is_cpu}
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
        device, dtype = operands[0].device, operands[0].dtype
        double = torch.promote_types(dtype, torch.float64)
        single = dtype != double
        if single:
            place = "cpu" if device.type == "mps" else device  # Apple's GPUs have no doubles.
            operands = [M if M is None else M.to(place).to(double) for M in operands]
        X: torch.Tensor
        if kind >= Kind.CARE:
            X = _Riccati.apply(kind, balanced, False, single, *operands)[0]
        else:
            A, B, Q = operands
            X = _Backend(False, single).solve(Operator(kind, False, (A, B)), Q)
        return X.to(dtype).to(device) if single else X


def solve(kind: Kind, *options: Any, **given: Any) -> torch.Tensor:
    if torch.compiler.is_dynamo_compiling():
        from . import torch_compiler

        return torch_compiler.solve(kind.value, *options, **given)
    return solve_in(Torch(), kind, *options, **given)
