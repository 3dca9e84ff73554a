"""A pack's folder. Nothing in it that someone has typed is ever lost."""

from __future__ import annotations

import hashlib
import itertools
import json
import shutil
from collections.abc import Iterable, Mapping
from contextlib import ExitStack
from pathlib import Path

from explore.errors import InputError
from explore.store.atomic import replacing

RECORD = "design.json"


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def check_free(folder: Path, names: Iterable[str], overwrite: bool) -> None:
    if folder.exists() and not folder.is_dir():
        raise InputError("this is a file", "Give a folder for the pack", folder)
    present = [name for name in names if (folder / name).exists()]
    if present and not overwrite:
        cause = f"the folder already holds {', '.join(present)}"
        raise InputError(cause, "Give another folder, or add --overwrite", folder)
    for name in present:
        # Windows locks a file that Excel has open. Find that out before replacing the others.
        (folder / name).open("r+b").close()


def write_files(folder: Path, files: Mapping[str, bytes | None]) -> dict[str, Path]:
    """Write each file, or remove it if it is None. Gives the copies kept of edited files."""
    folder.mkdir(parents=True, exist_ok=True)
    with ExitStack() as drafts:
        for name, content in files.items():
            if content is not None:
                drafts.enter_context(replacing(folder / name)).write_bytes(content)
        kept = {name: _keep_copy(folder / name) for name in _edited(folder, files)}
    for name, content in files.items():
        if content is None:
            (folder / name).unlink(missing_ok=True)
    return kept


def _edited(folder: Path, names: Iterable[str]) -> list[str]:
    """The files that are not as the last pack left them. With no record of it, that is all."""
    try:
        record = (folder / RECORD).read_bytes()
        written = {**json.loads(record)["files"], RECORD: digest(record)}
    except (OSError, ValueError, LookupError, TypeError):
        written = {}
    present = [folder / name for name in names if (folder / name).exists()]
    return [path.name for path in present if digest(path.read_bytes()) != written.get(path.name)]


def _keep_copy(path: Path) -> Path:
    copies = (path.with_stem(f"{path.stem}-edited-{number}") for number in itertools.count(1))
    copy = next(copy for copy in copies if not copy.exists())
    shutil.copy2(path, copy)
    return copy
