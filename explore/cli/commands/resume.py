"""``explore resume``"""

from __future__ import annotations

from typing import Annotated

import typer

import explore
from explore.cli.commands.run import sum_up
from explore.cli.options import RunName, Scheduler, WorkerCount


def resume(
    run: RunName,
    evaluations: Annotated[
        int | None, typer.Option(metavar="N", help="Extend the run to this budget in all.")
    ] = None,
    workers: WorkerCount = None,
    scheduler: Scheduler = None,
) -> None:
    """Finish a run that was stopped, or extend one.

    It ends on the same front as if it had never stopped, and rates again any designs that were
    in a damaged file. Exits with 1 if no design is feasible.
    """
    from explore.cli.progress import search_progress

    with search_progress() as progress:
        stored = explore.resume(
            run, evaluations=evaluations, progress=progress, workers=workers, scheduler=scheduler
        )
    sum_up(stored)
