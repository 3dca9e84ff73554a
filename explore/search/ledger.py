"""A search's memory of what it has rated, and of which designs lead."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from explore.search.front import leading_rows
from explore.search.rated import Rated
from objectives import Problem
from objectives.arrays import Floats, Ints


class Standing(NamedTuple):
    """What it takes to compare designs."""

    trials: Ints
    indices: Ints
    minimised: Floats
    violation: Floats


class Ledger:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.count = 0
        self._told: dict[bytes, Floats] = {}
        self._contenders: list[Standing] = []

    def untried(self, indices: Ints) -> Ints:
        """The distinct designs among these that have not been rated, in their order."""
        fresh = {key: row for row, key in enumerate(design_keys(indices)) if key not in self._told}
        return indices[list(fresh.values())]

    def enter(self, rated: Rated) -> Ints:
        """Take in designs that were all untried. Gives their places in the order of trial."""
        trials = np.arange(self.count, self.count + len(rated.indices))
        self.count += len(trials)
        minimised = self.problem.minimised(rated.columns)
        self._contenders.append(Standing(trials, rated.indices, minimised, rated.violation))
        told = np.column_stack([self.problem.scores(rated.columns), rated.violation])
        self._told.update(zip(design_keys(rated.indices), told, strict=True))
        return trials

    def results(self, indices: Ints) -> tuple[Floats, Floats]:
        """The scores and violation sizes of designs already rated."""
        told = np.array([self._told[key] for key in design_keys(indices)])
        told = told.reshape(len(indices), len(self.problem.objectives) + 1)
        return told[:, :-1], told[:, -1]

    def leaders(self) -> Standing:
        """The front so far and the nearest infeasible designs."""
        every = Standing._make(map(np.concatenate, zip(*self._contenders, strict=True)))
        rows = leading_rows(every.minimised, every.violation, every.indices)
        self._contenders = [Standing._make(field[rows] for field in every)]
        return self._contenders[0]


def design_keys(indices: Ints) -> list[bytes]:
    """A hashable key for each design. A space can be too large to number in 64 bits."""
    return [row.tobytes() for row in indices.astype(np.int32)]
