"""The column is 80 × 80 with 16-#8 at the cap of 2.5, so in 401-112 ld = 251 × 2.54/3.5/2.5 = 72.86."""

import math
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rebar_studio.checks.accepting import key_of
from rebar_studio.checks.lengths.findings import length_findings
from rebar_studio.checks.sections import check_section
from rebar_studio.codes import edition_for
from rebar_studio.editing.section.bars import varied
from rebar_studio.editing.section.draft import draft_of
from rebar_studio.editing.section.ties import with_stirrup
from rebar_studio.geometry.layout import lay_out
from rebar_studio.model.demands import Load, Splice
from rebar_studio.model.materials import Basis
from rebar_studio.model.outlines import Circle, Hollow, Rectangle, Tee
from rebar_studio.model.steel import FreeBar
from tests.build import beam, column, named, one
from tests.editing.drawn import bars_of, blank, girder

BUILDINGS = ("401-112", "401-100", "401-80")
POST = column(ties="#4@10-10", clear_height=300)
GIRDER = beam(top="3-#8", bottom="3-#8", stirrups="#4@10")


def check(section, code="401-112", seismic="none", fy=4200, fyt=4200, **splice):
    return check_section(replace(section, splice=Splice(**splice)), Basis(code=code, seismic=seismic, fy=fy, fyt=fyt))


def status(rule, *args, **more):
    return one(check(*args, **more), rule).status


def around(rule, name, inside, outside, *args, **more):
    return [status(rule, *args, **{name: value}, **more) for value in (inside, outside)] == ["pass", "fail"]


def with_partners(section, lie="inward", bars=None):
    return varied(section, bars or draft_of(section).bars, lap=lie)


def verdicts(findings):
    return [it for it in findings if it.rule.id.startswith(("lap-", "coupler-", "splice"))]


def test_no_splice_given_is_one_finding_and_no_splice_there_is_none():
    assert [(it.status, it.lacks) for it in verdicts(check_section(POST, Basis()))] == [("not checked", "splice")]
    assert verdicts(check(POST, seismic="special", kind="none")) == []


@pytest.mark.parametrize(("fyt", "length"), [(4200, 103.0), (2800, 177.3)])
def test_example_2_of_appendix_b_as_drawn(fyt, length):
    section = column((50.5, 50.5), "12-#9", (4, 4), "#4@10-10", (1, 1))
    for drawn, words in ((section, "taken to lie inward"), (with_partners(section), "as drawn")):
        found = one(check(drawn, "401-80", "special", fyt=fyt, length=110), "lap-length")
        assert (found.limit.value, found.span.value / 2.87) == pytest.approx((length, 2.54), rel=0.005)
        assert str(found.detail) == f"class B; lap partners {words}"


@pytest.mark.parametrize(
    ("code", "length"),
    [("401-112", 1.3 * 72.86), ("401-100", 1.3 * 71.40), ("401-80", 1.3 * 70.13), ("bridge", 1.7 * 76.31)],
)
def test_the_length_of_a_lap(code, length):
    assert around("lap-length", "length", length + 0.02, length - 0.02, POST, code)


@pytest.mark.parametrize(
    ("code", "length"), [("401-112", 77.88), ("401-100", 75.74), ("401-80", 76.2), ("bridge", 75.74)]
)
def test_a_lap_in_compression(code, length):
    assert around("lap-length", "length", 0.83 * length + 0.02, 0.83 * length - 0.02, POST, code, compression_only=True)


def test_a_special_frame_laps_in_tension_and_class_b_whatever_the_loads():
    more = {"length": 90, "share": 50, "stagger": 100, "compression_only": True}
    found = one(check(replace(POST, needed_steel=40), seismic="special", **more), "lap-length")
    assert (found.status, found.limit.value) == ("fail", pytest.approx(94.72, abs=0.01))


@pytest.mark.parametrize(
    ("needed", "share", "stagger", "verdict"),
    [(50, 50, 73, "pass"), (51, 50, 73, "fail"), (50, 51, 73, "fail"), (50, 50, 72.8, "fail"), (None, 50, 73, "fail")],
)
def test_class_a(needed, share, stagger, verdict):
    assert status("lap-length", replace(POST, needed_steel=needed), length=73, share=share, stagger=stagger) == verdict


