"""The memory that a process may use, on systems that are made up of files and mocks."""

import ctypes
import math
import os
import struct
import sys
from types import SimpleNamespace

import pytest

from mateq._base import memory

GIB = 2**30
#: What a cgroup of version 1 shows if it has no limit.
UNLIMITED = 2**63 - 4096
JOB = "slurm/uid_1000/job_7"
VERSION_1 = f"5:cpu,cpuacct:/other\n4:memory:/{JOB}/step_0\n0::/\n"
VERSION_2 = f"0::/{JOB}/step_0\n"


@pytest.fixture
def linux(tmp_path, monkeypatch):
    """The capacity in GiB with 64 GiB of memory, 8 of swap space, and the given cgroups."""
    sizes = {"SC_PHYS_PAGES": 64 * GIB // 4096, "SC_PAGE_SIZE": 4096}
    monkeypatch.setattr(memory, "_ROOT", tmp_path)
    monkeypatch.setattr(memory, "sys", SimpleNamespace(platform="linux"))
    monkeypatch.setattr(os, "sysconf", sizes.get, raising=False)

    def capacity(membership, limits):
        files = {f"sys/fs/cgroup/{name}": f"{value}\n" for name, value in limits.items()}
        files["proc/meminfo"] = f"SwapCached: 0 kB\nSwapTotal:   {8 * 2**20} kB\n"
        if membership:
            files["proc/self/cgroup"] = membership
        for name, text in files.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(text, newline="\n")
        return memory.capacity.__wrapped__() / GIB

    return capacity


@pytest.mark.parametrize(
    ("limits", "expected"),
    [
        ({}, 72),
        ({f"{JOB}/memory.max": "max", f"{JOB}/memory.swap.max": "max"}, 72),
        ({f"{JOB}/step_0/memory.max": 4 * GIB}, 12),
        ({f"{JOB}/memory.max": 4 * GIB, f"{JOB}/step_0/memory.max": "max"}, 12),
        ({"slurm/memory.max": 2 * GIB, f"{JOB}/memory.max": 4 * GIB}, 10),
        ({f"{JOB}/step_1/memory.max": GIB}, 72),
        ({f"{JOB}/memory.max": 100 * GIB}, 72),
        ({f"{JOB}/memory.max": 4 * GIB, "slurm/memory.swap.max": 0}, 4),
        ({f"{JOB}/memory.swap.max": GIB}, 65),
        ({"memory.max": 4 * GIB, "memory.swap.max": 0}, 4),
    ],
)
def test_the_least_limit_of_nested_cgroups_of_version_2(linux, limits, expected):
    assert linux(VERSION_2, limits) == expected


@pytest.mark.parametrize(
    ("limits", "expected"),
    [
        ({"memory.limit_in_bytes": UNLIMITED}, 72),
        ({"memory.limit_in_bytes": UNLIMITED, f"{JOB}/memory.limit_in_bytes": 4 * GIB}, 12),
        ({f"{JOB}/memory.limit_in_bytes": GIB, f"{JOB}/memory.memsw.limit_in_bytes": 2 * GIB}, 2),
        ({"other/memory.limit_in_bytes": GIB}, 72),
        ({"memory.limit_in_bytes": 4 * GIB}, 12),  # a container sees its own cgroup at the top
    ],
)
def test_the_least_limit_of_nested_cgroups_of_version_1(linux, limits, expected):
    assert linux(VERSION_1, {f"memory/{name}": value for name, value in limits.items()}) == expected


def test_the_top_cgroup_counts_if_the_path_is_unknown(linux):
    assert linux(None, {"memory.max": 4 * GIB}) == 12


@pytest.mark.skipif(sys.byteorder != "little", reason="Windows is little-endian")
@pytest.mark.parametrize("succeeds", [True, False])
def test_windows_gives_its_commit_limit(monkeypatch, succeeds):
    layout = struct.Struct("<2I7Q")  # MEMORYSTATUSEX

    def status(buffer):
        assert layout.unpack(buffer)[0] == layout.size
        layout.pack_into(buffer, 0, layout.size, 50, 16 * GIB, 8 * GIB, 20 * GIB, GIB, 2**47, 1, 0)
        return succeeds

    libraries = {"kernel32": SimpleNamespace(GlobalMemoryStatusEx=status)}
    monkeypatch.setattr(memory, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(ctypes, "WinDLL", libraries.get, raising=False)
    assert memory.capacity.__wrapped__() == (20 * GIB if succeeds else math.inf)
