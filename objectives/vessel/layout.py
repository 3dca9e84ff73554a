"""Where the tubes and stays go on a tube sheet.

The search and the drawing use this same layout, so what fits can be drawn. The origin is the
shell's centre, with y upwards, in metres. The furnace sits low on the centre line. Tubes fill
a triangular lattice from the bottom up, one bank after another with a lane for the baffle between
them. Stays support the plate above the top row. Clearances are shop practice. [GK]

These types hold one design's layout. ``packing`` works it out, for a whole batch.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

SHELL_CLEARANCE_M = 0.04
FURNACE_CLEARANCE_M = 0.05
WATER_UNDER_FURNACE_M = 0.08
BAFFLE_LANE_M = 0.025
WATER_COVER_M = 0.075
"""Normal water level over the highest heated surface."""
SHELL_STEP_M = 0.05
LARGEST_SHELL_M = 2.95
"""A tube sheet must come out of one 3 m plate."""
HOLE_CLEARANCE_M = 0.0008
"""On the diameter: the 1/32 in that boiler shops leave round a tube to be expanded."""

Point = tuple[float, float]


@dataclass(frozen=True)
class Bundle:
    """What must fit in the shell."""

    tube_diameter_m: float
    pitch_m: float
    banks: tuple[int, ...]
    furnace_diameter_m: float
    """Over any corrugations or rings; 0 for no furnace."""
    steam_space: float
    """Height above the water line, as a share of the shell's bore."""


@dataclass(frozen=True)
class Row:
    """A row of the lattice. Its places lie at ±(first + i) pitches, for i below ``per_side``."""

    bank: int
    y_m: float
    first: float
    per_side: int
    tubes: int

    @property
    def places(self) -> int:
        return 2 * self.per_side - (self.first == 0)


@dataclass(frozen=True)
class Stays:
    centres: tuple[Point, ...]
    across_m: float
    """The widest spacing along any row."""
    up_m: float
    room_m: float
    """The widest hole that clears the next stay, the shell, the furnace and the top tube row."""


@dataclass(frozen=True)
class Layout:
    bundle: Bundle
    shell_bore_m: float
    rows: tuple[Row, ...]
    furnace_centre_y_m: float
    water_line_y_m: float

    def tube_centres(self) -> Iterator[tuple[int, Point]]:
        """Each tube's bank, counted from 0, and its centre."""
        for row in self.rows:
            side = [(row.first + i) * self.bundle.pitch_m for i in range(row.per_side)]
            places = sorted({*side, *(-x for x in side)})
            # A bank's last row is seldom full; its tubes are spread out along it.
            for tube in range(row.tubes):
                yield row.bank, (places[int((tube + 0.5) * len(places) / row.tubes)], row.y_m)


def hole_m(outside_m: float) -> float:
    """The hole for a tube, stay or furnace, to a tenth of a millimetre.

    >>> hole_m(0.060325)
    0.0611
    """
    return round(outside_m + HOLE_CLEARANCE_M, 4)
