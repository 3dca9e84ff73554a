from datetime import datetime, timedelta

import numpy as np
import pytest

RAMP = np.arange(24) / 25


def week(scenario):
    return scenario.duty.load[:168].reshape(7, 24)


def test_the_default_week_starts_on_monday(scenario):
    expected = np.zeros((7, 24))
    expected[:6, 6:22] = 0.75
    np.testing.assert_array_equal(week(scenario()), expected)


def test_a_night_shift_belongs_to_the_day_it_starts(scenario):
    load = week(scenario("duty.hours=22:30-06:00", "duty.days=Sunday", "duty.load=2 t/h"))
    assert load[6, 21:].tolist() == [0, 0.5, 1]
    assert load[0, :7].tolist() == [1, 1, 1, 1, 1, 1, 0]
    assert load.sum() == 7.5


def test_round_the_clock(scenario):
    assert (scenario("duty.hours=00:00-24:00", "duty.days=mon-sun").duty.load == 0.75).all()


def test_hourly_values_are_cut_only_by_stated_hours(study):
    hourly = f"duty.load={RAMP.tolist()}"
    np.testing.assert_array_equal(week(study(hourly).problem.scenario)[0], RAMP)
    assert not any("leave out" in note for note in study(hourly).notes)
    assert any("leave out 24 %" in note for note in study(hourly, "duty.hours=12-24").notes)


def test_absolute_pressure_is_against_the_sites_air(scenario):
    high = scenario("duty.pressure=5 bara", "site.altitude=2520 m")
    assert high.duty.pressure_gauge_pa == pytest.approx(5e5 - 74_500, abs=10)


def test_the_site_defaults_to_its_weather(scenario):
    site = scenario("site.weather=greensboro").site
    assert (site.altitude_m, site.assumed) == (site.weather.altitude_m, False)
    assert site.air_temperature_k == pytest.approx(site.weather.air_temperature_k.mean(), abs=0.01)


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("load", lambda h: f"{h / 25}"),
        ("Steam (t/h)", lambda h: f"{h * 0.08:.2f}".replace(".", ",")),
        ("hour,steam_kg_h", lambda h: f"{h + 1},{h * 80}"),
        ("Steam log\n\nTime;Load (%);", lambda h: f"{h:02}:00;{h * 4},0;"),
        ("time\tload", lambda h: f"{(h - 1) % 12 + 1}:00 {'AP'[h // 12]}M\t{h * 4} %"),
    ],
)
def test_a_metered_day(scenario, beside, header, row):
    name = beside("2025 log.csv", "\r\n".join([header, *map(row, range(24))]), "utf-16")
    np.testing.assert_allclose(week(scenario(f"duty.load={name}"))[0], RAMP)


@pytest.mark.parametrize("form", ["%Y-%m-%dT%H:%M:%S", "%d/%m/%Y %H:%M", "%m/%d/%y %I:%M %p"])
def test_a_metered_week_keeps_its_weekdays(scenario, beside, form):
    wednesday_morning = datetime(2025, 3, 5, 8)
    times = [wednesday_morning + timedelta(minutes=15 * n) for n in range(4 * 168)]
    rows = [f"{t:{form}},{t.weekday() * 200 + t.minute}" for t in times]
    name = beside("log.csv", "\n".join(["timestamp,steam (kg/h)", *rows]))
    expected = (np.arange(7) * 200 + 22.5) / 2000
    np.testing.assert_allclose(week(scenario(f"duty.load={name}")).mean(axis=1), expected)


def test_a_metered_year_keeps_its_seasons(scenario, beside):
    times = [datetime(2023, 7, 1) + timedelta(hours=n) for n in range(8784)]
    name = beside("log.csv", "\n".join(["time,load (%)", *(f"{t},{t.month}" for t in times)]))
    load = scenario(f"duty.load={name}").duty.load
    assert load[[0, 59 * 24 - 1, 59 * 24, -1]] == pytest.approx([0.01, 0.02, 0.03, 0.12])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("load\n" + "0.5\n" * 23, "23 rows and no times"),
        ("steam\n" + "900\n" * 24, "steam (kg/h)"),
        ("steam (kg/h)\n" + "2100\n" * 24, "above the peak"),
        ("steam (kg/h)\n" + "1.500\n" * 24, "ambiguous"),
        ("hour,load\n0,0.5\n1,n/a", "line 3: 'n/a' is not a number"),
        ("hour,load\n0,0.5\n2,0.5", "no reading for 01:00"),
        ("hour,load\n0,0,5", "more cells than the header"),
        ("0.5\n" * 24, "no header row"),
    ],
)
def test_bad_load_files(refusal, beside, text, message):
    said = refusal(f"duty.load={beside('log.csv', text)}")
    assert "log.csv" in said
    assert message in said


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ("duty.hours=8-5", "24-hour clock"),
        ("duty.hours=06:00-25:00", "24-hour clock"),
        ("duty.days=lun-sab", "'lun' is not a day"),
        ("duty.load=75", '"75 %"'),
        ("duty.load=0", "never draws steam"),
        ("duty.load=[0.5, 0.6]", "has 2 values"),
        ("duty.load=missing.csv", "there is no file"),
    ],
)
def test_bad_schedules(refusal, change, message):
    assert message in refusal(change)
