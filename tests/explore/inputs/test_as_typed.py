"""Whole studies, as people type and save them."""

import shutil
from datetime import datetime, timedelta

import numpy as np
import pytest

import explore
from explore.inputs import read_study
from objectives import Input, units
from tests.support.kettle import Kettle
from tests.support.sheets import write_workbook

PLATE = "plate.SA-516-70"
DAY = "steam (kg/h)\n" + "500\n" * 24

METRIC = """\
model = "firetube"
fuel.price = "1 USD/L"
search.engine = "grid"
[duty]
steam = "1,81436948 t/h"
pressure = "4.1368543759 barg"
reserve = "45.359237 kg"
makeup_temperature = "20 °C"
[design]
operating_pressure = ["689.4757293168 kPa(g)", "1.0342135939752 MPa(g)"]
tube_size = "2 1/2 in"
tube_length = { from = "3048 mm", to = "4.572 m", step = "76.2 cm" }
furnace_diameter = ["609.6 mm", "762 mm"]
economiser_area = ["0 m²", "18.580608 m²"]
[limits]
stack_temperature = { max = "300 ºC" }
"""
CUSTOMARY = """\
model = "firetube"
fuel.price = "3.785411784 USD/gal"
search.engine = "grid"
[duty]
steam = "4000 lb/h"
pressure = "60 psig"
reserve = "100 lb"
makeup_temperature = "68 °F"
[design]
operating_pressure = ["100 psig", "150 psig"]
tube_size = "2.5 in"
tube_length = { from = "10 ft", to = "15 ft", step = "30 in" }
furnace_diameter = ["24 in", "2 1/2 ft"]
economiser_area = ["0 ft2", "200 ft2"]
[limits]
stack_temperature = { max = "572 °F" }
"""


@pytest.fixture
def typed(study_file):
    """Reads the barest study with these lines added under its [duty]."""
    barest = study_file.read_text(encoding="utf-8")

    def read(lines, *changes):
        study_file.write_text(barest + lines, encoding="utf-8")
        return read_study(study_file, changes)

    return read


def test_us_units_give_the_same_front(tmp_path):
    fronts = []
    for name, text in {"metric": METRIC, "customary": CUSTOMARY}.items():
        (tmp_path / f"{name}.toml").write_text(text, encoding="utf-8")
        fronts.append(explore.run(tmp_path / f"{name}.toml", out=tmp_path / name).front)
    metric, customary = fronts
    assert len(metric) > 2
    assert metric["design_id"].tolist() == customary["design_id"].tolist()
    np.testing.assert_allclose(*(front.select_dtypes("number") for front in fronts), rtol=1e-8)


# Conversion factors: NIST Special Publication 811, appendix B [GK].
@pytest.mark.parametrize(
    ("pressure", "barg"),
    [
        *[("6 barg", 6), ("6 bar(g)", 6), ("6 bara", 4.98675), ("0,6 MPa(a)", 4.98675)],
        *[("100 psig", 6.894757), ("100 psia", 5.881507), ("7 kgf/cm2 g", 6.864655)],
    ],
)
def test_pressures(study, pressure, barg):
    problem = study(
        "site.altitude=0 m", f"duty.pressure={pressure}", f"design.operating_pressure={pressure}"
    ).problem
    read = [problem.scenario.duty.pressure_gauge_pa, problem.fixed["operating_pressure"]]
    assert read == pytest.approx([barg * 1e5] * 2, rel=1e-6)


@pytest.mark.parametrize(("length", "wall"), [("1 1/4 in", "Sch 40"), ("1¼ IN", "40")])
def test_inches_and_schedules(study, length, wall):
    pipe = ("design.tube_size=nps 3/4", f"design.tube_schedule={wall}")
    fixed = study("model=firetube", *pipe, f"design.tube_pitch={length}").problem.fixed
    assert (fixed["tube_size"], fixed["tube_schedule"]) == ("NPS 3/4", "40")
    assert fixed["tube_pitch"] == pytest.approx(0.03175)


def test_gas_by_heat_and_in_soles(scenario):
    by_heat = scenario("fuel.name=Natural Gas", "fuel.price=10 USD/MMBtu")
    gas = by_heat.fuel
    assert by_heat.fuel_price_per_j * gas.lhv_j_kg == pytest.approx(10 * gas.hhv_j_kg / 1.055056e9)
    soles = ("fuel.price=1,85 PEN/m3", "economics.exchange_rate=3,7 PEN/USD")
    per_j = scenario("fuel.name=natural-gas", *soles).fuel_price_per_j
    assert per_j * gas.lhv_j_kg * gas.density_kg_m3 == pytest.approx(0.5)


@pytest.mark.parametrize(
    ("change", "offered"),
    [
        ("duty.steam=2,000 kg/h", '"2000 kg/h" or "2 kg/h"'),
        ("duty.steam=2.000 kg/h", '"2000 kg/h" or "2 kg/h"'),
        ("duty.steam=2 ton/h", '"t/h" for metric tonnes'),
        ("design.operating_pressure=6 bar", '"6 barg" for what a gauge reads, or "6 bara"'),
        ("baseline.efficiency=85", '"85 % LHV" (lower heating value) or "85 % HHV"'),
    ],
)
def test_ambiguous_amounts_are_offered_their_spellings(refusal, change, offered):
    assert offered in refusal(change)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16-le", "utf-16-be", "cp1252"])
