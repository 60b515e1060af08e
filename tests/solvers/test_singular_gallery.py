"""A seeded part of the exactly singular equations in benchmarks/gallery, and their rule."""

import numpy as np
import pytest
from gallery import singular
from gallery.equations import Equation
from gallery.singular import families, trials
from gallery.solvers import Observed

import mateq


@pytest.mark.parametrize("family", singular.FAMILIES)
def test_no_call_is_silent_and_one_without_a_solution_raises(family):
    chosen = list(singular.members(f"^{family}/", count=12))
    assert {member.consistent for member in chosen} == {False, True}
    _, missed = singular.run(chosen)
    assert not missed, "\n".join(missed)


@pytest.mark.parametrize("unit", [1, 1j])
def test_consistency_is_decided_exactly(unit):
    A, off = unit * np.diag([1.0, 2]), np.array([[0, 2.0**-30], [0, 0]])
    B = -unit * np.diag([3.0, 1])
    assert families.is_consistent(Equation("slsylv", (A, B, np.eye(2))))
    assert not families.is_consistent(Equation("slsylv", (A, B, np.eye(2) + off)))
    with pytest.raises(ArithmeticError, match="not singular"):
        families.is_consistent(Equation("slsylv", (A, -B, np.eye(2))))


@pytest.mark.parametrize(
    ("name", "alarm", "expected"),
    [
        ("slstei/t0/consistent", None, trials.SILENT),
        ("slstei/t0/consistent", mateq.IllConditionedWarning, None),
        ("slstei/t0/consistent", RuntimeWarning, trials.WRONG_ALARM),
        ("slstei/t1/inconsistent", mateq.IllConditionedWarning, trials.ONLY_WARNED),
        ("slstei/t1/inconsistent", mateq.SingularEquationError, None),
        ("slstst/t1/inconsistent", mateq.SingularEquationError, trials.WRONG_ALARM),
        ("slstst/t1/inconsistent", mateq.UnstableError, None),
    ],
)
def test_each_miss_is_caught(name, alarm, expected):
    failure = alarm("") if alarm and not issubclass(alarm, Warning) else None
    observed = Observed(None, alarm.__name__ if alarm else "", failure)
    assert trials.miss(singular.member(f"unit-root/0/{name}/natural"), observed) == expected
