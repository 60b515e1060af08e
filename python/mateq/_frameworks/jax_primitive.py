"""A JAX primitive that applies a function to each member of a stack, in double precision.

Without `jax_enable_x64` no double can pass from one operation of JAX to the next. So the function
is traced only when the program is compiled, with doubles enabled, and its derivatives and its
transposes are tasks of the same primitive.
"""

import functools
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, NamedTuple

import jax
import jax.numpy as jnp
import numpy as np

from .._base.types import Shape
from . import jax_sharding as sharding
from .jax_versions import Primitive, ad, batching, enable_x64, mlir
from .solvers import stack_of

Function = Callable[..., Sequence[Any]]


class Result(NamedTuple):
    """A stack of matrices of this `shape`, one for each member of the arguments at `sources`."""

    shape: Shape
    dtype: Any
    sources: slice | None = None

    def among(self, arguments: Sequence[Any]) -> list[Any]:
        return [M for M in arguments[self.sources or slice(None)] if M is not None]

    def type(self, arguments: Sequence[Any]) -> Any:
        return jax.ShapeDtypeStruct(stack_of(*self.among(arguments)) + self.shape, self.dtype)


@dataclass(frozen=True, eq=False, repr=False)
class Task:
    """A `function` of stacks with equally many axes, any of which may be None.

    `prepare` gives another task with the same results, and further arguments for it. That one is
    differentiated instead.
    """

    name: str
    function: Function
    results: Sequence[Result]
    prepare: Callable[..., tuple["Task", Sequence[Any]]] | None = None

    def __repr__(self) -> str:
        return self.name


_primitive = Primitive("mateq")
_primitive.multiple_results = True


def run(task: Task, *arguments: Any) -> list[Any]:
    arrays = [M for M in arguments if M is not None]
    rank = max(M.ndim for M in arrays)
    arrays = [jax.lax.expand_dims(M, range(rank - M.ndim)) for M in arrays]
    given = tuple(M is not None for M in arguments)
    return list(_primitive.bind(*sharding.placed_alike(arrays), task=task, given=given))


def _placed(flags: Sequence[bool], items: Sequence[Any], others: Sequence[Any] = ()) -> list[Any]:
    """The `items` where the `flags` are set, and elsewhere what the `others` have, or None."""
    rest = iter(items)
    return [next(rest) if flag else others[k] if others else None for k, flag in enumerate(flags)]


def _as_double(dtype: Any) -> Any:
    return np.promote_types(dtype, np.float64) if np.issubdtype(dtype, np.inexact) else dtype


def _for_each_member(function: Function) -> Function:
    """For a function of single matrices. What the members share is computed only once."""

    def mapped(*stacks: Any) -> Sequence[Any]:
        if not (stack := stack_of(*stacks)):
            return function(*stacks)
        axes = [None if M is None or len(M) != stack[0] else 0 for M in stacks]
        pairs = zip(stacks, axes, strict=True)
        return list(jax.vmap(mapped, axes)(*(M if M is None or k == 0 else M[0] for M, k in pairs)))

    return mapped


def _types(*avals: Any, task: Task, given: Sequence[bool]) -> list[Any]:
    arguments = _placed(given, avals)
    return [sharding.result_type(R.among(arguments), R.shape, R.dtype) for R in task.results]


def _batch(arrays: Sequence[Any], axes: Sequence[Any], *, task: Task, given: Sequence[bool]) -> Any:
    """The axis of `vmap` becomes the first of the stack."""
    pairs = zip(arrays, axes, strict=True)
    moved = [M[None] if k is None else jnp.moveaxis(M, k, 0) for M, k in pairs]
    found = run(task, *_placed(given, moved))
    axes = [0 if R.among(_placed(given, axes)) else None for R in task.results]
    return [M[0] if k is None else M for M, k in zip(found, axes, strict=True)], axes


