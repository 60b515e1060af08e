"""`Lyapunov` and `Sylvester`: immutable, picklable, and safe under threads and fork."""

import copy
import itertools
import os
import pickle
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import scipy.linalg
import threadpoolctl
from support import (
    BOUND,
    H,
    backward_error,
    conditioned,
    distance,
    factor_error,
    hermitian,
    lyapunov_terms,
    random,
    stable,
    sylvester_terms,
    system,
)

import mateq
from mateq import _core
from mateq._base import arrays as _arrays
from mateq._engine import threads as _threads

needs_fork = pytest.mark.skipif(not hasattr(os, "fork"), reason="this system has no fork")


def test_one_reduction_serves_every_question(rng, discrete, pencil, dtype):
    for n in 1, 7, 110:
        A, E = system(rng, n, discrete, pencil, dtype)
        eq = mateq.Lyapunov(A, E, discrete)
        for trans in False, True:
            terms, C = lyapunov_terms(A, E, discrete, trans), random(rng, n, n, dtype=dtype)
            assert backward_error(terms, C, eq.solve(C, trans)) <= BOUND
            assert factor_error(terms, C, eq.cholesky(C, trans), trans) <= BOUND
        gaps = abs(eq.eigenvalues - scipy.linalg.eigvals(A, E)[:, None])
        assert max(gaps.min(0).max(), gaps.min(1).max()) < 1e-10


def test_eigenvalues():
    assert mateq.Lyapunov(np.diag([1e300, 2]), np.diag([1e290, 0])).eigenvalues.tolist() == [
        pytest.approx(1e10),
        np.inf,
    ]
    a, b = mateq.Sylvester(1 + 2j, np.diag([3j, 4])).eigenvalues
    assert a.tolist() == [1 + 2j] and set(b) == {3j, 4}


def test_immutable_and_independent_of_its_arguments(rng):
    A, C = stable(rng, 6), hermitian(rng, 6)
    for eq in mateq.Lyapunov(A), mateq.Sylvester(A, A):
        X = eq.solve(C, refine=True)
        kept, A[:] = A.copy(), 0
        for twin in eq, pickle.loads(pickle.dumps(eq)), copy.deepcopy(eq):
            assert np.array_equal(twin.solve(C, refine=True), X)
            assert np.array_equal(twin.solve(C + 1j), eq.solve(C + 1j))
        A[:] = kept
        for name in "eigenvalues", "A", "_equations":
            with pytest.raises(AttributeError):
                setattr(eq, name, None)


def test_eight_threads_get_the_single_threaded_results(rng, pencil):
    A, E = system(rng, 200, False, pencil)
    sides = [hermitian(rng, 200) for _ in range(8)]

    def work(eq, k):
        C, trans = sides[k], k % 2
        return eq.solve(C, trans, refine=k > 5), eq.cholesky(C[:3].T if trans else C[:3], trans)

    alone, shared = mateq.Lyapunov(A, E), mateq.Lyapunov(A, E)
    expected = [work(alone, k) for k in range(8)]
    with ThreadPoolExecutor(8) as pool:
        found = list(pool.map(lambda k: work(shared, k % 8), range(24)))
    assert np.array_equal(found, expected * 3)


def test_sylvester_equations_from_many_threads_agree(rng):
    A, B, C = random(rng, 3, 130, 130)
    with threadpoolctl.threadpool_limits(2), ThreadPoolExecutor(4) as pool:
        limit, X = _core.thread_limit(), mateq.slsylv(A, B, C)
        assert backward_error(sylvester_terms(A, B), C, X) <= BOUND
        assert np.array_equal(list(pool.map(lambda _: mateq.slsylv(A, B, C), range(8))), [X] * 8)
        assert _core.thread_limit() == limit


@pytest.mark.parametrize("wanted", [1, 2])
def test_a_limit_set_during_a_solve_holds_and_is_undone(wanted):
    inside, changed = threading.Barrier(3, timeout=60), threading.Barrier(3, timeout=60)

    def reduction():
        inside.wait()
        changed.wait()

    with threadpoolctl.threadpool_limits(2), ThreadPoolExecutor(1) as pool:
        usual = _core.thread_limit()
        pair = pool.submit(_threads.side_by_side, reduction, reduction)
        inside.wait()
        seen = _core.thread_limit()
        with threadpoolctl.threadpool_limits(wanted):
            changed.wait()
            pair.result()
            assert _core.thread_limit() == min(wanted, usual)
        assert seen == usual == _core.thread_limit()


def test_only_its_own_thread_is_confined_and_only_meanwhile():
    def is_confined():
        before = _core.confine_thread(0)
        _core.confine_thread(before)
        return before

    assert _threads.side_by_side(is_confined, is_confined) == (1, 1)
    with _threads.confined(), ThreadPoolExecutor(1) as pool:
        _threads.side_by_side(int, int)
        assert is_confined() and not pool.submit(is_confined).result()
    for pair in (int, lambda: 1 / 0), (lambda: 1 / 0, int):
        with pytest.raises(ZeroDivisionError):
            _threads.side_by_side(*pair)
        assert not is_confined()


