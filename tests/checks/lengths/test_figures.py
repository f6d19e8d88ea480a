"""Classes and development lengths on drawn sections. fy/√f'c is 251.0 unless stated."""

from dataclasses import replace

import pytest

from rebar_studio.checks.lengths.figures import bond_classes
from rebar_studio.checks.sections import check_section
from rebar_studio.codes import edition_for
from rebar_studio.editing.section.bars import varied
from rebar_studio.editing.section.ties import with_round_tie
from rebar_studio.geometry.layout import lay_out
from rebar_studio.model.materials import Basis, Materials
from rebar_studio.model.outlines import Circle
from rebar_studio.model.steel import Variation
from tests.build import beam, column, named, one
from tests.editing.drawn import bars_of, post


def check(section, code="401-112", seismic="none", **basis):
    return check_section(section, Basis(code=code, seismic=seismic, **basis))


def of(findings, rule, part="top"):
    (found,) = (it for it in named(findings, rule) if str(it.part).startswith(part))
    return found


def near(value):
    return pytest.approx(value, rel=0.002)


def cantilever(top, spacing=20):
    return beam((35, 60), top, "2-#8", f"#4@{spacing}")


@pytest.mark.parametrize(
    ("top", "spacing", "factor", "length", "advice"),
    [
        ("4-#9", 20, 2.0, 253.3, "stirrups at 8 instead of 20 would cut ld from 254 to 127 cm"),
        ("4-#9", 8.84, 2.0, 253.3, "stirrups at 8 instead of 8.84 would cut ld from 254 to 127 cm"),
        ("4-#9", 8.82, 1.0, 126.6, "None"),  # 40 × 2.534/(2.87 × 4) = 8.83
        ("4-#9", 8, 1.0, 126.6, "None"),
        ("3-#10", 20, 1.4, 223.1, "stirrups at 10 instead of 20 would cut ld from 224 to 160 cm"),
        ("3-#10", 10, 1.0, 159.4, "None"),
    ],
)
def test_example_1_of_appendix_b_as_drawn(top, spacing, factor, length, advice):
    findings = check(cantilever(top, spacing), "401-80")
    assert (of(findings, "bond-factor").value, of(findings, "development-length").value) == (factor, near(length))
    assert str(of(findings, "bond-factor").advice) == advice


@pytest.mark.parametrize(("spacing", "factor"), [(10, 0.75), (10.1, 1.0)])
def test_close_stirrups_with_inner_legs(spacing, factor):
    found = of(check(beam((50, 70), "4-#10", "4-#10", f"2#4@{spacing}"), "401-80"), "bond-factor")
    assert (found.value, "and 0.75 for close ties" in str(found.detail)) == (factor, factor < 1)


def test_two_well_spaced_layers():
    """The example's 5-#8, with a clear 3 db between the layers and, in a 36 cm web, between the bars."""
    section = beam((36, 60), "3-#8 2-#8", "2-#8", "#4@20")
    opened = replace(section, variations=tuple(Variation(f"top2.{n}", shift=(0, -5.2)) for n in (1, 2)))
    assert of(check(opened, "401-80"), "development-length").value == near(99.3)
    assert max(it.value for it in named(check(section, "401-80"), "bond-factor")) == 2.0


def test_the_d32_bar_of_chapter_5_as_drawn():
    tied = check(beam((60, 70), "2-#8", "3-#10", "#4@10"), "401-100")
    assert of(tied, "development-length", "bottom").value == near(28.1 * 3.22)
    assert str(of(tied, "development-length", "bottom").detail) == "154 cm by the simplified method"  # 47.7 db
    bare = replace(beam((15.62 + 3 * 6.44, 70), "2-#8", "4-#10", "#4@10"), ties=(), tie_size="#4")
    assert of(check(bare, "401-100"), "development-length", "bottom").value == near(70.3 * 3.22)


@pytest.mark.parametrize("code", ["401-112", "401-100"])
def test_the_detailed_class_names_what_decided_it(code):
    found = of(check(cantilever("4-#9"), code), "bond-confinement")
    assert (found.status, found.value) == ("note", near((3.23 + 40 * 2.534 / 80) / 2.87))
    assert (
        str(found.detail) == "cb 3.23 cm, by the spacing; Atr 2.53 cm² at 20 cm for n = 4, splitting through the layer"
    )
    assert (found.span.value, len(found.bars)) == (near(3.23), 4)


