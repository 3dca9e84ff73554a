"""The list of stored runs."""

from __future__ import annotations

from collections.abc import Iterable

import pandas as pd

from explore.cli import terminal
from explore.errors import InputError
from explore.store import Run

_COLUMNS = ("run", "model", "engine", "seed", "status", "rated", "front")


def runs_table(runs: Iterable[Run]) -> pd.DataFrame:
    """A row for each run. One whose designs cannot be read gets a warning instead."""
    rows = []
    for run in runs:
        try:
            counts = (run.evaluations, len(run.front))
        except InputError as error:
            terminal.remark(f"Warning: {error}")
        else:
            rows.append((run.name, run.model_name, run.engine, run.seed, run.status, *counts))
    return pd.DataFrame(rows, columns=_COLUMNS)


def print_runs(runs: pd.DataFrame) -> None:
    if runs.empty:
        terminal.say("There are no runs under results/ here. To make one:")
        terminal.command("explore", "run", "firetube-solar")
        return
    rows = [
        (*map(str, facts), f"{rated:,}", f"{front:,}")
        for *facts, rated, front in runs.itertuples(index=False)
    ]
    terminal.table(rows, [column.capitalize() for column in _COLUMNS], left=(0, 1, 2, 4))
    terminal.say()
    terminal.say("For a run's front:")
    terminal.command("explore", "show", runs["run"].iloc[-1])
