"""Axes that know their quantity: its unit, its number format and where "never" goes."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import LogLocator, MaxNLocator
from numpy.typing import ArrayLike

from explore import wording
from explore.plots.style import WASH
from objectives import units
from objectives.arrays import Floats
from objectives.declare import Quantity

_PADDING = 0.05
_MOST_NAMES = 16
_BAND = 0.12
"""The strip for "never", as a share of the range of the other values."""
_LOGARITHMIC_ABOVE = 20
"""Longest over shortest payback. Beyond it, a few hopeless designs would flatten all the rest."""


@dataclass(frozen=True)
class Scale:
    """Places a quantity's values on an axis, with a strip at the far end for infinite ones.

    Positions run from 0 at ``low`` to 1 at ``high``.
    """

    quantity: Quantity
    low: float
    high: float
    logarithmic: bool = False
    has_finite: bool = True
    has_infinite: bool = False
    names: tuple[str, ...] = ()
    """The values of a text quantity, which are spaced evenly."""
    only: float | None = None
    """The one finite value, where there is no other. It gets the only tick."""

    @classmethod
    def fitting(cls, quantity: Quantity, values: ArrayLike) -> Scale:
        if quantity.unit == units.TEXT:
            names = sorted(pd.Series(values).dropna().unique(), key=natural_order)
            return cls(quantity, -0.25, max(len(names), 1) - 0.75, names=tuple(names))
        values = np.asarray(values, dtype=float)
        finite = values[np.isfinite(values)]
        low, high = (finite.min(), finite.max()) if len(finite) else (0.0, 0.0)
        only = float(low) if math.isclose(low, high) else None
        if only is not None:
            room = abs(low) / 10 or 1.0
            low, high = low - room if low else 0.0, high + room
        spread = quantity.unit == units.YEARS and high > _LOGARITHMIC_ABOVE * max(low, 1)
        has_infinite = bool(np.isposinf(values).any())
        return cls(quantity, low, high, spread, len(finite) > 0, has_infinite, only=only)

    def positions(self, values: ArrayLike) -> Floats:
        if self.quantity.unit == units.TEXT:
            places = pd.Index(self.names).get_indexer(pd.Index(np.asarray(values, dtype=object)))
            values = np.where(places < 0, np.nan, places)
        values = np.asarray(values, dtype=float)
        # Like a logarithm, but with a place for a payback of zero.
        stretch = np.arcsinh if self.logarithmic else np.asarray
        low, high = stretch([self.low, self.high])
        in_band = 1 + _PADDING + _BAND / 2
        return np.where(np.isposinf(values), in_band, (stretch(values) - low) / (high - low))

    @property
    def limits(self) -> tuple[float, float]:
        return -_PADDING, 1 + _PADDING + _BAND * self.has_infinite

    def ticks(self, most: int) -> tuple[Floats, list[str]]:
        """Where the ticks go, and what they read."""
        if self.quantity.unit == units.TEXT:
            names = list(self.names[:: len(self.names) // _MOST_NAMES + 1])
            return self.positions(names), names
        values = self._round_values(most) if self.has_finite else []
        texts = tick_texts(self.quantity, values)
        if self.has_infinite:
            values.append(math.inf)
            texts += wording.numbers(self.quantity, [math.inf])
        return self.positions(values), texts

    def draw(self, axes: Axes, along: Literal["x", "y"], currency: str, most: int = 0) -> None:
        """Set the limits, ticks and label of one axis."""
        axis = axes.xaxis if along == "x" else axes.yaxis
        if self.has_infinite:
            shade = axes.axvspan if along == "x" else axes.axhspan
            shade(1 + _PADDING, self.limits[1], color=WASH, linewidth=0, zorder=0)
        axis.set_ticks(*self.ticks(most or (5 if along == "x" else 7)))
        axis.set_label_text(wording.label(self.quantity, currency))
        (axes.set_xlim if along == "x" else axes.set_ylim)(*self.limits)

    def _round_values(self, most: int) -> list[float]:
        if self.only is not None:
            return [float(f"{self.only:.4g}") if abs(self.only) < 1e3 else round(self.only)]
        if self.logarithmic:
            steps = (1, 2, 5) if self.high < 500 * max(self.low, 1) else (1,)
            ticks = LogLocator(subs=steps, numticks=most).tick_values(max(self.low, 1), self.high)
            values = [0.0, *(tick for tick in ticks if tick >= 1)]
        else:
            room = _PADDING * (self.high - self.low)
            values = round_values(self.quantity, self.low - room, self.high + room, most)
        # A tick just past the largest value would collide with the one for "never".
        last = 1.01 if self.has_infinite else 1 + _PADDING
        return [value for value in values if -_PADDING <= self.positions(value) <= last]


def natural_order(text: Any) -> str:
    """A sorting key that puts "NPS 2" before "NPS 10"."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(9), str(text))


def round_values(quantity: Quantity, low: float, high: float, most: int) -> list[float]:
    """Where to put ticks between two values. Long numbers get fewer, so that they do not touch."""
    bins = most - 1 if max(abs(low), abs(high)) < 1e7 else 3
    locator = MaxNLocator(bins + 1, steps=[1, 2, 2.5, 5, 10], integer=quantity.unit == units.COUNT)
    slack = 1e-9 * (high - low)
    return [tick for tick in locator.tick_values(low, high) if low - slack <= tick <= high + slack]


def tick_texts(quantity: Quantity, values: list[float]) -> list[str]:
    """Round values with every digit that they have, and no more.

    >>> tick_texts(Quantity("efficiency", units.FRACTION, ""), [0.9, 0.9025])
    ['90.00', '90.25']
    """
    factor = 100 if quantity.unit == units.FRACTION else 1
    plain = Quantity(quantity.name, units.RATIO, quantity.meaning)
    return wording.numbers(plain, [value * factor for value in values], digits=9)
