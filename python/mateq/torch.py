"""The five solvers of `mateq.scipy` for PyTorch, with derivatives of any order.

They work under autograd and `torch.func`, and leading axes are a stack. The result has the dtype of
the data, and a failure raises as in `mateq.scipy`. Of the weights of a Riccati equation only the
Hermitian parts count. Tensors on another device go through the CPU and come back.

>>> import torch, mateq.torch
>>> a = torch.tensor(0.5, requires_grad=True)
>>> variance = mateq.torch.solve_discrete_lyapunov(a, 9)
>>> variance.backward()
>>> variance.item(), a.grad.item()
(12.0, 16.0)
"""

from ._base.exports import needs_extra as _needs_extra
from ._base.exports import publish as _publish
from ._frameworks.solvers import solvers as _solvers

with _needs_extra("torch", "PyTorch"):
    from ._frameworks.torch import solve as _solve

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
