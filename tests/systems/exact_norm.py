"""The H-infinity norm of the stored data, by the Hamiltonian matrix in rational arithmetic.

A system is the tuple ``(A, B, C, D, E, discrete)``, whose E may be None.
"""

import math

import flint
import numpy as np
import scipy.linalg
from gallery import precise

import mateq

BITS = 500


def norm_of(system):
    """That which mateq finds."""
    A, B, C, D, E, discrete = system
    return mateq.hinf_norm(A, B, C, D=D, E=E, discrete=discrete)


def difference(system, model):
    """The system less a reduced model."""
    A, B, C, D, E, discrete = system
    A = scipy.linalg.block_diag(A, model.A)
    E = None if E is None else scipy.linalg.block_diag(E, np.eye(len(model.A)))
    return A, np.vstack([B, model.B]), np.hstack([C, -model.C]), D - model.D, E, discrete


def _rational(M, is_complex):
    """A complex matrix becomes a real one of twice the size, which keeps the norm of a system."""
    M = np.atleast_2d(M)
    M = np.block([[M.real, -M.imag], [M.imag, M.real]]) if is_complex else M
    return flint.fmpq_mat(*M.shape, [_fraction(x) for x in M.flat])


def _fraction(x):
    return flint.fmpq(*float(x).as_integer_ratio())


def _identity(n):
    return _rational(np.eye(n), False)


def _continuous(A, B, C, D, E, discrete):
    """A real system in continuous time, without E, that has the same norm."""
    E = np.eye(len(A)) if E is None else E
    is_complex = any(np.iscomplexobj(M) for M in (A, B, C, D, E))
    A, B, C, D, E = (_rational(M, is_complex) for M in (A, B, C, D, E))
    if not discrete:
        return E.solve(A), E.solve(B), C, D
    inverse = (A + E).inv()
    A, B = inverse * (A - E), inverse * B
    return A, B, C * (_identity(A.nrows()) - A), D - C * B


def reaches(system, level):
    """Whether the gain equals or exceeds the positive `level` somewhere, for a regular E."""
    A, B, C, D = _continuous(*system)
    R = _identity(B.ncols()) * _fraction(level) ** 2 - D.transpose() * D
    if any((-1) ** k * c <= 0 for k, c in enumerate(R.charpoly().coeffs()[::-1])):
        return True
    F = A + B * R.solve(D.transpose() * C)
    G = B * R.solve(B.transpose())
    Q = C.transpose() * (C + D * R.solve(D.transpose() * C))
    halves = (F, G), (-Q, -F.transpose())
    rows = [a + b for L, R in halves for a, b in zip(L.tolist(), R.tolist(), strict=True)]
    # The polynomial is even, and its roots s^2 <= 0 are the frequencies sought.
    squares = flint.fmpq_poly(flint.fmpq_mat(rows).charpoly().coeffs()[::2])
    return any(root.imag == 0 and not root.real > 0 for root, _ in squares.complex_roots())


def gain(system, frequency):
    """At a frequency in radians per unit of time, or per step. E may be singular."""
    A, B, C, D, E, discrete = system
    if math.isinf(frequency):
        return np.linalg.norm(np.atleast_2d(D), 2)
    with flint.ctx.workprec(BITS):
        s = flint.acb(0, frequency).exp() if discrete else flint.acb(0, frequency)
        E = np.eye(len(A)) if E is None else E
        A, B, C, D, E = (precise.lifted(np.atleast_2d(M), True) for M in (A, B, C, D, E))
        G = precise.rounded(C * (E * s - A).solve(B, algorithm="approx") + D)
    return np.linalg.norm(G, 2)
