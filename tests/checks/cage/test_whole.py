"""The rules on a joint's steel as a whole, what stays unchecked, and what no turn or edition may change."""

from collections import Counter
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rebar_studio.checks.accepting import key_of
from rebar_studio.checks.finding import overall
from rebar_studio.codes import EDITIONS
from rebar_studio.model.materials import SEISMIC_LEVELS, Materials
from rebar_studio.model.pins import BarPin
from tests.build import beam, column, project_of
from tests.checks.cage.frames import (
    all_round,
    basis,
    cage,
    changed,
    every,
    findings,
    floor,
    found,
    girder,
    pinned,
    post,
    worst,
)

EDGE = floor(east=girder())


def top_bar_at(project, across, level=-6.54):
    return pinned(project, BarPin("E-T1.1", (across, level)))


@pytest.mark.parametrize(("overlap", "status"), [(0.009, "pass"), (0.011, "fail")])
def test_bars_clash_where_they_overlap_by_more_than_a_tenth_of_a_millimetre(overlap, status):
    project = pinned(EDGE, BarPin("E-T1.1", (overlap - 2.54, -6.54), end=0.0))
    assert (
        "fail" if any("C" in it.bars[0] + it.bars[1] for it in every(project, "clash") if it.bars) else "pass"
    ) == status


@pytest.mark.parametrize(("cover", "status"), [(4.01, "pass"), (3.99, "fail")])
def test_cover_in_the_joint(cover, status):
    assert found(top_bar_at(project_of(post(), east=girder()), -18, -cover - 1.27), "joint-cover").status == status


def test_each_bar_has_the_cover_of_its_own_member():
    finding = found(floor(east=girder(materials=Materials(exposure="soil"))), "joint-cover")
    assert (finding.status, finding.limit.value, {name[:2] for name in finding.bars}) == ("fail", 7.5, {"E-"})


@pytest.mark.parametrize(("by", "status"), [(0.01, "pass"), (-0.01, "fail")])
def test_beam_bars_pass_inside_the_outermost_column_bars(by, status):
    project = floor(east=girder((80, 70)))
    outermost = min(bar.at.imag for bar in cage(project).columns.own.bars)
    assert worst(top_bar_at(project, outermost + by), "inside-core").status == status


@pytest.mark.parametrize(("by", "status"), [(0.49, "pass"), (0.51, "warning")])
def test_effective_depth_as_placed(by, status):
    project = top_bar_at(EDGE, -18, -6.54 - 2 * by)
    finding = worst(project, "effective-depth")
    assert (finding.status, "designer" in str(finding.advice)) == (status, status == "warning")


def test_a_bar_that_leaves_the_outer_layer_is_a_warning():
    project = floor(east=girder(top="3-#8"))
    lowered = pinned(project, BarPin("E-T1.2", (3.0, -13.0)))
    assert [worst(it, "layer-capacity").status for it in (project, lowered)] == ["pass", "warning"]


@pytest.mark.parametrize(("width", "status"), [(69.9, "pass"), (70.1, "warning")])
def test_plain_concrete_beside_narrowed_stirrups(width, status):
    project = floor(east=girder((width, 70)))
    seat = 25 - 1.27 - 2.54  # in the bend of a stirrup 50 wide
    pins = [
        BarPin(f"E-{face}1.{n}", (x, z))
        for face, z in (("T", -6.54), ("B", -63.46))
        for n, x in ((1, -seat), (2, seat))
    ]
    finding = found(pinned(project, *pins), "stirrup-narrowing")
    assert (finding.status, finding.value) == (status, pytest.approx((width - 50) / 2, abs=0.04))


@pytest.mark.parametrize(("turn", "status"), [(89, "pass"), (91, "fail")])
def test_a_hook_turns_into_the_joint(turn, status):
    assert found(pinned(EDGE, BarPin("E-T1.1", turn=turn)), "hook-direction", "top bars").status == status


@pytest.mark.parametrize(("end", "status"), [(25.0, "pass"), (25.01, "warning")])
def test_the_embedment_of_a_side_bar(end, status):
    project = pinned(floor(east=girder(side="1#4EF")), BarPin("E-S1", end=end))
    assert [it.status for it in every(project, "anchorage") if it.bars == ("E-S1",)] == [status]


def test_a_pin_without_its_bar_is_a_warning():
    assert [
        it.status for own in ("E-T1.2", "E-T1.3") for it in every(pinned(EDGE, BarPin(own, end=-20)), "idle-pins")
    ] == ["warning"]


@pytest.mark.parametrize(("fc", "status"), [(210, "pass"), (209, "fail")])
def test_the_joints_own_concrete_is_within_the_editions_range(fc, status):
    assert found(changed(EDGE, fc=fc), "least-concrete").status == status


@pytest.mark.parametrize(
    ("project", "words"),
    [
        (floor(east=girder(), basis=basis(seismic="moderate")), "joint shear"),
        (floor(post(materials=Materials(fc=393)), east=girder()), "weaker concrete"),
        (floor(east=girder(), anchorage="head"), "breakout"),
        (project_of(post(), post((60, 60), name="U"), east=girder()), "end and start"),
        (project_of(None, post(), east=girder()), "footing"),
    ],
)
def test_what_is_not_checked_is_named_only_where_it_applies(project, words):
    assert words in str(found(project, "other-rules").detail)
    assert not every(floor(post(materials=Materials(fc=392)), east=girder()), "other-rules")


def test_a_sound_joint_with_all_its_inputs_leaves_nothing_unchecked():
    project = floor(column(height=360, axial_load=200), **all_round(beam((60, 70))))
    assert {it.rule.id for it in findings(project) if it.unresolved} <= {"effective-depth"}
    assert overall(findings(project)) == "warning"


@settings(max_examples=12)
@given(
    code=st.sampled_from(list(EDITIONS)),
    seismic=st.sampled_from(list(SEISMIC_LEVELS)),
    level=st.sampled_from(["foundation", "floor", "roof"]),
    end=st.sampled_from(["hook", "head"]),
    offset=st.integers(-10, 10),
)
def test_turning_or_mirroring_changes_no_finding_in_any_edition(code, seismic, level, end, offset):
    def figures(size, **beams):
        below = post(size, height=360, axial_load=150)
        above = post((size[0] - 8, size[1] - 8), name="U", height=330, axial_load=120)
        columns = None if level == "foundation" else below, None if level == "roof" else above
        own = findings(project_of(*columns, basis=basis(code, seismic), anchorage=end, **beams))
        assert max(Counter(key_of(it) for it in own if it.rule.id != "clash").values()) == 1
        return Counter(
            (
                it.rule.id.removesuffix("-x").removesuffix("-y"),
                it.status,
                *(round(n or 0, 2) for n in (it.value, it.margin)),
            )
            for it in own
        )

    main, second = girder(top="3-#8"), replace(girder((40, 60), "2-#7", "2-#7"), id="B", name="B")
    expected = figures((80, 70), east=(main, offset), north=(second, 5))
    assert figures((80, 70), west=(main, offset), north=(second, -5)) == expected
    assert figures((70, 80), north=(main, -offset), west=(second, 5)) == expected
