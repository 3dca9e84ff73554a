"""What a simulation found."""

from __future__ import annotations

from pathlib import Path

from explore import wording
from explore.cli import terminal
from explore.simulating.simulation import PICTURE, TABLE, Simulation


def print_simulation(simulation: Simulation, folder: Path) -> None:
    found = simulation.summary
    terminal.say(simulation.title, "bold")
    terminal.say(f"Design {found['design_id']}. Conditions: {found['conditions']}.")
    terminal.say()
    rows = [
        ("Water at the start", f"{found['initial_temperature_c']:.1f} °C"),
        ("Time to boil", _minutes(found["time_to_boil_s"])),
        ("Time to operating pressure", _minutes(found["time_to_pressure_s"])),
        ("Time simulated", _minutes(found["duration_s"])),
        ("Evaporated", _kilograms(found["evaporated_kg"])),
        ("Through the safety valves", _kilograms(found["relieved_kg"])),
        ("Highest pressure", f"{found['highest_pressure_barg']:.2f} barg"),
        ("Final pressure", f"{found['final_pressure_barg']:.2f} barg"),
        ("Final temperature", f"{found['final_temperature_c']:.1f} °C"),
    ]
    if found.get("water_rms_error_k") is not None:
        rows += [
            ("Error in the water, RMS", f"{found['water_rms_error_k']:.1f} K"),
            ("Error in the water, largest", f"{found['water_max_error_k']:.1f} K"),
        ]
    terminal.table(rows)
    terminal.say()
    if found["stopped_because"]:
        terminal.say(f"It stopped because {found['stopped_because']}.", "bold red")
    terminal.say(where_written(folder))


def where_written(folder: Path) -> str:
    return f"Wrote {folder / TABLE} and {folder / PICTURE}"


def _minutes(time_s: float | None) -> str:
    return wording.NEVER if time_s is None else f"{time_s / 60:.1f} min"


def _kilograms(mass_kg: float) -> str:
    return f"{mass_kg:z,.0f} kg" if mass_kg >= 100 else f"{round(mass_kg, 4):z.3g} kg"
