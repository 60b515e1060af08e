"""The core's report in words: an exception with the eigenvalues at fault, or a warning."""

import numpy as np

from .._base import checks as check
from .._base import codes as code
from .._base.arrays import EPS, first_index, is_tiny
from .._base.errors import (
    IllConditionedWarning,
    Index,
    SingularEquationError,
    UnstableError,
    at,
    warn,
)
from .._base.types import Array
from .equation import Equation
from .pencil import eigenvalues_of, not_reduced
from .walk import Outcome, RightSide, walk


def solve(equation: Equation, task: int, rhs: RightSide, refine: int = code.AS_NEEDED) -> Array:
    """The solution or its factor, or an exception; with a warning if it is in doubt."""
    return conclude(equation, task, rhs, refine, walk(equation, task, rhs, refine))


def conclude(equation: Equation, task: int, rhs: RightSide, refine: int, outcome: Outcome) -> Array:
    """The second half of `solve`."""
    if outcome.status & code.NOT_HERMITIAN and not outcome.status & code.NOT_FINITE:
        return solve(equation, check.symmetry_task(rhs.names, rhs.C, True, refine), rhs, refine)
    if outcome.status & code.FAILURES:
        raise failure(equation, task, rhs, outcome)
    if outcome.status & code.WARNINGS:
        warn_of(outcome.reports, refine)
    return outcome.X


def blank_failures(reports: Array, *results: Array) -> None:
    """In place of an exception: the results of each member that has failed become NaN."""
    failed = reports[..., 0] & code.FAILURES != 0
    reports[failed] = 0
    for M in results:
        M[failed] = np.nan


def _warn_underflow(index: Index) -> None:
    warn(f"the solution{at(index)} underflows; scale the right side", RuntimeWarning)


def underflows(X: Array, source: Array) -> bool:
    """Whether all of a result is lost, with a warning if so. Only a zero `source` gives zero."""
    # One entry spares most results the search.
    if not X.size or (X.ndim == 2 and abs(X.item(0).real) > 1e-30):
        return False
    lost = is_tiny(X) & source.any(axis=(-2, -1))
    if lost.any():
        _warn_underflow(first_index(lost))
    return bool(lost.any())


def warn_singular(index: Index = ()) -> None:
    warn(
        f"the equation{at(index)} is singular to working precision; "
        "the solution may have no correct digits",
        IllConditionedWarning,
    )


def warn_of(reports: Array, refine: int) -> None:
    """One warning for each kind of doubt, about its first member; a member has only its worst."""
    status = reports[..., 0].copy()
    for bit in code.SUSPECT, code.INACCURATE, code.LARGE_RESIDUAL, code.UNDERFLOWED:
        concerned = status & bit != 0
        if not concerned.any():
            continue
        index = first_index(concerned)
        status[concerned] = 0
        if bit == code.SUSPECT:
            warn_singular(index)
        elif bit == code.INACCURATE and reports[index][0] & code.ONLY_SMALL_ENTRIES:
            warn(
                f"the solution{at(index)} spans too wide a range: its smallest rows and columns "
                "may be accurate only against its largest entries",
                IllConditionedWarning,
            )
        elif bit == code.INACCURATE:
            error = 2.0 ** min(0, int(reports[index][3]))
            warn(
                f"refinement{at(index)} stalled at a relative error of about {error:.0e}: "
                "the equation is too ill-conditioned",
                IllConditionedWarning,
            )
        elif bit == code.LARGE_RESIDUAL:
            remedy = "; leave out refine=False" if refine == code.NEVER else ""
            warn(
                f"the solution{at(index)} has a large backward error: "
                f"the data span too wide a range for double precision{remedy}",
                IllConditionedWarning,
            )
        else:
            _warn_underflow(index)


