"""Sections that only a hand can draw. Each looks sound at a glance, and must not pass."""

import cmath
import math
from dataclasses import replace

import pytest

from rebar_studio.checks.sections import check_section
from rebar_studio.editing.section.bars import Amount, varied, with_bar, with_row, with_side_bars
from rebar_studio.editing.section.draft import OUTLINE, draft_of
from rebar_studio.editing.section.ties import (
    flipped,
    picked_bars,
    with_crosstie,
    with_hoop,
    with_round_tie,
    with_stirrup,
)
from rebar_studio.editing.section.transforms import Transform, moved
from rebar_studio.editing.section.wrapping import diamond_bars
from rebar_studio.model.materials import Basis
from rebar_studio.model.outlines import Circle, Ell, Hollow, Polygon, Rectangle, Tee
from rebar_studio.model.steel import Crosstie, FreeBar, Hoop, UStirrup
from tests.build import named, one
from tests.editing.drawn import bars_of, blank, failures, girder, hooped, near, post

SMALL = hooped(post(Rectangle(45, 45), 8))
WEB = girder(Rectangle(40, 70), 3, 3)


def finding(section, rule, **basis):
    return one(check_section(section, Basis(**basis)), rule)


def free(outline, points, size="#8", **more):
    return blank(outline, bars=tuple(FreeBar(f"b{n}", size, at.real, at.imag) for n, at in enumerate(points)), **more)


def hoop_at(section, *points):
    return with_hoop(section, "#4", picked_bars(section, near(section, *points)))


def crosstie_at(section, first, second, **more):
    tie = Crosstie(f"x{len(section.ties)}", "#4", tuple(near(section, first, second)), **more)
    return replace(section, ties=(*section.ties, tie))


def all_varied(section, **traits):
    return varied(section, draft_of(section).bars, **traits)


def test_corner_bars_outside_a_diamond_are_not_enclosed():
    section = post(Rectangle(60, 60), 8)
    found = finding(with_hoop(section, "#4", diamond_bars(bars_of(section))), "bars-enclosed")
    assert (found.status, set(found.bars)) == ("fail", set(near(section, 30 + 30j, -30 + 30j, -30 - 30j, 30 - 30j)))
    assert finding(SMALL, "bars-enclosed").status == "pass"


def test_a_bar_out_in_a_flange_is_a_warning_and_does_not_hide_the_layer_in_the_web():
    section = with_bar(hooped(girder(Tee(120, 70, 50, 15), 5, 2)), "#3", 45 + 30.5j)
    assert finding(section, "bars-enclosed").status == "warning"
    assert finding(section, "bar-support").value == 3


def test_a_side_bar_that_is_moved_into_a_layer_needs_support_there():
    section = hooped(with_side_bars(girder(Rectangle(45, 70), 3, 2), "#6", 1))
    bar = draft_of(section).nearest(20)
    assert finding(section, "bar-support").value == 0
    assert finding(moved(section, [bar.id], Transform(7.5 + 28.7j - bar.at)), "bar-support").value == 2


def test_a_u_stirrup_needs_its_cap_only_at_the_end_of_a_seismic_beam():
    bare, capped = (with_stirrup(WEB, "#4", bars_of(WEB), capped=capped) for capped in (False, True))
    assert failures(bare) == {"open-ties"}
    assert failures(capped) == failures(bare, seismic="none") == failures(replace(bare, station="middle")) == set()


@pytest.mark.parametrize("spoil", [lambda cap: flipped(cap, side=True), lambda cap: replace(cap, hooks=(90, 90))])
def test_a_cap_under_the_bars_or_without_a_seismic_hook_closes_nothing(spoil):
    section = with_stirrup(WEB, "#4", bars_of(WEB), capped=True)
    assert "open-ties" in failures(replace(section, ties=(section.ties[0], spoil(section.ties[1]))))


