import pandas as pd
import pytest

import explore
from explore.inputs import ENGINE_NAMES
from tests.support import cli
from tests.support.kettle import Kettle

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
    assert "model: the model raised ArithmeticError at" in cli.refusal("check", "kettle-1")
