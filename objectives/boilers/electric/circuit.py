"""The breaker and cable, sized together: the breaker carries the load and protects the cable."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from objectives.arrays import Flags, Floats, Labels, Values, given_or, next_size, round_up
from objectives.boilers.electric.declared import MOST_VOLTAGE_DROP
from objectives.boilers.electric.elements import Elements
from objectives.costing.bill import Line, bought_in
from objectives.costing.prices import PriceList
from objectives.declare import SIZED, Designs
from objectives.physics import wiring
from objectives.physics.wiring import CABLES, METRIC_CABLES
from objectives.vessel.sizing import under

# fmt: off
BREAKERS_A = np.array([
    10, 16, 20, 25, 32, 40, 50, 63, 80, 100, 125, 160, 200, 250, 320, 400, 500, 630, 800, 1000,
    1250, 1600, 2000, 2500, 3200, 4000, 5000, 6300.0,
])
# fmt: on
_SECTIONS_MM2, _AMPACITIES_A = np.array(list(METRIC_CABLES.values())).T


@dataclass(frozen=True)
class Circuit:
    elements: Elements
    current_a: Floats
    breaker_a: Floats
    cable: Labels
    runs: Floats
    ampacity_a: Floats
    length_m: Floats

    @classmethod
    def of(cls, designs: Designs, elements: Elements, air_k: float) -> Circuit:
        supply, length_m = elements.supply, designs["cable_length"]
        current = wiring.line_current_a(elements.power_w, supply.voltage_v, supply.phases)
        least_a = current * wiring.CONTINUOUS_LOAD_SPARE
        breaker = given_or(designs["breaker_rating"], BREAKERS_A[next_size(least_a, BREAKERS_A)])

        derating = wiring.hot_air_derating(air_k)
        tabled_a = np.maximum(breaker, least_a) / derating
        one_mm2_loses_w = wiring.cable_loss_w(current, supply.phases, 1.0, length_m)
        copper_mm2 = one_mm2_loses_w / (MOST_VOLTAGE_DROP * elements.power_w)

        def runs_of(section_mm2: Values, ampacity_a: Values) -> Floats:
            enough = round_up(np.maximum(tabled_a / ampacity_a, copper_mm2 / section_mm2))
            may_share = np.greater_equal(section_mm2, wiring.LEAST_PARALLEL_MM2)
            return given_or(designs["cable_runs"], np.where(may_share, enough, 1.0))

        fewest = runs_of(_SECTIONS_MM2[-1], _AMPACITIES_A[-1])
        least_mm2 = np.maximum(copper_mm2 / fewest, (fewest > 1) * wiring.LEAST_PARALLEL_MM2)
        codes = np.maximum(
            next_size(tabled_a / fewest, _AMPACITIES_A), next_size(least_mm2, _SECTIONS_MM2)
        )
        cable = designs.text("cable_size").replacing(SIZED, Labels(codes, tuple(METRIC_CABLES)))
        each_a = cable.lookup(lambda name: CABLES[name].ampacity_a)
        runs = runs_of(_section_mm2(cable), each_a)
        return cls(elements, current, breaker, cable, runs, runs * each_a * derating, length_m)

    @property
    def loss_share(self) -> Floats:
        """Of the elements' power, with all of them on."""
        copper_mm2, phases = self.runs * _section_mm2(self.cable), self.elements.supply.phases
        loss_w = wiring.cable_loss_w(self.current_a, phases, copper_mm2, self.length_m)
        return loss_w / self.elements.power_w

    @property
    def figures(self) -> dict[str, Values | Labels]:
        return {
            "line_current": self.current_a,
            "breaker_rating": self.breaker_a,
            "cable_size": self.cable,
            "cable_runs": self.runs,
            "cable_ampacity": self.ampacity_a,
            "voltage_drop": self.loss_share,
        }

    @property
    def faults(self) -> dict[str, Floats | Flags]:
        least_a = self.current_a * wiring.CONTINUOUS_LOAD_SPARE
        return {
            "breaker rated under 1.25 × the line current": 1 - self.breaker_a / least_a,
            "the breaker does not protect its cable": 1 - self.ampacity_a / self.breaker_a,
            "cable too small to run in parallel": (self.runs > 1)
            & under(_section_mm2(self.cable), wiring.LEAST_PARALLEL_MM2),
        }

    def lines(self, prices: PriceList) -> list[Line]:
        supply = self.elements.supply
        wires = wiring.loaded_wires(supply.phases)
        return [
            bought_in(
                "plant",
                "Main breaker",
                prices.pick("electric.breaker", self.breaker_a),
                "{rating_a:g} A, {poles:g} poles, {voltage_v:g} V, with earth-fault protection",
                rating_a=self.breaker_a,
                poles=wires,
                voltage_v=supply.voltage_v,
            ),
            Line(
                "plant",
                "Supply cable",
                self.cable.rename(cable_price_key),
                self.runs * (wires + 1) * self.length_m,
                "Copper, {size}; {runs:g} × ({wires:g} + earth) × {length_m:g} m, in conduit",
                {
                    "size": self.cable.rename(lambda size: size.replace("mm2", "mm²")),
                    "runs": self.runs,
                    "wires": wires,
                    "length_m": self.length_m,
                },
            ),
        ]


def cable_price_key(size: str) -> str:
    """
    >>> cable_price_key("2.5 mm2"), cable_price_key("1/0 AWG")
    ('electric.cable.2p5mm2', 'electric.cable.1-0AWG')
    """
    return "electric.cable." + size.replace(" ", "").replace(".", "p").replace("/", "-")


def _section_mm2(cable: Labels) -> Floats:
    return cable.lookup(lambda name: CABLES[name].section_mm2)
