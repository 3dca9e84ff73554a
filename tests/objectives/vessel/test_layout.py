"""The closed-form layout, checked by brute force on the points that it gives."""

from collections import Counter

import numpy as np
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy.spatial import KDTree

from objectives.vessel.layout import SHELL_STEP_M, WATER_COVER_M
from objectives.vessel.packing import Bundles, Packing, Staying

ONE = np.ones(1)


def pack(tube, pitch, banks, furnace, steam_space, shell=np.nan):
    banks = tuple(count * ONE for count in banks)
    bundles = Bundles(tube * ONE, pitch * ONE, banks, furnace * ONE, steam_space * ONE)
    return Packing.of(bundles, shell * ONE)


@st.composite
def packings(draw):
    tube = draw(st.sampled_from([0.0334, 0.0508, 0.0603, 0.0762]))
    banks = tuple(draw(st.lists(st.integers(4, 150), min_size=1, max_size=3)))
    furnace = draw(st.floats(0.3, 1.4))
    packing = pack(tube, tube + 0.02, banks, furnace, draw(st.floats(0.15, 0.3)))
    assume(packing.fits.item())
    return packing


@given(packings())
def test_every_tube_has_a_clear_place_under_the_water(packing):
    layout = packing.only()
    bundle, radius = layout.bundle, layout.bundle.tube_diameter_m / 2
    banks, centres = zip(*layout.tube_centres(), strict=True)
    centres = np.array(centres)
    assert Counter(banks) == dict(enumerate(bundle.banks))
    assert KDTree(centres).query(centres, k=2)[0][:, 1].min() >= bundle.pitch_m - 1e-9
    assert np.hypot(*centres.T).max() + radius < layout.shell_bore_m / 2
    from_furnace = np.hypot(centres[:, 0], centres[:, 1] - layout.furnace_centre_y_m)
    assert from_furnace.min() - radius > bundle.furnace_diameter_m / 2
    assert centres[:, 1].max() + radius + WATER_COVER_M <= layout.water_line_y_m + 1e-9


@given(packings())
def test_the_next_smaller_shell_does_not_fit(packing):
    assert not Packing.of(packing.bundles, packing.shell_bore_m - SHELL_STEP_M).fits.item()


@given(packings(), st.floats(0.15, 0.35))
def test_no_part_of_the_plate_is_further_from_support_than_it_is_rated_for(packing, pitch_m):
    layout, staying = packing.only(), Staying.at_pitch(packing, pitch_m * ONE)
    stays, radius = staying.only(), layout.shell_bore_m / 2
    assert len(stays.centres) == staying.count.item()
    supports = np.array([*(centre for _, centre in layout.tube_centres()), *stays.centres])
    assert KDTree(supports).query(supports, k=2)[0][:, 1].min() > layout.bundle.tube_diameter_m
    x, y = np.meshgrid(*[np.linspace(-radius, radius, 120)] * 2)
    to_support = np.minimum.reduce(
        [
            KDTree(supports).query(np.dstack([x, y]))[0],
            radius - np.hypot(x, y),
            np.hypot(x, y - layout.furnace_centre_y_m) - layout.bundle.furnace_diameter_m / 2,
        ]
    )
    # On a square pitch, the furthest point is half a diagonal from the stays.
    assert to_support.max() <= packing.rated_pitch_m(staying).item() / np.sqrt(2)


def test_a_built_boiler_fits():
    # López and Corpus (2015): 100 NPS 2 tubes at 1.5 diameters round a 610 mm furnace, in 1,524 mm.
    assert pack(0.0603, 0.0905, (50, 50), 0.63, 0.2, shell=1.524).fits.item()


def test_fewer_stays_are_further_apart():
    packing = pack(0.0603, 0.081, (60, 48), 0.8, 0.2)
    many, few = (Staying.of(packing, np.nan * ONE, most * ONE) for most in (12, 3))
    assert few.count <= 3 < many.count <= 12
    assert packing.rated_pitch_m(few) > packing.rated_pitch_m(many)
