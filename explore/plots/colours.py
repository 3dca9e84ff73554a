"""Colouring designs by one of their columns."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import ListedColormap, Normalize

from explore import wording
from explore.plots.axes import natural_order, round_values, tick_texts
from explore.plots.style import MUTED, ORDERED_PALETTE, unordered_colours
from objectives import units
from objectives.arrays import Floats
from objectives.declare import Quantity

_MOST_STEPS = 8
"""More distinct numbers than this get a smooth scale."""
_KEY_LETTERS = 36
_PALEST = 0.92  # the palette's last yellow is lost on white


class Colouring:
    """Colours for one quantity's values, and the key that explains them.

    A design with no finite value is grey.
    """

    def __init__(self, quantity: Quantity, values: pd.Series) -> None:
        self._quantity = quantity
        lacking = values.isna() | values.isin([np.inf, -np.inf])
        self._grey = sorted(set(wording.numbers(_as_number(quantity), values[lacking].unique())))
        is_text = quantity.unit == units.TEXT
        self._levels = sorted(values[~lacking].unique(), key=natural_order if is_text else None)
        count = max(len(self._levels), 1)
        self._stepped = is_text or count <= _MOST_STEPS
        if is_text:
            palette = np.array(unordered_colours(count))
        else:
            palette = ORDERED_PALETTE(np.linspace(0, _PALEST, count if self._stepped else 256))
        ends = (-0.5, count - 0.5) if self._stepped else (self._levels[0], self._levels[-1])
        self._map = ScalarMappable(
            Normalize(*ends), ListedColormap(palette).with_extremes(bad=MUTED)
        )

    def colours(self, values: pd.Series) -> Floats:
        if self._stepped:
            places = np.ma.masked_less(pd.Index(self._levels).get_indexer(values), 0)
        else:
            places = np.ma.masked_invalid(values.to_numpy(dtype=float))
        return self._map.to_rgba(places)

    def draw_key(self, axes: Axes, currency: str) -> None:
        """A strip above the plot."""
        self.fill_key(axes.inset_axes((0, 1.04, 1, 0.03)), currency)

    def fill_key(self, strip: Axes, currency: str) -> None:
        key = strip.figure.colorbar(self._map, cax=strip, location="top")
        if self._stepped:
            ticks: Sequence[float] = range(len(self._levels))
            texts = wording.numbers(self._quantity, self._levels)
        else:
            ticks = round_values(self._quantity, self._levels[0], self._levels[-1], most=6)
            texts = tick_texts(self._quantity, ticks)
        crowded = len(texts) * max(map(len, texts), default=0) > _KEY_LETTERS
        key.set_ticks(ticks, labels=texts, rotation=90 if crowded else 0)
        grey = f"; grey is {' or '.join(self._grey)}" if self._grey else ""
        key.set_label(wording.label(self._quantity, currency) + grey, size=10)
        strip.tick_params(length=0)
        strip.set_frame_on(False)


def explained_share(inputs: pd.Series, outcome: pd.Series) -> float:
    """How much of the order of ``outcome`` follows from ``inputs``: all at 1, none at 0 or less.

    This is the adjusted R² of ranks on groups, so it suits text, curves and "never" alike.

    >>> explained_share(pd.Series(["a", "a", "b", "b"]), pd.Series([1, 1, np.inf, np.inf]))
    1.0
    """
    ranks = outcome.rank()
    if ranks.nunique() < 2:
        return 0.0
    spare = len(ranks) - inputs.nunique()
    if spare == 0:  # each design has its own value
        return 1.0
    within = ((ranks - ranks.groupby(inputs).transform("mean")) ** 2).sum() / spare
    return float(1 - within / ranks.var())


def _as_number(quantity: Quantity) -> Quantity:
    """Missing text is NaN, and is worded as a missing number is."""
    return replace(quantity, unit=units.RATIO) if quantity.unit == units.TEXT else quantity
