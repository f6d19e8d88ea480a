"""Each quick measurement, against shapely or against measuring everything."""

import cmath
from dataclasses import replace
from itertools import combinations, product

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from rebar_studio.geometry import region
from rebar_studio.geometry.bond import surrounds, with_partners
from rebar_studio.geometry.clearances import bundles_in, clear_gap, gap_between, gap_table
from rebar_studio.geometry.core import closed_ties
from rebar_studio.geometry.layout import CONTACT, Layout, lay_out
from rebar_studio.geometry.legs import least_leg_area, leg_crossings
from rebar_studio.geometry.outline import shape_of
from rebar_studio.geometry.placed import PlacedBar
from rebar_studio.geometry.support import chains, outside_ties
from rebar_studio.model.bars import bar_size
from rebar_studio.model.outlines import Rectangle, Tee
from rebar_studio.model.steel import Crosstie, Hoop, UStirrup
from tests.build import beam, column
from tests.strength.shapes import drawn, ring

CORNERS = [-20 + 24j, -20 - 24j, 20 - 24j, 14 + 24j]
NAMES = ("b0", "b1", "b2", "b3")
TIES = (UStirrup("u", "#3", NAMES), Hoop("h", "#5", NAMES[:3]), Crosstie("c", "#4", ("b1", "b3")))
SECTIONS = {
    "column": column(),
    "beam": beam(top="5-#8 3-#10"),
    "spiral": ring(),
    "round hoop": ring("circular"),
    "askew": drawn(Rectangle(60, 70), CORNERS, ties=TIES),
}
each_section = pytest.mark.parametrize("section", SECTIONS.values(), ids=SECTIONS)


def among(layout, places):
    size = bar_size("#8")
    bars = tuple(PlacedBar(f"p{n}", size, complex(at), 1, "column") for n, at in enumerate(places))
    return Layout(layout.section, bars, layout.ties)


@each_section
@pytest.mark.parametrize("count", [30, 600])
def test_overlaps_are_those_of_measuring_every_bar(section, count):
    layout, chance, met = lay_out(section), np.random.default_rng(count), 0
    for tie in layout.ties:
        reach = tie.size.radius + bar_size("#8").radius
        line = tie.line.buffer(reach - CONTACT, 32).boundary  # where an overlap begins
        edge = shapely.get_coordinates(shapely.line_interpolate_point(line, chance.random(count), normalized=True))
        points = edge + chance.normal(size=(count, 2)) * chance.choice([0.003, 1.0], (count, 1))
        depths = reach - shapely.distance(tie.line, shapely.points(points))
        found = {bar.id: depth for bar, depth in among(layout, points @ [1, 1j]).overlaps(tie)}
        assert found == pytest.approx({f"p{n}": depth for n, depth in enumerate(depths) if depth > CONTACT})
        met += len(found)
        for point, depth in zip(points[:30] @ [1, 1j], depths, strict=False):
            assert among(layout, [point]).overlap_count(tie) == (depth > CONTACT)
    assert 0 < met < count * len(layout.ties)


@each_section
def test_bars_are_outside_the_ties_where_they_are_outside_every_hull(section):
    layout = lay_out(section)
    hulls = shapely.union_all([tie.line.convex_hull for tie in closed_ties(layout)])
    edge = shapely.get_coordinates(hulls.boundary.segmentize(9))[::3] @ [1, 1j]
    for at, scale in product(edge, (0.6, 0.99, 1.001, 1.2)):
        places = (hulls.centroid.x + 1j * hulls.centroid.y, at * scale)
        expected = [f"p{n}" for n, it in enumerate(places) if not shapely.intersects_xy(hulls, it.real, it.imag)]
        assert outside_ties(among(layout, places)) == expected


@each_section
@pytest.mark.parametrize("axis", [0, 1])
def test_the_least_area_of_legs_is_that_of_the_crossings(section, axis):
    areas = [sum(leg.area for leg in line) for line in leg_crossings(lay_out(section), axis)]
    assert least_leg_area(lay_out(section), axis) == pytest.approx(min(areas, default=0))


@each_section
def test_a_gap_is_the_least_between_any_two_bars(section):
    plain = lay_out(section)
    for layout in (plain, with_partners(plain, [bar.id for bar in plain.bars[::2]], "inward")):
        for (n, first), (k, second) in combinations(enumerate(bundles_in(layout)), 2):
            least = min(abs(a.at - b.at) - a.size.radius - b.size.radius for a, b in product(first.bars, second.bars))
            assert gap_between(first, second).value == clear_gap(first, second).value == least
            assert [gap_table(layout)[n, k], gap_table(layout)[k, n]] == pytest.approx([least, least])
        for surround in surrounds(layout):
            assert abs(surround.cb.end - surround.cb.start) == pytest.approx(surround.depth)


@pytest.mark.parametrize(
    "polygon",
    [
        shapely.box(-30, -20, 30, 20).buffer(5),
        shapely.Polygon([(-30, -20), (30 + 1e-14, -20), (30, 20), (-30 - 1e-14, 20)]),
        shapely.Polygon([(-30, -20), (30, -25), (25, 20), (-30, 20)]),
        shape_of(Tee(60, 70, 30, 8)).polygon,
    ],
)
def test_the_far_side_is_where_the_line_leaves(polygon):
    plan = region.Region(polygon)
    for run, along, across in product((1, 1j, -1, -1j, cmath.rect(1, 0.3)), (-2000, 0, 50), range(-40, 41, 5)):
        start = complex(along, across) * run
        assert region._far_side(plan, start, complex(run)) == region._far_crossing(plan, start, complex(run))


@settings(derandomize=True, deadline=None, max_examples=40)
@given(st.lists(st.complex_numbers(max_magnitude=45, allow_subnormal=False), min_size=1, max_size=4))
def test_depths_in_a_rectangle_are_negative_outside_it(points):
    shape = shape_of(Rectangle(60, 70))
    places = shapely.points([(it.real, it.imag) for it in points])
    signs = np.where(shapely.intersects(shape.polygon, places), 1, -1)
    assert shape.depths(np.array(points)) == pytest.approx(signs * shapely.distance(shape.polygon.boundary, places))


def test_only_layouts_that_measure_alike_share_their_measurements():
    layout = replace(lay_out(section := column()))  # a copy, on which no other test has left its look
    assert chains(replace(layout, section=replace(section, spacing=8.0, axial_load=300.0))) is chains(layout)
    others = [
        replace(layout, bars=layout.bars[1:]),
        replace(layout, bars=(layout.bars[0].named("x"), *layout.bars[1:])),
        replace(layout, ties=layout.ties[:1]),
        replace(layout, ties=(replace(layout.ties[0], tie=replace(layout.ties[0].tie, id="x")), *layout.ties[1:])),
        replace(layout, section=replace(section, cover=5.0)),
        replace(layout, section=replace(section, outline=Rectangle(90, 80))),
        replace(layout, section=beam((80, 80))),
    ]
    assert len({it.look for it in (layout, *others)}) == 8
