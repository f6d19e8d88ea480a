import math
from dataclasses import replace

import pytest

from rebar_studio.geometry.layout import lay_out
from rebar_studio.geometry.legs import leg_crossings, leg_spacings
from rebar_studio.geometry.support import (
    chains,
    free_distances,
    held_spacings,
    holds,
    unsupported,
)
from tests.build import column

CORNER = 40 - 7.81 + 1.27 / math.sqrt(2)  # of a #8 bar in a #4 hoop
FACE = 33.46


def test_a_hoop_holds_only_its_corners():
    layout = lay_out(column(crossties=(0, 0)))
    assert set(holds(layout)) == {"bar.1", "bar.5", "bar.9", "bar.13"}
    assert len(unsupported(chains(layout)[0], holds(layout))) == 12


def test_hx_and_the_free_bars_with_one_crosstie_each_way():
    layout = lay_out(column(crossties=(1, 1)))
    (ring,), held = chains(layout), holds(layout)
    assert [span.value for span in held_spacings(ring, held)] == pytest.approx([math.hypot(CORNER, FACE - CORNER)] * 8)
    assert max(span.value for span in free_distances(ring, held)) == pytest.approx(
        math.hypot(CORNER / 2, FACE - CORNER) - 2.54
    )
    assert unsupported(ring, held) == []


def test_a_hook_of_90_degrees_is_not_firm():
    held = holds(lay_out(column(crossties=(0, 1))))
    assert sorted(held[name].firm for name in ("bar.3", "bar.11")) == [False, True]


def test_a_tie_that_names_a_bar_but_misses_it_holds_nothing():
    layout = lay_out(column(crossties=(0, 1)))
    moved = tuple(replace(bar, at=bar.at + 2j) if bar.id == "bar.3" else bar for bar in layout.bars)
    assert "bar.3" in holds(layout)
    assert "bar.3" not in holds(replace(layout, bars=moved))


def test_legs_are_measured_where_they_lie_beside_their_bars():
    layout = lay_out(column(crossties=(0, 1)))
    across_x, across_y = (leg_spacings(layout, leg_crossings(layout, axis)[0]) for axis in (0, 1))
    assert sorted(span.value for span in across_x) == pytest.approx([35.365 - 3.175, 35.365 + 3.175])
    assert [span.value for span in across_y] == pytest.approx([70.73])
