"""Tubes and stays between two fixed sheets that may be pressed from either side."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from objectives.arrays import Flags, Floats, Labels, Values, round_up
from objectives.vessel import rules, stock
from objectives.vessel.fire_tubes import FireTubes, size_fire_tubes
from objectives.vessel.materials import STAY_BAR, Steel
from objectives.vessel.part import Part
from objectives.vessel.sizing import Service, Sized, size_part, under

STAY_RULE = "PG-49 tie, or Euler strut"
_LONGEST_SPAN_M = 1.2  # [GK] between the plates that support tubes and stays
_BUCKLING_SAFETY = 2.0  # [GK]


def span_count(length_m: Floats) -> Floats:
    return round_up(length_m / _LONGEST_SPAN_M)


def tube_bursting_allowable(outside_diameter: Values, wall: Values, stress: Values) -> Floats:
    """A tube with welded ends and the pressure inside, PG-27.2.1.

    >>> round(float(tube_bursting_allowable(2.75, 0.0797, 11_800.0)))
    580
    """
    net = np.maximum(wall - 0.005 * outside_diameter, 0)
    return 2 * stress * net / (outside_diameter - net)


def rate_tubes_both_ways(
    service: Service, tubes: FireTubes, length_m: Floats, corrosion_m: Floats
) -> FireTubes:
    """The lower of collapse and bursting, with no pressure on the other side."""
    tube = tubes.stock
    rated = size_fire_tubes(
        service, tube.size, tube.schedule, tubes.material, length_m, corrosion_m
    )
    stress = Steel(tubes.material, service.water_k).allowable_stress_pa
    bursting = tube_bursting_allowable(tube.outside_m, tube.least_wall_m - corrosion_m, stress)
    collapse = rated.part.allowable_gauge_pa
    rule = Labels.where(bursting < collapse, "PG-27.2.1 bursting", "PFT-12 collapse")
    return replace(tubes, part=Part(np.minimum(bursting, collapse), rule))


def size_stays_both_ways(
    service: Service, across_m: Floats, up_m: Floats, length_m: Floats, given_m: Floats
) -> Sized:
    """Bars that are ties under the shell's pressure, and pin-ended struts under the chambers'."""
    steel = Steel(Labels.repeat(STAY_BAR, len(given_m)), service.water_k)
    stress, cell_m2 = steel.allowable_stress_pa, across_m * up_m
    span_m = length_m / span_count(length_m)
    euler_n_m4 = np.pi**3 / 64 * steel.modulus_pa / span_m**2 / _BUCKLING_SAFETY

    def rate(diameter: Floats) -> Part:
        left_m = 2 * service.corroded(diameter / 2)
        tie, strut = rules.stay_allowable(left_m, cell_m2, stress), euler_n_m4 * left_m**4 / cell_m2
        return Part(np.minimum(tie, strut), STAY_RULE)

    def undersized(diameter: Floats) -> Flags:
        return under(diameter * rules.STAY_PITCH_DIAMETERS, np.maximum(across_m, up_m))

    return size_part(service, stock.BARS_M, given_m, rate, undersized)
