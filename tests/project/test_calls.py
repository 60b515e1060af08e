"""Fortran 77 has no interfaces, so the compiler cannot count the arguments of a call."""

import re
import shutil
import subprocess

import pytest
from support import ROOT

FORTRAN = ROOT / "fortran"


def statements(path, field):
    command = ["gfortran", "-E", "-P", "-nostdinc", f"-I{FORTRAN / 'include'}", *field, path]
    text = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    return re.sub(r"\n+     \$", "", re.sub(r"(?m)^\*.*", "", text))


def count_arguments(text, start):
    """Of the list whose parenthesis ends at `start`."""
    depth, count = 1, 1
    for mark in re.compile(r"[][(),]").finditer(text, start):
        depth += (mark[0] in "([") - (mark[0] in ")]")
        if depth == 0:
            break
        count += depth == 1 and mark[0] == ","
    return 0 if not text[start : mark.start()].strip() else count


@pytest.mark.skipif(not shutil.which("gfortran"), reason="gfortran is not installed")
@pytest.mark.parametrize("field", [[], ["-DCOMPLEX_FIELD"]], ids=["real", "complex"])
def test_every_call_has_as_many_arguments_as_its_routine(field):
    texts = {path.name: statements(path, field) for path in FORTRAN.glob("*/*.F")}
    wanted = {
        header[1]: count_arguments(text, header.end())
        for text in texts.values()
        if (header := re.search(r"(?:SUBROUTINE|FUNCTION) (\w+)\(", text))
    }
    calls = [
        (name, use[1], count_arguments(text, use.end()))
        for name, text in texts.items()
        for use in re.finditer(r"\b(x\w+|(?<=CALL )\w+)\(", text)
        if use[1] in wanted
    ]
    assert len(calls) > 2 * len(texts)
    assert [call for call in calls if call[2] != wanted[call[1]]] == []
