"""One of our figures beside an outside one."""

from dataclasses import dataclass

MEASURED = "measured"
FITTED = "measured, and used for fitting"
PLAUSIBILITY = "measured; a plausibility bound only"
PUBLISHED = "published example"
PROGRAM = "another program"
GENERAL = "general knowledge"


@dataclass(frozen=True)
class Comparison:
    """``theirs`` is one value or a (low, high) range.

    Ours must be ``within`` that many units of it, or within ``share`` of it. A value with neither
    is reported and not judged.
    """

    figure: str
    source: str
    kind: str
    theirs: float | tuple[float, float]
    ours: float
    unit: str
    within: float | None = None
    share: float | None = None

    @property
    def bounds(self):
        low, high = self.theirs if isinstance(self.theirs, tuple) else (self.theirs,) * 2
        if self.share is not None:
            return low * (1 - self.share), high * (1 + self.share)
        if self.within is not None:
            return low - self.within, high + self.within
        return (low, high) if isinstance(self.theirs, tuple) else None


def assert_all_hold(comparisons):
    judged = [one for one in comparisons if one.bounds is not None]
    assert judged
    misses = [one for one in judged if not one.bounds[0] <= one.ours <= one.bounds[1]]
    assert not misses, "\n".join(map(str, misses))
