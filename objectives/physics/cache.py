"""A disk cache for tables that are slow to build: importing CoolProp alone takes seconds."""

from __future__ import annotations

import contextlib
import functools
import hashlib
import inspect
import os
import uuid
import zipfile
from collections.abc import Callable
from importlib import metadata
from pathlib import Path

import numpy as np
import platformdirs

from objectives.arrays import Floats

Table = dict[str, Floats]


def cache_folder() -> Path:
    chosen = os.environ.get("BOILER_EXPLORE_CACHE")
    return Path(chosen) if chosen else platformdirs.user_cache_path("boiler-explore")


def coolprop_table(build: Callable[[], Table]) -> Callable[[], Table]:
    """Keep a table on disk, keyed by CoolProp's version and the source of the builder's module."""

    @functools.cache
    @functools.wraps(build)
    def load() -> Table:
        recipe = Path(inspect.getfile(build)).read_bytes() + metadata.version("CoolProp").encode()
        name = f"{build.__name__.strip('_')}-{hashlib.sha256(recipe).hexdigest()[:16]}.npz"
        return stored_table(name, build)

    return load


def stored_table(file_name: str, build: Callable[[], Table]) -> Table:
    """Read a table from the cache, or build it and try to keep it. A broken cache is no error."""
    path = cache_folder() / file_name
    with (
        contextlib.suppress(OSError, ValueError, EOFError, zipfile.BadZipFile),
        path.open("rb") as file,
    ):
        return dict(np.load(file))
    table = build()
    # Written aside and renamed, so that a second process never reads half a file.
    draft = path.with_suffix(f".{uuid.uuid4().hex}.npz")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        np.savez(draft, allow_pickle=False, **table)
        draft.replace(path)
    except OSError:
        with contextlib.suppress(OSError):
            draft.unlink()
    return table
