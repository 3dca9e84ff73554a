"""The look that every plot shares."""

from __future__ import annotations

import textwrap
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import matplotlib as mpl
import seaborn as sns
from matplotlib.figure import Figure

from explore import wording

# The palettes and the accent stay apart under the common kinds of colour blindness.
ORDERED_PALETTE = "viridis"
UNORDERED_PALETTE = "colorblind"
ACCENT = "#d55e00"
INK = "#22262b"
MUTED = "#5f6770"
FAINT = "#c9ced4"
WASH = "#eceef1"

_DOTS_PER_INCH = 150
_MARGIN_IN = 0.15
_TITLE_LINE_IN = 0.27
_TITLE_LETTERS_PER_IN = 8

_SETTINGS: dict[Any, Any] = {
    "font.family": "DejaVu Sans",  # it comes with Matplotlib, so every machine draws alike
    "text.parse_math": False,
    "text.usetex": False,
    "text.color": INK,
    "axes.labelcolor": INK,
    "axes.labelsize": 11,
    "axes.edgecolor": FAINT,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "grid.color": WASH,
    "xtick.color": MUTED,
    "ytick.color": MUTED,
    "legend.frameon": False,
}


@contextmanager
def house_style() -> Iterator[None]:
    """Build figures inside this. The caller's own Matplotlib settings are put back afterwards."""
    with sns.axes_style("whitegrid"), sns.plotting_context("paper", 1.1), mpl.rc_context(_SETTINGS):
        yield


def titled_figure(title: str, subtitle: str, width_in: float, height_in: float) -> Figure:
    """A figure with this much room for plots, under a heading that takes what it needs."""
    letters = int(width_in * _TITLE_LETTERS_PER_IN)
    lines = textwrap.wrap(wording.printable(title), letters, max_lines=3)
    title_in = _MARGIN_IN + _TITLE_LINE_IN * len(lines)
    total_in = height_in + title_in + _TITLE_LINE_IN
    figure = Figure(figsize=(width_in, total_in))
    room = (0, 0, 1, height_in / total_in)
    figure.set_layout_engine("constrained", rect=room, w_pad=_MARGIN_IN, h_pad=_MARGIN_IN / 2)
    left, top = _MARGIN_IN / width_in, 1 - _MARGIN_IN / total_in
    figure.text(left, top, "\n".join(lines), va="top", size=14, weight="bold")
    figure.text(left, 1 - title_in / total_in, subtitle, va="top", size=10, color=MUTED)
    return figure


def save(figure: Figure, path: str | Path) -> None:
    """Write a figure in the format that the file's suffix names."""
    with house_style(), warnings.catch_warnings():
        # A title in a script that the font lacks is drawn as boxes, which says enough.
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        figure.savefig(path, dpi=_DOTS_PER_INCH)
