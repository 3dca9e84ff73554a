"""A real run of each released format still opens whole. Never edit or remake these runs."""

import shutil
from pathlib import Path

import pandas as pd
import pytest

import explore
from explore.store.manifest import FORMAT_VERSION
from tests.support import cli

RELEASED = Path(__file__).parent / "released"


@pytest.fixture(params=range(1, FORMAT_VERSION + 1))
def run(request, tmp_path):
    name = f"format-{request.param}"
    return explore.load(shutil.copytree(RELEASED / name, tmp_path / name))


def test_it_gives_the_front_that_was_written_with_it(run, caplog):
    written = pd.read_csv(run.path / "front.csv")
    assert list(run.front) == list(written)
    columns = ["design_id", *run.front.select_dtypes("number")]
    pd.testing.assert_frame_equal(
        run.front[columns], written[columns], rtol=1e-12, check_dtype=False
    )
    assert (run.title, run.status, len(run.designs)) == ("Lavandería de altura", "finished", 20)
    assert run.knee["design_id"] == "cvvxmsjjxk"
    assert not caplog.records


def test_its_study_and_prices_still_mean_the_same_designs(run, caplog):
    problem = run.study.problem
    today = problem.evaluate(run.designs)
    assert today["design_id"].tolist() == run.designs["design_id"].tolist()
    assert set(run.designs) <= set(today)
    assert problem.size == run.space_size
    assert problem.scenario.economics.prices["plate.SA-516-70"].unit_price == 6.5
    assert not caplog.records


@pytest.mark.parametrize("command", ["show", "compare", "pick", "check"])
def test_commands_take_it(run, command):
    outcome = cli.explore(command, run.path)
    assert outcome.status == 0
    assert "PEN" in outcome.out
