import math

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from rebar_studio.drawing.camera import Camera
from rebar_studio.drawing.hidden.projection import project
from rebar_studio.drawing.joint.cuts import elevation_camera, plan_cut
from rebar_studio.drawing.layers import HEAD
from rebar_studio.drawing.primitives import Disc, box_of
from rebar_studio.geometry.paths import Pen
from rebar_studio.joints.bars import Bar, X, Y, Z, frame
from rebar_studio.joints.building import cage_of
from rebar_studio.joints.clashes import find_clashes
from rebar_studio.model.bars import bar_size
from tests.build import beam, cage, column
from tests.drawing.rays import Solid, ink, missed, stray
from tests.joints.drawn import joint

PLAN = Camera(X, Y, 0)


def bar(name, start, way, across, hook=0, size="#8", head=None):
    """40 cm straight, and then any hook: a bend of 3.5 diameters' radius and a tail of 20 cm."""
    pen = Pen(0, 0).forward(40).turn(math.radians(hook), 3.5 * bar_size(size).diameter).forward(20 * bool(hook))
    return Bar(name, "column", bar_size(size), pen.path(), frame(np.array(start, float), way, across), head)


def turned(bearing, tilt):
    """Two directions square to each other."""
    a, b = math.radians(bearing), math.radians(tilt)
    return X * math.cos(a) + Y * math.sin(a), (Y * math.cos(a) - X * math.sin(a)) * math.sin(b) + Z * math.cos(b)


def length(picture):
    return sum(line.length for line in ink(picture))


def test_a_cut_bar_is_a_filled_circle_of_true_diameter():
    picture = project([bar("a", (3, 4, -20), Z, X)], PLAN)
    (disc,) = picture.items
    assert isinstance(disc, Disc)
    assert (disc.centre, disc.radius, disc.filled) == (3 + 4j, 1.27, True)
    assert picture.spots(["a", "unknown"]) == [3 + 4j]


def test_the_nearer_bar_hides_the_farther():
    picture = project([bar("far", (-20, 0, -9), X, Y), bar("near", (0, -20, -5), Y, X)], PLAN)
    assert length(picture) == pytest.approx(2 * 2 * (40 + 2.54) - 2 * 2.54, abs=0.1)
    assert sorted((line.closed, len(line.points)) for line in picture.items) == [(False, 4), (False, 4), (True, 4)]
    assert all(abs(spot.real) > 1.27 and spot.imag == 0 for spot in picture.spots(["far"]))
    assert picture.shapes["far"].area == pytest.approx(40 * 2.54)


def test_depth_is_compared_where_bars_cross():
    """The sloping bar is the deeper on average, but passes over one bar and under the other."""
    sloping = bar("sloping", (0, 0, -2), 0.6 * X - 0.8 * Z, Y)
    picture = project([sloping, bar("under", (2, -20, -10), Y, X), bar("over", (20, -20, -10), Y, X)], PLAN)
    lines = shapely.union_all(ink(picture))
    assert [lines.distance(shapely.Point(x, 1.27)) < 0.01 for x in (2, 20)] == [True, False]


def test_steel_in_front_of_the_cut_is_taken_away():
    picture = project([bar("a", (0, 0, 5), X, Y)], PLAN)
    assert (picture.items, dict(picture.shapes), picture.spots(["a"])) == ((), {}, [])


def test_a_hook_is_one_outline_with_true_arcs():
    picture = project([bar("a", (0, 0, -5), X, Y, 90)], PLAN)
    (line,) = picture.items
    assert (line.closed, len(line.points)) == (True, 8)
    assert sorted(filter(None, line.bulges)) == pytest.approx([-math.tan(math.pi / 8), math.tan(math.pi / 8)], abs=2e-3)
    assert shapely.Polygon(ink(picture)[0]).area == pytest.approx((60 + math.pi / 2 * 8.89) * 2.54, abs=0.05)


@pytest.mark.parametrize(("across", "depth"), [(Y, -5), (Y, -15), (-Z, -5)])
def test_bars_that_coincide_are_drawn_once(across, depth):
    one, other = bar("a", (0, 0, -5), X, across, 135), bar("b", (0, 0, depth), X, across, 135)
    assert length(project([one, other], PLAN)) == pytest.approx(length(project([one], PLAN)), abs=0.1)


def test_a_hook_seen_edge_on_is_rounded_at_its_bend():
    reach = 40 + 8.89
    picture = project([bar("a", (0, 0, -5), X, -Z, 90)], PLAN)
    assert length(picture) == pytest.approx(2 * reach + 2.54 + math.pi * 1.27, abs=0.1)
    assert picture.box.bounds == pytest.approx((0, -1.27, reach + 1.27, 1.27), abs=0.01)


