"""The trough boiler: parabolic troughs heat oil, which boils water through a tube bundle."""

from objectives.boilers.trough.model import Trough

__all__ = ["Trough"]
