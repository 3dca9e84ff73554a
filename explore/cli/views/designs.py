"""Tables of a run's designs."""

from __future__ import annotations

import textwrap
from collections.abc import Mapping, Sequence

import pandas as pd

from explore import wording
from explore.cli import terminal
from explore.store import Run

_ID_LETTERS = 10
_HEADING_LETTERS = 8


def print_side_by_side(run: Run, designs: pd.DataFrame, titles: Sequence[str]) -> None:
    """A column for each of a few designs: objectives first, then the swept inputs."""

    def row(column: str) -> list[str]:
        quantity = run.quantities[column]
        amounts = wording.amounts(quantity, designs[column], run.currency)
        return [wording.heading(quantity.name), *amounts]

    objectives, inputs = _columns(run)
    rows = [["Design", *designs["design_id"]], *map(row, objectives)]
    if inputs:
        rows += [[""] * (len(designs) + 1), *map(row, inputs)]
    header = [_stacked(title, _ID_LETTERS) for title in titles]
    terminal.table(rows, ["", *header] if header else ())


def print_rows(run: Run, designs: pd.DataFrame, marks: Mapping[str, Sequence[str]]) -> None:
    """A row for each design. ``marks`` are columns of text to follow the objectives."""

    def figures(columns: Sequence[str]) -> dict[str, Sequence[str]]:
        found: dict[str, Sequence[str]] = {}
        for column in columns:
            quantity = run.quantities[column]
            title = _stacked(wording.heading(quantity.name), _HEADING_LETTERS)
            unit = wording.unit_symbol(quantity, run.currency)
            found[f"{title}\n{unit}".rstrip()] = wording.numbers(quantity, designs[column])
        return found

    objectives, inputs = map(figures, _columns(run))
    cells = {"Design": list(designs["design_id"]), **objectives, **marks, **inputs}
    left = [place for place, title in enumerate(cells) if title in ("Design", *marks)]
    terminal.table(zip(*cells.values(), strict=True), list(cells), left)


def _columns(run: Run) -> tuple[list[str], list[str]]:
    objectives = [output.column for output in run.objectives]
    return objectives, [column for column in run.swept if column not in objectives]


def _stacked(title: str, letters: int) -> str:
    return textwrap.fill(title, letters, break_long_words=False)
