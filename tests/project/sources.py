"""The Fortran sources, and their text as the compiler sees it."""

import re
import shutil
import subprocess
import sys

import pytest
from support import ROOT

FIXED_FORM = sorted((ROOT / "fortran").glob("*/*.F"))
FREE_FORM = sorted((ROOT / "fortran").glob("*/*.F90"))

needs_gfortran = pytest.mark.skipif(
    not shutil.which("gfortran"), reason="gfortran is not installed"
)


def include_flags(folder):
    """For the headers. Those that the build writes go into `folder`; no routine is renamed."""
    include = ROOT / "fortran/include"
    command = sys.executable, include / "write_codes.py", ROOT / "python/mateq/_base/codes.py"
    (folder / "codes.h").write_bytes(subprocess.check_output(command))
    (folder / "symbols.h").write_text("")
    return ["-nostdinc", f"-I{include}", f"-I{folder}"]


def preprocessed(path, *flags):
    """The build includes the headers in front of the modules."""
    text = path.read_text()
    if path.suffix == ".F90":
        text = '#include "mateq.h"\n' + text
    form = "f95-cpp-input" if path.suffix == ".F90" else "f77-cpp-input"
    command = ["gfortran", "-E", "-P", *flags, "-x", form, "-"]
    return subprocess.check_output(command, input=text, text=True)


def statements(path, text=None):
    """Each on one line, without comments and directives."""
    text = re.sub(r"(?m)^#.*", "", path.read_text() if text is None else text)
    if path.suffix == ".F90":
        return re.sub(r"&\s*\n\s*", "", re.sub(r"!.*", "", text))
    return re.sub(r"\s*\n     \$", "", re.sub(r"(?m)^[*!].*", "", text))


def count_arguments(text, start):
    """Of the list whose parenthesis ends at `start`."""
    depth, count = 1, 1
    for mark in re.compile(r"[][(),]").finditer(text, start):
        depth += (mark[0] in "([") - (mark[0] in ")]")
        if depth == 0:
            break
        count += depth == 1 and mark[0] == ","
    return 0 if not text[start : mark.start()].strip() else count
