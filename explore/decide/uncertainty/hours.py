"""A year with more or fewer working hours than the study's."""

from __future__ import annotations

import numpy as np

from objectives.arrays import Floats

_GOLDEN_RATIO = (1 + 5**0.5) / 2


def with_hours(load: Floats, multiple: float) -> Floats:
    """The hourly load of a plant that works ``multiple`` times as many hours.

    It closes for whole days, or opens on its idle days; only when none is left do its days grow.
    """
    running = load > 0
    change = round(multiple * running.sum()) - int(running.sum())
    day, hour = np.divmod(np.arange(len(load)), 24)
    worked = np.bincount(day, running) > 0
    # However many working or idle days are taken in this order, they spread over the seasons.
    turn = np.where(worked, worked.cumsum(), (~worked).cumsum())[day] * _GOLDEN_RATIO % 1
    changed = load.copy()
    if change <= 0:
        changed[np.lexsort((turn, ~running))[:-change]] = 0
        return changed

    days_worked = np.bincount(hour, running)
    usual = np.bincount(hour, load) / np.maximum(days_worked, 1)
    usual[days_worked == 0] = load[running].mean()
    apart = np.abs(np.arange(24)[:, None] - np.flatnonzero(days_worked))
    overtime = np.minimum(apart, 24 - apart).min(axis=1)
    opened = np.lexsort((turn, overtime[hour], running))[:change]
    changed[opened] = usual[hour[opened]]
    return changed
