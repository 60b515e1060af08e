"""Which threads run and which sleep, as Linux reports it. Nothing here is timed."""

import ctypes
import os
import shutil
import subprocess
import sys
import threading
import time
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pytest
import threadpoolctl
from support import ROOT, H, random, system

import mateq

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")

TASKS = Path("/proc/self/task")


def status(thread, field):
    lines = (TASKS / str(thread) / "status").read_text().splitlines()
    return next(line.split()[1] for line in lines if line.startswith(field))


def falls_asleep(thread):
    """Whether the thread sleeps at several looks in a row. One that spins never does."""
    in_a_row = 0
    for _ in range(20_000):
        in_a_row = in_a_row + 1 if status(thread, "State") == "S" else 0
        if in_a_row == 5:
            return True
        time.sleep(0.001)
    return False


@contextmanager
def new_threads():
    """Gives a list, which afterwards holds the threads that the block has started."""
    before, started = set(os.listdir(TASKS)), []
    yield started
    started += set(os.listdir(TASKS)) - before


# ---- OpenBLAS's pool ----


def solve_stack(name, n, dtype):
    rng = np.random.default_rng(n)
    A, E = map(np.stack, zip(*(system(rng, n, False, True, dtype) for _ in range(2)), strict=True))
    B = random(rng, n, n, dtype=dtype)
    full, thin = B @ H(B), B[:, :2] @ H(B[:, :2])
    standard = np.linalg.solve(E, A)
    return {
        "factor": lambda: mateq.slstly(standard, B),
        "factor of a pencil": lambda: mateq.slgsly(A, E, B),
        "full rank": lambda: mateq.sllyap(standard, full),
        "low rank": lambda: mateq.sllyap(standard, thin),
        "refined": lambda: mateq.slsylv(standard, standard, B, refine=True),
        "care": lambda: mateq.care(A, B[:, :3], full, E=E).X,
        "dare": lambda: mateq.dare(standard / 4, B[:, :3], full).X,
    }[name]()


STACKS = [
    ("factor", 33), ("factor", 150), ("factor of a pencil", 60), ("full rank", 260),
    ("low rank", 260), ("refined", 150), ("care", 40), ("care", 110), ("dare", 40),
]  # fmt: skip


@pytest.mark.parametrize(("name", "n"), STACKS)
def test_no_bit_of_a_stack_depends_on_the_number_of_threads(name, n, dtype):
    results = []
    for threads in 1, 2, 3:
        with our_openblas().limit(limits=threads):
            results.append(solve_stack(name, n, dtype))
    assert all(np.array_equal(results[0], other) for other in results[1:])


def our_openblas():
    ours = threadpoolctl.ThreadpoolController()
    paths = [pool.filepath for pool in ours.lib_controllers if "libopenblas_mq" in pool.filepath]
    if not paths:
        pytest.skip("built on a system LAPACK")
    return ours.select(filepath=paths)


def stacks_that_wake_the_pool():
    """For a process that has begun with one thread, so that the pool can be told apart."""
    with new_threads() as pool:
        our_openblas().limit(limits=2)
    (worker,) = pool

    def wakes(solve, *arguments):
        assert falls_asleep(worker)
        before = status(worker, "voluntary_ctxt_switches")
        solve(*arguments)
        assert falls_asleep(worker)
        return status(worker, "voluntary_ctxt_switches") != before

    assert wakes(mateq.sllyap, np.tri(400) / 400 + np.eye(400) + np.eye(400, k=1), np.eye(400))
    cases = [(*stack, dtype) for stack in STACKS for dtype in (float, complex)]
    return [case for case in cases if wakes(solve_stack, *case)]


def test_a_stack_leaves_the_pool_asleep():
    our_openblas()
    code = f"import sys; sys.path = {sys.path}; import {__name__} as test"
    command = [sys.executable, "-c", code + "; print(test.stacks_that_wake_the_pool())"]
    env = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    assert subprocess.check_output(command, env=env, text=True).strip() == "[]"


# ---- A team of runtime/threads.c ----


@pytest.fixture(scope="module")
def runtime(tmp_path_factory):
    """threads.c alone, with a limit of two threads."""
    if not shutil.which("cc"):
        pytest.skip("no C compiler is installed")
    folder = tmp_path_factory.mktemp("runtime")
    (folder / "limit.c").write_text("int openblas_get_num_threads(void) { return 2; }\n")
    flags = "-O2", "-shared", "-fPIC", "-pthread", "-Wl,-Bsymbolic", "-DBLAS(name)=name"
    sources = ROOT / "fortran/runtime/threads.c", folder / "limit.c"
    subprocess.run(["cc", *flags, *sources, "-o", folder / "threads.so"], check=True)
    return ctypes.CDLL(folder / "threads.so")


@pytest.fixture
def helper(runtime):
    """The second thread of a team."""
    with new_threads() as started:
        runtime.start_threads_(ctypes.byref(ctypes.c_int(2)))
    yield int(*started)
    runtime.stop_threads_()


def test_an_idle_helper_sleeps_until_there_is_a_job_and_so_does_the_caller(runtime, helper):
    caller, begun, seen = threading.get_native_id(), threading.Event(), []

    @ctypes.CFUNCTYPE(None, ctypes.c_void_p, ctypes.c_int)
    def job(_, number):
        if number == 0:  # the caller's, which keeps it from taking the other
            begun.wait(20)
        else:
            begun.set()
            seen.append((threading.get_native_id(), falls_asleep(caller)))

    for _ in range(3):
        assert falls_asleep(helper)
        begun.clear()
        runtime.mq_share(job, None, 2)
    assert seen == 3 * [(helper, True)]
    assert falls_asleep(helper)  # and is woken to be stopped
