"""Conversion between typed units, through Pint with a short list of our own definitions."""

from __future__ import annotations

import functools
import re
import unicodedata
from importlib import resources
from typing import Any

from explore.errors import InputError
from objectives.units import ZERO_CELSIUS_K

_TEMPERATURE_SCALES = {  # kelvin in a degree, and kelvin at the scale's zero
    "k": (1.0, 0.0),
    "c": (1.0, ZERO_CELSIUS_K),
    "f": (5 / 9, ZERO_CELSIUS_K - 32 * 5 / 9),
}
_POWER = re.compile(r"([a-z]+(?:2o)?)\^?([23]?)")


def tidy(unit: str) -> str:
    """A typed unit in one spelling.

    >>> tidy("ºC"), tidy("m² · K / W")
    ('degc', 'm2*k/w')
    """
    unit = unicodedata.normalize("NFKC", re.sub("[°º˚]", "deg", unit)).replace("°", "deg")
    return "".join(unit.casefold().replace("**", "^").replace("·", "*").split())


def temperature_scale(unit: str) -> tuple[float, float] | None:
    return _TEMPERATURE_SCALES.get(tidy(unit).removeprefix("deg"))


def factor(unit: str, to: str) -> float | None:
    """How many of ``to`` make one ``unit``; None if it is unknown or measures something else.

    >>> round(factor("lb/h", "kg/h"), 4), factor("m", "kg")
    (0.4536, None)
    """
    if tidy(unit) == tidy(to):
        return 1.0
    if re.search(r"\btons?\b", unit, re.IGNORECASE):
        metric = re.sub(r"\btons?\b", "t", unit, flags=re.IGNORECASE)
        cause = f"{unit!r} is ambiguous, as a ton may be 1000 kg or 2000 lb"
        raise InputError(cause, f'Write "{metric}" for metric tonnes, or give the amount in lb')
    have, want = _parse(tidy(unit)), _parse(tidy(to))
    if have is None or want is None or not have.is_compatible_with(want):
        return None
    return float(have.to(want.units).magnitude)


@functools.cache
def _parse(unit: str) -> Any:
    # Pint's own parser evaluates arithmetic; a unit here is only names, powers, * and /.
    registry = _registry()
    product = registry.Quantity(1.0)
    for operator, part in re.findall(r"(^|[*/])([^*/]*)", unit):
        found = _POWER.fullmatch(part)
        if not found or found[1] not in set(registry):
            return None
        power = int(found[2] or 1)
        product = product * registry.Unit(found[1]) ** (-power if operator == "/" else power)
    return product


@functools.cache
def _registry() -> Any:
    import pint

    text = resources.files(__package__).joinpath("units.txt").read_text(encoding="utf-8")
    return pint.UnitRegistry(text.splitlines())
