"""Sparse test systems, and dense references for them."""

import numpy as np
import scipy.sparse as sp
from support import H, random


def line(k, peclet=0.0):
    return sp.diags_array([1 + peclet, -2.0, 1 - peclet], offsets=[-1, 0, 1], shape=(k, k))


def grid(k, peclet=0.0):
    """Convection and diffusion on k x k points. A Peclet number above 1 gives complex poles."""
    return sp.csc_array((k + 1) ** 2 * sp.kronsum(line(k, peclet), line(k, peclet / 2)))


def mass(k):
    one = sp.eye_array(k) + line(k) / 6
    return sp.csc_array(sp.kron(one, one))


def chain(masses, damping):
    K, one = -line(masses), sp.eye_array(masses)
    return sp.block_array([[None, one], [-K - one / 100, -damping * (K + one)]]).tocsc()


def model(rng, peclet, discrete, pencil, dtype=float, k=22):
    """A, B, C and E; in discrete time, a step of the implicit or the explicit Euler method."""
    A, E = grid(k, peclet), mass(k) if pencil else None
    if dtype is complex:  # With no wind, A stays Hermitian.
        phases = sp.diags_array(np.exp(1j * rng.uniform(0, 6, k * k)))
        A, E = (None if M is None else phases @ M @ phases.conj() for M in (A, E))
        A = A * (1 + 0.2j * bool(peclet))
    if discrete:
        A, E = (E, E - A / 100) if pencil else (sp.eye_array(k * k) + A / (30 * k * k), None)
    return A, random(rng, k * k, 3, dtype=dtype), random(rng, 2, k * k, dtype=dtype), E


def residual(A, B, E, Z, discrete=False):
    AZ, EZ = A @ Z, Z if E is None else E @ Z
    left = AZ @ H(AZ) - EZ @ H(EZ) if discrete else AZ @ H(EZ) + EZ @ H(AZ)
    return abs(np.linalg.eigvalsh(left + B @ H(B))).max() / np.linalg.norm(B, 2) ** 2
