"""Tables as CSV that is safe to open in a spreadsheet."""

from __future__ import annotations

import re
from pathlib import Path
from typing import TYPE_CHECKING

from explore.store.atomic import replacing

if TYPE_CHECKING:
    import pandas as pd

_FORMULA_OR_DATE = re.compile(r"\s*[=+\-@]|[\t\r]|\d+([-/:]\d+)+$")


def csv_text(table: pd.DataFrame) -> str:
    """Numbers keep every digit. Text that would be read as a formula or a date gets a ``'``."""
    texts = table.select_dtypes(exclude=["number", "bool"])
    guarded = table.assign(**{column: texts[column].map(_as_text) for column in texts})
    return guarded.rename(columns=_as_text).to_csv(index=False, lineterminator="\n")


def csv_bytes(table: pd.DataFrame) -> bytes:
    text = csv_text(table)
    # Excel needs the byte-order mark to read accents; other readers are better off without it.
    return text.encode("utf-8" if text.isascii() else "utf-8-sig")


def write_csv(table: pd.DataFrame, path: Path) -> None:
    with replacing(path) as draft:
        draft.write_bytes(csv_bytes(table))


def _as_text(cell: object) -> object:
    return f"'{cell}" if isinstance(cell, str) and _FORMULA_OR_DATE.match(cell) else cell
