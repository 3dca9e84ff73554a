import pytest

from tests.support.packs import kettle_run


@pytest.fixture(scope="session")
def run(tmp_path_factory):
    return kettle_run(tmp_path_factory.mktemp("run"))
