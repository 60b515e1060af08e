"""The low-rank factor, its residual, and all that can go wrong on the way."""

import _thread
import os
import signal
import subprocess
import sys
import threading
import tracemalloc

import numpy as np
import pytest
import scipy.sparse as sp
import threadpoolctl
from sparse_models import chain, grid, line, mass, model, residual
from support import H, distance, lyapunov, random

import mateq
from mateq import ConvergenceWarning, SingularEquationError, UnstableError, sparse
from mateq.sparse import _shifts
from mateq.sparse._adi import Iteration
from mateq.sparse._lu import LU, _dense_lines_last, invert
from mateq.sparse._matrices import coefficient
from mateq.sparse._pencil import Pencil
from mateq.sparse._workers import Workers

iterated = pytest.mark.usefixtures("no_dense")


@iterated
@pytest.mark.parametrize("peclet", [0, 0.3, 2])
def test_the_factor_and_its_true_residual(rng, peclet, discrete, pencil, dtype):
    A, B, _, E = model(rng, peclet, discrete, pencil, dtype)
    Z, reported = sparse.lyapunov(A, B, E, discrete=discrete)
    assert Z.dtype == dtype and Z.shape[1] < 150
    assert reported <= 1e-10 and reported == pytest.approx(residual(A, B, E, Z, discrete), 0.03, 0)
    assert distance(Z @ H(Z), lyapunov(A, E, -B @ H(B), discrete, trans=1)) < 1e-8


@iterated
@pytest.mark.parametrize("rtol", [1e-2, 1e-6, 1e-12])
def test_rtol(rng, rtol):
    A, B = chain(250, 0.3), random(rng, 500, 1)
    Z, reported = sparse.lyapunov(A, B, rtol=rtol)
    assert 1e-4 * rtol < reported <= rtol and residual(A, B, None, Z) <= rtol


def test_an_exact_solution():
    """For a diagonal A and a B of ones, X is a Cauchy matrix."""
    rates, rows = np.geomspace(1, 1e4, 50_000), slice(None, None, 997)
    Z = sparse.lyapunov(sp.diags_array(-rates), np.ones(50_000)).Z[rows]
    assert abs(Z @ Z.T * np.add.outer(rates[rows], rates[rows]) - 1).max() < 1e-6


@iterated
def test_a_complex_right_side_for_a_real_pencil(rng):
    A, B = grid(22, 2), random(rng, 484, 2, dtype=complex)
    assert residual(A, B, None, sparse.lyapunov(A, B).Z) <= 1e-10


@pytest.mark.parametrize("n", [0, 1, 7, 400, 401])
def test_small_orders_and_many_inputs(rng, n, monkeypatch):
    monkeypatch.setattr(Workers, "run", None)
    A, B = line(n, 0.2) - sp.eye_array(n) if n else np.zeros((0, 0)), random(rng, n, 41)
    Z, reported = sparse.lyapunov(A, B)
    assert len(Z) == n and reported <= 1e-10 and (not n or residual(A, B, None, Z) <= 1e-10)


@pytest.mark.parametrize("columns", [0, 2])
def test_no_input(columns):
    Z, reported = sparse.lyapunov(grid(30), np.zeros((900, columns)))
    assert Z.shape == (900, 0) and reported == 0


def test_a_lightly_damped_model_goes_to_the_dense_solver(rng):
    A, B = chain(220, 0.005), random(rng, 440, 1)
    assert residual(A, B, None, sparse.lyapunov(A, B, rtol=1e-9).Z) <= 1e-9


@iterated
def test_a_miss_is_reported_with_its_cause(rng):
    A, B = chain(220, 1e-4), random(rng, 440, 1)
    with pytest.warns(ConvergenceWarning, match=r"residual is \d\.\de.0\d.*lightly damped"):
        Z, reported = sparse.lyapunov(A, B)
    assert reported == pytest.approx(residual(A, B, None, Z), 0.03)
    A, B = line(900), np.ones((900, 1))
    with pytest.warns(ConvergenceWarning, match="rounding errors") as caught:
        Z, reported = sparse.lyapunov(A, B, rtol=1e-14)
    assert caught[0].filename == __file__ and 0.5 < reported / residual(A, B, None, Z) < 2


