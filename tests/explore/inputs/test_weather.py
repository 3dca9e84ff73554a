import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from explore.errors import InputError
from explore.inputs.weather import builtin_site_file, read_weather
from objectives.physics.weather import MONTH_OF_HOUR, MONTH_START_HOUR
from tests.support.solar import site_weather

SERIES = ("ghi_w_m2", "dni_w_m2", "dhi_w_m2", "air_temperature_k", "wind_m_s")
AREQUIPA = Path(__file__).parents[4] / "shared/weather/PER_Arequipa.847520_IWEC.epw"
NOON = 100 * 24 + 12


@pytest.fixture(autouse=True)
def own_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("BOILER_EXPLORE_CACHE", str(tmp_path / "cache"))


@pytest.fixture
def read(tmp_path):
    def read_lines(lines, encoding="utf-8", newline="\n"):
        path = tmp_path / "year.txt"
        path.write_bytes(newline.join(lines).encode(encoding))
        return read_weather(path)

    return read_lines


def builtin_lines(site):
    return builtin_site_file(site).read_text(encoding="utf-8").splitlines()


def epw_lines(place="36.1,-79.95,-5.0,273"):
    """Greensboro's year as an EPW file. Hour ``h`` is in line ``h + 2``."""
    weather = site_weather("greensboro")
    lines = [f"LOCATION,Cañón, Alto,NC,USA,TMY3,723170,{place}", "DATA PERIODS,1,1,Data"]
    for hour, month in enumerate(MONTH_OF_HOUR):
        day, clock = divmod(hour - MONTH_START_HOUR[month], 24)
        ghi, dni, dhi, air, wind = (getattr(weather, name)[hour] for name in SERIES)
        lines.append(
            f"1999,{month + 1},{day + 1},{clock + 1},60,?,{air - 273.15:.1f},0,0,0,0,0,0,"
            f"{ghi},{dni},{dhi},0,0,0,0,0,{wind}"
        )
    return lines


def with_field(line, index, text):
    fields = line.split(",")
    fields[index] = text
    return ",".join(fields)


def assert_is_greensboro(weather):
    for name in SERIES:
        np.testing.assert_allclose(
            getattr(weather, name), getattr(site_weather("greensboro"), name)
        )


@pytest.mark.parametrize(
    ("site", "reader", "columns", "tenths"),
    [
        ("greensboro", "read_tmy3", ["ghi", "dni", "dhi", "temp_air", "wind_speed"], 1),
        ("sand-point", "read_tmy3", ["ghi", "dni", "dhi", "temp_air", "wind_speed"], 1),
        ("miami", "read_tmy2", ["GHI", "DNI", "DHI", "DryBulb", "Wspd"], 10),
    ],
)
def test_built_in_sites_agree_with_pvlibs_readers(site, reader, columns, tenths):
    from pvlib import iotools

    frame, header = getattr(iotools, reader)(builtin_site_file(site))
    weather = read_weather(builtin_site_file(site))
    expected = frame[columns].to_numpy() / [1, 1, 1, tenths, tenths] + [0, 0, 0, 273.15, 0]
    np.testing.assert_allclose(np.column_stack([getattr(weather, n) for n in SERIES]), expected)
    place = (weather.latitude_deg, weather.longitude_deg, weather.altitude_m, weather.utc_offset_h)
    assert place == pytest.approx([header[k] for k in ("latitude", "longitude", "altitude", "TZ")])


@pytest.mark.skipif(not AREQUIPA.exists(), reason="ASHRAE's IWEC file may not be redistributed")
def test_a_real_epw_file():
    weather = read_weather(AREQUIPA)
    assert (weather.latitude_deg, weather.altitude_m, weather.utc_offset_h) == (-16.32, 2520, -5)
    assert weather.ghi_w_m2.sum() / 1e3 == pytest.approx(2361.8, abs=0.05)
    assert weather.dni_w_m2.sum() / 1e3 == pytest.approx(2420.3, abs=0.05)
    assert weather.air_temperature_k.mean() - 273.15 == pytest.approx(14.65, abs=0.005)


def test_other_names_are_not_built_in_sites():
    assert builtin_site_file("lima.epw") is None


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_epw_ends_on_the_same_clock_as_tmy3(read, encoding):
    weather = read([*epw_lines(), "", ",,,"], encoding, newline="\r\n")
    assert weather.name == "Cañón"
    assert_is_greensboro(weather)


def test_a_leap_day_is_dropped_and_half_hours_are_averaged(read):
    lines = epw_lines()
    leap_day = [with_field(line, 2, "29") for line in lines if line.startswith("1999,2,1,")]
    assert_is_greensboro(read([*lines, *leap_day, *lines[2:]]))


@pytest.mark.parametrize(
    ("layout", "spoil", "name"),
    [
        ("epw", lambda line: with_field(line, 14, "9999"), "dni_w_m2"),
        ("epw", lambda line: with_field(line, 13, "-999"), "ghi_w_m2"),
        ("epw", lambda line: with_field(line, 6, "99.9"), "air_temperature_k"),
        ("epw", lambda line: with_field(line, 21, ""), "wind_m_s"),
        ("greensboro", lambda line: with_field(line, 10, "-9900"), "dhi_w_m2"),
        ("miami", lambda line: line[:95] + "999" + line[98:], "wind_m_s"),
    ],
)
def test_a_missing_value_is_bridged_and_reported_every_time(read, caplog, layout, spoil, name):
    lines = epw_lines() if layout == "epw" else builtin_lines(layout)
    lines[NOON - 8760] = spoil(lines[NOON - 8760])
    for _ in range(2):
        before, bridged, after = getattr(read(lines), name)[NOON - 1 : NOON + 2]
        assert bridged == pytest.approx((before + after) / 2)
    assert caplog.text.count("gaps in 1 h were filled") == 2


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (list, "known layout"),
        (lambda: ["date,ghi", "1,2"], "EPW, TMY3, TMY2"),
        (lambda: ["LOCATION,Lima"], "EPW header is incomplete"),
        (lambda: epw_lines()[:2], "missing for 8760 hours"),
        (lambda: epw_lines()[:-48], "48 hours from 00:00 on day 30 of month 12"),
        (lambda: [*epw_lines()[:9], "1999,1,1,8"], "line 10 is cut short"),
        (lambda: [with_field(s, 1, "13") for s in epw_lines()], "month 13"),
        (lambda: epw_lines("136.1,-79.95,-5,273"), "latitude as 136.1"),
        (lambda: epw_lines("36.1,-79.95,-6,273"), "1 h later"),
        (lambda: epw_lines("36.1,-79.95,0,273"), "5 h earlier"),
        (lambda: epw_lines("36.1,79.95,-5,273"), "negative in the Americas"),
        (lambda: epw_lines("-36.1,-79.95,-5,273"), "Check the header's latitude"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(read, lines, message):
    with pytest.raises(InputError, match=rf"year\.txt: .*{message}"):
        read(lines())


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(InputError, match=r"lima\.epw: .*cannot be read"):
        read_weather(tmp_path / "lima.epw")


def test_a_second_reading_imports_neither_pvlib_nor_pandas():
    read_weather(builtin_site_file("miami"))
    code = """
import sys
from explore.inputs.weather import builtin_site_file, read_weather
assert read_weather(builtin_site_file("miami")).name == "MIAMI"
assert not {"pvlib", "pandas"} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", code], check=True)
