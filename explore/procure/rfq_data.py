"""The data sheet of the request for quotation.

Figures are printed only from the lists here, so no cost or limit can reach a supplier.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from explore.procure.document import Block, Facts, Heading, Paragraph, Table
from explore.procure.figures import Fact, declared, figures, measure, measures
from explore.procure.pack import Pack
from explore.procure.rfq_schedules import materials, nozzles, safety_valves
from objectives import units
from objectives.boilers import steam_declared, steam_side
from objectives.physics import water
from objectives.physics.fuels import ATOMIC_MASS_KG_MOL

_MJ_PER_KG = units.Unit("MJ/kg", scale=1e6)
_KG_PER_M3 = units.Unit("kg/m3")
_KPA = units.Unit("kPa", scale=1e3)

_PRESSURES = """oil_design_pressure discharge_temperature
    absorber_temperature oil_supply_temperature corrosion_allowance tube_corrosion_allowance
    joint_efficiency"""
_CONSTRUCTION = """orientation operation shell_diameter shell_length head_type passes
    heating_surface furnace_type furnace_diameter tube_count tube_length tube_pitch
    first_bank_tubes second_bank_tubes third_bank_tubes stay_count bolt_count bolt_circle
    insulation_thickness turndown element_count element_rating heater_count face_diameter
    shaft_speed spring_force drive residue"""
_SOLAR = """collector_count installed_collector_area collector_type collector_tilt
    collector_azimuth solar_tank_volume solar_top_temperature receiver tracking_axis row_count
    trough_width oil oil_volume dish_count dish_diameter focal_length mirror aperture_area
    land_area"""
_UTILITIES = """fuel_flow firing_rate draught_loss chimney_diameter supply_voltage supply_phases
    installed_power line_current fan_power feed_pump_power oil_pump_power starting_power"""
_ENVELOPE = "overall_length overall_width overall_height dry_mass water_mass"

_BOILER_GUARANTEES = {
    "steam_capacity": "≥",
    "boiler_efficiency": "≥",
    "boiler_efficiency_hhv": "≥",
    "fuel_flow": "≤",
    "stack_temperature": "≤",
    "electric_power": "≤",
    "surface_load": "≤",
    "optical_efficiency": "≥",
    "shaft_power": "≤",
}
_COLLECTOR_GUARANTEES = {
    "installed_collector_area": "≥",
    "collector_optical_efficiency": "≥",
    "collector_linear_loss": "≤",
    "collector_quadratic_loss": "≤",
}
_CONDITIONS = """operating_pressure blowdown feed_temperature excess_air gas_side_fouling
    water_side_fouling oil_side_fouling voltage_tolerance cleanliness"""
_BASES = {
    "installed_collector_area": "Aperture of the whole modules",
    "collector_optical_efficiency": "η0 of the ISO 9806 curve, on aperture",
    "collector_linear_loss": "a1 of the ISO 9806 curve, on aperture",
    "collector_quadratic_loss": "a2 of the ISO 9806 curve, on aperture",
}
"""Where a figure's declared meaning would not suit a supplier."""


def data_sheet(pack: Pack) -> Iterator[Block]:
    """A section with nothing to say is left out. A retrofit has none on the boiler itself."""
    sections = {"Duty": _duty(pack), "Site": _site(pack)}
    if pack.is_retrofit:
        sections |= {
            "Existing boiler": _existing_boiler(pack),
            "Fuel": _fuel(pack),
            "Solar plant": _solar(pack),
            "Performance to be guaranteed": _performance(pack),
        }
    else:
        sections |= {
            "Fuel": _fuel(pack),
            "Pressures and design basis": _pressures(pack),
            "Performance to be guaranteed": _performance(pack),
            "Construction": _construction(pack),
            "Solar plant": _solar(pack),
            "Materials of the pressure parts": materials(pack),
            "Nozzle schedule": nozzles(pack),
            "Safety valves": safety_valves(pack),
            "Utilities at peak duty": _utilities(pack),
            "Mass and envelope": _envelope(pack),
        }
    for title, blocks in sections.items():
        if blocks:
            yield Heading(pack.language(title), level=2)
            yield from blocks


def supplies(pack: Pack, group: str) -> bool:
    return any(item.group == group for item in pack.items)


def burns_fuel(pack: Pack) -> bool:
    return bool(pack.rating.year.fuel_j) and not pack.is_retrofit


