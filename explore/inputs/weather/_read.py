"""Find a file's layout, read it, check it, and keep the result for next time."""

from __future__ import annotations

import csv
import hashlib
import logging
from pathlib import Path

import numpy as np

from explore.errors import InputError
from explore.inputs.text import read_text
from explore.inputs.weather import _epw, _tmy2, _tmy3
from explore.inputs.weather._checks import check_station, check_sunshine
from explore.inputs.weather._layout import FETCH_AGAIN, Layout
from explore.inputs.weather._year import hourly_year
from objectives.physics.cache import Table, stored_table
from objectives.physics.weather import Weather
from objectives.units import ZERO_CELSIUS_K

_LAYOUTS: tuple[Layout, ...] = (_epw, _tmy3, _tmy2)

_log = logging.getLogger(__name__)


def read_weather(path: Path) -> Weather:
    """The year in a weather file, on local standard time. Raises InputError for a bad file."""
    text = read_text(path)
    try:
        table = stored_table(f"weather-{_digest(text)}.npz", lambda: _parse(text))
    except InputError as error:
        error.file = path
        raise
    if table["filled"].any():
        _log.warning("%s: gaps in %d h were filled by interpolation.", path, table["filled"].sum())
    return _weather(table)


def _digest(text: str) -> str:
    """Covers the readers too, so that a change to them is never hidden by the cache."""
    digest = hashlib.sha256(text.encode())
    for source in sorted(Path(__file__).parent.glob("*.py")):
        digest.update(source.read_bytes())
    return digest.hexdigest()[:24]


def _parse(text: str) -> Table:
    lines = text.split("\n")
    layout = next((layout for layout in _LAYOUTS if layout.recognises(lines)), None)
    if layout is None:
        names = ", ".join(layout.NAME for layout in _LAYOUTS)
        raise InputError("not a weather file in a known layout", f"Use one of: {names}")
    try:
        station, readings = layout.station(lines), layout.readings(lines)
    except InputError:
        raise
    except (ValueError, LookupError, csv.Error):
        raise InputError(f"the {layout.NAME} header is incomplete", FETCH_AGAIN) from None
    check_station(station)
    table = {
        "name": np.array(station.name.strip()),
        "place": np.array(station[1:]),
        **hourly_year(readings),
    }
    check_sunshine(_weather(table))
    return table


def _weather(table: Table) -> Weather:
    latitude, longitude, altitude, utc_offset = table["place"].tolist()
    return Weather(
        name=str(table["name"]),
        latitude_deg=latitude,
        longitude_deg=longitude,
        altitude_m=altitude,
        utc_offset_h=utc_offset,
        ghi_w_m2=table["ghi_w_m2"],
        dni_w_m2=table["dni_w_m2"],
        dhi_w_m2=table["dhi_w_m2"],
        air_temperature_k=table["air_temperature_c"] + ZERO_CELSIUS_K,
        wind_m_s=table["wind_m_s"],
    )
