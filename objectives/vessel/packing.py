"""Places the tubes and stays of a batch of tube sheets, as ``layout`` describes them."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from objectives.arrays import Flags, Floats, take
from objectives.vessel.layout import (
    BAFFLE_LANE_M,
    FURNACE_CLEARANCE_M,
    LARGEST_SHELL_M,
    SHELL_CLEARANCE_M,
    SHELL_STEP_M,
    WATER_COVER_M,
    WATER_UNDER_FURNACE_M,
    Bundle,
    Layout,
    Point,
    Row,
    Stays,
)

_TRIALS_AT_ONCE = 3000  # about where NumPy's work outweighs its cost for each call
_CLOSEST_STAYS_M, _STAY_STEP_M = 0.1, 0.005


@dataclass(frozen=True)
class Bundles:
    """A ``Bundle`` for each design. A design with fewer banks than others ends in zeros."""

    tube_diameter_m: Floats
    pitch_m: Floats
    banks: tuple[Floats, ...]
    furnace_diameter_m: Floats
    steam_space: Floats

    @property
    def tube_count(self) -> Floats:
        return np.sum(self.banks, axis=0)

    def furnace_centre_y_m(self, shell_bore_m: Floats) -> Floats:
        return (self.furnace_diameter_m - shell_bore_m) / 2 + WATER_UNDER_FURNACE_M

    def water_line_y_m(self, shell_bore_m: Floats) -> Floats:
        return shell_bore_m * (0.5 - self.steam_space)

    def keep_off_m(self, radius_m: Floats | float) -> Floats:
        """How near the furnace's centre may come that of a hole of this radius."""
        nearest = self.furnace_diameter_m / 2 + FURNACE_CLEARANCE_M + radius_m
        return nearest * (self.furnace_diameter_m > 0)


class _Rows(NamedTuple):
    """The same row of each design's lattice, as in ``Row``. It may hold no tubes."""

    y_m: Floats
    first: Floats
    per_side: Floats
    places: Floats
    tubes: Floats


@dataclass(frozen=True)
class Packing:
    """Each bundle in its shell."""

    bundles: Bundles
    shell_bore_m: Floats
    tubes_left_over: Floats
    top_row_y_m: Floats
    """Minus infinity where no tube has a place."""
    top_full_row_y_m: Floats
    """The bottom of the shell where no row is full."""

    @classmethod
    def of(cls, bundles: Bundles, shell_bore_m: Floats) -> Packing:
        """In the given shell, or where that is NaN in the smallest that holds the bundle."""
        bore, absent = shell_bore_m.copy(), np.isnan(shell_bore_m)
        bore[absent] = _smallest_shell_m(take(bundles, absent))
        left_over, top, top_full = bundles.tube_count, np.full_like(bore, -np.inf), -bore / 2
        for row in _fill_rows(bundles, bore):
            left_over = left_over - row.tubes
            top = np.where(row.tubes > 0, row.y_m, top)
            top_full = np.where((row.tubes > 0) & (row.tubes == row.places), row.y_m, top_full)
        return cls(bundles, bore, left_over, top, top_full)

    @property
    def fits(self) -> Flags:
        return (self.tubes_left_over == 0) & _covers_furnace(self.bundles, self.shell_bore_m)

    def rated_pitch_m(self, stays: Staying) -> Floats:
        """The longest unsupported span: between stays, at a lane, or beside the furnace."""
        pitch = self.bundles.pitch_m
        at_lane = math.sqrt(3) * pitch + BAFFLE_LANE_M
        beside = self.bundles.tube_diameter_m + SHELL_CLEARANCE_M + FURNACE_CLEARANCE_M
        return np.max([stays.across_m, stays.up_m, at_lane, beside + pitch / 2], axis=0)

    def only(self) -> Layout:
        """Of a batch of one design."""
        bundles, bore = self.bundles, self.shell_bore_m
        banks = tuple(int(bank.item()) for bank in bundles.banks if bank.item())
        ends = np.cumsum(banks)
        rows, placed = [], 0.0
        for row in _fill_rows(bundles, bore):
            y_m, first, per_side, _, tubes = (column.item() for column in row)
            if tubes:
                rows.append(Row(int((placed >= ends).sum()), y_m, first, int(per_side), int(tubes)))
                placed += tubes
        return Layout(
            Bundle(
                bundles.tube_diameter_m.item(),
                bundles.pitch_m.item(),
                banks,
                bundles.furnace_diameter_m.item(),
                bundles.steam_space.item(),
            ),
            bore.item(),
            tuple(rows),
            bundles.furnace_centre_y_m(bore).item(),
            bundles.water_line_y_m(bore).item(),
        )


