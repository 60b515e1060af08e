"""Feed mateq entries from the whole exponent range, and DGLP and DGLPHM NaN and Inf.

    python tests/fuzz.py --seconds 60            # from a random case on
    python tests/fuzz.py --first 1234 --count 1  # one case again

A case depends only on its number. It may end in a finite result, a documented exception or a
documented warning. A crash, a hang, any output, another exception or warning, and a result that is
silently not finite are faults. The cases run in a child process, so that all of these are seen.
"""

import argparse
import faulthandler
import itertools
import os
import random
import subprocess
import sys
import tempfile
import time
import warnings
from pathlib import Path

import numpy as np

import mateq
from mateq import _core

PATIENCE = 120  # seconds for one case
ERRORS = mateq.SingularEquationError, mateq.UnstableError, mateq.ConvergenceError, OverflowError
WARNINGS = mateq.IllConditionedWarning, mateq.ConvergenceWarning
EXTREMES = 5e-324, 2.3e-308, 1e-154, 1.0, 1e154, 1.7e308


class Case:
    """The random data of one case."""

    def __init__(self, number):
        self.rng = np.random.default_rng(number)
        self.complex, self.discrete, self.trans = self.flag(0.3), self.flag(), self.flag()
        self.n, self.m = self.order(), self.order()

    def flag(self, chance=0.5):
        return bool(self.rng.random() < chance)

    def pick(self, *choices):
        return choices[self.rng.integers(len(choices))]

    def order(self):
        """Mostly small, but also beyond each order at which an algorithm changes."""
        if self.flag(0.95):
            return int(self.rng.integers(1, 9))
        return self.pick(17, 27, 27, 34, 34, 50, 67, 80, 130 if self.flag(0.3) else 27)

    def matrix(self, m, n):
        """Entries with exponents of their own, of their rows and columns, or all alike."""
        rng, span = self.rng, self.pick(1, 30, 150, 307, 307)
        powers = self.pick(
            rng.uniform(-span, span, (m, n)),
            (rng.uniform(-span, span, (m, 1)) + rng.uniform(-span, span, n)) / 2,
            rng.uniform(-span, span, 3)[rng.integers(3, size=(m, n))],
            np.full((m, n), rng.uniform(-span, span)),
        )
        M = 10.0**powers
        if self.flag(0.15):
            M = np.where(rng.random((m, n)) < 0.3, rng.choice(EXTREMES, (m, n)), M)
        M *= rng.choice([-1, 1], (m, n)) * (rng.random((m, n)) < self.pick(1, 1, 0.7, 0.3))
        return M * np.exp(1j * rng.uniform(0, 6.3, (m, n))) if self.complex else M

    def hermitian(self, n):
        M = self.matrix(n, n)
        return np.triu(M, 1) + np.triu(M, 1).conj().T + np.diag(M.diagonal().real)

    def schur_form(self, n):
        """Quasitriangular and, but for rounding, stable."""
        M = self.matrix(n, n)
        S, d = np.triu(M, 1), -abs(M.diagonal())
        if self.discrete:
            d = np.where(d > -1, d, 1 / np.minimum(d, -1)) / 2
        np.fill_diagonal(S, d)
        for k in range(self.pick(0, 1), n - 1, 2):
            if S[k, k + 1] and not self.complex and self.flag():
                above = S[k, k + 1]
                below = self.pick(abs(M[k + 1, k]), abs(above))
                if self.discrete:
                    below = min(below, 0.5 / max(abs(above), 1e-300))
                S[k + 1, k], S[k + 1, k + 1] = -np.sign(above) * below, S[k, k]
        return S

    def pencil(self, n):
        kind = self.pick("full", "schur", "schur", "permuted", "hermitian", "definite")
        if kind == "full":
            return self.matrix(n, n), self.matrix(n, n)
        if kind == "hermitian":
            return self.hermitian(n), self.hermitian(n)
        E = np.diag(np.maximum(abs(self.matrix(n, n).diagonal()), 1e-300))
        if kind == "definite":
            if self.flag():  # a mass matrix in wild units
                root = np.sqrt(E.diagonal())
                E = root[:, None] * (np.eye(n) + 1) / 2 * root
            return self.hermitian(n), E
        E = self.pick(np.eye(n), E, E + np.triu(self.matrix(n, n), 1))
        p = self.rng.permutation(n) if kind == "permuted" else np.arange(n)
        return self.schur_form(n)[p][:, p], E[p][:, p]


