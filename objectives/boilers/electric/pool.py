"""The water in a lying or upright drum, and where the heaters go under it.

Levels are heights above the bottom of the cylinder. Clearances are general knowledge.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from objectives.arrays import Flags, Floats
from objectives.boilers.electric.elements import Heaters
from objectives.vessel import stock

TIP_CLEARANCE_M = 0.05
COVER_M = 0.025  # of water over the highest heater, when the low-water trip acts
CONTROL_BAND_M = 0.04  # from the normal level down to the trip
_GAP_M = 0.025  # between heaters, and from a heater to the shell
_MOST_ROWS = 8
_LEVEL_STEPS = 2**14


@dataclass(frozen=True)
class Pool:
    bore_m: Floats
    length_m: Floats
    is_upright: Flags
    has_flat_heads: Flags

    @property
    def height_m(self) -> Floats:
        return np.where(self.is_upright, self.length_m, self.bore_m)

    @property
    def room_m(self) -> Floats:
        """The longest element that goes in."""
        return np.where(self.is_upright, self.bore_m, self.length_m) - TIP_CLEARANCE_M

    def volume_m3(self, level_m: Floats) -> Floats:
        bore, share = self.bore_m, np.clip(level_m / self.height_m, 0, 1)
        head_m3 = ~self.has_flat_heads * np.pi / 24 * bore**3
        angle = 2 * np.arccos(1 - 2 * share)
        lying = bore**2 / 8 * (angle - np.sin(angle)) * self.length_m
        lying += 2 * head_m3 * share**2 * (3 - 2 * share)
        return np.where(self.is_upright, head_m3 + np.pi / 4 * bore**2 * level_m, lying)

    def surface_m2(self, level_m: Floats) -> Floats:
        share = np.clip(level_m / self.height_m, 0.01, 0.99)
        chord = 2 * self.bore_m * np.sqrt(share * (1 - share))
        lying = chord * self.length_m + ~self.has_flat_heads * np.pi / 8 * chord**2
        return np.where(self.is_upright, np.pi / 4 * self.bore_m**2, lying)

    def level_m(self, volume_m3: Floats) -> Floats:
        step = self.height_m / _LEVEL_STEPS
        return step * stock.first_enough(
            _LEVEL_STEPS + 1, len(step), lambda steps: self.volume_m3(steps * step) >= volume_m3
        )

    def trip_level_m(self, heaters: Heaters) -> Floats:
        """The least that covers the heaters. It is above the drum if they do not all go in."""
        return COVER_M + np.where(self.is_upright, stack_m(heaters), self._rows_m(heaters))

    def _rows_m(self, heaters: Heaters) -> Floats:
        """Top of the heaters, set in rows across one head from the bottom up."""
        pitch = heaters.face_m + _GAP_M
        radius = (self.bore_m - heaters.nozzle_m) / 2 - _GAP_M  # within which their centres lie
        lowest = np.full_like(pitch, np.inf)
        # Raising the first row can make room in it for more heaters.
        for lift in (0.0, 0.25, 0.5):
            placed = np.zeros_like(pitch)
            for row in range(_MOST_ROWS):
                height = (lift + row) * pitch
                half_chord = np.sqrt(np.maximum(height * (2 * radius - height), 0))
                placed += (height <= 2 * radius) * (np.floor(2 * half_chord / pitch) + 1)
                lowest = np.where(placed >= heaters.count, np.minimum(lowest, height), lowest)
        overflowing = self.bore_m * (2 - placed / heaters.count)
        return np.where(np.isfinite(lowest), _GAP_M + lowest + heaters.nozzle_m, overflowing)


def stack_m(heaters: Heaters) -> Floats:
    """Top of the heaters in an upright drum: one above another, staggered round the shell."""
    return heaters.count * (heaters.nozzle_m + _GAP_M)
