"""NREL's TMY3 files. Rows carry the time at which they end, 01:00 to 24:00."""

from __future__ import annotations

import csv
from collections.abc import Sequence

from explore.inputs.weather._layout import Reading, Station, number, parse_rows
from objectives.arrays import Floats

NAME = "TMY3"

_COLUMNS = ("ghi (w/m^2)", "dni (w/m^2)", "dhi (w/m^2)", "dry-bulb (c)", "wspd (m/s)")


def recognises(lines: Sequence[str]) -> bool:
    return len(lines) > 1 and lines[1].casefold().startswith("date (mm/dd/yyyy),time (hh:mm)")


def station(lines: Sequence[str]) -> Station:
    fields = next(csv.reader(lines[:1]))
    utc_offset, latitude, longitude, altitude = map(float, fields[3:7])
    return Station(fields[1], latitude, longitude, altitude, utc_offset)


def readings(lines: Sequence[str]) -> Floats:
    headings = [heading.strip() for heading in lines[1].casefold().split(",")]
    columns = [headings.index(heading) for heading in _COLUMNS]

    def reading(line: str) -> Reading:
        fields = line.split(",")
        month, day, _ = map(int, fields[0].split("/"))
        hour = int(fields[1].partition(":")[0]) - 1
        return Reading(month, day, hour, *(number(fields[i], missing=-9900) for i in columns))

    return parse_rows(lines, 2, reading)
