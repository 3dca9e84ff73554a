"""Short names for designs that depend on the design's values alone."""

from __future__ import annotations

import functools
import hashlib
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from objectives.arrays import Labels
from objectives.declare import Designs, Input, Value

# Letters only, so that no spreadsheet reads an ID as a number; no vowels, so that none is a word.
_ALPHABET = np.frombuffer(b"bcdfghjkmnpqrstvwxz", dtype="S1")
_LENGTH = 10


def design_ids(inputs: Iterable[Input], designs: Designs) -> NDArray[np.str_]:
    """One ID for each design, whether its values were swept, fixed or left at their defaults."""
    total = np.full(len(designs), _digest("design"), dtype=np.uint64)
    for declared in inputs:
        column = designs.columns[declared.name]
        if isinstance(column, Labels):
            values, codes = list(column.names), column.codes
        elif (column.view(np.int64) == column[:1].view(np.int64)).all():  # by bits, for NaN
            values, codes = column[:1].tolist(), np.zeros(len(column), dtype=np.intp)
        else:
            distinct, codes = np.unique(column, return_inverse=True)
            values = distinct.tolist()
        total += np.array([_share(declared, value) for value in values], dtype=np.uint64)[codes]
    base = np.uint64(len(_ALPHABET))
    digits = total[:, None] // base ** np.arange(_LENGTH, dtype=np.uint64) % base
    return _ALPHABET[digits].view(f"S{_LENGTH}").ravel().astype(str)


def _share(declared: Input, value: Value) -> int:
    # Defaults add nothing, so a model can gain an input without renaming its designs.
    text = _spell(value)
    return 0 if text == _spell(declared.when_absent) else _digest(f"{declared.name}={text}")


def _spell(value: Value) -> str:
    return value if isinstance(value, str) else f"{value + 0.0:.9g}"


@functools.lru_cache(maxsize=4096)
def _digest(text: str) -> int:
    return int.from_bytes(hashlib.blake2b(text.encode(), digest_size=8).digest(), "big")
