"""One front needs the same code on every machine that rates a part of it."""

from __future__ import annotations

import functools
import hashlib
from collections.abc import Mapping
from importlib import metadata
from pathlib import Path

import objectives
from explore.errors import InputError

Versions = Mapping[str, str | None]

_LIBRARIES = ("boiler-explore", "CoolProp", "fluids", "numba", "numpy", "pvlib", "scipy")


@functools.cache
def installed() -> Versions:
    # Installs from two commits can share a version number, so the models' source counts too.
    digest = hashlib.sha256()
    for path in sorted(Path(objectives.__file__).parent.rglob("*"), key=Path.as_posix):
        if path.suffix in (".py", ".toml"):
            digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    versions = {library: metadata.version(library) for library in _LIBRARIES}
    return {**versions, "boiler-explore's models": digest.hexdigest()[:8]}


def require_alike(ours: Versions, theirs: Versions, place: str) -> None:
    for name, version in ours.items():
        if (other := theirs.get(name)) != version:
            has = f"{name} {other}" if other else f"no {name}"
            cause = f"{place} has {has}, and this machine has {version}"
            fix = "Install the same versions everywhere, and restart the cluster"
            raise InputError(cause, fix, key="--scheduler")
