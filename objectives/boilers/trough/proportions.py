"""A conventional plant for a duty. It fills in absent inputs and centres the default space."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from objectives.arrays import Floats, Values, round_up
from objectives.boilers.steam_side import useful_pressures_gauge_pa
from objectives.declare import Value
from objectives.scenario import Scenario
from objectives.vessel import tubes

# General knowledge.
USUAL_YIELD_W_M2 = 650.0
_USUAL_FLUX_W_M2 = 25e3
_LENGTH_AT_1_MW_M = 3.0


@dataclass(frozen=True)
class Proportions:
    pressures_gauge_pa: Floats
    area_m2: float
    """Meets the peak demand in full sun."""
    length_m: float

    @classmethod
    def of(cls, scenario: Scenario) -> Proportions:
        heat_w = scenario.peak_heat_w
        length_m = float(round_up(_LENGTH_AT_1_MW_M * np.cbrt(heat_w / 1e6), 0.25))
        return cls(useful_pressures_gauge_pa(scenario)[:3], heat_w / USUAL_YIELD_W_M2, length_m)

    def space(self) -> dict[str, list[Value]]:
        usual_tubes = tube_count_for(
            self.area_m2, tubes.outside_diameter_m("NPS 3/4"), self.length_m
        )
        counts = np.maximum(round_up(usual_tubes * np.geomspace(0.2, 1.6, 8), 4), 8)
        lengths = round_up(self.length_m * np.array([0.7, 1.0, 1.3, 1.6]), 0.25)
        areas = self.area_m2 * np.array([0.35, 0.5, 0.65, 0.8, 1.0, 1.2, 1.4, 1.7])
        return {
            "operating_pressure": list(self.pressures_gauge_pa),
            "collector_area": sorted({max(float(f"{area:.2g}"), 5.0) for area in areas}),
            "receiver": ["evacuated", "air-filled"],
            "oil_flow": [flow / 3600 for flow in (15, 20, 30)],
            "passes": [2, 4, 6],
            "tube_schedule": list(tubes.USUAL_SCHEDULES),
            "tube_count": np.unique(counts).tolist(),
            "tube_length": np.unique(lengths).tolist(),
            "extra_margin": [0.0, 0.3, 0.6],
        }


def tube_count_for(area_m2: Values, tube_m: Values, length_m: Values) -> Floats:
    surface_m2 = area_m2 * USUAL_YIELD_W_M2 / _USUAL_FLUX_W_M2
    return np.clip(round_up(surface_m2 / (np.pi * tube_m * length_m), 4), 8, 1500)
