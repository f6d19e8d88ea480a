"""Cover is 4 and ties are #4 (1.27, 1.267 cm²), so a bar on a leg has a clear cover of 5.27."""

import cmath
import math
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rebar_studio.editing.section.bars import with_bar
from rebar_studio.editing.section.ties import with_hoop, with_round_tie
from rebar_studio.editing.section.wrapping import diamond_bars
from rebar_studio.geometry.bond import surrounds, with_partners, without_partners
from rebar_studio.geometry.layout import lay_out, tie_up
from rebar_studio.geometry.placed import PlacedBar
from rebar_studio.model.bars import bar_size
from rebar_studio.model.outlines import Circle, Hollow, Polygon, Rectangle, Tee
from rebar_studio.model.steel import Crosstie, FreeBar, Hoop
from tests.build import beam, column
from tests.editing.drawn import bars_of, blank, girder, hooped, post

LEG = 1.267


def at(section, point):
    return min(surrounds(lay_out(section)), key=lambda it: abs(it.bundle.first.at - point))


def weakest(surround):
    return surround.plane.kind, pytest.approx(surround.plane.area, abs=0.005), surround.plane.count


def test_a_beams_layer():
    # A corner bar nests in the bend: its centre is 2 dt inside the leg, 17.5 - 5.27 - 2.54 = 9.69 from the middle.
    section = beam((35, 60), "4-#9", "2-#8", "#4@20")
    inner = at(section, 3 + 25j)
    assert (inner.cover.value, inner.side_cover.value) == pytest.approx((5.27, 5.27 + 2.54 - 1.435))
    assert (inner.spacing.value, inner.cb.value) == pytest.approx((6.46 - 2.87, 3.23))
    assert weakest(inner) == ("layer", 2 * LEG, 4)
    assert (inner.below, at(section, -25j).below) == pytest.approx((60 - 5.27 - 2.87, 5.27))
    assert at(section, -25j).cb.value == pytest.approx(5.27 + 1.27)


def test_spans_are_as_long_as_their_values():
    for it in surrounds(lay_out(beam(top="5-#8 3-#8"))):
        for span in (it.cover, it.side_cover, it.spacing, it.cb):
            assert abs(span.end - span.start) == pytest.approx(span.value)


def test_each_face_of_a_column_has_its_own_legs_and_a_corner_takes_the_weaker():
    section = column(bars="20-#8", faces=(7, 5), crossties=(3, 1))
    assert weakest(at(section, 40j)) == weakest(at(section, 40 + 40j)) == ("layer", 3 * LEG, 7)
    assert weakest(at(section, 40)) == ("layer", 5 * LEG, 5)
    assert at(section, 40j).below == 0


def test_with_more_legs_than_bars_the_cover_splits_first():
    assert weakest(at(beam((60, 70), "3-#8", "3-#8", "2#4@10"), 30 + 35j)) == ("cover", LEG, 1)


def test_the_crack_from_a_second_layer_to_the_face_passes_two_bars():
    assert weakest(at(beam((60, 70), "3-#8 3-#8", "3-#8", "#4@10"), 23j)) == ("cover", LEG, 2)


def test_a_diamond_counts_by_its_slope():
    section = hooped(post(Rectangle(60, 60), 8))
    tied = with_hoop(section, "#4", diamond_bars(bars_of(section)))
    (layer,) = {round(it.area, 2) for it in at(tied, 30j).planes if it.kind == "layer"}
    assert layer == pytest.approx(LEG * (2 + 2 * math.sqrt(0.5)), abs=0.01)


def test_a_bar_out_in_a_flange_has_no_leg_and_only_the_flange_below_it():
    section = with_bar(hooped(girder(Tee(120, 70, 50, 15), 3, 2)), "#4", 45 + 29j)
    assert weakest(at(section, 45 + 29j)) == ("cover", 0, 1)
    assert at(section, 45 + 29j).below == pytest.approx(9 - 0.635)
    assert weakest(at(section, 29j)) == ("layer", 2 * LEG, 4)


def test_a_layer_ends_at_a_void():
    points = [complex(x, y) for x in (-43, 43) for y in (-43, 0, 43)] + [-36, 36]
    bars = tuple(FreeBar(f"b{n}", "#8", it.real, it.imag) for n, it in enumerate(points))
    section = blank(Hollow(100, 100, 20, 20), "beam", bars=bars)
    assert weakest(at(section, 36)) == ("layer", 0, 2)
    assert at(section, 36).side_cover.value == pytest.approx(6 - 1.27)


@pytest.mark.parametrize(("count", "plane"), [(6, ("cover", LEG, 1)), (16, ("ring", math.tau * LEG, 16))])
@pytest.mark.parametrize("kind", ["spiral", "circular-hoop"])
def test_a_ring_of_bars(count, plane, kind):
    section = post(Circle(60), count)
    found = at(with_round_tie(section, "#4", bars_of(section), kind), 30)
    assert weakest(found) == plane
    assert found.cb.value == pytest.approx(min(6.54, 23.46 * math.sin(math.pi / count)))


