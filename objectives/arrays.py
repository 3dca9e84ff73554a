"""The array types that models work in, and helpers for batches of designs."""

from __future__ import annotations

import tomllib
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, fields, is_dataclass, replace
from importlib import resources
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.floating[Any]]
Ints: TypeAlias = NDArray[np.intp]
Flags: TypeAlias = NDArray[np.bool_]
Values: TypeAlias = Floats | float
"""One number for the whole batch, or one for each design."""

_Batch = TypeVar("_Batch")


@dataclass(frozen=True)
class Labels:
    """One text value for each design, held as codes so that large batches stay fast.

    >>> fuel = Labels.of(["gas", "oil", "gas"])
    >>> fuel.equals("gas").tolist(), fuel.lookup({"gas": 4, "oil": 3}).tolist()
    ([True, False, True], [4.0, 3.0, 4.0])
    """

    codes: Ints
    names: tuple[str, ...]

    @classmethod
    def of(cls, texts: Iterable[str]) -> Labels:
        code_of: dict[str, int] = {}
        codes = [code_of.setdefault(text, len(code_of)) for text in texts]
        return cls(np.array(codes, dtype=np.intp), tuple(code_of))

    @classmethod
    def repeat(cls, text: str, count: int) -> Labels:
        return cls(np.zeros(count, dtype=np.intp), (text,))

    @classmethod
    def where(cls, condition: Flags, if_true: str, if_false: str) -> Labels:
        return cls(condition.astype(np.intp), (if_false, if_true))

    def __len__(self) -> int:
        return len(self.codes)

    def at(self, row: int) -> str:
        return self.names[self.codes[row]]

    def take(self, rows: Ints | Flags) -> Labels:
        return Labels(self.codes[rows], self.names)

    def equals(self, text: str) -> Flags:
        return np.array([name == text for name in self.names], dtype=bool)[self.codes]

    def lookup(self, table: Mapping[str, float] | Callable[[str], float]) -> Floats:
        """The number that ``table`` gives for each design's text."""
        number_of = table.__getitem__ if isinstance(table, Mapping) else table
        return np.array([number_of(name) for name in self.names], dtype=float)[self.codes]

    def rename(self, new_name: Callable[[str], str]) -> Labels:
        return Labels(self.codes, tuple(map(new_name, self.names)))

    def replacing(self, text: str, others: Labels) -> Labels:
        """These labels, with ``others`` wherever they read ``text``."""
        if text not in self.names:
            return self
        merged = Labels.of(
            [*others.names, *(others.names[0] if n == text else n for n in self.names)]
        )
        own = merged.codes[len(others.names) + self.codes]
        return Labels(np.where(self.equals(text), merged.codes[others.codes], own), merged.names)

    def texts(self) -> NDArray[np.object_]:
        return np.array(self.names, dtype=object)[self.codes]


Column: TypeAlias = Floats | Labels


def distinct_rows(*columns: NDArray[Any] | Labels) -> tuple[Ints, Ints]:
    """Rows that stand for each distinct combination, and each row's place among them.

    A costly result computed on ``column[first]`` spreads back as ``result[inverse]``.

    >>> first, inverse = distinct_rows(np.array([5.0, 7.0, 5.0]), np.array([1.0, 1.0, 1.0]))
    >>> first.tolist(), inverse.tolist()
    ([0, 1], [0, 1, 0])
    """
    arrays = [column.codes if isinstance(column, Labels) else column for column in columns]
    # NaN means "sized" and must equal itself here, so floats compare by their bits.
    keys = [np.ascontiguousarray(a).view(np.int64) if a.dtype == float else a for a in arrays]
    varying = [key for key in keys if (key != key[:1]).any()] or keys[:1]
    order = np.lexsort(varying)
    starts = np.zeros(len(order), dtype=bool)
    starts[:1] = True
    for key in varying:
        ranked = key[order]
        starts[1:] |= ranked[1:] != ranked[:-1]
    inverse = np.empty(len(order), dtype=np.intp)
    inverse[order] = np.cumsum(starts) - 1
    return order[starts], inverse


def take(batch: _Batch, rows: Ints | Flags) -> _Batch:
    """These rows of every column in a nest of dataclasses, dicts, lists and tuples.

    Each array in it must have a row for each design. Anything else holds for all, and is kept.

    >>> take({"mass": np.array([5.0, 7.0]), "count": 2}, np.array([1, 1, 0]))
    {'mass': array([7., 7., 5.]), 'count': 2}
    """
    return _take(batch, rows, {})


def _take(part: Any, rows: Ints | Flags, taken: dict[int, NDArray[Any]]) -> Any:
    """``taken`` lets a column that stands in several places be copied once."""
    if isinstance(part, np.ndarray) and part.ndim:
        if id(part) not in taken:
            taken[id(part)] = part[rows]
        return taken[id(part)]
    if isinstance(part, Labels):
        return Labels(_take(part.codes, rows, taken), part.names)
    if isinstance(part, dict):
        return {name: _take(value, rows, taken) for name, value in part.items()}
    if isinstance(part, list | tuple):
        return type(part)(_take(value, rows, taken) for value in part)
    if is_dataclass(part) and not isinstance(part, type):
        names = (field.name for field in fields(part))
        return replace(part, **{name: _take(getattr(part, name), rows, taken) for name in names})
    return part


def given_or(given: Floats, sized: Values) -> Floats:
    """The user's value where there is one, and the sized value where the input is absent."""
    return np.where(np.isnan(given), sized, given)


def round_up(values: Values, step: Values = 1.0) -> Floats:
    """The next multiple of ``step``, forgiving the last bits of floating-point error.

    >>> float(round_up(0.1 + 0.2, 0.1).round(9))
    0.3
    """
    return np.ceil(np.divide(values, step) - 1e-9) * step + 0.0


def next_size(needed: Values, sizes: Sequence[float] | Floats) -> Ints:
    """Index of the smallest of the ascending ``sizes`` that is enough, else of the largest."""
    index = np.searchsorted(sizes, np.multiply(needed, 1 - 1e-9))
    return np.minimum(index, len(sizes) - 1)


def read_data(package: str, name: str) -> dict[str, Any]:
    """A TOML table of figures that ships beside the code."""
    return tomllib.loads(resources.files(package).joinpath(name).read_text(encoding="utf-8"))
