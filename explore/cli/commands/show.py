"""``explore show``"""

from __future__ import annotations

from typing import Annotated

import typer

from explore.cli import status


def show(
    run: Annotated[
        str | None,
        typer.Argument(metavar="[RUN]", help="A run's folder, or its name under results/."),
    ] = None,
    everything: Annotated[
        bool, typer.Option("--all", help="Every design tried, not just the front.")
    ] = False,
    as_csv: Annotated[bool, typer.Option("--csv", help="Every row and column, as CSV.")] = False,
) -> None:
    """List the stored runs, or print one run's front.

    A long table is shown as an excerpt, and in full with --csv. Exits with 1 if the front is empty.
    """
    from explore.cli import terminal
    from explore.cli.views import listing, runs
    from explore.store import csv_text, list_runs, load

    if run is None:
        found = listing.runs_table(list_runs())
        if as_csv:
            terminal.data(csv_text(found))
        else:
            listing.print_runs(found)
        return

    stored = load(run)
    if stored.status != "finished":
        hint = "" if stored.status == "running" else " `explore resume` finishes it."
        terminal.remark(f"Warning: this run did not finish; its status is {stored.status}.{hint}")
    if everything and len(stored.designs) < stored.evaluations:
        terminal.remark("A grid keeps only its front and the designs nearest to feasible.")
    if as_csv:
        terminal.data(csv_text(stored.designs if everything else stored.front))
    elif everything:
        runs.print_tried(stored)
    else:
        runs.print_front(stored)
    if stored.front.empty and not everything:
        raise typer.Exit(status.NOT_FEASIBLE)
