"""How the front grew as the search went on."""

from __future__ import annotations

import moocore
import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from explore.decide.run_set import RunSet
from explore.errors import InputError
from explore.plots import style
from explore.plots.cloud import run_colours, title
from explore.search.scaling import minimised
from explore.store import Run
from objectives import units
from objectives.arrays import Floats

_REFERENCE = 1.1
_STEPS = 80
_DASHES = ("-", "--", "-.", ":")


def has_history(run: Run) -> bool:
    """A grid keeps only its front, and so cannot say what it had found along the way."""
    return run.engine != "grid"


def convergence_figure(runs: RunSet) -> Figure:
    if not any(map(has_history, runs.runs)):
        cause = "there is no convergence plot: a grid run keeps only its front"
        raise InputError(cause, "Plot it beside a run of another engine, where it is a level line")
    subtitle = f"Hypervolume of the front so far, on one scale with the reference at {_REFERENCE}"
    figure = style.titled_figure(title(runs), subtitle, 8.0, 4.4 + 0.22 * len(runs.runs))
    axes = figure.add_subplot()
    for place, (label, run) in enumerate(runs.by_label.items()):
        curve = hypervolumes(run, runs)
        look = {"color": run_colours(runs)[place], "lw": 1.8, "ls": _DASHES[place % len(_DASHES)]}
        text = f"{label} ({run.engine}): {curve.iloc[-1]:.3f} after {run.evaluations:,} rated"
        if has_history(run):
            axes.plot(curve, marker="o", markevery=[-1], label=text, **look)
        else:
            axes.axhline(curve.iloc[-1], label=f"{text}; a grid keeps only its front", **look)
    axes.set(xlabel="Designs rated (logarithmic)", ylabel="Hypervolume", xscale="log")
    axes.set_ylim(0, 1.06 * axes.dataLim.y1 or 1)
    axes.xaxis.set_major_formatter("{x:,.0f}")
    axes.tick_params(axis="x", which="minor", labelbottom=False)
    figure.legend(loc="outside lower left", fontsize=10)
    return figure


def hypervolumes(run: Run, runs: RunSet) -> pd.Series:
    """The hypervolume of a run's feasible designs, by how many designs had been rated."""
    points = _on_shared_scale(run.designs, runs)
    usable = run.designs["feasible"].to_numpy(dtype=bool) & (points < _REFERENCE).all(axis=1)
    counts = np.unique(np.geomspace(1, max(len(points), 1), _STEPS).round().astype(int))
    front, volumes = points[:0], []
    for start, end in zip([0, *counts], counts, strict=False):
        front = np.vstack([front, points[start:end][usable[start:end]]])
        if len(front):
            front = moocore.filter_dominated(front)
        volumes.append(moocore.hypervolume(front, ref=_REFERENCE) if len(front) else 0.0)
    return pd.Series(volumes, counts)


def _on_shared_scale(designs: pd.DataFrame, runs: RunSet) -> Floats:
    def capped(table: pd.DataFrame) -> Floats:
        most = [runs.life_years if o.unit == units.YEARS else np.inf for o in runs.objectives]
        return np.minimum(minimised(table, runs.objectives), most)

    fronts = capped(runs.fronts)
    best, span = fronts.min(axis=0), np.ptp(fronts, axis=0)
    return (capped(designs) - best) / np.where(span > 0, span, 1)
