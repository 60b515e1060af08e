"""Riccati equations that users have, with and without solutions, and how each library does.

X, K and each pole are held to the rules of the linear gallery. An equation without a solution must
raise, and name its true cause. ``python -m gallery.riccati --help`` shows how to run it; from
Python::

    m = riccati.member("high-gain/care/pendulums-d1e-05/natural")
    m.equation.discrete, m.equation.args, m.cause, m.reference.X, m.reference.K, m.reference.poles
    print(riccati.attempt(m))
"""

from .catalog import Member, member, members, quick
from .families import FAMILIES
from .trials import Outcome, attempt, run

__all__ = ["FAMILIES", "Member", "Outcome", "attempt", "member", "members", "quick", "run"]
