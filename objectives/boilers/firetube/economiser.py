"""A finned-tube economiser that warms the feed in counterflow, without condensing."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from objectives.arrays import Floats
from objectives.boilers.steam_side import SteamSide
from objectives.costing.bill import Line
from objectives.declare import Designs
from objectives.physics import water
from objectives.physics.combustion import FlueGas
from objectives.physics.convection import counterflow_effectiveness
from objectives.units import HOUR_S

# A bought-in unit, with figures typical of finned banks. [GK]
_OVERALL_W_M2_K = 40.0  # at peak flow, fins and fouling included; it goes as flow^0.6
_GAS_VELOCITY_M_S = 12.0
_FRICTION_OVER_COLBURN = 4.0
_GAS_PRANDTL = 0.72


@dataclass(frozen=True)
class Economiser:
    gas: FlueGas
    area_m2: Floats
    feed_k: Floats
    feed_kg_s: Floats
    """At peak, with the steam that was injected to warm the feed tank."""

    @classmethod
    def of(cls, designs: Designs, steam: SteamSide, gas: FlueGas) -> Economiser:
        site, mixed = steam.scenario.site, steam.mixed_feed_j_kg
        vented_k = water.saturation_temperature_k(site.air_pressure_abs_pa)
        held = water.liquid_enthalpy_j_kg(np.minimum(designs["feed_temperature"], vented_k))
        feed = np.maximum(mixed, held)
        injected = (feed - mixed) / (steam.boiling.steam_enthalpy_j_kg - feed)
        feed_kg_s = steam.feed_kg_s * (1 + injected)
        return cls(gas, designs["economiser_area"], water.liquid_temperature_k(feed), feed_kg_s)

    def gas_leaving_k(self, fuel_kg_s: Floats, entering_k: Floats, load: float) -> Floats:
        of_gas = fuel_kg_s * self.gas.heat_capacity_j_k((entering_k + self.feed_k) / 2)
        of_water = load * self.feed_kg_s * water.LIQUID_J_KG_K
        least, most = np.minimum(of_gas, of_water), np.maximum(of_gas, of_water)
        conductance = _OVERALL_W_M2_K * load**0.6 * self.area_m2
        effectiveness = counterflow_effectiveness(conductance / least, least / most)
        return entering_k - effectiveness * least / of_gas * (entering_k - self.feed_k)

    def feed_leaving_k(self, heat_w: Floats) -> Floats:
        """At peak, as if the water could not boil."""
        return self.feed_k + heat_w / (self.feed_kg_s * water.LIQUID_J_KG_K)

    def draught_loss_pa(self, fuel_kg_s: Floats, mean_gas_k: Floats) -> Floats:
        """By the Colburn analogy: each transfer unit costs a fixed number of velocity heads."""
        capacity = fuel_kg_s * self.gas.heat_capacity_j_k(mean_gas_k)
        heads = _OVERALL_W_M2_K * self.area_m2 / capacity * _FRICTION_OVER_COLBURN
        velocity_head = self.gas.density_kg_m3(mean_gas_k) * _GAS_VELOCITY_M_S**2 / 2
        return heads * _GAS_PRANDTL ** (2 / 3) * velocity_head

    @property
    def lines(self) -> list[Line]:
        return [
            Line(
                "economiser",
                "Economiser surface",
                "economiser.surface",
                self.area_m2,
                "Finned tubes, counterflow, non-condensing; {area_m2:g} m² on the gas side, "
                "for {feed_kg_h:.0f} kg/h of feedwater",
                {"area_m2": self.area_m2, "feed_kg_h": self.feed_kg_s * HOUR_S},
            ),
            Line(
                "economiser",
                "Economiser casing",
                "economiser.casing",
                1.0 * (self.area_m2 > 0),
                "With headers, bypass and relief valve, for the feed pump's shut-off pressure",
            ),
        ]
