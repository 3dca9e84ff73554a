"""What the page says about its runs, and the designs that its scripts draw."""

from __future__ import annotations

from itertools import cycle
from typing import Any

import pandas as pd

from explore import wording
from explore.decide.run_set import RunSet
from explore.decide.studies import unlike
from explore.plots.colours import explained_share
from explore.plots.page.columns import column
from explore.store import Run
from explore.store.summary import counts, reference
from objectives import units
from objectives.declare import Quantity

_RUN = Quantity("run", units.TEXT, "The run that found the design")
_SYMBOLS = {"circle": "●", "diamond": "◆", "square": "■", "triangle-up": "▲", "cross": "✚"}
_RESULTS = (
    *("efficiency", "fabrication_cost", "safety_margin", "payback", "governing_part"),
    *("installed_cost", "annual_saving", "npv", "steam_cost", "co2_t_per_year"),
    *("solar_fraction", "dry_mass_kg"),
)
_MOST_CELLS = 500_000
"""Beyond this, only objectives, swept inputs and main results go in, so the file can be mailed."""
_MOST_LIMITS = 10


def content(runs: RunSet) -> dict[str, Any]:
    """The template's variables. ``data`` is None if every front is empty."""
    filled = {label: run for label, run in runs.by_label.items() if len(run.front)}
    empty = {label: run for label, run in runs.by_label.items() if label not in filled}
    titles = {run.title for run in runs.runs}
    return {
        "title": titles.pop() if len(titles) == 1 else f"{len(runs.runs)} boiler runs compared",
        "warnings": unlike(runs),
        "notes": list(dict.fromkeys(note for run in runs.runs for note in run.notes)),
        "failures": [_failure(label, run) for label, run in empty.items()],
        **(_fronts(RunSet(filled)) if filled else {"data": None}),
    }


def _failure(label: str, run: Run) -> dict[str, Any]:
    limits = [
        (wording.heading(reason), f"{count:,}", f"{100 * count / run.evaluations:.1f} %")
        for reason, count in list(run.broken_limits.items())[:_MOST_LIMITS]
    ]
    return {"label": label, "search": counts(run), "limits": limits}


def _fronts(runs: RunSet) -> dict[str, Any]:
    groups = _groups(runs)
    designs = runs.fronts
    labels = pd.Series(pd.Categorical(designs["run"], list(runs.by_label)))
    columns = [column(_RUN, labels, runs.currency, "run")]
    columns += [column(runs.quantities[c], designs[c], runs.currency, groups[c]) for c in groups]
    objectives = [one for one in columns if one["group"] == "objective"]

    drawn, summaries = [], []
    for (label, run), symbol in zip(runs.by_label.items(), cycle(_SYMBOLS), strict=False):
        knee = run.knee
        assert knee is not None
        is_knee = (designs["run"] == label) & (designs["design_id"] == knee["design_id"])
        row = int(is_knee.idxmax())
        drawn.append({"knee": row, "symbol": symbol, "procure": _procure(run)})
        summaries.append(
            {
                "mark": _SYMBOLS[symbol] if len(runs.runs) > 1 else "",
                "label": label,
                "title": run.title,
                "search": counts(run),
                "knee_id": knee["design_id"],
                "figures": [one["texts"][one["ranks"][row]] for one in objectives],
            }
        )
    ids, view = designs["design_id"].tolist(), _first_view(runs, groups)
    return {
        "objectives": objectives,
        "summaries": summaries,
        "data": {"ids": ids, "columns": columns, "runs": drawn, "view": view},
    }


def _groups(runs: RunSet) -> dict[str, str]:
    """The columns that go into the page, in order, and the part that each plays."""
    aims = [*runs.objectives, *(output for run in runs.runs for output in run.objectives)]
    known = runs.fronts[list(runs.quantities)].dropna(axis="columns", how="all")
    swept = [key for run in runs.runs for key in run.swept]
    shared = [key for key in swept if all(key in run.quantities for run in runs.runs)]
    members = {
        "objective": [output.column for output in aims],
        "input": shared,
        "own": swept,  # inputs that only some of the models have
        "result": [key for key in _RESULTS if key in known],
        "other": list(known) if known.size <= _MOST_CELLS else [],
    }
    groups: dict[str, str] = {}
    for group, keys in members.items():
        groups |= {key: group for key in keys if key not in groups}
    return groups


def _first_view(runs: RunSet, groups: dict[str, str]) -> dict[str, str]:
    """An objective against cost, coloured by run or else by the input that best explains it."""
    keys = [output.column for output in runs.objectives]
    keys += [key for key in ("fabrication_cost", "efficiency") if len(keys) == 1]
    x = "fabrication_cost" if "fabrication_cost" in keys else keys[0]
    y = next(key for key in keys if key != x)
    fronts = runs.fronts
    inputs = [key for key in groups if groups[key] == "input" and fronts[key].nunique() > 1]
    if len(runs.runs) > 1 or not inputs:
        return {"x": x, "y": y, "colour": "run"}
    colour = max(inputs, key=lambda key: explained_share(fronts[key], fronts[y]))
    return {"x": x, "y": y, "colour": colour}


def _procure(run: Run) -> str:
    return f"explore procure {wording.quoted(reference(run))}"
