"""A calculation as a table that can be checked line by line with a pocket calculator."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence

from explore import wording
from explore.procure.document import Table
from explore.procure.language import Language
from objectives.declare import Quantity
from objectives.units import MM
from objectives.vessel.working import Term

_GENERAL_KNOWLEDGE = " [GK]"
_SYMBOL = re.compile(r"[A-Za-z]\w*", re.ASCII)
_FIGURES = 5
_ONE_LINE = 44  # characters in the table's middle column


def marked(say: Language, english: str, **details: str) -> str:
    """In the pack's language, with a dagger if it rests on general knowledge.

    >>> marked(Language("en"), "Gasket factor [GK]").split()
    ['Gasket', 'factor', '†']
    """
    text = say(english.removesuffix(_GENERAL_KNOWLEDGE), **details)
    return f"{text}\N{NO-BREAK SPACE}†" if english.endswith(_GENERAL_KNOWLEDGE) else text


def arithmetic(say: Language, terms: Sequence[Term]) -> Table:
    """A row for each term. A formula takes the numbers that are printed above it."""
    numbers: dict[str, str] = {}
    rows = []
    for term in terms:
        rows.append((marked(say, term.meaning), _equation(term, numbers), amount(say, term)))
        numbers[term.symbol] = _number(say, term)
    header = (say("Figure"), say("Symbol and formula"), say("Value"))
    return Table(rows, header, widths=(4, 5, 1.7), right=(2,))


def amount(say: Language, term: Term) -> str:
    symbol = wording.unit_symbol(Quantity("", term.unit, ""), "")
    return f"{_number(say, term)}\N{NO-BREAK SPACE}{symbol}".strip()


def _number(say: Language, term: Term) -> str:
    shown = term.unit.from_si(term.value)
    if not math.isfinite(shown):
        return say(wording.NOT_CALCULATED)
    least = 2 if term.unit == MM else 0  # lever arms are small differences of large diameters
    decimals = max(_FIGURES - 1 - math.floor(math.log10(abs(shown) or 1)), least)
    text = say.number(shown, decimals)
    return text.rstrip("0").removesuffix(".") if decimals else text


def _equation(term: Term, numbers: dict[str, str]) -> str:
    if not term.formula:
        return term.symbol
    filled = _SYMBOL.sub(lambda symbol: numbers.get(symbol[0], symbol[0]), term.formula)
    in_symbols, in_numbers = f"{term.symbol} = {term.formula}", f"= {filled}"
    between = " " if len(in_symbols + in_numbers) < _ONE_LINE else "\n"
    return in_symbols + between + in_numbers
