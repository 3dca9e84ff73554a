"""Objectives on a common scale."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from objectives import Output, units
from objectives.arrays import Floats

if TYPE_CHECKING:
    import pandas as pd

_ROUNDING = 1e-12


def minimised(designs: pd.DataFrame, objectives: Sequence[Output]) -> Floats:
    """A column for each objective, signed so that less is better."""
    signs = [-1.0 if output.better == "max" else 1.0 for output in objectives]
    return designs[[output.column for output in objectives]].to_numpy(dtype=float) * signs


def scaled(front: pd.DataFrame, objectives: Sequence[Output], life_years: float) -> pd.DataFrame:
    """Each objective from 0 at the front's best to 1 at its worst.

    Payback is capped at the plant's life first, and constant objectives drop out.
    """
    paybacks = [output.column for output in objectives if output.unit == units.YEARS]
    capped = front.assign(**{column: front[column].clip(upper=life_years) for column in paybacks})
    columns = {}
    for output, values in zip(objectives, minimised(capped, objectives).T, strict=True):
        finite = values[np.isfinite(values)]
        if len(finite) and np.ptp(finite) > _ROUNDING * np.abs(finite).max():
            columns[output.column] = ((values - finite.min()) / np.ptp(finite)).clip(0, 1)
    return front[[]].assign(**columns)
