"""Real weather and batches of solar plants, for tests of the preheat add-on."""

import functools

import numpy as np

from explore.inputs.weather import builtin_site_file, read_weather
from objectives.arrays import Labels
from objectives.boilers import preheat
from objectives.declare import Designs


@functools.cache
def site_weather(name):
    return read_weather(builtin_site_file(name))


def solar_designs(**given):
    """A batch from values or equally long lists, in the units that a study uses."""
    count = max(np.size(values) for values in given.values())
    columns = {}
    for declared in preheat.INPUTS:
        values = np.broadcast_to(given.get(declared.name, declared.when_absent), count)
        if declared.is_text:
            columns[declared.name] = Labels.of(values.tolist())
        else:
            si = declared.unit.to_si(values) if declared.name in given else values
            columns[declared.name] = np.array(si, dtype=float)
    return Designs(columns)
