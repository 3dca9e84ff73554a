"""The shipped boiler models."""

from collections.abc import Mapping

MODELS: Mapping[str, str] = {
    "firetube": "objectives.boilers.firetube:Firetube",
}
"""Each model's ``module:Class``, the same form in which a study names a user's own."""
