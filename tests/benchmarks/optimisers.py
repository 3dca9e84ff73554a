"""pymoo's and Optuna's NSGA-II as a user would script them, around our model's quickest call."""

import functools
import time
from statistics import median

import numpy as np

from explore.search.adapters import suggest_indices
from tests.benchmarks.fronts import THREE_SEEDS
from tests.benchmarks.hypervolume import Trace
from tests.benchmarks.measuring import RACE, fresh, percent, race, table, verdict
from tests.benchmarks.searches import (
    MAIN_STUDY,
    grid,
    read_study,
    timed_search,
    warmed_problem,
    yardstick,
)

_GOAL = 0.99
_SOONER = 20
_PATIENCE = 1.5 * _SOONER  # times our own time, after which a peer is stopped
_GRID_RIVAL_EVALUATIONS = 10_000
_POPULATION = 100
_MOST_GRID_MB = 1000


class OneAtATime:
    """Rates one index-coded design for each call, and keeps them all. A repeat costs nothing."""

    def __init__(self, problem):
        self.problem = problem
        self._known, self._tried = {}, []
        self._started = time.perf_counter()

    def __call__(self, places):
        key = tuple(places)
        if key not in self._known:
            problem = self.problem
            ratings = problem.rate(problem.designs_at(np.array([key])))
            scores = problem.scores(ratings)[0].tolist()
            self._known[key] = (scores, problem.minimised(ratings), ratings.violation_size)
        scores, minimised, violation = self._known[key]
        self._tried.append((minimised, violation, time.perf_counter() - self._started))
        return scores, float(violation[0])

    def trace_if(self, is_done):
        """The trace so far if it passes this test, for which the clock is stopped."""
        stopped = time.perf_counter()
        trace = Trace.of(self._tried)
        passes = is_done(trace)
        self._started += time.perf_counter() - stopped
        return trace if passes else None


def pymoo_nsga2(problem, seed, is_done):
    from pymoo.algorithms.moo.nsga2 import NSGA2
    from pymoo.core import mixed
    from pymoo.core.problem import ElementwiseProblem
    from pymoo.core.termination import NoTermination
    from pymoo.core.variable import Choice, Integer

    class Boilers(ElementwiseProblem):
        def _evaluate(self, design, out, *_, **__):
            out["F"], out["G"] = rate(int(design[name]) for name in problem.swept)

    variables = {
        name: Choice(options=list(range(len(values))))
        if problem.inputs[name].is_text
        else Integer(bounds=(0, len(values) - 1))
        for name, values in problem.swept.items()
    }
    repeats = mixed.MixedVariableDuplicateElimination()
    algorithm = NSGA2(
        pop_size=_POPULATION,
        sampling=mixed.MixedVariableSampling(),
        mating=mixed.MixedVariableMating(eliminate_duplicates=repeats),
        eliminate_duplicates=repeats,
    )
    boilers = Boilers(vars=variables, n_obj=len(problem.objectives), n_ieq_constr=1)
    algorithm.setup(boilers, seed=seed, termination=NoTermination())
    rate = OneAtATime(problem)
    while True:
        algorithm.next()
        if trace := rate.trace_if(is_done):
            return trace


def optuna_nsga2(problem, seed, is_done):
    import optuna

    def objective(trial):
        scores, violation = rate(suggest_indices(problem, trial))
        trial.set_constraint("violation_size", violation)
        return scores

    optuna.logging.set_verbosity(optuna.logging.WARNING)
    sampler = optuna.samplers.NSGAIISampler(seed=seed, population_size=_POPULATION)
    study = optuna.create_study(directions=["minimize"] * len(problem.objectives), sampler=sampler)
    rate = OneAtATime(problem)
    while True:
        study.optimize(objective, n_trials=_POPULATION)
        if trace := rate.trace_if(is_done):
            return trace


_PEERS = {"pymoo mixed-variable NSGA-II": pymoo_nsga2, "Optuna NSGA-II": optuna_nsga2}


@functools.cache
def _our_time_to_goal():
    """The median seconds and evaluations."""
    search = read_study(MAIN_STUDY).search
    traces = [timed_search(search.engine, search.evaluations, seed) for seed in THREE_SEEDS]
    counts = [yardstick(MAIN_STUDY).designs_to_reach(_GOAL, trace) for trace in traces]
    if None in counts:
        raise RuntimeError(f"the default search did not reach {_GOAL:.0%}")
    return median(t.seconds[n - 1] for t, n in zip(traces, counts, strict=True)), median(counts)


@functools.cache
def _peer_search(peer):
    patience_s = _PATIENCE * _our_time_to_goal()[0]
    return fresh(_search_main_study, peer, yardstick(MAIN_STUDY), patience_s)


def _search_main_study(peer, measure, patience_s):
    def is_done(trace):
        if len(trace) < _GRID_RIVAL_EVALUATIONS:
            return False
        return trace.seconds[-1] > patience_s or measure.share(trace) >= _GOAL

    return peer(warmed_problem(MAIN_STUDY), 1, is_done)


def sooner():
    """Time to 99 % of the main study's exact hypervolume: our median of 3 seeds, a peer's one."""
    measure, (ours_s, evaluations), rows = yardstick(MAIN_STUDY), _our_time_to_goal(), []
    work = f"99 % of the hypervolume, in {evaluations:,} evaluations"
    for name, peer in _PEERS.items():
        trace = _peer_search(peer)
        reached = measure.designs_to_reach(_GOAL, trace)
        count = reached or len(trace)
        progress = f"{name}, {percent(measure.share(trace, count))} in {count:,}"
        rows.append(race(work, ours_s, progress, trace.seconds[count - 1], _SOONER, not reached))
    return table(RACE, rows)


def exact():
    """The main study's whole grid on one worker, against 10,000 evaluations by pymoo."""
    ours, peer = grid(MAIN_STUDY), _peer_search(pymoo_nsga2)
    work = f"The exact front of {ours.designs:,} designs"
    count = _GRID_RIVAL_EVALUATIONS
    time_row = race(work, ours.seconds, f"pymoo, {count:,} evaluations", peer.seconds[count - 1], 1)
    target = (f"under {_MOST_GRID_MB:,} MB", verdict(ours.peak_mb < _MOST_GRID_MB))
    return table(
        RACE, [time_row, ("Its peak memory", f"{ours.peak_mb:.0f} MB", *[""] * 3, *target)]
    )
