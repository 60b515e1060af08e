"""The core at its edges: numbers that are not finite, awkward blocks, and the largest orders."""

import subprocess
import sys

import numpy as np
import pytest
from support import BOUND, ROOT, backward_error, factor_error, lyapunov_terms, random, system

import mateq
from mateq import _core
from mateq._base import arrays as _arrays
from mateq._base import codes

EPS = np.finfo(float).eps
NOT_FINITE = [np.nan, np.inf, -np.inf]


def test_fuzz():
    command = [sys.executable, ROOT / "tests/fuzz.py", "--first=3000", "--count=1500"]
    run = subprocess.run(command, capture_output=True, text=True)
    assert run.stdout + run.stderr == "cases 3000 to 4499: no fault\n"


def test_a_scale_that_overflows_draws_no_warning_from_numpy():
    command = [sys.executable, ROOT / "tests/fuzz.py", "--first=470303747009", "--count=1"]
    assert subprocess.run(command, capture_output=True, text=True).stdout.endswith("no fault\n")


def test_an_eigenvalue_that_overflows_draws_no_warning_from_numpy():
    with pytest.raises(mateq.SingularEquationError):
        mateq.slgesg(1e200, 1e-200, 1e200, 1e-200, 1, 1)


def test_nan_that_arises_in_a_block():
    script = """
import contextlib, warnings, numpy as np, mateq
A = [[-1e-199, -1e-113, 1e245, 1e78, 1e-81], [0, -1e275, 1e275, 1e-26, -1e183],
     [0, -1e275, -1e275, -1e-254, 0], [0, 0, 0, -1e104, -1e183], [0, 0, 0, 0, -1e-126]]
with contextlib.suppress(OverflowError), warnings.catch_warnings(record=True) as caught:
    assert np.isfinite(mateq.slstly(A, np.ones((1, 5)))).all()
    assert mateq.IllConditionedWarning in [warning.category for warning in caught]
"""
    run = subprocess.run([sys.executable, "-c", script], capture_output=True)
    assert (run.returncode, run.stdout, run.stderr) == (0, b"", b"")


@pytest.mark.parametrize("value", NOT_FINITE)
@pytest.mark.parametrize("fact", [False, True])
@pytest.mark.parametrize("where", "aeqzx")
def test_fortran_entry_points_refuse_what_is_not_finite(rng, where, fact, value, trans):
    n = 5
    form = mateq.dglp(*system(rng, n, False, True), np.eye(n))
    given = {"a": form.A, "e": form.E, "q": form.Q, "z": form.Z, "x": np.ones((n, n))}
    expected = 1 if fact or where == "x" else 4 if where in "ae" else 0
    for factor in False, True:
        arrays = {name: np.array(M, order="F") for name, M in given.items()}
        arrays[where][0, 1] = value
        a, e, q, z, x = arrays.values()
        modes, work = (False, fact, trans, n), (np.empty(7 * n), 7 * n)
        if factor:
            result = _core.dglphm(*modes, 2, a, n, e, n, x, n, q, n, z, n, *work)
        else:
            iwork = np.empty(1, np.intc)
            result = _core.dglp("X", *modes, a, n, e, n, True, x, n, q, n, z, n, iwork, *work)
        assert result[-1] == expected


@pytest.mark.parametrize("value", NOT_FINITE)
def test_lapack_never_sees_what_is_not_finite(rng, value, dtype, capfd):
    A = random(rng, 30, 30, dtype=dtype)
    A[3, 4] = value
    with pytest.raises(OverflowError):
        _arrays.svd(A, True)
    with pytest.raises(mateq.ConvergenceError):
        _arrays.schur(A)
    assert capfd.readouterr() == ("", "")


