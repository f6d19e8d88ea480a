from itertools import combinations, pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rebar_studio.joints.lanes import Lanes, Preference, is_within, within

places = st.integers(0, 20).map(float)
intervals = st.lists(st.tuples(places, places), max_size=3)
preferences = st.lists(st.builds(Preference, intervals, st.sampled_from([-60.0, 2.0, 300.0])), max_size=3)


@given(places, intervals)
def test_the_edges_of_an_interval_are_outside_it(at, own):
    assert is_within(at, own) == within(np.array([at]), own)[0] == any(low < at < high for low, high in own)


@settings(max_examples=150, derandomize=True)
@given(st.sets(places, min_size=2, max_size=8), st.integers(2, 4), st.integers(1, 6), preferences, st.data())
def test_the_chosen_lanes_are_the_cheapest_of_all_that_keep_the_pitch(free, count, pitch, wishes, data):
    positions, ideal = sorted(free), np.linspace(0, 20, count)
    firsts, lasts = (free - data.draw(st.sets(places)) for _ in range(2))

    def cost(layer):
        pulls = np.dot([12, *[1] * (count - 2), 12], (layer - ideal) ** 2)
        return pulls + sum(it.cost for it in wishes for at in layer if any(a < at < b for a, b in it.intervals))

    spaced = (it for it in combinations(positions, count) if all(b - a >= pitch for a, b in pairwise(it)))
    allowed = [it for it in spaced if it[0] in firsts and it[-1] in lasts]
    ends = np.isin(positions, list(firsts)), np.isin(positions, list(lasts))
    chosen = Lanes(np.array(positions), pitch, wishes, ends).choose(ideal)
    if allowed:
        assert tuple(chosen) in allowed and cost(chosen) == pytest.approx(min(map(cost, allowed)), abs=1e-5)
    else:
        assert chosen is None
