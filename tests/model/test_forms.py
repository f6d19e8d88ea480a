from dataclasses import replace

import pytest

from rebar_studio.errors import InputError
from rebar_studio.model.forms import beam_form, column_form, spread
from rebar_studio.model.notation import Bars
from rebar_studio.model.steel import Crosstie, FreeBar
from tests.build import beam, column


@pytest.mark.parametrize(
    ("count", "places", "indices"), [(2, 5, [0, 4]), (3, 5, [0, 2, 4]), (4, 6, [0, 2, 3, 5]), (1, 5, [2])]
)
def test_spread(count, places, indices):
    assert spread(count, places) == indices


def test_crossties_along_x_hold_the_bars_of_the_faces_along_y():
    # Anticlockwise from the bottom left: south 1 to 4, east 4 to 6, north 6 to 9, and 10 midway up the west face.
    section = column(bars="10-#8", faces=(4, 3), crossties=(1, 0))
    assert [tie.bars for tie in section.ties if isinstance(tie, Crosstie)] == [("bar.10", "bar.5")]


def test_more_crossties_than_bars_to_hold():
    with pytest.raises(InputError, match="4 crossties need 6 bars on the face they hold, which has 5"):
        column(crossties=(4, 3))


def test_fewer_bars_than_the_faces_make():
    with pytest.raises(InputError, match="14-#8 is fewer than the 16"):
        column(bars="14-#8")


def test_two_stirrups_make_an_outer_and_an_inner_one():
    outer, inner = beam(top="6-#8", bottom="4-#8").ties
    assert outer.bars == ("top1.1", "bottom1.1", "bottom1.4", "top1.6")
    assert inner.bars == ("top1.3", "bottom1.2", "bottom1.3", "top1.4")


def test_a_form_is_read_back_only_from_a_section_that_follows_it():
    post, girder = column(bars="20-#8"), beam(top="4-#8 2-#7", side="2#4EF")
    assert column_form(post).bars == Bars(20, "#8")
    assert beam_form(girder).top == (Bars(4, "#8"), Bars(2, "#7"))
    assert column_form(replace(post, ties=post.ties[:1] + post.ties[2:])) is None
    assert beam_form(replace(girder, bars=(*girder.bars, FreeBar("extra", "#8", 0, 0)))) is None
