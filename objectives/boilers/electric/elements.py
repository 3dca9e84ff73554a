"""Hairpin elements, and the plugs and flanges that carry them. Sizes are general knowledge."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from objectives.arrays import Flags, Floats, Ints, Labels, Values, given_or, next_size, round_up
from objectives.declare import Designs

RATINGS_W = 1e3 * np.array([0.25, 0.5, 0.75, 1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 15, 20])
SHEATH_M = 0.012
_COLD_END_M = 0.05  # unheated, where the element passes through its nozzle
_USUAL_LOAD_W_M2 = 10e4
_LENGTH_RANGE_M = (0.15, 3.5)
_LENGTH_STEP_M = 0.05
_HEAT_CAPACITY_J_M_K = 350.0  # 0.5 kg/m of sheath, magnesia and wire

# The most elements that each mount carries, its nozzle's DN and outside, and its own outside.
_MOUNTS = (
    (3, 65, 0.073, 0.090),  # a screw plug; the rest are flanges
    (6, 125, 0.141, 0.254),
    (12, 150, 0.168, 0.279),
    (18, 200, 0.219, 0.343),
)
_CARRIES, _DN, _NOZZLE_M, _FACE_M = np.array(_MOUNTS).T


@dataclass(frozen=True)
class Supply:
    voltage_v: Floats
    phases: Floats
    tolerance: Floats

    @property
    def lowest_power_share(self) -> Floats:
        return (1 - self.tolerance) ** 2

    @property
    def highest_power_share(self) -> Floats:
        return (1 + self.tolerance) ** 2

    @property
    def elements_in_a_set(self) -> Floats:
        """Three phases take elements three at a time, in delta."""
        return np.where(self.phases == 3, 3.0, 1.0)


@dataclass(frozen=True)
class Elements:
    """Equal elements, each across the line voltage."""

    supply: Supply
    count: Floats
    rating_w: Floats
    resistance_ohm: Floats
    length_m: Floats

    @classmethod
    def of(
        cls, designs: Designs, supply: Supply, heat_w: Floats, room_m: Floats, usual_m: Values
    ) -> Elements:
        """Enough for ``heat_w``. ``room_m`` is what a given shell leaves them, and else NaN."""
        needed_w, volts_squared = heat_w / supply.lowest_power_share, supply.voltage_v**2
        measured_w = volts_squared / designs["element_resistance"]
        longest_m = np.clip(given_or(room_m, np.inf), *_LENGTH_RANGE_M)
        reach_m = given_or(
            designs["element_length"], np.minimum(given_or(room_m, usual_m), longest_m)
        )
        fitting = np.searchsorted(RATINGS_W, _sheath_m2(reach_m) * _USUAL_LOAD_W_M2, "right")
        largest_w = RATINGS_W[np.maximum(fitting - 1, 0)]

        known_w = given_or(measured_w, designs["element_rating"])
        enough = round_up(needed_w / given_or(known_w, largest_w), supply.elements_in_a_set)
        count = given_or(designs["element_count"], enough)
        each_w = given_or(known_w, RATINGS_W[next_size(needed_w / count, RATINGS_W)])

        usual_load_m = _COLD_END_M + each_w / _USUAL_LOAD_W_M2 / (2 * np.pi * SHEATH_M)
        length_m = np.clip(round_up(usual_load_m, _LENGTH_STEP_M), _LENGTH_RANGE_M[0], longest_m)
        return cls(
            supply,
            count,
            given_or(designs["element_rating"], each_w),
            volts_squared / each_w,
            given_or(designs["element_length"], length_m),
        )

    @property
    def each_w(self) -> Floats:
        return self.supply.voltage_v**2 / self.resistance_ohm

    @property
    def power_w(self) -> Floats:
        """All of it reaches the water, whatever the nameplate says."""
        return self.count * self.each_w

    @property
    def lowest_power_w(self) -> Floats:
        return self.power_w * self.supply.lowest_power_share

    @property
    def surface_load_w_m2(self) -> Floats:
        return self.each_w * self.supply.highest_power_share / _sheath_m2(self.length_m)

    @property
    def volume_m3(self) -> Floats:
        return self._tube_m * np.pi / 4 * SHEATH_M**2

    @property
    def heat_capacity_j_k(self) -> Floats:
        return self._tube_m * _HEAT_CAPACITY_J_M_K

    @property
    def are_unbalanced(self) -> Flags:
        return self.count % self.supply.elements_in_a_set > 0

    @property
    def _tube_m(self) -> Floats:
        return 2 * self.count * self.length_m


@dataclass(frozen=True)
class Heaters:
    """The fewest equal mounts that carry the elements."""

    count: Floats
    mount: Ints

    @classmethod
    def of(cls, elements: Elements) -> Heaters:
        count = np.ceil(elements.count / _CARRIES[-1])
        return cls(count, next_size(elements.count / count, _CARRIES))

    @property
    def kind(self) -> Labels:
        return Labels.where(self.mount == 0, "screw plug", "flange")

    @property
    def dn(self) -> Floats:
        return _DN[self.mount]

    @property
    def nozzle_m(self) -> Floats:
        return _NOZZLE_M[self.mount]

    @property
    def face_m(self) -> Floats:
        return _FACE_M[self.mount]


def _sheath_m2(length_m: Floats) -> Floats:
    """The heated surface of both legs."""
    return 2 * np.pi * SHEATH_M * (length_m - _COLD_END_M)
