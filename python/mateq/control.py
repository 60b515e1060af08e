"""python-control on mateq's solvers, whether or not Slycot is installed.

>>> import control, mateq.control
>>> with mateq.control.enable(), mateq.record() as reports:
...     K, X, poles = control.lqr(1, 1, 3, 1)
>>> K, reports[0].status
(array([[3.]]), 'trusted')
"""

from ._base.exports import needs_extra as _needs_extra
from ._base.exports import publish as _publish

with _needs_extra("control", "python-control"):
    from ._adapters.control import disable, enable

__all__ = ["disable", "enable"]

_publish(globals())
