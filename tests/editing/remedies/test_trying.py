from dataclasses import replace

import pytest

from rebar_studio import api
from rebar_studio.arranging.batch import arranged
from rebar_studio.arranging.faults import faults_of
from rebar_studio.editing.remedies.beams import beam_edits
from rebar_studio.editing.remedies.choice import edits_for
from rebar_studio.editing.remedies.columns import column_edits
from rebar_studio.editing.remedies.effects import effects_of
from rebar_studio.editing.remedies.trying import Remedy, Search, best_first
from rebar_studio.geometry.layout import lay_out
from rebar_studio.joints.building import cage_of
from rebar_studio.joints.keeping import state_of
from rebar_studio.joints.members import members_of
from rebar_studio.model.forms import beam_form, column_form
from rebar_studio.model.outlines import Rectangle
from rebar_studio.model.pins import AddedBar, BarPin
from tests.arranging.tight import (
    laid_by_hand,
    narrowed_stirrups,
    no_lanes,
    pinned_on_a_column_bar,
    pinned_too_high,
    roomy,
    twice,
    with_joint,
)
from tests.build import beam, column, lecture_joint, project_of


def built(project):
    return cage_of(project, project.joints[0])


def edits(project):
    joint = project.joints[0]
    return [*column_edits(project, joint), *beam_edits(project, joint, list(joint.beams))]


def first(project, measure):
    return next(edit for edit in edits(project) if edit.measure == measure)


def search(project, effort=1.0):
    joint = arranged(project, project.joints[0], effort=effort)
    return Search(project.with_items(joint), joint, effort=effort)


def test_fewer_larger_bars_keep_the_area():
    """9 × 8.143 / 10.07 = 7.3, so eight on top; 7 × 8.143 / 10.07 = 5.7, but a layer has no bar alone."""
    edit = first(lecture_joint(), "larger-bars")
    assert [str(line) for line in edit.lines] == [
        "G: top 5-#10 + 4-#10 → 5-#11 + 3-#11, bottom 5-#10 + 2-#10 → 4-#11 + 2-#11"
    ]


def test_another_layer_keeps_every_bar():
    form = beam_form(first(project_of(column(), east=beam((60, 80), "7-#10", "3-#10")), "layer").project.sections[1])
    assert ([it.count for it in form.top], [it.count for it in form.bottom]) == ([5, 2], [3])


def test_bundles_open_the_faces_and_keep_every_bar():
    form = column_form(first(lecture_joint(), "bundles").project.section_by_id["C"])
    assert (str(form.bars), form.along_x, form.along_y, form.extra) == ("24-#10", 6, 6, 4)


def test_the_upper_column_takes_the_pattern_of_the_lower():
    """22 × 5.067 / 18 = 6.19 cm² a bar, which is a #9."""
    below, above = column(bars="18-#10", faces=(5, 6)), column(bars="22-#8", faces=(6, 7), name="U")
    form = column_form(first(project_of(below, above, east=beam()), "matched").project.section_by_id["U"])
    assert (str(form.bars), form.along_x, form.along_y) == ("18-#9", 5, 6)


def test_the_upper_column_grows_to_the_lower_but_never_shrinks():
    large, small = column(), column((60, 60), "12-#8", (4, 4), crossties=(2, 2), name="U")
    upper = first(project_of(large, small, east=beam()), "continued").project.section_by_id["U"]
    assert (upper.outline, str(column_form(upper).bars)) == (Rectangle(80, 80), "16-#8")
    assert "continued" not in [edit.measure for edit in edits(project_of(small, large, east=beam()))]


@pytest.mark.parametrize("project", [lecture_joint(), no_lanes(), roomy()])
def test_no_edit_takes_steel_away(project):
    def areas(section):
        bars = lay_out(section).bars
        return [sum(bar.size.area for bar in bars if bar.role == role) for role in ("column", "top", "bottom")]

    assert len(edits(project)) >= 6
    for edit in edits(project):
        for old, new in zip(project.sections, edit.project.sections, strict=True):
            assert all(now >= was - 1e-9 for was, now in zip(areas(old), areas(new), strict=True))


def test_a_flush_beam_stays_flush():
    project = project_of(column(), east=(beam(), 15))
    offsets = [first(project, it).project.joints[0].east.offset for it in ("wider", "larger-column", "shifted")]
    assert offsets == [(80 - 60) / 2, (90 - 50) / 2, 10]


def test_a_beam_that_meets_the_joint_at_both_ends_grows_once(school):
    joint = school.joints[2]
    deeper = next(it for it in beam_edits(school, joint, list(joint.beams)) if it.measure == "deeper").project
    for framing in joint.beams.values():
        old, new = (it.section_by_id[framing.section].outline for it in (school, deeper))
        assert new.depth == old.depth + 10


