"""The example programs: published results, every mode, bad files, and their Fortran twins."""

import os
import random
import re
import shutil
import subprocess
import sys
from itertools import product
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose

from mateq.__main__ import main

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "examples"
PROGRAMS = ["dglp", "dglphm"]
MODES = list(product([False, True], repeat=3))


@pytest.fixture
def run(tmp_path, capsys):
    """Run a Python program on the given text; return its status, output and messages."""

    def run(program, text):
        path = tmp_path / "data"
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return main([program, str(path)]), *capsys.readouterr()

    return run


def data_file(parameters, *matrices):
    words = [{"True": "T", "False": "F"}.get(str(p), str(p)) for p in parameters]
    rows = [" ".join(map(repr, row)) for M in matrices for row in np.atleast_2d(M).tolist()]
    return "\n".join(["heading", " ".join(words), *rows, ""])


def printed_matrix(output, n):
    return np.array(output.partition(" is\n")[2].split(), dtype=float).reshape(n, n)


def assert_same_output(output, expected):
    """Compare to the letter, but for the estimates: they depend on the Schur basis."""
    pattern = re.compile(r"(?:(?<=SEP =)|(?<=RCOND =)).*")
    assert pattern.sub("", output) == pattern.sub("", expected)
    assert_allclose(*(list(map(float, pattern.findall(s))) for s in (output, expected)), rtol=0.6)


def random_case(program, discr, fact, trans, n=4, job="B"):
    """Return a data file, and its result by way of the Kronecker matrix."""
    rng = np.random.default_rng([n, discr, fact, trans])
    S = np.triu(rng.uniform(-1, 1, (n, n)), 1) / n - np.diag(rng.uniform(0.3, 0.6, n))
    S[:2, :2] = [[-0.4, 0.5], [-0.5, -0.4]]
    T = np.eye(n) + np.triu(rng.uniform(-1, 1, (n, n)), 2) / n
    Q, Z = (np.linalg.qr(rng.standard_normal((n, n)))[0] for _ in range(2))
    A, E, B = Q @ S @ Z.T, Q @ T @ Z.T, rng.uniform(-1, 1, (2, n))
    junk = np.full((n, n), np.nan)
    pencil = [S + np.tril(junk, -2), T + np.tril(junk, -1), Q, Z] if fact else [A, E]

    L, R = (A, E) if trans else (A.T, E.T)
    K = np.kron(L, L) - np.kron(R, R) if discr else np.kron(L, R) + np.kron(R, L)
    Y = B.T @ B
    X = np.linalg.solve(K, -Y.ravel()).reshape(n, n)
    if program == "dglp":
        upper = discr == trans
        Y += np.tril(junk, -1) if upper else np.triu(junk, 1)
        return data_file([n, job, discr, fact, trans, upper], *pencil, Y), X
    U = np.linalg.cholesky(X[::-1, ::-1])[::-1, ::-1] if trans else np.linalg.cholesky(X).T
    return data_file([n, 2, discr, fact, trans], *pencil, B.T if trans else B), U


I2, I3 = np.eye(2), np.eye(3)
# Program, data, exit status, and the last line of the output.
ENDINGS = [
    ("dglp", "h\n1 x F F F T\n-1\n1\n4", 0, "   2.0000"),
    ("dglp", "h\n1 X F F F T\n-1\n1\n0", 0, "   0.0000"),
    ("dglp", "h\n1 X F F F T\n-1\n1\n4000", 0, "  2.0000E+003"),
    ("dglp", "h\n1 X F F F T\n-1\n1\n-200", 0, " -1.0000E+002"),
    ("dglp", "h\n1 X F F F T\n-1\n1\n4D-120", 0, "  2.0000E-120"),
    ("dglp", "h\n2 X F F F T\n-1 2* -1\n1,,,1\n2 -1D-9 /", 0, "   0.0000   0.0000"),
    ("dglp", "h\n0 X F F F T", 2, " N =     0"),
    ("dglp", "h\n2000000000 X F F F T", 2, " N = 2000000000"),
    ("dglp", "h\n1 X F F F T\n-1\n1", 2, ""),
    ("dglp", data_file([3, "X", *"FTFT"], 1 + I3, *[I3] * 4), 1, "DGLP =  3"),
    ("dglp", data_file([2, "X", *"TFFT"], np.diag([2, 0.5]), I2, I2), 1, "DGLP =  5"),
    ("dglp", data_file([2, "X", *"FFFT"], np.diag([2, -2]), I2, I2), 1, "DGLP =  6"),
    ("dglphm", "h\n0 1 F F F", 0, " The Cholesky factor U of the solution matrix is"),
    ("dglphm", "h\n1 3 F F F\n-2\n1\n2\n4\n4", 0, "   3.0000"),
    ("dglphm", "h\n-1 1 F F F", 2, " N =    -1"),
    ("dglphm", "h\n1 0 F F F", 2, " M =     0"),
    ("dglphm", data_file([3, 3, *"FTF"], 1 + I3, *[I3] * 4), 1, "DGLPHM =  3"),
    ("dglphm", data_file([2, 2, *"FTF"], -1 - I2, *[I2] * 4), 1, "DGLPHM =  5"),
    ("dglphm", data_file([2, 2, *"FFF"], I2, I2, I2), 1, "DGLPHM =  6"),
    ("dglphm", data_file([2, 2, *"TFF"], 2 * I2, I2, I2), 1, "DGLPHM =  7"),
]


