"""A rated pressure part."""

from __future__ import annotations

from dataclasses import dataclass

from objectives.arrays import Floats, Labels, Values


@dataclass(frozen=True)
class Part:
    """What a part may carry, corroded and at metal temperature, and the rule that says so."""

    allowable_gauge_pa: Floats
    rule: str | Labels
    design_gauge_pa: Values | None = None
    """Only for a part that must hold more, or less, than the boiler's design pressure."""
