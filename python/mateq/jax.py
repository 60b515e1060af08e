"""The five solvers of `mateq.scipy` for JAX, with derivatives of any order.

They work under `jit`, `vmap`, `grad`, `jvp` and their like, and leading axes are a stack. The
result has the dtype of the data. A member without a solution is NaN, and the others are unharmed.
Of the weights of a Riccati equation only the Hermitian parts count. The core runs on the CPU,
through a callback.

>>> import jax, mateq.jax
>>> variance = lambda a: mateq.jax.solve_discrete_lyapunov(a, 9)[0, 0]
>>> [float(x) for x in jax.value_and_grad(variance)(0.5)]
[12.0, 16.0]
"""

from ._base.exports import needs_extra as _needs_extra
from ._base.exports import publish as _publish
from ._frameworks.solvers import solvers as _solvers

with _needs_extra("jax", "JAX"):
    from ._frameworks.jax import solve as _solve

__all__ = [
    "solve_continuous_are",
    "solve_continuous_lyapunov",
    "solve_discrete_are",
    "solve_discrete_lyapunov",
    "solve_sylvester",
]

(
    solve_continuous_are,
    solve_continuous_lyapunov,
    solve_discrete_are,
    solve_discrete_lyapunov,
    solve_sylvester,
) = _solvers(_solve)

_publish(globals())