def test_a_columns_lap_has_the_ties_between_its_ends():
    """16-#10, 3 legs for 5 bars: cb 6.88, and Ktr = 40 × 3 At/(5 s) is 1.01 for #4 at 30, and 0.57 for #3."""
    section = column(bars="16-#10", ties="#4@10-30", crossties=(1, 1))
    sections = (section, {}), (replace(section, mid_tie_size="#3"), {}), (section, {"spacing": 10})
    needs = [one(check(it, length=100, **more), "lap-length") for it, more in sections]
    basic = 1.3 * 251 * 3.22 / 3.5
    assert [it.limit.value for it in needs] == pytest.approx([basic / 2.451, basic / 2.314, basic / 2.5], rel=0.002)
    advice = one(check(section, length=121), "lap-length").advice  # 121 needs Ktr 1.11, so s ≤ 27.4
    assert str(advice) == "a lap of 123 cm would meet it, or ties at 27 instead of 30"


@pytest.mark.parametrize(
    ("length", "verdict"), [(120, "fail"), (121, "not checked"), (140, "not checked"), (141, "pass")]
)
def test_without_the_spacing_between_the_ends_a_lap_passes_only_if_it_needs_no_ties(length, verdict):
    section = column(bars="16-#10", ties="#4@10")  # 300.2 over 2.5 is 120.1, and over 6.88/3.22 is 140.5
    assert status("lap-length", section, seismic="special", length=length) == verdict


def test_a_lap_of_unknown_length_is_not_checked():
    found = one(check(GIRDER), "lap-length")
    assert (found.status, found.lacks) == ("not checked", "splice")


def test_only_the_bars_that_are_spliced_are_judged():
    assert [it.status for it in named(check(GIRDER, length=100), "lap-length")] == ["fail", "pass"]  # 123 at the top
    assert status("lap-length", GIRDER, length=100, bars="bottom") == "pass"


@pytest.mark.parametrize(
    ("length", "verdict"), [(97.1, "fail"), (97.2, "warning"), (111.7, "warning"), (111.8, "pass")]
)
def test_a_warning_where_the_grade_factor_on_ld_would_decide(length, verdict):
    """The #8's ld is 97.15, or 111.72 with ψg. The #5's lap is 72.7."""
    assert status("lap-length", POST, fy=5600, length=length, other_size="#5") == verdict


@pytest.mark.parametrize("code", [*BUILDINGS, "bridge"])
def test_bars_above_d36_are_lapped_only_in_compression_to_smaller_ones(code):
    large = column(bars="16-#14")
    assert status("lap-size", column(bars="16-#11"), code) == "pass"
    assert status("lap-size", large, code) == status("lap-size", POST, code, other_size="#14") == "fail"
    assert status("lap-size", large, code, compression_only=True) == "fail"
    assert status("lap-size", large, code, compression_only=True, other_size="#11") == "pass"
    assert status("lap-size", with_partners(large), code, kind="none") == "fail"
    assert named(check(large, code, length=500), "lap-length") == []


def test_bundles_are_lapped_bar_by_bar():
    pairs, threes, fours = (column(bars=f"{16 * count}-#8") for count in (2, 3, 4))
    assert around("lap-bundle-share", "share", 50, 51, pairs, length=150, stagger=150)
    assert around("lap-bundle-share", "stagger", 150, 149, pairs, length=150, share=50)
    assert around("lap-bundle-share", "share", 34, 35, threes, length=150, stagger=150)
    assert [status("lap-bundle-size", it) for it in (threes, fours)] == ["pass", "fail"]


@pytest.mark.parametrize("code", [*BUILDINGS, "bridge"])
def test_the_gap_at_a_columns_lap(code):
    """Five #8 a face, at a pitch p from corner bars 6.912 inside. A corner's partner is 1.796 further in each way,
    and its neighbour's 2.54 - 0.372 - 1.796 = 0.372 deeper than that."""

    def sized(clear):
        pitch = ((clear + 2.54) ** 2 - 0.372**2) ** 0.5 + 1.796
        return column((4 * pitch + 13.824,) * 2)

    assert [status("lap-gap", sized(4 + more), code) for more in (0.01, -0.01)] == ["pass", "fail"]
    assert status("lap-gap", sized(3.99), code, share=50, stagger=300) == "warning"
    assert named(check(with_partners(sized(3.99)), code), "lap-gap") == []


