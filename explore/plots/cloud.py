"""The fronts of one or more runs as points to draw, with their colours and their legend."""

from __future__ import annotations

import math
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from explore import wording
from explore.decide.run_set import RunSet
from explore.plots import style
from explore.plots.axes import Scale
from explore.plots.colours import Colouring, explained_share
from objectives import units
from objectives.arrays import Floats

STAR: dict[str, Any] = {"marker": "*", "markersize": 17, "mec": "white", "mew": 1.2, "zorder": 4}
MOST_VECTOR_MARKS = 3000
"""More are embedded as an image, so that an SVG or PDF stays small and opens quickly."""
_SHAPES = "o^sDvP"


@dataclass(frozen=True)
class Cloud:
    runs: RunSet
    colour: str | None = None
    """The column that the user wants coloured."""
    design_id: str | None = None
    """The design to mark in place of each run's knee."""

    @cached_property
    def designs(self) -> pd.DataFrame:
        """Shuffled, so that no colour is always on top."""
        return self.runs.fronts.sample(frac=1, random_state=0)

    @cached_property
    def marked(self) -> pd.DataFrame:
        rows = [{"run": label, **row} for label, row in marked_designs(self.runs, self.design_id)]
        return pd.DataFrame(rows, columns=self.designs.columns)

    @property
    def is_overlay(self) -> bool:
        return len(self.runs.by_label) > 1

    @property
    def objectives(self) -> list[str]:
        """The columns of the objectives, with a cost first and never fewer than two."""
        outputs = self.runs.objectives
        columns = [output.column for output in outputs]
        if len(columns) == 1:
            return ["efficiency" if "fabrication_cost" in columns else "fabrication_cost", *columns]
        money = (units.MONEY, units.MONEY_PER_TONNE)
        costs = [o.column for o in outputs if o.unit in money and o.better == "min"]
        return list(dict.fromkeys([*costs[:1], *columns]))

    @property
    def swept(self) -> list[str]:
        drawn = [run for run in self.runs.runs if len(run.front)]
        return list(dict.fromkeys(column for run in drawn for column in run.swept))

    def label(self, column: str, letters: int) -> str:
        text = wording.label(self.runs.quantities[column], self.runs.currency)
        return textwrap.fill(text, letters, break_long_words=False)

    def scale(self, column: str, *others: pd.DataFrame) -> Scale:
        tables = (self.designs, self.marked, *others)
        values = np.concatenate([table[column].to_numpy() for table in tables if column in table])
        return Scale.fitting(self.runs.quantities[column], values)

    def hues(self, outcomes: Sequence[str]) -> list[str | None]:
        """What to colour each outcome's panel by. None colours by run.

        One run takes the input that best explains it, and panels differ where that costs little.
        """
        if self.colour or self.is_overlay:
            return [self.colour] * len(outcomes)
        front = self.designs
        varying = [column for column in self.swept if front[column].nunique() > 1]
        chosen: list[str | None] = []
        for outcome in outcomes:
            merit = {
                column: explained_share(front[column], front[outcome]) / (1 + chosen.count(column))
                for column in [column for column in varying if column != outcome]
            }
            chosen.append(max(merit, key=merit.__getitem__, default=None))
        return chosen

    def colouring(self, hue: str) -> Colouring:
        return Colouring(self.runs.quantities[hue], self.designs[hue])

    def colours(self, hue: str | None) -> Floats:
        """A row for each design."""
        if hue is not None:
            return self.colouring(hue).colours(self.designs[hue])
        return run_colours(self.runs)[self._run_numbers(self.designs)]

    def mark_colour(self, label: str) -> Any:
        if not self.is_overlay:
            return style.ACCENT
        return run_colours(self.runs)[list(self.runs.by_label).index(label)]

    def figure(self, what: str, width_in: float, height_in: float, lines: bool = False) -> Figure:
        """A titled figure with this much room for plots, and the legend below them.

        With ``lines``, the legend shows a design as a line and not as a point.
        """
        count = wording.counted(len(self.designs), "design")
        rated = sum(run.evaluations for run in self.runs.runs)
        entries = self._legend(int(width_in * 12))
        for entry in entries if lines else ():
            entry.set(ls="-", lw=3 if entry.get_marker() == STAR["marker"] else 1, marker="")
        rows = sum(str(entry.get_label()).count("\n") + 1 for entry in entries)
        subtitle = f"{what}: {count} of {rated:,} rated"
        if self.runs.basis:
            subtitle += f". {self.runs.basis}"
        figure = style.titled_figure(title(self.runs), subtitle, width_in, height_in + 0.22 * rows)
        figure.legend(handles=entries, loc="outside lower left", fontsize=10, handletextpad=0.5)
        return figure

    def scatter(self, axes: Axes, x: Scale, y: Scale, hue: str | None, size: float = 1) -> None:
        """Draw the designs, the marks and both axes. ``size`` scales the marks to the panel."""
        designs, colours = self.designs, self.colours(hue)
        numbers = self._run_numbers(designs)
        # A run with few designs goes on top, where a larger one cannot bury it.
        for number in pd.Series(numbers).value_counts().index:
            own = numbers == number
            shape = _SHAPES[number % len(_SHAPES)]
            dots(axes, x, y, designs[own], size, c=colours[own], marker=shape)
        for _, row in self.marked.iterrows():
            place = (scale.positions([row[scale.quantity.column]]) for scale in (x, y))
            look = STAR | {"markersize": STAR["markersize"] * math.sqrt(size)}
            axes.plot(*place, ls="", color=self.mark_colour(row["run"]), **look | self._star_edge)
        x.draw(axes, "x", self.runs.currency, most=0 if size >= 1 else 3)
        y.draw(axes, "y", self.runs.currency, most=0 if size >= 1 else 5)

    @property
    def _star_edge(self) -> dict[str, Any]:
        """A star in its run's colour needs an outline to be seen among that run's designs."""
        return {"mec": style.INK, "mew": 0.9} if self.is_overlay else {}

    def _run_numbers(self, designs: pd.DataFrame) -> Any:
        return pd.Index(list(self.runs.by_label)).get_indexer(designs["run"])

    def _legend(self, letters: int) -> list[Line2D]:
        entries = []
        for number, (label, run) in enumerate(
            self.runs.by_label.items() if self.is_overlay else ()
        ):
            count = wording.counted(len(run.front), "design") if len(run.front) else "none feasible"
            colour = style.MUTED if self.colour else self.mark_colour(label)
            text = textwrap.shorten(wording.printable(f"{label} ({count}): {run.title}"), letters)
            shape = _SHAPES[number % len(_SHAPES)]
            entries.append(Line2D([], [], ls="", marker=shape, ms=7, color=colour, label=text))
        for _, row in self.marked.iterrows():
            text = textwrap.fill(self._caption(row), letters)
            look: dict[str, Any] = STAR | self._star_edge | {"markersize": 14}
            entries.append(
                Line2D([], [], ls="", color=self.mark_colour(row["run"]), label=text, **look)
            )
        return entries

    def _caption(self, row: pd.Series) -> str:
        figures = ", ".join(
            f"{wording.words(o.name)} {wording.amount(o, row[o.column], self.runs.currency)}"
            for o in self.runs.objectives
        )
        if self.design_id:
            role = "Chosen design" if row["feasible"] else "Chosen design, not feasible"
        elif self.is_overlay:
            role = "Knee"
        else:
            role = "Knee, the best balance" if len(self.designs) > 1 else "Best design"
        owner = f" of {row['run']}" if self.is_overlay else ""
        return f"{role}{owner} ({row['design_id']}): {figures}"


