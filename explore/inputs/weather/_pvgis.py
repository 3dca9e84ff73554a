"""PVGIS's typical years, and its hourly series on a level plane. Stamps are in UTC."""

from __future__ import annotations

from itertools import takewhile

from explore.errors import InputError
from explore.inputs.weather._layout import (
    AIR,
    DHI,
    DNI,
    GHI,
    WIND,
    Recording,
    Stamps,
    Station,
    named_series,
)
from explore.inputs.weather._sheet import Sheet

NAME = "PVGIS CSV"

UNSTATED_OFFSETS_H = (0.5, 1 / 6, 0.0, -0.5)
"""From a stamp to its sunshine. Older files do not say, and it differs by database."""

_HEADINGS = {
    GHI: ["g(h)", "g(i)"],
    DNI: ["gb(n)"],
    DHI: ["gd(h)", "gd(i)"],
    AIR: ["t2m"],
    WIND: ["ws10m"],
    "level beam": ["gb(i)"],
}


def header_row(sheet: Sheet) -> int | None:
    return sheet.row_with(["time(utc)", "time"], ["t2m"], ["g(h)", "g(i)", "gb(i)"])


def stated_offset_h(sheet: Sheet) -> float | None:
    return sheet.stated_number(r"irradiance time offset \(h\):")


def read(sheet: Sheet, header_row: int) -> Recording:
    labels = (r"latitude \(.*\):", r"longitude \(.*\):", r"elevation \(m\):")
    latitude, longitude, altitude = map(sheet.stated_number, labels)
    if latitude is None or longitude is None or altitude is None:
        raise LookupError
    if "g(h)" not in sheet.headings(header_row) and sheet.stated_number("slope:") != 0:
        fix = "Download the typical year (TMY), or hourly data on a fixed plane with a slope of 0"
        raise InputError("this PVGIS file holds the sunshine on a tilted or moving plane", fix)

    above_legend = takewhile(lambda line: ": " not in line[1][0], sheet.below(header_row).lines)
    rows = Sheet(list(above_legend), sheet.decimal_mark)
    year, month, day, hour, minute = rows.parts(
        0, r"^(\d{4})(\d\d)(\d\d):(\d\d)(\d\d)$", "20180131:1300"
    )
    series = named_series(sheet, header_row, _HEADINGS, rows)
    if "level beam" in series:
        series[GHI] = series.pop("level beam") + series[DHI]
    offset_h = 0.0 if minute.any() else stated_offset_h(sheet)
    return Recording(
        Station("", latitude, longitude, altitude, None),
        [-offset for offset in (UNSTATED_OFFSETS_H if offset_h is None else [offset_h])],
        Stamps(year, month, day, hour + minute / 60),
        series,
    )
