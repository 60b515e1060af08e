"""Boundary values that are imposed by a huge entry on the diagonal of a sparse A."""

import numpy as np
import scipy.sparse

from .._systems.system import System
from ._matrices import coefficient

#: A pole this many times as fast as the others counts as infinite: beside it, Ritz values and a
#: reduced A have hardly a digit of the slow ones.
PENALTY = 1e14


def constrained(system: System) -> System | None:
    """The system with ``0 = A_ii x_i + B_i u`` for each penalty ``A_ii``; None if there is none.

    In any units, such rows are the fewer ones, and their rates ``|A_ii / E_ii|`` are far above all
    others. What the other states feed back to them does not count beside the diagonal.
    """
    A, B, _, _, E, _ = system
    a = abs(A.diagonal())
    e = np.ones(len(a)) if E is None else abs(E.diagonal())
    rates = np.where(e > 0, a / e, 0)
    ordered = np.sort(rates[rates > 0])
    ordered = ordered[(len(ordered) - 1) // 2 :]
    slower = ordered[:-1][ordered[1:] > PENALTY * ordered[:-1]]
    if not slower.size:
        return None
    fast, diagonal = rates > slower[0], a + slower[0] * e
    links = A - (own := scipy.sparse.diags_array(A.diagonal()))
    feedback = abs(links * links.T) @ np.where(diagonal > 0, 1 / diagonal, 0)
    if not (feedback < a / PENALTY)[fast].all():
        return None
    if B is not None:  # An entry without the penalty as a factor is a load, and has no effect.
        B = B * (abs(B) >= (fast * np.sqrt(a) * np.sqrt(e))[:, None])
    others = scipy.sparse.diags_array(1.0 * ~fast)
    A, E = (
        coefficient("A", own + others @ links, None),
        coefficient("E", others if E is None else others @ E, None),
    )
    return system._replace(A=A, B=B, E=E)