def test_closer_stirrups_reach_the_cap_and_no_wider_ones_do():
    """2.5 × 2.87 - 3.23 = 3.945 = 40 × 2.534/(4 s) at s = 6.4. ld is 1.3 × 251 × 2.87/3.5 over 1.567, and over 2.5."""
    found = [of(check(cantilever("4-#9", spacing)), "bond-confinement") for spacing in (20, 7, 6)]
    assert str(found[0].advice) == "stirrups at 6 instead of 20 would cut ld from 171 to 108 cm"
    assert (found[1].value < 2.5, found[2].value, found[2].advice) == (True, 2.5, None)


def test_where_closer_stirrups_cannot_do_it_more_legs_are_advised():
    """cb = 54.38/7/2 = 3.88, so Ktr must be 4.17: 40 × 1.267 legs/(6 × 8) gives that from 4 legs."""
    section = beam((70, 80), "8-#10", "8-#10", "#4@6")
    assert str(of(check(section), "bond-confinement").advice).startswith("4 legs across each layer")
    assert of(check(beam((70, 80), "8-#10", "8-#10", "2#4@6")), "bond-confinement").value == 2.5


def test_without_ties_more_room_is_advised():
    bare = replace(cantilever("4-#9"), ties=(), tie_size="#4")
    advice = of(check(bare, "401-80"), "bond-factor").advice
    assert str(advice) == "a clear spacing of 5.8 cm would cut ld from 254 to 178 cm"  # just over 2 db
    advice = of(check(bare), "bond-confinement").advice  # 2.5 db needs 2 db of cover and 4 db between
    assert str(advice).startswith("a clear cover of 5.8 cm and a clear spacing of 11.6 cm")


@pytest.mark.parametrize(("code", "factor"), [("401-112", 1.3), ("401-100", 1.3), ("401-80", 1.3), ("bridge", 1.4)])
def test_a_top_bar_has_more_than_30_cm_below_it(code, factor):
    shallow, deep = (check(beam((50, 37.81 + more), "3-#8", "3-#8", "#4@10"), code) for more in (0, 0.01))
    assert of(deep, "development-length").value == near(factor * of(shallow, "development-length").value)


def test_a_members_own_materials_and_its_excess_steel():
    section = cantilever("4-#9")
    coated = replace(section, materials=Materials(coating="epoxy"))
    assert of(check(coated, "401-80"), "development-length").value == near(1.7 * 194.9)
    spare = replace(section, needed_steel=80)
    assert of(check(spare, "401-80"), "development-length").value == near(0.8 * 253.3)
    assert of(check(spare, "401-80", "special"), "development-length").value == near(253.3)
    assert of(check(spare, "401-80"), "tension-lap").value == near(1.3 * 253.3)


def test_excess_steel_shortens_a_columns_bars_only_in_compression():
    findings = check(column(needed_steel=50))
    assert one(findings, "development-length").value == near(72.86)
    assert one(findings, "compression-development").value == near(47.82 / 2)


@pytest.mark.parametrize(
    ("ties", "crossties", "factor"),
    [("#4@10", (3, 3), 0.75), ("#4@10-10.1", (3, 3), 1), ("#3@10", (3, 3), 1), ("#4@10", (0, 0), 1)],
)
def test_close_ties_shorten_development_in_compression(ties, crossties, factor):
    assert one(check(column(ties=ties, crossties=crossties)), "compression-development").value == near(47.82 * factor)


@pytest.mark.parametrize(
    ("kind", "pitch", "factor"), [("spiral", 10, 0.75), ("spiral", 10.1, 1), ("circular-hoop", 10, 1)]
)
def test_a_spiral_in_the_bridge_code(kind, pitch, factor):
    section = post(Circle(50), 12, spacing=pitch)
    findings = check(with_round_tie(section, "#4", bars_of(section), kind), "bridge")
    assert one(findings, "development-length").value == near(76.31 * factor)
    assert one(findings, "compression-lap").value == near(75.74 * factor)


