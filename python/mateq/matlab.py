"""MATLAB's solvers, with its signs and transposes. Write None or ``[]`` for ``[]``.

`lyap`, `dlyap`, `care` and `dare` have the keywords of python-control's functions.
"""

from ._base.exports import publish as _publish
from ._conventions.matlab import care, dare, dlyap, dlyapchol, lyap, lyapchol

__all__ = ["care", "dare", "dlyap", "dlyapchol", "lyap", "lyapchol"]

_publish(globals())
