"""`mateq.scipy` against SciPy, and `mateq.matlab` against python-control."""

import inspect
import itertools
import subprocess
import sys

import control
import numpy as np
import pytest
import scipy.linalg
from support import H, distance, hermitian, random, stable, system

import mateq
from mateq.matlab import dlyap, dlyapchol, lyap, lyapchol

needs_stacks = pytest.mark.skipif(
    np.lib.NumpyVersion(scipy.__version__) < "1.16.0", reason="SciPy takes stacks from 1.16 on"
)


@needs_stacks
@pytest.mark.parametrize("name", [name for name in mateq.scipy.__all__ if "_are" not in name])
def test_signatures_results_and_dtypes(rng, name):
    ours, theirs = getattr(mateq.scipy, name), getattr(scipy.linalg, name)
    assert list(inspect.signature(ours).parameters) == list(inspect.signature(theirs).parameters)
    count = 3 if name == "solve_sylvester" else 2
    for types in itertools.product("hlfdFD", repeat=count):
        given = [
            (
                random(rng, 2, 4, 4, dtype=complex if t in "FD" else float) * 2 + 20 * np.eye(4)
            ).astype(t)
            for t in types
        ]
        found = ours(*given)
        assert found.dtype == theirs(*given).dtype
        assert distance(found, theirs(*(M.astype(complex) for M in given))) < 1e-6


@needs_stacks
def test_scipys_own_tests_pass(tmp_path):
    script = """
import sys, pytest, scipy.linalg, mateq.scipy
calls = []
for name in mateq.scipy.__all__:
    def counted(*args, call=getattr(mateq.scipy, name), **kwargs):
        calls.append(call)
        return call(*args, **kwargs)
    counted.__signature__ = __import__("inspect").signature(getattr(mateq.scipy, name))
    counted.__name__ = name
    setattr(scipy.linalg, name, counted)
status = pytest.main([
    "-q", "-p", "no:cacheprovider", "--pyargs", "scipy.linalg.tests.test_solvers",
    "scipy.linalg.tests.test_batch", "-k", "Lyapunov or Sylvester or two_generic or Are or _are",
])
sys.exit(status or len(set(calls)) != 5)
"""
    run = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True
    )
    assert run.returncode == 0, run.stdout + run.stderr


@pytest.mark.parametrize("name", ["solve_continuous_are", "solve_discrete_are"])
def test_scipys_riccati_signatures(rng, name):
    ours, theirs = getattr(mateq.scipy, name), getattr(scipy.linalg, name)
    assert list(inspect.signature(ours).parameters) == list(inspect.signature(theirs).parameters)
    a, b, s, e = random(rng, 4, 3, 3).astype(np.float32)
    given = a, b, 9 * np.eye(3), 9 * np.eye(3), e + 4 * np.eye(3), s
    assert distance(ours(*given, balanced=False), theirs(*given)) < 1e-9


def test_python_controls_own_riccati_tests_pass():
    """Its last test, which is left out, asks for its own exceptions."""
    tests = pytest.importorskip("control.tests.mateqn_test")
    cases = tests.TestMatrixEquations()
    names = [name for name in dir(cases) if name.startswith(("test_care", "test_dare"))]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(tests, "care", mateq.matlab.care)
        patch.setattr(tests, "dare", mateq.matlab.dare)
        for name in names:
            getattr(cases, name)()
    assert len(names) == 7


def test_care_and_dare(rng, discrete):
    name = "dare" if discrete else "care"
    ours, theirs = getattr(mateq.matlab, name), getattr(control, name)
    keywords = [key for key in inspect.signature(theirs).parameters if key[0] != "_"]
    assert list(inspect.signature(ours).parameters) == keywords
    (A, E), B, S = system(rng, 5, discrete, True), random(rng, 5, 2), random(rng, 5, 2) / 9
    for stabilizing in True, False:
        given = A, B, np.eye(5), np.eye(2), S, E, stabilizing
        (X, L, G), (X0, L0, G0) = ours(*given), theirs(*given)
        assert distance(X, X0) < 1e-8 and distance(G, G0) < 1e-8
        assert np.allclose(np.poly(L), np.poly(scipy.linalg.eigvals(A - B @ G0, E)))
        assert (
            (abs(L) < 1 if discrete else L.real < 0) == stabilizing
        ).all() and L.shape == L0.shape


def test_single_precision_overflow():
    with pytest.raises(OverflowError, match="single"):
        mateq.scipy.solve_continuous_lyapunov(np.float32(1e-30), np.float32(1e30))


def test_lyap_and_dlyap(rng, discrete):
    ours, theirs = (dlyap, control.dlyap) if discrete else (lyap, control.lyap)
    assert list(inspect.signature(ours).parameters) == list(inspect.signature(theirs).parameters)
    (A, E), Q = system(rng, 7, discrete, True), hermitian(rng, 7)
    B, C = stable(rng, 3, discrete), random(rng, 7, 3)
    assert distance(ours(A=A, Q=Q, method="scipy"), theirs(A, Q)) < 1e-10
    assert distance(ours(A, Q, None, E), theirs(A, Q, None, E)) < 1e-10
    assert np.array_equal(ours(A, Q, [], E), ours(A, Q, E=E))
    # python-control transposes B in the discrete Sylvester equation, and MATLAB does not.
    X = ours(A, B, C)
    assert distance(X, theirs(A, B.T if discrete else B, C)) < 1e-10
    assert np.allclose(A @ X @ B - X if discrete else A @ X + X @ B, -C)
    with pytest.raises(ValueError, match="C and E"):
        ours(A, B, C, E)


def test_factors(rng, discrete, pencil, dtype):
    (A, E), B = system(rng, 7, discrete, pencil, dtype), random(rng, 7, 2, dtype=dtype)
    R = (dlyapchol if discrete else lyapchol)(A, B, E)
    X, E = H(R) @ R, E if pencil else np.eye(7)
    left = A @ X @ H(A) - E @ X @ H(E) if discrete else A @ X @ H(E) + E @ X @ H(A)
    assert np.array_equal(R, np.triu(R)) and distance(left, -B @ H(B)) < 1e-11