@pytest.mark.parametrize("powers", [(600, 0, -300), (-500, 400, 0), (0, 0, 1000), (0, 0, -1000)])
def test_the_sizes_of_the_matrices_do_not_matter(rng, powers):
    A, E, B = grid(30, 0.3), mass(30), random(rng, 900, 1)
    a, e, b = (2.0**power for power in powers)
    Z = sparse.lyapunov(a * A, b * B, e * E).Z * (np.sqrt(a) * np.sqrt(e) / b)
    assert residual(A, B, E, Z) <= 1e-10


@iterated
@pytest.mark.filterwarnings("ignore:Constructing a DIA matrix")
@pytest.mark.parametrize("kind", ["csr", "csc", "coo", "lil", "dok", "dia", "bsr", "dense"])
@pytest.mark.parametrize("container", [sp.coo_array, sp.coo_matrix])
def test_any_format_and_type(kind, container):
    A, B = line(450) - sp.eye_array(450), np.ones((450, 1))
    expected = sparse.lyapunov(A, B, 2 * sp.eye_array(450)).Z
    for types in (np.int16, np.uint8, bool), (np.float32, np.longdouble, np.int64):
        given = [
            container(M).astype(t) for M, t in zip((A, 2 * np.eye(450), B), types, strict=True)
        ]
        a, e, b = (M.toarray() if kind == "dense" else M.asformat(kind) for M in given)
        assert np.array_equal(sparse.lyapunov(a, b, e).Z, expected)


def test_inputs_are_not_changed_and_duplicates_do_not_wrap():
    n = 500
    rows = np.tile(np.arange(n), 3).reshape(3, n).T.ravel()
    A = sp.csc_matrix((np.tile(np.int8([-100, 0, -100]), n), rows, 3 * np.arange(n + 1)), (n, n))
    B = np.full(n, 20.0)
    for M in A.data, A.indices, A.indptr, B:
        M.flags.writeable = False
    Z = sparse.lyapunov(A, B).Z
    assert np.allclose(Z @ Z.T, 1) and A.nnz == 3 * n


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"A": sp.eye_array(9, 8)}, "A must be square"),
        ({"A": np.zeros((2, 9, 9))}, "A must be one matrix"),
        ({"A": sp.diags_array(np.r_[np.ones(8), np.nan])}, r"A must be finite.* at \(8, 8\)"),
        ({"E": sp.eye_array(8)}, r"E must have shape \(9, 9\)"),
        ({"B": np.ones((8, 2))}, "B must have shape"),
        ({"B": np.full(9, np.inf)}, "B must be finite"),
        ({"rtol": 0}, "rtol must lie between"),
        ({"rtol": "small"}, "rtol must be a finite"),
        ({"progress": "yes"}, "progress must be"),
    ],
)
def test_bad_arguments(change, message):
    with pytest.raises(ValueError, match=message):
        sparse.lyapunov(**{"A": grid(3), "B": np.ones(9)} | change)


@iterated
@pytest.mark.parametrize("peclet", [0, 0.3])
@pytest.mark.parametrize("pole", [0, 1e-3, 500, 1e7, 3 + 900j, 900j])
def test_an_unstable_pole_is_named(peclet, pole):
    z = complex(pole)
    A = sp.block_diag([grid(22, peclet), [[z.real, z.imag], [-z.imag, z.real]]])
    with pytest.raises(UnstableError, match="left half plane") as caught:
        sparse.lyapunov(A, np.ones(486))
    (found,) = caught.value.eigenvalues
    assert complex(found.real, abs(found.imag)) == pytest.approx(z, 1e-5)


@iterated
@pytest.mark.parametrize("pole", [1, -1, 1.01, -3])
def test_an_unstable_pole_in_discrete_time(pole):
    A = sp.block_diag([sp.eye_array(484) + grid(22, 0.3) / 5000, [[pole]]])
    with pytest.raises(UnstableError, match="unit circle") as caught:
        sparse.lyapunov(A, np.ones(485), discrete=True)
    assert caught.value.eigenvalues[0] == pytest.approx(pole, 1e-5)


@iterated
def test_a_symmetric_pencil_is_shown_to_be_stable_whatever_b_excites():
    A = sp.block_diag([grid(22), [[-1000, 2000], [2000, -1000]]])
    with pytest.raises(UnstableError):
        sparse.lyapunov(A, np.eye(486, 1))


