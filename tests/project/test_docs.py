"""The examples in the docstrings, the README and the manual are run."""

import doctest
import inspect
import os
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import scipy.io
from support import ROOT, H, hermitian, random, stable, stable_pencil

import mateq

PAGES = [*sorted(ROOT.glob("*.md")), *sorted((ROOT / "docs").glob("*.md"))]
PUBLIC = [mateq, mateq.scipy, mateq.matlab, mateq.problems, mateq.sparse]
ENV = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}


@pytest.mark.parametrize("module", PUBLIC, ids=lambda module: module.__name__)
def test_docstrings(module):
    failed, attempted = doctest.testmod(module, extraglobs={"np": np, "mateq": mateq})
    assert failed == 0 and attempted >= 3


def test_every_public_function_has_an_example():
    for module in PUBLIC:
        for call in filter(inspect.isfunction, (getattr(module, k) for k in module.__all__)):
            assert ">>>" in call.__doc__, call


def blocks(page):
    return re.findall(r"^```(\w*)\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)


def run_commands(commands, folder):
    """Installations are run by tools/check-install.sh; make only plans its work."""
    if os.name != "posix":
        pytest.skip("the commands need a Unix shell")
    for command in commands.replace("\\\n", "").splitlines():
        command = command.split("#")[0].strip()
        if command.startswith("pip install"):
            continue
        if command.startswith("make"):
            command += f" --dry-run -C {ROOT}"
        subprocess.run(command, shell=True, cwd=folder, env=ENV, check=True, capture_output=True)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_code_blocks(page, tmp_path, monkeypatch, rng):
    for name in "examples", "fortran", "python", "meson.build", "meson.options":
        (tmp_path / name).symlink_to(ROOT / name)
    monkeypatch.chdir(tmp_path)
    model = {"A": stable(rng, 30), "B": random(rng, 30, 2), "C": random(rng, 1, 30)}
    scipy.io.savemat("model.mat", model)
    names = {}
    for framework in re.findall(r"import .*mateq\.(jax|torch|dask|pymor)", page.read_text()):
        pytest.importorskip(framework, reason=f"{framework} is not installed")
    for language, text in blocks(page):
        if language == "pycon":
            test = doctest.DocTestParser().get_doctest(text, names, page.name, str(page), 0)
            runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
            assert runner.run(test, clear_globs=False).failed == 0
            names = test.globs
        elif language == "python":
            exec(text, names)
        elif language == "fortran":
            Path("main.f").write_text(text)  # for the commands that follow
        else:
            assert language == "sh"
            run_commands(text, tmp_path)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for target in re.findall(r"\]\((?!http)([^)#]+)", page.read_text()):
        assert (page.parent / target).exists(), target


def equation_rows():
    text = (ROOT / "docs/equations.md").read_text()
    return re.findall(r"^\| `([^`]+ = [^`]+)` +\| `([^`]+)`", text, re.MULTILINE)


def evaluate(side, values):
    """A sum of products such as ``A' X E``."""
    side = re.sub(r"([A-Z])'", r"H(\1)", side)
    side = re.sub(r"(?<=[A-Z)\]]) (?=[A-Z(]|inv)", " @ ", side)
    return eval(side, {"H": H, "inv": np.linalg.inv}, values)


@pytest.mark.parametrize(("equations", "call"), equation_rows())
def test_table_of_equations(rng, equations, call, dtype):
    dtype = float if "dglp" in call else dtype
    A, E = stable_pencil(rng, 4, dtype=dtype, cond=1.2)
    values = {k: random(rng, 4, 4, dtype=dtype) for k in "BDFGK"}
    values |= {"A": A / 3, "E": E, "C": hermitian(rng, 4, dtype), "Q": hermitian(rng, 4, dtype)}
    if not re.search(r"E\b", call):
        values["A"] = stable(rng, 4, dtype=dtype) / 3
    if "are(" in call or "_riccati(" in call:
        values |= {"Q": 9 * np.eye(4), "R": np.diag([1.0, 2, 3, 4]), "S": values["K"] / 9}
    if "sparse" in call:
        values["C"] = random(rng, 2, 4, dtype=dtype)
    if "periodic" in call:
        values["A"] = stable(rng, 4, True, dtype)
    values |= {"k": 2, "t": np.r_[np.arange(5) / 2**10, 1]}
    exec(call, vars(mateq) | {"sparse": mateq.sparse}, values)
    if "t=t" in call:  # at the middle of the first five times
        X, K = values["X"], values["K"]
        values |= {"dX": (X[0] - 8 * X[1] + 8 * X[3] - X[4]) * 2**10 / 12, "X": X[2], "K": K[2]}
    for equation in sorted(equations.split(", "), key=lambda text: not text.startswith("X = ")):
        left, right = equation.split(" = ")
        if left == "X":
            values["X"] = evaluate(right, values)
        else:
            assert np.allclose(evaluate(left, values), evaluate(right, values), rtol=0, atol=1e-9)


def test_the_table_has_every_solver():
    calls = " ".join(call for _, call in equation_rows())
    names = [k for k in mateq.__all__ if k.startswith(("sl", "dglp", "gsylv", "arlyap"))]
    names += ["care", "dare", "differential_riccati", "difference_riccati"]
    assert all(f"{name}(" in calls for name in names + mateq.scipy.__all__ + mateq.matlab.__all__)


@pytest.mark.parametrize(
    "script", [["demo.py"], ["reduce_model.py"], ["reduce_model.py", "--order=4"]]
)
def test_example_scripts(script, tmp_path):
    command = [sys.executable, ROOT / "examples" / script[0], *script[1:]]
    printed = subprocess.check_output(command, cwd=tmp_path, text=True)
    numbers = [float(x) for x in re.findall(r"(?:residual|at most|sampled is) (\S+\d)", printed)]
    if script[0] == "demo.py":
        assert len(numbers) == 6 and max(numbers) < 1e-11
    else:
        assert numbers[1] <= numbers[0] and (tmp_path / "reduced.png").stat().st_size > 1000
