"""pyMOR's models on mateq's Lyapunov and Riccati solvers.

This module needs pyMOR: ``pip install "mateq[pymor]"``.
"""

from ._base.exports import needs_extra as _needs_extra
from ._base.exports import publish as _publish

with _needs_extra("pymor", "pyMOR 2026.1 or later"):
    from ._adapters.pymor import solvers

__all__ = ["solvers"]

_publish(globals())
