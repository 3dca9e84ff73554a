"""Options that several commands share."""

from __future__ import annotations

from typing import Annotated

import typer

Overrides = Annotated[
    list[str] | None,
    typer.Option(
        "--set",
        metavar="KEY=VALUE",
        help='Change a key of the study, as in --set "duty.steam=3 t/h". May be repeated.',
    ),
]
StudyOrRun = Annotated[
    str,
    typer.Argument(
        metavar="STUDY|RUN", help="A study file, a shipped study's name, or a stored run."
    ),
]
DesignId = Annotated[
    str | None,
    typer.Option("--design", metavar="ID", help="A design of the run; by default its knee."),
]
