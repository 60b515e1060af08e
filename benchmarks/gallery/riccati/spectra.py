"""Eigenvalues of matrices in high precision, and how far two sets of them are apart."""

from __future__ import annotations

import flint
import numpy as np
import scipy.linalg
import scipy.optimize

from ..equations import Array
from ..precise import Matrix, identity, inverse, lifted, precise_adjoint, rounded
from . import precise
from .equation import Riccati

#: What the correction of an eigenvalue may leave, against its modulus.
ACCURACY = 1e-16
#: An eigenvalue is on the boundary of stability within this share of its modulus.
ON_THE_BOUNDARY = 1e-14


def _corrected(M: Matrix) -> Array | None:
    """LAPACK's eigenvalues after a step of Newton's method; None unless that is enough."""
    balanced, (scales, _) = scipy.linalg.matrix_balance(rounded(M), permute=False, separate=True)
    values, vectors = np.linalg.eig(balanced)
    V = lifted(scales[:, None] * vectors, True)
    residual = rounded(flint.acb_mat(M) * V - V * lifted(np.diag(values), True)) / scales[:, None]
    if not np.linalg.cond(vectors) < 1e8:
        return None
    # M is similar to diag(values) + N, so what the diagonal of N leaves is of second order.
    N = np.linalg.solve(vectors, residual)
    values = values + np.diag(N)
    gaps, coupling = abs(values[:, None] - values), abs(N - np.diag(np.diag(N)))
    left = (coupling * coupling.T / np.maximum(gaps, np.finfo(float).tiny)).sum(axis=1)
    left += np.finfo(float).eps * np.linalg.cond(vectors) * abs(N).max(axis=0)
    return values if (left <= ACCURACY * abs(values)).all() else None


def eigenvalues(M: Matrix) -> Array:
    """Rounded to double precision. One of multiplicity k has 1/k of the working precision."""
    with np.errstate(all="ignore"):
        values = _corrected(M.mid())
    if values is None:
        values = np.array([complex(z) for z in flint.acb_mat(M.mid()).eig(algorithm="approx")])
    return np.sort(values.astype(complex))


def poles(solution: precise.Solution) -> Array:
    with flint.ctx.workprec(solution.bits):
        closed, E = solution.closed, solution.E
        return eigenvalues(closed if identity(E) == E else inverse(E) * closed)


def beyond(values: Array, discrete: bool) -> Array:
    """How far each lies on the unstable side of the boundary."""
    return np.asarray(abs(values) - 1 if discrete else values.real)


def on_the_boundary(equation: Riccati) -> Array:
    """Those eigenvalues of the Hamiltonian or symplectic pencil. R must be nonsingular."""

    def blocks(*rows: tuple[Matrix, Matrix]) -> Matrix:
        pairs = (zip(L.tolist(), R.tolist(), strict=True) for L, R in rows)
        return type(rows[0][0])([left + right for pair in pairs for left, right in pair])

    with flint.ctx.workprec(precise.ATTEMPTS[0][0]):
        F, G, H = precise.without_inputs(equation)
        if equation.discrete:
            one, zero = identity(F), F * 0
            M = inverse(blocks((one, G), (zero, precise_adjoint(F)))) * blocks((F, zero), (-H, one))
        else:
            M = blocks((F, -G), (-H, -precise_adjoint(F)))
        values = eigenvalues(M)
    return np.asarray(
        values[abs(beyond(values, equation.discrete)) <= ON_THE_BOUNDARY * abs(values)]
    )


def matched(found: Array, exact: Array, sizes: Array) -> Array:
    """For each exact value, the distance over its size of the one that is paired with it.

    The pairs are one to one. As many as can be are within their size, and then they are close.
    """
    with np.errstate(all="ignore"):
        ratios = np.nan_to_num(abs(found - exact[:, None]) / sizes[:, None], nan=np.inf)
    costs = np.log1p(np.minimum(ratios, 1e300)) + 1000 * len(exact) * (ratios > 1)
    return np.asarray(ratios[scipy.optimize.linear_sum_assignment(costs)])
