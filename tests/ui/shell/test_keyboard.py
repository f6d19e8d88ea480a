import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtWidgets import QApplication

from tests.ui.drafter import SHIFT, Drafter
from tests.ui.user import CONTROL

Key = Qt.Key


@pytest.fixture
def barred(column):
    """With a #8 bar near each corner."""
    column.enter("B", "-20,-20", "20,-20", "20,20", "-20,20", "")
    return column


def selected(user):
    return sorted((bar.at.real, bar.at.imag) for bar in user.layout.bars if bar.id in user.bench.selection)


def test_f6_goes_round_the_panels_that_are_shown_and_outlines_each(column):
    window, ring = column.window, column.window.focus_ring
    for panel in (window.properties, window.findings, window.tree, window.workspace):
        column.key(Key.Key_F6)
        assert panel.isAncestorOf(window.focusWidget())
        edge = panel.mapTo(window, QPoint(panel.width() // 2, 0))
        assert window.grab().toImage().pixelColor(edge) == window.palette().link().color()
    column.press(Key.Key_2)
    column.key(Key.Key_F6, SHIFT)
    assert window.findings.view.hasFocus()
    column.at(25 + 25j)
    assert not ring.isVisible()


def test_the_tree_is_searched_entered_and_pruned_by_keys(user):
    tree, plain = user.window.tree, Qt.KeyboardModifier.NoModifier
    user.press(Key.Key_F)
    user.bot.keyClicks(tree.filter, "j6")
    user.press(Key.Key_Return, plain)
    assert (user.window.shown, tree.view.hasFocus()) == ("joint:J6", True)
    user.wait()
    user.press(Key.Key_Delete, plain)
    assert [joint.mark for joint in user.project.joints] == ["J1", "J2", "J3", "J4", "J5"]
    for key in (Key.Key_Return, Key.Key_Escape):
        tree.view.setFocus()
        user.press(key, plain)
        assert user.space.command_line.line.hasFocus()


def test_tabs_turn_and_the_arrows_pan_a_drawing_or_turn_the_cage(user):
    user.choose("joint:J5")
    plain, (plan, section) = Qt.KeyboardModifier.NoModifier, user.space.panes.canvases
    centres = plan.centre, section.centre
    user.press(Key.Key_Right, plain)
    user.press(Key.Key_Up, SHIFT)
    assert (plan.centre - centres[0]) * plan.zoom == pytest.approx(100 / 3)
    assert (section.centre - centres[1]) * section.zoom == pytest.approx(100j / 3)
    user.press(Key.Key_Tab)
    assert user.space.review is user.space.reviews.solid
    orbit = user.space.reviews.solid.canvas.stand.orbit
    user.press(Key.Key_Left, plain)
    user.press(Key.Key_PageDown, plain)
    assert user.space.reviews.solid.canvas.stand.orbit != orbit and len(user.space.reviews.solid.canvas.selected) == 1
    for _ in range(2):
        user.press(Key.Key_Backtab, CONTROL | SHIFT)
    assert user.space.tabs.tabText(user.space.tabs.currentIndex()) == "Whole sheet"


def test_the_arrows_are_the_text_s_while_something_is_typed(column):
    centre = column.canvas.centre
    column.keys("RC")
    column.key(Key.Key_Left)
    column.keys("E")
    assert (column.space.command_line.line.text(), column.canvas.centre) == ("REC", centre)


def test_any_bars_can_be_selected_and_erased_without_a_mouse(barred):
    barred.key(Key.Key_PageDown)
    assert selected(barred) == [(-20, -20)]
    barred.key(Key.Key_PageDown, SHIFT)
    barred.key(Key.Key_PageDown)
    assert selected(barred) == [(-20, -20), (20, 20)]
    barred.key(Key.Key_PageUp)
    assert selected(barred) == [(-20, -20), (20, -20)]
    barred.key(Key.Key_Delete)
    assert barred.places == [(-20, 20), (20, 20)]
    barred.enter("E", "0,0")
    assert barred.note == "Nothing lies at that point"
    barred.enter("20,20", "")
    assert barred.places == [(-20, 20)]


@pytest.mark.parametrize("menu_key", [True, False])
def test_the_menu_key_offers_what_suits_the_selection(barred, menu_key):
    barred.key(Key.Key_PageDown)
    barred.hover(20 + 20j)
    if menu_key:
        event = QContextMenuEvent(QContextMenuEvent.Reason.Keyboard, QPoint(), QPoint())
        QApplication.sendEvent(barred.window.focusWidget(), event)
    else:
        barred.key(Key.Key_F10, SHIFT)
    menu = QApplication.activePopupWidget()
    titles = [action.iconText() for action in menu.actions()]
    menu.close()
    assert "Bundle" in titles and selected(barred) == [(-20, -20)]


def test_a_menu_is_worked_by_its_letters(drafter):
    drafter.key(Key.Key_W, Qt.KeyboardModifier.AltModifier)
    drafter.bot.keyClick(QApplication.activePopupWidget(), Key.Key_F)
    assert not drafter.window.findings.isVisible()


@pytest.mark.parametrize(("platform", "left"), [("mac", 0), ("windows", 1)])
def test_backspace_erases_only_on_a_mac_and_never_while_typing(start, platform, left):
    user = start(Drafter, empty=True, platform=platform)
    user.template("Blank column")
    user.enter("B", "0,0", "")
    user.key(Key.Key_PageDown)
    user.keys("M")
    user.key(Key.Key_Backspace)
    assert len(user.places) == 1
    user.key(Key.Key_Backspace)
    assert len(user.places) == left