def test_a_study_in_capitals_from_windows(study_file, tmp_path, encoding):
    text = """\
Title = "Ñandú"
MODEL = "tests.support.kettle:Kettle"
Objectives = ["Efficiency", "MIN:Wall"]
[Duty]
Steam = "2,5 T/H"
PRESSURE = "4 BARG"
[DESIGN]
Wall = { From = "4 MM", TO = "9 mm" }
Grade = "sa-285-c"
[Limits]
Water_Volume = { Max = "2 M3" }
CASING_LOSS_KW = { MAX = 3 }
[Uncertainty]
Hours = { From = "-10 %" }
"""
    study_file.write_bytes(text.replace("\n", "\r\n").encode(encoding))
    read_study(study_file, ["Design.WALL.Step=2 mm", "SEARCH.Engine=NSGA3"]).write(tmp_path)
    study = read_study(tmp_path / "study.toml")
    problem = study.problem
    assert (study.title, study.search.engine) == ("Ñandú", "nsga3")
    assert problem.scenario.duty.steam_kg_s == pytest.approx(2500 / 3600)
    assert [objective.name for objective in problem.objectives] == ["efficiency", "wall"]
    assert (problem.swept, problem.fixed["grade"]) == ({"wall": (0.004, 0.006, 0.008)}, "SA-285-C")
    assert (problem.limits["water_volume"].max, problem.limits["casing_loss"].max) == (2, 3000)


@pytest.mark.parametrize("lines", ['STEAM = "3 t/h"', '[design]\nwall = "4 mm"\nWall = "5 mm"'])
def test_a_key_in_two_cases_is_refused(typed, lines):
    with pytest.raises(explore.InputError, match=r"kettle\.toml: \w+\.\w+: this is given twice"):
        typed(lines)


def test_a_model_may_tell_its_inputs_apart_by_case(study, monkeypatch):
    bores = [Input(name, units.MM, "", default=1) for name in ("d", "D")]
    monkeypatch.setattr(Kettle, "inputs", (*Kettle.inputs, *bores))
    assert study("design.d=2 mm", "design.D=5 mm").problem.fixed == {"d": 0.002, "D": 0.005}


@pytest.mark.parametrize(
    "path",
    [
        r'"datos año\nueva carga.csv"',
        r'"datos año\\nueva carga.csv"',
        r'"datos a\u00f1o\\nueva carga.csv"',
        r"'datos año\nueva carga.csv'",
        r'"..\plant\datos año\nueva carga.csv"  # from "C:\users"',
    ],
)
def test_windows_paths(typed, study_file, beside, path):
    (study_file.parent / "datos año").mkdir()
    beside("datos año/nueva carga.csv", DAY)
    assert typed(f"load = {path}").problem.scenario.duty.load[0] == 0.25


def test_a_backslash_that_was_already_taken_for_an_escape_is_named(study_file):
    with pytest.raises(explore.InputError, match="a backslash in"):
        read_study(study_file, {"duty.load": "datos\nueva carga.csv"})


def test_workbooks_are_stored_with_the_study_and_read_again(study, study_file, tmp_path):
    times = [datetime(2025, 3, 3) + timedelta(hours=hour) for hour in range(168)]
    readings = [[time.date(), time.time(), time.day * 100 + time.hour] for time in times]
    top = [["Caldera 1"], [], ["Fecha", "Hora", "Vapor"], [None, None, "kg/h"]]
    write_workbook(study_file.parent / "carga.XLSX", top + readings)
    write_workbook(
        study_file.parent / "precios.xlsx", [["Price Key", "UNIT PRICE"], [PLATE, 2.125]]
    )
    study("duty.load=carga.XLSX", "economics.prices=precios.xlsx").write(tmp_path / "run")
    shutil.rmtree(study_file.parent)
    assert {path.stem for path in tmp_path.glob("run/*.xlsx")} == {"load", "own-prices"}
    scenario = read_study(tmp_path / "run" / "study.toml").problem.scenario
    assert scenario.duty.load[:168] * 2000 == pytest.approx([row[2] for row in readings])
    assert scenario.economics.prices[PLATE].unit_price == 2.125


def test_a_price_list_from_a_spanish_excel(scenario, beside):
    text = (
        f"sep=;\r\nAcería;;\r\n;;\r\nPRICE_KEY;Unit Price;\r\n;(PEN);\r\n{PLATE.lower()};7,4;\r\n"
    )
    name = beside("precios.csv", text, "utf-16-le")
    economics = scenario(
        f"economics.prices={name}", "economics.exchange_rate=3.7 PEN/USD"
    ).economics
    assert economics.prices[PLATE].unit_price == pytest.approx(2)
