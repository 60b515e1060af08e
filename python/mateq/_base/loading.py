"""Loads the core, and with it mateq's OpenBLAS. The package imports this module first.

After a product, OpenBLAS's threads spin for a tenth of a second, and take those processors from
the core's own threads and from NumPy's. Every OpenBLAS reads that time from the environment, once,
when it is loaded. So the variable is set for that moment only.
"""

import importlib
import os

_VARIABLE = "OPENBLAS_THREAD_TIMEOUT"
#: 2**21 clock ticks: about a millisecond, which still bridges the gap between two products.
_EXPONENT = "21"


def _load_core() -> None:
    importlib.import_module("numpy")  # so that its OpenBLAS keeps the default
    unset = _VARIABLE not in os.environ
    os.environ.setdefault(_VARIABLE, _EXPONENT)
    try:
        importlib.import_module(".._core", __package__)
    finally:
        if unset:
            os.environ.pop(_VARIABLE, None)


_load_core()
