"""The part ``M0 + s M1 + s^2 M2 + ...`` of a response, which only a singular E can give."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from .._base.arrays import common_dtype
from .._base.errors import SingularEquationError
from .._base.results import ReducedModel
from .._base.types import Array
from .holders import Held


def degree(coefficients: Sequence[Array]) -> int:
    """The highest power of s whose coefficient is not zero, or 0."""
    return max((k for k, M in enumerate(coefficients) if M.any()), default=0)


def with_polynomial(
    coefficients: Sequence[Array], keep: bool, reduce: Callable[[], ReducedModel]
) -> ReducedModel:
    """The model that `reduce` gives, with M0 added to its D and the others as its `polynomial`.

    A coefficient at rounding level must have been set to zero. If the response grows with s and
    the user has not asked to `keep` that part, this raises before it calls `reduce`.
    """
    highest = degree(coefficients)
    if highest and not keep:
        power = "s" if highest == 1 else f"s^{highest}"
        raise SingularEquationError(
            f"E is singular and the response grows like {power}, which a model (A, B, C, D) cannot "
            'do; improper="keep" returns the terms that grow as model.polynomial',
            [math.inf],
        )
    model = reduce()
    D = sum(coefficients[:1], model.D)
    return model._replace(D=D, polynomial=tuple(coefficients[1 : highest + 1]))


def realization(model: ReducedModel) -> Held:
    """A system with the whole response of the model. Its last states are u and its derivatives."""
    (n, m), terms = model.B.shape, model.polynomial
    k = m * (1 + len(terms))
    A, E = np.eye(n + k, dtype=common_dtype(model.A)), np.eye(n + k)
    A[:n, :n], E[n:, n:] = model.A, np.eye(k, k=-m)
    B, C = np.vstack([model.B, -np.eye(k, m)]), np.hstack([model.C, 0 * terms[0], *terms])
    return Held(A, B, C, model.D, E, model.dt)
