"""How the front grew as the search went on."""

from __future__ import annotations

import moocore
import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from explore.decide.comparing import REFERENCE
from explore.decide.run_set import RunSet, non_dominated
from explore.errors import InputError
from explore.plots import style
from explore.plots.cloud import run_colours, title
from explore.search.scaling import minimised
from explore.store import Run
from objectives import units
from objectives.arrays import Floats

_ROUNDING = 1e-10
_STEPS = 80
_DASHES = ("-", "--", "-.", ":")


def has_history(run: Run) -> bool:
    """A grid keeps only its front, and so cannot say what it had found along the way."""
    return run.engine != "grid"


def convergence_figure(runs: RunSet) -> Figure:
    if not any(map(has_history, runs.runs)):
        cause = "there is no convergence plot: a grid run keeps only its front"
        raise InputError(cause, "Plot it beside a run of another engine, where it is a level line")
    subtitle = f"Hypervolume of the front so far, on one scale with the reference at {REFERENCE}"
    if runs.basis:
        subtitle += f". {runs.basis}"
    figure = style.titled_figure(title(runs), subtitle, 8.0, 4.4 + 0.22 * len(runs.runs))
    axes = figure.add_subplot()
    for place, (label, run) in enumerate(runs.by_label.items()):
        curve = hypervolumes(run, runs)
        look = {"color": run_colours(runs)[place], "lw": 1.8, "ls": _DASHES[place % len(_DASHES)]}
        text = f"{label} ({run.engine}): {curve.iloc[-1]:.3f} after {run.evaluations:,} rated"
        if has_history(run):
            axes.plot(curve, drawstyle="steps-post", marker="o", markevery=[-1], label=text, **look)
        else:
            axes.axhline(curve.iloc[-1], label=f"{text}; a grid keeps only its front", **look)
    axes.set(xlabel="Designs rated (logarithmic)", ylabel="Hypervolume", xscale="log")
    axes.set_ylim(0, 1.06 * axes.dataLim.y1 or 1)
    axes.xaxis.set_major_formatter("{x:,.0f}")
    axes.tick_params(axis="x", which="minor", labelbottom=False)
    figure.legend(loc="outside lower left", fontsize=10)
    return figure


def hypervolumes(run: Run, runs: RunSet) -> pd.Series:
    """The hypervolume of a run's front, by how many designs had been rated.

    The scale is that of ``explore.compare``, so the curve ends at the figure that it gives.
    """
    aims = runs.objectives
    final = np.vstack([_capped(non_dominated(one.front, aims), runs) for one in runs.runs])
    best, span = final.min(axis=0), np.ptp(final, axis=0)
    slack = _ROUNDING * np.abs(final).max(axis=0)
    varies = span > slack

    def volume(front: pd.DataFrame) -> float:
        excess = (_capped(front, runs) - best).clip(min=0)
        # An objective that ends constant drops out, but a design must have reached it to count.
        excess = excess[(excess <= slack)[:, ~varies].all(axis=1)]
        places = excess[:, varies] / span[varies] if varies.any() else np.zeros((len(excess), 1))
        return float(moocore.hypervolume(places, ref=REFERENCE)) if len(places) else 0.0

    columns = list({output.column for output in (*aims, *run.objectives)})
    tried = run.designs.loc[run.designs["feasible"].astype(bool), columns]
    counts = np.unique(np.geomspace(1, max(len(run.designs), 1), _STEPS).round().astype(int))
    front, volumes = tried.iloc[:0], []
    for start, end in zip([0, *counts], counts, strict=False):
        front = non_dominated(pd.concat([front, tried.loc[start : end - 1]]), run.objectives)
        volumes.append(volume(front))
    return pd.Series(volumes, counts)


def _capped(designs: pd.DataFrame, runs: RunSet) -> Floats:
    """Less is better, and no payback is longer than the plant's life."""
    most = [runs.life_years if o.unit == units.YEARS else np.inf for o in runs.objectives]
    return np.minimum(minimised(designs, runs.objectives), most)
