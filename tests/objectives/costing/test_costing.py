from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from objectives.arrays import Labels
from objectives.costing import steel
from objectives.costing.bill import Line, add_up, itemise
from objectives.costing.finance import payback_slope, payback_years
from objectives.costing.prices import PriceList, shipped_prices
from objectives.vessel.tubes import Tubes

PLATE = Labels.of(["SA-516-70"])
ONE = np.ones(1)


def item(line):
    (only,) = itemise([line], shipped_prices())
    return only


def test_tubes_are_bought_in_whole_lengths():
    # Five 1.02 m pieces come from a 6 m length, and seven from 7.3 m.
    pipe = Tubes.of(Labels.of(["NPS 1-1/4"]), Labels.of(["40"]))
    bought = item(steel.cut_tubes("Tubes", pipe, Labels.of(["SA-106-B"]), 28 * ONE, 1.02 * ONE))
    assert bought.specification == "SA-106-B, NPS 1-1/4 Sch 40 (42.2 × 3.56 mm); 4 × 7.3 m"
    assert bought.mass_kg == pytest.approx(4 * 7.3 * 3.39, rel=0.005)  # 3.39 kg/m in pipe tables
    assert bought.offcut_kg == pytest.approx((4 * 7.3 - 28 * 1.02) * 3.39, rel=0.005)


@given(st.floats(0.25, 2.95), st.floats(0.8, 8.1))
def test_rolled_pieces_fit_their_sheets(bore_m, length_m):
    line = steel.rolled_cylinder("Shell", PLATE, bore_m * ONE, length_m * ONE, 0.01 * ONE).line
    cut = {name: float(value[0]) for name, value in line.details.items() if name != "grade"}
    assert cut["piece_width_mm"] <= cut["sheet_width_mm"] + 1e-3
    assert cut["sheets"] * (cut["sheet_length_mm"] // cut["piece_length_mm"]) >= cut["pieces"]
    assert 0 <= line.offcut_kg < line.quantity


def test_a_need_beyond_the_catalogue_takes_several():
    pick = shipped_prices().pick("fuel-tank.oil", np.array([0.0, 75.0, 90.0]))
    assert (pick.count.tolist(), pick.size.tolist()[1:]) == ([0, 1, 2], [75, 50])


def test_every_price_is_dated_and_sourced():
    assert all(p.date and p.source and p.unit_price > 0 for p in shipped_prices().values())


def test_a_price_quoted_as_installed_gets_no_factor():
    plate, bar = shipped_prices()["plate.SA-36"], shipped_prices()["bar.SA-36"]
    prices = PriceList(
        "USD", [replace(plate, unit_price=1), replace(bar, unit_price=2, installed=True)]
    )
    bill = [Line("vessel", "", "plate.SA-36", 10.0), Line("vessel", "", "bar.SA-36", 10.0)]
    totals = add_up(bill, prices, {"vessel": 1.5})
    assert (totals.cost["vessel"], totals.installed_cost["vessel"]) == (30, 35)


def test_the_search_sees_a_finite_slope_from_quick_payback_through_never():
    saving = np.array([500, 50, 5, 0.01, 0, -5, -500.0])
    cost = np.full_like(saving, 1000)
    slope = payback_slope(payback_years(cost, saving), saving, cost, life=20)
    assert slope[:2].tolist() == [2, 20]
    assert np.isfinite(slope).all()
    assert (np.diff(slope) > 0).all()
