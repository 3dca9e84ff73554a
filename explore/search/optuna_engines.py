"""Engines from Optuna, on index-coded designs. The study stays in memory: the run is our store."""

from __future__ import annotations

import numpy as np
import optuna

from explore.search.adapters import suggest_indices
from explore.search.engines import Engine, Results
from objectives import Problem
from objectives.arrays import Ints

_TPE_BATCH = 20
_POPULATION = 100


def tpe(problem: Problem, seed: int) -> Engine:
    sampler = optuna.samplers.TPESampler(
        seed=seed, n_startup_trials=2 * _TPE_BATCH, multivariate=True, constant_liar=True
    )
    return _Sampled(problem, sampler, _TPE_BATCH)


def nsga2(problem: Problem, seed: int) -> Engine:
    sampler = optuna.samplers.NSGAIISampler(seed=seed, population_size=_POPULATION)
    return _Sampled(problem, sampler, _POPULATION)


class _Sampled:
    def __init__(
        self, problem: Problem, sampler: optuna.samplers.BaseSampler, batch_size: int
    ) -> None:
        self.batch_size = batch_size
        self._problem = problem
        verbosity = optuna.logging.get_verbosity()
        optuna.logging.set_verbosity(optuna.logging.WARNING)  # it announces every new study
        try:
            directions = [optuna.study.StudyDirection.MINIMIZE] * len(problem.objectives)
            self._study = optuna.create_study(directions=directions, sampler=sampler)
        finally:
            optuna.logging.set_verbosity(verbosity)

    def ask(self) -> Ints:
        self._trials = [self._study.ask() for _ in range(self.batch_size)]
        self._indices = np.array([suggest_indices(self._problem, t) for t in self._trials])
        return self._indices

    def tell(self, results: Results) -> None:
        for trial, scores, violation in zip(self._trials, *results(self._indices), strict=True):
            trial.set_constraint("violation_size", violation)
            self._study.tell(trial, scores.tolist())
