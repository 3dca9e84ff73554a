"""The pack's words in each language. English is the key, and ``es/*.toml`` holds the Spanish."""

from __future__ import annotations

import functools
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from importlib import resources
from typing import Any

from explore import wording
from objectives.declare import Quantity

LANGUAGES = ("en", "es")


@dataclass(frozen=True)
class Language:
    """Call it with the toolkit's own words. Users' text goes in only as a detail.

    >>> Language("en")("{count} tubes", count=12)
    '12 tubes'
    """

    code: str
    missing: set[str] = field(default_factory=set)
    """What was asked for and has no translation, as with a user's own model. It stays English."""

    def __call__(self, english: str, /, **details: Any) -> str:
        text = english
        if self.code != "en" and english:
            text = _catalogue(self.code).get(english, "")
            if not text:
                self.missing.add(text := english)
        return text.format_map(details) if details else text

    def name(self, declared_name: str) -> str:
        """Of an input, an output or a pressure part."""
        return self(wording.heading(declared_name))

    def value(self, text: str) -> str:
        """A text value, such as "corrugated". Grades and sizes are the same in every language."""
        return text if self.code == "en" else _catalogue(self.code).get(text, text)

    def number(self, value: float, decimals: int = 0) -> str:
        """With a decimal point, and thin spaces between thousands, which nobody can misread.

        >>> Language("es").number(12345.678, 1).split()
        ['12', '345.7']
        """
        return _spaced(f"{value:z,.{decimals}f}")

    def amount(self, quantity: Quantity, shown: Any, currency: str = "", digits: int = 4) -> str:
        """A value as a front's column holds it, with its unit."""
        if isinstance(shown, str):
            return self.value(shown)
        (number,) = wording.numbers(quantity, [shown], digits)
        if number in (wording.NEVER, wording.NOT_CALCULATED):
            return self(number)
        symbol = self.value(wording.unit_symbol(quantity, "{}")).format(currency)
        return _spaced(number) + (symbol if symbol in ("", "°") else f"\N{NO-BREAK SPACE}{symbol}")


def _spaced(number: str) -> str:
    return number.replace(",", "\N{NARROW NO-BREAK SPACE}")


@functools.cache
def _catalogue(code: str) -> Mapping[str, str]:
    files = sorted(resources.files(__package__).joinpath(code).iterdir(), key=lambda f: f.name)
    return {
        english: translated
        for file in files
        for english, translated in tomllib.loads(file.read_text(encoding="utf-8")).items()
    }
