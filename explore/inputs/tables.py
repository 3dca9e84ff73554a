"""The one place where users' tables are read."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from explore.errors import InputError
from explore.inputs import numbers
from explore.inputs.messages import blame
from explore.inputs.text import read_text

_DELIMITERS = "\t;,"
_MOST_TITLE_ROWS = 30
# A spreadsheet's error, such as #N/A, #DIV/0! or #¿NOMBRE?, is a cell and no comment.
_COMMENT = re.compile(r"#(?!N/[AD]$|[¡¿]?[A-Z/0]+[!?]$)")


@dataclass(frozen=True)
class Row:
    line: int
    cells: dict[str, str]

    def __getitem__(self, column: str) -> str:
        """The cell's text; empty if the table has no such column."""
        return self.cells.get(column, "")


@dataclass(frozen=True)
class Table:
    """Cells as text. Column names are in lower case, with underscores for spaces."""

    path: Path
    delimiter: str
    columns: Sequence[str]
    rows: Sequence[Row]

    def at(self, row: Row, column: str = "") -> AbstractContextManager[None]:
        """Input errors raised inside name this file and the row's line, and any column."""
        return blame(f"line {row.line}, {column}" if column else f"line {row.line}", self.path)

    def decimal_mark(self, column: str) -> str | None:
        cells = [row[column] for row in self.rows]
        if self.delimiter == "," and not any("," in cell for cell in cells):
            return "."
        return numbers.decimal_mark_of(cells)


def read_table(path: Path, is_header: Callable[[Sequence[str]], bool], wanted: str) -> Table:
    """A table with commas, semicolons or tabs, from the row that ``is_header`` accepts.

    Title rows, empty rows and comments are passed over. ``wanted`` describes the header.
    """
    text = read_text(path)
    headers = [
        (delimiter, line, names)
        for delimiter in _DELIMITERS
        for line, names in _possible_headers(_rows(text, delimiter, path))
        if is_header(names)
    ]
    if not headers:
        raise InputError("no header row was found", f"Start the table with {wanted}", path)
    # A title can look like a header, but the header names more columns.
    delimiter, header_line, names = max(headers, key=lambda found: sum(map(bool, found[2])))
    columns = [name for name in names if name]
    if twice := [name for name in columns if columns.count(name) > 1]:
        raise InputError(f"two columns are named {twice[0]}", "Rename or remove one", path)

    rows = []
    width = max(place for place, name in enumerate(names) if name) + 1
    for line, cells in _rows(text, delimiter, path):
        if line <= header_line:
            continue
        if any(cells[width:]):
            fix = "Name every column, and put quotes round a value that holds a comma"
            raise InputError("the row has more cells than the header", fix, path, f"line {line}")
        rows.append(Row(line, dict(zip(names, cells, strict=False))))
    return Table(path, delimiter, columns, rows)


def _rows(text: str, delimiter: str, path: Path) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        for cells in reader:
            trimmed = [cell.strip() for cell in cells]
            if any(trimmed) and not _COMMENT.match(trimmed[0]):
                yield reader.line_num, trimmed
    except csv.Error as error:
        fix = "Look for a quote that is never closed"
        raise InputError(f"this is not a table ({error})", fix, path) from None


def _possible_headers(rows: Iterator[tuple[int, list[str]]]) -> Iterator[tuple[int, list[str]]]:
    for line, cells in islice(rows, _MOST_TITLE_ROWS):
        if not any(map(numbers.is_number, cells)):
            yield line, ["_".join(cell.casefold().split()) for cell in cells]
