import dataclasses

import numpy as np
import pytest

from objectives.physics.collectors import COLLECTORS, aperture_sunlight, diffuse_modifiers
from objectives.physics.sunlight import plane_sunlight
from tests.support.solar import site_weather


@pytest.mark.parametrize(("kind", "listed"), [("flat-plate", 0.87), ("evacuated-tube", 0.91)])
def test_the_sky_modifier_is_near_the_one_that_city_energy_analyst_lists(kind, listed):
    sky, _ = diffuse_modifiers(COLLECTORS[kind], 45.0)
    assert sky == pytest.approx(listed, abs=0.03)


def test_tubes_gain_from_slanting_beams():
    tubes = COLLECTORS["evacuated-tube"]
    flat = dataclasses.replace(tubes, transverse_modifiers=None)
    weather = site_weather("miami")
    with_gain, without = (aperture_sunlight(weather, c, 26, 180)[1].sum() for c in (tubes, flat))
    assert 1.05 < with_gain / without < 1.25


def test_a_level_plane_gets_the_global_irradiance():
    weather = site_weather("greensboro")
    level = plane_sunlight(weather, 0, 180).total_w_m2
    assert level.sum() == pytest.approx(weather.ghi_w_m2.sum(), rel=0.005)


def test_the_two_parts_of_the_angle_of_incidence_make_the_whole():
    light = plane_sunlight(site_weather("greensboro"), 36, 140)
    seen = light.incidence_deg < 85
    whole, along, across = (
        np.tan(np.radians(angle[seen]))
        for angle in (light.incidence_deg, light.along_slope_deg, light.across_slope_deg)
    )
    assert np.hypot(along, across) == pytest.approx(whole, abs=1e-6)


def test_an_east_wall_is_lit_in_the_morning():
    by_hour = plane_sunlight(site_weather("miami"), 90, 90).beam_w_m2.reshape(-1, 24).sum(axis=0)
    assert by_hour[:12].sum() > 0.99 * by_hour.sum()
