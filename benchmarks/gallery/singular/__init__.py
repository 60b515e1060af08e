"""Linear equations that are exactly singular as they are stored.

A call on one never returns in silence. Where no solution exists it raises `SingularEquationError`,
or `UnstableError` for a factor. ``python -m gallery.singular --help`` shows how to run it; from
Python::

    m = singular.member("unit-root/7/slstei/t1/inconsistent/natural")
    m.equation.args, m.equation.trans, m.consistent
    table, missed = singular.run(singular.members(count=1000))
"""

from .families import FAMILIES, Member, member, members
from .trials import run

__all__ = ["FAMILIES", "Member", "member", "members", "run"]
