"""The five solvers of `scipy.linalg`, with its signatures, signs and result dtypes.

Unlike SciPy's, they raise `mateq.SingularEquationError` for an equation without a unique
solution, and they work in double precision even where the result is single. As in SciPy,
`solve_lyapunov` is another name for `solve_continuous_lyapunov`.
"""

from ._base.exports import publish as _publish
from ._conventions.scipy import (
    solve_continuous_are,
    solve_continuous_lyapunov,
    solve_discrete_are,
    solve_discrete_lyapunov,
    solve_sylvester,
)

__all__ = [
    "solve_continuous_are",
    "solve_continuous_lyapunov",
    "solve_discrete_are",
    "solve_discrete_lyapunov",
    "solve_lyapunov",
    "solve_sylvester",
]

solve_lyapunov = solve_continuous_lyapunov

_publish(globals())
