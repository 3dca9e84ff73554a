"""The data sheet of the request for quotation.

Figures are printed only from the lists here, so no cost or limit can reach a supplier.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator

import numpy as np

from explore import wording
from explore.procure.document import Block, Facts, Heading, Paragraph, Table
from explore.procure.pack import Pack
from objectives import units
from objectives.boilers import steam_side
from objectives.costing.bill import Item
from objectives.declare import Quantity
from objectives.physics import water
from objectives.physics.fuels import ATOMIC_MASS_KG_MOL

Fact = tuple[str, str]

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
            "Materials of the pressure parts": _materials(pack),
            "Nozzle schedule": _nozzles(pack),
            "Safety valves": _safety_valves(pack),
            "Utilities at peak duty": _utilities(pack),
            "Mass and envelope": _envelope(pack),
        }
    for title, blocks in sections.items():
        if blocks:
            yield Heading(pack.language(title), level=2)
            yield from blocks


def measure(pack: Pack, si: float, unit: units.Unit) -> str:
    return pack.language.amount(Quantity("", unit, ""), unit.from_si(si))


def supplies(pack: Pack, group: str) -> bool:
    return any(item.group == group for item in pack.items)


def burns_fuel(pack: Pack) -> bool:
    return bool(pack.rating.year.fuel_j) and not pack.is_retrofit


def has_collectors(pack: Pack) -> bool:
    return "collector_type" in pack.problem.inputs and supplies(pack, "solar")


def _duty(pack: Pack) -> list[Block]:
    duty = pack.problem.scenario.duty
    facts = _measures(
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
        facts[4:4] = _measures(pack, condensate)
    if duty.reserve_kg:
        facts += _measures(pack, ("Steam reserve", duty.reserve_kg, units.KG))
    return [Facts(facts)]


def _site(pack: Pack) -> list[Block]:
    site = pack.problem.scenario.site
    facts = _measures(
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
        facts += _measures(pack, ("Coldest hour of a typical year", coldest_k, units.CELSIUS))
    facts += _measures(
        pack,
        ("Latitude, north positive", math.radians(weather.latitude_deg), units.DEGREES),
        ("Longitude, east positive", math.radians(weather.longitude_deg), units.DEGREES),
    )
    return [Facts(facts)]


def _existing_boiler(pack: Pack) -> list[Block]:
    """Only an economiser is joined to it under pressure."""
    if not supplies(pack, "economiser"):
        return []
    facts = _figures(pack, "operating_pressure design_pressure fuel_flow boiler_exit_temperature")
    return [Facts(facts), Paragraph(pack.language("As modelled: check them on the boiler."))]


def _fuel(pack: Pack) -> list[Block]:
    if not (burns_fuel(pack) or supplies(pack, "economiser")):
        return []
    say, fuel = pack.language, pack.problem.scenario.fuel
    is_gas = fuel.burner == "gas" and not fuel.stored_as_liquid
    density = "Density at 15 °C and 101.325 kPa" if is_gas else "Density of the liquid"
    sulphur = fuel.atoms_mol_kg["S"] * ATOMIC_MASS_KG_MOL["S"]
    facts = [(say("Fuel"), say.value(fuel.name))]
    facts += _measures(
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
    facts = _figures(pack, "operating_pressure") + _measures(
        pack,
        ("Design pressure", pack.design_gauge_pa, units.BARG),
        ("Hydrostatic test pressure", pack.test_gauge_pa, units.BARG),
        ("Saturation at design pressure", hottest_water_k, units.CELSIUS),
    )
    return [Facts(facts + _figures(pack, _PRESSURES))]


def _performance(pack: Pack) -> list[Block]:
    say, duty = pack.language, pack.problem.scenario.duty
    asked = {} if pack.is_retrofit else dict(_BOILER_GUARANTEES)
    if has_collectors(pack):
        asked |= _COLLECTOR_GUARANTEES
    if pack.is_retrofit and supplies(pack, "economiser"):
        asked["economiser_heat"] = "≥"

    rows = []
    if not pack.is_retrofit and not _declared(pack, ["steam_capacity"]):
        steam = measure(pack, duty.steam_kg_s, units.KG_PER_H)
        rows.append((say("Steam output"), f"≥ {steam}", say("Saturated, continuous and net"), ""))
    if duty.reserve_kg and not pack.is_retrofit:
        basis = say("Given up as the pressure falls from operating to the process's")
        reserve = measure(pack, duty.reserve_kg, units.KG)
        rows.append((say("Steam reserve"), f"≥ {reserve}", basis, ""))
    for quantity in _declared(pack, asked):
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
    if facts := _figures(pack, _CONDITIONS):
        blocks.append(Facts(facts))
    for beam in _declared(pack, ["beam_power"]):
        blocks.append(Paragraph("{}: {}. {}.".format(*pack.figure(beam.name), say(beam.meaning))))
    return blocks


def _construction(pack: Pack) -> list[Block]:
    problem = pack.problem
    if any(kind.__module__.startswith("objectives.boilers.") for kind in type(problem.model).mro()):
        return _facts(_figures(pack, _CONSTRUCTION))
    # Nothing is known of a user's own model but its declarations.
    inputs = (i for i in problem.inputs.values() if "{currency}" not in i.unit.symbol)
    return _facts([pack.figure(i.name) for i in inputs if i.name != "operating_pressure"])


def _solar(pack: Pack) -> list[Block]:
    if not supplies(pack, "solar"):
        return []
    return _facts(_figures(pack, _SOLAR))


def _materials(pack: Pack) -> list[Block]:
    say = pack.language
    rows = [
        (say(item.description), say.value(str(item.details["grade"])), _section(item))
        for item in pack.items
        if item.group == "vessel" and "grade" in item.details
    ]
    header = [say(title) for title in ("Part", "Material", "Thickness or section")]
    rule = say("No other grade or thinner section may be used without the buyer's written consent.")
    return [Table(rows, header), Paragraph(rule)] if rows else []


def _section(item: Item) -> str:
    for size, template in (
        ("wall_mm", "Ø {outside_mm:.1f} × {wall_mm:.2f} mm"),
        ("thickness_mm", "{thickness_mm:g} mm"),
        ("diameter_mm", "Ø {diameter_mm:g} mm"),
    ):
        if size in item.details:
            return template.format_map(item.details)
    return ""


def is_opening(item: Item) -> bool:
    return item.description.endswith(" nozzle") or item.price.price_key.startswith("opening.")


def _nozzles(pack: Pack) -> list[Block]:
    blocks = _schedule(pack, is_opening)
    if _declared(pack, ["dish_count"]):
        blocks.append(Paragraph(pack.language("Quantities are for all the receivers together.")))
    return blocks


def _safety_valves(pack: Pack) -> list[Block]:
    schedule = _schedule(pack, lambda item: item.price.price_key.startswith("safety-valve."))
    if not schedule:
        return []
    rule = (
        "No valve may stand between a safety valve and its vessel. If the heat source offered is "
        "larger than the one specified, the bidder shall size the safety valves again."
    )
    return [*schedule, Paragraph(pack.language(rule))]


def _schedule(pack: Pack, wanted: Callable[[Item], bool]) -> list[Block]:
    chosen = [(number, item) for number, item in enumerate(pack.items, 1) if wanted(item)]
    return [item_table(pack, chosen)] if chosen else []


def item_table(pack: Pack, items: Iterable[tuple[int, Item]]) -> Table:
    """Lines of the bill under their numbers there, with nothing of their prices but the unit."""
    say = pack.language
    rows = [(str(number), *pack.describe(item), _quantity(pack, item)) for number, item in items]
    header = [say(title) for title in ("Item", "Description", "Specification", "Quantity")]
    return Table(rows, header, widths=(0.7, 3, 6.6, 1.4), right=(3,))


def _quantity(pack: Pack, item: Item) -> str:
    say, unit = pack.language, item.price.unit
    if unit == "each":
        return say.number(item.quantity)
    decimals = 0 if item.quantity >= 100 else 1 if item.quantity >= 1 else 3
    symbol = wording.unit_symbol(Quantity("", units.Unit(unit), ""), "")
    return f"{say.number(item.quantity, decimals)}\N{NO-BREAK SPACE}{say.value(symbol)}"


def _utilities(pack: Pack) -> list[Block]:
    facts = _figures(pack, _UTILITIES)
    is_fed_steadily = bool(_declared(pack, ["feed_pump_power"]))
    if is_fed_steadily and all(each.name in pack.problem.inputs for each in steam_side.INPUTS):
        steam = steam_side.SteamSide.of(pack.design, pack.problem.scenario, pack.design_gauge_pa)
        facts += _measures(
            pack,
            ("Softened make-up water", steam.makeup_kg_s.item(), units.KG_PER_H),
            ("Blowdown to drain", steam.blowdown_kg_s.item(), units.KG_PER_H),
        )
    return _facts(facts)


def _envelope(pack: Pack) -> list[Block]:
    say = pack.language
    rows = [(*pack.figure(q.name), say(q.meaning), "") for q in _declared(pack, _ENVELOPE.split())]
    header = [say(title) for title in ("Figure", "Estimate", "Basis", "Offered")]
    return [Table(rows, header, widths=(3, 0, 4, 1.5), right=(1,))]


def _declared(pack: Pack, names: Iterable[str]) -> list[Quantity]:
    """Those that the model has, and that this design has a value for."""
    known = {**pack.problem.outputs, **pack.problem.inputs}
    values = {name: pack.row[known[name].column] for name in names if name in known}
    return [known[name] for name, v in values.items() if isinstance(v, str) or abs(v) > 0]


def _figures(pack: Pack, names: str) -> list[Fact]:
    return [pack.figure(quantity.name) for quantity in _declared(pack, names.split())]


def _measures(pack: Pack, *measures: tuple[str, float, units.Unit]) -> list[Fact]:
    return [(pack.language(label), measure(pack, si, unit)) for label, si, unit in measures]


def _facts(facts: list[Fact]) -> list[Block]:
    return [Facts(facts)] if facts else []