def has_collectors(pack: Pack) -> bool:
    return "collector_type" in pack.problem.inputs and supplies(pack, "solar")


def _duty(pack: Pack) -> list[Block]:
    duty = pack.problem.scenario.duty
    facts = measures(
        pack,
        ("Peak steam demand", duty.steam_kg_s, units.KG_PER_H),
        ("Least pressure at the process", duty.pressure_gauge_pa, units.BARG),
        ("Make-up water temperature", duty.makeup_temperature_k, units.CELSIUS),
        ("Condensate returned", duty.condensate_return, units.FRACTION),
        ("Working hours a year", float((duty.load > 0).sum()), units.COUNT),
        ("Mean load while working", duty.load[duty.load > 0].mean(), units.FRACTION),
    )
    if duty.condensate_return:
        condensate = ("Condensate temperature", duty.condensate_temperature_k, units.CELSIUS)
        facts[4:4] = measures(pack, condensate)
    if duty.reserve_kg:
        facts += measures(pack, ("Steam reserve", duty.reserve_kg, units.KG))
    return [Facts(facts)]


def _site(pack: Pack) -> list[Block]:
    site = pack.problem.scenario.site
    facts = measures(
        pack,
        ("Altitude", round(site.altitude_m), units.M),
        ("Atmospheric pressure", site.air_pressure_abs_pa, _KPA),
        ("Air temperature", site.air_temperature_k, units.CELSIUS),
    )
    if not supplies(pack, "solar"):
        return [Facts(facts)]
    if site.assumed:
        unknown = "The site's sunshine is not known. The collectors are sized for a stand-in."
        return [Facts(facts), Paragraph(pack.language(unknown))]
    weather = site.weather
    if not site.synthetic:  # which has no cold snaps, and would understate the risk of frost
        coldest_k = weather.air_temperature_k.min()
        facts += measures(pack, ("Coldest hour of a typical year", coldest_k, units.CELSIUS))
    facts += measures(
        pack,
        ("Latitude, north positive", math.radians(weather.latitude_deg), units.DEGREES),
        ("Longitude, east positive", math.radians(weather.longitude_deg), units.DEGREES),
    )
    return [Facts(facts)]


def _existing_boiler(pack: Pack) -> list[Block]:
    """Only an economiser is joined to it under pressure."""
    if not supplies(pack, "economiser"):
        return []
    facts = figures(pack, "operating_pressure design_pressure fuel_flow boiler_exit_temperature")
    return [Facts(facts), Paragraph(pack.language("As modelled: check them on the boiler."))]


def _fuel(pack: Pack) -> list[Block]:
    if not (burns_fuel(pack) or supplies(pack, "economiser")):
        return []
    say, fuel = pack.language, pack.problem.scenario.fuel
    is_gas = fuel.burner == "gas" and not fuel.stored_as_liquid
    density = "Density at 15 °C and 101.325 kPa" if is_gas else "Density of the liquid"
    sulphur = fuel.atoms_mol_kg["S"] * ATOMIC_MASS_KG_MOL["S"]
    facts = [(say("Fuel"), say.value(fuel.name))]
    facts += measures(
        pack,
        (density, fuel.density_kg_m3, _KG_PER_M3),
        ("Lower heating value (LHV)", fuel.lhv_j_kg, _MJ_PER_KG),
        ("Higher heating value (HHV)", fuel.hhv_j_kg, _MJ_PER_KG),
        ("Sulphur, by mass", sulphur, units.FRACTION),
    )
    burners = (item for item in pack.items if item.price.price_key.startswith("burner."))
    return [Facts(facts), *(Paragraph("{}: {}.".format(*pack.describe(b))) for b in burners)]


def _pressures(pack: Pack) -> list[Block]:
    design_abs_pa = pack.design_gauge_pa + pack.problem.scenario.site.air_pressure_abs_pa
    hottest_water_k = float(water.saturation_temperature_k(design_abs_pa))
    facts = figures(pack, "operating_pressure") + measures(
        pack,
        ("Design pressure", pack.design_gauge_pa, units.BARG),
        ("Hydrostatic test pressure", pack.test_gauge_pa, units.BARG),
        ("Saturation at design pressure", hottest_water_k, units.CELSIUS),
    )
    blocks: list[Block] = [Facts(facts + figures(pack, _PRESSURES))]
    if oil_pa := pack.oil_design_gauge_pa:
        rule = (
            "A split tube would join oil and water, so both sides shall be designed for "
            "{pressure} and the oil's temperature."
        )
        both_sides = measure(pack, max(oil_pa, pack.design_gauge_pa), units.BARG)
        blocks.append(Paragraph(pack.language(rule, pressure=both_sides)))
    return blocks


