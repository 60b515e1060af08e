"""What we need of JAX that is experimental, or has moved between the supported versions."""

from typing import Any

import jax

try:
    from jax.experimental.buffer_callback import buffer_callback
    from jax.extend.core import Primitive
    from jax.interpreters import ad, batching, mlir

    if hasattr(jax.sharding, "reshard"):
        from jax.sharding import reshard
    else:
        from jax.experimental.shard import reshard
    if hasattr(jax, "enable_x64"):
        from jax import enable_x64
    else:
        from jax.experimental import enable_x64
except ImportError as error:
    message = f"mateq.jax supports JAX 0.6.2 to 0.10, and cannot work with {jax.__version__}"
    raise ImportError(f"{message}: {error}") from error

__all__ = ["Primitive", "ad", "batching", "buffer_callback", "enable_x64", "mlir", "reshard"]


def varying_axes(M: Any) -> frozenset[str]:
    """Inside `shard_map`, the axes of the mesh along which M may differ between devices."""
    aval = jax.typeof(M)
    return frozenset(
        aval.manual_axis_type.varying if hasattr(aval, "manual_axis_type") else aval.vma
    )


def as_varying(M: Any, axes: frozenset[str]) -> Any:
    """M, typed as differing along these `axes`. Its gradient is summed over those that are new."""
    if not (new := tuple(sorted(axes - varying_axes(M), key=str))):
        return M
    if hasattr(jax.lax, "pcast"):
        return jax.lax.pcast(M, new, to="varying")
    return jax.lax.pvary(M, new)
