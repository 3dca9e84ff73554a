"""The mirrors: a dish with its receiver, and plans of the dish and trough fields."""

from __future__ import annotations

import math

from explore.procure.drawing import parts
from explore.procure.drawing.parts import sizes
from explore.procure.drawing.sketch import Layer, Sketch, View
from explore.procure.pack import Pack
from objectives.geometry import DishField, TroughPlant, Vessel
from objectives.vessel.layout import Point

_MIRROR_STEPS = 24


def dish(pack: Pack, field: DishField) -> Sketch:
    say, drum = pack.language, field.receiver
    whole, detail = View(say("One dish, facing straight up")), View(say("Receiver, enlarged"))
    radius, focus, floor = field.diameter_m / 2, field.focal_length_m, -field.pivot_height_m
    across = (radius * i / _MIRROR_STEPS for i in range(-_MIRROR_STEPS, _MIRROR_STEPS + 1))
    mirror = [(x, x * x / (4 * focus)) for x in across]
    whole.line(Layer.SHELL, *mirror)
    whole.line(Layer.PASSES, mirror[0], (0, focus), mirror[-1])
    whole.line(Layer.SHELL, (-radius, floor), (radius, floor))
    whole.line(Layer.CENTRE_LINES, (0, floor), (0, focus))
    skins = _receiver_skins(drum)
    face = min(y for _, y in skins[1][1])
    for layer, outline in skins:
        whole.polygon(layer, [(x, y - face + focus) for x, y in outline])
        detail.polygon(layer, outline)

    whole.measure("below", 1, mirror[0], mirror[-1], "Ø ")
    whole.measure("right", 1, (0, 0), mirror[-1])
    whole.measure("left", 1, (0, floor), (0, 0))
    whole.measure("left", 1, (0, 0), (0, focus))
    whole.measure("left", 2, (0, floor), (0, whole.bounds().top))
    text = say(
        "Paraboloidal mirror: {mirror}, focal length {focus}; dishes: {count}",
        mirror=say.value(pack.row["mirror"]),
        count=field.count,
        **sizes(focus=focus),
    )
    whole.point_out(mirror[_MIRROR_STEPS // 3], text)
    whole.point_out((0, focus), say("Receiver, with its absorber at the focus"))

    inside = drum.bore_m / 2
    detail.diameter("below", 1, drum.bore_m)
    detail.measure("right", 1, (inside, 0), (inside, drum.length_m))
    detail.point_out((-inside, drum.length_m / 2), parts.shell_text(pack, drum))
    detail.point_out((0, max(y for _, y in skins[1][1])), parts.heads_text(pack, drum))
    absorber = min(skins[1][1], key=lambda point: math.dist(point, (inside / 3, face)))
    detail.point_out(
        (inside / 3, absorber[1]), say("Absorber: the lower head, bare and painted black")
    )
    lagging = (drum.outside_m + drum.lagging_m) / 2, drum.length_m / 2
    parts.point_out_lagging(pack, detail, drum, lagging)
    return parts.arrangement(pack, whole, detail, has_one_scale=False)


def dish_field(pack: Pack, field: DishField) -> Sketch:
    say, columns = pack.language, math.ceil(math.sqrt(field.count))
    view = View(say("Plan"), in_metres=True)
    centres = [
        (i % columns * field.pitch_m, i // columns * field.pitch_m) for i in range(field.count)
    ]
    for centre in centres:
        view.circle(Layer.MIRROR, field.diameter_m, centre)
    view.measure("below", 1, centres[0], centres[1])
    text = say("{count} dishes Ø {size:g} m", count=field.count, size=field.diameter_m)
    view.point_out(centres[-1], text)
    return _field_plan(pack, view)


def trough_field(pack: Pack, plant: TroughPlant) -> Sketch:
    say, length = pack.language, plant.row_length_m
    view = View(say("Plan"), in_metres=True)
    axes = [row * plant.row_pitch_m for row in range(plant.rows)]
    for y in axes:
        view.cylinder(Layer.MIRROR, 0, length, plant.trough_width_m, y)
        view.line(Layer.PASSES, (0, y), (length, y))
    if plant.rows > 1:
        view.measure("left", 1, (0, axes[0]), (0, axes[1]))
    text = say(
        "Rows: {rows}, each of {modules:g} × module {length:g} × {width:g} m; direction: {axis}",
        rows=plant.rows,
        modules=pack.row["collector_count"] / plant.rows,
        length=pack.row["module_length_m"],
        width=plant.trough_width_m,
        axis=say.value(pack.row["tracking_axis"]),
    )
    view.point_out((length / 2, axes[-1]), text)
    return _field_plan(pack, view)


def _field_plan(pack: Pack, view: View) -> Sketch:
    say, box = pack.language, view.bounds()
    corner = box.left, box.bottom
    view.measure("below", view.next_tier("below"), corner, (box.right, box.bottom))
    view.measure("left", view.next_tier("left"), corner, (box.left, box.top))
    notes = [
        ": ".join(pack.figure("land_area")),
        say("The spacing is that of the rating. Piping, roads and foundations are not shown."),
    ]
    return Sketch(say("Solar field"), [view], notes)


def _receiver_skins(drum: Vessel) -> list[tuple[Layer, list[Point]]]:
    """Upright, with no lagging under the cylinder."""
    lagging, *metal = ((layer, parts.upright(outline)) for layer, outline in parts.skins(drum))
    return [(Layer.LAGGING, [(x, max(y, 0)) for x, y in lagging[1]]), *metal]
