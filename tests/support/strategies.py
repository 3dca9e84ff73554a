"""Hypothesis strategies that come straight from a model's declarations."""

import numpy as np
import pandas as pd
from hypothesis import strategies as st

from objectives import units

OPEN_TEXT = {
    "tube_size": ["NPS 1/2", "NPS 2", "NPS 4", "2.5 in", "38 mm"],
    "tube_schedule": ["10", "80", "160", "16 BWG", "12 BWG", "3.2 mm"],
}


def random_designs(inputs, seed, count):
    """Anything in the declared ranges, ends included; each input is absent half the time."""
    random = np.random.default_rng(seed)
    columns = {}
    for declared in inputs:
        if declared.is_text:
            values = random.choice(declared.choices or OPEN_TEXT[declared.name], count)
        else:
            along = np.clip(random.uniform(-0.15, 1.15, count), 0, 1)
            values = declared.low + along * (declared.high - declared.low)
            values = values.round() if declared.unit == units.COUNT else values
        columns[declared.column] = pd.Series(values).where(random.random(count) < 0.5)
    return pd.DataFrame(columns)


def designs(inputs, count=25):
    return st.integers(0, 2**32 - 1).map(lambda seed: random_designs(inputs, seed, count))
