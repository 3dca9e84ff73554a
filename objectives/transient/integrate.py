"""Integrate a plant's balance from one switch to the next."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from objectives.arrays import Floats
from objectives.physics import water
from objectives.plant import Plant
from objectives.scenario import Scenario
from objectives.transient.balance import EVAPORATED, RELIEVED, Balance
from objectives.transient.contents import Contents
from objectives.transient.trial import Trace, Trial
from objectives.units import HOUR_S, ZERO_CELSIUS_K

LONGEST_WARM_UP_S = 12 * HOUR_S
_ROWS = 600
_CUT_OUT = 0.5  # [GK] a burner stops half way from the operating pressure to the safety valves'
_DRY_SHARE = 0.02
_FULL_SHARE = 0.995
_TEMPERATURE_RANGE_K = (ZERO_CELSIUS_K + 0.1, ZERO_CELSIUS_K + 340)


@dataclass(frozen=True)
class _Event:
    """Happens when ``distance`` rises through zero: it sets a switch, or else ends the trial."""

    distance: Callable[[Contents], float]
    switch: str = ""
    value: float | bool | None = None
    """None sets the switch to the time."""
    ending: str = ""


def simulate(plant: Plant, scenario: Scenario, trial: Trial) -> Trace:
    from scipy.integrate import solve_ivp

    balance = Balance(plant, scenario, trial)
    switches, state, time_s = balance.switches, balance.initial_state(), 0.0
    row_s = (trial.duration_s or max(2 * trial.steaming_s, HOUR_S / 2)) / _ROWS
    tolerance = 1e-8 * np.maximum(np.abs(state), 1)
    rows: list[dict[str, float]] = []
    ending: str | None = None
    while True:
        events = list(_events(balance))
        if due := [event for event in events if event.distance(balance.contents(state)) > 0]:
            if ending := _apply(due[0], balance, time_s):
                break
            continue
        if switches.at_pressure_s is not None:
            switches.stepped = time_s >= switches.at_pressure_s + trial.step_after_s
        until_s = _next_stop_s(balance)
        if time_s >= until_s:
            break
        solved = solve_ivp(
            balance.rates,
            (time_s, until_s),
            state,
            method="LSODA",
            events=[_watcher(event, balance) for event in events],
            dense_output=True,
            max_step=trial.longest_step_s,
            rtol=1e-7,
            atol=tolerance,
        )
        if not solved.success:
            ending = "the integrator could not go on"
            break
        end_s = float(solved.t[-1])
        between = np.arange(math.floor(time_s / row_s) + 1, math.ceil(end_s / row_s)) * row_s
        rows += [balance.evaluate(at, solved.sol(at))[1] for at in (time_s, *between, end_s)]
        time_s, state = end_s, solved.y[:, -1]
        fired = [event for event, at in zip(events, solved.t_events, strict=True) if len(at)]
        if fired and (ending := _apply(fired[0], balance, time_s)):
            break

    rows = rows or [balance.evaluate(time_s, state)[1]]
    if not ending and trial.duration_s is None and switches.at_pressure_s is None:
        ending = f"the operating pressure was not reached in {time_s / HOUR_S:g} hours"
    return Trace(
        columns={name: np.array([row[name] for row in rows]) for name in rows[0]},
        time_to_boil_s=switches.boiled_s,
        time_to_pressure_s=switches.at_pressure_s,
        evaporated_kg=max(float(state[EVAPORATED]), 0.0) + _blown_down_kg(balance, state),
        relieved_kg=max(float(state[RELIEVED]), 0.0),
        stopped_because=ending or None,
    )


def _events(balance: Balance) -> Iterator[_Event]:
    plant, switches = balance.plant, balance.switches
    coldest_k, hottest_k = _TEMPERATURE_RANGE_K
    dry_kg = max(plant.least_water_kg, _DRY_SHARE * plant.water_kg)
    yield _Event(lambda now: dry_kg - now.liquid_kg, ending="the water fell to its lowest level")
    yield _Event(
        lambda now: 1 - _FULL_SHARE - balance.gas_share(now),
        ending="the water filled the vessel, which can burst it",
    )
    yield _Event(lambda now: coldest_k - now.temperature_k, ending="the water froze")
    yield _Event(lambda now: now.temperature_k - hottest_k, ending="the water passed 340 °C")
    if switches.boiled_s is None:
        boiling_k = float(water.saturation_temperature_k(balance.air_abs_pa))
        # A hair early, so that an open vessel boils before it is at pressure.
        yield _Event(lambda now: now.temperature_k - boiling_k + 1e-4, "boiled_s")
    if switches.at_pressure_s is None:
        yield _Event(balance.surplus_pa, "at_pressure_s")
        return
    if plant.firing and plant.firing.lowest_share > 0:
        room_pa = min(plant.relief_gauge_pa - plant.operating_gauge_pa, 2e5)
        if switches.lit:
            cut_out_pa = _CUT_OUT * max(room_pa, 1e4)
            yield _Event(lambda now: balance.surplus_pa(now) - cut_out_pa, "lit", False)
        else:
            yield _Event(lambda now: -balance.surplus_pa(now), "lit", True)
    if plant.feed and not plant.feed.modulating:
        normal_m3, half_m3 = balance.normal_level_m3, plant.feed.band_m3 / 2
        if switches.pumping:
            yield _Event(lambda now: now.liquid_m3 - normal_m3 - half_m3, "pumping", False)
        else:
            yield _Event(lambda now: normal_m3 - half_m3 - now.liquid_m3, "pumping", True)


def _watcher(event: _Event, balance: Balance) -> Callable[[float, Floats], float]:
    def distance(time_s: float, state: Floats) -> float:
        return event.distance(balance.contents(state))

    vars(distance).update(terminal=True, direction=1)
    return distance


def _apply(event: _Event, balance: Balance, time_s: float) -> str:
    if event.switch:
        setattr(balance.switches, event.switch, time_s if event.value is None else event.value)
    return event.ending


def _next_stop_s(balance: Balance) -> float:
    """The load step if it is still to come, and otherwise the end."""
    trial, switches, outlet = balance.trial, balance.switches, balance.plant.outlet
    if switches.at_pressure_s is None:
        return trial.duration_s or LONGEST_WARM_UP_S
    end_s = trial.duration_s or switches.at_pressure_s + trial.steaming_s * (outlet != "shut")
    if outlet == "load" and not switches.stepped:
        return min(end_s, switches.at_pressure_s + trial.step_after_s)
    return end_s


def _blown_down_kg(balance: Balance, state: Floats) -> float:
    """A discharge is too quick for the metal to give up its heat."""
    contents = balance.contents(state)
    outside = water.saturation(balance.air_abs_pa)
    if balance.plant.outlet != "shut" or contents.temperature_k <= outside.temperature_k:
        return 0.0
    return contents.liquid_kg * float(water.flash_fraction(contents.saturation, outside))
