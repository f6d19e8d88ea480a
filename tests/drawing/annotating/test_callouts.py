from dataclasses import replace
from itertools import combinations

import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from rebar_studio.drawing.annotating.callouts import Callout, Line, callout_items, placed
from rebar_studio.drawing.annotating.chains import chain_items
from rebar_studio.drawing.annotating.room import Room
from rebar_studio.drawing.box import Box
from rebar_studio.drawing.joint.packing import BOTTOM_RIGHT, TOP_LEFT, TOP_RIGHT, Floor
from rebar_studio.drawing.joint.sheet import sheets_of
from rebar_studio.drawing.primitives import Text
from rebar_studio.drawing.scale import Scale
from rebar_studio.editing.labels import with_label
from tests.drawing.legibility import faults

BODY = shapely.box(0, 0, 80, 60)
points = st.builds(complex, st.integers(1, 15).map(lambda n: 5 * n), st.integers(1, 11).map(lambda n: 5 * n))


def spots_of(callouts, dragged=None):
    return {callout.key: spot for callout, spot in placed(callouts, Room(BODY, 1.0), dragged or {}, 1.0)}


def line(spot):
    return shapely.LineString([(at.real, at.imag) for at in (spot.target, spot.knee)])


@given(st.lists(points, min_size=1, max_size=10, unique=True), st.integers(1, 90))
def test_callouts_keep_off_the_body_and_each_other(targets, length):
    callouts = [Callout(str(n), [Line("x" * length)], [at]) for n, at in enumerate(targets)]
    spots = list(spots_of(callouts).values())
    assert not any(BODY.intersects(shapely.box(*spot.box.bounds)) for spot in spots)
    for a, b in combinations(spots, 2):
        assert not a.box.overlaps(b.box) and not line(a).intersects(line(b))
        assert not line(a).intersects(shapely.box(*b.box.bounds)) and not line(b).intersects(shapely.box(*a.box.bounds))


def test_a_callout_makes_way_for_a_dragged_one_and_the_rest_stay():
    callouts = [Callout(key, [Line(key)], [at]) for key, at in (("a", 5 + 30j), ("b", 75 + 30j), ("c", 40 + 57j))]
    usual = spots_of(callouts)
    moved = spots_of(callouts, {"a": usual["b"].box.low})
    assert moved["a"].box.low == usual["b"].box.low
    assert not moved["b"].box.overlaps(moved["a"].box)
    assert moved["c"] == usual["c"]


def test_a_group_becomes_one_callout_only_where_its_leaders_would_be_long():
    def group(*targets):
        return [Callout(str(n), [Line(f"line {n}")], [at], group="beam") for n, at in enumerate(targets)]

    assert len(spots_of(group(5 + 10j, 5 + 50j))) == 2
    ((callout, _),) = placed(group(5 + 10j, 200 + 200j), Room(shapely.box(0, 0, 400, 400), 1.0), {}, 1.0)
    assert [it.text for it in callout.lines] == ["line 0", "line 1"]


def test_there_is_room_beyond_a_text_that_lies_off_the_grid():
    room = Room(BODY, 1.0)
    room.take_text(Box(200 + 20j, 210 + 30j))
    assert [room.is_free(Box(x + 20j, x + 10 + 30j)) for x in (205, 400)] == [False, True]


def test_a_run_of_marks_is_shortened():
    callout = Callout("a", [Line("bars", ("1", "2", "3", "4", "7", "8"))], [5 + 5j])
    items = callout_items(callout, spots_of([callout])["a"], 1.0)
    assert [it.text for it in items if isinstance(it, Text)] == ["1", "~", "4", "7", "8", "bars"]


@pytest.mark.parametrize("settings", [{}, {"language": "en", "scale": 20, "units": "mm"}])
def test_a_dragged_label_stays_at_any_scale_and_in_any_language(school, settings):
    joint = school.find("joint:J4")
    project = with_label(school, joint.id, "plan top", "column", 60 + 110j)
    (sheet,) = sheets_of(replace(project, sheets=replace(project.sheets, **settings)), joint)
    plan = sheet.views[0]
    name = next(it for it in plan.items if isinstance(it, Text) and it.text.startswith("5F/C2"))
    assert (name.at - plan.origin).real == pytest.approx(60, abs=2)
    assert 110 < (name.at - plan.origin).imag < 110 + 12 * sheet.scale.mm
    assert faults(sheet) == []


@pytest.mark.parametrize(
    ("levels", "words"),
    [
        ((0, 10, 20, 30, 37), ["3@10=30", "7"]),
        ((0, 10.04, 20.08, 30.12), ["10", "10", "10"]),  # 3 × 10 is not 30.1
        ((0, 2, 4), ["2", "2"]),  # no room for the words
    ],
)
def test_equal_spacings_are_one_dimension_only_where_that_is_true(levels, words):
    found = chain_items([1j * z for z in levels], -1, 0, Scale(10, "cm"), "<>", runs=True)
    assert [it.label.text for it in found] == words


sizes = st.builds(complex, st.integers(1, 60), st.integers(1, 60))


@given(st.lists(st.tuples(sizes, st.sampled_from([TOP_LEFT, TOP_RIGHT, BOTTOM_RIGHT])), min_size=1, max_size=20))
def test_things_on_a_floor_lie_inside_it_and_a_gap_apart(things):
    floor = Floor(Box(0, 100 + 80j), 3)
    boxes = [shapely.box(*place.bounds) for size, corner in things if (place := floor.put(size, corner))]
    assert boxes and all(shapely.box(0, 0, 100, 80).covers(box) for box in boxes)
    assert all(a.distance(b) >= 3 - 1e-9 for a, b in combinations(boxes, 2))
