"""Gramians, model reduction and feedback for large sparse systems, by the low-rank ADI iteration.

A Gramian comes as a tall factor Z, with X about ``Z Z'``, and nothing of size n^2 is formed. The
shifts are chosen automatically. This module needs SciPy: ``pip install "mateq[sparse]"``.
"""

from .._base.exports import needs_extra as _needs_extra
from .._base.exports import publish as _publish

with _needs_extra("sparse", "SciPy"):
    from ._functions import (
        LowRankFeedback,
        LowRankSolution,
        balanced_truncation,
        care,
        gramians,
        h2_norm,
        hankel_singular_values,
        lyapunov,
    )

__all__ = [
    "LowRankFeedback",
    "LowRankSolution",
    "balanced_truncation",
    "care",
    "gramians",
    "h2_norm",
    "hankel_singular_values",
    "lyapunov",
]

_publish(globals())
