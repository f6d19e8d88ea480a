"""Hints and empty states."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from rebar_studio.model.project import Project


def test_the_hint_follows_the_tool_the_selection_and_the_tab(column):
    hint = column.space.command_line.hint
    column.enter("PL")
    assert hint.parts[0] == "Click, or type x,y" and "Esc cancels" in hint.parts
    column.enter("0,0")
    assert "@dx,dy" in hint.parts[0]
    column.escape()
    column.enter("PE")
    assert hint.parts[0] == "Type the answer, then Enter"
    column.enter("8-#8")
    column.escape()
    column.at(-10 - 10j)
    assert hint.parts[0].startswith("Click the opposite corner")
    column.at(28 + 28j)
    assert hint.parts[0] == "Selected: 3" and "Del erases" in hint.parts
    column.tab("Drawing")
    assert "Ctrl+E exports" in hint.parts


def test_buttons_lead_from_an_empty_project_to_a_joint(drafter):
    space, tree = drafter.space, drafter.window.tree
    page, hint = space.start, space.command_line.hint
    assert (page.isVisible(), page.title.text(), tree.remedy.isVisible()) == (True, "The project is empty", False)
    drafter.answering(lambda: drafter.click(page.buttons["section"]), lambda dialog: drafter.click(dialog.start))
    drafter.wait()
    size = drafter.canvas.size()
    drafter.click(hint.buttons["perimeter"])
    drafter.enter("12-#8")
    drafter.escape()
    assert (len(drafter.places), hint.text) == (12, "No ties yet:")
    drafter.click(hint.buttons["autoties"])
    drafter.enter("")
    drafter.escape()
    assert drafter.item.ties and not hint.buttons and drafter.canvas.size() == size
    drafter.click_row(tree.view, tree.rows[""][0])
    assert (page.title.text(), tree.notice.text()) == ("No joints yet",) * 2
    assert "fill" not in page.buttons  # it needs a beam
    drafter.answering(lambda: drafter.click(tree.remedy), lambda dialog: drafter.click(dialog.start))
    assert (len(drafter.project.joints), tree.remedy.isVisible(), page.isVisible()) == (1, False, False)


def test_a_filter_without_a_match_says_so_and_can_be_cleared(column):
    tree = column.window.tree
    column.bot.keyClicks(tree.filter, "<b>9")
    assert (tree.notice.text(), tree.notice.textFormat()) == ('No name holds "<b>9".', Qt.TextFormat.PlainText)
    column.click(tree.remedy)
    assert (tree.filter.text(), tree.rows[column.item.id][0].isHidden()) == ("", False)


def test_a_menu_shows_its_tips_but_a_passing_mouse_wipes_no_message(drafter, tmp_path):
    window, bar = drafter.window, drafter.window.commands.toolbar
    drafter.answering(lambda: drafter.tool("save"), drafter.files(tmp_path / "a.rebar"))
    for key in ("save", "open", "new"):
        button = bar.widgetForAction(window.commands.by_key[key])
        QTest.mouseMove(window.windowHandle(), button.mapTo(window, button.rect().center()))
    assert window.status.currentMessage().startswith("Saved")
    drafter.key(Qt.Key.Key_F, Qt.KeyboardModifier.AltModifier)
    drafter.bot.keyClick(menu := QApplication.activePopupWidget(), Qt.Key.Key_Down)
    assert window.status.currentMessage() == "Open a project file"
    menu.close()


def test_every_tool_stays_in_reach_in_a_low_window(column):
    column.window.resize(1093, 540)  # 1366×768 at 125%
    QApplication.processEvents()
    tools = column.space.tools
    assert column.window.height() == 540
    assert tools.rect().contains(tools.button("note").geometry())
    column.studio.document.start(Project())
    assert not tools.isVisible()
