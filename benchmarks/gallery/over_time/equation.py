"""An equation over time, and its solution in floating point of any precision."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

import flint
import numpy as np

import mateq

from ..equations import Array
from ..precise import Matrix, identity, inverse, lifted, log_size, precise_adjoint, rounded

#: Far more than any member loses: a span of 1e40, and a stiffness of 1e20 on top.
BITS = 640


class Timed(NamedTuple):
    """A difference equation has `steps`, and a differential one `t`. A period has no terminal."""

    A: Array
    B: Array
    Q: Array
    R: Array
    S: Array
    terminal: Any
    steps: int = 0
    t: Any = None

    def solve(self) -> mateq.RiccatiTrajectory:
        if self.t is not None:
            return mateq.differential_riccati(*self[:5], t=self.t, terminal=self.terminal)
        return mateq.difference_riccati(
            *self[:5], steps=self.steps, terminal=self.terminal, periodic=self.terminal is None
        )

    def changed(self, A: Any, B: Any, Q: Any, R: Any, S: Any) -> Timed:
        """With each matrix multiplied entry by entry. The terminal value goes with Q."""
        terminal = None if self.terminal is None else self.terminal * Q
        return Timed(
            self.A * A, self.B * B, self.Q * Q, self.R * R, self.S * S, terminal, *self[6:]
        )

    def in_units(self, x: Array, u: Array) -> Timed:
        """For the states and the inputs over these factors."""
        rows = x[:, None]
        return self.changed(x / rows, u / rows, x * rows, u * u[:, None], u * rows)

    def moved(self, rng: np.random.Generator) -> Timed:
        """With each datum moved by an ulp or so."""
        signs = [rng.choice([-1.0, 1.0], M.shape[-2:]) for M in self[:5]]
        for k in 2, 3:
            signs[k] = np.triu(signs[k]) + np.triu(signs[k], 1).T
        return self.changed(*(1 + 2.0**-52 * sign for sign in signs))


def reference(equation: Timed) -> tuple[Array, Array]:
    """X and K. A solution that escapes is carried through infinity."""
    with flint.ctx.workprec(BITS):
        is_complex = any(np.iscomplexobj(M) for M in equation[:6])
        count = equation.steps if equation.t is None else len(equation.t) - 1
        stages = [
            [lifted(M[k] if M.ndim == 3 else M, is_complex) for M in equation[:5]]
            for k in range(count - 1, -1, -1)
        ]
        if equation.terminal is None:
            X = _periodic(stages)
        else:
            X = lifted(equation.terminal, is_complex)
        if equation.t is None:
            pairs = list(_recursion(stages, X))
            Xs, Ks = [X, *(pair[0] for pair in pairs)], [pair[1] for pair in pairs]
        else:
            times = [flint.arb(time) for time in equation.t[::-1].tolist()]
            Xs, Ks = zip(*_flow(stages, times, X), strict=True)  # type: ignore[assignment]
        return np.array([rounded(M) for M in Xs[::-1]]), np.array([rounded(M) for M in Ks[::-1]])


def _hermitian(X: Matrix) -> Matrix:
    return ((X + precise_adjoint(X)) / 2).mid()


def _recursion(stages: list[list[Matrix]], X: Matrix) -> Iterator[tuple[Matrix, Matrix]]:
    for A, B, Q, R, S in stages:
        L = precise_adjoint(B) * X * A + precise_adjoint(S)
        K = (inverse(R + precise_adjoint(B) * X * B) * L).mid()
        X = _hermitian(precise_adjoint(A) * X * A - precise_adjoint(L) * K + Q)
        yield X, K


def _join(first: list[Matrix], second: list[Matrix]) -> list[Matrix]:
    """The map ``H + F' X inv(I + G X) F`` of the `first` applied to that of the `second`."""
    (F1, G1, H1), (F2, G2, H2) = first, second
    W = inverse(identity(F1) + G1 * H2)
    return [
        (F2 * W * F1).mid(),
        _hermitian(G2 + F2 * W * G1 * precise_adjoint(F2)),
        _hermitian(H1 + precise_adjoint(F1) * H2 * W * F1),
    ]


def _apply(step: list[Matrix], X: Matrix) -> Matrix:
    return _join(step, [identity(X), 0 * X, X])[2]


def _standard(stage: list[Matrix]) -> list[Matrix]:
    A, B, Q, R, S = stage
    P, T = inverse(R) * precise_adjoint(B), inverse(R) * precise_adjoint(S)
    return [(A - B * T).mid(), _hermitian(B * P), _hermitian(Q - S * T)]


def _periodic(stages: list[list[Matrix]]) -> Matrix:
    """The limit of the recursion from the identity. Weights of 2**-200 make R and Q definite."""
    whole = None
    for A, B, Q, R, S in stages:
        Q, R = (M + identity(M) * flint.arb(2) ** -200 for M in (Q, R))
        step = _standard([A, B, Q, R, S])
        whole = step if whole is None else _join(step, whole)
    assert whole is not None
    for _ in range(150):
        whole = _join(whole, whole)
        if log_size(whole[0]) < -BITS:
            break
    return whole[2]


def _flow(
    stages: list[list[Matrix]], times: list[Any], X: Matrix
) -> Iterator[tuple[Matrix, Matrix]]:
    """FLINT's exponential of the Hamiltonian matrix, over a part of each interval if it is long."""
    n = X.nrows()
    for k, stage in enumerate(stages):
        A, G, Q = _standard(stage)
        blocks = [[-A, G], [Q, precise_adjoint(A)]]
        entries = [
            [blocks[i // n][j // n][i % n, j % n] for j in range(2 * n)] for i in range(2 * n)
        ]
        M = type(X)(entries) * (times[k] - times[k + 1])
        halvings = int(max(0, log_size(M)))
        E = (M / 2**halvings).exp().mid()
        E11, E12, E21 = (
            type(X)([[E[i + r, j + c] for j in range(n)] for i in range(n)])
            for r, c in ((0, 0), (0, n), (n, 0))
        )
        F = inverse(E11)
        step, repeats = [F, _hermitian(F * E12), _hermitian(E21 * F)], 2**halvings
        while repeats > 1 and log_size(step[0]) < BITS / 4:
            step, repeats = _join(step, step), repeats // 2
        gain = [inverse(stage[3]) * precise_adjoint(stage[j]) for j in (1, 4)]
        if not k:
            yield X, gain[0] * X + gain[1]
        for _ in range(repeats):
            X = _apply(step, X)
        yield X, gain[0] * X + gain[1]