@pytest.mark.parametrize(("spacing", "factor"), [(21.1, 0.83), (21.2, 1)])  # 2 × 1.267/(0.0015 × 80) = 21.12
def test_a_columns_ties_shorten_its_compression_lap_if_they_suffice_both_ways(spacing, factor):
    section = column(ties=f"#4@10-{spacing}", crossties=(3, 0))
    assert one(check(section, "401-100"), "compression-lap").value == near(75.74 * factor)


def test_unlike_bars_have_findings_of_their_own():
    findings = named(check(column(bars="24-#10", faces=(9, 5), crossties=(3, 0))), "development-length")
    assert [len(it.bars) for it in findings] == [18, 6]
    assert len({str(it.part) for it in findings}) == 2


def test_a_size_that_the_edition_lacks():
    found = one(check(column(bars="16-#12"), "401-80"), "development-length")
    assert (found.status, str(found.detail)) == ("not checked", "401-80 does not have the size D39")


def test_the_grade_factor_is_shown_beside_ld():
    found = one(check(column(), fy=5600), "development-length")
    assert found.value == near(97.15)
    assert "112 cm if ψg applies" in str(found.detail)


@pytest.mark.parametrize(("spacing", "status"), [(15.95, "pass"), (15.97, "fail")])  # 40 × 2.534/(5 × 1.27) = 15.96
def test_high_strength_bars_at_a_close_pitch_need_ties(spacing, status):
    section = beam(top="5-#8", bottom="2-#8", stirrups=f"#4@{spacing}")
    found = one(check(section, fy=5600), "least-ktr")
    assert (found.status, found.advice is None) == (status, status == "pass")
    assert named(check(section, fy=5000), "least-ktr") == named(check(section, "401-100", fy=5600), "least-ktr") == []


@pytest.mark.parametrize(("width", "count"), [(45.62, 0), (45.6, 1)])
def test_bars_at_a_pitch_of_15_need_none(width, count):
    assert len(named(check(beam((width, 70), "3-#8", "3-#8", "#4@30"), fy=5600), "least-ktr")) == count


@pytest.mark.parametrize("code", ["401-112", "401-100", "401-80"])
@pytest.mark.parametrize(
    ("gap", "spacing", "change"),
    [(5.08, 40, None), (5.07, 40, "the code's least ties"), (2.54, 15, None), (2.53, 15, "a clear spacing of 2.54 cm")],
)
def test_confined_or_not_and_what_would_change_it(code, gap, spacing, change):
    section = beam((15.62 + 4 * (gap + 2.54), 70), "5-#8", "2-#8", f"#4@{spacing}")
    missed = [it for it in named(check(section, code), "bar-confinement") if it.status == "warning"]
    gain = {"401-112": 34, "401-100": 32, "401-80": 30}[code]  # 3.5/5.3, 0.19/0.28, 1.4/2
    advice = f"{change} would confine them, and cut the simplified ld by {gain}%"
    assert [str(it.advice) for it in missed] == ([advice] if change else [])


@pytest.mark.parametrize(("cover", "statuses"), [(1.27, {"pass"}), (1.26, {"warning"})])
def test_cover_of_one_diameter_confines(cover, statuses):
    assert {it.status for it in named(check(beam(cover=cover)), "bar-confinement")} == statuses


def test_the_bridge_code_has_no_classes():
    findings = check(cantilever("4-#9"), "bridge")
    assert [it for it in findings if it.rule.id.startswith(("bar-confinement", "bond-"))] == []


def test_the_class_of_each_bar_for_the_canvas():
    layout = lay_out(varied(cantilever("4-#9"), ["top1.1"], lap="inward"))
    classes = bond_classes(layout, edition_for(Basis(code="401-80")), False)
    assert len(classes) == 6
    top, bottom = classes["top1.1"], classes["bottom1.1"]
    assert (top.confined, top.confinement, top.development) == (False, 2.0, near(253.3))
    assert (bottom.confined, bottom.confinement, bottom.development) == (True, 0.8, near(70.1))
