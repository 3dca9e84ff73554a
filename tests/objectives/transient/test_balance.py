import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from iapws import IAPWS97

from objectives.plant import Conditions, Feed, Firing, Heating, Plant
from objectives.transient import Trial, simulate
from tests.support.scenarios import scenario

SITE = scenario(steam_kg_h=100)
TRIAL = Trial(lambda time_s: Conditions(293.15), 293.15)
POT = Plant(
    volume_m3=0.02,
    water_kg=10,
    metal_j_k=0,
    operating_gauge_pa=0,
    heat=lambda moment: Heating(3000),
    loss_w=lambda water_k, conditions: 0,
    outlet="vent",
)
BOILER = Plant(
    volume_m3=0.3,
    water_kg=200,
    metal_j_k=1.5e5,
    operating_gauge_pa=6e5,
    relief_gauge_pa=7e5,
    heat=lambda moment: Heating(85e3 * moment.firing),
    loss_w=lambda water_k, conditions: 5 * (water_k - conditions.ambient_k),
    outlet="load",
    firing=Firing(85e3, lowest_share=0.25),
    feed=Feed(0.042, 0.006, 0.03),
)


def test_an_open_pot_follows_the_steam_tables():
    cold, hot, steam = IAPWS97(T=293.15, x=0), *(IAPWS97(P=0.101325, x=x) for x in (0, 1))
    trace = simulate(POT, SITE, TRIAL)
    assert trace.time_to_boil_s == pytest.approx(10 * (hot.h - cold.h) / 3, rel=0.005)
    assert trace.evaporated_kg == pytest.approx(3 * 3600 / (steam.h - hot.h), rel=0.003)


def test_losses_give_the_exponential_curve():
    leaky = replace(POT, metal_j_k=5e3, loss_w=lambda water_k, air: 60 * (water_k - air.ambient_k))
    trace = simulate(leaky, SITE, replace(TRIAL, duration_s=900))
    rise_k = 50 * -math.expm1(-900 * 60 / (10 * 4181 + 5e3))
    assert trace.columns["water_c"][-1] == pytest.approx(20 + rise_k, abs=0.05)
    assert trace.time_to_boil_s is None


def test_a_shut_vessel_holds_its_air_and_flashes_only_a_part():
    trace = simulate(replace(POT, outlet="shut", operating_gauge_pa=6e5), SITE, TRIAL)
    assert trace.columns["pressure_barg"][-1] == pytest.approx(6)
    assert trace.columns["water_c"][-1] < IAPWS97(P=0.701325, x=0).T - 273.15 - 5
    assert 0.08 < trace.evaporated_kg / 10 < 0.12


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"water_kg": 19.5, "outlet": "shut", "operating_gauge_pa": 1e8}, "filled the vessel"),
        ({"water_kg": 1}, "lowest level"),
        ({"heat": lambda moment: Heating(1)}, "not reached"),
    ],
)
def test_a_trial_that_cannot_go_on_says_why(changes, reason):
    assert reason in simulate(replace(POT, **changes), SITE, TRIAL).stopped_because


def test_the_controllers_hold_pressure_and_level_through_a_load_step():
    trace = simulate(BOILER, SITE, TRIAL)
    steaming = trace.columns["time_min"] * 60 > trace.time_to_pressure_s
    assert trace.evaporated_kg == pytest.approx(75, rel=1e-3)
    assert np.abs(trace.columns["pressure_barg"][steaming] - 6).max() < 0.6
    assert np.abs(trace.columns["water_kg"][steaming] - 200).max() < 5
    assert trace.relieved_kg == 0


def test_a_burner_cycles_below_its_turndown():
    trace = simulate(BOILER, SITE, replace(TRIAL, loads=(0.1, 0.1)))
    firing = trace.columns["firing"]
    assert (firing == 0).any()
    assert firing[firing > 0].min() == pytest.approx(0.25)
    assert trace.relieved_kg == 0


def test_the_safety_valve_holds_an_uncontrolled_boiler():
    trace = simulate(replace(BOILER, firing=None), SITE, TRIAL)
    assert trace.relieved_kg > 10
    assert trace.columns["pressure_barg"].max() == pytest.approx(7, abs=0.03)


@settings(max_examples=8)
@given(st.floats(1e3, 6e3), st.floats(0, 8e5), st.floats(0, 1e4))
def test_the_heat_put_in_is_all_accounted_for(power_w, gauge_pa, metal_j_k):
    plant = replace(
        POT, heat=lambda _: Heating(power_w), operating_gauge_pa=gauge_pa, metal_j_k=metal_j_k
    )
    trace = simulate(plant, SITE, replace(TRIAL, steaming_s=600))
    end_k, left_kg = trace.columns["water_c"][-1] + 273.15, 10 - trace.evaporated_kg
    liquid, steam = IAPWS97(T=end_k, x=0), IAPWS97(T=end_k, x=1)
    quality = (0.02 / left_kg - liquid.v) / (steam.v - liquid.v)
    stored_kj = left_kg * IAPWS97(T=end_k, x=quality).u - 10 * IAPWS97(T=293.15, x=0).u
    found_j = 1e3 * (stored_kj + trace.evaporated_kg * steam.h) + metal_j_k * (end_k - 293.15)
    assert found_j == pytest.approx(power_w * trace.columns["time_min"][-1] * 60, rel=1e-3)
