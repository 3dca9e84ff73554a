"""A stored run, opened for reading."""

from __future__ import annotations

import difflib
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from explore.errors import InputError
from explore.search import landmarks, scaling
from explore.store.display import run_html
from explore.store.manifest import Manifest
from objectives.arrays import Floats, Ints

if TYPE_CHECKING:
    import pandas as pd

    from explore.inputs import Study
    from explore.search.rated import Tally


class Run:
    """The results of one search. Get one from ``explore.run`` or ``explore.load``.

    The designs are read once, when first needed; load a run in progress again to see more.
    Only ``study`` imports the model's code.
    """

    def __init__(self, path: Path) -> None:
        manifest = Manifest.read(path)
        self.path = path
        self._folder = path.resolve()  # a notebook may change folder before the designs are read
        self.name = self._folder.name
        self.title = manifest.title
        self.model_name = manifest.model
        self.engine = manifest.engine
        self.seed = manifest.seed
        self.status = manifest.status
        self.space_size = manifest.space_size
        self.notes = tuple(manifest.notes)
        self.currency = manifest.currency
        self.life_years = manifest.life_years
        self.quantities = manifest.quantities
        """The name, unit and meaning of each column."""
        self.objectives = tuple(map(manifest.objective, manifest.objectives))
        self.swept = tuple(manifest.swept)
        """The columns of the swept inputs."""

    def __repr__(self) -> str:
        return f"<Run {self.name}: {self.model_name}, {self.engine}, {self.status}>"

    def _repr_html_(self) -> str:
        return run_html(self)

    @property
    def evaluations(self) -> int:
        """How many designs were rated, the polish included."""
        return self._stored[2].rated

    @property
    def broken_limits(self) -> dict[str, int]:
        """How many of the designs rated broke each limit, commonest first."""
        counts = self._stored[2].broken_limits
        return dict(sorted(counts.items(), key=lambda entry: (-entry[1], entry[0])))

    @cached_property
    def designs(self) -> pd.DataFrame:
        """Every design in order of trial. A grid keeps only its front and nearest designs."""
        return self._stored[0].copy()

    @cached_property
    def front(self) -> pd.DataFrame:
        """The feasible non-dominated designs, best first by the first objective."""
        return self._front.copy()

    @property
    def knee(self) -> pd.Series | None:
        """The design nearest the ideal point, or None if nothing is feasible."""
        return landmarks.knee(self._front, self.objectives, self.life_years)

    @property
    def extremes(self) -> pd.DataFrame:
        """The best design for each objective, indexed by the objective's column."""
        return landmarks.extremes(self._front, self.objectives, self.life_years)

    @cached_property
    def study(self) -> Study:
        """The study as it was run, read from the run's own folder."""
        from explore.inputs import read_study

        return read_study(self._folder / "study.toml")

    def design(self, design_id: str) -> pd.Series:
        """The stored design with this ID."""
        designs, wanted = self._stored[0], design_id.strip().lower()
        found = designs[designs["design_id"] == wanted]
        if found.empty:
            close = difflib.get_close_matches(wanted, self._front["design_id"].tolist(), n=1)
            fix = f"Write {close[0]} if that was meant" if close else "Take an ID from its front"
            raise InputError(f"the run has no design {design_id!r}", fix, file=self.path)
        return found.iloc[0]

    def nearest(self, count: int = 5) -> pd.DataFrame:
        """The infeasible designs that break their limits least, nearest first."""
        from explore.search.front import nearest_rows

        return self._rows(nearest_rows(self._violation, self._stored[1], count))

    @cached_property
    def _front(self) -> pd.DataFrame:
        """Apart from ``front``, so that sorting or editing that table cannot move the knee."""
        from explore.search.front import front_rows

        designs, indices, _ = self._stored
        minimised = scaling.minimised(designs, self.objectives)
        return self._rows(front_rows(minimised, self._violation, indices))

    @property
    def _violation(self) -> Floats:
        return self._stored[0]["violation_size"].to_numpy(dtype=float)

    def _rows(self, rows: Ints) -> pd.DataFrame:
        return self._stored[0].iloc[rows].reset_index(drop=True)

    @cached_property
    def _stored(self) -> tuple[pd.DataFrame, Ints, Tally]:
        """The designs, their index codes and the counts."""
        import pandas as pd

        from explore.store.parts import BOOKKEEPING, INDEX, read_parts

        table, tally = read_parts(self._folder)
        if table is None:
            columns = ["design_id", *self.quantities, "feasible", "violations", "violation_size"]
            return pd.DataFrame(columns=columns), np.empty((0, len(self.swept)), np.intp), tally
        frame = table.to_pandas()
        indices = frame[[f"{INDEX}{column}" for column in self.swept]].to_numpy(dtype=np.intp)
        return frame.loc[:, ~frame.columns.str.startswith(BOOKKEEPING)], indices, tally
