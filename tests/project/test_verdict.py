"""`judge` and `better` of fortran/driver/verdict.F90, compiled without the rest of the core."""

import subprocess
from pathlib import Path

import pytest
from sources import needs_gfortran, preprocessed
from support import EPS, ROOT

from mateq._base.codes import (
    ALWAYS,
    BY_HESSENBERG,
    BY_KRONECKER,
    BY_RESCALED_SCHUR,
    HERMITIAN_SOLUTION,
    INACCURATE,
    INNER_FACTOR,
    LARGE_RESIDUAL,
    NEARLY_SINGULAR,
    NEVER,
    NO_DIGITS,
    NO_MEMORY,
    NOT_REDUCED,
    OVERFLOWED,
    SINGULAR,
    SMALL_ENTRIES,
    TRUSTED,
    UNCHECKED,
    UNDERFLOWED,
    UNSTABLE,
)

pytestmark = needs_gfortran


@pytest.fixture(scope="module")
def decide(includes, tmp_path_factory):
    """Returns the status of the outcome `now`, and whether that outcome replaces `best`."""
    folder = tmp_path_factory.mktemp("verdict")
    paths = [ROOT / f"fortran/driver/{name}.F90" for name in ("types", "thresholds", "verdict")]
    paths.append(Path(__file__).with_name("verdicts.F90"))
    (folder / "all.f90").write_text("".join(preprocessed(path, *includes) for path in paths))
    command = "gfortran", "-ffree-line-length-none", "all.f90", "-o", "verdicts.exe"
    subprocess.run(command, cwd=folder, check=True)

    def run(now, best, equation):
        groups = {"now%": now, "best%": best, "": equation}
        values = [f"{name}{k}={v}" for name, group in groups.items() for k, v in group.items()]
        case = f"&case {', '.join(values)} /\n"
        case = case.replace("True", ".true.").replace("False", ".false.")
        answer = subprocess.check_output(folder / "verdicts.exe", input=case, text=True).split()
        return int(answer[0]), answer[1] == "T"

    return run


STALLED = dict(steps=2, error=1e-6, normwise_error=1e-6)
NO_DIGIT = dict(steps=2, error=0.5, normwise_error=0.5)
POOR_SMALL_ENTRIES = dict(error=1e-3, normwise_error=EPS)
#: Refinement has converged, but began without two digits, and its residuals cannot resolve X.
OUT_OF_REACH = dict(first_error=0.5, condition=1e10, spread=1e30)


@pytest.mark.parametrize(
    ("now", "equation", "status"),
    [
        ({}, {}, TRUSTED),
        (dict(status=UNDERFLOWED), {}, UNDERFLOWED),
        # A failure stays, whatever was measured.
        (NO_DIGIT | dict(status=SINGULAR), {}, SINGULAR),
        (dict(status=UNSTABLE, regular=False), {}, UNSTABLE),
        # No digit: it takes two steps to show that, and the data are no excuse.
        (NO_DIGIT, {}, NO_DIGITS),
        (NO_DIGIT | dict(regular=False), {}, NO_DIGITS),
        (NO_DIGIT | dict(undetermined=True), {}, NO_DIGITS),
        (NO_DIGIT | dict(steps=1), {}, INACCURATE),
        (NO_DIGIT | dict(normwise_error=0.125), {}, INACCURATE),
        (NO_DIGIT, dict(refine=NEVER), TRUSTED),
        (NO_DIGIT, dict(refine=UNCHECKED), TRUSTED),
        (dict(regular=False), {}, NEARLY_SINGULAR),
        (NO_DIGIT | dict(regular=False), dict(refine=NEVER), NEARLY_SINGULAR),
        # The forward error.
        (dict(error=2.0**-39, normwise_error=2.0**-39), {}, TRUSTED),
        (dict(error=2.0**-38, normwise_error=2.0**-39), {}, INACCURATE),
        (STALLED | dict(undetermined=True), {}, TRUSTED),
        (STALLED | dict(backward_error=1e-9), {}, INACCURATE),
        (STALLED | dict(undetermined=True), dict(refine=ALWAYS), INACCURATE),
        (dict(error=2 * EPS, normwise_error=2 * EPS), dict(refine=ALWAYS), INACCURATE),
        (dict(error=2 * EPS, normwise_error=EPS), dict(refine=ALWAYS), TRUSTED),
        # The backward error, whose limit grows from order 300 on.
        (dict(backward_error=4.7e-14), {}, TRUSTED),
        (dict(backward_error=5e-14), dict(order=300), LARGE_RESIDUAL),
        (dict(backward_error=9e-14), dict(order=1200), TRUSTED),
        (dict(backward_error=1e-9), dict(refine=NEVER), LARGE_RESIDUAL),
        (POOR_SMALL_ENTRIES | dict(backward_error=1e-9), {}, LARGE_RESIDUAL),
        # The small entries.
        (POOR_SMALL_ENTRIES, {}, SMALL_ENTRIES),
        (POOR_SMALL_ENTRIES | dict(undetermined=True), {}, TRUSTED),
        (OUT_OF_REACH, {}, SMALL_ENTRIES),
        (OUT_OF_REACH | dict(first_error=1e-3), {}, TRUSTED),
        (OUT_OF_REACH | dict(spread=1e20), {}, TRUSTED),
        (OUT_OF_REACH | dict(method=BY_KRONECKER), {}, TRUSTED),
        (OUT_OF_REACH, dict(task=HERMITIAN_SOLUTION), TRUSTED),
        (OUT_OF_REACH, dict(task=INNER_FACTOR), TRUSTED),
    ],
)
def test_judge(decide, now, equation, status):
    assert decide(now, {}, equation)[0] == status


