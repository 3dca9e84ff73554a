"""The pressure controller."""

from __future__ import annotations

from dataclasses import dataclass

from objectives.physics import water
from objectives.plant import Firing

_RESPONSE_S = 120.0  # [GK] slow beside the half minute that a burner's damper takes to travel


@dataclass(frozen=True)
class PressureController:
    """Proportional and integral, lambda-tuned for a drum that integrates its surplus heat."""

    set_abs_pa: float
    gain_per_pa: float

    @classmethod
    def tuned(cls, firing: Firing, set_abs_pa: float, drum_j_k: float) -> PressureController:
        boiling_k = water.saturation_temperature_k(set_abs_pa)
        pa_per_k = float(water.saturation_pressure_abs_pa(boiling_k + 1)) - set_abs_pa
        rise_pa_s = firing.full_w / drum_j_k * pa_per_k
        return cls(set_abs_pa, 2 / (rise_pa_s * _RESPONSE_S))

    def act(
        self, pressure_abs_pa: float, integral: float, lowest: float, highest: float
    ) -> tuple[float, float]:
        """The share of full power, and the rate of change of the integral term.

        The integral follows the share that is really applied, so it cannot wind up.
        """
        wanted = self.gain_per_pa * (self.set_abs_pa - pressure_abs_pa) + integral
        share = min(max(wanted, lowest), highest)
        return share, (share - integral) / (2 * _RESPONSE_S)
