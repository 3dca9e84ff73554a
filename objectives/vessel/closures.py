"""A flat cover bolted to a ring flange, with the gasket inside the bolts.

The cover follows PG-31. Section I has no flange rules of its own, so flange and bolts follow
Section VIII-1, Appendix 2, for a loose ring without a hub. Rules and constants are [GK].
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from objectives import units
from objectives.arrays import Flags, Floats, Labels, Values, given_or, round_up
from objectives.declare import Designs, Input
from objectives.units import CELSIUS, INCH_M, PSI_PA
from objectives.vessel import rules, stock, working
from objectives.vessel.materials import Steel
from objectives.vessel.part import Part
from objectives.vessel.sizing import Service, Sized, size_part, under
from objectives.vessel.working import MM2, NEWTON, Term, Working, length, pressure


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
PARTS = ("covers", "flanges", "bolts")

# fmt: off
INPUTS = (
    Input("cover_thickness", units.MM, "Each flat cover", low=5, high=200, step=5),
    Input("flange_thickness", units.MM, "Each ring flange", low=5, high=200, step=5),
    Input("flange_diameter", units.MM, "Outside of flanges and covers",
          low=300, high=3500, step=10),
    Input("bolt_circle", units.MM, "Diameter; sized to clear the gasket and a spanner",
          low=280, high=3400, step=10),
    Input("bolt_diameter", units.MM, f"Rated as {BOLT_GRADE} studs; sized in inches",
          low=12.7, high=50.8, step=3.175),
    Input("bolt_count", units.COUNT, "In each cover", low=4, high=240, step=4),
    Input("gasket", units.TEXT, "Material of the covers' gaskets",
          default="graphite", choices=tuple(GASKETS)),
    Input("gasket_width", units.MM, "Of the ring", default=16, low=10, high=40, step=2),
)
# fmt: on

_BOLT_STRESS_PA = 25e3 * PSI_PA  # up to 371 °C, which is above any oil's limit
_BOLTS_M = np.array([4, 5, 6, 7, 8, 9, 10, 11, 12, 14, 16]) / 8 * INCH_M
_ROOTS_IN2 = (0.126, 0.202, 0.302, 0.419, 0.551, 0.728, 0.929, 1.155, 1.405, 1.98, 2.652)
_PLATES_M = np.append(stock.PLATES_M, np.r_[45:81:5, 90:201:10] / 1e3)
_BOLTED_COVER = 0.3  # C of PG-31
_WELD_ROOM_M = 0.006
_BOLTING_UP = "Strength while the bolts are tightened [GK]"
_MM3 = units.Unit("mm3", scale=1e-9)
# Bolt pitches, in diameters: the least for a spanner, and the range that sizing keeps to.
_SPANNER_PITCH, _CLOSE_PITCH, _WIDE_PITCH = 2.1, 3.0, 7.0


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
        return np.interp(self.bolt_m, _BOLTS_M, _ROOTS_IN2) * INCH_M**2 * _BOLT_STRESS_PA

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


@dataclass(frozen=True)
class Closure:
    joint: Joint
    bolt_count: Floats
    bolts: Sized
    flange: Sized
    cover: Sized
    faults: dict[str, Flags]

    @classmethod
    def of(
        cls, designs: Designs, service: Service, shell_outside_m: Floats, design_gauge_pa: Floats
    ) -> Closure:
        """``service.water_k`` is the metal's temperature."""
        joint, count, bolts = _size_bolts(designs, service, shell_outside_m)
        flange = _size_flange(service, joint, count, designs["flange_thickness"], design_gauge_pa)
        cover = _size_cover(service, joint, count, designs["cover_thickness"])
        gasket_limit_k = joint.gasket.lookup(lambda name: GASKETS[name].limit_k)
        faults = {
            "covers too thin to be bolted up": cover.undersized,
            "flanges too flexible to keep the gasket tight": flange.undersized,
            "bolts too close for a spanner, or too few to seat the gasket": bolts.undersized,
            "flanges have no room for their bolts and gasket": joint.cramped(designs),
            "gasket hotter than its limit": service.water_k > gasket_limit_k,
        }
        return cls(joint, count, bolts, flange, cover, faults)

    @property
    def parts(self) -> dict[str, Part]:
        return {"covers": self.cover.part, "flanges": self.flange.part, "bolts": self.bolts.part}

    @property
    def figures(self) -> dict[str, Values]:
        return {
            "cover_thickness": self.cover.size_m,
            "flange_thickness": self.flange.size_m,
            "flange_diameter": self.joint.outside_m,
            "bolt_circle": self.joint.circle_m,
            "bolt_diameter": self.joint.bolt_m,
            "bolt_count": self.bolt_count,
        }


