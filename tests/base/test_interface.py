"""How the package shows itself, and arguments as other programs leave them."""

import inspect
import io
import pickle
import subprocess
import sys
import traceback

import numpy as np
import pytest
import scipy.io
import scipy.linalg
from support import distance, random, stable

import mateq

MODULES = [mateq, mateq.scipy, mateq.matlab, mateq.problems, mateq.sparse]
EXTRAS = ["sparse", "jax", "torch", "dask", "control", "pymor"]
PUBLIC = [(module, name) for module in MODULES for name in module.__all__]


@pytest.mark.parametrize(("module", "name"), PUBLIC, ids=[name for _, name in PUBLIC])
def test_public_objects_show_their_public_names(module, name):
    thing = getattr(module, name)
    assert thing.__module__ == module.__name__ and pickle.loads(pickle.dumps(thing)) is thing
    if inspect.isfunction(thing) or name in ("Lyapunov", "Sylvester"):
        assert len(str(inspect.signature(thing))) <= 350


def test_tracebacks_show_public_names():
    with pytest.raises(mateq.UnstableError) as caught:
        mateq.slstly(1, 1)
    assert traceback.format_exception_only(caught.value)[0].startswith("mateq.UnstableError: ")


@pytest.mark.parametrize("module", MODULES, ids=lambda module: module.__name__)
def test_public_modules_leak_no_helpers(module):
    extra = {name for name in vars(module) if not name.startswith("_")} - set(module.__all__)
    assert extra - set(EXTRAS) == ({"scipy", "matlab", "problems"} if module is mateq else set())


def test_the_extras_are_imported_only_on_demand_and_say_what_to_install():
    script = f"""
import sys
import mateq
assert not {{"scipy", "control", "tqdm", "jax", "torch", "dask"}} & sys.modules.keys()
sys.modules.update(scipy=None, jax=None, torch=None, dask=None, control=None, pymor=None)
for name in {EXTRAS}:
    try:
        getattr(mateq, name)
    except ImportError as error:
        print(error)
"""
    lines = subprocess.check_output([sys.executable, "-c", script], text=True).splitlines()
    assert [line.split("pip install ")[1] for line in lines] == [f'"mateq[{k}]"' for k in EXTRAS]


def test_scipys_alias():
    assert mateq.scipy.solve_lyapunov is mateq.scipy.solve_continuous_lyapunov


def test_a_users_script_passes_strict_type_checks(tmp_path):
    pytest.importorskip("mypy")
    (tmp_path / "script.py").write_text("""
from typing import Any
import numpy as np
import mateq

class Sparse:
    def toarray(self, order: str | None = None) -> np.ndarray[Any, np.dtype[np.float64]]:
        return np.eye(2)

A, one = Sparse(), np.int64(1)
X = mateq.sllyap(A, A, trans=one, refine=None) @ mateq.slgsly(A, A, [[1, 2]], one, one)
X, sep = mateq.slgest(A, A, X, return_sep=True, balance=np.True_)
X = mateq.slsylv(A, A, X, [one, 0], one, sign=one) + mateq.gsylv(A, A, A, A, 1.0, refine=True)
X = mateq.Lyapunov(A, A).solve(A, trans=1) + mateq.Sylvester(A, A, sign=one).solve(A, one)
X = mateq.matlab.lyap(A, A, None, A) + mateq.scipy.solve_lyapunov(A, A)
X = mateq.care(A, A, A, refine=True).X + mateq.sparse.lyapunov(A, A).Z
X = mateq.balanced_truncation(A, A, A, order=one).A + mateq.arlyap(A, A, maxiter=one).X
X = mateq.balanced_truncation(mateq.second_order(A, None, A, A, Cv=A)).polynomial[0]
gain: float = mateq.hinf_norm(A, A, A, E=A, discrete=np.False_).norm
mateq.lyapcond(A, A, X, one), mateq.systra(one, A, A, A), mateq.problems.ctlex("4.1", one)
""")
    command = [sys.executable, "-m", "mypy", "--strict", "script.py"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout


def test_matlabs_empty_matrix_means_not_given(rng):
    file = io.BytesIO()
    scipy.io.savemat(file, {"empty": []})
    empty = scipy.io.loadmat(file, spmatrix=False)["empty"]
    A, one = stable(rng, 3, True) - np.eye(3) / 9, np.eye(3)
    A = A / 4 - one / 2
    assert empty.shape == (0, 0)
    for call in (
        lambda none: mateq.matlab.lyap(A, one, none, none),
        lambda none: mateq.matlab.dlyap(A, one, none, 2 * one),
        lambda none: mateq.matlab.lyap(A, A, one, none),
        lambda none: mateq.matlab.lyapchol(A, one, none),
        lambda none: mateq.matlab.dlyapchol(A, one, none),
        lambda none: mateq.Lyapunov(A, none).solve(one),
        lambda none: mateq.arlyap(A, one, none, X0=none).X,
        lambda none: mateq.dglp(A, one, one, Q=none, Z=none).X,
        lambda none: mateq.dglphm(np.triu(A), one, one, fact=True, Q=none, Z=none).U,
        lambda none: mateq.h2_norm(A, one, one, E=none, D=none),
    ):
        assert np.array_equal(call(empty), call(None))
    assert mateq.matlab.lyap(empty, -one, np.zeros((0, 3))).shape == (0, 3)
    with pytest.raises(ValueError, match="E must have shape"):
        mateq.slgely(A, empty, one)


@pytest.mark.parametrize("single", [np.float32, np.complex64])
def test_a_single_precision_right_side_is_symmetric_to_its_own_rounding(rng, single):
    A, V = stable(rng, 20), random(rng, 20, 20).astype(single)
    C = V * rng.uniform(1, 2, 20).astype(single) @ V.T
    assert not np.array_equal(C, C.T)
    for X in mateq.sllyap(A, C), mateq.arlyap(A, -C).X, mateq.sllyap(A, np.stack([C, C]))[1]:
        assert np.array_equal(X, X.T) and distance(A.T @ X + X @ A, C) < 1e-6
    for wrong in C.astype(np.result_type(C, float)), C + np.eye(20, k=1, dtype=single):
        with pytest.raises(ValueError, match="must be symmetric"):
            mateq.sllyap(A, wrong)


def test_masks_in_lists_are_refused():
    row, whole = np.ma.masked_equal([1.0, 2], 2), np.ma.array(-np.eye(2))
    for A in [row, [0, 1]], [[row, row]], (whole, np.ma.masked_equal(whole, 0)), [[np.ma.masked]]:
        with pytest.raises(ValueError, match="A has masked entries"):
            mateq.sllyap(A, np.eye(2))
    assert mateq.sllyap([whole, whole], np.eye(2)).shape == (2, 2, 2)


@pytest.mark.parametrize("q", [3, 2.5 + 1j, np.float64(2), np.array(2.0)])
def test_solve_sylvester_takes_a_scalar_as_scipys_does(rng, q):
    A, B = stable(rng, 3), stable(rng, 3)
    expected = scipy.linalg.solve_sylvester(A + 0j, B + 0j, q)
    assert np.allclose(mateq.scipy.solve_sylvester(A, B, q), expected)


@pytest.mark.parametrize("name", ["lyap", "dlyap", "lyapchol", "dlyapchol"])
def test_a_name_of_matlab_points_to_its_module(name):
    with pytest.raises(AttributeError, match=f"it is mateq.matlab.{name}$"):
        getattr(mateq, name)
