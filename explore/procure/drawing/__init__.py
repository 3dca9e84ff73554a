"""The drawings of a pack. They show what the model has settled, and nothing else."""

from __future__ import annotations

from explore.procure.document import Drawing
from explore.procure.drawing import drum_boilers, fields, shell_boilers
from explore.procure.drawing.drilling import tube_sheet
from explore.procure.drawing.preheat import solar_preheat
from explore.procure.drawing.sketch import Sketch
from explore.procure.drawing.svg import svg
from explore.procure.pack import Pack
from objectives.geometry import (
    DishField,
    ElectricBoiler,
    FiredBoiler,
    FrictionBoiler,
    Geometry,
    TroughPlant,
)


def drawings(pack: Pack) -> list[Drawing]:
    return [Drawing(svg(sketch), sketch.title) for sketch in sketches(pack)]


def sketches(pack: Pack) -> list[Sketch]:
    geometry = pack.problem.model.geometry(pack.design)
    is_preheated = (
        isinstance(geometry, FiredBoiler | ElectricBoiler) and pack.row["collector_count"]
    )
    # A retrofit's boiler is there already, and need not look as the model would lay it out.
    boiler = [] if pack.is_retrofit else _boiler_sketches(pack, geometry)
    return [*boiler, solar_preheat(pack)] if is_preheated else boiler


def _boiler_sketches(pack: Pack, geometry: Geometry | None) -> list[Sketch]:
    match geometry:
        case FiredBoiler():
            return [shell_boilers.fired_boiler(pack, geometry), tube_sheet(pack, geometry)]
        case TroughPlant():
            return [
                shell_boilers.oil_heated_boiler(pack, geometry),
                tube_sheet(pack, geometry),
                fields.trough_field(pack, geometry),
            ]
        case ElectricBoiler():
            return [drum_boilers.electric_boiler(pack, geometry)]
        case FrictionBoiler():
            return [drum_boilers.friction_boiler(pack, geometry)]
        case DishField():
            plans = [fields.dish_field(pack, geometry)] if geometry.count > 1 else []
            return [fields.dish(pack, geometry), *plans]
    return []
