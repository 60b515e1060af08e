"""The families by name. Each takes a random generator and yields its models."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from . import large, mechanics, pairs, patterns, physics, signals
from .models import Pair, Rng, System

_FAMILIES: list[Callable[[Rng], Iterator[System | Pair]]] = [
    signals.butterworth,
    signals.chebyshev,
    signals.bessel,
    signals.digital_filter,
    signals.autoregression,
    signals.vector_autoregression,
    signals.fast_sampling,
    signals.cascade,
    mechanics.rod,
    mechanics.rod_pencil,
    mechanics.chain,
    mechanics.chain_pencil,
    mechanics.beam,
    mechanics.beam_pencil,
    mechanics.beam_energy,
    mechanics.sampled_structure,
    mechanics.rotor,
    physics.convection,
    physics.point_source,
    physics.convection_2d,
    physics.graded_mesh,
    physics.ladder,
    physics.compartments,
    physics.markov,
    physics.schroedinger,
    physics.resonators,
    patterns.graded,
    patterns.graded_pencil,
    patterns.weak_coupling,
    patterns.arrowhead,
    patterns.jordan,
    patterns.nearly_triangular,
    patterns.nearly_symmetric,
    patterns.sparse_integer,
    patterns.infinite_eigenvalues,
    patterns.unstable,
    patterns.nearly_defective,
    patterns.gaussian,
    pairs.sylvester,
    pairs.sylvester_discrete,
    pairs.lopsided,
    pairs.lopsided_discrete,
    pairs.two_sided,
    pairs.coupled,
]
_LARGE: list[Callable[[Rng], Iterator[System | Pair]]] = [
    large.large_dense,
    large.large_stiff,
    large.large_pencil,
    large.large_pde,
    large.large_sylvester,
]
FAMILIES = {family.__name__.replace("_", "-"): family for family in _FAMILIES + _LARGE}
