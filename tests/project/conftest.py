import pytest
from sources import include_flags


@pytest.fixture(scope="session")
def includes(tmp_path_factory):
    return include_flags(tmp_path_factory.mktemp("headers"))