@iterated
def test_singular_matrices(rng, discrete):
    floating = grid(22) - sp.diags_array(grid(22).sum(axis=1))
    units = sp.diags_array(10.0 ** rng.uniform(-6, 6, 484))
    holed = sp.diags_array(np.arange(484.0))
    for E in -np.pi * floating, units @ floating, floating @ units, holed, sp.csc_array((484, 484)):
        with pytest.raises(SingularEquationError, match="E is singular"):
            sparse.lyapunov(grid(22) / 1e9, np.ones(484), E, discrete=discrete)
    assert invert(sp.csc_array(units @ grid(22) @ units)) is not None
    with pytest.raises(UnstableError, match="has 0, to working precision"):
        sparse.lyapunov(np.pi * floating, np.ones(484))


@pytest.mark.parametrize("columns", [1, 2, 3, 4, 5, 9])
def test_the_triangular_solves(rng, columns, dtype):
    """With pivots on the diagonal, without, and with some that must be given up."""
    tiny = sp.block_diag([sp.csc_array([[1e-14, 1], [1, 1e-14]])] * 18)
    for M in grid(6, 2), chain(18, 0.1), tiny + grid(6) * 1e-20 + 1e-16 * sp.eye_array(36):
        M, B = sp.csc_array(M * (1 + 2j if dtype is complex else 1)), random(rng, 36, columns)
        lu = LU(M)
        assert distance(lu.solve(B), np.linalg.solve(M.toarray(), B)) < 1e-12
        assert distance(lu.solve(B, True), np.linalg.solve(M.toarray().T, B)) < 1e-12


@pytest.mark.parametrize("ratio", [1.5, 1e3, 1e9, 1e15])
def test_wachspress_shifts_equioscillate(ratio):
    shifts, points = _shifts.wachspress(1, ratio, 9), np.geomspace(1, ratio, 4000)[:, None]
    factor = abs((points + shifts) / (points - shifts)).prod(axis=1)
    assert factor.max() == pytest.approx(factor[0], 0.02) == factor[-1]


@iterated
@pytest.mark.parametrize("peclet", [0, 2])
def test_the_kept_factorizations_keep_to_their_budget(rng, peclet, monkeypatch):
    A, B, sizes = grid(22, peclet), random(rng, 484, 8), []
    budget, provide = 2.5 * LU(A).size, _shifts.Shifts._provide

    def watched(self, *arguments):
        provide(self, *arguments)
        sizes.append(sum(lu.size for lu in self.kept.values()))

    monkeypatch.setattr(_shifts, "KEPT_SHARE", budget / mateq._base.memory.capacity())
    monkeypatch.setattr(_shifts.Shifts, "_provide", watched)
    assert residual(A, B, None, sparse.lyapunov(A, B).Z) <= 1e-10
    assert len(sizes) > 1 and max(sizes) <= budget


def test_nothing_of_the_size_of_the_square_is_formed():
    n = 60_000
    A, B = line(n, 0.1) - sp.eye_array(n), sp.eye_array(n, 1)
    tracemalloc.start()
    try:
        reduced = sparse.balanced_truncation(A, B, B.T, sp.eye_array(n), order=3, method="matchdc")
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert reduced.A.shape == (3, 3) and peak < 300 * 8 * n


def test_threads_keep_to_the_limit_and_change_only_rounding_errors(rng, monkeypatch):
    A, B, C, E = model(rng, 2, False, True, k=40)
    found, solve, threads = [], LU.solve, set()
    monkeypatch.setattr(
        LU, "solve", lambda *a, **k: threads.add(threading.current_thread()) or solve(*a, **k)
    )
    for limit in 1, 2:
        threads.clear()
        pools = threadpoolctl.ThreadpoolController().select(prefix="libopenblas")
        with pools.limit(limits=limit):
            found.append(sparse.hankel_singular_values(A, B, C, E=E))
        assert len(threads) <= limit and not any(thread.is_alive() for thread in threads)
    assert abs(found[0][:20] - found[1][:20]).max() <= 1e-14 * found[0][0]


