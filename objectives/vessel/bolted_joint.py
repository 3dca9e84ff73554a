"""The gasket and bolts between a cover and its flange, by Section VIII-1, Appendix 2. [GK]"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from objectives import units
from objectives.arrays import Flags, Floats, Labels, given_or, round_up
from objectives.declare import Designs
from objectives.units import CELSIUS, INCH_M, MM2, PSI_PA
from objectives.vessel import stock
from objectives.vessel.sizing import under
from objectives.vessel.working import NEWTON, Term, length, pressure


class Gasket(NamedTuple):
    factor: float
    """m: its stress must stay this many times the pressure."""
    seating_pa: float
    limit_k: float


GASKETS = {
    "graphite": Gasket(2.0, 2500 * PSI_PA, CELSIUS.to_si(450)),
    "fluoroelastomer": Gasket(0.5, 0.0, CELSIUS.to_si(200)),
}
BOLT_GRADE = "SA-193-B7"
THICK_PLATES_M = np.append(stock.PLATES_M, np.r_[45:81:5, 90:201:10] / 1e3)
BOLTING_UP = "Strength while the bolts are tightened [GK]"

BOLTS_M = np.array([4, 5, 6, 7, 8, 9, 10, 11, 12, 14, 16]) / 8 * INCH_M
_ROOTS_IN2 = (0.126, 0.202, 0.302, 0.419, 0.551, 0.728, 0.929, 1.155, 1.405, 1.98, 2.652)
_BOLT_STRESS_PA = 25e3 * PSI_PA  # up to 371 °C, which is above any oil's limit
_WELD_ROOM_M = 0.006


@dataclass(frozen=True)
class Joint:
    """The geometry of a bolted joint, and the loads that one pascal puts on it."""

    bore_m: Floats
    """Of the flange: the outside of the shell."""
    outside_m: Floats
    circle_m: Floats
    bolt_m: Floats
    gasket: Labels
    gasket_width_m: Floats

    @classmethod
    def of(cls, designs: Designs, bore_m: Floats, bolt_m: Floats) -> Joint:
        """A given circle or outside that leaves no room is ``cramped``, and rated as if it did."""
        width = designs["gasket_width"]
        inside = np.maximum(2 * width + bolt_m, 3 * bolt_m) + 2 * _WELD_ROOM_M
        circle = given_or(designs["bolt_circle"], round_up(bore_m + inside, 0.005))
        circle = np.maximum(circle, bore_m + 2 * bolt_m + width)
        outside = given_or(designs["flange_diameter"], round_up(circle + 2.5 * bolt_m, 0.005))
        outside = np.maximum(outside, circle + 2 * bolt_m)
        return cls(bore_m, outside, circle, bolt_m, designs.text("gasket"), width)

    def cramped(self, designs: Designs) -> Flags:
        return under(designs["bolt_circle"], self.circle_m) | under(
            designs["flange_diameter"], self.outside_m
        )

    @property
    def gasket_outside_m(self) -> Floats:
        return self.circle_m - self.bolt_m

    @property
    def gasket_factor(self) -> Floats:
        return self.gasket.lookup(lambda name: GASKETS[name].factor)

    @property
    def seating_width_m(self) -> Floats:
        """b: only the outer part of a wide gasket is pressed."""
        half = self.gasket_width_m / 2
        return np.minimum(half, np.sqrt(half * INCH_M) / 2)

    @property
    def reaction_m(self) -> Floats:
        """G: the diameter on which the gasket bears."""
        return self.gasket_outside_m - 2 * self.seating_width_m

    @property
    def gasket_arm_m(self) -> Floats:
        return (self.circle_m - self.reaction_m) / 2

    @property
    def seating_n(self) -> Floats:
        stress = self.gasket.lookup(lambda name: GASKETS[name].seating_pa)
        return np.pi * self.seating_width_m * self.reaction_m * stress

    @property
    def bolt_strength_n(self) -> Floats:
        """Of one bolt, at the root of its thread."""
        return np.interp(self.bolt_m, BOLTS_M, _ROOTS_IN2) * INCH_M**2 * _BOLT_STRESS_PA

    @property
    def bolt_load_n_pa(self) -> Floats:
        return np.pi / 4 * self.reaction_m**2 + self._gasket_load_n_pa

    @property
    def moment_n_m_pa(self) -> Floats:
        """From the pressure inside the bore and on the flange's face, and from the gasket."""
        in_bore = np.pi / 4 * self.bore_m**2
        on_face = np.pi / 4 * self.reaction_m**2 - in_bore
        bore_arm, gasket_arm = (self.circle_m - self.bore_m) / 2, self.gasket_arm_m
        from_pressure = in_bore * bore_arm + on_face * (bore_arm + gasket_arm) / 2
        return from_pressure + self._gasket_load_n_pa * gasket_arm

    def bolts_allowable_pa(self, count: Floats) -> Floats:
        return count * self.bolt_strength_n / self.bolt_load_n_pa

    def terms(self, bolt_count: Floats) -> list[Term]:
        """What the workings of bolts, flange and cover all start from."""
        return [
            length("Bc", "Diameter of the bolt circle", self.circle_m),
            length("G", "Diameter at which the gasket bears", self.reaction_m),
            length("b", "Effective width of the gasket", self.seating_width_m),
            Term("m", "Gasket factor [GK]", self.gasket_factor),
            length("db", "Diameter of a bolt", self.bolt_m),
            Term("n", "Bolts in each cover", bolt_count, units.COUNT),
            Term("Ab", "Root area of a bolt", self.bolt_strength_n / _BOLT_STRESS_PA, MM2),
            pressure("Sa", "Allowable stress of the bolts [GK]", _BOLT_STRESS_PA),
        ]

    @property
    def load_term(self) -> Term:
        formula = "π / 4 × G² + 2 × π × b × G × m"
        return Term("Ap", "Bolt load for each unit of pressure", self.bolt_load_n_pa, MM2, formula)

    def bolting_up_terms(self, bolt_count: Floats) -> list[Term]:
        load_n = bolt_count * self.bolt_strength_n
        return [
            length("hG", "Lever arm of the gasket", self.gasket_arm_m, "(Bc − G) / 2"),
            Term("W", "Load of the bolts when tightened", load_n, NEWTON, "n × Ab × Sa"),
        ]

    def count_at(self, pitch_diameters: float) -> Floats:
        return round_up(np.pi * self.circle_m / (pitch_diameters * self.bolt_m), 4)

    @property
    def _gasket_load_n_pa(self) -> Floats:
        return 2 * np.pi * self.seating_width_m * self.reaction_m * self.gasket_factor
