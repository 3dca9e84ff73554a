"""Fire tubes, under external pressure."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from objectives.arrays import Floats, Ints, Labels
from objectives.declare import SIZED
from objectives.vessel import collapse, collapse_working, stock, tubes, working
from objectives.vessel.materials import Steel
from objectives.vessel.part import Part
from objectives.vessel.sizing import Service
from objectives.vessel.tubes import Tubes
from objectives.vessel.working import Working, length, pressure


@dataclass(frozen=True)
class FireTubes:
    stock: Tubes
    material: Labels
    part: Part


@dataclass(frozen=True)
class LoadedTubes:
    """Tubes of a known wall, with the pressure outside."""

    service: Service
    stock: Tubes
    material: Labels
    length_m: Floats
    corrosion_m: Floats

    @property
    def steel(self) -> Steel:
        """At EN 12953's smoke-tube metal temperature. [GK]"""
        return Steel(self.material, self.service.water_k + np.maximum(2000 * self.stock.wall_m, 25))

    @property
    def left_m(self) -> Floats:
        return np.maximum(self.stock.least_wall_m - self.corrosion_m, 0)

    @property
    def collapse_pa(self) -> tuple[Floats, Floats]:
        """By the chart, and by the older rule."""
        outside_m, left_m = self.stock.outside_m, self.left_m
        by_chart = collapse.chart_allowable_pa(outside_m, left_m, self.length_m, self.steel)
        return by_chart, collapse.older_tube_allowable_pa(outside_m, left_m)

    def with_wall(self, wall_m: Floats) -> LoadedTubes:
        """With the same mill tolerance."""
        least_m = wall_m * self.stock.least_wall_m / self.stock.wall_m
        return replace(self, stock=replace(self.stock, wall_m=wall_m, least_wall_m=least_m))

    def explain(self) -> Working:
        tube, (by_chart, by_older_rule) = self.stock, self.collapse_pa
        terms = [
            length("tm", "Least wall, after the mill's tolerance", tube.least_wall_m),
            working.corrosion(self.corrosion_m),
            length("D", "Outside diameter", tube.outside_m),
            length("L", "Length between supports", self.length_m),
            length("t", "Thickness when corroded", self.left_m, "tm − c"),
            *collapse_working.chart_terms(tube.outside_m, self.left_m, self.length_m, self.steel),
        ]
        older = "Fire-tube rule of older editions: 14000 psi, less 0.065 in of wall [GK]"
        methods = [
            collapse_working.chart_method(tube.outside_m, self.left_m, by_chart),
            pressure("P", older, by_older_rule, "96.527 × max(t − 1.651, 0) / D"),
        ]
        return Working(
            self.material.at(0),
            self.steel.temperature_k,
            working.thickness(tube.wall_m),
            terms,
            methods,
            static_head_pa=self.service.static_head_pa,
            allowable_at=lambda wall_m: np.minimum(*self.with_wall(wall_m).collapse_pa),
        )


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
        loaded = LoadedTubes(service, tube, grade, length_m, corrosion_m)
        by_chart, by_older_rule = loaded.collapse_pa
        rule = Labels.where(by_chart < by_older_rule, "PFT-51 chart", "older fire-tube rule")
        part = Part(np.minimum(by_chart, by_older_rule), rule, working=loaded.explain)
        return FireTubes(tube, grade, part)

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