def ring_factor(outside_over_bore: Floats) -> Floats:
    """Y of Appendix 2, which turns a ring's moment into its hoop stress.

    >>> ring_factor(np.array([2.0])).round(2).tolist()
    [2.96]
    """
    ratio = outside_over_bore
    return (0.66845 + 5.7169 * ratio**2 * np.log10(ratio) / (ratio**2 - 1)) / (ratio - 1)


def _size_bolts(designs: Designs, service: Service, bore_m: Floats) -> tuple[Joint, Floats, Sized]:
    """The thinnest bolts that fit round the circle, and as few of them as will do."""

    def bolted(bolt_m: Floats) -> tuple[Joint, Floats]:
        joint = Joint.of(designs, bore_m, bolt_m)
        load_n = np.maximum(service.target_gauge_pa * joint.bolt_load_n_pa, joint.seating_n)
        needed = round_up(load_n / joint.bolt_strength_n, 4)
        usual = np.clip(needed, joint.count_at(_WIDE_PITCH), joint.count_at(_CLOSE_PITCH))
        return joint, given_or(designs["bolt_count"], usual)

    def rate(bolt_m: Floats) -> Part:
        joint, count = bolted(bolt_m)
        return Part(joint.bolts_allowable_pa(count), "Appendix 2 bolt load")

    def undersized(bolt_m: Floats) -> Flags:
        joint, count = bolted(bolt_m)
        crowded = under(np.pi * joint.circle_m / count, _SPANNER_PITCH * bolt_m)
        return crowded | under(count * joint.bolt_strength_n, joint.seating_n)

    # Half-inch bolts are too easily overtightened to be chosen.
    bolts = size_part(service, _BOLTS_M[1:], designs["bolt_diameter"], rate, undersized)
    joint, count = bolted(bolts.size_m)
    part = replace(bolts.part, working=lambda: _explain_bolts(service, joint, count))
    return joint, count, replace(bolts, part=part)


def _explain_bolts(service: Service, joint: Joint, count: Floats) -> Working:
    """By their count, since another diameter would make another joint."""
    terms = [term for term in joint.terms(count) if term.symbol != "n"]
    seating = pressure(
        "y", "Seating stress of the gasket [GK]", GASKETS[joint.gasket.at(0)].seating_pa
    )
    rule = "Section VIII-1, Appendix 2, bolt load [GK]"
    least = Term(
        "nmin",
        "Bolts that seat the gasket [GK]",
        joint.seating_n / joint.bolt_strength_n,
        formula="π × b × G × y / (Ab × Sa)",
    )
    return Working(
        BOLT_GRADE,
        service.water_k,
        Term("n", "Bolts in each cover", count, units.COUNT),
        [*terms, seating, joint.load_term],
        [pressure("P", rule, joint.bolts_allowable_pa(count), "n × Ab × Sa / Ap")],
        [least],
        math.ceil(least.value),
        service.static_head_pa,
        joint.bolts_allowable_pa,
        range(1, 1000),
    )


