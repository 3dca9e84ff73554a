"""What every layout's module gives, and the pieces that they share."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple, Protocol

import numpy as np

from explore.errors import InputError
from objectives.arrays import Floats

FETCH_AGAIN = "Use the file as it was downloaded, or mend it in a text editor"


class Station(NamedTuple):
    name: str
    latitude_deg: float
    longitude_deg: float
    altitude_m: float
    utc_offset_h: float


class Reading(NamedTuple):
    """One row. ``hour`` is 0 for 00:00 to 01:00, local standard time. Missing values are NaN."""

    month: int
    day: int
    hour: int
    ghi_w_m2: float
    dni_w_m2: float
    dhi_w_m2: float
    air_temperature_c: float
    wind_m_s: float


class Layout(Protocol):
    """A module that reads one layout. Its parsers raise ValueError or LookupError on bad text."""

    NAME: str

    def recognises(self, lines: Sequence[str]) -> bool: ...

    def station(self, lines: Sequence[str]) -> Station: ...

    def readings(self, lines: Sequence[str]) -> Floats:
        """A row of ``Reading``'s fields for each row of the file."""


def number(text: str, missing: float) -> float:
    """The value of a field, or NaN if it is empty or holds the layout's code for a gap.

    >>> number("12.5", missing=99.9), number("99.9", missing=99.9)
    (12.5, nan)
    """
    value = float(text.strip() or "nan")
    return math.nan if value == missing else value


def parse_rows(lines: Sequence[str], first: int, parse: Callable[[str], Reading]) -> Floats:
    """Parse the lines from index ``first`` on, naming any that cannot be read."""
    rows = []
    for line_number, line in enumerate(lines[first:], start=first + 1):
        if line.strip(", \t\x1a"):
            try:
                rows.append(parse(line))
            except (ValueError, LookupError):
                cause = f"line {line_number} is cut short, or has text in place of a number"
                raise InputError(cause, FETCH_AGAIN) from None
    return np.array(rows, dtype=float).reshape(-1, len(Reading._fields))
