import cmath
import math

import pytest

from rebar_studio.errors import InputError
from rebar_studio.files.dxf_in.recognition import recognise
from rebar_studio.geometry.layout import lay_out
from rebar_studio.model.outlines import Circle, Hollow, Polygon, Rectangle, Tee
from tests.files.dxf_in.offices import COLUMN_BARS, EDGE, TIE, Office, corners, held, kinds, says, sizes, whole

QUARTER = math.tan(math.pi / 8)


@pytest.fixture
def office(tmp_path):
    return Office(tmp_path)


def beam(office):
    """40 × 70: 3 + 2 of #8 above, 3 of #7 below, and one #4 on each side."""
    for at in (-13.46 + 28.46j, 28.46j, 13.46 + 28.46j, -13.46 + 23.4j, 13.46 + 23.4j):
        office.donut(at, 2.54)
    for x in (-13.6, 0, 13.6):
        office.donut(x - 28.62j, 2.22)
    for x in (-14.1, 14.1):
        office.donut(x - 2.6j, 1.27)
    return office


@pytest.mark.parametrize("dot", ["circle", "donut", "hatch", "hatched_circle", "block"])
@pytest.mark.parametrize(("unit", "units"), [(1, "cm"), (10, "mm"), (0.01, "m")])
def test_bars_however_they_are_drawn(tmp_path, dot, unit, units):
    tracing = Office(tmp_path, unit, origin=25_000_000 - 700j).column(dot=dot).traced()
    found = whole(tracing)
    assert (tracing.units, tracing.units_sure) == (units, False)
    assert (found.section.outline, found.section.member, found.section.cover) == (Rectangle(60, 60), "column", 4)
    assert (sizes(found), kinds(found), found.leftover) == (["#8"] * 12, ["hoop"], ())
    assert found.origin / unit == pytest.approx(25_000_000 - 700j, abs=0.01)
    centres = lay_out(found.section).centres
    farthest = max(abs(centres - at).min() for at in COLUMN_BARS)
    assert found.moved == pytest.approx(farthest, abs=0.01)
    # A bend of radius 2.54 keeps a corner bar (2.54 - 1.27)(√2 - 1) from a sharp corner.
    assert found.moved == pytest.approx(0.53, abs=0.01)
    assert says(found, "moved by up to 0.53 cm")
    assert says(found, "#4 is assumed") and says(found, "10 cm is assumed") and says(found, "other hooks or none")


def test_oversize_dots_are_doubted_and_a_callout_settles_them(office):
    found = office.column(across=3.0).read()
    assert sizes(found) == ["#9"] * 12
    assert says(found, "30 mm across are taken as #9, the nearest size")
    office.text("１２－Ｄ２５", 35 + 10j)
    office.text("D16@100/150", 35)
    found = office.read()
    assert sizes(found) == ["#8"] * 12
    assert says(found, "taken as #8, as called out")
    assert (found.section.ties[0].size, found.section.spacing, found.section.mid_spacing) == ("#5", 10, 15)


def test_a_callout_of_another_count_changes_nothing_and_is_reported(office):
    office.column().text("16-#10", 35)
    found = office.read()
    assert sizes(found) == ["#8"] * 12
    assert says(found, '"16-#10" does not agree')


def test_of_two_spacings_the_wider_is_taken(office):
    office.column().text("#4@10", 35)
    office.text("#4@20", 35 + 9j)
    found = office.read()
    assert found.section.spacing == 20
    assert says(found, "not used: #4@10")


def test_a_beam_of_loose_lines_and_arcs(office):
    beam(office).lines(corners(20, 35), True)
    for way, x, y in ((1, 15.365, 30.365), (1j, 30.365, 15.365), (-1, 15.365, 30.365), (-1j, 30.365, 15.365)):
        office.lines([way * complex(x, 1.9 - y), way * complex(x, y - 1.9)])
        start = math.degrees(cmath.phase(way))
        office.space.add_arc(office.at(way * complex(x - 1.9, y - 1.9)), 1.9, start, start + 90)
    office.text("2F G3", -8 - 50j, 4)
    office.text("#3@15", 25)
    found = office.read()
    section = found.section
    assert (section.name, section.member, section.outline) == ("2F G3", "beam", Rectangle(40, 70))
    roles = sorted((bar.role, bar.size.name) for bar in lay_out(section).bars)
    assert roles == [("bottom", "#7")] * 3 + [("side", "#4")] * 2 + [("top", "#8")] * 5
    assert (kinds(found), section.ties[0].size, section.spacing, found.leftover) == (["hoop"], "#3", 15, ())
    assert office.read(member="column", name="X").section.member == "column"


