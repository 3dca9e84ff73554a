"""One column of the designs, worded and placed here so that the page's scripts only draw.

A column lists its distinct values once, in order, and each design holds a rank in that list.
That keeps the file small, and sorting by rank puts "never" after every number.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.colors import to_hex

from explore import wording
from explore.plots import style
from explore.plots.axes import Scale, natural_order, round_values, tick_texts
from objectives import units
from objectives.arrays import Floats
from objectives.declare import Quantity

_MOST_TICKS = 6
_YEAR_TICKS = (0, 1, 2, 5, 10, 20, 50, *(10**power for power in range(2, 9)))
_MISSING_PLACE = -0.15
"""Where a run that lacks the quantity goes, on an axis whose values run from 0 to 1."""
_SHADES = np.linspace(0, 1, 33)
_PALEST = 0.92  # the palette's last yellow is lost on white
_FINEST_STEP = 1e-7
"""Places are rounded to this share of their axis."""


def column(quantity: Quantity, values: pd.Series, currency: str, group: str) -> dict[str, Any]:
    """Columns in the group "other" are only listed, and so get no axis."""
    is_text = quantity.unit == units.TEXT
    if isinstance(values.dtype, pd.CategoricalDtype):
        levels = list(values.cat.categories)
    else:
        levels = sorted(values.dropna().unique(), key=natural_order if is_text else None)
    ranks, texts = pd.Index(levels).get_indexer(values), _texts(quantity, levels)
    missing = len(texts)
    if (ranks < 0).any():
        levels, texts = [*levels, math.nan], [*texts, wording.NOT_CALCULATED]
    fields = {
        "key": quantity.column,
        "group": group,
        "name": wording.heading(quantity.name),
        "unit": "" if is_text else wording.unit_symbol(quantity, currency),
        "label": wording.label(quantity, currency),
        "meaning": quantity.meaning,
        "isText": is_text,
        "texts": texts,
        "missing": missing,
        "ranks": np.where(ranks < 0, missing, ranks).tolist(),
    }
    if group != "other":
        fields["axis"] = _text_axis(texts) if is_text else _number_axis(quantity, np.array(levels))
    return fields


def _texts(quantity: Quantity, values: Sequence[Any]) -> list[str]:
    """Values with the same decimals, except those so small that they would lose their figures.

    >>> _texts(Quantity("mass", units.KG, ""), [1.311, 146.04, 1619.2])
    ['1.31', '146', '1,619']
    """
    texts = wording.numbers(quantity, values)
    if quantity.unit in (units.TEXT, units.FRACTION, units.YEARS):
        return texts
    small = max((abs(value) for value in values if math.isfinite(value)), default=0) / 100
    return [
        wording.numbers(quantity, [value], digits=3)[0] if abs(value) < small else text
        for value, text in zip(values, texts, strict=True)
    ]


def _text_axis(texts: Sequence[str]) -> dict[str, Any]:
    places = list(range(len(texts)))
    palette = [to_hex(colour) for colour in style.unordered_colours(len(texts))]
    bands = [[(place + edge) / len(texts), palette[place]] for place in places for edge in (0, 1)]
    middles = [[(place + 0.5) / len(texts), palette[place]] for place in places]
    return {
        "places": places,
        "range": [-0.5, len(texts) - 0.5],
        "ticks": places,
        "labels": texts,
        "colours": sorted(bands + middles, key=lambda stop: stop[0]),
    }


def _number_axis(quantity: Quantity, levels: Floats) -> dict[str, Any]:
    """A plain axis holds the values as they are shown, so that Plotly can tick it at any zoom."""
    scale = Scale.fitting(quantity, levels)
    plain = bool(np.isfinite(levels).all() and not scale.logarithmic)

    def placed(values: Sequence[float] | Floats) -> Floats:
        if plain:
            return np.multiply(values, 100 if quantity.unit == units.FRACTION else 1)
        return np.nan_to_num(scale.positions(values), nan=_MISSING_PLACE, neginf=_MISSING_PLACE)

    ticks = _ticks(scale) if scale.has_finite else []
    unusual = list(levels[~np.isfinite(levels)])
    reach = placed([scale.low, scale.high, *unusual])
    decimals = -math.floor(math.log10(_FINEST_STEP * np.ptp(reach)))
    shades = style.ORDERED_PALETTE
    return {
        "plain": plain and quantity.unit != units.COUNT,  # Plotly would tick 3.2 passes
        "places": placed(levels).round(decimals).tolist(),
        "range": np.round([reach.min(), reach.max()], decimals).tolist(),
        "ticks": placed(ticks + unusual).round(decimals).tolist(),
        "labels": tick_texts(quantity, ticks) + wording.numbers(quantity, unusual),
        "colours": [[share, to_hex(shades(share * _PALEST))] for share in _SHADES.tolist()],
    }


def _ticks(scale: Scale) -> list[float]:
    if scale.logarithmic:
        return [years for years in _YEAR_TICKS if scale.low <= years <= scale.high]
    ticks = round_values(scale.quantity, scale.low, scale.high, _MOST_TICKS)
    return [tick for tick in ticks if scale.quantity.unit != units.COUNT or tick == round(tick)]
