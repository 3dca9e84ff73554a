"""Where the tubes and stays go on a tube sheet.

The search and the drawing use this same layout, so what fits can be drawn. The origin is the
shell's centre, with y upwards, in metres. The furnace sits low on the centre line. Tubes fill
a triangular lattice from the bottom up, one bank after another with a lane for the baffle between
them. Stays support the plate above the top row. Clearances are shop practice. [GK]
"""

from __future__ import annotations

import functools
import math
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

    @property
    def furnace_centre_y_m(self) -> float:
        return _furnace_centre_y_m(self.bundle, self.shell_bore_m)

    @property
    def water_line_y_m(self) -> float:
        return self.shell_bore_m * (0.5 - self.bundle.steam_space)

    @property
    def tubes_left_over(self) -> int:
        return sum(self.bundle.banks) - sum(row.tubes for row in self.rows)

    @property
    def fits(self) -> bool:
        crown = self.furnace_centre_y_m + self.bundle.furnace_diameter_m / 2
        return self.tubes_left_over == 0 and crown + WATER_COVER_M <= self.water_line_y_m

    def rated_pitch_m(self, stays: Stays) -> float:
        """The longest unsupported span: between stays, at a lane, or beside the furnace."""
        bundle = self.bundle
        at_lane = math.sqrt(3) * bundle.pitch_m + BAFFLE_LANE_M
        beside = bundle.tube_diameter_m + SHELL_CLEARANCE_M + FURNACE_CLEARANCE_M
        return max(stays.across_m, stays.up_m, at_lane, beside + bundle.pitch_m / 2)

    def tube_centres(self) -> Iterator[tuple[int, Point]]:
        """Each tube's bank, counted from 0, and its centre."""
        for row in self.rows:
            side = [(row.first + i) * self.bundle.pitch_m for i in range(row.per_side)]
            places = sorted({*side, *(-x for x in side)})
            # A bank's last row is seldom full; its tubes are spread out along it.
            for tube in range(row.tubes):
                yield row.bank, (places[int((tube + 0.5) * len(places) / row.tubes)], row.y_m)

    def stays(self, pitch_m: float) -> Stays:
        """Evenly spaced rows, no further than ``pitch_m`` from each other or from a support."""
        radius, furnace_y = self.shell_bore_m / 2, self.furnace_centre_y_m
        # A part-filled top row supports little, so the span starts at the last full one.
        bottom = max((row.y_m for row in self.rows if row.tubes == row.places), default=-radius)
        clear_of_tubes = self.rows[-1].y_m + self.bundle.pitch_m if self.rows else -radius
        even = (radius - bottom) / math.ceil((radius - bottom) / pitch_m)
        first = max(bottom + even, clear_of_tubes)
        bays = math.ceil((radius - first) / pitch_m - 1e-9)
        heights = [first + (radius - first) * bay / bays for bay in range(bays)]
        up = max(first - bottom, (radius - first) / max(bays, 1))
        keep_off = self.bundle.furnace_diameter_m and (
            self.bundle.furnace_diameter_m / 2 + FURNACE_CLEARANCE_M
        )
        centres: list[Point] = []
        across, room = 0.0, math.inf
        for y in heights:
            outer = _half_chord(radius, y)
            inner = _half_chord(keep_off, y - furnace_y)
            for left, right in ((-outer, -inner), (inner, outer)) if inner else ((-outer, outer),):
                gaps = max(math.ceil((right - left) / pitch_m), 1)
                across = max(across, (right - left) / gaps + (FURNACE_CLEARANCE_M if inner else 0))
                centres += [(left + (right - left) * gap / gaps, y) for gap in range(1, gaps)]
            if gaps > 1:
                step = (right - left) / gaps
                room = min(room, step, 2 * (radius - math.hypot(outer - step, y)))
                if keep_off:
                    nearest = math.hypot(inner and inner + step, y - furnace_y)
                    room = min(room, 2 * (nearest - keep_off + FURNACE_CLEARANCE_M))
        if centres and self.rows:
            over_tubes = centres[0][1] - self.rows[-1].y_m - self.bundle.tube_diameter_m / 2
            room = min(room, 2 * over_tubes, (radius - first) / bays)
        return Stays(tuple(centres), across or up, up, room)

    def stays_within(self, count: int) -> Stays:
        """The closest support that ``count`` stays can give."""
        pitch = 0.1
        while len((stays := self.stays(pitch)).centres) > count:
            pitch += 0.005
        return stays


@functools.lru_cache(maxsize=50_000)
def lay_out(bundle: Bundle, shell_bore_m: float | None = None) -> Layout:
    """The layout in a given shell, or else in the smallest that holds the bundle."""
    if shell_bore_m is not None:
        return Layout(bundle, shell_bore_m, tuple(_fill_rows(bundle, shell_bore_m)))
    lattice_area = sum(bundle.banks) * bundle.pitch_m**2 * math.sqrt(3) / 2
    no_less = math.sqrt(bundle.furnace_diameter_m**2 + lattice_area * 4 / math.pi)
    largest = round(LARGEST_SHELL_M / SHELL_STEP_M)
    for steps in range(min(math.ceil(no_less / SHELL_STEP_M), largest), largest + 1):
        bore = round(steps * SHELL_STEP_M, 6)
        layout = Layout(bundle, bore, tuple(_fill_rows(bundle, bore)))
        if layout.fits:
            break
    return layout


def hole_m(outside_m: float) -> float:
    """The hole for a tube, stay or furnace, to a tenth of a millimetre.

    >>> hole_m(0.060325)
    0.0611
    """
    return round(outside_m + HOLE_CLEARANCE_M, 4)


def _fill_rows(bundle: Bundle, shell_bore_m: float) -> Iterator[Row]:
    pitch, tube_radius = bundle.pitch_m, bundle.tube_diameter_m / 2
    reach = shell_bore_m / 2 - SHELL_CLEARANCE_M - tube_radius
    keep_off = bundle.furnace_diameter_m and (
        bundle.furnace_diameter_m / 2 + FURNACE_CLEARANCE_M + tube_radius
    )
    furnace_y = _furnace_centre_y_m(bundle, shell_bore_m)
    highest = min(shell_bore_m * (0.5 - bundle.steam_space) - WATER_COVER_M - tube_radius, reach)
    y, stagger = -reach, 0.0
    for bank, remaining in enumerate(bundle.banks):
        while remaining and y <= highest:
            first = math.ceil(_half_chord(keep_off, y - furnace_y) / pitch - stagger) + stagger
            per_side = math.floor(_half_chord(reach, y) / pitch - first) + 1
            if per_side > 0:
                tubes = min(2 * per_side - (first == 0), remaining)
                yield Row(bank, y, first, per_side, tubes)
                remaining -= tubes
            y, stagger = y + pitch * math.sqrt(3) / 2, 0.5 - stagger
        y += BAFFLE_LANE_M


def _furnace_centre_y_m(bundle: Bundle, shell_bore_m: float) -> float:
    return (bundle.furnace_diameter_m - shell_bore_m) / 2 + WATER_UNDER_FURNACE_M


def _half_chord(radius: float, offset: float) -> float:
    return math.sqrt(max(radius * radius - offset * offset, 0))