def _performance(pack: Pack) -> list[Block]:
    say, duty = pack.language, pack.problem.scenario.duty
    asked = {} if pack.is_retrofit else dict(_BOILER_GUARANTEES)
    if has_collectors(pack):
        asked |= _COLLECTOR_GUARANTEES
    if pack.is_retrofit and supplies(pack, "economiser"):
        asked["economiser_heat"] = "≥"

    rows = []
    if not pack.is_retrofit and not declared(pack, ["steam_capacity"]):
        steam = measure(pack, duty.steam_kg_s, units.KG_PER_H)
        rows.append((say("Steam output"), f"≥ {steam}", say("Saturated, continuous and net"), ""))
    if duty.reserve_kg and not pack.is_retrofit:
        basis = say("Given up as the pressure falls from operating to the process's")
        reserve = measure(pack, duty.reserve_kg, units.KG)
        rows.append((say("Steam reserve"), f"≥ {reserve}", basis, ""))
    for quantity in declared(pack, asked):
        label, value = pack.figure(quantity.name)
        basis = say(_BASES.get(quantity.name, quantity.meaning))
        rows.append((label, f"{asked[quantity.name]} {value}", basis, ""))
    if not rows:
        return []
    header = [say(title) for title in ("Figure", "Required", "Basis", "Offered")]
    table = Table(rows, header, widths=(3, 0, 4, 1.5), right=(1,))
    if pack.is_retrofit and not supplies(pack, "economiser"):
        return [table]
    return [table, *_conditions(pack)]


def _conditions(pack: Pack) -> list[Block]:
    say = pack.language
    sentences = [
        "These figures are calculated for the duty and site above, and the conditions below.",
        "Heat into steam counts from the mixed condensate and make-up, before any feed heating.",
    ]
    if has_collectors(pack):
        sentences.append("The boiler must meet its own without the solar plant.")
    if np.any(np.less(pack.rating.year.own_share, 1)):
        sentences.append("This plant meets part of the demand, and another boiler the rest.")
    blocks: list[Block] = [Paragraph(" ".join(map(say, sentences)))]
    if facts := figures(pack, _CONDITIONS):
        blocks.append(Facts(facts))
    for beam in declared(pack, ["beam_power"]):
        blocks.append(Paragraph("{}: {}. {}.".format(*pack.figure(beam.name), say(beam.meaning))))
    return blocks


def _construction(pack: Pack) -> list[Block]:
    problem = pack.problem
    if any(kind.__module__.startswith("objectives.boilers.") for kind in type(problem.model).mro()):
        return _facts(figures(pack, _CONSTRUCTION))
    # Nothing is known of a user's own model but its declarations.
    inputs = (i for i in problem.inputs.values() if "{currency}" not in i.unit.symbol)
    return _facts([pack.figure(i.name) for i in inputs if i.name != "operating_pressure"])


def _solar(pack: Pack) -> list[Block]:
    if not supplies(pack, "solar"):
        return []
    return _facts(figures(pack, _SOLAR))


def _utilities(pack: Pack) -> list[Block]:
    facts = figures(pack, _UTILITIES)
    is_fed_steadily = bool(declared(pack, ["feed_pump_power"]))
    if is_fed_steadily and all(each.name in pack.problem.inputs for each in steam_declared.INPUTS):
        steam = steam_side.SteamSide.of(pack.design, pack.problem.scenario, pack.design_gauge_pa)
        facts += measures(
            pack,
            ("Softened make-up water", steam.makeup_kg_s.item(), units.KG_PER_H),
            ("Blowdown to drain", steam.blowdown_kg_s.item(), units.KG_PER_H),
        )
    return _facts(facts)


def _envelope(pack: Pack) -> list[Block]:
    say = pack.language
    rows = [(*pack.figure(q.name), say(q.meaning), "") for q in declared(pack, _ENVELOPE.split())]
    header = [say(title) for title in ("Figure", "Estimate", "Basis", "Offered")]
    return [Table(rows, header, widths=(3, 0, 4, 1.5), right=(1,))]


def _facts(facts: list[Fact]) -> list[Block]:
    return [Facts(facts)] if facts else []
