"""Files that appear whole or not at all."""

from __future__ import annotations

import os
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

_RETRY_DELAYS_S = (0.02, 0.1, 0.5, 2.0)


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A hidden draft to write, which takes the place of ``path`` once it is safely on disk."""
    draft = path.with_name(f".draft-{path.name}")
    try:
        yield draft
        flush(draft)
        move(draft, path)
    except OSError as error:
        error.filename = error.filename or str(path)  # a full disk names no file
        raise
    finally:
        draft.unlink(missing_ok=True)


def clear_drafts(folder: Path) -> None:
    """Those that a killed writer has left."""
    for draft in filter(Path.is_file, folder.rglob(".draft-*")):
        draft.unlink()


def flush(path: Path) -> None:
    """See a file onto the disk, so that it outlasts a power cut."""
    with path.open("r+b") as file:
        os.fsync(file.fileno())


def move(draft: Path, path: Path) -> None:
    # Windows refuses to replace a file while a notebook or a virus scanner is reading it.
    for delay in _RETRY_DELAYS_S:
        try:
            draft.replace(path)
        except PermissionError:
            time.sleep(delay)
        else:
            return
    draft.replace(path)
