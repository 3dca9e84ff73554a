"""The flow diagram of a solar preheat plant. Where its parts stand is for the site to settle."""

from __future__ import annotations

import math

from explore.procure.drawing.sketch import Layer, Sketch, View
from explore.procure.figures import quantity_of
from explore.procure.pack import Pack
from objectives.vessel.layout import Point

_ARROW = 0.16
_PUMP = 0.55


def solar_preheat(pack: Pack) -> Sketch:
    say = pack.language
    view = View(say("Not to scale"))
    _pipe(view, (1.6, 2), (1.6, 3), (3.8, 3), (3.8, 2))
    _pipe(view, (3.8, 1), (3.8, 0), (0.6, 0), (0.6, 1))
    _pipe(view, (4.4, 2), (4.4, 3), (6.4, 3))
    _pipe(view, (6.4, 0), (4.4, 0), (4.4, 1))
    _pipe(view, (9.4, 0), (7.8, 0))
    _pipe(view, (7.8, 3), (10.8, 3), (10.8, 2))
    view.polygon(Layer.MIRROR, ((-0.4, 1), (1.6, 1), (2.4, 2), (0.4, 2)))
    view.box(Layer.HEAT, 3.5, 1, 4.7, 2)
    view.line(Layer.HEAT, (3.5, 1), (4.7, 2))
    view.box(Layer.MIRROR, 6.4, -0.4, 7.8, 3.4)
    view.box(Layer.ENVELOPE, 9.9, 0.8, 11.7, 2)
    for x in (2.8, 5.5):
        view.circle(Layer.HOLLOW, _PUMP, (x, 0))
        _arrowhead(view, (x - _PUMP / 2, 0), math.pi, 0.75 * _PUMP)

    for point, billed_as in (
        ((0.8, 1.5), "Solar collectors"),
        ((2.8, 0), "Solar circulating pumps"),
        ((4.1, 1.75), "Solar heat exchanger"),
        ((7.1, 1.5), "Solar storage tank"),
    ):
        item = next(item for item in pack.items if item.description == billed_as)
        description, specification = pack.describe(item)
        view.point_out(point, f"{description} ({quantity_of(pack, item)}): {specification}")
    view.point_out((9, 0), say("Cold make-up water"))
    feed = "The existing boiler's feed; not in this supply" if pack.is_retrofit else "Boiler feed"
    view.point_out((11.3, 1.4), say(feed))
    notes = [
        say("Returned condensate does not pass through the solar tank."),
        say("Valves, instruments and the over-temperature protection are not shown."),
    ]
    return Sketch(say("Solar preheat: flow diagram"), [view], notes)


def _pipe(view: View, *points: Point) -> None:
    view.line(Layer.SHELL, *points)
    (from_x, from_y), (x, y) = points[-2:]
    _arrowhead(view, (x, y), math.atan2(y - from_y, x - from_x), _ARROW)


def _arrowhead(view: View, tip: Point, heading_rad: float, length: float) -> None:
    barbs = (heading_rad + math.pi + turn for turn in (-0.45, 0.45))
    corners = [(tip[0] + length * math.cos(a), tip[1] + length * math.sin(a)) for a in barbs]
    view.polygon(Layer.STEEL, (tip, *corners))
