"""What is accepted, what is refused, and that no argument does harm."""

import contextlib
import dis
import functools
import inspect
import pickle
import tracemalloc
import warnings
from fractions import Fraction

import numpy as np
import pytest
import scipy.sparse
from support import distance, hermitian, random, stable, stable_pencil

import mateq

A = np.array([[-1.0, 2], [-3, -4]])
X = np.array([[0.3, -0.1], [-0.1, 0.2]])
I2 = np.eye(2)


def read_only(M):
    M = M.copy()
    M.flags.writeable = False
    return M


def unaligned(M):
    return np.frombuffer(b" " + M.tobytes(), offset=1).reshape(M.shape)


FORMS = {
    "list": np.ndarray.tolist,
    "fortran": np.asfortranarray,
    "strided": lambda M: np.repeat(M, 2, axis=1)[:, ::2],
    "reversed": lambda M: M[::-1].copy()[::-1],
    "read-only": read_only,
    "unaligned": unaligned,
    "big-endian": lambda M: M.astype(">f8"),
    "matrix": lambda M: M.view(np.matrix),
    "masked": np.ma.array,
    "int8": lambda M: M.astype(np.int8),
    "half": lambda M: M.astype(np.float16),
    "long double": lambda M: M.astype(np.longdouble),
    "fractions": np.vectorize(Fraction, otypes=[object]),
    "sparse matrix": scipy.sparse.csc_matrix,
    "sparse array": scipy.sparse.coo_array,
}


@pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
def test_array_likes(form):
    a, one, minus = form(A), form(I2), form(-I2)
    for found in (
        mateq.sllyap(a, minus, trans=1),
        mateq.slgely(a, one, minus, trans=1, refine=True),
        mateq.slsylv(a, a, minus, trans=3),
        mateq.Lyapunov(a, one).solve(minus, trans=True),
        mateq.dglp(a, one, one, trans=True).X,
        mateq.arlyap(a, one, trans=True, residual="original").X,
        mateq.gramians(a, one, one).controllability,
    ):
        assert type(found) is np.ndarray and found.dtype == float and distance(found, X) < 1e-14


def test_integers_are_converted_before_any_arithmetic():
    assert mateq.slstly(-2, np.uint8(200)).item() == pytest.approx(100)
    assert mateq.matlab.lyap(-1, np.uint8(200)).item() == 100
    assert mateq.arlyap(np.int8(-128), np.int8(-128)).X.item() == -0.5


def test_scalars_vectors_and_empty_matrices():
    assert mateq.sllyap(2, 8).tolist() == [[2]]
    assert np.array_equal(mateq.slstly(A, [1, 2]), mateq.slstly(A, [[1, 2]]))
    assert np.array_equal(mateq.slstly(A, [1, 2], trans=1), mateq.slstly(A, [[1], [2]], trans=1))
    assert mateq.slstly(-0.5, [3, 4]).item() == pytest.approx(5)
    assert mateq.slsylv(A, 1, [1, 2]).shape == (2, 1) and mateq.slsylv(1, A, [1, 2]).shape == (1, 2)
    assert mateq.sllyap([], []).shape == (0, 0) and not mateq.slstly(A, []).any()
    assert mateq.sllyap([], [], return_sep=True, refine=True)[1] == np.inf
    assert mateq.Lyapunov([]).eigenvalues.shape == (0,)


def test_an_imaginary_part_is_never_dropped():
    assert mateq.sllyap(np.array([[np.complex128(-1 + 1j)]], object), 2).dtype == complex
    assert mateq.Lyapunov(-1).solve(2j).item() == -1j
    for call in (
        lambda: mateq.dglp(A + 0j, I2, I2),
        lambda: mateq.dglp(A, I2, 1j * I2),
        lambda: mateq.dglphm(A, I2, 1j * I2),
        lambda: mateq.systra(2, A, I2, 1j * I2),
    ):
        with pytest.raises(ValueError, match="is complex, but this function takes real data only"):
            call()


