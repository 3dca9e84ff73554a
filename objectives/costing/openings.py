"""Openings in a vessel, as they are ordered."""

from __future__ import annotations

import numpy as np

from objectives.arrays import Values
from objectives.costing.bill import Line, bought_in
from objectives.costing.prices import Pick

# [GK] Shops give small necks a heavier wall, for corrosion and knocks. It is not calculated.
_HEAVY_NECK_UP_TO_DN = 50


def flanged_nozzle(description: str, pick: Pick, flange_class: Values) -> Line:
    return bought_in(
        "vessel",
        description,
        pick,
        "DN {size:g}; ASME B16.5 class {flange_class:g} raised-face flange, SA-105; "
        "neck SA-106-B Sch {neck_schedule:g}; with pad",
        flange_class=flange_class,
        neck_schedule=np.where(pick.size <= _HEAVY_NECK_UP_TO_DN, 160.0, 80.0),
    )


def screwed_nozzle(description: str, pick: Pick) -> Line:
    specification = "DN {size:g} screwed coupling, NPT; ASME B16.11 class 3000, SA-105"
    return bought_in("vessel", description, pick, specification)


def access_lines(manholes: Values, handholes: Values) -> list[Line]:
    return [
        Line("vessel", name, key, count, f"{size} mm, with ring, cover and gasket")
        for name, key, count, size in (
            ("Manhole", "opening.manhole", manholes, "300 × 400"),
            ("Handhole", "opening.handhole", handholes, "100 × 150"),
        )
    ]
