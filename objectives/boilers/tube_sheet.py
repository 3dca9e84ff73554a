"""The tube sheets of a batch of shell boilers, laid out."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from objectives.arrays import Flags, Floats, distinct_rows, round_up, take
from objectives.declare import Designs
from objectives.units import GRAVITY_M_S2
from objectives.vessel.layout import HOLE_CLEARANCE_M, Layout, Stays
from objectives.vessel.packing import Bundles, Packing, Staying


@dataclass(frozen=True)
class Sheet:
    """The figures that follow from each design's layout."""

    only: Callable[[], tuple[Layout, Stays]]
    """The layout itself, of a batch of one design."""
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
        furnace_m = round_up(furnace_m, 0.01)
        space = designs["steam_space"]
        given = [designs[name] for name in ("shell_diameter", "stay_pitch", "stay_count")]
        first, inverse = distinct_rows(tube_m, pitch_m, furnace_m, space, *given, *banks)
        bundles = take(Bundles(tube_m, pitch_m, tuple(banks), furnace_m, space), first)
        shell_m, stay_pitch_m, stay_count = take(given, first)
        packing = Packing.of(bundles, shell_m)
        stays = Staying.of(packing, stay_pitch_m, stay_count)
        left_over = packing.tubes_left_over / bundles.tube_count
        distinct = cls(
            only=lambda: (packing.only(), stays.only()),
            shell_bore_m=packing.shell_bore_m,
            misfit=np.where(packing.fits, 0, np.maximum(left_over, 0.01)),
            stay_count=stays.count,
            stay_across_m=stays.across_m,
            stay_up_m=stays.up_m,
            stay_room_m=stays.room_m,
            widest_pitch_m=packing.rated_pitch_m(stays),
        )
        return take(distinct, inverse)

    def crowds(self, stay_m: Floats) -> Flags:
        """Whether the holes for such stays would leave next to no plate round them."""
        return stay_m + 3 * HOLE_CLEARANCE_M > self.stay_room_m


def static_head_pa(shell_bore_m: Floats) -> Floats:
    """A shell full of cold water, which errs high."""
    return 1000 * GRAVITY_M_S2 * shell_bore_m
