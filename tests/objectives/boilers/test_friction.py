"""The friction boiler's trends, its guards, and the audit of its rig."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import explore
from objectives import DesignError, Problem
from objectives.boilers.friction import Friction
from objectives.plant import Conditions, Moment
from objectives.transient import Trial, simulate
from tests.support.rating import rate
from tests.support.scenarios import scenario

SMALL = scenario(steam_kg_h=3, pressure_barg=1)
ROOM = Conditions(298.15)


def friction(**columns):
    return rate(Friction, SMALL, **columns)


def only_design(problem):
    return problem.designs_at(np.zeros((1, len(problem.shape)), dtype=int))


def rises(values):
    return (np.diff(values) > 0).all()


@pytest.fixture(scope="module")
def rig():
    return explore.read_study("rig-friction").problem


def test_a_sized_design_meets_the_peak():
    (row,) = friction(fill=0.7).itertuples()
    assert row.feasible
    assert row.steam_share == pytest.approx(1)
    assert 3 <= row.steam_capacity_kg_h < 3.05


def test_a_motor_never_beats_an_element_nor_pays_back_against_cheaper_fuel():
    rows = friction(drive="motor", insulation_thickness_mm=[0, 50, 300])
    assert rises(rows.thermal_efficiency)
    assert (rows.efficiency < 0.85 * 0.93).all()
    assert np.isinf(rows.payback).all()


def test_free_power_is_not_bought_and_is_not_always_there():
    rows = friction(drive=["motor", "water", "wind"])
    assert rows.steam_share.tolist() == pytest.approx([1, 0.9, 0.3])
    assert rows.fabrication_cost[0] > rows.fabrication_cost[1] == rows.fabrication_cost[2]
    assert rows.efficiency[1] > 1 > rows.thermal_efficiency[1] > rows.thermal_efficiency[0]


def test_only_part_of_the_charge_flashes():
    # Steam tables, 4 to 2 bar absolute: (604.7 - 504.7) / (2722 - 504.7) kJ/kg.
    rows = rate(Friction, scenario(3, 2 - 1.01325), operating_pressure_barg=4 - 1.01325)
    assert rows.flash_fraction[0] == pytest.approx(0.0451, rel=0.01)


def test_draining_the_residue_wastes_most_of_the_heat():
    kept, drained = friction(residue=["kept", "drained"], spring_force_n=3000).itertuples()
    assert drained.blowdown_loss_kw > 3 * drained.steam_heat_kw
    assert kept.blowdown_loss_kw < 0.01 * kept.steam_heat_kw
    assert drained.discharge_temperature_c < kept.discharge_temperature_c - 5  # trapped air


def test_a_full_drum_is_refused():
    rows = friction(fill=[0.7, 0.87, 0.97])
    assert rises(rows.trapped_air_pressure_pa)
    assert rows.feasible.tolist() == [True, False, False]
    assert ["burst" in reasons for reasons in rows.violations] == [False, False, True]


def test_pressing_harder_heats_and_wears_the_faces():
    rows = friction(spring_force_n=[2000, 4000, 16000])
    assert rises(rows.contact_temperature_c)
    assert rises(rows.relief_required_kg_h)
    assert rows.face_life_h[0] == pytest.approx(2 * rows.face_life_h[1], rel=0.05)
    assert "contact_temperature above" in rows.violations[2]


def test_wear_is_paid_for():
    rows = friction(wear_rate_mm3_nm=[1e-6, 2e-6])
    assert rows.wear_cost[1] == pytest.approx(2 * rows.wear_cost[0])
    assert rows.annual_saving[0] - rows.annual_saving[1] == pytest.approx(rows.wear_cost[0])


@pytest.mark.parametrize(("steam_kg_h", "barg"), [(0.05, 1), (20, 1), (3, 9)])
def test_a_duty_out_of_range_is_refused(steam_kg_h, barg):
    with pytest.raises(DesignError, match="range of a friction boiler"):
        Friction(scenario(steam_kg_h, barg))


@settings(max_examples=10)
@given(force_n=st.floats(1000, 5000), lagging_m=st.sampled_from([0.0, 0.05]))
def test_the_rated_contact_temperature_is_steady_over_time(force_n, lagging_m):
    space = {"spring_force": [force_n], "insulation_thickness": [lagging_m]}
    problem = Problem(Friction(SMALL), space)
    design = only_design(problem)
    figures = problem.rate(design).figures
    water_k, contact_k = (figures[f"{at}_temperature"].item() for at in ("discharge", "contact"))
    heating = problem.model.plant(design).heat(Moment(ROOM, water_k, 4e5, 1, 0, [contact_k]))
    assert heating.state_rates[0] == pytest.approx(0, abs=1e-4)


def test_a_log_overrides_the_shaft(rig):
    heat = rig.model.plant(only_design(rig)).heat

    def shaft_kw(**logged):
        moment = Moment(Conditions(293.15, **logged), 300, 1e5, 1, 0, [400])
        return heat(moment).readings["shaft_kw"]

    assert shaft_kw(speed_rad_s=12 * np.pi) == pytest.approx(shaft_kw() / 2)
    assert shaft_kw(speed_rad_s=12 * np.pi, power_w=500) == 0.5


def test_without_a_valve_the_rig_runs_past_its_design_pressure(rig):
    design, trial = only_design(rig), Trial(lambda _: ROOM, 293.15, 7200)
    bare, guarded = (
        simulate(
            rig.model.plant(design.with_values({"safety_valves": n})), rig.model.scenario, trial
        )
        for n in (0, 1)
    )
    assert bare.columns["pressure_barg"].max() > 15
    assert guarded.columns["pressure_barg"].max() == pytest.approx(11.4, abs=0.1)
    # The rating and the simulation agree on where air and vapour reach the operating pressure.
    at_pressure_c = np.interp(7.5, bare.columns["pressure_barg"], bare.columns["water_c"])
    rated_k = rig.rate(design).figures["discharge_temperature"].item()
    assert at_pressure_c == pytest.approx(rated_k - 273.15, abs=0.3)


def test_the_rig_fails_its_audit(rig):
    (row,) = rig.evaluate(pd.DataFrame(index=[0])).itertuples()
    for reason in ("no safety relief valve", "not listed", "contact_temperature above 250"):
        assert reason in row.violations
    assert row.safety_margin < 0
    assert row.steam_reserve_kg == pytest.approx(0.176, rel=0.03)  # of 1.28 kg
