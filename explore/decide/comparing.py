"""How good each run's front is, on one scale for all."""

from __future__ import annotations

import logging
import math
from collections.abc import Iterable

import moocore
import numpy as np
import pandas as pd

from explore.decide.run_set import Runs, RunSet, non_dominated
from explore.decide.studies import warn_if_unlike
from explore.search.scaling import scaled
from objectives.arrays import Floats

REFERENCE = 1.1
"""Where hypervolume ends in each scaled objective. Above 1, so that the extremes count."""
_FIGURES = 10  # two machines may rate one design differently in its last bits

_log = logging.getLogger(__name__)


def compare(runs: Runs, *, objectives: str | Iterable[str] = ()) -> pd.DataFrame:
    """A row for each run: ``hypervolume``, ``igd_plus``, ``front_share`` and its best figures.

    The runs share one scale, so the indicators of two calls cannot be compared. ``objectives``
    replace the runs' own, as in ``["steam_cost", "co2"]``. A logged warning says if duties differ.
    """
    together = RunSet.of(runs, objectives)
    table = indicators(together)
    if together.basis:
        _log.warning(together.basis)
    return table


def indicators(runs: RunSet) -> pd.DataFrame:
    objectives = runs.objectives
    warn_if_unlike(runs)
    columns = [output.column for output in objectives]
    figures = runs.fronts[columns].map(lambda value: float(f"{value:.{_FIGURES}g}"))
    fronts = {
        label: non_dominated(figures[runs.fronts["run"] == label], objectives)
        for label in runs.by_label
    }
    together = pd.concat(fronts.values())
    merged = non_dominated(together, objectives)
    on_merged = set(merged.itertuples(index=False))
    places = scaled(together.astype(float), objectives, runs.life_years)
    if places.columns.empty:  # every design is at the ideal point
        places = places.assign(ideal=0.0)

    rows = []
    for label, front in fronts.items():
        own, goal = (places.loc[part.index].to_numpy(dtype=float) for part in (front, merged))
        found = len(on_merged.intersection(front.itertuples(index=False)))
        best = {
            f"best_{one.column}": float(runs.by_label[label].front[one.column].agg(str(one.better)))
            for one in objectives
        }
        rows.append(
            {
                "run": label,
                "hypervolume": _hypervolume(own),
                "igd_plus": float(moocore.igd_plus(own, ref=goal)) if len(own) else math.inf,
                "front_share": found / len(merged) if found else 0.0,
                "front_size": len(front),
                **best,
            }
        )
    return pd.DataFrame(rows)


def _hypervolume(places: Floats) -> float:
    reference = np.full(places.shape[1], REFERENCE)
    return float(moocore.hypervolume(places, ref=reference)) if len(places) else 0.0