@pytest.mark.filterwarnings("ignore::mateq.IllConditionedWarning")
@pytest.mark.parametrize("units", [1, 2.0**30, 2.0**-40])
@pytest.mark.parametrize("damping", [1e-2, 1e-6, 1e-10])
def test_lightly_damped_pairs(rng, damping, units):
    A = np.triu(random(rng, 8, 8), 2) * damping
    for k in range(0, 8, 2):
        A[k : k + 2, k : k + 2] = [[-damping, (k + 1) * units], [-(k + 1) / units, -damping]]
    eq, terms = mateq.Lyapunov(A, balance=False), lyapunov_terms(A, None, False, False)
    B = random(rng, 2, 8)
    assert backward_error(terms, B.T @ B, eq.solve(B.T @ B)) <= BOUND
    assert factor_error(terms, B, eq.cholesky(B), False) <= BOUND


def test_every_real_block_is_split(rng, pencil):
    """Complex, real and double eigenvalues, in any units, and with T near or at singularity."""
    for _ in range(2000):
        span = rng.choice([0, 3, 30, 140])
        S, T = random(rng, 2, 2, 2) * 10 ** rng.uniform(-span, span, (2, 2, 2))
        S[0, 1] *= rng.random() > 0.1
        if rng.random() < 0.2:
            S = np.array([[2.0, 1], [-1 + rng.choice([0, EPS, -EPS]), 0]])
        T = np.triu(T) * (rng.random((2, 2)) > 0.1) if pencil else np.eye(2)
        form = np.array([S.T, T.T, np.eye(2), np.eye(2)], complex)
        notes = np.zeros(18, np.intc)
        notes[:3] = (2, 3, 4) if pencil else (0, 2, 2)
        _core.complex_form(2, pencil, form, notes)
        Q, Z = form[notes[1] - 1].T, form[notes[2] - 1].T
        for given, found in zip((S, T)[: 1 + pencil], form, strict=False):
            assert found[0, 1] == 0
            assert abs(Q @ found.T @ Z.conj().T - given).max() <= 10 * EPS * abs(given).max()


def test_singular_vectors_by_the_qr_iteration(rng, dtype, monkeypatch):
    A = random(rng, 60, 60, dtype=dtype)
    expected = _arrays.svd(A, False)[1]
    monkeypatch.setitem(_arrays.LARGEST_DIVIDED, A.dtype, 59)
    U, sigma, Vh = _arrays.svd(A, True)
    assert abs(sigma - expected).max() <= BOUND * sigma[0]
    assert abs(U * sigma @ Vh - A).max() <= BOUND * sigma[0]


def test_workspace_of_the_largest_singular_value_decompositions(dtype):
    """A query reads none of the arrays."""
    (a, asked), reals = np.empty((2, 1), dtype), np.empty(1)
    largest, squares = _arrays.LARGEST_DIVIDED[a.dtype], 5 if dtype is complex else 3
    assert [squares * n * n + 7 * n < 2**31 for n in (largest, largest + 1)] == [True, False]
    for vectors, divide, n in (True, True, largest), (True, False, 32766), (False, True, 32766):
        info = _arrays.CORE[a.dtype].svd(vectors, divide, n, a, reals, a, a, asked, -1, reals)
        least = 3 * n * n if vectors and divide and dtype is float else 3 * n
        assert info == 0 and least <= asked[0].real < 2**31


def test_workspace_grows_up_to_the_largest_order(dtype):
    orders = [*range(1, 300), 1000, 20724, 26754, 32766]
    a, asked = np.empty((2, 1), dtype)
    for n in orders:
        assert _arrays.CORE[a.dtype].schur(n, a, a, asked, -1) == 0
        assert 4 * n <= asked[0].real <= 600 * n + 30000  # two logs of sweeps, and the strips
    factors = (
        codes.Description(codes.INNER_FACTOR, n, n, n, 0, 1, 0, 1, 1, *[0] * 9) for n in orders
    )
    lengths = [_arrays.CORE[a.dtype].stack_space(np.array(d, np.intc), 1) for d in factors]
    assert lengths[6:] == sorted(lengths[6:]) and lengths[-1] > 2 * 32766**2
