"""Fast, checked solvers for Lyapunov, Stein, Sylvester and Riccati equations.

In the docstrings ``'`` is the conjugate transpose, and ``op(M)`` is ``M``, or ``M'`` when `trans`
is set. A call returns a solution that is about as accurate as its data allow, or warns, or
raises. `mateq.scipy` and `mateq.matlab` offer the conventions of those systems, and
`mateq.problems` the test equations of the literature. `mateq.sparse`, `mateq.jax`,
`mateq.torch`, `mateq.dask`, `mateq.control` and `mateq.pymor` each need the extra of their name.
"""

import importlib as _importlib
import typing as _typing

from ._base import loading as _loading  # noqa: F401

# isort: split
from . import matlab as matlab
from . import problems as problems
from . import scipy as scipy
from ._base.errors import (
    ConvergenceError,
    ConvergenceWarning,
    IllConditionedWarning,
    SingularEquationError,
    UnstableError,
)
from ._base.exports import publish as _publish
from ._base.reports import Report, errstate, record
from ._base.results import (
    ArlyapResult,
    Condition,
    DglphmResult,
    DglpResult,
    Estimates,
    Gramians,
    HinfNorm,
    ReducedModel,
    RiccatiResult,
    RiccatiTrajectory,
)
from ._solvers.arlyap import arlyap
from ._solvers.estimators import lyapcond, steicond
from ._solvers.factors import slgsly, slgsst, slstly, slstst
from ._solvers.generalized_sylvester import gsylv, slgesg
from ._solvers.kept import Lyapunov, Sylvester
from ._solvers.lyapunov import slgely, slgest, sllyap, slstei
from ._solvers.penzl import dglp, dglphm
from ._solvers.riccati import care, dare
from ._solvers.riccati_over_time import difference_riccati, differential_riccati
from ._solvers.sylvester import sldsyl, slsylv
from ._systems.gramians import gramians, h2_norm, hankel_singular_values
from ._systems.hinf import hinf_norm
from ._systems.second_order import second_order
from ._systems.systra import systra
from ._systems.truncation import balanced_truncation

__version__ = "1.0.0"

# The submodules are left out: a star import must not shadow the name scipy.
__all__ = [
    "ArlyapResult",
    "Condition",
    "ConvergenceError",
    "ConvergenceWarning",
    "DglpResult",
    "DglphmResult",
    "Estimates",
    "Gramians",
    "HinfNorm",
    "IllConditionedWarning",
    "Lyapunov",
    "ReducedModel",
    "Report",
    "RiccatiResult",
    "RiccatiTrajectory",
    "SingularEquationError",
    "Sylvester",
    "UnstableError",
    "arlyap",
    "balanced_truncation",
    "care",
    "dare",
    "dglp",
    "dglphm",
    "difference_riccati",
    "differential_riccati",
    "errstate",
    "gramians",
    "gsylv",
    "h2_norm",
    "hankel_singular_values",
    "hinf_norm",
    "lyapcond",
    "record",
    "second_order",
    "sldsyl",
    "slgely",
    "slgesg",
    "slgest",
    "slgsly",
    "slgsst",
    "sllyap",
    "slstei",
    "slstly",
    "slstst",
    "slsylv",
    "steicond",
    "systra",
]

_publish(globals())

if _typing.TYPE_CHECKING:
    from . import sparse as sparse  # The frameworks would slow down every user's type checks.
else:

    def __getattr__(name: str) -> object:
        """The modules that need more than NumPy are imported when they are first used."""
        if name in ("sparse", "jax", "torch", "dask", "control", "pymor"):
            return _importlib.import_module(f".{name}", __name__)
        hint = f": it is mateq.matlab.{name}" if name in matlab.__all__ else ""
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}{hint}")
