import math
from dataclasses import replace

import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from rebar_studio.errors import InputError
from rebar_studio.geometry.clearances import bundles, covers, effective_depth, gaps, layers
from rebar_studio.geometry.layout import lay_out
from rebar_studio.model.outlines import Circle, Polygon
from rebar_studio.model.section import FaceCover, Section
from rebar_studio.model.steel import FreeBar
from tests.build import beam, column

SQUARE = ((-40, -40), (40, -40), (40, 40), (-40, 40))


def free(outline, *places):
    bars = tuple(FreeBar(f"b{n}", "#8", x, y) for n, (x, y) in enumerate(places))
    return lay_out(Section(id="s", name="s", member="column", outline=outline, bars=bars))


def least_gap(section):
    return min(gap.span.value for gap in gaps(lay_out(section)))


def test_a_corner_bar_rests_in_the_bend():
    # The bend's centre is 4 + 1.27 + 2.54 from both faces, and the bar 2.54 - 1.27 further out along the diagonal.
    corner = 40 - 7.81 + 1.27 / math.sqrt(2)
    bars = lay_out(column()).bar_by_id
    assert bars["bar.1"].at == pytest.approx(complex(-corner, -corner))
    assert bars["bar.3"].at == pytest.approx(-33.46j)
    assert least_gap(column()) == pytest.approx(corner / 2 - 2.54)


@pytest.mark.parametrize(("stirrups", "gap"), [("#4@10", (50 - 8 - 6 * 1.27) / 3), ("#5@10", (50 - 8 - 6 * 1.59) / 3)])
def test_the_gap_follows_the_stirrup(stirrups, gap):
    assert least_gap(beam(stirrups=stirrups)) == pytest.approx(gap - 2.54)


def test_layers_and_effective_depth():
    layout = lay_out(beam(top="4-#8 2-#8"))
    assert [len(layer) for layer in layers(layout, "top")] == [4, 2]
    assert effective_depth(layout, "bottom") == pytest.approx(70 - 4 - 1.27 - 1.27)
    assert effective_depth(layout, "top") == pytest.approx(63.46 - 2 * 5.08 / 6)


def test_cover_is_measured_to_each_face():
    section = replace(column(), face_covers=(FaceCover(1, 7.5),))
    assert [span.value for span in covers(lay_out(section))] == pytest.approx([4, 7.5, 4, 4], abs=0.005)


def test_cover_to_a_hole_and_in_a_circle():
    hole = ((-10, -10), (10, -10), (10, 10), (-10, 10))
    assert covers(free(Polygon(SQUARE, (hole,)), (15, 0)))[5].value == pytest.approx(5 - 1.27)
    assert covers(free(Circle(60), (15, 20)))[0].value == pytest.approx(30 - 25 - 1.27)


def test_a_bar_outside_the_concrete_has_less_than_no_cover():
    assert covers(free(Polygon(SQUARE), (50, 0)))[1].value == pytest.approx(-11.27)


def test_extra_bars_are_bundled_at_the_corners_first():
    pairs = [bundle for bundle in bundles(lay_out(column(bars="20-#8")).bars) if len(bundle.bars) == 2]
    assert [bundle.first.id for bundle in pairs] == ["bar.1", "bar.5", "bar.9", "bar.13"]
    assert [abs(a.at - b.at) for a, b in (pair.bars for pair in pairs)] == pytest.approx([2.54] * 4)
    assert pairs[0].diameter == pytest.approx(2.54 * math.sqrt(2))


def test_an_outline_that_crosses_itself_is_refused():
    with pytest.raises(InputError, match="crosses itself"):
        free(Polygon(((0, 0), (40, 40), (40, 0), (0, 40))), (20, 5))


@given(st.lists(st.tuples(st.floats(-35, 35), st.floats(-35, 35)), min_size=2, max_size=6, unique=True))
def test_gaps_agree_with_shapely(places):
    layout = free(Polygon(SQUARE), *places)
    discs = {bar.id: shapely.Point(bar.at.real, bar.at.imag).buffer(1.27, 128) for bar in layout.bars}
    for gap in gaps(layout):
        first, second = gap.span.bars
        assert max(gap.span.value, 0) == pytest.approx(discs[first].distance(discs[second]), abs=1e-3)


@given(
    st.integers(40, 150), st.integers(40, 150), st.sampled_from(["#3", "#4", "#5"]), st.sampled_from([4.0, 5.0, 7.5])
)
def test_a_resized_column_keeps_its_cover(width, depth, tie, cover):
    section = column((width, depth), "8-#10", (3, 3), f"{tie}@10", (1, 1), cover=cover)
    assert [span.value for span in covers(lay_out(section))] == pytest.approx([cover] * 4, abs=1e-6)
