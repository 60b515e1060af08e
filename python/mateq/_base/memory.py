"""The refusal of a problem that cannot fit in the machine's memory, and large workspaces.

Linux grants more memory than it has, and ends the process when that is used. So the size is
compared beforehand, with a need that is never overstated.
"""

import contextlib
import ctypes
import functools
import math
import mmap
import os
import re
import sys
from pathlib import Path
from typing import Any

import numpy as np

from .types import Array

#: No machine is asked about less than this many bytes.
_SURELY_FITS = 2**27

#: So many scalars take far longer to work on than to map.
_LARGE_BLOCK = 2**20

#: Where Linux has its ``proc`` and ``sys``.
_ROOT = Path("/")


@functools.cache
def capacity() -> float:
    """The bytes of memory and swap space that this process may use; infinite if unknown."""
    size = _commit_limit() if sys.platform == "win32" else _memory_and_swap()
    return size if size > 0 else math.inf


def _commit_limit() -> int:
    """What Windows lets this process commit, in memory and paging files; 0 if unknown."""
    # MEMORYSTATUSEX in 64-bit words. It begins with its size, and ullTotalPageFile is the fourth.
    status = (ctypes.c_uint64 * 8)(64)
    kernel32 = vars(ctypes)["WinDLL"]("kernel32")
    return int(status[3]) if kernel32.GlobalMemoryStatusEx(status) else 0


def _memory_and_swap() -> float:
    memory, swap = math.inf, 0.0
    with contextlib.suppress(OSError, ValueError):
        if (pages := os.sysconf("SC_PHYS_PAGES")) > 0:
            memory = pages * os.sysconf("SC_PAGE_SIZE")
    if found := re.search(r"SwapTotal:\s*(\d+)", _read("proc/meminfo")):
        swap = 1024 * int(found[1])
    memory = min(memory, _limit("", "memory.max"), _limit("memory", "memory.limit_in_bytes"))
    swap = min(swap, _limit("", "memory.swap.max"))
    return min(memory + swap, _limit("memory", "memory.memsw.limit_in_bytes"))


def _limit(controller: str, name: str) -> float:
    """The least value of the file `name` in this process's cgroup and in those above it.

    The `controller` is "memory" for cgroups of version 1, and empty for version 2. A container
    may have its own cgroup mounted at the top, and then lacks the folders of the path.
    """
    line = re.search(rf"^\d+:{controller}:/(.*)", _read("proc/self/cgroup"), re.MULTILINE)
    own = Path(line[1] if line else "")
    texts = (_read("sys/fs/cgroup", controller, group, name) for group in (own, *own.parents))
    return min((int(text) for text in texts if text.strip().isdecimal()), default=math.inf)


def _read(*parts: str | Path) -> str:
    """The text of a file of the system; empty if it cannot be read."""
    try:
        return os.fsdecode(_ROOT.joinpath(*parts).read_bytes())
    except OSError:
        return ""


def require(size: int, what: str, remedy: str = "") -> None:
    """Raise MemoryError unless `size` bytes, for the purpose `what`, can be had."""
    if size > _SURELY_FITS and size > capacity():
        raise MemoryError(
            f"{what} needs at least {size / 2**30:,.1f} GiB of memory, "
            f"but this machine has {capacity() / 2**30:,.1f} GiB{remedy}"
        )


def transient(length: int, dtype: np.dtype[Any]) -> Array:
    """Workspace that goes back to the system when it is dropped.

    `malloc` would keep a large block, and often could not use it for the arrays that follow.
    """
    if length >= _LARGE_BLOCK:
        with contextlib.suppress(OSError):
            return np.frombuffer(mmap.mmap(-1, length * dtype.itemsize), dtype)
    return np.empty(length, dtype)
