"""Choosing among the designs of a front."""

from explore.decide.landmarks import extremes, knee
from explore.decide.scaling import minimised, scaled

__all__ = ["extremes", "knee", "minimised", "scaled"]
