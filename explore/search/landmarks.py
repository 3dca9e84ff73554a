"""The designs that a front is summed up by."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from explore.search.scaling import minimised, scaled
from objectives import Output
from objectives.arrays import Ints

if TYPE_CHECKING:
    import pandas as pd


def knee(front: pd.DataFrame, objectives: Sequence[Output], life_years: float) -> pd.Series | None:
    """The design nearest the ideal point. It never pays back only if no design does."""
    return None if front.empty else front.iloc[_by_merit(front, objectives, life_years)[0]]


def extremes(front: pd.DataFrame, objectives: Sequence[Output], life_years: float) -> pd.DataFrame:
    """The best design for each objective, indexed by its column. A tie goes to the better knee."""
    if front.empty:
        return front.rename_axis("best")
    ranked = front.iloc[_by_merit(front, objectives, life_years)]
    best = ranked.iloc[minimised(ranked, objectives).argmin(axis=0)]
    return best.set_axis([output.column for output in objectives]).rename_axis("best")


def _by_merit(front: pd.DataFrame, objectives: Sequence[Output], life_years: float) -> Ints:
    distance = np.linalg.norm(scaled(front, objectives, life_years).to_numpy(dtype=float), axis=1)
    return np.lexsort((distance, np.isinf(front["payback"].to_numpy(dtype=float))))
