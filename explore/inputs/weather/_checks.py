"""Checks that a file's place, clock and sunshine agree with each other."""

from __future__ import annotations

import numpy as np

from explore.errors import InputError
from explore.inputs.weather._layout import FETCH_AGAIN, Station
from objectives.arrays import Floats
from objectives.physics.sunlight import sun_path
from objectives.physics.weather import Weather

_STATION_RANGES = {
    "latitude_deg": ("latitude", -90, 90),
    "longitude_deg": ("longitude", -180, 180),
    "altitude_m": ("altitude", -450, 6000),
    "utc_offset_h": ("time zone", -12, 14),
}
_CLOSURE_LIMIT = 0.15
"""RMS, as a share of mean global irradiance. Sound files miss by 0.03, an hour's error by 0.2."""


def check_station(station: Station) -> None:
    for field, (words, low, high) in _STATION_RANGES.items():
        value = getattr(station, field)
        if not low <= value <= high:
            cause = f"the header gives the {words} as {value:g}"
            raise InputError(cause, f"Correct it to a value from {low} to {high}")


def check_sunshine(weather: Weather) -> None:
    """Global must be near beam · cos(zenith) + diffuse, and nearer than on any other clock."""
    if not weather.ghi_w_m2.any():
        raise InputError("the global irradiance is zero all year", FETCH_AGAIN)
    cos_zenith = np.maximum(np.cos(np.radians(sun_path(weather).zenith_deg)), 0)
    misses = {hours: _closure(weather, np.roll(cos_zenith, hours)) for hours in range(-11, 13)}
    best = min(misses, key=misses.__getitem__)
    if misses[best] < min(misses[0] / 2, _CLOSURE_LIMIT):
        raise InputError(
            f"the sunshine comes {abs(best)} h {'later' if best > 0 else 'earlier'} than the "
            f"header's longitude ({weather.longitude_deg:g}) and time zone "
            f"(UTC{weather.utc_offset_h:+g}) allow",
            "Correct them: both are negative in the Americas, and rows are in local standard time",
        )
    if misses[0] > _CLOSURE_LIMIT:
        raise InputError(
            f"global irradiance differs from beam × cos(zenith) + diffuse by {misses[0]:.0%}",
            "Check the header's latitude, longitude and time zone, and the three columns",
        )


def _closure(weather: Weather, cos_zenith: Floats) -> float:
    miss = weather.dni_w_m2 * cos_zenith + weather.dhi_w_m2 - weather.ghi_w_m2
    return float(np.sqrt(np.mean(miss**2)) / weather.ghi_w_m2.mean())
