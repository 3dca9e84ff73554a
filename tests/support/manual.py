"""The examples in the manual, as text to run."""

import re
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).parents[2]
PAGES = [
    "README.md",
    "results/README.md",
    *sorted(f"docs/{path.name}" for path in (ROOT / "docs").glob("*.md")),
]

_FENCED = re.compile(r"^```(\w*)\n(.*?)^```", re.DOTALL | re.MULTILINE)
_SAVED_AS = re.compile(r"[Ss]ave\sthis\sas\s`(.+?)`")


@dataclass(frozen=True)
class Block:
    language: str
    text: str
    file: str | None  # the name under which the reader is told to save it


def text_of(page):
    return (ROOT / page).read_text(encoding="utf-8")


def prose(page):
    return _FENCED.sub("", text_of(page))


def blocks(page):
    *pieces, _ = _FENCED.split(text_of(page))
    return [
        Block(language, text, saved[1] if (saved := _SAVED_AS.search(before)) else None)
        for before, language, text in zip(pieces[::3], pieces[1::3], pieces[2::3], strict=True)
    ]


def save_files(page, folder):
    for block in blocks(page):
        if block.file:
            (folder / block.file).write_text(block.text, encoding="utf-8")


def write_own_model(folder):
    """The manual's own model, and the path of its study."""
    save_files("docs/own-model.md", folder)
    return folder / "tank.toml"