def _size_flange(
    service: Service, joint: Joint, bolt_count: Floats, given_m: Floats, design_gauge_pa: Floats
) -> Sized:
    """The ring lies outside the shell, where it does not corrode."""
    steel, ratio = Steel(service.plate, service.water_k), joint.outside_m / joint.bore_m
    moment_n_m_m2 = steel.allowable_stress_pa * joint.bore_m / ring_factor(ratio)
    working_n_m_pa = joint.moment_n_m_pa
    bolting_up_n_m = bolt_count * joint.bolt_strength_n * joint.gasket_arm_m
    greatest_n_m = np.maximum(bolting_up_n_m, design_gauge_pa * working_n_m_pa)
    rigid_m = np.cbrt(109.4 * greatest_n_m / (0.2 * steel.modulus_pa * np.log(ratio)))  # 2-14
    bolt_pitch_m = np.pi * joint.circle_m / bolt_count
    spanning_m = (bolt_pitch_m - 2 * joint.bolt_m) * (joint.gasket_factor + 0.5) / 6  # 2-5

    def rate(wall: Floats) -> Part:
        return Part(moment_n_m_m2 * wall**2 / working_n_m_pa, "Appendix 2 ring flange")

    def undersized(wall: Floats) -> Flags:
        yields = under(moment_n_m_m2 * wall**2, bolting_up_n_m)
        return yields | under(wall, np.maximum(rigid_m, spanning_m))

    def explain(wall: Floats) -> Working:
        terms = [
            *_ring_terms(joint, bolt_count, steel),
            pressure("Pd", "Design pressure", design_gauge_pa),
        ]
        rule = "Section VIII-1, Appendix 2, loose ring flange [GK]"
        method = pressure("P", rule, rate(wall).allowable_gauge_pa, "S × B × tn² / (Y × Mp)")
        bolted_m = np.sqrt(bolting_up_n_m / moment_n_m_m2)
        rigidity = "(109.4 × max(W × hG, Pd × Mp) / (0.2 × Ey × ln(K)))^(1 / 3)"
        spacing = "(π × Bc / n − 2 × db) × (m + 0.5) / 6"
        minimums = [
            length("tmin", _BOLTING_UP, bolted_m, "√(Y × W × hG / (S × B))"),
            length("tmin", "Appendix 2-14, rigidity [GK]", rigid_m, rigidity),
            length("tmin", "Appendix 2-5, spacing of the bolts [GK]", spanning_m, spacing),
        ]
        size = working.thickness(wall)
        return Working(service.plate.at(0), service.water_k, size, terms, [method], minimums)

    return size_part(service, _PLATES_M, given_m, rate, undersized, explain)


def _ring_terms(joint: Joint, bolt_count: Floats, steel: Steel) -> list[Term]:
    ratio = joint.outside_m / joint.bore_m
    shape = "(0.66845 + 5.7169 × K² × log10(K) / (K² − 1)) / (K − 1)"
    moment = (
        "π / 8 × B² × (Bc − B) + π / 8 × (G² − B²) × ((Bc − B) / 2 + hG) + 2 × π × b × G × m × hG"
    )
    return [
        working.allowable_stress(steel.allowable_stress_pa),
        working.modulus(steel.modulus_pa),
        length("A", "Outside diameter", joint.outside_m),
        length("B", "Inside diameter", joint.bore_m),
        *joint.terms(bolt_count),
        *joint.bolting_up_terms(bolt_count),
        Term("K", "Ratio of the diameters", ratio, formula="A / B"),
        Term("Y", "Shape factor of the ring", ring_factor(ratio), formula=shape),
        Term("Mp", "Moment for each unit of pressure", joint.moment_n_m_pa, _MM3, moment),
    ]


def _size_cover(service: Service, joint: Joint, bolt_count: Floats, given_m: Floats) -> Sized:
    """t = d √(C P / S + 1.9 W h / (S d³)), at pressure and again under the bolts alone."""
    stress, span_m = Steel(service.plate, service.water_k).allowable_stress_pa, joint.reaction_m
    edge_per_n = 1.9 * joint.gasket_arm_m / span_m
    attachment = _BOLTED_COVER + edge_per_n * joint.bolt_load_n_pa / span_m**2
    bolting_up_n = edge_per_n * bolt_count * joint.bolt_strength_n

    def rate(wall: Floats) -> Part:
        allowable = rules.flat_head_allowable(span_m, service.corroded(wall), stress, attachment)
        return Part(allowable, "PG-31 bolted cover")

    def undersized(wall: Floats) -> Flags:
        left_m = service.corroded(wall)
        return under(stress * left_m**2, bolting_up_n) | under(left_m, service.least_plate_m)

    def explain(wall: Floats) -> Working:
        factor = f"{_BOLTED_COVER} + 1.9 × Ap × hG / G³"
        terms = [
            *service.wall_terms(wall),
            working.allowable_stress(stress),
            *joint.terms(bolt_count),
            joint.load_term,
            *joint.bolting_up_terms(bolt_count),
            Term(
                "C", "Factor for a bolted cover, with the bolts' moment", attachment, formula=factor
            ),
        ]
        allowable = rate(wall).allowable_gauge_pa
        method = pressure("P", "PG-31, bolted flat cover [GK]", allowable, "S × t² / (C × G²)")
        bolted_m = np.sqrt(bolting_up_n / stress) + service.corrosion_m
        bolted = length("tmin", _BOLTING_UP, bolted_m, "√(1.9 × W × hG / (S × G)) + c")
        minimums, size = [bolted, service.least_plate_term], working.thickness(wall)
        return Working(service.plate.at(0), service.water_k, size, terms, [method], minimums)

    return size_part(service, _PLATES_M, given_m, rate, undersized, explain)
