"""Rated designs as plain columns, which cost little to send between processes and to store."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from explore.search.front import leading_rows
from objectives import Problem
from objectives.arrays import Floats, Ints
from objectives.problem import Ratings

_GRID_BATCH = 32_768


@dataclass(frozen=True)
class Tally:
    """Counts over every design rated, whether or not its row was kept."""

    rated: int = 0
    feasible: int = 0
    broken_limits: Mapping[str, int] = field(default_factory=dict)

    @classmethod
    def of(cls, ratings: Ratings) -> Tally:
        broken = {why: int(np.count_nonzero(size)) for why, size in ratings.faults.items()}
        return cls(len(ratings), int(ratings.feasible.sum()), +Counter(broken))

    def __add__(self, other: Tally) -> Tally:
        broken = Counter(self.broken_limits) + Counter(other.broken_limits)
        return Tally(self.rated + other.rated, self.feasible + other.feasible, broken)


@dataclass(frozen=True)
class Rated:
    indices: Ints
    columns: Mapping[str, NDArray[Any]]
    """As a front has them."""
    tally: Tally

    @property
    def violation(self) -> Floats:
        return self.columns["violation_size"]


def rate(problem: Problem, indices: Ints) -> Rated:
    ratings = problem.rate(problem.designs_at(indices))
    return Rated(indices, ratings.to_columns(), Tally.of(ratings))


def scan(problem: Problem, places: range) -> Rated:
    """Rate a stretch of the grid, and keep only its leaders."""
    found = []
    for start in places[::_GRID_BATCH]:
        indices = grid_indices(problem, range(start, min(start + _GRID_BATCH, places.stop)))
        ratings = problem.rate(problem.designs_at(indices))
        rows = leading_rows(problem.minimised(ratings), ratings.violation_size, indices)
        found.append(Rated(indices[rows], ratings.take(rows).to_columns(), Tally.of(ratings)))
    return leaders_among(problem, found)


def leaders_among(problem: Problem, pieces: Sequence[Rated]) -> Rated:
    """The front and the nearest infeasible designs of all the pieces, with their summed counts."""
    indices = np.concatenate([piece.indices for piece in pieces])
    columns = {
        name: np.concatenate([p.columns[name] for p in pieces]) for name in pieces[0].columns
    }
    rows = leading_rows(problem.minimised(columns), columns["violation_size"], indices)
    tally = sum((piece.tally for piece in pieces), start=Tally())
    return Rated(indices[rows], {name: cells[rows] for name, cells in columns.items()}, tally)


def grid_indices(problem: Problem, places: range) -> Ints:
    """The designs at these places of the grid, in which the last swept input changes fastest."""
    if not problem.shape:
        return np.empty((len(places), 0), dtype=np.intp)
    return np.column_stack(np.unravel_index(np.arange(places.start, places.stop), problem.shape))


def grid_places(problem: Problem, indices: Ints) -> Ints:
    if not problem.shape:
        return np.zeros(len(indices), dtype=np.intp)
    return np.ravel_multi_index(tuple(indices.T), problem.shape)
