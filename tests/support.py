"""Test matrices, and references that owe nothing to mateq."""

import os
from pathlib import Path

import backward
import numpy as np
import pytest

import mateq

EPS = np.finfo(float).eps
BOUND = 5e-14
ROOT = Path(__file__).parents[1]
DATA = Path(os.environ.get("MATEQ_DATA") or ROOT.parent / "shared" / "data")
needs_data = pytest.mark.skipif(not DATA.is_dir(), reason="no outside test data: see MATEQ_DATA")

#: Orders on both sides of the edges of vectors, panels and tiles.
ORDERS = [0, 1, 2, 3, 4, 5, 8, 9, 17, 33, 63, 64, 65, 66, 95, 96, 97, 101, 129, 193]


def H(M):
    return np.swapaxes(M, -1, -2).conj()


def op(M, trans):
    return H(M) if trans else M


def random(rng, *shape, dtype=float):
    M = rng.standard_normal(shape)
    return M + 1j * rng.standard_normal(shape) if dtype is complex else M


def hermitian(rng, n, dtype=float):
    M = random(rng, n, n, dtype=dtype)
    return M + H(M)


def unitary(rng, n, dtype=float):
    return np.linalg.qr(random(rng, n, n, dtype=dtype))[0]


def conditioned(rng, n, cond, dtype=float):
    sigma = np.logspace(0, -np.log10(cond), n)
    return unitary(rng, n, dtype) * sigma @ unitary(rng, n, dtype)


def stable(rng, n, discrete=False, dtype=float):
    """Dense and non-normal, with complex pairs and some real eigenvalues."""
    A = random(rng, n, n, dtype=dtype)
    if n == 0:
        return A
    A = 0.9 * A / abs(np.linalg.eigvals(A)).max()
    return A if discrete else A - np.eye(n)


def stable_pencil(rng, n, discrete=False, dtype=float, cond=10):
    E = conditioned(rng, n, cond, dtype)
    return E @ stable(rng, n, discrete, dtype), E


def lyapunov_terms(A, E=None, discrete=False, trans=False):
    """The pairs (L, R) of ``sum L X R``."""
    A, E = op(A, trans), op(np.eye(len(A)) if E is None else E, trans)
    return [(H(A), A), (-H(E), E)] if discrete else [(H(A), E), (H(E), A)]


def sylvester_terms(A, B, discrete=False, sign=1, trans=0):
    A, B = op(A, trans in (1, 2)), op(B, trans in (1, 3))
    left, right = np.eye(len(A)), np.eye(len(B))
    return [(A, B), (sign * left, right)] if discrete else [(A, right), (sign * left, B)]


def coupled_terms(A, E, B, F, trans=False):
    """For the unknown and the right side stacked, ``[X; Y]`` and ``[G; H]``."""
    zero, one, right = np.zeros_like(A), np.eye(len(A)), np.eye(len(B))
    terms = [
        (np.block([[A, zero], [E, zero]]), right),
        (np.block([[zero, -one], [zero, zero]]), B),
        (np.block([[zero, zero], [zero, -one]]), F),
    ]
    return [(H(L), H(R)) for L, R in terms] if trans else terms


def apply(terms, X):
    return sum(L @ X @ R for L, R in terms)


def backward_error(terms, C, X):
    assert X.shape == C.shape and np.isfinite(X).all()
    return backward.backward_error([(L, X, R) for L, R in terms], C)


def factor_error(terms, B, U, trans=False):
    assert np.array_equal(U, np.triu(U))
    assert (np.diag(U).real >= 0).all() and not np.diag(U).imag.any()
    B, U = op(B, trans), op(U, trans)
    return backward_error(terms, -H(B) @ B, H(U) @ U)


def kronecker(terms):
    return sum(np.kron(R.T, L) for L, R in terms)


def kronecker_solve(terms, C):
    return np.linalg.solve(kronecker(terms), C.ravel("F")).reshape(C.shape, order="F")


def exact_solve(terms, C):
    """The solution for the stored data, rounded once: of two terms, or of `coupled_terms`."""
    # Only the tests that call this need python-flint.
    from gallery import precise, reference
    from gallery.equations import Equation

    if len(terms) == 2:
        equation = Equation("gsylv", (*terms[0], *terms[1], C))
    else:
        n = len(C) // 2
        trans = int(terms[1][0][n:].any())
        (pencil, _), (_, B), (_, F) = ((op(L, trans), op(R, trans)) for L, R in terms)
        equation = Equation("slgesg", (pencil[:n, :n], pencil[n:, :n], B, F, C[:n], C[n:]), trans)
    return precise.rounded(reference.converged(equation, definite=False)[0])


def distance(X, reference):
    return abs(X - reference).max() / abs(reference).max()


def scaled_distance(X, reference):
    root = np.sqrt(abs(np.diag(reference)))
    return (abs(X - reference) / root / root[:, None]).max()


def lyapunov(A, E, C, discrete, **options):
    """The one of the four solvers that fits."""
    if E is None:
        return (mateq.slstei if discrete else mateq.sllyap)(A, C, **options)
    return (mateq.slgest if discrete else mateq.slgely)(A, E, C, **options)


def factor(A, E, B, discrete, **options):
    if E is None:
        return (mateq.slstst if discrete else mateq.slstly)(A, B, **options)
    return (mateq.slgsst if discrete else mateq.slgsly)(A, E, B, **options)


def sylvester(A, B, C, discrete, **options):
    return (mateq.sldsyl if discrete else mateq.slsylv)(A, B, C, **options)


def system(rng, n, discrete, pencil, dtype=float):
    """A stable (A, E), where E is None unless a `pencil` is asked for."""
    if pencil:
        return stable_pencil(rng, n, discrete, dtype)
    return stable(rng, n, discrete, dtype), None
