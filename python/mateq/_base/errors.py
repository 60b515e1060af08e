"""The exceptions and warnings."""

import os
import sys
import warnings
from collections.abc import Callable, Mapping, Sequence
from contextvars import ContextVar
from dataclasses import dataclass, field

from numpy.linalg import LinAlgError

from .context import current

Index = tuple[int, ...]


@dataclass(frozen=True)
class Block:
    """The stack at hand is a block of a larger one, which begins at `origin`."""

    origin: Index = ()
    #: What takes a warning to the user, if that is not `warnings.warn`.
    relay: Callable[[str, type[Warning]], object] | None = None
    #: Where the block of each named operand begins: at zero along an axis that is broadcast.
    origins: Mapping[str, Index] = field(default_factory=dict)


_WHOLE = Block()
current_block = ContextVar("current_block", default=_WHOLE)


def in_whole_stack(index: Index, name: str = "") -> Index:
    """An index of the `current_block`, or of its operand `name`, as the user counts."""
    block = current_block.get()
    origin = (0,) * len(index) + block.origins.get(name, block.origin)
    return tuple(
        i + start for i, start in zip(index, origin[len(origin) - len(index) :], strict=True)
    )


class _Failure(LinAlgError):
    def __init__(
        self, message: str, eigenvalues: Sequence[complex] = (), index: Index = ()
    ) -> None:
        super().__init__(message)
        self.eigenvalues = tuple(eigenvalues)
        self.index = in_whole_stack(index)
        self.ierr: int | None = None


class SingularEquationError(_Failure):
    """The equation has no unique solution, or double precision finds no correct digit of it.

    Attributes
    ----------
    eigenvalues : tuple of complex
        The eigenvalues at fault.
    index : tuple of int
        Which equation of a stack; empty for a single one.
    ierr : int or None
        Penzl's code, if `dglp` or `dglphm` raised it.
    """


class UnstableError(_Failure):
    """A factor or a Gramian was asked of a matrix or pencil that is not stable.

    Or a Riccati equation has no stabilizing solution.

    The attributes are those of `SingularEquationError`.
    """


class ConvergenceError(_Failure):
    """An eigenvalue or singular value iteration failed.

    The attributes are those of `SingularEquationError`; `eigenvalues` is empty.
    """


class IllConditionedWarning(RuntimeWarning):
    """The solution is in doubt: the equation is singular to working precision, or nearly so."""


class ConvergenceWarning(RuntimeWarning):
    """`arlyap` or a function of `mateq.sparse` stopped without meeting its tolerance."""


def not_finite(message: str) -> ValueError:
    """The exception for data with NaN or Inf, which `errstate` counts as a failure."""
    error = ValueError(message)
    vars(error)["_not_finite"] = True
    return error


def is_not_finite(error: Exception) -> bool:
    return "_not_finite" in vars(error)


def warn(message: str, category: type[Warning]) -> None:
    """Issue a warning that points at the first caller outside the package."""
    for recording in current().recordings:
        recording.warned |= category is not UserWarning
    if relay := current_block.get().relay:
        relay(message, category)
        return
    package = os.path.dirname(os.path.dirname(__file__)) + os.sep
    frame, level = sys._getframe(), 1
    while frame.f_back is not None and frame.f_code.co_filename.startswith(package):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)


def at(index: Index, name: str = "") -> str:
    """The words that name one member of a stack, if there is a stack."""
    if not index:
        return ""
    index = in_whole_stack(index, name)
    return f" at index {index[0] if len(index) == 1 else index} of the stack"
