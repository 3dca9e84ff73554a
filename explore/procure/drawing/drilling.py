"""The tube sheet, hole by hole, from the layout that the search itself uses."""

from __future__ import annotations

import itertools
import math

from explore.procure.drawing.parts import sizes
from explore.procure.drawing.sketch import Layer, Sketch, View, mm
from explore.procure.pack import Pack
from objectives.geometry import FiredBoiler, ShellBoiler
from objectives.vessel.layout import Layout, hole_m


def tube_sheet(pack: Pack, boiler: ShellBoiler) -> Sketch:
    say, layout = pack.language, boiler.layout
    view, radius = View(say("Seen along the shell's axis")), layout.shell_bore_m / 2
    view.circle(Layer.SHELL, layout.shell_bore_m)
    draw_holes(view, boiler)
    reach = 1.04 * radius
    view.line(Layer.CENTRE_LINES, (-reach, 0), (reach, 0))
    view.line(Layer.CENTRE_LINES, (0, -reach), (0, reach))
    view.diameter("below", 2, layout.shell_bore_m)
    view.point_out(
        (-radius, 0),
        say(
            "2 tube sheets, drilled together: {grade}, Ø {bore} × {wall}",
            grade=say.value(pack.row["plate_material"]),
            **sizes(bore=layout.shell_bore_m, wall=boiler.shell.end_wall_m),
        ),
    )
    _describe_tubes(pack, view, boiler)
    if isinstance(boiler, FiredBoiler):
        _describe_furnace(pack, view, boiler)
    _describe_stays(pack, view, boiler)

    level = layout.water_line_y_m
    half = _half_chord(layout, level)
    view.line(Layer.WATER_LINE, (-half, level), (half, level))
    view.measure("right", 2, (0, 0), (half, level))
    cover = mm(level - highest_heated_m(boiler))
    text = say("Normal water level, {cover} over the highest heated surface", cover=cover)
    view.point_out((0.85 * half, level), text)
    notes = [
        say("Dimensions in mm. The origin is the centre of the sheet."),
        say("Measure the tubes, bars and shell as delivered before cutting or drilling."),
        say("Preliminary: not for fabrication until a qualified engineer has approved it."),
    ]
    return Sketch(say("Tube sheet"), [view], notes)


def draw_holes(view: View, boiler: ShellBoiler) -> None:
    layout = boiler.layout
    for _, centre in layout.tube_centres():
        view.circle(Layer.TUBES, hole_m(layout.bundle.tube_diameter_m), centre)
    for centre in boiler.stays.centres:
        view.circle(Layer.STAYS, hole_m(boiler.stay_diameter_m), centre)
    if isinstance(boiler, FiredBoiler):
        view.circle(Layer.FURNACE, hole_m(boiler.furnace_outside_m), (0, layout.furnace_centre_y_m))


def highest_heated_m(boiler: ShellBoiler) -> float:
    layout = boiler.layout
    crown = layout.furnace_centre_y_m + layout.bundle.furnace_diameter_m / 2
    tubes = layout.rows[-1].y_m + layout.bundle.tube_diameter_m / 2
    return max(tubes, crown) if isinstance(boiler, FiredBoiler) else tubes


def _describe_tubes(pack: Pack, view: View, boiler: ShellBoiler) -> None:
    say, layout, bundle = pack.language, boiler.layout, boiler.layout.bundle
    tubes = list(layout.tube_centres())
    lowest, highest = tubes[0][1], tubes[-1][1]
    view.point_out(
        min(centre for _, centre in tubes),
        say(
            "Tube holes: {count} × Ø {hole}, for tubes Ø {tube}; triangular pitch {pitch}",
            count=len(tubes),
            **sizes(
                hole=hole_m(bundle.tube_diameter_m),
                tube=bundle.tube_diameter_m,
                pitch=bundle.pitch_m,
            ),
        ),
    )
    view.measure("left", 2, lowest, (0, 0))
    view.measure("right", 1, (0, 0), highest)
    bottom_row = [centre for _, centre in tubes if centre[1] == lowest[1]]
    view.measure("below", 1, bottom_row[0], bottom_row[-1])

    rows = itertools.pairwise(layout.rows)
    lanes = [(under.y_m + over.y_m) / 2 for under, over in rows if under.bank != over.bank]
    for y in lanes:
        _draw_lane(view, layout, y)
    if lanes:
        text = say(
            "Lane for a partition between passes. Tubes in each pass, from the bottom: {counts}",
            counts=", ".join(map(str, bundle.banks)),
        )
        view.point_out((0.97 * _half_chord(layout, lanes[-1]), lanes[-1]), text)


def _draw_lane(view: View, layout: Layout, y: float) -> None:
    outer, furnace_radius = _half_chord(layout, y), layout.bundle.furnace_diameter_m / 2
    inner = math.sqrt(max(furnace_radius**2 - (y - layout.furnace_centre_y_m) ** 2, 0))
    for side in (-1, 1):
        view.line(Layer.PASSES, (side * inner, y), (side * outer, y))


def _describe_furnace(pack: Pack, view: View, boiler: FiredBoiler) -> None:
    y, opening = boiler.layout.furnace_centre_y_m, hole_m(boiler.furnace_outside_m)
    view.line(Layer.CENTRE_LINES, (-opening / 2, y), (opening / 2, y))
    view.measure("left", 1, (0, y), (0, 0))
    text = "Furnace opening Ø {hole}; trim it to the furnace as rolled"
    view.point_out((-opening / 4, y + opening / 4), pack.language(text, hole=mm(opening)))


def _describe_stays(pack: Pack, view: View, boiler: ShellBoiler) -> None:
    say, centres = pack.language, boiler.stays.centres
    if not centres:
        return
    text = say(
        "Stay holes: {count} × Ø {hole}, for bars Ø {stay}; spans of {across} across and {up} up",
        count=len(centres),
        **sizes(
            hole=hole_m(boiler.stay_diameter_m),
            stay=boiler.stay_diameter_m,
            across=boiler.stays.across_m,
            up=boiler.stays.up_m,
        ),
    )
    if (spare := round(pack.row["stay_count"]) - len(centres)) > 0:
        text += say(". The bill has {spare} more, which the rating does not count on", spare=spare)
    view.point_out(centres[-1], text)
    view.measure("left", 3, (0, 0), centres[0])


def _half_chord(layout: Layout, y: float) -> float:
    return math.sqrt((layout.shell_bore_m / 2) ** 2 - y**2)
