import numpy as np
import optuna
import pytest
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.optimize import minimize

import explore
from objectives import Problem
from tests.support.kettle import Kettle
from tests.support.scenarios import scenario


@pytest.fixture
def problem():
    model = Kettle(scenario(baseline_efficiency=0.7))
    return Problem(model, model.default_space())


def test_stock_pymoo_algorithm_finds_feasible_designs(problem):
    boilers = explore.to_pymoo(problem)
    result = minimize(boilers, NSGA2(pop_size=20), ("n_gen", 5), seed=1)
    designs = boilers.designs(result.X)
    assert designs["feasible"].all()
    assert np.array_equal(problem.scores(problem.evaluate(designs)), result.F)


def test_optuna_study_sees_objectives_their_own_way_up_and_the_limits(problem):
    objective = explore.to_optuna(problem)
    sampler = optuna.samplers.RandomSampler(seed=1)
    study = optuna.create_study(directions=objective.directions, sampler=sampler)
    study.optimize(objective, n_trials=40)
    best = objective.designs(study.best_trials)
    assert objective.directions == ["maximize", "minimize", "maximize", "minimize"]
    assert not objective.designs(study.trials)["feasible"].all()
    assert best["feasible"].all()
    assert best["efficiency"].tolist() == [trial.values[0] for trial in study.best_trials]
