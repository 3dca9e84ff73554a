"""A rated pressure part."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field

from objectives.arrays import Floats, Labels, Values
from objectives.vessel.working import Working


@dataclass(frozen=True)
class Part:
    """What a part may carry, corroded and at metal temperature, and the rule that says so."""

    allowable_gauge_pa: Floats
    rule: str | Labels
    design_gauge_pa: Values | None = None
    """Only for a part that must hold more, or less, than the boiler's design pressure."""
    working: Callable[[], Working] | None = field(default=None, repr=False, compare=False)
    """Called only for a batch of one design, to print its calculation."""
