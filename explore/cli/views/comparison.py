"""Several runs side by side."""

from __future__ import annotations

import math
import textwrap

import pandas as pd

from explore import wording
from explore.cli import terminal
from explore.decide.run_set import RunSet
from explore.decide.studies import differing

_VALUE_LETTERS = 24
_OF_THE_MODEL = ("design.", "limits.", "objectives")


def print_comparison(runs: RunSet, table: pd.DataFrame) -> None:
    if runs.basis:
        terminal.say(runs.basis)
        terminal.say()
    rows = [
        ["Hypervolume", *map(_indicator, table["hypervolume"])],
        ["IGD+", *map(_indicator, table["igd_plus"])],
        ["Share of merged front", *(f"{100 * share:.1f} %" for share in table["front_share"])],
        ["Designs on own front", *(f"{size:,}" for size in table["front_size"])],
        ["Designs rated", *(f"{run.evaluations:,}" for run in runs.runs)],
    ]
    for output in runs.objectives:
        best = wording.amounts(output, table[f"best_{output.column}"], runs.currency)
        rows.append([f"Best {wording.words(output.name)}", *best])
    terminal.table(rows, ["", *runs.by_label])
    terminal.say()
    terminal.say(
        "More hypervolume is better. IGD+ is the distance short of the merged front, so less is "
        "better. A design that several runs found counts in the share of each."
    )
    if len(runs.runs) > 1:
        _print_differences(runs)


def _print_differences(runs: RunSet) -> None:
    found = differing(runs)
    terminal.section("How the studies differ")
    if found.empty:
        terminal.say("They do not.")
        return
    across_kinds = "model" in found.index
    shown = found[~found.index.str.startswith(_OF_THE_MODEL)] if across_kinds else found
    rows = [
        [str(key), *(textwrap.fill(value or "-", _VALUE_LETTERS) for value in values)]
        for key, values in shown.iterrows()
    ]
    terminal.table(rows, ["", *runs.by_label], left=range(len(runs.runs) + 1))
    if hidden := len(found) - len(shown):
        terminal.say(f"And {wording.counted(hidden, 'key')} of each model's own design and limits.")


def _indicator(value: float) -> str:
    return f"{value:.4f}" if math.isfinite(value) else wording.NOT_CALCULATED
