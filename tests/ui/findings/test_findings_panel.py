from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QApplication

from rebar_studio.checks.finding import Finding, Rule
from rebar_studio.codes.terms import fixed
from rebar_studio.geometry.clearances import Span
from rebar_studio.model.project import Project
from rebar_studio.text import msg
from rebar_studio.ui.viewing.highlight import Highlight
from rebar_studio.ui.widgets.labels import EmptyHint
from tests import build
from tests.ui.findings.answering import THIN, whole
from tests.ui.user import CONTROL_SHIFT

Key = Qt.Key
ARROW = QPoint(-7, 8)  # from the corner of a row


def rows(parent):
    return [[parent.child(n).text(column).strip() for column in range(5)] for n in range(parent.childCount())]


def test_cases_of_one_cause_share_a_row_that_opens(drafter):
    drafter.open(THIN)
    view = drafter.window.findings.view
    row = drafter.cause("cover")
    assert (view.indexOfTopLevelItem(row), rows(view.invisibleRootItem())[0][:4]) == (
        0,
        ["Fail", "Cover (4)", "3.5 cm", "≥ 4 cm"],
    )
    drafter.bot.mouseClick(view.viewport(), Qt.MouseButton.LeftButton, pos=view.visualItemRect(row).topLeft() + ARROW)
    assert sorted(cells[1] for cells in rows(row)) == ["east face", "north face", "south face", "west face"]


def test_a_cause_with_one_case_is_one_row(drafter):
    drafter.open(THIN)
    row = drafter.cause("least-column-steel")
    drafter.bot.keyClick(drafter.window.findings.view, Key.Key_Plus)
    assert (row.text(1), row.text(2), row.childCount()) == ("Least column steel", "1.27 %", 0)  # 16 × 5.07 / 80²


def test_the_whole_project_lists_the_worst_case_first_and_a_case_opens_its_item(drafter):
    drafter.open(THIN, "Sound")
    panel = whole(drafter)
    row = drafter.cause("cover")
    assert (row.text(1), row.text(2), row.text(4), drafter.window.shown) == ("Cover (8)", "3 cm", "B; A", "Sound")
    finding = drafter.finding("cover", item_id="A")
    assert (drafter.window.shown, drafter.space.canvas.highlight.finding) == ("A", finding)
    assert (panel.choice.case.finding.value, row.childCount()) == (pytest.approx(3.5), 8)


def test_a_case_of_a_joint_is_highlighted_once_its_cage_is_built(user):
    user.choose("column:RF/C1")
    whole(user)
    finding = user.finding("clash", "fail", "joint:J4")
    user.wait()
    assert [canvas.highlight.finding for canvas in user.space.panes.canvases] == [finding, finding]


def test_the_settings_show_the_findings_of_everything(drafter):
    drafter.open(THIN, "Sound")
    drafter.click_row(drafter.window.tree.view, drafter.window.tree.rows[""][0])
    drafter.wait_for_all()
    assert drafter.window.findings.switches["fail"].text() == "Fail 8"
    drafter.finding("cover", item_id="B")
    assert (drafter.window.shown, drafter.window.findings.scope.currentText()) == ("B", "Whole project")


def test_a_long_cause_opens_a_page_at_a_time(drafter):
    drafter.open(Project(sections=tuple(build.column(name=f"C{n}", cover=3.0) for n in range(40))))
    drafter.press(Key.Key_A, CONTROL_SHIFT)
    drafter.wait_for_all()
    row, view = drafter.cause("cover"), drafter.window.findings.view
    drafter.bot.keyClick(view, Key.Key_Plus)
    assert (row.childCount(), row.child(100).text(1)) == (101, "… and 60 more")
    drafter.click_row(view, row.child(100))
    assert (row.childCount(), drafter.window.shown) == (160, "C25")


def test_statuses_are_switched_off_and_on(drafter):
    drafter.open(THIN)
    panel = drafter.window.findings
    everything = panel.listed
    assert {"fail", "not checked", "pass", "note"} <= {it.status for it in everything}
    for status in ("pass", "note", "not checked", "warning"):
        drafter.click(panel.switches[status])
        assert status not in {it.status for it in panel.listed}
    assert [it.rule.id for it in panel.listed] == ["cover"] * 4
    drafter.click(panel.switches["fail"])
    assert (panel.switches["fail"].text(), panel.view.findChild(EmptyHint).text()) == (
        "Fail 4",
        "No finding matches the filters.",
    )
    for status in ("fail", "pass", "note", "not checked", "warning"):
        drafter.click(panel.switches[status])
    assert panel.listed == everything


def test_text_filters_by_words_of_the_finding_and_of_the_name(drafter):
    drafter.open(THIN)
    panel = whole(drafter)
    drafter.press(Key.Key_F, CONTROL_SHIFT)
    drafter.bot.keyClicks(drafter.window.focusWidget(), "NORTH sound 20.5.1.3")
    drafter.wait_for_all()
    assert [(it.rule.id, it.status, str(it.detail)) for it in panel.listed] == [("cover", "pass", "north face")]
    assert (panel.switches["fail"].text(), panel.switches["pass"].text()[:7]) == ("Fail 0/8", "Pass 1/")


def test_the_working_has_the_numbers_the_clause_and_the_mark_and_can_be_copied(drafter):
    drafter.open(THIN)
    finding, working = drafter.finding("clear-gap"), drafter.window.findings.working
    drafter.click(working.copy)
    copied = QApplication.clipboard().text()
    assert all(it in copied for it in ("A · Clear gap", "needs ≥ 4 cm", "1.5 × 2.54", "401-112 §25.2.3 ‡"))
    assert finding.limit.formula in copied
    assert not working.accept.isVisible()


def test_the_choice_follows_its_finding_through_an_edit_and_esc_drops_it(drafter):
    drafter.open(THIN)
    face, panel = str(drafter.finding("cover").detail), drafter.window.findings
    drafter.type("cover", "5")
    finding = panel.choice.case.finding
    assert (finding.status, str(finding.detail), drafter.space.canvas.highlight.finding) == ("pass", face, finding)
    drafter.bot.keyClick(drafter.space.command_line.line, Key.Key_Escape)
    assert (panel.choice, drafter.space.canvas.highlight) == (None, None)


def test_a_name_is_never_read_as_markup(drafter):
    drafter.open(Project(sections=(replace(THIN.sections[0], name="<b>A</b><img src=x>"),)))
    drafter.finding("cover")
    assert "<b>A</b><img src=x> · Cover" in drafter.window.findings.working.text.toPlainText()


@pytest.mark.parametrize(
    ("status", "value", "caption"),
    [("note", 3.0, "3 cm"), ("note", 99.3, "3 cm → 99.3 cm"), ("fail", 3.0, "3 cm  (≥ 4 cm)")],
)
def test_a_dimension_says_its_own_length_and_a_figure_has_no_limit(status, value, caption):
    finding = Finding(Rule("any", msg("Cover"), "≥"), status, value, fixed(4), span=Span(3.0, (), 0j, 3j))
    assert Highlight(finding, []).caption == caption
