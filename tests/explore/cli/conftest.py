import pytest

from tests.support.cli import write_kettle_study


@pytest.fixture(autouse=True)
def workshop(tmp_path, monkeypatch):
    """An empty folder with kettle.toml in it. Drawing takes longer than searching, so it is off."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("explore.running._draw", lambda _, path: path.touch())
    write_kettle_study()
