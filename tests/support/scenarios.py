"""Scenarios built without a study file, for tests of the objectives package."""

import numpy as np

from objectives.costing.prices import shipped_prices
from objectives.physics.fuels import named_fuel
from objectives.physics.weather import Weather
from objectives.scenario import Baseline, Duty, Economics, Scenario, Site
from objectives.units import HOURS_PER_YEAR, KWH_J

HOUR_OF_DAY = np.arange(HOURS_PER_YEAR) % 24


def dark_weather():
    zeros = np.zeros(HOURS_PER_YEAR)
    return Weather("dark", 0.0, 0.0, 0.0, 0.0, zeros, zeros, zeros, zeros + 298.15, zeros + 2)


def scenario(
    steam_kg_h=2000.0,
    pressure_barg=4.0,
    fuel="diesel",
    weather=None,
    altitude_m=0.0,
    load=0.75,
    reserve_kg=0.0,
    condensate_return=0.3,
    retrofit=False,
    baseline_efficiency=0.78,
    avoided_cost=0.0,
):
    """A plant that runs from 06:00 to 22:00 every day, on fuel at 0.10 USD/kWh."""
    burnt = named_fuel(fuel) if isinstance(fuel, str) else fuel
    hourly_load = np.where((HOUR_OF_DAY >= 6) & (HOUR_OF_DAY < 22), load, 0.0)
    return Scenario(
        duty=Duty(
            steam_kg_h / 3600,
            pressure_barg * 1e5,
            reserve_kg,
            293.15,
            condensate_return,
            358.15,
            hourly_load,
        ),
        site=Site(weather or dark_weather(), altitude_m, 298.15),
        fuel=burnt,
        fuel_price_per_j=0.10 / KWH_J,
        baseline=Baseline(baseline_efficiency, 0.10 / KWH_J, burnt.co2_kg_per_j, avoided_cost),
        economics=Economics(
            shipped_prices(), np.full(HOURS_PER_YEAR, 0.12 / KWH_J), 0.4 / KWH_J, 20, 0.1, retrofit
        ),
    )
