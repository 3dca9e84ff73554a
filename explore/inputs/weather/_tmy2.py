"""NREL's TMY2 files: fixed columns, with temperature and wind in tenths. Hours end at 1 to 24."""

from __future__ import annotations

import re
from collections.abc import Sequence

from explore.inputs.weather._layout import Reading, Station, number, parse_rows
from objectives.arrays import Floats

NAME = "TMY2"

_HEADER = re.compile(
    r"\s*\d{5} (.{22}) .. +(-?\d+) +([NS]) +(\d+) +(\d+) +([EW]) +(\d+) +(\d+) +(-?\d+)\s*$"
)


def recognises(lines: Sequence[str]) -> bool:
    return _HEADER.match(lines[0]) is not None


def station(lines: Sequence[str]) -> Station:
    name, utc_offset, *place, altitude = _HEADER.findall(lines[0])[0]
    latitude, longitude = _degrees(*place[:3]), _degrees(*place[3:])
    return Station(name, latitude, longitude, float(altitude), float(utc_offset))


def readings(lines: Sequence[str]) -> Floats:
    return parse_rows(lines, 1, _reading)


def _degrees(hemisphere: str, degrees: str, minutes: str) -> float:
    return (int(degrees) + int(minutes) / 60) * (-1 if hemisphere in "SW" else 1)


def _reading(line: str) -> Reading:
    return Reading(
        month=int(line[3:5]),
        day=int(line[5:7]),
        hour=int(line[7:9]) - 1,
        ghi_w_m2=number(line[17:21], missing=9999),
        dni_w_m2=number(line[23:27], missing=9999),
        dhi_w_m2=number(line[29:33], missing=9999),
        air_temperature_c=number(line[67:71], missing=9999) / 10,
        wind_m_s=number(line[95:98], missing=999) / 10,
    )
