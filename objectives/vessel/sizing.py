"""Pressure parts in stock sizes: each is sized unless the user gave its size, and then rated."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from objectives.arrays import Flags, Floats, Labels, Values
from objectives.vessel import rules, stock
from objectives.vessel.materials import STAY_BAR, Steel
from objectives.vessel.part import Part


@dataclass(frozen=True)
class Service:
    """What a vessel's parts are sized for."""

    target_gauge_pa: Floats
    """The design pressure with any extra margin and static head."""
    water_k: Floats
    """Saturation at the design pressure: the temperature of unheated metal."""
    plate: Labels
    corrosion_m: Floats
    least_plate_m: float = rules.LEAST_PLATE_M
    """After corrosion."""

    def corroded(self, wall_m: Values) -> Floats:
        return np.maximum(wall_m - self.corrosion_m, 0)


@dataclass(frozen=True)
class Sized:
    """A plate's thickness or a bar's diameter, with its rating."""

    size_m: Floats
    part: Part
    undersized: Flags
    """Below the least size that the rules allow, whatever the pressure."""


def under(size: Values, least: Values) -> Flags:
    return np.less(size, np.multiply(least, 1 - 1e-9))


def size_part(
    service: Service,
    sizes: Floats,
    given_m: Floats,
    rate: Callable[[Floats], Part],
    undersized: Callable[[Floats], Flags],
) -> Sized:
    def is_enough(size_m: Floats) -> Flags:
        return (rate(size_m).allowable_gauge_pa >= service.target_gauge_pa) & ~undersized(size_m)

    size_m = stock.smallest(sizes, given_m, is_enough)
    return Sized(size_m, rate(size_m), undersized(size_m))


def size_plate(
    service: Service, given_m: Floats, least_m: Values, rate: Callable[[Floats], Part]
) -> Sized:
    """``least_m`` applies to the plate as bought, and the service's to what corrosion leaves."""

    def undersized(wall: Floats) -> Flags:
        return under(wall, least_m) | under(service.corroded(wall), service.least_plate_m)

    return size_part(service, stock.PLATES_M, given_m, rate, undersized)


def size_shell(
    service: Service, bore_m: Floats, given_m: Floats, joint_efficiency: Floats, least_m: Values
) -> Sized:
    stress = Steel(service.plate, service.water_k).allowable_stress_pa

    def rate(wall: Floats) -> Part:
        outside, corroded = bore_m + 2 * wall, service.corroded(wall)
        allowable = rules.shell_allowable(outside, corroded, stress, joint_efficiency)
        return Part(allowable, "PG-27.2.2 cylinder")

    return size_plate(service, given_m, least_m, rate)


def size_head(service: Service, bore_m: Floats, given_m: Floats, is_flat: Flags) -> Sized:
    """A welded flat plate, or a seamless 2:1 ellipsoid, which rates as a seamless shell. [GK]"""
    stress = Steel(service.plate, service.water_k).allowable_stress_pa
    rule = Labels.where(is_flat, "PG-31 flat head", "PG-29 ellipsoidal head")

    def rate(wall: Floats) -> Part:
        corroded = service.corroded(wall)
        flat = rules.flat_head_allowable(bore_m, corroded, stress)
        dished = rules.shell_allowable(bore_m + 2 * wall, corroded, stress, 1.0)
        return Part(np.where(is_flat, flat, dished), rule)

    return size_plate(service, given_m, 0.0, rate)


def size_stayed_plate(
    service: Service,
    pitch_m: Floats,
    given_m: Floats,
    least_m: Floats,
    metal_k: Callable[[Floats], Floats],
) -> Sized:
    """``metal_k`` gives the plate's temperature from its thickness."""

    def rate(wall: Floats) -> Part:
        stress = Steel(service.plate, metal_k(wall)).allowable_stress_pa
        allowable = rules.stayed_plate_allowable(service.corroded(wall), pitch_m, stress)
        return Part(allowable, "PG-46 stayed plate")

    return size_plate(service, given_m, least_m, rate)


def size_stays(service: Service, across_m: Floats, up_m: Floats, given_m: Floats) -> Sized:
    """Round bars that each carry one cell of the plate, and corrode all round."""
    stress = Steel(Labels.repeat(STAY_BAR, len(given_m)), service.water_k).allowable_stress_pa

    def rate(diameter: Floats) -> Part:
        corroded = 2 * service.corroded(diameter / 2)
        return Part(rules.stay_allowable(corroded, across_m * up_m, stress), "PG-49 welded stay")

    def undersized(diameter: Floats) -> Flags:
        return under(diameter * rules.STAY_PITCH_DIAMETERS, np.maximum(across_m, up_m))

    return size_part(service, stock.BARS_M, given_m, rate, undersized)
