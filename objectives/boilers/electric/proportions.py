"""A conventional boiler for a duty. It fills in absent inputs and centres the default space."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from objectives.arrays import Floats, round_up
from objectives.boilers.steam_side import pressure_for_reserve_gauge_pa, useful_pressures_gauge_pa
from objectives.declare import Value
from objectives.physics import water
from objectives.scenario import Scenario

# All general knowledge.
USUAL_STEAM_SPACE = 0.3
USUAL_RELEASE_M_S = 0.07
USUAL_SLENDERNESS = 2.0
BORES_M = np.arange(3, 49) * 0.05
LONGEST_SHELL_M = 8.0
_USUAL_WATER_KG_M3 = 650.0  # of the whole drum
_PRESSURE_SPAN_PA = 5e5
_SINGLE_PHASE_UP_TO_W = 5e3
_SUPPLIES_V = ((_SINGLE_PHASE_UP_TO_W, 220.0), (1e6, 400.0), (np.inf, 480.0))


@dataclass(frozen=True)
class Proportions:
    voltage_v: float
    phases: float
    operating_gauge_pa: float
    bore_m: float

    @classmethod
    def of(cls, scenario: Scenario) -> Proportions:
        heat, duty = scenario.peak_heat_w, scenario.duty
        pressures = useful_pressures_gauge_pa(scenario)
        boiling = water.saturation(pressures + scenario.site.air_pressure_abs_pa)
        water_kg_per_bore_cubed = _USUAL_WATER_KG_M3 * np.pi / 4 * USUAL_SLENDERNESS
        flashing = water.flash_fraction(boiling, scenario.process_steam)
        most_flashing = flashing[pressures <= pressures[0] + _PRESSURE_SPAN_PA][-1]
        surface_m2 = duty.steam_kg_s / boiling.steam_density_kg_m3[0] / USUAL_RELEASE_M_S
        for_elements = 0.25 * (heat / 3e3) ** 0.27  # 0.25 m at 3 kW, and 1.6 m at 3 MW
        for_release = np.sqrt(surface_m2 / USUAL_SLENDERNESS)
        for_reserve = np.cbrt(duty.reserve_kg / max(most_flashing, 1e-3) / water_kg_per_bore_cubed)
        bore = float(min(max(for_elements, for_release, for_reserve), BORES_M[-1]))
        return cls(
            voltage_v=next(volts for most_w, volts in _SUPPLIES_V if heat <= most_w),
            phases=1.0 if heat <= _SINGLE_PHASE_UP_TO_W else 3.0,
            operating_gauge_pa=pressure_for_reserve_gauge_pa(
                scenario, water_kg_per_bore_cubed * bore**3
            ),
            bore_m=bore,
        )

    @property
    def length_m(self) -> float:
        return USUAL_SLENDERNESS * self.bore_m

    def space(self, scenario: Scenario) -> dict[str, list[Value]]:
        pressures = useful_pressures_gauge_pa(scenario)
        bores = _steps(0.7 * self.bore_m, 1.5 * self.bore_m, 0.05)
        lengths = _steps(0.6 * self.length_m, 1.8 * self.length_m, 0.1 if self.bore_m < 1 else 0.2)
        return {
            "operating_pressure": list(pressures[pressures <= self.operating_gauge_pa + 4e5]),
            "shell_diameter": list(bores[bores <= BORES_M[-1] + 1e-9]),
            "shell_length": list(lengths[lengths <= LONGEST_SHELL_M + 1e-9]),
            "insulation_thickness": [0.025, 0.05, 0.075, 0.1, 0.15],
            "extra_margin": [0.0, 0.5, 1.0, 2.0],
        }


def _steps(least: float, most: float, step: float) -> Floats:
    return np.arange(float(round_up(least, step)), most + step, step)
