"""pymoo's and Optuna's NSGA-II as a user would script them, around our model's quickest call."""

import functools
import time
from statistics import median

import numpy as np

from explore.search.adapters import suggest_indices
from tests.benchmarks.fronts import THREE_SEEDS
from tests.benchmarks.hypervolume import Trace
from tests.benchmarks.measuring import RACE, fresh, race, table, verdict
from tests.benchmarks.searches import (
    MAIN_STUDY,
    grid,
    read_study,
    timed_search,
    warmed_problem,
    yardstick,
)

_GOAL = 0.99
_MOST_EVALUATIONS = 10_000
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
def _peer_search(peer, seed):
    # pymoo's first seed goes the whole way, as its time is also the one that the grid must beat.
    stop_by = None if (peer, seed) == (pymoo_nsga2, 1) else yardstick(MAIN_STUDY)
    return fresh(_search_main_study, peer, seed, stop_by)


def _search_main_study(peer, seed, stop_by):
    def is_done(trace):
        return len(trace) >= _MOST_EVALUATIONS or (stop_by and stop_by.share(trace) >= _GOAL)

    return peer(warmed_problem(MAIN_STUDY), seed, is_done)


def sooner():
    """Time to 99 % of the main study's exact hypervolume, median of 3 seeds."""
    search = read_study(MAIN_STUDY).search
    ours = [timed_search(search.engine, search.evaluations, seed) for seed in THREE_SEEDS]
    ours_s, ours_failed, ours_count = _to_goal(ours)
    if ours_failed:
        raise RuntimeError(f"the default search did not reach {_GOAL:.0%}")
    rows = []
    for name, peer in _PEERS.items():
        peer_s, gave_up, count = _to_goal([_peer_search(peer, seed) for seed in THREE_SEEDS])
        peer_work = f"{name}, {'short of it after' if gave_up else 'in'} {count:,} evaluations"
        work = f"99 % of the hypervolume, in {ours_count:,} evaluations"
        rows.append(race(work, ours_s, peer_work, peer_s, 20, gave_up))
    return table(RACE, rows)


def _to_goal(traces):
    """The median seconds, whether they are only a lower bound, and the median evaluations."""
    reached = [yardstick(MAIN_STUDY).designs_to_reach(_GOAL, trace) for trace in traces]
    counts = [count or len(trace) for count, trace in zip(reached, traces, strict=True)]
    seconds = [trace.seconds[count - 1] for count, trace in zip(counts, traces, strict=True)]
    cut_short = [s for s, count in zip(seconds, reached, strict=True) if count is None]
    return median(seconds), any(s <= median(seconds) for s in cut_short), median(counts)


def exact():
    """The main study's whole grid on one worker, against 10,000 evaluations by pymoo."""
    ours, peer = grid(MAIN_STUDY), _peer_search(pymoo_nsga2, 1)
    work = f"The exact front of {ours.designs:,} designs"
    time_row = race(work, ours.seconds, f"pymoo, {len(peer):,} evaluations", peer.seconds[-1], 1)
    target = (f"under {_MOST_GRID_MB:,} MB", verdict(ours.peak_mb < _MOST_GRID_MB))
    return table(
        RACE, [time_row, ("Its peak memory", f"{ours.peak_mb:.0f} MB", *[""] * 3, *target)]
    )
