"""The extended residual on both sides of the edges of its strips and tiles, against integers."""

import numpy as np
import pytest
from support import H, op, random

from mateq._base import codes
from mateq._engine.driver import extended_residual
from mateq._engine.equation import Equation
from mateq._engine.pencil import Pencil

POINT = 200


def integers(M):
    """2**POINT M, exactly, in its real form."""
    M = np.block([[M.real, -M.imag], [M.imag, M.real]]) if np.iscomplexobj(M) else M
    return np.frompyfunc(int, 1, 1)(np.ldexp(M, POINT))


def assert_rounded_once(rng, terms, X, R, C):
    """Both sides of ``R = C - sum L X R`` are applied to a vector."""
    x = integers(X)
    v = rng.choice([-1, 1], x.shape[1]).astype(object)
    exact = (integers(C) - integers(R)) @ v * 4**POINT
    for left, right in terms:
        exact -= integers(left) @ (x @ (integers(right) @ v))
    assert abs(exact).max() / 8**POINT < 2.0**-85 * abs(C).max()


def coefficient(rng, n, dtype, share):
    return random(rng, n, n, dtype=dtype) * (rng.random((n, n)) < share + np.eye(n))


@pytest.mark.parametrize("share", [0.03, 1])
@pytest.mark.parametrize(
    ("m", "n", "dtype"),
    [
        (48, 49, complex),
        (49, 3, float),
        (50, 257, complex),
        (257, 256, float),
        (513, 50, float),
        (5, 515, float),
        (209, 211, complex),
        (208, 208, float),
    ],
)
def test_sylvester(rng, m, n, dtype, share, pencil, trans):
    A, E, B, F = (coefficient(rng, k, dtype, share) for k in (m, m, n, n))
    left, right = (
        Pencil("AE", op(S, trans), op(T, trans) if pencil else None, bool(trans), 0)
        for S, T in ((A, E), (B, F))
    )
    E, F = (M if pencil else np.eye(len(M), dtype=dtype) for M in (E, F))
    X, terms = random(rng, m, n, dtype=dtype), [(A, H(F)), (-E, H(B))]
    C = sum(L @ X @ R for L, R in terms)
    R = extended_residual(Equation(left, right, False, -1), codes.GENERAL_SOLUTION, C, X)
    assert_rounded_once(rng, terms, X, R, C)


@pytest.mark.parametrize("share", [0.03, 1])
@pytest.mark.parametrize(("n", "dtype"), [(49, complex), (259, float)])
def test_lyapunov(rng, n, dtype, share, discrete):
    A, E, X = (coefficient(rng, n, dtype, part) for part in (share, share, 1))
    X, side = X + H(X), Pencil("AE", A, E, False, 0)
    terms = [(A, H(A)), (-E, H(E))] if discrete else [(A, H(E)), (E, H(A))]
    C = sum(L @ X @ R for L, R in terms)
    C = (C + H(C)) / 2
    equation = Equation(side, side, discrete, -1 if discrete else 1)
    R = extended_residual(equation, codes.HERMITIAN_SOLUTION, C, X)
    assert_rounded_once(rng, terms, X, R, C)
