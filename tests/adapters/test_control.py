"""python-control on mateq."""

import doctest
import inspect
import json
import os
import pickle
import subprocess
import sys
from pathlib import Path

import control
import control.matlab
import numpy as np
import pytest
from control.exception import ControlArgument, ControlDimension
from support import distance, random, stable

import mateq.control

NAMES = "lyap", "dlyap", "care", "dare", "gram", "hsvd", "balred", "norm"
SUITES = "mateqn", "statefbk", "stochsys", "modelsimp", "sysnorm"

#: Without Slycot, python-control skips these tests of the functions that mateq replaces.
NEED_SLYCOT = (
    "test_lyap_g", "test_dlyap_g", "test_dlyap_sylvester", "testGramWc", "testGramWc2",
    "testGramRc", "testGramWo", "testGramWo2", "testGramRo", "test_dare[False]", "testHSVD",
    "testBalredTruncate", "testBalredMatchDC",
)  # fmt: skip

#: A plugin of pytest that enables mateq, runs those tests too, and counts the solves in each.
PLUGIN = """
import json, sys
if {hidden}:
    sys.modules["slycot"] = None
import control, numpy, pytest, mateq.control
assert control.slycot_check() is not {hidden}
mateq.control.enable()
solves = {{}}

def pytest_collection_modifyitems(items):
    for item in items:
        if item.name in {names}:
            item.own_markers[:] = [mark for mark in item.own_markers if mark.name != "skipif"]

@pytest.fixture(autouse=True)
def count(request):
    numpy.random.seed(0)
    with mateq.record() as reports:
        yield
    solves[request.node.name] = len(reports)

def pytest_sessionfinish():
    with open("solves.json", "w") as file:
        json.dump(solves, file)
"""


@pytest.fixture(autouse=True)
def disabled_afterwards():
    yield
    mateq.control.disable()


def bindings():
    modules = [M for title, M in sys.modules.items() if title.split(".")[0] == "control"]
    return {(M.__name__, k): f for M in modules for k, f in vars(M).items() if callable(f)}


def both(call):
    """The results of python-control alone, and on mateq."""
    theirs = call()
    with mateq.control.enable(), mateq.record() as reports:
        ours = call()
    assert reports
    return theirs, ours


def plant(rng, n, dt=0):
    return control.ss(stable(rng, n, bool(dt)), random(rng, n, 2), random(rng, 3, n), 0, dt)