def marked_designs(runs: RunSet, design_id: str | None) -> list[tuple[str, pd.Series]]:
    """By run's label: the design with this ID wherever it is stored, or else each knee."""
    if design_id is None:
        knees = [(label, run.knee) for label, run in runs.by_label.items()]
        return [(label, knee) for label, knee in knees if knee is not None]
    holders = {
        label: run
        for label, run in runs.by_label.items()
        if run.designs["design_id"].eq(design_id.strip().lower()).any()
    }
    # With no holder, the first run says what is wrong.
    return [(label, run.design(design_id)) for label, run in (holders or runs.by_label).items()]


def dots(axes: Axes, x: Scale, y: Scale, designs: pd.DataFrame, size: float, **look: Any) -> None:
    """The more designs there are, the smaller and fainter each is."""
    count = len(designs)
    axes.scatter(
        x.positions(designs[x.quantity.column]),
        y.positions(designs[y.quantity.column]),
        s=size * float(np.clip(900 / math.sqrt(count), 3, 60)),
        alpha=0.85 if count < 10_000 else 0.6,
        linewidth=0,
        rasterized=count > MOST_VECTOR_MARKS,
        **look,
    )


def run_colours(runs: RunSet) -> Floats:
    return np.array(style.unordered_colours(len(runs.by_label)))


def title(runs: RunSet) -> str:
    titles = {run.title for run in runs.runs}
    return titles.pop() if len(titles) == 1 else f"{len(runs.runs)} runs compared"
