"""The state of a vessel's contents, from their total mass and energy."""

from __future__ import annotations

from dataclasses import dataclass

from objectives.physics import water
from objectives.plant import Plant

_TABLE_K = (273.2, 623.0)
_CONVERGED_K = 1e-9


@dataclass(frozen=True)
class Contents:
    """Saturated water under its vapour, with the metal at the same temperature."""

    temperature_k: float
    saturation: water.Saturation
    steam_kg: float
    """Below zero when the liquid would need more room than there is."""
    liquid_kg: float
    energy_j: float

    @classmethod
    def at(cls, plant: Plant, mass_kg: float, temperature_k: float) -> Contents:
        state = water.saturation_at(temperature_k)
        liquid_m3_kg = 1 / float(state.liquid_density_kg_m3)
        steam_m3_kg = 1 / float(state.steam_density_kg_m3)
        steam_kg = (plant.volume_m3 - mass_kg * liquid_m3_kg) / (steam_m3_kg - liquid_m3_kg)
        enthalpy_j = mass_kg * state.liquid_enthalpy_j_kg + steam_kg * state.latent_heat_j_kg
        internal_j = float(enthalpy_j - state.pressure_abs_pa * plant.volume_m3)
        energy_j = internal_j + plant.metal_j_k * temperature_k
        return cls(temperature_k, state, steam_kg, mass_kg - steam_kg, energy_j)

    @classmethod
    def holding(cls, plant: Plant, mass_kg: float, energy_j: float, guess_k: float) -> Contents:
        """By the secant method; energy is nearly linear in temperature."""
        slope_j_k = heat_capacity_j_k(plant, mass_kg)
        contents = cls.at(plant, mass_kg, guess_k)
        for _ in range(30):
            wanted_k = contents.temperature_k + (energy_j - contents.energy_j) / slope_j_k
            next_k = min(max(wanted_k, _TABLE_K[0]), _TABLE_K[1])
            step_k = next_k - contents.temperature_k
            if abs(step_k) < _CONVERGED_K:
                break
            before, contents = contents, cls.at(plant, mass_kg, next_k)
            slope_j_k = (contents.energy_j - before.energy_j) / step_k
        return contents

    @property
    def liquid_m3(self) -> float:
        return self.liquid_kg / float(self.saturation.liquid_density_kg_m3)


def heat_capacity_j_k(plant: Plant, mass_kg: float) -> float:
    """Roughly: for tuning and first guesses, never for the balance."""
    return max(mass_kg, 1e-3) * water.LIQUID_J_KG_K + plant.metal_j_k
