"""Riccati equations over time that users have, against solutions in high precision.

Each X and K is held to the rules of the linear gallery. ``python -m gallery.over_time --help``
shows how to run it.
"""

from .equation import Timed
from .families import FAMILIES, member
from .trials import Outcome, attempt, run

__all__ = ["FAMILIES", "Outcome", "Timed", "attempt", "member", "run"]
