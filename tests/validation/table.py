"""Write the table of docs/validation.md afresh: ``python -m tests.validation.table``."""

import importlib
import math
import re
from pathlib import Path

from tests.validation import evidence

PAGE = Path(__file__).parents[2] / "docs" / "validation.md"
HEADER = "| Figure | Source | Evidence | Theirs | Ours | Difference |\n|---|---|---|--:|--:|--:|\n"
_STRONGEST_FIRST = (
    evidence.MEASURED,
    evidence.FITTED,
    evidence.PLAUSIBILITY,
    evidence.PUBLISHED,
    evidence.PROGRAM,
    evidence.GENERAL,
)
_DIFFERENCE_UNITS = {"°C": "K", "K": "K", "%": "points", "points": "points"}


def all_comparisons():
    found = []
    for path in sorted(Path(__file__).parent.glob("test_*.py")):
        module = importlib.import_module(f"tests.validation.{path.stem}")
        for name in ("comparisons", "slow_comparisons"):
            found += getattr(module, name, list)()
    return sorted(found, key=lambda one: _STRONGEST_FIRST.index(one.kind))


def row(one):
    ends = one.theirs if isinstance(one.theirs, tuple) else (one.theirs,)
    theirs = f"{' to '.join(map(_number, ends))} {one.unit}"
    cells = (one.figure, one.source, one.kind, theirs, f"{_number(one.ours)} {one.unit}")
    return "| " + " | ".join(cell.strip() for cell in (*cells, _difference(one, ends))) + " |\n"


def _number(value):
    """
    >>> _number(3189.4), _number(0.46512), _number(150.0)
    ('3,189', '0.4651', '150')
    """
    decimals = max(3 - math.floor(math.log10(abs(value))), 0) if value else 0
    text = f"{value:,.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def _difference(one, ends):
    nearest = min(max(one.ours, ends[0]), ends[-1])
    if len(ends) == 2 and nearest == one.ours:
        return "within"
    if one.unit in _DIFFERENCE_UNITS or nearest == 0:
        return f"{one.ours - nearest:+z.1f} {_DIFFERENCE_UNITS.get(one.unit, one.unit)}"
    return f"{100 * (one.ours / nearest - 1):+z.1f} %"


def main():
    table = HEADER + "".join(map(row, all_comparisons()))
    text = PAGE.read_text(encoding="utf-8")
    PAGE.write_text(re.sub(r"(?m)^\| Figure .*\n(\|.*\n)*", lambda _: table, text), "utf-8")


if __name__ == "__main__":
    main()
