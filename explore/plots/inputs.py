"""The swept inputs of a front: which choices lead to which results."""

from __future__ import annotations

import math

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.patheffects import withStroke

from explore.plots import style
from explore.plots.axes import Scale
from explore.plots.cloud import MOST_VECTOR_MARKS, Cloud
from objectives.arrays import Floats, Ints

_PANEL_IN = (3.1, 2.4)
_AXIS_IN = 1.1
_LEAST_WIDTH_IN = 8.0
_KEY_IN = 0.7
_MOST_LINES = 4000
_FAN = 0.015  # of an axis


def variables_figure(cloud: Cloud, x: str | None = None) -> Figure:
    """A panel for each swept input, against one objective."""
    across = cloud.scale(x or cloud.objectives[0])
    inputs = cloud.swept
    rows = math.ceil(len(inputs) / 4)
    columns = math.ceil(len(inputs) / rows)
    hue = cloud.colour
    figure = cloud.figure(
        "Each swept input along the front",
        max(columns * _PANEL_IN[0], _LEAST_WIDTH_IN),
        rows * _PANEL_IN[1] + 0.5 + _KEY_IN * bool(hue),
    )
    for place, column in enumerate(inputs, start=1):
        axes = figure.add_subplot(rows, columns, place)
        cloud.scatter(axes, across, cloud.scale(column), hue, size=0.5)
        axes.set_ylabel(cloud.label(column, 24), size=10)
        is_lowest = place > len(inputs) - columns
        axes.set_xlabel(cloud.label(across.quantity.column, 30) if is_lowest else "", size=10)
    if hue:
        strip = figure.axes[0].inset_axes((0, 1.08, 1, 0.06))
        cloud.colouring(hue).fill_key(strip, cloud.runs.currency)
    figure.align_ylabels()
    return figure


def parallel_figure(cloud: Cloud) -> Figure:
    """A line for each design, across an axis for each swept input and each objective."""
    shared = [c for c in cloud.swept if cloud.designs[c].notna().all()]
    columns = list(dict.fromkeys([*shared, *cloud.objectives]))
    scales = [cloud.scale(column) for column in columns]
    hue = cloud.colour
    if hue is None and not cloud.is_overlay and len(cloud.designs) > 1:
        hue = cloud.objectives[0]
    width_in = max(len(columns) * _AXIS_IN, _LEAST_WIDTH_IN)
    drawn = _drawn_rows(paths := _paths(cloud.designs, scales))
    count = len(drawn)
    which = "each design" if count == len(paths) else f"a sample of {count:,} designs"
    what = f"A line for {which} of the front, fanned out a little at each input"
    figure = cloud.figure(what, width_in, 4.8 + _KEY_IN * bool(hue), lines=True)
    axes = figure.add_subplot()

    paths = paths[drawn]
    # Inputs come in steps, so a thousand designs would otherwise look like one.
    fan = np.random.default_rng(0).uniform(-_FAN, _FAN, (count, 1)) * min(count / 100, 1)
    paths[:, : len(shared), 1] += fan
    lines = LineCollection(
        list(paths),
        colors=cloud.colours(hue)[drawn],
        linewidths=float(np.clip(25 / math.sqrt(count), 0.3, 1.6)),
        alpha=float(np.clip(9 / math.sqrt(count), 0.04, 0.9)),
        rasterized=count > MOST_VECTOR_MARKS,
    )
    axes.add_collection(lines)
    for path, label in zip(_paths(cloud.marked, scales), cloud.marked["run"], strict=True):
        edge = [withStroke(linewidth=4.2, foreground=style.INK if cloud.is_overlay else "white")]
        axes.plot(*path.T, color=cloud.mark_colour(label), lw=2.2, path_effects=edge)
    for place, scale in enumerate(scales):
        _upright_axis(axes, place, scale)

    axes.set_xticks(range(len(columns)), [cloud.label(c, 11) for c in columns], color=style.INK)
    for text in axes.get_xticklabels()[-len(cloud.objectives) :]:
        text.set_fontweight("bold")
    top = max(scale.limits[1] for scale in scales)
    axes.set(xlim=(-0.6, len(columns) - 0.6), ylim=(-0.07, top + 0.02), yticks=[], frame_on=False)
    axes.grid(visible=False)
    if hue is not None:
        strip = axes.inset_axes((0.3, 1.03, 0.4, 0.03))
        cloud.colouring(hue).fill_key(strip, cloud.runs.currency)
    return figure


def _paths(designs: pd.DataFrame, scales: list[Scale]) -> Floats:
    heights = np.column_stack([s.positions(designs[s.quantity.column]) for s in scales])
    return np.stack(np.broadcast_arrays(np.arange(len(scales)), heights), axis=-1)


def _drawn_rows(paths: Floats) -> Ints:
    """The first of the shuffled designs, and those at either end of each axis."""
    heights = np.nan_to_num(paths[:, :, 1], nan=0.5)
    ends = np.r_[heights.argmin(axis=0), heights.argmax(axis=0)]
    return np.union1d(np.arange(min(len(paths), _MOST_LINES)), ends)


def _upright_axis(axes: Axes, place: int, scale: Scale) -> None:
    axes.vlines(place, *scale.limits, color=style.INK, lw=0.8, zorder=3)
    backing = {"facecolor": "white", "alpha": 0.85, "lw": 0, "boxstyle": "round,pad=0.15"}
    for height, text in zip(*scale.ticks(most=6), strict=True):
        axes.plot(place, height, marker="_", ms=5, mew=0.8, color=style.INK, zorder=3)
        axes.text(place - 0.06, height, text, ha="right", va="center", size=8.5, bbox=backing)
