"""Strength and stiffness of pressure-part steels at metal temperature, up to 427 °C."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from objectives.arrays import Flags, Floats, Labels, Values, read_data
from objectives.units import PSI_PA

STEEL_KG_M3 = 7850.0
STEEL_J_KG_K = 490.0  # [GK]
PLATES = ("SA-516-70", "SA-285-C", "SA-36", "aluminium")
TUBES = ("SA-106-B", "SA-178-A", "SA-192", "A-512")
STAY_BAR = "SA-36"

_KSI_PA = 1e3 * PSI_PA
_DATA = read_data(__package__, "materials.toml")
_MATERIALS = _DATA["materials"]


def fahrenheit_to_kelvin(fahrenheit: Values | list[float]) -> Floats:
    return (np.asarray(fahrenheit, dtype=float) + 459.67) / 1.8


_TEMPERATURE_K = fahrenheit_to_kelvin(_DATA["temperature_f"])


def is_unlisted(grade: Labels) -> Flags:
    """Such a grade is rated so that a built boiler can be audited, but no design may use it."""
    return grade.lookup(lambda name: _MATERIALS[name].get("unlisted", False)) > 0


def density_kg_m3(grade: Labels) -> Floats:
    return grade.lookup(lambda name: _MATERIALS[name].get("density", STEEL_KG_M3))


def heat_capacity_j_kg_k(grade: Labels) -> Floats:
    return grade.lookup(lambda name: _MATERIALS[name].get("heat_capacity", STEEL_J_KG_K))


@dataclass(frozen=True)
class Steel:
    """Each design's material at its metal temperature."""

    grade: Labels
    temperature_k: Values

    @property
    def allowable_stress_pa(self) -> Floats:
        return self._strength("allowable")

    @property
    def yield_strength_pa(self) -> Floats:
        return self._strength("yield")

    @property
    def modulus_pa(self) -> Floats:
        moduli = _DATA["carbon_steel_modulus"]
        return np.asarray(np.interp(self.temperature_k, _TEMPERATURE_K, moduli)) * 1e6 * PSI_PA

    @property
    def share_of_chart_cs2(self) -> Floats:
        """How much of chart CS-2's inelastic strength the grade is credited with.

        No figures for the weaker chart CS-1 were available. Its grades get CS-2 scaled by their
        yield strength over that of SA-516-70, the strongest steel on CS-2, which errs low.
        """

        def share(grade: str) -> float:
            material = _MATERIALS[grade]
            strongest = _MATERIALS["SA-516-70"]["yield"][0]
            return 1.0 if material["chart"] == "CS-2" else material["yield"][0] / strongest

        return self.grade.lookup(share)

    def _strength(self, table: str) -> Floats:
        strength = np.zeros(len(self.grade))
        for code, grade in enumerate(self.grade.names):
            # Past the table's end nothing is allowed.
            ksi = np.interp(self.temperature_k, _TEMPERATURE_K, _MATERIALS[grade][table], right=0)
            strength = np.where(self.grade.codes == code, ksi * _KSI_PA, strength)
        return strength
