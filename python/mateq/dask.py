"""The five solvers of `mateq.scipy` for stacks that are Dask arrays.

The result is a lazy Dask array, however the operands are chunked. Each block is solved on one
thread, and an error names the index in the whole stack.

>>> import dask.array as da, mateq.dask
>>> a = da.from_array([0, 0.5, -0.5], chunks=2)[:, None, None]
>>> mateq.dask.solve_discrete_lyapunov(a, 3).compute().ravel()
array([3., 4., 4.])
"""

from ._base.exports import needs_extra as _needs_extra
from ._base.exports import publish as _publish
from ._frameworks.solvers import solvers as _solvers

with _needs_extra("dask", "Dask"):
    from ._frameworks.dask import solve as _solve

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
