"""The friction boiler: shaft power rubbed into heat on the end of a shut drum."""

from objectives.boilers.friction.model import Friction

__all__ = ["Friction"]
