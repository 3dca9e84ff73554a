import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from explore.search.front import front_rows, leading_rows, nearest_rows


@st.composite
def rated_designs(draw):
    count, objectives = draw(st.integers(1, 80)), draw(st.integers(1, 5))
    values = st.sampled_from([-1.0, 0.0, 1.0, 2.0, np.inf])
    minimised = draw(arrays(float, (count, objectives), elements=values, fill=st.nothing()))
    violation = draw(arrays(float, count, elements=st.sampled_from([0.0, 0.0, 0.2, 0.5])))
    places = np.array(draw(st.permutations(range(count))))
    return minimised, violation, np.column_stack(np.divmod(places, 7))


@given(rated_designs())
def test_front_agrees_with_comparing_every_pair(designs):
    minimised, violation, indices = designs
    feasible = np.flatnonzero(violation == 0)

    def displaces(a, b):
        earlier = tuple(indices[a]) < tuple(indices[b])
        better = (minimised[a] < minimised[b]).any()
        return (minimised[a] <= minimised[b]).all() and (better or earlier)

    expected = [b for b in feasible if not any(displaces(a, b) for a in feasible)]
    assert front_rows(*designs).tolist() == sorted(expected, key=lambda row: tuple(minimised[row]))


@given(rated_designs())
def test_leaders_of_early_designs_lose_nothing_of_the_final_answer(designs):
    _, violation, indices = designs
    half = len(indices) // 2
    kept = np.r_[leading_rows(*(field[:half] for field in designs)), half : len(indices)]
    assert np.array_equal(kept[front_rows(*(f[kept] for f in designs))], front_rows(*designs))
    nearest = kept[nearest_rows(violation[kept], indices[kept], 20)]
    assert np.array_equal(nearest, nearest_rows(violation, indices, 20))
