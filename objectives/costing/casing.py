"""What goes round and under a vessel."""

from __future__ import annotations

from objectives.arrays import Floats
from objectives.costing.bill import Line
from objectives.costing.steel import from_shop_stock

_BASE_SHARE = 0.06  # [GK] saddles and skid, as a share of the flooded weight that they carry


def lagging_lines(outside_m2: Floats, thickness_m: Floats) -> list[Line]:
    return [
        Line(
            "casing",
            "Insulation",
            "insulation.mineral-wool",
            outside_m2 * thickness_m,
            "Mineral wool blanket, 100 kg/m³, {thickness_mm:g} mm thick; {area_m2:.1f} m²",
            {"thickness_mm": thickness_m * 1e3, "area_m2": outside_m2},
        ),
        Line(
            "casing",
            "Cladding",
            "cladding.galvanised",
            outside_m2 * (thickness_m > 0),
            "Galvanised steel sheet, 0.8 mm",
        ),
        Line(
            "casing",
            "Paint",
            "paint.heat-resistant",
            outside_m2,
            "Primer and heat-resistant finish",
        ),
    ]


def base_line(flooded_kg: Floats) -> Line:
    specification = "SA-36 saddles and skid for {flooded_kg:.0f} kg flooded"
    mass = flooded_kg * _BASE_SHARE
    return from_shop_stock(
        "casing", "Base", "plate.SA-36", mass, specification, flooded_kg=flooded_kg
    )
