"""Conventions of the source that no compiler checks."""

import ast
import re
import shutil
import subprocess

import pytest
from support import ROOT

import mateq
from mateq._base import codes

FORTRAN = sorted((ROOT / "fortran").glob("*/*.F"))
ROUTINE = re.compile(
    r"^      (?:[A-Z *8]+ FUNCTION|(?:RECURSIVE )?SUBROUTINE) x?(\w+)", re.MULTILINE
)
#: The folders of fortran/, from the top.
LAYERS = [
    "penzl", "riccati", "sparse", "systems", "drivers", "check", "refine", "given", "estimate",
    "reduce", "pencil", "schur", "solve", "matrix",
]  # fmt: skip
#: The parts of python/mateq/, from the top.
PACKAGES = [
    "__init__", "__main__", "matlab", "scipy", "problems", "jax", "torch", "dask", "sparse",
    "_frameworks", "_conventions", "_systems", "_programs",
    "_problems", "_solvers", "_engine", "_base", "_core",
]  # fmt: skip


def statements(path):
    return "\n".join(line for line in path.read_text().splitlines() if line[:1] not in "*#")


@pytest.mark.parametrize("path", FORTRAN, ids=lambda path: path.stem)
def test_one_routine_a_file_in_fixed_form(path):
    code = statements(path)
    assert ROUTINE.findall(code) == [path.stem.upper()]
    assert "IMPLICIT NONE" in code and max(map(len, code.splitlines())) <= 72
    assert not re.search(r"\b(SAVE|COMMON|WRITE|PRINT|STOP)\b", code)
    assert code.count("ALLOCATE(") == code.count("STAT =")
    if path.parent.name != "riccati":
        seldom = "penzl_scratch", "walk", "attempt_elimination", "check", "mend_factor"
        assert ("ALLOCATE" in code) == (path.stem in seldom)


def test_calls_go_only_downward():
    layer = {path.stem.upper(): LAYERS.index(path.parent.name) for path in FORTRAN}
    upward = [
        (path.stem, name)
        for path in FORTRAN
        for name in re.findall(r"(?:\bx|\bD_|CALL )([A-Z_0-9]+)\(", statements(path))
        if layer.get(name, len(LAYERS)) < layer[path.stem.upper()]
    ]
    assert not upward


@pytest.mark.skipif(not shutil.which("gfortran"), reason="gfortran is not installed")
def test_no_call_lacks_an_argument_or_passes_too_short_an_array(tmp_path):
    """gfortran compares a call with its routine only if the two are in one file."""
    command = ["gfortran", "-ffixed-line-length-none", "-nostdinc", f"-I{ROOT}/fortran/include"]
    source = subprocess.check_output([*command, "-E", "-P", *FORTRAN], text=True)
    (tmp_path / "all.f").write_text(re.sub(r"\bD_", "x", source))
    options = "-fsyntax-only", "-fallow-argument-mismatch", "-fdiagnostics-plain-output"
    run = subprocess.run([*command, *options, tmp_path / "all.f"], capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    # Workspace is often passed as another type, and an array's element for the array. A warning
    # about two places has a line "(1)" for the first.
    warnings = re.findall(r"Warning: (?!\(1\)$)(.*)", run.stderr, re.MULTILINE)
    assert not [text for text in warnings if not re.match("(Type|Rank) mismatch", text)]


def test_imports_go_only_downward():
    package = ROOT / "python/mateq"
    upward = []
    for path in package.rglob("*.py"):
        parts = path.relative_to(package).with_suffix("").parts
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.ImportFrom) and node.level == len(parts):
                targets = [node.module] if node.module else [alias.name for alias in node.names]
                upward += [
                    (path.name, target)
                    for target in targets
                    if PACKAGES.index(target.split(".")[0]) <= PACKAGES.index(parts[0])
                ]
    assert not upward


def test_python_has_the_codes_of_the_core():
    headers = "record", "equation", "riccati"
    header = "".join((ROOT / f"fortran/include/{k}.h").read_text() for k in headers)
    defined = {k: int(v) for k, v in re.findall(r"#define (\w+) (\d+)", header)}
    places = "AT_T AT_Q STRUCTURE BALANCED OUTCOME SHORTCUTS ORDER_AT"
    for name, value in vars(codes).items():
        if name.isupper() and name not in ("FACTORS", "WARNINGS", "ADJOINT_OF_IT", "SKEW_BASES"):
            assert value == defined[name] - (name in places.split()), name


def test_one_version():
    assert f"version: '{mateq.__version__}'" in (ROOT / "meson.build").read_text()
