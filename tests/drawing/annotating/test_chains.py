from itertools import accumulate, combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rebar_studio.drawing.annotating.chains import chain_items
from rebar_studio.drawing.annotating.sketch import ABOVE, BELOW, LEFT, RIGHT
from rebar_studio.drawing.scale import Scale
from rebar_studio.geometry.paths import dot


def chain(lengths, side):
    stops = [at * (1 if side.imag else 1j) for at in accumulate(lengths, initial=0)]
    return chain_items(stops, side, 0.0, Scale(15, "cm"), "<>", runs=False)


@pytest.mark.parametrize("side", [ABOVE, BELOW, LEFT, RIGHT])
def test_a_number_that_fits_is_not_pushed_out_by_one_that_does_not(side):
    first, *inner, last = (round(dot(it.text_at, side), 6) for it in chain([7.8, 13.6, 13.6, 13.6, 7.8], side))
    assert len(set(inner)) == 1
    assert first == last > inner[0]


@settings(max_examples=60, deadline=None, derandomize=True)
@given(st.lists(st.integers(5, 200), min_size=2, max_size=9), st.sampled_from([ABOVE, BELOW, LEFT, RIGHT]))
def test_no_two_numbers_overlap(millimetres, side):
    boxes = [it.label.box for it in chain([it / 10 for it in millimetres], side)]
    assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))
