"""Writing a run, so that it opens however the search ends."""

from __future__ import annotations

import dataclasses
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING

from explore.search.engines import OPTIMISERS
from explore.store.atomic import replacing
from explore.store.csv_text import write_csv
from explore.store.folders import claim_folder
from explore.store.manifest import Manifest, Status
from explore.store.parts import PartWriter
from explore.store.stored_run import Run

if TYPE_CHECKING:
    from explore.inputs import Study


class RunWriter:
    def __init__(self, folder: Path, manifest: Manifest) -> None:
        self.folder = folder
        self._manifest = manifest
        self.parts = PartWriter(folder, manifest.swept)

    def save_front(self, draw: Callable[[Run, Path], None]) -> None:
        self.parts.save()
        stored = Run(self.folder)
        write_csv(stored.front, self.folder / "front.csv")
        with replacing(self.folder / "front.png") as draft:
            draw(stored, draft)
        if stored.engine in OPTIMISERS and OPTIMISERS[stored.engine].is_optuna:
            from explore.store.journal import write_journal

            write_journal(stored, self._manifest.budget, self.folder / "optuna-journal.log")

    def mark(self, status: Status) -> None:
        self.parts.save()
        dataclasses.replace(self._manifest, status=status).write(self.folder)


@contextmanager
def new_run(study: Study, out: str | Path | None) -> Iterator[RunWriter]:
    """Start a run's folder, and on leaving save what was rated and record how it ended."""
    writer = RunWriter(claim_folder(study.name, out), Manifest.starting(study))
    study.write(writer.folder)
    writer.mark("running")  # from here on the folder is a run
    try:
        yield writer
    except BaseException as error:
        with suppress(OSError):  # a full disk must not hide the first error
            writer.mark("failed" if isinstance(error, Exception) else "interrupted")
        raise
    writer.mark("finished")
