"""A small model that rates in microseconds, for testing everything that is not boiler physics."""

import numpy as np

from objectives import Input, Limit, Line, Model, Output, Part, Rating, Year, units


class Kettle(Model):
    """An insulated electric drum."""

    inputs = (
        Input(
            "operating_pressure", units.BARG, "Steam pressure", default=5, low=1, high=20, step=1
        ),
        Input("diameter", units.MM, "Bore", default=800, low=200, high=3000, step=50),
        Input("wall", units.MM, "Plate thickness", default=8, low=2, high=40, step=1),
        Input("insulation", units.MM, "Mineral wool", default=50, low=0, high=300, step=10),
        Input("grade", units.TEXT, "Plate", default="SA-516-70", choices=("SA-285-C", "SA-516-70")),
        Input("length", units.M, "Shell length; sized at two diameters", low=0.2, high=8, step=0.1),
    )
    outputs = (
        Output("water_volume", units.M3, "Water held"),
        Output("casing_loss", units.KW, "Heat lost through the insulation", "min"),
    )
    parts = ("shell",)

    def default_space(self):
        return {
            "diameter": np.arange(500, 1501, 50) / 1e3,
            "wall": np.arange(2, 21) / 1e3,
            "insulation": np.arange(10, 201, 10) / 1e3,
            "grade": ("SA-285-C", "SA-516-70"),
        }

    def default_limits(self):
        return {"water_volume": Limit(min=0.5)}

    def rate(self, designs):
        diameter, wall, insulation = designs["diameter"], designs["wall"], designs["insulation"]
        length = np.where(np.isnan(designs["length"]), 2 * diameter, designs["length"])
        area = np.pi * diameter * (length + diameter / 2)
        loss = area * 130 / (0.1 + insulation / 0.045)
        grade = designs.text("grade")
        stress = grade.lookup({"SA-285-C": 108e6, "SA-516-70": 138e6})
        seconds = self.scenario.duty.full_load_seconds
        return Rating(
            design_pressure_gauge_pa=designs["operating_pressure"] + 1e5,
            parts={"shell": Part(2 * stress * wall / diameter, "hoop stress")},
            bill=[
                Line("vessel", "Plate", grade.rename("plate.{}".format), area * wall * 7850),
                Line("casing", "Insulation", "insulation.mineral-wool", area * insulation),
            ],
            year=Year(electricity_j=(self.scenario.peak_heat_w + loss) * seconds),
            figures={
                "length": length,
                "water_volume": np.pi / 4 * diameter**2 * length,
                "casing_loss": loss,
            },
        )