ONES = np.ones((3, 3))
REFUSED = {
    r"A must be square.*\(2, 3\)": lambda: mateq.sllyap(np.ones((2, 3)), I2),
    r"C must have shape \(2, 2\)": lambda: mateq.sllyap(A, ONES),
    r"E must have shape \(2, 2\)": lambda: mateq.slgely(A, ONES, I2),
    r"E must be a matrix, not None": lambda: mateq.slgest(A, None, I2),
    r"B must have shape \(any, 2\)": lambda: mateq.slstly(A, np.ones((2, 3))),
    r"B must have shape \(2, any\)": lambda: mateq.slstly(A, np.ones((3, 2)), trans=1),
    r"H must have shape \(2, 3\)": lambda: mateq.slgesg(A, I2, ONES, ONES, np.ones((2, 3)), I2),
    r"A must be finite.*nan.*\(0, 1\)": lambda: mateq.sllyap([[1, np.nan], [0, 1]], I2),
    r"C must be finite.*inf": lambda: mateq.slsylv(A, A, [[1, 1], [1, complex(0, np.inf)]]),
    r"D must be finite": lambda: mateq.gsylv(1, 1, 1, np.inf, 1),
    r"A must hold numbers": lambda: mateq.sllyap([["1"]], 1),
    r"C must hold numbers": lambda: mateq.sllyap(1, [[None]]),
    r"C must hold numbers in double range": lambda: mateq.sllyap(1, 10**400),
    r"A is not a rectangular array": lambda: mateq.sllyap([[1, 2], [3]], I2),
    r"A has masked entries": lambda: mateq.sllyap(np.ma.masked_less(A, 0), I2),
    r"C must be symmetric": lambda: mateq.sllyap(A, [[1e-300, 1e-305], [0, 1e-300]]),
    r"C must be symmetric \(Hermitian\)": lambda: mateq.slgest(A, I2, [[1, 1j], [1j, 1]]),
    r"Y must be symmetric": lambda: mateq.arlyap(A, A),
    r"A is not upper quasitriangular.*\(2, 0\)": lambda: mateq.sllyap(ONES, ONES, 1),
    r"A is not upper quasitriangular.*\(2, 1\)": lambda: mateq.slstst(np.triu(ONES, -1), ONES, 1),
    r"E is not upper triangular": lambda: mateq.slgely(A, A, I2, 1),
    r"F is not upper triangular": lambda: mateq.slgesg(A, A, A, A, A, A, (0, 1)),
    r"B is not upper Hessenberg": lambda: mateq.slsylv(ONES, ONES, ONES, (0, 2)),
    r"flag must be one of": lambda: mateq.sllyap(A, I2, 2),
    r"flag must have 2 entries": lambda: mateq.slsylv(A, A, I2, 1),
    r"trans must be one of.*'T'": lambda: mateq.sllyap(A, I2, trans="T"),
    r"trans must be one of \(0, 1, 2, 3\)": lambda: mateq.Sylvester(A, A).solve(I2, 4),
    r"schur must be one of": lambda: mateq.sldsyl(A, A, I2, schur=0),
    r"sign must be one of": lambda: mateq.slsylv(A, A, I2, sign=2),
    r"refine must be one of": lambda: mateq.sllyap(A, I2, refine="no"),
    r"job must be one of": lambda: mateq.lyapcond(A, I2, I2, 4),
    r"task must be one of": lambda: mateq.systra(5, A, I2, I2),
    r"maxiter must be a non-negative integer": lambda: mateq.arlyap(A, I2, maxiter=-1),
    r"tol must be a finite real number": lambda: mateq.arlyap(A, I2, tol=np.nan),
    r"residual must be one of": lambda: mateq.arlyap(A, I2, residual="quad"),
    r"A must be one matrix": lambda: mateq.gramians([A, A], I2, I2),
    r"do not broadcast.*A \(2, 2, 2\), C \(3, 2, 2\)": lambda: mateq.sllyap([A] * 2, [I2] * 3),
}


@pytest.mark.parametrize("message", REFUSED)
def test_refusals_name_the_argument_and_the_cause(message):
    with pytest.raises(ValueError, match=message):
        REFUSED[message]()


def test_huge_orders_are_refused_before_memory_is_taken():
    sparse, view = scipy.sparse.coo_array((50000, 50000)), np.broadcast_to(1, (50000, 50000))
    tracemalloc.start()
    for M in sparse, view:
        with pytest.raises(ValueError, match=r"A has order 50000.*32-bit"):
            mateq.slgely(M, M, M)
        with pytest.raises(ValueError, match="C must have shape"):
            mateq.sllyap(A, M)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 1e6


def test_asymmetry_from_rounding_is_accepted(rng):
    M, F = stable(rng, 60), random(rng, 60, 60)
    C = F @ hermitian(rng, 60) @ F.T
    assert not np.array_equal(C, C.T)
    found = mateq.sllyap(M, C)
    assert np.array_equal(found, found.T)


@pytest.mark.parametrize("at", [(1, 0), (127, 128), (128, 0), (129, 128), (257, 255), (256, 257)])
def test_one_unsymmetric_entry_is_seen_in_any_strip(at):
    C = np.eye(258)
    C[at] = 1
    assert np.array_equal(mateq.scipy.solve_continuous_lyapunov(np.eye(258) / 2, C), C)
    assert np.array_equal(mateq.sllyap(C, C + C.T), np.eye(258))


