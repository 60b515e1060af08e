"""Conventions of the source that no compiler checks."""

import ast
import re

import pytest
from sources import FIXED_FORM, FREE_FORM, count_arguments, statements
from support import ROOT

import mateq

ROUTINE = re.compile(
    r"^      (?:[A-Z *8]+ FUNCTION|(?:RECURSIVE )?SUBROUTINE) x?(\w+)", re.MULTILINE
)
#: A procedure in free form, from its heading to its end.
PROCEDURE = re.compile(
    r"^( *)(?!end )[\w() ]*?(?:subroutine|function) (\w+)\(.*?^\1end (?:subroutine|function)",
    re.MULTILINE | re.DOTALL,
)
#: The folders of fortran/, from the top.
LAYERS = [
    "api", "riccati", "driver", "sparse", "estimate", "reduce", "pencil", "schur", "solve",
    "matrix",
]  # fmt: skip
#: The parts of python/mateq/, from the top.
PACKAGES = [
    "__init__", "__main__", "matlab", "scipy", "problems", "jax", "torch", "dask", "control",
    "pymor", "_adapters", "sparse", "_frameworks", "_conventions", "_systems", "_programs",
    "_problems", "_solvers", "_engine", "_base", "_core",
]  # fmt: skip


def name_of(path):
    return f"{path.parent.name}/{path.name}"


@pytest.mark.parametrize("path", FIXED_FORM, ids=name_of)
def test_one_routine_a_file_in_fixed_form(path):
    code = [line for line in path.read_text().splitlines() if line[:1] not in "*#"]
    assert ROUTINE.findall("\n".join(code)) == [path.stem.upper()]
    assert "      IMPLICIT NONE" in code
    assert max(map(len, code)) <= 72 and "ALLOCATE" not in statements(path)


@pytest.mark.parametrize("path", FREE_FORM, ids=name_of)
def test_one_module_or_entry_point_a_file_in_free_form(path):
    units = re.findall(r"(?m)^(?:module|subroutine) x?_?(\w+)", statements(path))
    assert [name.lower() for name in units] == [path.stem]
    assert "implicit none" in statements(path)
    assert max(map(len, path.read_text().splitlines())) <= 100


@pytest.mark.parametrize("path", FIXED_FORM + FREE_FORM, ids=name_of)
def test_no_routine_keeps_state_prints_or_ends_the_process(path):
    code = statements(path).upper()
    assert not re.search(r"\b(SAVE|COMMON|WRITE|PRINT|STOP|PAUSE)\b|\b(READ|OPEN) *\(", code)
    assert all(re.search(r"\bSTAT *=", line) for line in re.findall(r"\bALLOCATE *\(.*", code))


@pytest.mark.parametrize(
    "path", [path for path in FREE_FORM if path.parent.name in ("driver", "riccati")], ids=name_of
)
def test_procedures_of_the_drivers_are_short_and_have_few_arguments(path):
    text = re.sub(r"!.*", "", path.read_text())
    procedures = list(PROCEDURE.finditer(text))
    assert len(procedures) == len(re.findall(r"(?m)^  end (subroutine|function)", text)) > 0
    for found in procedures:
        assert count_arguments(text, found.end(2) + 1) <= 10, found[2]
        assert len(found[0].splitlines()) <= 100, found[2]


def test_no_macro_stands_for_an_argument_list():
    """Its text would have a comma outside all parentheses, or be the call of a routine."""
    found = []
    for path in FIXED_FORM + FREE_FORM + sorted((ROOT / "fortran/include").glob("*.h")):
        text = re.sub(r"(?s)/\*.*?\*/|\\\n", "", path.read_text())
        for name, body in re.findall(r"(?m)^# *define (\w+)(?:\(.*?\))? +(.*)", text):
            if count_arguments(body + ")", 0) > 1 or re.match(r"(x|CALL )\w+\(", body):
                found.append((name_of(path), name))
    assert not found


def test_calls_go_only_downward():
    """So do the uses of modules. A routine has the name of its file."""
    paths = FIXED_FORM + FREE_FORM
    layer = {path: LAYERS.index(path.parent.name) for path in paths}
    routines, modules = {}, {}
    for path in paths:
        is_module = re.search(r"(?m)^module ", path.read_text())
        (modules if is_module else routines)[path.stem.upper()] = layer[path]
    upward = [
        (name_of(path), name)
        for path in paths
        for pattern, known in (
            (r"(?:\bx|\b[DZ]_|CALL |call )([A-Z_0-9]+)\(", routines),
            (r"\buse (?:x_)?(\w+)", modules),
        )
        for name in re.findall(pattern, statements(path))
        if known.get(name.upper(), len(LAYERS)) < layer[path]
    ]
    assert not upward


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


def test_one_version():
    assert f"version: '{mateq.__version__}'" in (ROOT / "meson.build").read_text()
    assert f"\nversion: {mateq.__version__}\n" in (ROOT / "CITATION.cff").read_text()
