"""Objectives against one another."""

from __future__ import annotations

import itertools
import math
import textwrap
from pathlib import Path

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from explore import wording
from explore.decide.run_set import RunSet
from explore.plots import style
from explore.plots.cloud import Cloud, dots
from explore.store import Run

_PANEL_IN = (4.3, 4.6)
_PAIR_IN = 2.9
_LEAST_WIDTH_IN = 8.0
_SPARSE = 30
"""A front with fewer designs is drawn among the feasible designs that it beats."""
_MOST_BARS = 10


def save_front_picture(run: Run, path: str | Path) -> None:
    with style.house_style():
        style.save(front_figure(Cloud(RunSet.of(run))), path)


def front_figure(cloud: Cloud, x: str | None = None, y: str | None = None) -> Figure:
    """Each objective against cost, coloured by an input that drives it, with the knee marked.

    A run with no feasible design gets a chart of the limits that were broken.
    """
    if cloud.designs.empty:
        return _broken_limits(cloud.runs.runs[0])
    across = x or next(column for column in cloud.objectives if column != y)
    upward = [y] if y else [column for column in cloud.objectives if column != across]
    rows = math.ceil(len(upward) / 3)
    columns = math.ceil(len(upward) / rows)
    beaten = _beaten(cloud)
    figure = cloud.figure(
        "Pareto front" + (", among other feasible designs in grey" if len(beaten) else ""),
        max(columns * _PANEL_IN[0], _LEAST_WIDTH_IN),
        rows * _PANEL_IN[1] + 0.2,
    )
    for place, (column, hue) in enumerate(zip(upward, cloud.hues(upward), strict=True), start=1):
        axes = figure.add_subplot(rows, columns, place)
        scales = cloud.scale(across, beaten), cloud.scale(column, beaten)
        if len(beaten):
            dots(axes, *scales, beaten, 1, color=style.FAINT)
        cloud.scatter(axes, *scales, hue)
        if hue is not None:
            cloud.colouring(hue).draw_key(axes, cloud.runs.currency)
    return figure


def scatter_figure(cloud: Cloud, x: str | None = None, y: str | None = None) -> Figure:
    """One panel of any two columns."""
    first, second = cloud.objectives[:2]
    return front_figure(cloud, x, y or (first if x == second else second))


def pairs_figure(cloud: Cloud) -> Figure:
    """Every pair of objectives, as the lower triangle of a matrix."""
    columns = cloud.objectives
    side = len(columns) - 1
    if side == 1:
        return front_figure(cloud)
    (hue,) = cloud.hues(columns[:1])
    scales = [cloud.scale(column) for column in columns]
    width_in = max(side * _PAIR_IN + 0.8, _LEAST_WIDTH_IN)
    figure = cloud.figure("Each pair of objectives on the front", width_in, side * _PAIR_IN)
    grid = figure.add_gridspec(side, side)
    for across, up in itertools.combinations(range(side + 1), 2):
        axes = figure.add_subplot(grid[up - 1, across])
        cloud.scatter(axes, scales[across], scales[up], hue, size=0.5)
        axes.set_xlabel(cloud.label(columns[across], 28))
        axes.set_ylabel(cloud.label(columns[up], 28))
        axes.label_outer()
    if hue is not None:
        corner = figure.add_subplot(grid[0, 1:])
        cloud.colouring(hue).fill_key(_strip_within(corner), cloud.runs.currency)
    figure.align_ylabels()
    return figure


def _strip_within(corner: Axes) -> Axes:
    corner.set_axis_off()
    return corner.inset_axes((0.15, 0.45, 0.7, 0.06))


def _beaten(cloud: Cloud) -> pd.DataFrame:
    if cloud.is_overlay or len(cloud.designs) >= _SPARSE:
        return pd.DataFrame()
    tried = cloud.runs.runs[0].designs
    return tried[tried["feasible"] & ~tried["design_id"].isin(cloud.designs["design_id"])]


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