def public_calls():
    """Each function, and for each kept object a function that makes and uses one."""
    modules = mateq, mateq.scipy, mateq.matlab
    calls = [getattr(module, name) for module in modules for name in module.__all__]

    def lyapunov(A, E, C, B, X, discrete=False, trans=False, refine=False):
        eq = mateq.Lyapunov(A, E, discrete)
        return (
            eq.eigenvalues.shape,
            eq.condition(C, X, trans),
            eq.solve(C, trans, refine),
            eq.cholesky(B),
        )

    def sylvester(A, B, C, X, discrete=False, sign=1, trans=0, refine=False):
        eq = mateq.Sylvester(A, B, discrete, sign)
        return eq.condition(C, X, trans), eq.solve(C, trans, refine)

    return [*filter(inspect.isfunction, calls), lyapunov, sylvester]


def matrix_names(call):
    names = inspect.signature(call).parameters
    matrices = *"ABCDEFGHKMQRSXY", "X0", "CP", "CV", "TERMINAL"
    return [k for k in names if k.upper() in matrices and (k != "Q" or "Z" not in names)]


def is_riccati(call):
    return call.__name__.endswith(("are", "riccati"))


def horizon(call):
    """What an equation over time needs beside its matrices."""
    options = {"differential_riccati": {"t": [0, 0.01]}, "difference_riccati": {"steps": 3}}
    return options.get(call.__name__, {})


@pytest.mark.parametrize("order", "CF")
@pytest.mark.parametrize("call", public_calls(), ids=lambda call: call.__name__)
def test_inputs_are_never_changed_or_shared(rng, call, order):
    M, E = stable_pencil(rng, 5)
    given = {k: hermitian(rng, 5) for k in matrix_names(call)}
    given |= {k: v for k, v in {"A": M / 2, "a": M / 2, "E": E}.items() if k in given}
    if call.__name__ in ("slstly", "slstst"):
        given["A"] = stable(rng, 5) / 2
    if call.__name__ in ("lyap", "dlyap"):
        del given["C"]
    if is_riccati(call):  # weights that are positive definite together
        given |= {k: given[k] + 50 * np.eye(5) for k in given if k.upper() in "QR"}
    given = {k: np.array(v, order=order) for k, v in given.items()}
    copies = {k: v.copy() for k, v in given.items()}
    for task in [{"task": k} for k in range(1, 5)] if call is mateq.systra else [horizon(call)]:
        result = call(**task, **given)
        for k, v in given.items():
            assert np.array_equal(v, copies[k])
            parts = result if isinstance(result, tuple) else [result]
            assert not any(np.shares_memory(v, p) for p in parts if isinstance(p, np.ndarray))


JUNK = [None, -1, 2, 3, 0.5, np.nan, "x", "B", [], (1, 1), (2, 0, 1), {}, 1j, I2, 10**30, object()]
ENTRIES = [0, 0, 0, 1, -1, 2, 0.5, 1e-8, 1e8, 1e-160, -1e160, 1e-300, 1e300, 5e-324, -1.7e308]


def arbitrary(rng, n):
    kind = rng.integers(12)
    M = rng.choice(ENTRIES[: rng.choice([5, 7, 9, 15])], (n, n)) if kind < 7 else random(rng, n, n)
    M = M * 10.0 ** rng.integers(-320, 300) if kind == 11 else M
    M = [M, np.triu(M), np.triu(M) + np.triu(M, 1).T, np.triu(M, -1)][rng.integers(4)]
    if rng.random() < 0.9:
        return M
    return [M * (1 - 0.5j), M[1:], M[None], np.stack([M, M.T]), JUNK[rng.integers(len(JUNK))]][
        rng.integers(5)
    ]


@contextlib.contextmanager
def own_refusals():
    """Suppress what a raise statement of mateq raises, but not NumPy's errors or Python's."""
    try:
        yield
    except (ValueError, OverflowError) as error:
        last = error.__traceback__
        while last.tb_next:
            last = last.tb_next
        code = last.tb_frame.f_code
        deliberate = dis.opname[code.co_code[last.tb_lasti]] == "RAISE_VARARGS"
        if not (deliberate and code.co_filename.startswith(mateq.__path__[0])):
            raise


