from dataclasses import replace
from threading import Event

from PySide6.QtCore import QPoint, QRect, Qt, QTimer
from PySide6.QtWidgets import QApplication, QMenu, QProgressDialog, QPushButton

from rebar_studio.assets import resource
from rebar_studio.editing.remedies.edit import Edit
from rebar_studio.editing.remedies.effects import Effects
from rebar_studio.editing.remedies.trying import Remedy
from rebar_studio.text import msg
from rebar_studio.ui.arranging.offers import Offers
from rebar_studio.ui.widgets.tasks import run_task
from tests.arranging.tight import (
    hurry,
    laid_by_hand,
    no_lanes,
    pinned_on_a_column_bar,
    roomy,
    twice,
    with_joint,
    without_a_cage,
)
from tests.build import beam, column, project_of
from tests.ui.user import LEFT, PATIENCE


def result(user):
    dialog = user.window.checks.open["arranging"]
    user.bot.waitUntil(lambda: dialog.outcome is not None, timeout=PATIENCE)
    return dialog


def arranged(user):
    return [joint.mark for joint in user.project.joints if joint.arrangement]


def state(user):
    return user.window.properties.form.editors["state"].currentText()


def test_arranging_is_one_step_and_shows_its_result(drafter):
    drafter.open(project := twice(with_joint(roomy(), mark="<b>J")), "J")
    assert state(drafter) == "Not arranged"
    drafter.tool("arrange")
    dialog = result(drafter)
    assert (arranged(drafter), state(drafter)) == (["<b>J"], "Arranged")
    assert dialog.headline.text() == "<b>J: No clash"
    assert dialog.headline.textFormat() == Qt.TextFormat.PlainText
    assert "east beam, top bars" in dialog.account.lines
    assert not dialog.offers.isVisible()
    opened = []
    drafter.answering(lambda: drafter.click(dialog.compare), lambda it: (opened.append(type(it).__name__), it.reject()))
    assert opened == ["ComparisonDialog"]
    drafter.tool("undo")
    assert drafter.project == project
    assert "Not arranged" in result(drafter).headline.text()
    drafter.click(dialog.arrange)
    assert arranged(drafter) == ["<b>J"]


def test_all_joints_are_listed_worst_first(drafter):
    drafter.open(project := without_a_cage(twice(roomy())), "J")
    drafter.press(Qt.Key.Key_F5, Qt.KeyboardModifier.ShiftModifier)
    dialog = drafter.window.checks.open["arranging"]
    drafter.bot.waitUntil(lambda: "A joint needs a beam" in dialog.headline.text(), timeout=PATIENCE)
    drafter.wait_for_all()
    assert [dialog.joints.item(row).text() for row in range(3)] == ["X (no cage)", "J (clashes: 0)", "K (clashes: 0)"]
    assert (arranged(drafter), dialog.tally.text()) == (["J", "K"], "Joints without a clash: 2 of 3")
    drafter.bot.mouseClick(
        dialog.joints.viewport(), LEFT, pos=dialog.joints.visualItemRect(dialog.joints.item(2)).center()
    )
    assert (result(drafter).headline.text(), drafter.window.shown) == ("K: No clash", "K")
    drafter.tool("undo")
    assert drafter.project == project


def test_a_remedy_waits_for_its_click_and_is_one_step(drafter, monkeypatch):
    hurry(monkeypatch)
    drafter.open(pinned_on_a_column_bar(), "J")
    drafter.menu("arrange")
    dialog, before = result(drafter), drafter.project
    assert any("E-T1.2 is pinned" in line for line in dialog.account.lines)
    drafter.bot.waitUntil(lambda: bool(dialog.offers.buttons), timeout=PATIENCE)
    ((remedy, button),) = dialog.offers.buttons.items()
    assert drafter.project is before
    drafter.click(button)
    assert drafter.project is remedy.project
    assert result(drafter).headline.text() == "J: No clash"
    drafter.tool("undo")
    assert drafter.project is before
    drafter.bot.waitUntil(lambda: bool(dialog.offers.buttons), timeout=PATIENCE)
    drafter.click(dialog.buttons.button(dialog.buttons.StandardButton.Close))
    assert "arranging" not in drafter.window.checks.open


