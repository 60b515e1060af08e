import pytest

from mateq.sparse import _course


@pytest.fixture
def no_dense(monkeypatch):
    """Treat a model of a few hundred states as one that is too large for the dense solver."""
    monkeypatch.setattr(_course, "_LARGEST_DENSE", 0)