@pytest.mark.parametrize("shape", [(203, 217, 199), (3, 1801, 101), (9001, 9, 7), (50, 2, 6001)])
def test_confined_products(rng, shape):
    m, k, n = shape
    a, b = (rng.integers(-9, 10, size).astype(float) for size in ((m, k), (k, n)))
    for left, right in itertools.product("CF", repeat=2):
        with _threads.confined():
            c = _arrays.multiply(np.array(a, order=left), np.array(b, order=right))
        assert np.array_equal(c, a @ b)


def test_confined_solve(rng):
    A, C = stable(rng, 660), hermitian(rng, 660)
    with _threads.confined():
        X = mateq.sllyap(A, C)
    assert backward_error(lyapunov_terms(A, None, False, False), C, X) <= BOUND


@needs_fork
def test_import_without_fork():
    script = "import os, numpy, threading; del os.register_at_fork; import mateq"
    subprocess.run([sys.executable, "-c", script], check=True)


def test_thread_limits_are_respected(rng, monkeypatch):
    monkeypatch.setattr(_threads, "side_by_side", None)
    with threadpoolctl.threadpool_limits(1):
        assert _core.thread_limit() == 1
        mateq.slsylv(*random(rng, 3, 70, 70))
    script = "import mateq; print(mateq._core.thread_limit())"
    for name in "OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS":
        env = {k: v for k, v in os.environ.items() if not k.endswith("NUM_THREADS")} | {name: "1"}
        assert subprocess.check_output([sys.executable, "-c", script], env=env, text=True) == "1\n"


@needs_fork
def test_fork():
    script = """
import multiprocessing, numpy as np, mateq
A, B, C = np.random.default_rng(0).standard_normal((3, 300, 300))
def work(_):
    return mateq.slsylv(A, B, C)
X = work(0)
with multiprocessing.get_context("fork").Pool(2) as pool:
    assert np.allclose(pool.map(work, range(2)), X)
assert np.allclose(work(0), X)
"""
    subprocess.run([sys.executable, "-W", "ignore", "-c", script], check=True, timeout=300)


@pytest.mark.parametrize("n", [41, 64, 125, 255, 256])
@pytest.mark.parametrize("shape", ["full", "upper", "lower", "graded"])
def test_a_confined_thread_reduces_a_pencil_in_strips(rng, n, shape, dtype, trans):
    """The divisor is factored, or is triangular, or stands on the right."""
    n = n if dtype is float else min(n, 70)
    A, E = stable(rng, n, dtype=dtype), np.eye(n) + random(rng, n, n, dtype=dtype) / (3 * n**0.5)
    E = {"upper": np.triu(E), "lower": np.tril(E), "graded": conditioned(rng, n, 1e3)}.get(shape, E)
    A, X = E @ A, hermitian(rng, n, dtype)
    L, R = (A, E) if trans else (H(A), H(E))
    C = L @ X @ H(R) + R @ X @ H(L)
    with _threads.confined():
        assert distance(mateq.slgely(A, E, C, trans=trans, refine=False), X) < 1e-8


def test_pickles_in_read_only_buffers():
    script = """
import mmap, pickle, tempfile, numpy as np, mateq
A, B, C = np.random.default_rng(0).standard_normal((3, 12, 12))
def mapped(buffer):
    with tempfile.TemporaryFile() as file:
        file.write(buffer.raw())
        file.flush()
        return mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
A -= 9 * np.eye(12)
for eq in mateq.Lyapunov(A), mateq.Lyapunov(A, np.eye(12) + B / 30), mateq.Sylvester(A, B):
    buffers = []
    data = pickle.dumps(eq, 5, buffer_callback=buffers.append)
    other = pickle.loads(data, buffers=map(mapped, buffers))
    for trans in 0, 1:
        for rhs in C, C + 1j * B, np.stack([B, C]):
            X = other.solve(rhs, trans, refine=True)
            assert np.allclose(X, eq.solve(rhs, trans))
            other.condition(rhs, X, trans)
            if isinstance(eq, mateq.Lyapunov):
                assert np.allclose(other.cholesky(rhs, trans), eq.cholesky(rhs, trans))
"""
    subprocess.run([sys.executable, "-c", script], check=True, timeout=300)


def test_a_broadcast_error_names_only_what_was_given():
    with pytest.raises(ValueError, match=r"broadcast: A \(2, 1, 1\), C \(3, 1, 1\), X"):
        mateq.Lyapunov(-np.ones((2, 1, 1))).condition(np.ones((3, 1, 1)), 1)
