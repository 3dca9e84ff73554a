"""The one place where users' files are found, opened and decoded."""

from __future__ import annotations

import codecs
from collections.abc import Sequence
from pathlib import Path

from explore.errors import InputError

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = (
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
)


def find_file(written: str, folders: Sequence[Path]) -> Path:
    """The file that a path means, trying each folder in turn. Backslashes work everywhere."""
    for folder in folders:
        path = folder / Path(written.strip().replace("\\", "/")).expanduser()
        if is_file(path):
            return path
    fix = f"Give its path from {folders[-1].resolve()}, or a full path"
    raise InputError(f"there is no file {written!r}", fix)


def is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except OSError:  # a name that this system cannot hold
        return False


def read_bytes(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        fix = "Check the path, and close any program that holds the file"
        raise InputError(f"the file cannot be read ({error.strerror})", fix, path) from None


def read_text(path: Path) -> str:
    """UTF-8, UTF-16 or Windows-1252 text, with every line ending in a plain newline."""
    data = read_bytes(path)
    marked = [encoding for marks, encoding in _MARKS if data.startswith(marks)]
    for encoding in marked or ("utf-8-sig", "cp1252"):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text.replace("\r\n", "\n").replace("\r", "\n")
    fix = "Save it as UTF-8 text; from a spreadsheet, choose CSV UTF-8"
    raise InputError("this is not a text file", fix, path)
