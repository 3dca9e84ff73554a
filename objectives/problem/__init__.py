"""A model on a duty, with a countable space of designs, objectives and limits."""

from objectives.problem.model_error import ModelError
from objectives.problem.problem import Problem
from objectives.problem.ratings import Ratings

__all__ = ["ModelError", "Problem", "Ratings"]
