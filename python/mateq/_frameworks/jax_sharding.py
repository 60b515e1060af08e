"""Stacks on several devices. The members may be spread over them; a matrix must be whole.

JAX's types tell how an array is spread over the explicit axes of a mesh and, inside `shard_map`,
whether the devices have different values. A callback's results say neither.
"""

from collections.abc import Callable, Sequence
from typing import Any

import jax
from jax.sharding import NamedSharding, PartitionSpec

from .._base.types import Shape
from .jax_versions import as_varying, reshard, varying_axes
from .solvers import stack_of


def _mesh(avals: Sequence[Any]) -> Any:
    return max((aval.sharding.mesh for aval in avals), key=lambda mesh: len(mesh.axis_names))


def _names(entries: Sequence[Any]) -> set[str]:
    """The axes of the mesh in the entries of a `PartitionSpec`."""
    return set(jax.tree.leaves(tuple(entries)))


def _split(avals: Sequence[Any]) -> list[Any]:
    """For each axis of the stack, the first split of an argument whose devices are still free."""
    split: list[Any] = []
    for axis in range(avals[0].ndim - 2):
        entries = [aval.sharding.spec[axis] for aval in avals]
        split.append(next((e for e in entries if e and not _names([e]) & _names(split)), None))
    return split


def placed_alike(arrays: Sequence[Any]) -> list[Any]:
    """The stacks with corresponding members on the same devices."""
    avals = [jax.typeof(M) for M in arrays]
    split, varying = _split(avals), frozenset().union(*map(varying_axes, arrays))
    placed = []
    for M, aval in zip(arrays, avals, strict=True):
        spec = [None if k == 1 else entry for k, entry in zip(M.shape, split, strict=False)]
        spec += [None, None]
        if list(aval.sharding.spec) != spec:
            M = reshard(M, NamedSharding(_mesh(avals), PartitionSpec(*spec)))
        placed.append(as_varying(M, varying))
    return placed


def result_type(avals: Sequence[Any], shape: Shape, dtype: Any) -> Any:
    """For one matrix of this `shape` from each member of stacks that are `placed_alike`."""
    spread = NamedSharding(_mesh(avals), PartitionSpec(*_split(avals), None, None))
    shape = stack_of(*avals) + shape
    return avals[0].update(shape=shape, dtype=dtype, weak_type=False, sharding=spread)


def is_spread(avals: Sequence[Any]) -> bool:
    return any(_split(avals))


def on_each_device(function: Callable[..., Any], arguments: Any, results: Any) -> Any:
    """A function of stacks of these types, with which each device takes its own members."""
    return jax.shard_map(
        function,
        mesh=_mesh(arguments),
        axis_names=_names(_split(arguments)),
        in_specs=tuple(aval.sharding.spec for aval in arguments),
        out_specs=[aval.sharding.spec for aval in results],
        check_vma=False,
    )
