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
        with draft.open("r+b") as file:
            os.fsync(file.fileno())
        _move(draft, path)
    finally:
        draft.unlink(missing_ok=True)


def _move(draft: Path, path: Path) -> None:
    # Windows refuses to replace a file while a notebook or a virus scanner is reading it.
    for delay in _RETRY_DELAYS_S:
        try:
            draft.replace(path)
        except PermissionError:
            time.sleep(delay)
        else:
            return
    draft.replace(path)