def test_a_tee_with_a_u_stirrup_and_its_cap(office):
    points = [-20 - 35j, 20 - 35j, 20 + 20j, 55 + 20j, 55 + 35j, -55 + 35j, -55 + 20j, -20 + 20j]
    beam(office).polyline(points, True)
    left = [-9 + 26j, -13.4 + 30.4j, -15.4 + 30.4j, -15.4 - 30.4j]
    office.polyline([*left, *(-at.conjugate() for at in reversed(left))])
    office.polyline([-10.3 + 24.5j, -16 + 30.2j, -15.5 + 30.5j, 15.5 + 30.5j, 15.5 + 23j])
    found = office.read()
    assert found.section.outline == Tee(110, 70, 40, 15)
    assert kinds(found) == ["crosstie", "u-stirrup"]
    stirrup, cap = found.section.ties
    assert [(at.real > 0, at.imag > 0) for at in held(found, stirrup)] == [(0, 1), (0, 0), (1, 0), (1, 1)]
    assert (cap.bars, cap.hooks) == ((stirrup.bars[-1], stirrup.bars[0]), (90, 135))


def test_crossties_keep_their_side_and_their_hooks(office):
    office.column().polyline([-2 + 20.3j, -7 + 25.3j, -9.7 + 25.3j, -9.7 - 25.3j, -2 - 25.3j])
    office.lines([-TIE + 9.7j, TIE + 9.7j])
    found = office.read()
    hooked, bare = sorted(found.section.ties[1:], key=lambda tie: held(found, tie)[0].real)
    assert (held(found, hooked), hooked.hooks, hooked.side) == ([-8 + 23j, -8 - 23j], (135, 90), "right")
    assert held(found, bare) == [23 + 8j, -23 + 8j]
    assert says(found, "shows no hook")


def test_inner_hoops(office):
    office.column().polyline(corners(9.7, TIE), True)
    office.lines(corners(TIE, 9.7), True)
    found = office.read()
    assert kinds(found) == ["hoop"] * 3
    assert {frozenset(held(found, tie)) for tie in found.section.ties} == {
        frozenset(corners(*half)) for half in ((23, 23), (8, 23), (23, 8))
    }


@pytest.mark.parametrize("style", ["two lines", "wide"])
def test_a_tie_drawn_with_its_thickness_gives_its_size(office, style):
    office.polyline(corners(30, 30), True)
    for at in COLUMN_BARS:
        office.donut(at * 22.14 / EDGE, 2.54)
    for half, width in [(25, 0), (25 - 1.59, 0)] if style == "two lines" else [(25 - 0.795, 1.59)]:
        inner = 22.14
        points = [way * complex(half, y) for way in (1, 1j, -1, -1j) for y in (-inner, inner)]
        office.polyline(points, True, bulges=[0, QUARTER] * 4, width=width)
    found = office.read()
    assert ([tie.size for tie in found.section.ties], found.section.cover, found.leftover) == (["#5"], 5, ())


def test_a_round_column_with_a_spiral(office):
    office.circle(0, 80)
    office.circle(0, 72 - 1.27)
    for n in range(10):
        office.donut(cmath.rect(33.46, math.tau * n / 10 + 0.2), 2.54)
    assert kinds(office.read()) == ["circular-hoop"]
    office.text("螺箍筋 #4@7.5", 45)
    found = office.read()
    assert (found.section.outline, kinds(found), found.section.spacing) == (Circle(80), ["spiral"], 7.5)
    assert (found.section.cover, found.leftover, found.moved < 0.01) == (4, (), True)


def test_dots_that_touch_are_a_bundle(office):
    office.column()
    for at in corners(EDGE, EDGE):
        office.donut(at - 2.54 * at / abs(at), 2.54)
    found = office.read()
    bars = lay_out(found.section).bars
    assert (len(bars), sum(bar.bundled_with is not None for bar in bars)) == (16, 4)
    assert says(found, "bundles: 4")


def test_holes_and_arcs(office):
    office.polyline(corners(60, 50), True)
    office.polyline(corners(30, 25), True)
    for at in corners(53, 43):
        office.donut(at, 2.54)
    assert office.read().section.outline == Hollow(120, 100, 30, 25)
    rounded = Office(office.path.parent)
    rounded.polyline(corners(30, 20), True, bulges=[0, 1, 0, 1])
    section = rounded.read().section
    assert isinstance(section.outline, Polygon)
    assert lay_out(section).shape.area == pytest.approx(60 * 40 + math.pi * 20**2, rel=0.003)


