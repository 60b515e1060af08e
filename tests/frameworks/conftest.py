import pytest

from mateq._base.arrays import CORE
from mateq._base.codes import Description


@pytest.fixture
def core_calls(monkeypatch):
    """The reductions and the solves that are asked of the core. A solve tells if it is `kept`."""
    calls = []

    def spy(routines, name):
        routine = getattr(routines, name)

        def logged(*arguments):
            kept = name == "solve_stack" and Description(*arguments[0]).kept
            calls.append("kept" if kept else name.split("_")[0])
            return routine(*arguments)

        monkeypatch.setattr(routines, name, logged)

    for routines in CORE.values():
        for name in "reduce_stack", "solve_stack", "riccati_stack":
            spy(routines, name)
    return calls
