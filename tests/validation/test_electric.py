"""The electric model against a measured kettle, with nothing fitted.

The runs are those of E. P. Guerra Pinedo, W. E. Montalván Saldaña and J. Reátegui Romero (2011),
"Diseño, construcción e instalación de una caldera para la generación de vapor de agua empleando
energía eléctrica", Universidad Nacional de la Amazonía Peruana. The voltage was not logged, and 1 %
of it is 2 % of the power, so they test the energy balance and say little about the insulation.
"""

import pandas as pd

import explore
from tests.validation.evidence import MEASURED, PUBLISHED, Comparison, assert_all_hold

THESIS = "Guerra, Montalván and Reátegui (2011)"
RUNS = {1: (3198, 2.10), 2: (3179, 2.17), 3: (3185, 2.20), 4: (3194, 2.15)}  # s, kg


def comparisons():
    ours = explore.simulate("rig-electric").summary
    time_s, steam_kg = ours["time_to_boil_s"], ours["evaporated_kg"]
    found = []
    for run, (heat_up_s, evaporated_kg) in RUNS.items():
        name = f"Electric kettle, run {run}"
        found += [
            Comparison(f"{name}: heat-up", THESIS, MEASURED, heat_up_s, time_s, "s", share=0.04),
            Comparison(
                f"{name}: steam in 30 min",
                THESIS,
                MEASURED,
                evaporated_kg,
                steam_kg,
                "kg",
                share=0.05,
            ),
        ]
    problem = explore.read_study("rig-electric").problem
    current_a = problem.evaluate(pd.DataFrame(index=[0])).line_current_a.item()
    return [
        *found,
        Comparison("Electric kettle: current", THESIS, PUBLISHED, 12.22, current_a, "A", 0.01),
    ]


def test_the_kettle_matches_every_run():
    assert_all_hold(comparisons())
