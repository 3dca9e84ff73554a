"""The fire-tube boiler: a horizontal dry-back shell boiler with one furnace."""

from objectives.boilers.firetube.model import Firetube

__all__ = ["Firetube"]
