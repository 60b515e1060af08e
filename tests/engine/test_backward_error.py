"""The core's backward error, for arrays in any memory order."""

import itertools

import numpy as np
import pytest
from support import (
    H,
    apply,
    backward_error,
    hermitian,
    lyapunov_terms,
    random,
    sylvester_terms,
)

from mateq._base import codes
from mateq._engine import driver
from mateq._engine.equation import lyapunov_equation
from mateq._solvers.sylvester import sylvester_equation

#: The exponents of the coefficients and of the solution.
SCALES = [(0, 0), (101, -101), (400, -700), (-450, 800)]


def assert_estimates(found, exact):
    """Its 2-norms are lower bounds, and above order 16 it takes random vectors."""
    assert 1e-9 < exact < 1e-5 and 0.7 * exact < found[0] < 2.3 * exact


@pytest.mark.parametrize("n", [5, 23])
def test_backward_error_of_a_lyapunov_solution_and_of_a_factor(rng, n, discrete, trans, dtype):
    A, E, U = random(rng, 3, n, n, dtype=dtype)
    U, terms = np.triu(U), lyapunov_terms(A, E, discrete, trans)
    X = hermitian(rng, n, dtype)
    C = apply(terms, X + 1e-6 * hermitian(rng, n, dtype))
    B = random(rng, n, n + 3, dtype=dtype)
    for (a, x), (first, second) in itertools.product(SCALES, ["CF", "FC"]):
        pencil = np.array(2.0**a * A, order=first), np.array(2.0**a * E, order=second)
        equation = lyapunov_equation(*pencil, discrete, trans)
        given = 2.0 ** (2 * a + x) * C, 2.0**x * X
        found = driver.backward_error(equation, codes.GENERAL_SOLUTION, *given)
        assert_estimates(found, backward_error(terms, C, X))
        given = 2.0 ** (a + x // 2) * B, 2.0 ** (x // 2) * U
        for task, Y in (codes.INNER_FACTOR, H(U) @ U), (codes.OUTER_FACTOR, U @ H(U)):
            exact = backward_error(terms, -B @ H(B), Y)
            assert 0.7 * exact < driver.backward_error(equation, task, *given)[0] < 2.3 * exact


@pytest.mark.parametrize(("m", "n"), [(7, 3), (4, 19)])
@pytest.mark.parametrize("trans", [0, 1, 2, 3])
def test_backward_error_of_a_sylvester_solution(rng, m, n, trans, discrete, dtype):
    A, B = random(rng, m, m, dtype=dtype), random(rng, n, n, dtype=dtype)
    X, D = random(rng, 2, m, n, dtype=dtype)
    terms = sylvester_terms(A, B, discrete, -1, trans)
    C = apply(terms, X + 1e-6 * D)
    for (a, x), (first, second) in itertools.product(SCALES, ["CC", "CF", "FC"]):
        b, c = (-a, x) if discrete else (a, a + x)
        pair = np.array(2.0**a * A, order=first), np.array(2.0**b * B, order=second)
        equation = sylvester_equation(*pair, discrete, -1, trans, True)
        found = driver.backward_error(equation, codes.GENERAL_SOLUTION, 2.0**c * C, 2.0**x * X)
        assert_estimates(found, backward_error(terms, C, X))
