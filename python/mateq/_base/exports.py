"""How the public modules show themselves."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any


def publish(namespace: dict[str, Any]) -> None:
    """Make a public module the home of all that it exports, in tracebacks, `help` and pickles."""
    for name in namespace["__all__"]:
        namespace[name].__module__ = namespace["__name__"]


@contextmanager
def needs_extra(module: str, needs: str) -> Iterator[None]:
    """Say what to install if an import inside fails. Each such module has an extra of its name."""
    try:
        yield
    except ModuleNotFoundError as error:
        message = f'mateq.{module} needs {needs}: pip install "mateq[{module}]"'
        raise ModuleNotFoundError(message, name=error.name) from error
