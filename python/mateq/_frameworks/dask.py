"""A stack that is a Dask array, solved block by block."""

import functools
import itertools
import math
import sys
from collections.abc import Sequence
from typing import Any

import dask
import dask.array as da
import numpy as np
from dask.utils import parse_bytes

from .._base.context import Context, current, entered
from .._base.errors import Block, current_block
from .._base.reports import errstate
from .._base.types import Array
from .._conventions import scipy
from .._engine.threads import confined
from .solvers import LETTERS, Kind, is_narrow, numeric, solve_in, stack_of

Chunks = tuple[tuple[int, ...], ...]


def _solve(kind: Kind, balanced: bool, *operands: Any) -> Array:
    A, B, Q, *rest = operands
    if kind == Kind.SYLVESTER:
        return scipy.solve_sylvester(A, B, Q)
    if kind < Kind.CARE:
        return (scipy.solve_continuous_lyapunov, scipy.solve_discrete_lyapunov)[kind](A, Q)
    solve = scipy.solve_discrete_are if kind == Kind.DARE else scipy.solve_continuous_are
    return solve(A, B, Q, rest[0], rest[1], rest[2], balanced)


def _relay() -> Any:
    """On a cluster, what takes a warning to the clients."""
    distributed = sys.modules.get("distributed")
    try:
        return distributed and distributed.get_worker() and distributed.warn
    except ValueError:
        return None


def _solve_block(
    *operands: Any,
    kind: Kind,
    balanced: bool,
    lenient: bool,
    starts: Chunks,
    stacks: Any,
    block_id: Any,
) -> Array:
    """Dask gives each task one thread, and so this takes no more."""
    origin = tuple(places[k] for places, k in zip(starts, block_id, strict=False))
    origins = {
        name: tuple(origin[k] * (stack[k] != 1) for k in range(-len(stack), 0))
        for name, stack in zip(LETTERS[kind], stacks, strict=True)
    }
    before = current_block.set(Block(origin, _relay(), origins))
    try:
        with confined(), errstate(failure="nan" if lenient else "raise"):
            return _solve(kind, balanced, *operands)
    finally:
        current_block.reset(before)


def _in_whole_matrices(M: Any) -> Any:
    """Where matrices are split, joining them makes the blocks no larger than they were."""
    if M.numblocks[-2:] == (1, 1):
        return M
    size = max(math.prod(M.chunksize), math.prod(M.shape[-2:])) * M.itemsize
    return M.rechunk(("auto",) * (M.ndim - 2) + (-1, -1), block_size_limit=size)


def _common_chunks(operands: Sequence[Any], member: int) -> Chunks:
    """The stack is cut wherever an operand is, and then so that a block of results is not too
    large, at so many bytes for a `member`."""
    stack, chunks = stack_of(*operands), []
    for axis, length in enumerate(stack, -2 - len(stack)):
        own = [M.chunks[axis] for M in operands if M.ndim >= -axis and M.shape[axis] == length]
        cuts = sorted({0}.union(*map(itertools.accumulate, own)))
        chunks.append([stop - start for start, stop in itertools.pairwise(cuts)] or [0])
    room = max(1, parse_bytes(dask.config.get("array.chunk-size")) // max(1, member))
    for sizes in reversed(chunks):
        sizes[:] = [min(room, k - i) for k in sizes for i in range(0, k, room)] or [0]
        room = max(1, room // max(1, *sizes))
    return tuple(map(tuple, chunks))


def _as_array(name: str, M: Any) -> Any:
    if not isinstance(M, da.Array):
        return da.asarray(numeric(name, M))
    return M.astype(np.float32) if is_narrow(M.dtype) else M


class Dask:
    def arrays(self, given: dict[str, Any]) -> dict[str, Any]:
        arrays = {name: _as_array(name, M) for name, M in given.items()}
        for name, M in arrays.items():
            if any(map(math.isnan, M.shape)):
                raise ValueError(f"{name} has chunks of unknown size; call compute_chunk_sizes()")
        return arrays

    def identity(self, n: int, like: Any) -> Any:
        return np.eye(n, dtype=like.dtype)

    def solve(self, kind: Kind, operands: Sequence[Any], balanced: bool) -> da.Array:
        # An empty stack tells the dtype and the shape of a solution.
        blanks = (M if M is None else np.empty((0, *M.shape[-2:]), M.dtype) for M in operands)
        with entered(Context()):
            empty = _solve(kind, balanced, *blanks)
        operands = [M if M is None else _in_whole_matrices(M) for M in operands]
        member = math.prod(empty.shape[1:]) * empty.itemsize
        chunks = _common_chunks([M for M in operands if M is not None], member)

        def cut(M: Any) -> Any:
            """A filter leaves empty chunks, also beside the one member of an axis."""
            axes = range(-1, 1 - M.ndim, -1)
            return M.rechunk({k - 2: -1 if M.shape[k - 2] == 1 else chunks[k] for k in axes})

        X: da.Array = da.map_blocks(
            _solve_block,
            *(M if M is None else cut(M) for M in operands),
            kind=kind,
            balanced=balanced,
            lenient=current().lenient,
            starts=tuple(tuple(itertools.accumulate(sizes, initial=0)) for sizes in chunks),
            stacks=tuple(map(stack_of, operands)),
            chunks=(*chunks, *((k,) for k in empty.shape[1:])),
            meta=np.empty((0,) * (len(chunks) + 2), empty.dtype),
        )
        return X


solve = functools.partial(solve_in, Dask())
