"""The drawings of a pack. They show what the model has settled, and nothing else."""

from __future__ import annotations

from explore.procure.document import Drawing
from explore.procure.drawing import drum_boilers, fields, shell_boilers
from explore.procure.drawing.drilling import tube_sheet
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
    match to_be_built(pack):
        case FiredBoiler() as boiler:
            return [shell_boilers.fired_boiler(pack, boiler), tube_sheet(pack, boiler)]
        case TroughPlant() as plant:
            return [
                shell_boilers.oil_heated_boiler(pack, plant),
                tube_sheet(pack, plant),
                fields.trough_field(pack, plant),
            ]
        case ElectricBoiler() as electric:
            return [drum_boilers.electric_boiler(pack, electric)]
        case FrictionBoiler() as friction:
            return [drum_boilers.friction_boiler(pack, friction)]
        case DishField() as field:
            plans = [fields.dish_field(pack, field)] if field.count > 1 else []
            return [fields.dish(pack, field), *plans]
    return []


def to_be_built(pack: Pack) -> Geometry | None:
    """A retrofit's boiler is there already, and need not look as the model would have laid it out."""
    problem = pack.problem
    return None if problem.scenario.economics.retrofit else problem.model.geometry(pack.design)
