"""mateq.dask, against mateq.scipy: on threads, and on a cluster of two processes."""

import doctest
import os
import threading

import numpy as np
import pytest
import threadpoolctl
from framework_cases import LINEAR, every_solver, operands, reference
from support import distance

import mateq
from mateq import _core

da = pytest.importorskip("dask.array", reason="Dask is not installed")
dask = pytest.importorskip("dask")


def test_the_docstring():
    assert doctest.testmod(mateq.dask) == (0, 3)


@every_solver
@pytest.mark.parametrize("chunks", [-1, (2, 3, -1, -1), (-1, -1, 1, 2), ((1, 4), (3, 0, 4), 2, 3)])
def test_any_chunks(rng, name, full, chunks, dtype):
    A, *rest = given = operands(rng, name, full, 3, dtype, (5, 7))
    X = getattr(mateq.dask, name)(da.from_array(A, chunks), da.from_array(rest[0], 2), *rest[1:])
    expected = reference(name, given)
    assert isinstance(X, da.Array) and (X.shape, X.dtype) == (expected.shape, expected.dtype)
    assert distance(X.compute(), expected) < 1e-13


def test_stacks_broadcast_though_their_chunks_differ(rng):
    A, B, Q = operands(rng, LINEAR[2], stack=(6, 1))
    B, Q = B * rng.uniform(1, 2, (5, 1, 1)), Q * rng.uniform(1, 2, (2, 6, 5, 1, 1))
    X = mateq.dask.solve_sylvester(da.from_array(A, 4), da.from_array(B, 2), da.from_array(Q, 3))
    assert X.chunks == ((2,), (3, 1, 2), (2, 1, 1, 1), (3,), (2,))
    assert distance(X.compute(), reference(LINEAR[2], [A, B, Q])) < 1e-13


def test_nothing_is_computed_or_gathered():
    def never(block):
        raise AssertionError

    by_entries = da.zeros((10**6, 4, 4), chunks=(-1, 1, 1)).map_blocks(
        never, meta=np.empty((0, 0, 0))
    )
    assert mateq.dask.solve_discrete_lyapunov(by_entries, np.eye(4)).numblocks == (16, 1, 1)
    with dask.config.set({"array.chunk-size": "1MiB"}):
        grid = mateq.dask.solve_discrete_lyapunov(da.zeros((500, 1, 4, 4)), np.ones((900, 4, 4)))
    assert 2**19 < np.prod(grid.chunksize) * 8 <= 2**20


def test_single_equations_empty_stacks_and_dtypes():
    solve = mateq.dask.solve_continuous_lyapunov
    assert solve(-1, 4).compute().tolist() == [[-2]]
    assert solve(da.ones((0, 2, 2)), np.eye(2)).compute().shape == (0, 2, 2)
    single = solve(-da.eye(2, dtype="f"), np.eye(2, dtype="f"))
    assert single.dtype == single.compute().dtype == np.float32
    assert mateq.dask.solve_sylvester(da.eye(2), da.eye(2), 4).compute().tolist() == [
        [2, 0],
        [0, 2],
    ]
    X = mateq.dask.solve_continuous_are(da.eye(2, k=1), [0, 1], np.diag([4, 5]), 1)
    assert X.compute().tolist() == [[6, 2], [2, 3]]


@pytest.mark.parametrize("name", [*LINEAR[1:], "solve_discrete_are"])
@pytest.mark.parametrize("kept", [[], [0], [3], [0, 5]])
def test_a_stack_that_a_filter_has_thinned(rng, name, kept):
    A, *rest = operands(rng, name, True, stack=(6,))
    chosen = da.from_array(np.isin(np.arange(6), kept), 2)
    a = da.from_array(A, (2, -1, -1))[chosen].compute_chunk_sizes()
    for last in rest[-1], rest[-1] * np.ones((2, 1 if len(kept) != 1 else 3, 1, 1)):
        X = getattr(mateq.dask, name)(a, *rest[:-1], last)
        expected = reference(name, [A[kept], *rest[:-1], last])
        assert X.shape == X.compute().shape == expected.shape
        assert np.allclose(X.compute(), expected, 1e-12, 1e-14)


def test_bad_arguments_are_refused_at_once():
    A = da.ones((4, 2, 2), chunks=2)
    for a, q, message in (
        (A, np.eye(3), "q must have shape"),
        (A, A[:3], "broadcast"),
        (A[A[:, 0, 0] > 0], A, "compute_chunk_sizes"),
    ):
        with pytest.raises(ValueError, match=message):
            mateq.dask.solve_discrete_lyapunov(a, q)


def faulty(value):
    a = np.full((6, 10, 1, 1), 0.5)
    a[4, 7] = value
    return da.from_array(a, (3, 4, 1, 1))


