"""Where the sun is, and what falls on a tilted plane, through pvlib."""

from __future__ import annotations

import functools
from dataclasses import dataclass

import numpy as np

from objectives.arrays import Floats
from objectives.physics.weather import Weather
from objectives.units import HOURS_PER_YEAR


@dataclass(frozen=True, eq=False)
class SunPath:
    """The sun in each hour of the year. Azimuth is clockwise from north."""

    zenith_deg: Floats
    azimuth_deg: Floats


def sun_path(weather: Weather) -> SunPath:
    """The sun at the middle of each hour, or of the part of it between sunrise and sunset."""
    return _sun_path(weather.latitude_deg, weather.longitude_deg, weather.utc_offset_h)


@functools.lru_cache(maxsize=8)
def _sun_path(latitude_deg: float, longitude_deg: float, utc_offset_h: float) -> SunPath:
    import pandas as pd
    from pvlib import solarposition

    def position(local_hours: Floats) -> SunPath:
        # A typical year has no date of its own; 2010 lies midway between leap years.
        times = pd.Timestamp("2010-01-01", tz="UTC") + pd.to_timedelta(
            local_hours - utc_offset_h, unit="h"
        )
        sun = solarposition.ephemeris(times, latitude_deg, longitude_deg)
        return SunPath(sun["apparent_zenith"].to_numpy(), sun["azimuth"].to_numpy())

    edges = np.arange(HOURS_PER_YEAR + 1.0)
    elevation = 90 - position(edges).zenith_deg
    before, after = elevation[:-1], elevation[1:]
    rises, sets = (before < 0) & (after > 0), (before > 0) & (after < 0)
    crossing = before / np.where(rises | sets, before - after, 1)
    return position(edges[:-1] + np.select([rises, sets], [(crossing + 1) / 2, crossing / 2], 0.5))