def test_a_larger_column_gets_the_ties_that_it_needs():
    """At 90 cm five #4 legs give 6.3 cm², and Ash is 0.09 × 10 × 82 × 350 / 4200 = 6.15; at 100 cm it is 6.9."""
    project = project_of(column((90, 90), "16-#10"), east=beam(), basis=replace(roomy().basis, fc=350.0))
    section = first(project, "larger-column").project.section_by_id["C"]
    assert (section.outline, column_form(section).ties.size) == (Rectangle(100, 100), "#5")


def test_effects_name_new_failures_and_other_joints():
    project = twice(roomy())
    after = project.with_items(column((70, 70), "12-#8", (4, 4), crossties=(0, 0)))
    effects = effects_of(project, built(project), after, built(after))
    assert ("C", "hoop-area-x") in {(it.place, it.finding.rule.id) for it in effects.brought}
    assert (effects.others, effects.cured) == (("K",), ())
    assert effects_of(after, built(after), project, built(project)).brought == ()


def test_steel_that_was_added_is_never_released():
    project = pinned_on_a_column_bar()
    added = AddedBar("E-X1", "east", "bottom", "#7", (-9.36, -55.0))
    project = with_joint(project, pins=(*project.joints[0].pins, added))
    releases = [it for it in edits_for(project, project.joints[0], built(project)) if it.measure == "release"]
    assert [it.project.joints[0].pins for it in releases] == [(added,)]


def test_releasing_the_pin_is_tried_first_and_is_enough():
    found = search(pinned_on_a_column_bar(), 0.02)
    (remedy,) = found.remedies()
    assert (str(remedy.title), remedy.fits, found.tried) == ("Release pinned steel", True, 1)
    assert remedy.project.joints[0].pins == ()


def test_a_joint_with_no_lanes_gets_a_remedy_that_is_what_it_claims():
    remedies = best_first(list(search(no_lanes(), 0.02).remedies()))
    assert remedies[0].clashes == 0
    for remedy in remedies:
        assert len(built(remedy.project).clashes) == remedy.clashes < len(built(no_lanes()).clashes)
        assert state_of(members_of(remedy.project, remedy.project.joints[0])) == "arranged"


def test_a_failure_that_is_no_clash_has_its_remedy():
    """Headed top bars need a column above them."""
    project = project_of(roomy().sections[0], east=roomy().sections[1], anchorage="head")
    remedy = next(search(project, 0.02).remedies())
    assert str(remedy.title) == "Hooks for heads"
    assert "heads-at-roof" in {it.finding.rule.id for it in remedy.effects.cured}
    assert "heads-at-roof" not in {it["rule"] for it in api.check(remedy.project)["findings"] if it["status"] == "fail"}


def test_a_pin_that_fails_a_rule_is_released_first():
    project = pinned_too_high()
    assert "joint-hoop-spacing" in {it.rule.id for it in faults_of(built(project).members).arising}
    assert edits_for(project, project.joints[0], built(project))[0].measure == "release"


def test_a_release_is_offered_even_where_the_pin_is_not_to_blame():
    project = project_of(roomy().sections[0], east=roomy().sections[1], anchorage="head")
    project = with_joint(project, pins=(BarPin("E-T1.2", place=(0.0, -6.38)),))
    remedy = next(search(project, 0.02).remedies())
    assert (str(remedy.title), remedy.status) == ("Release pinned steel", "fail")
    assert str(remedy.verdict).startswith("Failures left in the joint: ")
    assert str(next(remedy.failures())).startswith("Still fails: J: ")


def test_a_beam_is_suited_to_the_column_bars():
    remedy = best_first(list(search(narrowed_stirrups(), 0.02).remedies()))[0]
    assert "to suit the column's bars" in str(remedy.title)
    failing = {it["rule"] for it in api.check(remedy.project)["findings"] if it["status"] == "fail"}
    assert failing.isdisjoint({"side-bar-pitch", "clash"})


def remedy_from(before, after, edit):
    return Remedy((edit,), after, 0, effects_of(before, built(before), after, built(after)))


def test_a_remedy_tells_its_warnings_and_has_no_tick():
    remedy = remedy_from(laid_by_hand(), laid_by_hand(retreat=20.0), first(roomy(), "wider"))
    assert str(next(remedy.costs())).startswith("New or worse warnings: Distance short of the far side")
    assert remedy.status == "warning"


def test_a_larger_column_points_to_the_other_storeys():
    for measure, told in (("larger-column", True), ("wider", False)):
        edit = first(roomy(), measure)
        costs = remedy_from(roomy(), edit.project, edit).costs()
        assert any("storeys above and below" in str(line) for line in costs) == told


def test_cured_rules_are_parted_by_semicolons():
    bare = roomy().with_items(column((70, 70), "12-#8", (4, 4), crossties=(0, 0)))
    (line,) = remedy_from(bare, roomy(), first(roomy(), "wider")).remarks()
    assert "Area of the legs that run along X, Ash" in str(line).removeprefix("Cures: ").split("; ")
