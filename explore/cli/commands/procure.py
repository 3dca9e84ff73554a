"""``explore procure``"""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from explore.cli import status
from explore.cli.options import DesignId, RunName


def procure(
    run: RunName,
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder for the pack.")],
    design_id: DesignId = None,
    prices: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE",
            help="Quotes: a pack's bom.xlsx with prices typed in, or a CSV file with "
            "price_key and unit_price.",
        ),
    ] = None,
    exchange_rate: Annotated[
        str | None,
        typer.Option(metavar="RATE", help='For quotes in another currency, as in "3.7 PEN/USD".'),
    ] = None,
    lang: Annotated[str, typer.Option(metavar="en|es", help="The papers' language.")] = "en",
    project: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="The name on the papers; by default the study's title."),
    ] = None,
    overwrite: Annotated[
        bool, typer.Option("--overwrite", help="Replace a pack. Files you have edited are kept.")
    ] = False,
) -> None:
    """Write the papers for buying one design.

    The bill of materials, request for quotation, calculations and tube sheet drawing.
    Exits with 1, and writes nothing, if the design fails.
    """
    from explore.cli import terminal
    from explore.cli.views.pack import print_pack
    from explore.procure.writing import NotFeasibleError, write_pack

    try:
        written = write_pack(
            run,
            out,
            design=design_id,
            prices=prices,
            exchange_rate=exchange_rate,
            lang=lang,
            project=project,
            overwrite=overwrite,
        )
    except NotFeasibleError as error:
        terminal.remark(f"No pack was written, as {error}")
        raise typer.Exit(status.NOT_FEASIBLE) from None
    print_pack(written, is_knee=design_id is None)