@pytest.mark.parametrize(("code", "gap"), [("401-112", 8 / 3), ("401-80", 2.66), ("bridge", 4)])
def test_under_a_second_layer_partners_lie_beside_their_bars(code, gap):
    def sized(clear):  # two bars and their two partners, from 7.81 inside each face
        return beam((15.62 + 3 * 2.54 + clear, 70), "2-#8 2-#8", "2-#8", "#4@10")

    assert [status("lap-gap", sized(gap + more), code, bars="top") for more in (0.01, -0.01)] == ["warning", "fail"]
    assert status("lap-gap", sized(gap), code, bars="bottom") == "pass"


@pytest.mark.parametrize(
    ("code", "seismic", "limit"),
    [*((it, "special", 6) for it in BUILDINGS), ("401-112", "none", 8), ("bridge", "none", 4)],
)
def test_column_steel_at_the_lap(code, seismic, limit):
    side = (2 * 16 * 8.143 * 100 / limit) ** 0.5
    roomy, tight = (column((side + more,) * 2, "16-#10") for more in (0.01, -0.01))
    assert [status("lap-column-steel", it, code, seismic) for it in (roomy, tight)] == ["pass", "fail"]
    assert around("lap-column-steel", "stagger", 150, 149, tight, code, seismic, share=50, length=150)
    assert status("lap-column-steel", tight, code, seismic, other_size="#9") == "pass"


def test_partners_drawn_for_the_share_that_is_lapped_are_taken_as_drawn():
    half = with_partners(POST, bars=[f"bar.{n}" for n in range(1, 17, 2)])
    assert len(one(check(half, length=100, share=50), "lap-length").bars) == 8
    assert len(one(check(half, length=100), "lap-length").bars) == 16


@pytest.mark.parametrize("code", BUILDINGS)
def test_a_columns_lap_lies_in_the_middle_half(code):
    assert around("lap-place", "start", 75, 74.9, POST, code, "special", length=100)
    assert around("lap-place", "start", 125, 125.1, POST, code, "special", length=100)
    assert around("lap-place", "stagger", 50, 50.1, POST, code, "special", length=100, start=75, share=50)
    assert named(check(POST, code, "moderate", start=0, length=100), "lap-place") == []


def test_half_the_bars_may_be_lapped_in_the_next_storey():
    more = {"length": 100, "start": 75, "share": 50, "stagger": 360}
    assert one(check(POST, seismic="special", **more), "lap-place").lacks == "height"
    assert status("lap-place", replace(POST, height=360), seismic="special", **more) == "pass"


@pytest.mark.parametrize(
    ("start", "length", "advice"),
    [(10, 100, "a start at 75 cm"), (200, 100, "a start at 125 cm"), (75, 151, "no place has room")],
)
def test_where_a_lap_could_lie(start, length, advice):
    assert str(one(check(POST, seismic="special", start=start, length=length), "lap-place").advice).startswith(advice)


def test_the_place_of_a_lap_names_what_it_lacks():
    cases = (POST, {"length": 100}), (POST, {"start": 75}), (column(), {"start": 75, "length": 100})
    found = [one(check(section, seismic="special", **more), "lap-place").lacks for section, more in cases]
    assert found == ["splice", "splice", "clear_height"]
    assert status("lap-place", POST, seismic="special", start=140) == "fail"  # even the least lap would not fit


@pytest.mark.parametrize("code", BUILDINGS)
def test_a_beams_lap_keeps_2h_from_the_joint_in_close_hoops(code):
    assert around("lap-place", "start", 140, 139.9, GIRDER, code, "special", length=130)
    assert around("lap-hoops", "spacing", 10, 10.1, GIRDER, code, "special")
    assert around("lap-hoops", "spacing", 8.36, 8.37, beam((50, 40)), code, "special")  # d = 33.46


def test_a_lap_needs_closed_hoops_even_at_midspan():
    web = girder(Rectangle(40, 70), 3, 3, station="middle")
    capped, bare = (with_stirrup(web, "#4", bars_of(web), capped=capped) for capped in (True, False))
    assert [status("lap-hoops", it, seismic="special") for it in (capped, bare, web)] == ["pass", "fail", "fail"]