def test_a_bundle_is_one_bar_of_its_area():
    section = column(bars="32-#8")
    found = at(section, 40j)
    assert (found.plane.count, found.cb.value) == (5, pytest.approx(5.27 + 2.54 * math.sqrt(2) / 2))


def test_one_bar_has_no_spacing():
    found = at(blank(Rectangle(30, 30), bars=(FreeBar("b", "#8", 5, 0),)), 0)
    assert (found.spacing, found.cb.value, found.plane.area) == (None, 10, 0)


def test_lap_partners_narrow_the_gap_at_a_corner():
    """Example 2 of appendix B: the corner bar's partner comes 0.71 db nearer to its neighbour's."""
    layout = lay_out(column((50, 50), "12-#9", (4, 4), "#4@10", (1, 1)))
    lapped = with_partners(layout, layout.bar_by_id, "inward")
    plain, tight = (min(it.spacing.value for it in surrounds(own)) / 2.87 for own in (layout, lapped))
    assert plain - tight == pytest.approx(0.71, abs=0.01)
    assert without_partners(lapped).bars == layout.bars


def test_a_partner_of_another_size_touches_its_bar():
    layout = lay_out(column())
    partner = with_partners(layout, {"bar.3"}, "inward", bar_size("#11")).bars[-1]
    assert abs(partner.at - layout.bar_by_id["bar.3"].at) == pytest.approx((2.54 + 3.58) / 2)


@st.composite
def cages(draw):
    """Bars round a rectangle at uneven spacings, with a hoop and some crossties."""
    x, y = draw(st.integers(22, 45)), draw(st.integers(22, 45))
    places = draw(st.lists(st.sampled_from([-13.0, -7.0, 0.5, 6.0, 12.5]), unique=True, max_size=4))
    bars = {f"c{n}": complex(a * x, b * y) for n, (a, b) in enumerate([(-1, -1), (1, -1), (1, 1), (-1, 1)])}
    ways = {name: complex(math.copysign(1, it.real), math.copysign(1, it.imag)) / 2**0.5 for name, it in bars.items()}
    ties = [Hoop("hoop", "#4", tuple(bars), "c0")]
    for n, place in enumerate(places):
        bars |= {f"s{n}": complex(place, -y), f"n{n}": complex(place, y)}
        ways |= {f"s{n}": -1j, f"n{n}": 1j}
        ties += [Crosstie(f"x{n}", "#3", (f"s{n}", f"n{n}"))] * draw(st.booleans())
    right, top = x + draw(st.sampled_from([7, 9])), y + 7
    return [complex(-x - 7, -top), complex(right, -top), complex(right, top), complex(-x - 7, top)], bars, ways, ties


def measured(cage, move):
    corners, bars, ways, ties = cage
    section = blank(Polygon(tuple((move(it).real, move(it).imag) for it in corners)))
    placed = [PlacedBar(name, bar_size("#8"), move(it), move(ways[name]), "column") for name, it in bars.items()]
    return [
        figure
        for it in surrounds(tie_up(section, placed, ties))
        for figure in (
            it.cover.value,
            it.side_cover.value,
            it.spacing.value,
            it.cb.value,
            it.plane.area / it.plane.count,
        )
    ]


@given(cages(), st.floats(0, 360), st.booleans())
def test_turning_or_mirroring_a_column_changes_nothing(cage, degrees, mirrored):
    turn = cmath.rect(1, math.radians(degrees))
    moved = measured(cage, lambda it: (it.conjugate() if mirrored else it) * turn)
    assert moved == pytest.approx(measured(cage, lambda it: it), abs=1e-5)


@given(cages())
def test_the_legs_across_a_face_are_the_hoops_two_and_the_crossties(cage):
    _, bars, _, ties = cage
    on_face = sum(name[0] == "s" for name in bars) + 2
    expected = min((2 * LEG + 0.7133 * (len(ties) - 1)) / on_face, LEG)
    assert measured(cage, lambda it: it)[4::5] == pytest.approx([expected] * len(bars))


@given(st.integers(40, 90), st.integers(2, 6), st.sampled_from(["", " 2-#8"]))
def test_a_beam_is_measured_alike_on_its_left_and_its_right(width, count, second):
    section = beam((width, 70), f"{count}-#8{second}", "3-#8", "#4@10")
    for it in surrounds(lay_out(section)):
        twin = at(section, -it.bundle.first.at.conjugate())
        assert (twin.cb.value, twin.plane.area_per_bar) == pytest.approx((it.cb.value, it.plane.area_per_bar))


def test_side_bars_are_left_out():
    section = beam(side="2#4EF")
    assert len(surrounds(lay_out(section))) == 8
    assert surrounds(lay_out(replace(section, bars=section.bars[-1:], ties=()))) == []
