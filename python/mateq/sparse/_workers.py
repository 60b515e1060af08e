"""The threads of a sparse solve. The caller only waits, and so hears Ctrl-C at once."""

from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

import numpy as np

from .. import _core
from .._engine.threads import confined

T = TypeVar("T")


class Workers:
    """As many threads as the limit allows, until the end of a ``with`` block.

    A factorization cannot be interrupted. One that is abandoned ends in the background.
    """

    def __init__(self) -> None:
        self._pool = ThreadPoolExecutor(_core.thread_limit(), "mateq")
        self.dismissed = False

    def __enter__(self) -> "Workers":
        return self

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> None:
        self.dismissed = True
        self._pool.shutdown(wait=kind is not KeyboardInterrupt, cancel_futures=True)

    def run(self, jobs: Iterable[Callable[[], T]]) -> list[T]:
        """The results, in order. They do not depend on the number of threads."""
        futures = [self._pool.submit(_quietly, job) for job in jobs]
        return [future.result() for future in futures]


def _quietly(job: Callable[[], T]) -> T:
    with confined(), np.errstate(all="ignore"):
        return job()
