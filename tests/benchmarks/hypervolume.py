"""What a search tried, and its share of the exact front's hypervolume."""

import bisect
from dataclasses import dataclass

import moocore
import numpy as np

from explore.decide.comparing import REFERENCE
from objectives import units

_ROUNDING = 1e-12


@dataclass(frozen=True)
class Trace:
    """A row for each design rated, in the order of trial."""

    minimised: np.ndarray
    feasible: np.ndarray
    seconds: np.ndarray
    """When its result was known."""

    @classmethod
    def of(cls, batches):
        """From the objectives, violation sizes and time of each batch."""
        minimised, violations, seconds = zip(*batches, strict=True)
        counts = [len(violation) for violation in violations]
        return cls(np.vstack(minimised), np.hstack(violations) == 0, np.repeat(seconds, counts))

    def __len__(self):
        return len(self.feasible)


class Yardstick:
    """Scales objectives to the exact front's range, with payback capped at the plant's life.

    Unlike ``explore.search.scaling.scaled`` it does not clip, so a design that is worse than the
    whole exact front gets no credit that it has not earned.
    """

    def __init__(self, problem, exact_minimised):
        life = problem.scenario.economics.life_years
        self._caps = [life if one.unit == units.YEARS else np.inf for one in problem.objectives]
        exact = np.minimum(exact_minimised, self._caps)
        self._best, self._range = exact.min(axis=0), np.ptp(exact, axis=0)
        self._varies = self._range > _ROUNDING * np.abs(exact).max(axis=0)
        self._whole = self._hypervolume(exact)

    def share(self, trace, count=None):
        """Of the exact hypervolume, held by the feasible designs among the first ``count``."""
        return self._hypervolume(trace.minimised[:count][trace.feasible[:count]]) / self._whole

    def designs_to_reach(self, share, trace):
        """None if the trace never gets there."""
        counts = range(len(trace) + 1)
        count = bisect.bisect_left(counts, share, key=lambda count: self.share(trace, count))
        return count if count in counts else None

    def _hypervolume(self, minimised):
        if not len(minimised):
            return 0.0
        above_best = np.minimum(minimised, self._caps) - self._best
        places = above_best[:, self._varies] / self._range[self._varies]
        front = moocore.filter_dominated(places)
        return moocore.hypervolume(front, ref=np.full(front.shape[1], REFERENCE))
