import json
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt

from rebar_studio.arranging.batch import arranged
from rebar_studio.ui.document import PROJECT
from rebar_studio.ui.widgets.labels import EmptyHint
from tests.ui.overview.reviewing import PLAIN, edited, frame
from tests.ui.user import CONTROL, LEFT

INTERIOR = ("floor", "interior")


@pytest.fixture
def user(reviewer):
    reviewer.survey(frame())
    return reviewer


def checklist(user):
    group = user.window.tree.view.topLevelItem(1)
    return [group.child(n).text(0).split()[0] for n in range(6) if not group.child(n).isDisabled()]


def test_the_worst_joint_comes_first_with_its_figures(user):
    assert user.column("mark") == ["J4", "J3", "J10", "J2"]
    assert user.column("rank") == ["1", "2", "3", "4"]
    assert user.column("state") == ["No cage", "Not arranged", "Not arranged", "Not arranged"]
    assert user.column("clashes")[::2] == ["", "0"] and int(user.cell("J3", "clashes")) > 0
    assert user.cell("J3", "status").startswith("Fail")
    # J10's eight bars are 8.17 cm² and J2's 2.85 cm², all 80 cm long in a joint of 80 × 80 × 70.
    stout, light = (float(user.cell(name, "steel").rstrip("%")) for name in ("J10", "J2"))
    assert stout - light == pytest.approx(100 * 8 * (8.17 - 2.85) / (80 * 70), abs=0.11)
    pictures = [user.table.index_of(name, "mark").data(Qt.ItemDataRole.DecorationRole) for name in ("J2", "J3")]
    assert pictures[0].toImage() != pictures[1].toImage()
    user.menu("dark")
    user.settle()
    assert user.table.index_of("J2", "mark").data(Qt.ItemDataRole.DecorationRole).toImage() != pictures[0].toImage()
    assert user.overview.progress.isHidden()


def test_a_line_says_why_a_joint_ranks_where_it_does(user):
    user.select("J10")
    clashes, stout, light = user.cell("J3", "clashes"), user.cell("J10", "steel"), user.cell("J2", "steel")
    line = user.overview.why.text()
    assert line.startswith("J10 ranks 3 of 4.")
    assert f"Below J3: Clashes 0 against {clashes}. Above J2: Steel by volume {stout} against {light}." in line
    user.select("J3")
    assert "Below J4, which has no cage." in user.overview.why.text()
    user.select("J4")
    assert "Bare" in user.overview.why.text()
    assert not user.overview.choose_button.isEnabled()


def test_sorting_keeps_the_selection_and_leaves_the_unknown_last(user):
    user.select("J3")
    user.sort_by("mark")
    assert user.column("mark") == ["J2", "J3", "J4", "J10"]
    user.sort_by("steel")
    assert user.column("mark") == ["J3", "J10", "J2", "J4"]
    user.sort_by("steel")
    assert user.column("mark") == user.table.listed == ["J2", "J10", "J3", "J4"]
    assert user.table.selected == ["J3"]


def test_filters_by_kind_and_by_text_and_hidden_joints_are_not_acted_on(user):
    overview = user.overview
    user.select("J3")
    user.click(overview.drawing_set.cards[INTERIOR])
    user.sort_by("mark")
    assert user.column("mark") == ["J2", "J4", "J10"]
    assert not overview.arrange_button.isEnabled()
    user.bot.keyClicks(overview.filter, "light j2")
    assert user.column("mark") == ["J2"]
    user.bot.keyClick(overview.filter, Qt.Key.Key_Return)
    assert user.table.selected == ["J2"]
    overview.filter.clear()
    user.pick(overview.kind, "Middle floor, edge")
    assert user.column("mark") == ["J3"]
    assert not overview.drawing_set.cards[INTERIOR].isChecked()


def test_a_double_click_or_enter_shows_the_joint(user):
    user.select("J10")
    user.bot.mouseDClick(user.table.viewport(), LEFT, pos=user.place("J10"))
    assert user.window.shown == "J10"
    user.bot.keyClick(user.table, Qt.Key.Key_Up)
    user.bot.keyClick(user.table, Qt.Key.Key_Return)
    assert user.window.shown == "J3" and user.overview.isVisible()


def test_the_proposal_is_one_undo_step_and_the_checklist_and_the_export_follow(user, tmp_path):
    take, path = user.overview.drawing_set.take, tmp_path / "set.json"
    assert user.column("set") == ["", "", "Proposed", "In the set"] and checklist(user) == ["J2"]
    user.click(take)
    assert user.column("set") == ["", "", "In the set", ""] and checklist(user) == ["J10"]
    assert not take.isEnabled()

    def export(dialog):
        assert dialog.marks.text() == "J10"
        user.pick(dialog.format, "Cages")
        user.click(dialog.start)

    user.answering(lambda: user.tool("export"), export, user.files(path))
    assert [joint["mark"] for joint in json.loads(path.read_bytes())["joints"]] == ["J10"]
    user.press_in(user.overview, Qt.Key.Key_Z, CONTROL)
    assert user.project == frame() and checklist(user) == ["J2"] and take.isEnabled()


