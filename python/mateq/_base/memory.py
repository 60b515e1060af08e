"""The refusal of a problem that cannot fit in the machine's memory.

Linux grants more memory than it has, and ends the process when that is used. So the size is
compared beforehand, with a need that is never overstated.
"""

import contextlib
import functools
import math
import os
import re
from pathlib import Path

#: No machine is asked about less than this many bytes.
_SURELY_FITS = 2**27


@functools.cache
def capacity() -> float:
    """The bytes of memory and swap space that this process may use; infinite if unknown."""
    memory, swap = math.inf, 0
    with contextlib.suppress(AttributeError, OSError, ValueError):
        memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    for limit in "memory.max", "memory/memory.limit_in_bytes":
        with contextlib.suppress(OSError, ValueError):
            memory = min(memory, int(Path("/sys/fs/cgroup", limit).read_text()))
    with contextlib.suppress(OSError, IndexError):
        found = re.findall(r"SwapTotal:\s*(\d+)", Path("/proc/meminfo").read_text())
        swap = 1024 * int(found[0])
    return memory + swap if memory > 0 else math.inf


def require(size: int, what: str, remedy: str = "") -> None:
    """Raise MemoryError unless `size` bytes, for the purpose `what`, can be had."""
    if size > _SURELY_FITS and size > capacity():
        raise MemoryError(
            f"{what} needs at least {size / 2**30:,.1f} GiB of memory, "
            f"but this machine has {capacity() / 2**30:,.1f} GiB{remedy}"
        )