def test_cancel_changes_nothing(drafter):
    drafter.open(project := no_lanes(), "J")

    def cancel():
        if isinstance(dialog := QApplication.activeModalWidget(), QProgressDialog):
            drafter.click(dialog.findChild(QPushButton))

    timer = QTimer()
    timer.timeout.connect(cancel)
    timer.start(0)
    drafter.tool("arrange")
    timer.stop()
    assert drafter.project is project
    assert "arranging" not in drafter.window.checks.open


def test_an_edit_outdates_the_arrangement_and_it_can_be_cleared(drafter):
    drafter.open(roomy(), "J")
    drafter.bot.keyClicks(drafter.window.focusWidget(), "ag")
    drafter.bot.keyClick(drafter.window.focusWidget(), Qt.Key.Key_Return)
    result(drafter).reject()
    drafter.type("east.offset", "3")
    assert state(drafter) == "Out of date"
    box = drafter.window.properties.form.editors["state"]
    assert box.fontMetrics().horizontalAdvance(box.currentText()) < box.width() - 30
    drafter.menu("remedy")
    assert "Edited since it was arranged" in result(drafter).headline.text()
    drafter.menu("unarrange")
    assert (arranged(drafter), state(drafter)) == ([], "Not arranged")
    drafter.pick(drafter.window.properties.form.editors["slide_column_bars"], "May")
    assert drafter.project.joints[0].slide_column_bars


def test_the_tree_offers_it_for_a_joint(drafter):
    drafter.open(roomy(), "J")
    view = drafter.window.tree.view
    view.customContextMenuRequested.emit(view.visualItemRect(view.currentItem()).center())
    menu = QApplication.activePopupWidget()
    assert isinstance(menu, QMenu)
    drafter.bot.mouseClick(menu, LEFT, pos=menu.actionGeometry(drafter.window.commands.by_key["arrange"]).center())
    assert arranged(drafter) == ["J"]


def test_the_result_closes_when_its_joint_is_gone(drafter):
    drafter.open(roomy(), "J")
    drafter.menu("remedy")
    result(drafter)
    drafter.window.edit(replace(drafter.project, joints=()))
    assert "arranging" not in drafter.window.checks.open


def test_an_import_can_arrange(drafter, tmp_path):
    lines = resource("example", "joints.csv").read_bytes().splitlines(keepends=True)
    (tmp_path / "joints.csv").write_bytes(lines[0] + lines[3])
    for name in ("columns.csv", "beams.csv"):
        (tmp_path / name).write_bytes(resource("example", name).read_bytes())

    def answer(dialog):
        drafter.click(dialog.add)
        drafter.bot.keyClick(dialog.arrange, Qt.Key.Key_Space)
        drafter.click(dialog.start)

    drafter.answering(lambda: drafter.tool("import"), answer, drafter.files(*tmp_path.glob("*.csv")))
    assert arranged(drafter) == ["J3"]


def test_the_result_tells_what_arranging_cost(drafter):
    drafter.open(laid_by_hand(lanes=(-14.69, 0.0, 3.5), retreat=20.0), "J")
    drafter.menu("remedy")
    lines = result(drafter).account.lines
    assert any(line.startswith("Arranging caused this") for line in lines)
    assert "Warnings that arranging brought or worsened" in lines
    assert any("far side of the core: 20 cm" in line for line in lines)


def test_a_joint_that_fails_without_a_clash_says_how_often_and_where(drafter):
    drafter.open(twice(project_of(column(crossties=(0, 0)), east=beam(), anchorage="head")), "J")
    drafter.press(Qt.Key.Key_F5, Qt.KeyboardModifier.ShiftModifier)
    dialog = result(drafter)
    drafter.wait_for_all()
    failures = [it for it in drafter.window.reviewer.results["J"].findings if it.status == "fail"]
    assert dialog.joints.item(0).text() == f"J (failures: {len(failures)})"
    assert set(map(str, failures)) <= set(dialog.account.lines)


