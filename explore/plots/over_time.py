"""The picture of a simulation: a panel for each kind of quantity, against time."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from explore import wording
from explore.plots import style

_PANEL_IN = (5.6, 2.15)
_NOTHING = 1e-6
_HOURS_FROM_MIN = 360
_LEAST_SPAN = 0.02  # of a panel's values, so that rounding noise is not drawn as a change
_TIME, _MEASURED, _ERROR = "time_min", "measured_water_c", "water_error_k"
_ALONE = {
    "water_c": "Water (°C)",
    "pressure_barg": "Pressure (barg)",
    _ERROR: "Predicted − measured (K)",
    "water_kg": "Water held (kg)",
    "firing": "Share of full power",
}
_BY_SUFFIX = {
    "_c": ("Temperature", "°C"),
    "_kw": ("Power", "kW"),
    "_kg_h": ("Flow", "kg/h"),
    "_kg": ("Total", "kg"),
    "_w_m2": ("Sunlight", "W/m²"),
    "_rpm": ("Speed", "rpm"),
}
_MILESTONES = {"time_to_boil_s": "boils", "time_to_pressure_s": "at pressure"}


def over_time_figure(title: str, table: pd.DataFrame, summary: Mapping[str, Any]) -> Figure:
    shown = [name for name in table if name in _ALONE or table[name].abs().max() > _NOTHING]
    panels = _panels([name for name in shown if name not in (_TIME, _MEASURED)])
    rows = math.ceil(len(panels) / 2)
    unit, unit_min = ("h", 60) if table[_TIME].iloc[-1] > _HOURS_FROM_MIN else ("min", 1)
    timed = table.set_index(table[_TIME] / unit_min)
    with style.house_style():
        figure = style.titled_figure(
            title, _subtitle(summary), 2 * _PANEL_IN[0], rows * _PANEL_IN[1] + 0.4
        )
        for place, (label, lines) in enumerate(panels.items(), start=1):
            axes = figure.add_subplot(rows, 2, place, sharex=next(iter(figure.axes), None))
            _draw(axes, timed, lines, summary)
            _mark_milestones(axes, summary, 60 * unit_min, named=place == 1)
            axes.set_ylabel(label, size=10)
            axes.set_xlabel(f"Time ({unit})" if place > len(panels) - 2 else "")
        if why := summary["stopped_because"]:
            figure.supxlabel(f"The simulation stopped because {why}.", color=style.ACCENT, size=11)
        figure.align_ylabels()
    return figure


def _subtitle(summary: Mapping[str, Any]) -> str:
    verdict = "" if summary["feasible"] else " (not feasible)"
    text = f"Design {summary['design_id']}{verdict}. Conditions: {summary['conditions']}."
    return wording.printable(text)


def _panels(columns: Sequence[str]) -> dict[str, dict[str, str]]:
    """By each axis' label, its columns and what to call them."""
    alike: dict[tuple[str, bool], dict[str, str]] = defaultdict(dict)
    panels = {label: {name: "Predicted"} for name, label in _ALONE.items() if name in columns}
    for name in columns:
        if name in _ALONE:
            continue
        if suffix := next(filter(name.endswith, _BY_SUFFIX), None):
            # Beside a burner's figures, those of solar preheating would lie flat along the axis.
            alike[suffix, name.startswith("solar_")][name] = wording.heading(
                name.removesuffix(suffix)
            )
        else:
            panels[wording.heading(name)] = {name: ""}
    for (suffix, is_solar), lines in alike.items():
        kind, unit = _BY_SUFFIX[suffix]
        kind = f"Solar {kind.lower()}" if is_solar else kind
        panels[f"{kind if len(lines) > 1 else next(iter(lines.values()))} ({unit})"] = lines
    return panels


def _draw(
    axes: Axes, table: pd.DataFrame, lines: Mapping[str, str], summary: Mapping[str, Any]
) -> None:
    if _ERROR in lines:
        _draw_errors(axes, table[_ERROR].dropna(), summary)
        return
    colours = style.unordered_colours(len(lines))
    for place, (name, label) in enumerate(lines.items()):
        axes.plot(table[name], color=colours[place], label=label, lw=1.4, zorder=3 - place / 100)
    if "water_c" in lines and _MEASURED in table:
        axes.plot(table[_MEASURED].dropna(), "o", color=style.ACCENT, ms=3.5, label="Measured")
    if len(axes.lines) > 1:
        axes.legend(
            loc="lower right",
            bbox_to_anchor=(1, 1),
            ncols=4,
            borderaxespad=0,
            handlelength=1.2,
            columnspacing=1,
        )
    low, high = axes.get_ylim()
    if high - low < (least := _LEAST_SPAN * max(abs(low), abs(high), 1)):
        axes.set_ylim((low + high - least) / 2, (low + high + least) / 2)


def _draw_errors(axes: Axes, errors_k: pd.Series, summary: Mapping[str, Any]) -> None:
    axes.axhline(0, color=style.MUTED, lw=0.8)
    axes.plot(errors_k, "o", color=style.ACCENT, ms=3.5)
    if (rms_k := summary["water_rms_error_k"]) is not None:
        largest_k = summary["water_max_error_k"]
        axes.set_title(f"RMS {rms_k:.1f} K, largest {largest_k:.1f} K", loc="right", size=10)


def _mark_milestones(axes: Axes, summary: Mapping[str, Any], unit_s: float, named: bool) -> None:
    drawn_s = -math.inf
    for key, name in _MILESTONES.items():
        # An open vessel does both at once.
        if (time_s := summary[key]) is None or abs(time_s - drawn_s) < 1:
            continue
        drawn_s = time_s
        axes.axvline(time_s / unit_s, color=style.MUTED, lw=0.7, ls=":")
        if named:
            axes.annotate(
                name,
                (time_s / unit_s, 0.03),
                xycoords=axes.get_xaxis_transform(),
                xytext=(-10 if key == "time_to_boil_s" else 3, 0),
                textcoords="offset points",
                rotation=90,
                color=style.MUTED,
                size=9,
            )
