"""The dish's optics against a ray trace, and the cooker against its measured runs.

The logs in data/dish-run-*.csv and the measurements below are those of R. M. Buñay Andrade (2015),
"Caracterización de un caldero de vaporización horizontal y un caldero de vaporización por radiación
solar concentrada", master's thesis, Universidad de las Fuerzas Armadas ESPE. The meter's reading is
taken as direct beam, and the air's temperature is that in the shade. Wind was not logged.
"""

import functools
from pathlib import Path

import numpy as np
import pandas as pd

import explore
from objectives.physics.paraboloid import SUN_RADIUS_RAD, Paraboloid
from objectives.plant import Conditions
from objectives.transient import Trial, simulate
from tests.validation.evidence import (
    FITTED,
    MEASURED,
    PROGRAM,
    PUBLISHED,
    Comparison,
    assert_all_hold,
)

THESIS = "Buñay (2015)"
EVAPORATED_G = {1: 149, 3: 121}
# Judged by eye. For run 1 the thesis' log says 35 minutes and its summary 25.
ONSET_MIN = {1: 35, 3: 30}
WIND_M_S = 1.0
ONE_DESIGN = np.zeros((1, 0), dtype=int)


def traced_radii(focal_ratio, shadow, slope_rad, tracking_rad, rays=200_000):
    """Where rays meet the focal plane of a dish of unit diameter, by exact reflection."""
    random = np.random.default_rng(1)

    def ring(inner, outer):
        radius = np.sqrt(random.uniform(inner**2, outer**2, rays))
        angle = random.uniform(0, 2 * np.pi, rays)
        return radius * np.cos(angle), radius * np.sin(angle)

    def unit(*parts):
        vectors = np.column_stack(np.broadcast_arrays(*parts))
        return vectors / np.linalg.norm(vectors, axis=1, keepdims=True)

    x, y = ring(shadow / 2, 0.5)
    sun = unit(*(ring(0, SUN_RADIUS_RAD) + random.normal(0, tracking_rad, (2, rays))), -1.0)
    normal = unit(-x, -y, 2 * focal_ratio)
    across = unit(-y, x, 0.0)
    tilts = random.normal(0, slope_rad, (2, rays, 1))
    normal = unit(*(normal + tilts[0] * across + tilts[1] * np.cross(normal, across)).T)
    out = sun - 2 * (sun * normal).sum(axis=1, keepdims=True) * normal
    reach = (focal_ratio - (x**2 + y**2) / (4 * focal_ratio)) / out[:, 2]
    return np.where(reach > 0, np.hypot(x + reach * out[:, 0], y + reach * out[:, 1]), np.inf)


def ray_trace():
    source, found = "Monte Carlo ray trace, written for this test", []
    for focal_ratio, disc, slope, tracking in (
        (0.3, 0.08, 0.010, 0.003),
        (0.6, 0.02, 0.002, 0.0),
        (0.7, 0.08, 0.010, 0.003),
        (0.4, 0.156, 0.015, 0.085),
    ):
        mirror = Paraboloid(np.array(1.0), np.array(focal_ratio))
        caught = (traced_radii(focal_ratio, disc, slope, tracking) < disc / 2).mean()
        ours = float(mirror.intercept(disc, disc, slope, tracking))
        case = f"f/D {focal_ratio}, slope {slope * 1e3:g} and tracking {tracking * 1e3:g} mrad"
        figure = f"Dish intercept: {case}"
        found.append(Comparison(figure, source, PROGRAM, 100 * caught, 100 * ours, "%", within=1))
    centre = 0.004
    traced = (traced_radii(0.6, 0.1, 0.01, 0.0) < centre).mean() / (np.pi * centre**2)
    ours = float(Paraboloid(np.array(1.0), np.array(0.6)).peak_share_per_m2(0.1, 0.01))
    figure = "Dish peak concentration: f/D 0.6, slope 10 mrad"
    suns = (traced * np.pi / 4, ours * np.pi / 4)
    return [*found, Comparison(figure, source, PROGRAM, *suns, "suns", share=0.05)]


@functools.cache
def cooker():
    return explore.read_study("rig-dish").problem


@functools.cache
def replay(run, more_error_rad):
    log = pd.read_csv(Path(__file__).parent / "data" / f"dish-run-{run}.csv").to_numpy(float)
    seconds, beam, air_k = log[:, 0] * 60, log[:, 1], log[:, 2] + 273.15

    def conditions(at_s):
        return Conditions(np.interp(at_s, seconds, air_k), WIND_M_S, np.interp(at_s, seconds, beam))

    problem = cooker()
    error = {"tracking_error": problem.fixed["tracking_error"] + more_error_rad}
    plant = problem.model.plant(problem.designs_at(ONE_DESIGN).with_values(error))
    return simulate(plant, problem.scenario, Trial(conditions, air_k[0], seconds[-1]))


def measured_runs():
    """Reported and not judged: the totals were fitted to, and the onsets are missed."""
    found = []
    for run, grams in EVAPORATED_G.items():
        trace, name = replay(run, 0.0), f"Solar cooker, run {run}"
        ours_g, ours_min = trace.evaporated_kg * 1e3, trace.time_to_boil_s / 60
        found += [
            Comparison(f"{name}: evaporated in 60 min", THESIS, FITTED, grams, ours_g, "g"),
            Comparison(f"{name}: time to boil", THESIS, MEASURED, ONSET_MIN[run], ours_min, "min"),
        ]
    return found


def printed_figures():
    ours = cooker().rate(cooker().designs_at(ONE_DESIGN))["optical_efficiency"].item()
    figure = "Solar cooker: optical efficiency (theirs assumed, ours fitted)"
    return [Comparison(figure, THESIS, PUBLISHED, 65.8, 100 * ours, "%")]


def comparisons():
    return [*ray_trace(), *measured_runs(), *printed_figures()]


def test_the_optics_agree_with_a_ray_trace():
    assert_all_hold(comparisons())


def test_the_cooker_holds_the_least_squares_tracking_error():
    def squares(more_error_rad):
        traces = {run: replay(run, more_error_rad) for run in EVAPORATED_G}
        return sum((1e3 * traces[run].evaporated_kg - g) ** 2 for run, g in EVAPORATED_G.items())

    assert squares(0.0) < min(squares(-2e-3), squares(2e-3))