def on_screen(widget):
    return QRect(widget.mapToGlobal(QPoint()), widget.size())


def test_no_apply_button_moves_as_better_remedies_come(qtbot):
    qtbot.addWidget(offers := Offers())
    offers.resize(340, 400)
    offers.show()
    edit, places = Edit("wider", msg("Wider beam"), (), roomy()), []
    for clashes in range(8, -1, -1):
        offers.show_trial(msg("Wider beam"))
        offers.add(Remedy((edit,), edit.project, clashes, Effects((), (), (), (), (), 100.0, ())))
        qtbot.wait(10)
        now = [on_screen(button) for button in offers.buttons.values()]
        assert now[:-1] == places
        places = now
    offers.show_end(9)
    qtbot.wait(10)
    assert [on_screen(button) for button in offers.buttons.values()] == places
    assert [it.clashes for it, mark in offers.marks.items() if mark.text()] == [0]
    assert offers.status.text() == "Tried: 9. Listed: 9"
    qtbot.mouseClick(offers.to_best, LEFT)
    assert on_screen(offers.page).contains(on_screen(offers.buttons[offers.best]))


def test_show_uncovers_the_canvas_and_the_result_comes_back(drafter):
    drafter.open(pinned_on_a_column_bar(), "J")
    drafter.menu("remedy")
    dialog, canvas = result(drafter), on_screen(drafter.space.tabs)
    drafter.bot.wait(10)
    whole = dialog.geometry()
    assert whole.intersects(canvas)
    drafter.click(dialog.account.findChild(QPushButton))
    drafter.bot.waitUntil(lambda: not dialog.frameGeometry().intersects(canvas))
    assert "E-T1.2 is pinned" in dialog.pointed.text()
    drafter.click(dialog.back)
    assert (dialog.geometry(), dialog.account.isVisible()) == (whole, True)


def test_the_choices_follow_the_theme(drafter):
    drafter.open(roomy(), "J")
    for is_dark in (True, False):
        drafter.menu("dark" if is_dark else "light")
        drafter.bot.wait(10)
        picture = drafter.window.properties.form.editors["state"].grab().toImage()
        assert (picture.pixelColor(picture.width() - 28, 4).lightness() < 128) == is_dark


def test_the_search_shows_that_it_works_before_its_first_trial(drafter, monkeypatch):
    hurry(monkeypatch)
    seen = Event()
    monkeypatch.setattr("rebar_studio.editing.remedies.trying.edits_for", lambda *_: seen.wait(20) * [])
    drafter.open(pinned_on_a_column_bar(), "J")
    drafter.menu("arrange")
    offers = result(drafter).offers
    state = offers.status.text(), offers.stop.isVisible()
    seen.set()
    assert state == ("Looking for remedies…", True)


def test_one_long_step_shows_a_moving_bar_and_no_percentage(drafter):
    ends = []

    def work(progress):
        progress(0, 1)
        Event().wait(0.3)

    timer = QTimer()
    timer.timeout.connect(lambda: ends.extend(it.maximum() for it in drafter.window.findChildren(QProgressDialog)))
    timer.start(20)
    run_task(drafter.window, "Working", work)
    timer.stop()
    assert set(ends) == {0}


def test_a_limit_below_nothing_is_told_in_words(drafter):
    """The cover is 17.11 − 1.11 = 16 cm, and 38 − 2.5 × 16 = −2."""
    drafter.open(laid_by_hand(level=-17.11), "J")
    drafter.press(Qt.Key.Key_F5, Qt.KeyboardModifier.ControlModifier)
    dialog = result(drafter)
    (line,) = (it for it in dialog.account.lines if "crack control" in it)
    assert line.endswith("14.69 cm, needs less cover: no spacing can meet the rule at this cover")
    (finding,) = (it.finding for it in dialog.outcome.failures if it.finding.rule.id == "crack-pitch")
    assert (finding.status, round(finding.limit.value, 2)) == ("fail", -2)
