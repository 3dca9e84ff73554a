"""The Parquet files under ``designs/``.

Each part carries the counts for its own designs, so rows and counts change in one atomic step.
"""

from __future__ import annotations

import json
import time
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from explore.errors import InputError
from explore.store.atomic import replacing
from explore.store.manifest import DESIGNS

if TYPE_CHECKING:
    from explore.search.ledger import Batch

BOOKKEEPING = "search."
TRIAL, PHASE, INDEX = (f"{BOOKKEEPING}{name}" for name in ("trial", "phase", "index."))

_TALLY_KEY = b"boiler-explore"
_SAVE_EVERY_S = 1.0
_PART_ROWS = 10_000


@dataclass(frozen=True)
class Tally:
    """Counts over every design rated, whether or not its row was kept."""

    rated: int = 0
    feasible: int = 0
    broken_limits: Counter[str] = field(default_factory=Counter)

    def plus(self, rated: int, feasible: int, broken_limits: dict[str, int]) -> Tally:
        broken = self.broken_limits + Counter(broken_limits)
        return Tally(self.rated + rated, self.feasible + feasible, broken)


class PartWriter:
    """Saves about once a second. The last part grows until it is full, so files stay few."""

    def __init__(self, folder: Path, swept: list[str]) -> None:
        self._folder = folder / DESIGNS
        self._index_columns = [f"{INDEX}{column}" for column in swept]
        self._number = 0
        self._tables: list[pa.Table] = []
        self._tally = Tally()
        self._unsaved = False
        self._saved_at = -np.inf

    def record(self, batch: Batch) -> None:
        ratings = batch.ratings
        broken = {why: int(np.count_nonzero(size)) for why, size in ratings.faults.items()}
        tally = self._tally.plus(len(ratings), int(ratings.feasible.sum()), broken)
        # Assigned together, so that Ctrl-C cannot part the rows from their counts.
        self._tables, self._tally, self._unsaved = self._tables_with(batch), tally, True

        full = batch.keep_only is None and tally.rated >= _PART_ROWS
        if full or time.monotonic() - self._saved_at >= _SAVE_EVERY_S:
            self.save()
        if full:
            self._number, self._tables, self._tally = self._number + 1, [], Tally()

    def save(self) -> None:
        if not self._unsaved:
            return
        table = _joined(self._tables).combine_chunks()
        self._tables = [table]
        table = table.replace_schema_metadata({_TALLY_KEY: json.dumps(vars(self._tally))})
        # Python opens the file, since Arrow would take some folder names for addresses.
        path = self._folder / f"part-{self._number:05d}.parquet"
        with replacing(path) as draft, draft.open("wb") as file:
            pq.write_table(table, file, write_page_checksum=True)
        self._unsaved, self._saved_at = False, time.monotonic()

    def _tables_with(self, batch: Batch) -> list[pa.Table]:
        if batch.keep_only is None:
            return [*self._tables, self._table(batch, np.arange(len(batch.trials)))]
        joining = np.flatnonzero(np.isin(batch.trials, batch.keep_only))
        if not len(joining):
            return self._tables
        table = _joined([*self._tables, self._table(batch, joining)]).combine_chunks()
        return [table.filter(np.isin(table[TRIAL].to_numpy(), batch.keep_only))]

    def _table(self, batch: Batch, rows: np.ndarray) -> pa.Table:
        indices = batch.indices[rows].astype(np.int32)
        return pa.table(
            {
                **batch.ratings.take(rows).to_columns(),
                TRIAL: batch.trials[rows].astype(np.int64),
                PHASE: pa.repeat(batch.phase, len(rows)),
                **dict(zip(self._index_columns, indices.T, strict=True)),
            }
        )


def read_parts(folder: Path) -> tuple[pa.Table | None, Tally]:
    """The stored rows in order of trial, or None before the first batch, and the counts."""
    tables, tally = [], Tally()
    for path in sorted((folder / DESIGNS).glob("part-*.parquet")):
        try:
            part = pq.ParquetFile(
                pa.BufferReader(path.read_bytes()), page_checksum_verification=True
            )
            tally = tally.plus(**json.loads(part.schema_arrow.metadata[_TALLY_KEY]))
            tables.append(part.read())
        except (OSError, pa.ArrowException, ValueError, LookupError, TypeError) as error:
            fix = "Restore it from a copy, or move it away to open the rest of the run"
            raise InputError("the file is damaged", fix, file=path) from error
    return (_joined(tables) if tables else None), tally


def _joined(tables: list[pa.Table]) -> pa.Table:
    # A count is stored as a float in any batch where it could not be calculated.
    return pa.concat_tables(tables, promote_options="permissive")
