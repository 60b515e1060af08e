"""Leading dimensions broadcast as in `numpy.linalg`."""

import _thread
import signal
import threading

import numpy as np
import pytest
import threadpoolctl
from support import (
    distance,
    factor,
    hermitian,
    kronecker_solve,
    lyapunov,
    lyapunov_terms,
    random,
    stable,
    stable_pencil,
    sylvester,
    system,
)

import mateq
from mateq._base.arrays import CORE, REAL
from mateq._engine.pencil import Pencil


def each(call, *stacks):
    shape = np.broadcast_shapes(*(M.shape[:-2] for M in stacks))
    results = [
        call(*(np.broadcast_to(M, shape + M.shape[-2:])[i] for M in stacks))
        for i in np.ndindex(shape)
    ]
    return np.reshape(results, shape + np.shape(results[0]))


def stack(make, *shape):
    return np.reshape(items := [make() for _ in np.ndindex(shape)], shape + items[0].shape)


def agrees(call, *stacks):
    found, expected = call(*stacks), each(call, *stacks)
    return found.shape == expected.shape and np.allclose(found, expected, rtol=1e-9, atol=1e-12)


SHAPES = [((3,), (3,)), ((), (2, 3)), ((2, 3), ()), ((2, 1), (3,)), ((1,), (1, 1))]


@pytest.mark.parametrize(("first", "second"), SHAPES)
def test_lyapunov(rng, first, second, discrete, trans, dtype):
    A = stack(lambda: stable(rng, 5, discrete, dtype) / 2, *first)
    C = stack(lambda: hermitian(rng, 5, complex), *second)
    E = stack(lambda: np.eye(5) + random(rng, 5, 5) / 100, *second)
    for refine in False, True:
        options = {"discrete": discrete, "trans": trans, "refine": refine}
        assert agrees(lambda A, C, o=options: lyapunov(A, None, C, **o), A, C)
        assert agrees(lambda A, E, C, o=options: lyapunov(A, E, C, **o), A, E, C.real)
    assert agrees(lambda A, E, B: factor(A, E, B, discrete, trans=trans), A, E, C)
    assert agrees(lambda A, C: mateq.Lyapunov(A, None, discrete).solve(np.triu(C), trans), A, C)
    assert agrees(lambda A, C: np.array(lyapunov(A, None, C, discrete, return_sep=True)[1]), A, C)
    assert agrees(lambda A, C: np.array(mateq.Lyapunov(A).condition(C, C).ferr), A, C)
    assert agrees(lambda A: mateq.Lyapunov(A).eigenvalues, A)


@pytest.mark.parametrize(("first", "second"), SHAPES)
@pytest.mark.parametrize(("m", "n"), [(4, 3), (34, 2), (1, 34)])
def test_sylvester(rng, m, n, first, second, discrete, dtype):
    A, B = (
        stack(lambda: stable(rng, m, dtype=dtype), *first),
        stack(lambda: stable(rng, n), *second),
    )
    E, F, C = np.eye(m) + 0.01, np.eye(n) - 0.01, random(rng, *first, m, n)
    assert agrees(lambda A, B, C: sylvester(A, B, C, discrete, refine=discrete), A, B, C)
    assert agrees(lambda A, B, C: mateq.gsylv(A, F, E, B, C), A, B, C)
    assert agrees(
        lambda A, B, C: np.concatenate(mateq.slgesg(A, E, -B, F, C, C + 1, refine=discrete), -1),
        A, B, C,
    )  # fmt: skip


def test_each_member_is_reduced_by_the_method_for_its_structure(rng):
    d, n = 10.0 ** np.arange(-6, 6, 2), 6
    plain, E = system(rng, n, False, True)
    nearly_triangular = np.eye(n, k=1) * 30 - np.eye(n) + 1e-30 * np.eye(n, k=1 - n)
    stiff = np.diag(-(d**2))
    rank_one = np.eye(n) - (1 - 1e-11) / n
    A = np.stack([plain, plain * d / d[:, None], nearly_triangular, stiff, -E @ E.T, plain])
    E = np.stack([E, E * d / d[:, None], np.eye(n), np.eye(n), E.T @ E, rank_one])
    C = hermitian(rng, n)
    for refine in False, True:
        found = mateq.slgely(A, E, C, refine=refine)
        for k in range(len(A)):
            assert distance(found[k], mateq.slgely(A[k], E[k], C, refine=refine)) < 1e-13
    assert agrees(lambda A, E: mateq.slgsly(A, E, C), A[:5], E[:5])


