"""Fortran 77 has no interfaces, so the compiler cannot count the arguments of a call."""

import re
import subprocess

import pytest
from sources import FIXED_FORM, FREE_FORM, count_arguments, needs_gfortran, preprocessed, statements

pytestmark = needs_gfortran

#: A routine outside the modules: in fixed form, or an entry point in free form.
HEADING = re.compile(r"(?:SUBROUTINE|FUNCTION|^subroutine) (\w+)\(", re.MULTILINE)


@pytest.mark.parametrize("field", [[], ["-DCOMPLEX_FIELD"]], ids=["real", "complex"])
def test_every_call_has_as_many_arguments_as_its_routine(includes, field):
    texts = {
        path.name: statements(path, preprocessed(path, *includes, *field))
        for path in FIXED_FORM + FREE_FORM
    }
    wanted = {
        heading[1]: count_arguments(text, heading.end())
        for text in texts.values()
        if (heading := HEADING.search(text))
    }
    calls = [
        (name, routine, count_arguments(text, use.end()))
        for name, text in texts.items()
        for use in re.finditer(r"\b(\w+)\(", text)
        if (routine := re.sub("^[DZ]_", "x", use[1])) in wanted
        # In fixed form, an array may have the name of a routine.
        and (routine[0] == "x" or name.endswith(".F90") or text[: use.start()].endswith("CALL "))
    ]
    assert len(calls) > 2 * len(texts)
    assert sum(name.endswith(".F90") for name, _, _ in calls) > 2 * len(FREE_FORM)
    assert [call for call in calls if call[2] != wanted[call[1]]] == []


def test_no_call_in_fixed_form_passes_too_short_an_array(includes, tmp_path):
    """gfortran compares a call with its routine only if the two are in one file."""
    command = ["gfortran", "-ffixed-line-length-none", *includes]
    source = subprocess.check_output([*command, "-E", "-P", *FIXED_FORM], text=True)
    (tmp_path / "all.f").write_text(re.sub(r"\bD_", "x", source))
    options = "-fsyntax-only", "-fallow-argument-mismatch", "-fdiagnostics-plain-output"
    run = subprocess.run([*command, *options, tmp_path / "all.f"], capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    # Workspace is often passed as another type, and an array's element for the array. A warning
    # about two places has a line "(1)" for the first.
    warnings = re.findall(r"Warning: (?!\(1\)$)(.*)", run.stderr, re.MULTILINE)
    assert not [text for text in warnings if not re.match("(Type|Rank) mismatch", text)]
