"""The tube sheets of a batch of shell boilers, laid out."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from objectives.arrays import Flags, Floats, Ints, distinct_rows, round_up
from objectives.declare import Designs
from objectives.units import GRAVITY_M_S2
from objectives.vessel.layout import HOLE_CLEARANCE_M, Bundle, Layout, Stays, lay_out


@dataclass(frozen=True)
class Sheet:
    """The layouts of a batch: each distinct one once, and the figures that follow from them."""

    layouts: list[tuple[Layout, Stays]]
    layout_of_design: Ints
    shell_bore_m: Floats
    misfit: Floats
    stay_count: Floats
    stay_across_m: Floats
    stay_up_m: Floats
    stay_room_m: Floats
    widest_pitch_m: Floats

    @classmethod
    def of(
        cls, designs: Designs, tube_m: Floats, pitch_m: Floats, banks: Floats, furnace_m: Floats
    ) -> Sheet:
        given = (
            designs[name] for name in ("steam_space", "shell_diameter", "stay_pitch", "stay_count")
        )
        columns = (tube_m, pitch_m, round_up(furnace_m, 0.01), *given, *banks)
        first, inverse = distinct_rows(*columns)
        layouts = [_lay_out(*row) for row in np.column_stack(columns)[first].tolist()]
        figures = [
            (
                layout.shell_bore_m,
                0 if layout.fits else max(layout.tubes_left_over / sum(layout.bundle.banks), 0.01),
                len(stays.centres),
                stays.across_m,
                stays.up_m,
                stays.room_m,
                layout.rated_pitch_m(stays),
            )
            for layout, stays in layouts
        ]
        return cls(layouts, inverse, *np.array(figures, dtype=float).reshape(-1, 7)[inverse].T)

    def crowds(self, stay_m: Floats) -> Flags:
        """Whether the holes for such stays would leave next to no plate round them."""
        return stay_m + 3 * HOLE_CLEARANCE_M > self.stay_room_m

    def only(self) -> tuple[Layout, Stays]:
        """Of a batch of one design."""
        return self.layouts[self.layout_of_design.item()]


def _lay_out(
    tube_m: float,
    pitch_m: float,
    furnace_m: float,
    steam_space: float,
    shell_m: float,
    stay_pitch_m: float,
    stay_count: float,
    *banks: float,
) -> tuple[Layout, Stays]:
    counts = tuple(int(count) for count in banks if count)
    bundle = Bundle(tube_m, pitch_m, counts, furnace_m, steam_space)
    layout = lay_out(bundle, None if math.isnan(shell_m) else shell_m)
    if math.isnan(stay_count):
        return layout, layout.stays(stay_pitch_m)
    return layout, layout.stays_within(int(stay_count))


def static_head_pa(shell_bore_m: Floats) -> Floats:
    """A shell full of cold water, which errs high."""
    return 1000 * GRAVITY_M_S2 * shell_bore_m
