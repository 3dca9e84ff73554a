"""The examples in the manual, as text to run."""

import re
from pathlib import Path

ROOT = Path(__file__).parents[2]


def blocks(page, language):
    text = (ROOT / page).read_text(encoding="utf-8")
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.DOTALL | re.MULTILINE)


def write_own_model(folder):
    """The manual's own model, and the path of its study."""
    for name, language in (("tank_boiler.py", "python"), ("tank.toml", "toml")):
        (folder / name).write_text(blocks("docs/own-model.md", language)[0], encoding="utf-8")
    return folder / "tank.toml"
