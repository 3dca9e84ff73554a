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
RunName = Annotated[
    str, typer.Argument(metavar="RUN", help="A run's folder, or its name under results/.")
]
RunNames = Annotated[
    list[str],
    typer.Argument(metavar="RUN...", help="Runs' folders, or their names under results/."),
]
Objectives = Annotated[
    list[str] | None,
    typer.Option(
        "--objectives",
        metavar="NAME,...",
        help="Judge by these instead of the runs' own, as in steam_cost,co2.",
    ),
]
WorkerCount = Annotated[
    int | None,
    typer.Option(
        "--workers", metavar="N", help="Share a large grid or a slow model among N processes."
    ),
]
Scheduler = Annotated[
    str | None,
    typer.Option(
        "--scheduler", metavar="ADDRESS", help="Rate on a Dask cluster, as in tcp://HOST:8786."
    ),
]
