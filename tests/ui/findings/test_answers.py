"""Accepting findings, and entering what a rule lacks."""

from dataclasses import replace

import pytest
from PySide6.QtCore import Qt

from rebar_studio.codes import EDITIONS
from rebar_studio.model.materials import Basis
from rebar_studio.model.project import Project
from tests import build
from tests.ui.findings.answering import REASON, THIN, accept, lacking, whole

Key = Qt.Key


def covers(user):
    return [it for it in user.window.findings.listed if it.rule.id == "cover"]


def enter(user, lacks, answer):
    lacking(user, lacks)
    user.answering(lambda: user.click(user.window.findings.working.enter), answer)


def test_one_finding_is_accepted_shown_with_its_reason_and_withdrawn(drafter):
    drafter.open(THIN)
    panel = drafter.window.findings
    drafter.finding("cover")
    accept(drafter, act=lambda: drafter.press(Key.Key_K))
    assert sorted(it.accepted for it in covers(drafter)) == ["", "", "", REASON]
    row = panel.view.currentItem()
    assert (row.text(0), REASON in row.text(4), panel.switches["accepted"].text()) == ("Accepted", True, "Accepted 1")
    assert f"Accepted: {REASON}" in panel.working.text.toPlainText()
    drafter.click(panel.working.withdraw)
    assert (drafter.project, panel.switches["fail"].text()) == (THIN, "Fail 4")


def test_a_blank_reason_is_refused(drafter):
    drafter.open(THIN)
    drafter.cause("cover")

    def answer(dialog):
        drafter.bot.keyClicks(dialog.reason, "  ")
        drafter.click(dialog.start)
        assert (dialog.isVisible(), dialog.problem.text()) == (True, "A reason is needed")
        drafter.bot.keyClick(dialog, Key.Key_Escape)

    drafter.answering(lambda: drafter.menu("accept"), answer)
    assert drafter.project == THIN


def test_a_cause_of_the_whole_project_is_accepted_in_one_step(drafter):
    drafter.open(THIN)
    panel, tree = whole(drafter), drafter.window.tree
    failing = tree.rows["B"][0].icon(0).cacheKey()
    drafter.cause("cover")
    accept(drafter)
    drafter.wait_for_all()
    assert [it.item for it in drafter.project.accepted] == ["B"] * 4 + ["A"] * 4
    assert (panel.switches["fail"].text(), panel.switches["accepted"].text()) == ("Fail 0", "Accepted 8")
    assert tree.rows["B"][0].icon(0).cacheKey() != failing
    assert panel.working.withdraw.text() == "Withdraw 8"
    assert drafter.window.status.progress.text().endswith("0 of 3")
    drafter.tool("undo")
    assert (drafter.project, drafter.studio.document.can_undo) == (THIN, False)


def test_the_canvas_tells_accepted_failures_from_open_ones_and_from_none(drafter):
    drafter.open(THIN)
    assert [status for status, _ in drafter.space.section_canvas.verdict] == ["fail"] * 3
    drafter.cause("cover")
    accept(drafter)
    assert drafter.space.section_canvas.verdict == [("accepted", "Accepted failures: 4")]
    drafter.choose("Sound")
    assert [status for status, _ in drafter.space.section_canvas.verdict] == ["pass"]


def test_accepted_clashes_are_still_counted_on_the_canvas(user):
    user.choose("joint:J4")
    user.cause("clash")
    accept(user)
    user.wait()
    assert user.space.panes.canvases[0].verdict[0] == ("accepted", "Clashes: 2 (2 accepted)")


def test_a_worse_value_reopens_and_a_better_one_does_not(drafter):
    drafter.open(THIN)
    panel = drafter.window.findings
    drafter.cause("cover")
    accept(drafter)
    drafter.type("cover", "3.6")
    assert {it.accepted for it in covers(drafter)} == {REASON}
    drafter.type("cover", "3.4")
    assert drafter.cause("cover").text(0) == "Fail, reopened"
    assert f"Reopened, being worse than when it was accepted: {REASON}" in panel.working.text.toPlainText()
    accept(drafter, "Still plastered")
    assert {(it.accepted, it.reopened) for it in covers(drafter)} == {("Still plastered", "")}