class _StayRow(NamedTuple):
    """One row of each design's stays. It reaches in to the furnace, or across where that is 0."""

    y_m: Floats
    outer_m: Floats
    inner_m: Floats
    gaps: Floats
    """In each stretch of the row, of which the furnace makes two."""


@dataclass(frozen=True)
class Staying:
    """The ``Stays`` of each design."""

    rows: list[_StayRow]
    count: Floats
    across_m: Floats
    up_m: Floats
    room_m: Floats

    @classmethod
    def at_pitch(cls, packing: Packing, pitch_m: Floats) -> Staying:
        """Evenly spaced rows, no further than ``pitch_m`` from each other or from a support."""
        bundles, radius = packing.bundles, packing.shell_bore_m / 2
        furnace_y, keep_off = bundles.furnace_centre_y_m(2 * radius), bundles.keep_off_m(0.0)
        # A part-filled top row supports little, so the span starts at the last full one.
        bottom = packing.top_full_row_y_m
        even = (radius - bottom) / np.ceil((radius - bottom) / pitch_m)
        first = np.maximum(bottom + even, packing.top_row_y_m + bundles.pitch_m)
        bays = np.ceil((radius - first) / pitch_m - 1e-9)
        bay_m = (radius - first) / np.maximum(bays, 1)

        bay = np.arange(bays.max(initial=1))[:, None]
        y = first + (radius - first) * bay / np.maximum(bays, 1)
        outer, inner = _half_chord(radius, y), _half_chord(keep_off, y - furnace_y)
        is_row, is_split = bay < bays, inner > 0
        stretch = np.where(is_split, outer - inner, 2 * outer)
        gaps = np.maximum(np.ceil(stretch / pitch_m) * is_row, 1)
        step = stretch / gaps
        across = np.max(step + FURNACE_CLEARANCE_M * is_split, axis=0, where=is_row, initial=0)

        nearest = np.hypot(is_split * (inner + step), y - furnace_y)
        to_furnace = np.where(keep_off > 0, nearest - keep_off + FURNACE_CLEARANCE_M, np.inf)
        to_shell = radius - np.hypot(outer - step, y)
        to_tubes = y - packing.top_row_y_m - bundles.tube_diameter_m / 2
        to_next = np.where(np.isfinite(packing.top_row_y_m), np.minimum(step, bay_m), step)
        room = np.min([to_next, 2 * to_furnace, 2 * to_shell, 2 * to_tubes], axis=0)
        up = np.maximum(first - bottom, bay_m)
        return cls(
            rows=[_StayRow(*row) for row in zip(y, outer, inner, gaps, strict=True)],
            count=((gaps - 1) * (1 + is_split)).sum(axis=0),
            across_m=np.where(across > 0, across, up),
            up_m=up,
            room_m=room.min(axis=0, where=gaps > 1, initial=np.inf),
        )

    @classmethod
    def of(cls, packing: Packing, pitch_m: Floats, most: Floats) -> Staying:
        """The closest support that ``most`` stays can give, or where that is NaN at the pitch."""
        open_rows = np.flatnonzero(~np.isnan(most))
        pitch = pitch_m.copy()
        pitch[open_rows] = _CLOSEST_STAYS_M
        while len(open_rows):
            count = cls.at_pitch(take(packing, open_rows), pitch[open_rows]).count
            open_rows = open_rows[count > most[open_rows]]
            pitch[open_rows] += _STAY_STEP_M
        return cls.at_pitch(packing, pitch)

    def only(self) -> Stays:
        """Of a batch of one design."""
        centres: list[Point] = []
        for row in self.rows:
            y, outer, inner, gaps = (column.item() for column in row)
            for left, right in ((-outer, -inner), (inner, outer)) if inner else ((-outer, outer),):
                centres += [(left + (right - left) * gap / gaps, y) for gap in range(1, int(gaps))]
        return Stays(tuple(centres), self.across_m.item(), self.up_m.item(), self.room_m.item())


