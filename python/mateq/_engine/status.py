"""The core's report in words: an exception with the eigenvalues at fault, or a warning."""

from collections.abc import Callable

import numpy as np

from .._base import checks as check
from .._base import codes as code
from .._base.arrays import EPS, first_index, is_tiny, nans
from .._base.context import current
from .._base.errors import (
    IllConditionedWarning,
    Index,
    SingularEquationError,
    UnstableError,
    at,
    warn,
)
from .._base.reports import add_core_report, revise_report
from .._base.types import Array
from .driver import Outcome, RightSide, solve_quietly
from .equation import Equation
from .pencil import eigenvalues_of, not_reduced

_DOUBTS = {
    code.UNDERFLOWED: "the solution{at} underflows; scale the right side",
    code.SMALL_ENTRIES: "the solution{at} spans too wide a range: its smallest rows and columns "
    "may be accurate only against its largest entries",
    code.LARGE_RESIDUAL: "the solution{at} has a large backward error: the data span too wide a "
    "range for double precision{remedy}",
    code.INACCURATE: "refinement{at} stalled at a relative error of about {error:.0e}: the "
    "equation is too ill-conditioned",
    code.NEARLY_SINGULAR: "the equation{at} is singular to working precision; the solution may "
    "have no correct digits",
}


def solve(equation: Equation, task: int, rhs: RightSide, refine: int = code.AS_NEEDED) -> Array:
    """The solution or its factor, or an exception; with a warning if it is in doubt."""
    return conclude(equation, task, rhs, refine, solve_quietly(equation, task, rhs, refine))


def conclude(equation: Equation, task: int, rhs: RightSide, refine: int, outcome: Outcome) -> Array:
    """The second half of `solve`."""
    if outcome.status == code.NOT_HERMITIAN:
        return solve(equation, check.symmetry_task(rhs.names, rhs.C, True, refine), rhs, refine)
    if current().recordings:
        add_core_report(outcome.reports, code.UNSTABLE if task in code.FACTORS else code.SINGULAR)
    if outcome.status >= code.FAILED:
        fail(lambda: failure(equation, task, rhs, outcome), outcome.reports, outcome.X)
    if outcome.status:
        warn_of(outcome.reports, refine)
    return outcome.X


def fail(exception: Callable[[], Exception], reports: Array, *results: Array) -> None:
    """Raise, unless the user has asked for NaN in the results of each member that has failed."""
    if (reports["status"] == code.NO_MEMORY).any():
        index = first_index(reports["status"] == code.NO_MEMORY)
        raise MemoryError(f"there is not enough memory to solve the equation{at(index)}")
    if not current().lenient:
        raise exception()
    for M in results:
        M[reports["status"] >= code.FAILED] = nans(M.dtype)


def underflows(X: Array, source: Array, reported: bool = False) -> bool:
    """Whether all of a result is lost, with a warning if so. Only a zero `source` gives zero.

    If the call has been `reported` already, its report is revised.
    """
    # One entry spares most results the search.
    if not X.size or (X.ndim == 2 and abs(X.item(0).real) > 1e-30):
        return False
    lost = is_tiny(X) & source.any(axis=(-2, -1))
    if lost.any():
        if reported:
            revise_report(lost, code.UNDERFLOWED)
        warn_of_doubt(code.UNDERFLOWED, first_index(lost))
    return bool(lost.any())


def warn_of_doubt(status: int, index: Index = (), **details: object) -> None:
    category = RuntimeWarning if status == code.UNDERFLOWED else IllConditionedWarning
    warn(_DOUBTS[status].format(at=at(index), **details), category)


def warn_of(reports: Array, refine: int) -> None:
    """One warning for each kind of doubt, about its first member."""
    for status in sorted(set(_DOUBTS) & set(np.unique(reports["status"]).tolist()), reverse=True):
        index = first_index(reports["status"] == status)
        error = 2.0 ** int(reports["error"][index])
        remedy = "; leave out refine=False" if refine == code.NEVER else ""
        warn_of_doubt(status, index, error=error, remedy=remedy)


def common_failure(status: int, index: Index, name: str = "") -> Exception | None:
    """The exception, if it is one that any kind of equation may meet. `name` is what is reduced."""
    if status == code.OVERFLOWED:
        return OverflowError(f"the solution{at(index)} does not fit in double precision")
    if status == code.NOT_REDUCED:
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
    index = first_index(outcome.reports["status"] >= code.FAILED)
    report = code.Report(*outcome.reports[index].tolist())
    name = left.name if left is right else f"{left.name} or {right.name}"
    if error := common_failure(report.status, index, name):
        return error
    first, second = (
        outcome.work.view(float)[start : start + 3 * side.order].reshape(3, -1)
        for start, side in ((0, left), (3 * left.order, right))
    )
    if report.status == code.UNSTABLE:
        return _unstable(equation, first, index)
    a, b = eigenvalues_of(first, left.flipped), eigenvalues_of(second, right.flipped)
    coupled = task in (code.COUPLED_PAIR, code.DUAL_PAIR)
    if report.status == code.SINGULAR:
        pair = complex(a[report.first - 1]), complex(b[report.second - 1])
        cause = _clash(equation, coupled, *pair)
        return SingularEquationError(f"the equation{at(index)} is singular: {cause}", pair, index)
    if task in code.FACTORS:
        return barely_stable(equation, a, index)
    pair = _nearest_clash(equation, coupled, a, b)
    return SingularEquationError(
        f"refinement finds no correct digit in the solution{at(index)}: the equation is singular, "
        "or too ill-conditioned for double precision; the eigenvalues that come nearest to "
        f"cancelling are {show(pair[0])} and {show(pair[1])}",
        pair,
        index,
    )


def barely_stable(equation: Equation, eigenvalues: Array, index: Index = ()) -> UnstableError:
    """For a pencil that looks stable, but whose Gramians the data do not determine."""
    nearest = complex(
        eigenvalues[np.argmax(abs(eigenvalues) if equation.discrete else eigenvalues.real)]
    )
    boundary = "unit circle" if equation.discrete else "imaginary axis"
    return UnstableError(
        f"{equation.left.name}{at(index)} is not stable to working precision: the equation for its "
        f"Gramian is singular to rounding; the eigenvalue nearest to the {boundary} is "
        f"{show(nearest)}",
        [nearest],
        index,
    )


def _nearest_clash(
    equation: Equation, coupled: bool, left: Array, right: Array
) -> tuple[complex, complex]:
    """The eigenvalue of each side for which the operator's eigenvalue is smallest."""
    conjugated = equation.left.flipped == equation.right.flipped and not coupled
    b = right.conj() if conjugated else right

    def pivots(a: complex) -> Array:
        pivot = a * b + equation.sign if equation.discrete else a + equation.sign * b
        return np.asarray(np.nan_to_num(abs(pivot), nan=0.0))

    with np.errstate(all="ignore"):
        a = min(left.tolist(), key=lambda a: pivots(a).min())
        return a, complex(right[np.argmin(pivots(a))])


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
