"""Search boiler designs, store the results and choose among them."""

from __future__ import annotations

import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from explore.decide.comparing import compare
    from explore.decide.picking import pick
    from explore.decide.studies import differences
    from explore.decide.uncertainty import risk, sensitivity
    from explore.errors import InputError
    from explore.inputs import read_study
    from explore.plots.page import report
    from explore.plots.plotting import plot
    from explore.procure.writing import write_pack
    from explore.running import resume, run
    from explore.search.adapters import to_optuna, to_pymoo
    from explore.simulating import Simulation, simulate
    from explore.store import Run, load

    __version__: str

__all__ = [
    "InputError",
    "Run",
    "Simulation",
    "__version__",
    "compare",
    "differences",
    "load",
    "pick",
    "plot",
    "read_study",
    "report",
    "resume",
    "risk",
    "run",
    "sensitivity",
    "simulate",
    "to_optuna",
    "to_pymoo",
    "write_pack",
]

# Each name is imported on first use, so that `explore --help` waits for no library.
_HOMES = {
    "InputError": "explore.errors",
    "Run": "explore.store",
    "Simulation": "explore.simulating",
    "compare": "explore.decide.comparing",
    "differences": "explore.decide.studies",
    "load": "explore.store",
    "pick": "explore.decide.picking",
    "plot": "explore.plots.plotting",
    "read_study": "explore.inputs",
    "report": "explore.plots.page",
    "resume": "explore.running",
    "risk": "explore.decide.uncertainty",
    "run": "explore.running",
    "sensitivity": "explore.decide.uncertainty",
    "simulate": "explore.simulating",
    "to_optuna": "explore.search.adapters",
    "to_pymoo": "explore.search.adapters",
    "write_pack": "explore.procure.writing",
}

if not TYPE_CHECKING:  # a type checker that saw __getattr__ would accept any misspelt name

    def __getattr__(name: str) -> object:
        if name == "__version__":
            return importlib.import_module("importlib.metadata").version("boiler-explore")
        if name not in _HOMES:
            raise AttributeError(f"module 'explore' has no attribute {name!r}")
        return getattr(importlib.import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return __all__
