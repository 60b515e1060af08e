"""The published figures of Penzl, of the SLICOT paper and of Sima."""

import numpy as np
import pytest
from accuracy import exact, published
from numpy.linalg import norm

import mateq
from mateq.problems import ctlex, dtlex, slicot_example


def tlex(discrete, *args, **parameters):
    return (dtlex if discrete else ctlex)(*args, **parameters)


@pytest.mark.parametrize("t", published.PENZL_ERROR)
def test_penzl_errors(discrete, t, recwarn):
    p = tlex(discrete, "4.3", 100, t=t)
    solve = getattr(mateq, p.solver)
    own = mateq.dglp(p.A, p.E, -p.C, discr=discrete).X
    for X in own, solve(*p.args), solve(*p.args, refine=True):
        assert norm(X - p.X) / norm(p.X) <= 10 * published.PENZL_ERROR[t][discrete]
    if t >= 20:  # A quotient in place of the QZ algorithm errs up to 15 times as much as Penzl.
        assert norm(own - p.X) / norm(p.X) <= published.PENZL_ERROR[t][discrete]
    assert not recwarn


@pytest.mark.parametrize("t", published.PENZL_SEP)
def test_penzl_estimates(discrete, t):
    p = tlex(discrete, "4.3", 10, t=t)
    own = mateq.dglp(p.A, p.E, job="S", discr=discrete)
    _, sep = getattr(mateq, p.solver)(*p.args, return_sep=True)
    assert 0.1 <= own.sep / published.PENZL_SEP[t][discrete] <= 10
    assert 0.1 <= sep / published.PENZL_SEP[t][discrete] <= 10
    assert 0.1 <= own.rcond / published.PENZL_RCOND[t][discrete] <= 10


@pytest.mark.parametrize("routine", published.PENZL_RESIDUAL)
@pytest.mark.parametrize("t", published.PENZL_RESIDUAL["dglp"])
def test_penzl_residuals(discrete, t, routine):
    p = tlex(discrete, "4.4", 99, t=t)
    if routine == "dglp":
        solutions = mateq.dglp(p.A, p.E, -p.C, discr=discrete).X, getattr(mateq, p.solver)(*p.args)
    else:
        solve = mateq.slgsst if discrete else mateq.slgsly
        factors = mateq.dglphm(p.A, p.E, p.B, discr=discrete).U, solve(p.A, p.E, p.B)
        solutions = [U.T @ U for U in factors]
    figure = published.PENZL_RESIDUAL[routine][t][discrete]
    terms = exact.stated(p).terms()
    for X in solutions:
        residual = norm(sum(L @ X @ R for L, R in terms) - p.C)
        if figure is None:  # his routines gave up; ours must keep their own promise
            size = sum(norm(L, 2) * norm(R, 2) for L, R in terms)
            assert residual <= 5e-14 * (size * norm(X) + norm(p.C))
        else:
            assert residual / norm(p.C) <= 10 * figure


@pytest.mark.parametrize("residual", ["reduced", "original", "extended"])
@pytest.mark.parametrize(("n", "r", "s"), published.SIMA_RESIDUALS)
def test_sima_starting_residuals(n, r, s, residual):
    p = ctlex("4.1", n, r=r, s=s)
    result = mateq.arlyap(p.A, -p.C, residual=residual)
    assert result.converged
    assert float(f"{result.residuals[0]:.3g}") == published.SIMA_RESIDUALS[n, r, s][0]


@pytest.mark.parametrize("n", [5, 10, 20, 50, 100, 200])
def test_ferr_bounds_the_error_of_the_gramian(n):
    p = slicot_example(3, n)
    T, _, C, _, U = mateq.systra(2, p.A, p.B.T, p.B)
    factor = mateq.slstst(T, C, 1, 0) @ U.T
    W = factor.T @ factor
    error = abs(exact.correction(p, W)).max() / abs(W).max()
    assert error <= mateq.steicond(p.A, p.C, W, 3).ferr <= 100 * error


@pytest.mark.parametrize("number", range(1, 14))
def test_the_two_references_agree(number):
    """The gallery's solver uses nothing of mateq, so it vouches for the refinement."""
    p = slicot_example(number, 6, **({"t": 30.5} if number in (9, 10) else {"s": 4.1}))
    first, second = exact.by_refinement(p), exact.by_gallery(p)
    assert norm(second.difference(first.high) + first.low) <= exact.ACCURACY * norm(second.high)


@pytest.mark.parametrize("n", range(60, 150, 9))
def test_rows_of_a_factor_that_cancel_draw_no_warning(n):
    """With t = 1, A is zero, and ``X = v v'`` for ``v = (n + 1, 0, ..., 0, -1)``."""
    p = dtlex("4.4", n, t=1.0)
    U, v = mateq.slgsst(p.A, p.E, p.B), np.r_[n + 1, np.zeros(n - 2), -1]
    assert norm(U.T @ U - np.outer(v, v)) <= 1e-12 * norm(v) ** 2
