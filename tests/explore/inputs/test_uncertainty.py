import pytest

from explore import InputError, read_study


def uncertainty(*changes, fired=True):
    return read_study("firetube", changes).uncertainty.read(fired)


def test_amounts_and_changes_become_multiples_of_the_study():
    ranges = uncertainty(
        "fuel.price=2 USD/kg",
        "economics.electricity_price=0.1 USD/kWh",
        "duty.hours=08:00-18:00",
        "duty.days=mon-sun",
        "uncertainty.fuel_price={from=1500 USD/t, to=+25 %}",
        "uncertainty.electricity_price.to=200 USD/MWh",
        "uncertainty.hours={from=1825 h, to=+500 %}",
        "uncertainty.fouling=off",
    ).ranges
    ends = {name: (span.low, span.high) for name, span in ranges.items()}
    assert ends["fuel_price"] == pytest.approx((0.75, 1.25))
    assert ends["electricity_price"] == pytest.approx((0.8, 2))
    assert ends["hours"] == pytest.approx((0.5, 2.4))  # a day has only 24 hours
    assert ends["fouling"] == (1, 1)
    assert ranges["sunshine"].is_default
    assert not ranges["hours"].is_default


@pytest.mark.parametrize(
    ("baseline", "fired", "fuel", "follows"),
    [
        ("diesel", True, "diesel", "fuel_price"),
        ("LPG", True, "diesel", "baseline_price"),
        ("LPG", False, "lpg", "fuel_price"),
        ("electricity", False, None, "electricity_price"),
    ],
)
def test_which_fuel_is_meant(baseline, fired, fuel, follows):
    found = uncertainty("fuel.name=diesel", f"baseline.fuel={baseline}", fired=fired)
    assert (found.fuel_price and found.fuel_price.fuel, found.baseline_follows) == (fuel, follows)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ("fuel_price={from=80 %, to=120 %}", "with its sign"),
        ("fuel_price.to=3 kg", "not a price for"),
        ("fuel_price.to=1.5", "not a change in per cent"),
        ("steel_price.to=2 USD/kg", "not a change in per cent"),
        ("steel_price.from=-120 %", "out of range"),
        ("hours.to=9000 h", "out of range"),
        ("fouling.to=-60 %", "does not go upward"),
        ("sunshine=10 %", "not a range"),
        ("sunshine.step=1 %", "not a range"),
    ],
)
def test_a_bad_range_is_refused_under_its_own_key(change, cause):
    with pytest.raises(InputError, match=cause) as refused:
        read_study("firetube", [f"uncertainty.{change}"])
    assert refused.value.key == "uncertainty." + change.partition("=")[0].partition(".")[0]
