"""Solve one equation of each main kind, and show the results and their residuals."""

import time

import numpy as np
from numpy.typing import NDArray

import mateq


def show(title: str, X: NDArray[np.float64], residual: NDArray[np.float64]) -> None:
    print(f"{title}\n{X}\nresidual {np.linalg.norm(residual):.1e}\n")


def main() -> None:
    np.set_printoptions(precision=4, suppress=True)
    A = np.array([[-1.0, 3, -4], [0, 5, -2], [-4, 4, 1]])
    E = np.array([[2.0, 1, 3], [2, 0, 1], [4, 5, 1]])
    B = np.array([[2.0, -1, 7]])
    C = -B.T @ B

    X = mateq.sllyap(A, C)
    show("Lyapunov: A'X + XA = C", X, A.T @ X + X @ A - C)
    X = mateq.slgest(A, E, C)
    show("Generalized Stein: A'XA - E'XE = C", X, A.T @ X @ A - E.T @ X @ E - C)
    X = mateq.slsylv(A, E, C)
    show("Sylvester: AX + XE = C", X, A @ X + X @ E - C)
    U = mateq.slgsly(A, E, B)
    X = U.T @ U
    show("Factor of X = U'U in A'XE + E'XA = -B'B", U, A.T @ X @ E + E.T @ X @ A - C)
    rcond, sep, ferr = mateq.Lyapunov(A, E).condition(C, X)
    print(f"Its condition: rcond {rcond:.1e}, sep {sep:.1e}, error at most {ferr:.1e}\n")

    X, K, _ = mateq.care(A, B.T, np.eye(3))
    show("Riccati: A'X + XA - XB'BX + I = 0", X, A.T @ X + X @ A - K.T @ K + np.eye(3))

    try:
        mateq.sllyap(np.diag([1, -1]), np.eye(2))
    except mateq.SingularEquationError as error:
        print(f"No solution is no result: {error}\n")

    n = 500
    A = np.random.default_rng(0).standard_normal((n, n)) / np.sqrt(n) - 1.5 * np.eye(n)
    start = time.perf_counter()
    X = mateq.sllyap(A, -np.eye(n))
    seconds = time.perf_counter() - start
    residual = np.linalg.norm(A.T @ X + X @ A + np.eye(n)) / np.linalg.norm(X)
    print(f"Order {n} in {seconds:.2f} s, with a relative residual of {residual:.1e}")


if __name__ == "__main__":
    main()