@pytest.mark.parametrize("n", [1, 2, 3, 6, 7])
@pytest.mark.parametrize("discrete", [False, True])
def test_tiny_members_do_not_depend_on_their_neighbours(rng, n, discrete):
    """They are eliminated four at a time, and those that fail there go to the driver."""
    members = []
    for k in range(19):
        (A, E), C = stable_pencil(rng, n, discrete), hermitian(rng, n)
        rows = rng.permutation(n)  # other pivots in each lane
        A, E = A[rows], E[rows]
        if k % 5 == 1:
            C = random(rng, n, n)
        elif k % 5 == 3:
            A, E, C = 2.0**300 * A, 2.0**300 * E, C * (k != 3)
        members.append((A, E, C))

    def solve(A, E, C):
        return (mateq.matlab.dlyap if discrete else mateq.matlab.lyap)(A, -C, None, E)

    alone = [solve(*member) for member in members]
    for (A, E, C), X in zip(members, alone, strict=True):
        reference = kronecker_solve(lyapunov_terms(A, E, discrete, trans=True), C)
        assert abs(X - reference).max() <= 1e-11 * abs(reference).max()
    for start, stop in (0, 19), (1, 4), (2, 6), (3, 8):
        stack = map(np.array, zip(*members[start:stop], strict=True))
        assert np.array_equal(solve(*stack), alone[start:stop])


def test_right_sides_share_one_reduction(rng, monkeypatch):
    real, shapes = Pencil.reduced, []
    monkeypatch.setattr(Pencil, "reduced", lambda *a: shapes.append(a[0].shape) or real(*a))
    mateq.sllyap(stable(rng, 4), np.zeros((100, 4, 4)))
    assert shapes == [()]


def test_failures_name_the_index(rng):
    A = stack(lambda: stable(rng, 3), 2, 4)
    A[1, 2] = np.diag([1, -1, 2])
    with pytest.raises(mateq.SingularEquationError, match=r"index \(1, 2\)") as caught:
        mateq.sllyap(A, np.eye(3))
    assert caught.value.index == (1, 2) and set(caught.value.eigenvalues) == {1, -1}
    with pytest.raises(mateq.UnstableError, match="index 2 of"):
        mateq.slstly(A[1], np.ones(3))
    with pytest.raises(OverflowError, match="index 1 of"):
        mateq.sllyap(-1e-10, [[[1]], [[1e300]]])
    with pytest.raises(ValueError, match=r"nan.* at \(1, 0, 0\)"):
        mateq.sllyap([[[1]], [[np.nan]]], 1)
    with pytest.raises(ValueError, match="C at index 1 of the stack must be symmetric"):
        mateq.sllyap(-np.eye(2), [np.eye(2), np.tri(2)])
    A[1, 2] = np.diag([1, -1 + 2e-15, 2])
    with pytest.warns(mateq.IllConditionedWarning, match=r"index \(1, 2\)"):
        mateq.sllyap(A + 1e-17, np.eye(3))
    big = stack(lambda: stable(rng, 40), 3)
    big[2] = np.eye(40) - 0.025
    with pytest.raises((mateq.SingularEquationError, mateq.IllConditionedWarning), match="index 2"):
        mateq.slsylv(big, 0, np.ones((3, 40, 1)))


def test_empty_stacks():
    assert mateq.slstei(np.zeros((0, 3, 3)), np.eye(3), refine=True).shape == (0, 3, 3)
    assert mateq.slstly(-np.eye(3), np.zeros((2, 0, 1, 3))).shape == (2, 0, 3, 3)
    assert mateq.slsylv(np.zeros((4, 0, 0)), 1, np.zeros((0, 1))).shape == (4, 0, 1)


@pytest.mark.parametrize(("n", "count"), [(2, 9000), (7, 1500), (90, 5)])
def test_results_do_not_depend_on_the_number_of_threads(rng, n, count):
    A, C = random(rng, 2, count, n, n) / n
    results = []
    for threads in 1, 2, 5:
        with threadpoolctl.threadpool_limits(threads):
            results.append([mateq.slstei(A, C + C.swapaxes(1, 2)), mateq.sldsyl(A, A[0], C)])
    assert np.array_equal(results[0], results[1]) and np.array_equal(results[0], results[2])


def test_the_first_failure_is_named_whichever_thread_meets_it(rng):
    A = random(rng, 20_000, 3, 3) / 9
    A[[6000, 11_000, 19_000]] = np.eye(3)
    with threadpoolctl.threadpool_limits(4), pytest.raises(mateq.SingularEquationError) as caught:
        mateq.slstei(A, np.eye(3))
    assert caught.value.index == (6000,) and caught.value.eigenvalues == (1, 1)


@pytest.fixture
def ctrl_c():
    """Python's handler, which a job started in the background lacks."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def test_an_interrupt_ends_a_stack_and_leaves_the_library_usable(rng, monkeypatch, ctrl_c):
    core, parts = CORE[REAL].solve_stack, []

    def interrupted(*arguments):
        parts.append(arguments[1])
        if len(parts) == 2:
            _thread.interrupt_main()
        return core(*arguments)

    A, running = random(rng, 20_000, 16, 16) / 16, threading.active_count()
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(CORE[REAL], "solve_stack", interrupted)
        mateq.slstei(A, np.eye(16))
    assert sum(parts) < len(A) / 2 and threading.active_count() == running
    assert agrees(lambda A: mateq.slstei(A, np.eye(16)), A[:3])
