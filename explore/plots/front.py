"""The picture of a run's front."""

from __future__ import annotations

import math
import textwrap
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
import seaborn as sns
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from explore import wording
from explore.plots import style
from explore.plots.axes import Scale
from explore.plots.colours import Colouring, explained_share
from objectives import units

if TYPE_CHECKING:
    from explore.store import Run

_PANEL_IN = (4.3, 4.6)
_LEAST_WIDTH_IN = 8.0
_SPARSE = 30
"""A front with fewer designs is drawn among the feasible designs that it beats."""
_MOST_BARS = 10
_KNEE: dict[str, Any] = {
    "marker": "*",
    "markersize": 17,
    "color": style.ACCENT,
    "mec": "white",
    "mew": 1.2,
}


def save_front_picture(run: Run, path: str | Path) -> None:
    style.save(front_figure(run), path)


def front_figure(run: Run) -> Figure:
    """Each objective against cost, coloured by an input that drives it, with the knee marked.

    A run with no feasible design gets a chart of the limits that were broken.
    """
    with style.house_style():
        knee = run.knee
        return _broken_limits(run) if knee is None else _trade_offs(run, knee)


def _trade_offs(run: Run, knee: pd.Series) -> Figure:
    across, upward = _axis_columns(run)
    front, designs = run.front, run.designs
    beaten = designs[designs["feasible"] & ~designs["design_id"].isin(front["design_id"])]
    if len(front) >= _SPARSE:
        beaten = beaten.iloc[:0]

    rows = math.ceil(len(upward) / 3)
    columns = math.ceil(len(upward) / rows)
    figure = style.titled_figure(
        run.title,
        f"Pareto front: {wording.counted(len(front), 'design')} of {run.evaluations:,} rated",
        max(columns * _PANEL_IN[0], _LEAST_WIDTH_IN),
        rows * _PANEL_IN[1] + 0.4,
    )
    hues = _telling_inputs(front, upward, run.swept)
    for place, (column, hue) in enumerate(zip(upward, hues, strict=True), start=1):
        axes = figure.add_subplot(rows, columns, place)
        _panel(axes, run, (across, column), hue, knee, beaten)

    entries = [Line2D([], [], ls="", label=_knee_caption(run, knee, figure), **_KNEE)]
    if len(beaten):
        others = "Other feasible designs"
        entries.append(Line2D([], [], ls="", marker="o", color=style.FAINT, label=others))
    figure.legend(handles=entries, loc="outside lower left", fontsize=10, handletextpad=0.3)
    return figure


def _axis_columns(run: Run) -> tuple[str, list[str]]:
    """The column that runs across every panel, and the one that goes up each."""
    columns = [output.column for output in run.objectives]
    if len(columns) == 1:
        return ("efficiency" if columns == ["fabrication_cost"] else "fabrication_cost"), columns
    costs = [o.column for o in run.objectives if o.unit == units.MONEY and o.better == "min"]
    across = (costs or columns)[0]
    return across, [column for column in columns if column != across]


def _telling_inputs(
    front: pd.DataFrame, outcomes: Sequence[str], swept: Sequence[str]
) -> list[str | None]:
    """For each outcome, the input that best explains it. Panels differ where that costs little."""
    varying = [column for column in swept if front[column].nunique() > 1]
    chosen: list[str | None] = []
    for outcome in outcomes:
        merit = {
            column: explained_share(front[column], front[outcome]) / (1 + chosen.count(column))
            for column in [column for column in varying if column != outcome]
        }
        chosen.append(max(merit, key=merit.__getitem__, default=None))
    return chosen


def _panel(
    axes: Axes,
    run: Run,
    columns: tuple[str, str],
    hue: str | None,
    knee: pd.Series,
    beaten: pd.DataFrame,
) -> None:
    # Shuffled, so that no colour is always on top.
    front = run.front.sample(frac=1, random_state=0)
    x, y = (Scale.fitting(run.quantities[c], np.r_[front[c], beaten[c]]) for c in columns)

    def scatter(designs: pd.DataFrame, **look: object) -> None:
        area = float(np.clip(900 / math.sqrt(len(designs)), 4, 60))
        across, up = x.positions(designs[columns[0]]), y.positions(designs[columns[1]])
        sns.scatterplot(x=across, y=up, s=area, linewidth=0, legend=False, ax=axes, **look)

    if len(beaten):
        scatter(beaten, color=style.FAINT)
    if hue is None:
        scatter(front, color=style.INK)
    else:
        colouring = Colouring(run.quantities[hue], front[hue])
        scatter(front, c=colouring.colours(front[hue]), alpha=0.85)
        colouring.draw_key(axes, run.currency)
    axes.plot(x.positions([knee[columns[0]]]), y.positions([knee[columns[1]]]), ls="", **_KNEE)
    x.draw(axes, "x", run.currency)
    y.draw(axes, "y", run.currency)


def _knee_caption(run: Run, knee: pd.Series, figure: Figure) -> str:
    figures = ", ".join(
        f"{wording.words(output.name)} {wording.amount(output, knee[output.column], run.currency)}"
        for output in run.objectives
    )
    role = "Knee, the best balance" if len(run.front) > 1 else "Best design"
    return textwrap.fill(
        f"{role} ({knee['design_id']}): {figures}", int(figure.get_figwidth() * 12)
    )


def _broken_limits(run: Run) -> Figure:
    broken = dict(list(run.broken_limits.items())[:_MOST_BARS])
    subtitle = f"No feasible design among {run.evaluations:,} rated"
    figure = style.titled_figure(run.title, subtitle, _LEAST_WIDTH_IN, 1 + 0.5 * len(broken))
    axes = figure.add_subplot()
    reasons = [textwrap.fill(wording.heading(reason), 40) for reason in broken]
    shares = [100 * count / run.evaluations for count in broken.values()]
    bars = axes.barh(range(len(broken)), shares, height=0.6, color=style.ACCENT)
    axes.bar_label(bars, [f"{count:,}" for count in broken.values()], padding=4)
    axes.set_yticks(range(len(broken)), reasons, color=style.INK)
    axes.set(xlim=(0, 112), xticks=range(0, 101, 25), xlabel="Designs that break the limit (%)")
    axes.invert_yaxis()
    axes.grid(visible=False, axis="y")
    return figure