def public_call(case):
    """A public function, with its arguments and its options."""
    n, m, discrete, trans = case.n, case.m, case.discrete, int(case.trans)
    (A, E), (B, F) = case.pencil(n), case.pencil(m)
    Y, G, H = case.hermitian(n), case.matrix(n, m), case.matrix(n, m)
    K = G if trans else G.T
    factor = {"trans": trans, "balance": case.flag(0.7)}
    solve = factor | {"refine": case.flag(0.2)}
    system = (A, G, H.T), {"E": case.pick(None, E), "discrete": discrete}
    riccati = A, G, Y, case.pick(None, case.hermitian(m)), case.pick(None, H), system[1]["E"]
    calls = [
        (mateq.slstei if discrete else mateq.sllyap, (A, Y), solve),
        (mateq.slgest if discrete else mateq.slgely, (A, E, Y), solve),
        (mateq.slstst if discrete else mateq.slstly, (A, K), factor),
        (mateq.slgsst if discrete else mateq.slgsly, (A, E, K), factor),
        (mateq.sldsyl if discrete else mateq.slsylv, (A, B, G), solve),
        (mateq.slgesg, (A, E, B, F, G, H), solve),
        (mateq.gsylv, (A, B, E, F, G), {"refine": solve["refine"]}),
        (case.pick(mateq.gramians, mateq.hankel_singular_values), *system),
        (mateq.dare if discrete else mateq.care, riccati, {"refine": solve["refine"]}),
        (complex_right_side, (A.real, case.pick(None, E.real), discrete, 1j * Y), {}),
    ]
    if not case.complex:
        options = {"discr": discrete, "trans": case.trans}
        calls += [(mateq.dglp, (A, E, Y), options), (mateq.dglphm, (A, E, K), options)]
    return case.pick(*calls)


def complex_right_side(A, E, discrete, C):
    return mateq.Lyapunov(A, E, discrete).solve(C)


def finite(result):
    if isinstance(result, mateq.DglpResult | mateq.DglphmResult):
        result = result[:2]
    parts = result if isinstance(result, tuple) else (result,)
    return all(np.isfinite(part).all() for part in parts)


def try_public(case):
    with np.errstate(all="ignore"):
        function, arguments, options = public_call(case)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            result = function(*arguments, **options)
        except ERRORS:
            result = 0
        except Exception as error:
            return f"{function.__name__} raised {error!r}"
    for w in caught:
        underflow = w.category is RuntimeWarning and "underflows" in str(w.message)
        if w.category not in WARNINGS and not underflow:
            return f"{function.__name__} warned at {Path(w.filename).name}:{w.lineno}: {w.message}"
    return None if caught or finite(result) else f"{function.__name__} is silently not finite"


def try_fortran(case):
    """DGLP or DGLPHM, mostly with NaN or Inf somewhere. Success needs a finite solution."""
    case.complex = False
    n, m, fact = case.n, case.m, case.flag()
    size = max(m, n)
    with np.errstate(all="ignore"):
        A, E = case.pencil(n)
        given = np.triu(A, -1) if fact else A, E, np.eye(n), np.eye(n), case.matrix(size, size)
    a, e, q, z, x = arrays = [np.array(M, float, order="F") for M in given]
    for _ in range(case.pick(0, 1, 1, 2, size)):
        M = case.pick(*arrays)
        M[tuple(case.rng.integers(len(M), size=2))] = case.pick(np.nan, np.inf, -np.inf)
    work, iwork = np.empty(2 * n * n + 7 * n), np.empty(n * n, np.intc)
    modes, pencil, bases = (case.discrete, fact, case.trans, n), (a, n, e, n), (q, n, z, n)
    job = case.pick("X", "S", "B", None, None)
    if job:
        sides = case.flag(), x, size
        ierr = _core.dglp(job, *modes, *pencil, *sides, *bases, iwork, work, work.size)[-1]
    else:
        ierr = _core.dglphm(*modes, m, *pencil, x, size, *bases, work, work.size)[-1]
    if ierr not in (0, 1, 3, 4, 5, 6, 7) or (ierr == 0 and job != "S" and not finite(x[:n, :n])):
        return f"{'DGLP' if job else 'DGLPHM'} returned IERR = {ierr}"
    return None


def child(numbers, deadline, progress):
    """Run cases, and keep the number of the current one in the file `progress`."""
    faulthandler.enable()
    with open(progress, "wb", buffering=0) as file:
        for number in numbers:
            if time.monotonic() > deadline:
                break
            file.seek(0)
            file.write(b"%20d" % number)
            faulthandler.dump_traceback_later(PATIENCE, exit=True)
            written = os.fstat(1).st_size
            fault = (try_public if number % 4 else try_fortran)(Case(number))
            if fault or os.fstat(1).st_size > written:
                print(f"case {number}: {fault or 'printed the above'}")


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--seconds", type=float, help="how long to run; 60 without --count")
    parser.add_argument("--count", type=int, help="how many cases to run")
    parser.add_argument("--first", type=int, default=random.randrange(10**12), help="first case")
    parser.add_argument("--progress", help=argparse.SUPPRESS)
    args = parser.parse_args()
    if args.progress:
        seconds = args.seconds or (60 if args.count is None else float("inf"))
        numbers = itertools.islice(itertools.count(args.first), args.count)
        child(numbers, time.monotonic() + seconds, args.progress)
        return 0
    with tempfile.TemporaryDirectory() as folder:
        progress, log = Path(folder, "progress"), Path(folder, "log")
        progress.touch()
        command = [__file__, *sys.argv[1:], f"--first={args.first}", f"--progress={progress}"]
        with log.open("w") as file:
            run = subprocess.run([sys.executable, "-u", *command], stdout=file, stderr=file)
        last, output = progress.read_text().strip(), log.read_text(errors="replace")
    print(output, end="")
    if run.returncode:
        print(f"case {last}: the process ended with status {run.returncode}")
    failed = bool(run.returncode or output)
    print(f"cases {args.first} to {last}: {'FAULTS' if failed else 'no fault'}")
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
