"""What is settled when the core is loaded: its kernels, and its OpenBLAS."""

import os
import platform
import re
import subprocess
import sys
from pathlib import Path

import pytest

import mateq

LEVELS = ["base", "avx2", "avx512"]
SOLVE = """
import numpy as np, mateq
rng, entries = np.random.default_rng(0), []
for m, n in (5, 5), (21, 13), (70, 70), (110, 3):
    for unit in 0, 1j:  # a compiler has got one field wrong, for one set of instructions
        A, B, C = (rng.standard_normal((*s, 2)) @ [1, unit] for s in [(m, m), (n, n), (m, n)])
        X = mateq.slsylv(A + 40 * np.eye(m), B, C, refine=False)
        assert np.allclose(A @ X + 40 * X + X @ B, C, rtol=0, atol=1e-12)
        entries += X.flat
print(mateq._core.kernel_level(), hash(tuple(entries)))
"""


def run(code, **variables):
    env = {k: v for k, v in os.environ.items() if k != "MATEQ_KERNELS"} | variables
    command = [sys.executable, "-c", code]
    return subprocess.run(command, env=env, capture_output=True, text=True, check=True)


def solve(**variables):
    """The level of the kernels in a new process, and a digest of what they compute."""
    return tuple(map(int, run(SOLVE, **variables).stdout.split()))


@pytest.fixture(scope="module")
def unasked():
    return solve()


@pytest.mark.parametrize("name", LEVELS)
def test_the_environment_sets_a_ceiling_on_the_kernels(unasked, name):
    level, digest = solve(MATEQ_KERNELS=name)
    assert level == min(unasked[0], LEVELS.index(name))
    if level == 0:  # the others fuse their products and sums
        assert (digest == unasked[1]) == (unasked[0] == 0)


def test_an_unknown_name_of_kernels_is_ignored(unasked):
    assert solve(MATEQ_KERNELS="fastest") == unasked


@pytest.mark.skipif(platform.libc_ver()[0] != "glibc", reason="reads the report of glibc's loader")
def test_nothing_is_bound_to_another_openblas():
    if not list(Path(mateq.__file__).parent.glob("lib/libopenblas_mq.*")):
        pytest.skip("built on a system LAPACK")
    code = "import scipy_openblas32, mateq"
    report = run(code, LD_DEBUG="bindings", LD_BIND_NOW="1").stderr
    ours = r"\S*/mateq/(?:_core|lib/)\S*"
    bindings = re.findall(rf"binding file {ours} \[0\] to (\S+) \[0\]: \w+ symbol `(\w+)", report)
    assert any("libopenblas_mq" in library and "dgemm" in name for library, name in bindings)
    # threadpoolctl needs these two under their old names. No solver calls them.
    kept = {"scipy_openblas_get_parallel", "scipy_openblas_set_num_threads"}
    assert {name for library, name in bindings if "scipy_openblas" in library} <= kept


@pytest.mark.parametrize(("given", "expected"), [(None, "None 21 None"), ("25", "25 25 25")])
def test_the_spin_is_set_only_while_our_openblas_loads(monkeypatch, given, expected):
    """The variable as NumPy's extension is loaded, as ours is, and afterwards."""
    code = """
import os, sys
def show(event, arguments):
    if event == "import" and arguments[1] and arguments[0].endswith(("_umath", "mateq._core")):
        print(os.getenv("OPENBLAS_THREAD_TIMEOUT"))
sys.addaudithook(show)
import mateq
print(os.getenv("OPENBLAS_THREAD_TIMEOUT"))
"""
    monkeypatch.delenv("OPENBLAS_THREAD_TIMEOUT", raising=False)
    variables = {"OPENBLAS_THREAD_TIMEOUT": given} if given else {}
    assert run(code, **variables).stdout.split() == expected.split()
