import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from objectives.physics.sunlight import sun_path
from objectives.physics.synthetic_year import (
    CLEAREST_MONTH,
    Climate,
    daily_clearness,
    monthly_means,
    synthetic_year,
    top_of_atmosphere_w_m2,
)

AIR_K = tuple(285 + 8 * np.cos(np.arange(12) * np.pi / 6))


def year_of(clearness, latitude=-16.0, longitude=-75.0, altitude=0.0, twilight_w_m2=0.0):
    ghi = tuple(top_of_atmosphere_w_m2(latitude) * clearness + twilight_w_m2)
    climate = Climate(latitude, longitude, altitude, round(longitude / 15), ghi, AIR_K)
    return synthetic_year(climate, "somewhere")


def test_the_top_of_the_atmosphere_matches_a_published_day():
    # FAO Irrigation and Drainage Paper 56, example 8: 32.2 MJ/m² on 3 September at 20° S.
    august, september = top_of_atmosphere_w_m2(-20.0)[7:9] * 0.0864
    assert np.interp(3, [-15, 15.5], [august, september]) == pytest.approx(32.2, rel=0.015)


@pytest.mark.parametrize("mean", [0.3, 0.5, 0.7])
def test_days_follow_the_closed_form_of_bendts_distribution(mean):
    # Duffie and Beckman, equations 2.9.4 to 2.9.6, with Herzog's fit for the exponent.
    low, high = 0.05, 0.6313 + 0.267 * mean - 11.9 * (mean - 0.75) ** 8
    xi = (high - low) / (high - mean)
    gamma = -1.498 + (1.184 * xi - 27.182 * np.exp(-1.5 * xi)) / (high - low)
    duller = np.expm1(gamma * (daily_clearness(mean, 30) - low)) / np.expm1(gamma * (high - low))
    assert duller == pytest.approx((np.arange(30) + 0.5) / 30, abs=0.02)


@given(st.floats(0, CLEAREST_MONTH), st.integers(28, 31))
def test_days_keep_any_mean(mean, days):
    assert daily_clearness(mean, days).mean() == pytest.approx(mean)


@settings(max_examples=3, deadline=None)
@given(
    clearness=st.lists(st.floats(0.1, CLEAREST_MONTH), min_size=12, max_size=12),
    latitude=st.floats(-90, 90),
    longitude=st.floats(-180, 180),
    altitude=st.floats(0, 6000),
    twilight=st.just(0.0),
)
@example([CLEAREST_MONTH] * 12, -23.0, -67.8, 5100.0, 0.0)  # the high Atacama
@example([0.45] * 12, 78.2, 15.6, 0.0, 0.5)  # polar night and midnight sun
def test_any_year_keeps_its_means_and_closes(clearness, latitude, longitude, altitude, twilight):
    year = year_of(np.array(clearness), latitude, longitude, altitude, twilight)
    wanted = top_of_atmosphere_w_m2(latitude) * clearness + twilight
    assert monthly_means(year.ghi_w_m2) == pytest.approx(wanted, abs=1e-6)
    assert monthly_means(year.air_temperature_k) == pytest.approx(AIR_K)
    cos_zenith = np.maximum(np.cos(np.radians(sun_path(year).zenith_deg)), 0)
    np.testing.assert_allclose(year.dni_w_m2 * cos_zenith + year.dhi_w_m2, year.ghi_w_m2, atol=1e-6)
    sunshine = np.array([year.ghi_w_m2, year.dni_w_m2, year.dhi_w_m2])
    assert 0 <= sunshine.min() <= sunshine.max() < 1420
    assert not year.dni_w_m2[cos_zenith == 0].any()


def test_a_year_has_clear_and_dull_days_and_warm_afternoons():
    year = year_of(0.5)
    january = year.ghi_w_m2.reshape(-1, 24)[:31].sum(axis=1)
    assert january.min() < 0.3 * january.mean() < 1.4 * january.mean() < january.max()
    assert year.ghi_w_m2.reshape(-1, 24).mean(axis=0).argmax() in (11, 12)
    day = year.air_temperature_k.reshape(-1, 24).mean(axis=0)
    assert (day.argmin(), day.argmax()) == (5, 15)
    assert np.ptp(day) == pytest.approx(25.8 * 0.5 - 5.21, rel=0.03)


def test_no_day_of_the_week_is_duller_than_the_rest():
    days = year_of(0.5).ghi_w_m2.reshape(-1, 24).sum(axis=1)
    assert [days[first::7].mean() for first in range(7)] == pytest.approx(
        [days.mean()] * 7, rel=0.03
    )


def test_the_year_never_changes():
    # A snapshot, and no proof of the physics: stored runs are rated again on this year.
    year = year_of(0.5)
    noon = [series[4092] for series in (year.ghi_w_m2, year.dni_w_m2, year.air_temperature_k)]
    assert noon == pytest.approx([236.5486, 6.5797, 280.6588], abs=1e-3)
