"""The host's solvers as JAX callbacks, with the rules attached."""

import functools
from collections.abc import Callable, Sequence
from typing import Any

import jax
import jax.numpy as jnp
import numpy as np
from jax.experimental.buffer_callback import buffer_callback

from .._base import checks as check
from .._base.context import current, entered
from . import host, rules
from .rules import Operator
from .solvers import LETTERS, Kind, stack_of


def _aligned(operands: Sequence[Any]) -> list[Any]:
    """With equally many axes, so that `vmap` can put its own in front."""
    rank = max(M.ndim for M in operands if M is not None)
    return [M if M is None else M.reshape((1,) * (rank - M.ndim) + M.shape) for M in operands]


def _on_host(function: Callable[..., Any], results: Any, *operands: Any) -> Any:
    """One call, whatever `vmap` adds.

    On the CPU a pure callback can hang: it waits for copies of its arguments, which wait for a
    thread of the pool that it runs on. There the buffers are used as they are.
    """
    settings = current()

    def call(*given: Any) -> Any:
        with entered(settings):
            return function(*(M if M is None else np.asarray(M) for M in given))

    def fill(context: Any, buffers: Any, *given: Any) -> None:
        jax.tree.map(lambda buffer, M: np.copyto(np.asarray(buffer), M), buffers, call(*given))

    return jax.lax.platform_dependent(
        *operands,
        cpu=buffer_callback(fill, results, vmap_method="expand_dims"),
        default=functools.partial(jax.pure_callback, call, results, vmap_method="expand_dims"),
    )


def _reduced(operator: Operator) -> Operator:
    """The operator with its records, if they are worth keeping."""
    kind, coefficients = operator.kind, operator.coefficients
    if not host.keeps_records(kind, *coefficients):
        return operator

    @jax.custom_batching.custom_vmap
    def reduce(A: Any, B: Any) -> Any:
        shapes = (host.record_shape(jnp.iscomplexobj(A), *M) for M in host.pencils(kind, A, B))
        results = [jax.ShapeDtypeStruct(shape, np.int32) for shape in shapes]
        return _on_host(functools.partial(host.reduce, kind), results, A, B)

    @reduce.def_vmap
    def reduce_mapped(size: int, batched: Sequence[Any], *given: Any) -> Any:
        """A matrix that is not mapped is still reduced only once."""
        pairs = zip(given, batched, strict=True)
        records = reduce(*(M if M is None or mapped else M[None] for M, mapped in pairs))
        mapped = [any(flags) for flags in host.pencils(kind, *batched)]
        return [M if flag else M[0] for M, flag in zip(records, mapped, strict=True)], mapped

    return operator.with_records(*reduce(*_aligned(jax.lax.stop_gradient(coefficients))))


def _solve_linear(operator: Operator, C: Any) -> Any:
    operands = _aligned([*operator.coefficients, C, *operator.records])
    result = jax.ShapeDtypeStruct(host.solution_shape(operator.kind, *operands), C.dtype)
    solve = functools.partial(host.solve_linear, operator.kind, operator.adjoint, True)
    return _on_host(solve, result, *operands)


class _Backend:
    inverse, constant = staticmethod(jnp.linalg.inv), staticmethod(jax.lax.stop_gradient)

    def solve(self, operator: Operator, C: Any) -> Any:
        """JAX transposes without conjugating."""
        return jax.lax.custom_linear_solve(
            operator.apply,
            jnp.broadcast_to(C, stack_of(*operator.coefficients, C) + C.shape[-2:]),
            lambda _, C: _solve_linear(operator, C),
            lambda _, C: _solve_linear(operator.flipped(), C.conj()).conj(),
        )


def _changes(kind: Kind, tangents: Sequence[Any]) -> dict[str, Any]:
    named = zip(LETTERS[kind], tangents, strict=True)
    return {k: dM for k, dM in named if not isinstance(dM, jax.custom_derivatives.SymbolicZero)}


@functools.partial(jax.custom_jvp, nondiff_argnums=(0,))
def _linear(kind: Kind, A: Any, B: Any, Q: Any) -> Any:
    return _solve_linear(Operator(kind, False, (A, B)), Q)


@functools.partial(_linear.defjvp, symbolic_zeros=True)
def _linear_jvp(kind: Kind, operands: Sequence[Any], tangents: Sequence[Any]) -> tuple[Any, Any]:
    A, B, Q = operands
    operator, backend = _reduced(Operator(kind, False, (A, B))), _Backend()
    X = backend.solve(operator, Q)
    dX = rules.of_linear(backend, operator, X).tangent(_changes(kind, tangents))
    return X, jnp.broadcast_to(dX, X.shape)


@functools.partial(jax.custom_jvp, nondiff_argnums=(0, 1))
def _riccati(kind: Kind, balanced: bool, *operands: Any) -> Any:
    shape, (_, B, *_) = host.solution_shape(kind, *operands), operands
    shapes = shape, (*shape[:-2], B.shape[-1], shape[-1])
    results = tuple(jax.ShapeDtypeStruct(shape, B.dtype) for shape in shapes)
    solve = functools.partial(host.solve_are, kind, balanced, True)
    return _on_host(solve, results, *_aligned(operands))


@functools.partial(_riccati.defjvp, symbolic_zeros=True)
def _riccati_jvp(
    kind: Kind, balanced: bool, operands: Sequence[Any], tangents: Sequence[Any]
) -> tuple[Any, Any]:
    X, K = _riccati(kind, balanced, *operands)
    derivative = rules.of_riccati(_Backend(), kind, operands, X, K)
    return (X, K), (derivative.tangent(_changes(kind, tangents)), jnp.zeros_like(K))


def _solve(kind: Kind, balanced: bool, *operands: Any) -> Any:
    with jax.default_matmul_precision("highest"):
        if kind >= Kind.CARE:
            return _riccati(kind, balanced, *operands)[0]
        return _linear(kind, *operands)


#: Compiled once for each shape: a bare callback would be compiled at every call.
_compiled = jax.jit(_solve, static_argnums=(0, 1))


def _as_array(name: str, M: Any) -> Any:
    if any(isinstance(entry, jax.Array) for entry in jax.tree.leaves(M)):
        return jnp.asarray(M)
    return check.numeric(name, M)


class Jax:
    def arrays(self, given: dict[str, Any]) -> dict[str, Any]:
        """Of one dtype, which Python's own numbers do not widen."""
        arrays = {name: _as_array(name, M) for name, M in given.items()}
        kinds = [
            M if isinstance(M, jax.Array) or hasattr(given[k], "dtype") else M.dtype.type().item()
            for k, M in arrays.items()
        ]
        dtype = jnp.promote_types(jnp.result_type(*kinds, 1.0), np.float32)
        return {k: jnp.asarray(M, dtype) for k, M in arrays.items()}

    def identity(self, n: int, like: Any) -> Any:
        return jnp.eye(n, dtype=like.dtype)

    def solve(self, kind: Kind, operands: Sequence[Any], balanced: bool) -> jax.Array:
        X: jax.Array
        if not current().recordings:
            return _compiled(kind, balanced, *operands)
        # A callback of its own takes the recording to the thread that runs it.
        X = jax.block_until_ready(_solve(kind, balanced, *operands))
        return X