def common_failure(status: int, index: Index, name: str = "") -> Exception | None:
    """The exception, if it is one that any kind of equation may meet. `name` is what is reduced."""
    if status & code.NO_MEMORY:
        return MemoryError(f"there is not enough memory to solve the equation{at(index)}")
    if status & code.OVERFLOWED:
        return OverflowError(f"the solution{at(index)} does not fit in double precision")
    if status & code.NOT_REDUCED:
        return not_reduced(name, index)
    return None


def failure(equation: Equation, task: int, rhs: RightSide, outcome: Outcome) -> Exception:
    """The exception for the first member that has failed. Data that are not finite come first."""
    left, right = equation.left, equation.right
    left.check_finite()
    right.check_finite()
    for name, M in zip(rhs.names, (rhs.C, rhs.H), strict=False):
        if M is not None:
            check.finite(name, M)
    index = first_index(outcome.reports[..., 0] & code.FAILURES != 0)
    status, i, j, _ = outcome.reports[index].tolist()
    name = left.name if left is right else f"{left.name} or {right.name}"
    if error := common_failure(status, index, name):
        return error
    first, second = (
        outcome.work[start:].view(float)[: 3 * side.order].reshape(3, -1)
        for start, side in ((0, left), (3 * left.order, right))
    )
    if status & code.UNSTABLE:
        return _unstable(equation, first, index)
    pair = (
        complex(eigenvalues_of(first, left.flipped)[i - 1]),
        complex(eigenvalues_of(second, right.flipped)[j - 1]),
    )
    cause = _clash(equation, task in (code.COUPLED_PAIR, code.DUAL_PAIR), *pair)
    return SingularEquationError(f"the equation{at(index)} is singular: {cause}", pair, index)


def _unstable(equation: Equation, spectrum: Array, index: Index) -> UnstableError:
    values, beta = eigenvalues_of(spectrum, equation.left.flipped), spectrum[2]
    with np.errstate(all="ignore"):
        margin = abs(values) - 1 if equation.discrete else values.real / abs(values)
        margin[~np.isfinite(margin)] = np.inf
        faults = values[margin >= min(-4 * EPS, margin.max())].tolist()
    faults.sort(key=lambda z: (-np.abs(z) if equation.discrete else -z.real, -z.imag))
    cause = "; E is singular" if beta.min() <= len(beta) * EPS * beta.max() else ""
    return not_stable(equation.left.name, equation.discrete, faults, index, cause)


def not_stable(
    name: str, discrete: bool, faults: list[complex], index: Index = (), cause: str = ""
) -> UnstableError:
    """For the matrix or pencil `name`, and such of its unstable eigenvalues as are known."""
    region = "inside the unit circle" if discrete else "in the open left half plane"
    shown = ", ".join(map(show, faults[:4])) + ", ..." * (len(faults) > 4)
    return UnstableError(
        f"{name}{at(index)} is not stable: its eigenvalues must lie {region}, "
        f"but {f'it has {shown}' if faults else 'some do not'}{cause}",
        faults,
        index,
    )


def _clash(equation: Equation, coupled: bool, a: complex, b: complex) -> str:
    left, right = equation.left.name, equation.right.name
    if a != a or b != b:
        return f"the pencil {left if a != a else right} is singular (it has the eigenvalue 0/0)"
    if left == right:
        pair = f"the eigenvalues {show(a)} and {show(b)} of {left}"
    else:
        pair = f"the eigenvalues {show(a)} of {left} and {show(b)} of {right}"
    if equation.discrete:
        relation = f"have the product {-equation.sign}"
    else:
        relation = "add up to zero" if equation.sign > 0 else "are equal"
    if np.isinf([a, b]).any():
        return f"{pair} make it so (an infinite one belongs to a singular second matrix)"
    conjugated = equation.left.flipped == equation.right.flipped and (a.imag or b.imag)
    if conjugated and not coupled:
        relation += " when one is conjugated"
    return f"{pair} {relation}"


def show(z: complex) -> str:
    return f"{z.real:.6g}" if z.imag == 0 else f"{z:.6g}"
