"""The forms in which a system is given, and the mistakes that they invite."""

import copy
import pickle
from types import SimpleNamespace

import control
import numpy as np
import pytest
import scipy.io
import scipy.signal
import scipy.sparse
from support import distance, random, stable, stable_pencil

import mateq

CALLS = [mateq.gramians, mateq.hankel_singular_values, mateq.h2_norm, mateq.balanced_truncation]


def test_a_reduced_model_keeps_its_time():
    d = control.ss([[-0.5, 0.1], [0, -0.2]], [[1], [2]], [[1, 3]], 0, dt=0.5)
    model = mateq.balanced_truncation(d, order=2)
    pickled = [pickle.loads(pickle.dumps(model, k)) for k in range(pickle.HIGHEST_PROTOCOL + 1)]
    for same in model, copy.copy(model), copy.deepcopy(model), model._replace(D=0), *pickled:
        assert type(same) is mateq.ReducedModel and same.dt == 0.5
        assert np.array_equal(same.W, model.W) and np.array_equal(same.T, model.T)
        assert mateq.h2_norm(same) == pytest.approx(control.norm(d), rel=1e-13)
    assert round(mateq.h2_norm(model), 3) == 7.168
    assert tuple(model._asdict()) == model._fields == ("A", "B", "C", "D", "hsv", "error_bound")
    assert len(model) == 6 and repr(model).startswith("ReducedModel(A=")
    assert mateq.h2_norm(mateq.ReducedModel(*model), discrete=True) == mateq.h2_norm(model)
    assert mateq.balanced_truncation(0.5, 1, 1, discrete=True).dt is True
    assert mateq.balanced_truncation(-0.5, 1, 1).dt == 0


@pytest.mark.parametrize("call", CALLS)
def test_a_fourth_argument_that_may_be_d(call):
    A, B, C, D = scipy.signal.tf2ss([1, 2], [1, 1])
    with pytest.warns(UserWarning, match="`E=`.*`D=`") as caught:
        found = call(A, B, C, D)
    assert caught[0].filename == __file__ and repr(found) == repr(call(A, B, C, E=D))
    A, I2 = np.diag([-1, -2]), np.eye(2)
    for given in (
        scipy.signal.tf2ss([1, 2, 3], [1, 1, 1]),
        scipy.signal.tf2ss([1], [1, 1]),
        (A, I2, I2, 0),
        (A, I2, I2, 0 * I2),
        (A, [1, 1], [1, 1], 2),
        (A, [1, 1], I2, [1, 2]),
    ):
        with pytest.raises(ValueError, match="`D=`"):
            call(*given)
    call(A, [1, 1], [1, 1], scipy.sparse.eye_array(2))
    call(A, I2, I2, np.zeros((0, 0)))


def test_a_table_is_a_matrix(rng):
    class Table(SimpleNamespace):
        def __array__(self, dtype=None, copy=None):
            return np.column_stack([self.A, self.B, self.C])

    A, b = stable(rng, 3), np.ones(3)
    table = Table(A=A[:, 0], B=A[:, 1], C=A[:, 2])
    assert mateq.h2_norm(table, b, b) == mateq.h2_norm(A, b, b)


