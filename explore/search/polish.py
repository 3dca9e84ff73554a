"""The closing polish: step to the front's neighbours until nothing new joins, and leap further."""

from __future__ import annotations

import functools
from collections.abc import Iterator

import numpy as np

from explore.search.ledger import Ledger
from objectives import Problem
from objectives.arrays import Floats, Ints

_LEAPS_FROM_BUDGET = 5000  # a smaller budget speaks of a slow model
_LEAPS_PER_BUDGET = 6
_STARTS_PER_BATCH = 4


def polish_batches(ledger: Ledger) -> Iterator[Ints]:
    """Untried designs near the front. Each batch must be rated before the next is taken.

    Steps alone stop where a gain needs two inputs to change at once, as along a limit.
    """
    problem, budget = ledger.problem, ledger.count
    leaps_left = _LEAPS_PER_BUDGET * budget if budget >= _LEAPS_FROM_BUDGET else 0
    yield from _steps(ledger, visited=0)

    starts = np.empty((0, len(problem.shape)), dtype=np.intp)
    while leaps_left:
        new_starts = _far_apart(problem, _front_or_nearest(ledger), starts)
        if not len(new_starts):
            return
        starts = np.vstack([starts, new_starts])
        untried = ledger.untried(_leaps(problem, new_starts))[:leaps_left]
        if len(untried):
            leaps_left -= len(untried)
            visited = ledger.count
            yield untried
            yield from _steps(ledger, visited)


def _steps(ledger: Ledger, visited: int) -> Iterator[Ints]:
    # A design that has been beaten never leads again, so only newcomers need a visit.
    while True:
        newcomers = _front_or_nearest(ledger, since=visited)
        visited = ledger.count
        untried = ledger.untried(neighbours(ledger.problem, newcomers))
        if not len(untried):
            return
        yield untried


def _front_or_nearest(ledger: Ledger, since: int = 0) -> Ints:
    """While nothing is feasible the nearest designs stand in, and lead towards the limits."""
    leaders = ledger.leaders()
    feasible = leaders.violation == 0
    return leaders.indices[(leaders.trials >= since) & (feasible | ~feasible.any())]


def _far_apart(problem: Problem, indices: Ints, taken: Ints) -> Ints:
    """A few of these designs, each the farthest from all that were taken before it."""

    def distance_to(design: Ints) -> Floats:
        return (np.abs(indices - design) / problem.shape).sum(axis=1)

    gaps = functools.reduce(np.minimum, map(distance_to, taken), np.full(len(indices), np.inf))
    rows: list[int] = []
    while len(rows) < _STARTS_PER_BATCH and gaps.any():
        rows.append(int(gaps.argmax()))
        gaps = np.minimum(gaps, distance_to(indices[rows[-1]]))
    return indices[rows]


def _leaps(problem: Problem, indices: Ints) -> Ints:
    """Designs up to a step away along one input, and any distance along another."""
    near = np.vstack([indices, neighbours(problem, indices)])
    found = []
    for axis, count in enumerate(problem.shape):
        moved = np.repeat(near, count, axis=0)
        moved[:, axis] = np.tile(np.arange(count), len(near))
        found.append(moved)
    return np.concatenate(found)


def neighbours(problem: Problem, indices: Ints) -> Ints:
    """Designs one step away along one input. Text has no order, so any other choice is a step."""
    found = []
    for axis, (name, values) in enumerate(problem.swept.items()):
        reach = len(values) - 1 if problem.inputs[name].is_text else 1
        for step in (*range(-reach, 0), *range(1, reach + 1)):
            moved = indices.copy()
            moved[:, axis] += step
            found.append(moved[(moved[:, axis] >= 0) & (moved[:, axis] < len(values))])
    return np.concatenate(found)
