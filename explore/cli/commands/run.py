"""``explore run``"""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import explore
from explore.cli import status
from explore.cli.options import Overrides, Scheduler, WorkerCount

if TYPE_CHECKING:
    from explore.store import Run

_ENGINES = "nsga2, nsga3, sms-emoa, optuna-tpe, optuna-nsga2, or grid, which tries everything."


def run(
    study: Annotated[
        str, typer.Argument(metavar="STUDY", help="A study file, or a shipped study's name.")
    ],
    engine: Annotated[str | None, typer.Option(metavar="E", help=_ENGINES)] = None,
    evaluations: Annotated[
        int | None, typer.Option(metavar="N", help="How many designs to rate before the polish.")
    ] = None,
    seed: Annotated[
        int | None, typer.Option(metavar="S", help="The same seed gives the same front.")
    ] = None,
    no_polish: Annotated[
        bool, typer.Option("--no-polish", help="Do not rate the front's neighbours at the end.")
    ] = False,
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="A new or empty folder; by default results/<study>-<n>."),
    ] = None,
    overrides: Overrides = None,
    workers: WorkerCount = None,
    scheduler: Scheduler = None,
) -> None:
    """Search a study and store its Pareto front.

    Prints the knee and the best design for each objective. The options replace the study's own
    [search] settings. Exits with 1 if no design is feasible.
    """
    from explore.cli.progress import search_progress

    with search_progress() as progress:
        stored = explore.run(
            study,
            engine=engine,
            evaluations=evaluations,
            seed=seed,
            polish=False if no_polish else None,
            out=out,
            overrides=overrides or (),
            progress=progress,
            workers=workers,
            scheduler=scheduler,
        )
    sum_up(stored)


def sum_up(stored: Run) -> None:
    from explore.cli.views.runs import print_summary

    print_summary(stored)
    if stored.front.empty:
        raise typer.Exit(status.NOT_FEASIBLE)
