"""The host's solvers as operators of PyTorch, which tracers and compilers can see.

Each has a fake implementation, which gives the shapes of its results and reads no entry.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
import torch

from . import host
from .solvers import Kind

# The dispatcher's keys, with which the derivatives are attached, are not a documented interface.
try:
    register_fake = torch.library.register_fake
    AUTOGRAD = torch.DispatchKey.AutogradFunctionality
    TRANSFORMS = torch.DispatchKey.FuncTorchDynamicLayerFrontMode
except AttributeError as error:
    message = f"mateq.torch supports PyTorch 2.4 to 2.13, and cannot work with {torch.__version__}"
    raise ImportError(f"{message}: {error}") from error

library = torch.library.Library("mateq", "FRAGMENT")


def _define(schema: str, function: Callable[..., Any], fake: Callable[..., Any]) -> Any:
    """The results come back to the device of the first tensor, and are contiguous."""
    name = schema.partition("(")[0]

    def on_host(kind: int, *arguments: Any) -> Any:
        device = next(M.device for M in arguments if isinstance(M, torch.Tensor))
        arrays = (M.numpy(force=True) if isinstance(M, torch.Tensor) else M for M in arguments)
        found = function(Kind(kind), *arrays)
        several = isinstance(found, tuple | list)
        tensors = [
            torch.from_numpy(np.ascontiguousarray(M)).to(device)
            for M in (found if several else [found])
        ]
        return tensors if several else tensors[0]

    library.define(schema, tags=[torch.Tag.pt2_compliant_tag])
    library.impl(name, on_host, "CompositeExplicitAutograd")
    register_fake(f"mateq::{name}", fake, lib=library)
    return getattr(torch.ops.mateq, name).default


def _fake_records(kind: Kind, *coefficients: Any) -> list[Any]:
    A = coefficients[0]
    shapes = (host.record_shape(A.is_complex(), *coefficients[k]) for k in host.PENCILS[kind])
    return [A.new_empty(shape, dtype=torch.int32) for shape in shapes]


def _fake_linear(kind: Kind, adjoint: bool, lenient: bool, single: bool, *tensors: Any) -> Any:
    return tensors[0].new_empty(host.solution_shape(kind, *tensors))


def _fake_riccati(kind: Kind, balanced: bool, lenient: bool, single: bool, *operands: Any) -> Any:
    B, (*stack, n, _) = operands[1], host.solution_shape(kind, *operands)
    return B.new_empty((*stack, n, n)), B.new_empty((*stack, B.shape[-1], n))


reduce = _define("reduce(int kind, Tensor a, Tensor? b) -> Tensor[]", host.reduce, _fake_records)
solve = _define(
    "solve(int kind, bool adjoint, bool lenient, bool single, Tensor a, Tensor? b, Tensor c, "
    "Tensor? record_a, Tensor? record_b) -> Tensor",
    host.solve_linear,
    _fake_linear,
)
riccati = _define(
    "riccati(int kind, bool balanced, bool lenient, bool single, Tensor a, Tensor b, Tensor q, "
    "Tensor r, Tensor? e, Tensor? s) -> (Tensor, Tensor)",
    host.solve_are,
    _fake_riccati,
)
