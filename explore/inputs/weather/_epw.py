"""EnergyPlus weather files. Rows carry the hour at which they end, 1 to 24."""

from __future__ import annotations

import csv
from collections.abc import Sequence

from explore.inputs.weather._layout import Reading, Station, number, parse_rows
from objectives.arrays import Floats

NAME = "EPW"


def recognises(lines: Sequence[str]) -> bool:
    return lines[0].lstrip('" ').upper().startswith("LOCATION")


def station(lines: Sequence[str]) -> Station:
    fields = next(csv.reader([lines[0].rstrip(", ")]))
    # Counted from the end, since some writers leave a comma in the place's name.
    latitude, longitude, utc_offset, altitude = map(float, fields[-4:])
    return Station(fields[1], latitude, longitude, altitude, utc_offset)


def readings(lines: Sequence[str]) -> Floats:
    keywords = [line.partition(",")[0].strip('" ').upper() for line in lines]
    return parse_rows(lines, keywords.index("DATA PERIODS") + 1, _reading)


def _reading(line: str) -> Reading:
    fields = line.split(",")
    return Reading(
        month=int(fields[1]),
        day=int(fields[2]),
        hour=int(fields[3]) - 1,
        ghi_w_m2=number(fields[13], missing=9999),
        dni_w_m2=number(fields[14], missing=9999),
        dhi_w_m2=number(fields[15], missing=9999),
        air_temperature_c=number(fields[6], missing=99.9),
        wind_m_s=number(fields[21], missing=999),
    )
