"""The solvers as one step of `torch.compile`, whose front end cannot follow a forward derivative.

Its later stages trace that step down to the operators. This module is imported only while
compiling, since it loads the compiler, which takes as long as PyTorch itself.
"""

from typing import Any

import torch

from .solvers import solve_in
from .torch import Torch, uncompiled


def solve(*options: Any, **given: Any) -> torch.Tensor:
    X: torch.Tensor = uncompiled(solve_in)(Torch(), *options, **given)
    return X


torch.compiler.allow_in_graph(solve)
