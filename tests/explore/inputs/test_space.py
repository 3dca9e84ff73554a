import math

import pytest

from explore.inputs import read_study
from objectives import Input, Limit, units
from tests.support.kettle import Kettle


def test_setting_one_input_keeps_the_rest_of_the_default_space(study):
    problem = study("design.wall=8 mm").problem
    assert list(problem.swept) == ["diameter", "insulation", "grade"]
    assert problem.fixed == {"wall": 0.008}


def test_a_design_table_sweeps_only_what_it_lists(study_file):
    with study_file.open("a", encoding="utf-8") as file:
        file.write('[design]\nwall = ["6 mm", "4 mm"]\nlength = "2 m"')
    assert read_study(study_file).problem.swept == {"wall": (0.004, 0.006)}
    assert read_study(study_file).problem.fixed == {"length": 2.0}
    assert read_study(study_file, ["design.length=sized"]).problem.fixed == {}


@pytest.mark.parametrize(
    ("span", "metres"),
    [
        ('{from="1 m", to="1.3 m"}', (1, 1.1, 1.2, 1.3)),
        ('{from="1 m", to="2 m", step="400 mm"}', (1, 1.4, 1.8)),
        ("{from=1 ft, to=3 ft, step=12 in}", (0.3048, 0.6096, 0.9144)),
    ],
)
def test_ranges_reach_but_never_pass_their_end(study, span, metres):
    assert study(f"design.length={span}").problem.swept["length"] == metres


def test_the_default_space_follows_an_overridden_duty(study, monkeypatch):
    def scaled(self):
        return {"length": [self.scenario.duty.steam_kg_s * n for n in (1.125, 2, 3)]}

    monkeypatch.setattr(Kettle, "default_space", scaled)
    assert study("duty.steam=3.6 t/h").problem.swept == {"length": (1.125, 2, 3)}


def test_numbers_given_for_a_text_input_become_text(study, monkeypatch):
    schedule = Input("schedule", units.TEXT, "", default="40", choices=("10", "40", "80"))
    monkeypatch.setattr(Kettle, "inputs", (*Kettle.inputs, schedule))
    assert study("design.schedule=80").problem.fixed == {"schedule": "80"}
    assert study("design.schedule=[10, 40.0]").problem.swept["schedule"] == ("10", "40")


@pytest.mark.parametrize(
    ("changes", "limit"),
    [
        (["limits.water_volume.max=2000 L"], Limit(0.5, 2)),
        (["limits.water_volume_m3={min=1, max=1.125}"], Limit(1, 1.125)),
        (["limits.water_volume.max=2 m3", "limits.water_volume.min=off"], Limit(-math.inf, 2)),
        (["limits.water_volume=off"], Limit()),
    ],
)
def test_limits_merge_with_the_models_side_by_side(study, changes, limit):
    merged = study(*changes).problem.limits["water_volume"]
    assert (merged.min, merged.max) == pytest.approx((limit.min, limit.max))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ("design.diamter=1 m", "design.diamter: the model has no such input. Write 'diameter'"),
        ("design.wall=50 mm", "Use a value from 2 mm to 40 mm"),
        ("design.wall=8", '"8 mm"'),
        ("design.wall=[]", "the list is empty"),
        ("design.grade=SA-36", "design.grade: 'SA-36' is not a choice"),
        ("design.grade={from=1, to=2}", "no range"),
        ("design.wall.step=2 mm", "both ends"),
        ("design.wall={from=9 mm, to=4 mm}", "lower end first"),
        ("design.wall={from=4 mm, to=9 mm, step=0}", "step above zero"),
        ("design.wall={from=4 mm, to=9 mm, setp=1 mm}", "Write 'step'"),
        ("design.wall={from=4 mm, to=9 mm, step=1e-9 mm}", "up to 10000 values"),
        ("design.wall={from=4 mm, to=9 mm, step=1e-300 mm}", "gives 5e+300 values"),
        ("limits.water_volum.max=1 m3", "Write 'water_volume'"),
        ("limits.water_volume=1 m3", "does not say min or max"),
        ("limits.water_volume.max=100 L", "min of 0.5 m3 is above the max"),
        ("limits.fabrication_cost.max=400.000", "ambiguous"),
        ("limits.fabrication_cost.max=9000 PEN", "the study is in USD"),
        ("limits.efficiency.min=85", '"85 %"'),
        ("limits.efficiency.min=85 % HHV", "is on LHV"),
    ],
)
def test_bad_spaces_and_limits(refusal, change, message):
    assert message in refusal(change)
