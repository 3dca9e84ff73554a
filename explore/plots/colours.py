"""Colouring designs by one of their inputs."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
import seaborn as sns
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import ListedColormap, Normalize

from explore import wording
from explore.plots.axes import round_values, tick_texts
from explore.plots.style import ORDERED_PALETTE, UNORDERED_PALETTE
from objectives import units
from objectives.arrays import Floats
from objectives.declare import Quantity

_MOST_STEPS = 8
"""More distinct numbers than this get a smooth scale."""
_KEY_LETTERS = 36
_PALEST = 0.92  # the palette's last yellow is lost on white


class Colouring:
    """Colours for one quantity's values, and the key that explains them."""

    def __init__(self, quantity: Quantity, values: pd.Series) -> None:
        self._quantity = quantity
        is_text = quantity.unit == units.TEXT
        self._levels = sorted(values.dropna().unique(), key=_natural_order if is_text else None)
        count = len(self._levels)
        self._stepped = is_text or count <= _MOST_STEPS
        ordered = sns.color_palette(ORDERED_PALETTE, as_cmap=True)
        if is_text:
            palette = sns.color_palette(UNORDERED_PALETTE, count)
        else:
            palette = ordered(np.linspace(0, _PALEST, count if self._stepped else 256))
        ends = (-0.5, count - 0.5) if self._stepped else (self._levels[0], self._levels[-1])
        self._map = ScalarMappable(Normalize(*ends), ListedColormap(palette))

    def colours(self, values: pd.Series) -> Floats:
        places = pd.Index(self._levels).get_indexer(values) if self._stepped else values
        return self._map.to_rgba(np.asarray(places, dtype=float))

    def draw_key(self, axes: Axes, currency: str) -> None:
        """A strip above the plot."""
        strip = axes.inset_axes((0, 1.04, 1, 0.03))
        key = axes.figure.colorbar(self._map, cax=strip, location="top")
        if self._stepped:
            ticks: Sequence[float] = range(len(self._levels))
            texts = wording.numbers(self._quantity, self._levels)
        else:
            ticks = round_values(self._quantity, self._levels[0], self._levels[-1], most=6)
            texts = tick_texts(self._quantity, ticks)
        crowded = len(texts) * max(map(len, texts), default=0) > _KEY_LETTERS
        key.set_ticks(ticks, labels=texts, rotation=90 if crowded else 0)
        key.set_label(wording.label(self._quantity, currency), size=10)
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


def _natural_order(text: Any) -> str:
    return re.sub(r"\d+", lambda digits: digits[0].zfill(9), str(text))
