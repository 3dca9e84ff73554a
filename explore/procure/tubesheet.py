"""``tubesheet.dxf``: the sheet that the request for quotation shows, for CAD and the drill."""

from __future__ import annotations

from explore import wording
from explore.procure.drawing.drilling import tube_sheet
from explore.procure.drawing.dxf import dxf
from explore.procure.pack import Pack
from objectives.geometry import ShellBoiler


def tubesheet_dxf(pack: Pack) -> bytes | None:
    """None if there is no tube sheet to make: the model has none, or the boiler exists."""
    boiler = pack.problem.model.geometry(pack.design)
    if pack.is_retrofit or not isinstance(boiler, ShellBoiler):
        return None
    reference = pack.language(
        "Design {design_id} of run {run}", design_id=pack.design_id, run=pack.run_name
    )
    heading = [wording.printable(text) for text in (pack.project, reference, pack.date.isoformat())]
    return dxf(tube_sheet(pack, boiler), heading)
