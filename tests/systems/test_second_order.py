"""Systems of masses, dampers and springs, and the example script on files of every kind."""

import re
import subprocess
import sys

import numpy as np
import pytest
import scipy.io
import scipy.linalg
import scipy.sparse
from descriptors import response, weierstrass
from support import ROOT, distance, random

import mateq


def bar(n):
    """Of silicon, 1 mm long and 10 um thick, in SI units: M, D, K, B, and a position."""
    T, h = 2 * np.eye(n) - np.eye(n, k=1) - np.eye(n, k=-1), 1e-3 / n
    M, K = 2.3e-7 * h * (np.eye(n) - T / 6), 17 / h * T
    return M, 1e-8 * K + 1e6 * M, K, np.eye(n, 1, -n // 3), np.eye(1, n, n // 2)


def assert_bound_holds(
    reduced,
    M,
    D,
    K,
    B,
    Cp,
    Cv,
):
    for s in 1j * np.logspace(6, 10, 9):
        G = (Cp + s * Cv) @ np.linalg.solve(s * s * M + s * D + K, B)
        assert abs(G - response(reduced, s)).max() <= reduced.error_bound + 1e-10 * abs(G).max()


@pytest.mark.parametrize("sparse", ["", "M", "K", "D", "MDK"])
def test_the_first_order_form_has_the_same_response(rng, sparse, dtype):
    given = {name: random(rng, 5, 5, dtype=dtype) for name in "MDK"}
    M, D, K = given.values()
    given |= {name: scipy.sparse.coo_matrix(given[name]) for name in sparse}
    B, Cp, Cv = random(rng, 5, 2), random(rng, 3, 5), random(rng, 3, 5)
    for outputs in {"Cp": Cp}, {"Cv": Cv}, {"Cp": Cp, "Cv": Cv}:
        system = mateq.second_order(*given.values(), B, **outputs)
        assert all(scipy.sparse.issparse(X) == (sparse not in ("", "D")) for X in system[::4])
        pencil = scipy.sparse.csc_array(2j * system.E - system.A).toarray()
        C = outputs.get("Cp", 0) + 2j * outputs.get("Cv", 0)
        G = system.C @ np.linalg.solve(pencil, system.B) + system.D
        assert distance(G, C @ np.linalg.solve(-4 * M + 2j * D + K, B)) < 1e-12


@pytest.mark.parametrize("library", [mateq, mateq.sparse])
def test_si_units_do_no_harm(library):
    """The model is too stiff for a residual of 1e-10, in any units."""
    (M, D, K, B, C), options = bar(250), {"rtol": 1e-8} if library is mateq.sparse else {}
    system = mateq.second_order(*map(scipy.sparse.csr_array, (M, D, K)), B, Cp=C)
    reduced = library.balanced_truncation(system, order=10, **options)
    assert reduced.error_bound < 1e-4 * reduced.hsv[0]
    assert_bound_holds(reduced, M, D, K, B, C, 0)


def test_a_multiplier_has_no_velocity():
    M, D, K, B, C = bar(10)
    M, D, K = (scipy.linalg.block_diag(X, 0) for X in (M, D, K))
    K[-1, [2, 7]] = K[[2, 7], -1] = 1, -1
    B, C = np.append(B, 0), np.append(C, 0)
    system = mateq.second_order(M, D, K, B, Cp=C)
    assert system.A.shape == (21, 21)
    assert_bound_holds(mateq.balanced_truncation(system, order=8), M, D, K, B, C, 0)


def test_a_free_mass_without_damping():
    model = mateq.balanced_truncation(mateq.second_order(2, None, 0, 1, Cp=1), unstable="keep")
    assert response(model, 1j) == pytest.approx(-0.5)


@pytest.mark.parametrize("form", [np.array, scipy.sparse.csr_array])
def test_wrong_arguments_are_named(form):
    one, b = form(np.eye(2)), [1, 1]
    for words, given, outputs in (
        ("give Cp, Cv or both", (one, one, one, b), {}),
        ("Cp and Cv must have one shape", (one, one, one, b), {"Cp": b, "Cv": one}),
        ("Cv must have shape", (one, one, one, b), {"Cv": np.eye(3)}),
        ("M must", (form(np.ones((2, 3))), one, one, b), {"Cp": b}),
        ("D must have shape", (one, form(np.eye(3)), one, b), {"Cp": b}),
        ("K must be finite", (one, one, form(np.diag([1, np.nan])), b), {"Cp": b}),
        ("B must have shape", (one, one, one, np.eye(3)), {"Cp": b}),
    ):
        with pytest.raises(ValueError, match=words):
            mateq.second_order(*given, **outputs)


def test_pymors_model():
    iosys = pytest.importorskip("pymor.models.iosys")
    M, D, K, B, C = bar(10)
    model = iosys.SecondOrderModel.from_matrices(M, D, K, B, C, 1e-8 * C)
    assert_bound_holds(mateq.balanced_truncation(model, order=8), M, D, K, B, C, 1e-8 * C)
    one = np.eye(1)
    model = iosys.SecondOrderModel.from_matrices(
        one, 0 * one, one / 2, one, one, D=3 * one, sampling_time=0.1
    )
    assert mateq.h2_norm(model) == pytest.approx(np.sqrt(9 + 4 / 3))


def test_a_sparse_matrix_is_not_made_dense_to_see_whether_it_is_a_system():
    class Old(scipy.sparse.csc_array):
        A = property(lambda self: pytest.fail("the attribute A was read"))

    assert mateq.h2_norm(Old(-2 * np.eye(1)), 2, 3) == 3


@pytest.mark.parametrize("kind", ["second order", "improper", "unstable"])
def test_the_example_takes_a_file(tmp_path, kind):
    A, B, C, E = weierstrass(np.random.default_rng(0), 6, [2], 1)[0]
    data, words = {
        "second order": (dict(zip(["M", "D", "K", "B", "Cp"], bar(8), strict=True)), "Order 16"),
        "improper": ({"A": A, "B": B, "C": C, "E": E}, "a polynomial of degree 1"),
        "unstable": (
            {"A": np.diag([0, -1, -2, 1]), "E": np.diag([1, 1, 1, 0])}
            | {"b": np.ones((4, 1)), "c": np.ones((1, 4)), "d": 5},
            "poles that are kept: 1",
        ),
    }[kind]
    scipy.io.savemat(tmp_path / "m.mat", data)
    command = [sys.executable, ROOT / "examples/reduce_model.py", "m.mat", "--order=2"]
    printed = subprocess.check_output(command, cwd=tmp_path, text=True)
    bound, error = map(float, re.findall(r"(?:at most|sampled is) (\S+\d)", printed))
    assert words in printed and 0 < error <= bound
