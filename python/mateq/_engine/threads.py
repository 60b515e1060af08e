"""Work on threads of our own: the parts of a stack, and the two sides of a Sylvester equation.

A reduction gains little from a second BLAS thread, so two of them finish sooner on a core each.
But OpenBLAS has one pool, and two callers that both use it take longer than if they took turns.
Its limit belongs to the process and is never changed; each thread is `confined` instead.
"""

import math
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext, suppress
from typing import TypeVar

from .. import _core

T = TypeVar("T")

#: A part of a stack holds this many times the cube of the order: some 10 ms of work.
_PART = 2**20
#: Beyond this order the members of a stack take turns, and leave the threads to the BLAS.
_LARGEST_SHARED = 300


@contextmanager
def confined() -> Iterator[None]:
    """Keep the core's products, when this thread calls it, out of OpenBLAS's pool.

    The products that LAPACK makes for itself may still use it.
    """
    before = _core.confine_thread(1)
    try:
        yield
    finally:
        _core.confine_thread(before)


def side_by_side(first: Callable[[], T], second: Callable[[], T]) -> tuple[T, T]:
    outcome: list[T | Exception] = []

    def run_second() -> None:
        try:
            with confined():
                outcome.append(second())
        except Exception as error:
            outcome.append(error)

    helper = threading.Thread(target=run_second)
    try:
        helper.start()
    except RuntimeError:  # the process may have no more threads
        return first(), second()
    try:
        with confined():
            result = first()
    finally:
        helper.join()
    if isinstance(outcome[0], Exception):
        raise outcome[0]
    return result, outcome[0]


def both(first: Callable[[], T], second: Callable[[], T], count: int, order: int) -> tuple[T, T]:
    """Side by side if that pays, where each is as much work as so many members of a stack."""
    large = 2 * count * (order + 4) ** 3 >= _PART
    if large and order <= _LARGEST_SHARED and _core.thread_limit() > 1:
        return side_by_side(first, second)
    return first(), second()


def in_parts(count: int, order: int, work: Callable[[int, int], bool]) -> None:
    """Call ``work(start, stop)`` for the parts of a stack, in turn, until a call returns False.

    The parts go to all the threads that are allowed, and are short, so that Ctrl-C is heard.
    Whether a member is solved `confined` does not depend on their number. Nor do its bits, unless
    it needs one of LAPACK's factorizations.
    """
    size = (order + 4) ** 3
    shared = count > 1 and order <= _LARGEST_SHARED
    threads = min(_core.thread_limit(), count, 1 + 4 * count * size // _PART) if shared else 1
    step = math.ceil(count / threads / math.ceil(count * size / threads / _PART))
    starts, errors = iter(range(0, count, step)), []
    stop, turn = threading.Event(), threading.Lock()

    def take() -> int | None:
        with turn:  # without the GIL, a shared iterator repeats items and skips others
            return next(starts, None)

    def run() -> None:
        try:
            with confined() if shared else nullcontext():
                while not stop.is_set() and (start := take()) is not None:
                    if not work(start, min(count, start + step)):
                        stop.set()
        except BaseException as error:
            stop.set()
            errors.append(error)

    helpers = []
    try:
        for _ in range(threads - 1):
            with suppress(RuntimeError):  # the process may have no more threads
                (helper := threading.Thread(target=run)).start()
                helpers.append(helper)
        run()
    finally:
        stop.set()
        for helper in helpers:
            helper.join()
    if errors:
        raise errors[0]