def test_a_bar_seen_end_on_is_a_circle():
    picture = project([bar("a", (0, 0, -50), Z, X)], PLAN)
    (line,) = picture.items
    assert line.closed
    assert np.abs(line.traced) == pytest.approx(1.27, abs=1e-3)
    assert picture.spots(["a"]) == [pytest.approx(0)]


def test_a_head_hides_its_bar_from_beyond_and_rings_it_from_behind():
    headed = [bar("a", (0, 0, 0), X, Y, head=(6.0, 2.0))]
    assert [line.layer for line in project(headed, Camera(Y, Z)).items] == [HEAD]
    assert length(project(headed, Camera(-Y, Z))) == pytest.approx(math.pi * (6 + 2.54), abs=0.05)
    assert length(project(headed, Camera(X, Z))) == pytest.approx(2 * 38 + 2.54 + 2 * (6 + 2), abs=0.1)


def test_a_bar_that_leaves_the_window_is_drawn_open():
    picture = project([bar("a", (0, 0, -5), X, Y)], PLAN, shapely.box(-10, -10, 25, 10))
    assert length(picture) == pytest.approx(2 * 25 + 2.54)
    assert max(spot.real for spot in picture.spots(["a"])) < 25


def test_a_hoop_closes_with_one_hook_over_the_other():
    """The outline of their union would lack the edges that the upper hook draws across the lower."""
    hoop = cage(column(), column(), east=beam()).sets[0].bars[0]
    picture = project([hoop], Camera(X, Y))
    lines = shapely.union_all(ink(picture))
    last = shapely.LineString(hoop.points[hoop.path.breaks[-3] :, :2])
    for side in (1, -1):
        assert lines.buffer(0.05).covers(last.offset_curve(side * hoop.size.radius))
    assert not lines.intersects(last.buffer(hoop.size.radius - 0.05, cap_style="flat").buffer(-0.05))


ANGLES = st.one_of(st.sampled_from([0, 90, 180, 270, 1, 8, 45]), st.floats(0, 360))
PLACES = st.tuples(*[st.integers(-10, 10)] * 3)
BARS = st.tuples(PLACES, ANGLES, ANGLES, st.sampled_from([0, 10, 90, 135, 180]), st.sampled_from(["#3", "#5", "#10"]))


@settings(max_examples=40, deadline=None, derandomize=True)
@given(st.lists(BARS, min_size=1, max_size=6), ANGLES, ANGLES)
def test_random_bars_look_as_a_ray_caster_sees_them(specs, bearing, tilt):
    bars = []
    for n, (place, spin, lean, hook, size) in enumerate(specs):
        across, way = turned(spin, lean)
        made = bar(str(n), np.array(place) - 30 * way, way, across, hook, size)
        bars += [] if find_clashes([*bars, made]) else [made]
    camera = Camera(*turned(bearing, tilt))
    picture, solid = project(bars, camera), Solid(bars, camera)
    assert missed(picture, solid)[0].tolist() == []
    assert len(stray(picture, solid, 300)[0]) <= 3  # an inner outline fades out where a bend turns away
    assert picture.box.bounds == pytest.approx(box_of(picture.items).bounds, abs=0.03)
    for n, own in enumerate(bars):
        assert set(solid.cast(np.array(picture.spots([own.id]), complex))[0]) <= {n}


@pytest.fixture(scope="module", params=["cranked", "round", "headed"])
def whole(request):
    if request.param == "round":
        drawn = joint("crossed spiral", "flanged")
        return cage_of(drawn, drawn.joints[0])
    if request.param == "headed":
        return cage(column(), column(), east=beam(), anchorage="head")
    return cage(column(), column((70, 70), name="U"), east=beam(), north=beam())


@pytest.mark.parametrize("view", ["slanted", "plan", "section"])
def test_cages_look_as_a_ray_caster_sees_them(whole, view):
    cameras = {"slanted": Camera(*turned(35, 28)), "plan": Camera(X, Y, plan_cut(whole, "top"))}
    camera = cameras.get(view) or elevation_camera(whole, 0)
    picture, solid = project(whole.bars, camera), Solid(whole.bars, camera)
    bare, edges = missed(picture, solid)
    assert len(edges) > 80
    assert bare.tolist() == []
    assert len(stray(picture, solid)[0]) <= 15  # to the caster, a hoop's closing hooks melt into one