def test_another_joint_can_stand_for_its_kind(reviewer):
    reviewer.survey(replace(frame(), chosen=("J10",)))
    reviewer.select("J3")
    assert not reviewer.overview.choose_button.isEnabled()  # no edge column is required
    reviewer.select("J2")
    reviewer.click(reviewer.overview.choose_button)
    assert reviewer.project.chosen == ("J2",) and checklist(reviewer) == ["J2"]
    assert reviewer.overview.drawing_set.cards[INTERIOR].text().splitlines()[1:] == ["In the set: J2", "Proposed: J10"]


def test_an_edit_blanks_only_what_it_touches_until_that_is_measured_again(user):
    project = user.project
    user.window.edit(edited(project, "J2", east=project.find("J3").east, west=project.find("J3").west, mark="<b>&"))
    assert user.column("mark")[3] == "<b>&" and user.column("clashes")[2:] == ["0", ""]
    assert user.cell("J2", "status") == "Checking…"
    assert not user.overview.drawing_set.take.isEnabled() and not user.overview.progress.isHidden()
    user.settle()
    assert user.table.listed[3] == "J10"
    user.window.undo()
    user.settle()
    assert user.column("mark") == ["J4", "J3", "J10", "J2"]


def test_a_result_for_a_joint_that_was_edited_or_deleted_meanwhile_is_dropped(reviewer):
    project = frame()
    reviewer.studio.document.start(project)
    reviewer.window.overview.show()
    project = edited(project, "J2", column_below="Bare", column_above="Bare")
    reviewer.window.edit(replace(project, joints=project.joints[:2]))
    reviewer.settle()
    assert reviewer.column("mark") == ["J2", "J10"] and reviewer.cell("J2", "state") == "No cage"


def test_the_vibrator_is_a_setting_of_the_project(user):
    def verdict():
        return user.table.index_of("J2", "shaft").data(Qt.ItemDataRole.ToolTipRole)

    assert "A 4.5 cm head passes" in verdict()
    user.click_row(user.window.tree.view, user.window.tree.rows[PROJECT][0])
    user.type("vibrator", "45")
    assert "from 1 to 20" in user.window.properties.form.problems["vibrator"].text()
    user.type("vibrator", "200mm")
    user.settle()
    assert user.project.vibrator == 20 and "A 20 cm head" in verdict()


def test_selected_joints_are_arranged_and_the_tree_marks_one_that_is_edited_since(user):
    def marked():
        return [name for name, rows in user.window.tree.rows.items() if rows[-1].toolTip(1)]

    user.select("J2")
    user.select("J10", CONTROL)
    user.click(user.overview.arrange_button)
    user.settle()
    assert user.column("state") == ["No cage", "Not arranged", "Arranged", "Arranged"] and marked() == []
    user.window.edit(edited(user.project, "J2", east=user.project.find("J10").east))
    user.settle()
    assert user.cell("J2", "state") == "Needs arranging again" and marked() == ["J2"]
    assert not user.window.tree.view.isColumnHidden(1)
    user.window.undo()
    assert marked() == [] and user.window.tree.view.isColumnHidden(1)
    user.window.undo()
    assert user.project == frame()


def test_it_can_be_closed_while_it_fills_and_closes_with_its_project(reviewer):
    reviewer.studio.document.start(frame())
    reviewer.window.overview.show()
    assert reviewer.column("state") == ["Measuring…"] * 4
    reviewer.bot.keyClick(reviewer.table, Qt.Key.Key_Escape, PLAIN)
    assert reviewer.overview is None
    reviewer.window.edit(edited(reviewer.project, "J2", mark="K"))
    reviewer.survey()
    assert reviewer.column("mark") == ["J4", "J3", "J10", "K"]
    reviewer.studio.document.start(replace(frame(), joints=frame().joints[:1]))
    assert reviewer.overview is None
    reviewer.survey()
    assert reviewer.column("mark") == ["J2"]


def test_a_kind_without_a_joint_says_how_to_get_one(user):
    hint = user.table.findChild(EmptyHint)
    user.click(user.overview.drawing_set.cards["roof", "corner"])
    assert hint.isVisible() and "Fill in the required joints" in hint.text()
    user.click(user.overview.drawing_set.cards[INTERIOR])
    user.bot.keyClicks(user.overview.filter, "zzz")
    assert hint.isVisible() and "Clear the search" in hint.text()


def test_the_proposal_warns_while_only_some_joints_are_arranged(user):
    verdict = user.overview.drawing_set.verdict
    assert "like for like" not in verdict.text()
    user.window.edit(user.project.with_items(arranged(user.project, user.project.find("J2"))))
    user.settle()
    assert "only 1 of 4, so the ranking is not like for like" in verdict.text()


def test_no_failure_is_counted_while_the_verdict_is_awaited(user):
    switch = user.window.findings.switches["fail"]
    user.window.show_item("J3")
    user.window.edit(edited(user.project, "J3", anchorage="head"))
    assert switch.text() == "Fail …"
    user.settle()
    assert int(switch.text().split()[1]) > 0
