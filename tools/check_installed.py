"""Check an installed mateq on any platform. It needs threadpoolctl and scipy-openblas32."""

import importlib
import importlib.metadata
import platform
import sys
import sysconfig
from pathlib import Path

import numpy as np
import threadpoolctl

# Another copy of the bundled library is loaded first, and must not take its place.
importlib.import_module("scipy_openblas32")
mateq = importlib.import_module("mateq")


def check_files() -> None:
    installed = {"/".join(path.parts[-2:]) for path in importlib.metadata.files("mateq") or []}
    notices = {f"licenses/{name}" for name in ("LICENSE", "BUNDLED.txt", "mingw.txt", "numpy.txt")}
    assert installed >= notices | {"lib/LICENSE.txt", "mateq/py.typed"}, installed
    assert not any(name.endswith(".a") for name in installed), installed


def check_gil() -> None:
    if sysconfig.get_config_var("Py_GIL_DISABLED"):
        assert not vars(sys)["_is_gil_enabled"]()


def check_own_openblas() -> None:
    pools = threadpoolctl.ThreadpoolController().select(user_api="blas").lib_controllers
    (ours,) = (pool for pool in pools if Path(pool.filepath).stem == "libopenblas_mq")
    usual = ours.num_threads
    for limit in 1, 2:
        for pool in pools:
            pool.set_num_threads(limit if pool is ours else 3 - limit)
        assert mateq._core.thread_limit() == ours.num_threads == limit
    ours.set_num_threads(usual)


def check_product() -> None:
    """A Windows build of OpenBLAS has got this order wrong, and smaller ones right."""
    A, B = np.random.default_rng(0).integers(-9, 10, (2, 384, 384)).astype(float)
    np.testing.assert_array_equal(mateq._base.arrays.multiply(A, B), A @ B)


def check_solutions() -> None:
    rng = np.random.default_rng(0)
    for n in 3, 150:
        for unit in 0, 1j:
            A, B, C, E = rng.standard_normal((4, n, n)) + unit * rng.standard_normal((4, n, n))
            A, B, E = (M / (4 * np.sqrt(n)) - np.eye(n) for M in (A, B, E))
            X = mateq.scipy.solve_sylvester(A, B, C)
            np.testing.assert_allclose(A @ X + X @ B, C, atol=1e-11)
            Y = C @ C.conj().T / n
            X = mateq.slgely(A, E, Y)
            left = A.conj().T @ X @ E
            np.testing.assert_allclose(left + left.conj().T, Y, atol=1e-11)


if __name__ == "__main__":
    check_files()
    check_gil()
    check_own_openblas()
    check_product()
    check_solutions()
    print(f"mateq works with Python {platform.python_version()} on {platform.machine()}.")
