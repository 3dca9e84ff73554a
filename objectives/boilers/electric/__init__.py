"""The electric boiler: sheathed resistance elements in a plain drum."""

from objectives.boilers.electric.model import Electric

__all__ = ["Electric"]
