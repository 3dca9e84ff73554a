"""A flat cover bolted to a ring flange, with the gasket inside the bolts.

The cover follows PG-31. Section I has no flange rules of its own, so flange and bolts follow
Section VIII-1, Appendix 2, for a loose ring without a hub. Rules and constants are [GK].
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from objectives import units
from objectives.arrays import Flags, Floats, Values, given_or, round_up
from objectives.declare import Designs, Input
from objectives.vessel import rules, working
from objectives.vessel.bolted_joint import (
    BOLT_GRADE,
    BOLTING_UP,
    BOLTS_M,
    GASKETS,
    THICK_PLATES_M,
    Joint,
)
from objectives.vessel.materials import Steel
from objectives.vessel.part import Part
from objectives.vessel.ring_flange import size_flange
from objectives.vessel.sizing import Service, Sized, size_part, under
from objectives.vessel.working import Term, Working, length, pressure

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

_BOLTED_COVER = 0.3  # C of PG-31
# Bolt pitches, in diameters: the least for a spanner, and the range that sizing keeps to.
_SPANNER_PITCH, _CLOSE_PITCH, _WIDE_PITCH = 2.1, 3.0, 7.0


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
        flange = size_flange(service, joint, count, designs["flange_thickness"], design_gauge_pa)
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
    bolts = size_part(service, BOLTS_M[1:], designs["bolt_diameter"], rate, undersized)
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
        bolted = length("tmin", BOLTING_UP, bolted_m, "√(1.9 × W × hG / (S × G)) + c")
        minimums, size = [bolted, service.least_plate_term], working.thickness(wall)
        return Working(service.plate.at(0), service.water_k, size, terms, [method], minimums)

    return size_part(service, THICK_PLATES_M, given_m, rate, undersized, explain)
