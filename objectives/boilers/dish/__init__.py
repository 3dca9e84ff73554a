"""The dish boiler: paraboloidal mirrors, each with a small boiler at its focus."""

from objectives.boilers.dish.model import Dish

__all__ = ["Dish"]