@pytest.mark.parametrize(("code", "spacing"), [("401-112", 15), ("401-100", 15), ("401-80", 10)])
def test_a_columns_lap_has_the_hoop_spacing_of_its_ends(code, spacing):
    assert around("lap-hoops", "spacing", spacing, spacing + 0.1, POST, code, "special")
    assert one(check(column(ties="#4@10"), code, "special"), "lap-hoops").lacks == "mid_spacing"


@pytest.mark.parametrize("code", BUILDINGS[:2])
@pytest.mark.parametrize("kind", ["weld", "coupler"])
def test_welds_and_ordinary_couplers_keep_2h_from_a_joint(code, kind):
    tall = replace(POST, clear_height=400)
    assert around("coupler-place", "start", 140, 139.9, GIRDER, code, "special", kind=kind)
    assert around("coupler-place", "start", 160, 159.9, tall, code, "special", kind=kind)
    assert around("coupler-place", "start", 240, 240.1, tall, code, "special", kind=kind)
    assert one(check(column(), code, "special", kind=kind, start=160), "coupler-place").lacks == "clear_height"
    assert status("coupler-place", column(), code, "special", kind=kind, start=100) == "fail"
    assert status("coupler-place", tall, code, "special", kind="full-coupler", start=0) == "pass"
    assert verdicts(check(tall, code, kind=kind, start=0)) == []


@pytest.mark.parametrize("kind", ["weld", "coupler", "full-coupler"])
def test_401_80_joins_alternate_bars_60_cm_apart(kind):
    assert around("coupler-share", "share", 50, 51, POST, "401-80", "special", kind=kind)
    assert around("coupler-stagger", "stagger", 60, 59.9, POST, "401-80", "special", kind=kind, share=50)


@pytest.mark.parametrize(
    ("kind", "stress", "verdict"),
    [
        ("coupler", 279, "pass"),
        ("coupler", 281, "not checked"),
        ("coupler", 1259, "not checked"),
        ("coupler", 1261, "fail"),
        ("weld", 839, "not checked"),
        ("weld", 841, "fail"),
    ],
)
def test_fatigue_of_a_splice_in_a_bridge(kind, stress, verdict):
    """In pure tension the 16 bars, 81.07 cm², carry it all."""
    loads = tuple(Load(kind="service", p=-it * 0.08107) for it in (200, 200 + stress))
    assert status("splice-fatigue", replace(POST, loads=loads), "bridge", kind=kind) == verdict
    assert one(check(replace(POST, loads=loads[:1]), "bridge", kind=kind), "splice-fatigue").lacks == "loads"


@pytest.mark.parametrize("code", [*BUILDINGS, "bridge"])
def test_each_finding_can_be_told_from_the_others(code):
    findings = check(beam(top="5-#8 3-#10", bottom="4-#8 2-#8"), code, "special", length=80, start=10)
    keys = [key_of(it) for it in findings if it.rule.id.startswith(("lap-", "bond-", "develop", "tension-lap"))]
    assert len(keys) == len(set(keys)) > 8


@given(
    st.sampled_from([Rectangle(40, 60), Circle(50), Tee(100, 60, 30, 15), Hollow(70, 70, 20, 20)]),
    st.lists(
        st.tuples(st.integers(-6, 6), st.integers(-6, 6), st.sampled_from(["#3", "#8", "#12"]), st.integers(1, 4)),
        min_size=1,
        max_size=6,
    ),
    st.sampled_from(["beam", "column"]),
    st.sampled_from([*BUILDINGS, "bridge"]),
    st.sampled_from([None, "#5", "#18"]),
)
def test_bars_anywhere_get_findings_that_name_only_them(outline, places, member, code, other):
    """Even where they overlap, lie on a face or stand outside the concrete."""
    bars = tuple(FreeBar(f"b{n}", size, 5 * x, 5 * y, bundle=count) for n, (x, y, size, count) in enumerate(places))
    layout = lay_out(blank(outline, member, bars=bars, splice=Splice(length=100, start=50, other_size=other)))
    findings = length_findings(layout, edition_for(Basis(code=code, fy=5600)), False)
    assert {name for it in findings for name in it.bars} == layout.bar_by_id.keys()
    assert all(math.isfinite(it.value) for it in findings if it.value is not None)