def outcome(status, error=0.0, **rest):
    return dict(status=status, error=error, regular=status != NEARLY_SINGULAR, **rest)


@pytest.mark.parametrize(
    ("now", "best", "replaces"),
    [
        # A lack of memory ends the search.
        (outcome(NO_MEMORY), outcome(INACCURATE, 1e-6), True),
        # A Schur form overrules a failed reduction, and a Hessenberg form that looks singular.
        (outcome(SINGULAR), outcome(NOT_REDUCED), True),
        (outcome(SINGULAR), outcome(NEARLY_SINGULAR, method=BY_HESSENBERG), True),
        (outcome(SINGULAR), outcome(INACCURATE, 1e-6, method=BY_HESSENBERG), False),
        (outcome(SINGULAR, method=BY_KRONECKER), outcome(NOT_REDUCED), False),
        # A failure yields only to the solution of a regular equation.
        (outcome(INACCURATE, 1e-3), outcome(SINGULAR), True),
        (outcome(TRUSTED), outcome(OVERFLOWED), True),
        (outcome(NEARLY_SINGULAR), outcome(SINGULAR), False),
        (outcome(NO_DIGITS), outcome(SINGULAR), False),
        # Trust beats doubt, and doubt beats failure.
        (outcome(TRUSTED, 1e-3), outcome(SMALL_ENTRIES, 1e-9), True),
        (outcome(UNDERFLOWED), outcome(NEARLY_SINGULAR), True),
        (outcome(UNDERFLOWED), outcome(UNDERFLOWED), False),
        (outcome(NO_DIGITS), outcome(NEARLY_SINGULAR, 1.0), False),
        # Between two doubts the smaller error wins, be it the forward or the backward one.
        (outcome(INACCURATE, 1e-9), outcome(SMALL_ENTRIES, 1e-6), True),
        (outcome(SMALL_ENTRIES, 1e-6), outcome(INACCURATE, 1e-9), False),
        (outcome(LARGE_RESIDUAL, backward_error=1e-6), outcome(INACCURATE, 1e-9), False),
        # An equation that may be singular must gain a factor of 64.
        (outcome(NEARLY_SINGULAR, 1e-7), outcome(INACCURATE, 1e-6), False),
        (outcome(NEARLY_SINGULAR, 1e-8), outcome(INACCURATE, 1e-6), True),
        # Errors that leave fewer than two digits count as equal.
        (outcome(INACCURATE, 0.02), outcome(INACCURATE, 0.1), False),
        (outcome(SMALL_ENTRIES, 0.1), outcome(INACCURATE, 0.02), True),
        (outcome(SMALL_ENTRIES, 9.0, method=BY_RESCALED_SCHUR), outcome(SMALL_ENTRIES, 1.0), True),
        (outcome(NEARLY_SINGULAR, 1, method=BY_RESCALED_SCHUR), outcome(NEARLY_SINGULAR, 1), False),
    ],
)
def test_better(decide, now, best, replaces):
    assert decide(now, best, {})[1] == replaces