@pytest.mark.parametrize("call", public_calls(), ids=lambda call: call.__name__)
def test_arbitrary_arguments(rng, call, capfd):
    """A finite result or a documented exception or warning, and not a word printed."""
    parameters, solved = inspect.signature(call).parameters, 0
    for _ in range(300):
        n = rng.choice([0, 1, 2, 2, 3, 3, 4, 6])
        given = {"task": rng.integers(1, 5)} if "task" in parameters else horizon(call)
        for k, parameter in parameters.items():
            optional = parameter.default is not parameter.empty
            if k in matrix_names(call):
                if not optional or rng.random() < (0.5 if k in ("D", "E", "X0") else 0.9):
                    given[k] = arbitrary(rng, n)
            elif optional and rng.random() < 0.03:
                given[k] = JUNK[rng.integers(len(JUNK))]
            elif optional and isinstance(parameter.default, int) and rng.random() < 0.3:
                given[k] = 1
        if given.get("balanced") is I2:  # as in SciPy, it is taken for its truth value
            del given["balanced"]
        if given.get("periodic"):
            given.pop("terminal", None)
        for k in (*"QRqr", "terminal") if is_riccati(call) else "C":
            if isinstance(given.get(k), np.ndarray) and given[k].shape == (n, n):
                given[k] = np.triu(given[k].real) + np.triu(given[k].real, 1).T
        with warnings.catch_warnings(), own_refusals():
            warnings.simplefilter("ignore", mateq.IllConditionedWarning)
            warnings.simplefilter("ignore", mateq.ConvergenceWarning)
            warnings.filterwarnings("ignore", "the solution.* underflows")
            result = call(**given)
            solved += 1
            for part in result if isinstance(result, tuple) else [result]:
                if isinstance(part, np.ndarray) and part.ndim > 1:
                    assert np.isfinite(part).all()
                elif isinstance(part, float):
                    assert not np.isnan(part)
    assert solved > 10 and capfd.readouterr() == ("", "")


def test_an_empty_stack_does_not_hide_a_nan():
    none, nan = np.zeros((0, 2, 2)), np.full((2, 2), np.nan)
    with pytest.raises(ValueError, match="R must be finite"):
        mateq.care(none, I2, I2, nan)
    with pytest.raises(ValueError, match="H must be finite"):
        mateq.slgesg(none, I2, I2, I2, I2, nan)


@pytest.mark.parametrize("order", "CF")
def test_a_second_call_skips_the_checks(rng, monkeypatch, dtype, trans, order):
    def given(*shape):
        return np.array(random(rng, *shape, dtype=dtype), order=order)

    A, E = (np.array(M, order=order) for M in stable_pencil(rng, 8, dtype=dtype))
    S, C = np.array(stable(rng, 8, dtype=dtype), order=order), np.eye(8, dtype=dtype, order=order)
    B, eq = given(8, 2) if trans else given(2, 8), mateq.Lyapunov(S)
    calls = [(mateq.sllyap, S, C), (mateq.slstly, S, B), (mateq.slgsly, A, E, B), (eq.solve, C)]
    calls += [(eq.cholesky, B), (mateq.slgesg, *(given(8, 8) for _ in range(6)))]
    for m, n in (8, 8), (40, 2), (2, 40):
        calls += [(f, given(m, m), given(n, n), given(m, n)) for f in (mateq.slsylv, mateq.sldsyl)]
    calls = [functools.partial(*call, trans=trans) for call in calls]
    calls.append(functools.partial(mateq.gsylv, *(given(8, 8) for _ in range(5))))
    first = [call() for call in calls]
    monkeypatch.setattr(mateq._base.checks, "operand", None)
    for call, expected in zip(calls, first, strict=True):
        assert distance(np.array(call()), np.array(expected)) < 1e-14


@pytest.mark.parametrize(
    "change",
    [
        lambda M: M.astype(int),
        lambda M: M.astype(">f8"),
        lambda M: pickle.loads(pickle.dumps(M)),
        lambda M: np.pad(M, 1)[1:-1, 1:-1],
        lambda M: M[::-1].copy()[::-1],
        lambda M: np.frombuffer(b"\0" + M.tobytes(), offset=1).reshape(M.shape),
    ],
    ids=["integer", "big-endian", "unpickled", "slice", "reversed", "unaligned"],
)
def test_so_does_one_with_arrays_that_must_be_converted(rng, monkeypatch, change):
    A, B, X = rng.integers(-3, 4, (3, 9, 9)).astype(float)
    A += 30 * np.eye(9)
    given = [change(M) for M in (A, B, A @ X + X @ B)]
    assert distance(mateq.slsylv(*given), X) < 1e-14
    monkeypatch.setattr(mateq._base.checks, "operand", None)
    assert distance(mateq.slsylv(*given), X) < 1e-14
