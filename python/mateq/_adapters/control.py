"""Putting the functions of `control_functions` in the place of python-control's, and back."""

import functools
import inspect
import sys
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, ExitStack
from typing import Any

import control

from . import control_functions

_Function = Callable[..., Any]

_NAMES = "lyap", "dlyap", "care", "dare", "gram", "hsvd", "balred", "norm"
_SUPPORTED = "0.10"

#: Each function of python-control that is replaced, with what replaces it; empty if disabled.
_replaced: list[tuple[_Function, _Function]] = []


def enable() -> AbstractContextManager[object]:
    """Run python-control's matrix equations, Gramians, reductions and norms on mateq.

    These are `lyap`, `dlyap`, `care`, `dare`, `gram`, `hsvd`, `balred` and `norm`, under all their
    names, and through them `lqr`, `lqe` and their relatives. They keep their signatures and
    conventions. With ``method="slycot"`` or ``"scipy"``, that library still does the work.

    The change holds for all threads. It does not reach a name that you have imported before, as
    by ``from control import lyap``.

    Returns
    -------
    context manager
        In a ``with`` statement, it restores at the end the state from before the call.

    Raises
    ------
    ImportError
        If this version of python-control has other signatures. Nothing is changed then.

    Examples
    --------
    >>> import control
    >>> with mateq.control.enable():
    ...     control.gram(control.ss(-2, 2, 1, 0), "c")
    array([[1.]])
    """
    restore = ExitStack()
    restore.callback(enable if _replaced else disable)
    if not _replaced:
        _replaced.extend([_with_replacement(name) for name in _NAMES])
        for original, replacement in _replaced:
            _rebind(original, replacement)
    return restore


def disable() -> None:
    """Give python-control its own functions back. Without `enable` this does nothing.

    Examples
    --------
    >>> import control
    >>> own, _ = control.lyap, mateq.control.enable()
    >>> mateq.control.disable()
    >>> control.lyap is own
    True
    """
    while _replaced:
        original, replacement = _replaced.pop()
        _rebind(replacement, original)


def _with_replacement(name: str) -> tuple[_Function, _Function]:
    original: Any = getattr(control, name, None)
    ours = getattr(control_functions, name)
    parameters = [*_public_parameters(ours)]
    if original is None or [*_public_parameters(original)] != parameters:
        raise ImportError(
            f"mateq.control supports python-control {_SUPPORTED}, but this is "
            f"{control.__version__}, whose {name} is missing or has other arguments"
        )
    # The `method` of balred is no library.
    place = parameters.index(("method", None)) if ("method", None) in parameters else None

    @functools.wraps(original)
    def replacement(*given: Any, **named: Any) -> Any:
        library = None if place is None else (*given[place:], named.get("method"))[0]
        # A user may still hold this function after `disable`.
        return (ours if _replaced and library is None else original)(*given, **named)

    return original, replacement


def _public_parameters(function: _Function) -> Iterator[tuple[str, Any]]:
    """With their defaults. Those that give names for messages, such as ``_Qs``, are left out."""
    for name, parameter in inspect.signature(function).parameters.items():
        if parameter.kind != parameter.VAR_KEYWORD and parameter.default != name.strip("_s"):
            yield name, parameter.default


def _rebind(old: _Function, new: _Function) -> None:
    """In every module of python-control, under every name."""
    for title, module in list(sys.modules.items()):
        if title.partition(".")[0] == "control" and module is not None:
            for name, value in list(vars(module).items()):
                if value is old:
                    setattr(module, name, new)