@pytest.mark.parametrize("wakes_a_wait", [False] if sys.platform == "win32" else [True, False])
def test_ctrl_c_is_heard_during_a_factorization(monkeypatch, wakes_a_wait):
    """Like Ctrl-C on Windows, `interrupt_main` does not end a wait. There `os.kill` is fatal."""
    release, factor, ended = threading.Event(), LU._factor, []

    def slow(*arguments, **options):
        if not release.is_set() and arguments[1].nnz > 900:
            release.wait(0.05)  # for the caller to begin its wait
            os.kill(os.getpid(), signal.SIGINT) if wakes_a_wait else _thread.interrupt_main()
            release.wait(60)
            ended.append(True)
        factor(*arguments, **options)

    monkeypatch.setattr(LU, "_factor", slow)
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            sparse.lyapunov(grid(30), np.ones(900))
        assert not ended
    finally:
        release.set()
        signal.signal(signal.SIGINT, before)
    assert sparse.lyapunov(grid(30), np.ones(900)).residual <= 1e-10


def test_a_solve_in_a_thread_that_outlives_the_main_one():
    program = """
import threading, numpy, scipy.sparse, mateq.sparse
def solve():
    threading.main_thread().join()
    print(mateq.sparse.lyapunov(-scipy.sparse.eye_array(500), numpy.ones(500)).residual < 1e-10)
threading.Thread(target=solve).start()
"""
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "True\n"


def test_a_solve_where_no_thread_can_be_started(monkeypatch):
    def refuse(thread):
        raise RuntimeError("can't create new thread at interpreter shutdown")

    expected = sparse.lyapunov(grid(30), np.ones(900)).Z
    monkeypatch.setattr(threading.Thread, "start", refuse)
    assert np.array_equal(sparse.lyapunov(grid(30), np.ones(900)).Z, expected)


def test_shifts_are_found_again_after_their_factorizations_were_dropped():
    """That happens if the measured residual asks for a few more steps."""
    pencil = Pencil(coefficient("A", grid(22, 2), None), None, False, np.dtype(float))
    side = Iteration(pencil, False, np.ones((484, 1)), None)
    side.goal = 1e-10
    with np.errstate(all="ignore"), Workers() as workers:
        shifts = _shifts.Shifts(pencil, pencil.survey(workers), [side])
        while not side.done:
            side.advance(shifts.next_round(workers)[0], lambda: True)
            shifts.kept.clear()
    assert residual(pencil.A, side.B, pencil.E, side.factor()) <= 1e-10


def test_progress(capfd):
    sparse.lyapunov(grid(30), np.ones(900))
    assert capfd.readouterr() == ("", "")
    sparse.gramians(grid(30), np.ones(900), np.ones(900), progress=True)
    assert "residual to 1e-10 100%" in capfd.readouterr().err


@pytest.mark.parametrize("n", [30_000, 40_000, 100_000])
def test_the_dense_functions_name_this_module(n, monkeypatch):
    monkeypatch.setattr(mateq._base.memory, "capacity", lambda: 2**30)
    for solve in mateq.slstly, mateq.gramians, mateq.matlab.lyapchol:
        with pytest.raises((MemoryError, ValueError), match=r"mateq\.sparse"):
            solve(sp.eye_array(n), np.ones(n))


@iterated
def test_a_factor_that_underflows():
    A = sp.diags_array(-1e300 * np.linspace(1, 2, 500))
    with pytest.warns(ConvergenceWarning), pytest.warns(RuntimeWarning, match="underflows"):
        Z, measured = sparse.lyapunov(A, np.full(500, 1e-300))
    assert not Z.any() and measured == pytest.approx(1, rel=0.01)


@pytest.mark.parametrize("peclet", [0, 0.5])
def test_a_dense_row_and_column_come_last(rng, peclet, dtype):
    """The supply node is in the middle, and is tied to every second node of a grid."""
    n, hub = 900, 450
    ties = sp.csc_array((np.ones(n // 2), (np.arange(1, n, 2), np.full(n // 2, hub))), (n, n))
    ties = ties + ties.T
    M = sp.csc_array((grid(30, peclet) + ties - sp.diags_array(ties.sum(axis=0))).astype(dtype))
    order, lu, B = _dense_lines_last(M), LU(M), random(rng, n, 2, dtype=dtype)
    assert order[-1] == hub and _dense_lines_last(grid(30)) is None
    assert lu.size < 1.3 * LU(grid(30, peclet).astype(dtype)).size and lu.definite == -(not peclet)
    assert distance(lu.solve(B), np.linalg.solve(M.toarray(), B)) < 1e-12
    assert distance(lu.solve(B, True), np.linalg.solve(M.toarray().T, B)) < 1e-12
