import sys
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import explore
from explore.inputs import ENGINE_NAMES
from objectives import Line, Year
from tests.support import cli
from tests.support.kettle import Kettle

SOUND_RATE = Kettle.rate
SMALL = {"design.insulation": ["50 mm", "100 mm"], "design.grade": "SA-516-70"}
SMALL["design.diameter"] = {"from": "700 mm", "to": "1500 mm", "step": "100 mm"}
SMALL["design.wall"] = {"from": "4 mm", "to": "20 mm", "step": "2 mm"}


@pytest.fixture(autouse=True)
def fussy_kettle(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("explore.running._draw", lambda _, path: path.touch())
    cli.write_kettle_study()
    rate = Kettle.rate

    def refuse_wide_drums(self, designs):
        if (widest := designs["diameter"].max()) > 1.25:
            raise ArithmeticError(f"no root at {widest:g} m")
        return rate(self, designs)

    monkeypatch.setattr(Kettle, "rate", refuse_wide_drums)


@pytest.mark.parametrize("engine", ENGINE_NAMES)
def test_designs_that_raise_are_marked_and_the_search_goes_on(engine, caplog):
    run = explore.run("kettle.toml", engine=engine, evaluations=120, overrides=SMALL)
    narrow = {**SMALL, "design.diameter": {**SMALL["design.diameter"], "to": "1200 mm"}}
    untroubled = explore.run("kettle.toml", engine="grid", overrides=narrow)
    pd.testing.assert_frame_equal(run.front, untroubled.front)

    (reason,) = [why for why in run.broken_limits if "ArithmeticError at test_model_errors" in why]
    assert f"{reason} on {run.broken_limits[reason]} designs" in caplog.text
    wide = run.designs.query("diameter_mm > 1250")
    assert len(wide) == run.broken_limits[reason] or engine == "grid"
    assert wide["violations"].tolist() == [
        f"{reason} (no root at {mm / 1e3:g} m)" for mm in wide["diameter_mm"]
    ]
    assert not wide["feasible"].any()


def test_model_that_always_raises_is_shown_where():
    outcome = cli.explore("run", "kettle.toml", "--set", "design.diameter=1400 mm")
    assert outcome.status == 1
    assert "no root at 1.4 m" in " ".join(outcome.out.split())
    assert "Mend the model" in outcome.out
    assert "model: the model raised ArithmeticError at" in cli.refusal("check", "kettle-1")


def test_model_that_exits_is_one_that_raises(monkeypatch):
    monkeypatch.setattr(Kettle, "rate", lambda self, designs: sys.exit(0))
    outcome = cli.explore("run", "kettle.toml", "--evaluations", 5, "--no-polish")
    assert (outcome.status, explore.load("kettle-1").status) == (1, "finished")
    assert "the model raised SystemExit at test_model_errors.py" in outcome.err


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        (None, "returns NoneType"),
        ({"figures": {"water_volume": 1}}, "leaves out the output 'casing_loss'"),
        ({"parts": {}}, "leaves out the part 'shell'"),
        ({"bill": [Line("vessel", "Lid", "lid", 1)]}, "bills 'lid', which has no price"),
        ({"bill": [Line("lids", "Lid", "plate.SA-516-70", 1)]}, "bills the unknown group 'lids'"),
        ({"year": Year(fuel_j=np.ones((5, 1)))}, "gives the year's fuel_j the shape (5, 1)"),
        ({"faults": {"leaks": np.ones(6)}}, "gives 'leaks' the shape (6,) in a batch of 5"),
    ],
)
def test_rating_that_cannot_be_used_is_explained(changes, cause, monkeypatch):
    monkeypatch.setattr(Kettle, "rate", lambda *a: changes and replace(SOUND_RATE(*a), **changes))
    assert f"model: Kettle.rate() {cause}" in cli.refusal("run", "kettle.toml", "--evaluations", 5)
