"""The papers add up to the cost and mass that the search went by."""

import csv
import io

import openpyxl
import pytest

import explore
from explore.procure.bill import bom_csv
from explore.procure.workbook import bom_xlsx
from objectives.costing.bill import GROUPS
from tests.support.packs import FIVE_MODELS, feasible_designs, pack_of

STUDIES = (*FIVE_MODELS, "solar-retrofit")
HALF_A_CENT, HALF_A_GRAM = 0.005, 0.0005


def stated_offcuts_kg(pack):
    """By item number, from the workbook's cut list."""
    book = openpyxl.load_workbook(io.BytesIO(bom_xlsx(pack)), read_only=True, data_only=True)
    rows = list(book["Cut list"].values)
    column = next(row for row in rows if "Offcuts (kg)" in row).index("Offcuts (kg)")
    return {row[0]: row[column] for row in rows if isinstance(row[0], int)}


def assert_adds_up(pack, offcuts, fabrication_cost, dry_mass_kg):
    rows = list(csv.DictReader(io.StringIO(bom_csv(pack).decode("utf-8-sig"))))
    total = sum(float(row["total_price"]) for row in rows)
    assert total == pytest.approx(fabrication_cost, abs=HALF_A_CENT * len(rows))

    package = [row for row in rows if GROUPS[row["group"]].in_package]
    fitted = sum(float(row["mass_kg"]) - offcuts.get(int(row["item"]), 0) for row in package)
    bought_kg = 0 if pack.is_retrofit else dry_mass_kg  # a retrofit's boiler is already there
    assert fitted == pytest.approx(bought_kg, abs=HALF_A_GRAM * len(rows))


@pytest.mark.parametrize("name", STUDIES)
def test_sampled_designs(name):
    study, ratings = feasible_designs(name)
    costs = ratings["fabrication_cost"]
    for row in (costs.argmin(), costs.argmax()):
        pack = pack_of(study, ratings, row)
        assert_adds_up(pack, stated_offcuts_kg(pack), costs[row], ratings["dry_mass_kg"][row])


@pytest.mark.slow
@pytest.mark.parametrize("name", [*STUDIES, "firetube"])
def test_every_design_of_a_shipped_front(name, tmp_path):
    assert_front_adds_up(explore.run(name, out=tmp_path / name))


def assert_front_adds_up(run):
    problem, front = run.study.problem, run.front
    ratings = problem.rate(problem.designs_from(front[list(run.swept)]))
    assert len(front)
    for row, design in enumerate(front.itertuples()):
        pack = pack_of(run.study, ratings, row)
        # What the cut list is written from, since a workbook for each design would take minutes.
        offcuts = {number: item.offcut_kg for number, item in enumerate(pack.items, 1)}
        assert_adds_up(pack, offcuts, design.fabrication_cost, design.dry_mass_kg)