@pytest.mark.parametrize("hidden", [False, True], ids=["with Slycot", "without"])
def test_its_own_tests_pass(tmp_path, hidden):
    (tmp_path / "on_mateq.py").write_text(PLUGIN.format(hidden=hidden, names=NEED_SLYCOT))
    (tmp_path / "pytest.ini").touch()
    files = [Path(control.__file__).parent / "tests" / f"{name}_test.py" for name in SUITES]
    options = "-q", "-c", "pytest.ini", "-p", "on_mateq", "-p", "no:cacheprovider"
    command, env = [sys.executable, "-m", "pytest", *options], os.environ | {"MPLBACKEND": "agg"}
    run = subprocess.run([*command, *files], cwd=tmp_path, env=env, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout + run.stderr
    solves = json.loads((tmp_path / "solves.json").read_text())
    used = "test_lyap", "test_care", "test_LQR_integrator[None]", "test_DLQE[None]"
    assert all(solves[name] for name in (*NEED_SLYCOT, *used, "test_norm_3rd_order_mimo_system"))
    assert solves["test_LQR_integrator[scipy]"] == 0 and len(solves) > 130


def test_every_name_is_replaced_and_restored():
    before, own = bindings(), [getattr(control, name) for name in NAMES]
    mateq.control.enable()
    during = bindings()
    changed = {key for key in before if during[key] is not before[key]}
    assert changed == {key for key, f in before.items() if any(f is g for g in own)}
    assert {("control.matlab", "lyap"), ("control.stochsys", "dare")} < changed
    for key in changed:
        assert inspect.signature(during[key]) == inspect.signature(before[key])
        assert during[key].__doc__ == before[key].__doc__
        assert pickle.loads(pickle.dumps(during[key])) is during[key]
    mateq.control.disable()
    assert bindings() == before


def test_a_module_that_is_imported_meanwhile_is_restored_too(monkeypatch):
    own = control.lyap
    monkeypatch.delitem(sys.modules, "control.matlab")
    monkeypatch.setattr(control, "matlab", None)
    with mateq.control.enable():
        matlab = __import__("control.matlab").matlab
        assert matlab.lyap is control.lyap is not own
    assert matlab.lyap is own


def test_nested_and_repeated_calls():
    own = control.lyap
    mateq.control.disable()
    with pytest.raises(KeyError), mateq.control.enable():
        kept = control.lyap
        with mateq.control.enable():
            mateq.control.enable()
        assert control.lyap is kept is not own
        with mateq.control.enable():
            mateq.control.disable()
            assert control.lyap is own
        assert control.lyap is not own
        raise KeyError
    with mateq.record() as reports:
        assert control.lyap is own and kept(-1, 2) == 1
    assert not reports


def test_an_explicit_method_gets_its_library():
    with mateq.control.enable(), mateq.record() as reports:
        for method in "scipy", "slycot":
            assert control.lyap(-1, 2, None, None, method) == 1
            assert control.lqr(1, 1, 3, 1, method=method)[0] == pytest.approx(3)
            assert control.norm(control.ss(-2, 2, 3, 0), method=method) == pytest.approx(3)
        with pytest.raises(ControlArgument, match="Unknown method"):
            control.dare(2, 1, 1, 1, method="other")
    assert not reports


@pytest.mark.parametrize("other", [None, lambda system, p=2: 0])
def test_another_version_is_refused(monkeypatch, other):
    monkeypatch.setattr(control, "norm", other)
    before = bindings()
    with pytest.raises(ImportError, match=r"supports python-control 0\.10, but .* norm"):
        mateq.control.enable()
    assert bindings() == before


def test_equations_and_gramians_agree_with_slycot(rng, discrete):
    G = plant(rng, 5, 0.1 * discrete)
    A, B, Q, E = G.A, G.B, G.C.T @ G.C, np.eye(5) + random(rng, 5, 5) / 30
    lyap, are = ("dlyap", "dare") if discrete else ("lyap", "care")
    calls = [(lyap, A, Q), (lyap, A, stable(rng, 2, discrete), B), (lyap, A, Q, None, E)]
    calls += [("gram", G, kind) for kind in ("c", "o", "cf", "of")]
    for name, *given in calls:
        theirs, ours = both(lambda: getattr(control, name)(*given))  # noqa: B023
        assert type(ours) is np.ndarray and ours.dtype == float and distance(ours, theirs) < 1e-10
    theirs, ours = both(lambda: getattr(control, are)(A, B, Q, np.eye(2), B / 99, E))
    assert type(ours) is tuple and distance(np.poly(ours[1]), np.poly(theirs[1])) < 1e-6
    assert distance(ours[0], theirs[0]) < 1e-10 and distance(ours[2], theirs[2]) < 1e-10


@pytest.mark.parametrize("method", ["truncate", "matchdc"])
@pytest.mark.parametrize("alpha", [None, -0.2])
def test_reductions_of_an_unstable_system_agree_with_slycot(rng, method, alpha):
    G = control.ss(np.diag([1, -0.1, -1, -2, -5, -9]), random(rng, 6, 2), random(rng, 3, 6), 0)
    for theirs, ours in zip(*both(lambda: control.balred(G, [3, 4], method, alpha)), strict=True):
        assert type(ours) is control.StateSpace and (ours.nstates, ours.dt) == (theirs.nstates, 0)
        assert distance(ours(0.7j), theirs(0.7j)) < 1e-10
    with mateq.control.enable(), pytest.raises(ValueError, match="order must be at least"):
        control.balred(G, 0, method, alpha)


def test_a_discrete_system_is_reduced_as_one(rng):
    G = control.ss(np.diag([0.95, 0.6, -0.5, 0.1]), random(rng, 4, 1), random(rng, 1, 4), 0, 0.1)
    with mateq.control.enable():
        small, kept = control.balred(G, [2]), control.balred(G, 2, alpha=0.9)
        with pytest.raises(ValueError, match="alpha must lie"):
            control.balred(G, 2, alpha=-1)
    expected = control.ss(*mateq.balanced_truncation(G, order=2)[:4], 0.1)
    assert small.dt == 0.1 and small(1j) == pytest.approx(expected(1j))
    assert kept.poles().real.max() == pytest.approx(0.95, abs=1e-13)


# python-control 0.10 sets the shape of A for a system without states.
@pytest.mark.filterwarnings("ignore:Setting the shape on a NumPy array:DeprecationWarning")
def test_norms_agree_with_slycot(rng, discrete):
    G = plant(rng, 6, 0.1 * discrete)
    unstable = control.ss(1.5 * G.A + 0.6 * np.eye(6), G.B, G.C, np.ones((3, 2)), G.dt)
    assert mateq.hinf_norm(unstable).norm == np.inf
    for given in (G, 2), (G, "inf", 1e-10), (unstable, "inf", 1e-10), (control.tf(3, 1), "inf"):
        theirs, ours = both(lambda: control.norm(*given))  # noqa: B023
        assert type(ours) is float and ours == pytest.approx(theirs, rel=1e-8)


def test_infinite_norms_and_bad_arguments():
    mateq.control.enable()
    with pytest.warns(UserWarning, match="direct feedthrough") as caught:
        assert control.norm(control.ss(-1, 1, 1, 1)) == np.inf
    assert caught[0].filename == __file__
    assert control.norm(control.tf(1, [1, 0]), "inf", print_warning=False) == np.inf
    for error, words, call in (
        (TypeError, "StateSpace", lambda: control.norm(np.eye(2))),
        (ControlArgument, "p=1", lambda: control.norm(control.tf(1, [1, 1]), 1)),
        (ValueError, "unstable", lambda: control.hsvd(control.ss(1, 1, 1, 0))),
        (ValueError, "unstable", lambda: control.gram(control.ss(1, 1, 1, 0), "of")),
        (ValueError, "not supported", lambda: control.gram(control.ss(-1, 1, 1, 0), "x")),
        (ValueError, "matchdc", lambda: control.balred(control.ss(-1, 1, 1, 0), 1, "other")),
        (ControlDimension, "of N", lambda: control.lqr(1, 1, 1, 1, [1, 2])),
        (TypeError, "keyword argument 'Qs'", lambda: control.care(1, 1, 1, Qs="W")),
        (np.linalg.LinAlgError, "stabiliz", lambda: control.lqr(1, 0, 1, 1)),
    ):
        with pytest.raises(error, match=words):
            call()


def test_a_weight_that_is_symmetric_to_rounding_is_taken(rng):
    G, V = plant(rng, 5), random(rng, 5, 5)
    Q = 1e6 * V * rng.uniform(1, 2, 5) @ V.T
    with mateq.control.enable():
        assert distance(control.lqr(G, Q, np.eye(2))[0], mateq.care(G.A, G.B, Q).K) < 1e-10


def test_docstrings():
    failed, attempted = doctest.testmod(mateq.control, extraglobs={"mateq": mateq})
    assert failed == 0 and attempted >= 8
