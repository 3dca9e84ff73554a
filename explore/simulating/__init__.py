"""One design from a cold start: the conditions that it meets, and what it does in them."""

from explore.simulating.simulation import Simulation, simulate

__all__ = ["Simulation", "simulate"]
