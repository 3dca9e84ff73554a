"""Fire tubes, under external pressure."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from objectives.arrays import Floats, Ints, Labels
from objectives.declare import SIZED
from objectives.vessel import collapse, stock, tubes
from objectives.vessel.materials import Steel
from objectives.vessel.part import Part
from objectives.vessel.sizing import Service
from objectives.vessel.tubes import Tubes


@dataclass(frozen=True)
class FireTubes:
    stock: Tubes
    material: Labels
    part: Part


def size_fire_tubes(
    service: Service,
    size: Labels,
    schedule: Labels,
    material: Labels,
    length_m: Floats,
    corrosion_m: Floats,
) -> FireTubes:
    """With no schedule given, the thinnest usual one that is strong enough."""

    def rated(walls: Labels) -> FireTubes:
        tube = Tubes.of(size, walls)
        grade = material.replacing(SIZED, Labels.where(tube.is_pipe, "SA-106-B", "SA-178-A"))
        # EN 12953's smoke-tube metal temperature [GK]
        steel = Steel(grade, service.water_k + np.maximum(2000 * tube.wall_m, 25))
        wall = np.maximum(tube.least_wall_m - corrosion_m, 0)
        by_chart = collapse.chart_allowable_pa(tube.outside_m, wall, length_m, steel)
        by_older_rule = collapse.older_tube_allowable_pa(tube.outside_m, wall)
        rule = Labels.where(by_chart < by_older_rule, "PFT-51 chart", "older fire-tube rule")
        return FireTubes(tube, grade, Part(np.minimum(by_chart, by_older_rule), rule))

    if SIZED not in schedule.names:
        return rated(schedule)

    names = (*tubes.USUAL_SCHEDULES, *tubes.GAUGES)
    is_pipe = size.lookup(tubes.is_pipe_size) > 0

    def usual(step: Ints) -> Labels:
        last_schedule = len(tubes.USUAL_SCHEDULES) - 1
        return Labels(
            np.where(is_pipe, np.minimum(step, last_schedule), last_schedule + 1 + step), names
        )

    step = stock.first_enough(
        len(tubes.GAUGES),
        len(size),
        lambda step: rated(usual(step)).part.allowable_gauge_pa >= service.target_gauge_pa,
    )
    return rated(schedule.replacing(SIZED, usual(step)))
