"""NREL's TMY2 files: fixed columns, with temperature and wind in tenths. Hours end at 1 to 24."""

from __future__ import annotations

import re

from explore.inputs.weather._layout import AIR, DHI, DNI, GHI, WIND, Recording, Stamps, Station
from explore.inputs.weather._sheet import Sheet

NAME = "TMY2"

_HEADER = re.compile(
    r"\d{5} (.{1,22}) .. +(-?\d+) +([NS]) +(\d+) +(\d+) +([EW]) +(\d+) +(\d+) +(-?\d+)$", re.I
)
# Where each field starts, counted from the year, and its width.
_FIELDS = ((0, 2), (2, 2), (4, 2), (6, 2), (16, 4), (22, 4), (28, 4), (66, 4), (94, 3))


def header_row(sheet: Sheet) -> int | None:
    return 0 if sheet.lines and _HEADER.match(sheet.cells(0)[0]) else None


def read(sheet: Sheet, header_row: int) -> Recording:
    name, zone, *place, altitude = _HEADER.findall(sheet.cells(header_row)[0])[0]
    station = Station(
        name, _degrees(*place[:3]), _degrees(*place[3:]), float(altitude), float(zone)
    )
    rows = Sheet([(line, _split(cells[0])) for line, cells in sheet.below(header_row).lines], ".")
    year, month, day, hour, ghi, dni, dhi, air, wind = map(rows.numbers, range(len(_FIELDS)))
    series = {GHI: ghi, DNI: dni, DHI: dhi, AIR: air / 10, WIND: wind / 10}
    return Recording(station, [float(zone)], Stamps(year, month, day, hour - 0.5), series)


def _degrees(hemisphere: str, degrees: str, minutes: str) -> float:
    return (int(degrees) + int(minutes) / 60) * (-1 if hemisphere.upper() in "SW" else 1)


def _split(text: str) -> list[str]:
    return [text[at : at + width].strip() for at, width in _FIELDS if at + width <= len(text)]
