"""How a confined thread cuts its products for a BLAS that has no batches."""

import ctypes
import itertools
import shutil
import subprocess
import sys

import numpy as np
import pytest
from support import ROOT, H, random

#: A BLAS that passes each product on to Python.
RELAY = """
void (*relay)(int, void **);
#define GEMM(name, parts) void name(void *a, void *b, void *c, void *d, void *e, void *f, \\
    void *g, void *h, void *i, void *j, void *k, void *l, void *m) \\
    { relay(parts, (void *[]){a, b, c, d, e, f, g, h, i, j, k, l, m}); }
GEMM(dgemm_, 1)
GEMM(zgemm_, 2)
"""
#: The multiplications from which OpenBLAS turns to its pool, for real and for complex data.
POOLED = {1: 524288, 2: 65536}

pytestmark = pytest.mark.skipif(
    sys.platform != "linux" or not shutil.which("cc"), reason="needs weak symbols and a C compiler"
)


def matrix(address, rows, columns, ld, parts):
    memory = (ctypes.c_double * (parts * (ld * (columns - 1) + rows))).from_address(address)
    dtype = float if parts == 1 else complex
    return np.ndarray((rows, columns), dtype, memory, strides=(8 * parts, 8 * parts * ld))


@pytest.fixture(scope="module")
def runtime(tmp_path_factory):
    """The library, and a list that gains the size of each product against `POOLED`."""
    folder, sizes = tmp_path_factory.mktemp("runtime"), []
    (folder / "relay.c").write_text(RELAY)
    sources = [ROOT / f"fortran/runtime/{name}.c" for name in ("products", "threads")]
    options = "-shared", "-fPIC", "-pthread", "-Wl,-Bsymbolic", "-DBLAS(name)=name"
    subprocess.run(
        ["cc", *options, *sources, "relay.c", "-o", "runtime.so"], cwd=folder, check=True
    )
    library = ctypes.CDLL(str(folder / "runtime.so"))

    @ctypes.CFUNCTYPE(None, ctypes.c_int, ctypes.POINTER(ctypes.c_void_p))
    def gemm(parts, at):
        m, n, k, lda, ldb, ldc = (
            ctypes.c_int.from_address(at[i]).value for i in (2, 3, 4, 7, 9, 12)
        )
        alpha, beta = (matrix(at[i], 1, 1, 1, parts) for i in (5, 10))
        plain_a, plain_b = (ctypes.string_at(at[i], 1) == b"N" for i in (0, 1))
        A = matrix(at[6], m, k, lda, parts) if plain_a else H(matrix(at[6], k, m, lda, parts))
        B = matrix(at[8], k, n, ldb, parts) if plain_b else H(matrix(at[8], n, k, ldb, parts))
        C = matrix(at[11], m, n, ldc, parts)
        C[:] = alpha * A @ B + beta * C
        sizes.append(m * n * k / POOLED[parts])

    ctypes.c_void_p.in_dll(library, "relay").value = ctypes.cast(gemm, ctypes.c_void_p).value
    library.confine_thread_(ctypes.byref(ctypes.c_int(1)))
    yield library, sizes


@pytest.mark.parametrize(("m", "n", "k"), [(131, 97, 83), (3, 5, 70001), (9, 9001, 7)])
def test_the_parts_are_small_and_add_up(rng, runtime, m, n, k, dtype):
    library, sizes = runtime
    A, B, C = (random(rng, *shape, dtype=dtype) for shape in [(m, k), (k, n), (m, n)])
    alpha, beta = random(rng, 2, 1, dtype=dtype)
    for opa, opb in itertools.product([b"N", b"C"], repeat=2):
        a, b, c = (M.copy("F") for M in (A if opa == b"N" else H(A), B if opb == b"N" else H(B), C))
        arguments = [m, n, k, alpha, a, len(a), b, len(b), beta, c, m]
        arrays = [np.intc([x]) if isinstance(x, int) else x for x in arguments]
        sizes.clear()
        cut = library.cut_dgemm_ if dtype is float else library.cut_zgemm_
        cut(opa, opb, *(ctypes.c_void_p(x.ctypes.data) for x in arrays), 1, 1)
        assert len(sizes) > 1 and max(sizes) < 1
        assert abs(c - (alpha * A @ B + beta * C)).max() < 1e-13 * k
