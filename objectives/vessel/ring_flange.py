"""A loose ring flange without a hub, by Section VIII-1, Appendix 2. [GK]"""

from __future__ import annotations

import numpy as np

from objectives import units
from objectives.arrays import Flags, Floats
from objectives.vessel import working
from objectives.vessel.bolted_joint import (
    BOLTING_UP,
    THICK_PLATES_M,
    Joint,
)
from objectives.vessel.materials import Steel
from objectives.vessel.part import Part
from objectives.vessel.sizing import Service, Sized, size_part, under
from objectives.vessel.working import Term, Working, length, pressure

_MM3 = units.Unit("mm3", scale=1e-9)


def ring_factor(outside_over_bore: Floats) -> Floats:
    """Y of Appendix 2, which turns a ring's moment into its hoop stress.

    >>> ring_factor(np.array([2.0])).round(2).tolist()
    [2.96]
    """
    ratio = outside_over_bore
    return (0.66845 + 5.7169 * ratio**2 * np.log10(ratio) / (ratio**2 - 1)) / (ratio - 1)


def size_flange(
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
            length("tmin", BOLTING_UP, bolted_m, "√(Y × W × hG / (S × B))"),
            length("tmin", "Appendix 2-14, rigidity [GK]", rigid_m, rigidity),
            length("tmin", "Appendix 2-5, spacing of the bolts [GK]", spanning_m, spacing),
        ]
        size = working.thickness(wall)
        return Working(service.plate.at(0), service.water_k, size, terms, [method], minimums)

    return size_part(service, THICK_PLATES_M, given_m, rate, undersized, explain)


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
