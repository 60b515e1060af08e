"""One process for each library, so that no two share a BLAS, a thread pool or a heap.

`Worker` is the driver's end. It sends a line of JSON that names a method of `Server`, and gets a
line back. Matrices travel in a file, since the two ends may have different releases of NumPy.
"""

from __future__ import annotations

import ctypes
import importlib
import importlib.metadata
import json
import os
import re
import subprocess
import sys
import time
import warnings
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path
from typing import Any

import numpy as np
import pages

from .cases import Array, Case
from .errors import WrongResult, result_error
from .libraries import LIBRARIES, RIVAL
from .matrices import rival_data

#: The longest wait, in seconds, for threads to fall asleep, and the step in which they are watched.
PAUSE, GLANCE = 0.3, 0.01


def settle() -> None:
    """Wait until this process is idle: OpenBLAS and OpenMP threads spin after their work."""
    for _ in range(round(PAUSE / GLANCE)):
        before = time.process_time()
        time.sleep(GLANCE)
        if time.process_time() - before < GLANCE / 20:
            return


class WorkerError(RuntimeError):
    """A library is missing, has raised an exception or has ended its process."""


class Worker:
    """A library in a process of its own, under the given interpreter, and from `site` if given."""

    def __init__(self, library: str, python: str = sys.executable, site: str = "") -> None:
        self.library, self._python, self._site = library, python, site
        self._start()

    def _start(self) -> None:
        folders = self._site, str(pages.ROOT / "benchmarks"), os.environ.get("PYTHONPATH")
        try:
            self._process = subprocess.Popen(
                [self._python, "-m", "speed.worker"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                text=True,
                env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, folders))},
            )
        except OSError as error:
            raise WorkerError(str(error)) from None
        try:
            self.version: str = self._ask("open", self.library, self._site)
        except WorkerError:
            self.close()
            raise

    def load(self, case: Case, path: Path) -> list[str]:
        """Prepare a case whose matrices are in `path`; return the library's methods for it."""
        if self._process.poll() is not None:  # The previous case made it crash.
            self.close()
            self._start()
        return list(self._ask("load", asdict(case), str(path)))

    def time(self, method: str, calls: int = 1, *, memory: bool = False) -> dict[str, Any]:
        """Return the mean `seconds` of some calls, their backward `error` and the peak `bytes`."""
        return dict(self._ask("time", method, calls, memory))

    def close(self) -> None:
        """End the process."""
        self._process.kill()
        with suppress(OSError):
            self._process.communicate()

    def _ask(self, *request: object) -> Any:
        assert self._process.stdin and self._process.stdout
        line = ""
        with suppress(BrokenPipeError):
            print(json.dumps(request), file=self._process.stdin, flush=True)
            line = self._process.stdout.readline()
        if not line:
            raise WorkerError(f"its process ended with status {self._process.wait()}")
        failure, answer = json.loads(line)
        if failure:
            raise WorkerError(failure)
        return answer


class Server:
    """The library's end."""

    def open(self, library: str, site: str) -> str:
        """Import the library and return its version."""
        module, self.make_calls = LIBRARIES[library]
        self.library, self.module = library, importlib.import_module(module)
        if site and Path(self.module.__file__ or "").parent != Path(site, module):
            raise ImportError(f"there is no {module} in {site}")
        if module in ("mateq", "numpy"):
            return str(self.module.__version__)
        return importlib.metadata.version(library)

    def load(self, fields: dict[str, Any], path: str) -> list[str]:
        """Read the matrices and do whatever is not timed."""
        self.case = Case(**fields)
        with np.load(path) as stored:
            self.data, self.original = dict(stored), dict(stored)
        self.calls = self.make_calls(self.module, self.case, self.data)
        self.checked: dict[str, tuple[tuple[Array, ...], float]] = {}
        return list(self.calls)

    def time(self, method: str, calls: int, memory: bool) -> dict[str, float | None]:
        """Time a method, then check its result and that its inputs have survived."""
        call = self.calls[method]
        before = _reset_peak() if memory else None
        start = time.perf_counter()
        for _ in range(calls):
            result = call()
        seconds = (time.perf_counter() - start) / calls
        peak = None if before is None else _peak() - before
        for name, M in self.original.items():
            if not np.array_equal(self.data[name], M):
                raise RuntimeError(f"{name} was overwritten")
        error = 0.0 if self.library == "DGEMM" else self._check(method, result)
        return {"seconds": seconds, "error": error, "bytes": peak}

    def _check(self, method: str, result: Any) -> float:
        """Return the backward error, computed anew unless the result repeats bit for bit."""
        parts = tuple(map(np.array, result if isinstance(result, tuple) else [result]))
        known = self.checked.get(method)
        if known is None or not all(map(np.array_equal, parts, known[0])):
            data = rival_data(self.original) if method == RIVAL else self.original
            known = self.checked[method] = parts, result_error(self.case, data, parts)
        return known[1]


def _peak() -> int:
    """Return the peak resident memory in bytes. It includes what Fortran allocates."""
    return 1024 * int(re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0])


def _reset_peak() -> int | None:
    """Return the resident memory, which is now the peak too; None without Linux and glibc."""
    try:
        ctypes.CDLL(None).malloc_trim(0)  # Else free pages of the heap would be used unseen.
        Path("/proc/self/clear_refs").write_text("5")
        return _peak()
    except (AttributeError, OSError, TypeError):
        return None


def serve() -> None:
    """Answer requests until the driver closes the pipe."""
    channel = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)  # Whatever a library prints must stay out of the answers.
    warnings.simplefilter("ignore")  # Results are judged by their checks.
    server = Server()
    for line in sys.stdin:
        method, *args = json.loads(line)
        try:
            reply = [None, getattr(server, method)(*args)]
        except Exception as error:  # Any failure belongs in the report.
            kind = "" if isinstance(error, WrongResult) else f"{type(error).__name__}: "
            reply = [" ".join(f"{kind}{error}".split()), None]
        settle()
        print(json.dumps(reply), file=channel, flush=True)


if __name__ == "__main__":
    with suppress(KeyboardInterrupt):
        serve()
