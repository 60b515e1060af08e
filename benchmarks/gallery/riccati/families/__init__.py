"""The families by name. Each takes a random generator, and yields equations with their labels."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from ...families.models import Rng
from ..equation import Riccati, Unsolvable
from . import control, filters, gains, lags, large, robust, unsolvable

_FAMILIES: list[Callable[[Rng], Iterator[tuple[str, Riccati | Unsolvable]]]] = [
    control.cheap_control,
    control.expensive_control,
    control.fast_sampling,
    control.integrators,
    control.structures,
    control.nearly_unstabilizable,
    control.unseen_modes,
    control.cross_terms,
    control.singular_and_indefinite,
    gains.high_gain,
    gains.cheap_outputs,
    gains.scaled_costs,
    filters.separate_scales,
    filters.precise_sensors,
    filters.arima,
    filters.innovations,
    lags.autoregressions,
    lags.seasonal_models,
    lags.input_delays,
    lags.lagged_outputs,
    gains.integral_action,
    robust.above_optimum,
    large.large,
    robust.below_optimum,
    robust.slow_stable_modes,
    unsolvable.unreachable,
    unsolvable.unreachable_marginal,
    unsolvable.singular_weight,
]
FAMILIES = {family.__name__.replace("_", "-"): family for family in _FAMILIES}