def test_lines_that_run_past_the_corners_still_make_an_outline(office):
    for way in (1, 1j, -1, -1j):
        office.lines([way * (30 - 34j), way * (30 + 33j)])
    for at in COLUMN_BARS:
        office.circle(at, 2.54)
    found = office.read()
    assert (found.section.outline, found.section.cover) == (Rectangle(60, 60), 4)
    assert says(found, "pieced together") and says(found, "No ties were found")


def test_what_is_not_steel_stays_in_the_underlay(office):
    office.column().circle(0, 5)
    office.lines([-40 + 0j, 40 + 0j])
    office.lines([-15 - 3j, 12 + 14j])
    office.lines([-EDGE - 7.82j, 7.82 + EDGE * 1j])
    found = office.read()
    assert (sizes(found), kinds(found), len(found.leftover)) == (["#8"] * 12, ["hoop"], 4)
    assert (-15 - 3j, 12 + 14j) in found.leftover
    assert says(found, "not taken as bars") and says(found, "not taken as ties")


def test_layers_that_are_not_picked_are_not_read(office):
    office.column(dot="circle").circle(0, 2.54, "PIPE")
    assert (len(sizes(office.read())), len(sizes(office.read(layers={"0"})))) == (13, 12)


def test_a_schedule_of_sections_in_a_table(tmp_path):
    office = Office(tmp_path, 10, declared=1)
    for n in range(3):
        office.origin = 120 * n
        office.column().polyline(corners(60, 70), True)
        office.text(f"C{n + 1}", -5 - 45j, 4)
        office.text(f"#4@{10 + n}", -8 - 55j)
    office.polyline([-320 - 90j, 80 - 90j, 80 + 90j, -320 + 90j], True)
    tracing = office.traced()
    assert (tracing.declared, tracing.units, tracing.units_sure) == ("in", "mm", False)
    assert [region.name for region in tracing.regions] == ["C1", "C2", "C3"]
    sections = [recognise(tracing, region.box, None, 0.1).section for region in tracing.regions]
    assert [(it.name, it.outline, it.spacing) for it in sections] == [
        (f"C{n + 1}", Rectangle(60, 60), 10 + n) for n in range(3)
    ]
    assert says(whole(tracing), "holds 3 outlines")


@pytest.mark.parametrize("shown", ["60", "600", "80"])
def test_a_dimension_that_disagrees_with_the_lines_is_reported(office, shown):
    office.column().space.add_linear_dim((0, -40), (-30, -30), (30, -30), text=shown).render()
    assert says(office.read(), "may not be to scale") == (shown == "80")


def test_a_stated_size_that_disagrees_with_the_lines_is_reported(office):
    office.column().text("C1 70x90", -45j)
    assert says(office.read(), "measures 60×60 cm, but the drawing says 70X90")


def test_the_wrong_units_are_refused(office):
    tracing = office.column().traced()
    with pytest.raises(InputError, match="no closed outline"):
        recognise(tracing, tracing.box, None, 0.1)


def test_too_many_bars_are_refused(office):
    office.polyline(corners(250, 250), True)
    for n in range(46 * 46):
        office.circle(complex(n % 46 - 22.5, n // 46 - 22.5) * 10.8, 2.54)
    with pytest.raises(InputError, match="number of bars is 2116, and the limit is 2000"):
        office.read()


def test_too_many_lines_are_refused(office):
    office.column().polyline([complex(40 + n / 1000, n % 2) for n in range(50_001)])
    with pytest.raises(InputError, match="Pick a smaller region"):
        office.read()


def test_a_second_line_round_the_outline_is_reported(office):
    office.column().polyline(corners(34, 34), True)
    found = office.read()
    assert found.section.outline == Rectangle(60, 60)
    assert says(found, "Check which of them is the concrete")


def test_the_rows_under_a_section_are_its_own_though_the_next_is_nearer(office):
    for n, (bars, ends, between) in enumerate([("12-#7", "#4@10", "#4@15"), ("12-#10", "#5@12", "#4@20")]):
        office.origin = -110j * n
        office.column(across=3.0)
        rows = {"主筋": bars, "圍束區箍筋": ends, "中央區箍筋": between, "繫筋": "X 1-#4"}
        for row, (heading, text) in enumerate(rows.items()):
            office.text(heading, -90 - 53j - 6j * row)
            office.text(text, -5 - 53j - 6j * row)
    tracing = office.traced()
    upper, lower = (recognise(tracing, region.box, None, 1) for region in tracing.regions)
    assert (sizes(upper), upper.section.spacing, upper.section.mid_spacing) == (["#7"] * 12, 10, 15)
    assert (sizes(lower), lower.section.spacing, lower.section.mid_spacing) == (["#10"] * 12, 12, 20)
    assert (lower.section.ties[0].size, lower.section.mid_tie_size) == ("#5", "#4")
    assert not says(upper, "does not agree")
