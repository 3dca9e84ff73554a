"""The one place where users' tables are read."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from itertools import chain, islice
from pathlib import Path

from explore.errors import InputError
from explore.inputs import numbers
from explore.inputs.messages import blame
from explore.inputs.text import read_text
from explore.inputs.workbooks import is_workbook, read_sheets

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
    """Empty for a workbook."""
    columns: Sequence[str]
    rows: Sequence[Row]

    def at(self, row: Row, column: str = "") -> AbstractContextManager[None]:
        """Input errors raised inside name this file and the row's line, and any column."""
        return blame(f"line {row.line}, {column}" if column else f"line {row.line}", self.path)

    def decimal_mark(self, column: str) -> str | None:
        if not self.delimiter:  # a workbook's numbers say nothing of how its text was typed
            return None
        cells = [row[column] for row in self.rows]
        if self.delimiter == "," and not any("," in cell for cell in cells):
            return "."
        return numbers.decimal_mark_of(cells)


def read_table(
    path: Path,
    is_header: Callable[[Sequence[str]], bool],
    wanted: str,
    sheet_names: Collection[str] = (),
) -> Table:
    """A workbook, or text with commas, semicolons or tabs, from the row that ``is_header`` accepts.

    Title rows, empty rows and comments are passed over. ``wanted`` describes the header.
    A workbook's table is on the sheet with one of ``sheet_names``, or else the only one to fit.
    """
    if is_workbook(path):
        readings = {"": _sheet_rows(path, is_header, sheet_names)}
    else:
        text = read_text(path)
        readings = {delimiter: text_rows(text, delimiter, path) for delimiter in _DELIMITERS}
    tops = {delimiter: list(islice(rows, _MOST_TITLE_ROWS)) for delimiter, rows in readings.items()}
    headers = [
        (delimiter, line, names)
        for delimiter, top in tops.items()
        for line, names in _possible_headers(top)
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
    for line, cells in chain(tops[delimiter], readings[delimiter]):
        if line <= header_line:
            continue
        if delimiter and any(cells[width:]):
            fix = "Name every column, and put quotes round a value that holds a comma"
            raise InputError("the row has more cells than the header", fix, path, f"line {line}")
        rows.append(Row(line, dict(zip(names, cells, strict=False))))
    return Table(path, delimiter, columns, rows)


def _sheet_rows(
    path: Path, is_header: Callable[[Sequence[str]], bool], sheet_names: Collection[str]
) -> Iterator[tuple[int, list[str]]]:
    sheets = {name: list(_filled(enumerate(rows, 1))) for name, rows in read_sheets(path).items()}
    found = [name for name in sheets if name.strip().title() in sheet_names] or [
        name
        for name, rows in sheets.items()
        if any(is_header(names) for _, names in _possible_headers(rows))
    ]
    if len(found) > 1:
        fix = f"Name just one of them {' or '.join(sheet_names)}" if sheet_names else "Keep one"
        raise InputError(f"the table could be on the sheet {' or '.join(found)}", fix, path)
    return iter(sheets[found[0]] if found else [])


def _filled(rows: Iterable[tuple[int, list[str]]]) -> Iterator[tuple[int, list[str]]]:
    for line, cells in rows:
        trimmed = [cell.strip() for cell in cells]
        if any(trimmed) and not _COMMENT.match(trimmed[0]):
            yield line, trimmed


def text_rows(text: str, delimiter: str, path: Path) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        yield from _filled((reader.line_num, cells) for cells in reader)
    except csv.Error as error:
        fix = "Look for a quote that is never closed"
        raise InputError(f"this is not a table ({error})", fix, path) from None


def _possible_headers(rows: Iterable[tuple[int, list[str]]]) -> Iterator[tuple[int, list[str]]]:
    for line, cells in islice(rows, _MOST_TITLE_ROWS):
        if not any(map(numbers.is_number, cells)):
            yield line, ["_".join(cell.casefold().split()) for cell in cells]
