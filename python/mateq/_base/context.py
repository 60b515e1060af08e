"""What `record` and `errstate` have set, for the current thread or task."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any, NamedTuple


@dataclass(eq=False)
class Recording:
    """A list of reports. A task or a compiled function may outlive it, so it can be closed."""

    reports: list[Any] = field(default_factory=list)
    is_open: bool = True
    warned: bool = False


class Context(NamedTuple):
    """If it is `lenient`, an equation that fails gives NaN, and no exception."""

    lenient: bool = False
    recordings: tuple[Recording, ...] = ()


_DEFAULT = Context()
_variable = ContextVar("mateq", default=_DEFAULT)
current = _variable.get


@contextmanager
def entered(context: Context) -> Iterator[None]:
    before = _variable.set(context)
    try:
        yield
    finally:
        _variable.reset(before)