def _smallest_shell_m(bundles: Bundles) -> Floats:
    """Each size is tried in turn, as a lattice need not gain places with every larger shell."""
    lattice_area = bundles.tube_count * bundles.pitch_m**2 * math.sqrt(3) / 2
    holding = np.sqrt(bundles.furnace_diameter_m**2 + lattice_area * 4 / math.pi)
    largest = round(LARGEST_SHELL_M / SHELL_STEP_M)
    steps = np.minimum(np.ceil(holding / SHELL_STEP_M), largest)
    open_rows = np.arange(len(steps))
    while len(open_rows):
        at_once = min(max(_TRIALS_AT_ONCE // len(open_rows), 4), 24)
        tried = np.minimum(steps[open_rows] + np.arange(at_once)[:, None], largest)
        bores, some = (tried * SHELL_STEP_M).round(6), take(bundles, open_rows)
        placed = sum(row.tubes for row in _fill_rows(some, bores))
        will_do = (placed == some.tube_count) & _covers_furnace(some, bores) | (tried == largest)
        found = will_do.any(axis=0)
        steps[open_rows] += np.where(found, will_do.argmax(axis=0), at_once)
        open_rows = open_rows[~found]
    return (steps * SHELL_STEP_M).round(6)


def _covers_furnace(bundles: Bundles, shell_bore_m: Floats) -> Flags:
    crown = bundles.furnace_centre_y_m(shell_bore_m) + bundles.furnace_diameter_m / 2
    return crown + WATER_COVER_M <= bundles.water_line_y_m(shell_bore_m)


def _fill_rows(bundles: Bundles, shell_bore_m: Floats) -> Iterator[_Rows]:
    """From the bottom up. Each design may have several shells, along a leading axis."""
    pitch, tube_radius = bundles.pitch_m, bundles.tube_diameter_m / 2
    reach = shell_bore_m / 2 - SHELL_CLEARANCE_M - tube_radius
    keep_off, furnace_y = bundles.keep_off_m(tube_radius), bundles.furnace_centre_y_m(shell_bore_m)
    highest = np.minimum(bundles.water_line_y_m(shell_bore_m) - WATER_COVER_M - tube_radius, reach)
    *earlier_ends, total = itertools.accumulate(bundles.banks)
    rise = pitch * math.sqrt(3) / 2
    y, stagger, placed = -reach, 0.0, np.zeros_like(reach)
    while (filling := (y <= highest) & (placed < total)).any():
        first = np.ceil(_half_chord(keep_off, y - furnace_y) / pitch - stagger) + stagger
        per_side = np.floor(_half_chord(reach, y) / pitch - first) + 1
        places = np.maximum(2 * per_side - (first == 0), 0)
        bank_end = total
        for end in reversed(earlier_ends):
            bank_end = np.where(placed < end, end, bank_end)
        tubes = np.minimum(places, bank_end - placed) * filling
        yield _Rows(y, first, per_side, places, tubes)
        placed = placed + tubes
        y, stagger = y + rise + BAFFLE_LANE_M * (placed == bank_end), 0.5 - stagger


def _half_chord(radius: Floats, offset: Floats) -> Floats:
    return np.sqrt(np.maximum(radius * radius - offset * offset, 0))
