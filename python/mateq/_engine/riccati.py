"""The call of the core for Riccati equations: see fortran/riccati/riccati_driver.F90."""

import math
from typing import Any, NamedTuple

import numpy as np

from .._base import checks as check
from .._base import codes as code
from .._base import memory
from .._base.arrays import COMPLEX, CORE, common_dtype, member_numbers, stored, transpose
from .._base.context import current
from .._base.reports import REPORT
from .._base.types import Array, Shape
from . import threads
from .driver import fatal_status

_ALONE = np.zeros(6, np.intc)

#: The matrices of order n that the core holds at once, at least.
_SQUARES = 12
#: Up to this order, the memory needs no thought.
_SURELY_FITS = 1000


class Riccati(NamedTuple):
    """The checked operands, of which E and S may be None, and the user's letters for them."""

    A: Array
    E: Any
    B: Array
    Q: Array
    R: Array
    S: Any
    names: str

    def check_finite(self) -> None:
        for name, M in zip(self.names, self[:6], strict=True):
            if M is not None:
                check.finite(name, M)

    def member(self, shape: Shape, index: Shape) -> "Riccati":
        """The equation at `index` of a stack of this `shape`."""
        given: tuple[Any, ...] = self[:6]
        parts = [M if M is None else np.broadcast_to(M, shape + M.shape[-2:])[index] for M in given]
        return Riccati._make([*parts, self.names])


class Solved(NamedTuple):
    """What the core returns. `status` is the worst in the `reports`."""

    X: Array
    K: Array
    poles: Array
    reports: Array
    status: int


def solve(equation: Riccati, kind: int, refine: int) -> Solved:
    """Solve, and say nothing. `kind` has the bits of `codes`; there must be an input."""
    A, E, B, Q, R, S, names = equation
    given = A, A if E is None else E, B, Q, R, B if S is None else S
    kind |= (0 if E is None else code.WITH_E) | (0 if S is None else code.WITH_S)
    n, m = B.shape[-2:]
    dtype = common_dtype(*given)
    arrays, hows = zip(*[stored(M, dtype) for M in given], strict=True)
    routine = CORE[dtype].riccati_stack
    if 0 < n <= _SURELY_FITS and max([M.ndim for M in given]) == 2:
        X, K = np.empty((n, n), dtype, "F"), np.empty((m, n), dtype, "F")
        poles, reports = np.empty(n, COMPLEX), np.empty(1, REPORT)
        status = routine(n, m, kind, refine, hows, 1, _ALONE, *arrays, X, K, poles, reports)
        return Solved(X, K, poles, reports.reshape(()), status)

    shape = check.stack_shape(names, *equation[:6])
    count = math.prod(shape)
    memory.require((count * n * (n + m) + _SQUARES * n * n) * dtype.itemsize, "solving this")
    x, k = np.empty((count, n, n), dtype), np.empty((count, n, m), dtype)
    poles, reports = np.empty((count, n), COMPLEX), np.zeros(count, REPORT)
    reports["error"] = reports["condition"] = code.NO_EXPONENT
    fatal = fatal_status()

    def part(start: int, stop: int) -> bool:
        which = member_numbers(list(arrays), shape, start, stop)
        results = (M[start:stop] for M in (x, k, poles, reports))
        found = routine(n, m, kind, refine, hows, stop - start, which, *arrays, *results)
        return bool(found < fatal)

    if x.size:
        threads.in_parts(count, n + m, part)
    elif not current().lenient:
        equation.check_finite()
    status = int(reports["status"].max(initial=code.TRUSTED))
    x, k, poles, reports = (M.reshape(shape + M.shape[1:]) for M in (x, k, poles, reports))
    return Solved(transpose(x), transpose(k), poles, reports, status)
