import shutil

import pytest

from explore.inputs import read_study
from tests.support.weather_files import assert_is_greensboro, nsrdb, power, pvgis

GUESS = "UTC-5 is taken from its longitude"


@pytest.fixture
def named(beside):
    return lambda lines: "site.weather=" + beside("clima año.CSV", "\n".join(lines))


def test_a_guessed_zone_is_noted_until_the_study_states_one(study, named):
    weather = named(pvgis())
    assert GUESS in study(weather).notes[-1]
    stated = study(weather, "site.utc_offset=UTC-4")
    assert "time zone" not in "".join(stated.notes)
    assert_is_greensboro(stated.problem.scenario.site.weather, later=1)


def test_a_zone_with_the_wrong_sign_is_refused(refusal, named):
    assert "site.utc_offset: UTC+5 is 10 h from the sun" in refusal(
        named(pvgis()), "site.utc_offset=5"
    )


def test_gaps_are_noted_in_the_study(study, named):
    assert "gaps in 2 h" in study(named(nsrdb()[:-2])).notes[-1]


def test_a_stored_study_opens_without_its_inputs(study, study_file, named, tmp_path, monkeypatch):
    first = study(named(power(" in UTC", 5)))
    first.write(tmp_path / "run")
    shutil.rmtree(study_file.parent)
    monkeypatch.setenv("BOILER_EXPLORE_CACHE", str(tmp_path / "cache"))
    stored = read_study(tmp_path / "run" / "study.toml")
    assert_is_greensboro(stored.problem.scenario.site.weather)
    assert stored.notes == first.notes
    assert GUESS in stored.notes[-1]
    moved = read_study(tmp_path / "run" / "study.toml", ["site.weather=sand-point"])
    assert moved.problem.scenario.site.weather.utc_offset_h == -9
