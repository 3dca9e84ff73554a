"""Rate designs given in the units that a front shows."""

import pandas as pd

from objectives import Problem
from objectives.boilers.firetube import Firetube
from tests.support.scenarios import scenario as default_scenario


def rate(model, scenario=None, **columns):
    """A table with a row for each value of any list among ``columns``."""
    count = max([len(v) for v in columns.values() if isinstance(v, list)], default=1)
    problem = Problem(model(scenario or default_scenario()), {})
    return problem.evaluate(pd.DataFrame(columns, index=range(count)))


def firetube(scenario=None, **columns):
    return rate(Firetube, scenario, **columns)
