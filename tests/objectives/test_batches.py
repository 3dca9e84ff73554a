"""Work that a batch shares between its designs, or skips, changes no design's figures."""

import numpy as np
import pytest

import explore
from objectives.arrays import Labels
from objectives.declare import Designs

DESIGNS = Designs(
    {
        "length": np.array([3.0, np.nan, 3.0, np.nan, 3.0]),
        "grade": Labels.of("aaaab"),
        "area": np.arange(5.0),
    }
)


def test_designs_alike_in_the_named_inputs_are_rated_once():
    seen = []

    def rate(designs):
        seen.append(len(designs))
        return {"twice": [2 * designs["length"]], "grade": designs.text("grade"), "count": 4}

    found = DESIGNS.once_for_each(["length", "grade"], rate)
    assert seen == [3]
    np.testing.assert_array_equal(found["twice"][0], [6, np.nan, 6, np.nan, 6])
    assert "".join(found["grade"].texts()) == "aaaab"
    assert found["count"] == 4


def test_a_shared_rating_cannot_read_another_input():
    with pytest.raises(KeyError, match="area"):
        DESIGNS.once_for_each(["length"], lambda designs: designs["area"])


def test_a_fire_tube_design_has_the_same_bits_and_bill_alone_as_among_its_like():
    problem = explore.read_study("firetube-solar").problem
    indices = np.random.default_rng(0).integers(problem.shape, size=(200, len(problem.shape)))
    indices[100:, :-1] = indices[:100, :-1]  # the same boilers, with other collectors
    batch = problem.designs_at(indices)
    together = problem.rate(batch).to_columns()
    for row in range(0, 200, 33):
        design = problem.designs_at(indices[[row]])
        for name, alone in problem.rate(design).to_columns().items():
            assert alone.item() == together[name][row], name
    assert problem.bill(design) == problem.bill(batch, row)
