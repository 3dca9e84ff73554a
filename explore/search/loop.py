"""The ask-evaluate-tell loop that drives every engine."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from explore.search.engines import GRID, OPTIMISERS, Engine, Grid
from explore.search.ledger import Batch, Ledger
from explore.search.polish import polish_batches
from objectives import Problem
from objectives.arrays import Ints

Progress: TypeAlias = Callable[[str, int, int | None], None]
"""Told the phase, the designs rated in it so far, and their total where that is known."""


def search(
    problem: Problem,
    *,
    engine: str,
    evaluations: int | None,
    seed: int,
    polish: bool,
    record: Callable[[Batch], None],
    progress: Progress,
) -> None:
    """Search the problem and pass each rated batch to ``record``.

    ``evaluations`` is the engine's budget of distinct designs; None is the whole space.
    """
    ledger = Ledger(problem, record, remember=engine != GRID)
    budget = min(evaluations or problem.size, problem.size)
    exhaustive = budget == problem.size
    progress("search", 0, budget)
    random = np.random.default_rng(seed)
    engine_seed = int(random.integers(2**32))  # Optuna takes no larger seed
    proposer = Grid(problem) if exhaustive else OPTIMISERS[engine].start(problem, engine_seed)

    while ledger.count < budget:
        ledger.rate(_next_designs(proposer, ledger, budget, random), "search")
        progress("search", ledger.count, budget)
        if ledger.count < budget:  # the budget may have cut the last batch short
            proposer.tell(ledger.results)

    if polish and not exhaustive:
        progress("polish", 0, None)
        for indices in polish_batches(ledger):
            ledger.rate(indices, "polish")
            progress("polish", ledger.count - budget, None)


def _next_designs(engine: Engine, ledger: Ledger, budget: int, random: np.random.Generator) -> Ints:
    """The engine's new proposals, made up to half a batch at random so that it cannot spin."""
    shape, left = ledger.problem.shape, budget - ledger.count
    designs = ledger.untried(engine.ask())
    least = min((engine.batch_size + 1) // 2, left)
    while len(designs) < least:
        drawn = random.integers(shape, size=(engine.batch_size, len(shape)))
        designs = ledger.untried(np.vstack([designs, drawn]))[:least]
    return designs[:left]
