"""The threads of a sparse solve. The caller only waits, and so hears Ctrl-C at once."""

import threading
from collections.abc import Callable, Iterable
from concurrent.futures import Future, wait
from contextlib import suppress
from queue import SimpleQueue
from typing import Any, TypeVar

import numpy as np

from .. import _core
from .._engine.threads import confined

T = TypeVar("T")

#: The seconds of one wait. On Windows, Ctrl-C is heard only when a wait has ended.
_WAIT = 0.1


class Workers:
    """As many threads as the limit allows, until the end of a ``with`` block.

    A factorization cannot be interrupted. One that is abandoned ends in the background.
    `ThreadPoolExecutor` would refuse all work once the main thread has ended.
    """

    def __init__(self) -> None:
        self._limit: int = _core.thread_limit()
        self._threads: list[threading.Thread] = []
        self._queue: SimpleQueue[tuple[Callable[[], Any], Future[Any]] | None] = SimpleQueue()
        self.dismissed = False

    def __enter__(self) -> "Workers":
        return self

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> None:
        self.dismissed = True
        self._queue.put(None)
        for thread in self._threads if kind is not KeyboardInterrupt else ():
            while thread.is_alive():
                thread.join(_WAIT)

    def run(self, jobs: Iterable[Callable[[], T]]) -> list[T]:
        """The results, in order. They do not depend on the number of threads."""
        tasks = [(job, Future[T]()) for job in jobs]
        with suppress(RuntimeError):  # the process may have no more threads, or may be ending
            while len(self._threads) < min(self._limit, len(tasks)):
                (thread := threading.Thread(target=self._serve, name="mateq")).start()
                self._threads.append(thread)
        if not self._threads:
            return [quietly(job) for job, _ in tasks]
        for task in tasks:
            self._queue.put(task)
        return [_result(future) for _, future in tasks]

    def _serve(self) -> None:
        while (task := self._queue.get()) and not self.dismissed:
            try:
                task[1].set_result(quietly(task[0]))
            except BaseException as error:
                task[1].set_exception(error)
            del task  # Its factorizations must not outlast their place in the budget.
        self._queue.put(None)  # for the next thread


def on_a_worker(job: Callable[[], T]) -> T:
    with Workers() as workers:
        return workers.run([job])[0]


def quietly(job: Callable[[], T]) -> T:
    """On this thread alone, and without NumPy's warnings."""
    with confined(), np.errstate(all="ignore"):
        return job()


def _result(future: Future[T]) -> T:
    while not future.done():
        wait([future], _WAIT)
    return future.result()
