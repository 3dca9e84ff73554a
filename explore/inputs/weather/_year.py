"""From a file's rows to 8,760 hourly means without gaps."""

from __future__ import annotations

import numpy as np

from explore.errors import InputError
from explore.inputs.weather._layout import FETCH_AGAIN, Reading
from objectives.arrays import Floats, Ints
from objectives.physics.weather import DAYS_IN_MONTH, MONTH_OF_HOUR, MONTH_START_HOUR
from objectives.units import HOURS_PER_YEAR

LONGEST_GAP_H = 3

# Beyond these a value is no weather on Earth, and so is some writer's code for a gap.
_POSSIBLE = {
    "ghi_w_m2": ("global irradiance", -20, 1600),
    "dni_w_m2": ("beam irradiance", -20, 1420),
    "dhi_w_m2": ("diffuse irradiance", -20, 1200),
    "air_temperature_c": ("air temperature", -90, 60),
    "wind_m_s": ("wind speed", 0, 90),
}


def hourly_year(readings: Floats) -> dict[str, Floats]:
    """Each quantity by hour, and ``filled``: 1 in the hours where a short gap was bridged."""
    month, day = readings[:, :2].T
    columns = dict(zip(Reading._fields, readings[(month != 2) | (day != 29)].T, strict=True))
    hours = _hour_of_year(columns["month"], columns["day"], columns["hour"])
    year: dict[str, Floats] = {"filled": np.zeros(HOURS_PER_YEAR)}
    for name, (words, low, high) in _POSSIBLE.items():
        known = (columns[name] >= low) & (columns[name] <= high)
        count = np.bincount(hours[known], minlength=HOURS_PER_YEAR)
        total = np.bincount(hours[known], columns[name][known], HOURS_PER_YEAR)
        covered = np.flatnonzero(count)
        _refuse_long_gaps(covered, words)
        year[name] = np.interp(np.arange(HOURS_PER_YEAR), covered, total[covered] / count[covered])
        year["filled"][count == 0] = 1
    for name in ("ghi_w_m2", "dni_w_m2", "dhi_w_m2"):
        year[name] = np.maximum(year[name], 0)  # pyranometers read a little below zero at night
    return year


def _hour_of_year(month: Floats, day: Floats, hour: Floats) -> Ints:
    index = np.clip(month, 1, 12).astype(np.intp) - 1
    real = (month == index + 1) & (day >= 1) & (day <= DAYS_IN_MONTH[index])
    real &= (hour >= 0) & (hour < 24)
    if not real.all():
        row = real.argmin()
        stamp = f"month {month[row]:g}, day {day[row]:g}, hour {hour[row] + 1:g}"
        raise InputError(f"a row is dated {stamp}, which this layout does not have", FETCH_AGAIN)
    return (MONTH_START_HOUR[index] + (day - 1) * 24 + hour).astype(np.intp)


def _refuse_long_gaps(covered: Ints, words: str) -> None:
    edges = np.concatenate([[-1], covered, [HOURS_PER_YEAR]])
    gaps = np.diff(edges) - 1
    if gaps.max() > LONGEST_GAP_H:
        start = edges[gaps.argmax()] + 1
        month = MONTH_OF_HOUR[start]
        day, hour = divmod(start - MONTH_START_HOUR[month], 24)
        raise InputError(
            f"{words} is missing for {gaps.max()} hours from {hour:02}:00 "
            f"on day {day + 1} of month {month + 1}",
            f"Use a file that covers a whole year, with no gap over {LONGEST_GAP_H} hours",
        )
