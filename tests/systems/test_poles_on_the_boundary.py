"""A pole on the boundary of the stable region, which rounding may move to either side."""

import itertools

import numpy as np
import pytest
import scipy.linalg
import scipy.sparse as sp

import mateq

dense_and_sparse = pytest.mark.parametrize("module", ["dense", "sparse"])


def solver(module, name):
    """The function, and what converts its coefficients."""
    if module == "dense":
        return getattr(mateq, name), np.asarray
    return getattr(mateq.sparse, name), sp.csc_array


def unit_roots():
    """Autoregressions of order 3 whose coefficients add up to exactly 1, such as 5/8, 0 and 3/8."""
    for a, b in itertools.product(range(8), repeat=2):
        if a + b < 8:
            yield scipy.linalg.companion([8.0, -a, -b, a + b - 8])


def test_an_exact_unit_root_has_no_variance():
    for A in unit_roots():
        with pytest.raises(mateq.SingularEquationError):
            mateq.scipy.solve_discrete_lyapunov(A, np.diag([1, 0, 0]))


@dense_and_sparse
def test_an_exact_unit_root_has_no_h2_norm(module):
    h2_norm, convert = solver(module, "h2_norm")
    for A in unit_roots():
        with pytest.raises(mateq.UnstableError):
            h2_norm(convert(A), [1, 0, 0], [1, 0, 0], discrete=True)


def rod(n, with_e):
    """Heat flow in linear finite elements on n points, with insulated ends: a pole lies at 0."""
    h, ends = 1 / (n - 1), np.r_[1, np.full(n - 2, 2), 1]
    beside = np.eye(n, k=1) + np.eye(n, k=-1)
    A, E = (beside - np.diag(ends)) / h, (beside + np.diag(2 * ends)) * h / 6
    B, C = np.eye(n)[:, :1], np.eye(n)[n // 3 : n // 3 + 1]
    if with_e:
        return A, B, C, E
    lumped = E.sum(axis=1, keepdims=True)
    return A / lumped, B / lumped, C, None


def reduced_rod(module, n, with_e, **options):
    truncate, convert = solver(module, "balanced_truncation")
    A, B, C, E = rod(n, with_e)
    return truncate(convert(A), B, C, E=E if E is None else convert(E), order=6, **options)


@dense_and_sparse
@pytest.mark.parametrize("with_e", [False, True])
def test_an_insulated_rod_is_refused_on_every_mesh(module, with_e):
    for n in *range(10, 70), 100, 129, 200, 451, 600:
        with pytest.raises(mateq.UnstableError, match='unstable="keep"'):
            reduced_rod(module, n, with_e)


@dense_and_sparse
@pytest.mark.parametrize("with_e", [False, True])
@pytest.mark.parametrize("n", [*range(20, 30), 64, 101, 451])
def test_keeping_the_pole_gives_the_order_and_the_bound(module, with_e, n):
    A, B, C, E = rod(n, with_e)
    model = reduced_rod(module, n, with_e, unstable="keep")
    assert model.A.shape == (6, 6) and 0 < model.error_bound < 1e-2
    for s in 1j * np.logspace(-2, 6, 9):
        full = C @ np.linalg.solve(s * (np.eye(n) if E is None else E) - A, B)
        reduced = model.C @ np.linalg.solve(s * np.eye(6) - model.A, model.B) + model.D
        assert abs(full - reduced).item() <= model.error_bound
