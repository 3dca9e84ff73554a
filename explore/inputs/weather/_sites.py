"""The built-in sites: three of NREL's typical years that pvlib ships."""

from __future__ import annotations

import re
from importlib import metadata
from pathlib import Path

_FILES = {"miami": "12839.tm2", "greensboro": "723170TYA.CSV", "sand-point": "703165TY.csv"}

BUILTIN_SITES = tuple(_FILES)


def builtin_site_file(name: str) -> Path | None:
    """The weather file of a built-in site, or None if ``name`` is not one.

    >>> builtin_site_file("Sand Point").name
    '703165TY.csv'
    """
    file_name = _FILES.get(re.sub(r"[\s_]+", "-", name.strip().casefold()))
    if file_name is None:
        return None
    return Path(str(metadata.distribution("pvlib").locate_file(f"pvlib/data/{file_name}")))