def test_an_axial_load_is_entered_from_its_finding_and_then_checked(drafter):
    drafter.open(THIN, "Sound")

    def answer(dialog):
        assert not dialog.for_all.isVisible()
        drafter.type("axial_load", "-5", form=dialog.form)
        assert dialog.isVisible()
        drafter.type("axial_load", "900", form=dialog.form)  # more than 0.3 × 80² × 280 = 538 t

    enter(drafter, "axial_load", answer)
    listed = drafter.window.findings.listed
    assert [it.axial_load for it in drafter.project.sections] == [None, None, 900]
    assert "axial_load" not in {it.lacks for it in listed}
    assert {it.status for it in build.named(listed, "high-axial-load")} & {"pass", "fail"}


def test_a_length_goes_to_all_the_columns_that_lack_it_in_one_step(drafter):
    a, b, sound = (replace(it, clear_height=300.0) for it in THIN.sections)
    before = Project(sections=(a, replace(b, end_length=70.0), sound, build.beam()))
    drafter.open(before)

    def answer(dialog):
        assert dialog.for_all.text() == "Also for the other columns that lack it (1)"
        drafter.bot.keyClick(dialog.for_all, Key.Key_Space)
        drafter.type("end_length", "90", form=dialog.form)

    enter(drafter, "end_length", answer)
    assert [it.end_length for it in drafter.project.sections] == [90, 70, 90, None]
    drafter.tool("undo")
    assert (drafter.project, drafter.studio.document.can_undo) == (before, False)


def test_a_joint_passes_the_input_to_the_member_that_lacks_it(drafter):
    below, above = build.column(name="Below", axial_load=100.0), build.column(name="Above")
    drafter.open(build.project_of(below, above, east=build.beam()), "J")
    lacking(drafter, "axial_load")
    drafter.answering(
        lambda: drafter.press(Key.Key_F4, Qt.KeyboardModifier.NoModifier),
        lambda dialog: drafter.type("axial_load", "80", form=dialog.form),
    )
    drafter.wait()
    assert [it.axial_load for it in drafter.project.sections] == [100, 80, None]
    assert "axial_load" not in {it.lacks for it in drafter.window.findings.listed}


def test_confirming_any_input_untouched_changes_nothing(drafter):
    project = build.project_of(build.column(), build.column(), east=build.beam(), span=None)
    for units in ("cm", "mm"):
        drafter.open(before := replace(project, sheets=replace(project.sheets, units=units)))
        inputs = {cause.lacks for cause in whole(drafter).view.causes} - {None, "loads"}
        assert {"axial_load", "span", "end_length"} <= inputs
        for lacks in inputs:
            enter(drafter, lacks, lambda dialog: drafter.click(dialog.start))
            assert drafter.project is before


ENTRIES = {
    "axial_load": "150",
    "height": "400",
    "clear_height": "330",
    "end_length": "150",
    "mid_spacing": "15",
    "span": "750",
    "support_width": "80",
    "splice.start": "145",
    "splice.length": "120",
}


@pytest.mark.parametrize("code", EDITIONS)
def test_every_input_that_is_asked_for_can_be_given_until_only_loads_are_lacking(drafter, code):
    below, above = (build.column(name=name, ties="#4@10") for name in ("Below", "Above"))
    beams = {"east": build.beam((60, 70), name="E"), "west": build.beam((60, 70), name="W")}
    drafter.open(build.project_of(below, above, basis=Basis(code=code), span=None, **beams))
    panel = whole(drafter)

    def answer(dialog):
        if "splice.kind" in dialog.form.editors:
            drafter.pick(dialog.form.editors["splice.kind"], "Lap")
        for key in ENTRIES.keys() & dialog.form.editors.keys():
            drafter.type(key, ENTRIES[key], enter=False, form=dialog.form)
        drafter.click(dialog.start)

    while inputs := sorted({cause.lacks for cause in panel.view.causes} - {None, "loads"}):
        before = drafter.project
        enter(drafter, inputs[0], answer)
        assert drafter.project != before, f"{inputs[0]} is asked of a member that has it"
        drafter.wait_for_all()
    assert drafter.studio.document.can_undo


def test_enter_leads_through_the_boxes_of_an_input_and_confirms_from_the_last(drafter):
    drafter.open(build.project_of(build.column(), east=build.beam(), span=None), "G")

    def answer(dialog):
        for text in ("750", "80"):
            assert dialog.isVisible()
            drafter.bot.keyClicks(dialog.focusWidget(), text)
            drafter.bot.keyClick(dialog.focusWidget(), Key.Key_Return)

    enter(drafter, "span", answer)
    assert (drafter.project.beams[0].span, drafter.project.beams[0].support_width) == (750, 80)