def test_a_stirrup_that_opens_sideways_fails_at_midspan_too():
    stirrup = UStirrup("u", "#4", tuple(near(WEB, 20 + 35j, -20 + 35j, -20 - 35j, 20 - 35j)))
    assert "open-ties" in failures(replace(WEB, ties=(stirrup,), station="middle"))


def test_a_column_takes_no_u_stirrup_even_with_a_cap():
    section = post(Rectangle(40, 40), 4)
    assert "open-ties" in failures(with_stirrup(section, "#4", bars_of(section), capped=True), seismic="none")


def test_a_stirrup_that_stops_short_of_the_far_face_gives_no_shear_steel():
    section = free(Rectangle(40, 90), [x + y * 1j for x in (-12, 12) for y in (38, 20)], member="beam")
    assert finding(hooped(section), "stirrup-area").value == 0


def test_two_stirrups_one_above_the_other_leave_a_cut_with_no_leg():
    section = free(Rectangle(40, 120), [x + y * 1j for x in (-12, 12) for y in (53, 8, -8, -53)], member="beam")
    for way in (1j, -1j):
        section = hoop_at(section, *(x + y * way for x in (-12, 12) for y in (8, 53)))
    assert finding(section, "stirrup-area").value == 0


def test_a_cage_deep_inside_the_concrete_still_needs_its_bars_held():
    ring = [complex(20, y) * way for way in (1, 1j, -1, -1j) for y in (-20, -10, 0, 10)]
    section = hooped(free(Rectangle(80, 80), ring))
    assert (finding(section, "bar-support").value, finding(section, "hx").value) == (12, 40)


def test_a_crosstie_along_a_face_holds_nothing():
    section = hooped(post(Rectangle(50, 90), 14))  # four bars on the short faces, five on the long
    before = finding(section, "bar-support").bars
    for side in ("left", "right"):
        assert finding(crosstie_at(section, 25 + 19j, 25 - 19j, side=side), "bar-support").bars == before


def test_a_crosstie_that_ends_in_the_second_layer_holds_nothing():
    section = hooped(with_row(girder(Rectangle(50, 70), 5, 3), 2, Amount("#8", 3)))
    assert finding(crosstie_at(section, 35j, -35j), "bar-support").value == 0
    assert finding(crosstie_at(section, 35j, 22j), "bar-support").value == 3


def test_a_crosstie_with_two_90_degree_hooks_holds_nothing():
    def hx(hooks):
        section = hooped(post(Rectangle(40, 70), 6))
        return finding(crosstie_at(section, -20, 20, hooks=hooks), "hx").value

    assert (hx((135, 90)), hx((90, 90))) == pytest.approx((28.09, 56.18), abs=0.01)  # 35 - 7.81 + 1.27 / √2


def test_hoops_side_by_side_are_two_cages_until_a_tie_joins_them():
    section = free(Rectangle(90, 40), [x + y * 1j for x in (-38, -9, 9, 38) for y in (-13, 13)])
    for way in (1, -1):
        section = hoop_at(section, *(way * x + y * 1j for x in (9, 38) for y in (-13, 13)))
    assert "one-cage" in failures(section, seismic="none")
    assert finding(section, "hoop-area-x").value == 0
    assert finding(hoop_at(section, 9 + 13j, 9 - 13j, -9 + 13j, -9 - 13j), "one-cage").status == "pass"


def test_the_slanting_legs_of_an_octagon_count_by_their_cosine():
    section = hooped(post(Rectangle(100, 100), 20))  # bars at about ±8.6, ±25.9 and ±43
    section = hoop_at(section, *(way * complex(50, y) for way in (1, 1j, -1, -1j) for y in (-26, 26)))
    assert finding(section, "hoop-area-x").value == pytest.approx(1.267 * (2 + math.sqrt(2)), rel=1e-3)


