"""NREL's TMY3 files. Rows carry the time at which they end, 01:00 to 24:00."""

from __future__ import annotations

import re

import numpy as np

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
from explore.inputs.weather._sheet import FETCH_AGAIN, Sheet, small_number

NAME = "TMY3"

_HEADINGS = {
    GHI: ["ghi (w/m^2)"],
    DNI: ["dni (w/m^2)"],
    DHI: ["dhi (w/m^2)"],
    AIR: ["dry-bulb (c)"],
    WIND: ["wspd (m/s)"],
}
_YEAR_FIRST = re.compile(r"^(\d{4})-(\d\d)-(\d\d).*")


def header_row(sheet: Sheet) -> int | None:
    return sheet.row_with(["date (mm/dd/yyyy)"], ["time (hh:mm)"])


def read(sheet: Sheet, header_row: int) -> Recording:
    rows = sheet.below(header_row)
    _, name, _, *place, altitude = sheet.cells(header_row - 1)[:7]
    zone_h, latitude, longitude = map(small_number, place)
    station = Station(name, latitude, longitude, rows.number(altitude), zone_h)
    series = named_series(sheet, header_row, _HEADINGS, rows)
    return Recording(station, [zone_h], _stamps(rows), series)


def _stamps(rows: Sheet) -> Stamps:
    # A workbook gives its dates with the year first.
    dates = Sheet([(line, [_YEAR_FIRST.sub(r"\2/\3/\1", cells[0])]) for line, cells in rows.lines])
    month, day, year = dates.parts(0, r"^(\d\d?)[/.-](\d\d?)[/.-](\d+)$", "01/31/1988")
    (hour,) = rows.parts(1, r"(\d\d?):\d\d(?::\d\d)?$", "13:00")
    # A spreadsheet turns 24:00 into 0:00, which still ends the day of the row above.
    midnight = np.flatnonzero(hour[1:] == 0) + 1
    hour[midnight] = 24
    for part in (year, month, day):
        part[midnight] = part[midnight - 1]
    new_year = (month[1:] == 1) & (day[1:] == 1)
    backwards = np.flatnonzero((np.diff(month * 31 + day) < 0) & ~new_year)
    if backwards.size:
        line = rows.lines[backwards[0] + 1][0]
        cause = f"the dates go backwards at line {line}, as when a spreadsheet swaps day and month"
        raise InputError(cause, FETCH_AGAIN)
    return Stamps(year, month, day, hour - 0.5)
