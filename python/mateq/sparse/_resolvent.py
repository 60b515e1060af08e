"""A pencil, factored at one point."""

from functools import partial

from .._base.errors import ConvergenceError
from .._base.types import Array
from ._lu import LU, invert
from ._matrices import Sparse
from ._workers import on_a_worker


class Resolvent:
    """Solves with ``A - s E``, or with its plain transpose."""

    def __init__(self, A: Sparse, E: Sparse, s: complex, lu: LU) -> None:
        self.A, self.E, self.s, self.lu = A, E, s, lu
        self._e = E, E.T

    def solve(self, B: Array, transposed: bool = False) -> Array:
        return self.lu.solve(B, transposed)

    def times_e(self, X: Array, transposed: bool = False) -> Array:
        product: Array = self._e[transposed] @ X
        return product

    def step(self, X: Array, transposed: bool = False) -> Array:
        """``(A - s E)^-1 E X``, which divides the part along an eigenvalue z by ``z - s``."""
        return self.solve(self.times_e(X, transposed), transposed)


def resolvent(A: Sparse, E: Sparse, s: complex) -> Resolvent | None:
    """None if ``A - s E`` is singular to working precision."""
    s = s if s.imag else s.real
    lu = on_a_worker(partial(invert, A - s * E))
    return None if lu is None else Resolvent(A, E, s, lu)


def beside(A: Sparse, E: Sparse, s: complex) -> Resolvent:
    """At s or, if that is an eigenvalue to working precision, a little to its right."""
    for offset in 0, *(10.0**k for k in range(-12, 0)):
        if at := resolvent(A, E, s + offset * (1 + abs(s))):
            return at
    raise ConvergenceError("A - s E is singular to working precision all around one of its poles")
