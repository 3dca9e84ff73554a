"""What a simulation is asked to do, and what it finds."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from objectives.arrays import Floats
from objectives.plant import Conditions
from objectives.units import HOUR_S


@dataclass(frozen=True)
class Trial:
    """A cold start, and the steaming that follows it."""

    conditions: Callable[[float], Conditions]
    """Against seconds from the start."""
    initial_k: float
    duration_s: float | None = None
    """Without it, the trial ends ``steaming_s`` after the operating pressure is reached."""
    steaming_s: float = HOUR_S
    loads: tuple[float, float] = (0.5, 1.0)
    """Shares of the peak demand before and after the load step."""
    step_after_s: float = HOUR_S / 2
    """From reaching the operating pressure."""
    longest_step_s: float = 60.0
    """Of the integrator, so that it steps over no brief change in the conditions."""


@dataclass(frozen=True)
class Trace:
    columns: Mapping[str, Floats]
    """The record. Each name ends in its unit, and the first is ``time_min``."""
    time_to_boil_s: float | None
    """To the boiling point of open water at the site."""
    time_to_pressure_s: float | None
    evaporated_kg: float
    """Through the outlet and safety valves, with what flashes when a shut vessel is blown down."""
    relieved_kg: float
    """The part of that which left through the safety valves."""
    stopped_because: str | None
    """Why the trial ended early, if it did."""
