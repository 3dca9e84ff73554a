"""The closing polish: rate the front's neighbours until nothing new joins."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from explore.search.ledger import Ledger
from objectives import Problem
from objectives.arrays import Ints


def polish_batches(ledger: Ledger) -> Iterator[Ints]:
    """Untried neighbours of the front. Each batch must be rated before the next is taken.

    While nothing is feasible the nearest designs stand in for the front, so the polish walks
    towards the limits and often gets inside them.
    """
    visited = 0
    while True:
        leaders = ledger.leaders()
        feasible = leaders.violation == 0
        # A design that has been beaten never leads again, so only newcomers need a visit.
        newcomers = (leaders.trials >= visited) & (feasible | ~feasible.any())
        visited = ledger.count
        untried = ledger.untried(neighbours(ledger.problem, leaders.indices[newcomers]))
        if not len(untried):
            return
        yield untried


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
