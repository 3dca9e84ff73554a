"""The drum with its faces and drive, sized and running steadily. Factors are general knowledge."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from objectives.arrays import Flags, Floats, Values, given_or, round_up
from objectives.boilers.drum import Drum
from objectives.boilers.friction.charge import Charge
from objectives.boilers.friction.declared import MOST_FORCE_N, RPM
from objectives.boilers.friction.faces import Air, Faces
from objectives.boilers.steam_side import SteamSide
from objectives.declare import Designs
from objectives.physics import rubbing
from objectives.physics.radiation import OXIDISED_STEEL_EMISSIVITY, surface_radiation_w_m2_k
from objectives.scenario import Scenario
from objectives.units import GRAVITY_M_S2
from objectives.vessel.sizing import under

_SWING_PA = 2e5  # from the duty's pressure up to a sized operating pressure
_HEAD_FLUX_W_M2 = 35e3  # about what a steel head passes at the limit of contact temperature
_BELT_EFFICIENCY = 0.93  # with the bearings
_MOTOR_EFFICIENCY = 0.85
_BREAKAWAY = 1.3  # friction at the start, or when the faces grab, over its running value
_SHAFT_SHEAR_PA = 40e6  # keyed commercial shafting
_USUAL_RIM_M_S = 5.0
_LEAST_SHAFT_M = 0.025
_FITTINGS_M2 = 0.04  # bare nozzles, valves and feet
_ALUMINIUM_EMISSIVITY = 0.15


def usual_bore_m(scenario: Scenario) -> float:
    """Of a drum whose head can pass the peak duty."""
    bore_m = np.sqrt(4 / np.pi * scenario.peak_heat_w / _HEAD_FLUX_W_M2)
    return max(float(round_up(bore_m, 0.05)), 0.15)


@dataclass(frozen=True)
class Machine:
    steam: SteamSide
    drum: Drum
    charge: Charge
    faces: Faces
    force_n: Floats

    @classmethod
    def of(cls, designs: Designs, scenario: Scenario) -> Machine:
        designs = designs.with_values({"head_type": "flat"})
        steam = SteamSide.of(designs, scenario, scenario.duty.pressure_gauge_pa + _SWING_PA)
        bore_m = given_or(designs["shell_diameter"], usual_bore_m(scenario))
        service = steam.service(designs, 1e3 * GRAVITY_M_S2 * bore_m)
        drum = Drum.of(designs, service, bore_m, given_or(designs["shell_length"], bore_m))
        faces = Faces(
            drum,
            given_or(designs["face_diameter"], bore_m),
            given_or(designs["shaft_diameter"], _LEAST_SHAFT_M),
        )
        machine = cls(
            steam, drum, Charge.of(steam, drum), faces, designs["spring_force"]
        )._with_force()
        shaft_m = np.maximum(round_up(1.05 * machine._needed_shaft_m, 0.005), _LEAST_SHAFT_M)
        # A thicker shaft sheds more heat, so the force is sized again, within the shaft's 5 %.
        faces = replace(faces, shaft_m=given_or(designs["shaft_diameter"], shaft_m))
        return replace(machine, faces=faces)._with_force()

    @property
    def designs(self) -> Designs:
        return self.drum.designs

    @cached_property
    def speed_rad_s(self) -> Floats:
        sized = round_up(2 * _USUAL_RIM_M_S / self.faces.diameter_m, RPM.to_si(10))
        return given_or(self.designs["shaft_speed"], sized)

    @property
    def has_motor(self) -> Flags:
        return self.designs.text("drive").equals("motor")

    @property
    def drive_efficiency(self) -> Floats:
        return _BELT_EFFICIENCY * np.where(self.has_motor, _MOTOR_EFFICIENCY, 1.0)

    @property
    def air(self) -> Air:
        site = self.steam.scenario.site
        return Air(site.air_temperature_k, site.air_pressure_abs_pa)

    @cached_property
    def contact_k(self) -> Floats:
        """Half way through a batch."""
        return self.faces.contact_k(self.shaft_w, self.speed_rad_s, self.charge.mean_k, self.air)

    @cached_property
    def hottest_contact_k(self) -> Floats:
        return self.faces.contact_k(self.shaft_w, self.speed_rad_s, self.charge.hot_k, self.air)

    @cached_property
    def shaft_w(self) -> Floats:
        return self.faces.torque_n_m(self.force_n) * self.speed_rad_s

    @property
    def starting_torque_n_m(self) -> Floats:
        return self.faces.torque_n_m(self.force_n) * _BREAKAWAY

    @property
    def starting_w(self) -> Floats:
        return self.starting_torque_n_m * self.speed_rad_s

    @property
    def belt_input_w(self) -> Floats:
        return self.starting_w / _BELT_EFFICIENCY

    @property
    def to_water_w(self) -> Floats:
        return self.faces.to_water_w_k * (self.contact_k - self.charge.mean_k)

    @cached_property
    def casing_loss_w(self) -> Floats:
        return self.drum_loss_w(self.charge.mean_k, self.air)

    @cached_property
    def idle_face_loss_w(self) -> Floats:
        """With the shaft at rest, the water's heat leaks back out through the faces."""
        water_k, air = self.charge.mean_k, self.air
        path_k_w = 1 / self.faces.to_water_w_k + 1 / self.faces.to_air_w_k(water_k, 0.0, air)
        return np.maximum(water_k - air.temperature_k, 0) / path_k_w

    @property
    def sliding_m_s(self) -> Floats:
        return self.faces.radius_m * self.speed_rad_s

    @property
    def face_life_s(self) -> Floats:
        worn = rubbing.worn_m3_s(self.designs["wear_rate"], self.force_n, self.sliding_m_s)
        return self.faces.wearing_m3 / worn

    @property
    def is_shaft_too_thin(self) -> Flags:
        return under(self.faces.shaft_m, self._needed_shaft_m)

    def drum_loss_w(self, water_k: Values, air: Air) -> Floats:
        """``Drum`` takes bare metal for dull steel, and aluminium radiates far less."""
        drum, designs, air_k = self.drum, self.designs, air.temperature_k
        loss_w_k = drum.loss_w_k(water_k, air_k, _FITTINGS_M2, air.wind_m_s, air.pressure_abs_pa)
        is_bright = designs.text("plate_material").equals("aluminium") & (
            designs["insulation_thickness"] == 0
        )
        unradiated_w_m2_k = is_bright * surface_radiation_w_m2_k(
            water_k, air_k, OXIDISED_STEEL_EMISSIVITY - _ALUMINIUM_EMISSIVITY
        )
        return (loss_w_k - unradiated_w_m2_k * (drum.side_m2 + drum.heads_m2)) * (water_k - air_k)

    def hot_drum(self) -> Drum:
        """The same plates, rated at the temperature of the driven head's outer face."""
        faces, contact_k, drum = self.faces, self.hottest_contact_k, self.drum
        drop_k = (contact_k - self.charge.hot_k) * faces.to_water_w_k / faces.to_head_w_k
        service = self.steam.service(self.designs, 0.0)
        service = replace(service, water_k=np.maximum(service.water_k, contact_k - drop_k))
        plates = {"shell_thickness": drum.shell.size_m, "head_thickness": drum.heads.size_m}
        built = Designs({**self.designs.columns, **plates})
        return Drum.of(built, service, drum.bore_m, drum.length_m)

    @property
    def _needed_shaft_m(self) -> Floats:
        return np.cbrt(16 / np.pi * self.starting_torque_n_m / _SHAFT_SHEAR_PA)

    def _with_force(self) -> Machine:
        """The given spring force, or the next 10 N above what meets the peak duty."""
        given_n, faces, air = self.designs["spring_force"], self.faces, self.air
        if not np.isnan(given_n).any():
            return replace(self, force_n=given_n)
        needed_w = self.charge.heat_w(self.steam.scenario.duty.steam_kg_s) + self.casing_loss_w
        contact_k = self.charge.mean_k + np.clip(needed_w / faces.to_water_w_k, 0, 1000)
        to_air_w_k = faces.to_air_w_k(contact_k, self.speed_rad_s, air)
        shaft_w = needed_w + to_air_w_k * (contact_k - air.temperature_k)
        force_n = round_up(shaft_w / (faces.torque_n_m(1.0) * self.speed_rad_s), 10)
        return replace(self, force_n=given_or(given_n, np.clip(force_n, 20, MOST_FORCE_N)))