def _jvp(arrays: Sequence[Any], tangents: Sequence[Any], *, task: Task, given: Any) -> Any:
    arguments = _placed(given, arrays)
    tangents = _placed(given, [None if _is_zero(dM) else dM for dM in tangents])
    if task.prepare:
        task, more = task.prepare(*jax.lax.stop_gradient(arguments))
        arguments, tangents = [*arguments, *more], tangents + [None] * len(more)
    moving, count = [dM is not None for dM in tangents], len(arguments)

    def derivative(*matrices: Any) -> Any:
        point, changes = matrices[:count], matrices[count:]
        start = tuple(M for M, flag in zip(point, moving, strict=True) if flag)
        return jax.jvp(lambda *M: task.function(*_placed(moving, M, point)), start, changes)[1]

    changes = [dM for dM in tangents if dM is not None]
    derived = Task(f"jvp({task})", _for_each_member(derivative), task.results)
    return run(task, *arguments), run(derived, *arguments, *changes)


def _is_zero(tangent: Any) -> bool:
    return type(tangent) is ad.Zero or tangent.dtype == jax.dtypes.float0


def _transpose(cotangents: Sequence[Any], *arrays: Any, task: Task, given: Any) -> list[Any]:
    """Each member has its own cotangents, and those of a shared argument are summed."""
    unknown = [ad.is_undefined_primal(M) for M in arrays]
    avals = [M.aval for M, flag in zip(arrays, unknown, strict=True) if flag]
    linear = [bool(flag) for flag in _placed(given, unknown)]
    known = _placed(given, [None if ad.is_undefined_primal(M) else M for M in arrays])
    results, count = [Result(aval.shape[-2:], aval.dtype) for aval in avals], len(known)

    def transposed(*matrices: Any) -> Any:
        point, weights = matrices[:count], list(matrices[count:])
        blanks = (jax.ShapeDtypeStruct(R.shape, _as_double(R.dtype)) for R in results)
        return jax.linear_transpose(
            lambda *M: list(task.function(*_placed(linear, M, point))), *blanks
        )(weights)

    derived = Task(f"transpose({task})", _for_each_member(transposed), results)
    found = run(derived, *known, *map(ad.instantiate_zeros, cotangents))
    sums = [
        M.sum([k for k, length in enumerate(aval.shape) if length != M.shape[k]], keepdims=True)
        for M, aval in zip(found, avals, strict=True)
    ]
    return _placed(unknown, sums)


def _in_double(*arrays: Any, task: Task, given: Sequence[bool]) -> Any:
    """Other devices may have no doubles, and so pass the whole task to the CPU."""

    def on_cpu(*arrays: Any) -> list[Any]:
        found = task.function(*_placed(given, [M.astype(_as_double(M.dtype)) for M in arrays]))
        return [M.astype(R.dtype) for M, R in zip(found, task.results, strict=True)]

    compiled = jax.jit(on_cpu)

    def on_host(*arrays: Any) -> Any:
        with _full_precision():
            return compiled(*arrays)

    results = [R.type(_placed(given, arrays)) for R in task.results]
    elsewhere = functools.partial(jax.pure_callback, on_host, results)
    return jax.lax.platform_dependent(*arrays, cpu=on_cpu, default=elsewhere)


@contextmanager
def _full_precision() -> Iterator[None]:
    with enable_x64(True), jax.default_matmul_precision("highest"):
        yield


def _lower(context: Any, *values: Any, **parameters: Any) -> Any:
    if sharding.is_spread(context.avals_in):
        bind = functools.partial(_primitive.bind, **parameters)
        function = sharding.on_each_device(bind, context.avals_in, context.avals_out)
        return mlir.lower_fun(function)(context, *values)
    # The types say nothing of devices, like those of the callbacks' results.
    plain = [jax.core.ShapedArray(aval.shape, aval.dtype) for aval in context.avals_in]
    with _full_precision():
        return mlir.lower_fun(_in_double)(context.replace(avals_in=plain), *values, **parameters)


def _evaluate(*arrays: Any, **parameters: Any) -> Any:
    with jax.disable_jit(False):
        return jax.jit(functools.partial(_primitive.bind, **parameters))(*arrays)


_primitive.def_abstract_eval(_types)
_primitive.def_impl(_evaluate)
batching.primitive_batchers[_primitive] = _batch
ad.primitive_jvps[_primitive] = _jvp
ad.primitive_transposes[_primitive] = _transpose
mlir.register_lowering(_primitive, _lower)
