"""The Parquet files under ``designs/``.

Each part carries the counts for its own designs, so rows and counts change in one atomic step.
"""

from __future__ import annotations

import json
import time
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from explore.errors import InputError
from explore.search.rated import Rated, Tally
from explore.store.atomic import replacing
from explore.store.manifest import DESIGNS
from objectives.arrays import Ints

BOOKKEEPING = "search."
TRIAL, PHASE, INDEX = (f"{BOOKKEEPING}{name}" for name in ("trial", "phase", "index."))

_TALLY_KEY = b"boiler-explore"
_SAVE_EVERY_S = 1.0
_PART_ROWS = 10_000


class PartWriter:
    """Saves about once a second. The last part grows until it is full, so files stay few."""

    def __init__(self, folder: Path, swept: list[str]) -> None:
        self._folder = folder / DESIGNS
        self._index_columns = [f"{INDEX}{column}" for column in swept]
        self._number = 0
        self._saved: pa.Table | None = None
        self._unsaved: list[_Batch] = []
        self._saved_at = -np.inf

    def add(self, rated: Rated, trials: Ints, phase: str) -> None:
        self._unsaved.append(_Batch(rated, trials, phase))
        rows = len(self._saved or ()) + sum(len(batch.trials) for batch in self._unsaved)
        if rows >= _PART_ROWS:
            self.save()
            self._number, self._saved = self._number + 1, None
        self._save_if_due()

    def replace(self, leaders: Rated, trials: Ints) -> None:
        self._saved, self._unsaved = None, [_Batch(leaders, trials, "search")]
        self._save_if_due()

    def save(self) -> None:
        if not self._unsaved:
            return
        tables = [*([self._saved] if self._saved else []), *map(self._table, self._unsaved)]
        tally = sum(map(_tally_of, tables), start=Tally())
        table = _with_tally(_joined(tables).combine_chunks(), tally)
        # Python opens the file, since Arrow would take some folder names for addresses.
        path = self._folder / f"part-{self._number:05d}.parquet"
        with replacing(path) as draft, draft.open("wb") as file:
            pq.write_table(table, file, write_page_checksum=True)
        # Assigned together, so that after Ctrl-C no row is saved twice.
        self._saved, self._unsaved, self._saved_at = table, [], time.monotonic()

    def _save_if_due(self) -> None:
        if time.monotonic() - self._saved_at >= _SAVE_EVERY_S:
            self.save()

    def _table(self, batch: _Batch) -> pa.Table:
        rated = batch.rated
        columns = {
            **rated.columns,
            TRIAL: batch.trials.astype(np.int64),
            PHASE: pa.repeat(batch.phase, len(batch.trials)),
            **dict(zip(self._index_columns, rated.indices.astype(np.int32).T, strict=True)),
        }
        return _with_tally(pa.table(columns), rated.tally)


class _Batch(NamedTuple):
    rated: Rated
    trials: Ints
    phase: str


def _with_tally(table: pa.Table, tally: Tally) -> pa.Table:
    return table.replace_schema_metadata({_TALLY_KEY: json.dumps(vars(tally))})


def _tally_of(table: pa.Table) -> Tally:
    return Tally(**json.loads(table.schema.metadata[_TALLY_KEY]))


def read_parts(folder: Path) -> tuple[pa.Table | None, Tally]:
    """The stored rows in order of trial, or None before the first batch, and the counts."""
    tables, tally = [], Tally()
    for path in sorted((folder / DESIGNS).glob("part-*.parquet")):
        try:
            part = pq.ParquetFile(
                pa.BufferReader(path.read_bytes()), page_checksum_verification=True
            )
            tables.append(part.read())
            tally += _tally_of(tables[-1])
        except (OSError, pa.ArrowException, ValueError, LookupError, TypeError) as error:
            fix = "Restore it from a copy, or move it away to open the rest of the run"
            raise InputError("the file is damaged", fix, file=path) from error
    return (_joined(tables) if tables else None), tally


def _joined(tables: list[pa.Table]) -> pa.Table:
    # A count is stored as a float in any batch where it could not be calculated.
    return pa.concat_tables(tables, promote_options="permissive")
