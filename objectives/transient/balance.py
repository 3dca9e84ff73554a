"""The rates of change of a plant's mass and energy."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from objectives.arrays import Floats
from objectives.physics import water
from objectives.plant import Moment, Plant
from objectives.scenario import Scenario
from objectives.transient.contents import Contents, heat_capacity_j_k
from objectives.transient.control import PressureController
from objectives.transient.trial import Trial
from objectives.units import HOUR_S, ZERO_CELSIUS_K

MASS, ENERGY, INTEGRAL, EVAPORATED, RELIEVED, SOURCE = range(6)
"""Places in the state vector. The source's own states come last."""

_VALVE_S = 1.0
"""A pressure-holding valve passes, in this time, the steam that would flash down to its setting."""
_LEAST_GAS_SHARE = 1e-3


@dataclass
class Switches:
    """What changes in steps. The integrator stops at each change, so rates stay smooth."""

    boiled_s: float | None = None
    at_pressure_s: float | None = None
    stepped: bool = False
    lit: bool = True
    pumping: bool = False


class Balance:
    def __init__(self, plant: Plant, scenario: Scenario, trial: Trial) -> None:
        self.plant, self.trial, self._duty = plant, trial, scenario.duty
        self.switches = Switches()
        self.air_abs_pa = scenario.site.air_pressure_abs_pa
        self.operating_abs_pa = plant.operating_gauge_pa + self.air_abs_pa
        density_kg_m3 = water.saturation(self.operating_abs_pa).liquid_density_kg_m3
        self.normal_level_m3 = plant.water_kg / float(density_kg_m3)
        self._start = self._last = Contents.at(plant, plant.water_kg, trial.initial_k)
        self._controller: PressureController | None = None
        if plant.firing:
            drum_j_k = heat_capacity_j_k(plant, plant.water_kg)
            self._controller = PressureController.tuned(
                plant.firing, self.operating_abs_pa, drum_j_k
            )

    def initial_state(self) -> Floats:
        own = self.plant.initial_states(self.trial.initial_k)
        return np.array([self.plant.water_kg, self._start.energy_j, 0, 0, 0, *own], dtype=float)

    def contents(self, state: Floats) -> Contents:
        guess_k = self._last.temperature_k
        self._last = Contents.holding(self.plant, state[MASS], state[ENERGY], guess_k)
        return self._last

    def pressure_abs_pa(self, contents: Contents) -> float:
        return max(self._vapour_abs_pa(contents) + self._trapped_air_pa(contents), self.air_abs_pa)

    def surplus_pa(self, contents: Contents) -> float:
        """Over the operating pressure. It is negative in a vented vessel that has yet to boil."""
        inside_pa = self._vapour_abs_pa(contents) + self._trapped_air_pa(contents)
        return inside_pa - self.operating_abs_pa

    def gas_share(self, contents: Contents) -> float:
        return 1 - contents.liquid_m3 / self.plant.volume_m3

    def rates(self, time_s: float, state: Floats) -> list[float]:
        return self.evaluate(time_s, state)[0]

    def evaluate(self, time_s: float, state: Floats) -> tuple[list[float], dict[str, float]]:
        """The state's rates of change, and a row of the record."""
        plant, contents = self.plant, self.contents(state)
        water_k, pressure = contents.temperature_k, self.pressure_abs_pa(contents)
        conditions = self.trial.conditions(time_s)
        firing, integral_rate = self._firing(pressure, state[INTEGRAL])
        supplied = self._outlet_kg_s(contents)
        relieved = self._valve_kg_s(contents, plant.relief_gauge_pa)
        steam = supplied + relieved
        blown = supplied * plant.feed.blowdown / (1 - plant.feed.blowdown) if plant.feed else 0.0
        feed = self._feed_kg_s(contents, steam + blown)
        heating = plant.heat(
            Moment(conditions, water_k, pressure, firing, feed, state[SOURCE:].tolist())
        )
        loss_w = plant.loss_w(water_k, conditions)
        feed_j_kg = heating.feed_enthalpy_j_kg or self._duty.feed_enthalpy_j_kg
        leaving_w = steam * contents.saturation.steam_enthalpy_j_kg
        leaving_w += blown * contents.saturation.liquid_enthalpy_j_kg
        energy_rate = heating.to_water_w - loss_w + feed * feed_j_kg - float(leaving_w)
        rates = [feed - steam - blown, energy_rate, integral_rate, steam, relieved]
        row = {
            "time_min": time_s / 60,
            "water_c": water_k - ZERO_CELSIUS_K,
            "pressure_barg": (pressure - self.air_abs_pa) / 1e5,
            "water_kg": contents.liquid_kg,
            "heat_kw": heating.to_water_w / 1e3,
            "loss_kw": loss_w / 1e3,
            "steam_kg_h": steam * HOUR_S,
            "evaporated_kg": float(state[EVAPORATED]),
            **({"firing": firing} if plant.firing else {}),
            **({"feed_kg_h": feed * HOUR_S} if plant.feed else {}),
            **heating.readings,
        }
        return [*rates, *heating.state_rates], row

    def _firing(self, pressure_abs_pa: float, integral: float) -> tuple[float, float]:
        firing = self.plant.firing
        if firing is None or self._controller is None:
            return 1.0, 0.0
        highest = firing.warm_up_share if self.switches.boiled_s is None else 1.0
        lowest = min(firing.lowest_share, highest)
        if self.switches.at_pressure_s is None:
            # The integral starts at the first load, so that opening the stop valve gives no jolt.
            return highest, (self.trial.loads[0] - integral) / 10
        share, integral_rate = self._controller.act(pressure_abs_pa, integral, lowest, highest)
        return share * self.switches.lit, integral_rate

    def _feed_kg_s(self, contents: Contents, leaving_kg_s: float) -> float:
        feed = self.plant.feed
        if feed is None or self.switches.at_pressure_s is None:
            return 0.0
        if not feed.modulating:
            return feed.pump_kg_s * self.switches.pumping
        trim_kg_s = feed.pump_kg_s * (self.normal_level_m3 - contents.liquid_m3) / feed.band_m3
        return min(max(leaving_kg_s + trim_kg_s, 0), feed.pump_kg_s)

    def _outlet_kg_s(self, contents: Contents) -> float:
        plant = self.plant
        if plant.outlet == "shut" or self.switches.at_pressure_s is None:
            return 0.0
        if plant.outlet == "vent":
            return self._valve_kg_s(contents, plant.operating_gauge_pa)
        demand = self._duty.steam_kg_s * self.trial.loads[self.switches.stepped]
        # The process takes no steam below its own pressure.
        least_gauge_pa = min(self._duty.pressure_gauge_pa, plant.operating_gauge_pa)
        return min(demand, self._valve_kg_s(contents, least_gauge_pa))

    def _valve_kg_s(self, contents: Contents, set_gauge_pa: float) -> float:
        if math.isinf(set_gauge_pa):
            return 0.0
        vapour_pa = max(set_gauge_pa + self.air_abs_pa - self._trapped_air_pa(contents), 1e3)
        excess_k = contents.temperature_k - float(water.saturation_temperature_k(vapour_pa))
        surplus_j = max(excess_k, 0) * heat_capacity_j_k(self.plant, contents.liquid_kg)
        return surplus_j / float(contents.saturation.latent_heat_j_kg) / _VALVE_S

    def _trapped_air_pa(self, contents: Contents) -> float:
        """An ideal gas, squeezed as the water swells. A safety valve is taken to leave it in."""
        if self.plant.outlet != "shut":
            return 0.0
        start = self._start
        at_start_pa = max(self.air_abs_pa - self._vapour_abs_pa(start), 0)
        squeeze = max(self.gas_share(start), 0) / max(self.gas_share(contents), _LEAST_GAS_SHARE)
        return at_start_pa * squeeze * contents.temperature_k / start.temperature_k

    @staticmethod
    def _vapour_abs_pa(contents: Contents) -> float:
        return float(contents.saturation.pressure_abs_pa)
