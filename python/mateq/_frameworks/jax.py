"""The host's solvers as JAX callbacks, with the rules attached.

Each solve is a task of `jax_primitive`, so the functions here see doubles on one CPU. What a
derivative needs of the solve leaves that task as *words*: the bits of doubles, in 32-bit integers.
"""

import functools
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import jax
import jax.numpy as jnp
import numpy as np

from .._base.context import Context, current, entered
from . import host, rules
from .jax_primitive import Result, Task, run
from .jax_versions import buffer_callback
from .rules import Operator
from .solvers import LETTERS, Kind, is_narrow, numeric, solve_in, stack_of


def _on_host(context: Context, function: Callable[..., Any], results: Any, *arrays: Any) -> Any:
    """One call, whatever `vmap` adds. A result that is asked for as words keeps its bits.

    On the CPU a pure callback can hang: it waits for copies of its arguments, which wait for a
    thread of the pool that it runs on. So the buffers are used as they are.
    """

    def fill(_: Any, buffers: Any, *given: Any) -> None:
        with entered(context):
            found = function(*(M if M is None else np.asarray(M) for M in given))
        for buffer, M in zip(buffers, found if len(buffers) > 1 else [found], strict=True):
            np.copyto(np.asarray(buffer).view(M.dtype), M)

    types = [R.type(arrays) for R in results]
    return buffer_callback(fill, types, vmap_method="expand_dims")(*arrays)


@jax.custom_jvp
def _with_value(M: Any, value: Any) -> Any:
    return value


_with_value.defjvp(lambda arrays, tangents: (_with_value(*arrays), tangents[0]))


class _Backend(NamedTuple):
    """The `context` is that of the user's call, which a callback's thread does not have."""

    context: Context
    single: bool = False

    def divide(self, M: Any, N: Any) -> Any:
        return jnp.linalg.solve(M, N)

    def with_value(self, M: Any, value: Any) -> Any:
        return _with_value(M, value)

    def solve(self, operator: Operator, C: Any) -> Any:
        """JAX transposes without conjugating."""

        def call(operator: Operator, C: Any) -> Any:
            kind, adjoint, coefficients, records = operator
            solve = functools.partial(host.solve_linear, kind, adjoint, True, self.single)
            results = [Result(C.shape[-2:], C.dtype)]
            return _on_host(self.context, solve, results, *coefficients, C, *records)[0]

        return jax.lax.custom_linear_solve(
            operator.apply,
            jnp.broadcast_to(C, stack_of(*operator.coefficients, C) + C.shape[-2:]),
            lambda _, C: call(operator, C),
            lambda _, C: call(operator.flipped(), C.conj()).conj(),
        )


class _Equation(NamedTuple):
    """The tasks for one call. Its operands have this `dtype` outside them."""

    kind: Kind
    balanced: bool
    dtype: Any
    context: Context

    @property
    def single(self) -> bool:
        return bool(np.finfo(self.dtype).bits == 32)

    def task(self, operands: Sequence[Any]) -> Task:
        results = [Result(host.solution_shape(self.kind, *operands)[-2:], self.dtype)]

        def prepare(*operands: Any) -> tuple[Task, Sequence[Any]]:
            solved = Task("solution", lambda *arrays: [_solution(self, *arrays)], results)
            return solved, self.solve_and_keep(*operands)

        return Task(self.kind.name.lower(), self.solve, results, prepare)

    def solve(self, *operands: Any) -> list[Any]:
        A, B, Q = operands[:3]
        if self.kind < Kind.CARE:
            operator = Operator(self.kind, False, (A, B))
            return [_Backend(self.context, self.single).solve(operator, Q)]
        solve = functools.partial(host.solve_are, self.kind, self.balanced, True, self.single)
        results = [Result(Q.shape[-2:], Q.dtype)]
        return list(_on_host(self.context, lambda *M: solve(*M)[0], results, *operands))

    def solve_and_keep(self, *operands: Any) -> list[Any]:
        """X as words, and likewise the gain, or any records that are worth keeping."""
        kind, (A, B, Q) = self.kind, operands[:3]
        is_complex = jnp.iscomplexobj(A)

        def words(rows: int, columns: int) -> Result:
            return Result((rows, columns * (4 if is_complex else 2)), np.int32)

        results = [words(*Q.shape[-2:])]
        solve: Callable[..., Any]
        if kind >= Kind.CARE:
            results.append(words(B.shape[-1], B.shape[-2]))
            solve = functools.partial(host.solve_are, kind, self.balanced, True, self.single)
        elif host.keeps_records(kind, A, B):
            for places in host.PENCILS[kind]:
                shape = host.record_shape(is_complex, *operands[places])[-2:]
                results.append(Result(shape, np.int32, places))
            solve = functools.partial(host.reduce_and_solve, kind, self.single)
        else:
            solve = functools.partial(host.solve_linear, kind, False, True, self.single)
        call = functools.partial(_on_host, self.context, solve, results)
        return run(Task(f"keep({kind.name.lower()})", call, results), *operands)


@functools.partial(jax.custom_jvp, nondiff_argnums=(0,))
def _solution(equation: _Equation, *arrays: Any) -> Any:
    """X as a function of the operands, which are followed by what `solve_and_keep` has found."""
    return arrays[len(LETTERS[equation.kind])].view(arrays[0].dtype)


@functools.partial(_solution.defjvp, symbolic_zeros=True)
def _solution_jvp(equation: _Equation, arrays: Sequence[Any], tangents: Sequence[Any]) -> Any:
    kind, backend, count = equation.kind, _Backend(equation.context), len(LETTERS[equation.kind])
    X, operands, kept = _solution(equation, *arrays), arrays[:count], arrays[count + 1 :]
    if kind >= Kind.CARE:
        derivative = rules.of_riccati(backend, kind, operands, X, kept[0].view(X.dtype))
    else:
        operator = Operator(kind, False, (operands[0], operands[1])).with_records(*kept)
        derivative = rules.of_linear(backend, operator, X)
    named = zip(LETTERS[kind], tangents, strict=False)
    changes = {k: dM for k, dM in named if not isinstance(dM, jax.custom_derivatives.SymbolicZero)}
    # Inside `shard_map`, JAX 0.6 needs the zeros to give dX the mesh of X.
    return X, derivative.tangent(changes) + jnp.zeros_like(X)


def _solve(equation: _Equation, *operands: Any) -> Any:
    return run(equation.task(operands), *operands)[0]


#: Compiled once for each shape: a bare callback would be compiled at every call.
_compiled = jax.jit(_solve, static_argnums=0)


def _as_array(name: str, M: Any) -> Any:
    if not any(isinstance(entry, jax.Array) for entry in jax.tree.leaves(M)):
        return numeric(name, M)
    M = jnp.asarray(M)
    return M.astype(np.float32) if is_narrow(M.dtype) else M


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
        equation = _Equation(kind, balanced, operands[0].dtype, Context(True, current().recordings))
        if not equation.context.recordings:
            return _compiled(equation, *operands)
        # A function of its own, so that no cache holds on to the recording.
        X = jax.block_until_ready(jax.jit(functools.partial(_solve, equation))(*operands))
        return X


solve = functools.partial(solve_in, Jax())
