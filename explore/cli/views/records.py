"""A table as JSON."""

from __future__ import annotations

import json
import math

import pandas as pd

from explore.cli import terminal


def print_records(table: pd.DataFrame, remark: str = "") -> None:
    """A list with an object for each row. "Never" and missing figures are ``null``."""
    known = table.notna() & ~table.isin([math.inf, -math.inf])
    rows = table.astype(object).where(known, None).to_dict("records")
    terminal.data(json.dumps(rows, indent=2, allow_nan=False) + "\n")
    if remark:
        terminal.remark(remark)
