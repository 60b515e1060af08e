"""pyMOR's interfaces for matrix equations, filled with mateq's solvers.

pyMOR gives B, C and S as arrays of state vectors, so as matrices all three have n rows. An
equation with `trans` is the other one for the adjoints of A and E.
"""

# mypy: allow-subclassing-any

from collections.abc import Callable
from typing import Any

import numpy as np
import scipy.linalg
import scipy.sparse
from pymor.algorithms.to_matrix import to_matrix
from pymor.core.exceptions import NoMatchingRuleError
from pymor.operators.constructions import LowRankOperator
from pymor.solvers.matrix_equations import interface
from pymor.solvers.matrix_equations.default import MatrixEquationSolvers
from pymor.solvers.matrix_equations.equations import PositiveRiccatiEquation
from pymor.solvers.matrix_equations.utils import mat_eqn_sparse_min_size

from .. import sparse
from .._base.arrays import adjoint, multiply, norm
from .._base.errors import SingularEquationError, UnstableError
from .._base.types import Array
from .._conventions import matlab
from .._solvers.riccati import care
from ..sparse._factor import semidefinite_factor

#: A solution has no factor if its semidefinite part differs from it by more than this part.
_INDEFINITE = 1e-6

_DEFAULTS = MatrixEquationSolvers()


class _LeftToPymor(Exception):
    """mateq has no solver for this equation, or cannot have its matrices."""


def _converted(convert: Callable[..., Any], *arguments: Any) -> Any:
    try:
        return convert(*arguments)
    except (NoMatchingRuleError, NotImplementedError):
        raise _LeftToPymor from None


def _columns(vectors: Any) -> Array:
    return np.asarray(_converted(vectors.to_numpy))


def _pencil(equation: Any, adjoints: bool, form: str | None = "dense") -> tuple[Any, Any]:
    A = _converted(to_matrix, equation.A, form)
    E = None if equation.E is None else _converted(to_matrix, equation.E, form)
    return (A.conj().T, E if E is None else E.conj().T) if adjoints else (A, E)


def _sparse_pencil(equation: Any, adjoints: bool) -> tuple[Any, Any] | None:
    """None if A is dense, or below the order from which pyMOR itself iterates."""
    if equation.dim < mat_eqn_sparse_min_size():
        return None
    if _has_low_rank_term(equation.A):  # Its matrix would be dense.
        raise _LeftToPymor
    A, E = _pencil(equation, adjoints, None)
    return (A, E) if scipy.sparse.issparse(A) else None


def _has_low_rank_term(operator: Any) -> bool:
    terms = getattr(operator, "operators", ())
    return isinstance(operator, LowRankOperator) or any(map(_has_low_rank_term, terms))


def _lyapunov(equation: Any) -> Array:
    (A, E), B = _pencil(equation, equation.trans), _columns(equation.B)
    solve = matlab.lyap if equation.cont_time else matlab.dlyap
    return solve(A, multiply(B, adjoint(B)), None, E)


def _lyapunov_factor(equation: Any) -> Array:
    B = _columns(equation.B)
    if pencil := _sparse_pencil(equation, equation.trans):
        try:
            return sparse.lyapunov(pencil[0], B, pencil[1], discrete=not equation.cont_time).Z
        except SingularEquationError:  # pyMOR's iteration takes it, if B has been projected.
            raise _LeftToPymor from None
    A, E = _pencil(equation, equation.trans)
    U = (matlab.lyapchol if equation.cont_time else matlab.dlyapchol)(A, B, E)
    # A second-order model uses only the first half of the columns, so the largest must come first.
    near_one = U / (norm(U, "M") or 1)
    V = scipy.linalg.eigh(multiply(near_one, adjoint(near_one)), driver="evd")[1]
    return multiply(adjoint(U), V[:, ::-1])


def _inputs_and_outputs(equation: Any) -> tuple[Array, Array]:
    """B and C of the regulator's equation, which is pyMOR's with `trans`."""
    B, C = (equation.B, equation.C) if equation.trans else (equation.C, equation.B)
    return _columns(B), adjoint(_columns(C))


def _riccati(equation: Any) -> Array:
    (A, E), (B, C) = _pencil(equation, not equation.trans), _inputs_and_outputs(equation)
    R = np.eye(B.shape[1]) if equation.R is None else equation.R
    S = None if equation.S is None else _columns(equation.S)
    sign = -1 if isinstance(equation, PositiveRiccatiEquation) else 1
    return care(A, B, multiply(adjoint(C), C), sign * R, S, E).X


def _riccati_factor(equation: Any) -> Array:
    if pencil := _sparse_pencil(equation, not equation.trans):
        if equation.S is not None:
            raise _LeftToPymor
        B, C = _inputs_and_outputs(equation)
        return sparse.care(pencil[0], B, C=C, R=equation.R, E=pencil[1]).Z
    return _dense_riccati_factor(equation)


def _dense_riccati_factor(equation: Any) -> Array:
    X = _riccati(equation)
    Z = semidefinite_factor(X)
    if norm(X - multiply(Z, adjoint(Z))) > _INDEFINITE * norm(X):
        raise UnstableError(
            "the stabilizing solution of this Riccati equation is not positive semidefinite, "
            "so it has no factor"
        )
    return Z


class _Solver:
    """Solves with `function`, and leaves the rest to pyMOR's default for the same `slot`."""

    slot: str
    function: Callable[[Any], Array]

    def _solve(self, equation: Any) -> Any:
        try:
            M = self.function(equation)
        except _LeftToPymor:
            return getattr(_DEFAULTS, self.slot).solve(equation)
        return equation.A.source.from_numpy(M) if self.slot.endswith("_lr") else M


class Lyapunov(_Solver, interface.LyapunovSolver):
    slot, function = "lyapunov", staticmethod(_lyapunov)


class LyapunovFactor(_Solver, interface.LyapunovSolverLR):
    slot, function = "lyapunov_lr", staticmethod(_lyapunov_factor)


class Riccati(_Solver, interface.RiccatiSolver):
    slot, function = "riccati", staticmethod(_riccati)


class RiccatiFactor(_Solver, interface.RiccatiSolverLR):
    slot, function = "riccati_lr", staticmethod(_riccati_factor)


class PositiveRiccati(_Solver, interface.PositiveRiccatiSolver):
    slot, function = "positive_riccati", staticmethod(_riccati)


class PositiveRiccatiFactor(_Solver, interface.PositiveRiccatiSolverLR):
    slot, function = "positive_riccati_lr", staticmethod(_dense_riccati_factor)


def solvers() -> Any:
    """mateq's Lyapunov and Riccati solvers, for a pyMOR model's `matrix_equation_solvers`.

    Large sparse equations go to `mateq.sparse`, and the others to the dense solvers. pyMOR keeps
    its Sylvester equations, and any whose operators cannot be turned into matrices.

    Returns
    -------
    pymor.solvers.matrix_equations.default.MatrixEquationSolvers

    Examples
    --------
    >>> import numpy as np, mateq.pymor
    >>> from pymor.models.iosys import LTIModel
    >>> A, B, C = np.diag([-1.0, -2]), np.ones((2, 1)), np.ones((1, 2))
    >>> model = LTIModel.from_matrices(A, B, C, matrix_equation_solvers=mateq.pymor.solvers())
    >>> model.hsv().round(4)
    array([0.731, 0.019])
    """
    return MatrixEquationSolvers(**{kind.slot: kind() for kind in _Solver.__subclasses__()})
