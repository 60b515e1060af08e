"""Keep arrays on disk, so that a reference is computed once for all runs."""

from __future__ import annotations

import hashlib
import os
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from .equations import Array

#: The environment variable that names the folder of the cache.
CACHE_VARIABLE = "MATEQ_GALLERY_CACHE"
DEFAULT_CACHE = Path(__file__).resolve().parents[2] / "build" / "gallery"


def digest(labels: Sequence[object], arrays: Sequence[Array]) -> str:
    header = repr((*labels, [(M.shape, M.dtype.str) for M in arrays])).encode()
    return hashlib.sha256(b"".join([header, *(M.tobytes() for M in arrays)])).hexdigest()


def kept(key: str, compute: Callable[[], Mapping[str, Any]]) -> dict[str, Array]:
    """The arrays that `compute` returns by name, or did return for this key before."""
    folder = Path(os.environ.get(CACHE_VARIABLE) or DEFAULT_CACHE)
    path = folder / f"{key[:32]}.npz"
    if not path.exists():
        arrays = compute()
        folder.mkdir(parents=True, exist_ok=True)
        # Another process must never find half a file.
        draft = path.with_suffix(f".{os.getpid()}.npz")
        np.savez(draft, **arrays)
        draft.replace(path)
    with np.load(path) as stored:
        return dict(stored)
