import math

import numpy as np
import pandas as pd
import pytest

from explore.inputs.weather import builtin_site_file, read_weather
from objectives import DesignError, Limit, Problem
from tests.support.kettle import Kettle
from tests.support.rating import firetube, rate
from tests.support.scenarios import scenario


def test_the_objectives_follow_their_definitions():
    case = scenario(avoided_cost=100.0)
    row = rate(Kettle, case, wall_mm=10).iloc[0]
    heat_kwh = 2000 * 16 * 365 * 0.75 * (2748.2 - 165.5) / 3600  # steam tables, 4 barg
    assert row.efficiency == pytest.approx(heat_kwh / row.bought_energy_kwh_per_year, rel=1e-4)
    assert row.safety_margin == pytest.approx(row.shell_allowable_barg / 6 - 1)
    assert row.installed_cost == pytest.approx(1.5 * row.fabrication_cost)
    running = 0.12 * row.bought_energy_kwh_per_year + 0.02 * row.fabrication_cost
    assert row.annual_saving == pytest.approx(0.10 * heat_kwh / 0.78 - running, rel=2e-3)
    assert row.payback == pytest.approx((row.installed_cost - 100) / row.annual_saving)
    assert row.npv == pytest.approx(8.5136 * row.annual_saving - row.installed_cost + 100, rel=1e-4)
    tonnes = 2 * 16 * 365 * 0.75
    assert row.steam_cost == pytest.approx((row.installed_cost / 8.5136 + running) / tonnes)
    assert row.co2_t_per_year == pytest.approx(0.4e-3 * row.bought_energy_kwh_per_year)


def test_no_saving_never_pays_back_and_a_dearer_avoided_purchase_pays_at_once():
    assert rate(Kettle, scenario(baseline_efficiency=0.99), wall_mm=10).payback[0] == math.inf
    assert rate(Kettle, scenario(avoided_cost=1e6), wall_mm=10).payback[0] == 0


def test_a_retrofit_bills_and_credits_its_add_ons_alone():
    miami = read_weather(builtin_site_file("miami"))
    retrofit = firetube(scenario(weather=miami, retrofit=True), collector_area_m2=[0, 100])
    new = firetube(scenario(weather=miami), collector_area_m2=[0, 100])
    assert retrofit.iloc[0][["fabrication_cost", "payback"]].tolist() == [0, math.inf]
    assert retrofit.fabrication_cost[1] == pytest.approx(np.diff(new.fabrication_cost)[0])
    assert retrofit.annual_saving[1] == pytest.approx(np.diff(new.annual_saving)[0])
    assert retrofit.payback[1] == pytest.approx(new.solar_payback[1])


def test_a_design_keeps_its_id_whether_swept_fixed_or_defaulted():
    swept = Problem(Kettle(scenario()), {"wall": [0.006, 0.010], "diameter": [0.8, 0.9]})
    fixed = Problem(Kettle(scenario(steam_kg_h=500)), {"wall": [0.001 * 10]})
    ids = (
        swept.rate(swept.designs_at(np.array([[0, 0], [0, 1], [1, 0], [1, 1]])))
        .to_frame()
        .design_id
    )
    assert ids.nunique() == 4
    assert fixed.evaluate(pd.DataFrame(index=[0])).design_id[0] == ids[1]


def test_results_rate_again_to_themselves_and_resize_when_edited():
    problem = Problem(Kettle(scenario()), {"diameter": [0.8, 0.9]})
    rows = problem.evaluate(pd.DataFrame({"diameter_mm": [800, 900]}, index=[7, 3]))
    pd.testing.assert_frame_equal(problem.evaluate(rows), rows)
    assert problem.evaluate(rows.assign(diameter_mm=1000)).length_m.tolist() == [2, 2]


def test_limits_and_weak_parts_are_named():
    problem = Problem(Kettle(scenario()), {}, limits={"casing_loss_kw": Limit(max=10.0)})
    row = problem.evaluate(pd.DataFrame({"wall_mm": [2], "diameter_mm": [2000]})).iloc[0]
    assert row.violations == "shell rated below design pressure; casing_loss above 0.01 kW"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"design": {"diamter": [0.8]}}, "'diameter'"),
        ({"design": {"diameter": [9.0]}}, "200 mm to 3000 mm"),
        ({"design": {"grade": ["SA-36"]}}, "SA-285-C, SA-516-70"),
        ({"design": {}, "objectives": ["water_volume"]}, "max:water_volume"),
        ({"design": {}, "limits": {"paybak": Limit(max=1)}}, "'payback'"),
    ],
)
def test_what_cannot_be_used_comes_with_its_fix(arguments, message):
    with pytest.raises(DesignError, match=message):
        Problem(Kettle(scenario()), **arguments)


def test_a_table_must_name_its_columns_with_units():
    with pytest.raises(DesignError, match="wall_mm"):
        Problem(Kettle(scenario()), {}).evaluate(pd.DataFrame({"wall": [10]}))