@pytest.mark.parametrize("program", PROGRAMS)
def test_published_results_from_standard_input(program):
    text, expected = ((EXAMPLES / f"{program}.{end}").read_text() for end in ("dat", "out"))
    command = [sys.executable, "-m", "mateq", program]
    done = subprocess.run(command, input=text, capture_output=True, text=True, check=True)
    assert done.stderr == ""
    assert_same_output(done.stdout, expected)


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("program", PROGRAMS)
def test_every_mode(run, program, mode):
    text, expected = random_case(program, *mode)
    status, output, messages = run(program, text)
    assert (status, messages) == (0, "")
    assert_allclose(printed_matrix(output, 4), expected, rtol=0, atol=5.1e-5)


def test_long_rows_wrap_after_twenty_entries(run):
    text, expected = random_case("dglp", False, False, False, n=23)
    output = run("dglp", text)[1]
    assert [len(line) for line in output.splitlines()[-2:]] == [180, 27]
    assert_allclose(printed_matrix(output, 23), expected, rtol=0, atol=5.1e-5)


@pytest.mark.parametrize("right_side", ["", "4"])
def test_job_s_needs_no_right_side(run, right_side):
    status, output, messages = run("dglp", f"h\n1 S F F F T\n-3\n1\n{right_side}")
    assert (status, messages) == (0, "")
    assert " SEP =   6.0000\n RCOND" in output
    assert "SCALE" not in output


@pytest.mark.parametrize(("program", "text", "expected", "ending"), ENDINGS)
def test_special_values_and_failures(run, program, text, expected, ending):
    status, output, messages = run(program, text)
    assert status == expected
    assert output.splitlines()[-1].endswith(ending)
    assert bool(messages) == bool(status)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "line 1: expected a value for N, found the end of the file"),
        ("h\n3.0 B F F F T", "line 2: expected an integer for N, found '3.0'"),
        ("h\n3 Q F F F T", "line 2: expected X, S or B for JOB, found 'Q'"),
        ("h\n3 B F F F\n3.0 1.0", "line 3: expected T or F for UPPER, found '3.0'"),
        ("h\n1 B F F F T\n-1\ninf\n1", "line 4: expected a finite number for E(1,1), found 'inf'"),
        ("h\n30000 B F F F T\n900000000*0", "line 3: expected 1 to 20000000 for the repeat count"),
    ],
)
def test_bad_files(run, text, message):
    status, _, messages = run("dglp", text)
    assert status == 2
    assert message in messages


def test_a_wrong_order_gets_a_warning(run):
    text = (EXAMPLES / "dglp.dat").read_text().replace("3     B", "2     B")
    assert "warning: line 4: the numbers after A(2,2) are ignored" in run("dglp", text)[2]


def test_missing_file(tmp_path, capsys):
    assert main(["dglp", str(tmp_path / "absent.dat")]) == 2
    assert "absent.dat: No such file" in capsys.readouterr().err


@pytest.mark.parametrize("program", PROGRAMS)
def test_fuzzed_files_give_a_result_or_a_message(run, program):
    """MATEQ_FUZZ_CASES asks for a longer run."""
    rng = random.Random(program)
    seeds = [(EXAMPLES / f"{program}.dat").read_text(), random_case(program, True, True, True)[0]]
    pieces = [*",;/*'\"!#.+-\n\r\t\0 0123456789TFSXdeé", "3*", "99999*", "9" * 30, "nan", "1D308"]
    statuses = set()
    for _ in range(int(os.environ.get("MATEQ_FUZZ_CASES", "400"))):
        data = bytearray(rng.choice(seeds).encode(rng.choice(["utf-8"] * 4 + ["utf-16"])))
        for _ in range(rng.choice([1, 1, 2, 6])):
            at = rng.randrange(len(data) + 1)
            new = rng.choice([rng.choice(pieces).encode()] * 4 + [rng.randbytes(1), b""])
            data[at : at + rng.choice([0, 0, 1, 1, 9])] = new
        status, output, messages = run(program, bytes(data))
        statuses.add(status)
        assert status != 0 or not re.search(r"nan|inf|\*", output.lower()), data
        assert status != 1 or messages, data
        assert status != 2 or re.search(r"line \d+: expected", messages), data
    assert statuses >= {0, 2}


@pytest.fixture(scope="module")
def build(tmp_path_factory):
    """Build the library and the Fortran programs as a Fortran user would."""
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ.get("PATH", "")])
    for tool in "meson", "ninja", "gfortran":
        if not shutil.which(tool, path=path):
            pytest.skip(f"{tool} is not installed")
    folder = tmp_path_factory.mktemp("fortran")
    for step in ["setup", folder, "-Dpython=false", "-Dbuildtype=plain"], ["compile", "-C", folder]:
        subprocess.run(["meson", *step], cwd=ROOT, env=os.environ | {"PATH": path}, check=True)
    return folder


@pytest.mark.parametrize("program", PROGRAMS)
def test_fortran_programs_print_the_same(run, build, program):
    example = (EXAMPLES / f"{program}.dat").read_text()
    texts = [example, example.replace(" B ", " S "), example.replace("\n", "\r\n")]
    # Two builds may order the eigenvalues differently, and then have no estimate in common.
    texts += [random_case(program, *mode, job="B" if mode[1] else "X")[0] for mode in MODES]
    texts += [text + "\n" for name, text, *_ in ENDINGS if name == program]
    if program == "dglp":
        texts.append(random_case(program, True, False, True, n=23, job="X")[0])
    for text in texts:
        status, output, _ = run(program, text)
        executable = build / f"{program}_example"
        done = subprocess.run(executable, input=text, capture_output=True, text=True, check=False)
        assert done.returncode == status, text
        assert_same_output(done.stdout, output)
