"""The search's memory: it rates designs, hands them to the store and knows which ones lead."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from explore.search.front import leading_rows
from objectives import Problem
from objectives.arrays import Floats, Ints
from objectives.problem import Ratings


@dataclass(frozen=True)
class Batch:
    """Designs rated for the first time."""

    phase: str
    trials: Ints
    """Each design's place in the order of trial, from 0."""
    indices: Ints
    ratings: Ratings
    keep_only: Ints | None = None
    """The trials so far whose rows are worth storing, or None for all of them."""


class Standing(NamedTuple):
    """What it takes to compare designs."""

    trials: Ints
    indices: Ints
    minimised: Floats
    violation: Floats


class Ledger:
    """Rates each distinct design once.

    Without ``remember`` it holds the leaders alone, in flat memory, and trusts its caller never
    to offer a design twice.
    """

    def __init__(self, problem: Problem, record: Callable[[Batch], None], remember: bool) -> None:
        self.problem = problem
        self.count = 0
        self._record = record
        self._remember = remember
        self._told: dict[bytes, Floats] = {}
        self._contenders: list[Standing] = []

    def untried(self, indices: Ints) -> Ints:
        """The distinct designs among these that have not been rated, in their order."""
        if not self._remember:
            return indices
        fresh = {key: row for row, key in enumerate(design_keys(indices)) if key not in self._told}
        return indices[list(fresh.values())]

    def rate(self, indices: Ints, phase: str) -> None:
        """Rate and record designs that are all untried."""
        ratings = self.problem.rate(self.problem.designs_at(indices))
        trials = np.arange(self.count, self.count + len(indices))
        self.count += len(indices)
        violation = ratings.violation_size
        self._contenders += [Standing(trials, indices, self.problem.minimised(ratings), violation)]
        if self._remember:
            told = np.column_stack([self.problem.scores(ratings), violation])
            self._told.update(zip(design_keys(indices), told, strict=True))
        keep_only = None if self._remember else self.leaders().trials
        self._record(Batch(phase, trials, indices, ratings, keep_only))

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