def test_errors_and_warnings_name_the_index_in_the_whole_stack():
    with pytest.raises(mateq.SingularEquationError, match=r"index \(4, 7\)") as caught:
        mateq.dask.solve_discrete_lyapunov(faulty(1), 1).compute()
    assert caught.value.index == (4, 7)
    with pytest.raises(ValueError, match=r"q must be finite.* at \(7, 0, 0\)"):
        mateq.dask.solve_discrete_lyapunov(faulty(0), faulty(np.nan)[4]).compute()
    with pytest.raises(mateq.UnstableError, match=r"index \(4, 7\)"):
        mateq.dask.solve_continuous_are(1, faulty(0), 1, 1).compute()
    with pytest.warns(mateq.IllConditionedWarning, match=r"index \(4, 7\)"):
        mateq.dask.solve_continuous_are(0, 1, faulty(0), 1).compute(scheduler="sync")
    with pytest.raises(mateq.SingularEquationError, match=r"index \(4, 7\)"):
        mateq.scipy.solve_discrete_lyapunov(faulty(1).compute(), 1)


def test_an_operand_that_is_broadcast_keeps_its_own_index():
    stack = da.from_array(np.stack([np.eye(2)] * 4), (1, 2, 2))
    last = mateq.dask.solve_continuous_lyapunov([[[-1, np.nan], [0, -1]]], stack)[3]
    with pytest.raises(ValueError, match=r"a must be finite.* at \(0, 0, 1\)"):
        last.compute()
    last = mateq.dask.solve_continuous_are(stack, stack, [[[1, 1], [0, 1]]], stack)[3]
    with pytest.raises(ValueError, match="q at index 0 of the stack must be symmetric"):
        last.compute()


def test_a_task_starts_no_thread(rng, monkeypatch):
    stack, pair = operands(rng, LINEAR[0], n=8, stack=(3000,)), operands(rng, LINEAR[2], n=60)
    started, start = [], threading.Thread.start
    monkeypatch.setattr(threading.Thread, "start", lambda self: started.append(start(self)))
    with threadpoolctl.threadpool_limits(2):
        mateq.dask.solve_continuous_lyapunov(*stack).compute(scheduler="sync")
        mateq.dask.solve_sylvester(*pair).compute(scheduler="sync")
        assert not started
        mateq.scipy.solve_continuous_lyapunov(*stack)
        assert len(started) == _core.thread_limit() - 1


MEMORY_LIMIT = 400 * 2**20


@pytest.fixture(scope="module")
def client():
    distributed = pytest.importorskip("distributed", reason="distributed is not installed")
    with (
        distributed.LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address="127.0.0.1:0",
            worker_dashboard_address="127.0.0.1:0",
            memory_limit=MEMORY_LIMIT,
        ) as cluster,
        distributed.Client(cluster, set_as_default=False) as client,
    ):
        yield client


def test_a_cluster_sends_back_errors_and_warnings(client):
    with pytest.raises(mateq.SingularEquationError, match=r"index \(4, 7\)") as caught:
        mateq.dask.solve_discrete_lyapunov(faulty(1), 1).compute(scheduler=client)
    assert caught.value.index == (4, 7) and caught.value.eigenvalues == (1, 1)
    with pytest.warns(mateq.IllConditionedWarning, match=r"index \(4, 7\)"):
        mateq.dask.solve_continuous_are(0, 1, faulty(0), 1).compute(scheduler=client)
        client.get_events("warn")  # It has arrived when a later request is answered.


def test_a_stack_larger_than_a_worker_and_a_worker_that_is_lost(client, tmp_path):
    """For ``A = t U`` with an orthogonal U, the solution is ``I / (1 - t**2)``."""
    count, U = 4_000_000, np.linalg.qr(np.vander([1.0, 2, 3, 4]))[0]
    t = da.linspace(0, 0.9, count, chunks=40_000)[:, None, None]
    mark = str(tmp_path / "lost")

    def fail_once(block, block_id=None):
        if block_id[0] == 50 and not os.path.exists(mark):
            with open(mark, "w") as file:
                file.write(str(os.getpid()))
            os._exit(1)
        return block

    X = mateq.dask.solve_discrete_lyapunov(t.map_blocks(fail_once, meta=t._meta) * U, np.eye(4))
    assert X.nbytes > MEMORY_LIMIT
    before = set(client.run(os.getpid).values())
    assert abs(X * (1 - t**2) - np.eye(4)).max().compute(scheduler=client) < 1e-13
    after = set(client.run(os.getpid, on_error="ignore").values())
    assert before - after == {int((tmp_path / "lost").read_text())}
    assert set(client.run(lambda: mateq._core.thread_limit()).values()) == {1}
