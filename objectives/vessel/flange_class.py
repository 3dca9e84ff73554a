"""Stock carbon-steel flanges, rated by class: ASME B16.5, material group 1.1. [GK]"""

from __future__ import annotations

import numpy as np

from objectives import units
from objectives.arrays import Floats
from objectives.units import ZERO_CELSIUS_K
from objectives.vessel.part import Part
from objectives.vessel.sizing import Service, Sized, size_part
from objectives.vessel.working import Term, Working, pressure

_CLASSES = (150, 300)
_TEMPERATURE_K = ZERO_CELSIUS_K + np.array([38, 100, 150, 200, 250, 300])
_RATINGS_GAUGE_PA = 1e5 * np.array(
    [[19.6, 17.7, 15.8, 13.8, 12.1, 10.2], [51.1, 46.6, 45.1, 43.8, 41.9, 39.8]]
)


def size_flange_class(service: Service) -> Sized:
    """The lightest class that will do. The result's size is the class."""
    light, heavy = (np.interp(service.water_k, _TEMPERATURE_K, row) for row in _RATINGS_GAUGE_PA)

    def rate(flange_class: Floats) -> Part:
        return Part(np.where(flange_class == _CLASSES[0], light, heavy), "B16.5 flange class")

    def explain(flange_class: Floats) -> Working:
        rule = "ASME B16.5, table rating of the class at metal temperature [GK]"
        rating = pressure("P", rule, rate(flange_class).allowable_gauge_pa)
        size = Term("", "Flange class", flange_class, units.COUNT)
        material = "Carbon steel, B16.5 group 1.1"
        return Working(material, service.water_k, size, [], [rating], choices=_CLASSES)

    absent = np.full_like(service.target_gauge_pa, np.nan)
    classes = np.array(_CLASSES, dtype=float)
    return size_part(service, classes, absent, rate, lambda size: size < 0, explain)