def test_the_core_of_a_slanting_hoop_is_not_its_bounding_box():
    # The bends' centres are 30 - 1.27 from the axis, so the sides are 28.73 √2 + 2 (2.54 + 1.27) = 48.25 apart.
    section = hooped(free(Rectangle(80, 80), [30, 30j, -30, -30j]))
    bc = 2 * (30 + 1.27 + 1.27)
    core = 48.25**2 - 4 * (48.25 / math.sqrt(2) - bc / 2) ** 2  # less the four tips
    wanted = 0.3 * (6400 / core - 1) * 10 * bc * 280 / 4200
    assert finding(section, "hoop-area-x").limit.value == pytest.approx(wanted, rel=2e-3)


def test_the_least_side_of_a_turned_column_is_not_its_bounding_box():
    section = replace(hooped(post(Rectangle(36, 36), 4)), spacing=9.5)
    turned = moved(section, {OUTLINE, *draft_of(section).bars}, Transform.rotation(0, 45))
    assert [finding(it, "hoop-spacing").limit.value for it in (section, turned)] == pytest.approx([9, 9])


def test_the_least_side_of_an_l_is_its_thinner_limb():
    section = hoop_at(post(Ell(100, 100, 32, 45), 24), -50 - 50j, -50 + 50j, -18 + 50j, -25 - 50j)
    assert finding(section, "hoop-spacing").limit.value == pytest.approx(8)


def pier(count=12, kind="spiral", **more):
    section = post(Circle(70), count, **more)
    return with_round_tie(section, "#4", bars_of(section), kind)


@pytest.mark.parametrize("kind", ["spiral", "circular-hoop"])
def test_round_ties_are_spaced_as_hoops_and_need_no_crossties(kind):
    assert failures(pier(kind=kind, spacing=8)) == set()
    assert "hoop-spacing" in failures(pier(kind=kind, spacing=15.5))


def test_a_spiral_needs_six_bars_and_a_circular_hoop_four():
    assert (finding(pier(5), "has-bars").status, finding(pier(5, "circular-hoop"), "has-bars").status) == (
        "fail",
        "pass",
    )


def test_bars_that_stand_clear_of_a_spiral_are_not_held_by_it():
    section = pier()
    for at in (cmath.rect(1, math.radians(degrees)) for degrees in (30, 60)):
        section = moved(section, near(section, 35 * at), Transform(-2 * at))
    assert set(finding(section, "bar-support").bars) == set(near(section, 30 + 17j, 17 + 30j))


def test_a_crosstie_in_a_round_column_is_checked_for_cover_and_for_bars_in_its_way():
    def tied(hooks):
        return failures(with_crosstie(pier(spacing=8), "#4", *near(pier(), 35, -35), hooks))

    assert tied((135, 135)) == set()
    assert "cover" in tied((135, 90))  # a straight tail leaves the circle


def test_a_bundle_counts_as_one_bar_of_its_area():
    section = all_varied(SMALL, bundle=3)
    assert finding(section, "clear-gap").limit.value == pytest.approx(1.5 * 2.54 * math.sqrt(3))
    assert finding(section, "bar-cover").limit.value == pytest.approx(2.54 * math.sqrt(3))
    assert finding(section, "least-column-steel").value == pytest.approx(100 * 24 * 5.067 / 45**2)
    assert finding(section, "tie-size").limit.value == 1.27


def test_a_bundle_away_from_a_corner_or_a_hook_is_a_warning():
    assert finding(varied(SMALL, near(SMALL, 20 + 20j), bundle=2), "bundle-support").status == "pass"
    assert finding(varied(SMALL, near(SMALL, 20), bundle=2), "bundle-support").status == "warning"


@pytest.mark.parametrize(("size", "status"), [("#11", "pass"), ("#12", "fail")])
def test_bars_above_d36_are_not_lapped_or_bundled_in_a_beam(size, status):
    section = hooped(girder(Rectangle(60, 90), 2, 2, size))
    assert finding(all_varied(section, bundle=2), "bundle-size").status == status
    assert finding(all_varied(section, lap="inward"), "lap-size").status == status


