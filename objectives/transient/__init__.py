"""One balance of water, steam and metal over time, for every model."""

from objectives.transient.integrate import simulate
from objectives.transient.trial import Trace, Trial

__all__ = ["Trace", "Trial", "simulate"]
