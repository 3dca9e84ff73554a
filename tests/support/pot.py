"""A model whose behaviour over time can be worked out by hand."""

from objectives import units
from objectives.plant import Heating, Plant
from tests.support.kettle import Kettle


class Pot(Kettle):
    """10 kg of water, open and without loss. It takes 3 kW, or the power that is logged."""

    def plant(self, design):
        return Plant(
            volume_m3=0.02,
            water_kg=10,
            metal_j_k=0,
            operating_gauge_pa=0,
            heat=self._heat,
            loss_w=lambda water_k, conditions: 0,
            outlet="vent",
            uses_sun=isinstance(self, SunPot),
        )

    def _heat(self, moment):
        met = moment.conditions
        readings = {
            "air_c": units.CELSIUS.from_si(met.ambient_k),
            "wind_m_s": met.wind_m_s,
            "speed_rad_s": met.speed_rad_s or 0.0,
        }
        return Heating(3000 if met.power_w is None else met.power_w, readings=readings)


class SunPot(Pot):
    """The same, outdoors."""
