"""Several runs, taken together."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TypeAlias

import pandas as pd

from explore.errors import InputError
from explore.store import Run, load
from objectives import Output
from objectives.declare import Quantity

OneRun: TypeAlias = Run | str | PathLike[str]
Runs: TypeAlias = OneRun | Iterable[OneRun]

_ACROSS_KINDS = ("steam_cost", "co2_t_per_year")


@dataclass(frozen=True)
class RunSet:
    """Runs in one currency, each under a label of its own. No model's code is imported."""

    by_label: Mapping[str, Run]

    @classmethod
    def of(cls, runs: Runs) -> RunSet:
        given = [runs] if isinstance(runs, Run | str | PathLike) else list(runs)
        opened = [run if isinstance(run, Run) else load(Path(run)) for run in given]
        distinct = list({run.path.resolve(): run for run in opened}.values())
        if not distinct:
            raise InputError("no run was given", "Give one or more; `explore show` lists them")
        if len({run.currency for run in distinct}) > 1:
            listed = ", ".join(f"{run.name} in {run.currency}" for run in distinct)
            fix = "Run the studies again with the same economics.currency"
            raise InputError(f"the runs are in different currencies: {listed}", fix)
        names = Counter(run.name for run in distinct)
        return cls({r.name if names[r.name] == 1 else r.path.as_posix(): r for r in distinct})

    @property
    def runs(self) -> list[Run]:
        return list(self.by_label.values())

    @property
    def currency(self) -> str:
        return self.runs[0].currency

    @property
    def life_years(self) -> float:
        return max(run.life_years for run in self.runs)

    @cached_property
    def quantities(self) -> dict[str, Quantity]:
        """By column, for every column that any run has."""
        found: dict[str, Quantity] = {}
        for run in self.runs:
            found |= {column: one for column, one in run.quantities.items() if column not in found}
        return found

    @cached_property
    def objectives(self) -> Sequence[Output]:
        """The runs' own objectives. Runs that differ in them or in kind meet on cost and CO2."""
        aims = {(run.model_name, frozenset(run.objectives)) for run in self.runs}
        if len(aims) == 1:
            return self.runs[0].objectives
        shared = (self.quantities[column] for column in _ACROSS_KINDS)
        return tuple(Output(one.name, one.unit, one.meaning, "min") for one in shared)

    @cached_property
    def fronts(self) -> pd.DataFrame:
        """Each run's own front, one after another, with its label in the column ``run``."""
        fronts = [pd.DataFrame({"run": label, **run.front}) for label, run in self.by_label.items()]
        return pd.concat([f for f in fronts if len(f)] or fronts[:1], ignore_index=True)