def test_tuples_and_dictionaries(rng, discrete, tmp_path):
    (A, E), B, C = stable_pencil(rng, 4, discrete), random(rng, 4, 2), random(rng, 3, 4)
    D, empty = random(rng, 3, 2) * discrete, np.zeros((0, 0))
    right = mateq.h2_norm(A, B, C, E=E, D=D, discrete=discrete)
    assert mateq.h2_norm((A, B, C, D), E=E, discrete=discrete) == right
    assert mateq.h2_norm(tuple(map(tuple, A)), B, C, E=E, D=D, discrete=discrete) == right
    assert mateq.h2_norm({"A": A, "E": E, "D": empty}, B, C, D=D, discrete=discrete) == right
    assert mateq.h2_norm(scipy.sparse.dok_array(A), B, C, E=E, D=D, discrete=discrete) == right
    data = {"A": scipy.sparse.csc_array(A), "B": B, "C": C, "E": E, "D": D if discrete else 0}
    scipy.io.savemat(tmp_path / "model.mat", data | {"Ts": -int(discrete)})
    loaded = scipy.io.loadmat(tmp_path / "model.mat", spmatrix=False)
    assert mateq.h2_norm(loaded) == pytest.approx(right, 1e-13)
    for wrong, words in ((A, B, C), r"\(A, B, C, D\)"), ({"a": A}, "key 'A'"):
        with pytest.raises(ValueError, match=words):
            mateq.h2_norm(wrong)

    # The attributes of pyMOR's model are operators.
    model = SimpleNamespace(A=object(), B=object(), C=object(), sampling_time=0.1 * discrete)
    model.to_matrices = lambda: (A, B, C, D if discrete else None, E)
    assert mateq.h2_norm(model) == right


def test_transfer_functions(discrete):
    zeros, poles, dt = [0.3], [-0.5, -0.2 + 0.4j, -0.2 - 0.4j], 0.1 * discrete
    G = control.zpk(zeros, poles, 2, dt=dt)
    H = scipy.signal.ZerosPolesGain(zeros, poles, 2, **({"dt": dt} if discrete else {}))
    for held in G, H, H.to_tf():
        assert mateq.h2_norm(held) == pytest.approx(control.norm(G), rel=1e-12)
        assert mateq.balanced_truncation(held).dt == dt


@pytest.mark.parametrize("horizon", [None, 3])
@pytest.mark.parametrize("missing", [None, [], np.zeros((0, 0))], ids=repr)
def test_one_gramian(rng, missing, horizon):
    A, B, C = stable(rng, 4), random(rng, 4, 2), random(rng, 1, 4)
    P, Q = mateq.gramians(A, B, C, horizon=horizon)
    first, second = (mateq.gramians(A, *M, horizon=horizon) for M in [(B, missing), (missing, C)])
    assert first[1] is None and distance(first[0], P) < 1e-14
    assert second[0] is None and distance(second[1], Q) < 1e-14
    with pytest.raises(ValueError, match="B or C"):
        mateq.gramians(A, missing, missing, horizon=horizon)


def test_errors_show_the_right_call():
    for sys in control.ss(-1, 1, 1, 0), control.tf(1, [1, 1]), (-np.eye(1), 1, 1, 0):
        with pytest.raises(ValueError, match=r"gramians\(sys\).controllability"):
            mateq.gramians(sys, "c")
        with pytest.raises(ValueError, match=r"balanced_truncation\(sys, order=3\)"):
            mateq.balanced_truncation(sys, 3)


@pytest.mark.parametrize("call", CALLS)
@pytest.mark.parametrize("name", "ABC")
def test_entries_that_are_not_finite(call, name):
    given = {"A": -np.eye(2), "B": np.ones((2, 1)), "C": np.ones((1, 2))}
    given[name][0, 0] = np.nan
    with pytest.raises(ValueError, match=f"{name} must be finite"):
        call(*given.values())


def test_an_unnamed_e_is_questioned_beside_a_system_too():
    one = np.eye(2)
    with pytest.warns(UserWarning, match="could be D"):
        mateq.h2_norm({"A": -one}, one, one, 2 * one)
    assert mateq.h2_norm({"A": -one, "E": 2 * one}, one, one, []) == pytest.approx(0.5**0.5)


@pytest.mark.parametrize("D", [0, [0], [[0]], np.zeros((1, 1)), scipy.sparse.csr_array((1, 1))])
def test_a_single_zero_is_a_direct_term_of_any_shape(D):
    reduced = mateq.balanced_truncation(-1, np.ones((1, 2)), np.ones((3, 1)), D=D)
    assert np.array_equal(reduced.D, np.zeros((3, 2)))
