"""The forms in which users hold a system. No library that defines one is imported."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from .._base import checks as check
from .second_order import second_order


class Held(NamedTuple):
    """The unchecked parts of a system. A `dt` of None leaves the kind of time open."""

    A: Any
    B: Any
    C: Any
    D: Any = None
    E: Any = None
    dt: Any = None


def unpack(holder: Any, alone: bool) -> Held | None:
    """None if `holder` is to be read as the matrix A. It is `alone` if neither B nor C is given."""
    if isinstance(holder, Mapping) and not hasattr(holder, "toarray") and not _has_matrices(holder):
        return _from_mapping(holder)
    if _has_matrices(holder):
        if hasattr(holder, "sampling_time") and hasattr(holder, "to_matrices"):
            A, B, C, D, E = getattr(holder, "to_abcde_matrices", holder.to_matrices)()
            return Held(A, B, C, D, E, holder.sampling_time)
        return Held(*(getattr(holder, name, None) for name in Held._fields))
    if hasattr(holder, "Cp") and hasattr(holder, "to_matrices"):  # pyMOR's SecondOrderModel
        M, damping, K, B, Cp, Cv, D = holder.to_matrices()
        A, B, C, _, E = second_order(M, damping, K, B, Cp=Cp, Cv=Cv)
        return Held(A, B, C, D, E, holder.sampling_time)
    if hasattr(holder, "to_ss"):
        return unpack(holder.to_ss(), alone)
    if isinstance(holder, tuple) and holder and (alone or _is_matrix(holder[0])):
        if len(holder) == 4:
            return Held(*holder)
        if alone:
            raise ValueError(
                f"a system in a tuple must be (A, B, C, D), but this one has length {len(holder)}; "
                "if it is the matrix A, give B and C too"
            )
    return None


def _is_matrix(value: Any) -> bool:
    return getattr(value, "ndim", None) == 2


def _has_matrices(holder: Any) -> bool:
    """A table with the columns A, B and C has these attributes too, but is itself a matrix."""
    # A comes last: up to SciPy 1.13, that attribute of a sparse matrix is a dense copy of it.
    if not (hasattr(holder, "B") and hasattr(holder, "C") and hasattr(holder, "A")):
        return False
    return not hasattr(holder, "__array__") or _is_matrix(holder.A)


def _from_mapping(data: Mapping[str, Any]) -> Held:
    if "A" not in data:
        keys = [key for key in data if not str(key).startswith("__")]
        raise ValueError(f"a system in a dictionary must have the key 'A', but this has {keys}")
    A, B, C, D, E = (data.get(name) for name in "ABCDE")
    name = "dt" if "dt" in data else "Ts"
    dt = check.optional(data.get(name), 1)
    if dt is None or isinstance(dt, bool):
        return Held(A, B, C, D, E, dt)
    period = float(np.squeeze(check.matrix(name, dt, 1, 1, stack=False, real=True)))
    # MATLAB writes -1 for a sampling time that is not specified.
    return Held(A, B, C, D, E, True if period < 0 else period)