def test_a_lap_partner_takes_room_and_counts_toward_the_greatest_steel_only():
    section = post(Circle(60), 18)
    lapped = all_varied(section, lap="inward")
    assert finding(lapped, "clear-gap").value == pytest.approx(2 * (23.46 - 2.54) * math.sin(math.pi / 18) - 2.54)
    share = 100 * 18 * 5.067 / (math.pi * 900)
    steel = [finding(lapped, rule).value for rule in ("least-column-steel", "greatest-column-steel")]
    assert steel == pytest.approx([share, 2 * share])
    assert "clear-gap" in failures(all_varied(section, lap="beside")) - failures(section)


def test_lap_partners_in_the_outer_layer_add_no_effective_depth():
    section = hooped(with_row(girder(Rectangle(50, 70), 2, 2), 0, Amount("#8", 2)))
    lapped = varied(section, near(section, 25 - 35j, -25 - 35j), lap="beside")
    assert finding(lapped, "stirrup-spacing").limit.value == pytest.approx((70 - 6.54 - 2.54) / 2)


def test_mixed_sizes_take_the_larger_bar_for_gaps_and_the_smaller_for_spacing():
    section = varied(varied(SMALL, near(SMALL, 20), size="#11"), near(SMALL, -20), size="#5")
    assert finding(section, "clear-gap").limit.value == pytest.approx(1.5 * 3.58)
    assert finding(section, "tie-spacing").limit.value == pytest.approx(16 * 1.59)
    assert finding(section, "tie-size").limit.value == 1.27


def test_a_thick_tie_behind_a_thin_one_needs_its_own_cover_outdoors():
    corners = [x + y * 1j for x in (-22.4, 22.4) for y in (-22.4, 22.4)]
    section = hooped(free(Rectangle(60, 60), [*corners, 22j, -22j]))
    section = with_crosstie(section, "#6", "b4", "b5", (135, 135))
    worst = min(named(check_section(section, Basis(exposure="outdoors")), "cover"), key=lambda it: it.margin)
    assert (worst.value, worst.limit.value) == pytest.approx((30 - 22 - 1.27 - 1.91, 5), abs=0.005)


def test_thicker_ties_between_the_ends_take_some_of_the_cover():
    found = named(check_section(replace(SMALL, mid_tie_size="#5"), Basis()), "cover")
    assert [it.value for it in found] == pytest.approx([4 - (1.59 - 1.27)] * 4)


def test_sets_cannot_lie_closer_than_their_own_thickness():
    section = crosstie_at(crosstie_at(SMALL, 20, -20), 20j, -20j)  # three #4 bars thick: 3.81
    assert "set-thickness" in failures(replace(section, spacing=3.8)) - failures(replace(section, spacing=3.9))


def test_steel_in_or_across_a_hole_fails_its_cover():
    section = hooped(post(Hollow(120, 120, 30, 30), 40))
    assert "cover" not in failures(section)
    assert "cover" in failures(crosstie_at(section, 60j, -60j))
    assert "bar-cover" in failures(replace(section, bars=(*section.bars, FreeBar("lost", "#8", 0, 0))))


def test_the_bars_round_a_hole_need_support_too():
    section = hooped(post(Hollow(120, 120, 30, 30), 40))
    assert set(near(section, 36 + 36j, 36j, -36)) <= set(finding(section, "bar-support").bars)


@pytest.mark.parametrize(
    "section",
    [
        blank(Polygon(((0, 0), (60, 60), (60, 0), (0, 60)))),
        blank(Polygon(((0, 0), (60, 0), (60, 60)), (((70, 70), (80, 70), (80, 80)),))),
        free(Rectangle(60, 60), [-20, 0, 20], ties=(Hoop("t", "#4", ("b0", "b1", "b2")),)),
        free(Rectangle(60, 60), [0, 0], ties=(Crosstie("t", "#4", ("b0", "b1")),)),
    ],
    ids=["crossed outline", "hole outside", "flat hoop", "crosstie of no length"],
)
def test_what_cannot_be_laid_out_fails_and_nothing_else_passes(section):
    assert [(it.rule.id, it.status) for it in check_section(section, Basis())] == [("geometry", "fail")]
