"""Large dense equations that need refinement.

The driver skips it if rounding the data changes X as much as the reduction does. In these equations
the reduction changes it more.
"""

import numpy as np
import pytest
from support import scaled_distance, unitary

import mateq

N = 128


def signs(rng, n):
    return rng.choice([-1.0, 1.0], (n, n)) * rng.uniform(1, 2, (n, n))


@pytest.mark.parametrize("damping", [2.0**-20, 2.0**-28])
@pytest.mark.parametrize("kind", ["imaginary", "bipartite"])
def test_dense_data_with_a_lossless_part_are_solved_accurately(rng, kind, damping):
    if kind == "imaginary":
        H = np.triu(signs(rng, N))
        S = 1j * (H + np.triu(H, 1).T)
    else:
        H = signs(rng, N // 2)
        S = np.block([[0 * H, H], [-H.T, 0 * H]])
    X = mateq.sllyap(S - damping * np.eye(N), -2 * damping * np.eye(N))
    assert abs(X - np.eye(N)).max() < 1e-11


def test_dense_data_with_a_dominant_eigenvalue_are_solved_accurately(rng):
    """Each row has the same exact sum, so the constant vector is an eigenvector."""
    row = rng.integers(2**29, 2**30, N) / 2.0**37
    for rate in 1 - 2.0 ** np.arange(-27, -12):
        A = np.array([rng.permutation(row) for _ in range(N)]) + (rate - row.sum()) * np.eye(N)
        X = mateq.slstei(A, -np.ones((N, N)), trans=1)
        assert abs(X * ((1 - rate) * (1 + rate)) - 1).max() < 1e-10


@pytest.mark.parametrize("kind", ["imaginary", "bipartite"])
def test_large_data_with_zeros_are_solved_accurately(rng, kind):
    """The damping of each mode is in proportion to its frequency."""
    n = N if kind == "imaginary" else N // 2
    U, V, speeds = unitary(rng, n), unitary(rng, n), np.geomspace(1e-4, 1, n)
    H, D = U * speeds @ V.T, 1e-4 * (V * speeds @ V.T)
    A = 1j * (V * speeds @ V.T) - D if kind == "imaginary" else np.block([[0 * H, H], [-H.T, -D]])
    exact = mateq.sllyap(A, -np.eye(N), refine=True)
    assert scaled_distance(mateq.sllyap(A, -np.eye(N)), exact) < 1e-11
