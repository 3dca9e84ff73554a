"""The friction boiler against its rig.

The logs in data/friction-run-*.csv are the measurements of R. M. Buñay Andrade (2015),
"Caracterización de un caldero de vaporización horizontal y un caldero de vaporización por radiación
solar concentrada", master's thesis, Universidad de las Fuerzas Armadas ESPE: run 1 of 26 June 2014
and run 2 of 22 August 2014. Both were used for fitting, so they validate nothing.
"""

import functools
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import explore
from objectives.boilers.friction import fitted
from objectives.plant import Conditions
from objectives.transient import Trial, simulate
from objectives.units import ZERO_CELSIUS_K
from tests.validation.evidence import FITTED, PUBLISHED, Comparison, assert_all_hold

SOURCE = "Buñay (2015)"
LOGS = {
    run: pd.read_csv(Path(__file__).parent / "data" / f"friction-run-{run}.csv") for run in (1, 2)
}
BRONZE_WEIGHT = 1 / 3  # its readings jump by tens of degrees from one to the next


@functools.cache
def rig():
    problem = explore.read_study("rig-friction").problem
    return problem, problem.designs_at(np.zeros((1, len(problem.shape)), dtype=int))


@functools.cache
def errors(run, friction=fitted.FRICTION_COEFFICIENT, joint=fitted.JOINT_W_M2_K):
    """Ours less the measured: the water, and the bronze after its first reading."""
    (problem, design), log = rig(), LOGS[run]
    times_s, air_c, wind, rpm = log[
        ["time_min", "ambient_c", "wind_m_s", "speed_rpm"]
    ].to_numpy().T * [[60], [1], [1], [1]]

    def conditions(time_s):
        now = functools.partial(np.interp, time_s, times_s)
        return Conditions(now(air_c) + ZERO_CELSIUS_K, now(wind), speed_rad_s=now(rpm) * np.pi / 30)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(fitted, "JOINT_W_M2_K", joint)
        patch.setattr("objectives.transient.integrate._ROWS", 13)  # one for each reading
        plant = problem.model.plant(design.with_values({"friction_coefficient": friction}))
        trial = Trial(conditions, log.water_c[0] + ZERO_CELSIUS_K, times_s[-1])
        ours = simulate(plant, problem.model.scenario, trial).columns
    water, contact = (
        np.interp(log.time_min, ours["time_min"], ours[name]) for name in ("water_c", "contact_c")
    )
    return water - log.water_c.to_numpy(), (contact - log.bronze_c.to_numpy())[1:]


def rms(error):
    return float(np.sqrt(np.mean(error**2)))


def measured_runs():
    """Reported and not judged."""
    found = []
    for run, log in LOGS.items():
        (water, bronze), final_c = errors(run), float(log.water_c.iloc[-1])
        found += [
            Comparison(f"Friction rig, run {run}: {figure}", SOURCE, FITTED, theirs, ours, unit)
            for figure, theirs, ours, unit in (
                ("final water temperature", final_c, final_c + water[-1], "°C"),
                ("RMS error of the water", 0, rms(water), "K"),
                ("RMS error of the bronze", 0, rms(bronze), "K"),
            )
        ]
    return found


def worked_figures():
    problem, design = rig()
    figures = problem.rate(design.with_values({"friction_coefficient": 0.18})).figures
    name = "Friction rig: shaft power at 720 rpm and a friction coefficient of 0.18"
    source = f"{SOURCE}, its formula reworked; it prints 1,055 W"
    ours = figures["shaft_power"].item()
    return [Comparison(name, source, PUBLISHED, 1643.05, ours, "W", share=0.001)]


def comparisons():
    return [*worked_figures(), *measured_runs()]


def test_shaft_power():
    assert_all_hold(worked_figures())


def test_the_residuals_are_no_worse_than_when_fitted():
    """A snapshot, not a validation."""
    assert [rms(errors(run)[0]) for run in LOGS] == pytest.approx([14.4, 6.2], abs=0.5)


def test_the_fitted_constants_are_the_least_squares_fit():
    def residuals(**constants):
        runs = [errors(run, **constants) for run in LOGS]
        return np.concatenate([np.r_[water, BRONZE_WEIGHT * bronze] for water, bronze in runs])

    nudged = (
        residuals(friction=1.01 * fitted.FRICTION_COEFFICIENT),
        residuals(joint=1.01 * fitted.JOINT_W_M2_K),
    )
    slopes = (np.array(nudged) - residuals()).T / 0.01
    friction_step, joint_step = np.linalg.lstsq(slopes, -residuals())[0]
    # A Gauss-Newton step moves each by under half of its standard error, 2 % and 29 %.
    assert abs(friction_step) < 0.01
    assert abs(joint_step) < 0.14
