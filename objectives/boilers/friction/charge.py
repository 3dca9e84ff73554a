"""One batch of water: shut in, heated to the operating pressure, and flashed to the duty's."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from objectives.arrays import Floats, Values
from objectives.boilers.drum import Drum
from objectives.boilers.steam_side import SteamSide
from objectives.physics import water

_HALVINGS = 24  # to 0.00002 K
_LEAST_GAS_SHARE = 1e-3


@dataclass(frozen=True)
class Charge:
    mass_kg: Floats
    hot_k: Floats
    mean_k: Floats
    """Half way from the refilled drum's temperature to ``hot_k``."""
    air_abs_pa: Floats
    hot_fill: Floats
    steam_kg: Floats
    steam_j: Floats
    drained_j: Floats

    @classmethod
    def of(cls, steam: SteamSide, drum: Drum) -> Charge:
        """A kept residue has had its air swept out. A drained drum traps new air each time.

        A discharge is too quick for the metal to help. It gives its heat to the next charge.
        """
        scenario, designs = steam.scenario, drum.designs
        is_kept = designs.text("residue").equals("kept")
        process, feed_j_kg = scenario.process_steam, scenario.duty.feed_enthalpy_j_kg
        site_abs_pa = scenario.site.air_pressure_abs_pa
        fresh = _FreshCharge(
            designs["fill"], float(water.liquid_temperature_k(feed_j_kg)), site_abs_pa
        )
        fresh_k = fresh.temperature_k(steam.boiling)
        hot = water.saturation_at(np.where(is_kept, steam.boiling.temperature_k, fresh_k))

        mass_kg = drum.volume_m3 * designs["fill"] * water.liquid_density_kg_m3(fresh.cold_k)
        steam_kg = mass_kg * water.flash_fraction(hot, process)
        left_kg, blowdown = mass_kg - steam_kg, designs["blowdown"]
        drained_kg = np.where(is_kept, steam_kg * blowdown / (1 - blowdown), left_kg)
        left_j_kg = np.minimum(hot.liquid_enthalpy_j_kg, process.liquid_enthalpy_j_kg)
        refilled_j_kg = feed_j_kg + (left_kg - drained_kg) / mass_kg * (left_j_kg - feed_j_kg)
        water_share = 1 / (1 + drum.metal_j_k / (mass_kg * water.LIQUID_J_KG_K))
        swing_k = water_share * (hot.temperature_k - water.liquid_temperature_k(refilled_j_kg))
        leaving_j_kg = (hot.steam_enthalpy_j_kg + process.steam_enthalpy_j_kg) / 2
        relieving_k = water.saturation_temperature_k(steam.design_gauge_pa + site_abs_pa)
        return cls(
            mass_kg=mass_kg,
            hot_k=hot.temperature_k,
            mean_k=hot.temperature_k - swing_k / 2,
            air_abs_pa=fresh.air_abs_pa(fresh_k),
            hot_fill=fresh.fill_at(relieving_k),
            steam_kg=steam_kg,
            steam_j=steam_kg * (leaving_j_kg - feed_j_kg),
            drained_j=drained_kg * np.maximum(left_j_kg - feed_j_kg, 0),
        )

    @property
    def heat_j(self) -> Floats:
        """With a floor of one joule, for a charge that is never heated."""
        return np.maximum(self.steam_j + self.drained_j, 1.0)

    @property
    def yield_kg_j(self) -> Floats:
        return self.steam_kg / self.heat_j

    def heat_w(self, steam_kg_s: Values) -> Floats:
        """What the water must take up for this much steam. It is nothing if none can flash."""
        return steam_kg_s * self.heat_j * (self.steam_kg > 0) / np.maximum(self.steam_kg, 1e-12)


@dataclass(frozen=True)
class _FreshCharge:
    """Feedwater shut in under the site's air, which it squeezes as it swells."""

    fill: Floats
    cold_k: float
    site_abs_pa: float

    def fill_at(self, water_k: Floats) -> Floats:
        swelling = water.liquid_density_kg_m3(self.cold_k) / water.liquid_density_kg_m3(water_k)
        return self.fill * swelling

    def air_abs_pa(self, water_k: Floats) -> Floats:
        cold_pa = np.maximum(self.site_abs_pa - water.saturation_pressure_abs_pa(self.cold_k), 0)
        squeeze = (1 - self.fill) / np.maximum(1 - self.fill_at(water_k), _LEAST_GAS_SHARE)
        return cold_pa * squeeze * water_k / self.cold_k

    def temperature_k(self, boiling: water.Saturation) -> Floats:
        """At which air and vapour together reach the pressure of ``boiling``."""
        low, high = np.minimum(self.cold_k, boiling.temperature_k), boiling.temperature_k
        for _ in range(_HALVINGS):
            middle = (low + high) / 2
            inside_pa = water.saturation_pressure_abs_pa(middle) + self.air_abs_pa(middle)
            is_over = inside_pa > boiling.pressure_abs_pa
            low, high = np.where(is_over, low, middle), np.where(is_over, middle, high)
        return low
