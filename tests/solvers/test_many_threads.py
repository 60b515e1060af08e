"""Threads that share solvers, caches and kept objects. Without the GIL they run truly at once."""

import subprocess
import sys
import sysconfig
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import threadpoolctl
from support import distance, hermitian, random, stable

import mateq
from mateq._engine import solver, threads

THREADS = 16


def at_once(work):
    """What `work(k)` returns in each of the threads, which all begin at the same moment."""
    start = threading.Barrier(THREADS, timeout=60)

    def run(k):
        start.wait()
        return work(k)

    with ThreadPoolExecutor(THREADS) as pool:
        return list(pool.map(run, range(THREADS)))


@pytest.mark.skipif(not sysconfig.get_config_var("Py_GIL_DISABLED"), reason="needs free threading")
def test_the_import_leaves_the_gil_off():
    script = "import sys, mateq; assert not sys._is_gil_enabled()"
    subprocess.run([sys.executable, "-c", script], check=True)


def test_solvers_that_remember_and_forget_their_calls(rng, monkeypatch, dtype):
    monkeypatch.setattr(solver, "_MOST_REMEMBERED", 5)
    data = [(stable(rng, n, dtype=dtype), hermitian(rng, n, dtype)) for n in range(2, 18)]

    def work(k):
        A, C = data[k % len(data)]
        B = C[:, :2]
        return [
            mateq.sllyap(A, C),
            mateq.slsylv(A, A[:2, :2] - 9 * np.eye(2), B),
            mateq.slstly(A, B.T),
            mateq.hankel_singular_values(A, C, C),
            mateq.scipy.solve_continuous_are(A, B, np.eye(len(A)), np.eye(2)),
        ]

    found = at_once(lambda first: [work(first + k) for k in range(len(data))])
    for k in range(len(data)):
        expected = work(k)
        for first, results in enumerate(found):
            assert max(map(distance, results[(k - first) % len(data)], expected)) < 1e-12


def test_kept_objects_that_are_first_used_by_all_at_once(rng):
    """Their transposes and complex forms are made when they are first asked for."""
    A, B, C = stable(rng, 9), stable(rng, 9), random(rng, 9, 9, dtype=complex)

    def work(lyapunov, sylvester, k):
        return [
            lyapunov.cholesky(C, k % 2),
            lyapunov.solve(C.real, k % 2),
            sylvester.solve(C, k % 4),
        ]

    def first_uses():
        kept = mateq.Lyapunov(A), mateq.Sylvester(A, B)
        return at_once(lambda k: work(*kept, k))

    expected = [work(mateq.Lyapunov(A), mateq.Sylvester(A, B), k) for k in range(THREADS)]
    for _ in range(20):
        assert np.array_equal(first_uses(), expected)


def test_each_thread_records_its_own_reports():
    def work(k):
        with mateq.record() as reports:
            for _ in range(20 + k):
                mateq.sllyap(-np.eye(3), np.eye(3))
        return len(reports)

    assert at_once(work) == list(range(20, 20 + THREADS))


@pytest.mark.parametrize("attempt", range(5))
def test_each_part_of_a_stack_goes_to_one_thread(attempt):
    count, starts = 100_000, []
    with threadpoolctl.threadpool_limits(4):
        threads.in_parts(count, 100, lambda start, stop: starts.append(start) or True)
    assert sorted(starts) == list(range(count))
