"""A year of hourly loads, boiled down to what a steady model needs."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from objectives.arrays import Floats
from objectives.units import HOUR_S

_LOAD_BANDS = 20


@dataclass(frozen=True)
class LoadProfile:
    """Time spent at each load, in bands 5 % wide, and the shutdowns between."""

    loads: Floats
    """The mean of each band that the plant runs in, so that the year's steam is kept exactly."""
    seconds: Floats
    shutdown_seconds: Floats
    shutdown_counts: Floats

    @classmethod
    def of(cls, hourly_load: Floats) -> LoadProfile:
        """
        >>> profile = LoadProfile.of(np.array([0, 0.5, 0.5, 0, 0, 1.0, 0]))
        >>> profile.loads.tolist(), profile.shutdown_counts.tolist()
        ([0.5, 1.0], [2.0])
        """
        running = hourly_load[hourly_load > 0]
        _, band = np.unique(np.ceil(running * _LOAD_BANDS), return_inverse=True)
        hours = np.bincount(band)
        # The year wraps round, so that a shutdown over New Year counts once.
        on = np.flatnonzero(hourly_load)
        gaps = np.diff(on, append=on[0] + len(hourly_load)) - 1
        lengths, counts = np.unique(gaps[gaps > 0], return_counts=True)
        return cls(
            np.bincount(band, running) / hours, hours * HOUR_S, lengths * HOUR_S, counts * 1.0
        )

    def rewarming_j(self, heat_capacity_j_k: Floats, loss_w: Floats, excess_k: Floats) -> Floats:
        """Heat to make good a year's shutdowns, for a body that loses ``loss_w`` when fully hot."""
        stored_j = heat_capacity_j_k * np.maximum(excess_k, 1e-6)
        total = np.zeros_like(stored_j)
        for seconds, count in zip(self.shutdown_seconds, self.shutdown_counts, strict=True):
            total -= count * stored_j * np.expm1(-seconds * loss_w / stored_j)
        return total
