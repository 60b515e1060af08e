"""Arrays that the gallery shares with the speed benchmark, whose peers run without mateq."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


def tridiagonal(n: int, below: float, on: float, above: float) -> Array:
    return below * np.eye(n, k=-1) + on * np.eye(n) + above * np.eye(n, k=1)
